"""The grid that records are edited in, with a spreadsheet's keys."""

import csv
import io

from PySide6.QtCore import QEvent, QStringListModel, Qt
from PySide6.QtGui import QGuiApplication, QKeyEvent, QKeySequence
from PySide6.QtWidgets import (
    QAbstractItemDelegate,
    QCompleter,
    QFrame,
    QLineEdit,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
    QWidget,
)

from holgura.formats.export.csv_writer import spreadsheet_would_convert
from holgura.language.sentences.cells import row_names
from holgura_desktop.common.item_models import Index
from holgura_desktop.common.text import tr
from holgura_desktop.document.document import Document
from holgura_desktop.records.grid_model import GridModel

_Keys = QKeySequence.StandardKey
_OWN_KEYS = (_Keys.Copy, _Keys.Cut, _Keys.Paste, _Keys.Delete)
_MEASURED_ROWS, _MOST_COMPLETED = 60, 5_000


class _Completing(QStyledItemDelegate):
    """Offers the names of the rows that a column may name."""

    def __init__(self, parent: QWidget, document: Document, grid: GridModel) -> None:
        super().__init__(parent)
        self._document, self._grid = document, grid

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        editor, column = QLineEdit(parent), self._grid.table.columns[index.column()]
        for table in self._document.model.records:
            if table.name == column.table and column.column in ("", table.label):
                names = QStringListModel(row_names(table)[:_MOST_COMPLETED], editor)
                completer = QCompleter(names, editor)
                completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
                completer.setFilterMode(Qt.MatchFlag.MatchContains)
                editor.setCompleter(completer)
        return editor


class GridView(QTableView):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.grid = GridModel(self, document)
        self.setModel(self.grid)
        self.setItemDelegate(_Completing(self, document, self.grid))
        self.setAccessibleName(tr("Rows of the table"))
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        self.horizontalHeader().setHighlightSections(False)

    def fit_columns(self) -> None:
        grid, metrics = self.grid, self.fontMetrics()
        for column in range(min(grid.columnCount(), 400)):
            texts = grid.headerData(column, Qt.Orientation.Horizontal).splitlines()
            texts += [grid.text(row, column) for row in range(_MEASURED_ROWS)]
            width = 1.12 * max(map(metrics.horizontalAdvance, texts)) + 22
            self.setColumnWidth(column, min(round(width), 45 * metrics.averageCharWidth()))

    def selected_rows(self) -> set[int]:
        areas = self.selectionModel().selection().toList()
        return {row for area in areas for row in range(area.top(), area.bottom() + 1)}

    def event(self, event: QEvent) -> bool:
        # The document has shortcuts on the same keys, which would act on whole tables.
        is_override = event.type() == QEvent.Type.ShortcutOverride
        if is_override and isinstance(event, QKeyEvent) and any(map(event.matches, _OWN_KEYS)):
            event.accept()
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(_Keys.Copy) or event.matches(_Keys.Cut):
            self._copy()
        if event.matches(_Keys.Cut) or event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            height = len(self.grid.table.rows)
            cells = [(i.row(), i.column()) for i in self.selectedIndexes() if i.row() < height]
            self.grid.type_in(tr("Clear cells"), dict.fromkeys(cells, ""))
        elif event.matches(_Keys.Paste):
            self._paste()
        elif not event.matches(_Keys.Copy):
            super().keyPressEvent(event)

    def closeEditor(self, editor: QWidget, hint: QAbstractItemDelegate.EndEditHint) -> None:
        super().closeEditor(editor, hint)
        here = self.currentIndex()
        if hint == QAbstractItemDelegate.EndEditHint.SubmitModelCache:
            self.setCurrentIndex(here.siblingAtRow(min(here.row() + 1, self.grid.rowCount() - 1)))

    def _copy(self) -> None:
        """What a spreadsheet would take for a formula is marked as text."""
        rows = sorted(self.selected_rows())
        columns = sorted({index.column() for index in self.selectedIndexes()})
        texts = ([self.grid.text(row, column) for column in columns] for row in rows)
        written = io.StringIO()
        csv.writer(written, delimiter="\t", lineterminator="\n").writerows(
            [f"'{text}" if _looks_like_formula(text) else text for text in row] for row in texts
        )
        QGuiApplication.clipboard().setText(written.getvalue())

    def _paste(self) -> None:
        """One cell fills the selection, and several go from its corner. Headings are left out."""
        try:
            text = io.StringIO(QGuiApplication.clipboard().text(), newline="")
            rows = [[_unmarked(cell) for cell in row] for row in csv.reader(text, delimiter="\t")]
        except csv.Error:
            return
        chosen = [(index.row(), index.column()) for index in self.selectedIndexes()]
        top, left = min(chosen, default=(len(self.grid.table.rows), 0))
        names = [column.name for column in self.grid.table.columns[left:]]
        if len(rows) > 1 and rows[0] == names[: len(rows[0])]:
            del rows[0]
        texts = {
            (top + r, left + c): cell for r, row in enumerate(rows) for c, cell in enumerate(row)
        }
        if len(texts) == 1 and chosen:
            texts = dict.fromkeys(chosen, texts[min(texts)])
        self.grid.type_in(tr("Paste"), texts)


def _looks_like_formula(text: str) -> bool:
    is_number = text.removeprefix("-").replace(".", "", 1).isdigit()
    return (
        text.startswith(("=", "+", "-", "@")) and not is_number and spreadsheet_would_convert(text)
    )


def _unmarked(text: str) -> str:
    return text[1:] if text.startswith("'") and _looks_like_formula(text[1:]) else text
