"""The bounds of all columns, in doubles that enclose the exact ones."""

import math
from array import array
from collections.abc import Sequence
from typing import NamedTuple

from holgura.engines.linear.forms import Bound
from holgura.model.intervals import float_above

# Up to here every whole number is a double.
EXACT_DOUBLES = 2**53


class Box(NamedTuple):
    lows: "array[float]"
    highs: "array[float]"

    @classmethod
    def around(cls, lows: Sequence[Bound], highs: Sequence[Bound], whole: Sequence[bool]) -> "Box":
        if _are_doubles(lows) and _are_doubles(highs):
            return cls(array("d", lows), array("d", highs))  # type: ignore[arg-type]
        downs = [-_above(-end, is_whole) for end, is_whole in zip(lows, whole, strict=True)]
        return cls(array("d", downs), array("d", map(_above, highs, whole)))

    def copy(self) -> "Box":
        return Box(self.lows[:], self.highs[:])

    def narrow(self, column: int, low: float, high: float) -> None:
        self.lows[column] = max(self.lows[column], low)
        self.highs[column] = min(self.highs[column], high)


def _are_doubles(ends: Sequence[Bound]) -> bool:
    return all(
        isinstance(end, float) or (end.denominator == 1 and abs(end.numerator) <= EXACT_DOUBLES)
        for end in set(ends)
    )


def _above(end: Bound, whole: bool) -> float:
    if isinstance(end, float) or (isinstance(end, int) and abs(end) <= EXACT_DOUBLES):
        return end
    return float_above(math.floor(end) if whole else end)
