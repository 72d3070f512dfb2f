"""Asks where a picture of the model should go, and writes it."""

from holgura.base.errors import HolguraError
from holgura_desktop.common import dialogs
from holgura_desktop.common.pictures import Picture, export_picture
from holgura_desktop.common.text import tr
from holgura_desktop.document.storage import Storage
from holgura_desktop.shell.shell import Shell
from holgura_desktop.translation.core_messages import error_text


class PictureExport:
    def __init__(self, shell: Shell, storage: Storage) -> None:
        self._shell, self._storage = shell, storage

    def __call__(self, picture: Picture, file_name: str = "{title}") -> None:
        kinds = {".png": tr("PNG pictures"), ".svg": tr("SVG drawings")}
        suggestion = self._storage.suggested_path(wording=file_name)
        if path := dialogs.ask_file_to_write(
            self._shell, tr("Export a picture"), suggestion, kinds
        ):
            try:
                export_picture(picture, path)
            except HolguraError as error:
                self._shell.banners.post("file", error_text(error), error=True)
            else:
                self._shell.notify(tr("Wrote {path}").format(path=path))
