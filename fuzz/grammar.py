"""Formulas that always parse, and put every kind of value where any other is expected."""

from collections.abc import Sequence
from random import Random

from holgura.language.expansion.functions import FUNCTIONS
from holgura.language.lattices.builtins import LATTICE_FUNCTIONS

_CONSTANTS = (
    *(
        "0",
        "1",
        "2",
        "(-1)",
        "0.5",
        "1e300",
        "1e-300",
        "(2^62)",
        "(1 div 0)",
        "pi",
        "true",
        "false",
    ),
    *("[]", "{}", "[[]]", "(1..3)", "(3..1)", "{1, 5}", "[1, 2]", "[[1, 2], [2, 1]]", "bool"),
)
# What the targets of these names declare.
OPERANDS = {
    "formula": (
        *("x", "x", "y", "p", "c", "red", "q", "q", "q[x]", "cost", "Day", "(x div x)"),
        *("R", "W", "A", "B", "G", "T", "S", "U", "Grade", "mid", "[A, B]", "[G, G]"),
    ),
    "domain": ("u", "u", "u", "v", "v", "v", "[u, v]", "[u, v][n div 2]", "D", "d", "u[1]"),
}
_SHAPES = (
    *(f"(@ {sign} @)" for sign in ("+", "-", "*", "/", "div", "mod", "^", "++", "..", "in")),
    *(f"(@ {sign} @)" for sign in ("=", "!=", "<", ">=", "subset", "union", "diff", "intersect")),
    *("(@ and @)", "(@ -> @)", "(not @)", "(-@)", "[@, @]", "[@]", "{@, @}", "(@, @)"),
    *(
        "(@)[@]",
        "(@)[@, @]",
        "(@)[.., @]",
        "(if @ = @ then @ else @)",
        "[k | k in @]",
        "{@ | k in @}",
    ),
    *("sum(k in @ where k = @)(@)", "(@ within [min(@), max(@) + @))", "(@ within [@, top])"),
)
_CALLS = tuple(
    f"{name}({', '.join('@' * count)})"
    for name, function in (FUNCTIONS | LATTICE_FUNCTIONS).items()
    for count in (1, 2, 3, 4)
    if count in function.arity
)


def _term(operands: Sequence[str], chance: Random, depth: int) -> str:
    if not depth or chance.random() < 0.3:
        return chance.choice(operands if chance.random() < 0.6 else _CONSTANTS)
    first, *rest = chance.choice(_SHAPES if chance.random() < 0.6 else _CALLS).split("@")
    return first + "".join(_term(operands, chance, depth - 1) + text for text in rest)


def random_formula(operands: Sequence[str], chance: Random) -> str:
    left, right = (_term(operands, chance, chance.randint(0, depth)) for depth in (3, 1))
    return chance.choice((left, f"{left} = {left}", f"{left} <= {right}", f"{left} != {right}"))
