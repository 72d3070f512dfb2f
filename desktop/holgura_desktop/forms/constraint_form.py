"""The form of a constraint: its rule, how far it may bend, and how it repeats."""

import math
from decimal import Decimal
from fractions import Fraction

from holgura.editing.cells import cell_text, parse_penalty
from holgura.editing.edits import Ref
from holgura.editing.kinds import BLANK
from holgura.model import Constraint, Model, Semiring, Table
from holgura.model.product_semiring import Product
from holgura_desktop.common.text import counted, sentences, tr
from holgura_desktop.common.widgets import Label, separator
from holgura_desktop.document.checker import Checker
from holgura_desktop.document.descriptions import tolerance_text
from holgura_desktop.document.document import Document
from holgura_desktop.forms.fields import CheckField, ChoiceField, TextField
from holgura_desktop.forms.form import ItemForm, add_row
from holgura_desktop.forms.kind_editor import KindEditor
from holgura_desktop.forms.rule_field import Rule, RuleField


def first_penalty(semiring: Semiring) -> Decimal | str:
    """One unit of cost where costs have no end, and otherwise a tenth of the scale."""
    if isinstance(semiring, Product):
        return semiring.mild_penalty()
    return Decimal(1) if semiring.worst == math.inf else Decimal("0.1")


def strength_field() -> ChoiceField:
    return ChoiceField({"hard": tr("Hard: must hold"), "soft": tr("Soft: may bend")})


def strength_of(constraint: Constraint) -> str:
    return "hard" if constraint.penalty is None else "soft"


def penalty_text(constraint: Constraint) -> str:
    penalty = constraint.penalty
    return cell_text(penalty) if isinstance(penalty, Decimal) else penalty or ""


def penalty_tip() -> str:
    return tr("What each unit of violation costs: a number, or a formula over the data")


class ConstraintForm(ItemForm):
    def __init__(self, document: Document, checker: Checker, ref: Ref) -> None:
        super().__init__(document, checker, ref, tr("Constraint"))
        # Kept while the constraint is hard or a table, so that switching back restores it.
        self._penalty: Decimal | str | None = self.item.penalty
        self.rule = self.bind(
            "formula",
            "",
            RuleField(self),
            "",
            lambda: self.item.table or self.item.formula,
            self._with_rule,
        )
        self.rule.refused.connect(lambda cause: self.refuse("formula", cause))
        self.rows.addRow(separator())
        tip = tr("A soft constraint may be violated, at the price of a worse valuation")
        self.bind(
            "strength",
            tr("Strength"),
            strength_field(),
            tip,
            lambda: strength_of(self.item),
            self._with_strength,
        )
        self.bind(
            "penalty",
            tr("Penalty"),
            TextField(),
            penalty_tip(),
            lambda: penalty_text(self.item),
            self._with_penalty,
        )
        tip = tr("Whether a large violation is worse than a small one")
        measures = ChoiceField(
            {"distance": tr("By how far it is off"), "flat": tr("All or nothing")}
        )
        self.bind_attribute("measure", tr("Violation"), measures, tip)
        self.tolerance = Label(tone="muted")
        self.rows.addRow(self.tolerance)
        self._rule_below = separator()
        self.rows.addRow(self._rule_below)
        tip = tr("Shown on the canvas and in exports instead of the formula")
        self.bind_attribute("name", tr("Name"), TextField(tr("optional")), tip)
        tip = tr("Makes a family with a member per index, as in: i, j in 1..n where i < j")
        repeat = TextField(tr("i in 1..n: n constraints"))
        self.bind_attribute("repeat", tr("Repeat for"), repeat, tip)
        self._members = Label(tone="muted")
        add_row(self.rows, "", self._members)
        strengths = {
            "auto": tr("Chosen automatically"),
            "value": tr("Fixed values only"),
            "bounds": tr("Bounds"),
            "domain": tr("Whole domains"),
        }
        tip = tr("How hard the solver reasons about this constraint. It changes only the speed.")
        self.bind_attribute("propagation", tr("Propagation"), ChoiceField(strengths), tip)
        tip = tr("A constraint that is switched off stays in the model but is not solved")
        self.bind_attribute("enabled", "", CheckField(tr("Switched on")), tip)

    def take_focus(self) -> None:
        """Goes to the first field that is still to be filled in, if there is one."""
        super().take_focus()
        editor = self.rule.editor
        if BLANK in self.item.formula and isinstance(editor, KindEditor):
            fields = [editor.fields[slot.key] for slot in editor.kind.slots if slot.subject]
            if empty := [f for f in fields if isinstance(f, TextField) and not f.text()]:
                empty[0].setFocus()

    def row_for(self, place_field: str) -> str:
        of_table = self.item.table is not None and place_field in ("table", "scope", "penalty")
        return "formula" if of_table else place_field

    def adapt(self) -> None:
        item: Constraint = self.item
        soft = item.table is None and item.penalty is not None
        self.show_row("strength", item.table is None)
        self.show_row("penalty", soft)
        self.show_row("measure", soft)
        self.rows.setRowVisible(self._rule_below, item.table is None)
        members = self.checker.findings.members.get(self.ref.at, [])
        penalties = {each.penalty for each in members if each.penalty is not None}
        if isinstance(item.penalty, Decimal) and self.document.semiring.is_numeric:
            penalties = {Fraction(item.penalty)}
        text = tolerance_text(self.model, penalties, flat=item.measure == "flat") if soft else ""
        if text and item.measure != "flat":
            text = sentences(text, self.rule.violation_words)
        self.tolerance.say(text)
        self._members.setText(counted(len(members), tr("{n} member"), tr("{n} members")))
        self.rows.setRowVisible(self._members, bool(item.repeat.strip() and members))

    def _with_rule(self, rule: Rule) -> Model:
        if self.item.table is None:
            self._penalty = self.item.penalty
        if isinstance(rule, Table):
            return self.changed(formula="", table=rule, penalty=None)
        return self.changed(formula=rule, table=None, penalty=self._penalty)

    def _with_strength(self, strength: str) -> Model:
        if strength == "hard":
            self._penalty = self.item.penalty
            return self.changed(penalty=None)
        kept = self._penalty
        return self.changed(penalty=first_penalty(self.document.semiring) if kept is None else kept)

    def _with_penalty(self, text: str) -> Model:
        return self.changed(penalty=parse_penalty(text))
