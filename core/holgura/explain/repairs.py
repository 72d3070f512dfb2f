"""Changes to a model that resolve a conflict, each tried on the whole model."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from typing import Literal

from holgura.base.errors import ModelError
from holgura.editing.edits import update
from holgura.editing.waivers import can_waive, sources_of_rule, typed_ref, waive
from holgura.explain.budget import Budget, without_objectives
from holgura.explain.conflicts import Conflict
from holgura.language.problem import Problem, ProblemConstraint
from holgura.model import Model, Settings
from holgura.model.decimals import decimal_text, to_decimal
from holgura.model.items import with_cut

MOST_CONSTRAINTS_TRIED = 12
MOST_CASES_TRIED = 6

# 1, 0.5, 0.2, 0.1, ... 0.0001: what softening multiplies a penalty by. A hard rule's counts as 1.
_FACTORS = [Fraction(step, 10**power) for power in range(1, 5) for step in (10, 5, 2)]
_FACTORS.append(Fraction(1, 10**4))


@dataclass(frozen=True, slots=True)
class Repair:
    """`enough` says whether the repaired model has a solution, and is None if that is unknown.

    `source` is the index of the problem's constraint. Only "waive" is for one `member` of a family.
    `valuation` is one that the repaired model reaches, if it has soft rules and time allowed.
    `best` says that it has none better, or that no stricter `cut` has a solution.
    """

    kind: Literal["move cut", "soften", "switch off", "waive"]
    enough: bool | None
    source: int = -1
    penalty: Decimal | str | None = None
    cut: Decimal | None = None
    best: bool = False
    member: str = ""
    valuation: Decimal | None = None

    def apply(self, model: Model) -> Model:
        if self.kind == "move cut":
            return with_cut(model, self.cut)
        if self.kind == "waive":
            return waive(model, self.source, self.member)
        change = {"penalty": self.penalty} if self.kind == "soften" else {"enabled": False}
        return update(model, {typed_ref(model, self.source): change})


def find_repairs(
    problem: Problem, conflict: Conflict, budget: Budget | None = None
) -> list[Repair]:
    """Those that are enough come first, and among them the gentler ones."""
    budget = budget or Budget()
    problem = replace(without_objectives(problem), interest=())
    rules = {
        typed_ref(problem.model, at): at for at in conflict.sources if can_waive(problem.model, at)
    }
    sources = list(rules.values())[:MOST_CONSTRAINTS_TRIED]
    repairs = list(_move_cut(problem, budget.share(0.4 if sources else 1)))
    trying = budget.share(0.7)
    repairs += _waivers(problem, conflict, trying.share(0.4))
    for done, source in enumerate(sources):
        repairs += _relax(problem, conflict, source, trying.share(1 / (len(sources) - done)))
    for done, repair in enumerate(repairs):
        if repair.enough and repair.kind != "move cut":
            repairs[done] = _valued(problem, repair, budget.share(1 / (len(repairs) - done)))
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
        yield Repair(
            "move cut", True, cut=reached, best=result.status == "optimal", valuation=reached
        )


def _without(problem: Problem, source: int, member: str | None = None) -> Problem:
    """Without a whole rule, or without one of its cases."""
    own = sources_of_rule(problem.model, source)
    kept = [c for c in problem.constraints if c.source not in own or member not in (None, c.member)]
    return replace(problem, constraints=kept)


def _waivers(problem: Problem, conflict: Conflict, budget: Budget) -> Iterator[Repair]:
    """Rules take turns, so that one with many cases in the conflict does not crowd out the rest."""
    turns: Counter[int] = Counter()
    cases: list[tuple[int, ProblemConstraint]] = []
    for case in conflict.members:
        if case.member and can_waive(problem.model, case.source):
            turns[case.source] += 1
            cases.append((turns[case.source], case))
    cases = sorted(cases, key=lambda each: each[0])[:MOST_CASES_TRIED]
    for done, (_, case) in enumerate(cases):
        rest = _without(problem, case.source, case.member)
        enough = budget.share(1 / (len(cases) - done)).solvable(rest)
        yield Repair("waive", enough, case.source, member=case.member)


def _valued(problem: Problem, repair: Repair, budget: Budget) -> Repair:
    if repair.kind == "soften":
        old = problem.model.constraints[repair.source].penalty
        factor = next(each for each in _FACTORS if _scaled(old, each) == repair.penalty)
        repaired = _softened(problem, repair.source, factor)
    else:
        repaired = _without(
            problem, repair.source, repair.member if repair.kind == "waive" else None
        )
    if not problem.semiring.uses_penalties or problem.real_variables:
        return repair
    try:
        result = budget.solve(repaired, Settings(goal="best"))
    except ModelError:  # The costs can outgrow 64 bits.
        return repair
    reached = result.solutions[-1].valuation if result.count else None
    return replace(repair, valuation=reached, best=result.status == "optimal")


def _relax(problem: Problem, conflict: Conflict, source: int, budget: Budget) -> Iterator[Repair]:
    enough = budget.share(0.5).solvable(_without(problem, source))
    yield Repair("switch off", enough, source)
    item = problem.model.constraints[source]
    is_sentence = typed_ref(problem.model, source).section == "rules"
    if item.table is not None or not (
        problem.semiring.uses_penalties and problem.semiring.is_numeric
    ):
        return
    # A sentence has one plain number for a penalty, so that is all that softening can set.
    penalties = {
        problem.model.constraints[at].penalty for at in sources_of_rule(problem.model, source)
    }
    if is_sentence and (len(penalties) > 1 or isinstance(item.penalty, str)):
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


def _softened(problem: Problem, source: int, factor: Fraction) -> Problem:
    own = sources_of_rule(problem.model, source)
    constraints = [
        each.replaced(penalty=factor * (1 if each.penalty is None else each.penalty))
        if each.source in own
        else each
        for each in problem.constraints
    ]
    return replace(problem, constraints=constraints)


def _solvable_softened(
    problem: Problem, source: int, factor: Fraction, budget: Budget
) -> bool | None:
    try:
        return budget.solvable(_softened(problem, source, factor))
    except ModelError:  # The penalty has too many decimal places, or the costs are too large.
        return None


def _scaled(penalty: Decimal | str | None, factor: Fraction) -> Decimal | str:
    if isinstance(penalty, str):
        return f"{decimal_text(factor)} * ({penalty})"
    return to_decimal(factor * (1 if penalty is None else Fraction(penalty)))
