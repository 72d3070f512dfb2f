"""The Tables view: a tab for each table, its grid, and the tools for its rows and columns."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QInputDialog, QMenu, QTabBar, QToolButton

from holgura import HolguraError
from holgura.editing import records
from holgura.editing.edits import Ref
from holgura.language.sentences.cells import CellFault
from holgura.model import Column, Model
from holgura_desktop.common.panel import Panel
from holgura_desktop.common.text import cause_text, counted, tr, without_mnemonics
from holgura_desktop.common.widgets import Label, button, column, row, tool_button
from holgura_desktop.document.document import Document
from holgura_desktop.records.cell_words import kind_text, kind_words, typing_style
from holgura_desktop.records.grid_view import GridView
from holgura_desktop.translation.core_messages import message_text


class RecordsPanel(Panel):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._names: list[str] = []
        self.view = GridView(document)
        self.grid = self.view.grid
        self.tabs = QTabBar(documentMode=True, expanding=False, drawBase=False)
        self.tabs.setAccessibleName(tr("Tables"))
        self.column_menu = QMenu(self)
        self.column_menu.aboutToShow.connect(self._fill_column_menu)
        self.column_button = QToolButton(autoRaise=True)
        self.column_button.setText(tr("Column"))
        self.column_button.setToolTip(tr("Sort by this column, rename it, or say what it holds"))
        self.column_button.setMenu(self.column_menu)
        self.column_button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        self.insert = tool_button(
            tr("Insert a row above"), self._insert_row, "table-row-plus-before"
        )
        self.delete = tool_button(
            tr("Delete the selected rows"), self._delete_rows, "table-row-remove"
        )
        self.widen = tool_button(tr("Add a column"), self._add_column, "table-column-plus-after")
        self.note = Label(tone="error")
        self.mend = button("", tr("Put this name in the cell"), self._mend)
        self.go_to_fault = button(tr("Show"), tr("Go to the faulty cell"), self.show_fault)
        top = row(None, self.insert, self.delete, self.widen, self.column_button, margin=2)
        top.insertWidget(0, self.tabs, 1)
        below = row(None, self.mend, self.go_to_fault)
        below.insertWidget(0, self.note, 1)
        below.setContentsMargins(8, 0, 4, 0)
        column(self, top, self.view, below).setSpacing(2)
        self.setFocusProxy(self.view)
        header = self.view.horizontalHeader()
        header.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        header.customContextMenuRequested.connect(self._open_header_menu)
        header.sectionDoubleClicked.connect(self._rename_column)
        self.tabs.currentChanged.connect(self.refresh)
        self.view.selectionModel().currentChanged.connect(self._say_fault)
        document.changed.connect(self.refresh)

    def show_table(self, at: int) -> None:
        self._list_tables()
        self.tabs.setCurrentIndex(at)

    def catch_up(self) -> None:
        self._list_tables()
        here, before = self.view.currentIndex(), self.grid.table
        place, at = (here.row(), here.column()), max(self.tabs.currentIndex(), 0)
        is_same = at == self.grid.at and before.columns
        scrolled = self.view.verticalScrollBar().value()
        self.grid.show_table(at)
        if not is_same or before.columns != self.grid.table.columns or not before.rows:
            self.view.fit_columns()
        if is_same and place[0] >= 0 and not self.view.currentIndex().isValid():
            self.view.verticalScrollBar().setValue(scrolled)
            last = (self.grid.rowCount() - 1, self.grid.columnCount() - 1)
            self.view.setCurrentIndex(
                self.grid.index(min(place[0], last[0]), min(place[1], last[1]))
            )
        self._say_fault()

    def _list_tables(self) -> None:
        names = [table.name for table in self._document.model.records]
        if names != self._names:
            self._names, current = names, self.tabs.currentIndex()
            self.tabs.blockSignals(True)
            while self.tabs.count():
                self.tabs.removeTab(0)
            for name in names:
                self.tabs.addTab(without_mnemonics(name))
            self.tabs.setCurrentIndex(min(max(current, 0), len(names) - 1))
            self.tabs.blockSignals(False)

    def _fault(self) -> CellFault | None:
        here, faults = self.view.currentIndex(), self.grid.faults
        return faults.get((here.row(), here.column())) or (faults[min(faults)] if faults else None)

    def _say_fault(self) -> None:
        fault, text = self._fault(), ""
        if fault is not None:
            text = f"{self.grid.table.columns[fault.column].name}: {message_text(fault.cause)}"
            if more := len(self.grid.faults) - 1:
                text += " " + counted(more, tr("({n} more fault)"), tr("({n} more faults)"))
            self.mend.setText(without_mnemonics(tr("Use “{name}”").format(name=fault.meant)))
        self.note.say(text)
        self.mend.setVisible(bool(fault and fault.meant))
        self.go_to_fault.setVisible(fault is not None)

    def show_fault(self) -> None:
        if (fault := self._fault()) is not None:
            self.view.setCurrentIndex(self.grid.index(fault.row, fault.column))
            self.view.setFocus()

    def _mend(self) -> None:
        if (fault := self._fault()) is not None:
            mended = records.with_slip_mended(self._document.model, self.grid.at, fault)
            self._edit(tr("Edit a cell"), mended)

    def _edit(self, step: str, model: Model) -> None:
        self._document.edit(step, model)

    def _insert_row(self) -> None:
        here = self.view.currentIndex().row()
        place = len(self.grid.table.rows) if here < 0 else here
        self._edit(
            tr("Insert a row"), records.with_row_inserted(self._document.model, self.grid.at, place)
        )

    def _delete_rows(self) -> None:
        if rows := self.view.selected_rows() - {len(self.grid.table.rows)}:
            self._edit(
                tr("Delete rows"), records.without_rows(self._document.model, self.grid.at, rows)
            )

    def _add_column(self) -> None:
        self._edit(
            tr("Add a column"),
            records.with_column_added(self._document.model, self.grid.at, tr("Column")),
        )
        self.view.setCurrentIndex(self.grid.index(0, self.grid.columnCount() - 1))

    def _open_header_menu(self, point: QPoint) -> None:
        header = self.view.horizontalHeader()
        self.view.setCurrentIndex(self.grid.index(0, header.logicalIndexAt(point)))
        self.column_menu.popup(header.mapToGlobal(point))

    def _fill_column_menu(self) -> None:
        menu, table, place = (
            self.column_menu,
            self.grid.table,
            max(self.view.currentIndex().column(), 0),
        )
        menu.clear()
        if not table.columns:
            return
        own = table.columns[place]
        menu.addSection(without_mnemonics(own.name))
        menu.addAction(tr("Sort upward"), partial(self._sort, place, False))
        menu.addAction(tr("Sort downward"), partial(self._sort, place, True))
        menu.addAction(tr("Rename…"), partial(self._rename_column, place))
        menu.addAction(tr("Delete the column"), partial(self._delete_column, place))
        menu.addSection(tr("It holds"))
        kinds = [Column(own.name, kind, many=own.many) for kind in kind_words()]  # type: ignore[arg-type]
        kinds += [
            Column(
                own.name,
                "row",
                many=own.many,
                table=other.name,
                column=own.column * (other.name == own.table),
            )
            for other in self._document.model.records
            if other.key or other.name == own.table
        ]
        choices = [
            (kind_text(kind), kind, (kind.kind, kind.table) == (own.kind, own.table))
            for kind in kinds
        ]
        for text, kind, is_on in (
            *choices,
            (tr("A list in each cell"), replace(own, many=not own.many), own.many),
        ):
            action = menu.addAction(without_mnemonics(text), partial(self._set_kind, place, kind))
            action.setCheckable(True)
            action.setChecked(is_on)

    def _sort(self, place: int, descending: bool) -> None:
        model = records.sorted_by(self._document.model, self.grid.at, place, descending=descending)
        self._edit(tr("Sort"), model)

    def _delete_column(self, place: int) -> None:
        self._edit(
            tr("Delete the column"),
            records.without_column(self._document.model, self.grid.at, place),
        )

    def _set_kind(self, place: int, kind: Column) -> None:
        model = self._document.model
        changed = records.with_column_kind(model, self.grid.at, place, kind, typing_style(model))
        self._edit(tr("Change what a column holds"), changed)

    def _rename_column(self, place: int) -> None:
        old = self.grid.table.columns[place].name
        name, agreed = QInputDialog.getText(self, tr("Rename the column"), tr("Name"), text=old)
        try:
            if agreed:
                named = records.with_column_named(
                    self._document.model, self.grid.at, place, name.strip()
                )
                self._edit(tr("Rename the column"), named)
        except HolguraError as error:
            self.note.say(cause_text(error))

    def follow_selection(self) -> bool:
        """Turns to the selected table, and says whether there is one."""
        chosen: list[Ref] = self._document.selected("records")
        if len(chosen) == 1:
            self.show_table(chosen[0].at)
        return len(chosen) == 1
