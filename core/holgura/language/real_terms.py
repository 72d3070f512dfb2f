"""Builds the terms whose values are real numbers. Rational constants are folded exactly."""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import TYPE_CHECKING

from holgura.base.errors import FormulaError
from holgura.base.messages import Message
from holgura.language.terms import Kind, Term, variables_of
from holgura.model.intervals import float_of

if TYPE_CHECKING:
    from holgura.language.evaluation.box_evaluator import Outcome
    from holgura.language.factory import Factory

ELEMENTARY = ("sqrt", "exp", "ln", "sin", "cos", "tan", "asin", "acos", "atan")

_TOTAL = ("sum", "mul", "abs", "min", "max", "exp", "sin", "cos", "atan")
# A constant with more bits than this stays a term, so that 1.5^1000000 does not fill the memory.
_MAX_FOLDED_BITS = 4096


def exact_value(term: Term) -> Fraction | None:
    """None unless it is a constant number."""
    if not term.constant:
        return None
    return term.value if term.kind is Kind.REAL else Fraction(term.low)


def real_sum(factory: "Factory", terms: Sequence[Term], weights: Sequence[int | Fraction]) -> Term:
    return _build(factory, "sum", terms, tuple(weights))


def real_operation(factory: "Factory", op: str, terms: Sequence[Term]) -> Term:
    """`op` is `mul`, `ratio`, `pow`, `abs`, `min`, `max` or an elementary function."""
    _check_numbers(terms)
    first, last = exact_value(terms[0]), exact_value(terms[-1])
    if op == "mul" and first is not None:
        return real_sum(factory, terms[1:], (first,))
    if op in ("mul", "ratio") and last is not None:
        if op == "ratio" and not last:
            return factory.undefined(Message("the divisor is zero"))
        return real_sum(factory, terms[:1], (last if op == "mul" else 1 / last,))
    if op in ("div", "mod"):
        raise FormulaError(Message('"{op}" takes whole numbers; use / or floor(...)', op=op))
    return _build(factory, op, terms, None)


def floor(factory: "Factory", term: Term) -> Term:
    _check_numbers([term])
    if term.kind is not Kind.REAL:
        return factory.sum((term,))
    factory.budget.spend(term.size)
    reach = range_of(term).values
    if reach.low == -math.inf or reach.high == math.inf:
        raise FormulaError(Message("a whole number needs bounds, and this term's values have none"))
    low, high = math.floor(reach.low), math.floor(reach.high)
    if low == high and not term.partial:
        return factory.number(low)
    return factory.make("floor", (term,), None, Kind.INTEGER, (low, high), term.partial)


def ceiling(factory: "Factory", term: Term) -> Term:
    return factory.sum((floor(factory, factory.sum((term,), (-1,))),), (-1,))


def truncated(factory: "Factory", term: Term) -> Term:
    negative = factory.compare("<", term, factory.number(0))
    return factory.choose(negative, ceiling(factory, term), floor(factory, term))


def range_of(term: Term) -> "Outcome":
    """Over the variables' whole domains."""
    from holgura.language.evaluation.box_evaluator import EITHER, BoxEvaluator, Outcome
    from holgura.language.evaluation.enclosures import ONE, Enclosure

    def leaf(part: Term) -> Outcome:
        if part.kind is Kind.REAL:
            return Outcome(Enclosure.of(float_of(part.low), float_of(part.high)))
        return Outcome(Enclosure.of(part.low, part.high), EITHER if part.partial else ONE)

    return BoxEvaluator(leaf).outcome(term)


def _check_numbers(terms: Sequence[Term]) -> None:
    if any(term.kind is Kind.NAME for term in terms):
        raise FormulaError(Message("a named value is not a number"))


def _build(factory: "Factory", op: str, terms: Sequence[Term], value: object) -> Term:
    _check_numbers(terms)
    for term in terms:
        if term.op == "undefined":
            return factory.undefined(term.value)
    total = op in _TOTAL or (op == "pow" and _is_natural(terms[1]))
    partial = not total or any(term.partial for term in terms)
    made = Term(op, tuple(terms), value, Kind.REAL, (0, 0), partial)
    if all(term.constant for term in terms) or not (total or _has_variables(factory, made)):
        outcome = range_of(made)
        if not outcome.defined.high:
            name = "^" if op == "pow" else op
            return factory.undefined(Message('"{name}" is not defined for this value', name=name))
        exact, partial = outcome.values.low, not outcome.defined.low
        known = outcome.values.is_point and not partial
        if known and isinstance(exact, Fraction) and _bits(exact) < _MAX_FOLDED_BITS:
            return factory.number(exact)
    return factory.make(op, made.args, value, Kind.REAL, (0, 0), partial)


def _has_variables(factory: "Factory", term: Term) -> bool:
    factory.budget.spend(term.size)
    return bool(variables_of(term))


def _bits(number: Fraction) -> int:
    return max(number.numerator.bit_length(), number.denominator.bit_length())


def _is_natural(term: Term) -> bool:
    exact = exact_value(term)
    return exact is not None and exact >= 0 and exact.denominator == 1
