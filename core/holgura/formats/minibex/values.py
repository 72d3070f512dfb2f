"""The values of Minibex expressions: scalars, spelled as Holgura formulas, and matrices of them."""

import operator
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import TypeAlias, TypeVar

from holgura.base.errors import FormulaError, LimitError
from holgura.base.limits import MAX_FORMULA_LENGTH, excess
from holgura.base.messages import Message
from holgura.language.terms import ELEMENTARY, op_text

SUM, PRODUCT, NEGATION, POWER, ATOM = range(5)
# A constant is followed exactly only for use as an index, and each product doubles its digits.
_EXACT_BITS = 4096

_BINDINGS = {"+": SUM, "-": SUM, "*": PRODUCT, "/": PRODUCT}
_EXACT = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}

INTERVAL_PARTS = ("inf", "mid", "sup")
FUNCTIONS = {
    **{name: f"{name}({{0}})" for name in (*map(op_text, ELEMENTARY), "abs", "floor", "ceil")},
    "log": "ln({0})",
    "sqr": "(({0})^2)",
    "sign": "((({0}) > 0) - (({0}) < 0))",
    "sinh": "((exp({0}) - exp(-({0}))) / 2)",
    "cosh": "((exp({0}) + exp(-({0}))) / 2)",
    "tanh": "(1 - 2 / (exp(2 * ({0})) + 1))",
    "asinh": "ln({0} + sqrt(({0})^2 + 1))",
    "acosh": "ln({0} + sqrt(({0})^2 - 1))",
    "atanh": "(ln(2 / (1 - ({0})) - 1) / 2)",
    "atan2": "(if {1} > 0 then atan(({0}) / ({1})) elseif {0} > 0 then pi / 2 - atan(({1}) / ({0}))"
    " elseif {1} < 0 and {0} = 0 then pi else -pi / 2 - atan(({1}) / ({0})) endif)",
    "chi": "(if {0} <= 0 then {1} else {2} endif)",
}


@dataclass(frozen=True, slots=True)
class Scalar:
    """`binding` says how tightly the text holds together; `exact` is a constant's value."""

    text: str
    binding: int = ATOM
    exact: Fraction | None = None

    def __post_init__(self) -> None:
        if len(self.text) > MAX_FORMULA_LENGTH:
            raise LimitError(excess(len(self.text), Message("characters"), MAX_FORMULA_LENGTH))

    def within(self, binding: int) -> str:
        return self.text if self.binding >= binding else f"({self.text})"


@dataclass(frozen=True, slots=True)
class Span:
    """An interval literal."""

    low: Scalar
    high: Scalar


# A column vector is a list of scalars, and a matrix a list of rows.
Value: TypeAlias = "Scalar | Span | list[Value]"
_Item = TypeVar("_Item")


def whole(number: int) -> Scalar:
    return Scalar(str(number), ATOM if number >= 0 else NEGATION, Fraction(number))


def scalar(value: Value) -> Scalar:
    while isinstance(value, list) and len(value) == 1:
        value = value[0]
    if isinstance(value, Span):
        if value.low != value.high:
            raise FormulaError(Message("an interval may stand only after the word in"))
        return value.low
    if isinstance(value, list):
        raise FormulaError(Message("expected one number but found a vector or a matrix"))
    return value


def integer(value: Value) -> int:
    exact = scalar(value).exact
    if exact is None or exact.denominator != 1:
        raise FormulaError(Message("expected a constant whole number"))
    return int(exact)


def entries(value: Value) -> Iterator[Scalar | Span]:
    if isinstance(value, list):
        for item in value:
            yield from entries(item)
    else:
        yield value


def shaped(items: Sequence[Value], shape: Sequence[int]) -> Value:
    if not shape:
        return items[0]
    step = len(items) // shape[0]
    return [shaped(items[at : at + step], shape[1:]) for at in range(0, len(items), step)]


def rows_of(value: Value) -> list[list[Value]]:
    rows = value if isinstance(value, list) else [value]
    return [row if isinstance(row, list) else [row] for row in rows]


def _from_rows(rows: Sequence[Sequence[Value]]) -> Value:
    if len(rows[0]) > 1:
        return [list(row) for row in rows]
    return [row[0] for row in rows] if len(rows) > 1 else rows[0][0]


def transposed(value: Value) -> Value:
    return _from_rows(list(zip(*rows_of(value), strict=True)))


def _shape(value: Value) -> tuple[int, ...]:
    return (len(value), *_shape(value[0])) if isinstance(value, list) else ()


def stacked(items: Sequence[Value]) -> Value:
    """`(a; b)`. Matrices make an array of matrices."""
    blocks = [rows_of(item) for item in items]
    if all(len(block) > 1 and len(block[0]) > 1 for block in blocks):
        if len(set(map(_shape, items))) > 1:
            raise FormulaError(Message("these parts differ in size"))
        return list(items)
    if len({len(block[0]) for block in blocks}) > 1:
        raise FormulaError(Message("these parts differ in size"))
    return _from_rows([row for block in blocks for row in block])


def side_by_side(items: Sequence[Value]) -> Value:
    """`(a, b)`."""
    return transposed(stacked([transposed(item) for item in items]))


def part(value: Value, subscripts: Sequence[int | slice]) -> Value:
    """Subscripts count from 1, and a slice includes both its ends."""
    positions = [each for each in subscripts if isinstance(each, int)]
    if len(positions) == len(subscripts):
        if len(positions) > 1 and positions[0] == len(rows_of(value)) == 1:
            del positions[0]
        for position in positions:
            value = _item_at(value, position)
        return value
    if len(subscripts) > 2 or len(_shape(value)) > 2:
        raise FormulaError(Message("only a vector or a matrix can be sliced"))
    rows, across = rows_of(value), slice(None, None)
    if len(subscripts) == 1:
        subscripts = [across, *subscripts] if len(rows) == 1 else [*subscripts, across]
    return _from_rows([_sliced(row, subscripts[1]) for row in _sliced(rows, subscripts[0])])


def _sliced(items: list[_Item], subscript: int | slice) -> list[_Item]:
    first, last = (
        (subscript, subscript) if isinstance(subscript, int) else (subscript.start, subscript.stop)
    )
    if first is None:
        return items
    for position in (first, last):
        _check_index(position, len(items))
    if first > last:
        raise FormulaError(Message("the slice {first}:{last} is empty", first=first, last=last))
    return items[first - 1 : last]


def _check_index(position: int, count: int) -> None:
    if not 1 <= position <= count:
        raise FormulaError(
            Message("the index {position} is outside 1..{count}", position=position, count=count)
        )


def _item_at(value: Value, position: int) -> Value:
    if not isinstance(value, list):
        value = [value]
    elif len(value) == 1 and isinstance(value[0], list):
        value = value[0]
    _check_index(position, len(value))
    item = value[position - 1]
    return [item] if isinstance(item, list) and not isinstance(item[0], list) else item


def each(function: Callable[[Scalar], Scalar], value: Value) -> Value:
    if isinstance(value, list):
        return [each(function, item) for item in value]
    return function(scalar(value))


def ball(centre: Value, radius: Scalar) -> Value:
    """`<centre, radius>`."""
    if isinstance(centre, list):
        return [ball(item, radius) for item in centre]
    low, high = (centre.low, centre.high) if isinstance(centre, Span) else (centre, centre)
    return Span(_combined("-", low, radius), _combined("+", high, radius))


def interval_part(name: str, value: Value) -> Value:
    if isinstance(value, list):
        return [interval_part(name, item) for item in value]
    if isinstance(value, Scalar):
        return value
    if name == "mid":
        return _combined("/", _combined("+", value.low, value.high), whole(2))
    return value.low if name == "inf" else value.high


def paired(a: Value, b: Value) -> list[tuple[Scalar, Scalar]]:
    """One number stands for a vector that repeats it."""
    left, right = [*map(scalar, entries(a))], [*map(scalar, entries(b))]
    if len(left) != len(right) and 1 not in (len(left), len(right)):
        raise FormulaError(
            Message(
                "one side has {count} entries and the other {other_count}",
                count=len(left),
                other_count=len(right),
            )
        )
    count = max(len(left), len(right))
    return [(left[at % len(left)], right[at % len(right)]) for at in range(count)]


def negative(a: Scalar) -> Scalar:
    return Scalar(f"-{a.within(POWER)}", NEGATION, None if a.exact is None else -a.exact)


def power(a: Scalar, b: Scalar) -> Scalar:
    exact = None
    if b.exact is not None and b.exact.denominator == 1 and abs(b.exact) < 2**31:
        # However it is spelled, a whole exponent takes a negative base too.
        b = whole(int(b.exact))
    base = a.within(ATOM)
    if a.exact is not None:
        # Holgura's whole numbers have no negative powers and no more than 64 bits.
        base = f"{base}.0" if base.isdigit() else f"(1.0 * {base})"
        if b.exact in range(64) and abs(a.exact) < 2**64:
            exact = _if_short(a.exact ** int(b.exact or 0))
    return Scalar(f"{base}^{b.within(ATOM)}", POWER, exact)


def _if_short(exact: Fraction) -> Fraction | None:
    return exact if max(abs(exact.numerator), exact.denominator) < 2**_EXACT_BITS else None


def total(first: Scalar, rest: Sequence[tuple[str, Scalar]]) -> Scalar:
    """Joined once, because adding a term at a time would copy the text so far for each."""
    at = 0
    while at < len(rest) and first.exact is not None:
        first, at = _combined(rest[at][0], first, rest[at][1]), at + 1
    if at == len(rest):
        return first
    if (length := sum(len(term.text) for _, term in rest)) > MAX_FORMULA_LENGTH:
        raise LimitError(excess(length, Message("characters"), MAX_FORMULA_LENGTH))
    terms = "".join(f" {sign} {term.within(PRODUCT)}" for sign, term in rest[at:])
    return Scalar(first.text + terms, SUM)


def extent(value: Value) -> tuple[int, int]:
    """How many entries it has, and how many characters they have together."""
    if isinstance(value, Scalar):
        return 1, len(value.text)
    lengths = [
        len(x.text if isinstance(x, Scalar) else x.low.text + x.high.text) for x in entries(value)
    ]
    return len(lengths), sum(lengths)


def reuses(sign: str, a: Value, b: Value) -> tuple[int, int]:
    """How often `arithmetic` uses each entry of `a`, and each of `b`."""
    if not (isinstance(a, list) and isinstance(b, list)):
        return (extent(b)[0], 1) if isinstance(b, list) else (1, extent(a)[0])
    rows, other_rows = rows_of(a), rows_of(b)
    is_product = sign == "*" and len(rows[0]) == len(other_rows)
    return (len(other_rows[0]), len(rows)) if is_product else (1, 1)


def _combined(sign: str, a: Scalar, b: Scalar) -> Scalar:
    binding, exact = _BINDINGS[sign], None
    if a.exact is not None and b.exact is not None and (b.exact or sign != "/"):
        exact = _if_short(_EXACT[sign](a.exact, b.exact))
    left = a.within(binding)
    if exact is not None and abs(exact) >= 2**62:
        left = f"1.0 * {left}"
    return Scalar(f"{left} {sign} {b.within(binding + 1)}", binding, exact)


def arithmetic(sign: str, a: Value, b: Value) -> Value:
    if not isinstance(b, list):
        return each(lambda entry: _combined(sign, entry, scalar(b)), a)
    if not isinstance(a, list):
        return each(lambda entry: _combined(sign, scalar(a), entry), b)
    rows, columns = rows_of(a), rows_of(transposed(b))
    if sign == "*" and len(rows[0]) == len(columns[0]):
        return _from_rows([[_dot(row, column) for column in columns] for row in rows])
    if sign == "*" and len(rows[0]) == len(columns) == 1:
        return _dot(a, b)
    if sign == "/" or (len(rows), len(rows[0])) != (len(columns[0]), len(columns)):
        raise FormulaError(Message('the sizes on the two sides of "{sign}" do not fit', sign=sign))
    results = iter([_combined(sign, x, y) for x, y in paired(a, b)])
    return each(lambda _: next(results), a)


def _dot(a: Value, b: Value) -> Scalar:
    first, *rest = (_combined("*", x, y) for x, y in paired(a, b))
    return total(first, [("+", term) for term in rest])
