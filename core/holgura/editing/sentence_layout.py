"""Lays tables, decisions and rules out: tables on the left, and the rules around the decisions."""

from collections.abc import Iterator
from typing import Any

from holgura.editing.edits import SENTENCE_SECTIONS, Ref, item_at
from holgura.editing.slot_renaming import tables_named
from holgura.model import Calendar, Decision, Model, Records, Rule
from holgura.model.items import Position

_ACROSS, _DOWN, _BEFORE_RULES = 240.0, 62.0, 130.0
_MOST_IN_A_COLUMN = 8


def sentence_refs(model: Model) -> list[Ref]:
    return [Ref(s, at) for s in SENTENCE_SECTIONS for at in range(len(getattr(model, s)))]


def joined_to(model: Model, item: Any) -> Iterator[Ref]:
    """A decision is joined to its tables, and a rule to its decision and to any other table."""
    names: list[str] = []
    if isinstance(item, Records):
        names = [column.table for column in item.columns if column.table != item.name]
    elif isinstance(item, Calendar):
        names = [item.closed]
    elif isinstance(item, Decision):
        names = [*item.each, item.choose]
    elif isinstance(item, Rule):
        own = [d for d in model.decisions if d.name == item.decision]
        axes = {name for each in model.decisions for name in (*each.each, each.choose)}
        names = [*(each.name for each in own), *(n for n in tables_named(item) if n not in axes)]
    named = (ref for ref in sentence_refs(model) if ref.section != "rules")
    return (ref for ref in named if item_at(model, ref).name in names)


def sentence_places(model: Model, left: float = 0) -> dict[Ref, Position]:
    """A rule that reads a table of its own stands at the top or the foot of its column, and that
    table above or below the decisions, so that their line crosses little.
    """
    refs = sentence_refs(model)
    axes = {name for each in model.decisions for name in (*each.each, each.choose)}
    tables = [ref for ref in refs if ref.section in ("records", "calendars")]
    rules = [ref for ref in refs if ref.section == "rules"]
    reads = {rule: set(joined_to(model, item_at(model, rule))) & set(tables) for rule in rules}
    listed = [
        t
        for t in tables
        if item_at(model, t).name not in axes and any(t in r for r in reads.values())
    ]
    middle = _from_the_ends(listed, [ref for ref in refs if ref.section == "decisions"])
    readers = sorted((r for r in rules if reads[r]), key=lambda r: min(map(listed.index, reads[r])))
    ordered = _from_the_ends(readers, [rule for rule in rules if not reads[rule]])
    count = -(-len(ordered) // _MOST_IN_A_COLUMN)
    columns = [
        [t for t in tables if t not in listed],
        middle,
        *(ordered[c::count] for c in range(count)),
    ]
    height = max(map(len, columns)) - 1
    places: dict[Ref, Position] = {}
    for number, column in enumerate(filter(None, columns)):
        step = _DOWN * min(max(1, height / max(len(column) - 1, 1)), 2.5)
        stagger = _DOWN / 2 * (number > 2) * (len(column) == len(columns[2 % len(columns)]))
        for at, ref in enumerate(column):
            places[ref] = (
                left + number * _ACROSS + _BEFORE_RULES * (column[0].section == "rules"),
                round((at - (len(column) - 1) / 2) * step + stagger),
            )
    return places


def _from_the_ends(outer: list[Ref], inner: list[Ref]) -> list[Ref]:
    return [*outer[::2], *inner, *reversed(outer[1::2])]
