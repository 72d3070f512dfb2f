from collections.abc import Iterable
from enum import IntEnum

class UnsuitableError(Exception): ...

class Operation(IntEnum):
    INPUT = 0
    DISTANCE = 1
    TALLY = 2
    LOOKUP = 3
    SELECT = 4
    MINIMUM = 5
    MAXIMUM = 6
    PRODUCT = 7
    QUOTIENT = 8
    REMAINDER = 9
    POWER = 10
    REPEATS = 11
    LEX_ORDER = 12
    WORD_EDITS = 13
    CIRCUIT_EDITS = 14
    PROFILE_EXCESS = 15
    SWEPT_EXCESS = 16

class Forms:
    @property
    def node_count(self) -> int: ...
    @property
    def variable_count(self) -> int: ...
    def range_of(self, form: int) -> tuple[int, int]: ...
    def of_values(self, variable: int, values: Iterable[int]) -> int: ...
    def of_position(self, variable: int, constant: int) -> int: ...
    def of_choice(self, variable: int, position: int) -> int: ...
    def weighted_sum(self, pairs: Iterable[tuple[int, int]]) -> int: ...
    def constant(self, value: int) -> int: ...
    def scaled(self, form: int, factor: int, constant: int) -> int: ...
