from collections.abc import Callable

from holgura.engines.costs.graph import Graph

LARGEST_TOP: int

class State:
    def __init__(self, graph: Graph, checkpoint: Callable[[], None]) -> None: ...
    @property
    def width(self) -> int: ...
    @property
    def lower(self) -> int: ...
