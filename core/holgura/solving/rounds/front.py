"""The Pareto front of any terms, one round for each point.

The best solution of a zone, in the order of the criteria, is on the
front. Where a criterion is continuous the front may be a curve, so a zone asks for a whole step
more than the point before. The steps divide the distance between the front's ends, which are found
first. Every solution is then within one step, on each criterion, of being beaten by a listed one.
"""

import math
from array import array
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from holgura.base.errors import ModelError, Place
from holgura.base.messages import Message
from holgura.language.evaluation.evaluate import box_evaluator
from holgura.language.problem import Problem, ProblemObjective
from holgura.language.terms import Term, variables_of
from holgura.model.decimals import decimal_above
from holgura.model.intervals import Interval
from holgura.model.semirings import Level
from holgura.presolve.violation_terms import number
from holgura.presolve.whole_numbers import WholeNumbers
from holgura.solving.reals.optimum import DEFAULT_GAP
from holgura.solving.rounds.roots import has_isolated_roots
from holgura.solving.rounds.solver import Found, Rounds
from holgura.solving.zones import split, undominated, within

Point = tuple[Level, ...]

# Values closer than this share of their size count as tied, where no larger step is known.
_TIED = Fraction(1, 10**12)
# A step of less than this many gaps of an optimum could find the same point again.
_GAPS_IN_A_STEP = 10


class Front:
    """Of a classical problem's first `count` objectives. The others break ties."""

    def __init__(self, rounds: Rounds, problem: Problem, count: int) -> None:
        self._rounds, self._problem = rounds, problem
        self._criteria = problem.objectives[:count]
        reals, whole = set(problem.real_variables), WholeNumbers(problem.factory)
        self._varies = [not reals.isdisjoint(variables_of(x.term)) for x in self._criteria]
        self._denominators = [whole.denominator(each.term) for each in self._criteria]
        self._steps = [Fraction(0)] * count
        self._found: dict[Point, array[int]] = {}

    @property
    def rows(self) -> list["array[int]"]:
        """The last is the best in the order of the criteria."""
        return [self._found[point] for point in undominated(self._found)]

    def trace(self, conditions: Sequence[Term] = ()) -> None:
        """Raises `InterruptedRunError`, and then `rows` has the points that were proved."""
        self._found = {}
        everything = (math.inf,) * len(self._criteria)
        if (first := self._best_within(everything, conditions)) is None:
            return
        if any(map(self._is_continuous, range(len(first)))) and len(first) > 1:
            self._find_ends(everything, conditions)
        zones: list[Point] = [everything]
        for point in self._found:
            zones = split(zones, point, self._better)
        empty = [(self._better(0, first[0]), *everything[1:])] if first else []
        while zones := [zone for zone in zones if not any(within(zone, x) for x in empty)]:
            zone = zones[-1]
            if (best := self._best_within(zone, conditions)) is None:
                empty.append(zone)
            else:
                # The zone has just been shown to hold nothing better on the first criterion.
                empty.append((self._better(0, best[0]), *zone[1:]))
                zones = split(zones, best, self._better)

    def _is_continuous(self, at: int) -> bool:
        return self._varies[at] and not self._denominators[at]

    def _find_ends(self, everything: Point, conditions: Sequence[Term]) -> None:
        for at in range(1, len(self._criteria)):
            self._best_within(everything, conditions, leading=at)
        gap = Fraction(self._problem.model.precision or DEFAULT_GAP)
        # A step is a little short, or the gaps on the way could add up to lose the last point.
        share = Fraction(999, 1000) / self._rounds.settings.front_steps
        share *= not has_isolated_roots(self._problem)
        for at, column in enumerate(zip(*self._found, strict=True)):
            low, high = Fraction(min(column)), Fraction(max(column))
            least = _GAPS_IN_A_STEP * gap * max(Fraction(1), -low, high)
            self._steps[at] = max(least, (high - low) * share)

    def _better(self, at: int, value: Level) -> Level:
        if self._is_continuous(at):
            return -decimal_above(self._steps[at] + _TIED - value)
        if 0 < self._denominators[at] * _TIED < 1:
            return value - Fraction(1, self._denominators[at])
        return value - (_TIED * max(value, -value) or _TIED**2)

    def _best_within(
        self, zone: Point, conditions: Sequence[Term], leading: int = 0
    ) -> Point | None:
        factory, objectives = self._problem.factory, list(self._problem.objectives)
        ceilings = [
            factory.compare(">=", each.term, number(factory, -ceiling))
            if each.maximize
            else factory.compare("<=", each.term, number(factory, ceiling))
            for each, ceiling in zip(self._criteria, zone, strict=True)
            if isinstance(ceiling, Fraction)
        ]
        objectives[: leading + 1] = objectives[leading : leading + 1] + objectives[:leading]
        problem = replace(self._problem, objectives=objectives)
        if (found := self._rounds.best(problem, [*conditions, *ceilings])) is None:
            return None
        reached = list(found.objectives)
        reached[: leading + 1] = reached[1 : leading + 1] + reached[:1]
        values = [self._value(at, found, reached[at]) for at in range(len(zone))]
        # A box may reach a little past its zone, and the zone must be split all the same.
        point = tuple(map(min, values, zone))
        self._found.setdefault(point, found.row)
        return point

    def _value(self, at: int, found: Found, reached: int | Interval) -> Level:
        """The worst in the solution's box, with the sign that makes less better."""
        criterion: ProblemObjective = self._criteria[at]
        low, high = reached if isinstance(reached, Interval) else (reached, reached)
        worst: Level = -low if criterion.maximize else high
        is_endless = self._rounds.log.runaways or not -1e300 < worst < 1e300
        if is_endless and len(self._criteria) > 1:
            cause = Message("an objective improves without limit, so the front has no end")
            raise ModelError(cause, Place("settings", field="pareto"))
        if not self._varies[at]:
            exact = box_evaluator(found.codes).outcome(criterion.term).values
            return -exact.low if criterion.maximize else exact.high
        if math.isinf(worst):
            return Fraction(0)
        unit = self._denominators[at]
        return Fraction(round(Fraction(worst) * unit), unit) if unit else Fraction(worst)
