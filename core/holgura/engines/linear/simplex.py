"""HiGHS's dual simplex method, in slices of counted work. Its answers are advice, never proof."""

import math
from array import array
from collections.abc import Generator, Sequence
from enum import Enum, auto

from holgura.engines.linear.box import Box
from holgura.engines.linear.highs import new_solver, run
from holgura.engines.linear.matrix import Matrix

# In rough nanoseconds, fitted to the linear programmes of the everyday benchmarks.
CALL_WORK = 80_000
CALL_WORK_PER_LINE = 250
PIVOT_WORK = 5_000
PIVOT_WORK_PER_ROW = 60
PIVOT_WORK_PER_ENTRY = 1.5
# Each pause costs a factorisation, so slices are as long as a prompt stop allows.
SLICE_WORK = 60_000_000
LEAST_PIVOTS = 50
# Changing more bounds than this one at a time is slower than one call with arrays.
FEW_CHANGES = 2000


class Outcome(Enum):
    OPTIMAL = auto()
    INFEASIBLE = auto()
    UNBOUNDED = auto()
    FAILED = auto()


_OUTCOMES = {
    "kOptimal": Outcome.OPTIMAL,
    "kModelEmpty": Outcome.OPTIMAL,
    "kInfeasible": Outcome.INFEASIBLE,
    "kUnbounded": Outcome.UNBOUNDED,
    "kUnboundedOrInfeasible": Outcome.UNBOUNDED,
}


class Simplex:
    """`rows` are those of the matrix that it holds. Its duals count in units of `dual_unit`."""

    def __init__(
        self, matrix: Matrix, rows: Sequence[int], box: Box, costs: Sequence[float]
    ) -> None:
        self._matrix, self._box = matrix, box.copy()
        self.rows = list(rows)
        largest = max(map(abs, costs), default=0)
        is_moderate = not largest or 1e-2 < largest < 1e6
        self.dual_unit = 1.0 if is_moderate else math.ldexp(1, math.frexp(largest)[1] - 16)
        scaled = costs if is_moderate else [each / self.dual_unit for each in costs]
        self._solver = new_solver(matrix, rows, box, scaled, presolve="off")
        self._entries = self._solver.getNumNz()
        self.work = 10 * CALL_WORK_PER_LINE * (matrix.columns + len(rows))

    def add_rows(self, rows: Sequence[int]) -> None:
        lows, highs, starts, indices, values = self._matrix.gather(rows)
        self._solver.addRows(len(rows), lows, highs, len(values), starts, indices, values)
        self._entries += len(values)
        self.rows += rows

    def remove_rows(self, places: Sequence[int]) -> None:
        """They are given by their places in `rows`, in order."""
        self._solver.deleteRows(len(places), places)
        self._entries = self._solver.getNumNz()
        gone = set(places)
        self.rows = [row for at, row in enumerate(self.rows) if at not in gone]

    def restrict(self, box: Box) -> None:
        """Takes the bounds of the whole columns. Those that real ones get follow from the rows."""
        changed = self._matrix.copy_changes(*box, self._box)
        self.work += 1000 * len(changed)
        if len(changed) > FEW_CHANGES:
            lows, highs = (array("d", map(ends.__getitem__, changed)) for ends in box)
            self._solver.changeColsBounds(len(changed), changed, lows, highs)
            return
        change, (lows, highs) = self._solver.changeColBounds, box
        for column in changed:
            change(column, lows[column], highs[column])

    def demand_accuracy(self) -> None:
        for name in ("primal_feasibility_tolerance", "dual_feasibility_tolerance"):
            self._solver.setOptionValue(name, 1e-10)

    def solve(self) -> Generator[None, None, Outcome]:
        """Yields between slices."""
        solver, rows = self._solver, len(self.rows)
        pivot_work = PIVOT_WORK + PIVOT_WORK_PER_ROW * rows + PIVOT_WORK_PER_ENTRY * self._entries
        limit = max(LEAST_PIVOTS, int(SLICE_WORK / pivot_work))
        solver.setOptionValue("simplex_iteration_limit", limit)
        # A method that cycles is given up well after any other would have ended.
        for _ in range(2 + 50 * (rows + self._matrix.columns) // limit):
            run(solver)
            pivots = max(0, solver.getInfoValue("simplex_iteration_count")[1])
            self.work += CALL_WORK + CALL_WORK_PER_LINE * (rows + self._matrix.columns)
            self.work += int(pivots * pivot_work)
            if (status := solver.getModelStatus().name) != "kIterationLimit":
                return _OUTCOMES.get(status, Outcome.FAILED)
            yield
        return Outcome.FAILED

    def solution(self) -> tuple[list[float], list[float]]:
        """The value of each column, and the dual value of each row."""
        found = self._solver.getSolution()
        return found.col_value, found.row_dual

    def ray(self) -> list[float]:
        """Multipliers for the rows that should show why they are infeasible, or none."""
        _, exists, ray = self._solver.getDualRay()
        return list(ray.tolist()) if exists else []

    def basis(self) -> tuple[list[str], list[str]]:
        """Where each column and each row stands: `kBasic`, `kLower`, `kUpper` or `kZero`."""
        basis = self._solver.getBasis()
        return [each.name for each in basis.col_status], [each.name for each in basis.row_status]
