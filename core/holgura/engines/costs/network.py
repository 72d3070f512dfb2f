"""A sum of cost tables that can be simplified, and that remembers how to undo each step."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass

from holgura.engines.costs.bucket import Bucket
from holgura.engines.costs.table import CostTable

Scope = frozenset[int]


@dataclass(frozen=True, slots=True)
class _Step:
    """`recover` gives the variable's position before the step, from the positions after it."""

    variable: int
    recover: Callable[[list[int]], int]


class CostNetwork:
    """A value is its position in the variable's domain. A total of `top` or more is forbidden.

    There is at most one table per set of variables. Every step keeps the least total as it is.
    """

    def __init__(self, sizes: Sequence[int], top: int) -> None:
        self.top = top
        self.constant = 0
        self.sizes = dict(enumerate(sizes))
        self.tables: dict[Scope, CostTable] = {}
        self.scopes_of: dict[int, dict[Scope, None]] = {each: {} for each in self.sizes}
        self.original_count = len(sizes)
        self._steps: list[_Step] = []
        # For a variable that has lost values, the original position of each that is left.
        self._originals: dict[int, Sequence[int]] = {}

    @property
    def infeasible(self) -> bool:
        return self.constant >= self.top

    def blank(self, scope: Iterable[int]) -> CostTable:
        variables = tuple(scope)
        return CostTable(variables, tuple([self.sizes[each] for each in variables]), self.top)

    def widened(self, table: CostTable, scope: Iterable[int]) -> CostTable:
        wider = self.blank(scope)
        wider.add(table)
        return wider

    def neighbours(self, variable: int) -> set[int]:
        return set().union(*self.scopes_of[variable]) - {variable}

    def add(self, table: CostTable) -> None:
        """The table now belongs to the network, which may change it."""
        scope = frozenset(table.scope)
        if not scope:
            self.constant = min(self.top, self.constant + table.costs()[0])
        elif scope in self.tables:
            self.tables[scope].add(table)
        else:
            self.tables[scope] = table
            for variable in scope:
                self.scopes_of[variable][scope] = None

    def take(self, scope: Scope) -> CostTable:
        for variable in scope:
            del self.scopes_of[variable][scope]
        return self.tables.pop(scope)

    def _take_all(self, variable: int) -> list[CostTable]:
        return [self.take(scope) for scope in list(self.scopes_of[variable])]

    def _forget(self, variable: int, recover: Callable[[list[int]], int]) -> None:
        del self.sizes[variable], self.scopes_of[variable]
        self._steps.append(_Step(variable, recover))

    def restrict(self, variable: int, kept: Sequence[int]) -> None:
        """Keeps only these values, of which there must be one at least, and renumbers them."""
        originals = self._originals.get(variable, range(self.sizes[variable]))
        self._originals[variable] = [originals[at] for at in kept]
        self.sizes[variable] = len(kept)
        for scope in self.scopes_of[variable]:
            smaller = self.blank(self.tables[scope].scope)
            smaller.add_replacing(self.tables[scope], variable, variable, kept)
            self.tables[scope] = smaller
        self._steps.append(_Step(variable, lambda positions: kept[positions[variable]]))

    def drop_fixed(self, variable: int) -> None:
        """For a variable with one value."""
        for table in self._take_all(variable):
            self.add(self.widened(table, (each for each in table.scope if each != variable)))
        self._forget(variable, lambda _: 0)

    def tie(self, follower: int, leader: int, images: Sequence[int]) -> None:
        """Removes a variable that must take `images[k]` wherever its leader takes `k`."""
        for table in self._take_all(follower):
            merged = self.blank({leader if each == follower else each for each in table.scope})
            merged.add_replacing(table, follower, leader, images)
            self.add(merged)
        self._forget(follower, lambda positions: images[positions[leader]])

    def eliminate(self, variable: int, checkpoint: Callable[[], None]) -> None:
        """Replaces a variable's tables by the least that they cost together."""
        tables = sorted(self._take_all(variable), key=lambda table: table.size)
        others = sorted({each for table in tables for each in table.scope} - {variable})
        least = self.blank(others)
        bucket = Bucket(variable, self.sizes[variable], self._grouped(tables, least.size // 8))
        bucket.write_least(least, checkpoint)
        self.add(least)
        self._forget(variable, bucket.cheapest_value)

    def _grouped(self, tables: list[CostTable], most_cells: int) -> list[CostTable]:
        """Adds up small tables beforehand, since each costs a pass over the whole bucket."""
        groups = tables[:1]
        for table in tables[1:]:
            scope = sorted({*groups[-1].scope, *table.scope})
            if math.prod([self.sizes[each] for each in scope]) <= most_cells:
                groups[-1] = self.widened(groups[-1], scope)
                groups[-1].add(table)
            else:
                groups.append(table)
        return groups

    def remaining(self, positions: Sequence[int]) -> dict[int, int]:
        """The positions of the variables that remain, from the original ones of a solution."""
        originals = self._originals
        return {
            each: originals[each].index(positions[each]) if each in originals else positions[each]
            for each in self.sizes
        }

    def complete(self, values: Mapping[int, int]) -> list[int]:
        """Each original variable's position, from the positions of those that remain."""
        positions = [values.get(variable, 0) for variable in range(self.original_count)]
        for step in reversed(self._steps):
            positions[step.variable] = step.recover(positions)
        return positions
