"""Renames a table, a calendar, a column, a row or a decision wherever sentences name it."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

from holgura.base.errors import FormulaError, Section
from holgura.base.messages import Message
from holgura.editing.renaming import Rewriter, declared_names
from holgura.language.sentences.catalogue import SENTENCES
from holgura.language.sentences.formulas import mentioned_names
from holgura.language.sentences.slots import fits
from holgura.language.syntax.tokens import name_key
from holgura.model import Filter, Lookup, Model, Rule
from holgura.model.sentences import Facet

# Gives a table and one of its columns, or "", their new names.
_Renamer = Callable[[str, str], tuple[str, str]]


def _facet(facet: Facet, new: _Renamer) -> Facet:
    if len(facet) == 3:
        return (new(facet[0], "")[0], *new(*facet[1:]))
    return new(facet[0], "".join(facet[1:]))[: len(facet)]


def _slot(kind: str, value: Any, table: str, new: _Renamer) -> Any:
    """`table` is the one that a bare column belongs to."""
    if isinstance(value, Lookup):
        return Lookup(*new(value.table, value.column), value.weekly)
    renamers: dict[str, Callable[[], Any]] = {
        "facet": lambda: _facet(value, new),
        "facets": lambda: [_facet(each, new) for each in value],
        "filters": lambda: [replace(each, of=_facet(each.of, new)) for each in value],
        "table": lambda: new(value, "")[0],
        "columns": lambda: [new(table, each)[1] for each in value],
        "distance": lambda: [new(table, each)[1] for each in value],
        "pairs": lambda: [new(value[0], "")[0], *(new(value[0], each)[1] for each in value[1:])],
    }
    return renamers[kind]() if kind in renamers else value


def _rule(rule: Rule, model: Model, new: _Renamer) -> Rule:
    sentence = SENTENCES.get(rule.sentence)
    own = [each.each[0] for each in model.decisions if each.name == rule.decision and each.each]
    table = str(rule.slots.get("table", "".join(own[:1])))
    slots = dict(rule.slots)
    for slot in sentence.slots if sentence else ():
        if slot.name in slots and fits(slot, slots[slot.name]):
            slots[slot.name] = _slot(slot.kind, slots[slot.name], table, new)
    return replace(rule, slots=slots, penalty=_slot("amount", rule.penalty, table, new))


def columns_named(rule: Rule, model: Model) -> list[tuple[str, str]]:
    """Each table that its slots and its penalty read, with a column or "", perhaps repeatedly."""
    found: list[tuple[str, str]] = []

    def note(table: str, column: str) -> tuple[str, str]:
        found.append((table, column))
        return table, column

    _rule(rule, model, note)
    return found


def tables_named(rule: Rule) -> Iterator[str]:
    return (table for table, _ in columns_named(rule, Model()) if table)


def _renamed(model: Model, new: _Renamer) -> Model:
    def table(name: str) -> str:
        return new(name, "")[0]

    records = [
        replace(
            each,
            name=table(each.name),
            key=[new(each.name, name)[1] for name in each.key],
            label=new(each.name, each.label)[1],
            columns=[
                replace(
                    c,
                    name=new(each.name, c.name)[1],
                    table=table(c.table),
                    column=new(c.table, c.column)[1],
                )
                for c in each.columns
            ],
        )
        for each in model.records
    ]
    decisions = [
        replace(
            each,
            each=list(map(table, each.each)),
            choose=table(each.choose),
            times=new("".join(each.each[:1]), each.times)[1],
            duration=new("".join(each.each[:1]), each.duration)[1],
        )
        for each in model.decisions
    ]
    return replace(
        model,
        records=records,
        decisions=decisions,
        calendars=[replace(c, name=table(c.name), closed=table(c.closed)) for c in model.calendars],
        rules=[_rule(rule, model, new) for rule in model.rules],
    )


def _in_formulas(model: Model, old: str, new: str) -> Model:
    """Also the names that begin with it and a full stop, which are its columns and its data."""
    names = {
        word: new + word[len(old) :]
        for word in mentioned_names(model)
        if word == old or word.startswith(f"{old}.")
    }
    return Rewriter(names, "domains").model(model) if names else model


def rename_item(model: Model, section: Section, at: int, name: str) -> Model:
    """Of a table, a calendar or a decision. Raises `FormulaError` if the name cannot be had."""
    old = getattr(model, section)[at].name
    if name == old:
        return model
    if not name:
        raise FormulaError(Message("the name is empty"))
    if name_key(name) in declared_names(model):
        raise FormulaError(Message('the name "{name}" is taken', name=name))
    model = _in_formulas(model, old, name)
    if section != "decisions":
        return _renamed(
            model, lambda table, column: (name if table == old != "" else table, column)
        )
    rules = [replace(each, decision=name) if each.decision == old else each for each in model.rules]
    arrays = {old + part: name + part for part in ("", ".by", ".arrival")}
    plan = model.plan and model.plan.with_variables_renamed(arrays)
    decisions = [replace(each, name=name) if each.name == old else each for each in model.decisions]
    return replace(model, decisions=decisions, rules=rules, plan=plan)


def with_column_renamed(model: Model, table: str, old: str, new: str) -> Model:
    model = _in_formulas(model, f"{table}.{old}", f"{table}.{new}")
    return _renamed(
        model, lambda own, column: (own, new if (own, column) == (table, old) else column)
    )


def with_value_renamed(model: Model, table: str, old: str, new: str) -> Model:
    """In the filters that pick this row, and where it is a depot."""
    links = {(t.name, c.name) for t in model.records for c in t.columns if c.table == table}

    def slot(value: Any) -> Any:
        if isinstance(value, Filter) and (value.of[-2:] in (*links, (table,), (table, ""))):
            return replace(value, values=[new if each == old else each for each in value.values])
        return tuple(map(slot, value)) if isinstance(value, tuple) else value

    return replace(
        model,
        rules=[replace(r, slots={key: slot(v) for key, v in r.slots.items()}) for r in model.rules],
        decisions=[
            replace(each, depot=new) if (each.each[:1], each.depot) == ((table,), old) else each
            for each in model.decisions
        ],
    )
