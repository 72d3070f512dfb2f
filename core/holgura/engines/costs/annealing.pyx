"""Simulated annealing, in runs that start afresh and grow longer."""

cimport cython
from libc.math cimport log, pow
from libc.stdint cimport INT64_MAX, int64_t, uint64_t
from libc.string cimport memcpy

from holgura.base.arena cimport Arena
from holgura.engines.costs.random_numbers cimport random_below, random_bits
from holgura.engines.costs.graph cimport Graph, Neighbour, Vertex
from holgura.base.portable cimport vectorised


cdef enum:
    FIRST_SWEEPS = 16
    MOST_SWEEPS = 1 << 15
    # The most by which the temperature falls in a run.
    COOLING = 2000


@cython.final
cdef class Annealing:
    cdef Graph graph
    cdef Arena arena
    cdef uint64_t random_state
    cdef readonly int64_t work, runs
    # Costs are capped at this, so that their sums fit. The graph values what is found.
    cdef int64_t cap
    # Per variable and neighbour, the table with a row per own value.
    cdef int64_t*** tables
    # What each value would cost, with all other variables as they are.
    cdef int64_t** scores
    cdef int* values
    cdef int* best
    cdef int* candidates
    # Both count from the start of the run.
    cdef int64_t cost, best_cost
    cdef int64_t sweep, sweeps
    cdef double hottest, coldest

    def __init__(self, Graph graph, uint64_t seed, checkpoint):
        self.graph, self.arena, self.random_state, self.sweeps = graph, Arena(), seed, FIRST_SWEEPS
        self.cap = min(graph.top, INT64_MAX // 4 // (len(graph.tables) + 1))
        self.tables = <int64_t***>self.arena.take(graph.count, sizeof(int64_t**))
        self.scores = <int64_t**>self.arena.take(graph.count, sizeof(int64_t*))
        self.values = <int*>self.arena.take(graph.count, sizeof(int))
        self.best = <int*>self.arena.take(graph.count, sizeof(int))
        self.candidates = <int*>self.arena.take(graph.largest_size, sizeof(int))
        for variable in range(graph.count):
            checkpoint()
            self.copy_tables(variable)
        self.score_first_values()
        self.choose_temperatures()

    cdef int copy_tables(self, int variable) except -1:
        cdef const Vertex* vertex = &self.graph.vertices[variable]
        cdef const Neighbour* other
        cdef int64_t* row
        cdef int at, own, theirs, size
        self.scores[variable] = <int64_t*>self.arena.take(vertex.size, sizeof(int64_t))
        self.tables[variable] = <int64_t**>self.arena.take(vertex.degree, sizeof(int64_t*))
        for at in range(vertex.degree):
            other = &vertex.neighbours[at]
            size = self.graph.vertices[other.variable].size
            row = <int64_t*>self.arena.take(vertex.size * size, sizeof(int64_t))
            self.tables[variable][at] = row
            for own in range(vertex.size):
                for theirs in range(size):
                    row[theirs] = min(
                        other.cells[own * other.own_stride + theirs * other.their_stride], self.cap
                    )
                row += size
        return 0

    cdef void score_first_values(self) noexcept:
        cdef const Vertex* vertex
        cdef int variable, at, value, other
        for variable in range(self.graph.count):
            vertex = &self.graph.vertices[variable]
            for value in range(vertex.size):
                self.scores[variable][value] += min(vertex.costs[value], self.cap)
            for at in range(vertex.degree):
                other = vertex.neighbours[at].variable
                for value in range(self.graph.vertices[other].size):
                    self.scores[other][value] += self.tables[variable][at][value]

    cdef void choose_temperatures(self) noexcept:
        # From the mean cost in a sample of the tables down to a fraction of the least.
        cdef const Vertex* vertex
        cdef int64_t cost, least = self.cap, count = 0
        cdef double total = 0
        cdef int variable, at, size, _
        for variable in range(self.graph.count):
            vertex = &self.graph.vertices[variable]
            for at in range(vertex.degree):
                size = vertex.size * self.graph.vertices[vertex.neighbours[at].variable].size
                for _ in range(min(size, 8)):
                    cost = self.tables[variable][at][random_below(&self.random_state, size)]
                    if cost == 0 or cost == self.cap:
                        cost = vertex.costs[random_below(&self.random_state, vertex.size)]
                    if 0 < cost < self.cap:
                        total, count, least = total + cost, count + 1, min(least, cost)
        self.hottest = total / count if count else self.cap
        self.coldest = max(least / 6.0, self.hottest / COOLING)

    def advance(self, int64_t work):
        """Pauses after this much work, or at the end of a run."""
        cdef int64_t limit = self.work + work
        cdef double cooling = self.coldest / self.hottest
        with nogil:
            while self.work < limit and self.sweep < self.sweeps:
                self.sweep += 1
                self.sweep_at(self.hottest * pow(cooling, <double>self.sweep / self.sweeps))
            self.graph.offer(self.best)
        if self.sweep == self.sweeps:
            self.runs += 1
            self.sweep, self.sweeps = 0, min(self.sweeps * 3 // 2, <int64_t>MOST_SWEEPS)
            self.cost = self.best_cost = 0

    cdef void sweep_at(self, double temperature) noexcept nogil:
        # Slice sampling: draw how much worse a variable may get, then any value within that.
        cdef const int64_t* scores
        cdef double draw
        cdef int64_t ceiling
        cdef int variable, value, size, count
        for variable in range(self.graph.count):
            scores, size = self.scores[variable], self.graph.vertices[variable].size
            draw = ((random_bits(&self.random_state) >> 11) + 1) / 9007199254740992.0
            ceiling = scores[self.values[variable]]
            ceiling += <int64_t>min(-temperature * log(draw), <double>self.cap)
            count = 0
            for value in range(size):
                self.candidates[count] = value
                count += scores[value] <= ceiling
            self.work += 20 + size
            value = self.candidates[random_below(&self.random_state, count)]
            if value != self.values[variable]:
                self.cost += scores[value] - scores[self.values[variable]]
                move(self, variable, value)
        if self.cost < self.best_cost or self.sweep == 1:
            self.best_cost = self.cost
            memcpy(self.best, self.values, self.graph.count * sizeof(int))


cdef vectorised move(Annealing annealing, int variable, int value) noexcept nogil:
    cdef const Vertex* vertices = annealing.graph.vertices
    cdef const int64_t* before
    cdef const int64_t* after
    cdef int64_t* scores
    cdef int at, other, theirs, size
    for at in range(vertices[variable].degree):
        other = vertices[variable].neighbours[at].variable
        scores, size = annealing.scores[other], vertices[other].size
        before = annealing.tables[variable][at] + annealing.values[variable] * size
        after = annealing.tables[variable][at] + value * size
        for theirs in range(size):
            scores[theirs] += after[theirs] - before[theirs]
        annealing.work += 6 + size // 2
    annealing.values[variable] = value
