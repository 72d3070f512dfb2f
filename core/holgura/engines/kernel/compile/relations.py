"""Tabulates a program's relations, and merges variables that determine one another.

Tabulated variables are searched by position in a list of values, so a sparse domain is one
short bitset. Where a hard relation makes y a function of x, y gets a list of its own over x's
positions and disappears from the search.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import compress, count, product

from holgura.engines.kernel.compile.flatten import PAIR_VALUES
from holgura.engines.kernel.compile.program import Formula, Program, Relation
from holgura.language.ranges import Ranges
from holgura.presolve.losses import FORBIDDEN, LossTable
from holgura.presolve.tabulation import Grid

# Merging rewrites every member's list, so unbounded groups could take quadratic time.
MAX_GROUP = 32


@dataclass(frozen=True, slots=True)
class View:
    """A problem variable's value is `lookup[slot - origin]`, or without a lookup the slot's own."""

    slot: int
    origin: int = 0
    lookup: tuple[int, ...] | None = None
    # Whether its value determines the slot's. Of the variables that share a slot, one leads.
    leads: bool = True

    def slot_value(self, code: int) -> int:
        """The inverse of the lookup, for a variable that leads."""
        return code if self.lookup is None else self.origin + self.lookup.index(code)


class _Group:
    """Variables that share positions. The first member is the one the others depend on."""

    __slots__ = ("excluded", "members", "origin", "slot")

    def __init__(self, variable: int) -> None:
        self.members = [variable]
        self.excluded: set[int] = set()
        self.slot = -1
        self.origin = 0


def presolve(program: Program, checkpoint: Callable[[], None]) -> list[View]:
    """Turns the relations into propagators, and says where to read each problem variable."""
    presolver = _Presolver(program, checkpoint)
    presolver.run()
    return [presolver.view(variable) for variable in range(len(program.problem.variables))]


class _Presolver:
    def __init__(self, program: Program, checkpoint: Callable[[], None]) -> None:
        self._program = program
        self._checkpoint = checkpoint
        self._groups: dict[int, _Group] = {}
        # Lists of values are numbered, so that equal grids are found without hashing them.
        self._lists: list[tuple[int, ...]] = []
        self._numbers: dict[tuple[int, ...] | Ranges, int] = {}
        self._list_of: dict[int, int] = {}
        self._grids: dict[tuple[object, ...], Grid] = {}
        self._functions: dict[tuple[Grid, bool], tuple[int, ...] | None] = {}
        self._mapped: dict[tuple[int, tuple[int, ...]], int] = {}
        self._diagonals: dict[Grid, list[int]] = {}

    def run(self) -> None:
        program = self._program
        small = [relation for relation in program.relations if self._is_small(relation)]
        for relation in small:
            for variable in relation.scope:
                if variable not in self._groups:
                    self._open_group(variable)
        left = [each for each in small if not (each.may_tie and self._merge(each))]
        for variable, group in self._groups.items():
            if group.members[0] == variable:
                self._give_slot(group)
        pairs = []
        for relation in left:
            first, last = self._groups[relation.scope[0]], self._groups[relation.scope[-1]]
            if first is last:
                self._add_unary(first, self._grid(relation))
            else:
                pairs.append((first.slot, last.slot, self._grid(relation)))
        if pairs:
            program.post("PairTables", pairs, program.loss)
        for variable, group in self._groups.items():
            if group.members[0] == variable:
                self._close_group(group)
        for relation in program.relations if len(small) < len(program.relations) else ():
            if not self._is_small(relation):
                self._add_wide(relation)

    def view(self, variable: int) -> View:
        group = self._groups.get(variable)
        if group is None or group.slot == variable:
            return View(variable)
        values = self._lists[self._list_of[variable]]
        return View(group.slot, group.origin, values, group.members[0] == variable)

    def _is_small(self, relation: Relation) -> bool:
        domains, scope = self._program.domains, relation.scope
        if len(scope) <= 2 and domains[scope[0]].size <= PAIR_VALUES >= domains[scope[-1]].size:
            return True
        self._program.used.update(scope)
        return False

    def _number(self, values: tuple[int, ...]) -> int:
        if values not in self._numbers:
            self._numbers[values] = len(self._lists)
            self._lists.append(values)
        return self._numbers[values]

    def _is_own_slot(self, variable: int) -> bool:
        """A dense variable that propagators read anyway needs no second, positional one."""
        domain = self._program.domains[variable]
        dense = domain.high - domain.low < max(64, domain.size)
        return dense and variable in self._program.used

    def _open_group(self, variable: int) -> None:
        domain = self._program.domains[variable]
        group = self._groups[variable] = _Group(variable)
        listed = Ranges.between(domain.low, domain.high) if self._is_own_slot(variable) else domain
        if listed not in self._numbers:
            self._numbers[listed] = self._number(tuple(listed))
        self._list_of[variable] = self._numbers[listed]
        if listed.size > domain.size:
            group.excluded = {value - domain.low for value in listed - domain}

    def _grid(self, relation: Relation) -> Grid:
        scope = relation.scope
        key = (relation.rule, len(scope), self._list_of[scope[0]], self._list_of[scope[-1]])
        grid = self._grids.get(key)
        if grid is None:
            self._checkpoint()
            lists = [self._lists[self._list_of[variable]] for variable in scope]
            grid = self._grids[key] = _tabulate(relation.rule, lists)
        return grid

    def _merge(self, relation: Relation) -> bool:
        groups = [self._groups[variable] for variable in relation.scope]
        if groups[0] is groups[-1] or sum(len(group.members) for group in groups) > MAX_GROUP:
            return False
        grid = self._grid(relation)
        for transposed in () if grid.soft else (False, True):
            kept, absorbed = groups[transposed], groups[not transposed]
            if (grid, transposed) not in self._functions:
                self._functions[grid, transposed] = grid.function(transposed)
            images = self._functions[grid, transposed]
            if images is not None:
                self._absorb(kept, absorbed, images)
                return True
        return False

    def _absorb(self, kept: _Group, absorbed: _Group, images: tuple[int, ...]) -> None:
        if absorbed.excluded or -1 in images:
            lost = absorbed.excluded | {-1}
            kept.excluded.update(compress(count(), map(lost.__contains__, images)))
        for member in absorbed.members:
            key = (self._list_of[member], images)
            if key not in self._mapped:
                values = self._lists[key[0]]
                self._mapped[key] = self._number(tuple(values[image] for image in images))
            self._list_of[member] = self._mapped[key]
            self._groups[member] = kept
        kept.members += absorbed.members

    def _positions(self, group: _Group) -> Ranges:
        size = len(self._lists[self._list_of[group.members[0]]])
        return _first_numbers(size)

    def _give_slot(self, group: _Group) -> None:
        leader = group.members[0]
        if self._is_own_slot(leader):
            group.slot, group.origin = leader, self._program.domains[leader].low
        else:
            group.slot = self._program.new_variable(self._positions(group))

    def _add_unary(self, group: _Group, grid: Grid) -> None:
        if grid not in self._diagonals:
            step = grid.shape[0] + 1 if len(grid.shape) == 2 else 1
            self._diagonals[grid] = grid.to_list()[::step]
        losses, program = self._diagonals[grid], self._program
        group.excluded.update(at for at, loss in enumerate(losses) if loss == FORBIDDEN)
        if grid.soft:
            tolerated = tuple(0 if loss == FORBIDDEN else loss for loss in losses)
            violation = program.new_variable(Ranges.between(0, max(tolerated)), (group.slot,))
            program.post("Lookup", group.slot, group.origin, tolerated, violation)
            program.violations.append((1, violation))

    def _close_group(self, group: _Group) -> None:
        program = self._program
        if group.excluded:
            # The slot keeps its full range, because positions count from its lowest value.
            gone = _shifted_set(frozenset(group.excluded), group.origin)
            program.post("Membership", group.slot, (), gone.pairs, program.true)
        for member in group.members:
            if member in program.used and member != group.slot:
                values = self._lists[self._list_of[member]]
                program.post("Lookup", group.slot, group.origin, values, member)
                program.sources[member] = (group.slot,)

    def _add_wide(self, relation: Relation) -> None:
        self._checkpoint()
        program = self._program
        lists = [tuple(program.domains[variable]) for variable in relation.scope]
        tolerated = _tabulate(relation.rule, lists).tolerated()
        strides = [math.prod(map(len, lists[at + 1 :])) for at in range(len(lists))]
        columns = []
        for values, stride in zip(lists, strides, strict=True):
            self._checkpoint()
            columns.append([values[at // stride % len(values)] for at, _ in tolerated])
        rows, losses = list(zip(*columns, strict=True)), [loss for _, loss in tolerated]
        program.post("CompactTable", relation.scope, rows, losses, FORBIDDEN, program.loss)


@cache
def _first_numbers(size: int) -> Ranges:
    return Ranges.between(0, size - 1)


@lru_cache(maxsize=256)
def _shifted_set(positions: frozenset[int], origin: int) -> Ranges:
    return Ranges.of(origin + at for at in positions)


def _tabulate(rule: Formula | LossTable, lists: Sequence[tuple[int, ...]]) -> Grid:
    if isinstance(rule, Formula):
        return Grid.of_code(rule.code, lists, rule.weight, rule.tolerance)
    losses = [rule.rows.get(row, rule.default) for row in product(*lists)]
    return Grid.of_losses([len(values) for values in lists], losses)
