"""Comparisons of products and powers whose ranges pass 64 bits, such as `a^b = 4096`.

Once such a term is larger than all the rest of the comparison, its exact size cannot change the
answer. So it is capped there, and each of its factors is capped before it is multiplied. That keeps
the comparison's truth, but not the distance by which it is missed.
"""

import math
from collections.abc import Callable, Collection, Iterator

from holgura.base.errors import TooWideError
from holgura.language.collections import Meaning
from holgura.language.factory import Factory
from holgura.language.syntax.tree import SyntaxNode
from holgura.language.terms import Kind, Op, Term


class Capper:
    """Its methods raise `TooWideError` for what cannot be capped."""

    def __init__(self, factory: Factory, expand: Callable[[SyntaxNode], Meaning]) -> None:
        self._factory, self._expand = factory, expand

    def comparison(self, sign: str, left: SyntaxNode, right: SyntaxNode) -> Term:
        factory = self._factory
        addends = [*self._addends(left, 1), *self._addends(right, -1)]
        fitting = [(term, weight) for term, weight in addends if isinstance(term, Term)]
        rest = factory.sum([term for term, _ in fitting], [weight for _, weight in fitting])
        cap = max(-rest.low, rest.high) + 1
        wide = [
            factory.sum([self._capped(node, cap)], [weight])
            for node, weight in addends
            if isinstance(node, SyntaxNode)
        ]
        # Two capped terms must not be able to cancel.
        if len(wide) > 1 and min(x.low for x in wide) < 0 < max(x.high for x in wide):
            raise TooWideError
        return factory.compare(sign, factory.sum([*wide, rest]), factory.number(0))

    def _fitted(self, node: SyntaxNode) -> Term | None:
        """None if it is too wide."""
        try:
            term = self._expand(node)
        except TooWideError:
            return None
        if not isinstance(term, Term) or term.has_reals or term.kind is Kind.NAME:
            raise TooWideError
        return term

    def _addends(self, node: SyntaxNode, weight: int) -> Iterator[tuple[Term | SyntaxNode, int]]:
        if (term := self._fitted(node)) is not None:
            yield term, weight
        elif node.kind in ("sum", "negate"):
            for child, sign in zip(node.children, node.value or (-1,), strict=True):
                yield from self._addends(child, weight * sign)
        else:
            yield node, weight

    def _capped(self, node: SyntaxNode, cap: int) -> Term:
        """Equal to the node where that is within the cap, and otherwise the cap on its side."""
        if (term := self._fitted(node)) is not None:
            return self._clamped(term, cap)
        if node.kind == "negate":
            return self._factory.sum([self._capped(node.children[0], cap)], [-1])
        if node.kind != "binary" or node.value not in ("*", "^"):
            raise TooWideError
        first = self._capped(node.children[0], cap)
        if node.value == "*":
            return self._clamped(
                self._product(first, self._capped(node.children[1], cap), cap), cap
            )
        if (exponent := self._fitted(node.children[1])) is None:
            raise TooWideError
        return self._power(first, exponent, cap)

    def _clamped(self, term: Term, cap: int) -> Term:
        factory = self._factory
        if term.high > cap:
            term = factory.extreme(Op.MIN, [term, factory.number(cap)])
        return factory.extreme(Op.MAX, [term, factory.number(-cap)]) if term.low < -cap else term

    def _product(self, a: Term, b: Term, cap: int) -> Term:
        """Where one factor is above the cap's root, the other may be cut down to that root."""
        factory, root = self._factory, math.isqrt(cap) + 1
        try:
            return factory.arithmetic(Op.MUL, a, b)
        except TooWideError:
            return factory.choose(
                factory.compare("<=", factory.absolute(a), factory.number(root)),
                factory.arithmetic(Op.MUL, self._clamped(a, root), b),
                factory.arithmetic(Op.MUL, a, self._clamped(b, root)),
            )

    def _power(self, base: Term, exponent: Term, cap: int) -> Term:
        """Past the cap's number of bits, only the exponent's parity matters."""
        factory, bits = self._factory, cap.bit_length()
        beyond = factory.sum([exponent, factory.number(-bits)])
        parity = factory.arithmetic(Op.MOD, beyond, factory.number(2))
        short = factory.choose(
            factory.compare("<=", exponent, factory.number(bits)),
            exponent,
            factory.sum([parity, factory.number(bits)]),
        )
        powers = []
        for each in range(min(exponent.high, bits + 1) + 1):
            if each < min(exponent.low, bits):
                powers.append(factory.number(0))
                continue
            root = math.floor(cap ** (1 / max(1, each)) + 1e-6) + 1
            power = factory.arithmetic(Op.POW, self._clamped(base, root), factory.number(each))
            powers.append(self._clamped(power, cap))
        return factory.element(short, powers)


def measures_any(term: Term, comparisons: Collection[Term]) -> bool:
    """Whether the term's violation depends on how far one of these is missed."""
    if term.op in (Op.AND, Op.OR, Op.CHOICE):
        parts = term.args[1:] if term.op is Op.CHOICE else term.args
        return any(measures_any(each, comparisons) for each in parts)
    return term in comparisons
