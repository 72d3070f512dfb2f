# Runs the chosen contractors on a box, for as long as they make headway.

cimport cython

from holgura.engines.intervals.arithmetic cimport Interval
from holgura.engines.intervals.graph cimport Graph, Workspace
from holgura.engines.intervals.hc4 cimport Hc4
from holgura.engines.intervals.newton cimport Newton
from holgura.engines.intervals.pulse cimport Pulse
from holgura.engines.intervals.relaxation cimport Relaxation
from holgura.engines.intervals.shaving cimport Shaving
from holgura.engines.intervals.splitting cimport Splitter
from holgura.engines.intervals.survey cimport Survey, Verdict


cdef struct Record:
    # How a contractor has fared lately: see `is_due`.
    double gain
    int skipped


@cython.final
cdef class Contraction(Workspace):
    cdef Graph graph
    cdef Pulse pulse
    cdef Hc4 hc4
    cdef Survey survey
    cdef Splitter splitter
    cdef Newton newton
    cdef Shaving shaving
    cdef Relaxation relaxation
    cdef bint shaves, adapts, relaxes, shaves_first, uses_newton
    cdef Record shaving_record, relaxation_record
    cdef Interval* before_round
    cdef Interval* before_step
    cdef double* urgency
    # For each variable, the width below which narrowing it is worth no more effort; or 0.
    cdef double* precisions

    # Leaves the result in the values of `hc4`, examined by the survey and measured by the
    # splitter. The survey's target may not exceed the ceiling.
    cdef Verdict run(self, const Interval* box, double ceiling) noexcept nogil
    # Whether the unknowns are so narrow that only a proof is left to do.
    cdef bint is_tiny(self) noexcept nogil
