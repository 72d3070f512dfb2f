"""Finite bounds, proved beforehand, for the unbounded real variables of polynomial equations.

Intervals cannot refute a box that reaches infinity, since its values there are `inf - inf`. Two
arguments about the highest powers can. Both are Cauchy's bound on the roots of a polynomial:
`a * x^d` outweighs all lower powers once `|x|` is above 1 and above the sum of the sizes of their
coefficients over `|a|`.

- Take an equation as a polynomial in one variable. If its leading coefficient keeps away from zero
  and grows no slower than the others, whatever the other variables are, that variable is bounded.
- Take the variable that is largest in size. If each variable has an equation in which its own
  power is the only term of the highest degree, then the largest is bounded, and so are all.
"""

import math
from collections import defaultdict
from collections.abc import Iterable
from fractions import Fraction
from itertools import product

from holgura.base.checkpoint import Checkpoint
from holgura.language.evaluation.enclosures import ONE, ZERO, Enclosure
from holgura.language.problem import Problem
from holgura.language.real_terms import range_of
from holgura.language.terms import Op, Term, variables_of
from holgura.model.intervals import float_of

# The exponent of each unbounded variable, in order of the variables.
_Monomial = tuple[tuple[int, int], ...]
# Whatever is bounded goes into the coefficients.
_Polynomial = dict[_Monomial, Enclosure]

# Multiplying out may take exponential time, and the first argument has a case for each subset.
_MOST_PRODUCTS = 20_000
_HIGHEST_POWER = 32
_MOST_OTHERS = 4
_UNIT = Enclosure.of(-1, 1)


class _NoPolynomialError(Exception):
    pass


def root_bounds(problem: Problem, checkpoint: Checkpoint) -> dict[int, Fraction]:
    """For some of the unbounded real variables, a size that they stay below in every solution."""
    codes = {at: problem.variables[at].domain.codes for at in problem.real_variables}
    unbounded = {
        at
        for at, own in codes.items()
        if own and math.inf in (-float_of(own.low), float_of(own.high))
    }
    expander, equations = _Expander(unbounded), []
    for each in problem.constraints if unbounded else ():
        checkpoint()
        if each.penalty is None and each.term.op is Op.EQUAL and not _is_linear(each.term):
            equations += expander.equation(each.term)
    bounds: dict[int, Fraction] = {}
    while True:
        found: dict[int, Fraction] = {}
        for equation in equations:
            for variable in _variables(equation) - found.keys():
                checkpoint()
                if (bound := _bound_alone(equation, variable)) is not None:
                    found[variable] = bound
        if not (found := found or _bounds_together(equations)):
            return bounds
        bounds |= found
        equations = [_with_bounds(each, found) for each in equations]


def _is_linear(term: Term) -> bool:
    """HC4 and the relaxation deal with those, and a large model may have thousands."""
    return not term.args or (term.op in (Op.EQUAL, Op.SUM) and all(map(_is_linear, term.args)))


class _Expander:
    def __init__(self, unbounded: set[int]) -> None:
        self._unbounded = unbounded
        self._products_left = _MOST_PRODUCTS

    def equation(self, term: Term) -> list[_Polynomial]:
        try:
            return [self._sum(term.args, (1, -1))]
        except _NoPolynomialError:
            return []

    def _expand(self, term: Term) -> _Polynomial:
        self._spend(1)
        args = term.args
        if term.op is Op.VAR and term.variable in self._unbounded:
            return {((term.variable, 1),): ONE}
        if not self._unbounded.isdisjoint(variables_of(term)):
            if term.op is Op.SUM:
                return self._sum(args, term.coefficients)
            if term.op is Op.MUL:
                return self._product(*map(self._expand, args))
            if term.op is Op.RATIO and args[1].constant and args[1].number:
                return self._sum(args[:1], [1 / Fraction(args[1].number)])
            if term.op is Op.POW and args[1].constant and args[1].number in range(_HIGHEST_POWER):
                return self._product(*[self._expand(args[0])] * int(args[1].number))
        values = range_of(term).values
        if _size(values) == math.inf:
            raise _NoPolynomialError
        return {(): values}

    def _spend(self, products: int) -> None:
        self._products_left -= products
        if self._products_left < 0:
            raise _NoPolynomialError

    def _sum(self, terms: Iterable[Term], weights: Iterable[int | Fraction]) -> _Polynomial:
        return _collected(
            (monomial, coefficient * Enclosure.of(weight))
            for term, weight in zip(terms, weights, strict=True)
            for monomial, coefficient in self._expand(term).items()
        )

    def _product(self, *factors: _Polynomial) -> _Polynomial:
        total: _Polynomial = {(): ONE}
        for factor in factors:
            self._spend(len(total) * len(factor))
            pairs = product(total.items(), factor.items())
            total = _collected((_times(m, n), a * b) for (m, a), (n, b) in pairs)
        return total


def _collected(terms: Iterable[tuple[_Monomial, Enclosure]]) -> _Polynomial:
    total: _Polynomial = {}
    for monomial, coefficient in terms:
        total[monomial] = total.get(monomial, ZERO) + coefficient
    return {monomial: each for monomial, each in total.items() if _size(each)}


def _times(first: _Monomial, second: _Monomial) -> _Monomial:
    powers = dict(first)
    for variable, power in second:
        powers[variable] = powers.get(variable, 0) + power
    return tuple(sorted(powers.items()))


def _size(values: Enclosure) -> Fraction | float:
    return abs(values).high


def _variables(polynomial: _Polynomial) -> set[int]:
    return {variable for monomial in polynomial for variable, _ in monomial}


def _with_bounds(polynomial: _Polynomial, bounds: dict[int, Fraction]) -> _Polynomial:
    terms = []
    for monomial, coefficient in polynomial.items():
        known = (Enclosure(-bounds[x], bounds[x]).power(k) for x, k in monomial if x in bounds)
        rest = tuple(each for each in monomial if each[0] not in bounds)
        terms.append((rest, math.prod(known, start=coefficient)))
    return _collected(terms)


def _cauchy(leading: Enclosure, lower: Iterable[Enclosure]) -> Fraction | None:
    """Rounded up past a whole number, so that no root lies on the bound."""
    least, rest = abs(leading).low, sum(map(_size, lower))
    return Fraction(2 + math.ceil(rest / least)) if least and rest != math.inf else None


def _bound_alone(polynomial: _Polynomial, variable: int) -> Fraction | None:
    """Each other variable is within -1..1, or else its inverse is.

    In the second case the equation is divided by that variable's highest power.
    """
    others = sorted(_variables(polynomial) - {variable})
    if len(others) > _MOST_OTHERS:
        return None
    terms = [(defaultdict(int, monomial), each) for monomial, each in polynomial.items()]
    degrees = {x: max(powers[x] for powers, _ in terms) for x in (variable, *others)}
    largest = Fraction(0)
    for inverted in product((False, True), repeat=len(others)):
        by_power = [ZERO] * (degrees[variable] + 1)
        for powers, coefficient in terms:
            own = zip(others, inverted, strict=True)
            factors = (_UNIT.power(degrees[x] - powers[x] if far else powers[x]) for x, far in own)
            by_power[powers[variable]] += math.prod(factors, start=coefficient)
        if (bound := _cauchy(by_power[-1], by_power[:-1])) is None:
            return None
        largest = max(largest, bound)
    return largest


def _bounds_together(equations: list[_Polynomial]) -> dict[int, Fraction]:
    # For each variable, the bound that an equation gives if it is the largest, and of which others.
    leads: dict[int, list[tuple[Fraction, set[int]]]] = defaultdict(list)
    for equation in filter(None, equations):
        degrees = {monomial: sum(power for _, power in monomial) for monomial in equation}
        top, *lower = sorted(equation, key=degrees.__getitem__, reverse=True)
        if len(top) == 1 and all(degrees[each] < degrees[top] for each in lower):
            bound = _cauchy(equation[top], map(equation.__getitem__, lower))
            leads[top[0][0]] += [(bound, _variables(equation))] if bound else []
    # The argument holds for a set of variables whose equations name no variable outside it.
    closed = set(leads)
    while True:
        own = {x: [bound for bound, named in leads[x] if named <= closed] for x in closed}
        if all(own.values()):
            return dict.fromkeys(closed, max(map(min, own.values()), default=Fraction(0)))
        closed = {x for x in closed if own[x]}
