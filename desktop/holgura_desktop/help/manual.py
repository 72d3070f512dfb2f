"""Shows the Markdown pages of the manual, without a network."""

import re
from pathlib import Path

from PySide6.QtCore import QEvent, Qt, QUrl
from PySide6.QtGui import (
    QColor,
    QDesktopServices,
    QImage,
    QKeySequence,
    QShortcut,
    QTextCursor,
    QTextDocument,
    QTextFormat,
    QTextFrameFormat,
    QTextTable,
)
from PySide6.QtWidgets import QFrame, QLineEdit, QListWidget, QTextBrowser, QWidget

from holgura_desktop.common.text import tr
from holgura_desktop.common.theme import colours
from holgura_desktop.common.widgets import column, row

_FIRST_PAGES = ("window", "tutorial")
_IMAGE_WIDTH = 680


def manual_folder() -> Path:
    """An installed package has the pages inside it; a checkout has them in docs/."""
    package = Path(__file__).parent.parent
    installed = package / "manual"
    return installed if installed.is_dir() else package.parent.parent / "docs"


def _title(page: Path) -> str:
    heading = re.search(r"^# (.+)", page.read_text(encoding="utf-8"), re.MULTILINE)
    return heading[1] if heading else page.stem


class _Page(QTextBrowser):
    def loadResource(self, kind: int, name: QUrl | str) -> object:
        if kind != QTextDocument.ResourceType.ImageResource.value:
            return None
        image = QImage(str(manual_folder() / QUrl(name).path()))
        if image.width() > _IMAGE_WIDTH:
            pixels = round(_IMAGE_WIDTH * self.devicePixelRatioF())
            image = image.scaledToWidth(pixels, Qt.TransformationMode.SmoothTransformation)
            image.setDevicePixelRatio(self.devicePixelRatioF())
        return image

    def show_markdown(self, text: str) -> None:
        """Qt sets Markdown tightly and without regard to the palette, so both are mended here."""
        document = self.document()
        self.setMarkdown(text)
        document.setDocumentMargin(18)
        block = document.begin()
        while block.isValid():
            style = block.blockFormat()
            if style.headingLevel():
                style.setTopMargin(18)
                style.setBottomMargin(6)
            elif style.hasProperty(QTextFormat.Property.BlockCodeLanguage):
                style.setBackground(self.palette().window())
            QTextCursor(block).setBlockFormat(style)
            block = block.next()
        for frame in document.rootFrame().childFrames():
            if isinstance(frame, QTextTable):
                grid = frame.format()
                grid.setCellPadding(5)
                grid.setBorder(1)
                grid.setBorderStyle(QTextFrameFormat.BorderStyle.BorderStyle_Solid)
                grid.setBorderCollapse(True)
                grid.setTopMargin(8)
                grid.setBottomMargin(8)
                grid.setBorderBrush(QColor(colours().border))
                frame.setFormat(grid)

    def go_to_heading(self, anchor: str) -> None:
        block = self.document().begin()
        while block.isValid():
            slug = re.sub(r"[^\w -]", "", block.text().lower()).replace(" ", "-")
            if block.blockFormat().headingLevel() and slug == anchor:
                top = self.document().documentLayout().blockBoundingRect(block).top()
                self.verticalScrollBar().setValue(round(top))
                return
            block = block.next()


class Manual(QWidget):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self.setWindowTitle(tr("Holgura manual"))
        self.resize(960, 640)
        self.pages = sorted(
            manual_folder().glob("*.md"),
            key=lambda page: ([*_FIRST_PAGES, page.stem].index(page.stem), page.stem),
        )
        self.contents = QListWidget()
        self.contents.setSpacing(2)
        self.contents.setWordWrap(True)
        self.contents.setToolTip(tr("The manual's pages"))
        self.contents.addItems([_title(page) for page in self.pages])
        self.search = QLineEdit(placeholderText=tr("Find on this page"))
        self.search.setToolTip(tr("Enter finds the next place"))
        self.page = _Page(openLinks=False)
        self.page.setFrameShape(QFrame.Shape.NoFrame)
        for part in (self.search, self.contents):
            part.setFixedWidth(200)
        row(self, column(None, self.search, self.contents, margin=6), self.page).setSpacing(0)
        self.contents.currentRowChanged.connect(self._show_page)
        self.page.anchorClicked.connect(self._follow_link)
        self.search.returnPressed.connect(self._find)
        for keys in (QKeySequence(QKeySequence.StandardKey.Close), QKeySequence("Esc")):
            QShortcut(keys, self).activated.connect(self.close)
        QShortcut(QKeySequence.StandardKey.Find, self).activated.connect(self.search.setFocus)
        self.contents.setCurrentRow(0)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange and self.contents.currentRow() >= 0:
            self._show_page()

    def _show_page(self) -> None:
        self.page.show_markdown(self.pages[self.contents.currentRow()].read_text(encoding="utf-8"))

    def _follow_link(self, link: QUrl) -> None:
        names = [page.name for page in self.pages]
        if link.scheme() in ("http", "https"):
            QDesktopServices.openUrl(link)
        elif link.fileName() in names:
            self.contents.setCurrentRow(names.index(link.fileName()))
        self.page.go_to_heading(link.fragment())

    def _find(self) -> None:
        if not self.page.find(self.search.text()):
            self.page.moveCursor(QTextCursor.MoveOperation.Start)
            self.page.find(self.search.text())
