"""What some global constraints hold besides their arguments."""

import math
from array import array
from collections.abc import MutableSequence, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Self

from holgura.base.checkpoint import Checkpoint, lots
from holgura.base.tuples import Tuples
from holgura.language.ranges import INT_MAX, Ranges
from holgura.model.decimals import decimal_places
from holgura.model.semirings import Level


@dataclass(frozen=True)
class Automaton:
    """States count from 0; `moves` holds (state, symbol's code, next state)."""

    states: int
    moves: tuple[tuple[int, int, int], ...]
    start: int
    accepting: frozenset[int]

    @cached_property
    def targets(self) -> dict[tuple[int, int], int]:
        return {(state, symbol): target for state, symbol, target in self.moves}


@dataclass(frozen=True, eq=False)
class Levels:
    """A valued table. `amounts` has the level of each of its `tuples`, and then the default.

    A unit is 10 to the power `-places`, which are as few as can be, and -1 is infinite. The
    amounts are an `array` unless one of them is too large for it.
    """

    tuples: Tuples
    amounts: Sequence[int]
    places: int

    @classmethod
    def of(
        cls, tuples: Tuples, levels: Sequence[Level], picks: Sequence[int], checkpoint: Checkpoint
    ) -> Self:
        """`picks` has the position in `levels` of each tuple's level, and then of the default."""
        denominators = {each.denominator for each in levels if isinstance(each, Fraction)}
        places = max((decimal_places(Fraction(1, each)) or 0 for each in denominators), default=0)
        units = [
            each.numerator * 10**places // each.denominator if isinstance(each, Fraction) else -1
            for each in levels
        ]
        amounts: MutableSequence[int] = array("q") if max(units) <= INT_MAX else []
        for lot in lots(len(picks), checkpoint):
            amounts.extend(map(units.__getitem__, picks[lot]))
        return cls(tuples, amounts, places)

    def level(self, amount: int) -> Level:
        return level_in_units(amount, self.places)

    def level_of(self, row: Sequence[int]) -> Level:
        at = self.tuples.find(row)
        return self.level(self.amounts[-1 if at is None else at])

    @property
    def default(self) -> Level:
        return self.level(self.amounts[-1])

    def distinct(self) -> list[Level]:
        return [self.level(amount) for amount in dict.fromkeys(self.amounts)]

    @cached_property
    def rows(self) -> dict[tuple[int, ...], Level]:
        """An object for each row, so only for what goes through them all in Python anyway."""
        levels = {amount: self.level(amount) for amount in set(self.amounts)}
        return dict(zip(self.tuples, map(levels.__getitem__, self.amounts), strict=False))


def level_in_units(amount: int, places: int) -> Level:
    return math.inf if amount < 0 else Fraction(amount, 10**places)


def first_appearances(values: Sequence[int], symbols: Ranges) -> Automaton:
    """Accepts where the values first appear in this order. In state k, the first k have."""
    ranks, states = {value: at for at, value in enumerate(values)}, len(values) + 1
    moves = tuple(
        (seen, code, seen + (ranks.get(code) == seen))
        for seen in range(states)
        for code in symbols
        if ranks.get(code, 0) <= seen
    )
    return Automaton(states, moves, 0, frozenset(range(states)))
