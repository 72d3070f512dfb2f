"""The time that an explanation may take, spent on many small runs."""

import math
import time
from collections.abc import Callable
from dataclasses import replace

from holgura.base.checkpoint import Checkpoint, never_stop
from holgura.language.problem import Problem
from holgura.model import Settings
from holgura.run import Run
from holgura.solving.parallel.cluster import Cluster
from holgura.solving.reports import Result
from holgura.solving.solutions import Solutions

_POLL_SECONDS = 0.02


class Budget:
    """When the time is up, or after `stop`, an explanation returns what it has established.

    `checkpoint` is called often, and may raise to abandon the explanation altogether.
    With a `cluster`, the runs are made there.
    """

    def __init__(
        self,
        seconds: float | None = None,
        checkpoint: Checkpoint = never_stop,
        cluster: Cluster | None = None,
    ) -> None:
        self._cluster = cluster
        self.checkpoint = checkpoint
        self._deadline = time.monotonic() + (math.inf if seconds is None else seconds)
        self._whole: Budget | None = None

    @property
    def seconds_left(self) -> float:
        own = max(0.0, self._deadline - time.monotonic())
        return own if self._whole is None else min(own, self._whole.seconds_left)

    @property
    def spent(self) -> bool:
        return not self.seconds_left

    def stop(self) -> None:
        """Safe from any thread."""
        self._deadline = -math.inf

    def insist(self) -> None:
        """A checkpoint for work that has no partial answer. Raises `TimeoutError` once spent."""
        self.checkpoint()
        if self.spent:
            raise TimeoutError

    def at_most(self, seconds: float) -> "Budget":
        part = Budget(seconds, self.checkpoint, self._cluster)
        part._whole = self
        return part

    def share(self, fraction: float) -> "Budget":
        return self.at_most(self.seconds_left * fraction)

    def solve(
        self,
        problem: Problem,
        settings: Settings,
        on_batch: Callable[[Solutions], None] | None = None,
    ) -> Result:
        """Solutions that go to `on_batch` are not kept."""
        run = Run(
            problem,
            settings,
            keep=0 if on_batch else None,
            on_batch=on_batch,
            cluster=self._cluster,
        )

        def watch() -> None:
            self.checkpoint()
            if self.spent:
                run.stop()

        watch()
        return run.supervise(watch, _POLL_SECONDS)

    def solvable(self, problem: Problem) -> bool | None:
        """None if the time did not suffice to tell or, with reals, the precision."""
        result = self.solve(without_objectives(problem), Settings(goal="first"))
        if result.status == "infeasible":
            return False
        return True if result.count and result.solutions[-1].certified else None


def without_objectives(problem: Problem) -> Problem:
    """An objective that may be undefined stays, because it rules those assignments out."""
    return replace(problem, objectives=[each for each in problem.objectives if each.term.partial])
