"""The File menu's commands that open and save."""

from pathlib import Path

from PySide6.QtCore import QObject
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QMenu

from holgura_desktop.common.preferences import Preferences
from holgura_desktop.common.text import tr, without_mnemonics
from holgura_desktop.document.document import Document
from holgura_desktop.document.sample_groups import grouped_samples
from holgura_desktop.document.storage import Storage
from holgura_desktop.shell.shell import Shell

_Keys = QKeySequence.StandardKey


class FileCommands(QObject):
    def __init__(
        self, shell: Shell, document: Document, storage: Storage, preferences: Preferences
    ) -> None:
        super().__init__(shell)
        self._document, self._storage, self._preferences = document, storage, preferences
        add = shell.add_command
        tip = tr("Start an empty model")
        add("file/open", tr("&New"), tip, storage.new, _Keys.New, icon="file-outline")
        self.open = add(
            "file/open",
            tr("&Open…"),
            tr("Open a model"),
            storage.choose_and_open,
            _Keys.Open,
            icon="folder-open-outline",
        )
        self.recent = QMenu(tr("Open &recent"), shell)
        self.recent.aboutToShow.connect(self._list_recent)
        self.samples = QMenu(tr("Open a sa&mple"), shell)
        self.samples.aboutToShow.connect(self._list_samples)
        shell.menus.add("file/open", self.recent, self.samples)
        tip = tr("Save the model")
        self.save = add(
            "file/save", tr("&Save"), tip, storage.save, _Keys.Save, icon="content-save-outline"
        )
        tip = tr("Save the model in a new file")
        add("file/save", tr("Save &as…"), tip, storage.save_as, "Ctrl+Shift+S")
        tip = tr("Write the model as MiniZinc or as a .wcsp file, for another solver")
        self.export_model = add("file/export", tr("Export the mo&del…"), tip, storage.export_model)
        document.changed.connect(self._enable)
        self._enable()

    def _enable(self) -> None:
        self.export_model.setEnabled(
            bool(self._document.model.variables or self._document.model.decisions)
        )

    def _list_recent(self) -> None:
        self.recent.clear()
        for path in self._preferences.recent_files:
            self._offer(self.recent, f"{path.name}  ({path.parent})", path, as_copy=False)
        if self.recent.isEmpty():
            self.recent.addAction(tr("No files yet")).setEnabled(False)

    def _list_samples(self) -> None:
        for title, samples in grouped_samples() if self.samples.isEmpty() else ():
            group = self.samples.addMenu(title)
            for sample in samples:
                self._offer(group, sample.name, sample.path, as_copy=True)

    def _offer(self, menu: QMenu, text: str, path: Path, *, as_copy: bool) -> None:
        action = menu.addAction(without_mnemonics(text))
        action.triggered.connect(lambda: self._storage.open(path, as_copy=as_copy))
