"""Shows the Markdown pages of the manual, without a network."""

import re
from itertools import groupby
from pathlib import Path

from PySide6.QtCore import QEvent, Qt, QUrl
from PySide6.QtGui import (
    QColor,
    QDesktopServices,
    QFont,
    QImage,
    QKeySequence,
    QShortcut,
    QTextCursor,
    QTextDocument,
    QTextFormat,
    QTextFrameFormat,
    QTextTable,
)
from PySide6.QtWidgets import QFrame, QLineEdit, QListWidgetItem, QTextBrowser, QWidget

from holgura_desktop.common.text import plain_tip, tr
from holgura_desktop.common.theme import colours
from holgura_desktop.common.widgets import column, row
from holgura_desktop.common.wrapped_list import WrappedList
from holgura_desktop.help.pages import Hit, ManualPage, manual_pages, search

_IMAGE_WIDTH = 680


class _Page(QTextBrowser):
    folder = Path()

    def loadResource(self, kind: int, name: QUrl | str) -> object:
        if kind != QTextDocument.ResourceType.ImageResource.value:
            return None
        image = QImage(str(self.folder / QUrl(name).path()))
        if image.width() > _IMAGE_WIDTH:
            pixels = round(_IMAGE_WIDTH * self.devicePixelRatioF())
            image = image.scaledToWidth(pixels, Qt.TransformationMode.SmoothTransformation)
            image.setDevicePixelRatio(self.devicePixelRatioF())
        return image

    def show_page(self, page: ManualPage) -> None:
        """Qt sets Markdown tightly and without regard to the palette, so both are mended here."""
        document = self.document()
        self.folder = page.path.parent
        self.setMarkdown(page.text)
        document.setDocumentMargin(18)
        # Outside an edit block, each change would lay the page out again.
        editing = QTextCursor(document)
        editing.beginEditBlock()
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
        editing.endEditBlock()

    def go_to_heading(self, anchor: str) -> None:
        block = self.document().begin()
        while block.isValid():
            if block.blockFormat().headingLevel() and _slug(block.text()) == anchor:
                self.setTextCursor(QTextCursor(block))
                top = self.document().documentLayout().blockBoundingRect(block).top()
                self.verticalScrollBar().setValue(round(top))
                return
            block = block.next()


def _slug(heading: str) -> str:
    return re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")


def _readers(page: ManualPage) -> str:
    if page.for_contributors:
        return tr("For contributors")
    return tr("For programmers") if page.for_programmers else tr("Using Holgura")


class Manual(QWidget):
    """The list holds the pages or, while there is something to search for, the places found."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self.setWindowTitle(tr("Holgura manual"))
        self.resize(1000, 640)
        self.pages = manual_pages()
        self.shown = self.pages[0]
        self._listed: list[ManualPage | Hit | None] = []
        self.contents = WrappedList()
        self.contents.setSpacing(2)
        self.contents.setToolTip(tr("The manual's pages"))
        self.search = QLineEdit(placeholderText=tr("Search the manual"), clearButtonEnabled=True)
        self.search.setToolTip(tr("Enter finds the next place"))
        self.page = _Page(openLinks=False)
        self.page.setFrameShape(QFrame.Shape.NoFrame)
        box = row(self, column(None, self.search, self.contents, margin=6), self.page)
        box.setSpacing(0)
        box.setStretch(0, 1)
        box.setStretch(1, 3)
        self.contents.currentRowChanged.connect(self._show_row)
        self.page.anchorClicked.connect(self._follow_link)
        self.search.textChanged.connect(self._list)
        self.search.returnPressed.connect(self._next_place)
        for keys in (QKeySequence(QKeySequence.StandardKey.Close), QKeySequence("Esc")):
            QShortcut(keys, self).activated.connect(self.close)
        QShortcut(QKeySequence.StandardKey.Find, self).activated.connect(self.search.setFocus)
        self.open_page("window")

    def open_page(self, name: str) -> None:
        """In the window's language, if it has been translated."""
        self._go_to(next(page for page in self.pages if page.path.stem == name))

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange and hasattr(self, "page"):
            self.page.show_page(self.shown)

    def _go_to(self, page: ManualPage) -> None:
        self.search.clear()
        self._list()
        self.contents.setCurrentRow(self._listed.index(page))

    def _list(self) -> None:
        self._listed = []
        self.contents.clear()
        if self.search.text().strip():
            for hit in search(self.pages, self.search.text()):
                title = hit.page.title
                place = title if hit.heading == title else f"{title}: {hit.heading}"
                self._add(place, hit).setToolTip(plain_tip(hit.context))
            if not self._listed:
                self._add(tr("Nothing matches."), None)
            return
        for heading, pages in groupby(self.pages, _readers):
            self._add(heading, None)
            for page in pages:
                self._add(page.title, page)

    def _add(self, text: str, target: ManualPage | Hit | None) -> QListWidgetItem:
        self._listed.append(target)
        item = QListWidgetItem(text, self.contents)
        if target is None:
            bold = QFont()
            bold.setBold(True)
            item.setFont(bold)
            item.setFlags(Qt.ItemFlag.NoItemFlags)
        return item

    def _show_row(self, row: int) -> None:
        target = self._listed[row] if 0 <= row < len(self._listed) else None
        if target is not None:
            self.shown = target.page if isinstance(target, Hit) else target
            self.page.show_page(self.shown)
        if isinstance(target, Hit):
            self.page.go_to_heading(_slug(target.heading))
            self.page.find(target.word)

    def _next_place(self) -> None:
        self.contents.setCurrentRow((self.contents.currentRow() + 1) % len(self._listed))

    def _follow_link(self, link: QUrl) -> None:
        if link.scheme() in ("http", "https"):
            QDesktopServices.openUrl(link)
            return
        wanted = (self.shown.path.parent / link.path()).resolve()
        for page in self.pages:
            if page.path.resolve() == wanted:
                self._go_to(page)
        self.page.go_to_heading(link.fragment())
