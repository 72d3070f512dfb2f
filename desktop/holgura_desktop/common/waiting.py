"""Slow work whose result is needed before anything else may happen, such as reading a file."""

import threading
from collections.abc import Callable
from concurrent.futures import Future
from typing import TypeVar

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QDialog, QProgressBar, QWidget

from holgura_desktop.common.background import AbandonedError, Checkpoint
from holgura_desktop.common.text import tr
from holgura_desktop.common.widgets import Label, button, column, row

T = TypeVar("T")

# A dialog for a shorter wait would only flash.
UNNOTICED_SECONDS = 0.25


class WaitDialog(QDialog):
    """Modal, so that the model cannot be edited under the work. It closes once that has ended."""

    def __init__(
        self, parent: QWidget, text: str, thread: threading.Thread, can_cancel: bool
    ) -> None:
        super().__init__(parent)
        self._can_cancel = can_cancel
        self.setWindowTitle(tr("Holgura"))
        self.setMinimumWidth(360)
        self.cancel = button(tr("Cancel"), tr("Stop waiting, and change nothing"), self.reject)
        busy = QProgressBar(maximum=0, textVisible=False)
        column(self, Label(text), busy, row(None, None, self.cancel), margin=14).setSpacing(10)
        self.cancel.setEnabled(can_cancel)
        self._timer = QTimer(self, interval=20)
        self._timer.timeout.connect(lambda: None if thread.is_alive() else self.accept())
        self.finished.connect(self._timer.stop)
        self._timer.start()

    def reject(self) -> None:
        if self._can_cancel:
            super().reject()


def wait_for(parent: QWidget, text: str, work: Callable[[], T], *, can_cancel: bool = True) -> T:
    """Returns or raises as `work` does, or raises `AbandonedError` if the user cancels.

    The work must not touch Qt objects. If cancelled it runs on, so it must then change nothing.
    """
    outcome: Future[T] = Future()

    def run() -> None:
        try:
            outcome.set_result(work())
        except Exception as error:  # Raised again on the GUI thread.
            outcome.set_exception(error)

    thread = threading.Thread(target=run, name="holgura-awaited", daemon=True)
    thread.start()
    thread.join(UNNOTICED_SECONDS)
    if thread.is_alive():
        dialog = WaitDialog(parent, text, thread, can_cancel)
        ended = dialog.exec()
        dialog.deleteLater()
        if not ended:
            raise AbandonedError
    return outcome.result(timeout=0)


def wait_or_abandon(parent: QWidget, text: str, work: Callable[[Checkpoint], T]) -> T:
    """As `wait_for`, for work that takes a checkpoint, and so ends soon after Cancel."""
    abandoned = threading.Event()

    def checkpoint() -> None:
        if abandoned.is_set():
            raise AbandonedError

    try:
        return wait_for(parent, text, lambda: work(checkpoint))
    finally:
        abandoned.set()
