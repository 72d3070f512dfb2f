"""The ways into the import dialog: the menu, and a file dropped on the window."""

from contextlib import suppress
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal

from holgura import HolguraError
from holgura.importing import guess_plan, read_sheet, read_workbook
from holgura_desktop.common import dialogs
from holgura_desktop.common.background import AbandonedError
from holgura_desktop.common.text import tr
from holgura_desktop.common.waiting import wait_for
from holgura_desktop.document.document import Document
from holgura_desktop.document.storage import Storage
from holgura_desktop.shell.shell import Shell

_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xls", ".ods")


class ImportCommand(QObject):
    """A file whose headings are not those of variables or constraints goes to `workbook_wanted`."""

    imported = Signal()
    workbook_wanted = Signal(object, object)

    def __init__(self, shell: Shell, document: Document, storage: Storage) -> None:
        super().__init__(shell)
        self._shell, self._document, self._storage = shell, document, storage
        tip = tr("Add tables, variables, constraints or data from a CSV file or a workbook")
        shell.add_command("file/import", tr("&Import…"), tip, self._choose, "Ctrl+I")

    def open_or_import(self, path: Path) -> None:
        if path.suffix.lower() in _SUFFIXES:
            self._import(path)
        else:
            self._storage.open(path)

    def _choose(self) -> None:
        if path := dialogs.ask_file_to_import(self._shell, self._storage.suggested_path().parent):
            self._import(path)

    def _import(self, path: Path) -> None:
        with suppress(AbandonedError):
            if wait_for(self._shell, tr("Reading…"), partial(_lists_items, path)):
                self.import_sheet(path)
            else:
                self.workbook_wanted.emit([path], "" if self._document.in_use else None)

    def import_sheet(self, path: Path) -> None:
        # Loaded on first use, which keeps the readers out of the window's start.
        from holgura_desktop.importing.dialog import ImportDialog

        dialog = ImportDialog(self._shell, self._document, path)
        dialog.accepted.connect(self.imported)
        dialog.as_tables_wanted.connect(lambda: self.workbook_wanted.emit([path], ""))
        dialog.open()


def _lists_items(path: Path) -> bool:
    try:
        sheet = read_sheet(path, lambda _: None)
    except HolguraError:
        # Only the other dialog can ask about a code page. This one explains any other fault.
        with suppress(HolguraError):
            return not read_workbook(path).questions
        return True
    with suppress(HolguraError):
        plan = guess_plan(sheet)
        return len(sheet.sheet_names) < 2 or "domain" in plan.roles or "formula" in plan.roles
    return False
