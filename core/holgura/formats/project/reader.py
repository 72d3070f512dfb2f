"""Reads a project file. Only its shape is checked, so a half-finished model opens."""

import json
import math
import re
from collections import Counter
from collections.abc import Callable, Mapping
from decimal import Decimal
from functools import partial
from typing import Any, Literal

import msgspec

from holgura.base.checkpoint import Checkpoint, lots, never_stop
from holgura.base.errors import FileError, FormulaError, HolguraError, ModelError, Place, Section
from holgura.base.limits import MAX_DEPTH, too_deep
from holgura.base.messages import Message, verbatim
from holgura.base.vocabulary import known_word
from holgura.formats.files import FilePath, Warn, read_text
from holgura.formats.json_nesting import is_deeper
from holgura.formats.json_places import BeyondLimitError, first_excess, pieces
from holgura.formats.long_json import LongJson
from holgura.formats.project.kept_plan import PLAN_KEYS, read_locks, read_values
from holgura.formats.project.planning import (
    PLANNING_KEYS,
    PLANNING_REQUIRED,
    read_penalty,
    read_rows,
    read_slot,
    with_sources_absolute,
)
from holgura.model import (
    Calendar,
    Column,
    Constraint,
    Data,
    Decision,
    Definition,
    Factor,
    Model,
    NamedDomain,
    Objective,
    OwnSemiring,
    Plan,
    Records,
    Rule,
    Settings,
    Source,
    Table,
    Variable,
)
from holgura.model.decimals import parse_decimal
from holgura.model.frozen import are_plain_rows
from holgura.model.items import Measure, Position, Propagation
from holgura.model.semirings import SemiringName

FORMAT = "holgura"
VERSION = 2
# The model's keys that version 2 added. In a file of version 1 they are unknown keys.
VERSION_2_KEYS = ("records", "calendars", "decisions", "rules", "plan", "own_semiring")
VERSION_2_INNER_KEYS: dict[type, tuple[str, ...]] = {
    Constraint: ("waived",),
    Settings: ("idle_limit", "value_order", "exact", "front_steps"),
}

_Object = dict[str, Any]

# For each kind of object, its keys in the order they are written, with their shapes.
KEYS: dict[type, dict[str, Any]] = {
    Model: {
        "name": str,
        "description": str,
        "semiring": SemiringName,
        "own_semiring": _Object,
        "cut": Decimal,
        "offset": Decimal,
        "maximize": bool,
        "precision": Decimal,
        "settings": _Object,
        "interest": tuple[str, ...],
        "data": list[_Object],
        "domains": list[_Object],
        "definitions": list[_Object],
        "variables": list[_Object],
        "constraints": list[_Object],
        "objectives": list[_Object],
        "calendars": list[_Object],
        "decisions": list[_Object],
        "rules": list[_Object],
        "records": list[_Object],
        "plan": _Object,
    },
    Settings: {
        **dict.fromkeys(("goal", "method", "branching", "objective_search", "strategy"), str),
        **dict.fromkeys(("start_cut", "lowest_cut", "cut_precision"), Decimal),
        **dict.fromkeys(("shaving", "splitting", "value_order"), str),
        **dict.fromkeys(("newton", "relaxation"), bool),
        "best_count": int,
        "leximin": bool,
        "pareto": bool,
        "front_steps": int,
        "time_limit": float,
        "idle_limit": float,
        "threads": int,
        "seed": int,
        "exact": bool,
    },
    OwnSemiring: {"factors": list[_Object], "cut": str},
    Factor: {
        "kind": str,
        "levels": tuple[str, ...],
        **dict.fromkeys(("plus", "times"), list[list[str]]),
    },
    Data: {"name": str, "index": tuple[str, ...], "value": Any, "formula": str},
    NamedDomain: {"name": str, "formula": str},
    Definition: {
        "name": str,
        "parameters": tuple[str, ...],
        "domains": tuple[str, ...],
        "result": str,
        "formula": str,
        "rows": list[list[str]],
    },
    Variable: {
        "name": str,
        "index": tuple[str, ...],
        "domain": str,
        "precision": Decimal,
        "position": Position,
    },
    Constraint: {
        "name": str,
        "repeat": str,
        "formula": str,
        "table": _Object,
        "penalty": Any,
        "measure": Measure,
        "propagation": Propagation,
        "enabled": bool,
        "waived": tuple[str, ...],
        "position": Position,
    },
    Table: {"scope": tuple[str, ...], "rows": list, "default": Any},
    Objective: {"minimize": str, "maximize": str},
    **PLANNING_KEYS,
    Plan: PLAN_KEYS,
}
REQUIRED: dict[type, tuple[str, ...]] = {
    Model: ("semiring", "variables", "constraints"),
    Factor: ("kind",),
    Data: ("name",),
    NamedDomain: ("name", "formula"),
    Definition: ("name", "parameters", "formula"),
    Variable: ("name", "domain"),
    Table: ("scope", "rows"),
    **PLANNING_REQUIRED,
    Plan: ("values",),
}
SECTIONS: dict[Section, type] = {
    "data": Data,
    "domains": NamedDomain,
    "definitions": Definition,
    "variables": Variable,
    "constraints": Constraint,
    "objectives": Objective,
    "records": Records,
    "calendars": Calendar,
    "decisions": Decision,
    "rules": Rule,
}
_NOT_A_CELL = Message("expected numbers, names, true or false")
_JSON_WORDS = {
    "str": Message("text in quotes"),
    "int": Message("a whole number"),
    "float": Message("a number"),
    "decimal": Message("a number"),
    "bool": Message("true or false"),
    "array": Message("a list"),
    "object": Message("an object in braces"),
}


def read_project(path: FilePath, warn: Warn, checkpoint: Checkpoint = never_stop) -> Model:
    text = read_text(path, warn, checkpoint)
    return with_sources_absolute(parse_project(text, warn, path, checkpoint), path)


def parse_project(
    text: str, warn: Warn, path: object = "project", checkpoint: Checkpoint = never_stop
) -> Model:
    """`path` only names the source in messages."""
    try:
        if not text.strip():
            raise ModelError(Message("the file is empty"))
        return _Reader(warn, checkpoint).model(_document(text, checkpoint))
    except json.JSONDecodeError as error:
        where = Message("line {line}, column {column}", line=error.lineno, column=error.colno)
        if isinstance(error, BeyondLimitError):
            raise FileError(path, error.msg, where) from None
        raise FileError(
            path, Message("this is not valid JSON ({error})", error=_json_fault(error)), where
        ) from None
    except HolguraError as error:
        raise FileError(path, error.message) from None


def _document(text: str, checkpoint: Checkpoint) -> object:
    decoder = json.JSONDecoder(
        parse_float=parse_decimal,
        parse_constant=partial(_refuse_constant, text),
        object_pairs_hook=_object,
        strict=False,
    )
    try:
        return LongJson(decoder, text, checkpoint).read()
    except json.JSONDecodeError as error:
        # Python 3.13 and later point at a trailing comma, and earlier ones at the bracket after it.
        if error.msg.startswith("Illegal trailing comma"):
            bracket = len(text) - len(text[error.pos + 1 :].lstrip())
            raise json.JSONDecodeError(error.msg, text, bracket) from None
        raise
    except (RecursionError, ValueError, FormulaError) as error:
        raise first_excess(text) or error from None


def _refuse_constant(text: str, word: str) -> None:
    at = next((piece.start() for piece in pieces(text) if piece[0] == word), 0)
    raise json.JSONDecodeError(Message("{word} is not a finite number", word=word), text, at)


def _json_fault(error: json.JSONDecodeError) -> str:
    before, after = error.doc[: error.pos].rstrip(), error.doc[error.pos :].strip()
    if before.endswith(",") and after.startswith(("]", "}")):
        return Message("no comma may follow the last item")
    if after.startswith(("//", "/*", "#")):
        return Message("comments are not allowed")
    return known_word(error.msg) if after else Message("the file ends too soon")


def _object(pairs: list[tuple[str, Any]]) -> _Object:
    found = dict(pairs)
    if len(found) < len(pairs):
        ((twice, _),) = Counter(key for key, _ in pairs).most_common(1)
        raise ModelError(
            Message(
                'the key "{twice}" stands twice in one object, so one would be lost', twice=twice
            )
        )
    return found


class _Reader:
    def __init__(self, warn: Warn, checkpoint: Checkpoint) -> None:
        self._warn, self._checkpoint = warn, checkpoint
        self._warned: set[tuple[type, str]] = set()
        self._version = VERSION

    def model(self, document: object) -> Model:
        if not isinstance(document, dict) or document.pop("format", None) != FORMAT:
            raise ModelError(Message('this is not a Holgura project: it lacks "format": "holgura"'))
        version = _whole(document.pop("version", None))
        if type(version) is not int or version < 1:
            raise ModelError(Message("expected a whole number from 1"), Place(field="version"))
        if version > VERSION:
            raise ModelError(
                Message(
                    "the file has format version {version} and this Holgura reads up to "
                    "{other_version}; open it with a newer release",
                    version=version,
                    other_version=VERSION,
                )
            )
        self._version = version
        fields = self._fields(Model, document, "model")
        if "settings" in fields:
            fields["settings"] = Settings(**self._fields(Settings, fields["settings"], "settings"))
        for section, kind in SECTIONS.items():
            found = fields.get(section, ())
            fields[section] = [self._item(kind, each, section, at) for at, each in enumerate(found)]
        if "plan" in fields:
            fields["plan"] = self._plan(fields["plan"])
        if "own_semiring" in fields:
            own = self._fields(OwnSemiring, fields["own_semiring"], "model")
            factors = [self._fields(Factor, each, "model") for each in own.pop("factors", ())]
            fields["own_semiring"] = OwnSemiring([Factor(**each) for each in factors], **own)
        return Model(**fields)

    def _plan(self, given: _Object) -> Plan:
        fields = self._fields(Plan, given, "plan")
        for key, read in (("values", read_values), ("locked", read_locks)):
            try:
                fields[key] = read(fields.get(key, ()))
            except FormulaError as error:
                raise ModelError(error.cause, Place("plan", field=key)) from None
        return Plan(**fields)

    def _item(self, kind: type, given: _Object, section: Section, at: int) -> object:
        self._checkpoint()
        fields = self._fields(kind, given, section, at)
        if kind is Objective:
            extra = fields.pop("extra")
            if len(fields) != 1:
                raise ModelError(
                    Message('give either "minimize" or "maximize"'), Place(section, at)
                )
            sense: Literal["minimize", "maximize"]
            sense = "minimize" if "minimize" in fields else "maximize"
            return Objective(sense, fields[sense], extra=extra)
        if kind is Records or kind is Rule:
            self._read_parts(fields, section, at)
        if "table" in fields:
            table = self._fields(Table, fields["table"], section, at)
            try:
                table["rows"] = _table_rows(table["rows"], self._checkpoint)
            except FormulaError as error:
                place = Place(section, at, field="rows")
                raise ModelError(error.cause, place) from None
            fields["table"] = Table(**table)
        elif kind is Constraint and "formula" not in fields:
            raise ModelError(Message('give a "formula" or a "table"'), Place(section, at))
        return kind(**fields)

    def _read_parts(self, fields: _Object, section: Section, at: int) -> None:
        if "source" in fields:
            fields["source"] = Source(**self._fields(Source, fields["source"], section, at))
        if "columns" in fields:
            columns = fields["columns"]
            fields["columns"] = [Column(**self._fields(Column, c, section, at)) for c in columns]
        readers: dict[str, Callable[[Any], object]] = {
            "rows": lambda rows: read_rows(rows, fields["columns"], self._checkpoint),
            "slots": lambda slots: {name: read_slot(value) for name, value in slots.items()},
            "penalty": read_penalty,
        }
        for key in filter(fields.__contains__, readers):
            place = Place(section, at, fields.get("name", ""), key)
            if key != "rows" and is_deeper(fields[key], MAX_DEPTH):
                raise ModelError(too_deep(), place)
            try:
                fields[key] = readers[key](fields[key])
            except FormulaError as error:
                raise ModelError(error.cause, place) from None

    def _fields(
        self, kind: type, given: Mapping[str, Any], section: Section, at: int | None = None
    ) -> _Object:
        def place(key: str = "") -> Place:
            name = given.get("name") if at is not None else ""
            return Place(section, at, name if isinstance(name, str) else "", key)

        shapes = KEYS[kind]
        if kind is Model and self._version == 1:
            shapes = {key: shape for key, shape in shapes.items() if key not in VERSION_2_KEYS}
        elif self._version == 1 and given.keys() & (newer := VERSION_2_INNER_KEYS.get(kind, ())):
            shapes = {key: shape for key, shape in shapes.items() if key not in newer}
        fields: _Object = {"extra": {}}
        for key, value in given.items():
            if shapes.get(key, Any) is Any and is_deeper(value, MAX_DEPTH):
                raise ModelError(too_deep(), place(key))
            if key not in shapes:
                fields["extra"][key] = value
                if (kind, key) not in self._warned:
                    self._warned.add((kind, key))
                    self._warn(
                        ModelError(
                            Message('unknown key "{key}" is kept but unused', key=key), place()
                        ).message
                    )
            elif value is not None:
                try:
                    fields[key] = _convert(key, value, shapes[key])
                except FormulaError as error:
                    raise ModelError(error.cause, place(key)) from None
        for key in REQUIRED.get(kind, ()):
            if key not in fields:
                raise ModelError(Message('"{key}" is missing', key=key), place())
        return fields


def _whole(value: Any) -> Any:
    """Some programs write 1 as 1.0."""
    return int(value) if isinstance(value, Decimal) and value == int(value) else value


def _convert(key: str, value: Any, shape: Any) -> Any:
    if shape is int:
        value = _whole(value)
    if type(value) is shape or shape is object:
        return value
    if shape is Decimal and isinstance(value, int | str) and not isinstance(value, bool):
        return parse_decimal(value)
    try:
        converted = msgspec.convert(value, shape)
    except msgspec.ValidationError as error:
        if choices := getattr(shape, "__args__", None) if "enum" in str(error) else None:
            raise FormulaError(
                Message('"{value}" is not one of {listed}', value=value, listed=", ".join(choices))
            ) from None
        raise FormulaError(_in_plain_words(str(error))) from None
    except UnicodeError:
        raise FormulaError(Message("this holds half of a character")) from None
    if key == "position" and not all(map(math.isfinite, converted)):
        raise FormulaError(Message("this is too far away to draw"))
    if key == "penalty" and type(value) not in (int, Decimal, str):
        raise FormulaError(Message("expected a number, or a formula in quotes"))
    if key == "default" and not are_plain_rows([[value]]):
        raise FormulaError(_NOT_A_CELL)
    return converted


def _table_rows(rows: list[Any], checkpoint: Checkpoint) -> tuple[Any, ...]:
    """Replaces the lists as it goes, since freeing them all at the end would take long."""
    for lot in lots(len(rows), checkpoint):
        if not are_plain_rows(some := rows[lot]):
            _convert("rows", rows, list[list[Any]])
            at = lot.start + [are_plain_rows([row]) for row in some].index(False)
            raise FormulaError(Message("row {number}: {cause}", number=at + 1, cause=_NOT_A_CELL))
        rows[lot] = map(tuple, some)
    return tuple(rows)


def _in_plain_words(report: str) -> Message:
    """msgspec gives the two types and the place only as text."""
    shapes = re.match(r"Expected `(\w+)[^`]*`([^,]*), got `?(\w+)", report)
    if shapes is None:
        return verbatim(report)
    wanted, found = (_JSON_WORDS.get(word, word) for word in (shapes[1], shapes[3]))
    if length := re.search(r"of length (\d+)", shapes[2]):
        wanted = Message("a list of length {length}", length=length[1])
    if item := re.search(r" - at `\$\[(\d+)\]", report):
        number = int(item[1]) + 1
        return Message(
            "expected {wanted} but found {found} at item {number}",
            wanted=wanted,
            found=found,
            number=number,
        )
    return Message("expected {wanted} but found {found}", wanted=wanted, found=found)
