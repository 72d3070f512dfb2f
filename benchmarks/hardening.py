"""Restates a problem with hard constraints and one objective, which is what the peers take.

A fuzzy problem gets one more variable, the loss: the distance from the best valuation, in whole
units. Each soft constraint may bend as far as the loss allows, so the least loss is the max-min.
When the goal is not the best, the loss is the constant that the cut gives.
A weighted problem minimises the sum of its penalties times their violations.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import product

from holgura.base.errors import FormulaError
from holgura.language.problem import Problem, ProblemConstraint
from holgura.language.ranges import Ranges
from holgura.language.terms import GLOBALS, Kind, Op, Term
from holgura.presolve.violation_terms import violation_term
from outcomes import NotRunError

MAX_TABLE_ROWS = 200_000


@dataclass(frozen=True, slots=True)
class HardProblem:
    """The first `original_count` variables are the problem's own. `cost` is to be minimised.

    Each key of `distinct` counts the different values of its items, which a peer may do natively.
    """

    domains: Sequence[Ranges]
    original_count: int
    constraints: Sequence[Term]
    cost: Term | None
    counting: bool
    distinct: Mapping[Term, Sequence[Term]]


def harden(problem: Problem) -> HardProblem:
    if problem.semiring.name == "weighted" and problem.model.settings.goal == "best":
        return _summed(problem)
    if problem.semiring.accumulates:
        raise NotRunError(f"the {problem.semiring.name} semiring has no translation")
    return _Hardener(problem).result()


def _summed(problem: Problem) -> HardProblem:
    terms = [each.term for each in problem.constraints]
    if problem.objectives or problem.cut is not None or any(x.op is Op.LEVELS for x in terms):
        raise NotRunError("a weighted model with an objective, a cut or levels has no translation")
    make, hard, amounts, penalties = problem.factory, [], [], []
    for each in problem.constraints:
        if each.penalty is None:
            hard.append(each.term)
            continue
        try:
            finite, amount = violation_term(make, each.term)
        except FormulaError as error:
            raise NotRunError(str(error)) from None
        if not each.flat:
            hard.append(finite)
        amounts.append(make.negation(each.term) if each.flat else amount)
        penalties.append(each.penalty)
    scale = math.lcm(*(each.denominator for each in penalties))
    cost = make.sum(amounts, [int(each * scale) for each in penalties])
    domains = [variable.domain.codes for variable in problem.variables]
    return HardProblem(
        domains, len(domains), [x for x in hard if x is not make.true], cost, False, {}
    )


class _Hardener:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.make = problem.factory
        self.distinct: dict[Term, Sequence[Term]] = {}
        self.goal = problem.model.settings.goal
        self.domains = [variable.domain.codes for variable in problem.variables]
        steps = [step for each in problem.constraints for step in self._steps(each)]
        self.scale = math.lcm(*(step.denominator for step in steps))
        most = min(self.scale - 1, math.floor((1 - (problem.cut or 0)) * self.scale))
        bends = self.goal == "best" and most > 0
        self.loss = self._new_variable(most) if bends else self.make.number(most)

    def result(self) -> HardProblem:
        problem, counting = self.problem, self.goal in ("all", "count")
        if counting and problem.interest:
            raise NotRunError("counting over variables of interest has no translation")
        if any(objective.term.partial for objective in problem.objectives):
            raise NotRunError("an objective that may be undefined has no translation")
        constraints = [term for each in problem.constraints for term in self._hard(each)]
        cost = self._cost() if self.goal == "best" else None
        return HardProblem(
            self.domains, len(problem.variables), constraints, cost, counting, self.distinct
        )

    @staticmethod
    def _steps(constraint: ProblemConstraint) -> list[Fraction]:
        if constraint.term.op is Op.LEVELS:
            table = constraint.term.levels
            return [x for x in (table.default, *table.rows.values()) if isinstance(x, Fraction)]
        return [constraint.penalty] if constraint.penalty else []

    def _new_variable(self, high: int) -> Term:
        self.domains.append(Ranges.between(0, high))
        return self.make.make(Op.VAR, (), len(self.domains) - 1, Kind.INTEGER, (0, high))

    def _cost(self) -> Term | None:
        """Each objective outweighs the whole range of those after it."""
        terms, weights, weight = [], [], 1
        for objective in reversed(self.problem.objectives):
            terms.append(objective.term)
            weights.append(-weight if objective.maximize else weight)
            weight *= objective.term.high - objective.term.low + 1
        if not self.loss.constant:
            terms.append(self.loss)
            weights.append(weight)
        return self.make.sum(terms, weights) if terms else None

    def _hard(self, constraint: ProblemConstraint) -> list[Term]:
        term = constraint.term
        if term.op is Op.LEVELS:
            return self._valued_table(term)
        if constraint.penalty is None or constraint.penalty * self.scale > self.loss.high:
            return [term]
        step = int(constraint.penalty * self.scale)
        return [self._flat(term, step) if constraint.flat else self._bent(term, step)]

    def _affordable(self, violation: Term, step: int) -> Term:
        return self.make.compare("<=", self.make.sum([violation], [step]), self.loss)

    def _flat(self, term: Term, step: int) -> Term:
        return self.make.any_of([term, self._affordable(self.make.number(1), step)])

    def _bent(self, term: Term, step: int) -> Term:
        """The condition that `step` times the term's violation is at most the loss."""
        make, op, args = self.make, term.op, term.args
        if op in (Op.AND, Op.OR):
            parts = [self._bent(arg, step) for arg in args]
            return make.all_of(parts) if op is Op.AND else make.any_of(parts)
        if op is Op.BROKEN:
            finite = term.violation != math.inf
            return self._affordable(make.number(int(term.violation)), step) if finite else term
        if any(arg.partial for arg in args):
            raise NotRunError("a soft constraint that may be undefined has no translation")
        if op in (Op.LESS, Op.AT_MOST):
            excess = make.sum([*args, make.number(int(op is Op.LESS))], [1, -1, 1])
            return self._affordable(excess, step)
        if op is Op.EQUAL and args[0].kind is not Kind.NAME:
            sides = [make.sum(args, signs) for signs in ([1, -1], [-1, 1])]
            return make.all_of([self._affordable(side, step) for side in sides])
        if op is Op.ALLDIFFERENT:
            distinct = make.sum(
                [
                    make.any_of([make.compare("=", x, make.constant(code, x.kind)) for x in args])
                    for code in range(min(x.low for x in args), max(x.high for x in args) + 1)
                ]
            )
            self.distinct[distinct] = args
            return self._affordable(make.sum([make.number(len(args)), distinct], [1, -1]), step)
        if op in GLOBALS or op is Op.CHOICE:
            raise NotRunError(f"a soft {op.name} has no translation")
        return self._flat(term, step)

    def _valued_table(self, term: Term) -> list[Term]:
        """The tuples within the cut; if the loss varies, each with its own in one more column."""
        table, scope = term.levels, term.args
        spans = [range(arg.low, arg.high + 1) for arg in scope]
        if table.default > 0 and math.prod(map(len, spans)) > MAX_TABLE_ROWS:
            raise NotRunError("a table's default covers too many tuples to list")
        tuples = product(*spans) if table.default > 0 else table.rows
        losses = {row: int((1 - table.rows.get(row, table.default)) * self.scale) for row in tuples}
        allowed = {row: loss for row, loss in losses.items() if loss <= self.loss.high}
        if not allowed:
            return [self.make.false]
        if self.loss.constant:
            return [self.make.make(Op.TABLE, scope, tuple(allowed), Kind.TRUTH)]
        own_loss = self._new_variable(self.loss.high)
        rows = tuple((*row, loss) for row, loss in allowed.items())
        listed = self.make.make(Op.TABLE, (*scope, own_loss), rows, Kind.TRUTH)
        return [listed, self.make.compare("<=", own_loss, self.loss)]
