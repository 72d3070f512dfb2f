"""Finds what a workbook holds that no rule reads, so that nothing is ignored without a word."""

from collections.abc import Iterator

from holgura.base.messages import Message
from holgura.editing.slot_renaming import columns_named
from holgura.importing.sheets import some_of
from holgura.model import Lookup, Model, Records
from holgura.model.headings import says

# Text and times of day are mostly there to be read by people.
_TELLING_KINDS = ("number", "yes/no", "date", "weekday", "row")


def unread_note(model: Model) -> Message | None:
    names = list(unread(model))
    return Message("no rule uses {names}", names=some_of(names)) if names else None


def unread(model: Model) -> Iterator[str]:
    """Tables by their name, and the columns of a decision's tables as "Staff: Hours"."""
    rules = [rule for rule in model.rules if rule.enabled or rule.data_only]
    named = {pair for rule in rules for pair in columns_named(rule, model)}
    for each in model.decisions:
        named.update((table, c) for table in each.each[:1] for c in (each.times, each.duration))
    whole = {r.slots["table"] for r in rules if "table" in r.slots and "columns" not in r.slots}
    slots = (value for rule in rules for value in rule.slots.values())
    whole.update(each.table for each in slots if isinstance(each, Lookup) and not each.column)
    decided = {name for each in model.decisions for name in (*each.each, each.choose)}
    used = decided | {table for table, _ in named} | {each.closed for each in model.calendars}
    used |= {c.table for t in model.records for c in t.columns if (t.name, c.name) in named}
    for table in model.records if model.decisions else ():
        if table.name not in used and _may_hold_rules(table):
            yield table.name
        elif table.name in decided - whole:
            yield from (
                f"{table.name}: {column.name}"
                for column in table.columns
                if column.kind in _TELLING_KINDS
                and (table.name, column.name) not in named
                and column.name not in table.key
                and not says(column.name, "id", "note")
            )


def _may_hold_rules(table: Records) -> bool:
    """A template takes settings and a depot in without a rule that names them."""
    is_taken_in = says(" ".join([table.name, *table.key]), "value", "depot", "vehicle", "note")
    return bool(table.rows) and len(table.columns) > 1 and not is_taken_in
