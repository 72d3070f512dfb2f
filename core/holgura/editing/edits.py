"""Adds, changes, removes and copies the items of a model."""

import re
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from itertools import count
from typing import Any, NamedTuple

from holgura.base.checkpoint import Checkpoint, never_stop
from holgura.base.errors import Section
from holgura.editing.references import Scopes, references
from holgura.editing.renaming import Rewriter, declared_names, value_names
from holgura.editing.slot_renaming import rename_item
from holgura.language.syntax.tokens import name_key
from holgura.model import (
    Calendar,
    Constraint,
    Data,
    Decision,
    Definition,
    Model,
    NamedDomain,
    Objective,
    Records,
    Rule,
    Variable,
)
from holgura.model.items import Position

Item = (
    Variable
    | Constraint
    | Data
    | NamedDomain
    | Definition
    | Objective
    | Records
    | Calendar
    | Decision
    | Rule
)

SECTION_OF: dict[type, Section] = {
    Variable: "variables",
    Constraint: "constraints",
    Data: "data",
    NamedDomain: "domains",
    Definition: "definitions",
    Objective: "objectives",
    Records: "records",
    Calendar: "calendars",
    Decision: "decisions",
    Rule: "rules",
}
SECTIONS = tuple(SECTION_OF.values())
SENTENCE_SECTIONS: tuple[Section, ...] = ("records", "calendars", "decisions", "rules")
_PLACED: tuple[Section, ...] = ("variables", "constraints", *SENTENCE_SECTIONS)


class Ref(NamedTuple):
    """Where an item stands in one version of a model."""

    section: Section
    at: int


def item_at(model: Model, ref: Ref) -> Any:
    return getattr(model, ref.section)[ref.at]


def _with_sections(model: Model, sections: Mapping[Section, Any]) -> Model:
    return replace(model, **{str(name): items for name, items in sections.items()})


def add(model: Model, items: Iterable[Item]) -> tuple[Model, list[Ref]]:
    sections = {section: list(getattr(model, section)) for section in SECTIONS}
    refs = []
    for item in items:
        section = SECTION_OF[type(item)]
        refs.append(Ref(section, len(sections[section])))
        sections[section].append(item)
    return _with_sections(model, sections), refs


def update(
    model: Model, changes: Mapping[Ref, Mapping[str, Any]], checkpoint: Checkpoint = never_stop
) -> Model:
    """Sets fields of several items."""
    sections = {each: list(getattr(model, each)) for each in {ref.section for ref in changes}}
    for ref, fields in changes.items():
        checkpoint()
        sections[ref.section][ref.at] = replace(item_at(model, ref), **fields)
    return _with_sections(model, sections)


def swap(model: Model, first: Ref, second: Ref) -> Model:
    items = list(getattr(model, first.section))
    items[first.at], items[second.at] = items[second.at], items[first.at]
    return _with_sections(model, {first.section: items})


def remove(model: Model, refs: Collection[Ref]) -> Model:
    """A variable takes its constraints with it, and leaves the variables of interest.

    A decision takes its rules.
    """
    gone = set(refs)
    decisions = {model.decisions[ref.at].name for ref in gone if ref.section == "decisions"}
    gone.update(Ref("rules", at) for at, r in enumerate(model.rules) if r.decision in decisions)
    variables = {ref.at for ref in gone if ref.section == "variables"}
    scopes = Scopes(model)
    for at, constraint in enumerate(model.constraints if variables else ()):
        if not variables.isdisjoint(scopes.of(constraint)):
            gone.add(Ref("constraints", at))
    names = {name_key(model.variables[at].name) for at in variables}
    interest = [
        text
        for text in model.interest
        if names.isdisjoint([name_key(text), *(use.name for use in references(text))])
    ]
    kept = {
        section: [
            item for at, item in enumerate(getattr(model, section)) if (section, at) not in gone
        ]
        for section in SECTIONS
    }
    return replace(_with_sections(model, kept), interest=interest)


def taken_names(model: Model) -> set[str]:
    """Declared names, values and words in formulas: a new item must not capture any of them."""
    sections = (model.constraints, model.definitions, model.objectives)
    texts = [each.formula for section in sections for each in section]
    texts += [each.repeat for each in model.constraints if each.repeat]
    words = {name_key(word) for word in set(re.findall(r"\w+", " ".join(texts)))}
    return declared_names(model) | value_names(model) | words


def fresh_name(stem: str, taken: Collection[str]) -> str:
    stem = stem.rstrip("0123456789") or "x"
    return next(name for n in count(1) if name_key(name := f"{stem}{n}") not in taken)


def extract(model: Model, refs: Collection[Ref]) -> Model:
    """These items as a model of their own, with the constraints among the chosen variables."""
    chosen = set(refs)
    variables = {ref.at for ref in chosen if ref.section == "variables"}
    scopes = Scopes(model)
    for at, constraint in enumerate(model.constraints if variables else ()):
        if (scope := scopes.of(constraint)) and variables.issuperset(scope):
            chosen.add(Ref("constraints", at))
    return add(Model(semiring=model.semiring), (item_at(model, ref) for ref in sorted(chosen)))[0]


def paste(model: Model, part: Model, shift: Position) -> tuple[Model, list[Ref]]:
    """Items whose names are in use get new ones, and the pasted formulas follow them."""
    clashing = declared_names(model) | value_names(model)
    taken = taken_names(model) | taken_names(part)
    named: tuple[Section, ...] = ("variables", "data", "domains", "definitions")
    for section in named:
        names: dict[str, str] = {}
        changes = {}
        for at, item in enumerate(getattr(part, section)):
            if (key := name_key(item.name)) in clashing:
                names[key] = name = names.get(key) or fresh_name(item.name, taken)
                taken.add(name_key(name))
                changes[Ref(section, at)] = {"name": name}
        part = Rewriter(names, section).model(update(part, changes))
    part = _with_fresh_sentence_names(part, clashing, taken)
    items: list[Item] = [item for section in SECTIONS for item in getattr(part, section)]
    return add(model, (_shifted(item, shift) for item in items))


def _with_fresh_sentence_names(part: Model, clashing: set[str], taken: set[str]) -> Model:
    """A copy of a table no longer follows the original's workbook."""
    for section in SENTENCE_SECTIONS[:3]:
        for at, item in enumerate(getattr(part, section)):
            if name_key(item.name) in clashing:
                taken.add(name := fresh_name(item.name, taken))
                part = rename_item(part, section, at, name)
                if section == "records":
                    part = update(part, {Ref(section, at): {"source": None}})
    return part


def _shifted(item: Item, shift: Position) -> Item:
    if (
        isinstance(item, Variable | Constraint | Records | Calendar | Decision | Rule)
        and item.position is not None
    ):
        return replace(item, position=(item.position[0] + shift[0], item.position[1] + shift[1]))
    return item


def identical(a: Model, b: Model) -> bool:
    """Stricter than `==`, for which the data 1 and true are equal."""
    return a == b and (a.data is b.data or repr(a.data) == repr(b.data))


def same_problem(a: Model, b: Model) -> bool:
    """Whether two models differ at most in their layout, title, solver settings and plan."""
    if a is b:
        return True
    same: dict[str, Any] = {
        name: getattr(a, name) for name in ("name", "description", "settings", "plan", *_PLACED)
    }
    return all(_same_items(getattr(a, each), getattr(b, each)) for each in _PLACED) and identical(
        a, replace(b, **same)
    )


def _same_items(first: Collection[Any], second: Collection[Any]) -> bool:
    return len(first) == len(second) and all(
        a is b or a == replace(b, position=a.position) for a, b in zip(first, second, strict=True)
    )
