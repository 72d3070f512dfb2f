"""The tokens and expressions of Minibex."""

import re
from collections import ChainMap
from dataclasses import dataclass
from fractions import Fraction

from holgura.base.errors import FormulaError, LimitError
from holgura.base.limits import MAX_DEPTH, MAX_MINIBEX_STEPS, too_deep
from holgura.base.messages import Message, either
from holgura.formats.minibex import values
from holgura.formats.minibex.values import FUNCTIONS, Scalar, Span, Value, scalar
from holgura.language.budget import StepBudget
from holgura.model.decimals import parse_decimal

_TOKEN = re.compile(
    r"(?P<skipped>\s+|//[^\r\n]*|/\*.*?\*/|\x1a)"
    r"|(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?|\w+|<=|>=|:=|/\*|.",
    re.DOTALL,
)
_LINE_END = re.compile(r"\r\n?|\n")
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


class Expressions:
    """`names` has what each name stands for at this point of the text."""

    def __init__(self, text: str) -> None:
        self.tokens: list[str] = []
        self._lines: list[int] = []
        line = 1
        for match in _TOKEN.finditer(text):
            if match["skipped"]:
                line += len(_LINE_END.findall(match[0]))
            else:
                self.tokens.append(match[0])
                self._lines.append(line)
                if match[0] == "/*":
                    # Never closed, so it is the fault, and no later one need be searched past.
                    break
        self.tokens.append("")
        self._lines.append(self._lines[-1] if self._lines else 1)
        self.at = 0
        self.names: ChainMap[str, Value] = ChainMap({"pi": Scalar("pi"), "oo": INFINITY})
        # Pays for tokens that are read again, and for entries and text that are computed.
        self.budget = StepBudget(MAX_MINIBEX_STEPS)
        self._depth = 0
        self.functions: dict[str, Function] = {}

    @property
    def line(self) -> int:
        return self._lines[self.at]

    @property
    def next(self) -> str:
        """In lower case, as keywords are compared."""
        return self.tokens[self.at].lower()

    def accept(self, *choices: str) -> str:
        token = self.next
        if token not in choices:
            return ""
        self.at += 1
        return token

    def expect(self, *choices: str) -> str:
        if self.next not in choices:
            raise self.unexpected(either(f'"{each}"' for each in choices))
        return self.accept(*choices)

    def unexpected(self, wanted: str) -> FormulaError:
        found = f'"{self.tokens[self.at][:40]}"' if self.next else Message("the end of the file")
        return FormulaError(
            Message("expected {wanted} but found {found}", wanted=wanted, found=found)
        )

    def name(self) -> str:
        if not self.next.isidentifier():
            raise self.unexpected(Message("a name"))
        self.at += 1
        return self.tokens[self.at - 1]

    def expression(self) -> Value:
        total = self._product()
        terms: list[tuple[str, Scalar]] = []
        while sign := self.accept("+", "-"):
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

    def _product(self) -> Value:
        total = self._signed()
        while sign := self.accept("*", "/"):
            total = self._arithmetic(sign, total, self._signed())
        return total

    def _signed(self) -> Value:
        self._depth += 1
        if self._depth > MAX_DEPTH:
            raise LimitError(too_deep())
        value = self._power()
        self._depth -= 1
        return value

    def _power(self) -> Value:
        if sign := self.accept("+", "-"):
            operand = self._signed()
            return operand if sign == "+" else values.each(values.negative, self.pay_for(operand))
        base = self._indexed()
        if not self.accept("^"):
            return base
        return values.power(scalar(base), scalar(self._signed()))

    def _indexed(self) -> Value:
        value = self._operand()
        while sign := self.accept("(", "[", "'"):
            if sign == "'":
                value = values.transposed(self.pay_for(value))
                continue
            # Round brackets count from 1 and square ones from 0.
            positions = [values.integer(x) + (sign == "[") for x in self._list(sign)]
            rows = len(value) if isinstance(value, list) else 1
            if len(positions) > 1 and positions[0] == rows == 1:
                del positions[0]
            for position in positions:
                value = values.item_at(value, position)
        return value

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
        return self._call(name, self._list("("))

    def _number(self) -> Scalar:
        text = re.sub(r"\.(?![0-9])", ".0", self.next)
        exact = Fraction(parse_decimal(text))
        self.at += 1
        return Scalar(f"{text}.0" if text.isdigit() and len(text) > 9 else text, exact=exact)

    def _call(self, name: str, arguments: list[Value]) -> Value:
        if name in self.functions:
            return self._inlined(name, arguments)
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
