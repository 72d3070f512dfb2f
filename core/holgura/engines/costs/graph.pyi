from collections.abc import Callable, Container, Sequence

from holgura.engines.costs.table import CostTable

class Graph:
    def __init__(
        self,
        sizes: dict[int, int],
        hidden: Container[int],
        tables: list[CostTable],
        constant: int,
        top: int,
        checkpoint: Callable[[], None],
    ) -> None: ...
    @property
    def count(self) -> int: ...
    @property
    def cells(self) -> int: ...
    @property
    def top(self) -> int: ...
    @property
    def best_cost(self) -> int: ...
    def best_values(self) -> list[int]: ...
    def adopt(self, values: Sequence[int]) -> None: ...
