"""Sorts a graph's nodes by the rows that they depend on."""

cimport cython

from holgura.base.arena cimport Arena
from holgura.engines.local.graph.forms cimport Operation, Recipe
from holgura.engines.local.graph.nodes cimport Graph


@cython.final
cdef class Partition:
    def __init__(self, Graph graph, rows):
        """A variable that is in no row must have just one position left."""
        cdef int at, row, x
        self.graph, self.arena, self.row_count = graph, Arena(), len(rows)
        self.places = <Place*>self.arena.take(graph.node_count, sizeof(Place))
        self.cells = <int*>self.arena.take(graph.variable_count, sizeof(int))
        self.cell_starts = <int*>self.arena.take(len(rows) + 1, sizeof(int))
        self.nodes = <int*>self.arena.take(graph.node_count, sizeof(int))
        self.node_starts = <int*>self.arena.take(len(rows) + 1, sizeof(int))
        for x in range(graph.variable_count):
            self.places[x].row = ACROSS
        for row in range(self.row_count):
            self.cell_starts[row + 1] = self.cell_starts[row] + len(rows[row])
            for at, x in enumerate(rows[row]):
                self.cells[self.cell_starts[row] + at], self.places[x] = x, Place(row, at, at)
        for at in range(graph.variable_count, graph.node_count):
            self.places[at] = _place_of(self, &graph.recipes[at])
            row = self.places[at].row
            if row != ACROSS:
                self.node_starts[row] += 1
            if graph.recipes[at].hard or graph.recipes[at].weight:
                self.inner_count += row != ACROSS
                self.link_count += self.is_link(at)
                self.other_count += row == ACROSS and not self.is_link(at)
        for row in range(self.row_count):
            self.node_starts[row + 1] += self.node_starts[row]
        for at in reversed(range(graph.variable_count, graph.node_count)):
            row = self.places[at].row
            if row != ACROSS:
                self.node_starts[row] -= 1
                self.nodes[self.node_starts[row]] = at

    cdef bint is_link(self, int node) noexcept:
        # A limit on a sum of the variables of several rows.
        cdef Recipe* recipe = &self.graph.recipes[node]
        if self.places[node].row != ACROSS or recipe.operation != Operation.DISTANCE:
            return False
        if not recipe.count or not (recipe.hard or recipe.weight > 0):
            return False
        return recipe.entries[recipe.count - 1].source < self.graph.variable_count


cdef Place _place_of(Partition own, const Recipe* recipe) noexcept:
    cdef Place place = Place(ACROSS, 0, 0), part
    cdef int at
    if recipe.operation == Operation.TALLY:
        return place
    for at in range(recipe.count):
        if recipe.entries[at].factor == 0:
            continue
        part = own.places[recipe.entries[at].source]
        if part.row == ACROSS or ACROSS != place.row != part.row:
            return Place(ACROSS, 0, 0)
        if place.row == ACROSS:
            place = part
        place.first, place.last = min(place.first, part.first), max(place.last, part.last)
    return place
