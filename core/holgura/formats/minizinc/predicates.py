"""Each FlatZinc predicate as a formula.

A pattern's letters are the arguments in order: `{a}` is one value, and `{A}` is a list.
"""

import inspect
import string
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Decimal

from holgura.base.errors import FormulaError, LimitError
from holgura.base.limits import MAX_FORMULA_LENGTH, excess
from holgura.base.messages import Message
from holgura.language.ranges import Ranges


@dataclass(frozen=True, slots=True)
class Operand:
    """`members` are those that a set may have, and `ends` bound a float."""

    text: str
    members: Ranges | None = None
    ends: tuple[Decimal, Decimal] | None = None

    def __str__(self) -> str:
        return self.text


class Operands(list[Operand]):
    def __str__(self) -> str:
        return f"[{', '.join(each.text for each in self)}]"


Argument = Operand | Operands


@dataclass(frozen=True, slots=True)
class Predicate:
    """`lists` says of each argument whether it is a list."""

    lists: tuple[bool, ...]
    write: Callable[..., str]


def _pattern(text: str) -> Predicate:
    letters = sorted({key for _, key, _, _ in string.Formatter().parse(text) if key}, key=str.lower)
    return Predicate(
        tuple(map(str.isupper, letters)),
        lambda *arguments: text.format_map(dict(zip(letters, arguments, strict=True))),
    )


def _function(write: Callable[..., str]) -> Predicate:
    parameters = inspect.signature(write).parameters.values()
    return Predicate(tuple(each.annotation is Operands for each in parameters), write)


def _check_length(characters: int) -> None:
    """For formulas that repeat an argument, before they are written."""
    if characters > MAX_FORMULA_LENGTH:
        raise LimitError(excess(characters, Message("characters as a formula"), MAX_FORMULA_LENGTH))


def _total(weights: Operands, items: Operands) -> str:
    pairs = zip(weights, items, strict=True)
    return " + ".join(x.text if k.text == "1" else f"{k} * {x}" for k, x in pairs) or "0"


def _linear(sign: str) -> Callable[..., str]:
    def write(weights: Operands, items: Operands, total: Operand) -> str:
        if len(weights) != len(items):
            raise FormulaError(
                Message(
                    "{count} coefficients for {other_count} variables",
                    count=len(weights),
                    other_count=len(items),
                )
            )
        return f"{_total(weights, items)} {sign} {total}"

    return write


def _clause(positive: Operands, negative: Operands) -> str:
    return " or ".join([*map(str, positive), *(f"not {each}" for each in negative)]) or "false"


def _by_cases(position: Operand, items: Operands, result: Operand) -> str:
    _check_length(len(items) * len(position.text + result.text))
    cases = (f"({position} = {at} -> {result} = {item})" for at, item in enumerate(items, 1))
    return " and ".join([f"{position} in 1..{len(items)}", *cases])


def _set_order(order: str) -> Callable[..., str]:
    """Sets compare as their sorted lists do.

    At each value a set has ended (0), has that value next (1), or goes on to a larger one (2).
    """

    def write(first: Operand, second: Operand) -> str:
        if first.members is None or second.members is None:
            raise FormulaError(Message("expected two sets"))
        members = first.members | second.members
        _check_length(
            members.size * (members.size - 1) // 2 * len(f"0 in {first}, 0 in {second}, ")
        )
        values = list(members)

        def keys(side: Operand) -> Operands:
            later = (", ".join(f"{w} in {side}" for w in values if w > v) for v in values)
            return Operands(
                Operand(f"(if {v} in {side} then 1 else 2 * exists([{rest}]) endif)")
                for v, rest in zip(values, later, strict=True)
            )

        return f"{order}({keys(first)}, {keys(second)})"

    return write


def _real_power(base: Operand, exponent: Operand, result: Operand) -> str:
    """As C's `pow`: a negative base has a power where the exponent is whole."""
    low, high = exponent.ends or (None, None)
    if low is not None and low == high == low.to_integral_value() and abs(low) < 2**31:
        power = f"{base} ^ {abs(int(low))}"
        return f"{result} = {power}" if low >= 0 else f"{result} = 1 / {power}"
    usual = f"{result} = {base} ^ {exponent}"
    if base.ends and base.ends[0] >= 0:
        return usual
    sign = f"(1 - 2 * ({exponent} - 2 * floor({exponent} / 2)))"
    whole = f"{exponent} = floor({exponent}) and {result} = {sign} * (-{base}) ^ {exponent}"
    return f"({base} >= 0 and {usual}) or ({base} < 0 and {whole})"


def _within_ranges(x: Operand, ends: Operands) -> str:
    _check_length(len(ends) * len(x.text) // 2)
    ranges = zip(ends[::2], ends[1::2], strict=False)
    return " or ".join(f"{low} <= {x} <= {high}" for low, high in ranges) or "false"


def _rows(cells: Operands, width: int) -> str:
    if not width or len(cells) % width:
        raise FormulaError(
            Message("{count} cells do not make rows of {width}", count=len(cells), width=width)
        )
    rows = (str(Operands(cells[at : at + width])) for at in range(0, len(cells), width))
    return f"[{', '.join(rows)}]"


def _table(items: Operands, cells: Operands) -> str:
    return f"table({items}, {_rows(cells, len(items))})"


def _regular(
    word: Operands, symbols: Operand, moves: Operands, start: Operand, end: Operand
) -> str:
    width = int(symbols.text) if symbols.text.isdecimal() else 0
    return f"regular({word}, {_rows(moves, width)}, {start}, {end})"


def _from_one(items: Operands, first: Operand) -> str:
    return str(items) if first.text == "1" else f"[s - {first} + 1 | s in {items}]"


def _circuit(successors: Operands, first: Operand) -> str:
    return f"circuit({_from_one(successors, first)})"


def _subcircuit(successors: Operands, first: Operand) -> str:
    return f"subcircuit({_from_one(successors, first)})"


def _bin_packing(bins: Operands, sizes: Operands, capacities: Operands, first: Operand) -> str:
    return f"bin_packing({_from_one(bins, first)}, {sizes}, {capacities})"


_SIGNS = {"eq": "=", "ne": "!=", "le": "<=", "lt": "<", "ge": ">=", "gt": ">"}
# A negative power is 1 div x^|y|, where our own `^` would be undefined.
_POWER = "{c} = (if {b} < 0 then (1 div {a}) ^ abs({b}) else {a} ^ abs({b}) endif)"
_NUMBERS = {
    "abs": "{b} = abs({a})",
    "plus": "{c} = {a} + {b}",
    "times": "{c} = {a} * {b}",
    "min": "{c} = min({a}, {b})",
    "max": "{c} = max({a}, {b})",
    **{name: f"{{a}} {sign} {{b}}" for name, sign in _SIGNS.items()},
}
_REAL_FUNCTIONS = {
    **{f: f + "({a})" for f in ("sqrt", "exp", "ln", "sin", "cos", "tan", "asin", "acos", "atan")},
    "log2": "ln({a}) / ln(2)",
    "log10": "ln({a}) / ln(10)",
    "sinh": "(exp({a}) - exp(-{a})) / 2",
    "cosh": "(exp({a}) + exp(-{a})) / 2",
    "tanh": "1 - 2 / (exp(2 * {a}) + 1)",
    "asinh": "ln({a} + sqrt({a}^2 + 1))",
    "acosh": "ln({a} + sqrt({a}^2 - 1))",
    "atanh": "(ln(1 + {a}) - ln(1 - {a})) / 2",
}

_DEFINITIONS: list[tuple[str, str | Callable[..., str]]] = [
    *((f"{kind}_{name}", text) for kind in ("int", "float") for name, text in _NUMBERS.items()),
    *((f"bool_{name}", _NUMBERS[name]) for name in _SIGNS),
    *(
        (f"{kind}_lin_{name}", _linear(sign))
        for kind in ("int", "bool", "float")
        for name, sign in _SIGNS.items()
    ),
    ("int_div", "{c} = {a} div {b}"),
    ("int_mod", "{c} = {a} mod {b}"),
    ("int_pow", _POWER),
    ("int_pow_fixed", _POWER),
    ("bool2int", "{a} = {b}"),
    ("bool_not", "{a} != {b}"),
    ("bool_and", "{a} and {b}"),
    ("bool_and", "{c} <-> {a} and {b}"),
    ("bool_or", "{a} or {b}"),
    ("bool_or", "{c} <-> {a} or {b}"),
    ("bool_xor", "{a} xor {b}"),
    ("bool_xor", "{c} <-> ({a} xor {b})"),
    ("bool_clause", _clause),
    ("array_bool_and", "forall({A})"),
    ("array_bool_and", "{b} <-> forall({A})"),
    ("array_bool_or", "exists({A})"),
    ("array_bool_or", "{b} <-> exists({A})"),
    ("array_bool_xor", "sum({A}) mod 2 = 1"),
    *((f"array_{kind}_maximum", "{a} = max({B})") for kind in ("int", "float")),
    *((f"array_{kind}_minimum", "{a} = min({B})") for kind in ("int", "float")),
    *(
        (f"array_{var}{kind}_element", _by_cases if by_cases else "element({a}, {B}, {c})")
        for var in ("", "var_")
        for kind, by_cases in (("int", False), ("bool", False), ("float", True), ("set", True))
    ),
    ("int2float", "{a} = {b}"),
    ("float_div", "{c} = {a} / {b}"),
    ("float_pow", _real_power),
    ("float_floor", "{b} = floor({a})"),
    ("float_ceil", "{b} = -floor(-{a})"),
    ("float_round", "{b} = (if {a} >= 0 then floor({a} + 0.5) else -floor(0.5 - {a}) endif)"),
    ("float_in", "{b} <= {a} <= {c}"),
    ("float_dom", _within_ranges),
    *((f"float_{name}", "{b} = " + text) for name, text in _REAL_FUNCTIONS.items()),
    ("set_in", "{a} in {b}"),
    ("set_card", "{b} = card({a})"),
    ("set_eq", "{a} = {b}"),
    ("set_ne", "{a} != {b}"),
    ("set_subset", "{a} subset {b}"),
    ("set_superset", "{b} subset {a}"),
    ("set_le", _set_order("lex_lesseq")),
    ("set_lt", _set_order("lex_less")),
    *(
        (f"set_{operator}", f"{{c}} = ({{a}} {operator} {{b}})")
        for operator in ("union", "intersect", "diff", "symdiff")
    ),
    # What the files in `library/` turn MiniZinc's global constraints into.
    ("holgura_all_different", "alldifferent({A})"),
    ("holgura_all_different_except", "alldifferent_except({A}, {b})"),
    ("holgura_bin_packing", _bin_packing),
    ("holgura_cardinality", "cardinality({A}, {B}, {C}, {D})"),
    ("holgura_circuit", _circuit),
    ("holgura_count_distinct", "{a} = count_distinct({B})"),
    ("holgura_cumulative", "cumulative({A}, {B}, {C}, {d})"),
    ("holgura_lex_less", "lex_less({A}, {B})"),
    ("holgura_lex_lesseq", "lex_lesseq({A}, {B})"),
    ("holgura_no_overlap", "no_overlap({A}, {B})"),
    ("holgura_regular", _regular),
    ("holgura_subcircuit", _subcircuit),
    ("holgura_table", _table),
    ("holgura_value_precede", "value_precede({A}, {B})"),
    # An enum's name for a number: see `output_model.py`.
    ("holgura_named", "element({a}, {B}, {c})"),
]

PREDICATES: dict[str, list[Predicate]] = {}
for _name, _meaning in _DEFINITIONS:
    _predicate = _pattern(_meaning) if isinstance(_meaning, str) else _function(_meaning)
    PREDICATES.setdefault(_name, []).append(_predicate)

_REIFICATIONS = {"reif": "<->", "imp": "->"}


def value_for(name: str, arguments: Sequence[Argument]) -> str:
    """The value of an inlined variable: a `sum`, the truth of a predicate, or its one argument."""
    match name, arguments:
        case "sum", [Operands() as weights, Operands() as items]:
            return _total(weights, items)
        case "", [same]:
            return str(same)
    return formula_for(name, arguments)


def formula_for(name: str, arguments: Sequence[Argument]) -> str:
    """Raises `FormulaError`."""
    plain, _, ending = name.rpartition("_")
    if name not in PREDICATES and ending in _REIFICATIONS and plain in PREDICATES and arguments:
        return f"{arguments[-1]} {_REIFICATIONS[ending]} ({formula_for(plain, arguments[:-1])})"
    if name not in PREDICATES:
        raise FormulaError(
            Message("this predicate is not supported; flatten with --solver holgura")
        )
    lists = tuple(isinstance(each, Operands) for each in arguments)
    for predicate in PREDICATES[name]:
        if predicate.lists == lists:
            return predicate.write(*arguments)
    expected = ", ".join("list" if each else "value" for each in PREDICATES[name][-1].lists)
    raise FormulaError(Message("expected the arguments ({expected})", expected=expected))
