from collections.abc import Sequence
from enum import IntEnum

class Instruction(IntEnum):
    CONSTANT = 0
    VARIABLE = 1
    SCALE = 2
    SELECT = 3
    ABSOLUTE = 4
    IS_ZERO = 5
    ADD = 6
    SUBTRACT = 7
    MULTIPLY = 8
    MINIMUM = 9
    MAXIMUM = 10
    DIVIDE = 11
    MODULO = 12
    POWER = 13

class Grid:
    @property
    def shape(self) -> tuple[int, ...]: ...
    @property
    def size(self) -> int: ...
    @property
    def soft(self) -> bool: ...
    @staticmethod
    def of_losses(shape: Sequence[int], losses: Sequence[int]) -> Grid: ...
    @staticmethod
    def of_code(
        code: Sequence[int], lists: Sequence[Sequence[int]], weight: int, tolerance: int
    ) -> Grid: ...
    def to_list(self) -> list[int]: ...
    def tolerated(self) -> list[tuple[int, int]]: ...
    def function(self, transposed: bool) -> tuple[int, ...] | None: ...
