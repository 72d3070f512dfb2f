"""Lets the complete search and the two local searches take turns on one binary network."""

import math
from collections.abc import Callable, Iterator

from holgura.engines.costs.annealing import Annealing
from holgura.engines.costs.best_first import BestFirst
from holgura.engines.costs.binary import BinaryNetwork
from holgura.engines.costs.consistency import Consistency, Outcome
from holgura.engines.costs.diffusion import MAX_SWEEPS, Diffusion, can_diffuse
from holgura.engines.costs.dive import Dive
from holgura.engines.costs.neighbourhoods import Neighbourhoods
from holgura.engines.costs.state import State

# Work is counted in rough nanoseconds. Turns start short, because many searches are.
FIRST_TURN = 200_000
LONGEST_TURN = 5_000_000
MAX_REVERSALS = 3

# A first attempt gets about what diffusion would take, so neither can waste much.
ATTEMPT_WORK_PER_CELL = 40
ATTEMPT_WORK_PER_VARIABLE = 100_000
# Diffusion ends when its last few sweeps have added less than this share of its gain.
RECENT_SWEEPS = 4
LEAST_RECENT_GAIN = 0.02

# The work of each local search as a share of the complete search's. The longer a proof has
# taken, the less likely it is to come, and the more a good solution matters.
EARLY_SHARE = 0.1
LATE_SHARE = 0.25
EARLY_WORK = 500_000_000


class Portfolio:
    """Turns are measured in work and never by the clock, so a seed always gives the same run."""

    def __init__(self, binary: BinaryNetwork, seed: int, checkpoint: Callable[[], None]) -> None:
        self._graph = graph = binary.graph
        self._checkpoint = checkpoint
        self._seed = seed % 2**64
        # Changing one variable at a time can never move a hidden variable and its scope.
        self._annealing = None if binary.has_hidden else Annealing(graph, self._seed, checkpoint)
        self._complete_work = self._neighbourhood_work = 0
        self.bound = self.nodes = self.failures = self.work = 0

    def steps(self) -> Iterator[None]:
        """Pauses every few milliseconds. When it ends, the graph's best cost is the least."""
        graph = self._graph
        # A first solution often lets the state use narrower integers.
        while self._annealing is not None and not self._annealing.runs:
            self._annealing.advance(LONGEST_TURN)
            yield
        yield from self._search(
            ATTEMPT_WORK_PER_CELL * graph.cells + ATTEMPT_WORK_PER_VARIABLE * graph.count
        )
        if can_diffuse(graph):
            yield from self._diffuse()
        if not self._proved:
            yield from self._search(math.inf)

    @property
    def _proved(self) -> bool:
        return self.bound >= self._graph.best_cost

    def _raise_bound(self, bound: int) -> None:
        self.bound = min(max(self.bound, bound), self._graph.best_cost)

    def _diffuse(self) -> Iterator[None]:
        diffusion = Diffusion(self._graph)
        bounds: list[int] = []
        while not self._proved and len(bounds) < MAX_SWEEPS and not _has_levelled_off(bounds):
            before = diffusion.work
            diffusion.advance(LONGEST_TURN)
            self.work += diffusion.work - before
            if diffusion.sweeps > len(bounds):
                bounds.append(diffusion.bound)
                self._raise_bound(diffusion.bound)
            yield

    def _search(self, work_limit: float) -> Iterator[None]:
        """Starts from a fresh state, with costs as narrow as the bounds now allow."""
        graph, annealing = self._graph, self._annealing
        consistency = Consistency(State(graph, self._checkpoint))
        revised_for = graph.best_cost
        yield from self._sweep_root(consistency)
        self.work += consistency.work
        dive = Dive(consistency)
        complete, neighbourhoods = BestFirst(dive), Neighbourhoods(dive, self._seed ^ self.work)
        while not self._proved and self._complete_work < work_limit:
            done = self._complete_work
            turn = min(LONGEST_TURN, max(FIRST_TURN, done // 8))
            allowance = max(EARLY_SHARE * done, LATE_SHARE * (done - EARLY_WORK))
            if graph.best_cost < revised_for:
                revised_for = graph.best_cost
                yield from self._revise_root(consistency, backwards=False)
            elif annealing is not None and annealing.work < allowance:
                annealing.advance(turn)
                yield
            elif graph.best_cost < graph.top and self._neighbourhood_work < allowance:
                for work in self._turn(neighbourhoods, dive, consistency, turn):
                    self._neighbourhood_work += work
                    yield
            else:
                for work in self._turn(complete, dive, consistency, turn):
                    self._complete_work += work
                    self._raise_bound(complete.bound)
                    yield

    def _turn(
        self, search: BestFirst | Neighbourhoods, dive: Dive, consistency: Consistency, work: int
    ) -> Iterator[int]:
        """Yields the work of each slice, until the state is back at its root."""
        while True:
            work_before, nodes, failures = consistency.work, dive.nodes, dive.failures
            search.advance(work)
            self.nodes += dive.nodes - nodes
            self.failures += dive.failures - failures
            self.work += consistency.work - work_before
            yield consistency.work - work_before
            if not dive.under_way:
                return

    def _sweep_root(self, consistency: Consistency) -> Iterator[None]:
        """Sweeping the costs to the other end of the order and back often gathers more."""
        yield from self._revise_root(consistency, backwards=False)
        for _ in range(MAX_REVERSALS):
            before = consistency.state.lower
            for backwards in (True, False):
                if not self._proved:
                    yield from self._revise_root(consistency, backwards)
            if consistency.state.lower == before:
                break

    def _revise_root(self, consistency: Consistency, backwards: bool) -> Iterator[None]:
        consistency.revise_all(backwards)
        while (outcome := consistency.propagate_root(LONGEST_TURN)) == Outcome.PAUSED:
            yield
        failed = outcome == Outcome.FAILED
        self._raise_bound(self._graph.best_cost if failed else consistency.state.lower)


def _has_levelled_off(bounds: list[int]) -> bool:
    if len(bounds) <= RECENT_SWEEPS:
        return False
    return bounds[-1] - bounds[-1 - RECENT_SWEEPS] <= LEAST_RECENT_GAIN * (bounds[-1] - bounds[0])
