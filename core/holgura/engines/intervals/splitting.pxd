# Chooses the variable to split, among the judge's unknowns.

cimport cython
from libc.stdint cimport uint64_t

from holgura.engines.intervals.arithmetic cimport Interval
from holgura.engines.intervals.graph cimport Workspace
from holgura.engines.intervals.judging cimport BoxJudge


@cython.final
cdef class Splitter(Workspace):
    cdef BoxJudge judge
    cdef int rule
    cdef uint64_t random
    # For each variable, its share in the width of each open concern, summed over them.
    cdef double* smears

    # Sets `smears` from the judge, which must have examined this box.
    cdef void measure(self, const Interval* box) noexcept nogil
    # -1 if no unknown is wider than its entry in `finest`. `previous` is the last one split.
    cdef int choose(self, const Interval* box, const double* finest, int previous) noexcept nogil
