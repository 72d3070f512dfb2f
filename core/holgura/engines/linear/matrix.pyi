from array import array
from collections.abc import Iterable, Sequence

from holgura.engines.linear.forms import Bound, Number

class Matrix:
    def __init__(self, whole: Sequence[bool]) -> None: ...
    @property
    def columns(self) -> int: ...
    @property
    def work(self) -> int: ...
    def add_row(
        self, terms: dict[int, Number], low: Bound, high: Bound, scaled: bool = True
    ) -> int: ...
    def set_high(self, row: int, high: float) -> None: ...
    def propagate(
        self,
        lows: array[float],
        highs: array[float],
        changed: Iterable[int] | None = None,
        rows: Iterable[int] = (),
    ) -> bool: ...
    def bound(
        self,
        rows: Iterable[int],
        duals: Iterable[float],
        factor: float,
        costs: array[float],
        lows: array[float],
        highs: array[float],
    ) -> tuple[float, array[float]]: ...
    def fix_by_slopes(
        self,
        slopes: array[float],
        room: float,
        lows: array[float],
        highs: array[float],
        ends: tuple[array[float], array[float]],
    ) -> list[int]: ...
    def copy_changes(
        self, lows: array[float], highs: array[float], ends: tuple[array[float], array[float]]
    ) -> list[int]: ...
    def fractional(self, values: array[float]) -> list[int]: ...
    def violated(self, rows: Sequence[int], values: array[float]) -> list[int]: ...
