"""One search tree that many threads or processes work on, each on pieces of its own."""

import threading
import time
from array import array
from fractions import Fraction
from functools import partial

from holgura.presolve.losses import LogLosses
from holgura.solving.incumbent import Incumbent
from holgura.solving.job import Job
from holgura.solving.log import Log
from holgura.solving.parallel.pieces import PieceSolver, Task, TaskResult
from holgura.solving.parallel.pool import Pool
from holgura.solving.scheduler import IDLE_SECONDS
from holgura.solving.worker import Context, Worker

THREAD_TASK_SECONDS = 0.1


class SplitTree:
    """Any thread may call it. Solutions go to the incumbent, or to the log if all are wanted."""

    def __init__(self, job: Job, incumbent: Incumbent, log: Log) -> None:
        self._incumbent, self._log = incumbent, log
        self._lists = job.settings.goal in ("all", "count")
        self._lock = threading.Lock()
        self._pool: Pool | None = None
        self.threads = 0
        self.finished = False

    def join(self) -> None:
        with self._lock:
            self.threads += 1

    def take(self, workers: int, task_seconds: float, most: int) -> list[Task]:
        """Tasks for some of the workers that are idle."""
        with self._lock:
            self._pool = self._pool or Pool(task_seconds)
            return self._pool.deal(workers, self._incumbent.criteria, most)

    def hand_in(self, task: Task, result: TaskResult) -> None:
        assert self._pool is not None
        solutions = self._log.opened
        if self._lists:
            self._log.queue(partial(self._record, result))
        elif result.rows:
            starts = range(0, len(result.rows), solutions.width)
            rows = (result.rows[start : start + solutions.width] for start in starts)
            best = min(rows, key=solutions.criteria)
            self._incumbent.offer(best[: solutions.loss_column], sure=True)
        with self._lock:
            self._pool.take_back(task, result)
            if self._pool.finished:
                if not self._lists and not self._incumbent.closed:
                    self._incumbent.conclude()
                self.finished = True

    def _record(self, result: TaskResult) -> None:
        log, solutions = self._log, self._log.opened
        rows, best_loss = result.rows, result.best_loss
        if isinstance(solutions.losses, LogLosses):
            register = solutions.losses.register
            own = {loss: register(Fraction(exact)) for loss, exact in result.valuations.items()}
            column = slice(solutions.loss_column, None, solutions.width)
            rows[column] = array("q", [own[loss] for loss in rows[column]])
            best_loss = None if best_loss is None else own[best_loss]
        if rows:
            log.add_rows(rows)
        log.count += result.count
        if best_loss is not None and (log.best_loss is None or best_loss < log.best_loss):
            log.improve(best_loss)

    @property
    def is_backlogged(self) -> bool:
        """Threads that list faster than the log is written must wait, or memory would fill."""
        return self._log.queued > 2 * self.threads + 2


class PieceSearch(Worker):
    """A turn is one task. It is measured by the clock, since threads never repeat exactly."""

    def __init__(self, tree: SplitTree, context: Context) -> None:
        program = context.job.program(context.controls.checkpoint)
        self._solver = PieceSolver(program, context.job.settings, context.controls)
        self._tree = tree
        tree.join()

    def advance(self, work: int) -> int:
        tree, started = self._tree, time.perf_counter_ns()
        tasks = [] if tree.is_backlogged else tree.take(tree.threads, THREAD_TASK_SECONDS, 1)
        for task in tasks:
            result = self._solver.run(task)
            self.nodes += result.nodes
            self.failures += result.failures
            tree.hand_in(task, result)
        if not tasks:
            time.sleep(IDLE_SECONDS)
        return time.perf_counter_ns() - started
