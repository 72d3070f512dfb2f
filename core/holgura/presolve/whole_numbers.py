"""Conditions such as `0.5 * x + y <= 3.2` on integer variables, multiplied out to whole numbers."""

import math
from dataclasses import replace
from fractions import Fraction

from holgura.base.errors import FormulaError
from holgura.language.factory import Factory
from holgura.language.problem import Problem
from holgura.language.terms import COMPARISONS, SIGNS, Kind, Op, Term


def with_whole_numbers(problem: Problem) -> Problem:
    """Rewrites the constraints of which only the truth counts, since scaling changes distances."""
    scaler = WholeNumbers(problem.factory)
    constraints = [
        each.replaced(term=scaler.condition(each.term))
        if each.term.has_reals and (each.penalty is None or each.flat)
        else each
        for each in problem.constraints
    ]
    return replace(problem, constraints=constraints)


class WholeNumbers:
    def __init__(self, factory: Factory) -> None:
        self._factory = factory
        self._denominators: dict[Term, int] = {}
        self._scaled: dict[tuple[Term, int], Term] = {}

    def condition(self, term: Term) -> Term:
        """An equivalent condition with no reals in it, or else the same one."""
        try:
            return self._times(term, 1) if self.denominator(term) else term
        except FormulaError:  # The whole numbers would not fit 64 bits.
            return term

    def denominator(self, term: Term) -> int:
        """A number that makes every value of the term whole, or 0 if none is known.

        For a condition it makes every violation whole.
        """
        if not term.has_reals:
            return 1
        if term not in self._denominators:
            self._denominators[term] = self._new_denominator(term)
        return self._denominators[term]

    def _new_denominator(self, term: Term) -> int:
        op, parts = term.op, [self.denominator(arg) for arg in term.args]
        if op in (Op.CONST, Op.BROKEN):
            return Fraction(term.violation if op is Op.BROKEN else term.number).denominator
        if op is Op.SUM:
            return math.lcm(
                *(k.denominator * d for k, d in zip(term.coefficients, parts, strict=True))
            )
        if op is Op.MUL:
            return math.prod(parts)
        if op is Op.POW and term.args[1].constant and 0 < term.args[1].low <= 8:
            return int(parts[0] ** term.args[1].low)
        if term.kind is Kind.TRUTH or op in (
            Op.ABS,
            Op.MIN,
            Op.MAX,
            Op.CHOICE,
            Op.ELEMENT,
            Op.FLOOR,
        ):
            return math.lcm(*parts)
        return 0

    def _times(self, term: Term, factor: int) -> Term:
        """The factor is a multiple of a number's denominator, and 1 for a condition."""
        if (term, factor) not in self._scaled:
            factory = self._factory
            if term.kind is Kind.REAL:
                made = self._real_times(term, factor)
            else:
                made = self._whole(term) if term.has_reals else term
                made = made if factor == 1 else factory.sum((made,), (factor,))
            self._scaled[term, factor] = made
        return self._scaled[term, factor]

    def _whole(self, term: Term) -> Term:
        factory, op, args = self._factory, term.op, term.args
        if op is Op.BROKEN:
            return factory.false
        if op in COMPARISONS:
            factor = self.denominator(term) if Kind.REAL in (args[0].kind, args[1].kind) else 1
            return factory.compare(SIGNS[op], *(self._times(arg, factor) for arg in args))
        if op is Op.FLOOR:
            factor = self.denominator(args[0])
            # Lifted above zero, where `div` rounds down.
            lifted = factory.sum((self._times(args[0], factor), factory.number(-term.low * factor)))
            steps = factory.arithmetic(Op.DIV, lifted, factory.number(factor))
            return factory.sum((steps, factory.number(term.low)))
        parts = tuple(self._times(arg, 1) for arg in args)
        return factory.make(op, parts, term.payload, term.kind, (term.low, term.high), term.partial)

    def _real_times(self, term: Term, factor: int) -> Term:
        factory, op, args = self._factory, term.op, term.args
        if op is Op.CONST:
            return factory.number(int(term.number * factor))
        if op in (Op.CHOICE, Op.ELEMENT):
            selector, items = self._times(args[0], 1), [self._times(x, factor) for x in args[1:]]
            return (
                factory.choose(selector, *items)
                if op is Op.CHOICE
                else factory.element(selector, items)
            )
        if op in (Op.ABS, Op.MIN, Op.MAX):
            items = [self._times(arg, factor) for arg in args]
            return factory.absolute(items[0]) if op is Op.ABS else factory.extreme(op, items)
        own = [self.denominator(arg) for arg in args]
        items = list(map(self._times, args, own))
        if op is Op.SUM:
            weights = [
                int(Fraction(k * factor, d)) for k, d in zip(term.coefficients, own, strict=True)
            ]
            return factory.sum(items, weights)
        return factory.sum((factory.arithmetic(op, *items),), (factor // self.denominator(term),))
