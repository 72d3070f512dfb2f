"""Gives a flattened model back the variables and the names that its author knows.

MiniZinc drops a variable that it has fixed or merged with another, and turns enums into numbers.
It says so in the output model, a `.ozn` file of declarations such as `int: frame = door;`.
A declaration that is computed in any other way is left as FlatZinc has it.
"""

import json
import math
import re
from collections.abc import Callable
from contextlib import suppress
from decimal import Decimal
from typing import Any

from holgura.base.checkpoint import never_stop
from holgura.base.errors import FileError
from holgura.formats.minizinc.flat_items import Call, FlatVariable
from holgura.formats.minizinc.flat_model import Expression, FlatModel, Output, RealRange
from holgura.formats.minizinc.flatzinc_parser import parse_flatzinc
from holgura.language.ranges import Ranges

_NAME = r"\w+|'[^'\n]*'"
_DECLARATION = re.compile(
    rf"^(?:array \[([^\]\n]*)\] of )?(?:set of )?\w+: ({_NAME})(?: = (.*))?;$", re.MULTILINE
)
_ENUM_NAMES = re.compile(r"_enum_to_string_(?:0_)?(\D.*)")
_RESHAPED = re.compile(r"array\d+d\(.*?(\[[^\[]*\])\)")
_EQUALITIES = {"int": "int_eq", "bool": "bool_eq", "float": "float_eq", "set": "set_eq"}


class OutputModel:
    """`ask` gives the JSON that `minizinc` prints about the model with a flag."""

    def __init__(self, text: str, ask: Callable[[str], Any]) -> None:
        self._ask = ask
        self._declared = {
            name.strip("'"): (index, value) for index, name, value in _DECLARATION.findall(text)
        }
        self._enums: dict[str, list[str]] = {}
        for name, (_, value) in self._declared.items():
            if enum := _ENUM_NAMES.fullmatch(name):
                with suppress(ValueError):
                    self._note_enum(enum[1], json.loads(value))

    def _note_enum(self, name: str, labels: list[str]) -> None:
        """These are its first values. A variable that can take a later one stays a number."""
        if not {"true", "false"}.intersection(labels):
            self._enums[name] = labels

    def restore(self, flat: FlatModel) -> None:
        outputs = {each.name: each for each in flat.outputs}
        if any(value and name not in outputs for name, (_, value) in self._declared.items()):
            outputs = self._with_dropped(outputs)
        types = self._ask("--model-types-only") if self._enums else {}
        types = types.get("var_types", {}).get("vars", {})
        seen: set[FlatVariable] = set()
        flat.outputs = []
        for name, ranges, items, _ in outputs.values():
            labels = self._enums.get(types.get(name, {}).get("enum_type"))
            own = [_shown(flat, item, labels, seen) for item in items]
            dimensions = [self._enums.get(each) for each in types.get(name, {}).get("dims", ())]
            fitting = len(dimensions) == len(ranges or ())
            flat.outputs.append(Output(name, ranges, own, dimensions if fitting else ()))

    def _with_dropped(self, outputs: dict[str, Output]) -> dict[str, Output]:
        """Parameters are declared with values too, so MiniZinc is asked which are variables."""
        authors = self._ask("--model-interface-only").get("output", {})
        found = {name: self._resolved(name, outputs) for name in authors if name in self._declared}
        restored = {name: each._replace(name=name) for name, each in found.items() if each}
        shown = {x for each in restored.values() for x in each.items if isinstance(x, FlatVariable)}
        return restored | {
            name: each
            for name, each in outputs.items()
            if name not in restored
            and not (name.startswith("X_INTRODUCED_") and all(x in shown for x in each.items))
        }

    def _resolved(self, name: str, outputs: dict[str, Output]) -> Output | None:
        for _ in self._declared:
            index, value = self._declared.get(name, ("", ""))
            if name in outputs or not value:
                return outputs.get(name)
            if value.strip("'") not in self._declared:
                return self._constant(name, index, value)
            name = value.strip("'")
        return None

    def _constant(self, name: str, index: str, value: str) -> Output | None:
        """Constants are spelled as in FlatZinc, so its parser reads them."""
        sets = ", ".join(self._declared.get(each, ("", each))[1] for each in index.split(","))
        items = match[1] if (match := _RESHAPED.fullmatch(value)) else value
        text = f"constraint shown({items if index else f'[{value}]'}, [{sets}]); solve satisfy;"
        try:
            listed, axes = parse_flatzinc(text.encode(), name, never_stop).constraints[0].arguments
        except (FileError, ValueError):
            return None
        if not isinstance(listed, list) or not isinstance(axes, list):
            return None
        ranges = [each for each in axes if isinstance(each, Ranges)]
        fits = len(ranges) == len(axes) and math.prod(each.size for each in ranges) == len(listed)
        return Output(name, ranges or None, listed) if fits else None


def _shown(
    flat: FlatModel, item: Expression, labels: list[str] | None, seen: set[FlatVariable]
) -> Expression:
    """A variable of its own for each thing that is shown."""
    if labels and (codes := _codes(item)) and 1 <= codes.low <= codes.high <= len(labels):
        names: list[Expression] = [*labels]
        named = FlatVariable("", "name", names, 0)
        flat.variables.append(named)
        flat.constraints.append(Call("holgura_named", [item, names, named], 0))
        if isinstance(item, FlatVariable) and not item.name.startswith("#"):
            # The number gives its name up.
            item.name = f"#{item.name}"
        return named
    if isinstance(item, FlatVariable) and item not in seen:
        seen.add(item)
        return item
    if (copy := _like(item)) is None:
        return item
    flat.variables.append(copy)
    flat.constraints.append(Call(_EQUALITIES[copy.kind], [copy, item], 0))
    return copy


def _codes(item: Expression) -> Ranges | None:
    if isinstance(item, FlatVariable):
        return item.domain if item.kind == "int" and isinstance(item.domain, Ranges) else None
    return Ranges.of([item]) if type(item) is int else None


def _like(item: Expression) -> FlatVariable | None:
    match item:
        case FlatVariable():
            return FlatVariable("", item.kind, item.domain, item.at)
        case bool():
            return FlatVariable("", "bool", None, 0)
        case int():
            return FlatVariable("", "int", Ranges.of([item]), 0)
        case Decimal():
            return FlatVariable("", "float", RealRange(item, item), 0)
        case Ranges():
            return FlatVariable("", "set", item, 0)
    return None
