"""Changes to a model that resolve a conflict, each tried on the whole model."""

from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from typing import Literal

from holgura.base.errors import ModelError
from holgura.editing.edits import Ref, update
from holgura.explain.budget import Budget, without_objectives
from holgura.explain.conflicts import Conflict
from holgura.language.problem import Problem
from holgura.model import Model, Settings
from holgura.model.decimals import decimal_text, to_decimal

MOST_CONSTRAINTS_TRIED = 12

# 1, 0.5, 0.2, 0.1, ... 0.0001: what softening multiplies a penalty by. A hard rule's counts as 1.
_FACTORS = [Fraction(step, 10**power) for power in range(1, 5) for step in (10, 5, 2)]
_FACTORS.append(Fraction(1, 10**4))


@dataclass(frozen=True, slots=True)
class Repair:
    """`enough` says whether the repaired model has a solution, and is None if that is unknown.

    `source` is the index of the model's constraint, so a family is repaired as a whole.
    `best` says that no stricter `cut` has a solution.
    """

    kind: Literal["move cut", "soften", "switch off"]
    enough: bool | None
    source: int = -1
    penalty: Decimal | str | None = None
    cut: Decimal | None = None
    best: bool = False

    def apply(self, model: Model) -> Model:
        if self.kind == "move cut":
            return replace(model, cut=self.cut)
        change = {"penalty": self.penalty} if self.kind == "soften" else {"enabled": False}
        return update(model, {Ref("constraints", self.source): change})


def find_repairs(
    problem: Problem, conflict: Conflict, budget: Budget | None = None
) -> list[Repair]:
    """Those that are enough come first, and among them the gentler ones."""
    budget = budget or Budget()
    problem = replace(without_objectives(problem), interest=())
    sources = conflict.sources[:MOST_CONSTRAINTS_TRIED]
    repairs = list(_move_cut(problem, budget.share(0.4 if sources else 1)))
    for done, source in enumerate(sources):
        repairs += _relax(problem, conflict, source, budget.share(1 / (len(sources) - done)))
    certainty = (True, None, False)
    return sorted(repairs, key=lambda each: (certainty.index(each.enough), each.kind))


def _move_cut(problem: Problem, budget: Budget) -> Iterator[Repair]:
    if problem.cut is None:
        return
    try:
        result = budget.solve(replace(problem, cut=None), Settings(goal="best"))
    except ModelError:  # Without a cut, the costs can outgrow 64 bits.
        return
    if result.count and result.solutions[-1].certified:
        reached = result.solutions[-1].valuation
        yield Repair("move cut", True, cut=reached, best=result.status == "optimal")


def _relax(problem: Problem, conflict: Conflict, source: int, budget: Budget) -> Iterator[Repair]:
    others = [each for each in problem.constraints if each.source != source]
    enough = budget.share(0.5).solvable(replace(problem, constraints=others))
    yield Repair("switch off", enough, source)
    item = problem.model.constraints[source]
    if item.table is not None or not problem.semiring.uses_penalties:
        return
    factor = _firmest_factor(problem, source, budget.share(0.7)) if enough else None
    if factor is None:
        # One that settles this conflict is still a step forward.
        alone = replace(problem, constraints=list(conflict.members))
        factor = _firmest_factor(alone, source, budget.share(0.5))
        if factor is None:
            return
        # Softening cannot achieve more than switching off.
        enough = False if enough is False else _solvable_softened(problem, source, factor, budget)
    yield Repair("soften", enough, source, penalty=_scaled(item.penalty, factor))


def _firmest_factor(problem: Problem, source: int, budget: Budget) -> Fraction | None:
    """The largest that is shown to give a solution."""

    def works(factor: Fraction) -> bool:
        return bool(_solvable_softened(problem, source, factor, budget.share(0.5)))

    # Bisection only ever ends on a factor that it has seen work.
    at = bisect_left(_FACTORS, True, key=works)
    return _FACTORS[at] if at < len(_FACTORS) else None


def _solvable_softened(
    problem: Problem, source: int, factor: Fraction, budget: Budget
) -> bool | None:
    constraints = [
        each.replaced(penalty=factor * (1 if each.penalty is None else each.penalty))
        if each.source == source
        else each
        for each in problem.constraints
    ]
    try:
        return budget.solvable(replace(problem, constraints=constraints))
    except ModelError:  # The penalty has too many decimal places, or the costs are too large.
        return None


def _scaled(penalty: Decimal | str | None, factor: Fraction) -> Decimal | str:
    if isinstance(penalty, str):
        return f"{decimal_text(factor)} * ({penalty})"
    return to_decimal(factor * (1 if penalty is None else Fraction(penalty)))
