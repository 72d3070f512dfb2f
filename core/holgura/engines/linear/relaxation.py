"""A linear model with its whole columns taken as real: proved bounds for one criterion."""

import math
from array import array
from collections.abc import Callable, Generator, Sequence
from itertools import compress, count
from typing import NamedTuple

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
MOST_HELD_CUTS = 60
# Columns are sifted if there are more than so many, and so many for each row.
SIFTED_COLUMNS = 1000
SIFTED_COLUMNS_PER_ROW = 10


class Estimate(NamedTuple):
    """No wanted solution in `box` costs less than `bound`, which is infinite if there is none.

    `values`, `slopes` and the rows' `duals` are missing where the simplex method gave no optimum.
    """

    bound: float
    box: Box
    values: "array[float] | None" = None
    slopes: "array[float] | None" = None
    duals: Sequence[float] = ()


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
        # Beside a circuit's cuts, rows that an arc switches on add little and slow every pivot.
        is_lazy = [x.is_switched and bool(model.circuits) for x in self.exact_rows]
        self._lazy_rows = list(compress(self.rows, is_lazy))
        self.rows = [row for row in self.rows if not is_lazy[row]]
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
        self._circuits = [CircuitCuts(arcs, model, matrix, self.box) for arcs in model.circuits]
        self._energies: list[Bound] = [math.inf] * len(model.resources)
        self._simplex: Simplex | None = None
        self._root: Estimate | None = None
        self._overhead = 150 * model.entries + 2000 * len(model.rows)
        # The box that the simplex method was last given.
        self._in_hand: Box | None = None
        # Whether a lower cutoff has narrowed the box since the root was solved, before any slopes.
        self.is_root_stale = False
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

    def proves_more(self, bound: float, other: float) -> bool:
        return self.criterion_at_least(bound) > self.criterion_at_least(other)

    def demand(self, ceiling: Bound) -> None:
        """From now on only solutions whose criterion is within the ceiling are wanted."""
        room = ceiling - self.cost.constant
        if self._grain and not isinstance(room, float):
            room = room // self._grain * self._grain
        if (cutoff := float_above(room)) < self.cutoff and not self.refuted:
            self.cutoff = cutoff
            self.matrix.set_high(self._cost_row, cutoff)
            before = self.box.copy()
            self.refuted = not self.matrix.propagate(*self.box, (), (self._cost_row,))
            self.is_root_stale |= self._excludes_root(before)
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
        self.is_root_stale = False
        self._root = root = yield from self.estimate(self.box.copy(), rounds, is_root=True)
        self.refuted = self.refuted or not self.exclude_by_cost(root, self.box)
        return root

    def estimate(
        self, box: Box, rounds: int, *, is_root: bool = False, to_cutoff: bool = True
    ) -> Generator[None, None, Estimate]:
        """Adds cuts for so many rounds, and for as long as the values are whole but no solution.

        Unless it goes only `to_cutoff`, it finds values even where they are too dear to be wanted.
        """
        simplex, pruned_at = self._started_simplex(), -math.inf
        cutoff = self.cutoff if to_cutoff else math.inf
        while True:
            self._in_hand = box
            simplex.restrict(box)
            outcome = yield from simplex.solve(cutoff)
            if self._in_hand is not box:
                continue
            if outcome is Outcome.INFEASIBLE:
                if self._is_empty(simplex, box, is_root):
                    return Estimate(math.inf, box)
                if self._widen_by_ray(simplex, box):
                    continue
            if outcome not in (Outcome.OPTIMAL, Outcome.TOO_DEAR):
                return Estimate(-math.inf, box)
            values, duals = simplex.solution()
            bound, slopes = self.matrix.bound(
                simplex.rows, duals, simplex.dual_unit, self.costs, *box
            )
            if bound > cutoff:
                return Estimate(bound, box)
            if simplex.widen(slopes):
                pass
            elif outcome is Outcome.TOO_DEAR:
                cutoff = math.inf
            elif cuts := self._cuts(values, rounds):
                # Dropping cuts only after a gain keeps the rounds from going in circles.
                if bound > pruned_at:
                    pruned_at = bound + 1e-6 * (1 + abs(bound))
                    self._drop_idle_cuts(simplex, duals)
                simplex.add_rows(cuts)
                rounds -= 1
            else:
                break
            yield
        if bound == -math.inf and isinstance(exact := self._exact_optimum(box), Optimum):
            return Estimate(float_below(exact.bound), box, values)
        duals = [simplex.dual_unit * each for each in duals] if is_root else []
        return Estimate(bound, box.copy(), values, slopes, duals)

    def solver_box(self) -> Box:
        """`box`, but with the real columns as declared, since theirs carry rounding errors."""
        declared = self.declared.copy()
        self.matrix.copy_changes(*self.box, declared)
        return declared

    def _excludes_root(self, before: Box) -> bool:
        if self._root is None or (values := self._root.values) is None:
            return False
        lows, highs = self.box
        changed = self.matrix.copy_changes(lows, highs, before)
        return any(not lows[x] - 1e-6 <= values[x] <= highs[x] + 1e-6 for x in changed)

    def _started_simplex(self) -> Simplex:
        if self._simplex is None:
            many = max(SIFTED_COLUMNS, SIFTED_COLUMNS_PER_ROW * len(self.rows))
            sifts = sum(each > 0 for each in self.costs) > many and all(self.model.whole)
            box = self.solver_box()
            self._simplex = Simplex(self.matrix, self.rows, box, self.costs, sifts=sifts)
        return self._simplex

    def _cuts(self, values: "array[float]", rounds: int) -> list[int]:
        """Rows of the matrix that the values break."""
        if not self._circuits:
            return []
        is_whole = not self.matrix.fractional(values)
        if rounds <= 0 and not is_whole:
            return []
        cuts = [cut for each in self._circuits for cut in each.violated(values)]
        return cuts or (self.matrix.violated(self._lazy_rows, values) if is_whole else [])

    def _drop_idle_cuts(self, simplex: Simplex, duals: list[float]) -> None:
        idle = [at for at in range(len(self.rows), len(duals)) if not duals[at]]
        if len(idle) > MOST_HELD_CUTS:
            simplex.remove_rows(idle)

    def _widen_by_ray(self, simplex: Simplex, box: Box) -> bool:
        if simplex.holds_all:
            return False
        ray, unit = simplex.ray(), simplex.dual_unit
        _, slopes = self.matrix.bound(simplex.rows, ray, unit, self._no_costs, *box)
        return simplex.widen(slopes) or simplex.widen(None)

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
        if is_root and simplex.holds_all and self._is_refuted_exactly(box):
            return True
        ray = simplex.ray()
        for sign in (1, -1):
            if self.matrix.bound(simplex.rows, ray, sign, self._no_costs, *box)[0] > 0:
                return True
        return not is_root and simplex.holds_all and self._is_refuted_exactly(box)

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
