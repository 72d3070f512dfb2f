"""Asks for the models and the cuts of a batch, and lists a line for each run."""

import re
from decimal import Decimal

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QDialog, QTreeWidget, QTreeWidgetItem, QWidget

from holgura import HolguraError
from holgura.editing.cells import parse_number
from holgura_desktop.batch.job import BatchJob, Line, Source, write_lines
from holgura_desktop.common import dialogs
from holgura_desktop.common.background import Worker
from holgura_desktop.common.text import (
    cause_text,
    number_text,
    plain_tip,
    seconds_text,
    sentence,
    shortened,
    tr,
)
from holgura_desktop.common.widgets import Label, button, column, row
from holgura_desktop.document.document import Document
from holgura_desktop.document.storage import Storage
from holgura_desktop.forms.fields import TextField
from holgura_desktop.forms.form import add_row, form_layout, optional_text
from holgura_desktop.run.cluster_choice import ClusterChoice
from holgura_desktop.run.verdict import status_words
from holgura_desktop.translation.core_messages import error_text


def _cuts(text: str) -> list[Decimal]:
    """A comma separates only before a space, since it may also be a decimal mark."""
    return [parse_number(each) for each in re.split(r",?\s+|;", text) if each]


def _texts(line: Line) -> list[str]:
    start = [line.name, optional_text(line.cut)]
    if line.count is None or line.nodes is None or line.seconds is None:
        return [*start, sentence(line.shown_fault)]
    return [
        *start,
        status_words()[line.status],
        number_text(line.count),
        optional_text(line.valuation),
        number_text(line.nodes),
        seconds_text(line.seconds),
    ]


class BatchDialog(QDialog):
    """Each model is solved with its own settings; the open model's threads run side by side."""

    def __init__(
        self, parent: QWidget, document: Document, storage: Storage, cluster: ClusterChoice
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Solve a batch"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.resize(860, 480)
        self._storage, self._cluster = storage, cluster
        self._threads = document.model.settings.threads
        self._sources: list[Source] = [(document.title, document.model)] * document.in_use
        self._job: BatchJob | None = None
        self._worker = Worker(self)
        self._ticker = QTimer(self, interval=100)
        self._ticker.timeout.connect(self._follow)
        self.table = QTreeWidget()
        self.table.setRootIsDecorated(False)
        self.table.setToolTip(tr("A line for each model at each cut"))
        figures = [tr("Solutions"), tr("Valuation"), tr("Nodes"), tr("Time")]
        self.table.setHeaderLabels([tr("Model"), tr("Cut"), tr("Result"), *figures])
        for at, width in enumerate((190, 60, 200, 90, 90, 90, 70)):
            self.table.setColumnWidth(at, width)
        self.note = Label()
        self.go = button(tr("Solve"), tr("Solve each model at each cut"), self._start, "play")
        self.halt = button(tr("Stop"), tr("Stop, and keep what was found"), self._stop, "stop")
        self.export = button(tr("Export CSV…"), tr("Save the table"), self._export)
        close = button(tr("Close"), tr("Stop, and close this window"), self.reject)
        buttons = row(None, self.go, self.halt, None, self.export, close)
        column(self, self._fields(), self.table, self.note, buttons, margin=12).setSpacing(8)
        self.go.setDefault(True)
        self.note.hide()
        self._follow()

    @property
    def busy(self) -> bool:
        return self._worker.busy

    def done(self, result: int) -> None:
        self._stop()
        self._worker.shut_down()
        super().done(result)

    def _fields(self) -> QWidget:
        self._names = Label()
        self.choose = button(tr("Choose files…"), tr("Solve these files instead"), self._choose)
        self.cuts = TextField(tr("each model's own, or such as: 0.9 0.8 0.7"))
        self.cuts.setToolTip(tr("The cuts to try, with spaces between them"))
        self.time_limit = TextField(tr("each model's own, or seconds"))
        self.time_limit.setToolTip(tr("The time that each run gets"))
        fields, models = QWidget(), QWidget()
        row(models, self._names, self.choose).setStretch(0, 1)
        rows = form_layout(fields)
        add_row(rows, tr("Models"), models)
        add_row(rows, tr("Cuts"), self.cuts)
        add_row(rows, tr("Time limit"), self.time_limit)
        return fields

    def _choose(self) -> None:
        if paths := dialogs.ask_model_files(self, self._storage.suggested_path().parent):
            self._sources = [(path.name, path) for path in paths]
            self._follow()

    def _start(self) -> None:
        try:
            cuts, typed = _cuts(self.cuts.text()), self.time_limit.text().strip()
            seconds = float(parse_number(typed)) if typed else None
        except HolguraError as error:
            self.note.say(cause_text(error), "error")
            return
        self._job = job = BatchJob(
            self._sources, cuts, seconds, self._threads, self._cluster.current()
        )
        self.table.clear()
        self.note.say(tr("Solving…"), "muted")
        self._worker.submit(lambda _: job.run(), self._end, self._end)
        self._ticker.start()
        self._follow()

    def _stop(self) -> None:
        if self._job is not None:
            self._job.stop()

    def _end(self, error: Exception | None) -> None:
        self._ticker.stop()
        self._follow()
        if error is not None and not isinstance(error, HolguraError):
            raise error
        self.note.say(cause_text(error) if error else "", "error")

    def _follow(self) -> None:
        names = ", ".join(name for name, _ in self._sources)
        self._names.setText(shortened(names, 200) or tr("No files yet"))
        for line in self._job.lines[self.table.topLevelItemCount() :] if self._job else ():
            QTreeWidgetItem(self.table, _texts(line)).setToolTip(2, plain_tip(line.shown_fault))
        self.go.setEnabled(bool(self._sources) and not self.busy)
        self.choose.setEnabled(not self.busy)
        self.halt.setEnabled(self.busy)
        self.export.setEnabled(bool(self.table.topLevelItemCount()) and not self.busy)

    def _export(self) -> None:
        suggestion = self._storage.suggested_path(".csv", tr("{title} batch"))
        path = dialogs.ask_file_to_write(
            self, self.windowTitle(), suggestion, {".csv": tr("CSV files")}
        )
        if path is None or self._job is None:
            return
        try:
            write_lines(self._job.lines, path)
        except HolguraError as error:
            self.note.say(error_text(error), "error")
        else:
            self.note.say(tr("Wrote {path}").format(path=path), "muted")
