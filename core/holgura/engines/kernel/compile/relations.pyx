"""Tabulates a program's relations, and merges variables that determine one another.

Tabulated variables are searched by position in a list of values, so a sparse domain is one
short bitset. Where a hard relation makes y a function of x, y gets a list of its own over x's
positions and disappears from the search.
"""

cimport cython

import math
from array import array
from itertools import compress, count, product

from holgura.engines.kernel.compile.program cimport Program, Relation
from holgura.presolve.domains cimport Domains

from holgura.base.tuples import Tuples
from holgura.engines.kernel.compile.flatten import PAIR_VALUES
from holgura.engines.kernel.compile.parts import Formula, View
from holgura.language.ranges import Ranges
from holgura.presolve.losses import FORBIDDEN
from holgura.presolve.tabulation import Grid

cdef enum:
    # Merging rewrites every member's list, so unbounded groups could take quadratic time.
    MAX_GROUP = 32

cdef long MOST_VALUES = PAIR_VALUES


@cython.final
cdef class Group:
    # Variables that share positions. The first member is the one the others depend on.
    cdef list members
    cdef set excluded
    cdef object slot, origin

    def __init__(self, variable):
        self.members, self.excluded, self.slot, self.origin = [variable], set(), -1, 0


def presolve(Program program not None, checkpoint):
    """Turns the relations into propagators, and says where to read each problem variable."""
    cdef Presolver presolver = Presolver(program, checkpoint)
    presolver.run()
    return [presolver.view(variable) for variable in range(len(program.problem.variables))]


@cython.final
cdef class Presolver:
    cdef Program program
    cdef Domains domains
    cdef object checkpoint
    # Lists of values are numbered, so that equal grids are found without hashing them.
    cdef list lists
    cdef dict groups, numbers, list_of, grids, functions, mapped, diagonals, gaps

    def __init__(self, Program program, checkpoint):
        self.program, self.domains, self.checkpoint = program, program.domains, checkpoint
        self.lists, self.groups, self.numbers, self.list_of = [], {}, {}, {}
        self.grids, self.functions, self.mapped, self.diagonals, self.gaps = {}, {}, {}, {}, {}

    cdef int run(self) except -1:
        cdef Relation relation
        cdef Group first, last
        cdef list small = [], wide = [], pairs = []
        for relation in self.program.relations:
            (small if self.is_small(relation.scope) else wide).append(relation)
        for relation in wide:
            self.program.used.update(relation.scope)
        for relation in small:
            for variable in relation.scope:
                if variable not in self.groups:
                    self.open_group(variable)
        left = [relation for relation in small if not (relation.may_tie and self.merge(relation))]
        groups = [first for variable, first in self.groups.items() if first.members[0] == variable]
        for first in groups:
            self.give_slot(first)
        for relation in left:
            first, last = self.groups[relation.scope[0]], self.groups[last_of(relation.scope)]
            if first is last:
                self.add_unary(first, self.grid(relation))
            else:
                pairs.append((first.slot, last.slot, self.grid(relation)))
        if pairs:
            self.program.post("PairTables", pairs, self.program.loss)
        for first in groups:
            self.close_group(first)
        for relation in wide:
            self.add_wide(relation)
        return 0

    cdef object view(self, variable):
        cdef Group group = self.groups.get(variable)
        if group is None or group.slot == variable:
            return View(variable)
        values = self.lists[self.list_of[variable]]
        return View(group.slot, group.origin, values, group.members[0] == variable)

    cdef bint is_small(self, tuple scope) except -1:
        largest = max(self.domains.size(scope[0]), self.domains.size(last_of(scope)))
        return len(scope) <= 2 and largest <= MOST_VALUES

    cdef object number(self, tuple values):
        if values not in self.numbers:
            self.numbers[values] = len(self.lists)
            self.lists.append(values)
        return self.numbers[values]

    cdef bint is_own_slot(self, variable) except -1:
        # A dense variable that propagators read anyway needs no second, positional one.
        if variable not in self.program.used:
            return False
        domain = self.domains.ranges(variable)
        return domain.high - domain.low < max(64, domain.size)

    cdef int open_group(self, variable) except -1:
        cdef Group group = Group(variable)
        listed = domain = self.domains.ranges(variable)
        if not self.domains.is_interval(variable) and self.is_own_slot(variable):
            listed = Ranges.between(domain.low, domain.high)
            group.excluded = {value - domain.low for value in listed - domain}
        if listed not in self.numbers:
            self.numbers[listed] = self.number(tuple(listed))
        self.groups[variable], self.list_of[variable] = group, self.numbers[listed]
        return 0

    cdef object grid(self, Relation relation):
        cdef tuple scope = relation.scope
        key = (relation.rule, len(scope), self.list_of[scope[0]], self.list_of[last_of(scope)])
        grid = self.grids.get(key)
        if grid is None:
            self.checkpoint()
            lists = [self.lists[self.list_of[variable]] for variable in scope]
            grid = self.grids[key] = tabulate(relation.rule, lists)
        return grid

    cdef bint merge(self, Relation relation) except -1:
        cdef Group first = self.groups[relation.scope[0]]
        cdef Group last = self.groups[last_of(relation.scope)]
        if first is last or len(first.members) + len(last.members) > MAX_GROUP:
            return False
        grid = self.grid(relation)
        for transposed in () if grid.soft else (False, True):
            if (grid, transposed) not in self.functions:
                self.functions[grid, transposed] = grid.function(transposed)
            images = self.functions[grid, transposed]
            if images is not None:
                self.absorb(last if transposed else first, first if transposed else last, images)
                return True
        return False

    cdef int absorb(self, Group kept, Group absorbed, tuple images) except -1:
        if absorbed.excluded or -1 in images:
            lost = absorbed.excluded | {-1}
            kept.excluded.update(compress(count(), map(lost.__contains__, images)))
        for member in absorbed.members:
            key = (self.list_of[member], images)
            if key not in self.mapped:
                values = self.lists[key[0]]
                # A position with no image is excluded, so any value will do there.
                mapped = [values[image if image >= 0 else len(values) - 1] for image in images]
                self.mapped[key] = self.number(tuple(mapped))
            self.list_of[member], self.groups[member] = self.mapped[key], kept
        kept.members += absorbed.members
        return 0

    cdef int give_slot(self, Group group) except -1:
        leader = group.members[0]
        if self.is_own_slot(leader):
            group.slot, group.origin = leader, self.domains.low(leader)
        else:
            size = len(self.lists[self.list_of[leader]])
            group.slot = self.program.add_variable(0, size - 1, NULL, 0)
        return 0

    cdef int add_unary(self, Group group, grid) except -1:
        if grid not in self.diagonals:
            losses = grid.to_list()[::grid.shape[0] + 1 if len(grid.shape) == 2 else 1]
            forbidden = [at for at, loss in enumerate(losses) if loss == FORBIDDEN]
            tolerated = tuple([0 if loss == FORBIDDEN else loss for loss in losses])
            self.diagonals[grid] = forbidden, tolerated, max(tolerated)
        forbidden, tolerated, largest = self.diagonals[grid]
        group.excluded.update(forbidden)
        cdef int slot = group.slot, violation
        if grid.soft:
            violation = self.program.add_variable(0, largest, &slot, 1)
            self.program.post("Lookup", slot, group.origin, tolerated, violation)
            self.program.violations.append((1, violation))
        return 0

    cdef int close_group(self, Group group) except -1:
        cdef int slot = group.slot
        if group.excluded:
            # The slot keeps its full range, because positions count from its lowest value.
            key = (frozenset(group.excluded), group.origin)
            if key not in self.gaps:
                self.gaps[key] = Ranges.of([group.origin + at for at in group.excluded]).pairs
            self.program.post("Membership", slot, (), self.gaps[key], self.program.true)
        for member in group.members:
            if member in self.program.used and member != slot:
                values = self.lists[self.list_of[member]]
                self.program.post("Lookup", slot, group.origin, values, member)
                self.program.set_sources(member, &slot, 1)
        return 0

    cdef int add_wide(self, Relation relation) except -1:
        self.checkpoint()
        lists = [tuple(self.domains.ranges(variable)) for variable in relation.scope]
        tolerated = tabulate(relation.rule, lists).tolerated()
        columns = []
        for at, values in enumerate(lists):
            self.checkpoint()
            stride = math.prod(map(len, lists[at + 1:]))
            columns.append([values[each[0] // stride % len(values)] for each in tolerated])
        rows, losses = Tuples(len(lists), zip(*columns)), [each[1] for each in tolerated]
        loss = self.program.loss
        self.program.post("CompactTable", relation.scope, rows, losses, FORBIDDEN, loss)
        return 0


cdef inline object last_of(tuple scope):
    return scope[len(scope) - 1]


cdef object tabulate(rule, list lists):
    if isinstance(rule, Formula):
        return Grid.of_code(array("q", rule.code), lists, rule.weight, rule.tolerance)
    losses = [rule.rows.get(row, rule.default) for row in product(*lists)]
    return Grid.of_losses([len(values) for values in lists], losses)
