"""The kernel's depth-first search as a worker, and as the search within a neighbourhood."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from holgura.engines.kernel.compile.build import build
from holgura.engines.kernel.compile.ordering import deciding_variables
from holgura.engines.kernel.search import Pause
from holgura.language.ranges import INT_MAX
from holgura.model.settings import ObjectiveSearch
from holgura.solving.driver import Driver
from holgura.solving.incumbent import Advice, Target
from holgura.solving.log import Log, Observer
from holgura.solving.minimise import Minimiser
from holgura.solving.neighbourhood_parts import choosers_for
from holgura.solving.neighbourhoods import Attempt, NeighbourhoodSearch
from holgura.solving.solutions import Solutions
from holgura.solving.worker import MILLISECOND, Context, Worker

WORK_PER_STEP = 12
# Each call of the driver from Python costs this much besides the kernel's steps.
WORK_PER_CALL = 10_000
WORK_PER_FIXED_VARIABLE = 200
FAILURES_PER_NEIGHBOURHOOD = 60
START_FAILURES = 1000
DESCENT_WORK_PER_TERM = 2000
# After that it keeps this part of the work, as long as each turn takes it further down.
LONG_DESCENT_CLAIM = 0.4
FIRST_STRETCH = 4 * MILLISECOND
# The ordered search presses on if its whole tree seems to take at most this many times its work.
NEAR_END = 20
# Early estimates are often a thousand times too high, because a better bound will cut the tree. So
# it also presses on while the product of its work and the estimate is below this.
EARLY_HOPE = 300 * (1000 * MILLISECOND) ** 2
LEAST_PROMISE, GREATEST_PROMISE = 0.03, 100
WORK_PER_NEIGHBOURHOOD = 200 * MILLISECOND


# A slot of the kernel, the ends of a range, and whether the slot lies outside it.
Decision = tuple[int, int, int, bool]


class _OfferingDriver(Driver):
    """A driver with a kernel of its own, whose solutions go to the incumbent."""

    def __init__(
        self, context: Context, observer: Observer | None = None, *, in_order: bool = False
    ) -> None:
        self._incumbent = context.incumbent
        self._advice: Advice | None = None
        self._exclusions: list[Decision] = []
        checkpoint = context.controls.checkpoint
        log = Log(context.controls, 0, self._offer)
        log.open(context.job.losses)
        log.observer = observer
        program = context.job.program(checkpoint)
        if in_order:
            program = context.job.precedence(checkpoint).imposed_on(program)
        super().__init__(build(program, context.settings, checkpoint, in_order=in_order), log)

    def _offer(self, batch: Solutions) -> None:
        self._incumbent.offer(batch.codes(-1), sure=True)

    def exclusions(self, target: Target) -> list[Decision]:
        """The values that the relaxation has ruled out, as refuted decisions by slot."""
        advice = self._incumbent.advice
        if advice is None or not target.narrows(advice.target):
            return []
        if advice is not self._advice:
            self._advice, self._exclusions = advice, []
            for variable, low, high in advice.excluded:
                view = self.kernel.views[variable]
                places = enumerate(view.lookup or (), view.origin)
                ranges = [(at, at) for at, code in places if low <= code <= high]
                ranges = [(low, high)] if view.lookup is None else ranges
                self._exclusions += ((view.slot, *each, True) for each in ranges)
        return self._exclusions


class PlainSearch(Worker):
    def __init__(
        self, context: Context, observer: Observer | None = None, *, in_order: bool = False
    ) -> None:
        self._incumbent, self._settings = context.incumbent, context.settings
        self._driver = _OfferingDriver(context, observer, in_order=in_order)
        self._descent_work = 0 if in_order else DESCENT_WORK_PER_TERM * context.job.size
        self._root_floors: Sequence[int] | None = None
        self._target: Target | None = None
        self._minimiser: Minimiser | None = None
        self._excluded = 0

    def advance(self, work: int) -> int:
        driver, calls = self._driver, 0
        started, nodes = driver.search.work, self.nodes
        try:
            while (left := work - WORK_PER_CALL * calls) > 0 and not self._incumbent.closed:
                calls += 1
                driver.search.work_limit = started + left // WORK_PER_STEP
                if self._attempt(self._incumbent.target) == Pause.TIME_UP:
                    break
        finally:
            self.nodes, self.failures = driver.log.nodes, driver.log.failures
        # A descent that has never failed will soon end, so no other worker need be built yet.
        if self.failures or self._incumbent.best is not None:
            self.claim = 0.0
        elif WORK_PER_STEP * driver.search.work < self._descent_work:
            self.claim = 2.0
        else:
            self.claim = LONG_DESCENT_CLAIM * (self.nodes > nodes)
        return WORK_PER_STEP * (driver.search.work - started) + WORK_PER_CALL * calls

    def _attempt(self, target: Target) -> Pause:
        driver, incumbent, criterion = self._driver, self._incumbent, target.criterion
        if self._root_floors is None:
            if (pause := driver.propagate_root()) == Pause.EXHAUSTED:
                incumbent.report_exhausted(target)
            elif pause == Pause.FOUND:
                self._root_floors = tuple(driver.floors)
            return pause
        if self._minimiser is None or not self._goes_on_with(target):
            self._minimiser = self._start(target)
            incumbent.report_bound(target, self._root_floors[criterion])
            return Pause.FOUND
        self._target = target
        # A restart loses the search's place, so it waits until there is much more to exclude.
        if len(exclusions := driver.exclusions(target)) > 1.2 * self._excluded:
            self._excluded = len(exclusions)
            self._minimiser.exclude(exclusions)
        known = driver.floors[criterion] = min(incumbent.floors[criterion], target.ceiling)
        pause = self._minimiser.advance(target.ceiling, improves=incumbent.best is not None)
        if driver.floors[criterion] > known:
            incumbent.report_bound(target, driver.floors[criterion])
        return pause

    def _goes_on_with(self, target: Target) -> bool:
        earlier = self._target
        return bool(earlier and earlier.criterion == target.criterion and target.narrows(earlier))

    def _start(self, target: Target) -> Minimiser:
        driver, settings = self._driver, self._settings
        driver.ceilings = list(target.ceilings)
        driver.search.rewind(0, driver.ceilings)
        self._target, self._excluded = target, 0
        search: ObjectiveSearch = settings.objective_search
        if target.criterion == 0:
            search = "auto" if settings.method == "auto" else "branch-and-bound"
        return Minimiser(driver, target.criterion, search)


class OrderedSearch(PlainSearch):
    """Takes the variables in the model's own order, or else as declared, and never restarts.

    So it can tell how far it has come, and it takes most of the work when the end is in sight.
    """

    def __init__(self, context: Context) -> None:
        settings = replace(
            context.settings, branching="input-order", objective_search="branch-and-bound"
        )
        super().__init__(replace(context, settings=settings), in_order=True)
        self._work = self._judged_at = 0

    def advance(self, work: int) -> int:
        self._work += (done := super().advance(work))
        if self._work >= 1.5 * self._judged_at + FIRST_STRETCH:
            search = self._driver.search
            whole = (self._work - self._judged_at) / max(search.covered, 1e-30)
            hope = max(NEAR_END * self._work, EARLY_HOPE / self._work) / whole
            self.promise = GREATEST_PROMISE if hope >= 1 else max(LEAST_PROMISE, hope**0.5)
            self._judged_at, search.covered = self._work, 0
        return done


def complete_start(context: Context) -> None:
    """Looks briefly for a solution that keeps all the values of the start. It takes no turns."""
    driver = _OfferingDriver(context)
    driver.search.work_limit = WORK_PER_NEIGHBOURHOOD + 100 * context.job.size
    if driver.settle():
        given = zip(driver.kernel.views, context.job.start or (), strict=False)
        known = [(view, code) for view, code in given if code is not None and view.leads]
        values = [(view.slot, view.slot_value(code)) for view, code in known]
        driver.search.rewind(0, driver.ceilings)
        driver.search.assume([(slot, value, value, False) for slot, value in values])
        driver.next_solution(START_FAILURES)


class _KernelSubsolver:
    """It has a kernel of its own, so the complete search keeps its place."""

    ready = True

    def __init__(self, context: Context) -> None:
        self._incumbent = context.incumbent
        self._driver = driver = _OfferingDriver(context)
        driver.settle()
        self.leaders = deciding_variables(driver.kernel.program, driver.kernel.views)
        self._overhead = 0
        self._best: Sequence[int] | None = None
        self._decisions: list[Decision] = []

    @property
    def work(self) -> int:
        return WORK_PER_STEP * self._driver.search.work + self._overhead

    @property
    def nodes(self) -> int:
        return self._driver.log.nodes

    @property
    def failures(self) -> int:
        return self._driver.log.failures

    @property
    def finished(self) -> bool:
        return self._incumbent.closed

    def improve(self, freed: Collection[int]) -> Attempt:
        driver, search, views = self._driver, self._driver.search, self._driver.kernel.views
        best = self._incumbent.best
        if best is not self._best and best is not None:
            values = {views[at].slot: views[at].slot_value(best[at]) for at in self.leaders}
            self._best = best
            self._decisions = [(slot, value, value, False) for slot, value in values.items()]
        loose = {views[at].slot for at in freed}
        target = self._incumbent.target
        search.rewind(0, target.ceilings)
        search.assume([each for each in self._decisions if each[0] not in loose])
        search.assume([each for each in driver.exclusions(target) if each[0] in loose])
        self._overhead += WORK_PER_CALL + WORK_PER_FIXED_VARIABLE * len(self._decisions)
        search.work_limit = min(INT_MAX, search.work + WORK_PER_NEIGHBOURHOOD // WORK_PER_STEP)
        pause = driver.next_solution(FAILURES_PER_NEIGHBOURHOOD)
        if pause == Pause.FOUND:
            return Attempt.IMPROVED
        return Attempt.EXHAUSTED if pause == Pause.EXHAUSTED else Attempt.GAVE_UP


def neighbourhood_search(context: Context) -> Worker | None:
    subsolver, problem = _KernelSubsolver(context), context.problem
    if not subsolver.leaders:
        return None
    choosers = choosers_for(problem, context.incumbent, subsolver.leaders)
    return NeighbourhoodSearch(subsolver, choosers, len(problem.variables), context.seed)
