"""The learning search as the search within a neighbourhood.

It keeps a solution of its own, as good as the incumbent's. Where a neighbourhood holds nothing
better, it may move to another solution that is just as good, so the search crosses plateaus.
"""

import random
from array import array
from collections.abc import Collection, Sequence

from holgura.engines.kernel.compile.ordering import deciding_variables
from holgura.engines.kernel.learning.assembly import Condition
from holgura.engines.kernel.search import Pause
from holgura.language.ranges import INT_MAX
from holgura.solving.neighbourhood_parts import choosers_for
from holgura.solving.neighbourhoods import Attempt, NeighbourhoodSearch
from holgura.solving.worker import MILLISECOND, Context, Worker
from holgura.solving.workers.learner import WORK_PER_CONDITION, Learner

FAILURES_PER_NEIGHBOURHOOD = 100
WORK_PER_NEIGHBOURHOOD = 100 * MILLISECOND
FAILURES_PER_SIDESTEP = 20
# The chance of a sidestep falls to the least while they fail, and is 1 while they succeed.
LEAST_SIDESTEP_CHANCE = 0.05
WORK_PER_ITEM = 50
# A variable with more values than this, in a precedence that has a condition, counts as a time.
FEWEST_TIMES = 8


class _LearningSubsolver:
    ready = True

    def __init__(self, context: Context) -> None:
        self._incumbent, self._random = context.incumbent, random.Random(context.seed)
        self._learner = Learner(context, spare=1, proves=False)
        self._kernel = kernel = self._learner.kernel
        self._counter = kernel.search.store.add_variable([(0, INT_MAX)])
        self.leaders = deciding_variables(kernel.program, kernel.views)
        self._slots = [*dict.fromkeys(kernel.views[at].slot for at in self.leaders)]
        self._arcs = kernel.program.conditional_arcs()
        self._ends = array("i", {x for arc in self._arcs for x in (arc[0], arc[2])})
        sharing = (own[0] for name, own in kernel.program.propagators if name == "Cumulative")
        self._sharing = {start for starts in sharing for start in starts}.intersection(self._slots)
        wide = (x for x in self._ends if kernel.program.domains[x].size > FEWEST_TIMES)
        self.times = self._sharing | set(wide).intersection(self._slots)
        self._held: list[tuple[int, int, Condition]] | None = None
        self._best: Sequence[int] | None = None
        self._sidestep_chance = 1.0
        self.finished = False

    @property
    def work(self) -> int:
        return self._learner.work

    @property
    def nodes(self) -> int:
        return self._learner.nodes

    @property
    def failures(self) -> int:
        return self._learner.failures

    def improve(self, freed: Collection[int]) -> Attempt:
        return self._attempt(freed, shifts=False)

    def reschedule(self, freed: Collection[int]) -> Attempt:
        """The tasks that are not freed keep their order, but not their times."""
        return self._attempt(freed, shifts=True)

    def _attempt(self, freed: Collection[int], *, shifts: bool) -> Attempt:
        incumbent, kernel = self._incumbent, self._kernel
        target, criteria = incumbent.target, incumbent.criteria
        if not self._follow_best() or criteria is None:
            return Attempt.GAVE_UP
        loose = {kernel.views[at].slot for at in freed}
        conditions = self._orders(loose) if shifts else []
        unfixed = loose | self.times if shifts else loose
        kept = array("i", [slot for slot in self._slots if slot not in unfixed])
        self._learner.charge(WORK_PER_ITEM * len(self._slots))
        better = [*conditions, *self._limits(target.ceilings)]
        pause = self._search(better, kept, FAILURES_PER_NEIGHBOURHOOD)
        if pause == Pause.FOUND:
            codes = kernel.codes()
            self._learner.charge(WORK_PER_CONDITION * len(codes))
            if incumbent.offer(codes, sure=not kernel.program.losses.rounding):
                self._best = tuple(codes)
                return Attempt.IMPROVED
        elif pause == Pause.EXHAUSTED:
            ceilings = list(target.ceilings)
            ceilings[target.criterion] = criteria[target.criterion]
            self._sidestep([*conditions, *self._limits(ceilings)], kept, sorted(loose))
            return Attempt.EXHAUSTED
        return Attempt.GAVE_UP

    def _follow_best(self) -> bool:
        best = self._incumbent.best
        if best is not None and best != self._best:
            self._best = best
            replay = self._kernel.conditions(best)
            # Without the values of its own variables it has nothing to keep.
            self.finished = self._search(replay, array("i"), None) != Pause.FOUND
        self.finished |= self._incumbent.closed
        return not self.finished

    def _limits(self, ceilings: Sequence[int]) -> list[Condition]:
        return [(x, "<=", most) for x, most in zip(self._kernel.criteria, ceilings, strict=True)]

    def _orders(self, loose: Collection[int]) -> list[Condition]:
        """Tasks that share a capacity have no order to keep, so they may only move earlier."""
        search = self._kernel.search
        if self._held is None:
            time = dict(zip(self._ends, search.values(self._ends), strict=True))
            self._learner.charge(2 * WORK_PER_ITEM * len(self._arcs))
            self._held = [
                (x, y, (literal >> 1, "=", 1 - (literal & 1)))
                for x, gap, y, literal in self._arcs
                if time[x] + gap <= time[y]
            ]
        starts = array("i", self._sharing.difference(loose))
        conditions = [each for x, y, each in self._held if x not in loose and y not in loose]
        conditions += [(x, "<=", at) for x, at in zip(starts, search.values(starts), strict=True)]
        self._learner.charge(WORK_PER_ITEM * len(self._held))
        return conditions

    def _sidestep(self, conditions: list[Condition], kept: "array[int]", loose: list[int]) -> None:
        if self._random.random() < self._sidestep_chance:
            moved = array("i", [self._random.choice(loose)])
            (value,) = self._kernel.search.values(moved)
            pause = self._search(
                [*conditions, (moved[0], "!=", value)], kept, FAILURES_PER_SIDESTEP
            )
            factor = 1.5 if pause == Pause.FOUND else 0.9
            self._sidestep_chance = min(
                1, max(LEAST_SIDESTEP_CHANCE, factor * self._sidestep_chance)
            )

    def _search(
        self, conditions: list[Condition], kept: "array[int]", failures: int | None
    ) -> Pause:
        learner = self._learner
        learner.charge(WORK_PER_CONDITION * len(conditions))
        self._kernel.search.confine(self._counter, conditions, kept)
        work = WORK_PER_NEIGHBOURHOOD * (1 if failures else 100)
        pause = learner.advance(learner.work + work, failures)
        if pause == Pause.FOUND:
            self._held = None
        return pause


def neighbourhood_search(context: Context) -> Worker | None:
    subsolver, problem = _LearningSubsolver(context), context.problem
    if not subsolver.leaders:
        return None
    choosers = choosers_for(problem, context.incumbent, subsolver.leaders)
    others = [subsolver.reschedule] * bool(subsolver.times)
    return NeighbourhoodSearch(subsolver, choosers, len(problem.variables), context.seed, others)
