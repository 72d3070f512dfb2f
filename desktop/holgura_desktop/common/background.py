"""Slow work, kept off the thread that draws."""

import gc
import math
import threading
import time
from collections.abc import Callable
from typing import Any, TypeVar

from PySide6.QtCore import QObject, QTimer

T = TypeVar("T")
Checkpoint = Callable[[], None]
_MOST_SEARCHED = 30_000
_HELD_POLL_SECONDS = 0.02
_LONGEST_POLL_MILLISECONDS, _PULSE_MILLISECONDS = 10, 15
# The window is behind once its pulse is this late. Others wait no longer than the second figure,
# since the window may itself be waiting for them.
_LATE_SECONDS, _OVERDUE_SECONDS = 0.04, 0.4
_GIVING_WAY_POLL_SECONDS = 0.005


class AbandonedError(Exception):
    """Raised by a checkpoint once nobody wants the work any more."""


class Pulse(QTimer):
    """While it runs, other threads can tell that the window is behind, and `give_way`.

    Each call between Qt and Python queues for the GIL, so a repaint beside two threads that are
    setting a problem up takes three times as long, and Stop waits for it.
    """

    last = -math.inf

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent, interval=_PULSE_MILLISECONDS)
        self.timeout.connect(self._beat)

    def set_running(self, running: bool) -> None:
        self.start() if running else self.stop()
        Pulse.last = time.monotonic() if running else -math.inf

    def _beat(self) -> None:
        Pulse.last = time.monotonic()


def give_way() -> None:
    while _LATE_SECONDS < time.monotonic() - Pulse.last < _OVERDUE_SECONDS:
        time.sleep(_GIVING_WAY_POLL_SECONDS)


class _Job:
    held_until = 0.0

    def __init__(self, work: Callable[[Checkpoint], object]) -> None:
        self.work = work
        self.abandoned = False
        self.result: object = None
        self.error: Exception | None = None
        self.thread = threading.Thread(target=self._run, name="holgura-worker", daemon=True)

    def _run(self) -> None:
        try:
            self.result = self.work(self._checkpoint)
        except Exception as error:  # Raised again on the GUI thread.
            self.error = error

    def _checkpoint(self) -> None:
        if not self.abandoned:
            give_way()
        while not self.abandoned and time.monotonic() < _Job.held_until:
            time.sleep(_HELD_POLL_SECONDS)
        if self.abandoned:
            raise AbandonedError


def hold_jobs(seconds: float) -> None:
    """Jobs wait at their checkpoints for this long, and leave the interpreter to what is urgent."""
    _Job.held_until = time.monotonic() + seconds


class Worker(QObject):
    """Runs one job at a time; a new job replaces the one before, whose result is dropped.

    `work` must not touch Qt objects. `done` and `failed` are called on the GUI thread.
    """

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._running: _Job | None = None
        self._waiting: _Job | None = None
        self._done: Callable[[Any], None] | None = None
        self._failed: Callable[[Exception], None] | None = None
        self._timer = QTimer(self)
        self._timer.timeout.connect(self._poll)

    @property
    def busy(self) -> bool:
        return self._timer.isActive()

    def submit(
        self,
        work: Callable[[Checkpoint], T],
        done: Callable[[T], None],
        failed: Callable[[Exception], None] | None = None,
    ) -> None:
        self.cancel()
        self._waiting, self._done, self._failed = _Job(work), done, failed
        self._timer.start(1)
        self._poll()

    def cancel(self) -> None:
        self._waiting = None
        if self._running is not None:
            self._running.abandoned = True

    def shut_down(self) -> None:
        """Waits, so that the job can clean up after itself before the program ends."""
        self.cancel()
        self._timer.stop()
        if self._running is not None:
            self._running.thread.join(2)

    def _poll(self) -> None:
        ended = self._running
        if ended is not None and ended.thread.is_alive():
            # Most jobs take a moment, so the polls begin close together and then thin out.
            self._timer.setInterval(min(self._timer.interval() + 1, _LONGEST_POLL_MILLISECONDS))
            return
        self._running, self._waiting = self._waiting, None
        if self._running is not None:
            self._running.thread.start()
            return
        self._timer.stop()
        if ended is None or ended.abandoned or self._done is None:
            return
        if ended.error is None:
            self._done(ended.result)
        elif self._failed is not None:
            self._failed(ended.error)
        else:
            raise ended.error


class GuiThreadCollector(QObject):
    """Collects garbage on a timer instead of on whichever thread happens to allocate.

    A Qt object that is destroyed on a worker thread crashes the program.
    """

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        gc.disable()
        self._timer = QTimer(self, interval=500)
        self._timer.timeout.connect(self.collect)
        self._timer.start()

    def collect(self) -> None:
        counts, thresholds = gc.get_count(), gc.get_threshold()
        due = [age for age in range(3) if counts[age] > thresholds[age]]
        if counts[0] > _MOST_SEARCHED:
            # So many new objects are a large model, and searching them would hold up Cancel.
            # Freezing and thawing makes them old at no cost, to be searched with the old ones.
            gc.freeze()
            gc.unfreeze()
        elif due:
            gc.collect(max(due))
