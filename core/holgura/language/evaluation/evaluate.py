"""The exact evaluator. It shares only the terms with the engines, so it can referee them.

With reals an assignment is a box. A hard constraint then holds unless the box refutes it, and a
soft one has its worst violation over the box, rounded up to a decimal.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from holgura.language.evaluation.box_evaluator import UNDEFINED, BoxEvaluator, Outcome
from holgura.language.evaluation.enclosures import Enclosure
from holgura.language.evaluation.whole import UndefinedError as UndefinedError
from holgura.language.evaluation.whole import (
    maybe_unmet,
    tally,
    whole_value,
    whole_violation,
)
from holgura.language.payloads import level_in_units
from holgura.language.problem import Problem, ProblemConstraint
from holgura.language.terms import Kind, Op, Term
from holgura.model.decimals import decimal_above
from holgura.model.intervals import Interval
from holgura.model.semirings import Level, Violation, Weighted


@dataclass(frozen=True, slots=True)
class Assessment:
    """How one constraint fares. A table has a level but no violation."""

    constraint: ProblemConstraint
    violation: Violation | None
    level: Level


def value(term: Term, codes: Sequence[int]) -> int:
    """Raises `UndefinedError`; a condition never does."""
    return int(_range(term, codes).low) if term.has_reals else whole_value(term, codes)


def violation(term: Term, codes: Sequence[int]) -> Violation:
    if term.has_reals:
        return _real_violation(term, codes, hard=False, flat=False)
    return whole_violation(term, codes)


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
    if (unmet := maybe_unmet(problem.constraints, codes)) is None:
        return None
    total = problem.semiring.combine(_levels(problem, unmet, codes))
    return total if problem.semiring.accepts(total, problem.cut) else None


def _levels(
    problem: Problem, constraints: Sequence[ProblemConstraint], codes: Sequence[int]
) -> Iterator[Level]:
    worst_only = problem.semiring.is_numeric and not problem.semiring.accumulates
    tables, groups = tally(constraints, codes, worst_only)
    adds = isinstance(problem.semiring, Weighted)
    for places, amounts in tables.items():
        if adds and min(amounts) >= 0:
            yield level_in_units(sum(amounts), places)
        else:
            levels = {each: level_in_units(each, places) for each in set(amounts)}
            yield from map(levels.__getitem__, amounts)
    for constraint, count in groups:
        level = assess(problem, constraint, codes).level
        yield from [level * count] if adds else [level] * count
