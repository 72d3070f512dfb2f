"""The Lab menu. It loads the lab only when a command needs it."""

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QMenu

from holgura.base.errors import HolguraError
from holgura.editing.layout import arrange
from holgura.model import Model
from holgura_desktop.common.background import Worker
from holgura_desktop.common.text import sentence, tr
from holgura_desktop.document.document import Document
from holgura_desktop.document.picture_export import PictureExport
from holgura_desktop.document.storage import Storage
from holgura_desktop.shell.shell import Shell
from holgura_desktop.translation.core_messages import error_text

if TYPE_CHECKING:
    from holgura_desktop.lab.window import Lab


class LabCommands(QObject):
    def __init__(
        self,
        shell: Shell,
        document: Document,
        storage: Storage,
        export: PictureExport,
        text_sizes: QMenu,
    ) -> None:
        super().__init__(shell)
        self.lab: Lab | None = None
        self._shell, self._document, self._storage = shell, document, storage
        self._export, self._text_sizes = export, text_sizes
        self.worker = Worker(self)
        pages = (
            (tr("Step through &propagation"), tr("Watch constraints remove values"), ("F7",)),
            (tr("Textbook &algorithms"), tr("Watch a classic algorithm solve the model"), ()),
            (tr("Search &tree"), tr("See where the real engine searches and fails"), ()),
            (tr("&Compare totals"), tr("Measure several algorithms on the model"), ()),
            (tr("Sets and &reals"), tr("Watch sets and ranges of numbers narrow"), ()),
        )
        for page, (text, tip, keys) in enumerate(pages):
            shell.add_command("lab/pages", text, tip, partial(self.open_lab, page), *keys)
        tip = tr("Step through two searches at once")
        self.side_by_side = shell.add_command(
            "lab/pages", tr("Two searches &side by side"), tip, self._open_side_by_side
        )
        self.dual = shell.add_command(
            "lab/encodings",
            tr("Open the &dual encoding"),
            tr("A new model whose variables are this one's constraints"),
            partial(self._transform, hidden=False),
        )
        self.hidden = shell.add_command(
            "lab/encodings",
            tr("Open the &hidden-variable encoding"),
            tr("A new model with one more variable for each constraint"),
            partial(self._transform, hidden=True),
        )

    def open_lab(self, page: int) -> None:
        from holgura_desktop.lab.window import Lab

        self.lab = self.lab or Lab(
            self._shell, self._document, self._storage, self._export, self._text_sizes
        )
        self.lab.show_page(page)

    def _open_side_by_side(self) -> None:
        self.open_lab(1)
        assert self.lab is not None
        self.lab.algorithms.show_side_by_side()

    def _transform(self, *, hidden: bool) -> None:
        from holgura.textbook import dual_encoding, hidden_encoding

        encode, model = hidden_encoding if hidden else dual_encoding, self._document.model
        self._shell.banners.post("lab", tr("Encoding the model…"))
        self.worker.submit(
            lambda check: arrange(encode(model, check), check), self._open, self._refuse
        )

    def _open(self, model: Model) -> None:
        self._shell.banners.withdraw("lab")
        self._storage.open_unsaved(model)

    def _refuse(self, error: Exception) -> None:
        self._shell.banners.withdraw("lab")
        if not isinstance(error, HolguraError):
            raise error
        self._shell.banners.post("lab", sentence(error_text(error)) + ".", error=True)
