"""The items that version 2 of the project file adds: records, calendars, decisions and rules.

Each is read from, and written as, plain JSON values. Only shapes are checked.
"""

import os
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from datetime import date, time
from decimal import Decimal
from itertools import repeat
from pathlib import Path
from typing import Any, get_args

from holgura.base.checkpoint import Checkpoint, lots, never_stop
from holgura.base.errors import FormulaError
from holgura.base.messages import Message
from holgura.formats.files import FilePath
from holgura.model import Calendar, Column, Decision, Filter, Lookup, Model, Records, Rule, Source
from holgura.model.records import ColumnKind, Position, RecordCell, cell_text
from holgura.model.sentences import DecisionKind, Test

_Object = dict[str, Any]
_Texts = tuple[str, ...]

# For each kind of object, its keys in the order they are written, with their shapes.
PLANNING_KEYS: dict[type, dict[str, Any]] = {
    Records: {
        "name": str,
        "noun": str,
        "key": _Texts,
        "label": str,
        "position": Position,
        "source": _Object,
        "columns": list[_Object],
        "rows": list,
    },
    Column: {"name": str, "kind": ColumnKind, "many": bool, "table": str, "column": str},
    Source: {
        "path": str,
        "sheet": str,
        "digest": str,
        "edited": bool,
        "answers": dict[str, str],
        "as_read": list[list[str]],
    },
    Calendar: {
        "name": str,
        "noun": str,
        "first": date,
        "last": date,
        "weekdays": _Texts,
        "closed": str,
        "position": Position,
    },
    Decision: {
        "name": str,
        "kind": DecisionKind,
        "each": _Texts,
        "times": str,
        "choose": str,
        "optional": bool,
        "duration": str,
        "depot": str,
        "position": Position,
    },
    Rule: {
        "name": str,
        "sentence": str,
        "decision": str,
        "slots": _Object,
        "penalty": object,
        "enabled": bool,
        "waived": _Texts,
        "data_only": bool,
        "position": Position,
    },
}
PLANNING_REQUIRED: dict[type, tuple[str, ...]] = {
    Records: ("name", "columns"),
    Column: ("name",),
    Source: ("path",),
    Calendar: ("name", "first"),
    Decision: ("name", "each"),
    Rule: ("sentence", "decision"),
}

_PLAIN = {str, int, Decimal, bool, type(None)}
_FROM_TEXT: dict[str, Callable[[str], date | time]] = {
    "date": date.fromisoformat,
    "time": time.fromisoformat,
}
# ISO 8601 has shorter forms, by which a faulty "20" among times would reopen as 20:00.
_AS_SAVED = re.compile(r"\d{4}-\d\d-\d\d|\d\d:\d\d(?::\d\d(?:\.\d+)?)?")


def read_rows(
    rows: Sequence[Any], columns: Sequence[Column], checkpoint: Checkpoint = never_stop
) -> tuple[tuple[RecordCell, ...], ...]:
    read: list[tuple[RecordCell, ...]] = []
    for lot in lots(len(rows), checkpoint):
        some, first = rows[lot], lot.start + 1
        for number, row in enumerate(some, first):
            if type(row) is not list or len(row) != len(columns):
                raise FormulaError(
                    Message(
                        "row {number}: expected a list of {count} cells",
                        number=number,
                        count=len(columns),
                    )
                )
        down = map(_read_column, zip(*some, strict=True), columns, repeat(first))
        read += zip(*down, strict=True) if columns else [()] * len(some)
    return tuple(read)


def _read_column(cells: Sequence[Any], column: Column, first: int) -> Sequence[RecordCell]:
    if column.kind not in _FROM_TEXT and set(map(type, cells)) <= _PLAIN:
        return cells
    return [_read_cell(cell, column, number) for number, cell in enumerate(cells, first)]


def _read_cell(cell: Any, column: Column, number: int) -> Any:
    if type(cell) is list and set(map(type, cell)) <= _PLAIN - {type(None)}:
        return tuple(_read_cell(each, column, number) for each in cell)
    if type(cell) not in _PLAIN:
        raise FormulaError(
            Message("row {number}: expected numbers, names, true or false", number=number)
        )
    if type(cell) is str and column.kind in _FROM_TEXT and _AS_SAVED.fullmatch(cell):
        try:
            return _FROM_TEXT[column.kind](cell)
        except ValueError:
            return cell  # What was typed is kept, and the check of the model points at it.
    return cell


def read_slot(value: Any) -> Any:
    if isinstance(value, list):
        return tuple(map(read_slot, value))
    if not isinstance(value, dict):
        return value
    if value.keys() <= {"table", "column", "weekly"} and "table" in value:
        lookup = Lookup(**value)
        if (type(lookup.table), type(lookup.column), type(lookup.weekly)) == (str, str, bool):
            return lookup
    tests = [test for test in get_args(Test) if test in value]
    if len(value) == 2 and tests and all(map(_is_texts, value.values())) and "of" in value:
        return Filter(value["of"], value[tests[0]], tests[0])
    raise FormulaError(
        Message('expected a "table" and its "column", or "of" and a test such as "is"')
    )


def read_penalty(value: Any) -> Any:
    penalty = read_slot(value)
    if type(penalty) not in (int, Decimal, Lookup):
        raise FormulaError(Message('expected a number, or a "table" and its "column"'))
    return penalty


def _is_texts(value: Any) -> bool:
    return isinstance(value, list) and all(isinstance(each, str) for each in value)


def plain_value(value: Filter | Lookup | date | time) -> object:
    """What stands in the file for a value that JSON has no type for."""
    if isinstance(value, Filter):
        return {"of": value.of, value.test: value.values}
    if isinstance(value, Lookup):
        given: Mapping[str, object] = {"column": value.column, "weekly": value.weekly}
        return {"table": value.table, **{key: each for key, each in given.items() if each}}
    return cell_text(value)


def with_sources_relative(model: Model, project: FilePath) -> Model:
    """A folder that holds a project and its workbook can then be moved or copied whole."""

    def relative(path: str) -> str:
        try:
            return Path(os.path.relpath(path, _folder(project))).as_posix()
        except ValueError:  # It is on another drive.
            return path

    return _with_paths(model, relative)


def with_sources_absolute(model: Model, project: FilePath) -> Model:
    return _with_paths(model, lambda path: os.path.normpath(_folder(project) / path))


def _folder(project: FilePath) -> Path:
    return Path(os.path.abspath(project)).parent


def _with_paths(model: Model, changed: Callable[[str], str]) -> Model:
    if not any(each.source for each in model.records):
        return model
    records = [
        replace(each, source=replace(each.source, path=changed(each.source.path)))
        if each.source and each.source.path
        else each
        for each in model.records
    ]
    return replace(model, records=records)
