import re
from array import array
from collections.abc import Mapping, Sequence

from holgura.base.tuples import Tuples
from holgura.formats.words import Words

DECIMAL: re.Pattern[str]

class ListedCosts:
    """A table as tuples of positions, with a cost for each and a default. None forbids."""

    def __init__(
        self, width: int, default: int | None, costs: Mapping[tuple[int, ...], int | None] = ...
    ) -> None: ...
    def __len__(self) -> int: ...
    @property
    def default(self) -> int | None: ...
    def with_default(self, default: int | None) -> ListedCosts: ...
    def packed(self) -> tuple[Tuples, array[int], int]:
        """As `PackedRows` holds it, and the reward taken out so that no cost is negative."""

class CostReader:
    """Costs are whole numbers of 10 to the power `-places`, signed so that less is better.

    Digits beyond `places` are dropped, and `truncated` is the first cost that lost any.
    """

    bound: int
    @property
    def truncated(self) -> str: ...
    def __init__(
        self, words: Words, *, decimal: bool, places: int = 0, maximize: bool = False
    ) -> None: ...
    def units(self, word: str) -> int: ...
    def cost(self, what: str) -> int | None: ...
    def sparse(
        self,
        count: int | None,
        names: Sequence[str],
        shape: Sequence[int],
        labels: Sequence[Mapping[str, int]],
        default: int | None,
    ) -> ListedCosts:
        """This many tuples and their costs, or else those up to a closing bracket."""
    def dense(self, shape: Sequence[int]) -> ListedCosts:
        """A cost for every tuple, up to a closing bracket."""
