"""The kernel's learning search as a worker.

It takes turns between ways of choosing decisions, which all share what any of them has learnt.
The way whose clauses span the fewest levels tends to finish first, so it gets the longest turns.
"""

import math
from dataclasses import dataclass

from holgura.engines.kernel.search import Pause
from holgura.language.ranges import INT_MAX
from holgura.language.search_order import is_bound_to_order
from holgura.solving.worker import MILLISECOND, Context, Worker
from holgura.solving.workers.learner import Learner

# A leap of the objective is given up after this many failures.
BRIEF_FAILURES = 200
FIRST_ROUND = 30 * MILLISECOND
ROUND_GROWTH = 1.2
# A strategy's turn shrinks with this power of its glue over the least, down to the floor.
GLUE_POWER = 4
LEAST_FAVOUR = 0.1
FEWEST_JUDGED_FAILURES = 20
# Nearly all proofs of public models came with a glue below 25, and most below 10.
ORDINARY_GLUE = 16
LEAST_PROMISE, GREATEST_PROMISE = 0.25, 2


@dataclass(frozen=True, slots=True)
class Strategy:
    """`share` is its part of each round. For the rest, see `LearningSearch`."""

    share: float
    by_activity: bool = True
    follows_solution: bool = True
    given_order: bool = False
    probing: bool = False
    restart_unit: int = 0


STRATEGIES = (
    Strategy(0.25, by_activity=False, given_order=True, restart_unit=200),
    Strategy(0.4, given_order=True, restart_unit=50),
    Strategy(0.1, by_activity=False, restart_unit=50),
    Strategy(0.25, follows_solution=False),
    Strategy(0.08, probing=True),
)
# For a model that must be searched in its own order.
AS_GIVEN = Strategy(math.inf, by_activity=False, given_order=True, restart_unit=2**40)


class LearningWorker(Worker):
    """It asks each solution to be better by a leap, which grows on success and shrinks if not."""

    def __init__(self, context: Context) -> None:
        self._incumbent = context.incumbent
        self._learner = Learner(context)
        self._turn = context.seed - 1
        self._round = float(FIRST_ROUND)
        self._turn_ends = 0.0
        self._glues: dict[Strategy, float] = {}
        self._counts_at_turn = (0, 0)
        self._is_bound = is_bound_to_order(context.problem.search)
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
        if pause == Pause.FOUND and not self._is_bound:
            gain = learner.target.ceiling - self._incumbent.target.ceiling
            is_first = learner.target.ceiling == INT_MAX
            self._leap = 2 if is_first else 2 * max(self._leap, gain)
        elif pause in (Pause.EXHAUSTED, Pause.GAVE_UP):
            self._leap //= 2 if pause == Pause.EXHAUSTED else 4
            self._aim()

    def _aim(self) -> None:
        learner, target = self._learner, self._learner.target
        variable = learner.kernel.criteria[target.criterion]
        floor, ceiling = learner.kernel.search.bounds(variable)
        floor = max(floor, self._incumbent.floors[target.criterion])
        hope = max(ceiling + 1 - self._leap, (floor + ceiling) // 2)
        self._leaping = hope < ceiling
        self._leap = max(1, ceiling + 1 - hope)
        self._failures_at_start = learner.failures
        learner.assume([(variable, "<=", hope)] * self._leaping)

    def _judge(self, strategy: Strategy) -> None:
        search = self._learner.kernel.search
        (failures, glue), now = self._counts_at_turn, (search.failures, search.total_glue)
        self._counts_at_turn = now
        if now[0] - failures >= FEWEST_JUDGED_FAILURES and not strategy.probing:
            mean = 1 + (now[1] - glue) / (now[0] - failures)
            self._glues[strategy] = (self._glues.get(strategy, mean) + mean) / 2
            promise = ORDINARY_GLUE / min(self._glues.values())
            self.promise = min(max(promise, LEAST_PROMISE), GREATEST_PROMISE)

    def _share_of(self, strategy: Strategy) -> float:
        if strategy not in self._glues:
            return strategy.share
        least = min(self._glues.values())
        favours = {
            each: each.share * max(LEAST_FAVOUR, (least / glue) ** GLUE_POWER)
            for each, glue in self._glues.items()
        }
        return favours[strategy] / sum(favours.values()) * sum(each.share for each in favours)

    def _next_strategy(self) -> None:
        kernel = self._learner.kernel
        search = kernel.search
        self._judge(STRATEGIES[self._turn % len(STRATEGIES)])
        self._turn = (self._turn + 1) % len(STRATEGIES)
        if self._turn == 0:
            self._round *= ROUND_GROWTH
        strategy = AS_GIVEN if self._is_bound else STRATEGIES[self._turn]
        self._turn_ends = self._learner.work + self._share_of(strategy) * self._round
        # A first descent that has not failed yet is left to finish.
        if search.failures:
            search.restart()
        search.by_activity, search.restart_unit = strategy.by_activity, strategy.restart_unit
        search.follows_solution = strategy.follows_solution
        search.probing = strategy.probing
        search.brancher = (strategy.given_order and kernel.given) or kernel.adaptive
