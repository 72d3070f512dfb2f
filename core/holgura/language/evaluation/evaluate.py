"""The exact evaluator. It shares no code with the engines, so it can explain and referee them.

With reals an assignment is a box. A hard constraint then holds unless the box refutes it, and a
soft one has its worst violation over the box, rounded up to a decimal.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from holgura.language.evaluation.box_evaluator import UNDEFINED, BoxEvaluator, Outcome
from holgura.language.evaluation.enclosures import Enclosure
from holgura.language.evaluation.measures import MEASURES
from holgura.language.integers import quotient, remainder
from holgura.language.problem import Problem, ProblemConstraint
from holgura.language.terms import COMPARISONS, Kind, Op, Term
from holgura.model.decimals import decimal_above
from holgura.model.intervals import Interval
from holgura.model.semirings import Level, Violation


class UndefinedError(Exception):
    """A division by zero, a negative power or an index out of range."""


@dataclass(frozen=True, slots=True)
class Assessment:
    """How one constraint fares. A table has a level but no violation."""

    constraint: ProblemConstraint
    violation: Violation | None
    level: Level


def value(term: Term, codes: Sequence[int]) -> int:
    """Raises `UndefinedError`; a condition never does."""
    op, args = term.op, term.args
    if term.has_reals:
        return int(_range(term, codes).low)
    if op is Op.VAR:
        return codes[term.variable]
    if op is Op.CONST:
        return term.low
    if op is Op.SUM:
        return sum(k * value(arg, codes) for k, arg in zip(term.coefficients, args, strict=True))
    if op is Op.CHOICE:
        return value(args[1 if value(args[0], codes) else 2], codes)
    if op is Op.ELEMENT:
        position = value(args[0], codes)
        if not 0 <= position < len(args) - 1:
            raise UndefinedError
        return value(args[position + 1], codes)
    if op is Op.UNDEFINED:
        raise UndefinedError
    if term.kind is Kind.TRUTH:
        return int(violation(term, codes) == 0)
    return _arithmetic(op, [value(arg, codes) for arg in args])


def _arithmetic(op: Op, operands: list[int]) -> int:
    if op is Op.ABS:
        return abs(operands[0])
    if op in (Op.MIN, Op.MAX):
        return min(operands) if op is Op.MIN else max(operands)
    a, b = operands
    if op is Op.MUL:
        return a * b
    if b < 0 if op is Op.POW else b == 0:
        raise UndefinedError
    if op is Op.POW:
        return int(a**b)
    return quotient(a, b) if op is Op.DIV else remainder(a, b)


def violation(term: Term, codes: Sequence[int]) -> Violation:
    op, args = term.op, term.args
    if term.has_reals:
        return _real_violation(term, codes, hard=False, flat=False)
    if op is Op.AND:
        return max(violation(arg, codes) for arg in args)
    if op is Op.OR:
        return min(violation(arg, codes) for arg in args)
    if op is Op.NOT:
        return value(args[0], codes)
    if op is Op.XOR:
        return int(value(args[0], codes) == value(args[1], codes))
    if op is Op.CHOICE:
        return violation(args[1 if value(args[0], codes) else 2], codes)
    if op is Op.BROKEN:
        return term.violation
    try:
        if op in COMPARISONS:
            return _distance(term, value(args[0], codes), value(args[1], codes))
        if op is Op.IN:
            return int(value(args[0], codes) not in term.members)
        if op in MEASURES:
            return MEASURES[op]([value(arg, codes) for arg in args], term.payload)
    except UndefinedError:
        return math.inf
    return 1 - value(term, codes)


def _distance(term: Term, a: int, b: int) -> int:
    if term.op is Op.EQUAL:
        return int(a != b) if term.args[0].kind is Kind.NAME else abs(a - b)
    if term.op is Op.NOT_EQUAL:
        return int(a == b)
    return max(0, a - b + (term.op is Op.LESS))


def box_evaluator(
    codes: Sequence[int],
    exact: Mapping[int, Enclosure] | None = None,
    *,
    trusts_equations: bool = False,
) -> BoxEvaluator:
    """`exact` gives real variables other ranges than their codes do."""

    def leaf(term: Term) -> Outcome:
        if term.kind is not Kind.REAL:
            try:
                return Outcome(Enclosure.of(value(term, codes)))
            except UndefinedError:
                return UNDEFINED
        if exact is not None:
            return Outcome(exact[term.variable])
        return Outcome(Enclosure.of(*Interval.from_code(codes[term.variable])))

    return BoxEvaluator(
        leaf, lambda term: Enclosure.of(violation(term, codes)), trusts_equations=trusts_equations
    )


def _range(term: Term, codes: Sequence[int]) -> Enclosure:
    outcome = box_evaluator(codes, trusts_equations=True).outcome(term)
    if not outcome.defined.high:
        raise UndefinedError
    return outcome.values


def _real_violation(term: Term, codes: Sequence[int], *, hard: bool, flat: bool) -> Violation:
    box = box_evaluator(codes, trusts_equations=not hard)
    if not hard and not flat:
        return decimal_above(box.violation(term).high)
    if box.truth(term).high if hard else box.truth(term).low:
        return 0
    # A strict comparison of equal sides is false, yet at no distance.
    return decimal_above(box.violation(term).low) or 1 if hard else 1


def assess(problem: Problem, constraint: ProblemConstraint, codes: Sequence[int]) -> Assessment:
    term = constraint.term
    if term.op is Op.LEVELS:
        try:
            row = tuple(value(arg, codes) for arg in term.args)
        except UndefinedError:
            return Assessment(constraint, None, problem.semiring.worst)
        return Assessment(constraint, None, term.levels.level_of(row))
    if term.has_reals:
        amount = _real_violation(term, codes, hard=constraint.penalty is None, flat=constraint.flat)
    else:
        amount = violation(term, codes)
    if constraint.flat and amount:
        amount = 1
    return Assessment(constraint, amount, problem.semiring.level(amount, constraint.penalty))


def assess_all(problem: Problem, codes: Sequence[int]) -> list[Assessment]:
    return [assess(problem, constraint, codes) for constraint in problem.constraints]


def objective_values(problem: Problem, codes: Sequence[int]) -> tuple[int | Interval, ...]:
    return tuple(value_or_range(objective.term, codes) for objective in problem.objectives)


def value_or_range(term: Term, codes: Sequence[int]) -> int | Interval:
    """Raises `UndefinedError`."""
    if not term.has_reals:
        return value(term, codes)
    reach = _range(term, codes)
    return Interval.around(reach.low, reach.high)


def valuation(problem: Problem, codes: Sequence[int]) -> Level | None:
    """None where the assignment is no solution: below the cut, or an objective is undefined."""
    try:
        objective_values(problem, codes)
    except UndefinedError:
        return None
    total = problem.semiring.combine(each.level for each in assess_all(problem, codes))
    return total if problem.semiring.accepts(total, problem.cut) else None
