"""The Lab menu. It loads the lab only when a command needs it."""

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QMenu

from holgura.base.errors import HolguraError
from holgura.editing.layout import arrange
from holgura.model import Model
from holgura_desktop.background import Worker
from holgura_desktop.text import sentence, tr
from holgura_desktop.translation.core_messages import error_text

if TYPE_CHECKING:
    from holgura_desktop.lab.window import Lab
    from holgura_desktop.main_window import MainWindow


class LabMenu(QMenu):
    def __init__(self, window: "MainWindow") -> None:
        super().__init__(tr("&Lab"), window)
        self.lab: Lab | None = None
        self._window = window
        self.worker = Worker(self)
        make = window.commands.make
        pages = (
            (tr("Step through &propagation"), tr("Watch constraints remove values"), ("F7",)),
            (tr("Textbook &algorithms"), tr("Watch a classic algorithm solve the model"), ()),
            (tr("Search &tree"), tr("See where the real engine searches and fails"), ()),
            (tr("&Compare algorithms"), tr("Measure several algorithms on the model"), ()),
        )
        for page, (text, tip, keys) in enumerate(pages):
            self.addAction(make(text, tip, partial(self.open_lab, page), *keys))
        self.addSeparator()
        self.dual = make(
            tr("Open the &dual encoding"),
            tr("A new model whose variables are this one's constraints"),
            partial(self._transform, hidden=False),
        )
        self.hidden = make(
            tr("Open the &hidden-variable encoding"),
            tr("A new model with one more variable for each constraint"),
            partial(self._transform, hidden=True),
        )
        self.addActions([self.dual, self.hidden])

    def open_lab(self, page: int) -> None:
        from holgura_desktop.lab.window import Lab

        self.lab = self.lab or Lab(self._window, self._window.document, self._window.storage)
        self.lab.show_page(page)

    def _transform(self, *, hidden: bool) -> None:
        from holgura.textbook import dual_encoding, hidden_encoding

        encode, model = hidden_encoding if hidden else dual_encoding, self._window.document.model
        self._window.banners.post("lab", tr("Encoding the model…"))
        self.worker.submit(lambda check: arrange(encode(model, check)), self._open, self._refuse)

    def _open(self, model: Model) -> None:
        self._window.banners.withdraw("lab")
        self._window.storage.open_unsaved(model)

    def _refuse(self, error: Exception) -> None:
        self._window.banners.withdraw("lab")
        if not isinstance(error, HolguraError):
            raise error
        self._window.banners.post("lab", sentence(error_text(error)) + ".", error=True)
