"""A list of constraints, each with a few lines of words. Only those in sight are worded."""

from collections.abc import Callable
from itertools import takewhile
from typing import NamedTuple

from PySide6.QtCore import QAbstractListModel, QSize, Qt, Signal
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter
from PySide6.QtWidgets import (
    QFrame,
    QHeaderView,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
)

from holgura_desktop.common.item_models import ROOT, Index
from holgura_desktop.common.text import plain_tip, tr
from holgura_desktop.common.theme import blend, colours

_PADDING, _MOST_TAGGED = 5, 200


class Card(NamedTuple):
    """`source` is the constraint's index in the model, and `severity` its place on the scale."""

    source: int
    title: str
    rule: str
    remark: str
    figure: str = ""
    severity: float | None = None
    tag: str = ""


class _Cards(QAbstractListModel):
    def __init__(self) -> None:
        super().__init__()
        self.count = 0
        self.card: Callable[[int], Card] = [].__getitem__

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else self.count

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> str | None:
        if role not in (Qt.ItemDataRole.AccessibleTextRole, Qt.ItemDataRole.ToolTipRole):
            return None
        card = self.card(index.row())
        lines = (card.title, card.rule, card.remark, card.tag, card.figure)
        if role == Qt.ItemDataRole.ToolTipRole:
            return plain_tip(*lines[:4], tr("Double-click to edit this constraint."))
        return ". ".join(filter(None, lines))


class _Delegate(QStyledItemDelegate):
    def __init__(self, cards: _Cards) -> None:
        super().__init__(cards)
        self._cards = cards

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        card, theme, box = self._cards.card(index.row()), colours(), option.rect
        painter.save()
        painter.setClipRect(box)
        if option.state & QStyle.StateFlag.State_Selected:
            painter.fillRect(box, blend(theme.paper, theme.accent, 0.15))
        painter.fillRect(box.left(), box.bottom(), box.width(), 1, QColor(theme.border))
        if card.severity is not None:
            painter.fillRect(box.left(), box.top(), 4, box.height() - 1, theme.bent(card.severity))
        bold = QFont(option.font)
        bold.setBold(True)
        line = box.adjusted(12, _PADDING, -8, 0)
        line.setHeight(option.fontMetrics.height())
        painter.setFont(bold)
        painter.setPen(QColor(theme.ink))
        figure = QFontMetrics(bold).elidedText(card.figure, Qt.TextElideMode.ElideRight, 90)
        painter.drawText(line, Qt.AlignmentFlag.AlignRight, figure)
        room = line.width() - QFontMetrics(bold).horizontalAdvance(figure) - 6
        for text, font, ink in (
            (card.title, bold, theme.ink),
            (card.rule, option.font, theme.ink),
            (card.remark, option.font, theme.muted),
            (card.tag, option.font, theme.warning),
        ):
            if text:
                painter.setFont(font)
                painter.setPen(QColor(ink))
                fitted = QFontMetrics(font).elidedText(text, Qt.TextElideMode.ElideMiddle, room)
                painter.drawText(line, Qt.TextFlag.TextSingleLine, fitted)
                line.translate(0, line.height())
                room = line.width()
        painter.restore()


class CardList(QTableView):
    """A table of one column, because Qt's list view visits every row to lay itself out."""

    opened = Signal(int)

    def __init__(self, name: str) -> None:
        super().__init__()
        self._cards = _Cards()
        self._cards.setParent(self)
        self.setModel(self._cards)
        self.setItemDelegate(_Delegate(self._cards))
        self.setAccessibleName(name)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setShowGrid(False)
        self.setTabKeyNavigation(False)
        self.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.setVerticalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.horizontalHeader().hide()
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.verticalHeader().hide()
        self.activated.connect(lambda index: self.opened.emit(self.card(index.row()).source))

    @property
    def count(self) -> int:
        return self._cards.count

    def card(self, at: int) -> Card:
        return self._cards.card(at)

    def show_cards(self, count: int, card: Callable[[int], Card], lines: int = 3) -> None:
        self._cards.beginResetModel()
        self._cards.count, self._cards.card = count, card
        self._cards.endResetModel()
        height = lines * self.fontMetrics().height() + 2 * _PADDING + 1
        self.verticalHeader().setDefaultSectionSize(height)
        # Tagged cards come first, and take one more line.
        for at in takewhile(lambda at: card(at).tag, range(min(count, _MOST_TAGGED))):
            self.setRowHeight(at, height + self.fontMetrics().height())
        self.setVisible(bool(count))
        self.updateGeometry()

    def sizeHint(self) -> QSize:
        return QSize(200, min(self.count, 20) * self.verticalHeader().defaultSectionSize())

    def keyboardSearch(self, search: str) -> None:
        """Qt would read every row to find the typed letter."""
