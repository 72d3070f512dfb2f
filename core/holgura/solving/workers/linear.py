"""The linear worker: a proved bound from the relaxation, and then a search on it.

Where only a part of the problem translates, it keeps to the root of that search. In either case
the root's values, and those that its reduced costs rule out, go to the other workers as advice.
"""

import math
from collections.abc import Generator, Iterator
from contextlib import suppress
from itertools import chain

from holgura.engines.linear.assignments import codes_at, excluded_ranges
from holgura.engines.linear.cliques import extend_cliques
from holgura.engines.linear.forms import Bound
from holgura.engines.linear.model import TooLargeError
from holgura.engines.linear.relaxation import Estimate, Relaxation
from holgura.engines.linear.search import LinearSearch
from holgura.engines.linear.translation.translator import Translator
from holgura.engines.linear.tree import ROOT_CUT_ROUNDS
from holgura.language.ranges import INT_MAX
from holgura.solving.incumbent import Advice, Target
from holgura.solving.worker import MILLISECOND, Context, Worker

WORK_PER_TRANSLATED_ENTRY = 2500
WORK_PER_CLIQUE_STEP = 100
# The bound is close if it is within this share of the best solution.
CLOSE_GAP = 0.1
# Its weight while the bound is far, and where rows are missing or most have large coefficients.
FAR_PROMISE = 0.4
POOR_PROMISE = 0.15
# A cost on fewer than one column in so many, such as a makespan, hardly steers the branching. Its
# root is worth having, but a search from there gets little work, however close the bound is.
COLUMNS_PER_COST_TERM = 100
UNSTEERED_PROMISE = 0.04
# With no more rows than this, the root or a search near its bound usually ends the run sooner than
# any other worker could. It then claims most of the work, until it has had `CLAIMED_WORK`.
FEW_ROWS = 1500
CLAIM = 0.8
CLAIMED_WORK = 4000 * MILLISECOND
# With more rows it claims less in proportion, and nothing once that falls below this.
LEAST_CLAIM = 0.03


class LinearWorker(Worker):
    def __init__(self, context: Context) -> None:
        self._context, self._incumbent = context, context.incumbent
        self._translator = Translator(context.problem, context.job.losses)
        self._model = self._translator.model
        self._model.checkpoint = context.controls.checkpoint
        self._target = self._incumbent.target
        self._relaxation: Relaxation | None = None
        self._search: LinearSearch | None = None
        self._idle_at: Target | None = None
        self._past_work = self._past_nodes = 0
        self._steps = self._all_steps()
        self.finished = not all(each.domain.codes for each in context.problem.variables)

    @property
    def ready(self) -> bool:
        return self._idle_at is not self._incumbent.target

    @property
    def _work(self) -> int:
        parts = (self._relaxation, self._search)
        return self._past_work + sum(each.work for each in parts if each is not None)

    def advance(self, work: int) -> int:
        started = self._work
        while self._work - started < work and self.ready and not self._incumbent.closed:
            self._context.controls.checkpoint()
            if next(self._steps, True):
                self.finished = True
                break
        if self._relaxation is None:
            self._judge_prospects(-math.inf)
        self.nodes = self._past_nodes + (self._search.nodes if self._search else 0)
        return self._work - started

    def close(self) -> None:
        """Its steps and its search refer back to it, and would wait for the garbage collector."""
        self._end_search()
        self._steps.close()

    def _end_search(self) -> None:
        self._past_work, self._past_nodes = self._work, self.nodes
        if self._search is not None:
            self._search.close()
        self._search = self._relaxation = None

    def _all_steps(self) -> Generator[None, None, None]:
        with suppress(TooLargeError, RecursionError, OverflowError):
            for entries in self._translator.steps():
                self._past_work += WORK_PER_TRANSLATED_ENTRY * entries
                yield
            for steps in extend_cliques(self._model):
                self._past_work += WORK_PER_CLIQUE_STEP * steps
                yield
            while True:
                yield from self._pursue_criterion()

    def _pursue_criterion(self) -> Iterator[None]:
        """Until the target no longer narrows the one that it began with."""
        self._end_search()
        target = self._target = self._incumbent.target
        ceilings = target.limits()
        relaxation = Relaxation(self._model, ceilings, self._context.controls.checkpoint)
        self._relaxation = relaxation
        steps = self._search_all(relaxation) if self._model.complete else self._bound(relaxation)
        while self._follow_target(relaxation):
            if next(steps, True):
                self._idle_at = self._target
            yield

    def _follow_target(self, relaxation: Relaxation) -> bool:
        target, earlier = self._incumbent.target, self._target
        if target is not earlier:
            if target.criterion != earlier.criterion or not target.narrows(earlier):
                return False
            self._target = target
            relaxation.demand(target.limits()[-1])
        if relaxation.refuted:
            self._incumbent.report_exhausted(target)
        return True

    def _report(self, relaxation: Relaxation, bound: float, *, exact: bool = True) -> None:
        floor = math.inf if bound > relaxation.cutoff else relaxation.criterion_at_least(bound)
        if floor > -math.inf:
            floor = math.ceil(min(floor, INT_MAX + 1))
            self._incumbent.report_bound(self._target, floor, exact=exact)
        self._judge_prospects(floor)

    def _judge_prospects(self, floor: Bound) -> None:
        """`floor` is minus infinity until the root has been solved."""
        model, best = self._model, self._incumbent.criteria
        value = None if best is None else best[self._target.criterion]
        cost_terms = 0 if self._relaxation is None else len(self._relaxation.cost.terms)
        is_unsteered = 0 < cost_terms * COLUMNS_PER_COST_TERM < len(model.whole)
        if is_unsteered and value is not None and floor > -math.inf:
            self.promise, self.claim = UNSTEERED_PROMISE, 0.0
            return
        is_close = value is not None and value - floor <= max(1, CLOSE_GAP * abs(value))
        is_switched = 2 * model.disjunctions > len(model.rows) and not model.circuits
        is_poor = not model.complete or (is_switched and not (is_close and value))
        search = self._search
        is_young = floor == -math.inf or (search is not None and not search.tree.failures)
        # With nothing to minimise, only the root is worth hurrying.
        hurries = floor == -math.inf or (cost_terms > 0 and (is_close or is_young) and floor != 0)
        self.promise = POOR_PROMISE if is_poor else 1.0 if hurries or is_close else FAR_PROMISE
        rows = max(len(model.rows), len(self._context.problem.constraints), FEW_ROWS)
        claim = CLAIM * (FEW_ROWS / rows) ** 1.5 * (self._work < CLAIMED_WORK)
        self.claim = claim if hurries and not is_poor and claim >= LEAST_CLAIM else 0.0

    def _offer(self, values: list[float]) -> None:
        codes = [each for each in codes_at(self._model, values) if each is not None]
        if len(codes) == len(self._model.encodings) and self._incumbent.offer(codes):
            assert self._relaxation is not None
            self._follow_target(self._relaxation)

    def _advise(self, relaxation: Relaxation, root: Estimate) -> None:
        if root.values is not None and not relaxation.refuted and not self._incumbent.closed:
            excluded = excluded_ranges(self._model, relaxation.box, relaxation.declared)
            codes = codes_at(self._model, root.values)
            self._incumbent.advice = Advice(self._target, codes, excluded)
            self._past_work += 500 * len(root.values)

    def _bound(self, relaxation: Relaxation) -> Iterator[None]:
        """Solves the root again whenever the target has fallen."""
        self._judge_prospects(-math.inf)
        while True:
            target = self._target
            root = yield from relaxation.estimate_root(ROOT_CUT_ROUNDS)
            self._report(relaxation, math.inf if relaxation.refuted else root.bound)
            self._advise(relaxation, root)
            if root.values is not None and not relaxation.matrix.fractional(root.values):
                self._offer(root.values)
            self._idle_at = target
            yield

    def _search_all(self, relaxation: Relaxation) -> Iterator[None]:
        context, advised = self._context, None
        seconds_left = None if context.settings.exact else lambda: context.controls.seconds_left
        search = self._search = LinearSearch(relaxation, self._offer, context.seed, seconds_left)
        reported = None
        for _ in chain(search.steps(), [None]):
            if (news := (search.tree.bound, search.believed_bound, self._target)) != reported:
                proved, believed, _ = reported = news
                self._report(relaxation, proved)
                if believed > proved:
                    self._report(relaxation, believed, exact=False)
            if search.tree.root is not None and advised is not self._target:
                advised = self._target
                self._advise(relaxation, search.tree.root)
            search.best = self._incumbent.best
            yield
