"""The form shown when several things are selected."""

from collections.abc import Callable, Iterable
from decimal import Decimal
from fractions import Fraction

from holgura.base.errors import ModelError
from holgura.editing import edits
from holgura.editing.cells import parse_penalty
from holgura.editing.edits import Ref
from holgura.model import Constraint, Model
from holgura_desktop.common.text import tr
from holgura_desktop.common.widgets import Label, button, separator
from holgura_desktop.document.checker import Checker
from holgura_desktop.document.descriptions import counts_text, tolerance_text
from holgura_desktop.document.document import Document
from holgura_desktop.document.editor import Editor
from holgura_desktop.forms import constraint_form
from holgura_desktop.forms.domain_field import DomainField
from holgura_desktop.forms.fields import CheckField, TextField
from holgura_desktop.forms.form import Form


def _shared(values: Iterable[str]) -> str:
    """The value that all have, or nothing."""
    distinct = set(values)
    return distinct.pop() if len(distinct) == 1 else ""


class SelectionForm(Form):
    """Edits what the selected items have in common."""

    def __init__(self, document: Document, checker: Checker, editor: Editor) -> None:
        variables, constraints = document.selected("variables"), document.selected("constraints")
        others = len(document.selection) - len(variables) - len(constraints)
        super().__init__(document, checker, counts_text(len(variables), len(constraints), others))
        self._constraints = constraints
        self._tolerance = Label(tone="muted")
        if variables:
            tip = tr("Add one constraint on the selected variables, in the order you picked them")
            self.constrain = button(
                tr("Add a constraint on them"), tip, editor.add_constraint, "link-variant"
            )
            self.rows.addRow(self.constrain)
            self.bind(
                "domain",
                tr("Domain"),
                DomainField(self.data_names),
                tr("Gives all the selected variables this domain"),
                lambda: _shared(self.model.variables[ref.at].domain for ref in variables),
                lambda text: edits.update(self.model, {ref: {"domain": text} for ref in variables}),
            )
        if variables and constraints:
            self.rows.addRow(separator())
        if constraints:
            self._bind_constraints()

    def _bind_constraints(self) -> None:
        if self._formulas():
            strength = constraint_form.strength_field()
            strength.setPlaceholderText(tr("Various"))
            self.bind(
                "strength",
                tr("Strength"),
                strength,
                tr("Makes all the selected constraints hard or soft, except tables"),
                lambda: _shared(map(constraint_form.strength_of, self._formulas().values())),
                self._with_strength,
            )
            self.bind(
                "penalty",
                tr("Penalty"),
                TextField(tr("one for all")),
                constraint_form.penalty_tip(),
                lambda: _shared(map(constraint_form.penalty_text, self._formulas().values())),
                self._with_penalty,
            )
            self.rows.addRow(self._tolerance)
        self.bind(
            "enabled",
            "",
            CheckField(tr("Switched on")),
            tr("Switches all the selected constraints on or off"),
            lambda: all(self.model.constraints[ref.at].enabled for ref in self._constraints),
            lambda on: edits.update(self.model, {r: {"enabled": on} for r in self._constraints}),
        )

    def _formulas(self) -> dict[Ref, Constraint]:
        items = {ref: self.model.constraints[ref.at] for ref in self._constraints}
        return {ref: item for ref, item in items.items() if item.table is None}

    def _with_penalties(self, penalty: Callable[[Constraint], object]) -> Model:
        changes = {ref: {"penalty": penalty(item)} for ref, item in self._formulas().items()}
        return edits.update(self.model, changes)

    def _with_strength(self, strength: str) -> Model:
        if strength == "hard":
            return self._with_penalties(lambda _: None)
        first = constraint_form.first_penalty(self.document.semiring)
        return self._with_penalties(lambda each: first if each.penalty is None else each.penalty)

    def _with_penalty(self, text: str) -> Model:
        """Emptying the field gives each constraint its own penalty back."""
        if not text.strip():
            return self.document.model_before(self.merge_key("penalty"))
        penalty = parse_penalty(text)
        return self._with_penalties(lambda _: penalty)

    def faults(self) -> tuple[ModelError | None, ModelError | None]:
        errors = self.checker.findings.errors
        return next((errors[ref] for ref in self.document.selection if ref in errors), None), None

    def adapt(self) -> None:
        items = self._formulas().values()
        typed = {each.penalty for each in items if isinstance(each.penalty, Decimal)}
        if typed:
            flat = all(each.measure == "flat" for each in items)
            self._tolerance.say(tolerance_text(self.model, set(map(Fraction, typed)), flat=flat))
        else:
            self._tolerance.say("")
