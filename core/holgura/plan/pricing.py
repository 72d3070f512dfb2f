"""The problem of a replan: the model's own, with the locked cells fixed and a price on each change.

The derived problem is an ordinary one, so every engine applies.
How the price enters depends on what the model counts:

| The model has | The replan minimises |
| --- | --- |
| costs, and no cut | the cost plus the price of the changes; then the objectives |
| other soft rules | the loss of valuation plus that price, along the front of the two |
| only objectives | the first objective plus that price; then the others |
| neither | the number of changes |
"""

from collections.abc import Collection, Mapping
from dataclasses import replace
from fractions import Fraction

from holgura.explain.nearest import differs, pinned, takes_pin
from holgura.language.problem import Problem, ProblemConstraint, ProblemObjective
from holgura.language.ranges import Ranges
from holgura.language.terms import Term
from holgura.model import Constraint, Objective
from holgura.model.plan import PlanValue
from holgura.plan.draft import Draft


def moved(before: Draft, head: int, value: PlanValue) -> Term:
    codes = before.cells.codes_of(head, value)
    assert codes is not None
    return differs(before.problem, head, codes)


def past_bounds(before: Draft, held: Collection[int]) -> dict[int, Term]:
    """That a cell does not move to a time before its array's earliest, though it may stay there."""
    problem, bounds, allowed = before.problem, {}, {}
    for head, key in before.cells.keys.items() if before.plan.not_before else ():
        first = before.cells.codes_of(head, before.plan.not_before.get(key[0]))
        if first is not None and head not in held and not problem.variables[head].whole:
            if key[0] not in allowed:
                domain = problem.variables[head].domain
                order, later = domain.typed_order, Ranges.between(first[0], domain.codes.high)
                later = Ranges.of(order[order.index(first[0]) :]) if order else later
                idle = before.cells.codes_of(head, before.cells.idle(head))
                allowed[key[0]] = later | Ranges.of(idle or ())
            own = Ranges.of([before.codes[head]] * (head in before.values))
            bounds[head] = problem.factory.member(
                problem.variable_term(head), allowed[key[0]] | own
            )
    return bounds


def with_rules(
    problem: Problem, terms: Mapping[int, Term], penalty: Fraction | None = None
) -> Problem:
    """The problem with one more family, which has a member for each of these cells."""
    model, source = problem.model, len(problem.model.constraints)
    members = [ProblemConstraint(term, source, "", penalty, flat=True) for term in terms.values()]
    model = replace(model, constraints=[*model.constraints, Constraint(name="plan")])
    return replace(problem, model=model, constraints=[*problem.constraints, *members])


def priced_problem(
    before: Draft, problem: Problem, held: Mapping[int, PlanValue], price: Fraction
) -> tuple[Problem, bool]:
    """Of the draft's problem or a part of it; and whether it is to be solved for its front."""
    problem = with_rules(problem, past_bounds(before, held))
    model, factory = problem.model, problem.factory
    free = sorted(before.values.keys() - held.keys() - before.cells.helpers)
    moves = {h: moved(before, h, before.values[h]) for h in free if takes_pin(problem, h)}
    pins = {before.cells.name(head): value for head, value in held.items()}
    question = replace(pinned(problem, pins), interest=())
    is_soft = bool(before.cells.prices)
    adds_up = problem.semiring.name == "weighted" and problem.cut is None
    if is_soft and adds_up and price:
        keeping = {head: factory.negation(move) for head, move in moves.items()}
        return with_rules(question, keeping, price), False
    count = factory.sum(list(moves.values()))
    objectives = [*problem.objectives, ProblemObjective(count, False, len(model.objectives))]
    if not is_soft and price and problem.objectives and not problem.real_variables:
        first, sign = objectives[0], -1 if objectives[0].maximize else 1
        priced = factory.sum([first.term, count], [price.denominator, sign * price.numerator])
        objectives[0] = replace(first, term=priced)
    model = replace(model, objectives=[*model.objectives, Objective("minimize", "changes")])
    seeks_front = is_soft and bool(price) and not problem.has_reals
    return replace(question, model=model, objectives=objectives), seeks_front
