"""Each variable's value before a what-if, its pin, and its value after."""

from itertools import islice, product

from PySide6.QtCore import QAbstractItemModel, QAbstractTableModel, Qt, Signal
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QComboBox, QStyledItemDelegate, QStyleOptionViewItem, QWidget

from holgura import ModelError
from holgura.explain.nearest import read_value, takes_pin
from holgura.language.composition import partial_assignment
from holgura.language.problem import Problem
from holgura.language.syntax.spelling import value_text
from holgura.model import Value
from holgura.model.dates import loose
from holgura_desktop.common.item_models import ROOT, Index, Role, marked_as_different
from holgura_desktop.common.text import cause_text, plain_tip, tr
from holgura_desktop.common.theme import colours
from holgura_desktop.results.focus import Values

NAME, BEFORE, PIN, AFTER = range(4)
_MOST_OFFERED = 200


class PinTable(QAbstractTableModel):
    pins_changed = Signal()
    refused = Signal(str)

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.problem: Problem | None = None
        self._heads: list[int] = []
        self._words: list[str] = []
        self.before: Values = {}
        self.after: Values = {}
        self.pins: dict[str, Value] = {}

    def show(self, problem: Problem | None, before: Values) -> None:
        """The pins of variables that are gone go with them."""
        self.beginResetModel()
        self.problem, self.before = problem, before
        self._heads = list(filter(self._is_wanted, problem.heads())) if problem else []
        if problem is not None and self.pins:
            names = {variable.shown_name for variable in problem.variables}
            self.pins = {name: value for name, value in self.pins.items() if name in names}
        self.endResetModel()

    def keep_only(self, text: str) -> None:
        """A pinned variable stays in the list, so that no pin acts unseen."""
        self._words = loose(text).split()
        self.show(self.problem, self.before)

    def _is_wanted(self, head: int) -> bool:
        assert self.problem is not None
        name = self.problem.variables[head].shown_name
        if not self._words or name in self.pins:
            return True
        text = loose(f"{name} {value_text(self.before.get(name, ''))}")
        return all(word in text for word in self._words)

    def show_after(self, after: Values) -> None:
        self.after = after
        if rows := self.rowCount():
            self.dataChanged.emit(self.index(0, PIN), self.index(rows - 1, AFTER))

    def clear_pins(self) -> None:
        self.pins = {}
        self.pins_changed.emit()

    def offered_values(self, row: int) -> list[str]:
        problem = self.problem
        assert problem is not None
        head, leaves = self._heads[row], problem.leaves(self._heads[row])
        domains = (problem.variables[at].domain for at in leaves)
        choices = [list(islice(each.typed_order or each.codes, _MOST_OFFERED)) for each in domains]
        return [
            value_text(problem.shown_value(head, partial_assignment(leaves, codes)))
            for codes in islice(product(*choices), _MOST_OFFERED)
        ]

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self._heads)

    def columnCount(self, parent: Index = ROOT) -> int:
        return 4

    def headerData(self, section: int, _: Qt.Orientation, role: int = Role.DisplayRole) -> object:
        headings = (tr("Variable"), tr("Now"), tr("Pin"), tr("Then"))
        return headings[section % 4] if role == Role.DisplayRole else None

    def flags(self, index: Index) -> Qt.ItemFlag:
        pinnable = Qt.ItemFlag.ItemIsEditable | Qt.ItemFlag.ItemIsUserCheckable
        return super().flags(index) | pinnable if self._takes_pin(index) else super().flags(index)

    def _takes_pin(self, index: Index) -> bool:
        if self.problem is None or index.column() != PIN:
            return False
        return takes_pin(self.problem, self._heads[index.row()])

    def data(self, index: Index, role: int = Role.DisplayRole) -> object:
        assert self.problem is not None
        name, at = self.problem.variables[self._heads[index.row()]].shown_name, index.column()
        value = (name, self.before.get(name), self.pins.get(name), self.after.get(name))[at]
        if role in (Role.DisplayRole, Role.EditRole):
            return "" if value is None else value_text(value)
        if role == Role.CheckStateRole and self._takes_pin(index):
            return Qt.CheckState.Unchecked if value is None else Qt.CheckState.Checked
        if role == Role.ToolTipRole:
            hint = tr("Tick to keep this value, or click beside the box to choose another.")
            return plain_tip(name, hint if at == PIN else "")
        if at == AFTER and value is not None and value != self.before.get(name):
            return marked_as_different(role)
        return None

    def setData(self, index: Index, value: object, role: int = Role.EditRole) -> bool:
        assert self.problem is not None
        name, text = self.problem.variables[self._heads[index.row()]].shown_name, str(value).strip()
        if role == Role.CheckStateRole:
            now = self.before.get(name, self.offered_values(index.row())[0])
            text = "" if name in self.pins else value_text(now)
        pins = {other: pin for other, pin in self.pins.items() if other != name}
        try:
            pins |= {name: read_value(self.problem, self._heads[index.row()], text)} if text else {}
        except ModelError as error:
            self.refused.emit(cause_text(error))
            return False
        if pins != self.pins:
            self.pins = pins
            self.pins_changed.emit()
        return True


class PinEditor(QStyledItemDelegate):
    """Offers the domain's values, and takes any that is typed."""

    def __init__(self, table: PinTable) -> None:
        super().__init__(table)
        self._table = table

    def initStyleOption(self, option: QStyleOptionViewItem, index: Index) -> None:
        super().initStyleOption(option, index)
        if colours().dark:
            # The style outlines a tick box in a shade of the window's colour, lost on dark rows.
            palette = option.palette
            palette.setColor(QPalette.ColorRole.Window, QColor(colours().muted))
            option.palette = palette

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        box = QComboBox(parent, editable=True, insertPolicy=QComboBox.InsertPolicy.NoInsert)
        box.setCompleter(None)  # type: ignore[arg-type]
        box.addItems(["", *self._table.offered_values(index.row())])
        box.activated.connect(lambda: self.commitData.emit(box))
        return box

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        assert isinstance(editor, QComboBox)
        editor.setEditText(index.data())
        if line := editor.lineEdit():
            line.selectAll()

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        assert isinstance(editor, QComboBox)
        model.setData(index, editor.currentText())
