"""What the rows of records are called, which rows a link names, and what is wrong with a cell."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from datetime import date, time
from decimal import Decimal
from difflib import get_close_matches
from functools import cached_property

from holgura.base.messages import Message
from holgura.language.syntax.tokens import name_key
from holgura.model import Column, Records
from holgura.model.dates import WEEKDAYS, all_loose, loose
from holgura.model.records import Entry, RecordCell, cell_text, cell_texts, entries

_TYPES: dict[str, tuple[type, ...]] = {
    "number": (int, Decimal),
    "yes/no": (bool,),
    "date": (date,),
    "time": (time,),
}
_EXPECTED = {
    "number": Message("a number"),
    "yes/no": Message("yes or no"),
    "date": Message("a date"),
    "time": Message("a time of day"),
    "weekday": Message("a weekday"),
}
# A hint compares a name with all others, so a long table gets only its first few.
_MOST_COMPARED = 100_000
_NOT_DIGITS = re.compile(r"\D+")


@dataclass(frozen=True, slots=True)
class CellFault:
    """`row` and `column` count from 0. `meant` is what the entry `typed` probably should be."""

    row: int
    column: int
    cause: Message
    typed: str = ""
    meant: str = ""
    is_unknown_name: bool = False


def row_keys(table: Records) -> list[str]:
    key = [name for name in table.key if table.place(name) is not None]
    if not key:
        return [str(number) for number in range(1, len(table.rows) + 1)]
    parts = [cell_texts(table.cells(name)) for name in key]
    return (
        parts[0] if len(key) == 1 else [" ".join(filter(None, p)) for p in zip(*parts, strict=True)]
    )


def row_names(table: Records) -> list[str]:
    """The labels, with the key added where a label is blank or stands twice."""
    keys = row_keys(table)
    if table.place(table.label) is None:
        return keys
    labels = cell_texts(table.cells(table.label))
    if _are_distinct(labels):
        return labels
    seen = Counter(map(name_key, labels))
    return [
        label if label and seen[name_key(label)] == 1 else f"{label} ({key})".lstrip()
        for label, key in zip(labels, keys, strict=True)
    ]


def _are_distinct(names: list[str]) -> bool:
    keys = names if "".join(names).isascii() else map(name_key, names)
    return all(map(str.strip, names)) and len(set(keys)) == len(names)


def key_faults(table: Records) -> Iterator[CellFault]:
    column = table.place(table.key[0]) if table.key else None
    if column is None or _are_distinct(keys := row_keys(table)):
        return
    first: dict[str, int] = {}
    for at, key in enumerate(keys):
        if not key.strip():
            yield CellFault(at, column, Message("this row needs a name"))
        elif (earlier := first.setdefault(name_key(key), at)) != at:
            cause = Message('"{name}" is already in row {row}', name=key, row=earlier + 1)
            yield CellFault(at, column, cause)


class Targets:
    """The names that a link may hold. Case, accents and spacing do not matter."""

    def __init__(self, names: Iterable[str]) -> None:
        self._exact = dict.fromkeys(names)
        self._compared = 0

    @cached_property
    def _loose(self) -> dict[str, str]:
        names = list(reversed(self._exact))
        return dict(zip(all_loose(names), names, strict=True))

    @cached_property
    def _by_digits(self) -> dict[str, list[str]]:
        found: dict[str, list[str]] = {}
        for name in self._loose:
            found.setdefault(_NOT_DIGITS.sub("", name), []).append(name)
        return found

    @classmethod
    def of(cls, column: Column, target: Records) -> "Targets":
        if target.place(column.column) is None:
            return cls(row_keys(target))
        cells = target.cells(column.column)
        return cls(cell_text(each) for cell in cells for each in entries(cell))

    def find(self, text: str) -> str | None:
        return text if text in self._exact else self._loose.get(loose(text))

    def nearest(self, text: str) -> str:
        """Empty if none is near. Names that differ in their digits are not slips of each other."""
        if self._compared > _MOST_COMPARED or len(text) > 100:
            return ""
        alike = self._by_digits.get(_NOT_DIGITS.sub("", text), [])
        self._compared += len(alike)
        close = get_close_matches(loose(text), alike, n=1, cutoff=0.8)
        return self._loose[close[0]] if close else ""


def column_faults(table: Records, at: int, tables: Mapping[str, Records]) -> Iterator[CellFault]:
    column = table.columns[at]
    target = tables.get(column.table) if column.kind == "row" else None
    targets = None if target is None else Targets.of(column, target)
    if targets is None and column.kind not in _EXPECTED:
        return
    twice = set()
    if target is not None and column.column and column.column == target.label:
        labels = Counter(map(cell_text, target.cells(column.column)))
        twice = {label for label, count in labels.items() if count > 1}
    cells = table.cells(column.name)
    if targets is None and set(map(type, cells)) <= {type(None), *_TYPES.get(column.kind, ())}:
        return
    faulty: dict[RecordCell, CellFault] = {}
    for cell in dict.fromkeys(cells):
        for entry in entries(cell):
            if fault := _entry_fault(entry, column, targets, twice):
                faulty.setdefault(cell, fault)
    for row, cell in enumerate(cells) if faulty else ():
        if cell in faulty:
            yield replace(faulty[cell], row=row, column=at)


def _entry_fault(
    entry: Entry, column: Column, targets: Targets | None, twice: set[str]
) -> CellFault | None:
    if targets is None:
        if _fits(entry, column.kind):
            return None
        text, expected = cell_text(entry), _EXPECTED[column.kind]
        cause = Message('"{text}" is not {expected}', text=text, expected=expected)
        return CellFault(0, 0, cause, text)
    found = targets.find(text := cell_text(entry))
    if found in twice:
        cause = Message(
            'several rows of {table} are called "{name}"', table=column.table, name=text
        )
        return CellFault(0, 0, cause, text)
    return _unknown(text, column.table, targets.nearest(text)) if found is None else None


def cell_faults(table: Records, tables: Mapping[str, Records]) -> list[CellFault]:
    faults = list(key_faults(table))
    for at in range(len(table.columns)):
        faults += column_faults(table, at, tables)
    return faults


def _fits(entry: Entry, kind: str) -> bool:
    return entry in WEEKDAYS if kind == "weekday" else type(entry) in _TYPES[kind]


def _unknown(text: str, table: str, meant: str) -> CellFault:
    if meant:
        cause = Message("{name}: did you mean {meant}?", name=text, meant=meant)
    else:
        cause = Message('"{name}" is not in {table}', name=text, table=table)
    return CellFault(0, 0, cause, text, meant, is_unknown_name=True)
