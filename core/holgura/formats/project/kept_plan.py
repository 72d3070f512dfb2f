"""The plan in the project file: a line for each cell, as its name, subscripts and value."""

import math
from collections.abc import Sequence
from decimal import Decimal
from typing import Any

from holgura.base.errors import FormulaError
from holgura.base.limits import MAX_DEPTH, too_deep
from holgura.base.messages import Message
from holgura.formats.json_nesting import is_deeper
from holgura.language.syntax.tokens import name_key
from holgura.model.composites import Composite
from holgura.model.intervals import Interval
from holgura.model.plan import CellKey, Plan, PlanValue

PLAN_KEYS: dict[str, Any] = {
    "change_cost": Decimal,
    "not_before": dict[str, int | str],
    "values": list,
    "locked": list,
}


def read_values(rows: Sequence[Any]) -> dict[CellKey, PlanValue]:
    values: dict[CellKey, PlanValue] = {}
    for number, row in enumerate(rows, 1):
        key = _key(row[:-1] if isinstance(row, list) else None, number)
        if key in values:
            raise FormulaError(Message("row {row}: this cell has a value already", row=number))
        if is_deeper(row[-1], MAX_DEPTH):
            raise FormulaError(too_deep())
        values[key] = _value(row[-1], number)
    return values


def read_locks(rows: Sequence[Any]) -> frozenset[CellKey]:
    return frozenset(_key(row, number) for number, row in enumerate(rows, 1))


def _key(parts: object, row: int) -> CellKey:
    if not (parts and isinstance(parts, list) and {type(p) for p in parts} <= {str, int}):
        raise FormulaError(
            Message("row {row}: expected a list that starts with a name and subscripts", row=row)
        )
    return tuple(name_key(str(part)) for part in parts)


def _value(given: object, row: int) -> PlanValue:
    if isinstance(given, int | str):
        return given
    if isinstance(given, list):
        return Composite(float(x) if isinstance(x, Decimal) else _value(x, row) for x in given)
    if isinstance(given, dict) and given.keys() == {"low", "high"}:
        ends = [given["low"], given["high"]]
        if all(isinstance(end, int | Decimal) or end in ("inf", "-inf") for end in ends):
            low, high = (float(Decimal(end)) for end in ends)
            if low <= high:
                return Interval(low, high)
    raise FormulaError(
        Message("row {row}: expected a name, a whole number, a list or an interval", row=row)
    )


def plain_rows(plan: Plan) -> dict[str, list[list[object]]]:
    """As JSON values. Locks come in the order of the values, so that the file diffs well."""
    locked = [key for key in plan.values if key in plan.locked]
    locked += sorted(plan.locked.difference(plan.values))
    return {
        "values": [[*key, _plain(value)] for key, value in plan.values.items()],
        "locked": [list(key) for key in locked],
    }


def _plain(value: object) -> object:
    if isinstance(value, Interval):
        ends = (Decimal(repr(end)) if math.isfinite(end) else repr(end) for end in value)
        return dict(zip(("low", "high"), ends, strict=True))
    return [_plain(part) for part in value] if isinstance(value, tuple) else value
