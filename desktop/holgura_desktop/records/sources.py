"""Notices when a workbook that tables were read from changes, and reads it again."""

from contextlib import suppress
from datetime import date
from functools import partial
from pathlib import Path

from PySide6.QtCore import QDate, QFileSystemWatcher, QLocale, QObject, QTimer

from holgura import HolguraError, Model
from holgura.editing.layout import complete_layout
from holgura.importing import import_workbook
from holgura.importing.coverage import Overrun, overruns
from holgura.importing.refreshing import edited_tables, is_loss, reread, source_paths, source_state
from holgura_desktop.common import dialogs
from holgura_desktop.common.background import AbandonedError, Checkpoint, Worker
from holgura_desktop.common.text import sentence, tr
from holgura_desktop.common.waiting import wait_or_abandon
from holgura_desktop.document.document import Document
from holgura_desktop.shell.banners import Choice
from holgura_desktop.shell.shell import Shell
from holgura_desktop.translation.core_messages import error_text, message_text

# A spreadsheet saves in several steps, and the file is whole only after the last.
_SETTLING_MILLISECONDS = 500
_MOST_LINES = 12


class Sources(QObject):
    def __init__(self, shell: Shell, document: Document) -> None:
        super().__init__(shell)
        self._shell, self._document = shell, document
        self._known: set[tuple[str, str]] = set()
        self._worker = Worker(self)
        self._watcher = QFileSystemWatcher(self)
        self._settled = QTimer(self, singleShot=True, interval=_SETTLING_MILLISECONDS)
        tip = tr("Read the tables again from their workbook, and say what changed")
        self.command = shell.add_command(
            "file/import", tr("Re&fresh the tables"), tip, self.refresh, "Ctrl+R", icon="refresh"
        )
        self.command.setEnabled(False)
        for signal in (self._watcher.fileChanged, self._watcher.directoryChanged):
            signal.connect(lambda: self._settled.start())
        self._settled.timeout.connect(self._look)
        document.changed.connect(self._follow)

    def _follow(self) -> None:
        sources = (table.source for table in self._document.model.records if table.source)
        known = {(source.path, source.digest) for source in sources}
        self._shell.banners.withdraw("refreshed", "later dates")
        if known != self._known:
            self._known = known
            self.command.setEnabled(bool(known))
            self._shell.banners.withdraw("source")
            self._look()

    def _look(self) -> None:
        """A file that is saved by replacing it is a new file to watch, so its folder is watched."""
        if watched := self._watcher.files() + self._watcher.directories():
            self._watcher.removePaths(watched)
        paths = [Path(path) for path in source_paths(self._document.model)]
        if present := {
            str(each) for path in paths for each in (path, path.parent) if each.exists()
        }:
            self._watcher.addPaths(list(present))
            self._worker.submit(partial(_changed_sources, self._document.model), self._announce)

    def _announce(self, changed: list[str]) -> None:
        if not changed:
            self._shell.banners.withdraw("source")
        elif "source" not in self._shell.banners.messages:
            text = tr("{name} has changed since its tables were read.").format(
                name=Path(changed[0]).name
            )
            self._shell.banners.post(
                "source",
                text,
                Choice(tr("Refresh"), self.command.statusTip() or tr("Refresh"), self.refresh),
            )

    def refresh(self, answers: dict[str, str] | None = None) -> None:
        try:
            with suppress(AbandonedError):
                self._refresh(answers or {})
        except HolguraError as error:
            text = tr("{fault}. The tables stay as they are.").format(
                fault=sentence(error_text(error))
            )
            self._shell.banners.post("source", text, error=True)

    def _refresh(self, answers: dict[str, str]) -> None:
        model, banners = self._document.model, self._shell.banners
        book = wait_or_abandon(self._shell, tr("Reading…"), partial(reread, model, answers))
        for question in book.questions[:1]:
            choices = [
                Choice(
                    message_text(text),
                    message_text(question.where),
                    partial(self.refresh, answers | {question.key: key}),
                )
                for key, text in list(question.options.items())[:4]
            ]
            banners.post("source", message_text(question.text), *choices)
            return
        updated = import_workbook(book, model, shrink=True, keep_faults=True)
        if edited := edited_tables(model, book):
            asked = tr("{names} was also edited here. Replace it with what the workbook says?")
            lost = [line for c in updated.changes if c.table in edited for line in c.lines()]
            shown = [*map(message_text, lost[:_MOST_LINES]), *["…"] * (len(lost) > _MOST_LINES)]
            asked = "\n".join([asked.format(names=", ".join(edited)), "", *shown]).strip()
            if not dialogs.confirm(self._shell, asked, tr("Replace")):
                return
        self._document.edit(tr("Refresh"), complete_layout(updated.model))
        lines = [message_text(line) for change in updated.changes for line in change.lines()]
        faults = [error_text(fault.error) for fault in book.faults[:3]]
        # What is said of titles and totals was said when the workbook was first read.
        gone = [message_text(text) for text in book.warnings if is_loss(text)]
        banners.withdraw("source")
        undo = [
            Choice(
                tr("Undo"), tr("Go back to the tables as they were"), self._document.history.undo
            )
        ]
        text = " · ".join([*faults, *lines, *gone]) or tr("Nothing changed.")
        banners.post("refreshed", text, *undo * bool(lines), error=bool(faults))
        for overrun in overruns(model, updated.model)[:1]:
            self._offer_dates(overrun)

    def _offer_dates(self, overrun: Overrun) -> None:
        first, last = map(_day_text, (overrun.following, overrun.last))
        longer = Choice(
            tr("Plan until {last}").format(last=last),
            tr("Keep the days that are planned, and add the new ones"),
            partial(self._cover, overrun, None),
        )
        onward = Choice(
            tr("Plan from {first} instead").format(first=first),
            tr("Leave the days that are planned behind. Undo brings them back."),
            partial(self._cover, overrun, overrun.following),
        )
        self._shell.banners.post(
            "later dates", sentence(message_text(overrun.text)), longer, onward
        )

    def _cover(self, overrun: Overrun, first: date | None) -> None:
        self._document.edit(tr("Change the dates"), overrun.covered(self._document.model, first))


def _day_text(day: date) -> str:
    return QLocale().toString(QDate(day.year, day.month, day.day), "d MMM")


def _changed_sources(model: Model, _: Checkpoint) -> list[str]:
    return [path for path in source_paths(model) if source_state(model, path) == "changed"]
