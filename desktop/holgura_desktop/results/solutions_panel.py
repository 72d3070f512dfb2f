"""The verdict of a run and the table of its solutions."""

from PySide6.QtCore import QItemSelection, QModelIndex, QSize, Qt, Signal
from PySide6.QtGui import QAction, QGuiApplication, QKeyEvent, QKeySequence
from PySide6.QtWidgets import (
    QFrame,
    QHeaderView,
    QSizePolicy,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
    QWidget,
)

from holgura_desktop.common.item_models import Index
from holgura_desktop.common.text import number_text, tr
from holgura_desktop.common.widgets import Label, action_button, column, placeholder, row
from holgura_desktop.results.solution_table import SolutionTable
from holgura_desktop.run.runner import Runner
from holgura_desktop.run.verdict import verdict

_MOST_FITTED_COLUMNS = 40


class _WholeRow(QStyledItemDelegate):
    """Paints the row of the selected cell as selected.

    Were the row itself selected, Qt would ask about each of its cells at every repaint.
    """

    row = -1

    def initStyleOption(self, option: QStyleOptionViewItem, index: Index) -> None:
        super().initStyleOption(option, index)
        if index.row() == self.row:
            option.state |= QStyle.StateFlag.State_Selected
            # The style's own mark of the column that Space sorts by is lost on the highlight.
            if option.state & QStyle.StateFlag.State_HasFocus:
                font = option.font
                font.setUnderline(True)
                font.setBold(True)
                option.font = font


class _View(QTableView):
    def __init__(self, table: SolutionTable) -> None:
        super().__init__()
        self._table = table
        self._whole_row = _WholeRow(self)
        self.setModel(table)
        self.setAccessibleName(tr("Solutions"))
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setItemDelegate(self._whole_row)
        self.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.setAlternatingRowColors(True)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setCornerButtonEnabled(False)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        rows, columns = self.verticalHeader(), self.horizontalHeader()
        rows.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        rows.setDefaultSectionSize(self.fontMetrics().height() + 6)
        rows.setDefaultAlignment(Qt.AlignmentFlag.AlignCenter)
        rows.setHighlightSections(False)
        rows.setMinimumWidth(32)
        rows.sectionPressed.connect(self.go_to_row)
        columns.setHighlightSections(False)
        self.setAccessibleDescription(tr("The arrow keys pick a column, and Space sorts by it"))
        columns.setSortIndicatorShown(True)
        columns.setSortIndicatorClearable(True)
        columns.sortIndicatorChanged.connect(table.sort)

    def fit_columns(self) -> None:
        """From the headings and the first rows; Qt's own fitting would read a thousand."""
        table, metrics = self._table, self.fontMetrics()
        count, rows = len(table.columns), range(min(table.rowCount(), 8))

        def width(at: int) -> int:
            texts = {table.columns[at].heading[:24], *(table.text(row, at) for row in rows)}
            return min(260, max(map(metrics.horizontalAdvance, texts)) + 34)

        # The later columns share one width, from a sample of them.
        later = range(count - 1, _MOST_FITTED_COLUMNS - 1, -1 - count // _MOST_FITTED_COLUMNS)
        if later:
            self.horizontalHeader().setDefaultSectionSize(max(map(width, later)))
        for at in range(min(count, _MOST_FITTED_COLUMNS)):
            self.setColumnWidth(at, width(at))

    def go_to_row(self, row: int) -> None:
        self.setCurrentIndex(self._table.index(row, max(0, self.currentIndex().column())))

    def selectionChanged(self, selected: QItemSelection, deselected: QItemSelection) -> None:
        super().selectionChanged(selected, deselected)
        self._whole_row.row = next((each.row() for each in self.selectedIndexes()), -1)
        self.viewport().update()

    def needed_width(self) -> int:
        sides = (
            self.verticalHeader().sizeHint().width() + self.verticalScrollBar().sizeHint().width()
        )
        return self.horizontalHeader().length() + sides + 12

    def sort_by_current_column(self) -> None:
        """Upwards, then downwards, then as found, as clicks on the heading do."""
        header, at = self.horizontalHeader(), self.currentIndex().column()
        if header.sortIndicatorSection() != at:
            header.setSortIndicator(at, Qt.SortOrder.AscendingOrder)
        elif header.sortIndicatorOrder() == Qt.SortOrder.AscendingOrder:
            header.setSortIndicator(at, Qt.SortOrder.DescendingOrder)
        else:
            header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)

    def keyboardSearch(self, search: str) -> None:
        """Qt would read every row to find the typed letter."""

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy) and self.currentIndex().isValid():
            table, at = self._table, self.currentIndex().row()
            headings = [each.heading for each in table.columns]
            values = [table.text(at, each) for each in range(len(headings))]
            QGuiApplication.clipboard().setText("\t".join(headings) + "\n" + "\t".join(values))
        elif event.key() == Qt.Key.Key_Space:
            self.sort_by_current_column()
        else:
            super().keyPressEvent(event)


class SolutionsPanel(QWidget):
    """`chosen` says that `number`, the selected solution, has changed.

    The top row is selected until the user picks another, which then stays selected wherever
    sorting moves it. `width_wanted` carries the width that a new run's columns need.
    """

    chosen = Signal()
    width_wanted = Signal(int)

    def __init__(self, runner: Runner, export: QAction, clear: QAction) -> None:
        super().__init__()
        self.number: int | None = None
        self._runner = runner
        self._picked = self._moving = False
        self.table = SolutionTable(self)
        self.view = _View(self.table)
        self.verdict = Label(bold=True)
        self.verdict.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.caveat = Label(tone="warning")
        self.note = Label(tone="muted")
        for label in (self.caveat, self.note):
            label.setContentsMargins(8, 0, 8, 4)
        self._empty = placeholder("")
        top = row(None, action_button(export, with_text=True), action_button(clear))
        top.insertWidget(0, self.verdict, 1)
        top.setContentsMargins(8, 1, 2, 1)
        column(self, top, self.caveat, self.note, self.view, self._empty).setSpacing(0)
        self.view.selectionModel().currentRowChanged.connect(self._take_row)
        self.table.reordered.connect(self._keep_selection)
        runner.progressed.connect(self._follow)
        self._follow()

    def sizeHint(self) -> QSize:
        return QSize(600, 200)

    def select(self, number: int) -> None:
        self._picked = True
        self._choose(number)
        self._keep_selection()
        self.view.scrollTo(self.view.currentIndex())

    def _follow(self) -> None:
        runner, table = self._runner, self.table
        run, solutions = runner.run, runner.solutions
        if solutions is not table.solutions:
            self._picked = False
            table.show(solutions, backwards=run is not None and run.settings.goal == "best")
            self.view.horizontalHeader().setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
            self._choose(None)
        was_empty = not table.rowCount()
        table.catch_up()
        if was_empty and table.rowCount():
            self.view.fit_columns()
            self.width_wanted.emit(self.view.needed_width())
            self._keep_selection()
        progress = runner.samples[-1] if runner.samples else None
        self.verdict.setText(verdict(run, progress, running=runner.running) if run else "")
        self.caveat.say(self._caveat(progress.count if progress else 0))
        self._explain_rows()
        self.view.setVisible(bool(table.rowCount()))
        self._empty.say("" if table.rowCount() else self._advice())

    def _explain_rows(self) -> None:
        settings = self._runner.run.settings if self._runner.run else None
        improving = settings and settings.goal == "best" and settings.best_count == 1
        is_own = self._runner.run is not None and self._runner.run.model.semiring == "own"
        if (
            settings
            and improving
            and not is_own
            and not settings.seeks_front
            and self.table.rowCount() > 1
        ):
            self.note.say(tr("The rows are successive improvements, numbered as found."))
        else:
            self.note.say("")

    def _caveat(self, found: int) -> str:
        runner, shown = self._runner, self.table.rowCount()
        notes = []
        if runner.out_of_date:
            notes.append(tr("Out of date: the model has changed since this run."))
        if runner.run and runner.run.settings.goal == "all" and 0 < shown < found:
            notes.append(
                tr("The table holds the first {n}. Export writes all.").format(n=number_text(shown))
            )
        return " ".join(notes)

    def _advice(self) -> str:
        run = self._runner.run
        if run is None:
            return tr("Press Solve (F5), and the solutions appear here.")
        if run.settings.goal == "count":
            return tr("Counting keeps no solutions. To list them, choose “All solutions”.")
        if self._runner.running:
            return tr("Solutions appear here as they are found. Esc stops the search.")
        if run.result is not None and run.result.status == "infeasible":
            return tr("The Why panel shows which constraints collide, and offers ways out.")
        return tr("Solve again with more time.")

    def _take_row(self, current: QModelIndex) -> None:
        if not self._moving and current.isValid():
            self._picked = True
            self._choose(self.table.number(current.row()))

    def _keep_selection(self) -> None:
        at = self.table.row(self.number) if self._picked and self.number is not None else 0
        self._moving = True
        # Following the solution must not scroll the rows that the user is reading.
        self.view.setAutoScroll(False)
        self.view.go_to_row(at)
        self.view.setAutoScroll(True)
        self._moving = False
        self._choose(self.table.number(at))

    def _choose(self, number: int | None) -> None:
        if number != self.number:
            self.number = number
            self.chosen.emit()
