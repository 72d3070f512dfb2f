# A small dense dual simplex in which every variable is bounded.
#
# Any basis is then dual feasible once the non-basic variables stand at the right bounds, so one
# tableau serves a whole series of objectives with no first phase. Nothing here is rigorous: the
# caller uses only the multipliers, and checks them in interval arithmetic.

cimport cython

from holgura.engines.intervals.graph cimport Workspace
from holgura.engines.intervals.stop_check cimport StopCheck


cdef enum Ending:
    OPTIMAL
    INFEASIBLE
    # The multipliers still give a bound, though not the best.
    UNFINISHED


@cython.final
cdef class Simplex(Workspace):
    cdef StopCheck stop_check
    # Variables 0..columns are free-standing; variable `columns + i` is the value of row i.
    cdef int rows, columns
    # basic[i] is the sum over j of tableau[i * columns + j] * nonbasic[j].
    cdef double* tableau
    cdef int* basic
    cdef int* nonbasic
    cdef double* low
    cdef double* high
    cdef double* costs
    # The value of each non-basic variable, by column, and of each variable, by number.
    cdef double* standing
    cdef double* solution
    # For each column, the signed distance to its other bound.
    cdef double* leeways
    # A weight per row, whose combination proves the bound or the infeasibility.
    cdef double* multipliers
    cdef int* candidates
    cdef double* ratios

    # Call it when the tableau and the bounds are filled in.
    cdef void begin(self) noexcept nogil
    cdef Ending minimise(self, int variable, double sign) noexcept nogil
