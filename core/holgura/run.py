"""One solve, which another thread can watch and stop."""

import threading
import time
from collections.abc import Callable

from holgura.base.errors import ModelError
from holgura.language.grounding import ground
from holgura.language.problem import Problem
from holgura.model import Model, Settings
from holgura.solving.controls import Controls, InterruptedRunError
from holgura.solving.least_broken import least_broken_of
from holgura.solving.log import Log, Observer
from holgura.solving.parallel.cluster import Cluster
from holgura.solving.reports import Improvement, Iteration, Progress, Result, Status
from holgura.solving.solutions import Solutions
from holgura.solving.start import Start, start_codes


class Run:
    """Solves a model, or a problem that is already ground, once.

    At most `keep` solutions are held in memory; the rest are still counted and still reach
    `on_batch`, which is called on the solving thread. Everything but `execute` is safe to use
    from any thread at any time. Each solving thread calls `on_checkpoint` whenever it looks at the
    clock, and may be made to wait there, so that a window can have the interpreter to itself.
    """

    def __init__(
        self,
        model: Model | Problem,
        settings: Settings | None = None,
        *,
        keep: int | None = None,
        on_batch: Callable[[Solutions], None] | None = None,
        cluster: Cluster | None = None,
        observer: Observer | None = None,
        start: Start | None = None,
        on_checkpoint: Callable[[], None] | None = None,
    ) -> None:
        self._start = start
        self._cluster = cluster
        self.model = model.model if isinstance(model, Problem) else model
        self.settings = settings or self.model.settings
        self.problem = model if isinstance(model, Problem) else None
        self.result: Result | None = None
        self.error: BaseException | None = None
        idle_limit = self.settings.idle_limit if self.settings.goal == "best" else None
        self._controls = Controls(
            self.settings.time_limit, idle_limit=idle_limit, on_checkpoint=on_checkpoint
        )
        self._log = Log(self._controls, keep, on_batch)
        self._log.observer = observer
        self._ended = threading.Event()

    @property
    def solutions(self) -> Solutions | None:
        """The growing list; None until the model has been checked and flattened."""
        return self._log.solutions

    @property
    def improvements(self) -> list[Improvement]:
        return self._log.improvements

    @property
    def iterations(self) -> list[Iteration]:
        return self._log.iterations

    @property
    def finished(self) -> bool:
        """Once true, exactly one of `result` and `error` is set."""
        return self._ended.is_set()

    def progress(self) -> Progress:
        return self._log.progress()

    def stop(self) -> None:
        """Returns at once. The run ends soon after and keeps what it found."""
        self._controls.stop()

    def start(self) -> None:
        """Runs on a new background thread."""
        threading.Thread(target=self._execute_quietly, name="holgura-run", daemon=True).start()

    def wait(self, timeout: float | None = None) -> bool:
        return self._ended.wait(timeout)

    def execute(self) -> Result:
        """Runs on this thread. Raises `ModelError` for a model that cannot be solved."""
        self._execute_quietly()
        return self.outcome()

    def supervise(self, watch: Callable[[], object], seconds: float = 0.05) -> Result:
        """Runs in the background, and calls `watch` on this thread at that interval till the end.

        Should `watch` or a signal handler raise, the run has ended when the error comes out.
        """
        self.start()
        try:
            while not self.wait(seconds):
                watch()
        except BaseException:
            self.stop()
            self.wait()
            raise
        return self.outcome()

    def outcome(self) -> Result:
        """The result of a finished run. Raises its error, if it has one."""
        if self.result is None:
            assert self.error is not None
            raise self.error
        return self.result

    def _execute_quietly(self) -> None:
        try:
            self.result = self._solve()
        except BaseException as error:  # Handed to whoever waits for the run.
            self.error = error
        finally:
            self._controls.finish()
            self._ended.set()

    def _solve(self) -> Result:
        from holgura.solving.engines import prepare

        controls, log = self._controls, self._log
        controls.begin()
        started = flattened = time.perf_counter()
        proved, interruption = False, None
        warnings: list[ModelError] = []
        try:
            if self.problem is None:
                self.problem = ground(self.model, controls.checkpoint)
            warnings += self.problem.warnings
            start = self._start
            if start is not None:
                start = start_codes(self.problem, start, warnings)
            pursuit = prepare(
                self.problem, self.settings, controls.checkpoint, cluster=self._cluster, start=start
            )
            warnings += pursuit.warnings
            log.open(pursuit.losses)
            flattened = time.perf_counter()
            proved = pursuit.pursue(log)
        except InterruptedRunError as interrupted:
            interruption = interrupted.reason
        ended = time.perf_counter()
        if log.solutions is None:
            flattened = ended
        progress = log.progress()
        status: Status
        if not progress.count:
            status = "infeasible" if proved else "unknown"
        elif log.runaways:
            status = "unbounded"
        elif not proved or self.settings.goal == "first":
            status = "satisfied"
        else:
            status = "optimal" if self.settings.goal == "best" else "complete"
        solutions, least_broken = log.listed(), None
        if not progress.count and self.settings.goal in ("first", "best"):
            least_broken = least_broken_of(self.problem, log.least_broken, is_impossible=proved)
        return Result(
            status=status,
            count=len(solutions) if self.settings.goal == "best" else progress.count,
            solutions=solutions,
            nodes=progress.nodes,
            setup_seconds=flattened - started,
            seconds=ended - flattened,
            failures=progress.failures,
            interruption=interruption,
            iterations=tuple(log.iterations),
            warnings=tuple(warning.message for warning in warnings),
            bound=progress.bound,
            objective_bounds=tuple(log.objective_bounds),
            proof="exact" if log.is_exact else "floating",
            runaways=log.runaways,
            least_broken=least_broken,
        )
