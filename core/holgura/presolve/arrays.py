"""The arrays that a problem's variables form, as a model declared them or a file lists them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from math import prod

from holgura.language.problem import Problem


@dataclass(frozen=True, slots=True)
class VariableArray:
    """The cells in row-major order. None is a cell that is no variable. No index has one value."""

    shape: tuple[int, ...]
    cells: Sequence[int | None]

    def lines(self, axis: int) -> list[list[int | None]]:
        """The runs of cells that differ only in this index, in the row-major order of the rest."""
        stride = prod(self.shape[axis + 1 :])
        span = stride * self.shape[axis]
        return [
            list(self.cells[block + offset : block + span : stride])
            for block in range(0, len(self.cells), span)
            for offset in range(stride)
        ]

    def slices(self, axis: int) -> list[list[int | None]]:
        """For each value of this index, the cells that have it."""
        return [list(each) for each in zip(*self.lines(axis), strict=True)]


def arrays_of(problem: Problem) -> list[VariableArray]:
    """The largest first. No variable is in two, and most cells of each are variables."""
    arrays: list[VariableArray] = []
    taken: set[int | None] = set()
    listed = [*problem.output_arrays.values(), *_declared(problem)]
    for shape, cells in sorted(listed, key=lambda each: -len(each[1])):
        own: list[int | None] = []
        for cell in cells:
            own.append(None if cell in taken else cell)
            taken.add(cell)
        if 2 < len(own) == prod(shape) > 2 * own.count(None):
            arrays.append(VariableArray(tuple(size for size in shape if size > 1), own))
    return arrays


def _declared(problem: Problem) -> Iterator[tuple[tuple[int, ...], Sequence[int | None]]]:
    """The leaves of a set or a tuple count as one more index."""
    variables = problem.variables
    for _, group in groupby(range(len(variables)), key=lambda at: variables[at].source):
        cells = list(group)
        indices = zip(*(variables[at].subscripts for at in cells), strict=False)
        shape = tuple(len(set(each)) for each in indices)
        whole = variables[cells[0]].whole
        if shape or whole:
            yield (*shape, len(whole.leaves) if whole else 1), cells
