"""The ways into the import dialog: the menu, and a file dropped on the window."""

from pathlib import Path

from PySide6.QtCore import QObject, Signal

from holgura_desktop.common import dialogs
from holgura_desktop.common.text import tr
from holgura_desktop.document.document import Document
from holgura_desktop.document.storage import Storage
from holgura_desktop.shell.shell import Shell

_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xls")


class ImportCommand(QObject):
    imported = Signal()

    def __init__(self, shell: Shell, document: Document, storage: Storage) -> None:
        super().__init__(shell)
        self._shell, self._document, self._storage = shell, document, storage
        tip = tr("Add variables, constraints or data from a CSV file or a workbook")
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
        # Loaded on first use, which keeps the readers out of the window's start.
        from holgura_desktop.importing.dialog import ImportDialog

        dialog = ImportDialog(self._shell, self._document, path)
        dialog.accepted.connect(self.imported)
        dialog.open()
