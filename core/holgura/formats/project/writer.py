"""Writes a project file, one item a line so that it diffs well."""

import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import MISSING, fields, replace
from datetime import date, time
from decimal import Decimal
from functools import cache
from json.encoder import encode_basestring
from typing import Any, TypeVar

from holgura.formats.files import FilePath, replacing
from holgura.formats.project.kept_plan import plain_rows
from holgura.formats.project.planning import plain_value, with_sources_relative
from holgura.formats.project.reader import (
    FORMAT,
    KEYS,
    REQUIRED,
    SECTIONS,
    VERSION_2_INNER_KEYS,
    VERSION_2_KEYS,
)
from holgura.model import (
    Constraint,
    Filter,
    Lookup,
    Model,
    Objective,
    Plan,
    Records,
    Settings,
    Table,
)
from holgura.model.lazy_items import LazySequence

_Item = TypeVar("_Item", Constraint, Settings)
_quote = json.JSONEncoder(ensure_ascii=False).encode


def write_project(model: Model, path: FilePath) -> None:
    """Atomic: whatever goes wrong, the file that was there survives."""
    # Half a surrogate pair is not UTF-8, but JSON reads its escape back unchanged.
    content = project_text(with_sources_relative(model, path)).encode("utf-8", "backslashreplace")
    with replacing(path) as file:
        file.write(content)


def version_for(model: Model) -> int:
    """The oldest that holds the model, so that older releases open all that they can."""
    is_new = any(getattr(model, key) for key in VERSION_2_KEYS) or model.semiring == "own"
    is_new |= any(
        getattr(model.settings, key) != getattr(Settings(), key)
        for key in VERSION_2_INNER_KEYS[Settings]
    )
    return 2 if is_new or any(each.waived for each in model.constraints) else 1


def project_text(model: Model) -> str:
    version = version_for(model)
    if version > 1:
        # A file of version 1 may have used these keys for something of its own.
        extra = {k + " (version 1)" * (k in VERSION_2_KEYS): v for k, v in model.extra.items()}
        constraints = [_without_own_key(each) for each in model.constraints]
        model = replace(model, extra=extra, constraints=constraints)
        model = replace(model, settings=_without_own_key(model.settings))
    lines = [f' "format": "{FORMAT}", "version": {version}']
    for key, value in _entries(model).items():
        if key in SECTIONS and value and key not in model.extra:
            items = ",\n".join(f"  {_item_json(item)}" for item in value)
            lines.append(f' "{key}": [\n{items}\n ]')
        elif isinstance(value, Plan):
            lines.append(f' "{key}": {_plan_json(value)}')
        elif key != "settings" or _entries(value):
            lines.append(f" {_quote(key)}: {_json(value)}")
    return "{\n" + ",\n".join(lines) + "\n}\n"


def _without_own_key(item: _Item) -> _Item:
    keys = VERSION_2_INNER_KEYS[type(item)]
    if item.extra.keys().isdisjoint(keys):
        return item
    return replace(
        item, extra={k + " (version 1)" * (k in keys): item.extra[k] for k in item.extra}
    )


def _plan_json(plan: Plan) -> str:
    lines = [] if plan.change_cost is None else [f'  "change_cost": {plan.change_cost}']
    lines += [f'  "not_before": {_json(plan.not_before)}'] * bool(plan.not_before)
    lines += (f"  {_quote(key)}: {_json(value)}" for key, value in plan.extra.items())
    for key, rows in plain_rows(plan).items():
        if rows or key in REQUIRED[Plan]:
            lines.append(f'  "{key}": [' + ",".join(f"\n   {_json(row)}" for row in rows) + "\n  ]")
    return "{\n" + ",\n".join(lines) + "\n }"


def _item_json(item: object) -> str:
    """Records have a line for each row."""
    if not isinstance(item, Records) or not item.rows:
        return _json(item)
    down = map(_cells_json, zip(*item.rows, strict=True))
    cells = map(", ".join, zip(*down, strict=True)) if item.columns else [""] * len(item.rows)
    rows = "   [" + "],\n   [".join(cells) + "]"
    return f'{_json(replace(item, rows=()))[:-1]}, "rows": [\n{rows}\n  ]}}'


def _cells_json(cells: Sequence[Any]) -> Iterable[str]:
    """A column at a time, since its cells are of one type and often the same."""
    kinds = set(map(type, cells))
    if kinds <= {int, Decimal} or kinds == {str}:
        return map(encode_basestring if kinds == {str} else str, cells)
    if bool in kinds and not kinds <= {bool, str, type(None)}:
        return map(_json, cells)
    return map({cell: _json(cell) for cell in set(cells)}.__getitem__, cells)


@cache
def _defaults(kind: type) -> dict[str, Any]:
    return {
        field.name: field.default if field.default_factory is MISSING else field.default_factory()
        for field in fields(kind)
    }


def _entries(item: Any) -> dict[str, Any]:
    if isinstance(item, Objective):
        return {item.sense: item.formula, **item.extra}
    kind: type = type(item)
    always = REQUIRED.get(kind, ())
    if isinstance(item, Table):
        always += ("default",)
    elif isinstance(item, Constraint) and item.table is None:
        always += ("formula",)
    values = {key: getattr(item, key) for key in KEYS[kind]}
    defaults = _defaults(kind)
    known = {key: value for key, value in values.items() if key in always or value != defaults[key]}
    return {**known, **item.extra}


def _json(value: Any) -> str:
    if type(value) in (int, Decimal):
        return str(value)
    if type(value) is str:
        return _quote(value)
    if isinstance(value, list | tuple | LazySequence):
        return "[" + ", ".join(map(_json, value)) + "]"
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    if isinstance(value, Filter | Lookup | date | time):
        return _json(plain_value(value))
    if type(value) in KEYS:
        value = _entries(value)
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{_quote(key)}: {_json(value[key])}" for key in value) + "}"
    return _quote(value)
