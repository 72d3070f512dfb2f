"""What happens when the program itself is at fault: the work is kept, and the user is told."""

import platform
import sys
import traceback
from types import TracebackType

import PySide6
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QDialog, QPlainTextEdit, QWidget

import holgura
from holgura_desktop.common.text import tr
from holgura_desktop.common.widgets import Label, button, column, row
from holgura_desktop.document.storage import Storage


class ErrorReport(QDialog):
    """Not modal, and one for all errors: a fault that repeats must not lock the window."""

    def __init__(self, window: QWidget, storage: Storage) -> None:
        super().__init__(window)
        self._storage = storage
        self.setWindowTitle(tr("Something went wrong"))
        self.resize(640, 400)
        self.report = QPlainTextEdit(readOnly=True)
        self.report.setToolTip(tr("What a developer needs to know"))
        words = tr(
            "Holgura met an error of its own. Your model is still open, with its undo history. "
            "It is wise to save it now. The report below helps to mend the fault."
        )
        buttons = row(
            None,
            button(tr("Copy the report"), tr("Put the report on the clipboard"), self._copy),
            None,
            button(tr("Save the model"), tr("Save the model"), storage.save),
            button(tr("Carry on"), tr("Close this report"), self.close),
        )
        column(self, Label(words), self.report, buttons, margin=14).setSpacing(10)

    def excepthook(
        self, kind: type[BaseException], error: BaseException, trace: TracebackType | None
    ) -> None:
        sys.__excepthook__(kind, error, trace)
        if self.isVisible():
            return
        self._storage.autosave.write_now()
        versions = (
            f"Holgura {holgura.__version__}, Python {platform.python_version()}, "
            f"PySide {PySide6.__version__}, {platform.platform()}\n\n"
        )
        self.report.setPlainText(versions + "".join(traceback.format_exception(error)))
        self.show()

    def _copy(self) -> None:
        QGuiApplication.clipboard().setText(self.report.toPlainText())
