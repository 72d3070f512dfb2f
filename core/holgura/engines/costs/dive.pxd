cimport cython
from libc.stdint cimport int64_t

from holgura.engines.costs.consistency cimport Consistency, Decision
from holgura.engines.costs.state cimport State


cdef struct Branch:
    Decision decision
    # Holds for both sides of the decision.
    int64_t bound
    # The other side has been searched already.
    bint is_second


@cython.final
cdef class Dive:
    # Depth-first branch and bound below some opening decisions, with a limit on backtracks.
    # Use: `start`, impose the opening decisions, then `run` until it returns True.
    cdef Consistency consistency
    cdef State state
    cdef readonly int64_t nodes, failures
    # While a dive is under way, nothing else may touch the state.
    cdef readonly bint under_way

    # Once the dive has ended, the other side of each first branch here is still unsearched.
    cdef Branch* path
    cdef int length
    cdef int64_t capacity

    cdef int64_t floor, backtracks_left
    cdef int last_conflict
    cdef int* values

    cdef int start(self, int64_t floor, int64_t backtracks) except -1 nogil
    cdef int run(self, int64_t work_limit) except -1 nogil
