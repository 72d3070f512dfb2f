"""A sheet's cells, under a row in which each column's role is chosen."""

from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QTableWidget, QTableWidgetItem

from holgura.importing.plans import IGNORE, ROLES, Plan
from holgura.importing.sheets import Sheet, SheetCell, column_letters
from holgura_desktop.common.text import shortened, tr
from holgura_desktop.common.theme import blend, colours
from holgura_desktop.forms.fields import ChoiceField
from holgura_desktop.importing.words import role_words

MOST_ROWS, MOST_COLUMNS = 40, 40


class Preview(QTableWidget):
    """Shows the first rows and, wherever it is, the row with a faulty cell."""

    role_chosen = Signal(int, str)

    def __init__(self) -> None:
        super().__init__()
        self.roles: list[ChoiceField] = []
        self._kind_and_width = ("", 0)
        self.setAccessibleName(tr("The file's first rows"))
        self.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.setSelectionMode(QTableWidget.SelectionMode.NoSelection)
        self.setTabKeyNavigation(False)
        self.setWordWrap(False)
        self.horizontalHeader().setDefaultSectionSize(136)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)

    def show_sheet(self, sheet: Sheet, plan: Plan, fault: SheetCell | None = None) -> None:
        rows, width = list(sheet.rows[:MOST_ROWS]), min(sheet.width, MOST_COLUMNS)
        if fault is not None and fault.row > rows[-1][0].row:
            rows.append(sheet.row(fault.row))
        self.setRowCount(len(rows) + 1)
        self.setColumnCount(width)
        self.setHorizontalHeaderLabels([column_letters(at + 1) for at in range(width)])
        self.setVerticalHeaderLabels([tr("Read as"), *(str(row[0].row) for row in rows)])
        self._show_roles(plan, width)
        for line, row in enumerate(rows, 1):
            for at, cell in enumerate(row[:width]):
                self.setItem(line, at, item := self._item(cell, plan))
                if fault is not None and (cell.row, cell.column) == (fault.row, fault.column):
                    item.setBackground(blend(colours().paper, colours().error, 0.3))
                    self.scrollToItem(item)

    def _show_roles(self, plan: Plan, width: int) -> None:
        """The fields are kept where they can be, so that the keyboard stays in its place."""
        if (plan.kind, width) != self._kind_and_width:
            self._kind_and_width = (plan.kind, width)
            words = role_words()
            choices = {role: words[role] for role in (*ROLES[plan.kind], IGNORE)}
            self.roles = [ChoiceField(choices) for _ in range(width)]
            for at, field in enumerate(self.roles):
                field.setToolTip(
                    tr("What column {letter} holds").format(letter=column_letters(at + 1))
                )
                field.edited.connect(partial(self.role_chosen.emit, at + 1))
                self.setCellWidget(0, at, field)
            self.setRowHeight(0, self.roles[0].sizeHint().height())
        for field, role in zip(self.roles, plan.roles, strict=False):
            field.display(role)

    def _item(self, cell: SheetCell, plan: Plan) -> QTableWidgetItem:
        item = QTableWidgetItem(shortened(cell.text, 120))
        if cell.row == plan.header_row:
            bold = self.font()
            bold.setBold(True)
            item.setFont(bold)
        if cell.row < plan.header_row or plan.roles[cell.column - 1] == IGNORE:
            item.setForeground(QColor(colours().line))
        return item
