"""Turns a network into one whose tables have at most two variables."""

from array import array
from bisect import bisect_left
from collections.abc import Callable, Mapping
from dataclasses import dataclass

from holgura.base.tuples import Tuples
from holgura.engines.costs.graph import Graph
from holgura.engines.costs.network import CostNetwork
from holgura.engines.costs.table import CostTable

_ANY_OTHER = -1


@dataclass(frozen=True, slots=True)
class HiddenVariable:
    """Its values stand for the `cells` of a wide table, in order."""

    scope: tuple[int, ...]
    shape: tuple[int, ...]
    cells: list[int]

    def value_at(self, values: Mapping[int, int]) -> int:
        cell = 0
        for variable, size in zip(self.scope, self.shape, strict=True):
            cell = cell * size + values[variable]
        return bisect_left(self.cells, cell)


@dataclass(frozen=True, slots=True)
class BinaryNetwork:
    """`order` has the network's variable for each of the graph's."""

    graph: Graph
    order: list[int]
    hidden: dict[int, HiddenVariable]

    def graph_values(self, values: Mapping[int, int]) -> list[int]:
        """From a solution of the network."""
        hidden = self.hidden
        return [hidden[at].value_at(values) if at in hidden else values[at] for at in self.order]


def make_binary(network: CostNetwork, checkpoint: Callable[[], None]) -> BinaryNetwork:
    """A wider table becomes a hidden variable, whose values are the tuples that it allows."""
    _absorb_subsumed(network, checkpoint)
    tables: list[CostTable] = []
    hidden: dict[int, HiddenVariable] = {}
    followers: dict[int, list[int]] = {}
    for table in network.tables.values():
        if len(table.scope) <= 2:
            tables.append(table)
            continue
        checkpoint()
        variable = network.original_count + len(hidden)
        costs = table.costs()
        # A variable needs a value even if the table forbids everything.
        cells = [at for at, cost in enumerate(costs) if cost < network.top] or [0]
        hidden[variable] = HiddenVariable(table.scope, table.shape, cells)
        tables += _links(table, variable, cells, network.top)
        own_costs = [costs[at] for at in cells]
        tables.append(CostTable.of_costs((variable,), (len(cells),), own_costs, network.top))
        # Costs flow to earlier variables. Standing after its whole scope, a hidden variable
        # gives a third of the nodes on random triples that it does after the first of them.
        followers.setdefault(max(table.scope), []).append(variable)
    order = [each for last in network.sizes for each in (last, *followers.get(last, ()))]
    sizes = network.sizes | {variable: len(each.cells) for variable, each in hidden.items()}
    ordered_sizes = {variable: sizes[variable] for variable in order}
    graph = Graph(ordered_sizes, hidden, tables, network.constant, network.top, checkpoint)
    return BinaryNetwork(graph, order, hidden)


def _absorb_subsumed(network: CostNetwork, checkpoint: Callable[[], None]) -> None:
    """Adds each table on several variables to a wider one that has them all, if there is one."""
    wide = [scope for scope in network.tables if len(scope) > 2]
    for scope in sorted(wide, key=len, reverse=True):
        checkpoint()
        if scope in network.tables:
            parts = {part for each in scope for part in network.scopes_of[each] if part < scope}
            for part in parts:
                if len(part) > 1:
                    network.tables[scope].add(network.take(part))


def _links(table: CostTable, hidden: int, tuples: list[int], top: int) -> list[CostTable]:
    """For each variable of the scope, a table that makes it agree with the hidden variable."""
    tables, stride = [], table.size
    for variable, size in zip(table.scope, table.shape, strict=True):
        stride //= size
        positions = {value: value for value in range(size)}
        diagonal, costs = Tuples(2, positions.items()), array("q", [0] * size + [top])
        same = CostTable.of_rows((_ANY_OTHER, variable), [positions] * 2, diagonal, costs, top)
        link = CostTable((hidden, variable), (len(tuples), size), top)
        link.add_replacing(same, _ANY_OTHER, hidden, [at // stride % size for at in tuples])
        tables.append(link)
    return tables
