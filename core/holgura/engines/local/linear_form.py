"""A weighted problem as a linear program over the shares that each variable gives its values.

A *cell* is one value of one variable. Where the shares are 0 or 1, the program's cost is at most
the assignment's loss, so its minimum bounds the optimum. If `complete`, no constraint is left out.
"""

import math
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

from holgura.engines.local.graph import MAX_FOLDED, Graph, Node, Sum
from holgura.engines.local.network import Network, Shape
from holgura.presolve.stack_code import UnsuitableError

# Keeps one round of the relaxation short enough for a run to stop promptly.
MAX_ENTRIES = 300_000
MAX_PAIR_CELLS = 400
_SIGNS = {Shape.PLAIN: (1,), Shape.EXCESS: (1,), Shape.SIZE: (1, -1)}


@dataclass(frozen=True, slots=True)
class Row:
    """Costs `weight * max(0, constant + coefficient * share + ...)`; a hard one weighs infinity."""

    weight: float
    constant: int
    coefficients: Mapping[int, int]


class LinearForm:
    """Variable x has the cells `starts[x]:starts[x + 1]`. A forbidden cell costs infinity.

    A variable too wide to list has one cell, and its constraints are left out.
    Raises `UnsuitableError` if the problem is too large, or forbids all of a variable.
    """

    def __init__(self, graph: Graph, network: Network, checkpoint: Callable[[], None]) -> None:
        self._graph, self._network = graph, network
        self.values = [
            values if 0 < len(values) <= MAX_FOLDED else (domain.low,)
            for values, domain in zip(graph.values, graph.domains, strict=True)
        ]
        self.starts = [0, *accumulate(map(len, self.values))]
        self.rows: list[Row] = []
        self.entries = 0
        self._count(self.starts[-1])
        self.costs = [0.0] * self.starts[-1]
        self.complete = True
        for at, node in enumerate(graph.nodes):
            if node.charge is not None:
                checkpoint()
                self.complete &= self._add_unary(node) or self._add_sum(node) or self._add_pair(at)
        if any(min(self.costs[a:b]) == math.inf for a, b in pairwise(self.starts)):
            raise UnsuitableError

    def _has_cells(self, variable: int) -> bool:
        return len(self.values[variable]) == self._graph.domains[variable].size

    def _count(self, entries: int) -> None:
        self.entries += entries
        if self.entries > MAX_ENTRIES:
            raise UnsuitableError

    def _add_row(self, weight: float, constant: int, coefficients: Mapping[int, int]) -> None:
        self._count(len(coefficients))
        self.rows.append(Row(weight, constant, coefficients))

    def _add_unary(self, node: Node) -> bool:
        total = node.total
        if node.shape not in (Shape.PLAIN, Shape.LOOKUP) or total.nodes or len(total.columns) != 1:
            return False
        [(variable, column)] = total.columns.items()
        if not self._has_cells(variable):
            return False
        for cell, entry in enumerate(column, self.starts[variable]):
            value = total.constant + entry
            self.costs[cell] += _loss(node, node.table[value] if node.table else value)
        return True

    def _add_sum(self, node: Node) -> bool:
        assert node.charge is not None
        weight, tolerance, greatest = node.charge
        if node.shape not in _SIGNS or node.total.nodes or weight < 0:
            return False
        # Only a look-up has columns for wide variables.
        assert all(map(self._has_cells, node.total.columns))
        sides = [Sum().add(node.total, sign) for sign in _SIGNS[node.shape]]
        highest = max(side.constant + sum(map(max, side.columns.values())) for side in sides)
        if tolerance >= greatest < highest:
            # A flat violation stops growing, which no row can express.
            return False
        for side in sides:
            constant, coefficients = side.constant, dict[int, int]()
            for variable, column in side.columns.items():
                # Shares add up to 1, so the commonest entry can move into the constant.
                usual = Counter(column).most_common(1)[0][0]
                constant += usual
                cells = enumerate(column, self.starts[variable])
                coefficients |= {cell: value - usual for cell, value in cells if value != usual}
            self._add_row(weight if tolerance else math.inf, constant, coefficients)
        return True

    def _add_pair(self, at: int) -> bool:
        """For each value of the first variable, a row per step in the loss that it can bring."""
        variables = self._variables_under(at)
        if len(variables) != 2 or not all(map(self._has_cells, variables)):
            return False
        if math.prod(len(self.values[variable]) for variable in variables) > MAX_PAIR_CELLS:
            return False
        first, second = variables
        table = self._network.tabulate(at, first, second)
        for cell, line in enumerate(table, self.starts[first]):
            losses = [_loss(self._graph.nodes[at], value) for value in line]
            reached = min(losses)
            self.costs[cell] += reached
            for step in sorted(set(losses) - {reached}):
                partners = enumerate(losses, self.starts[second])
                together = [cell, *(other for other, loss in partners if loss >= step)]
                self._add_row(step - reached, -1, dict.fromkeys(together, 1))
                reached = step
        return True

    def _variables_under(self, top: int) -> Sequence[int]:
        found, pending = {top}, [top]
        while pending:
            node = self._graph.nodes[pending.pop()]
            new = {*node.total.columns, *node.total.nodes, *node.inputs} - found
            found |= new
            pending += new
        return sorted(at for at in found if at < len(self.values))


def _loss(node: Node, value: int) -> float:
    assert node.charge is not None
    weight, tolerance, greatest = node.charge
    amount = min(value, greatest)
    return math.inf if amount > tolerance else abs(weight) * amount
