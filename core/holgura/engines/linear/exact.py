"""Linear programmes answered in exact arithmetic.

HiGHS finds a basis. The vertex and the dual values of that basis are then worked out in
fractions and checked against the exact rows, so nothing that is returned rests on floating point.
"""

import math
import operator
from array import array
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import compress, count

from holgura.engines.linear.box import Box
from holgura.engines.linear.equations import solve_equations
from holgura.engines.linear.forms import ZERO, Bound, Form, Number
from holgura.engines.linear.matrix import Matrix
from holgura.engines.linear.model import Row
from holgura.engines.linear.simplex import Outcome, Simplex

Point = Sequence[Number]

# Columns that need not run away are sifted out of a direction that has at most this many.
MOST_SIFTED = 100


@dataclass(frozen=True, slots=True)
class Optimum:
    """`point` satisfies the rows, if they are all taken as not strict. No point costs less than
    `bound`, as the `prices` of the rows show: each is the rise in cost per unit of its row's limit.
    """

    point: Point | None
    bound: Bound
    prices: Mapping[int, Number]


def value_at(form: Form, point: Point) -> Number:
    return form.constant + sum(k * point[x] for x, k in form.terms.items() if point[x])


@dataclass(frozen=True, slots=True)
class Programme:
    """Rows over columns that are all taken as real."""

    rows: Sequence[Row]
    lows: Sequence[Bound]
    highs: Sequence[Bound]
    checkpoint: Callable[[], None]

    def minimise(self, cost: Form) -> Optimum | Outcome:
        """An `Outcome` is what HiGHS believes, where it found no optimum."""
        real = [False] * len(self.lows)
        matrix, costs = Matrix(real), array("d", [0]) * len(real)
        for column, coefficient in cost.terms.items():
            costs[column] = float(coefficient)
        rows = [matrix.add_row(row.terms, row.low, row.high) for row in self.rows]
        simplex = Simplex(matrix, rows, Box.around(self.lows, self.highs, real), costs, sifts=False)
        found = self._optimum(simplex, cost)
        if isinstance(found, Optimum) and not _is_tight(found, cost):
            simplex.demand_accuracy()
            found = self._optimum(simplex, cost)
        return found

    def refutation(self, only: Callable[[Row], bool] | None = None) -> Mapping[int, Number] | None:
        """Multipliers that add some rows up to an impossibility, if the rows have no solution.

        They are the prices of the least total by which the rows must be broken. If `only` some
        rows may be broken, the others must have a solution.
        """
        rows, first = [], len(self.lows)
        for row in self.rows:
            signs = [1] * (row.low > -math.inf) + [-1] * (row.high < math.inf)
            signs *= only is None or only(row)
            rows.append(replace(row, terms=row.terms | dict(enumerate(signs, first))))
            first += len(signs)
        extra = first - len(self.lows)
        lows, highs = [*self.lows, *[0] * extra], [*self.highs, *[math.inf] * extra]
        breach = Form(dict.fromkeys(range(len(self.lows), first), 1))
        found = Programme(rows, lows, highs, self.checkpoint).minimise(breach)
        return found.prices if isinstance(found, Optimum) and found.bound > 0 else None

    def is_empty(self) -> bool:
        """Whether it is proved that no point satisfies the rows, the strict ones strictly."""
        if any(map(operator.gt, self.lows, self.highs)) or self.refutation() is not None:
            return True
        inside = self._deepest() if any(row.strict for row in self.rows) else None
        return inside is not None and inside.bound >= 0

    def with_whole_fixed(self, whole: Sequence[bool], values: Sequence[float]) -> "Programme":
        lows, highs = list(self.lows), list(self.highs)
        for column in compress(count(), whole):
            lows[column] = highs[column] = round(values[column])
        return replace(self, lows=lows, highs=highs)

    def moved_inside(self, point: Point, cost: Form, allowance: Number) -> Point | None:
        """A point that the strict rows admit too, and that costs at most so much more."""
        if not any(row.strict for row in self.rows) or self.admits(point, strictly=True):
            return point
        deepest = self._deepest()
        if deepest is None or deepest.point is None or not deepest.point[-1]:
            return None
        rise, share = value_at(cost, deepest.point) - value_at(cost, point), Fraction(1)
        while share * rise > allowance:
            share /= 10
        return [x + share * (y - x) for x, y in zip(point, deepest.point, strict=False)]

    def _deepest(self) -> Optimum | None:
        """Its last column, from 0 to 1, is the least room that any strict row has."""
        room = len(self.lows)
        rows = [replace(x, terms=x.terms | {room: 1}) if x.strict else x for x in self.rows]
        widened = Programme(rows, [*self.lows, 0], [*self.highs, 1], self.checkpoint)
        found = widened.minimise(Form({room: -1}))
        return found if isinstance(found, Optimum) else None

    def endless_direction(self, cost: Form) -> Point | None:
        """A direction that lowers the cost and that no row or bound ever blocks."""
        rows = [replace(x, low=_closed(x.low, -math.inf), high=_closed(x.high)) for x in self.rows]
        lows, highs = [_closed(x, -1) for x in self.lows], [_closed(x, 1) for x in self.highs]
        cone, slope = Programme(rows, lows, highs, self.checkpoint), Form(cost.terms)
        found = cone.minimise(slope)
        if not isinstance(found, Optimum) or not found.point or value_at(slope, found.point) >= 0:
            return None
        direction = list(found.point)
        idle = [at for at, each in enumerate(direction) if each and at not in cost.terms]
        for column in idle if len(idle) <= MOST_SIFTED else ():
            self.checkpoint()
            if cone.admits([*direction[:column], 0, *direction[column + 1 :]]):
                direction[column] = 0
        return direction

    def admits(self, point: Point, *, strictly: bool = False) -> bool:
        if not all(map(_is_between, self.lows, point, self.highs)):
            return False
        for row in self.rows:
            total = value_at(Form(row.terms), point)
            if not row.low <= total <= row.high or (strictly and row.strict and total == row.high):
                return False
        return True

    def _optimum(self, simplex: Simplex, cost: Form) -> Optimum | Outcome:
        slices = simplex.solve()
        try:
            while True:
                self.checkpoint()
                next(slices)
        except StopIteration as end:
            outcome: Outcome = end.value
        if outcome is not Outcome.OPTIMAL:
            return outcome
        columns, rows = simplex.basis()
        if (len(columns), len(rows)) != (len(self.lows), len(self.rows)):
            return Outcome.FAILED
        prices = self._prices(columns, rows, cost)
        return Optimum(self._vertex(columns, rows), self._bound(prices, cost), prices)

    def _vertex(self, columns: list[str], rows: list[str]) -> Point | None:
        point = list(map(_end, columns, self.lows, self.highs))
        equations = []
        for row, status in zip(self.rows, rows, strict=True):
            if status != "kBasic":
                unknown = {x: k for x, k in row.terms.items() if columns[x] == "kBasic"}
                known = value_at(Form(row.terms), point)
                equations.append(Form(unknown, known - _end(status, row.low, row.high)))
        if (solved := solve_equations(equations, self.checkpoint)) is None:
            return None
        for column, value in solved[0].items():
            point[column] = value
        return point if self.admits(point) else None

    def _prices(self, columns: list[str], rows: list[str], cost: Form) -> dict[int, Number]:
        """They leave each basic column with no cost of its own."""
        basic = (at for at, status in enumerate(columns) if status == "kBasic")
        equations = {column: Form({}, -cost.terms.get(column, 0)) for column in basic}
        for at, (row, status) in enumerate(zip(self.rows, rows, strict=True)):
            for column, coefficient in row.terms.items() if status != "kBasic" else ():
                if column in equations:
                    equations[column].terms[at] = coefficient
        prices, _ = solve_equations(equations.values(), self.checkpoint) or ({}, 0)
        return {
            at: price
            for at, price in prices.items()
            if price and math.isfinite(self.rows[at].low if price > 0 else self.rows[at].high)
        }

    def _bound(self, prices: Mapping[int, Number], cost: Form) -> Bound:
        rest, total = cost + ZERO, list[Bound]()
        for at, price in prices.items():
            self.checkpoint()
            row = self.rows[at]
            rest.add(Form(row.terms), -price)
            total.append(price * (row.low if price > 0 else row.high))
        total += (k * (self.lows[x] if k > 0 else self.highs[x]) for x, k in rest.terms.items())
        return sum(total, rest.constant)


def _is_tight(found: Optimum, cost: Form) -> bool:
    return found.point is not None and value_at(cost, found.point) == found.bound


def _is_between(low: Bound, value: Number, high: Bound) -> bool:
    return low <= value <= high


def _end(status: str, low: Bound, high: Bound) -> Number:
    end = low if status == "kLower" else high if status == "kUpper" else 0
    return 0 if isinstance(end, float) else end


def _closed(end: Bound, otherwise: Bound = math.inf) -> Bound:
    return otherwise if isinstance(end, float) else 0
