"""The ways in from a workbook or the clipboard, and the Tables view."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, QUrl, Signal
from PySide6.QtGui import QDesktopServices, QGuiApplication
from PySide6.QtWidgets import QDialog

from holgura import HolguraError, Model
from holgura.editing import edits
from holgura.editing.layout import complete_layout
from holgura.editing.templates.catalogue import TEMPLATES
from holgura.editing.templates.examples import write_example
from holgura.importing.books import read_pasted
from holgura_desktop.common import dialogs
from holgura_desktop.common.panel import Deferred
from holgura_desktop.common.text import sentence, tr
from holgura_desktop.document.document import Document
from holgura_desktop.document.storage import Storage
from holgura_desktop.records.panel import RecordsPanel
from holgura_desktop.records.sources import Sources
from holgura_desktop.records.workbook_dialog import WorkbookDialog
from holgura_desktop.shell.banners import Choice
from holgura_desktop.shell.shell import Shell
from holgura_desktop.translation.core_messages import error_text, message_text


class Workbooks(QObject):
    """`solve_wanted` follows a new project, and `imported` tables that were added to the open one.

    `decision_wanted` and `sheet_wanted` ask for what other parts of the window do.
    """

    solve_wanted = Signal()
    imported = Signal()
    decision_wanted = Signal()
    sheet_wanted = Signal(object)

    def __init__(self, shell: Shell, document: Document, storage: Storage) -> None:
        super().__init__(shell)
        self._shell, self._document, self._storage = shell, document, storage
        self.tables = Deferred(partial(RecordsPanel, document))
        shell.views.add(self.tables, tr("Tables"), tr("The rows of each table"), offered=False)
        tip = tr("Make a project from your own workbook")
        shell.add_command(
            "file/open",
            tr("New from a spreads&heet…"),
            tip,
            self.choose,
            "Ctrl+Shift+N",
            icon="table-arrow-right",
        )
        tip = tr("Add the cells copied from a spreadsheet, with their headings")
        shell.add_command(
            "add/sentences", tr("Table from the cli&pboard"), tip, self.paste, icon="content-paste"
        )
        self.sources = Sources(shell, document)
        document.changed.connect(self._follow)
        document.selection_changed.connect(self._follow_selection)

    def _follow(self) -> None:
        model = self._document.model
        self._shell.views.set_offered(self.tables, bool(model.records))
        if model.decisions or model.variables or not model.records:
            self._shell.banners.withdraw("next step")

    def _follow_selection(self) -> bool:
        return bool(self._document.model.records) and self.tables.panel.follow_selection()

    def show_selected_table(self) -> None:
        if self._follow_selection():
            self._shell.views.show_view(self.tables)

    def choose(self, kind: str | None = None) -> None:
        if paths := dialogs.ask_workbooks(self._shell, self._storage.suggested_path().parent):
            self.open(paths, kind)

    def open(self, paths: Sequence[Path], kind: str | None) -> None:
        dialog = WorkbookDialog(self._shell, paths, self._document.model, kind)
        dialog.made.connect(partial(self._take, dialog, paths[0].name))
        dialog.as_sheet_wanted.connect(lambda: self.sheet_wanted.emit(paths[0]))
        dialog.open()

    def _take(self, dialog: QDialog, name: str, model: Model, is_new: bool, solve: bool) -> None:
        """The dialog stays if the user goes back to save the open model first."""
        if is_new and not self._storage.open_unsaved(model):
            return
        dialog.accept()
        if not is_new:
            self._add_tables(tr("Import {name}").format(name=name), model)
        if solve:
            self.solve_wanted.emit()

    def _add_tables(self, step: str, model: Model) -> None:
        self._document.edit(step, complete_layout(model), select=())
        self.imported.emit()
        if not (model.decisions or model.variables):
            tip = tr("Say what is to be chosen for each row of a table")
            choice = Choice(tr("Add a decision"), tip, self.decision_wanted.emit)
            self._shell.banners.post(
                "next step", tr("The tables are in. What is to be decided?"), choice
            )

    def paste(self, answers: dict[str, str] | None = None) -> None:
        model, banners = self._document.model, self._shell.banners
        name = edits.fresh_name(tr("Table"), edits.taken_names(model))
        banners.withdraw("pasted")
        try:
            book = read_pasted(QGuiApplication.clipboard().text(), name, model.records, answers)
        except HolguraError as error:
            banners.post("pasted", sentence(error_text(error)), error=True)
            return
        for question in book.questions[:1]:
            choices = [
                Choice(
                    message_text(text),
                    message_text(question.text),
                    partial(self.paste, (answers or {}) | {question.key: key}),
                )
                for key, text in question.options.items()
            ]
            banners.post("pasted", message_text(question.text), *choices)
            return
        if book.records:
            self._add_tables(tr("Paste"), edits.add(model, book.records)[0])
        else:
            self._shell.notify(tr("Copy some cells in a spreadsheet first, with their headings."))

    def save_example(self, kind: str) -> None:
        title = message_text(TEMPLATES[kind].title)
        suggestion = self._storage.suggested_path().with_name(f"{title}.xlsx")
        path = dialogs.ask_file_to_write(
            self._shell, tr("Save the example workbook"), suggestion, {".xlsx": tr("Workbooks")}
        )
        if path is None:
            return
        try:
            write_example(kind, path, message_text)
        except HolguraError as error:
            self._shell.banners.post("example", sentence(error_text(error)), error=True)
            return
        self._shell.banners.post(
            "example",
            tr("{name} is saved. Put your own rows in it at any time, and refresh.").format(
                name=path.name
            ),
            Choice(
                tr("Open it"),
                tr("Open it in your spreadsheet program"),
                lambda: QDesktopServices.openUrl(QUrl.fromLocalFile(path)),
            ),
        )
        self.open([path], kind)
