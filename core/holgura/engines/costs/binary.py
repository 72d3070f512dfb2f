"""Turns a network into one whose tables have at most two variables."""

from collections.abc import Callable
from dataclasses import dataclass

from holgura.engines.costs.graph import Graph
from holgura.engines.costs.network import CostNetwork
from holgura.engines.costs.table import CostTable

_ANY_OTHER = -1


@dataclass(frozen=True, slots=True)
class BinaryNetwork:
    """`order` has the network's variable for each of the graph's."""

    graph: Graph
    order: list[int]
    has_hidden: bool


def make_binary(network: CostNetwork, checkpoint: Callable[[], None]) -> BinaryNetwork:
    """A wider table becomes a hidden variable, whose values are the tuples that it allows."""
    _absorb_subsumed(network, checkpoint)
    tables: list[CostTable] = []
    hidden: dict[int, int] = {}
    followers: dict[int, list[int]] = {}
    for table in network.tables.values():
        if len(table.scope) <= 2:
            tables.append(table)
            continue
        checkpoint()
        variable = network.original_count + len(hidden)
        tables += _hidden_tables(table, variable, network.top)
        hidden[variable] = tables[-1].size
        # Costs flow to earlier variables. Standing after its whole scope, a hidden variable
        # gives a third of the nodes on random triples that it does after the first of them.
        followers.setdefault(max(table.scope), []).append(variable)
    order = [each for last in network.sizes for each in (last, *followers.get(last, ()))]
    sizes = network.sizes | hidden
    ordered_sizes = {variable: sizes[variable] for variable in order}
    graph = Graph(ordered_sizes, hidden, tables, network.constant, network.top, checkpoint)
    return BinaryNetwork(graph, order, bool(hidden))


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


def _hidden_tables(table: CostTable, hidden: int, top: int) -> list[CostTable]:
    """A link to each variable of the scope, and last the hidden variable's own costs."""
    costs = table.costs()
    # A variable needs a value even if the table forbids everything.
    tuples = [at for at, cost in enumerate(costs) if cost < top] or [0]
    tables, stride = [], table.size
    for variable, size in zip(table.scope, table.shape, strict=True):
        stride //= size
        positions = {value: value for value in range(size)}
        diagonal: dict[tuple[int, ...], int] = {(value, value): 0 for value in range(size)}
        same = CostTable.of_rows((_ANY_OTHER, variable), [positions] * 2, diagonal, top, top)
        link = CostTable((hidden, variable), (len(tuples), size), top)
        link.add_replacing(same, _ANY_OTHER, hidden, [at // stride % size for at in tuples])
        tables.append(link)
    own = CostTable.of_costs((hidden,), (len(tuples),), [costs[at] for at in tuples], top)
    return [*tables, own]
