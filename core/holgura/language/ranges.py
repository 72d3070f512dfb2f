"""Sets of integers held as ranges, so that `0..10^9` costs no memory per value."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator

INT_MAX = 2**63 - 1


class Ranges:
    """Immutable. `pairs` are inclusive, sorted, and neither overlap nor touch."""

    __slots__ = ("_hash", "pairs", "size")

    def __init__(self, pairs: Iterable[tuple[int, int]] = ()) -> None:
        merged: list[tuple[int, int]] = []
        for low, high in sorted(pairs):
            if low > high:
                continue
            if merged and low <= merged[-1][1] + 1:
                merged[-1] = (merged[-1][0], max(high, merged[-1][1]))
            else:
                merged.append((low, high))
        self.pairs = tuple(merged)
        self.size = sum(high - low + 1 for low, high in merged)
        self._hash = hash(self.pairs)

    @classmethod
    def between(cls, low: int, high: int) -> "Ranges":
        return cls([(low, high)])

    @classmethod
    def of(cls, values: Iterable[int]) -> "Ranges":
        return cls((value, value) for value in values)

    @property
    def low(self) -> int:
        return self.pairs[0][0]

    @property
    def high(self) -> int:
        return self.pairs[-1][1]

    def __bool__(self) -> bool:
        return bool(self.pairs)

    def __iter__(self) -> Iterator[int]:
        for low, high in self.pairs:
            yield from range(low, high + 1)

    def __contains__(self, value: int) -> bool:
        at = bisect_right(self.pairs, (value, INT_MAX + 1))
        return at > 0 and value <= self.pairs[at - 1][1]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Ranges) and self.pairs == other.pairs

    def __hash__(self) -> int:
        return self._hash

    def __repr__(self) -> str:
        return f"Ranges({list(self.pairs)})"

    def complement(self) -> "Ranges":
        """Within the 64-bit integers."""
        starts = [-INT_MAX, *(high + 1 for _, high in self.pairs)]
        ends = [*(low - 1 for low, _ in self.pairs), INT_MAX]
        return Ranges(zip(starts, ends, strict=True))

    def __or__(self, other: "Ranges") -> "Ranges":
        return Ranges(self.pairs + other.pairs)

    def __and__(self, other: "Ranges") -> "Ranges":
        return (self.complement() | other.complement()).complement()

    def __sub__(self, other: "Ranges") -> "Ranges":
        return (self.complement() | other).complement()

    def shifted(self, offset: int) -> "Ranges":
        return Ranges((low + offset, high + offset) for low, high in self.pairs)
