"""A grid of text cells that works like a spreadsheet, and takes a paste from one."""

import csv
import io
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from PySide6.QtCore import (
    QAbstractItemModel,
    QAbstractTableModel,
    Qt,
    Signal,
)
from PySide6.QtGui import QAction, QColor, QGuiApplication, QKeySequence
from PySide6.QtWidgets import (
    QHeaderView,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
    QWidget,
)

from holgura_desktop.common.item_models import ROOT, Index, Role
from holgura_desktop.common.text import shortened, tr
from holgura_desktop.common.theme import colours
from holgura_desktop.forms.fields import TextField
from holgura_desktop.forms.formula_fields import Names, PickField

Rows = list[list[str]]

_MOST_VISIBLE_ROWS = 9


@dataclass(frozen=True, slots=True)
class Column:
    """`default` fills this column in a new row."""

    heading: str
    names: Names | None = None
    default: str = ""


class _Cells(QAbstractTableModel):
    """There is always a spare row to type in and, without fixed columns, a spare column."""

    written = Signal()

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.columns: Sequence[Column] = ()
        self.rows: Rows = []
        self.labels: Sequence[Sequence[str]] = ()

    @property
    def width(self) -> int:
        return len(self.columns) or (len(self.rows[0]) if self.rows else 0)

    def rowCount(self, parent: Index = ROOT) -> int:
        return len(self.rows) + 1

    def columnCount(self, parent: Index = ROOT) -> int:
        return self.width + (not self.columns)

    def flags(self, index: Index) -> Qt.ItemFlag:
        return super().flags(index) | Qt.ItemFlag.ItemIsEditable

    def headerData(self, section: int, side: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if role != Role.DisplayRole:
            return None
        across = side == Qt.Orientation.Horizontal
        if section >= (self.width if across else len(self.rows)):
            return "+"
        if across and self.columns:
            return self.columns[section].heading
        labels = self.labels[across] if across < len(self.labels) else ()
        return shortened(labels[section], 12) if section < len(labels) else str(section + 1)

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if index.row() < len(self.rows) and index.column() < self.width:
            shown = role in (Role.DisplayRole, Role.EditRole)
            return self.rows[index.row()][index.column()] if shown else None
        if index.column() == 0 and role in (Role.DisplayRole, Role.ForegroundRole):
            return tr("add…") if role == Role.DisplayRole else QColor(colours().line)
        return None

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        if value != (self.data(index, Role.EditRole) or ""):
            self.write(index.row(), index.column(), [[value]])
        return True

    def write(self, top: int, left: int, block: Rows) -> None:
        """Grows to hold the block."""
        height, width = top + len(block), left + max(map(len, block))
        if height > len(self.rows):
            blank = [each.default for each in self.columns] or [""] * self.width
            self.beginInsertRows(ROOT, len(self.rows) + 1, height)
            self.rows += [list(blank) for _ in range(height - len(self.rows))]
            self.endInsertRows()
        if width > self.width:
            self.beginInsertColumns(ROOT, self.width + 1, width)
            self.rows = [cells + [""] * (width - len(cells)) for cells in self.rows]
            self.endInsertColumns()
        for at, cells in enumerate(block, top):
            self.rows[at][left : left + len(cells)] = cells
        self.dataChanged.emit(self.index(top, 0), self.index(height - 1, self.width - 1))
        self.written.emit()

    def reset(self, rows: Sequence[Sequence[str]]) -> None:
        self.beginResetModel()
        width = len(self.columns) or max(map(len, rows), default=0)
        self.rows = [[*cells, *[""] * width][:width] for cells in rows]
        self.endResetModel()


class _LiveDelegate(QStyledItemDelegate):
    """Commits every keystroke, so that Save and Solve never miss a cell still being typed in."""

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        cells = index.model()
        assert isinstance(cells, _Cells)
        names = cells.columns[index.column()].names if cells.columns else None
        editor = TextField() if names is None else PickField(names)
        editor.setParent(parent)
        editor.edited.connect(lambda: self.commitData.emit(editor))
        return editor

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        assert isinstance(editor, TextField)
        editor.display(index.data(Role.EditRole) or "")

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        assert isinstance(editor, TextField)
        model.setData(index, editor.text())


class Grid(QTableView):
    """Its value is a list of rows of text, without any empty rows or columns at the end."""

    edited = Signal(object)
    refused = Signal(str)

    def __init__(self, columns: Sequence[Column] = ()) -> None:
        super().__init__()
        self._cells = _Cells(self)
        self._cells.written.connect(self._report)
        self.setModel(self._cells)
        self.setItemDelegate(_LiveDelegate(self))
        self.setEditTriggers(self.editTriggers() | QTableView.EditTrigger.SelectedClicked)
        self.setWordWrap(False)
        # Tab moves on while a cell is being typed in, and otherwise leaves the grid.
        self.setTabKeyNavigation(False)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 7)
        self.verticalHeader().setMinimumWidth(24)
        self.verticalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignCenter)
        self.horizontalHeader().setMinimumSectionSize(44)
        self.horizontalHeader().setHighlightSections(False)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        keys = QKeySequence.StandardKey
        for text, shortcut, slot in (
            (tr("Copy"), QKeySequence(keys.Copy), self.copy),
            (tr("Paste"), QKeySequence(keys.Paste), self.paste),
            (tr("Clear cells"), QKeySequence(keys.Delete), self.clear_cells),
            (tr("Remove rows"), QKeySequence("Ctrl+Delete"), self.remove_rows),
        ):
            action = QAction(text, self)
            action.setShortcut(shortcut)
            action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
            action.triggered.connect(slot)
            self.addAction(action)
        self.set_columns(columns)

    @property
    def rows(self) -> Rows:
        rows = [[cell.strip() for cell in cells] for cells in self._cells.rows]
        while rows and not any(rows[-1]):
            rows.pop()
        while not self._cells.columns and rows and not any(cells[-1] for cells in rows):
            rows = [cells[:-1] for cells in rows]
        return rows

    def set_columns(self, columns: Sequence[Column]) -> None:
        """Empties the grid. Without columns, it grows sideways too."""
        self._cells.columns = columns
        self._cells.reset([])
        mode = QHeaderView.ResizeMode
        self.horizontalHeader().setSectionResizeMode(mode.Stretch if columns else mode.Interactive)
        self.horizontalHeader().setDefaultSectionSize(54)
        self._fit_height()

    def set_labels(self, labels: Sequence[Sequence[str]]) -> None:
        """What to call the rows, and then the columns, instead of counting from 1."""
        if labels != self._cells.labels:
            self._cells.labels = labels
            self._cells.headerDataChanged.emit(Qt.Orientation.Vertical, 0, len(self._cells.rows))
            self._cells.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, self._cells.width)
            if len(labels) > 1:
                widest = max(map(self.fontMetrics().horizontalAdvance, labels[1]), default=0)
                self.horizontalHeader().setDefaultSectionSize(min(max(54, widest + 12), 100))

    def display(self, value: Sequence[Sequence[str]]) -> None:
        if list(map(list, value)) != self.rows:
            self._cells.reset(value)
            self._fit_height()

    def copy(self) -> None:
        for area in self.selectionModel().selection().toList()[:1]:
            text = io.StringIO()
            rows = self._cells.rows[area.top() : area.bottom() + 1]
            block = (cells[area.left() : area.right() + 1] for cells in rows)
            csv.writer(text, delimiter="\t", lineterminator="\n").writerows(block)
            QGuiApplication.clipboard().setText(text.getvalue())

    def paste(self) -> None:
        """A first row that repeats the headings is skipped."""
        text = io.StringIO(QGuiApplication.clipboard().text(), newline="")
        try:
            block = [[cell.strip() for cell in cells] for cells in csv.reader(text, delimiter="\t")]
        except csv.Error as error:
            self.refused.emit(tr("Nothing was pasted: {cause}").format(cause=error))
            return
        columns, current = self._cells.columns, self.currentIndex()
        top, left = max(current.row(), 0), max(current.column(), 0)
        block = self._without_gaps([cells or [""] for cells in block])
        headings = [each.heading.casefold() for each in columns[left:]]
        if len(block) > 1 and [cell.casefold() for cell in block[0]] == headings[: len(block[0])]:
            del block[0]
        if block and len(columns) == 1 and len(block) == 1:
            block = [[cell] for cell in block[0]]
        width = max(map(len, block), default=0)
        if columns and left + width > len(columns):
            words = tr("Nothing was pasted: the clipboard has {width} columns, but {room} fit here")
            self.refused.emit(words.format(width=width, room=len(columns) - left))
        elif block:
            self._cells.write(top, left, block)

    def clear_cells(self) -> None:
        rows = [list(cells) for cells in self._cells.rows]
        for area in self.selectionModel().selection().toList():
            for cells in rows[area.top() : area.bottom() + 1]:
                for at in range(area.left(), min(area.right() + 1, len(cells))):
                    cells[at] = ""
        self._replace(self._without_gaps(rows))

    def remove_rows(self) -> None:
        areas = self.selectionModel().selection().toList()
        gone = {at for area in areas for at in range(area.top(), area.bottom() + 1)}
        self._replace([cells for at, cells in enumerate(self._cells.rows) if at not in gone])

    def _without_gaps(self, rows: Rows) -> Rows:
        """In a list or a table of data a row's place is its index, so an empty row must stay."""
        if len(self._cells.columns) > 1:
            return [cells for cells in rows if any(cells)]
        last = max((at for at, cells in enumerate(rows) if any(cells)), default=-1)
        return rows[: last + 1]

    def _replace(self, rows: Rows) -> None:
        row, column = self.currentIndex().row(), self.currentIndex().column()
        self._cells.reset(rows)
        self.setCurrentIndex(self._cells.index(min(row, len(rows)), column))
        self._report()

    def _report(self) -> None:
        self._fit_height()
        self.edited.emit(self.rows)

    def _fit_height(self) -> None:
        rows = min(self._cells.rowCount(), _MOST_VISIBLE_ROWS)
        height = rows * self.verticalHeader().defaultSectionSize() + 2 * self.frameWidth()
        if not 0 < len(self._cells.columns) <= 4:
            height += self.horizontalScrollBar().sizeHint().height()
        self.setFixedHeight(height + max(self.horizontalHeader().sizeHint().height(), 24) + 2)
