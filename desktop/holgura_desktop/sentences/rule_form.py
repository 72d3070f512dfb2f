"""The form of a rule: its sentence, the slots that fill it, and how much it matters."""

from decimal import Decimal
from functools import partial
from typing import Any

from holgura import HolguraError
from holgura.editing.cells import parse_number
from holgura.editing.edits import Ref
from holgura.editing.rules import as_formulas, importance_scale
from holgura.language.sentences.catalogue import SENTENCES
from holgura.language.sentences.nouns import tidy
from holgura.language.sentences.slots import AMOUNT, Slot, fits
from holgura.model import Lookup, Model
from holgura.model.records import cell_text
from holgura_desktop.common.text import cause_text, tr
from holgura_desktop.common.widgets import Label, button
from holgura_desktop.document.checker import Checker
from holgura_desktop.document.descriptions import cases_text, rule_text
from holgura_desktop.document.document import Document
from holgura_desktop.forms.fields import CheckField, ChoiceField, TextField
from holgura_desktop.forms.form import ItemForm
from holgura_desktop.sentences.fields import AmountField, OneOf, SeveralOf
from holgura_desktop.sentences.filter_field import FiltersField
from holgura_desktop.sentences.wording import SlotWords
from holgura_desktop.translation.core_messages import message_text


def _number(text: Any) -> int | Decimal | Lookup:
    return text if isinstance(text, Lookup) else tidy(parse_number(text))


class RuleForm(ItemForm):
    """A `brief` one, for a project that is still being made, has only the slots."""

    def __init__(self, document: Document, checker: Checker, ref: Ref, brief: bool = False) -> None:
        sentence = SENTENCES.get(document.model.rules[ref.at].sentence)
        super().__init__(
            document, checker, ref, message_text(sentence.title) if sentence else tr("Rule")
        )
        self._words = SlotWords(lambda: self.model, lambda: self.item)
        self._is_goal = sentence is not None and sentence.is_goal
        self.sentence, self.cases = Label(), Label(tone="muted")
        self.rows.addRow(self.sentence)
        self.rows.addRow(self.cases)
        self._slots = sentence.slots if sentence else ()
        if not self._is_goal:
            self._bind_importance()
        for slot in self._slots:
            self._bind_slot(slot)
        if not brief:
            self._bind_rest()

    def _bind_importance(self) -> None:
        def words(penalty: Any) -> str:
            scale = importance_scale(self.model)
            if penalty is None or penalty not in scale:
                return tr("Must") if penalty is None else tr("A number or a column")
            return f"{message_text(scale[penalty])} ({cell_text(penalty)})"

        def penalties() -> list[Any]:
            scale, own = importance_scale(self.model), self.item.penalty
            return [None, *scale, 3 * min(scale) if own is None or own in scale else own]

        field = OneOf(penalties, words)
        tip = tr("A must is always kept. A wish gives way to what is more important.")
        self.bind(
            "importance",
            tr("Importance"),
            field,
            tip,
            lambda: self.item.penalty,
            self._with_penalty,
        )
        self.bind(
            "penalty",
            tr("Penalty"),
            AmountField(partial(self._words.options, AMOUNT), self._words.entry),
            tr("What it costs for each unit that a case is off by"),
            lambda: self.item.penalty,
            lambda value: self._with_penalty(_number(value)),
        )

    def _with_penalty(self, penalty: Any) -> Model:
        return self.changed(penalty=penalty)

    def _bind_slot(self, slot: Slot) -> None:
        def read() -> Any:
            given = self.item.slots.get(slot.name)
            value: Any = given if fits(slot, given) else slot.default
            return (
                "; ".join(map(cell_text, value))
                if slot.kind == "numbers"
                else cell_text(value)
                if slot.kind == "number"
                else value
            )

        def write(value: Any) -> Model:
            if slot.kind == "numbers":
                value = [
                    _number(part) for part in value.replace(";", " ").replace(", ", " ").split()
                ]
            slots = dict(self.item.slots)
            slots[slot.name] = _number(value) if slot.kind in ("number", "amount") else value
            if slot.name == "table":
                slots = {
                    key: each for key, each in slots.items() if key not in ("columns", "values")
                }
            return self.changed(slots={key: v for key, v in slots.items() if v not in ((), [])})

        label = message_text(slot.label)
        self.bind(slot.name, label, self._field_for(slot), label, read, write)

    def _field_for(self, slot: Slot) -> Any:
        words, options = self._words, partial(self._words.options, slot)
        if slot.kind == "option":
            return ChoiceField({key: message_text(text) for key, text in slot.options.items()})
        if slot.kind in ("number", "numbers"):
            return TextField()
        if slot.kind == "amount":
            return AmountField(
                options,
                words.entry,
                may_be_weekly=slot.name == "amount" and bool(self.model.calendars),
            )
        if slot.kind == "filters":
            return FiltersField(options, words)
        if slot.kind == "facets":
            is_line = SENTENCES[self.item.sentence].needs == "order"
            return SeveralOf(
                options, words.facet, words.subject() if is_line else tr("All together")
            )
        if slot.kind == "columns" and slot.default is not None:
            return SeveralOf(options, words.entry, words.matched_columns)
        if slot.kind in ("columns", "values"):
            return SeveralOf(
                options, words.entry, tr("Choose…") if slot.default is None else tr("Automatic")
            )
        nothing = [()] * (slot.default == ())
        if slot.kind != "facet":
            return OneOf(lambda: [*nothing, *options()], words.entry)
        empty = tr("The whole plan") if slot.name == "within" else tr("Automatic")
        return OneOf(lambda: [*nothing, *options()], lambda f: empty if f == () else words.facet(f))

    def _bind_rest(self) -> None:
        self.bind_attribute(
            "name", tr("Name"), TextField(tr("optional")), tr("What reports call it")
        )
        decisions = OneOf(lambda: [each.name for each in self.model.decisions], str)
        self.bind_attribute("decision", tr("Decision"), decisions, tr("What the rule is about"))
        self.bind_attribute(
            "enabled", "", CheckField(tr("Switched on")), tr("Whether solving heeds it")
        )
        tip = tr("Put the formula that this sentence stands for in its place")
        self.as_formula = button(tr("Edit as a formula"), tip, self._turn_into_formula, "function")
        self.rows.addRow(self.as_formula)

    def take_focus(self) -> None:
        for slot in self._slots[:1]:
            self.field(slot.name).setFocus()

    def adapt(self) -> None:
        rule = self.item
        self.sentence.say(rule_text(self.model, rule))
        cases = self.checker.findings.cases.get(self.ref.at)
        self.cases.say(cases_text(self.model, rule, cases), "warning" if cases == 0 else "muted")
        if not self._is_goal:
            is_worded = rule.penalty is None or rule.penalty in importance_scale(self.model)
            self.show_row("penalty", not is_worded or self.field("penalty").number.hasFocus())
        for slot in self._slots:
            if slot.kind == "values":
                self.show_row(
                    slot.name, bool(rule.slots.get(slot.name) or self._words.options(slot))
                )
            elif slot.name == "along":
                self.show_row(slot.name, not self.model.calendars or slot.name in rule.slots)
        if hasattr(self, "as_formula"):
            self.show_row(
                "decision", [each.name for each in self.model.decisions] != [rule.decision]
            )
            self.as_formula.setEnabled(not rule.data_only)

    def _turn_into_formula(self) -> None:
        try:
            model, refs = as_formulas(self.model, self.ref.at)
        except HolguraError as error:
            self.cases.say(cause_text(error), "error")
        else:
            self.document.edit(tr("Edit as a formula"), model, select=refs[:1])
