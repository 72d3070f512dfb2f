"""Runs one problem on several threads or on a cluster. Only this thread writes to the run's log.

`all` and `count` are split into pieces from the start. `first` and `best` begin as a portfolio,
which is good at finding solutions; when that stalls, some threads turn to pieces, which are
good at proofs. Whichever ends first ends the run.
"""

import os
from array import array
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from queue import Empty, SimpleQueue

from holgura.engines.kernel.compile.program import Program
from holgura.model import Settings
from holgura.presolve.losses import LogLosses
from holgura.solving.controls import Controls, InterruptedRunError
from holgura.solving.engines import Engine
from holgura.solving.log import Log
from holgura.solving.parallel.cluster import Cluster
from holgura.solving.parallel.cluster_workers import ClusterWorkers
from holgura.solving.parallel.pieces import Harvest, Task
from holgura.solving.parallel.pool import Pool
from holgura.solving.parallel.portfolio import Member, member_settings
from holgura.solving.parallel.workers import ThreadWorkers, Workers

POLL_SECONDS = 0.01
# Each thread builds a kernel, so a number far above the cores would only use up the memory.
MOST_THREADS = max(8, os.cpu_count() or 1)
# A portfolio has stalled after this long, and twice as long as its last solution took.
STALL_SECONDS = 0.2


class Coordinator:
    """Without a `program`, the engine's problem cannot be split, and the portfolio runs alone."""

    def __init__(
        self,
        engine: Engine,
        settings: Settings,
        log: Log,
        cluster: Cluster | None,
    ) -> None:
        self._engine, self._program = engine, engine.program
        self._settings = replace(settings, threads=min(settings.threads, MOST_THREADS))
        self._log, self._cluster = log, cluster
        self._controls = Controls(None, log.controls)
        self._deliveries: SimpleQueue[tuple[Task, Callable[[], Harvest]] | None] = SimpleQueue()
        self._members: list[Member] = []
        self._workers: Workers | None = None
        self._pool: Pool | None = None
        self._piece_nodes = self._piece_failures = 0
        self._best: tuple[int, ...] | None = None

    def run(self) -> bool:
        """Whether the answer is proved. Raises `InterruptedRunError`."""
        settings, log = self._settings, self._log
        log.improving = settings.goal == "best"
        self._controls.begin()
        try:
            for number in range(self._portfolio_size()):
                own = member_settings(settings, number)
                self._members.append(Member(self._engine, own, self._controls, self._wake))
            while (proved := self._step()) is None:
                log.controls.checkpoint()
            return proved
        finally:
            self._wind_down()

    def _portfolio_size(self) -> int:
        if self._settings.goal in ("all", "count"):
            return 0
        return self._settings.threads if self._cluster is None else 1

    def _wake(self) -> None:
        self._deliveries.put(None)

    def _step(self) -> bool | None:
        ended = [member for member in self._members if not member.running]
        self._read_members()
        if self._settings.goal == "first" and self._log.count:
            return True
        for member in ended:
            if member.error is not None:
                raise member.error
        if any(member.proved for member in ended) or (self._pool and self._pool.finished):
            if self._log.improving and self._log.best_loss is not None:
                self._log.least_loss = self._log.best_loss
            return True
        if self._pool is None and ended and len(ended) == len(self._members):
            self._log.controls.checkpoint()
            return False
        self._deal()
        try:
            delivery = self._deliveries.get(timeout=POLL_SECONDS)
        except Empty:
            return None
        if delivery is not None:
            self._absorb(*delivery)
        return None

    def _deal(self) -> None:
        if self._pool is None and self._program is not None and self._portfolio_has_stalled():
            self._open_pool(self._program)
        if self._pool is not None and self._workers is not None:
            busy = 0 if self._cluster else sum(member.running for member in self._members)
            for task in self._pool.deal(self._workers.count - busy, self._best):
                self._workers.submit(task, lambda *delivery: self._deliveries.put(delivery))

    def _portfolio_has_stalled(self) -> bool:
        if not self._members or self._cluster is not None:
            return True
        found = self._log.improvements[-1].seconds if self._log.improvements else 0
        return self._log.controls.seconds > max(STALL_SECONDS, 2 * found)

    def _open_pool(self, program: Program) -> None:
        if self._cluster is not None:
            self._workers = ClusterWorkers(
                self._cluster, program, self._settings, self._log.controls
            )
        else:
            self._workers = ThreadWorkers(program, self._settings, self._controls)
            # Pieces can get stuck where there is no solution, and they have no heuristics.
            hunting = self._settings.goal == "first" or program.problem.semiring.accumulates
            for member in self._members[len(self._members) // (2 if hunting else 4) :]:
                member.log.controls.stop()
        self._pool = Pool(self._workers.task_seconds)

    def _read_members(self) -> None:
        log = self._log
        for member in self._members:
            for row in member.new_rows():
                self._offer(row)
            log.least_loss = max(log.least_loss, member.log.least_loss)
        log.nodes = self._piece_nodes + sum(member.log.nodes for member in self._members)
        log.failures = self._piece_failures + sum(member.log.failures for member in self._members)

    def _absorb(self, task: Task, outcome: Callable[[], Harvest]) -> None:
        assert self._pool is not None
        harvest, log, solutions = outcome(), self._log, self._log.opened
        self._pool.take_back(task, harvest)
        self._piece_nodes += harvest.nodes
        self._piece_failures += harvest.failures
        rows, width, best_loss = harvest.rows, solutions.width, harvest.best_loss
        if isinstance(solutions.losses, LogLosses):
            register = solutions.losses.register
            own = {loss: register(Fraction(exact)) for loss, exact in harvest.valuations.items()}
            column = slice(solutions.loss_column, None, width)
            rows[column] = array("q", [own[loss] for loss in rows[column]])
            best_loss = None if best_loss is None else own[best_loss]
        if self._settings.goal in ("first", "best"):
            for start in range(0, len(rows), width):
                self._offer(rows[start : start + width])
            return
        if rows:
            log.add_rows(rows)
        log.count += harvest.count
        if best_loss is not None and (log.best_loss is None or best_loss < log.best_loss):
            log.improve(best_loss)

    def _offer(self, row: "array[int]") -> None:
        log, solutions = self._log, self._log.opened
        criteria = solutions.criteria(row)
        if self._best is None or (log.improving and criteria < self._best):
            self._best = criteria
            log.add_rows(row)
            log.count += 1
            log.improve(row[solutions.loss_column], row[solutions.loss_column + 1 :])
            for member in self._members if log.improving else ():
                member.log.rival = row

    def _wind_down(self) -> None:
        """What the threads had found when they were stopped is kept."""
        self._controls.stop()
        for member in self._members:
            member.join()
        if self._workers is not None:
            self._workers.close()
        while not self._deliveries.empty():
            if (delivery := self._deliveries.get()) is not None:
                with suppress(InterruptedRunError):
                    self._absorb(*delivery)
        self._read_members()
