"""What a worker is: a search that advances for a budget and meets others only in the incumbent.

Budgets are in work, not in seconds, so that a run on one thread repeats exactly. A unit of work
is roughly a nanosecond: each worker counts its own steps and multiplies by what a step costs.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any, Self, TypeVar

from holgura.language.problem import Problem
from holgura.model import Settings
from holgura.solving.controls import Controls
from holgura.solving.incumbent import Incumbent
from holgura.solving.job import Job

MILLISECOND = 1_000_000

_Part = TypeVar("_Part")


class Worker(ABC):
    """`nodes` and `failures` are running totals, which the scheduler adds to the run's.

    A worker that is not `ready` is passed over for now. One that is `finished` is dropped. Its
    share of the work is multiplied by its `promise`, which it may set from what it has seen.
    Whatever the shares are, it gets at least the part of all the work that it sets as its `claim`.
    """

    nodes = 0
    failures = 0
    finished = False
    promise = 1.0
    claim = 0.0

    @property
    def ready(self) -> bool:
        return True

    @abstractmethod
    def advance(self, work: int) -> int:
        """Does about this much work, and returns how much it did.

        It aims at `incumbent.target`, passes what it finds to `incumbent.offer`, and what it
        proves to `incumbent.report_bound`. A turn that may last long calls `controls.checkpoint`.
        """

    def close(self) -> None:  # noqa: B027
        """Releases what the garbage collector cannot, such as a thread."""


@dataclass(slots=True)
class Context:
    """What the workers of one thread are built from. Each thread has another seed in `settings`."""

    job: Job
    incumbent: Incumbent
    controls: Controls
    settings: Settings
    # What `shared` has built for all the threads of the run.
    common: dict[Any, Any] = field(default_factory=dict)
    _parts: dict[Any, Any] = field(default_factory=dict)

    @classmethod
    def numbered(cls, job: Job, incumbent: Incumbent, controls: Controls, number: int) -> Self:
        """For one of several threads. Number 0 has the settings that a lone thread would."""
        settings = replace(job.settings, seed=job.settings.seed + 7919 * number)
        if number % 4 == 3 and settings.objective_search == "auto":
            settings = replace(settings, objective_search="bisection")
        return cls(job, incumbent, controls, settings)

    @property
    def problem(self) -> Problem:
        return self.job.problem

    @property
    def seed(self) -> int:
        return self.settings.seed % 2**64

    def shared(self, build: Callable[["Context"], _Part], *, by_threads: bool = False) -> _Part:
        """A part that several workers of this thread use, or of all. The first call builds it."""
        parts = self.common if by_threads else self._parts
        part: _Part = parts[build] if build in parts else parts.setdefault(build, build(self))
        return part


@dataclass(frozen=True, slots=True)
class WorkerKind:
    """How to build a worker, when, and how much of the work it gets.

    `build` returns None if the problem turns out not to suit the worker. It is called once the
    others have done `delay` work and `delay_per_term` more for each term of the problem, which
    should be about what building costs. A problem that is solved sooner pays nothing for it.

    A worker's weight is `share` while it improves the solution or the bound, and falls towards
    `idle_share` when it has long failed to. The weight starts at a fifth, and grows to its full
    size during the first `warm_up` work of the run. If `copies`, spare threads may run the
    worker again with other seeds. If `everywhere`, all threads do.
    """

    name: str
    build: Callable[[Context], Worker | None]
    share: float = 1.0
    idle_share: float = 1.0
    delay: float = 0
    delay_per_term: int = 0
    warm_up: int = 0
    needs_solution: bool = False
    copies: bool = True
    everywhere: bool = False
