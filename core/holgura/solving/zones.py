"""What is left to find of a Pareto front, as zones: each is a ceiling for every criterion."""

import operator
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from typing import TypeVar

_Number = TypeVar("_Number", bound=int | Fraction | float)


def within(point: Sequence[_Number], zone: Sequence[_Number]) -> bool:
    return all(map(operator.le, point, zone))


def split(
    zones: Sequence[tuple[_Number, ...]],
    point: Sequence[_Number],
    better: Callable[[int, _Number], _Number],
) -> list[tuple[_Number, ...]]:
    """The same space less all that the point dominates, with no zone inside another.

    `better` gives the ceiling that leaves out a criterion's value.
    """
    kept = [zone for zone in zones if not within(point, zone)]
    parts = {
        (*zone[:at], better(at, value), *zone[at + 1 :])
        for zone in zones
        if within(point, zone)
        for at, value in enumerate(point)
    }
    for part in sorted(parts, reverse=True):
        if not any(within(part, other) for other in kept):
            kept.append(part)
    return kept


def undominated(points: Iterable[tuple[_Number, ...]]) -> list[tuple[_Number, ...]]:
    """The last is the least in the order of the criteria."""
    kept: list[tuple[_Number, ...]] = []
    for point in sorted(points):
        if not any(within(other, point) for other in reversed(kept)):
            kept.append(point)
    return kept[::-1]
