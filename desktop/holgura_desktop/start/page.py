"""The first page: the templates, a new model, recent files and a gallery of samples."""

from pathlib import Path

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QFrame, QGridLayout, QScrollArea, QWidget

from holgura_desktop.common.preferences import Preferences
from holgura_desktop.common.text import plain_tip, shortened, tr, without_mnemonics
from holgura_desktop.common.widgets import Label, button, column, discard, row
from holgura_desktop.document.document import Document
from holgura_desktop.document.storage import Storage
from holgura_desktop.start.gallery import Gallery
from holgura_desktop.start.templates import Templates


class StartPage(QScrollArea):
    """`left` asks for the open model to be shown again."""

    left = Signal()
    manual_wanted = Signal()
    tutorial_wanted = Signal()

    def __init__(self, document: Document, storage: Storage, preferences: Preferences) -> None:
        super().__init__(widgetResizable=True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self._document, self._storage, self._preferences = document, storage, preferences
        self._recent: list[QWidget] = []
        self.new = button(tr("New model"), tr("Start with an empty canvas"), storage.new, "plus")
        self.open = button(
            tr("Open…"), tr("Open a model"), storage.choose_and_open, "folder-open-outline"
        )
        self.back = button(
            tr("Back to your model"), tr("Leave this page"), self.left.emit, "arrow-left"
        )
        tip = tr("Draw and solve a small timetable, step by step")
        self.tutorial = button(tr("Tutorial"), tip, self.tutorial_wanted.emit, "school-outline")
        manual = button(
            tr("Manual"), tr("Read the manual (F1)"), self.manual_wanted.emit, "help-circle-outline"
        )
        tagline = tr("Draw a problem whose rules cannot all be met, and find the best compromise.")
        self._recent_title = Label(tr("Recent"), size=1.15, bold=True)
        self._recent_grid = QGridLayout()
        self.templates = Templates()
        self.gallery = Gallery()
        self.gallery.chosen.connect(lambda path: storage.open(path, as_copy=True))
        for each in (self.new, self.open, self.tutorial, manual, self.back):
            each.setMinimumHeight(32)
        page = QWidget()
        box = column(
            page,
            Label(tr("Holgura"), size=2.2, bold=True),
            Label(tagline, "muted", size=1.15),
            self.templates,
            row(None, self.new, self.open, self.tutorial, manual, self.back, None),
            self._recent_title,
            self._recent_grid,
            self.gallery,
            None,
        )
        box.setContentsMargins(36, 20, 36, 20)
        box.setSpacing(12)
        self.setWidget(page)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)

    def showEvent(self, event: QShowEvent) -> None:
        self._list_recent()
        self.back.setVisible(self._document.in_use)

    def _list_recent(self) -> None:
        while self._recent:
            discard(self._recent.pop())
        paths = [path for path in self._preferences.recent_files if path.exists()]
        for at, path in enumerate(paths):
            self._recent.append(self._link(path))
            self._recent_grid.addWidget(self._recent[-1], *divmod(at, 4))
        self._recent_grid.setColumnStretch(4, 1)
        self._recent_title.setVisible(bool(paths))

    def _link(self, path: Path) -> QWidget:
        text, storage = without_mnemonics(shortened(path.stem, 30)), self._storage
        return button(text, plain_tip(str(path)), lambda: storage.open(path), "file-outline")
