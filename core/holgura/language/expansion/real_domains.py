"""Real domains: `[0, 2.5]`, `(0, 1]` or `[-pi, inf)`."""

import math
from collections.abc import Callable

from holgura.base.errors import FormulaError
from holgura.base.messages import Message
from holgura.language.collections import Meaning, ValueSet, as_term
from holgura.language.factory import Factory
from holgura.language.ranges import Ranges
from holgura.language.real_terms import range_of
from holgura.language.syntax.parser import parse
from holgura.language.syntax.tokens import tokenize
from holgura.language.syntax.tree import SyntaxNode
from holgura.language.terms import Kind, Op, Term, variables_of
from holgura.model.intervals import Interval, code_of

_INFINITY = ("inf", "infinity", "\N{INFINITY}")


class RealDomain(ValueSet):
    """`ends` are the bounds as typed, or None where there is none; `hull` encloses them."""

    __slots__ = ("ends", "hull", "open_ends")

    def __init__(self, ends: tuple[Term | None, Term | None], open_ends: tuple[bool, bool]) -> None:
        self.ends, self.open_ends = ends, open_ends
        low = -math.inf if ends[0] is None else range_of(ends[0]).values.low
        high = math.inf if ends[1] is None else range_of(ends[1]).values.high
        self.hull = Interval.around(low, high)
        empty = low > high or (low == high and any(open_ends))
        codes = Ranges() if empty else Ranges.between(*map(code_of, self.hull))
        super().__init__(Kind.REAL, codes)

    def __reduce__(self) -> tuple[object, ...]:
        return RealDomain, (self.ends, self.open_ends)

    def conditions(self, factory: Factory, variable: Term) -> list[Term]:
        """What membership means, exactly."""
        return [
            factory.compare(sign if is_open else sign + "=", end, variable)
            for sign, end, is_open in zip("<>", self.ends, self.open_ends, strict=True)
            if end is not None
        ]


def split_interval(text: str) -> tuple[str, str] | None:
    """The text of each end, padded to stand where it stood; None if this is no interval."""
    *tokens, _ = tokenize(text)
    if len(tokens) < 2 or tokens[0][1] not in ("[", "(") or tokens[-1][1] not in ("]", ")"):
        return None
    commas, depth = [], 0
    for kind, sign, start, _ in tokens[1:-1]:
        if kind == "symbol":
            depth += (sign in "([{") - (sign in ")]}")
            commas += [start] * (sign == "," and depth == 0)
        if depth < 0:
            return None
    if len(commas) != 1:
        return None
    spans = ((tokens[0][3], commas[0]), (commas[0] + 1, tokens[-1][2]))
    low, high = (" " * start + text[start:end] for start, end in spans)
    return low, high


def read_real_domain(text: str, expand: Callable[[SyntaxNode], Meaning]) -> RealDomain | None:
    """None if the text is some other kind of domain."""
    sides = split_interval(text)
    if sides is None:
        if text.lstrip().startswith("["):
            raise FormulaError(
                Message("a real domain has two ends, as in [0, 2.5]; a set is {1, 2, 5}")
            )
        return None
    ends = _end(sides[0], "-", expand), _end(sides[1], "+", expand)
    return RealDomain(ends, (text.lstrip()[0] == "(", text.rstrip()[-1] == ")"))


def _end(text: str, outward: str, expand: Callable[[SyntaxNode], Meaning]) -> Term | None:
    words = [token[1] for token in tokenize(text)[:-1]]
    if words and words[-1].lower() in _INFINITY and words[:-1] in ([], ["+"], ["-"]):
        if (words[0] if len(words) == 2 else "+") != outward:
            raise FormulaError(Message("a real domain may start at -inf and end at inf"))
        return None
    node = parse(text)
    term = as_term(expand(node))
    if term.op is Op.UNDEFINED:
        raise FormulaError(term.reason, node.span)
    if variables_of(term) or term.partial or term.kind not in (Kind.REAL, Kind.INTEGER):
        raise FormulaError(
            Message("an end of a domain is a number that is known before solving"), node.span
        )
    return term
