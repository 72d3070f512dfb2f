"""A linear model with its whole columns taken as real: proved bounds for one criterion."""

import math
from array import array
from collections.abc import Callable, Generator, Sequence
from dataclasses import dataclass
from itertools import compress, count

from holgura.engines.linear.box import Box
from holgura.engines.linear.cuts import CircuitCuts, energy_row
from holgura.engines.linear.equations import has_no_whole_solution
from holgura.engines.linear.exact import Optimum, Programme
from holgura.engines.linear.forms import Bound, Form, exactly
from holgura.engines.linear.matrix import Matrix
from holgura.engines.linear.model import LinearModel, Row
from holgura.engines.linear.simplex import Outcome, Simplex
from holgura.model.intervals import float_above, float_below

WORK_PER_ENTRY = 4
# Up to this size, exact arithmetic is quick enough to decide what rounding leaves in doubt.
EXACT_ENTRIES = 20_000
EXACT_WORK_PER_ENTRY = 5000
# Equations are tried for a clash of remainders if a column has more values than this.
WIDE = 100
# Cuts that no longer bind are dropped once there are this many.
MOST_HELD_CUTS = 200


@dataclass(frozen=True, slots=True)
class Estimate:
    """No wanted solution in `box` costs less than `bound`, which is infinite if there is none.

    `values` and `slopes` are missing where the simplex method gave no optimum.
    """

    bound: float
    box: Box
    values: list[float] | None = None
    slopes: "array[float] | None" = None


def rows_within(model: LinearModel, ceilings: Sequence[Bound]) -> list[Row]:
    """The model's rows, and one for each of the first criteria that has a ceiling."""
    return model.rows + [
        Row(form.terms, -math.inf, ceiling - form.constant)
        for form, ceiling in zip(model.criteria, ceilings, strict=False)
        if ceiling < math.inf and (form.terms or form.constant > ceiling)
    ]


class Relaxation:
    """Minimises the last of the criteria that have `ceilings`.

    Its costs leave out the criterion's constant. A solution is wanted if it costs no more than
    `cutoff`. `box` holds all the wanted solutions, and shrinks as the cutoff falls; once there are
    none, the relaxation is `refuted`. Raises `OverflowError` for numbers far beyond doubles.
    """

    def __init__(
        self, model: LinearModel, ceilings: Sequence[Bound], checkpoint: Callable[[], None]
    ) -> None:
        self.model, self.checkpoint = model, checkpoint
        self.cost = model.criteria[len(ceilings) - 1]
        self._grain = model.grain(self.cost)
        self.exact_rows = rows_within(model, ceilings[:-1])
        self.matrix = matrix = Matrix(model.whole)
        self.rows = [matrix.add_row(x.terms, x.low, x.high) for x in self.exact_rows]
        for hint in model.hints:
            matrix.add_row(hint.terms, hint.low, hint.high)
        self._cost_row = matrix.add_row(self.cost.terms, -math.inf, math.inf, False)
        self._no_costs = array("d", bytes(8 * matrix.columns))
        self.costs = self._no_costs[:]
        for column, coefficient in self.cost.terms.items():
            self.costs[column] = float(coefficient)
        self.declared = Box.around(model.lows, model.highs, model.whole)
        self.box = self.declared.copy()
        self.cutoff = math.inf
        self.refuted = not matrix.propagate(*self.box) or self._has_clash_of_remainders()
        self._circuits = [CircuitCuts(arcs, model, self.box) for arcs in model.circuits]
        self._energies: list[Bound] = [math.inf] * len(model.resources)
        self._simplex: Simplex | None = None
        self._root: Estimate | None = None
        self._overhead = 100 * model.entries
        self.demand(ceilings[-1])

    @property
    def work(self) -> int:
        cutting = sum(each.work for each in self._circuits)
        solving = self._simplex.work if self._simplex else 0
        return WORK_PER_ENTRY * self.matrix.work + cutting + solving + self._overhead

    def criterion_at_least(self, bound: float) -> Bound:
        """The least value of the criterion that this bound on the costs leaves possible."""
        least = exactly(bound)
        if self._grain and not isinstance(least, float):
            least = -(-least // self._grain) * self._grain
        return least + self.cost.constant

    def demand(self, ceiling: Bound) -> None:
        """From now on only solutions whose criterion is within the ceiling are wanted."""
        room = ceiling - self.cost.constant
        if self._grain and not isinstance(room, float):
            room = room // self._grain * self._grain
        if (cutoff := float_above(room)) < self.cutoff and not self.refuted:
            self.cutoff = cutoff
            self.matrix.set_high(self._cost_row, cutoff)
            self.refuted = not self.matrix.propagate(*self.box, (), (self._cost_row,))
            if self._root is not None and not self.refuted:
                self.refuted = not self.exclude_by_cost(self._root, self.box)

    def exclude_by_cost(self, estimate: Estimate, box: Box) -> bool:
        """Removes the values whose reduced costs would pass the cutoff. False if none are left."""
        if estimate.bound > self.cutoff or estimate.bound == math.inf:
            return False
        room = self.cutoff - estimate.bound
        if estimate.slopes is None or room == math.inf:
            return True
        changed = self.matrix.fix_by_slopes(estimate.slopes, room, *box, estimate.box)
        return not changed or self.matrix.propagate(*box, changed)

    def estimate_root(self, rounds: int) -> Generator[None, None, Estimate]:
        """What it proves holds for the whole of `box`, which it shrinks."""
        if self.refuted:
            return Estimate(math.inf, self.box)
        self._limit_energies()
        self._root = root = yield from self.estimate(self.box.copy(), rounds, is_root=True)
        self.refuted = self.refuted or not self.exclude_by_cost(root, self.box)
        return root

    def estimate(
        self, box: Box, rounds: int, *, is_root: bool = False
    ) -> Generator[None, None, Estimate]:
        """Adds cuts for so many rounds, and for as long as the values are whole but no solution."""
        simplex = self._started_simplex()
        simplex.restrict(box)
        while True:
            outcome = yield from simplex.solve()
            if outcome is not Outcome.OPTIMAL:
                empty = outcome is Outcome.INFEASIBLE and self._is_empty(simplex, box, is_root)
                return Estimate(math.inf if empty else -math.inf, box)
            values, duals = simplex.solution()
            bound, slopes = self.matrix.bound(
                simplex.rows, duals, simplex.dual_unit, self.costs, *box
            )
            rounds -= 1
            worthwhile = self._circuits and bound <= self.cutoff
            if not worthwhile or (rounds < 0 and self.matrix.fractional(values)):
                break
            if not self._add_cuts(simplex, values, duals):
                break
            yield
        if bound == -math.inf and isinstance(exact := self._exact_optimum(box), Optimum):
            return Estimate(float_below(exact.bound), box, values)
        return Estimate(bound, box.copy(), values, slopes)

    def solver_box(self) -> Box:
        """`box`, but with the real columns as declared, since theirs carry rounding errors."""
        declared = self.declared.copy()
        self.matrix.copy_changes(*self.box, declared)
        return declared

    def _started_simplex(self) -> Simplex:
        if self._simplex is None:
            self._simplex = Simplex(self.matrix, self.rows, self.solver_box(), self.costs)
        return self._simplex

    def _add_cuts(self, simplex: Simplex, values: list[float], duals: list[float]) -> bool:
        cuts = [cut for each in self._circuits for cut in each.violated(values)]
        first = len(self.rows)
        if cuts and len(duals) - first > MOST_HELD_CUTS:
            simplex.remove_rows([at for at in range(first, len(duals)) if not duals[at]])
        if cuts:
            simplex.add_rows([self.matrix.add_row(x.terms, x.low, x.high) for x in cuts])
        return bool(cuts)

    def _limit_energies(self) -> None:
        for at, resource in enumerate(self.model.resources):
            self._overhead += 5000 * len(resource.starts)
            row = energy_row(resource, self.box)
            if row is not None and row.high < self._energies[at]:
                self._energies[at] = row.high
                self.exact_rows.append(row)
                self.rows.append(self.matrix.add_row(row.terms, row.low, row.high))
                if self._simplex is not None:
                    self._simplex.add_rows(self.rows[-1:])

    def _is_empty(self, simplex: Simplex, box: Box, is_root: bool) -> bool:
        """Proves what the simplex method claims.

        A ray comes as a NumPy array. At the root, exact arithmetic is quicker than loading that.
        """
        if is_root and self._is_refuted_exactly(box):
            return True
        ray = simplex.ray()
        for sign in (1, -1):
            if self.matrix.bound(simplex.rows, ray, sign, self._no_costs, *box)[0] > 0:
                return True
        return not is_root and self._is_refuted_exactly(box)

    def _is_refuted_exactly(self, box: Box) -> bool:
        exact = self._exact_programme(box)
        return exact is not None and exact.refutation() is not None

    def _exact_optimum(self, box: Box) -> Optimum | Outcome | None:
        """A column without bounds leaves no room for rounding in its reduced cost."""
        exact = self._exact_programme(box)
        return None if exact is None else exact.minimise(Form(self.cost.terms))

    def _exact_programme(self, box: Box) -> Programme | None:
        model = self.model
        if model.entries > EXACT_ENTRIES:
            return None
        self._overhead += EXACT_WORK_PER_ENTRY * model.entries
        lows, highs = model.lows.copy(), model.highs.copy()
        for column in compress(count(), model.whole):
            lows[column], highs[column] = exactly(box.lows[column]), exactly(box.highs[column])
        return Programme(self.exact_rows, lows, highs, self.checkpoint)

    def _has_clash_of_remainders(self) -> bool:
        whole, (lows, highs) = self.model.whole, self.box
        equations = [
            Form(row.terms, -row.low)
            for row in self.model.rows
            if row.low == row.high
            and not isinstance(row.low, float)
            and all(map(whole.__getitem__, row.terms))
            and any(highs[column] - lows[column] > WIDE for column in row.terms)
        ]
        return has_no_whole_solution(equations)
