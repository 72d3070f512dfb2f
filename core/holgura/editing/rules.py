"""What may fill a rule's slots, which sentences fit a table, and a rule as a formula."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal
from functools import cached_property
from typing import Any

from holgura.base.errors import HolguraError
from holgura.base.messages import Message
from holgura.editing.edits import Ref, add, remove, update
from holgura.editing.offers.schedules import distances_in
from holgura.editing.offers.survey import ESSENTIAL, IMPORTANT, NICE, WANTED, Survey, amounts
from holgura.editing.rule_search import in_time_order
from holgura.editing.slot_renaming import tables_named
from holgura.language.sentences.catalogue import SENTENCES
from holgura.language.sentences.lowering import Lowering
from holgura.language.sentences.nouns import Noun
from holgura.language.sentences.slots import Sentence, Slot
from holgura.model import Decision, Filter, Lookup, Model, Rule
from holgura.model.dates import loose, weekdays_named
from holgura.model.sentences import Facet

_IMPORTANCE = (
    Message("Very important"),
    Message("Important"),
    Message("Wanted"),
    Message("Nice to have"),
)
_MOST_VALUES = 500


def importance_scale(model: Model) -> dict[int | Decimal, Message]:
    """The penalty that each word stands for, from the most important down."""
    levels = map(Decimal, ("0.5", "0.25", "0.1", "0.05"))
    costs = (ESSENTIAL, IMPORTANT, WANTED, NICE)
    is_level = model.semiring in ("fuzzy", "probabilistic")
    return dict(zip(levels if is_level else costs, _IMPORTANCE, strict=True))


def importance(model: Model, rule: Rule) -> Message:
    if rule.sentence in SENTENCES and SENTENCES[rule.sentence].is_goal:
        return Message("Goal")
    if rule.penalty is None:
        return Message("Must")
    if isinstance(rule.penalty, Lookup):
        return Message("By {column}", column=rule.penalty.column or rule.penalty.table)
    wish = Message("Penalty {penalty}", penalty=rule.penalty)
    return importance_scale(model).get(rule.penalty, wish)


def for_semiring(model: Model, rule: Rule) -> Rule:
    """An offer's penalty is a cost, which a fuzzy model needs as a level."""
    costs: list[object] = [ESSENTIAL, IMPORTANT, WANTED, NICE]
    scale = dict(zip(costs, importance_scale(model), strict=True))
    return replace(rule, penalty=scale.get(rule.penalty, rule.penalty))


class Fillings:
    """The lists that the slots of a decision's rules are filled from."""

    def __init__(self, model: Model, decision: Decision) -> None:
        """Raises `HolguraError` if the decision is faulty."""
        self._model, self._survey = model, Survey(model, decision)

    @cached_property
    def facets(self) -> list[Facet]:
        survey = self._survey
        found: list[Facet] = []
        for axis in survey.axes:
            noun, is_repeated = axis.noun, axis is survey.axes[0] and survey.repeats
            found += [(axis.name, "") if is_repeated else (axis.name,)]
            names = noun.key_columns if len(noun.key_columns) < 3 and noun.keys else ()
            is_composite = len(survey.tables.records[noun.table].key) > 1 if names else False
            found += [(axis.name, c) for c in noun.columns if is_composite or c not in names]
        return [
            *(f for f in found if f[1:] != ("date",)),
            *(f for f in survey.groupings() if len(f) == 3),
        ]

    def _related(self) -> Iterator[Noun]:
        survey = self._survey
        yield from (
            survey.tables[axis.noun.table] for axis in survey.axes if not axis.noun.is_calendar
        )
        for table in survey.other_tables():
            with suppress(HolguraError):
                reading = survey.reading(table)
                if reading.ties or reading.across() or len(table.rows) == 1:
                    yield table

    def lookups(self, *kinds: str) -> list[Lookup]:
        found = []
        for table in self._related():
            across = self._survey.reading(table).across()
            grid = across[1] if across and not set(across[1]).isdisjoint(amounts(table)) else {}
            found += [Lookup(table.table)] * bool(grid)
            own = [
                name for name in table.of_kind(*kinds) if name not in (*grid, *table.key_columns)
            ]
            found += [Lookup(table.table, name) for name in own]
        return list(dict.fromkeys(found))

    def pairs(self, rule: Rule) -> list[tuple[str, ...]]:
        survey = self._survey
        is_chosen = rule.sentence == "not after listed" and survey.choice is not None
        noun = survey.choice.noun if is_chosen and survey.choice else survey.rows
        found: list[tuple[str, ...]] = []
        for name in survey.names:
            links = survey.links(survey.tables[name], noun)
            if name == noun.table:
                found += [(name, link) for link in links]
            else:
                found += [(name, one, other) for one in links for other in links if one != other]
        return found

    def matched_columns(self, rule: Rule) -> list[str]:
        """Those of the rule's table that are read if it names none."""
        reading = self._survey.reading(self._survey.tables[str(rule.slots.get("table"))])
        across = reading.across()
        return [
            *(name for tie in reading.ties for name in tie.columns),
            *(across[1] if across else ()),
        ]

    def values(self, facet: Facet) -> list[str]:
        survey = self._survey
        own = [axis.noun for axis in survey.axes if axis.name == facet[0]]
        with suppress(HolguraError):
            groups = survey.tables.grouping(own[0] if own else survey.tables[facet[0]], facet)
            return list(groups.members)[:_MOST_VALUES]
        return []

    def is_ordered(self, facet: Facet) -> bool:
        with suppress(HolguraError):
            noun = self._survey.tables[facet[-2]] if len(facet) > 1 else None
            return noun is not None and facet[-1] in noun.of_kind("number", "date", "time")
        return False

    def of(self, rule: Rule, slot: Slot) -> Sequence[Any]:
        """What the slot may be, or what it may list."""
        survey, named = self._survey, rule.slots.get("table") or rule.slots.get("pairs", [""])[0]
        table = survey.tables[named] if named in survey.names else None
        if slot.kind in ("facet", "facets"):
            return [
                each
                for each in self.facets
                if len(each) > 1 or slot.name not in ("within", "sharing")
            ]
        if slot.kind == "filters":
            is_listing = table is not None and all(axis.name != named for axis in survey.axes)
            return [
                *([(named, c) for c in table.columns] if table and is_listing else ()),
                *self.facets,
            ]
        if slot.kind == "columns":
            return list(table.columns) if table else []
        if slot.kind == "values":
            across = survey.reading(table).across() if table else None
            return (
                list({v: 0 for c in across[1] for v in table.groups(c)}) if table and across else []
            )
        if slot.kind == "table":
            return [each.table for each in self._related()]
        if slot.kind == "pairs":
            return self.pairs(rule)
        if slot.kind == "distance":
            return distances_in(survey)
        if slot.kind == "moment" and slot.name != "ranks":
            return self.lookups("date", "time", "number")
        return self.lookups("number")

    def sentences(self) -> list[Sentence]:
        decision, survey = self._survey.decision, self._survey
        needs = {
            decision.kind,
            *(["choice"] if decision.kind == "route" and decision.choose else []),
        }
        is_timed = survey.choice is not None and survey.choice.noun.of_kind(
            "weekday", "date", "time"
        )
        if decision.kind == "choice" and (len(decision.each) > 1 or is_timed):
            needs.add("order")
        return [sentence for sentence in SENTENCES.values() if sentence.needs in needs]

    def first_filling(self, sentence: Sentence, table: str = "") -> Rule:
        """With what there is to choose from in each slot that must be filled, `table`'s first."""
        survey = self._survey
        rule = Rule(sentence.key, survey.decision.name)
        for slot in sentence.slots:
            is_needed = slot.default is None or (slot.name == "per" and sentence.needs != "order")
            if is_needed and not (slot.kind == "amount" and slot.name == "amount" and not table):
                choices = sorted(self.of(rule, slot), key=lambda each: table not in str(each))
                value = self._first(slot, choices, rule, table)
                rule = (
                    rule if value is None else replace(rule, slots={**rule.slots, slot.name: value})
                )
            elif is_needed:
                rule = replace(rule, slots={**rule.slots, slot.name: 1})
        return rule

    def _first(self, slot: Slot, choices: Sequence[Any], rule: Rule, table: str) -> Any:
        survey = self._survey
        chosen = (survey.choice.name,) if survey.choice else survey.own
        if slot.kind == "amount":
            own = [
                each for each in choices if each.table == table and each not in rule.slots.values()
            ]
            return own[0] if own else 1
        if slot.name == "per":
            if survey.decision.kind == "start":
                return [each for each in choices if len(each) > 1][:1]
            is_axis = any(axis.name == table for axis in survey.axes[1:])
            return [(table,) if is_axis else survey.own if len(survey.indices) > 1 else chosen]
        if slot.kind == "filters":
            return [Filter(chosen, self.values(chosen)[:1])]
        if slot.kind == "columns":
            listing = survey.tables[rule.slots["table"]] if "table" in rule.slots else None
            return survey.links(listing, survey.choice.noun) if listing and survey.choice else None
        if slot.name == "what":
            return next(
                (each for each in (chosen, *choices) if each not in rule.slots.get("per", ())), None
            )
        if slot.name in ("left", "right"):
            side = chosen[0] if slot.name == "left" else survey.own[0]
            return next((each for each in choices if each[0] == side and len(each) > 1), None)
        return next(iter(choices), None)

    def from_words(self, rules: Sequence[Rule], text: str) -> list[Rule]:
        """The rules, with the rows and the number that the text names, as in "Grace never Late".

        Those with a name are suggestions, which are complete, and stay as they are.
        """
        words = re.findall(r"\w+", loose(text))
        numbers = [int(word) for word in words if word.isdecimal() and len(word) < 10]
        weekdays = [(axis.name, "weekday") for axis in self._survey.axes if axis.noun.is_calendar]
        rows = [(axis.name,) for axis in self._survey.axes if not axis.noun.is_calendar]
        named: dict[Facet, list[str]] = {
            facet: _named(self.values(facet), words) for facet in rows if words
        }
        days = [
            day
            for word in words
            if len(word) > 4
            for day in weekdays_named([word.removesuffix("s")])[0]
        ]
        named.update((facet, days) for facet in weekdays)
        where = [Filter(facet, values) for facet, values in named.items() if values]

        chosen = (self._survey.choice.name,) if self._survey.choice else ()
        sequence = in_time_order(named.get(chosen, ()), words)

        def filled(rule: Rule) -> Rule:
            slots = {slot.name for slot in SENTENCES[rule.sentence].slots if not rule.name}
            given: dict[str, object] = {}
            if where and "where" in slots and slots.isdisjoint(("table", "pairs", "first")):
                given["where"] = where
            if len(sequence) == 2 and slots >= {"first", "then"}:
                given["first"], given["then"] = ([Filter(chosen, [row])] for row in sequence)
            if numbers and "amount" in slots:
                given["amount"] = numbers[0]
            return replace(rule, slots={**rule.slots, **given})

        return list(map(filled, rules))

    def fitting(self, table: str = "") -> list[Rule]:
        """A rule for each sentence, or for each that is sound and reads this table."""
        rules = [self.first_filling(sentence, table) for sentence in self.sentences()]
        if not table:
            return rules
        is_axis = any(axis.name == table for axis in self._survey.axes)
        rules = [
            r
            for r in rules
            if table in tables_named(r)
            or (is_axis and "table" not in r.slots and "pairs" not in r.slots)
        ]
        if not is_axis:
            reading = self._survey.reading(self._survey.tables[table])
            is_listing = len({tie.noun for tie in reading.ties}) > 1 or reading.across()
            rules = [
                r for r in rules if is_listing or "table" not in r.slots or r.sentence == "away"
            ]
        faults = Lowering(replace(self._survey.lowering.model, rules=rules)).faults
        faulty = {fault.place.index for fault in faults if fault.place.section == "rules"}
        return [rule for at, rule in enumerate(rules) if at not in faulty]


def _named(rows: Sequence[str], words: Sequence[str]) -> list[str]:
    """The rows whose names are among the words: in full, or else by a part that only one has."""
    typed = {form for word in words for form in (word, word.removesuffix("s"))}
    parts = {row: set(re.findall(r"\w+", loose(row))) for row in rows}
    whole = [
        row for row, own in parts.items() if own <= typed and not "".join(own).isdecimal() and own
    ]
    holders = (
        [row for row, own in parts.items() if w in own] for w in words if w.isalpha() and len(w) > 2
    )
    return whole or list(dict.fromkeys(each[0] for each in holders if len(each) == 1))


def as_formulas(model: Model, at: int) -> tuple[Model, list[Ref]]:
    """Puts the constraints or the objective that a rule stands for in its place. If they read data
    that the rule makes from the tables, it stays to keep that up to date. Raises `ModelError`.
    """
    rule = replace(model.rules[at], enabled=True)
    others = Lowering(replace(model, rules=()))
    lowering = Lowering(replace(model, rules=[rule]))
    for fault in lowering.faults:
        raise fault
    start = len(model.constraints)
    made = [
        replace(each, enabled=model.rules[at].enabled)
        for place, each in enumerate(lowering.constraints(), start)
        if lowering.rule_at(place) is not None
    ]
    ref, needs_data = Ref("rules", at), lowering.output.data.keys() != others.output.data.keys()
    model = update(model, {ref: {"data_only": True}}) if needs_data else remove(model, [ref])
    return add(model, [*made, *lowering.output.objectives])
