"""The form of a data item: a constant, a set, a list, a table or a formula."""

from decimal import Decimal
from typing import Any

from holgura.editing.cells import cell_text, parse_cell
from holgura.editing.domains import read_domain
from holgura.editing.edits import Ref
from holgura.model import Data, Model
from holgura.model.items import Cell
from holgura_desktop.common.text import tr
from holgura_desktop.document.checker import Checker
from holgura_desktop.document.document import Document
from holgura_desktop.forms.domain_field import DomainField, IndexField
from holgura_desktop.forms.fields import ChoiceField, TextField
from holgura_desktop.forms.form import ItemForm
from holgura_desktop.forms.grid import Column, Grid, Rows


def _sizes(value: Any) -> list[int]:
    return [len(value), *_sizes(value[0] if value else None)] if isinstance(value, tuple) else []


def _flat(value: Any) -> list[str]:
    if isinstance(value, tuple):
        return [text for part in value for text in _flat(part)]
    return [cell_text(value) if isinstance(value, int | str | Decimal) else ""]


def _cell(text: str) -> Cell | None:
    """An empty cell is no value at all, so that the model has a fault until it is filled."""
    return parse_cell(text) if text.strip() else None


def _holding(item: Data) -> str:
    if item.value is None:
        return "formula" if read_domain(item.formula).kind == "formula" else "set"
    return {0: "constant", 2: "table"}.get(len(_sizes(item.value)), "list")


class DataForm(ItemForm):
    def __init__(self, document: Document, checker: Checker, ref: Ref) -> None:
        super().__init__(document, checker, ref, tr("Data"))
        self._holds = _holding(self.item)
        self.bind_name()
        choices = {
            "constant": tr("One value"),
            "set": tr("A set"),
            "list": tr("A list"),
            "table": tr("A table"),
            "formula": tr("A formula"),
        }
        tip = tr("What this name stands for")
        self.bind(
            "holds", tr("Holds"), ChoiceField(choices), tip, lambda: self._holds, self._converted
        )
        self.bind(
            "constant",
            tr("Value"),
            TextField(),
            tr("A number, a name, true or false"),
            lambda: "".join(_flat(self.item.value)[:1]),
            lambda text: self.changed(value=_cell(text), formula=""),
        )
        for key, label, field in (
            ("set", tr("Members"), DomainField(self.data_names)),
            ("formula", "", self.formula_field("2 * n + 1")),
        ):
            tip = tr("It may use other data, but no variables")
            self.bind(key, label, field, tip, lambda: self.item.formula, self._with_formula)
        tip = tr("Type values, or paste them from a spreadsheet")
        listed = self.bind(
            "list", "", Grid([Column(tr("Value"))]), tip, self._list, self._with_list
        )
        table = self.bind("table", "", Grid(), tip, self._table, self._with_table)
        listed.refused.connect(lambda cause: self.refuse("list", cause))
        table.refused.connect(lambda cause: self.refuse("table", cause))
        index = IndexField(self.data_names, tr("Counted from 1"))
        self.bind_attribute("index", tr("Index"), index, tr("The subscripts that pick a value"))

    def adapt(self) -> None:
        for key in ("constant", "set", "formula", "list", "table"):
            self.show_row(key, key == self._holds)
        self.show_row("index", self._holds in ("list", "table") or bool(self.item.index))
        labels = self.checker.findings.subscripts.get(self.ref.at, [])
        for key, dimensions in (("list", 1), ("table", 2)):
            self.field(key).set_labels(labels if len(labels) == dimensions else [])

    def row_for(self, place_field: str) -> str:
        return self._holds if place_field in ("value", "formula") else place_field

    def refresh(self) -> None:
        if not self.writing:
            self._holds = _holding(self.item)
        super().refresh()

    def _list(self) -> Rows:
        return [[text] for text in _flat(self.item.value)] if self._holds == "list" else []

    def _table(self) -> Rows:
        return [_flat(row) for row in self.item.value] if self._holds == "table" else []

    def _with_formula(self, text: str) -> Model:
        return self.changed(value=None, formula=text)

    def _with_list(self, rows: Rows) -> Model:
        # Three or more dimensions are edited as one long list, and an index keeps the shape.
        sizes = _sizes(self.item.value)
        index = self.item.index or [f"1..{size}" for size in sizes if len(sizes) > 2]
        return self.changed(value=[_cell(text) for (text,) in rows], formula="", index=index)

    def _with_table(self, rows: Rows) -> Model:
        return self.changed(value=[list(map(_cell, row)) for row in rows], formula="")

    def _converted(self, holds: str) -> Model:
        """Keeps as much of the present value as the new shape can hold."""
        self._holds = holds
        cells = [parse_cell(text) for text in _flat(self.item.value) if text]
        if holds in ("set", "formula"):
            start = "1..9" if holds == "set" else "".join(_flat(self.item.value)[:1])
            return self.changed(value=None, formula=self.item.formula or start, index=())
        shaped = {"constant": (cells or [1])[0], "list": cells, "table": [[each] for each in cells]}
        return self.changed(value=shaped[holds], formula="", index=())
