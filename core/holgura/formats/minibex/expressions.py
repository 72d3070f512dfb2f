"""The expressions of Minibex, which bind as in IBEX's grammar and not as on paper.

A power groups from the left, so `2^3^2` is 64. A sign binds as loosely as a sum does wherever it
stands, so `a / -b * c` is `a / -(b * c)`.
"""

import math
import re
import struct
from collections import ChainMap
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from holgura.base.checkpoint import Checkpoint
from holgura.base.errors import FormulaError, LimitError
from holgura.base.limits import MAX_DEPTH, MAX_MINIBEX_STEPS, too_deep
from holgura.base.messages import Message
from holgura.formats.minibex import values
from holgura.formats.minibex.tokens import Tokens
from holgura.formats.minibex.values import FUNCTIONS, Scalar, Span, Value, scalar
from holgura.language.budget import StepBudget
from holgura.model.decimals import parse_decimal

_CHARACTERS_PER_STEP = 100
INFINITY = Scalar("inf")
# What a call or a pass of a loop costs beside its tokens.
STEPS_PER_PASS = 4


@dataclass(frozen=True, slots=True)
class Function:
    """Its body is the `length` tokens from `start`, and is read again for each call."""

    parameters: list[str]
    start: int
    length: int


class Expressions(Tokens):
    """`names` has what each name stands for at this point of the text.

    `odd_line` is the first on which IBEX's binding differs from the usual one, or 0.
    """

    def __init__(self, text: str, checkpoint: Checkpoint) -> None:
        super().__init__(text, checkpoint)
        self.odd_line = 0
        self.names: ChainMap[str, Value] = ChainMap({"pi": Scalar("pi"), "oo": INFINITY})
        # Pays for tokens that are read again, and for entries and text that are computed.
        self.budget = StepBudget(MAX_MINIBEX_STEPS)
        self._depth = 0
        self.functions: dict[str, Function] = {}

    def expression(self) -> Value:
        self.checkpoint()
        total = self._product()
        terms: list[tuple[str, Scalar]] = []
        while sign := self.accept("+", "-"):
            self.checkpoint()
            term = self._product()
            if isinstance(total, Scalar) and isinstance(term, Scalar):
                terms.append((sign, term))
            else:
                total, terms = self._arithmetic(sign, self._summed(total, terms), term), []
        return self._summed(total, terms)

    def _summed(self, first: Value, terms: list[tuple[str, Scalar]]) -> Value:
        return values.total(scalar(first), terms) if terms else first

    def _arithmetic(self, sign: str, a: Value, b: Value) -> Value:
        for operand, times in zip((a, b), values.reuses(sign, a, b), strict=True):
            self.pay_for(operand, times)
        return values.arithmetic(sign, a, b)

    def pay_for(self, value: Value, times: int = 1) -> Value:
        """One short number is covered by the token that names it."""
        entries, characters = values.extent(value)
        self.budget.spend(times * entries - 1 + times * characters // _CHARACTERS_PER_STEP)
        return value

    def assignments(self) -> None:
        """Names for parts of what follows."""
        while self.next.isidentifier() and self.tokens[self.at + 1] in ("=", ":="):
            name = self.name()
            self.at += 1
            self.names[name] = self.expression()
            self.expect(";")

    def _product(self, *, odd: bool = False) -> Value:
        """It is `odd` after a sign that follows `/` or `^`: on paper it would end sooner."""
        total = self._power()
        while sign := self.accept("*", "/"):
            self.odd_line = self.odd_line or self.line * odd
            total = self._arithmetic(sign, total, self._power())
        return total

    def _power(self) -> Value:
        value, powers = self._signed(), 0
        while sign := self.accept("^", "'"):
            if sign == "'":
                value = self._indexed(values.transposed(self.pay_for(value)))
                continue
            self.odd_line, powers = self.odd_line or self.line * powers, 1
            value = values.power(scalar(self.pay_for(value)), scalar(self._signed()))
        return value

    def _signed(self) -> Value:
        self._depth += 1
        if self._depth > MAX_DEPTH:
            raise LimitError(too_deep())
        before = self.tokens[self.at - 1]
        if sign := self.accept("+", "-"):
            value = self._product(odd=before in ("/", "^"))
            value = value if sign == "+" else values.each(values.negative, self.pay_for(value))
        else:
            value = self._indexed(self._operand())
        self._depth -= 1
        return value

    def _indexed(self, value: Value) -> Value:
        while opener := self.accept("(", "["):
            # Round brackets count from 1 and square ones from 0.
            subscripts = [self._subscript(opener == "[")]
            while self.accept(","):
                subscripts.append(self._subscript(opener == "["))
            self.expect(")" if opener == "(" else "]")
            if any(isinstance(each, slice) for each in subscripts):
                self.pay_for(value)
            value = values.part(value, subscripts)
        return value

    def _subscript(self, shift: int) -> "int | slice[int | None, int | None, None]":
        """It counts from 1, and a slice includes both its ends."""
        if self.accept(":"):
            return slice(None, None)
        first = values.integer(self.expression()) + shift
        return (
            slice(first, values.integer(self.expression()) + shift) if self.accept(":") else first
        )

    def _list(self, opener: str) -> list[Value]:
        items = [self.expression()]
        while self.accept(","):
            items.append(self.expression())
        self.expect(")" if opener == "(" else "]")
        return items

    def _operand(self) -> Value:
        if self.accept("["):
            ends = self._list("[")
            if len(ends) > 2:
                raise FormulaError(Message("an interval has two ends"))
            return Span(scalar(ends[0]), scalar(ends[-1]))
        if self.accept("<"):
            centre = self.pay_for(self.expression())
            self.expect(",")
            radius = scalar(self.pay_for(self.expression(), values.extent(centre)[0]))
            self.expect(">")
            return values.ball(centre, radius)
        if self.next.startswith("#") and len(self.next) > 1:
            return self._double()
        if self.accept("("):
            items = [self.expression()]
            separator = self.next if self.next == ";" else ","
            while self.accept(separator):
                items.append(self.expression())
            self.expect(")")
            if len(items) == 1:
                return items[0]
            for item in items:
                self.pay_for(item)
            return values.stacked(items) if separator == ";" else values.side_by_side(items)
        if self.next.lstrip(".")[:1].isdigit() and self.next.isascii():
            return self._number()
        if not self.next.isidentifier():
            raise self.unexpected(Message("a value"))
        name = self.name()
        if name in self.names:
            value = self.names[name]
            return value if isinstance(value, list) else self.pay_for(value)
        if not self.accept("("):
            raise FormulaError(Message('unknown name "{name}"', name=name))
        if name == "sum" and name not in self.functions:
            return self._sum()
        return self._call(name, self._list("("))

    def loop_range(self) -> tuple[str, range]:
        """`i = 1:n`."""
        index = self.name()
        self.expect("=")
        first = values.integer(self.expression())
        self.expect(":")
        return index, range(first, values.integer(self.expression()) + 1)

    def _sum(self) -> Value:
        index, numbers = self.loop_range()
        self.expect(",")
        names, start, depth = self.names, self.at, 1
        while depth and self.next:
            depth += (self.next == "(") - (self.next == ")")
            self.at += 1
        end = self.at
        self.budget.spend(max(1, numbers.stop - numbers.start) * (end - start + STEPS_PER_PASS))
        terms = []
        for number in numbers:
            self.at, self.names = start, names.new_child({index: values.whole(number)})
            terms.append(self.expression())
            self.expect(")")
        self.at, self.names = end, names
        total, *rest = terms or [values.whole(0)]
        if all(isinstance(term, Scalar) for term in terms):
            return self._summed(total, [("+", scalar(term)) for term in rest])
        for term in rest:
            total = self._arithmetic("+", total, term)
        return total

    def _double(self) -> Scalar:
        """`#` and the bits of a double in hexadecimal."""
        bits = self.next[1:]
        number = (
            struct.unpack(">d", bytes.fromhex(bits.zfill(16)))[0] if len(bits) <= 16 else math.nan
        )
        if not math.isfinite(number):
            raise FormulaError(Message('"{next}" is not a finite number', next=self.next[:40]))
        exact = parse_decimal(Decimal(abs(number)))
        self.at += 1
        size = Scalar(f"{exact:e}", exact=Fraction(exact))
        return values.negative(size) if number < 0 else size

    def _number(self) -> Scalar:
        text = re.sub(r"\.(?![0-9])", ".0", self.next)
        exact = Fraction(parse_decimal(text))
        self.at += 1
        return Scalar(f"{text}.0" if text.isdigit() and len(text) > 9 else text, exact=exact)

    def _call(self, name: str, arguments: list[Value]) -> Value:
        if name in self.functions:
            return self._inlined(name, arguments)
        if name in values.INTERVAL_PARTS:
            _check_count(name, 1, arguments)
            return values.interval_part(name, self.pay_for(arguments[0]))
        if name == "pow":
            _check_count(name, 2, arguments)
            return values.power(*(scalar(self.pay_for(argument)) for argument in arguments))
        texts = [scalar(self.pay_for(argument)).text for argument in arguments]
        if name in ("min", "max"):
            return Scalar(f"{name}({', '.join(texts)})")
        if name not in FUNCTIONS:
            raise FormulaError(Message('unknown function "{name}"', name=name))
        _check_count(name, len(set(re.findall("{[0-9]}", FUNCTIONS[name]))), arguments)
        return Scalar(FUNCTIONS[name].format(*texts))

    def _inlined(self, name: str, arguments: list[Value]) -> Value:
        function = self.functions[name]
        _check_count(name, len(function.parameters), arguments)
        back, names = self.at, self.names
        self.budget.spend(function.length + STEPS_PER_PASS)
        self.at = function.start
        self.names = names.new_child(dict(zip(function.parameters, arguments, strict=True)))
        self.assignments()
        self.expect("return")
        result = self.expression()
        self.expect(";", "end")
        self.at, self.names = back, names
        return result


def _check_count(name: str, wanted: int, arguments: list[Value]) -> None:
    if len(arguments) != wanted:
        raise FormulaError(
            Message(
                '"{name}" takes {wanted} argument(s), not {count}',
                name=name,
                wanted=wanted,
                count=len(arguments),
            )
        )
