from collections.abc import Sequence
from enum import IntEnum

from holgura.engines.local.graph import Graph

class Shape(IntEnum):
    INPUT = 0
    PLAIN = 1
    EXCESS = 2
    SIZE = 3
    NULL_TEST = 4
    LOOKUP = 5
    OPERATION = 6
    ASK = 7

class Network:
    def __init__(self, graph: Graph, log_unit: float) -> None: ...
    def load(self, codes: Sequence[int]) -> None: ...
    def state(self) -> tuple[list[int], float, int]: ...
    def tabulate(self, node: int, x: int, y: int) -> list[list[int]]: ...
