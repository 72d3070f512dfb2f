cimport cython
from libc.stdint cimport int64_t, uint64_t

from holgura.engines.costs.rows cimport Rows
from holgura.engines.costs.state cimport Arc, LiveVertex, State


cpdef enum Outcome:
    CONSISTENT = 0
    # Nothing here is better than the best solution.
    FAILED = 1
    # The work allowed is spent; call again to go on.
    PAUSED = 2


cdef enum Relation:
    # A relation and its opposite differ in the lowest bit.
    EQUAL = 0
    UNEQUAL = 1
    AT_MOST = 2
    ABOVE = 3


cdef struct Decision:
    int variable, value
    Relation relation


cdef struct Pending:
    # A set of numbers that gives up its largest first. No word above `top` has a bit set.
    uint64_t* words
    int top


@cython.final
cdef class Consistency:
    # Existential directional arc consistency (EDAC), which moves costs into `state.lower`:
    #   node         each variable has a free value, and none that would reach the best cost;
    #   arc          each value pairs at no cost with some value of each neighbour;
    #   directional  for a later neighbour, with a free value: a full support;
    #   existential  each variable has a free value with a full support in every neighbour.
    cdef readonly State state
    cdef LiveVertex* nodes
    cdef Rows rows
    cdef void* amounts
    # Effort so far, in units of roughly a nanosecond. Unlike a clock, it repeats exactly.
    cdef readonly int64_t work

    # Variables that lost values; that lost free values; whose support is in doubt.
    cdef Pending shrunk, dearer, doubted
    # All bits set if the order of the variables is reversed, and otherwise none.
    cdef int backwards
    cdef bint failed
    # The gap between the bounds when all values were last held against it.
    cdef int64_t pruned_gap
    cdef int64_t existential_moves_left
    cdef Arc* last_used

    cdef void begin(self) noexcept nogil
    cdef void impose(self, Decision decision) noexcept nogil
    cdef Outcome propagate(self, int64_t work_limit) noexcept nogil


cdef inline Decision opposite(Decision decision) noexcept nogil:
    return Decision(decision.variable, decision.value, <Relation>(decision.relation ^ 1))
