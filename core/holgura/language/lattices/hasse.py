"""A finite order given by pairs "a is below b": its closure, its covers, and its bounds."""

from collections.abc import Iterable, Sequence
from itertools import combinations

from holgura.base.errors import FormulaError
from holgura.base.messages import Message


class Order:
    """Elements are positions in `names`. `above[a]` holds `a` and all that lies over it."""

    def __init__(self, names: Sequence[str], pairs: Iterable[tuple[int, int]]) -> None:
        self.names = names
        self.above = [{at} for at in range(len(names))]
        for low, high in pairs:
            if low in self.above[high]:
                raise FormulaError(
                    Message(
                        '"{name}" and "{other_name}" are each below the other',
                        name=names[low],
                        other_name=names[high],
                    )
                )
            for over in () if high in self.above[low] else self.above:
                if low in over:
                    over |= self.above[high]
        everything = range(len(names))
        self.below = [{a for a in everything if b in self.above[a]} for b in everything]

    @property
    def is_chain(self) -> bool:
        return len({len(over) for over in self.above}) == len(self.names)

    def covers(self) -> list[tuple[int, int]]:
        """The edges of the Hasse diagram."""
        return [
            (low, high)
            for low, over in enumerate(self.above)
            for high in sorted(over)
            if len(over & self.below[high]) == 2
        ]

    def heights(self) -> list[int]:
        """The longest way down from each element."""
        heights = [0] * len(self.names)
        for at in sorted(range(len(heights)), key=lambda each: len(self.below[each])):
            heights[at] = max((heights[low] + 1 for low in self.below[at] - {at}), default=0)
        return heights

    def bound(self, a: int, b: int, upper: bool) -> int | None:
        """The join if `upper`, or else the meet."""
        beyond = self.above if upper else self.below
        shared = beyond[a] & beyond[b]
        return next((each for each in shared if len(beyond[each]) == len(shared)), None)

    def offending_pair(self) -> tuple[int, int, bool] | None:
        """Two elements without a join (True) or a meet (False); None if this is a lattice."""
        for a, b in () if self.is_chain else combinations(range(len(self.names)), 2):
            for upper in (True, False):
                if self.bound(a, b, upper) is None:
                    return a, b, upper
        return None

    def check_lattice(self) -> None:
        if offending := self.offending_pair():
            a, b, upper = offending
            missing = Message("least upper bound") if upper else Message("greatest lower bound")
            raise FormulaError(
                Message(
                    'this is no lattice: "{name}" and "{other_name}" have no {missing}',
                    name=self.names[a],
                    other_name=self.names[b],
                    missing=missing,
                )
            )
