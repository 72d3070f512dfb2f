"""One operator of an expression, up and down: its range from its operands', and theirs from its.

No value that could make the operator reach its target is ever lost. Sums, products, powers and
comparisons have formulas. For any other operator, the ends of each operand are cut back by
bisection for as long as the operator misses the target there.
"""

import math
from collections.abc import Sequence
from fractions import Fraction
from itertools import accumulate

from holgura.language.evaluation import enclosures
from holgura.language.evaluation.box_evaluator import EITHER, UNDEFINED, BoxEvaluator, Outcome
from holgura.language.evaluation.enclosures import ENTIRE, ONE, ZERO, Enclosure, End
from holgura.language.evaluation.measures import MEASURES
from holgura.language.terms import COMPARISONS, GLOBALS, Kind, Op, Term
from holgura.model.intervals import code_of, float_above, float_below, float_of

# Bisection on a real stops at this many doubles, which is about nine digits.
_CLOSE_DOUBLES = 2**22


class EmptyError(Exception):
    """No value is left."""


class _OneOperator(BoxEvaluator):
    def __init__(self, term: Term, operands: Sequence[Outcome]) -> None:
        super().__init__(dict(zip(term.args, operands, strict=True)).__getitem__)
        self._known = dict(zip(term.args, operands, strict=True))
        self.result = self._new_outcome(term)


def forward(term: Term, operands: Sequence[Outcome]) -> Outcome:
    """Of any term but a variable."""
    if term.op is Op.UNDEFINED:
        return UNDEFINED
    if term.constant and term.kind is not Kind.REAL:
        return Outcome(Enclosure.of(term.low))
    if term.op not in GLOBALS:
        return _OneOperator(term, operands).result
    if not all(each.defined.high for each in operands):
        return Outcome(ZERO)
    if not all(each.values.is_point and each.defined.low for each in operands):
        return Outcome(EITHER)
    values = [int(each.values.low) for each in operands]
    return Outcome(ZERO if MEASURES[term.op](values, term.payload) else ONE)


def common(term: Term, a: Enclosure, b: Enclosure) -> Enclosure:
    """The values of this term that lie in both. Raises `EmptyError`."""
    low, high = max(a.low, b.low), min(a.high, b.high)
    if term.kind is not Kind.REAL:
        low, high = math.ceil(max(low, term.low)), math.floor(min(high, term.high))
    if low > high:
        raise EmptyError
    return a if (low, high) == (a.low, a.high) else Enclosure.of(low, high)


def backward(term: Term, target: Enclosure, operands: Sequence[Outcome]) -> dict[int, Enclosure]:
    """The range of each operand that must be defined, by its place. Raises `EmptyError`."""
    args, ranges = term.args, [each.values for each in operands]
    if term.op in (Op.CHOICE, Op.ELEMENT):
        selector = _cut_back(term, target, operands, 0)
        if not selector.is_point:
            return {0: selector}
        at = 2 - int(selector.low) if term.op is Op.CHOICE else 1 + int(selector.low)
        return {0: selector, at: common(args[at], ranges[at], target)}
    # A condition may also be false because an operand is undefined.
    is_open = not target.is_point or (not target.low and any(each.partial for each in args))
    if term.kind is Kind.TRUTH and is_open:
        return {}
    wanted = _by_formula(term, target, ranges) or [None] * len(args)
    return {
        at: _cut_back(term, target, operands, at)
        if own is None
        else common(args[at], ranges[at], own)
        for at, own in enumerate(wanted)
    }


def _by_formula(
    term: Term, target: Enclosure, ranges: Sequence[Enclosure]
) -> Sequence[Enclosure | None] | None:
    op, x, y = term.op, ranges[0], ranges[-1]
    if op is Op.SUM:
        weights = [Enclosure.of(each) for each in term.coefficients]
        parts = [weight * each for weight, each in zip(weights, ranges, strict=True)]
        before = list(accumulate(parts, initial=ZERO))
        after = list(accumulate(reversed(parts), initial=ZERO))[-2::-1]
        triples = zip(before, after, weights, strict=False)
        return [(target - left - right) * weight.inverse() for left, right, weight in triples]
    if op in (Op.AND, Op.OR):
        if bool(target.low) == (op is Op.AND):
            return [target] * len(ranges)
        able = [target.low in each for each in ranges]
        return [target if is_able and sum(able) == 1 else ENTIRE for is_able in able]
    if op is Op.NOT:
        return [ONE - target]
    if op in COMPARISONS:
        return _compared(term, bool(target.low), x, y)
    if op is Op.MUL:
        return [_quotient(target, y, x), _quotient(target, x, y)]
    if op is Op.RATIO:
        return [target * y, _quotient(x, target, y)]
    if op is Op.POW and y == Enclosure.of(2):
        root = enclosures.sqrt(target)
        return [_reached(x, [root, -root]), y]
    return None


def _compared(term: Term, holds: bool, x: Enclosure, y: Enclosure) -> list[Enclosure] | None:
    are_whole = Kind.REAL not in (each.kind for each in term.args)
    if term.op in (Op.EQUAL, Op.NOT_EQUAL):
        if holds == (term.op is Op.EQUAL):
            return [y, x]
        return None if are_whole else [x, y]
    least = int(are_whole and holds == (term.op is Op.LESS))
    gap = Enclosure.of(least, math.inf) if holds else Enclosure.of(-math.inf, -least)
    return [y - gap, x + gap]


def _reached(x: Enclosure, pieces: Sequence[Enclosure]) -> Enclosure:
    """The hull of what the pieces have of x."""
    met = [x.within(p.low, p.high) for p in pieces if p.low <= x.high and x.low <= p.high]
    if not met:
        raise EmptyError
    return met[0] | met[-1]


def _quotient(product: Enclosure, factor: Enclosure, other: Enclosure) -> Enclosure:
    """A factor that may be 0 leaves the other two rays, or everything."""
    if 0 not in factor:
        return product * factor.inverse()
    if 0 in product:
        return other
    rays = [Enclosure.of(-math.inf, _inverse(factor.low))] if factor.low else []
    rays += [Enclosure.of(_inverse(factor.high), math.inf)] if factor.high else []
    return _reached(other, [product * ray for ray in rays])


def _inverse(end: End) -> End:
    return 1 / end if isinstance(end, Fraction) else Fraction(0)


def _cut_back(term: Term, target: Enclosure, operands: Sequence[Outcome], at: int) -> Enclosure:
    whole, is_real = operands[at].values, term.args[at].kind is Kind.REAL
    trial = list(operands)

    def between(a: int, b: int) -> Enclosure:
        ends = sorted((a, b))
        return Enclosure.of(*map(float_of, ends)) if is_real else Enclosure.of(*ends)

    def misses(a: int, b: int) -> bool:
        trial[at] = Outcome(between(a, b))
        found = forward(term, trial)
        is_apart = found.values.high < target.low or target.high < found.values.low
        return is_apart or not found.defined.high

    def first_kept(start: int, end: int) -> int:
        """All before it misses. Reals overlap at their ends, so nothing lies between two pieces."""
        way = 1 if start < end else -1
        if start == end or not misses(start, start + way * is_real):
            return start
        while abs(end - start) > (_CLOSE_DOUBLES if is_real else 1):
            middle = (start + end) // 2
            start, end = (middle, end) if misses(start, middle) else (start, middle)
        return start if is_real else start + way

    if is_real:
        low, high = code_of(float_below(whole.low)), code_of(float_above(whole.high))
    else:
        whole = common(term.args[at], whole, ENTIRE)
        low, high = int(whole.low), int(whole.high)
    if misses(low, high):
        raise EmptyError
    low = first_kept(low, high)
    return common(term.args[at], whole, between(low, first_kept(high, low)))
