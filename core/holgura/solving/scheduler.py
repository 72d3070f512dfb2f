"""Shares the work of one thread among workers, by what each has lately gained.

This is stride scheduling: each worker has a virtual clock that advances by its work divided by
its weight, and the worker whose clock is furthest behind takes the next turn. Nothing here reads
the real clock except to stop, so the same workers with the same seed take the same turns.
"""

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from holgura.solving.worker import MILLISECOND, Context, Worker, WorkerKind

# Turns start short, because many searches are. A turn is an eighth of all the work before it.
FIRST_TURN = MILLISECOND // 5
LONGEST_TURN = 8 * MILLISECOND
# A worker keeps its full share until it has done this many times the work that brought its last
# gain. A new worker counts as having gained after `GRACE` work.
PATIENCE = 4
GRACE = 10 * MILLISECOND
# A thread whose workers all wait for another thread looks again after this long.
IDLE_SECONDS = 0.002


@dataclass(slots=True)
class Account:
    """The scheduler's record of one worker. `worker` is None before it is built and after."""

    kind: WorkerKind
    starts_at: float
    worker: Worker | None = None
    dropped: bool = False
    clock: float = 0
    work: int = 0
    work_at_gain: int = 0
    gains: int = 0

    def weight(self, run_work: int) -> float:
        kind = self.kind
        freshness = min(1.0, PATIENCE * (self.work_at_gain + GRACE) / max(1, self.work))
        warmth = min(1.0, 0.2 + run_work / kind.warm_up) if kind.warm_up else 1.0
        return warmth * (kind.idle_share + (kind.share - kind.idle_share) * freshness**2)


class Scheduler:
    """`tally` gets the nodes and the failures of each turn."""

    def __init__(
        self, kinds: Sequence[WorkerKind], context: Context, tally: Callable[[int, int], None]
    ) -> None:
        self._context, self._tally = context, tally
        size = context.job.size
        self.accounts = [Account(each, each.delay + each.delay_per_term * size) for each in kinds]
        self.work = 0
        self._now = 0.0

    def run(self, until: Callable[[], bool], *, alone: bool = True) -> None:
        """Until that holds or no worker is left. Raises `InterruptedRunError`.

        A scheduler that is not `alone` waits for other threads to make its workers ready.
        """
        while not until():
            self._context.controls.checkpoint()
            if (account := self._next()) is not None:
                self._take_turn(account)
            elif alone or all(each.dropped for each in self.accounts):
                return
            else:
                time.sleep(IDLE_SECONDS)

    def close(self) -> None:
        for account in self.accounts:
            self._drop(account)

    def _next(self) -> Account | None:
        able = [each for each in self.accounts if self._can_work(each)]
        if due := [each for each in able if each.starts_at <= self.work]:
            owed = next(filter(self._is_owed, due), None)
            return owed or min(due, key=lambda each: max(each.clock, self._now))
        # With nothing else to do, there is no reason to wait for a delay to pass.
        first = min(able, key=lambda each: each.starts_at, default=None)
        if first is not None:
            first.starts_at = self.work
        return first

    def _is_owed(self, account: Account) -> bool:
        return account.worker is not None and account.work < account.worker.claim * self.work

    def _can_work(self, account: Account) -> bool:
        if account.worker is not None:
            if account.worker.finished:
                self._drop(account)
            else:
                return account.worker.ready
        waits = account.kind.needs_solution and self._context.incumbent.best is None
        return not (account.dropped or waits)

    def _take_turn(self, account: Account) -> None:
        if account.worker is None:
            account.worker = account.kind.build(self._context)
            account.dropped = account.worker is None
            return
        worker, incumbent = account.worker, self._context.incumbent
        nodes, failures, was_owed = worker.nodes, worker.failures, self._is_owed(account)
        gains, checking = incumbent.own_tally()
        try:
            work = worker.advance(min(LONGEST_TURN, max(FIRST_TURN, self.work // 8)))
        finally:
            self._tally(worker.nodes - nodes, worker.failures - failures)
        gains_now, checking_now = incumbent.own_tally()
        work = max(work, FIRST_TURN // 20) + checking_now - checking
        self.work += work
        account.work += work
        if gains_now > gains:
            account.gains += 1
            account.work_at_gain = account.work
        if not was_owed:
            self._now = max(account.clock, self._now)
            account.clock = self._now + work / (account.weight(self.work) * worker.promise)

    @staticmethod
    def _drop(account: Account) -> None:
        worker, account.worker, account.dropped = account.worker, None, True
        if worker is not None:
            worker.close()
