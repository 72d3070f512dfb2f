"""Asks where a picture of the model should go, and writes it."""

from contextlib import nullcontext
from pathlib import Path

from PySide6.QtWidgets import QWidget

from holgura.base.errors import HolguraError
from holgura_desktop.common import dialogs
from holgura_desktop.common.pictures import Picture, export_picture
from holgura_desktop.common.preferences import Preferences
from holgura_desktop.common.text import tr
from holgura_desktop.common.theme import on_white
from holgura_desktop.document.storage import Storage
from holgura_desktop.shell.shell import Shell
from holgura_desktop.translation.core_messages import error_text


class PictureExport:
    def __init__(self, shell: Shell, storage: Storage, preferences: Preferences) -> None:
        self._shell, self._storage, self._preferences = shell, storage, preferences
        tip = tr("Export every picture in the light theme's colours, whatever the window's are")
        self.on_white = shell.add_command(
            "file/pictures", tr("Export pictures on &white"), tip, self._remember
        )
        self.on_white.setCheckable(True)
        self.on_white.setChecked(preferences.exports_on_white)

    def __call__(self, picture: Picture, file_name: str = "{title}") -> None:
        try:
            if path := self.ask_and_write(self._shell, picture, file_name):
                self._shell.notify(tr("Wrote {path}").format(path=path))
        except HolguraError as error:
            self._shell.banners.post("file", error_text(error), error=True)

    def ask_and_write(self, parent: QWidget, picture: Picture, file_name: str) -> Path | None:
        """For a window with its own place for messages. Raises `HolguraError`."""
        kinds = {".png": tr("PNG pictures"), ".svg": tr("SVG drawings")}
        suggestion = self._storage.suggested_path(wording=file_name)
        if path := dialogs.ask_file_to_write(parent, tr("Export a picture"), suggestion, kinds):
            with on_white() if self.on_white.isChecked() else nullcontext():
                export_picture(picture, path)
        return path

    def _remember(self) -> None:
        self._preferences.exports_on_white = self.on_white.isChecked()
