"""Raises the bound of a sum by cores, with a learning search of its own."""

from collections.abc import Generator, Sequence

from holgura.engines.kernel.learning.assembly import Condition
from holgura.engines.kernel.learning.cores import CoreBound
from holgura.engines.kernel.search import Pause
from holgura.solving.worker import Context, Worker
from holgura.solving.workers.learner import WORK_PER_CONDITION, Learner

SPARE_VARIABLES = 20_000
# A core of up to this many is tried without each of its members, for so many failures each.
LARGEST_MINIMISED = 40
MINIMISING_FAILURES = 30
PARTIAL_FAILURES = 300

# Assumptions, and the most failures to spend on them.
_Question = tuple[Sequence[Condition], int | None]


class CoreSearch(Worker):
    """Its method is a generator of questions, so that it can pause inside any one of them."""

    def __init__(self, context: Context) -> None:
        self._incumbent = context.incumbent
        self._learner = Learner(context, SPARE_VARIABLES)
        kernel = self._learner.kernel
        self._is_sum = [len(kernel.terms_of(at)[0]) > 1 for at in range(len(kernel.criteria))]
        self._subject: object = None
        self._method: Generator[_Question, Pause, None] | None = None
        self._question: _Question = ((), None)
        self._failures_at_question = 0

    @property
    def ready(self) -> bool:
        return self._is_sum[self._incumbent.target.criterion]

    def advance(self, work: int) -> int:
        learner, started = self._learner, self._learner.work
        try:
            while learner.work < started + work and not (self._incumbent.closed or self.finished):
                self._step(started + work)
        except StopIteration:
            self.finished = True
        finally:
            self.nodes, self.failures = learner.nodes, learner.failures
        return learner.work - started

    def _step(self, until_work: int) -> None:
        learner = self._learner
        if learner.catch_up():
            learner.assume(self._question[0] if self._is_current() else ())
        if self._method is None or not self._is_current():
            self._subject = (learner.kernel.search, learner.target.criterion)
            self._method = self._raise_bound()
            self._ask(next(self._method))
        limit = self._question[1]
        if limit is not None:
            limit = max(1, self._failures_at_question + limit - learner.failures)
        pause = learner.run(until_work, limit)
        if pause != Pause.TIME_UP and not self._incumbent.closed:
            self._ask(self._method.send(pause))

    def _is_current(self) -> bool:
        return self._subject == (self._learner.kernel.search, self._learner.target.criterion)

    def _ask(self, question: _Question) -> None:
        self._question, self._failures_at_question = question, self._learner.failures
        self._learner.assume(question[0])

    def _raise_bound(self) -> Generator[_Question, Pause, None]:
        learner = self._learner
        bound = CoreBound(learner.kernel, learner.target.criterion)
        bound.relax_cliques()
        while True:
            learner.charge(4 * WORK_PER_CONDITION * len(bound.weights))
            self._incumbent.report_bound(learner.target, bound.raise_floor(learner.target.ceiling))
            assumed = bound.assumptions()
            # Under a tight ceiling, a solution for some of the assumptions is as hard as the proof.
            pause = yield assumed, PARTIAL_FAILURES if bound.can_widen else None
            if pause != Pause.EXHAUSTED:
                bound.widen()
            elif core := self._core_of(assumed):
                core = yield from self._minimised(core)
                if not bound.relax(core):
                    return

    def _core_of(self, assumed: Sequence[Condition]) -> list[Condition]:
        return [assumed[at] for at in self._learner.kernel.search.core]

    def _minimised(self, core: list[Condition]) -> Generator[_Question, Pause, list[Condition]]:
        if len(core) > 2 and (yield core[::-1], MINIMISING_FAILURES) == Pause.EXHAUSTED:
            core = self._core_of(core[::-1]) or core
        for member in core if 1 < len(core) <= LARGEST_MINIMISED else ():
            rest = [each for each in core if each != member]
            if 0 < len(rest) < len(core) and (yield rest, MINIMISING_FAILURES) == Pause.EXHAUSTED:
                core = self._core_of(rest) or core
        return core


def core_search(context: Context) -> CoreSearch | None:
    program = context.job.program(context.controls.checkpoint)
    sizes = [len(each.variables) for each in program.objective_sums]
    has_losses = context.problem.semiring.accumulates and context.job.losses.limit > 0
    return CoreSearch(context) if has_losses or max(sizes, default=0) > 2 else None
