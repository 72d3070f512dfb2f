"""Finds the temporal network in a problem: all that its constraints say about differences."""

import math
from collections import Counter
from functools import reduce
from operator import or_

from holgura.language.problem import Problem, ProblemConstraint
from holgura.language.ranges import INT_MAX, Ranges
from holgura.language.terms import COMPARISONS, Kind, Op, Term, variables_of
from holgura.temporal.network import ANY_GAP, ORIGIN, GapNetwork, Pair, negated

# Keyed by pairs in ascending order.
Relations = dict[Pair, Ranges]


class NetworkReader:
    """A soft constraint is widened by its tolerance at the cut.

    `complete` says that the network's solutions are just those of the problem.
    """

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        semiring = problem.semiring
        self.complete = semiring.accepts(semiring.combine([]), problem.cut) and not (
            problem.has_reals or any(each.term.partial for each in problem.objectives)
        )
        stated = [item for each in problem.constraints for item in self._read(each).items()]
        named = (x for span in problem.factory.spans for end in span for x in variables_of(end))
        candidates = {*named, *(event for pair, _ in stated for event in pair)} - {ORIGIN}
        events = sorted(x for x in candidates if problem.variables[x].domain.kind is Kind.INTEGER)
        self.network = GapNetwork([ORIGIN, *events])
        for event in events:
            self.network.restrict((ORIGIN, event), problem.variables[event].domain.codes)
        for pair, allowed in stated:
            self.network.restrict(pair, allowed)

    def _read(self, constraint: ProblemConstraint) -> Relations:
        if constraint.penalty is None:
            return self._implied(constraint.term, 0)
        semiring = self._problem.semiring
        self.complete &= not semiring.accumulates
        tolerance = semiring.tolerance(constraint.penalty, self._problem.cut)
        if tolerance == math.inf or (constraint.flat and tolerance >= 1):
            return {}
        return self._implied(constraint.term, int(tolerance))

    def _implied(self, term: Term, tolerance: int) -> Relations:
        if term.op is Op.AND:
            relations: Relations = {}
            for part in term.args:
                for pair, allowed in self._implied(part, tolerance).items():
                    relations[pair] = relations.get(pair, ANY_GAP) & allowed
            return relations
        if term.op is Op.OR:
            options = [self._implied(part, tolerance) for part in term.args]
            self.complete &= len({pair for option in options for pair in option}) <= 1
            shared = [pair for pair in options[0] if all(pair in option for option in options)]
            return {pair: reduce(or_, (option[pair] for option in options)) for pair in shared}
        if term.op in COMPARISONS:
            return self._difference(term.args, _excesses(term.op, tolerance))
        if term.op is Op.IN:
            return self._difference(term.args, ANY_GAP if tolerance else term.members)
        self.complete = False
        return {}

    def _difference(self, sides: tuple[Term, ...], allowed: Ranges) -> Relations:
        """What it says that the first side, less the second if there is one, is in `allowed`."""
        weights: Counter[int] = Counter()
        linear = all(map(_add_weights, sides, (1, -1), (weights, weights)))
        constant = weights.pop(ORIGIN, 0)
        events = {weight: event for event, weight in weights.items() if weight}
        used = sorted(weight for weight in weights.values() if weight)
        # A range that is open at one end would close if it were shifted by a huge constant.
        reach = abs(constant) + sum(max(-side.low, side.high) for side in sides)
        if not linear or used not in ([1], [-1], [-1, 1]) or reach > INT_MAX // 4:
            self.complete = False
            return {}
        a, b, gaps = events.get(-1, ORIGIN), events.get(1, ORIGIN), allowed.shifted(-constant)
        return {(a, b): gaps & ANY_GAP} if a < b else {(b, a): negated(gaps) & ANY_GAP}


def _excesses(op: Op, tolerance: int) -> Ranges:
    """By how much the left side may exceed the right."""
    if op is Op.EQUAL:
        return Ranges.between(-tolerance, tolerance)
    if op is Op.NOT_EQUAL:
        return ANY_GAP if tolerance else Ranges.of([0]).complement()
    return Ranges.between(-INT_MAX, tolerance - (op is Op.LESS))


def _add_weights(term: Term, factor: int, weights: Counter[int]) -> bool:
    """False unless the term is linear in whole numbers. Constants gather under `ORIGIN`."""
    if term.kind is not Kind.INTEGER:
        return False
    if term.op is Op.SUM:
        parts = zip(term.args, term.coefficients, strict=True)
        return all(_add_weights(part, factor * weight, weights) for part, weight in parts)
    if term.op is Op.VAR:
        weights[term.variable] += factor
    elif term.op is Op.CONST:
        weights[ORIGIN] += factor * term.low
    return term.op in (Op.VAR, Op.CONST)
