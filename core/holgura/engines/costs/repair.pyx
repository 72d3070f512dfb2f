"""A short search for a better solution that differs from the best in a few variables only."""

cimport cython
from libc.stdint cimport int64_t

from holgura.engines.costs.consistency cimport EQUAL, Decision
from holgura.engines.costs.dive cimport Dive
from holgura.engines.costs.graph cimport Graph


cdef enum:
    BACKTRACKS = 100


@cython.final
cdef class Repair:
    """It holds the dive until `advance` returns True. The counts are those of this repair."""

    cdef Dive dive
    cdef readonly int64_t work, nodes, failures
    cdef readonly bint exhausted

    def __init__(self, Dive dive, freed):
        cdef Graph graph = dive.state.graph
        cdef bytearray is_freed = bytearray(graph.count)
        cdef int variable, value
        for variable in freed:
            is_freed[variable] = True
        self.dive = dive
        self.work, self.nodes, self.failures = -dive.consistency.work, -dive.nodes, -dive.failures
        dive.start(0, BACKTRACKS)
        dive.consistency.work += 8 * graph.count
        for variable in range(graph.count):
            value = graph.best[variable]
            if is_freed[variable] or graph.vertices[variable].hidden:
                continue
            if dive.state.is_live(variable, value):
                dive.consistency.impose(Decision(variable, value, EQUAL))

    def advance(self, int64_t work):
        cdef bint ended
        with nogil:
            ended = self.dive.run(self.dive.consistency.work + work)
        if ended:
            self.work += self.dive.consistency.work
            self.nodes += self.dive.nodes
            self.failures += self.dive.failures
            self.exhausted = self.dive.length == 0
        return ended
