"""What the coordinator needs of a set of workers, and the kind that uses this process's threads."""

import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import Protocol

from holgura.engines.kernel.compile.program import Program
from holgura.model import Settings
from holgura.solving.controls import Controls
from holgura.solving.parallel.pieces import Harvest, PieceSolver, Task

# It is called on any thread, exactly once per task, with a function that returns or raises.
Delivery = Callable[[Task, Callable[[], Harvest]], None]


class Workers(Protocol):
    task_seconds: float

    @property
    def count(self) -> int: ...

    def submit(self, task: Task, deliver: Delivery) -> None: ...

    def close(self) -> None: ...


class ThreadWorkers:
    """Once `controls` is stopped, every task ends within a slice."""

    task_seconds = 0.25

    def __init__(self, program: Program, settings: Settings, controls: Controls) -> None:
        self.count = settings.threads
        self._make_solver = partial(PieceSolver, program, settings, controls)
        self._own = threading.local()
        self._executor = ThreadPoolExecutor(settings.threads, "holgura-piece")

    def submit(self, task: Task, deliver: Delivery) -> None:
        future = self._executor.submit(self._run, task)
        future.add_done_callback(lambda done: deliver(task, done.result))

    def _run(self, task: Task) -> Harvest:
        if not hasattr(self._own, "solver"):
            self._own.solver = self._make_solver()
        solver: PieceSolver = self._own.solver
        return solver.run(task)

    def close(self) -> None:
        self._executor.shutdown()
