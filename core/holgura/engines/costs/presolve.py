"""Shrinks a network without making any table wider."""

import math
from collections.abc import Callable

from holgura.engines.costs.network import CostNetwork, Scope

# Eliminating one variable may look at this many tuples.
MAX_BUCKET_CELLS = 2**21


def presolve(network: CostNetwork, checkpoint: Callable[[], None]) -> None:
    for variable in [each for each, size in network.sizes.items() if size == 1]:
        checkpoint()
        network.drop_fixed(variable)
    _merge_ties(network, checkpoint)
    if _remove_hopeless_values(network, checkpoint):
        _merge_ties(network, checkpoint)
    _eliminate_loose_variables(network, checkpoint)


def _merge_ties(network: CostNetwork, checkpoint: Callable[[], None]) -> None:
    """Where each value of one variable allows one value of another, the two become one."""
    pending = [scope for scope in reversed(network.tables) if len(scope) == 2]
    while pending:
        checkpoint()
        table = network.tables.get(pending.pop())
        if table is None:
            continue
        for leader, follower in (table.scope, table.scope[::-1]):
            images = table.images(leader)
            if images is not None and network.sizes[leader] <= network.sizes[follower]:
                network.tie(follower, leader, images)
                pending += (scope for scope in network.scopes_of[leader] if len(scope) == 2)
                break


def _remove_hopeless_values(network: CostNetwork, checkpoint: Callable[[], None]) -> bool:
    """Hard arc consistency. Says whether anything was removed."""
    pending: dict[Scope, None] = dict.fromkeys(network.tables)
    removed = False
    while pending and not network.infeasible:
        checkpoint()
        hopeless: dict[int, set[int]] = {}
        for scope in pending.keys() & network.tables.keys():
            for variable, values in network.tables[scope].hopeless_values():
                hopeless.setdefault(variable, set()).update(values)
        pending.clear()
        for variable, lost in sorted(hopeless.items()):
            checkpoint()
            removed = True
            kept = [value for value in range(network.sizes[variable]) if value not in lost]
            if not kept:
                network.constant = network.top
                break
            network.restrict(variable, kept)
            pending |= network.scopes_of[variable]
            if len(kept) == 1:
                pending |= dict.fromkeys(each - {variable} for each in network.scopes_of[variable])
                network.drop_fixed(variable)
    return removed


def _eliminate_loose_variables(network: CostNetwork, checkpoint: Callable[[], None]) -> None:
    pending = dict.fromkeys(network.sizes)
    while pending and not network.infeasible:
        checkpoint()
        variable, _ = pending.popitem()
        neighbours = network.neighbours(variable)
        if _is_loose(network, variable, neighbours):
            network.eliminate(variable, checkpoint)
            pending |= dict.fromkeys(sorted(neighbours))


def _is_loose(network: CostNetwork, variable: int, neighbours: set[int]) -> bool:
    """Whether the table that replaces it is binary, or no larger than one that goes."""
    scopes = network.scopes_of[variable]
    if len(neighbours) > 2 and len(neighbours) > max(map(len, scopes)):
        return False
    cells = math.prod(network.sizes[each] for each in neighbours)
    if cells * network.sizes[variable] > MAX_BUCKET_CELLS:
        return False
    return len(neighbours) <= 2 or cells <= max(network.tables[each].size for each in scopes)
