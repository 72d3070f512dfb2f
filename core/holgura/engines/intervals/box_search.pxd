# Branch and prune over boxes, in time slices. Subclasses say what becomes of a contracted box.

from libc.stdint cimport uint64_t

from holgura.engines.intervals.arithmetic cimport Interval
from holgura.engines.intervals.contraction cimport Contraction
from holgura.engines.intervals.frontier cimport Boxes, Frontier
from holgura.engines.intervals.graph cimport Graph, Workspace
from holgura.engines.intervals.newton cimport Newton
from holgura.engines.intervals.judging cimport BoxJudge, Verdict


cpdef enum Finding:
    # Part of a paving: it may hold solutions or none.
    BOUNDARY
    # Too small to split and not proved, so it is to be merged with its neighbours.
    DOUBTFUL
    # It surely holds a solution, but may touch another box that holds the same one.
    PROVED
    # It holds one solution, which no other box reports.
    ROOT
    # Every point is a solution.
    INNER


cdef class BoxSearch(Workspace):
    cdef Graph graph
    cdef Contraction contraction
    cdef BoxJudge judge
    cdef Newton newton
    cdef Frontier frontier
    # Each is a box followed by the ranges of the criteria, and then by its `Finding`.
    cdef Boxes findings
    cdef Interval* box
    cdef Interval* trial
    cdef Interval* record
    cdef double ceiling
    cdef int last_split
    cdef bint out_of_memory
    cdef public uint64_t nodes, failures

    # Deals with `box`, which is contracted and surveyed.
    cdef void settle(self, Verdict verdict) noexcept nogil
    # Called once when the frontier is empty.
    cdef void finish(self) noexcept nogil
    cdef void report(
        self, const Interval* box, Finding finding, const char* granted
    ) noexcept nogil
    # Pushes both halves of `box`. False if no unknown is wider than its entry in `finest`.
    cdef bint split(self, const double* finest, double key) noexcept nogil
