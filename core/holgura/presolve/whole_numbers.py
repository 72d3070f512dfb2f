"""Conditions such as `0.5 * x + y <= 3.2` on integer variables, multiplied out to whole numbers."""

import math
from dataclasses import replace
from fractions import Fraction

from holgura.base.errors import FormulaError
from holgura.base.limits import MAX_PLACES
from holgura.language.factory import Factory
from holgura.language.problem import Problem, ProblemConstraint, ProblemObjective
from holgura.language.terms import COMPARISONS, GLOBALS, SIGNS, Kind, Op, Term
from holgura.model.decimals import decimal_places
from holgura.presolve.violation_ranges import is_distance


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


def as_whole_problem(problem: Problem) -> Problem | None:
    """The same problem with no reals in it, if its only reals are decimals in its formulas.

    A soft constraint's violation is multiplied, and its penalty divided, by one number. An
    objective is multiplied by its `scale`.
    """
    if problem.real_variables:
        return None
    scaler = WholeNumbers(problem.factory)
    try:
        constraints = [
            scaler.constraint(each) if each.term.has_reals else each for each in problem.constraints
        ]
        objectives = list(map(scaler.objective, problem.objectives))
    except (FormulaError, _NotWholeError):  # The whole numbers might not fit 64 bits.
        return None
    return replace(problem, constraints=constraints, objectives=objectives, origin=problem.stated)


class _NotWholeError(Exception):
    """No multiple of a term, or of its violation, can be written in whole numbers."""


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

    def constraint(self, constraint: ProblemConstraint) -> ProblemConstraint:
        term, factor = constraint.term, self._known_denominator(constraint.term)
        if constraint.penalty is None or constraint.flat:
            return constraint.replaced(term=self._times(term, 1))
        penalty = constraint.penalty / factor
        places = decimal_places(penalty)
        if places is None or places > MAX_PLACES // 2:
            raise _NotWholeError
        return constraint.replaced(term=self._violated_times(term, factor), penalty=penalty)

    def objective(self, objective: ProblemObjective) -> ProblemObjective:
        term, factor = objective.term, self._known_denominator(objective.term)
        factor = factor if term.kind is Kind.REAL else 1
        return replace(objective, term=self._times(term, factor), scale=factor)

    def _known_denominator(self, term: Term) -> int:
        if not (factor := self.denominator(term)):
            raise _NotWholeError
        return factor

    def _violated_times(self, term: Term, factor: int) -> Term:
        """A condition whose violation is this many times the term's."""
        factory, op, args = self._factory, term.op, term.args
        if op is Op.BROKEN:
            return factory.broken(term.violation * factor)
        if op in (Op.AND, Op.OR):
            parts = [self._violated_times(arg, factor) for arg in args]
            return factory.all_of(parts) if op is Op.AND else factory.any_of(parts)
        if op is Op.CHOICE:
            branches = (self._violated_times(arg, factor) for arg in args[1:])
            return factory.choose(self._times(args[0], 1), *branches)
        if is_distance(term):
            left, right = (self._times(arg, factor) for arg in args)
            # Between reals, a strict comparison is at no distance from the weak one.
            if op is Op.LESS and Kind.REAL not in (args[0].kind, args[1].kind):
                left = factory.sum((left, factory.number(factor)))
            return factory.compare("=" if op is Op.EQUAL else "<=", left, right)
        if op in GLOBALS or any(arg.partial for arg in args):
            raise _NotWholeError
        failure = factory.sum((factory.negation(self._times(term, 1)),), (factor,))
        return factory.compare("<=", failure, factory.number(0))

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
