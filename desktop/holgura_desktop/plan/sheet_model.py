"""A sheet as Qt's item model, with its headings and its editor."""

from collections.abc import Callable, Mapping, Sequence

from PySide6.QtCore import QAbstractItemModel, QAbstractTableModel, QRect, QSize, Qt, Signal
from PySide6.QtGui import QColor, QPainter
from PySide6.QtWidgets import (
    QCompleter,
    QHeaderView,
    QLineEdit,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QWidget,
)

from holgura.plan.drawing import one_line
from holgura.plan.sheets import Heading, Mark, Sheet
from holgura_desktop.common.drawing import font
from holgura_desktop.common.item_models import ROOT, Index, Role
from holgura_desktop.common.text import plain_tip
from holgura_desktop.common.theme import blend, colours
from holgura_desktop.plan.painting import CENTRED, LEFT, BoxPainter

NO_SHEET = Sheet("", "", (), (), ())
# A row and a column. Of a heading, one of them is -1.
Spot = tuple[int, int]


class SheetModel(QAbstractTableModel):
    """`typed` carries a spot and its new text. `explain` gives the lines of a spot's tooltip."""

    typed = Signal(int, int, str)

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.sheet = NO_SHEET
        self.explain: Callable[[Spot], Sequence[str]] = lambda _: ()
        self.entries: Callable[[Spot], Sequence[str]] = lambda _: ()
        self.may_edit: Callable[[Spot], bool] = lambda _: True

    def show(self, sheet: Sheet) -> bool:
        """Returns whether the shape has changed, and with it the selection has gone."""
        old = self.sheet
        if (len(old.rows), len(old.columns)) == (len(sheet.rows), len(sheet.columns)):
            self.sheet = sheet
            return False
        self.beginResetModel()
        self.sheet = sheet
        self.endResetModel()
        return True

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.sheet.rows)

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.sheet.columns)

    def headings(self, orientation: Qt.Orientation) -> Sequence[Heading]:
        return self.sheet.columns if orientation == Qt.Orientation.Horizontal else self.sheet.rows

    def headerData(
        self, at: int, orientation: Qt.Orientation, role: int = Role.DisplayRole
    ) -> object:
        headings = self.headings(orientation)
        if not 0 <= at < len(headings):
            return None
        if role == Role.ToolTipRole:
            spot = (-1, at) if orientation == Qt.Orientation.Horizontal else (at, -1)
            return plain_tip(*self.explain(spot))
        text = f"{headings[at].note} {headings[at].text}".strip()
        return text if role in (Role.DisplayRole, Role.AccessibleTextRole) else None

    def flags(self, index: Index) -> Qt.ItemFlag:
        flags = super().flags(index)
        box = self.sheet.boxes[index.row()][index.column()] if index.isValid() else None
        return flags | Qt.ItemFlag.ItemIsEditable if box and box.place is not None else flags

    def data(self, index: Index, role: int = Role.DisplayRole) -> object:
        if role in (Role.DisplayRole, Role.EditRole):
            return self.sheet.boxes[index.row()][index.column()].text
        if role == Role.ToolTipRole:
            return plain_tip(*self.explain((index.row(), index.column())))
        return None

    def setData(self, index: Index, value: object, role: int = Role.EditRole) -> bool:
        if value != self.data(index):
            self.typed.emit(index.row(), index.column(), str(value))
        return True


class BoxEditor(QStyledItemDelegate):
    """Takes any text, and offers those that fit as it is typed."""

    def __init__(self, model: SheetModel) -> None:
        super().__init__(model)
        self._model = model

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        editor = QLineEdit(parent)
        completer = QCompleter(list(self._model.entries((index.row(), index.column()))), editor)
        completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        completer.setCompletionMode(QCompleter.CompletionMode.InlineCompletion)
        # Completing "1" to "10" would put in a number that nobody meant.
        if not any(
            text[-1:].isdigit() for text in self._model.entries((index.row(), index.column()))
        ):
            editor.setCompleter(completer)
        return editor

    def updateEditorGeometry(
        self, editor: QWidget, option: QStyleOptionViewItem, index: Index
    ) -> None:
        least = QSize(editor.fontMetrics().averageCharWidth() * 12, editor.sizeHint().height())
        editor.setGeometry(QRect(option.rect.topLeft(), option.rect.size().expandedTo(least)))

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        assert isinstance(editor, QLineEdit)
        model.setData(index, editor.text())


class Headings(QHeaderView):
    """A column's note stands above its text, and a row's beside it."""

    def __init__(self, orientation: Qt.Orientation, model: SheetModel, parent: QWidget) -> None:
        super().__init__(orientation, parent)
        self.text_size, self.thickness = 12, 0
        self.short: Mapping[str, str] = {}
        self._model = model
        self.setSectionsClickable(True)
        self.setMinimumSectionSize(1)
        self.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)

    def sizeHint(self) -> QSize:
        return QSize(self.thickness, self.thickness)

    def paintSection(self, painter: QPainter, frame: QRect, at: int) -> None:
        headings, theme, size = self._model.headings(self.orientation()), colours(), self.text_size
        if not 0 <= at < len(headings):
            return
        heading = headings[at]
        painter.save()
        painter.fillRect(frame, blend(theme.paper, theme.ink, 0.12 if heading.shaded else 0.05))
        painter.setFont(font(size, bold=not heading.narrow))
        painter.setPen(QColor(theme.error if heading.mark & Mark.BROKEN else theme.ink))
        if self.orientation() == Qt.Orientation.Horizontal:
            self._paint_column(painter, frame, headings, at)
        elif not heading.continues:
            inner = frame.adjusted(size // 2, 0, -size // 2, 0)
            painter.drawText(inner, LEFT, one_line(heading.text))
            painter.setFont(font(size))
            painter.setPen(QColor(theme.muted))
            painter.drawText(
                inner, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter, heading.note
            )
            painter.fillRect(frame.left(), frame.top(), frame.width(), 1, QColor(theme.border))
        if Mark.BENT in heading.mark:
            BoxPainter(painter, size).mark(frame, Mark.BENT)
        painter.restore()

    def _paint_column(
        self, painter: QPainter, frame: QRect, headings: Sequence[Heading], at: int
    ) -> None:
        heading, theme, line = headings[at], colours(), round(self.text_size * 1.6)
        lower = QRect(frame.left(), frame.bottom() - line, frame.width(), line)
        upper = QRect(frame.left(), frame.top(), frame.width(), frame.height() - line + 3)
        painter.drawText(lower, CENTRED, one_line(self.short.get(heading.text, heading.text)))
        painter.setFont(font(self.text_size))
        painter.setPen(QColor(theme.muted))
        if not heading.narrow:
            painter.drawText(upper, CENTRED, heading.note)
            painter.fillRect(frame.right(), frame.top(), 1, frame.height(), QColor(theme.border))
            return
        # Over steps of time a note runs on, so each step paints its part of the last one.
        noted = next(
            (n for n in range(at, -1, -1) if headings[n].note or not headings[n].narrow), at
        )
        painter.setClipRect(frame)
        upper.setLeft(self.sectionViewportPosition(noted) + 2)
        painter.drawText(upper, LEFT, headings[noted].note * headings[noted].narrow)
