"""The factors of a user's semiring: a built-in one, or a table that meets the axioms.

The axioms are those of a c-semiring (Bistarelli, Montanari and Rossi). `a + b = b` says that `b`
is at least as good as `a`, so the order comes from the table and may be partial.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from functools import lru_cache, reduce
from itertools import product

from holgura.base.errors import FormulaError
from holgura.base.limits import MAX_TABLE_LEVELS, excess
from holgura.base.messages import Message
from holgura.model.decimals import decimal_text, parse_decimal
from holgura.model.own_semiring import Factor
from holgura.model.semirings import SEMIRINGS, Level, Violation

FACTOR_KINDS = (*SEMIRINGS, "table")
# One factor's share of a level or a penalty: a number, or the name of a table's level.
Part = Level | str
_Operation = dict[tuple[str, str], str]


class NumberFactor:
    """A penalty of 0 leaves this factor at its best, however far the constraint is off."""

    def __init__(self, name: str) -> None:
        self.semiring = SEMIRINGS[name]
        self.best: Part = self.semiring.best
        self.worst: Part = self.semiring.worst

    def read(self, text: str, *, is_penalty: bool) -> Part:
        number = Fraction(parse_decimal(text))
        if fault := self.semiring.level_fault(number):
            raise FormulaError(Message("{cut} {fault}", cut=text, fault=fault))
        return number if is_penalty else self.semiring.table_level(number)

    def level(self, violation: Violation, penalty: Part) -> Part:
        return self.semiring.level(violation, Fraction(penalty)) if penalty else self.best

    def combine(self, parts: Iterable[Part]) -> Part:
        return self.semiring.combine(map(as_number, parts))

    def add(self, a: Part, b: Part) -> Part:
        return min(a, b, key=self.shortfalls)

    def shortfalls(self, part: Part) -> list[Level]:
        """A level is at least as good as another if none of these numbers is larger."""
        return [-as_number(part) if self.semiring.higher_is_better else as_number(part)]

    def score(self, part: Part) -> Fraction:
        if self.semiring.higher_is_better:
            return Fraction(part)
        return Fraction(0) if part == math.inf else 1 / (1 + Fraction(part))


class TableFactor:
    """`levels` are sorted so that each comes after all that are worse."""

    def __init__(self, given: Factor) -> None:
        names = _checked_names(given.levels)
        plus, self.times = _operation(names, given.plus, "+"), _operation(names, given.times, "*")
        for fault in _broken_axioms(names, plus, self.times):
            raise FormulaError(Message("this is no semiring: {fault}", fault=fault))
        self._plus = plus
        self._below = {b: {a for a in names if plus[a, b] == b} for b in names}
        self.levels = sorted(names, key=lambda name: len(self._below[name]))
        self.best: Part = self.levels[-1]
        self.worst: Part = self.levels[0]
        self.is_idempotent = all(self.times[name, name] == name for name in names)
        self._is_chain = len({len(each) for each in self._below.values()}) == len(names)
        # Every level is the sum of those below it that are no sum of others.
        self._irreducible = [
            name
            for name in self.levels[:0:-1]
            if reduce(lambda a, b: plus[a, b], self._below[name] - {name}) != name
        ]

    def read(self, text: str, *, is_penalty: bool) -> Part:
        if text not in self.levels:
            listed = ", ".join(self.levels)
            raise FormulaError(
                Message('"{given}" is not one of {listed}', given=text, listed=listed)
            )
        return text

    def powers(self, penalty: Part) -> list[Part]:
        """The level at each violation from 0 on. The last holds for all that are larger."""
        powers = [self.best]
        while (lower := self.combine((powers[-1], penalty))) != powers[-1]:
            powers.append(lower)
        return powers

    def level(self, violation: Violation, penalty: Part) -> Part:
        powers = self.powers(penalty)
        return powers[math.ceil(min(violation, len(powers) - 1))]

    def combine(self, parts: Iterable[Part]) -> Part:
        return reduce(lambda a, b: self.times[a, b], map(str, parts), str(self.best))

    def add(self, a: Part, b: Part) -> Part:
        return self._plus[str(a), str(b)]

    def shortfalls(self, part: Part) -> list[Level]:
        below = self._below[str(part)]
        if self._is_chain:
            return [Fraction(len(self.levels) - len(below))]
        return [Fraction(name not in below) for name in self._irreducible]

    def score(self, part: Part) -> Fraction:
        return Fraction(len(self._below[str(part)]) - 1, len(self.levels) - 1)


CheckedFactor = NumberFactor | TableFactor


@lru_cache(maxsize=16)
def checked_factor(given: Factor) -> CheckedFactor:
    """Raises `FormulaError`."""
    if given.kind not in FACTOR_KINDS:
        listed = ", ".join(FACTOR_KINDS)
        raise FormulaError(
            Message('"{given}" is not one of {listed}', given=given.kind, listed=listed)
        )
    return TableFactor(given) if given.kind == "table" else NumberFactor(given.kind)


def as_number(part: Part) -> Level:
    assert not isinstance(part, str)
    return part


def part_text(part: Part) -> str:
    return decimal_text(part) if isinstance(part, Fraction) else str(part)


def _checked_names(names: Sequence[str]) -> Sequence[str]:
    if len(names) < 2:
        raise FormulaError(Message("a table needs two levels or more"))
    if len(names) > MAX_TABLE_LEVELS:
        raise FormulaError(excess(len(names), Message("levels"), MAX_TABLE_LEVELS))
    for at, name in enumerate(names):
        is_taken = name in ("allowed", "forbidden", "true", "false")
        if is_taken or not name or name != name.strip() or set(name) & set("(),;'"):
            raise FormulaError(Message('"{name}" cannot name a level', name=name))
        if name in names[:at]:
            raise FormulaError(Message('"{twice}" is listed twice', twice=name))
    return names


def _operation(names: Sequence[str], rows: Sequence[Sequence[str]], sign: str) -> _Operation:
    if len(rows) != len(names) or any(len(row) != len(names) for row in rows):
        raise FormulaError(
            Message("the table of {sign} needs a row and a column for each level", sign=sign)
        )
    table = dict(zip(product(names, names), (cell for row in rows for cell in row), strict=True))
    for (a, b), cell in table.items():
        if cell not in names:
            operation = f"{a} {sign} {b}"
            raise FormulaError(
                Message(
                    '{operation} is "{cell}", which is no level', operation=operation, cell=cell
                )
                if cell
                else Message("{operation} is not filled in", operation=operation)
            )
    return table


def _broken_axioms(names: Sequence[str], plus: _Operation, times: _Operation) -> Iterator[Message]:
    """Each with the levels that show it. The later checks rely on the earlier ones."""

    def unequal(rule: Message, left: str, one: str, right: str, other: str) -> Iterator[Message]:
        if one != other:
            yield Message(
                "{rule}, but {left} is {one} and {right} is {other}",
                rule=rule,
                left=left,
                one=one,
                right=right,
                other=other,
            )

    def needed(rule: Message, left: str, found: str, wanted: str) -> Iterator[Message]:
        if found != wanted:
            yield Message("{rule}, but {left} is {found}", rule=rule, left=left, found=found)

    for a in names:
        yield from needed(Message("+ must be idempotent"), f"{a} + {a}", plus[a, a], a)
    for sign, table in (("+", plus), ("*", times)):
        rule = Message("{sign} must be commutative", sign=sign)
        for a, b in table:
            yield from unequal(rule, f"{a} {sign} {b}", table[a, b], f"{b} {sign} {a}", table[b, a])
        rule = Message("{sign} must be associative", sign=sign)
        for a, b, c in product(names, repeat=3):
            if (one := table[table[a, b], c]) != (other := table[a, table[b, c]]):
                left, right = f"({a} {sign} {b}) {sign} {c}", f"{a} {sign} ({b} {sign} {c})"
                yield from unequal(rule, left, one, right, other)
    best = reduce(lambda a, b: plus[a, b], names)
    worst = next((a for a in names if all(plus[a, b] == b for b in names)), None)
    if worst is None:
        yield Message("one level must be the worst, so that adding it changes nothing")
        return
    for a in names:
        rule = Message("the best level must change nothing under *")
        yield from needed(rule, f"{best} * {a}", times[best, a], a)
        rule = Message("the worst level must stay the worst under *")
        yield from needed(rule, f"{worst} * {a}", times[worst, a], worst)
    rule = Message("* must distribute over +")
    for a, b, c in product(names, repeat=3):
        if (one := times[a, plus[b, c]]) != (other := plus[times[a, b], times[a, c]]):
            yield from unequal(rule, f"{a} * ({b} + {c})", one, f"{a} * {b} + {a} * {c}", other)
