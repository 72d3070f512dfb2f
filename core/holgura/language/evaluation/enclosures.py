"""Intervals with exact rational ends, for the evaluator. The engines' arithmetic is separate.

Only the elementary functions round, and ends of thousands of digits.
The only floats among the ends are the infinities.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

from holgura.language.terms import Op
from holgura.model.intervals import Interval

End = Fraction | float

# Far more than the error of any C library.
_SLACK = Fraction(1, 2**46)
_TINY = Fraction(1, 2**1000)
# Higher powers go through logarithms, since their exact value has too many digits.
_EXACT_EXPONENT = 256
_ROOT_BITS = 128
# Each product can double the digits of an exact end, so past this it is rounded outward.
_EXACT_BITS = 2**15


@dataclass(frozen=True, slots=True)
class Enclosure:
    low: End
    high: End

    @classmethod
    def of(cls, low: End | int, high: End | int | None = None) -> "Enclosure":
        low = _exact(low)
        return cls(low, low if high is None else _exact(high))

    @property
    def is_point(self) -> bool:
        return self.low is self.high or self.low == self.high

    def __contains__(self, number: End | int) -> bool:
        return self.low <= number <= self.high

    def __or__(self, other: "Enclosure") -> "Enclosure":
        return Enclosure(min(self.low, other.low), max(self.high, other.high))

    def __neg__(self) -> "Enclosure":
        return Enclosure(-self.high, -self.low)

    def __abs__(self) -> "Enclosure":
        return Enclosure(max(Fraction(0), self.low, -self.high), max(-self.low, self.high))

    def __add__(self, other: "Enclosure") -> "Enclosure":
        if self is ZERO or other is ZERO:
            return other if self is ZERO else self
        return _shortened(_plus(self.low, other.low), _plus(self.high, other.high))

    def __sub__(self, other: "Enclosure") -> "Enclosure":
        return self + -other

    def __mul__(self, other: "Enclosure") -> "Enclosure":
        if self is ONE or other is ZERO:
            return other
        if other is ONE or self is ZERO:
            return self
        if self.is_point and other.is_point:
            product = _times(self.low, other.low)
            return _shortened(product, product)
        corners = [_times(a, b) for a in (self.low, self.high) for b in (other.low, other.high)]
        return _shortened(min(corners), max(corners))

    def inverse(self) -> "Enclosure":
        if 0 in self:
            return ENTIRE
        return Enclosure.of(*(0 if _infinite(end) else 1 / end for end in (self.high, self.low)))

    def power(self, exponent: int) -> "Enclosure":
        if exponent <= 0:
            return self.power(-exponent).inverse() if exponent else ONE
        base = self if exponent % 2 else abs(self)
        return _raised(base.low, exponent) | _raised(base.high, exponent)

    def within(self, low: End | int, high: End | int) -> "Enclosure":
        """Each end moved into this range."""
        return Enclosure.of(*(min(max(end, low), high) for end in (self.low, self.high)))


def _infinite(end: End | int) -> bool:
    return isinstance(end, float) and math.isinf(end)


def _exact(end: End | int) -> End:
    return end if _infinite(end) else Fraction(end)


def _bits(end: End) -> int:
    return (
        0 if isinstance(end, float) else end.numerator.bit_length() + end.denominator.bit_length()
    )


def _shortened(low: End, high: End) -> Enclosure:
    if _bits(low) > _EXACT_BITS or _bits(high) > _EXACT_BITS:
        return Enclosure.of(*Interval.around(low, high))
    return Enclosure(low, high)


def _plus(a: End, b: End) -> End:
    return a if _infinite(a) else b if _infinite(b) else a + b


def _times(a: End, b: End) -> End:
    if a and b and (_infinite(a) or _infinite(b)):
        return math.inf if (a > 0) == (b > 0) else -math.inf
    return a * b if a and b else Fraction(0)


ZERO, ONE, ENTIRE = Enclosure.of(0), Enclosure.of(1), Enclosure(-math.inf, math.inf)
PI = Enclosure.of(math.pi, math.nextafter(math.pi, 4))


def _raised(base: End, exponent: int) -> Enclosure:
    if abs(base) in (0, 1, math.inf):
        return Enclosure.of(base if exponent % 2 else max(base, -base))
    if exponent <= _EXACT_EXPONENT and exponent * _bits(base) <= _EXACT_BITS:
        return Enclosure.of(base**exponent)
    size = exp(Enclosure.of(exponent) * ln(abs(Enclosure.of(base))))
    return -size if base < 0 and exponent % 2 else size


def _root(square: End) -> Enclosure:
    if not isinstance(square, Fraction):
        return Enclosure(square, square)
    scaled = square.numerator * square.denominator << 2 * _ROOT_BITS
    root, unit = math.isqrt(scaled), square.denominator << _ROOT_BITS
    return Enclosure(Fraction(root, unit), Fraction(root + (root * root < scaled), unit))


def sqrt(x: Enclosure) -> Enclosure:
    x = x.within(0, math.inf)
    return _root(x.low) | _root(x.high)


def _at_ends(function: Callable[[float], float], x: Enclosure, exact_at: int) -> Enclosure:
    low, high = Interval.around(x.low, x.high)
    return _around(function(low), low == exact_at) | _around(function(high), high == exact_at)


def _around(value: float, exact: bool) -> Enclosure:
    if exact or math.isinf(value):
        return Enclosure.of(value)
    error = abs(Fraction(value)) * _SLACK + _TINY
    return Enclosure(Fraction(value) - error, Fraction(value) + error)


def exp(x: Enclosure) -> Enclosure:
    y = _at_ends(math.exp, x.within(-math.inf, 709), 0).within(0, math.inf)
    return Enclosure(y.low, math.inf) if x.high > 709 else y


def ln(x: Enclosure) -> Enclosure:
    return _at_ends(lambda end: math.log(end) if end > 0 else -math.inf, x, 1)


def _may_pass(x: Enclosure, half_turns: Fraction, period: int) -> bool:
    """Whether x may hold (half_turns + period * k) * pi for a whole k."""
    turns = (x * PI.inverse() - Enclosure.of(half_turns)) * Enclosure.of(Fraction(1, period))
    return _infinite(turns.low) or math.ceil(turns.low) <= turns.high


def _wave(function: Callable[[float], float], x: Enclosure, crest: Fraction) -> Enclosure:
    x = _in_doubles(x)
    tops, bottoms = (not x.is_point and _may_pass(x, at, 2) for at in (crest, crest + 1))
    if tops and bottoms:
        return Enclosure.of(-1, 1)
    y = _at_ends(function, x, 0).within(-1, 1)
    return Enclosure.of(-1 if bottoms else y.low, 1 if tops else y.high)


def _in_doubles(x: Enclosure) -> Enclosure:
    return Enclosure.of(*Interval.around(x.low, x.high))


def tan(x: Enclosure) -> Enclosure:
    x = _in_doubles(x)
    return ENTIRE if _may_pass(x, Fraction(1, 2), 1) else _at_ends(math.tan, x, 0)


# Each gives the values at those members where it is defined, if there are any.
FUNCTIONS: dict[Op, Callable[[Enclosure], Enclosure]] = {
    Op.SQRT: sqrt,
    Op.EXP: exp,
    Op.LN: ln,
    Op.SIN: lambda x: _wave(math.sin, x, Fraction(1, 2)),
    Op.COS: lambda x: _wave(math.cos, x, Fraction(0)),
    Op.TAN: tan,
    Op.ASIN: lambda x: _at_ends(math.asin, x.within(-1, 1), 0),
    Op.ACOS: lambda x: _at_ends(math.acos, x.within(-1, 1), 1),
    Op.ATAN: lambda x: _at_ends(math.atan, x, 0),
}


def floor(x: Enclosure) -> Enclosure:
    return Enclosure.of(*(end if _infinite(end) else math.floor(end) for end in (x.low, x.high)))
