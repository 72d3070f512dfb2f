# The cheapest assignment of one row, under a price for each value of each variable.

cimport cython

from holgura.base.arena cimport Arena
from holgura.engines.local.rows.completions cimport Completions, Shape
from holgura.engines.local.rows.patterns cimport MOST_RESOURCES, Pattern


cdef struct Label:
    # A partial path: its cost with and without the best completion, and where it stands.
    int estimate
    int cost
    int arc
    int parent
    int outer
    int inner


@cython.final
cdef class Beam:
    # Scratch space that all rows share.
    cdef Arena arena
    cdef Completions completions
    cdef int width
    cdef Label* labels
    cdef Label* candidates
    cdef int* totals
    cdef int* seen


@cython.final
cdef class RowSearch:
    cdef readonly Pattern pattern
    cdef Shape shape
    # For each resource outside the table: its multiplier, the multiplier's last step, and how
    # often the best path has broken its limit.
    cdef double multipliers[MOST_RESOURCES]
    cdef double strides[MOST_RESOURCES]
    cdef int breaches[MOST_RESOURCES]
    cdef bint in_table[MOST_RESOURCES]
    cdef double most_cells
    # After `solve`: no assignment costs less, and the row's own cost of the one found.
    cdef double bound, own_cost

    # `prices` has `stride` numbers for each step, and infinity bars a value. False on failure.
    cdef bint solve(self, Beam beam, const double* prices, int stride, int* positions) except -1
