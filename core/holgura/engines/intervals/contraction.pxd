# Runs the chosen contractors on a box, for as long as they make headway.

cimport cython

from holgura.engines.intervals.arithmetic cimport Interval
from holgura.engines.intervals.graph cimport Graph, Workspace
from holgura.engines.intervals.hc4 cimport Hc4
from holgura.engines.intervals.newton cimport Newton
from holgura.engines.intervals.stop_check cimport StopCheck
from holgura.engines.intervals.relaxation cimport Relaxation
from holgura.engines.intervals.shaving cimport Shaving
from holgura.engines.intervals.splitting cimport Splitter
from holgura.engines.intervals.judging cimport BoxJudge, Verdict


cdef struct RecentGain:
    # How a contractor has fared lately: see `is_due`.
    double gain
    int skipped


@cython.final
cdef class Contraction(Workspace):
    cdef Graph graph
    cdef StopCheck stop_check
    cdef Hc4 hc4
    cdef BoxJudge judge
    cdef Splitter splitter
    cdef Newton newton
    cdef Shaving shaving
    cdef Relaxation relaxation
    cdef bint shaves, adapts, relaxes, shaves_first, uses_newton
    cdef RecentGain shaving_gain, relaxation_gain
    cdef Interval* before_round
    cdef Interval* before_step
    cdef double* urgency
    # For each variable, the width below which narrowing it is worth no more effort; or 0.
    cdef double* precisions

    # Leaves the result in the values of `hc4`, examined by the judge and measured by the
    # splitter. The judge's target may not exceed the ceiling.
    cdef Verdict run(self, const Interval* box, double ceiling) noexcept nogil
    # Whether the unknowns are so narrow that only a proof is left to do.
    cdef bint is_tiny(self) noexcept nogil
