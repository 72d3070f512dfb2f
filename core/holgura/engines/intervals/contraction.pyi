from collections.abc import Callable

from holgura.engines.intervals.graph import Graph
from holgura.model import Settings

class Contraction:
    def __init__(self, graph: Graph, options: Settings, must_stop: Callable[[], bool]) -> None: ...
