"""The linear worker: a proved bound from the relaxation, and then a search on it.

Where only a part of the problem translates, it keeps to the root of that search. In either case
the root's values, and those that its reduced costs rule out, go to the other workers as advice.
"""

import math
from collections.abc import Generator, Iterator, Sequence
from contextlib import suppress
from itertools import chain

from holgura.engines.linear.assignments import codes_at, excluded_ranges
from holgura.engines.linear.cliques import extend_cliques
from holgura.engines.linear.model import TooLargeError
from holgura.engines.linear.relaxation import Estimate, Relaxation
from holgura.engines.linear.search import LinearSearch
from holgura.engines.linear.switches import tie_capacities
from holgura.engines.linear.translation.translator import Translator
from holgura.engines.linear.tree import ROOT_CUT_ROUNDS
from holgura.language.ranges import INT_MAX
from holgura.solving.incumbent import Advice, Target
from holgura.solving.lineup import looks_linear
from holgura.solving.worker import Context, Worker
from holgura.solving.workers.linear_prospects import Prospects

WORK_PER_TRANSLATED_ENTRY = 2000
WORK_PER_CLIQUE_STEP = 100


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
        self._prospects = self._new_prospects()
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
        self._weigh_prospects()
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
            tie_capacities(self._model)
            while True:
                yield from self._pursue_criterion()

    def _pursue_criterion(self) -> Iterator[None]:
        """Until the target no longer narrows the one that it began with."""
        self._end_search()
        target = self._target = self._incumbent.target
        ceilings = target.limits()
        relaxation = Relaxation(self._model, ceilings, self._context.controls.checkpoint)
        self._relaxation, self._prospects = relaxation, self._new_prospects()
        self._prospects.cost_terms = len(relaxation.cost.terms)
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
            if floor > self._incumbent.floors[self._target.criterion]:
                self._prospects.own_floor, self._prospects.work_at_gain = floor, self._work
            self._incumbent.report_bound(self._target, floor, exact=exact)
        self._prospects.floor = floor

    def _new_prospects(self) -> Prospects:
        problem, size = self._context.problem, self._context.job.size
        return Prospects(self._model, size, len(problem.constraints), looks_linear(problem))

    def _weigh_prospects(self) -> None:
        incumbent, criterion = self._incumbent, self._target.criterion
        value = None if incumbent.criteria is None else incumbent.criteria[criterion]
        self._prospects.is_young = self._search is None or not self._search.tree.failures
        shares = self._prospects.shares(self._work, value, incumbent.floors[criterion])
        self.promise, self.claim = shares

    def _offer(self, values: Sequence[float]) -> None:
        codes = [each for each in codes_at(self._model, values) if each is not None]
        if len(codes) == len(self._model.encodings) and self._incumbent.offer(codes):
            assert self._relaxation is not None
            self._prospects.work_at_gain = self._work
            self._follow_target(self._relaxation)

    def _advise(self, relaxation: Relaxation, root: Estimate) -> None:
        if root.values is not None and not relaxation.refuted and not self._incumbent.closed:
            excluded = excluded_ranges(self._model, relaxation.box, relaxation.declared)
            codes = codes_at(self._model, root.values)
            self._incumbent.advice = Advice(self._target, codes, excluded)
            self._past_work += 500 * len(root.values)

    def _bound(self, relaxation: Relaxation) -> Iterator[None]:
        """Solves the root again whenever the target has fallen."""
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
            if (news := (search.bound, search.believed_bound, self._target)) != reported:
                proved, believed, _ = reported = news
                self._report(relaxation, proved)
                if believed > proved:
                    self._report(relaxation, believed, exact=False)
            if search.tree.root is not None and advised is not self._target:
                advised = self._target
                self._advise(relaxation, search.tree.root)
            search.best = self._incumbent.best
            yield
