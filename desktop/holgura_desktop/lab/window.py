"""The lab's window. It follows the document, and never changes it."""

from PySide6.QtCore import QEvent, QObject, QSize, Qt, QTimer
from PySide6.QtGui import QHideEvent, QKeySequence, QShortcut, QShowEvent
from PySide6.QtWidgets import QTabWidget, QWidget

from holgura_desktop.common.tabs import style_tabs
from holgura_desktop.common.text import tr
from holgura_desktop.common.theme import recolour_icons
from holgura_desktop.common.widgets import column
from holgura_desktop.document.document import Document
from holgura_desktop.document.storage import Storage
from holgura_desktop.lab.algorithm_page import AlgorithmPage
from holgura_desktop.lab.compare_page import ComparePage
from holgura_desktop.lab.page import Page
from holgura_desktop.lab.propagation_page import PropagationPage
from holgura_desktop.lab.tree_page import TreePage

_ROOMY = QSize(1280, 800)


class Lab(QWidget):
    def __init__(self, owner: QWidget, document: Document, storage: Storage) -> None:
        # A child window would always lie on top, and hide the model on a small screen.
        super().__init__()
        self.setAttribute(Qt.WidgetAttribute.WA_QuitOnClose, False)
        owner.installEventFilter(self)
        owner.destroyed.connect(self.deleteLater)
        self._document = document
        self.propagation, self.algorithms = PropagationPage(), AlgorithmPage()
        self.tree, self.comparison = TreePage(), ComparePage(storage)
        self._pages: dict[Page, str] = {
            self.propagation: tr("Propagation"),
            self.algorithms: tr("Algorithms"),
            self.tree: tr("Search tree"),
            self.comparison: tr("Compare"),
        }
        self.tabs = QTabWidget(documentMode=True)
        for number, (page, title) in enumerate(self._pages.items()):
            self.tabs.addTab(page, title)
            self.tabs.setTabToolTip(number, tr("Ctrl+Tab goes to the next page"))
        column(self, self.tabs)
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

    def _stop(self) -> None:
        for page in self._pages:
            page.stop()

    def _follow_document(self) -> None:
        if self.isVisible():
            self.setWindowTitle(tr("{title} — Lab").format(title=self._document.title))
            list(self._pages)[self.tabs.currentIndex()].follow(self._document.model)
