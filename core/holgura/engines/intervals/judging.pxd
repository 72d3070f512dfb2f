# What plain evaluation says about every point of a box, solution or not: which conditions are
# still open, and which variables and equations they involve.

cimport cython

from holgura.engines.intervals.arithmetic cimport Interval
from holgura.engines.intervals.graph cimport Graph, Indices, Workspace


cdef enum Verdict:
    NOWHERE
    UNDECIDED
    EVERYWHERE


cdef struct Limit:
    # A criterion is surely within its limit up to `inner`, and surely not above `outer`.
    double inner
    double outer


@cython.final
cdef class BoxJudge(Workspace):
    cdef Graph graph
    cdef Limit* limits
    # The criterion being minimised, or -1.
    cdef int target
    cdef Interval* values
    cdef Interval* slopes
    cdef Interval* weights
    # Set by `examine`: the variables that are worth splitting, the nodes whose range they
    # should narrow, and the tests for equations that every solution in the box satisfies.
    cdef Indices unknowns, concerns, equations

    # Evaluates a box into `values`, taking the `granted` equations to hold.
    cdef Verdict judge(self, const Interval* box, const char* granted) noexcept nogil
    # The same for the box of these contracted values, and also sets the slopes and the lists.
    cdef Verdict examine(self, const Interval* contracted) noexcept nogil
