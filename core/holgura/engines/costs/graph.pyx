"""The binary network that the searches share."""

cimport cython
from libc.stdint cimport int64_t
from libc.stdlib cimport free, malloc
from libc.string cimport memcpy

from holgura.base.arena cimport Arena
from holgura.engines.costs.table cimport CostTable


@cython.final
cdef class Graph:
    def __init__(self, dict sizes, hidden, list tables, int64_t constant, int64_t top, checkpoint):
        """`sizes` lists the variables in order. No two tables may have the same variables."""
        self.arena, self.tables = Arena(), tables
        self.count, self.constant, self.top, self.best_cost = len(sizes), constant, top, top
        self.largest_size = max(sizes.values(), default=1)
        self.vertices = <Vertex*>self.arena.take(self.count, sizeof(Vertex))
        self.best = <int*>self.arena.take(self.count, sizeof(int))
        cdef dict numbers = {variable: at for at, variable in enumerate(sizes)}
        cdef list later = [[] for _ in sizes]
        cdef CostTable table
        cdef Vertex* vertex
        cdef int first, second
        for table in tables:
            checkpoint()
            first, second = numbers[table.scope[0]], numbers[table.scope[len(table.scope) - 1]]
            self.cells += table.size
            if first == second:
                self.vertices[first].costs = table.cells
            else:
                later[min(first, second)].append((max(first, second), first > second, table))
                self.vertices[first].degree += 1
                self.vertices[second].degree += 1
        for variable, first in numbers.items():
            vertex = &self.vertices[first]
            vertex.size, vertex.hidden = sizes[variable], variable in hidden
            vertex.neighbours = <Neighbour*>self.arena.take(vertex.degree, sizeof(Neighbour))
            vertex.degree = 0
            if vertex.costs == NULL:
                vertex.costs = <int64_t*>self.arena.take(vertex.size, sizeof(int64_t))
        for first in range(self.count):
            checkpoint()
            for second, transposed, table in sorted(later[first]):
                if transposed:
                    join(self, second, first, table.cells)
                else:
                    join(self, first, second, table.cells)

    def best_values(self):
        return [self.best[at] for at in range(self.count)]

    def adopt(self, values):
        """Takes a solution that was found elsewhere, if it is the best so far."""
        cdef int variable
        cdef int* copied = <int*>malloc(self.count * sizeof(int))
        if copied == NULL:
            raise MemoryError
        try:
            for variable in range(self.count):
                copied[variable] = values[variable]
            self.offer(copied)
        finally:
            free(copied)

    cdef bint offer(self, const int* values) noexcept nogil:
        """Values a solution from the tables themselves, and keeps it if it is the best so far."""
        cdef int64_t total = self.constant
        cdef const Neighbour* other
        cdef int variable, at
        for variable in range(self.count):
            total = min(total + self.vertices[variable].costs[values[variable]], self.top)
            for at in range(self.vertices[variable].degree):
                other = &self.vertices[variable].neighbours[at]
                if other.variable > variable:
                    break
                total += other.cells[
                    values[variable] * other.own_stride
                    + values[other.variable] * other.their_stride
                ]
                total = min(total, self.top)
        if total >= self.best_cost:
            return False
        self.best_cost = total
        memcpy(self.best, values, self.count * sizeof(int))
        return True


cdef int join(Graph graph, int by_row, int by_column, const int64_t* cells) except -1:
    cdef Vertex* rows = &graph.vertices[by_row]
    cdef Vertex* columns = &graph.vertices[by_column]
    rows.neighbours[rows.degree] = Neighbour(
        by_column, columns.degree, cells, columns.size, 1, <int64_t*>graph.arena.take(rows.size, 8)
    )
    columns.neighbours[columns.degree] = Neighbour(
        by_row, rows.degree, cells, 1, columns.size, <int64_t*>graph.arena.take(columns.size, 8)
    )
    rows.degree += 1
    columns.degree += 1
    return 0
