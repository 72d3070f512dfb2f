"""Starts and stops runs, one at a time, and looks in on the current one from the GUI thread."""

import math
import os
import time
from dataclasses import replace

from PySide6.QtCore import QObject, QTimer, Signal

from holgura import Progress, Run, Settings
from holgura.base.errors import HolguraError
from holgura.editing.edits import same_problem
from holgura.model.settings import Goal
from holgura.solving.solutions import Solutions
from holgura.solving.start import Start
from holgura_desktop.common.background import Pulse, give_way, hold_jobs
from holgura_desktop.document.checker import Checker
from holgura_desktop.document.document import Document
from holgura_desktop.run.cluster_choice import ClusterChoice

# The table holds at most this many solutions, and fewer if they are wide. Export has no limit.
MOST_ROWS = 1_000_000
MOST_CELLS = 40_000_000
# Unless the model says otherwise, a search for the best stops after so long without a better one.
IDLE_SECONDS = 30
# With fewer variables and constraints than this, one thread is done before others have started.
LEAST_SIZE_FOR_ALL_CORES = 100

# At its start and after Stop a run may end at any moment, and is looked at more often.
_POLL_MILLISECONDS, _QUICK_POLL_MILLISECONDS = 50, 5
# A smaller problem is set up in a moment, and waiting for the window would only add to its time.
_LEAST_SIZE_TO_GIVE_WAY = 1000
_MOST_SAMPLES = 600
_LONGEST_HOLD_SECONDS = 0.5


class Runner(QObject):
    """`replaced` announces another run, or none; `progressed` any news of the current one.

    The engine sends no signals: polling keeps its speed independent of the window's.
    `samples` is the progress at the polls, thinned out as it grows. `failed` carries a fault
    in the model, and whether the model is still the one that was run.
    """

    replaced = Signal()
    progressed = Signal()
    finished = Signal()
    failed = Signal(object, bool)

    def __init__(self, document: Document, checker: Checker) -> None:
        super().__init__(document)
        self.run: Run | None = None
        self.samples: list[Progress] = []
        self.out_of_date = self._stopping = False
        self._polled_at = 0.0
        self.cluster = ClusterChoice()
        self._document = document
        self._checker = checker
        self._timer = QTimer(self)
        self._timer.timeout.connect(self._poll)
        self._pulse = Pulse(self)
        document.changed.connect(self._compare_models)
        document.loaded.connect(self.clear)

    @property
    def running(self) -> bool:
        return self._timer.isActive()

    @property
    def solutions(self) -> Solutions | None:
        if self.run is None:
            return None
        result = None if self.running else self.run.result
        final = result.solutions if result else None
        return final if isinstance(final, Solutions) else self.run.solutions

    def start(self, goal: Goal | None = None) -> None:
        """A `goal` stands in for the model's own, in this run alone."""
        settings, problem = self._document.model.settings, self._checker.findings.problem
        settings = settings if goal is None else replace(settings, goal=goal)
        # These searches could not go on from where they stopped.
        is_refined = settings.pareto or settings.leximin or settings.best_count > 1
        is_refined |= settings.method == "abstraction" or bool(problem and problem.real_variables)
        if settings.idle_limit is None and not is_refined:
            settings = replace(settings, idle_limit=IDLE_SECONDS)
        size = len(problem.variables) + len(problem.constraints) if problem else 0
        left_to_us = (settings.goal, settings.threads, settings.seed) == ("best", 1, 0)
        if left_to_us and not is_refined and size >= LEAST_SIZE_FOR_ALL_CORES:
            settings = replace(settings, threads=os.cpu_count() or 1)
        self._launch(settings)

    def go_on(self) -> None:
        """Searches again from the best that the last run found, with twice the patience."""
        run = self.run
        if run is not None and run.result is not None and run.result.solutions:
            best = run.result.solutions[-1]
            patience = 2 * (run.settings.idle_limit or 0)
            self._launch(replace(run.settings, idle_limit=patience), best.values | best.others)

    def _launch(self, settings: Settings, start: Start | None = None) -> None:
        if self.running:
            return
        model, problem = self._document.model, self._checker.findings.problem
        width = len(problem.variables if problem else model.variables) + 1
        keep = max(1, min(MOST_ROWS, MOST_CELLS // width))
        self.run = Run(
            model,
            settings,
            keep=keep,
            cluster=self.cluster.current(),
            start=start,
            on_checkpoint=give_way,
        )
        self.samples, self.out_of_date, self._stopping = [], False, False
        self._timer.start(_QUICK_POLL_MILLISECONDS)
        self.replaced.emit()
        self.progressed.emit()
        self._polled_at = time.monotonic()
        size = width + len(problem.constraints) if problem else math.inf
        size += sum(len(each.table.rows) for each in model.constraints if each.table)
        self._pulse.set_running(size >= _LEAST_SIZE_TO_GIVE_WAY)
        self.run.start()

    def stop(self) -> None:
        if self.run is not None and self.running:
            hold_jobs(_LONGEST_HOLD_SECONDS)
            self.run.stop()
            self._stopping = True
            self._timer.start(_QUICK_POLL_MILLISECONDS)

    def clear(self) -> None:
        """Stops the run and forgets it."""
        self._pulse.set_running(False)
        if self.run is not None:
            self.run.stop()
            self.run.wait(1)
        self._timer.stop()
        self.run, self.samples, self.out_of_date = None, [], False
        self.replaced.emit()
        self.progressed.emit()

    def _poll(self) -> None:
        run = self.run
        assert run is not None
        # Read first, so that the sample taken next is complete if the run has ended.
        ended, now = run.finished, time.monotonic()
        if not ended:
            if 1000 * (now - self._polled_at) < _POLL_MILLISECONDS * 0.9:
                return
            self._timer.setInterval(
                _QUICK_POLL_MILLISECONDS if self._stopping else _POLL_MILLISECONDS
            )
        self._polled_at = now
        self._sample(run.progress())
        if ended:
            self._timer.stop()
            self._pulse.set_running(False)
        if ended and run.error is not None and not run.solutions:
            self.clear()
        self.progressed.emit()
        if isinstance(run.error, HolguraError) and ended:
            self.failed.emit(run.error, same_problem(run.model, self._document.model))
        elif run.error is not None and ended:
            raise run.error
        elif ended:
            self.finished.emit()
            hold_jobs(0)

    def _sample(self, progress: Progress) -> None:
        samples = self.samples
        if len(samples) > 1 and samples[-1].seconds - samples[-2].seconds < (
            progress.seconds / _MOST_SAMPLES
        ):
            samples.pop()
        samples.append(progress)
        if len(samples) > 2 * _MOST_SAMPLES:
            del samples[1:-1:2]

    def _compare_models(self) -> None:
        out_of_date = self.run is not None and not same_problem(
            self.run.model, self._document.model
        )
        if out_of_date != self.out_of_date:
            self.out_of_date = out_of_date
            self.progressed.emit()
