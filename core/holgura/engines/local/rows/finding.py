"""Finds the rows of a plan, such as each person's month."""

from holgura.engines.local.graph.model import GraphModel
from holgura.engines.local.graph.reading import free_variables
from holgura.engines.local.rows.partition import Partition
from holgura.engines.local.rows.patterns import Pattern

LARGEST_DOMAIN = 64


class Rows:
    """`variables` lists those of each row. No search changes it, so threads share one."""

    def __init__(self, variables: list[list[int]], partition: Partition) -> None:
        self.variables, self.partition = variables, partition
        self._patterns: dict[int, Pattern] = {}

    def pattern(self, row: int) -> Pattern:
        """Raises `UnsuitableError`."""
        if row not in self._patterns:
            self._patterns[row] = Pattern(self.partition, row)
        return self._patterns[row]


def rows_of(model: GraphModel) -> Rows | None:
    """The slices of a grid that hold most of the rules, if they hold enough of them."""
    free = set(free_variables(model.graph))
    best, most = None, 0
    for array in model.arrays[:2]:
        if len(array.shape) < 2 or not free or not free.issubset(array.cells):
            continue
        if (
            max(len(model.variables[x].codes) for x in array.cells if x is not None)
            > LARGEST_DOMAIN
        ):
            continue
        for axis in range(len(array.shape)):
            rows = [[x for x in each if x is not None] for each in array.slices(axis)]
            rows = [row for row in rows if row]
            parts = Partition(model.graph, rows)
            if (
                parts.inner_count > most
                and len(rows) > 1
                and parts.other_count <= parts.link_count / 4
            ):
                best, most = Rows(rows, parts), parts.inner_count
    return best
