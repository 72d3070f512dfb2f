"""Improves the best solution by searching again a connected handful of its variables."""

cimport cython
from libc.stdint cimport int64_t, uint64_t
from libc.string cimport memset

from holgura.engines.costs.random_numbers cimport random_below
from holgura.engines.costs.consistency cimport EQUAL, Decision
from holgura.engines.costs.dive cimport Dive
from holgura.engines.costs.graph cimport Graph, Vertex


cdef enum:
    SMALLEST = 4
    BACKTRACKS = 100


@cython.final
cdef class Neighbourhoods:
    """A neighbourhood grows while it can be searched to the end, and shrinks when it cannot."""

    cdef Dive dive
    cdef Graph graph
    cdef uint64_t bits
    cdef int size
    cdef int* members
    cdef char* is_member

    def __init__(self, Dive dive, uint64_t seed):
        self.dive, self.graph, self.bits, self.size = dive, dive.state.graph, seed, SMALLEST
        self.members = <int*>dive.state.arena.take(self.graph.count, sizeof(int))
        self.is_member = <char*>dive.state.arena.take(self.graph.count, 1)

    def advance(self, int64_t work):
        """Starts dives for this much work, and pauses the last if it takes as much again."""
        cdef int64_t last_start = self.dive.consistency.work + work
        with nogil:
            while self.dive.under_way or self.dive.consistency.work < last_start:
                if not self.dive.under_way:
                    self.start_dive()
                if not self.dive.run(last_start + work):
                    break
                if self.dive.length:
                    self.size = max(<int>SMALLEST, self.size - 2 - self.size // 8)
                else:
                    self.size = min(self.graph.count, self.size + 1 + self.size // 32)

    cdef int start_dive(self) except -1 nogil:
        cdef int variable, value
        self.choose_members()
        self.dive.start(0, BACKTRACKS)
        self.dive.consistency.work += 8 * self.graph.count
        for variable in range(self.graph.count):
            value = self.graph.best[variable]
            if self.is_member[variable] or self.graph.vertices[variable].hidden:
                continue
            if self.dive.state.is_live(variable, value):
                self.dive.consistency.impose(Decision(variable, value, EQUAL))
        return 0

    cdef void choose_members(self) noexcept nogil:
        # A random neighbour of a random member favours variables with many ties to the rest.
        cdef const Vertex* vertex
        cdef int variable, count = 0, misses = 0
        memset(self.is_member, 0, self.graph.count)
        while count < min(self.size, self.graph.count):
            vertex = &self.graph.vertices[self.members[random_below(&self.bits, count)]]
            if count == 0 or vertex.degree == 0 or misses > 4 * count + 16:
                variable = random_below(&self.bits, self.graph.count)
            else:
                variable = vertex.neighbours[random_below(&self.bits, vertex.degree)].variable
            self.dive.consistency.work += 8
            if self.is_member[variable]:
                misses += 1
            else:
                self.members[count], self.is_member[variable] = variable, True
                count, misses = count + 1, 0
