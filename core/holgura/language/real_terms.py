"""Builds the terms whose values are real numbers. Rational constants are folded exactly."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, Protocol

from holgura.base.errors import FormulaError
from holgura.base.messages import Message
from holgura.language.budget import StepBudget
from holgura.language.terms import Kind, Op, Term, op_text, variables_of
from holgura.model.intervals import float_of

if TYPE_CHECKING:
    from holgura.language.evaluation.box_evaluator import Outcome

_TOTAL = (Op.SUM, Op.MUL, Op.ABS, Op.MIN, Op.MAX, Op.EXP, Op.SIN, Op.COS, Op.ATAN)
# A constant with more bits than this stays a term, so that 1.5^1000000 does not fill the memory.
_MAX_FOLDED_BITS = 4096


class TermMaker(Protocol):
    """The part of a `Factory` that real terms are made with."""

    @property
    def budget(self) -> StepBudget: ...
    def number(self, value: int | Fraction) -> Term: ...
    def undefined(self, why: str) -> Term: ...
    def draft(self, op: Op, args: Iterable[Term], payload: object, partial: bool) -> Term: ...
    def make(
        self,
        op: Op,
        args: Iterable[Term],
        payload: object,
        kind: Kind,
        bounds: tuple[int, int],
        partial: bool,
    ) -> Term: ...


def exact_value(term: Term) -> Fraction | None:
    """None unless it is a constant number."""
    if not term.constant:
        return None
    return Fraction(term.number)


def real_sum(factory: TermMaker, terms: Sequence[Term], weights: Sequence[int | Fraction]) -> Term:
    if all(term.constant and term.kind is not Kind.NAME for term in terms):
        total = Fraction(sum(k * term.number for k, term in zip(weights, terms, strict=True)))
        if _bits(total) < _MAX_FOLDED_BITS:
            return factory.number(total)
    return _build(factory, Op.SUM, terms, tuple(weights))


def real_operation(factory: TermMaker, op: Op, terms: Sequence[Term]) -> Term:
    """`op` is `MUL`, `RATIO`, `POW`, `ABS`, `MIN`, `MAX` or an elementary function."""
    check_numbers(terms)
    first, last = exact_value(terms[0]), exact_value(terms[-1])
    if op is Op.MUL and first is not None:
        return real_sum(factory, terms[1:], (first,))
    if op in (Op.MUL, Op.RATIO) and last is not None:
        if op is Op.RATIO and not last:
            return factory.undefined(Message("the divisor is zero"))
        return real_sum(factory, terms[:1], (last if op is Op.MUL else 1 / last,))
    if op in (Op.DIV, Op.MOD):
        raise FormulaError(
            Message('"{op}" takes whole numbers; use / or floor(...)', op=op_text(op))
        )
    return _build(factory, op, terms, None)


def range_of(term: Term) -> "Outcome":
    """Over the variables' whole domains."""
    from holgura.language.evaluation.box_evaluator import EITHER, BoxEvaluator, Outcome
    from holgura.language.evaluation.enclosures import ONE, Enclosure

    def leaf(part: Term) -> Outcome:
        if part.kind is Kind.REAL:
            return Outcome(Enclosure.of(float_of(part.low), float_of(part.high)))
        return Outcome(Enclosure.of(part.low, part.high), EITHER if part.partial else ONE)

    return BoxEvaluator(leaf).outcome(term)


def check_numbers(terms: Sequence[Term]) -> None:
    if any(term.kind is Kind.NAME for term in terms):
        raise FormulaError(Message("a named value is not a number"))


def _build(factory: TermMaker, op: Op, terms: Sequence[Term], value: object) -> Term:
    check_numbers(terms)
    for term in terms:
        if term.op is Op.UNDEFINED:
            return factory.undefined(term.reason)
    total = op in _TOTAL or (op is Op.POW and _is_natural(terms[1]))
    partial = not total or any(term.partial for term in terms)
    if all(term.constant for term in terms) or not (total or _have_variables(factory, terms)):
        outcome = range_of(factory.draft(op, terms, value, partial))
        if not outcome.defined.high:
            name = "^" if op is Op.POW else op_text(op)
            return factory.undefined(Message('"{name}" is not defined for this value', name=name))
        exact, partial = outcome.values.low, not outcome.defined.low
        known = outcome.values.is_point and not partial
        if known and isinstance(exact, Fraction) and _bits(exact) < _MAX_FOLDED_BITS:
            return factory.number(exact)
    return factory.make(op, terms, value, Kind.REAL, (0, 0), partial)


def _have_variables(factory: TermMaker, terms: Sequence[Term]) -> bool:
    factory.budget.spend(1 + sum(term.size for term in terms))
    return any(map(variables_of, terms))


def _bits(number: Fraction) -> int:
    return max(number.numerator.bit_length(), number.denominator.bit_length())


def _is_natural(term: Term) -> bool:
    exact = exact_value(term)
    return exact is not None and exact >= 0 and exact.denominator == 1
