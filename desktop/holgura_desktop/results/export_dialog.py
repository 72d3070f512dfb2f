"""The dialog that exports the solutions."""

from pathlib import Path

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtWidgets import QDialog, QProgressBar, QWidget

from holgura.base.errors import HolguraError
from holgura.formats.export.solution_export import ExportFormat
from holgura_desktop.common import dialogs
from holgura_desktop.common.background import Worker
from holgura_desktop.common.preferences import Preferences
from holgura_desktop.common.text import sentences, solutions_text, tr
from holgura_desktop.common.widgets import Label, button, column, row
from holgura_desktop.forms.fields import CheckField, ChoiceField
from holgura_desktop.results.export_job import ExportJob
from holgura_desktop.translation.core_messages import error_text


class ExportDialog(QDialog):
    """Asks how, then where, and stays open with a progress bar until the file is whole."""

    exported = Signal(str)

    def __init__(
        self,
        parent: QWidget,
        job: ExportJob,
        suggestion: Path,
        preferences: Preferences,
        *,
        stale: bool,
    ) -> None:
        super().__init__(parent)
        self._preferences = preferences
        self._job = job
        self._suggestion = suggestion
        self._worker = Worker(self)
        self._formats: dict[ExportFormat, str] = {
            "csv": tr("CSV with commas"),
            "csv-semicolon": tr("CSV with semicolons and decimal commas"),
            "xlsx": tr("Excel workbook (XLSX)"),
        }
        self.setWindowTitle(tr("Export solutions"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setMinimumWidth(400)
        self.format = ChoiceField({str(key): words for key, words in self._formats.items()})
        self.format.setToolTip(tr("Choose semicolons if your spreadsheet writes 0,5 for a half"))
        self.format.display(preferences.choice("solutions-format", list(self._formats)))
        self.violations = CheckField(tr("Add each soft constraint's violation"))
        self.violations.setToolTip(tr("One more column per soft constraint"))
        self.fault = Label(tone="error")
        self._progress = QProgressBar(maximum=1000, textVisible=False)
        self.go = button(tr("Export…"), tr("Choose the file and write it"), self._start)
        cancel = button(tr("Cancel"), tr("Write nothing"), self.reject)
        buttons = row(None, None, cancel, self.go)
        words = Label(self._summary(stale))
        parts = (words, self.format, self.violations, self.fault, self._progress, None, buttons)
        column(self, *parts, margin=14).setSpacing(10)
        self.go.setDefault(True)
        self.fault.hide()
        self._set_busy(False)
        ticker = QTimer(self, interval=100)
        ticker.timeout.connect(self._show_progress)
        ticker.start()

    def done(self, result: int) -> None:
        self._worker.shut_down()
        super().done(result)

    def _summary(self, stale: bool) -> str:
        words = tr("{solutions}, in the table's order.")
        if self._job.solves_again:
            words = tr(
                "{solutions}, in the order found. "
                "The table holds only some, so the search runs again."
            )
        caveat = tr("They belong to the model as it was when it was solved.") if stale else ""
        return sentences(words.format(solutions=solutions_text(self._job.total)), caveat)

    def _start(self) -> None:
        format = list(self._formats)[self.format.currentIndex()]
        suffix = ".xlsx" if format == "xlsx" else ".csv"
        suggestion = self._suggestion.with_name(self._suggestion.name + suffix)
        kinds = {suffix: ""} | {".csv": tr("CSV files"), ".xlsx": tr("Workbooks")}
        path = dialogs.ask_file_to_write(self, self.windowTitle(), suggestion, kinds)
        if path is None:
            return
        if path.suffix.lower() != suffix:
            format = "csv" if format == "xlsx" else "xlsx"
            self.format.display(format)
        self._preferences.set_choice("solutions-format", format)
        job, violations = self._job, self.violations.isChecked()
        self.fault.say("")
        self._set_busy(True)
        self._worker.submit(
            lambda check: job.write(path, format, violations, check),
            lambda rows: self._succeed(rows, path),
            self._fail,
        )

    def _show_progress(self) -> None:
        self._progress.setValue(1000 * self._job.written // max(self._job.total, 1))

    def _set_busy(self, busy: bool) -> None:
        self._progress.setVisible(busy)
        for control in (self.format, self.violations, self.go):
            control.setEnabled(not busy)

    def _succeed(self, rows: int, path: Path) -> None:
        solutions = solutions_text(rows)
        self.exported.emit(tr("Wrote {solutions} to {path}").format(solutions=solutions, path=path))
        self.accept()

    def _fail(self, error: Exception) -> None:
        self._set_busy(False)
        if not isinstance(error, HolguraError):
            raise error
        self.fault.say(error_text(error))
