"""Large-neighbourhood search: frees a part of the best solution and solves that part anew.

It works over any complete search that can keep the other variables fixed. Each way of choosing
the part has its own size, which adapts so that about half of its neighbourhoods are searched to
the end, and is tried more often while it succeeds (Ropke and Pisinger 2006).
"""

import random
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from typing import Protocol

from holgura.solving.neighbourhood_parts import Chooser
from holgura.solving.worker import Worker

FIRST_SIZE = 8
GROWTH = 1.05
# A success counts this much less with each later attempt of the same way.
FADING = 0.97
# The weight of a way that never succeeds, beside 1 for a way that always does.
LEAST_WEIGHT = 0.01
CHOOSING_WORK = 5_000
CHOOSING_WORK_PER_VARIABLE = 1_500


class Attempt(Enum):
    IMPROVED = auto()
    EXHAUSTED = auto()
    GAVE_UP = auto()


class Subsolver(Protocol):
    """A complete search that can be confined to a few variables. Its counts are running totals."""

    @property
    def work(self) -> int: ...
    @property
    def nodes(self) -> int: ...
    @property
    def failures(self) -> int: ...
    @property
    def ready(self) -> bool: ...
    @property
    def finished(self) -> bool: ...

    def improve(self, freed: Collection[int]) -> Attempt:
        """Looks briefly for a better solution that differs only in these, and offers it."""


@dataclass(slots=True)
class _Way:
    choose: Chooser
    improve: Callable[[Collection[int]], Attempt]
    size: float
    success: float = 0.5


class NeighbourhoodSearch(Worker):
    """No neighbourhood has more than `largest` variables.

    `others` are further methods of the subsolver like `improve`, which confine it in other ways.
    """

    def __init__(
        self,
        subsolver: Subsolver,
        choosers: Iterable[Chooser],
        largest: int,
        seed: int,
        others: Sequence[Callable[[Collection[int]], Attempt]] = (),
    ) -> None:
        self._subsolver, self._largest = subsolver, largest
        self._random = random.Random(seed)
        self._ways = [
            _Way(each, improve, min(FIRST_SIZE, largest))
            for each in choosers
            for improve in (subsolver.improve, *others)
        ]

    @property
    def ready(self) -> bool:
        self.finished = self._subsolver.finished
        return self._subsolver.ready and not self.finished

    def advance(self, work: int) -> int:
        subsolver, choosing = self._subsolver, 0
        started = subsolver.work
        while subsolver.work - started + choosing < work and self.ready:
            weights = [LEAST_WEIGHT + each.success for each in self._ways]
            (way,) = self._random.choices(self._ways, weights)
            freed = way.choose(self._random, round(way.size))
            choosing += CHOOSING_WORK + CHOOSING_WORK_PER_VARIABLE * len(freed)
            attempt = way.improve(freed)
            self.nodes, self.failures = subsolver.nodes, subsolver.failures
            way.success = FADING * way.success + (1 - FADING) * (attempt is Attempt.IMPROVED)
            if attempt is Attempt.EXHAUSTED:
                way.size = min(way.size * GROWTH, self._largest)
            elif attempt is Attempt.GAVE_UP:
                way.size = max(way.size / GROWTH**2, 2)
        return subsolver.work - started + choosing
