from array import array
from collections.abc import Iterable

from holgura.engines.linear.box import Box
from holgura.engines.linear.matrix import Matrix

class Walk:
    room: float
    def __init__(
        self,
        matrix: Matrix,
        rows: Iterable[int],
        duals: Iterable[float],
        slopes: array[float],
        box: Box,
        ends: Box,
        room: float,
    ) -> None: ...
    @property
    def ended(self) -> bool: ...
    @property
    def work(self) -> int: ...
    @property
    def nodes(self) -> int: ...
    def advance(self, work: int) -> array[float] | None: ...
