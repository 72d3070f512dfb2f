"""Asks now and then whether the run must stop."""

cimport cython
from libc.stdint cimport int64_t

from holgura.engines.intervals.arithmetic cimport NEAREST, set_rounding
from holgura.base.portable cimport clock_seconds

cdef double SECONDS_BETWEEN_QUESTIONS = 0.03

cdef enum:
    WORK_BETWEEN_CLOCKS = 100000


@cython.final
cdef class StopCheck:
    def __init__(self, must_stop):
        self.must_stop = must_stop
        self.next_question = clock_seconds() + SECONDS_BETWEEN_QUESTIONS

    cdef bint fires(self, int64_t work) noexcept nogil:
        cdef int mode
        self.work += work
        if self.work >= WORK_BETWEEN_CLOCKS and not self.stopped:
            self.work = 0
            if clock_seconds() >= self.next_question:
                mode = set_rounding(NEAREST)
                with gil:
                    self.stopped = self.must_stop()
                set_rounding(mode)
                self.next_question = clock_seconds() + SECONDS_BETWEEN_QUESTIONS
        return self.stopped
