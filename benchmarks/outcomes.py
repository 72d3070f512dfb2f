"""What one solver answered, and whether several answers can all be true."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from holgura.language.evaluation.evaluate import objective_values, valuation
from holgura.language.problem import Problem

Rank = tuple[Fraction | int, ...]


class NotRunError(Exception):
    """The solver is not installed, failed, or has no translation for part of the model."""


@dataclass(frozen=True, slots=True)
class Outcome:
    """`finished` says that the goal was reached in time. `seconds` counts set-up and search.

    `codes` is the first or best solution, and `count` is set when the goal is to count.
    """

    finished: bool
    seconds: float
    codes: Sequence[int] | None = None
    count: int | None = None
    setting: str = ""


# One solver with one setting, ready to run for at most so many seconds.
Attempt = Callable[[float], Outcome]


def rank(problem: Problem, codes: Sequence[int]) -> Rank | None:
    """By the exact evaluator; smaller is better. None if this is no solution."""
    domains = (variable.domain.codes for variable in problem.variables)
    if not all(code in domain for code, domain in zip(codes, domains, strict=True)):
        return None
    level = valuation(problem, codes)
    if level is None:
        return None
    values = zip(problem.objectives, objective_values(problem, codes), strict=True)
    signed = (
        -value if objective.maximize else value
        for objective, value in values
        if isinstance(value, int)
    )
    return (problem.semiring.valuation_loss(Fraction(level)), *signed)


def disagreement(problem: Problem, outcomes: Mapping[str, Outcome]) -> str | None:
    """Every solution must be valid, and nobody may beat what another claims to have proved."""
    ranks: dict[str, Rank] = {}
    for solver, outcome in outcomes.items():
        if outcome.codes is not None:
            if (found := rank(problem, outcome.codes)) is None:
                return f"the solution of {solver} breaks a constraint"
            ranks[solver] = found
    optimising = problem.model.settings.goal == "best"
    for prover, proved in outcomes.items():
        for other, outcome in outcomes.items() if proved.finished else ():
            if proved.count is not None and (outcome.count or 0) > proved.count:
                return f"{prover} counts {proved.count} and {other} {outcome.count}"
            if proved.count is None and other in ranks:
                if prover not in ranks:
                    return f"{prover} finds no solution and {other} finds one"
                if optimising and ranks[other] < ranks[prover]:
                    return f"{other} improves on the optimum of {prover}"
    return None
