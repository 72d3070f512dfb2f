"""Typed terms: what a formula is once its names, loops and definitions are expanded.

| op | args | value |
| --- | --- | --- |
| `const` | | an int (a truth value is 1, a name is its code) or a Fraction |
| `broken` | | a constant falsehood; the value is its violation |
| `undefined` | | why it is undefined |
| `var` | | the variable's index in the problem |
| `sum` | the terms | a coefficient per term |
| `mul`, `div`, `mod`, `pow` | left, right | |
| `ratio` | dividend, divisor | |
| `pi` | | |
| `floor`, `sqrt`, `exp`, `ln`, `sin`... | the operand | |
| `abs`, `min`, `max` | the operands | |
| `if` | condition, then-branch, else-branch | |
| `element` | a position from 0, then the items | |
| `=`, `!=`, `<`, `<=` | left, right | |
| `in` | the member | the `Ranges` |
| `and`, `or`, `not`, `xor` | the parts | |
| a global constraint | see `global_constraints` | |
"""

from enum import Enum
from fractions import Fraction
from typing import Any


class Kind(Enum):
    """Each value is the wording that error messages use."""

    INTEGER = "a whole number"
    TRUTH = "a truth value"
    NAME = "a named value"
    REAL = "a decimal number"


COMPARISONS = frozenset(("=", "!=", "<", "<="))

# Looking a member up on its enumeration is slow, and every new term would do it.
_REAL = Kind.REAL


class Term:
    """Terms are interned, so equal terms are one object and `is` finds shared subexpressions.

    `low..high` holds every value that the term takes where it is defined; `partial` says that
    it may be undefined. A condition is never partial: an undefined operand makes it false.
    A real variable's range holds the codes of doubles, and other real terms have none.
    `has_reals` says that the term or some part of it is real. `size` counts a shared part each
    time it occurs, as a walk that remembers nothing meets it.
    """

    __slots__ = (
        "args",
        "depth",
        "has_reals",
        "high",
        "kind",
        "low",
        "op",
        "partial",
        "size",
        "value",
    )

    def __init__(
        self,
        op: str,
        args: tuple["Term", ...],
        value: Any,
        kind: Kind,
        bounds: tuple[int, int],
        partial: bool,
    ) -> None:
        self.op = op
        self.args = args
        self.value = value
        self.kind = kind
        self.low, self.high = bounds
        self.partial = partial
        has_reals = isinstance(value, Fraction) if op == "broken" else kind is _REAL
        size, depth = 1, 0
        for arg in args:
            size += arg.size
            if arg.depth > depth:
                depth = arg.depth
            if arg.has_reals:
                has_reals = True
        self.has_reals: bool = has_reals
        self.size: int = size
        self.depth: int = depth + 1

    @property
    def constant(self) -> bool:
        """If so, and it is not real, `low` is its value."""
        return self.op in ("const", "broken")

    def __repr__(self) -> str:
        parts = [*map(repr, self.args), *([] if self.value is None else [repr(self.value)])]
        return f"{self.op}({', '.join(parts)})"


def variables_of(term: Term) -> tuple[int, ...]:
    """The indices of the variables in a term, each once, in order of appearance."""
    found: dict[int, None] = {}
    seen: set[Term] = set()
    pending = [term]
    while pending:
        term = pending.pop()
        if term.op == "var":
            found[term.value] = None
        elif term not in seen:
            seen.add(term)
            pending += term.args[::-1]
    return tuple(found)
