"""Divides a problem into its discrete part, for the kernel, and its real part, for the graph."""

import math
import sys
from collections.abc import Callable
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import reduce

from holgura.base.errors import ModelError, Place
from holgura.base.messages import Message
from holgura.engines.intervals.compile.real_expressions import (
    BOUNDLESS,
    FALSE,
    TRUE,
    Input,
    RealExpressions,
)
from holgura.engines.intervals.compile.real_forms import Form
from holgura.engines.intervals.compile.real_losses import RealLosses
from holgura.engines.intervals.compile.root_bounds import root_bounds
from holgura.engines.intervals.graph import Operation
from holgura.engines.intervals.plan import Plan
from holgura.language.collections import ValueSet
from holgura.language.evaluation.enclosures import ONE, Enclosure
from holgura.language.expansion.real_domains import RealDomain
from holgura.language.problem import Problem, ProblemConstraint
from holgura.language.ranges import Ranges
from holgura.language.terms import Kind, Op, Term
from holgura.model.intervals import Interval, float_above
from holgura.presolve.violation_ranges import is_distance


@dataclass(frozen=True)
class RealParts:
    """`conditions` are the constraints that `discrete` lacks, and those of the real domains."""

    problem: Problem
    losses: RealLosses
    discrete: Problem
    conditions: list[ProblemConstraint]


@dataclass(frozen=True)
class RealProgram(RealParts):
    """`steps` has for each criterion the least difference between two of its values, or 0 if they
    can be arbitrarily close.
    """

    plan: Plan
    domains: list[Interval]
    inputs: list[Input]
    steps: list[Fraction]


def split_reals(problem: Problem) -> RealParts:
    conditions = [each for each in problem.constraints if each.term.has_reals]
    for at, variable in enumerate(problem.variables):
        if isinstance(variable.domain, RealDomain):
            ends = variable.domain.conditions(problem.factory, problem.variable_term(at))
            conditions += (ProblemConstraint(end, -1) for end in ends)
    return RealParts(problem, RealLosses(problem), discrete_part(problem), conditions)


def compile_reals(parts: RealParts, checkpoint: Callable[[], None]) -> RealProgram:
    problem, losses, conditions = parts.problem, parts.losses, parts.conditions
    expressions = RealExpressions(problem, checkpoint)
    bounds = root_bounds(problem, checkpoint)
    domains = [
        _within(each.domain.hull, bounds.get(at))
        for at, each in enumerate(problem.variables)
        if isinstance(each.domain, RealDomain)
    ]
    try:
        plan = _plan(problem, conditions, expressions, losses)
    except RecursionError:
        raise ModelError(
            Message("a real formula is nested too deeply"), Place("constraints")
        ) from None
    denominator = expressions.whole_numbers.denominator
    soft = [each for each in conditions if each.penalty]
    grain = math.lcm(*(1 if each.flat else denominator(each.term) for each in soft))
    grains = [0 if losses.multiplies else grain * _finest_level(problem)]
    grains += (denominator(each.term) for each in problem.objectives)
    steps = [Fraction(1, each) if each else Fraction(0) for each in grains]
    discrete, inputs = parts.discrete, list(expressions.inputs)
    return RealProgram(problem, losses, discrete, conditions, plan, domains, inputs, steps)


def _within(hull: Interval, bound: Fraction | None) -> Interval:
    """If nothing is within the bound there is no solution, and any one point will show that."""
    size = math.inf if bound is None else float_above(bound)
    return Interval(*(min(max(end, hull.low), hull.high) for end in (-size, size)))


def discrete_part(problem: Problem) -> Problem:
    """The constraints with no reals. Each real variable stays in its place, fixed at 0."""
    zero = ValueSet(Kind.INTEGER, Ranges.between(0, 0))
    variables = [
        replace(each, domain=zero) if each.domain.kind is Kind.REAL else each
        for each in problem.variables
    ]
    whole = [each for each in problem.constraints if not each.term.has_reals]
    return replace(problem, variables=variables, constraints=whole, objectives=[], interest=())


def _finest_level(problem: Problem) -> int:
    numbers: list[object] = [each.penalty for each in problem.constraints]
    for table in {each.term.levels for each in problem.constraints if each.term.op is Op.LEVELS}:
        numbers += table.distinct()
    return math.lcm(*{each.denominator for each in numbers if isinstance(each, Fraction)})


def _plan(
    problem: Problem,
    conditions: list[ProblemConstraint],
    expressions: RealExpressions,
    losses: RealLosses,
) -> Plan:
    algebra, drops = expressions.algebra, []
    for each in conditions:
        if each.penalty is None:
            expressions.require(each.term)
            continue
        term = each.term
        amount = (
            TRUE - expressions.truth(term) if each.flat else _violation(expressions, term, True)
        )
        drops.append(amount.times(Enclosure.of(each.penalty * losses.scale)))
    criteria = [_loss(expressions, drops, losses)]
    for objective in problem.objectives:
        criteria.append(
            expressions.number(objective.term).times(-ONE if objective.maximize else ONE)
        )
    algebra.plan.criteria += map(algebra.node, criteria)
    expressions.tests.finish()
    return algebra.plan.tidied()


def _loss(expressions: RealExpressions, drops: list[Form], losses: RealLosses) -> Form:
    if losses.adds:
        return Form.combination((ONE, drop) for drop in drops)
    top = Form.number(losses.scale)
    for drop in drops:
        expressions.tests.require_sign("<", drop - top)
    if losses.multiplies:
        return FALSE - reduce(expressions.algebra.product, [top - drop for drop in drops] or [top])
    return expressions.extreme(Operation.MAX, drops or [FALSE])


def _violation(expressions: RealExpressions, term: Term, needed: bool) -> Form:
    """If it is `needed`, it is required to be finite."""
    op, args = term.op, term.args
    if op is Op.AND and term.has_reals:
        return expressions.extreme(
            Operation.MAX, [_violation(expressions, x, needed) for x in args]
        )
    if op in (Op.EQUAL, Op.NOT_EQUAL, Op.LESS, Op.AT_MOST, Op.IN) and term.has_reals:
        return _distance(expressions, term, needed)
    if term.constant:
        amount = (
            FALSE
            if term.low
            else BOUNDLESS
            if term.violation == math.inf
            else Form.number(Fraction(term.violation))
        )
    elif not term.has_reals:
        amount = expressions.input(term, is_violation=True)
    elif op is Op.OR:
        amount = expressions.extreme(
            Operation.MIN, [_violation(expressions, x, False) for x in args]
        )
    elif op is Op.CHOICE:
        branches = (_violation(expressions, branch, False) for branch in args[1:])
        amount = expressions.choose(expressions.truth(args[0]), *branches)
    else:
        return TRUE - expressions.truth(term)
    if needed and _may_be_boundless(term):
        expressions.tests.require_sign("<", amount - Form({}, Enclosure.of(sys.float_info.max)))
    return amount


def _may_be_boundless(term: Term) -> bool:
    if term.op in (Op.AND, Op.OR, Op.CHOICE):
        return any(map(_may_be_boundless, term.args))
    return not term.has_reals or any(arg.partial for arg in term.args)


def _distance(expressions: RealExpressions, atom: Term, needed: bool) -> Form:
    sides = [expressions.compile(arg, needed=needed) for arg in atom.args]
    if not is_distance(atom):
        amount = TRUE - expressions.truth(atom)
    elif atom.op is Op.EQUAL:
        amount = expressions.absolute(sides[0].form - sides[1].form)
    else:
        stepped = atom.op is Op.LESS and all(arg.kind is not Kind.REAL for arg in atom.args)
        gap = sides[0].form - sides[1].form + Form.number(stepped)
        amount = expressions.extreme(Operation.MAX, [gap, FALSE])
    return expressions.choose(expressions.all_of([x.defined for x in sides]), amount, BOUNDLESS)
