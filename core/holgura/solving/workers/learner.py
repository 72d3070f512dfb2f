"""A learning search that keeps up with the incumbent. Several workers are built on one."""

from collections.abc import Sequence

from holgura.engines.kernel.learning.assembly import Condition, LearningKernel, build_learning
from holgura.engines.kernel.search import Pause
from holgura.language.search_order import is_bound_to_order
from holgura.solving.incumbent import Target
from holgura.solving.worker import Context

WORK_PER_STEP = 10
WORK_PER_CALL = 10_000
WORK_PER_CONDITION = 300
SLICE_SECONDS = 0.04
UNLIMITED = 2**64 - 1
# The replay of a solution is given up after so many failures, or so much work for each term.
REPLAY_FAILURES = 200
REPLAY_WORK_PER_TERM = 1000


class Learner:
    """Its store has room for `spare` more variables. Call `catch_up` before each `run`.

    One that `proves` leaves out the solutions that are only permutations of others.
    """

    def __init__(self, context: Context, spare: int = 0, *, proves: bool = True) -> None:
        self._spare = spare
        is_free = proves and not is_bound_to_order(context.problem.search)
        self._precedence = context.job.precedence(context.controls.checkpoint) if is_free else None
        self._context, self._incumbent = context, context.incumbent
        self._best: Sequence[int] | None = None
        self._past_work = self._past_nodes = self._past_failures = 0
        self.kernel = self._build()
        self.target: Target = context.incumbent.target
        self._has_ceilings = False

    @property
    def work(self) -> int:
        return self._past_work + WORK_PER_STEP * self.kernel.search.work

    @property
    def nodes(self) -> int:
        return self._past_nodes + self.kernel.search.nodes

    @property
    def failures(self) -> int:
        return self._past_failures + self.kernel.search.failures

    def _build(self) -> LearningKernel:
        context = self._context
        checkpoint = context.controls.checkpoint
        program = context.job.learning_program(checkpoint)
        if self._precedence is not None:
            program = self._precedence.imposed_on(program)
        return build_learning(program, context.seed, checkpoint, self._spare)

    def catch_up(self) -> bool:
        """Takes on the incumbent's target and best solution. False if nothing has changed."""
        target, best = self._incumbent.target, self._incumbent.best
        if target is self.target and self._has_ceilings:
            return False
        if self._has_ceilings and not target.narrows(self.target):
            self._past_work, self._past_nodes = self.work, self.nodes
            self._past_failures = self.failures
            self.kernel, self._best = self._build(), None
        self.target, self._has_ceilings = target, True
        if best is not None and best != self._best:
            # The search learns the values of its own variables before the ceiling rules them out.
            self._best = best
            like = best if self._precedence is None else self._precedence.relabelled(best)
            self.assume(self.kernel.conditions(like))
            self.advance(self.work + REPLAY_WORK_PER_TERM * self._context.job.size, REPLAY_FAILURES)
        self.assume([])
        for variable, ceiling in zip(self.kernel.criteria, target.ceilings, strict=True):
            self.kernel.search.require_any([(variable, "<=", ceiling)])
        return True

    def charge(self, work: int) -> None:
        """Counts work that was done outside the kernel."""
        self._past_work += work

    def assume(self, conditions: Sequence[Condition]) -> None:
        self._past_work += WORK_PER_CONDITION * len(conditions)
        self.kernel.search.assume(conditions)

    def run(self, until_work: int, failures: int | None = None) -> Pause:
        """Passes on whatever the search finds or proves."""
        target, search = self.target, self.kernel.search
        pause = self.advance(until_work, failures)
        if pause == Pause.FOUND:
            self._offer(self.kernel.codes())
        elif pause == Pause.EXHAUSTED and not search.core:
            self._incumbent.report_exhausted(target)
        else:
            floor, _ = search.bounds(self.kernel.criteria[target.criterion])
            self._incumbent.report_bound(target, floor)
        return pause

    def advance(self, until_work: int, failures: int | None) -> Pause:
        """Like `run`, but it tells the incumbent nothing."""
        search, controls = self.kernel.search, self._context.controls
        self._past_work += WORK_PER_CALL
        search.work_limit = search.work + max(1, until_work - self.work) // WORK_PER_STEP
        limit = UNLIMITED if failures is None else search.failures + failures
        while True:
            controls.checkpoint()
            pause = search.advance(min(SLICE_SECONDS, controls.seconds_left), limit)
            if pause != Pause.TIME_UP or search.work >= search.work_limit:
                return pause

    def _offer(self, codes: Sequence[int]) -> None:
        # With rounded losses, the kernel may accept what the exact check does not, or ties with.
        rounds = bool(self.kernel.program.losses.rounding)
        self._past_work += WORK_PER_CONDITION * len(codes)
        if self._incumbent.offer(codes, sure=not rounds):
            self._best = tuple(codes)
        elif rounds:
            self.kernel.search.require_any(self.kernel.conditions(codes, "!="))
