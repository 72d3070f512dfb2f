from collections.abc import Sequence
from enum import IntEnum
from typing import TypeAlias

_Ends: TypeAlias = tuple[float, float]

class Finding(IntEnum):
    BOUNDARY = 0
    DOUBTFUL = 1
    PROVED = 2
    ROOT = 3
    INNER = 4

class BoxSearch:
    nodes: int
    failures: int
    def start(self, box: Sequence[_Ends], limits: Sequence[_Ends]) -> None: ...
    def advance(self, seconds: float) -> bool: ...
    def take_findings(self) -> list[tuple[int, list[_Ends], list[_Ends]]]: ...
