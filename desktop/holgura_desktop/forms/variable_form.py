"""The form of a variable or an array."""

from dataclasses import replace

from holgura.editing.edits import Ref
from holgura.language.syntax.tokens import quote_name
from holgura.model import Model
from holgura_desktop.common.text import counted, tr, values_text
from holgura_desktop.common.widgets import Label
from holgura_desktop.document.checker import Checker
from holgura_desktop.document.document import Document
from holgura_desktop.forms.domain_field import DomainField, IndexField
from holgura_desktop.forms.fields import CheckField, TextField
from holgura_desktop.forms.form import ItemForm, optional_decimal


class VariableForm(ItemForm):
    def __init__(self, document: Document, checker: Checker, ref: Ref) -> None:
        super().__init__(document, checker, ref, tr("Variable"))
        self.bind_name()
        tip = tr("The values that this variable may take")
        self.bind_attribute("domain", tr("Domain"), DomainField(self.data_names), tip)
        index = IndexField(self.data_names, tr("No: a single variable"))
        tip = tr("An array is many variables with one domain")
        self.bind_attribute("index", tr("Array"), index, tip)
        self.bind(
            "precision",
            tr("Precision"),
            TextField(tr("as in the model")),
            tr("How wide this variable's real values may be in a listed box"),
            lambda: "" if self.item.precision is None else f"{self.item.precision:g}",
            lambda text: self.changed(precision=optional_decimal(text)),
        )
        self.bind(
            "interest",
            "",
            CheckField(tr("Of interest")),
            tr("If some variables are of interest, solutions list only those, each tuple once"),
            lambda: not self._spellings.isdisjoint(self.model.interest),
            self._with_interest,
        )
        self._size = Label(tone="muted")
        self.rows.addRow(self._size)

    @property
    def _spellings(self) -> set[str]:
        return {self.item.name, quote_name(self.item.name)}

    def _with_interest(self, chosen: bool) -> Model:
        others = [text for text in self.model.interest if text not in self._spellings]
        return replace(self.model, interest=others + [quote_name(self.item.name)] * chosen)

    def adapt(self) -> None:
        elements = self.checker.findings.elements.get(self.ref.at)
        is_real = bool(elements and elements[0].is_real)
        self.show_row("precision", is_real or self.item.precision is not None)
        text = ""
        if elements:
            text = values_text(elements[0].shown_size)
        if is_real:
            text = tr("real values")
        if elements and self.item.index:
            many = counted(len(elements), tr("{n} variable"), tr("{n} variables"))
            text = tr("{variables}, each with {values}").format(variables=many, values=text)
        self._size.say(text)
