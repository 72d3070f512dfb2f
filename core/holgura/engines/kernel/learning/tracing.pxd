# Traces an event back to the events that caused it.

cimport cython
from libc.stdint cimport int64_t

from holgura.engines.kernel.facts cimport ABOVE, BELOW, EQUAL, Event, Fact, above, below
from holgura.engines.kernel.learning.database cimport Database
from holgura.engines.kernel.learning.literals cimport Literals
from holgura.engines.kernel.store cimport Store


cdef struct Premise:
    # An event, and the part of it that matters: for a bound, that the values low..high are gone.
    int64_t low
    int64_t high
    int event


@cython.final
cdef class Tracer:
    cdef Store store
    cdef Literals literals
    cdef Database database
    # Each method adds to these; the caller takes them off.
    cdef Premise* premises
    cdef int64_t count, capacity
    cdef int64_t steps
    # While this has an event, it stands for every event of level 1: see `LearningSearch.confine`.
    cdef Premise confinement

    cdef void trace(self, Premise premise) noexcept nogil
    cdef void trace_failure(self) noexcept nogil
    # The events that made a fact true before `store.log.now`.
    cdef void locate(self, Fact fact) noexcept nogil


cdef inline Fact question_for(Store store, Premise premise) noexcept nogil:
    # What the cause of the event is asked to explain.
    cdef Event* event = &store.log.events[premise.event]
    cdef int x = event.variable
    if store.domains[x].is_truth:
        premise.low = premise.high = 1 - event.low if event.kind == EQUAL else event.low
    if event.kind == ABOVE:
        return above(x, premise.high)
    if event.kind == BELOW:
        return below(x, premise.low)
    return Fact(premise.low, premise.high, x, event.kind)
