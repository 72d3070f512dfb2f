# Contracts a box to the hull of a linear relaxation.
#
# The columns are the variables and the remainders of the nodes' linear models. Rows that share
# a node share its remainder, so it can cancel between them.

cimport cython

from holgura.engines.intervals.arithmetic cimport Interval
from holgura.engines.intervals.graph cimport Graph, Indices, Workspace
from holgura.engines.intervals.hc4 cimport Hc4
from holgura.engines.intervals.simplex cimport Simplex


@cython.final
cdef class Relaxation(Workspace):
    cdef Graph graph
    cdef Hc4 hc4
    # None if the tableau would be too large.
    cdef Simplex simplex
    cdef Interval* slopes
    cdef Interval* weights
    # For each node: a leaf's value or another's remainder; its column or -1; the centre and the
    # radius of that interval, which the simplex sees as -1..1; its value at all those centres.
    cdef Interval* free_parts
    cdef int* column_of
    cdef double* centres
    cdef double* radii
    cdef double* central_values
    cdef double* rough_weights
    # The node of each row, the factor that scales it, and its multiplier without that factor.
    cdef Indices rows
    cdef double* row_scales
    cdef double* row_weights
    # For each variable, the least and greatest values at the vertices met so far.
    cdef Interval* visited
    # Likely solutions: the mean of those vertices, and the vertex best for the target.
    cdef int vertices
    cdef double* mean_vertex
    cdef double* best_vertex

    # Works on the values of `hc4`, and leaves them propagated. `target` is a node whose lower
    # bound is wanted, or -1. False if there is no solution.
    cdef bint contract(self, int target) noexcept nogil
