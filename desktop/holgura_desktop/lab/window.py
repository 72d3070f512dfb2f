"""The lab's window. It follows the document, and never changes it."""

from functools import partial

from PySide6.QtCore import QEvent, QObject, QSize, Qt, QTimer
from PySide6.QtGui import QHideEvent, QKeySequence, QShortcut, QShowEvent
from PySide6.QtWidgets import QMenu, QTabWidget, QToolButton, QWidget

from holgura.base.errors import HolguraError
from holgura_desktop.common.pictures import Picture
from holgura_desktop.common.tabs import style_tabs
from holgura_desktop.common.text import sentence, tr
from holgura_desktop.common.theme import recolour_icons, set_icon
from holgura_desktop.common.widgets import Label, column, row
from holgura_desktop.document.document import Document
from holgura_desktop.document.picture_export import PictureExport
from holgura_desktop.document.storage import Storage
from holgura_desktop.lab.algorithm_page import AlgorithmPage
from holgura_desktop.lab.compare_page import ComparePage
from holgura_desktop.lab.narrowing.page import NarrowingPage
from holgura_desktop.lab.page import Page
from holgura_desktop.lab.propagation_page import PropagationPage
from holgura_desktop.lab.tree_page import TreePage
from holgura_desktop.translation.core_messages import error_text

_ROOMY = QSize(1280, 800)


def _menu_button(text: str, tip: str, icon: str, menu: QMenu) -> QToolButton:
    made = QToolButton(autoRaise=True)
    made.setText(text)
    made.setToolTip(tip)
    made.setMenu(menu)
    made.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
    made.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    set_icon(made, icon)
    return made


class Lab(QWidget):
    def __init__(
        self,
        owner: QWidget,
        document: Document,
        storage: Storage,
        export: PictureExport,
        text_sizes: QMenu,
    ) -> None:
        # A child window would always lie on top, and hide the model on a small screen.
        super().__init__()
        self.setAttribute(Qt.WidgetAttribute.WA_QuitOnClose, False)
        owner.installEventFilter(self)
        owner.destroyed.connect(self.deleteLater)
        self._document, self._export = document, export
        self.propagation, self.algorithms = PropagationPage(), AlgorithmPage()
        self.tree, self.comparison = TreePage(), ComparePage(storage)
        self.narrowing = NarrowingPage()
        self._pages: dict[Page, str] = {
            self.propagation: tr("Propagation"),
            self.algorithms: tr("Algorithms"),
            self.tree: tr("Search tree"),
            self.comparison: tr("Compare"),
            self.narrowing: tr("Sets and reals"),
        }
        self.tabs = QTabWidget(documentMode=True)
        for number, (page, title) in enumerate(self._pages.items()):
            self.tabs.addTab(page, title)
            self.tabs.setTabToolTip(number, tr("Ctrl+Tab goes to the next page"))
        self.notice = Label(tone="muted")
        self.notice.setContentsMargins(8, 0, 8, 4)
        self.export_menu = QMenu(self)
        self.export_menu.aboutToShow.connect(self._offer_pictures)
        corner = QWidget()
        tip = tr("Save a drawing of this page as PNG or SVG")
        row(
            corner,
            _menu_button(tr("Export a picture"), tip, "image-outline", self.export_menu),
            _menu_button(tr("Text size"), tr("Make all text larger"), "format-size", text_sizes),
        )
        self.tabs.setCornerWidget(corner)
        self.addActions(text_sizes.actions())
        column(self, self.tabs, self.notice).setStretch(0, 1)
        self.notice.hide()
        style_tabs(self)
        self.resize(_ROOMY.boundedTo(self.screen().availableSize() * 0.94))
        # Typing in a form edits the model at every key.
        self._pause = QTimer(self, singleShot=True, interval=200)
        self._pause.timeout.connect(self._follow_document)
        for signal in (document.changed, document.loaded):
            signal.connect(self._pause.start)
        self.tabs.currentChanged.connect(self._follow_document)
        QShortcut(QKeySequence.StandardKey.Close, self).activated.connect(self.close)
        QShortcut(QKeySequence("Esc"), self).activated.connect(self._stop)

    def show_page(self, number: int) -> None:
        self.tabs.setCurrentIndex(number)
        self.show()
        self.raise_()
        self.activateWindow()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """The lab goes when the main window does."""
        if event.type() == QEvent.Type.Hide and not event.spontaneous():
            self.close()
            for page in self._pages:
                page.worker.shut_down()
        return False

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            recolour_icons(self)

    def showEvent(self, event: QShowEvent) -> None:
        self._follow_document()

    def hideEvent(self, event: QHideEvent) -> None:
        if not event.spontaneous():
            self._stop()

    def _offer_pictures(self) -> None:
        page, menu = list(self._pages)[self.tabs.currentIndex()], self.export_menu
        menu.clear()
        for noun, picture in page.pictures().items() if page.shows_content else ():
            action = menu.addAction(sentence(noun) + "…")
            action.triggered.connect(partial(self._export_picture, noun, picture))
        if menu.isEmpty():
            menu.addAction(tr("Nothing is drawn yet")).setEnabled(False)
        menu.addSeparator()
        menu.addAction(self._export.on_white)

    def _export_picture(self, noun: str, picture: Picture, _checked: bool = False) -> None:
        try:
            if path := self._export.ask_and_write(self, picture, f"{{title}} {noun}"):
                self.notice.say(tr("Wrote {path}").format(path=path), "muted")
        except HolguraError as error:
            self.notice.say(error_text(error), "error")

    def _stop(self) -> None:
        for page in self._pages:
            page.stop()

    def _follow_document(self) -> None:
        if self.isVisible():
            self.notice.say("")
            self.setWindowTitle(tr("{title} — Lab").format(title=self._document.title))
            list(self._pages)[self.tabs.currentIndex()].follow(self._document.model)
