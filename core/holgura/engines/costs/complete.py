"""The complete search of a binary network: a short attempt, diffusion, and then the long search."""

import math
from collections.abc import Callable, Iterator

from holgura.engines.costs.best_first import BestFirst
from holgura.engines.costs.consistency import Consistency, Outcome
from holgura.engines.costs.diffusion import MAX_SWEEPS, Diffusion, can_diffuse
from holgura.engines.costs.dive import Dive
from holgura.engines.costs.graph import Graph
from holgura.engines.costs.state import State

# Work is counted in rough nanoseconds. The clock is looked at after this much.
SLICE_WORK = 5_000_000
MAX_REVERSALS = 3

# A first attempt gets about what diffusion would take, so neither can waste much.
ATTEMPT_WORK_PER_CELL = 40
ATTEMPT_WORK_PER_VARIABLE = 100_000
# Diffusion ends when its last few sweeps have added less than this share of its gain.
RECENT_SWEEPS = 4
LEAST_RECENT_GAIN = 0.02


class CompleteSearch:
    """No solution costs less than `bound`. Others may improve the graph's best between turns.

    Between turns they may also borrow `dive`, which is None while there is no state to search.
    """

    def __init__(self, graph: Graph, checkpoint: Callable[[], None]) -> None:
        self.graph = graph
        self.dive: Dive | None = None
        self.bound = self.nodes = self.failures = self.work = 0
        self._checkpoint = checkpoint
        self._turn = self._branching_work = 0
        self._turns = self._phases()

    @property
    def proved(self) -> bool:
        return self.bound >= self.graph.best_cost

    def advance(self, work: int) -> None:
        self._turn = work
        next(self._turns, None)

    def _phases(self) -> Iterator[None]:
        graph = self.graph
        yield from self._search(
            ATTEMPT_WORK_PER_CELL * graph.cells + ATTEMPT_WORK_PER_VARIABLE * graph.count
        )
        if can_diffuse(graph):
            yield from self._diffuse()
        if not self.proved:
            yield from self._search(math.inf)

    def _raise_bound(self, bound: int) -> None:
        self.bound = min(max(self.bound, bound), self.graph.best_cost)

    def _diffuse(self) -> Iterator[None]:
        diffusion = Diffusion(self.graph)
        bounds: list[int] = []
        while not self.proved and len(bounds) < MAX_SWEEPS and not _has_levelled_off(bounds):
            before = diffusion.work
            diffusion.advance(SLICE_WORK)
            self.work += diffusion.work - before
            if diffusion.sweeps > len(bounds):
                bounds.append(diffusion.bound)
                self._raise_bound(diffusion.bound)
            yield

    def _search(self, work_limit: float) -> Iterator[None]:
        """Starts from a fresh state, with costs as narrow as the bounds now allow."""
        graph = self.graph
        consistency = Consistency(State(graph, self._checkpoint))
        revised_for = graph.best_cost
        self._sweep_root(consistency)
        self.dive = dive = Dive(consistency)
        search = BestFirst(dive)
        while not self.proved and self._branching_work < work_limit:
            if graph.best_cost < revised_for:
                revised_for = graph.best_cost
                self._revise_root(consistency, backwards=False)
            else:
                self._branch(search, dive, consistency)
                yield
        self.dive = None

    def _branch(self, search: BestFirst, dive: Dive, consistency: Consistency) -> None:
        """Goes on until the state is back at its root."""
        while True:
            work, nodes, failures = consistency.work, dive.nodes, dive.failures
            search.advance(self._turn)
            self.nodes += dive.nodes - nodes
            self.failures += dive.failures - failures
            self.work += consistency.work - work
            self._branching_work += consistency.work - work
            self._raise_bound(search.bound)
            if not dive.under_way:
                return
            self._checkpoint()

    def _sweep_root(self, consistency: Consistency) -> None:
        """Sweeping the costs to the other end of the order and back often gathers more."""
        self._revise_root(consistency, backwards=False)
        for _ in range(MAX_REVERSALS):
            before = consistency.state.lower
            for backwards in (True, False):
                if not self.proved:
                    self._revise_root(consistency, backwards)
            if consistency.state.lower == before:
                break

    def _revise_root(self, consistency: Consistency, backwards: bool) -> None:
        before = consistency.work
        consistency.revise_all(backwards)
        while (outcome := consistency.propagate_root(SLICE_WORK)) == Outcome.PAUSED:
            self._checkpoint()
        self.work += consistency.work - before
        failed = outcome == Outcome.FAILED
        self._raise_bound(self.graph.best_cost if failed else consistency.state.lower)


def _has_levelled_off(bounds: list[int]) -> bool:
    if len(bounds) <= RECENT_SWEEPS:
        return False
    return bounds[-1] - bounds[-1 - RECENT_SWEEPS] <= LEAST_RECENT_GAIN * (bounds[-1] - bounds[0])
