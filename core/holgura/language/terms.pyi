from collections.abc import Mapping
from enum import IntEnum
from fractions import Fraction

from holgura.language.kinds import Kind as Kind
from holgura.language.payloads import Automaton, Levels
from holgura.language.ranges import Ranges
from holgura.model.semirings import Violation

class Op(IntEnum):
    CONST = 1
    BROKEN = 2
    UNDEFINED = 3
    VAR = 4
    SUM = 5
    MUL = 6
    DIV = 7
    MOD = 8
    POW = 9
    RATIO = 10
    PI = 11
    FLOOR = 12
    SQRT = 13
    EXP = 14
    LN = 15
    SIN = 16
    COS = 17
    TAN = 18
    ASIN = 19
    ACOS = 20
    ATAN = 21
    ABS = 22
    MIN = 23
    MAX = 24
    CHOICE = 25
    ELEMENT = 26
    EQUAL = 27
    NOT_EQUAL = 28
    LESS = 29
    AT_MOST = 30
    IN = 31
    AND = 32
    OR = 33
    NOT = 34
    XOR = 35
    ALLDIFFERENT = 36
    CARDINALITY = 37
    TABLE = 38
    LEX = 39
    REGULAR = 40
    CIRCUIT = 41
    CUMULATIVE = 42
    LEVELS = 43

SIGNS: Mapping[Op, str]
COMPARISONS: frozenset[Op]
GLOBALS: frozenset[Op]
ELEMENTARY: tuple[Op, ...]

class Terms:
    def __len__(self) -> int: ...

class Term:
    """A payload of another operator than the term's own raises `TypeError`."""

    @property
    def terms(self) -> Terms: ...
    @property
    def id(self) -> int: ...
    @property
    def op(self) -> Op: ...
    @property
    def kind(self) -> Kind: ...
    @property
    def args(self) -> tuple[Term, ...]: ...
    @property
    def low(self) -> int: ...
    @property
    def high(self) -> int: ...
    @property
    def partial(self) -> bool: ...
    @property
    def has_reals(self) -> bool: ...
    @property
    def size(self) -> int: ...
    @property
    def depth(self) -> int: ...
    @property
    def constant(self) -> bool:
        """If so, and it is not real, `low` is its value."""
    @property
    def payload(self) -> object:
        """Whatever the term holds, for code that only passes it on."""
    @property
    def variable(self) -> int: ...
    @property
    def number(self) -> int | Fraction: ...
    @property
    def violation(self) -> Violation: ...
    @property
    def reason(self) -> str: ...
    @property
    def coefficients(self) -> tuple[int, ...]:
        """Those of a real sum may be fractions."""
    @property
    def members(self) -> Ranges: ...
    @property
    def codes(self) -> tuple[int, ...]: ...
    @property
    def rows(self) -> tuple[tuple[int, ...], ...]: ...
    @property
    def strict(self) -> bool: ...
    @property
    def automaton(self) -> Automaton: ...
    @property
    def levels(self) -> Levels: ...

def op_text(op: Op) -> str: ...
def variables_of(term: Term) -> tuple[int, ...]: ...
