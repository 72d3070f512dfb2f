"""The kernel's learning search as a worker.

It takes turns between ways of choosing decisions, which all share what any of them has learnt.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from holgura.engines.kernel.learning.assembly import Condition, LearningKernel, build_learning
from holgura.engines.kernel.search import Pause
from holgura.solving.incumbent import Target
from holgura.solving.worker import MILLISECOND, Context, Worker

WORK_PER_STEP = 5
WORK_PER_CALL = 10_000
WORK_PER_CONDITION = 300
SLICE_SECONDS = 0.04
UNLIMITED = 2**64 - 1
# A leap of the objective, or the replay of a solution, is given up after this many failures.
BRIEF_FAILURES = 200
FIRST_ROUND = 30 * MILLISECOND
ROUND_GROWTH = 1.3


@dataclass(frozen=True, slots=True)
class Strategy:
    """`share` is its part of each round. For the rest, see `LearningSearch`."""

    share: float
    by_activity: bool = True
    follows_solution: bool = True
    given_order: bool = False
    restart_unit: int = 0


STRATEGIES = (
    Strategy(0.25, by_activity=False, given_order=True, restart_unit=200),
    Strategy(0.4, given_order=True, restart_unit=50),
    Strategy(0.1, by_activity=False, restart_unit=50),
    Strategy(0.25, follows_solution=False),
)


class Learner:
    """A learning search that keeps up with the incumbent."""

    def __init__(self, context: Context) -> None:
        self._context, self._incumbent = context, context.incumbent
        self._best: Sequence[int] | None = None
        self._past_work = self._past_nodes = self._past_failures = 0
        self.kernel = self._build()
        self.target: Target | None = None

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
        return build_learning(context.job.program(checkpoint), context.seed, checkpoint)

    def catch_up(self) -> bool:
        """Takes on the incumbent's target and best solution. False if nothing has changed."""
        target, best = self._incumbent.target, self._incumbent.best
        if target is self.target:
            return False
        if self.target is not None and not target.narrows(self.target):
            self._past_work, self._past_nodes = self.work, self.nodes
            self._past_failures = self.failures
            self.kernel, self._best = self._build(), None
        self.target = target
        if best is not None and best != self._best:
            # The search learns the values of its own variables before the ceiling rules them out.
            self._best = best
            self.assume(self.kernel.conditions(best))
            self._advance(self.work + self._context.job.size * 1000, BRIEF_FAILURES)
        self.assume([])
        for variable, ceiling in zip(self.kernel.criteria, target.ceilings, strict=True):
            self.kernel.search.require_any([(variable, "<=", ceiling)])
        return True

    def assume(self, conditions: Sequence[Condition]) -> None:
        self._past_work += WORK_PER_CONDITION * len(conditions)
        self.kernel.search.assume(conditions)

    def run(self, until_work: int, failures: int | None = None) -> Pause:
        """Passes on whatever the search finds or proves."""
        target, search = self.target, self.kernel.search
        assert target is not None
        pause = self._advance(until_work, failures)
        if pause == Pause.FOUND:
            self._offer(self.kernel.codes())
        elif pause == Pause.EXHAUSTED and not search.core:
            self._incumbent.report_exhausted(target)
        else:
            floor, _ = search.bounds(self.kernel.criteria[target.criterion])
            self._incumbent.report_bound(target, floor)
        return pause

    def _advance(self, until_work: int, failures: int | None) -> Pause:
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


class LearningWorker(Worker):
    """While solutions come cheaply, it asks each to be better by a leap that doubles."""

    def __init__(self, context: Context) -> None:
        self._incumbent = context.incumbent
        self._learner = Learner(context)
        self._turn = context.seed - 1
        self._round = float(FIRST_ROUND)
        self._turn_ends = 0
        self._leap = 1
        self._leaping = False
        self._failures_at_start = 0

    def advance(self, work: int) -> int:
        learner, started = self._learner, self._learner.work
        try:
            while learner.work < started + work and not self._incumbent.closed:
                self._step(started + work)
        finally:
            self.nodes, self.failures = learner.nodes, learner.failures
        return learner.work - started

    def _step(self, until_work: int) -> None:
        learner = self._learner
        if learner.catch_up():
            self._aim()
        if learner.work >= self._turn_ends:
            self._next_strategy()
        left = self._failures_at_start + BRIEF_FAILURES - learner.failures
        pause = learner.run(until_work, max(1, left) if self._leaping else None)
        if pause == Pause.FOUND:
            cheap = learner.failures - self._failures_at_start < BRIEF_FAILURES
            self._leap = 2 * self._leap if cheap else 1
        elif pause != Pause.TIME_UP:
            self._leap = self._leap // 2 if pause == Pause.EXHAUSTED else 1
            self._aim()

    def _aim(self) -> None:
        learner, target = self._learner, self._learner.target
        assert target is not None
        variable = learner.kernel.criteria[target.criterion]
        floor, ceiling = learner.kernel.search.bounds(variable)
        floor = max(floor, self._incumbent.floors[target.criterion])
        hope = max(ceiling + 1 - self._leap, (floor + ceiling) // 2)
        self._leaping = hope < ceiling
        self._leap = max(1, ceiling + 1 - hope)
        self._failures_at_start = learner.failures
        learner.assume([(variable, "<=", hope)] * self._leaping)

    def _next_strategy(self) -> None:
        kernel = self._learner.kernel
        search = kernel.search
        self._turn = (self._turn + 1) % len(STRATEGIES)
        if self._turn == 0:
            self._round *= ROUND_GROWTH
        strategy = STRATEGIES[self._turn]
        self._turn_ends = self._learner.work + int(strategy.share * self._round)
        # A first descent that has not failed yet is left to finish.
        if search.failures:
            search.restart()
        search.by_activity, search.restart_unit = strategy.by_activity, strategy.restart_unit
        search.follows_solution = strategy.follows_solution
        search.brancher = (strategy.given_order and kernel.given) or kernel.adaptive
