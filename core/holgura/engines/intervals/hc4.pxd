# Forward-backward propagation over the whole graph.
#
# Every node keeps its interval between calls, so a shared subexpression carries what one
# constraint knows to the others, and only what a change touches is computed again.
# A method that returns False has found that the values hold no solution, and leaves them useless.

cimport cython
from libc.stdint cimport uint64_t

from holgura.engines.intervals.arithmetic cimport Interval
from holgura.engines.intervals.graph cimport Graph, Indices, Workspace


@cython.final
cdef class Hc4(Workspace):
    cdef Graph graph
    cdef Interval* values
    cdef Indices* users
    # A bit per node: an operand has shrunk; the node is narrower than its operands explain.
    cdef uint64_t* stale
    cdef uint64_t* pressed
    cdef int words
    cdef Interval* partial_sums

    # Starts afresh from a box, with the graph's conditions imposed. Call `propagate` next.
    cdef bint load(self, const Interval* box) noexcept nogil
    # Goes back to values that were once propagated.
    cdef void restore(self, const Interval* values) noexcept nogil
    cdef bint impose(self, int node, Interval allowed) noexcept nogil
    cdef bint propagate(self) noexcept nogil
