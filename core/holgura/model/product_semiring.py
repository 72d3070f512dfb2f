"""The semiring that a user's factors make, in which one level is better if it is so in each.

Its levels have parts, yet code that only sorts or colours them needs a number. So a level is also
a score from 0, the worst, to 1, the best. A better level never scores less, but the score says
nothing more: only the parts are combined or compared with a cut.
"""

import math
from bisect import bisect_left
from collections.abc import Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from functools import reduce
from typing import Any, Self

from holgura.base.errors import FormulaError
from holgura.base.messages import Message
from holgura.model.decimals import Spelled, to_decimal
from holgura.model.factors import CheckedFactor, Part, TableFactor, checked_factor, part_text
from holgura.model.own_semiring import OwnSemiring
from holgura.model.semirings import Level, Semiring, SemiringName, Violation

SCORE_UNITS = 10**9
_BEYOND_ANY_VIOLATION = 2**62


class Valuation(Decimal):
    """It prints as its `parts`, one for each factor. As a number it is only a score."""

    parts: tuple[Decimal | str, ...]

    def __new__(cls, score: Decimal, parts: Iterable[Decimal | str]) -> Self:
        made = super().__new__(cls, score)
        made.parts = tuple(parts)
        return made

    def __reduce__(self) -> tuple[Any, ...]:
        return Valuation, (Decimal(self), self.parts)

    def __eq__(self, other: object) -> bool:
        return self.parts == other.parts if isinstance(other, Valuation) else super().__eq__(other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    __hash__ = Decimal.__hash__

    def __str__(self) -> str:
        texts = [part if isinstance(part, str) else format(part, "f") for part in self.parts]
        texts = ["∞" if part == math.inf else x for part, x in zip(self.parts, texts, strict=True)]
        return texts[0] if len(texts) == 1 else f"({', '.join(texts)})"

    def __repr__(self) -> str:
        return f"<Valuation {self}>"

    def __format__(self, *_: Any) -> str:
        return str(self)


class OwnLevel(Spelled):
    """A level, or a penalty."""

    parts: tuple[Part, ...]

    def __new__(cls, score: Fraction, parts: Iterable[Part]) -> Self:
        made = super().__new__(cls, score)
        made.parts = tuple(parts)
        return made

    def __reduce__(self) -> tuple[Any, ...]:
        return OwnLevel, (Fraction(self), self.parts)

    def __eq__(self, other: object) -> bool:
        return self.parts == other.parts if isinstance(other, OwnLevel) else super().__eq__(other)

    def __hash__(self) -> int:  # type: ignore[override]
        return super().__hash__()

    def as_decimal(self) -> Valuation:
        parts = (x if isinstance(x, str) else Decimal(part_text(x)) for x in self.parts)
        return Valuation(to_decimal(Fraction(self)), parts)


class Product(Semiring):
    """A faulty definition leaves `fault` and no factors, so that it can still be edited."""

    name: SemiringName = "own"
    accumulates = True
    is_numeric = False
    best: OwnLevel
    worst: OwnLevel

    def __init__(self, given: OwnSemiring) -> None:
        self.factors: list[CheckedFactor] = []
        self.fault = "" if given.factors else Message("the semiring needs at least one factor")
        for number, factor in enumerate(given.factors, 1):
            try:
                self.factors.append(checked_factor(factor))
            except FormulaError as error:
                several = Message("factor {number}: {cause}", number=number, cause=error.cause)
                self.factors, self.fault = [], several if given.factors[1:] else error.cause
                break
        self.best = OwnLevel(Fraction(1), (each.best for each in self.factors))
        self.worst = OwnLevel(Fraction(0), (each.worst for each in self.factors))
        tables = (each for each in self.factors if isinstance(each, TableFactor))
        self.names = list(dict.fromkeys(name for each in tables for name in each.levels))

    def read(self, text: str, *, is_penalty: bool = False) -> OwnLevel:
        """Of `fair` or `(0.5, 20)`. Raises `FormulaError`."""
        inner = text.strip()
        if inner[:1] + inner[-1:] == "()":
            inner = inner[1:-1]
        # Semicolons leave the comma free to be a decimal mark.
        separator = ";" if ";" in inner or len(self.factors) == 1 else ","
        return self.of_texts(inner.split(separator), is_penalty=is_penalty)

    def of_texts(self, texts: Sequence[str], *, is_penalty: bool) -> OwnLevel:
        if self.fault:
            return self.best
        if len(texts) != len(self.factors):
            example = self.mild_penalty() if is_penalty else self.best.as_decimal()
            raise FormulaError(
                Message("write one part for each factor, as in {example}", example=str(example))
            )
        pairs = zip(self.factors, texts, strict=True)
        parts = [each.read(text.strip(), is_penalty=is_penalty) for each, text in pairs]
        return OwnLevel(Fraction(1, 2), parts) if is_penalty else self._scored(parts)

    def mild_penalty(self) -> str:
        """The text of a penalty to start from."""
        numbers = {"classical": "0", "weighted": "1"}
        texts = [
            each.levels[-2] if isinstance(each, TableFactor) else numbers.get(each.semiring.name)
            for each in self.factors
        ]
        texts = [f"'{x}'" if x and not (x.isidentifier() or x.isdigit()) else x for x in texts]
        text = ", ".join(each or "0.1" for each in texts)
        return f"({text})" if len(texts) > 1 else text or "1"

    def _scored(self, parts: Sequence[Part]) -> OwnLevel:
        for end in (self.best, self.worst):
            if tuple(parts) == end.parts:
                return end
        total = sum(each.score(part) for each, part in zip(self.factors, parts, strict=True))
        units = min(max(1, SCORE_UNITS * total // len(parts)), SCORE_UNITS - 1)
        return OwnLevel(Fraction(units, SCORE_UNITS), parts)

    def level(self, violation: Violation, penalty: Fraction | None) -> Level:
        if violation == 0:
            return self.best
        if penalty is None or violation == math.inf:
            return self.worst
        pairs = zip(self.factors, parts_of(penalty), strict=True)
        return self._scored([each.level(violation, part) for each, part in pairs])

    def combine(self, levels: Iterable[Level]) -> Level:
        columns = zip(self.best.parts, *map(parts_of, levels), strict=True)
        return self._scored([f.combine(x) for f, x in zip(self.factors, columns, strict=True)])

    def add(self, levels: Iterable[Level]) -> Level:
        """The least level that is as good as each of these."""
        columns = zip(self.worst.parts, *map(parts_of, levels), strict=True)
        return self._scored([reduce(f.add, x) for f, x in zip(self.factors, columns, strict=True)])

    def shortfalls(self, level: Level) -> list[Level]:
        """A level is at least as good as another if none of these numbers is larger."""
        pairs = zip(self.factors, parts_of(level), strict=True)
        return [number for each, part in pairs for number in each.shortfalls(part)]

    def accepts(self, valuation: Level, cut: Fraction | None) -> bool:
        pairs = zip(self.shortfalls(valuation), self.shortfalls(cut or self.worst), strict=True)
        return valuation > 0 and all(own <= most for own, most in pairs)

    def tolerance(self, penalty: Fraction, cut: Fraction | None) -> Violation:
        def is_refused(violation: int) -> bool:
            return not self.accepts(self.level(violation, penalty), cut)

        if not is_refused(_BEYOND_ANY_VIOLATION):
            return math.inf
        return bisect_left(range(1, _BEYOND_ANY_VIOLATION), True, key=is_refused)

    def penalty_fault(self, penalty: Fraction) -> str | None:
        return self.level_fault(penalty)

    def level_fault(self, level: Fraction) -> str | None:
        return None if isinstance(level, OwnLevel) else Message("is no level of this semiring")


def parts_of(level: Level) -> tuple[Part, ...]:
    assert isinstance(level, OwnLevel), "arithmetic has reduced a level to its score"
    return level.parts
