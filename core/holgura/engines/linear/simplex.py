"""HiGHS's dual simplex method, in slices of counted work. Its answers are advice, never proof."""

import math
from array import array
from collections.abc import Generator, Sequence
from enum import Enum, auto

from holgura.engines.linear.box import Box
from holgura.engines.linear.highs import new_solver, run
from holgura.engines.linear.matrix import Matrix
from holgura.engines.linear.selection import Selection

# In rough nanoseconds, fitted to the linear programmes of the everyday benchmarks.
CALL_WORK = 200_000
CALL_WORK_PER_LINE = 600
CALL_WORK_PER_ENTRY = 15
CHANGE_WORK = 4_000
PIVOT_WORK = 9_000
PIVOT_WORK_PER_ROW = 110
PIVOT_WORK_PER_ENTRY = 2
# Each pause costs a factorisation, so slices are as long as a prompt stop allows.
SLICE_WORK = 60_000_000
LEAST_PIVOTS = 50
# Changing more bounds than this one at a time is slower than one call with arrays.
FEW_CHANGES = 2000
# A sifted programme starts with so many columns of each row.
FIRST_COLUMNS_PER_ROW = 6


class Outcome(Enum):
    OPTIMAL = auto()
    INFEASIBLE = auto()
    UNBOUNDED = auto()
    TOO_DEAR = auto()
    FAILED = auto()


_OUTCOMES = {
    "kOptimal": Outcome.OPTIMAL,
    "kModelEmpty": Outcome.OPTIMAL,
    "kInfeasible": Outcome.INFEASIBLE,
    "kObjectiveBound": Outcome.TOO_DEAR,
    "kUnbounded": Outcome.UNBOUNDED,
    "kUnboundedOrInfeasible": Outcome.UNBOUNDED,
}


class Simplex:
    """`rows` are those of the matrix that it holds. Its duals count in units of `dual_unit`.

    If it `sifts`, it holds only some of the columns until it is told to `widen`.
    """

    def __init__(
        self, matrix: Matrix, rows: Sequence[int], box: Box, costs: "array[float]", *, sifts: bool
    ) -> None:
        self._matrix, self._box = matrix, box.copy()
        self.rows = list(rows)
        self._held = held = Selection(matrix)
        every = range(matrix.columns)
        held.take(held.cheapest(rows, costs, *box, FIRST_COLUMNS_PER_ROW) if sifts else every)
        largest = max(map(abs, costs), default=0)
        is_moderate = not largest or 1e-2 < largest < 1e6
        self.dual_unit = 1.0 if is_moderate else math.ldexp(1, math.frexp(largest)[1] - 16)
        self._costs = costs if is_moderate else [each / self.dual_unit for each in costs]
        self._solver = new_solver(held, rows, box, self._costs, presolve="off")
        self._entries = self._solver.getNumNz()
        self.work = 4 * CALL_WORK + 200 * matrix.columns + CHANGE_WORK * len(held.columns)
        self.work += 200 * self._entries

    def add_rows(self, rows: Sequence[int]) -> None:
        lows, highs, starts, places, values = self._held.by_rows(rows)
        self._solver.addRows(len(rows), lows, highs, len(values), starts, places, values)
        self.rows += rows
        self._note_entries()

    def remove_rows(self, places: Sequence[int]) -> None:
        """They are given by their places in `rows`, in order."""
        self._solver.deleteRows(len(places), places)
        gone = set(places)
        self.rows = [row for at, row in enumerate(self.rows) if at not in gone]
        self._note_entries()

    @property
    def holds_all(self) -> bool:
        return len(self._held.columns) == self._matrix.columns

    def widen(self, slopes: "array[float] | None") -> bool:
        """Takes in columns whose slopes fall, or else all. False if there were none."""
        if self.holds_all:
            return False
        if slopes is None:
            return self._take(range(self._matrix.columns))
        most, tolerance = max(50, len(self.rows)), 1e-6 * self.dual_unit
        return self._take(self._held.favoured(slopes, self._box.highs, tolerance, most))

    def restrict(self, box: Box) -> None:
        """Takes the bounds of the whole columns. Those that real ones get follow from the rows."""
        changed, held, (lows, highs) = self._matrix.copy_changes(*box, self._box), self._held, box
        self.work += 150 * len(changed)
        if not self.holds_all:
            self._take([at for at in changed if lows[at]])
            changed = [at for at in changed if held.place(at) >= 0]
        self.work += CHANGE_WORK * min(len(changed), FEW_CHANGES)
        places = list(map(held.place, changed))
        if len(changed) > FEW_CHANGES:
            places, changed = map(
                list, zip(*sorted(zip(places, changed, strict=True)), strict=True)
            )
            ends = ([own[at] for at in changed] for own in box)
            self._solver.changeColsBounds(len(changed), places, *ends)
            return
        change = self._solver.changeColBounds
        for place, column in zip(places, changed, strict=True):
            change(place, lows[column], highs[column])

    def _take(self, wanted: Sequence[int]) -> bool:
        first, columns = len(self._held.columns), self._held.take(wanted)
        if columns:
            starts, places, values = self._held.by_columns(self.rows, first)
            facts = ([own[at] for at in columns] for own in (self._costs, *self._box))
            self._solver.addCols(len(columns), *facts, len(values), starts, places, values)
            self._note_entries()
        return bool(columns)

    def _note_entries(self) -> None:
        before, self._entries = self._entries, self._solver.getNumNz()
        self.work += CALL_WORK + 40 * self._entries + 300 * max(0, self._entries - before)

    def demand_accuracy(self) -> None:
        for name in ("primal_feasibility_tolerance", "dual_feasibility_tolerance"):
            self._solver.setOptionValue(name, 1e-10)

    def solve(self, cutoff: float = math.inf) -> Generator[None, None, Outcome]:
        """Yields between slices. It may stop as `TOO_DEAR` once its bound has passed the cutoff."""
        solver, rows = self._solver, len(self.rows)
        lines, beyond = rows + len(self._held.columns), cutoff / self.dual_unit
        solver.setOptionValue("objective_bound", beyond + 1e-3 + 1e-6 * abs(beyond))
        pivot_work = PIVOT_WORK + PIVOT_WORK_PER_ROW * rows + PIVOT_WORK_PER_ENTRY * self._entries
        limit = max(LEAST_PIVOTS, int(SLICE_WORK / pivot_work))
        solver.setOptionValue("simplex_iteration_limit", limit)
        # A method that cycles is given up well after any other would have ended.
        for _ in range(2 + 50 * lines // limit):
            run(solver)
            pivots = max(0, solver.getInfoValue("simplex_iteration_count")[1])
            self.work += (
                CALL_WORK + CALL_WORK_PER_LINE * lines + CALL_WORK_PER_ENTRY * self._entries
            )
            self.work += int(pivots * pivot_work)
            if (status := solver.getModelStatus().name) != "kIterationLimit":
                return _OUTCOMES.get(status, Outcome.FAILED)
            yield
        return Outcome.FAILED

    def solution(self) -> tuple["array[float]", list[float]]:
        """The value of each column, and the dual value of each row."""
        found = self._solver.getSolution()
        return self._held.spread(found.col_value), found.row_dual

    def ray(self) -> list[float]:
        """Multipliers for the rows that should show why they are infeasible, or none."""
        _, exists, ray = self._solver.getDualRay()
        return list(ray.tolist()) if exists else []

    def basis(self) -> tuple[list[str], list[str]]:
        """Where each column and each row stands: `kBasic`, `kLower`, `kUpper` or `kZero`."""
        basis = self._solver.getBasis()
        return [each.name for each in basis.col_status], [each.name for each in basis.row_status]
