"""One table's records for Qt's table view, with a spare row at the end to type into."""

from collections.abc import Mapping
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QObject, Qt
from PySide6.QtGui import QFont

from holgura.editing.records import with_texts
from holgura.language.sentences.cells import CellFault, cell_faults
from holgura.model import Records
from holgura_desktop.common.item_models import ROOT, Index, Role
from holgura_desktop.common.text import plain_tip, sentence, tr
from holgura_desktop.common.theme import blend, colours
from holgura_desktop.document.document import Document
from holgura_desktop.records.cell_words import heading_text, kind_text, shown_cell, typing_style
from holgura_desktop.translation.core_messages import message_text

_NO_TABLE = Records("", ())


class GridModel(QAbstractTableModel):
    def __init__(self, parent: QObject, document: Document) -> None:
        super().__init__(parent)
        self._document = document
        self.at = 0
        self.table = _NO_TABLE
        self.faults: dict[tuple[int, int], CellFault] = {}

    def show_table(self, at: int) -> None:
        tables = self._document.model.records
        table = tables[at] if at < len(tables) else _NO_TABLE
        shape = (at, len(table.rows), len(table.columns))
        is_reshaped = shape != (self.at, len(self.table.rows), len(self.table.columns))
        if is_reshaped:
            self.beginResetModel()
        self.at, self.table = at, table
        faults = cell_faults(table, {each.name: each for each in tables})
        self.faults = {(fault.row, fault.column): fault for fault in faults}
        if is_reshaped:
            self.endResetModel()
        elif table.columns:
            last = len(table.columns) - 1
            self.dataChanged.emit(self.index(0, 0), self.index(len(table.rows), last))
            self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, last)

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.table.rows) + 1

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.table.columns)

    def flags(self, index: Index) -> Qt.ItemFlag:
        return super().flags(index) | Qt.ItemFlag.ItemIsEditable

    def text(self, row: int, column: int) -> str:
        if row >= len(self.table.rows):
            return ""
        return shown_cell(self.table.rows[row][column], self.table.columns[column])

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        row, column = index.row(), index.column()
        if role in (Role.DisplayRole, Role.EditRole):
            return self.text(row, column)
        fault, own = self.faults.get((row, column)), self.table.columns[column]
        if role == Role.BackgroundRole and fault:
            return blend(colours().paper, colours().error, 0.25)
        if role == Role.ToolTipRole:
            return plain_tip(sentence(message_text(fault.cause)) if fault else "")
        if role == Role.TextAlignmentRole and own.kind == "number":
            return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        if role == Role.FontRole and (fault or own.name in self.table.key):
            font = QFont()
            font.setBold(not fault)
            font.setUnderline(bool(fault))
            return font
        return None

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole
    ) -> Any:
        if role != Role.DisplayRole:
            return None
        if orientation == Qt.Orientation.Vertical:
            return str(section + 1) if section < len(self.table.rows) else "+"
        column = self.table.columns[section]
        return f"{heading_text(column.name)}\n({kind_text(column)})"

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        if str(value) != self.text(index.row(), index.column()):
            self.type_in(tr("Edit a cell"), {(index.row(), index.column()): str(value)})
        return True

    def type_in(self, step: str, texts: Mapping[tuple[int, int], str]) -> None:
        model = self._document.model
        if texts:
            self._document.edit(step, with_texts(model, self.at, texts, typing_style(model)))
