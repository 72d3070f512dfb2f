"""The rows of a table of costs as a foreign file gives them, without an object for each."""

from array import array
from collections.abc import Sequence
from decimal import Decimal

from holgura.base.tuples import Tuples
from holgura.model.decimals import parse_decimal
from holgura.model.lazy_items import LazySequence

PackedCell = int | str | Decimal


class PackedRows(LazySequence[tuple[PackedCell, ...]]):
    """`tuples` holds positions, which stand for a column's `labels` or else for themselves.

    `costs` has one for each tuple and then the default, in units of 10 to the power `-places`.
    A cost of -1 forbids.
    """

    def __init__(
        self,
        tuples: Tuples,
        costs: "array[int]",
        places: int,
        labels: Sequence[tuple[str, ...] | None],
    ) -> None:
        self.tuples, self.costs, self.places, self.labels = tuples, costs, places, labels
        self.default = self._cost(-1)

    def __len__(self) -> int:
        return len(self.tuples)

    def _cost(self, at: int) -> PackedCell:
        if (cost := self.costs[at]) < 0:
            return "forbidden"
        return parse_decimal(Decimal(f"{cost}e-{self.places}")) if self.places else cost

    def _make(self, at: int) -> tuple[PackedCell, ...]:
        row = zip(self.tuples[at], self.labels, strict=True)
        return (*[names[cell] if names else cell for cell, names in row], self._cost(at))
