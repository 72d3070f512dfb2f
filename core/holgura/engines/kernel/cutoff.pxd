# Demands that the criteria be lexicographically below a bound that the search moves.

cimport cython
from libc.stdint cimport int64_t

from holgura.engines.kernel.propagator cimport Propagator


@cython.final
cdef class Cutoff(Propagator):
    cdef int64_t* bound
    cdef bint active

    # Takes the criteria's lower bounds as the bound.
    cdef void demand_better_than_now(self) noexcept nogil
