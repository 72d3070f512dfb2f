"""The form of the model as a whole, shown when nothing is selected."""

from dataclasses import replace

from holgura.base.errors import ModelError
from holgura.editing.kinds.text import split_list
from holgura.language.syntax.tokens import quote_name
from holgura.model import OwnSemiring
from holgura_desktop.common.text import tr
from holgura_desktop.common.widgets import Label
from holgura_desktop.document.checker import Checker
from holgura_desktop.document.descriptions import counts_text
from holgura_desktop.document.document import Document
from holgura_desktop.forms.fields import CheckField, NotesField, TextField
from holgura_desktop.forms.form import Form, optional_decimal, optional_text
from holgura_desktop.forms.formula_fields import PickField, variable_names
from holgura_desktop.forms.semiring_field import SemiringField


class ModelForm(Form):
    def __init__(self, document: Document, checker: Checker) -> None:
        super().__init__(document, checker, tr("Model"))
        self.bind(
            "name",
            tr("Name"),
            TextField(tr("Untitled")),
            tr("What this model is called"),
            lambda: self.model.name,
            lambda text: replace(self.model, name=text),
        )
        self.bind(
            "description",
            "",
            NotesField(tr("Describe the problem for the next reader"), 4, 20),
            tr("The model's description"),
            lambda: self.model.description,
            lambda text: replace(self.model, description=text),
        )
        self.bind(
            "own_semiring",
            "",
            SemiringField(),
            "",
            lambda: self._own().factors,
            lambda made: replace(self.model, own_semiring=replace(self._own(), factors=made)),
        )
        self.bind(
            "interest",
            tr("Of interest"),
            PickField(lambda: variable_names(document.model), tr("all variables"), several=True),
            tr("Solutions list only these variables, each tuple once with its best valuation"),
            self._interest,
            lambda text: replace(self.model, interest=split_list(text)),
        )
        self.bind(
            "precision",
            tr("Precision"),
            TextField(tr("automatic")),
            tr("How wide a box of real values may be, and how near the optimum is near enough"),
            lambda: "" if self.model.precision is None else f"{self.model.precision:g}",
            lambda text: replace(self.model, precision=optional_decimal(text)),
        )
        self.bind(
            "offset",
            tr("Offset"),
            TextField("0"),
            tr("The valuation of a solution that has no costs"),
            lambda: optional_text(self.model.offset),
            lambda text: replace(self.model, offset=optional_decimal(text)),
        )
        self.bind(
            "maximize",
            "",
            CheckField(tr("Subtract the costs, and maximise")),
            tr("The valuation is the offset less the costs, so that more is better"),
            lambda: self.model.maximize,
            lambda chosen: replace(self.model, maximize=chosen),
        )
        self._size = Label(tone="muted")
        self.rows.addRow(self._size)
        self.rows.addRow(Label(tr("Select a variable or a constraint to edit it here."), "muted"))

    def _own(self) -> OwnSemiring:
        return self.model.own_semiring or OwnSemiring()

    def _interest(self) -> str:
        names = {each.name for each in self.model.variables}
        return ", ".join(
            quote_name(text) if text in names else text for text in self.model.interest
        )

    def faults(self) -> tuple[ModelError | None, ModelError | None]:
        error = self.checker.findings.errors.get(None)
        return error if error and error.place.field != "cut" else None, None

    def adapt(self) -> None:
        for key in ("offset", "maximize"):
            self.show_row(key, self.model.semiring == "weighted")
        self.show_row("own_semiring", self.model.semiring == "own")
        problem = self.checker.findings.problem
        has_reals = problem is not None and bool(problem.real_variables)
        self.show_row("precision", has_reals or self.model.precision is not None)
        sizes = (len(problem.heads()), len(problem.constraints)) if problem else (0, 0)
        self._size.say(counts_text(*sizes) + "." if any(sizes) else "")
