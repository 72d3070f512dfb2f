"""A virtual table: a cell is decoded only when it is on the screen."""

from array import array
from collections.abc import Sequence
from functools import partial
from typing import Any

from PySide6.QtCore import (
    QAbstractTableModel,
    QObject,
    Qt,
    Signal,
)

from holgura.editing.cells import cell_text
from holgura.formats.export.solution_columns import Entry
from holgura.model.intervals import Interval
from holgura.solving.solutions import Solutions
from holgura_desktop.common.background import Worker
from holgura_desktop.common.item_models import ROOT, Index
from holgura_desktop.common.text import plain_tip, shortened, tr
from holgura_desktop.results.columns import TableColumns
from holgura_desktop.results.ordering import sorted_order

# Plain integers: a view asks for seven roles a cell, and comparing enums is slow.
_DISPLAY, _TIP, _ALIGNMENT = (
    role.value
    for role in (
        Qt.ItemDataRole.DisplayRole,
        Qt.ItemDataRole.ToolTipRole,
        Qt.ItemDataRole.TextAlignmentRole,
    )
)
_CENTRED = Qt.AlignmentFlag.AlignCenter
_FLAGS = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable


class SolutionTable(QAbstractTableModel):
    """A solution's `number` is its place in the order found, and its `row` its place on view.

    Solutions that arrive during a sort stand at the end until the next one. Unsorted, an
    improving series is shown backwards, so that the best is on top. `reordered` says that rows
    now hold other solutions.
    """

    reordered = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.solutions: Solutions | None = None
        self.columns = TableColumns(None)
        self._count = 0
        self._backwards = False
        self._order = array("q")
        self._sorting: tuple[int, bool] | None = None
        self._sorter = Worker(self)

    @property
    def settled(self) -> bool:
        return not self._sorter.busy

    @property
    def sorted(self) -> bool:
        return self._sorting is not None

    def show(self, solutions: Solutions | None, *, backwards: bool = False) -> None:
        self._sorter.cancel()
        self.beginResetModel()
        self.solutions, self._backwards = solutions, backwards
        self.columns = TableColumns(solutions)
        self._count, self._order, self._sorting = 0, array("q"), None
        self.endResetModel()

    def catch_up(self) -> None:
        """Takes in the solutions found since the last call."""
        count = 0 if self.solutions is None else len(self.solutions)
        if count > self._count:
            self.beginInsertRows(ROOT, self._count, count - 1)
            self._count = count
            self.endInsertRows()
            if self._backwards and not self._order:
                self._announce_order()
            if self._sorting is not None and self.settled:
                self._sort()

    def number(self, row: int) -> int:
        if self._order:
            return self._order[row] if row < len(self._order) else row
        return self._count - 1 - row if self._backwards else row

    def row(self, number: int) -> int:
        if number >= len(self._order):
            return self.number(number)
        import numpy

        return int((numpy.frombuffer(self._order, dtype=numpy.int64) == number).argmax())

    def numbers(self) -> Sequence[int]:
        """Every row's solution, from the top."""
        if not self._order:
            return range(self._count)[:: -1 if self._backwards else 1]
        return self._order + array("q", range(len(self._order), self._count))

    def text(self, row: int, column: int) -> str:
        value = self._entry(row, column)
        return str(value) if isinstance(value, str | tuple | float) else cell_text(value)

    def _entry(self, row: int, column: int) -> Entry:
        assert self.solutions is not None
        shown, number = self.columns[column], self.number(row)
        return shown.read(*(self.solutions.cell(number, source) for source in shown.sources))

    def rowCount(self, parent: Index = ROOT) -> int:
        return self._count

    def columnCount(self, parent: Index = ROOT) -> int:
        return len(self.columns)

    def flags(self, index: Index) -> Qt.ItemFlag:
        return _FLAGS

    def data(self, index: Index, role: int = _DISPLAY) -> Any:
        if role == _DISPLAY:
            return self.text(index.row(), index.column())
        if role == _TIP and isinstance(value := self._entry(index.row(), index.column()), Interval):
            return tr("From {low} to {high}").format(low=value.low, high=value.high)
        return _CENTRED if role == _ALIGNMENT else None

    def headerData(self, section: int, side: Qt.Orientation, role: int = _DISPLAY) -> Any:
        if role not in (_DISPLAY, _TIP):
            return None
        if side == Qt.Orientation.Vertical:
            number = str(self.number(section) + 1) if section < self._count else ""
            return number if role == _DISPLAY else tr("The order in which solutions were found")
        if section >= len(self.columns):
            return ""
        heading = self.columns[section].heading
        if role == _DISPLAY:
            return shortened(heading, 24)
        return plain_tip(
            heading,
            self.columns.meanings.get(section)
            or tr("Click, or press Space in this column, to sort"),
        )

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        if 0 <= column < len(self.columns):
            self._sorting = self.columns[column].sources[0], order == Qt.SortOrder.DescendingOrder
            self._sort()
        else:
            self._sorting = None
            self._sorter.cancel()
            self._take_order(array("q"))

    def _sort(self) -> None:
        assert self.solutions is not None
        assert self._sorting is not None
        source, descending = self._sorting
        work = partial(sorted_order, self.solutions, self._count, source, descending=descending)
        self._sorter.submit(lambda _: work(), self._take_order)

    def _take_order(self, order: "array[int]") -> None:
        self._order = order
        self._announce_order()
        if self._sorting is not None and len(order) < self._count:
            self._sort()

    def _announce_order(self) -> None:
        if self._count:
            self.dataChanged.emit(
                self.index(0, 0), self.index(self._count - 1, len(self.columns) - 1)
            )
            self.headerDataChanged.emit(Qt.Orientation.Vertical, 0, self._count - 1)
            self.reordered.emit()
