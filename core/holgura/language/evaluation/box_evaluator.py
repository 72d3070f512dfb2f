"""Evaluates terms that involve reals over a box, in exact rational intervals.

Where the variables are points and no elementary function rounds, every answer is exact.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import reduce
from operator import or_

from holgura.language.evaluation import enclosures
from holgura.language.evaluation.enclosures import ENTIRE, ONE, ZERO, Enclosure
from holgura.language.terms import COMPARISONS, Kind, Op, Term

EITHER = Enclosure.of(0, 1)
INFINITE = Enclosure(math.inf, math.inf)


@dataclass(frozen=True, slots=True)
class Outcome:
    """`values` encloses the term where it is defined; `defined` is a range of truth values."""

    values: Enclosure
    defined: Enclosure = ONE


UNDEFINED = Outcome(ZERO, ZERO)


class BoxEvaluator:
    """`leaf` gives a real variable's range or the value of a term with no reals in it.

    `leaf_violation` gives the violation of such a condition. With `trusts_equations`, an
    equation holds unless the box refutes it, which suits a box that was drawn around its root.
    """

    def __init__(
        self,
        leaf: Callable[[Term], Outcome],
        leaf_violation: Callable[[Term], Enclosure] = lambda _: Enclosure.of(0, math.inf),
        *,
        trusts_equations: bool = False,
    ) -> None:
        self._leaf = leaf
        self._leaf_violation = leaf_violation
        self._trusts_equations = trusts_equations
        self._known: dict[Term, Outcome] = {}

    def outcome(self, term: Term) -> Outcome:
        if term not in self._known:
            is_leaf = term.op is Op.VAR or not term.has_reals
            self._known[term] = self._leaf(term) if is_leaf else self._new_outcome(term)
        return self._known[term]

    def truth(self, term: Term) -> Enclosure:
        return self.outcome(term).values

    def violation(self, term: Term) -> Enclosure:
        op, args = term.op, term.args
        if not term.has_reals:
            return self._leaf_violation(term)
        if op is Op.BROKEN:
            return Enclosure.of(term.violation)
        if op in (Op.AND, Op.OR):
            return _extreme(max if op is Op.AND else min, [self.violation(arg) for arg in args])
        if op is Op.CHOICE:
            return reduce(or_, map(self.violation, self._branches(term)))
        if op not in COMPARISONS and op is not Op.IN:
            return ONE - self.truth(term)
        defined = _extreme(min, [self.outcome(arg).defined for arg in args])
        if not defined.high:
            return INFINITE
        amount = ONE - self.truth(term)
        if op not in (Op.IN, Op.NOT_EQUAL) and args[0].kind is not Kind.NAME:
            gap = self.outcome(args[0]).values - self.outcome(args[1]).values
            if op is Op.LESS and Kind.REAL not in (args[0].kind, args[1].kind):
                gap += ONE
            amount = abs(gap) if op is Op.EQUAL else gap.within(0, math.inf)
        return amount if defined.low else amount | INFINITE

    def _branches(self, term: Term) -> list[Term]:
        """Those of an `if` or an `element` that the box may select."""
        selector, items = self.outcome(term.args[0]).values, term.args[1:]
        if term.op is Op.CHOICE:
            items = items[::-1]
        return [item for at, item in enumerate(items) if at in selector]

    def _new_outcome(self, term: Term) -> Outcome:
        op = term.op
        if op in (Op.CONST, Op.PI):
            return Outcome(enclosures.PI if op is Op.PI else Enclosure.of(term.number))
        if op in (Op.UNDEFINED, Op.BROKEN):
            return UNDEFINED if op is Op.UNDEFINED else Outcome(ZERO)
        if op in (Op.CHOICE, Op.ELEMENT):
            return self._selected(term)
        parts = [self.outcome(arg) for arg in term.args]
        defined = _extreme(min, [part.defined for part in parts])
        operands = [part.values for part in parts]
        if term.kind is Kind.TRUTH:
            return Outcome(_extreme(min, [defined, self._holds(term, operands)]))
        defined = _extreme(min, [defined, _domain(term, operands)])
        return Outcome(_arithmetic(term, operands), defined) if defined.high else UNDEFINED

    def _selected(self, term: Term) -> Outcome:
        selector = self.outcome(term.args[0])
        items = [self.outcome(item) for item in self._branches(term)]
        if selector.values.low < 0 or selector.values.high >= len(term.args) - 1:
            items.append(UNDEFINED)
        defined = _extreme(min, [selector.defined, reduce(or_, (each.defined for each in items))])
        if not defined.high:
            return UNDEFINED
        return Outcome(reduce(or_, (each.values for each in items if each.defined.high)), defined)

    def _holds(self, term: Term, operands: list[Enclosure]) -> Enclosure:
        op = term.op
        if op in (Op.AND, Op.OR):
            return _extreme(min if op is Op.AND else max, operands)
        if op is Op.NOT:
            return ONE - operands[0]
        if op is Op.IN:
            return _extreme(max, [ZERO, *(_between(operands[0], *p) for p in term.members.pairs)])
        gap = operands[0] - operands[1]
        if op in (Op.LESS, Op.AT_MOST):
            return (
                ONE - _between(gap, 0, math.inf) if op is Op.LESS else _between(gap, -math.inf, 0)
            )
        equal = _between(gap, 0, 0)
        if op is Op.EQUAL:
            return Enclosure.of(equal.high) if self._trusts_equations else equal
        return ONE - equal


def _extreme(pick: Callable[..., enclosures.End], items: list[Enclosure]) -> Enclosure:
    if all(each is items[0] for each in items):
        return items[0]
    return Enclosure(pick(each.low for each in items), pick(each.high for each in items))


def _between(x: Enclosure, low: float, high: float) -> Enclosure:
    return Enclosure.of(low <= x.low and x.high <= high, low <= x.high and x.low <= high)


def has_whole_exponent(power: Term) -> bool:
    exponent = power.args[1]
    return exponent.kind is not Kind.REAL or (exponent.op is Op.CONST and exponent.number % 1 == 0)


def _domain(term: Term, operands: list[Enclosure]) -> Enclosure:
    """Whether the operation itself is defined on these operands."""
    op, x, y = term.op, operands[0], operands[-1]
    if op in (Op.RATIO, Op.DIV, Op.MOD):
        return ONE - _between(y, 0, 0)
    if op is Op.SQRT:
        return _between(x, 0, math.inf)
    if op is Op.LN:
        return ONE - _between(x, -math.inf, 0)
    if op in (Op.ASIN, Op.ACOS):
        return _between(x, -1, 1)
    if op is Op.TAN:
        return EITHER if enclosures.tan(x) == ENTIRE else ONE
    if op is not Op.POW:
        return ONE
    if term.kind is not Kind.REAL:
        return _between(y, 0, math.inf)
    finite = _extreme(max, [ONE - _between(x, 0, 0), _between(y, 0, math.inf)])
    return _extreme(min, [finite, ONE if has_whole_exponent(term) else _between(x, 0, math.inf)])


def _arithmetic(term: Term, operands: list[Enclosure]) -> Enclosure:
    op, x, y = term.op, operands[0], operands[-1]
    if op is Op.SUM:
        # Most columns of a vertex are 0.
        parts = zip(term.coefficients, operands, strict=True)
        return sum((Enclosure.of(k) * z for k, z in parts if z.low or z.high), ZERO)
    if op in (Op.MIN, Op.MAX):
        return _extreme(min if op is Op.MIN else max, operands)
    if op in (Op.MUL, Op.RATIO):
        return x * (y if op is Op.MUL else y.inverse())
    if op in (Op.DIV, Op.MOD):
        ratio = x * y.inverse()
        quotient = enclosures.floor(ratio.within(0, math.inf))
        quotient -= enclosures.floor((-ratio).within(0, math.inf))
        return (quotient if op is Op.DIV else x - quotient * y).within(term.low, term.high)
    if op is Op.POW:
        return _power(x, y, has_whole_exponent(term))
    if op in (Op.ABS, Op.FLOOR):
        return abs(x) if op is Op.ABS else enclosures.floor(x)
    return enclosures.FUNCTIONS[op](x)


def _power(base: Enclosure, exponent: Enclosure, whole: bool) -> Enclosure:
    if exponent.is_point and exponent.low % 1 == 0:
        return base.power(int(exponent.low))
    if exponent.is_point and exponent.low % 1 == 0.5:
        return enclosures.sqrt(base).power(int(2 * exponent.low))
    if base == ZERO:
        return _between(exponent, 0, 0)
    size = enclosures.exp(exponent * enclosures.ln(abs(base)))
    return size | -size if whole and base.low < 0 else size
