"""The form of a definition: a formula with parameters, or a table."""

from holgura.editing.edits import Ref
from holgura.editing.kinds.text import split_list
from holgura.model import Model
from holgura_desktop.common.text import tr
from holgura_desktop.common.widgets import Label
from holgura_desktop.document.checker import Checker
from holgura_desktop.document.document import Document
from holgura_desktop.forms.fields import CheckField, TextField
from holgura_desktop.forms.form import ItemForm
from holgura_desktop.forms.formula_fields import PickField
from holgura_desktop.forms.grid import Column, Grid


class DefinitionForm(ItemForm):
    def __init__(self, document: Document, checker: Checker, ref: Ref) -> None:
        super().__init__(document, checker, ref, tr("Definition"))
        self.bind_name()
        self.bind(
            "parameters",
            tr("Parameters"),
            TextField("a, b"),
            tr("Names, with commas between them, for what each use supplies"),
            lambda: ", ".join(self.item.parameters),
            lambda text: self.changed(parameters=[p.strip() for p in text.split(",") if p.strip()]),
        )
        self.bind(
            "domains",
            tr("Domains"),
            TextField(tr("any")),
            tr("A domain for each parameter. Definitions on different domains may share a name."),
            lambda: ", ".join(self.item.domains),
            lambda text: self.changed(domains=split_list(text)),
        )
        tip = tr("The domain of the result, which may differ from those of the parameters")
        self.bind_attribute("result", tr("Result"), PickField(self.data_names, tr("any")), tip)
        self._formula, self._table = self.item.formula, self.item.rows
        self.bind(
            "tabled",
            "",
            CheckField(tr("Given by a table")),
            tr("List the result for each combination of arguments, instead of a formula"),
            lambda: bool(self.item.rows),
            self._given_by_table,
        )
        self._headings: list[str] = []
        self._grid = self.bind(
            "rows",
            "",
            Grid(),
            tr("The arguments and then the result; the rest is undefined"),
            self._rows_to_show,
            lambda rows: self.changed(rows=rows or [self._blank_row]),
        )
        tip = tr("What the definition stands for, in terms of its parameters")
        self.bind_attribute("formula", "", self.formula_field("abs(a - b) > 1"), tip)
        self.rows.addRow(
            Label(tr("A definition is also a kind in every constraint's form."), "muted")
        )

    @property
    def _blank_row(self) -> list[str]:
        return [""] * (len(self.item.parameters) + 1)

    def _rows_to_show(self) -> list[list[str]]:
        if (headings := [*self.item.parameters, tr("Result")]) != self._headings:
            self._headings = headings
            self._grid.set_columns([Column(heading) for heading in headings])
        return [[*row, *self._blank_row][: len(headings)] for row in self.item.rows]

    def _given_by_table(self, tabled: bool) -> Model:
        """Whichever is set aside comes back when the box is clicked again."""
        if tabled:
            self._formula = self.item.formula
            return self.changed(formula="", rows=self._table or [self._blank_row])
        self._table = self.item.rows
        return self.changed(formula=self._formula, rows=())

    def adapt(self) -> None:
        self.show_row("rows", bool(self.item.rows))
        self.show_row("formula", not self.item.rows or bool(self.item.formula))
