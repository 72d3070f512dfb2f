from enum import IntEnum

from holgura.engines.intervals.plan import Plan

class Operation(IntEnum):
    LEAF = 0
    SUM = 1
    PRODUCT = 2
    QUOTIENT = 3
    SQUARE = 4
    POWER = 5
    REAL_POWER = 6
    SQRT = 7
    EXP = 8
    LN = 9
    SIN = 10
    COS = 11
    TAN = 12
    ASIN = 13
    ACOS = 14
    ATAN = 15
    ABS = 16
    MIN = 17
    MAX = 18
    FLOOR = 19
    CHOICE = 20
    TEST = 21

class Graph:
    def __init__(self, plan: Plan) -> None: ...
