# The least cost of finishing a row from each state, by dynamic programming from the end.
#
# Some resources are dimensions of the table. The first is the outer one, and each state holds only
# the window of its totals that can still end within the limits. The others are packed inside, each
# with padding for one step's use, so that an arc is one pass over consecutive cells.
#
# Costs are whole numbers, rounded down, so that the least cost is a proved bound.

cimport cython
from libc.stdint cimport int64_t

from holgura.base.vectors cimport IntVector
from holgura.engines.local.rows.patterns cimport MOST_RESOURCES, Pattern


cdef enum:
    # A path's costs add up to less than LARGEST_COST, and from half of NO_WAY on there is no path.
    LARGEST_COST = 1 << 27
    NO_WAY = 1 << 30


cdef struct Shape:
    # The resources in the table. For an inner one, its stride; and the cells for each outer total.
    int count
    int resources[MOST_RESOURCES]
    int strides[MOST_RESOURCES]
    int inner


cdef struct Step:
    # An arc under the present prices. Its cost is NO_WAY if it is barred.
    int cost
    int outer
    int inner


cdef struct Window:
    # The outer totals low..high. The cell of a total is start + total * inner + the inner index.
    int low
    int high
    int64_t start


@cython.final
cdef class Completions:
    # Scratch space that all rows share.
    cdef IntVector memory
    cdef Step* steps
    cdef Window* windows
    cdef int* cells
    cdef int* padding
    cdef int inner
    cdef int64_t work

    # Makes room for a row. The caller then gives each step its cost.
    cdef int open(self, Pattern pattern, const Shape* shape) except -1
    cdef void fill(self, Pattern pattern, const Shape* shape, double scale) noexcept nogil

    cdef inline int rest(self, int state, int outer, int inner) noexcept nogil:
        cdef Window* window = &self.windows[state]
        if not window.low <= outer <= window.high:
            return NO_WAY
        return self.cells[window.start + outer * self.inner + inner]


# Lays out the table for these resources, and returns about how many cells one solve visits.
cdef double lay_out(Pattern pattern, Shape* shape) noexcept nogil
