"""Which limits of a linear model hold its best solution back, and what one more unit is worth."""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction

from holgura.base.messages import Message
from holgura.engines.linear.exact import Optimum, Programme
from holgura.engines.linear.forms import Number
from holgura.engines.linear.model import NO_SOURCE, TooLargeError
from holgura.engines.linear.translation.translator import Translator
from holgura.explain.budget import Budget
from holgura.language.evaluation.evaluate import UndefinedError, valuation, value_or_range
from holgura.language.problem import Problem, ProblemConstraint
from holgura.language.real_terms import exact_value
from holgura.language.terms import Op, Term
from holgura.model import Settings
from holgura.solving.solutions import Solution

MOST_ENTRIES = 100_000
MOST_LIMITS = 200
# Reals that differ by less than this share of their size count as equal.
TOLERANCE = 1e-9
# No one limit gets more of the time than this.
LARGEST_SHARE = 0.25


@dataclass(frozen=True, slots=True)
class BindingLimit:
    """A hard constraint that the solution meets with nothing to spare, or that holds it back.

    `worth` is how much the best solution improves when the limit gives way by one unit, or when
    the number of an equation rises by one. It is None if time ran out, or if nothing then solves
    the model. It counts in the first objective, or in the valuation if there is no objective.
    """

    constraint: ProblemConstraint
    spare: float
    worth: float | None

    def words(self) -> str:
        if self.worth is None:
            return Message("met exactly")
        if not self.worth:
            return Message("one unit of slack would gain nothing")
        amount = f"{abs(self.worth):.15g}"
        if self.constraint.term.op is not Op.EQUAL:
            return Message("one unit of slack would gain {amount}", amount=amount)
        if self.worth > 0:
            return Message("one unit more would gain {amount}", amount=amount)
        return Message("one unit more would lose {amount}", amount=amount)


def binding_limits(
    problem: Problem, codes: Sequence[int], budget: Budget | None = None
) -> list[BindingLimit]:
    """The most valuable first. Empty unless the model is linear and this solution is its best.

    Each worth comes from solving again. The dual values of the relaxation only choose the order,
    and spare the runs that can gain nothing.
    """
    budget = budget or Budget()
    if not problem.objectives and problem.semiring.name != "weighted":
        return []
    if not problem.semiring.is_numeric:
        return []
    spares = {at: _spare(each, codes) for at, each in enumerate(problem.constraints)}
    limits = {at: spare for at, spare in spares.items() if spare is not None}
    relaxed = _relaxed(problem, budget) if limits else None
    best = None if relaxed is None else _best(problem, budget.share(0.5))
    if relaxed is None or best is None or not _is_as_good(problem, codes, best):
        return []
    bound, prices = relaxed
    value = _criterion(problem, best)
    is_tight = _are_close(float(bound), value)
    candidates = [
        at for at, spare in limits.items() if not spare or (at in prices and not is_tight)
    ]
    candidates.sort(key=lambda at: -prices.get(at, 0))
    found = []
    for at in candidates[:MOST_LIMITS]:
        worth: float | None = 0.0
        if at in prices or not is_tight:
            eased = (
                None if budget.spent else _best(_eased(problem, at), budget.share(LARGEST_SHARE))
            )
            worth = None if eased is None else _gain(value, _criterion(problem, eased))
        if worth or not limits[at]:
            found.append(BindingLimit(problem.constraints[at], limits[at], worth))
    return sorted(found, key=lambda each: (each.worth is None, -abs(each.worth or 0)))


def _spare(constraint: ProblemConstraint, codes: Sequence[int]) -> float | None:
    """None for what is no limit on a total, such as an equation that picks one of several."""
    term = constraint.term
    if constraint.penalty is not None or term.op not in (Op.AT_MOST, Op.EQUAL):
        return None
    numbers = [each for each in map(exact_value, term.args) if each is not None]
    if term.op is Op.EQUAL and (not numbers or numbers[0] <= 1 or len(constraint.scope) < 2):
        return None
    try:
        left, right = (float(value_or_range(each, codes)) for each in term.args)
    except UndefinedError:
        return None
    return 0.0 if _are_close(left, right) else right - left


def _relaxed(problem: Problem, budget: Budget) -> tuple[Number, dict[int, Number]] | None:
    """The relaxation's optimum, and the size of each constraint's dual value if it has one."""
    with suppress(TooLargeError, RecursionError, OverflowError, TimeoutError):
        translator = Translator(problem)
        model = translator.model
        for _ in translator.steps():
            budget.insist()
            if model.entries > MOST_ENTRIES or not model.complete:
                return None
        cost = model.criteria[bool(problem.objectives)]
        # An objective that only breaks the ties of the valuation has no prices of its own.
        if not cost.terms or (problem.objectives and model.criteria[0].terms):
            return None
        found = Programme(model.rows, model.lows, model.highs, budget.insist).minimise(cost)
        if isinstance(found, Optimum) and not isinstance(found.bound, float):
            prices = {
                model.rows[at].source: max(price, -price) for at, price in found.prices.items()
            }
            prices.pop(NO_SOURCE, None)
            return found.bound, prices
    return None


def _best(problem: Problem, budget: Budget) -> Solution | None:
    first = replace(problem, objectives=problem.objectives[:1], interest=())
    result = budget.solve(first, Settings())
    return result.solutions[-1] if result.status == "optimal" else None


def _criterion(problem: Problem, solution: Solution) -> float:
    """Signed so that less is better."""
    if not problem.objectives:
        return float(problem.semiring.valuation_loss(Fraction(solution.valuation)))
    return float(solution.objectives[0]) * (-1 if problem.objectives[0].maximize else 1)


def _is_as_good(problem: Problem, codes: Sequence[int], best: Solution) -> bool:
    if problem.objectives:
        own = value_or_range(problem.objectives[0].term, codes)
        return math.isclose(float(own), float(best.objectives[0]), rel_tol=1e-5, abs_tol=1e-5)
    level = valuation(problem, codes)
    return level is not None and math.isclose(level, best.valuation, rel_tol=1e-5, abs_tol=1e-5)


def _eased(problem: Problem, at: int) -> Problem:
    factory, constraint = problem.factory, problem.constraints[at]
    left, right = constraint.term.args

    def raised(term: Term) -> Term:
        return factory.sum((term, factory.number(1)))

    if constraint.term.op is Op.AT_MOST:
        term = factory.compare("<=", left, raised(right))
    else:
        term = factory.compare(
            "=", *((raised(left), right) if left.constant else (left, raised(right)))
        )
    constraints = [*problem.constraints]
    constraints[at] = constraint.replaced(term=term)
    return replace(problem, constraints=constraints)


def _gain(before: float, after: float) -> float:
    """Rounded to the digits that the two values can vouch for."""
    if _are_close(before, after):
        return 0.0
    return float(f"{before - after:.7g}") if (before - after) % 1 else before - after


def _are_close(a: float, b: float) -> bool:
    if a.is_integer() and b.is_integer():
        return a == b
    return math.isclose(a, b, rel_tol=TOLERANCE, abs_tol=TOLERANCE)
