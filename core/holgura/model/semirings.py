"""How violations become levels, how levels combine, and what a solution must reach."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache
from typing import Literal

from holgura.base.messages import Message

SemiringName = Literal["classical", "fuzzy", "weighted", "probabilistic", "own"]

# The only float that stands for a violation or a level is infinity.
Violation = int | Fraction | float
Level = Fraction | float

# Equal levels are mostly one object, so that thousands of them need few slow comparisons.
_shared_fraction = lru_cache(maxsize=2**12)(Fraction)


class Semiring(ABC):
    name: SemiringName
    best: Fraction
    worst: Level
    uses_penalties = True
    # Whether every bent constraint counts, or only the worst.
    accumulates = False
    higher_is_better = True
    # Whether its levels and penalties are plain numbers, which engines can compute with.
    is_numeric = True
    # What people call a valuation.
    measure = "valuation"

    @abstractmethod
    def level(self, violation: Violation, penalty: Fraction | None) -> Level:
        """A constraint's level; without a penalty the constraint is hard."""

    @abstractmethod
    def combine(self, levels: Iterable[Level]) -> Level: ...

    @abstractmethod
    def accepts(self, valuation: Level, cut: Fraction | None) -> bool: ...

    @abstractmethod
    def tolerance(self, penalty: Fraction, cut: Fraction | None) -> Violation:
        """The largest violation that a solution may have on one constraint."""

    @abstractmethod
    def penalty_fault(self, penalty: Fraction) -> str | None:
        """Why this is no penalty factor, or None if it is one."""

    @abstractmethod
    def level_fault(self, level: Fraction) -> str | None:
        """Why this is no level, or None if it is one."""

    def cut_fault(self, cut: Fraction) -> str | None:
        return self.level_fault(cut)

    def valuation_at(self, loss: Fraction) -> Fraction:
        """The valuation that is this far from the best."""
        return self.best - loss

    def valuation_loss(self, valuation: Fraction) -> Fraction:
        return self.best - valuation

    def loss(self, level: Level) -> Level:
        """The distance from the best level, so smaller is better in every semiring."""
        return abs(level - self.best) if isinstance(level, Fraction) else level

    def table_level(self, level: Fraction) -> Level:
        """What a number in a table counts as."""
        return level


class Fuzzy(Semiring):
    name: SemiringName = "fuzzy"
    best = Fraction(1)
    worst = Fraction(0)

    def level(self, violation: Violation, penalty: Fraction | None) -> Level:
        if violation == 0:
            return self.best
        if penalty is None or violation == math.inf:
            return self.worst
        # In whole numbers, since each operation on fractions is slow.
        (rate, per), (amount, parts) = penalty.as_integer_ratio(), violation.as_integer_ratio()
        return _shared_fraction(max(0, per * parts - rate * amount), per * parts)

    def combine(self, levels: Iterable[Level]) -> Level:
        return min({id(level): level for level in levels}.values(), default=self.best)

    def accepts(self, valuation: Level, cut: Fraction | None) -> bool:
        return valuation > 0 and (cut is None or valuation >= cut)

    def tolerance(self, penalty: Fraction, cut: Fraction | None) -> Violation:
        # Without a positive cut, the level must still stay above 0.
        return (1 - cut) // penalty if cut else math.ceil(1 / penalty) - 1

    def penalty_fault(self, penalty: Fraction) -> str | None:
        return None if 0 < penalty <= 1 else Message("must be above 0 and at most 1")

    def level_fault(self, level: Fraction) -> str | None:
        return None if 0 <= level <= 1 else Message("must be between 0 and 1")


class Classical(Fuzzy):
    """The fuzzy semiring in which anything short of the best level is the worst."""

    name: SemiringName = "classical"
    uses_penalties = False

    def level(self, violation: Violation, penalty: Fraction | None) -> Level:
        return super().level(violation, None)

    def tolerance(self, penalty: Fraction, cut: Fraction | None) -> Violation:
        return 0

    def penalty_fault(self, penalty: Fraction) -> str | None:
        return None if penalty >= 0 else Message("must not be negative")

    def table_level(self, level: Fraction) -> Level:
        return self.best if level == self.best else self.worst


class Probabilistic(Fuzzy):
    name: SemiringName = "probabilistic"
    accumulates = True
    measure = "probability"

    def combine(self, levels: Iterable[Level]) -> Level:
        return math.prod(levels, start=self.best)


class Weighted(Semiring):
    """A level is a cost. The valuation is `offset` plus the costs, or less them if `maximize`."""

    name: SemiringName = "weighted"
    best = Fraction(0)
    worst = math.inf
    accumulates = True

    def __init__(self, offset: Fraction = Fraction(0), maximize: bool = False) -> None:
        self._offset = offset
        self._sign = -1 if maximize else 1
        self.higher_is_better = maximize
        self.measure = "valuation" if maximize else "cost"

    def level(self, violation: Violation, penalty: Fraction | None) -> Level:
        if violation == 0:
            return self.best
        return self.worst if penalty is None or violation == math.inf else penalty * violation

    def combine(self, levels: Iterable[Level]) -> Level:
        return self._offset + self._sign * sum(levels)

    def accepts(self, valuation: Level, cut: Fraction | None) -> bool:
        return abs(valuation) != math.inf and (cut is None or self._sign * (cut - valuation) >= 0)

    def tolerance(self, penalty: Fraction, cut: Fraction | None) -> Violation:
        if cut is None or not penalty:
            return math.inf
        return max(0, self.valuation_loss(cut) // penalty)

    def penalty_fault(self, penalty: Fraction) -> str | None:
        return self.level_fault(penalty)

    def level_fault(self, level: Fraction) -> str | None:
        return None if level >= 0 else Message("must not be negative")

    def cut_fault(self, cut: Fraction) -> str | None:
        return None if self._offset or self.higher_is_better else self.level_fault(cut)

    def valuation_at(self, loss: Fraction) -> Fraction:
        return self._offset + self._sign * loss

    def valuation_loss(self, valuation: Fraction) -> Fraction:
        return self._sign * (valuation - self._offset)


SEMIRINGS: dict[str, Semiring] = {
    each.name: each for each in (Classical(), Fuzzy(), Weighted(), Probabilistic())
}
