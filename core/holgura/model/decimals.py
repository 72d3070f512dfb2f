"""Exact decimals. Arithmetic runs on fractions, because `Decimal` rounds at 28 digits."""

from decimal import ROUND_CEILING, Context, Decimal, InvalidOperation
from fractions import Fraction

from holgura.base.errors import FormulaError, LimitError
from holgura.base.limits import MAX_DIGITS
from holgura.base.messages import Message

Number = Decimal | int | float | str

# What is kept of a violation or a loss whose exact value is no short decimal.
ROUNDED_DIGITS = 15


class Spelled(Fraction):
    """A number that stands for more, and brings its own spelling."""

    def as_decimal(self) -> Decimal:
        raise NotImplementedError


def parse_decimal(number: Number) -> Decimal:
    """Reads a number as typed. A float means its shortest spelling, and `0,125` is 0.125."""
    text = str(number).strip().replace("\N{MINUS SIGN}", "-")
    try:
        value = Decimal(text.replace(",", "."))
    except InvalidOperation:
        raise FormulaError(Message('"{text}" is not a number', text=text)) from None
    if not value.is_finite():
        raise FormulaError(Message('"{text}" is not a finite number', text=text))
    if abs(value.adjusted()) > MAX_DIGITS or len(text) > MAX_DIGITS:
        raise LimitError(
            Message(
                "{text} has more than the limit of {limit} digits", text=text[:30], limit=MAX_DIGITS
            )
        )
    return value


def decimal_places(number: Fraction | int) -> int | None:
    """The digits needed after the point, or None if they never end."""
    rest = number.denominator
    twos = (rest & -rest).bit_length() - 1
    rest >>= twos
    fives = 0
    while rest % 5 == 0:
        rest //= 5
        fives += 1
    return max(twos, fives) if rest == 1 else None


def to_decimal(number: Fraction | int) -> Decimal:
    """The same number, with no trailing zeros after the point."""
    if isinstance(number, Spelled):
        return number.as_decimal()
    places = decimal_places(number)
    if places is None:
        raise ValueError(Message("{number} is not an exact decimal", number=number))
    sign, digits, _ = Decimal(number.numerator * 10**places // number.denominator).as_tuple()
    return Decimal((sign, digits, -places))


def decimal_above(number: Fraction | float) -> Fraction | float:
    """The number itself if it has few digits or is infinite, or else a short decimal above it."""
    if not isinstance(number, Fraction):
        return number
    context = Context(prec=ROUNDED_DIGITS, rounding=ROUND_CEILING)
    return Fraction(context.divide(number.numerator, number.denominator))


def decimal_text(number: Fraction | Decimal | int) -> str:
    """Plain notation: never an exponent."""
    return format(number if isinstance(number, Decimal) else to_decimal(number), "f")
