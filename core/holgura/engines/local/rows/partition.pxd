# The variables split into rows, and each node's place: in one row, or across several.

cimport cython

from holgura.base.arena cimport Arena
from holgura.engines.local.graph.nodes cimport Graph


cdef enum:
    ACROSS = -1


cdef struct Place:
    # The row, or ACROSS; and the first and last steps along the row that the node depends on.
    int row
    int first
    int last


@cython.final
cdef class Partition:
    cdef readonly Graph graph
    cdef Arena arena
    cdef readonly int row_count
    # Row r is cells[cell_starts[r]:cell_starts[r + 1]], and its nodes are found likewise.
    cdef int* cells
    cdef int* cell_starts
    cdef int* nodes
    cdef int* node_starts
    cdef Place* places
    # How many constraints and costs lie within rows, are sums across them, or are neither.
    cdef readonly int inner_count, link_count, other_count

    cdef bint is_link(self, int node) noexcept
