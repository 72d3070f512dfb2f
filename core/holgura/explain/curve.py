"""The cut curve: how many solutions there are at each cut."""

from collections import Counter
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction

from holgura.base.errors import ModelError
from holgura.base.messages import Message
from holgura.explain.budget import Budget, without_objectives
from holgura.language.problem import Problem
from holgura.model import Settings
from holgura.presolve.losses import numeric_semiring
from holgura.solving.solutions import Solutions

_BISECTIONS = 6


@dataclass(frozen=True, slots=True)
class CurvePoint:
    """`count` solutions reach this cut; at least that many, if it is not `exact`."""

    cut: Decimal
    count: int
    exact: bool


@dataclass(frozen=True, slots=True)
class Curve:
    """A point for each valuation that a solution is known to have, from the best to the worst.

    If `complete`, there are no other valuations. If `best_proved`, there is none better.
    """

    points: tuple[CurvePoint, ...]
    complete: bool
    best_proved: bool

    def knowing(self, valuation: Decimal, higher_is_better: bool) -> "Curve":
        """With a point for a solution found elsewhere, if that beats all those found here."""
        if self.points:
            best = self.points[0].cut
            if valuation <= best if higher_is_better else valuation >= best:
                return self
        return replace(self, points=(CurvePoint(valuation, 1, exact=False), *self.points))


def cut_curve(problem: Problem, budget: Budget | None = None) -> Curve:
    """The problem's own cut plays no part. Raises `ModelError` if it has real variables."""
    if problem.real_variables:
        raise ModelError(Message("the solutions of a model with real variables cannot be counted"))
    numeric_semiring(problem)
    budget = budget or Budget()
    problem = replace(without_objectives(problem), cut=None)
    if not problem.semiring.uses_penalties:
        result = budget.solve(problem, Settings(goal="count"))
        exact = result.status in ("complete", "infeasible")
        points = (CurvePoint(Decimal(1), result.count, exact),) if result.count else ()
        return Curve(points, exact, exact or bool(points))
    census = _Census(problem)
    if census.take(None, budget.share(0.25)):
        return Curve(census.points(), complete=True, best_proved=True)
    best = budget.share(0.4).solve(problem, Settings(goal="best"))
    if best.count:
        # Its level gets a point, but no count: its tuple of interest may have been seen already.
        census.seen[best.solutions[-1].valuation] += 0
        census.extend_exact_part(budget)
    proved = best.status in ("optimal", "infeasible")
    return Curve(census.points(), best.status == "infeasible", proved or census.has_exact_part)


class _Census:
    """`seen` is a lower bound on the number of solutions with each valuation."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self.seen: Counter[Decimal] = Counter()
        # Every solution with at most this loss has been seen.
        self._exact_loss: Fraction | float = -1

    @property
    def has_exact_part(self) -> bool:
        return any(self._loss(valuation) <= self._exact_loss for valuation in self.seen)

    def take(self, loss: Fraction | None, budget: Budget) -> bool:
        """Lists the solutions up to this loss, and says whether it got to the end."""
        found: Counter[Decimal] = Counter()

        def tally(batch: Solutions) -> None:
            for each, count in Counter(batch.column(batch.loss_column)).items():
                found[batch.valuation_of_loss(each)] += count

        cut = None if loss is None else self._problem.semiring.valuation_at(loss)
        result = budget.solve(replace(self._problem, cut=cut), Settings(goal="all"), tally)
        for valuation, count in found.items():
            self.seen[valuation] = max(self.seen[valuation], count)
        finished = result.status in ("complete", "infeasible")
        if finished:
            self._exact_loss = max(self._exact_loss, float("inf") if loss is None else loss)
        return finished

    def extend_exact_part(self, budget: Budget) -> None:
        """Strict cuts have few solutions and matter most, so it works outward from the best."""
        losses = [self._loss(valuation) for valuation in self.seen]
        listed, too_many = min(losses), max(losses)
        self.take(listed, budget.share(0.3))
        for left in range(_BISECTIONS if listed < too_many else 0, 0, -1):
            middle = (listed + too_many) / 2
            if self.take(middle, budget.share(1 / left)):
                listed = middle
            else:
                too_many = middle

    def points(self) -> tuple[CurvePoint, ...]:
        points, total = [], 0
        for valuation in sorted(self.seen, key=self._loss):
            total += self.seen[valuation]
            exact = self._loss(valuation) <= self._exact_loss
            points.append(CurvePoint(valuation, max(1, total), exact))
        return tuple(points)

    def _loss(self, valuation: Decimal) -> Fraction:
        return self._problem.semiring.valuation_loss(Fraction(valuation))
