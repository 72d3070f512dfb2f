# The preconditioned interval Newton method (Hansen and Sengupta), on the judge's equations.
#
# Variables that are not solved for keep their intervals, and what is proved holds for each of
# their values.

cimport cython

from holgura.engines.intervals.arithmetic cimport Interval
from holgura.engines.intervals.graph cimport Graph, Indices, Workspace
from holgura.engines.intervals.stop_check cimport StopCheck
from holgura.engines.intervals.judging cimport BoxJudge


cdef enum Step:
    NO_ROOT
    # The equations are not smooth in the box, or their Jacobian looks singular.
    STUCK
    NARROWED
    ONE_ROOT


@cython.final
cdef class Newton(Workspace):
    cdef Graph graph
    cdef BoxJudge judge
    cdef StopCheck stop_check
    # The most equations that the matrices have room for.
    cdef int capacity
    # As many of the unknowns as there are equations.
    cdef Indices solved
    cdef Interval* values
    cdef Interval* slopes
    cdef Interval* weights
    cdef Interval* jacobian
    cdef Interval* residuals
    cdef Interval* row
    cdef Interval* images
    cdef Interval* trial
    cdef double* centre
    cdef double* matrix
    cdef double* inverse
    # After a proof: a box in which the root is the only one, and a mark on each equation.
    cdef Interval* region
    cdef char* granted

    # Solves for all the unknowns. False unless there are as many equations.
    cdef bint take_square_system(self) noexcept nogil
    # Narrows the box, which loses no root.
    cdef Step step(self, Interval* box) noexcept nogil
    # Proves that a region around a small box has one root. The box then encloses that root,
    # which may lie just outside what the box was. On failure the box is unchanged.
    cdef bint isolate(self, Interval* box) noexcept nogil
    # Moves from a point of `near` to a tiny box that surely has a root, for any shape of system.
    cdef bint reach_root(self, Interval* box, const Interval* near) noexcept nogil
