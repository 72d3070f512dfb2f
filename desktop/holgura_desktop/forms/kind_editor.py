"""The fields of one kind of constraint, built from its slots."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from holgura.editing.kinds import Filling, Kind, Slot
from holgura.editing.kinds.text import split_list
from holgura_desktop.common.text import plain_tip, tr
from holgura_desktop.forms.fields import ChoiceField, TextField
from holgura_desktop.forms.form import add_row, form_layout
from holgura_desktop.forms.formula_fields import Names, PickField
from holgura_desktop.forms.grid import Column, Grid
from holgura_desktop.forms.kind_words import choice_words, row_headings, slot_words


class KindEditor(QWidget):
    edited = Signal()
    refused = Signal(str)

    def __init__(self, kind: Kind, filling: Filling, names: Names) -> None:
        super().__init__()
        self.kind = kind
        self.fields: dict[str, ChoiceField | TextField] = {}
        self.grid: Grid | None = None
        rows = form_layout(self)
        if kind.row_default is not None:
            item, second = row_headings(kind)
            self.grid = Grid([Column(item, names), Column(second, None, kind.row_default)])
            self.grid.setToolTip(tr("Type in the last row to add an item; Ctrl+Delete removes one"))
            self.grid.edited.connect(self.edited)
            self.grid.refused.connect(self.refused)
            rows.addRow(self.grid)
        for slot in kind.slots:
            self.fields[slot.key] = field = _field(slot, names)
            label, tip = slot_words(kind, slot)
            field.setToolTip(plain_tip(tip))
            field.edited.connect(self.edited)
            add_row(rows, label, field)
        self.display(filling)

    @property
    def filling(self) -> Filling:
        values = {
            key: field.value if isinstance(field, ChoiceField) else field.text()
            for key, field in self.fields.items()
        }
        rows = self.grid.rows if self.grid else []
        return Filling(values, [(item, second) for item, second in rows if item or second])

    @property
    def subjects(self) -> list[str]:
        filling = self.filling
        texts = [filling.values[slot.key] for slot in self.kind.slots if slot.subject]
        return [
            piece for text in (*texts, *(r[0] for r in filling.rows)) for piece in split_list(text)
        ]

    def display(self, filling: Filling) -> None:
        for key, field in self.fields.items():
            field.display(filling.values[key])
        if self.grid is not None:
            self.grid.display(filling.rows)


def _field(slot: Slot, names: Names) -> ChoiceField | TextField:
    if slot.type == "choice":
        return ChoiceField(choice_words(slot))
    if slot.type == "repeat":
        return TextField(tr("k in 1..n: n items a row"))
    if slot.key == "present":
        return PickField(names, tr("every task runs"), several=True)
    return PickField(names, several=slot.type != "value")
