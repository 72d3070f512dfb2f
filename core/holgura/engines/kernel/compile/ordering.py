"""Which variables the search decides, in which tiers, and what it knows about them at the start."""

from collections.abc import Collection, Sequence
from fractions import Fraction

from holgura.engines.kernel.choice import Choice
from holgura.engines.kernel.compile.program import Program
from holgura.engines.kernel.compile.relations import View
from holgura.engines.kernel.given_order import ordered_variables
from holgura.language.problem import Problem
from holgura.language.terms import Kind, variables_of
from holgura.model.settings import Branching
from holgura.presolve.counts import degrees


def kernel_rule(branching: Branching) -> str:
    return branching if branching in ("dom-wdeg", "first-fail") else "listed"


def static_order(problem: Problem, branching: Branching) -> list[int]:
    """Most constraints first, with ties broken by the penalties of the soft ones; or as given."""
    variables = range(len(problem.variables))
    if branching not in ("most-constraints", "average", "highest", "soft"):
        return list(variables)
    penalties: list[list[Fraction]] = [[] for _ in variables]
    for constraint in problem.constraints:
        if constraint.penalty is not None:
            for variable in constraint.scope:
                penalties[variable].append(constraint.penalty)

    def tie_break(own: list[Fraction]) -> Fraction | int:
        if not own or branching == "most-constraints":
            return 0
        if branching == "average":
            return sum(own, Fraction(0)) / len(own)
        return max(own) if branching == "highest" else len(own)

    degree = degrees(problem)
    return sorted(variables, key=lambda at: (-degree[at], -tie_break(penalties[at])))


def defined_variables(problem: Problem) -> dict[int, tuple[int, ...]]:
    """Each variable that a hard equation gives in terms of several others, with those others."""
    inputs = {x: variables_of(term) for x, term in problem.definitions.items()}
    return {x: own for x, own in inputs.items() if len(own) > 1}


def deciding_variables(program: Program, views: Sequence[View]) -> list[int]:
    """Those that a neighbourhood keeps or frees. The others follow from them, or mostly do.

    A model that gives an order of search has said which they are.
    """
    problem = program.problem
    following = {*problem.definitions, *program.objectives}
    free = [
        at
        for at, view in enumerate(views)
        if view.leads and at not in following and problem.variables[at].domain.size > 1
    ]
    ordered = ordered_variables(problem)
    return [at for at in free if at in ordered] or free


def _set_elements(program: Program) -> set[int]:
    """Putting an element into a set decides far more than leaving it out does."""
    variables = () if program.objectives else program.problem.variables
    return {
        at for at, each in enumerate(variables) if each.whole and each.domain.kind is Kind.TRUTH
    }


def tiers(
    program: Program,
    views: Sequence[View],
    branching: Branching,
    interest: Collection[int],
    skipped: Collection[int],
) -> list[list[Choice]]:
    """The variables of interest; then the rest with the orders of tasks; then start times.

    Once the orders are known, propagation alone keeps the start times consistent.
    """
    adaptive = branching == "dom-wdeg"
    starts = {x for each in program.disjuncts for x in (each.first, each.second)}
    unguided = starts | program.high_first | set(program.objectives)
    degree, defined = degrees(program.problem.stated), defined_variables(program.problem)
    high_first = program.high_first | _set_elements(program)
    choices: dict[int, Choice] = {}
    result: list[list[Choice]] = [[], [], []]
    order = static_order(program.problem.stated, branching)
    for variable in sorted(order, key=lambda at: at not in interest):
        if variable in skipped:
            continue
        slot = variable if variable in interest else views[variable].slot
        if slot not in choices:
            choice = Choice(slot, 1, variable in high_first, variable not in unguided)
            if whole := program.problem.variables[variable].whole:
                choice.group = 1 + whole.leaves[0]
            choices[slot] = choice
            late = adaptive and (variable in defined or (bool(starts) and variable in unguided))
            result[0 if variable in interest else 2 if late else 1].append(choice)
        choices[slot].weight += degree[variable]
    result[1 if adaptive else 2] += (
        Choice(each.order, 1, tasks=(each.first, each.second)) for each in program.disjuncts
    )
    return result
