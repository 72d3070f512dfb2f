# The graph under construction. Every method takes and returns forms, and makes a node only for
# what no column or linear form can express. Equal nodes are made once.

cimport cython
from libc.stdint cimport int64_t

from holgura.base.vectors cimport IntVector, LongVector
from holgura.engines.local.graph.forms cimport Entry, Forms, Recipe


cdef struct Choices:
    # The positions that no constraint on this variable alone rules out lie in first..last.
    int64_t first
    int64_t last
    # NULL, or the cost of each position, which is infinite for one that is ruled out.
    double* costs


@cython.final
cdef class Graph(Forms):
    cdef Choices* choices
    # The part of the cost that no variable changes.
    cdef readonly double offset
    # How many hard constraints are false whatever the variables are.
    cdef readonly int always_broken

    cdef int distance(self, int form, int64_t least, int64_t most, int cap_bits) except -1
    cdef int equals(self, int form, int64_t value) except -1
    # The same value, as a form with one entry at most.
    cpdef int single(self, int form) except -1
    cdef Entry operand(self, int form) except *
    cpdef int combine(self, int operation, int first, int second) except -1
    cdef int extreme(self, int operation, IntVector forms) except -1
    # Both clamp the position.
    cdef int select(self, int position, IntVector items) except -1
    cdef int look_up(self, int position, LongVector table) except -1
    cdef int apply(
        self, int operation, IntVector forms, LongVector table, int64_t low, int64_t high
    ) except -1
    cdef int intern(self, Recipe* recipe) except -1
    # Makes it a hard constraint that the form lies in least..most.
    cpdef int limit(self, int form, int64_t least, int64_t most) except -1
    cpdef int charge(self, int form, double weight) except -1
    cdef double* costs_of(self, int variable) except NULL
