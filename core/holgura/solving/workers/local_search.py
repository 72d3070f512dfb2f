"""The local search and the decomposition by rows, as workers."""

import math
import threading
from collections.abc import Sequence
from contextlib import suppress

from holgura.engines.local.graph.forms import UnsuitableError
from holgura.engines.local.graph.model import GraphModel
from holgura.engines.local.race import Race
from holgura.engines.local.rows.decomposition import Decomposition
from holgura.engines.local.rows.finding import Rows, rows_of
from holgura.engines.local.search import LocalSearch
from holgura.language.terms import Op
from holgura.solving.incumbent import Target
from holgura.solving.worker import MILLISECOND, Context, Worker

SEARCH_WORK_PER_STEP = 22
ROWS_WORK_PER_STEP = 3
BUILDING_WORK = 5 * MILLISECOND
BUILDING_WORK_PER_TERM = 1200
# A better solution waits until the search has done this many times the work of checking it.
WORK_PER_CHECK = 20
# When a run ends, a solution that is still waiting is checked if that takes no longer than this.
LAST_CHECK = 200 * MILLISECOND
GREATEST_PROMISE = 150
WORK_PER_PROMISE = 10 * MILLISECOND
TERMS_PER_PROMISE = 2000
# The search has no promise while its best is worse than the best solution by this share.
LAG = 0.02
# On a plan, each first has this much work to itself for each term: the search until there is a
# solution or while it improves a tour, and the rows until their first dive has ended, unless they
# have no solution to show.
MENDING_WORK_PER_TERM = 5000
OPENING_WORK_PER_TERM = 20_000
# Few moves change a maximum, so each of its last few values is sought as a problem of hard limits.
CAPPED_VALUES = 5


class _Models:
    """The graph of the criterion that is being minimised, which all threads share."""

    def __init__(self, context: Context) -> None:
        self._context = context
        self._key: tuple[bool, Sequence[int]] | None = None
        self._model: GraphModel | None = None
        self._rows: tuple[GraphModel, Rows | None] | None = None
        self._lock = threading.Lock()
        self.race = Race()

    def is_current(self, model: GraphModel) -> bool:
        return model is self._model and self._key == self._key_of(self._context.incumbent.target)

    def _key_of(self, target: Target) -> tuple[bool, Sequence[int]]:
        """Whether it is capped, and its limits. A ceiling on the cost needs no new graph."""
        is_cost = target.criterion or self._context.problem.semiring.accumulates
        is_capped = self._is_capped(target)
        return is_capped, (
            target.criterion,
            *target.ceilings[: target.criterion + (is_capped or not is_cost)],
        )

    def _is_capped(self, target: Target) -> bool:
        if not target.criterion:
            return False
        objective = self._context.problem.objectives[target.criterion - 1]
        values = target.ceiling - self._context.incumbent.floors[target.criterion]
        return values < CAPPED_VALUES and objective.term.op is (
            Op.MIN if objective.maximize else Op.MAX
        )

    def current(self) -> GraphModel | None:
        with self._lock:
            context, target = self._context, self._context.incumbent.target
            if (key := self._key_of(target)) != self._key:
                self._key, self._model, self._rows = key, None, None
                with suppress(UnsuitableError):
                    self._model = GraphModel(
                        context.job.losses,
                        target.criterion,
                        target.ceilings,
                        context.controls.checkpoint,
                        is_capped=key[0],
                    )
            return self._model

    def rows(self, model: GraphModel) -> Rows | None:
        with self._lock:
            if self._rows is None or self._rows[0] is not model:
                self._rows = model, rows_of(model)
            return self._rows[1]


class LocalSearchWorker(Worker):
    def __init__(self, context: Context) -> None:
        self._context, self._incumbent = context, context.incumbent
        self._models = context.shared(_Models, by_threads=True)
        self._search: LocalSearch | None = None
        self._offered = (math.inf, math.inf)
        self._offered_at, self._sums = 0, context.problem.semiring.accumulates
        self._known: Sequence[int] | None = None

    def advance(self, work: int) -> int:
        model = self._models.current()
        if model is None:
            self.finished = True
            return 0
        if self._search is None or self._search.model is not model:
            self._begin(model)
            self.promise = _promise(self._context, model.criterion > 0 or self._sums, 0)
            self._claim_at_first(0)
            return BUILDING_WORK + BUILDING_WORK_PER_TERM * self._context.job.size
        search, incumbent = self._search, self._incumbent
        if incumbent.best is not self._known and incumbent.best and incumbent.criteria:
            self._known = incumbent.best
            search.suggest(incumbent.best, incumbent.criteria[model.criterion])
        started = search.work
        search.advance(work // SEARCH_WORK_PER_STEP)
        waited = SEARCH_WORK_PER_STEP * (search.work - self._offered_at)
        is_first = incumbent.best is None and not search.best[0]
        if is_first or search.is_resting or waited > WORK_PER_CHECK * incumbent.check_work:
            self._offer(search)
        is_gaining = search.is_gaining and not self._lags(search)
        self.promise = _promise(self._context, is_gaining, SEARCH_WORK_PER_STEP * search.work)
        self._claim_at_first(SEARCH_WORK_PER_STEP * search.work)
        return SEARCH_WORK_PER_STEP * (search.work - started)

    def _lags(self, search: LocalSearch) -> bool:
        """The cost of a plan or a tour swings too widely within a cycle to judge by."""
        criterion, criteria = search.model.criterion, self._incumbent.criteria
        if not criterion or criteria is None or search.circuits:
            return False
        return search.best > (0, criteria[criterion] + LAG * abs(criteria[criterion]))

    def _claim_at_first(self, work: int) -> None:
        is_early = work < MENDING_WORK_PER_TERM * self._context.job.size
        search = self._search
        is_touring = search is not None and bool(search.circuits) and self.promise > 1
        self.claim = _claim(
            self._context, is_early and (is_touring or self._incumbent.best is None)
        )

    @property
    def ready(self) -> bool:
        """A search that has mended all and has no cost to lower waits for a tighter target."""
        search = self._search
        if search is None or not search.is_done:
            return True
        return not self._models.is_current(search.model)

    def close(self) -> None:
        search, incumbent = self._search, self._incumbent
        if (
            search
            and not incumbent.closed
            and (search.best[0] or incumbent.check_work < LAST_CHECK)
        ):
            self._offer(search)

    def _begin(self, model: GraphModel) -> None:
        context, controls = self._context, self._context.controls
        start = self._incumbent.best or context.job.start
        self._search, self._offered, self._offered_at = None, (math.inf, math.inf), 0
        try:
            self._search = LocalSearch(
                model,
                context.seed,
                controls.checkpoint,
                start=start,
                clock=controls,
                longest_cycle=(context.settings.idle_limit or math.inf) / 2,
                race=self._models.race,
            )
        except UnsuitableError:
            self.finished = True

    def _offer(self, search: LocalSearch) -> None:
        if search.best >= self._offered:
            return
        broken, cost = self._offered = search.best
        self._offered_at = search.work
        if broken and self._incumbent.best is None:
            self._incumbent.offer_broken(search.best_codes(), broken)
        elif not broken and _is_wanted(self._context, search.model, cost):
            self._incumbent.offer(search.best_codes())


class RowsWorker(Worker):
    def __init__(self, context: Context) -> None:
        self._context, self._incumbent = context, context.incumbent
        self._models = context.shared(_Models, by_threads=True)
        self._rows: Decomposition | None = None
        self.promise = _promise(context, True, 0)
        self._known: Sequence[int] | None = None

    def advance(self, work: int) -> int:
        try:
            return self._advance(work)
        except UnsuitableError:
            self.finished = True
            return work

    def _advance(self, work: int) -> int:
        context, incumbent = self._context, self._incumbent
        model, target = self._models.current(), incumbent.target
        if model is None or model.is_capped:
            raise UnsuitableError
        if self._rows is None or self._rows.model is not model:
            if (found := self._models.rows(model)) is None:
                raise UnsuitableError
            controls = context.controls
            self._rows = Decomposition(model, found, context.seed, controls.checkpoint, controls)
        rows, started = self._rows, self._rows.work
        if incumbent.best is not self._known and incumbent.best and incumbent.criteria:
            self._known = incumbent.best
            rows.suggest(incumbent.best, incumbent.criteria[model.criterion])
        codes = rows.advance(work // ROWS_WORK_PER_STEP)
        if codes is not None and _is_wanted(context, model, rows.best_cost):
            incumbent.offer(codes)
        if target.criterion == model.criterion and rows.floor > -math.inf:
            incumbent.report_bound(target, math.ceil(min(rows.floor, target.ceiling + 1)))
        self.promise = _promise(context, rows.is_gaining, ROWS_WORK_PER_STEP * rows.work)
        is_early = ROWS_WORK_PER_STEP * rows.work < OPENING_WORK_PER_TERM * context.job.size
        self.claim = _claim(context, is_early and rows.is_opening)
        self.finished = rows.is_done
        return ROWS_WORK_PER_STEP * (rows.work - started)


def _promise(context: Context, is_gaining: bool, work: int) -> float:
    """It grows with the work done and the problem's size, so that a quick proof does not wait."""
    grounds = work / WORK_PER_PROMISE + context.job.size / TERMS_PER_PROMISE
    return min(1 + grounds, GREATEST_PROMISE) if is_gaining else 1


def _claim(context: Context, is_urgent: bool) -> float:
    """A claim above the whole also holds while the worker has had all the work so far."""
    problem = context.problem
    is_plan = problem.semiring.accumulates and not problem.objectives
    return 2.0 if is_urgent and (is_plan or context.job.is_large_plan) else 0.0


def _is_wanted(context: Context, model: GraphModel, cost: float) -> bool:
    target = context.incumbent.target
    ceiling = target.ceilings[model.criterion] + context.job.losses.rounding
    return model.is_capped or cost <= ceiling
