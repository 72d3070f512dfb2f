# 3B shaving: refutes slices at both ends of a variable by propagation, and then keeps the hull
# of what propagation leaves of the slices that remain.

cimport cython

from holgura.engines.intervals.arithmetic cimport Interval
from holgura.engines.intervals.graph cimport Workspace
from holgura.engines.intervals.hc4 cimport Hc4


@cython.final
cdef class Shaving(Workspace):
    cdef Hc4 hc4
    cdef Interval* original
    cdef Interval* kept

    # Works on the values of `hc4`. False if there is no solution.
    cdef bint shave(self, int variable) noexcept nogil
