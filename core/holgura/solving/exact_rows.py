"""Values the solutions of a probabilistic problem exactly, since the kernel only has logarithms."""

from array import array
from fractions import Fraction

from holgura.language.evaluation.evaluate import valuation
from holgura.presolve.losses import LogLosses

MAX_REMEMBERED = 100_000


class ExactRows:
    """The kernel's rows end in each soft constraint's loss, and equal losses mean equal levels."""

    def __init__(self, losses: LogLosses, soft_constraints: int) -> None:
        problem = losses.problem
        self._losses = losses
        self._loss_column = len(problem.variables)
        self._width = self._loss_column + 1 + len(problem.objectives)
        self._kernel_width = self._width + soft_constraints
        self._remembered: dict[bytes, int | None] = {}
        self._least_seen: int | None = None

    def accept(self, cells: "array[int]", counts_only: bool) -> tuple[int, "array[int]"]:
        """How many rows reach the cut, and those rows with a loss that stands for their valuation.

        For a count, a row well within the cut is left out unless it may be the best so far.
        """
        losses, accepted, count = self._losses, array("q"), 0
        surely_within = losses.limit - 2 * losses.rounding
        for start in range(0, len(cells), self._kernel_width):
            rough = cells[start + self._loss_column]
            least = self._least_seen
            if counts_only and least is not None and least <= rough <= surely_within:
                count += 1
                continue
            row = cells[start : start + self._kernel_width]
            if (loss := self._exact_loss(row)) is not None:
                row[self._loss_column] = loss
                accepted += row[: self._width]
                count += 1
                self._least_seen = rough if least is None else min(least, rough)
        return count, accepted

    def _exact_loss(self, row: "array[int]") -> int | None:
        losses, key = self._losses, row[self._width :].tobytes()
        # With more decimal places than this, two levels could share one logarithm.
        if key not in self._remembered or losses.scale > 10**12:
            if len(self._remembered) > MAX_REMEMBERED:
                self._remembered.clear()
            exact = valuation(losses.problem, row)
            accepted = exact is not None and exact >= (losses.cut or 0)
            self._remembered[key] = losses.register(Fraction(exact or 0)) if accepted else None
        return self._remembered[key]
