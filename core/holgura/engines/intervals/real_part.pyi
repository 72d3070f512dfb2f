from collections.abc import Sequence

from holgura.engines.intervals.graph import Graph

def contracted(
    graph: Graph, box: Sequence[tuple[float, float]], ceiling: float
) -> list[tuple[float, float]] | None:
    """What HC4 leaves of each leaf while the loss is within the ceiling, or None for nothing."""
