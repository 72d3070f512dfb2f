from collections.abc import Sequence

from holgura.engines.intervals.graph import Graph

class Hc4:
    def __init__(self, graph: Graph) -> None: ...
    def contract(self, box: Sequence[tuple[float, float]]) -> list[tuple[float, float]] | None: ...
