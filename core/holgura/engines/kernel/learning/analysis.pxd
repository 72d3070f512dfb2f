# Turns a failure into a clause.
#
# The latest event among the failure's premises is replaced by its own premises, until only one is
# left from the deepest level: the first unique implication point. The premises then cannot all
# hold, and once the search has jumped back, the clause that says so refutes that last one.

cimport cython
from libc.stdint cimport int64_t

from holgura.engines.kernel.learning.literals cimport Literals
from holgura.engines.kernel.learning.tracing cimport Tracer
from holgura.engines.kernel.facts cimport Fact
from holgura.engines.kernel.lists cimport NumberList
from holgura.engines.kernel.store cimport Store


cdef struct Mark:
    # The hull of all that is needed of an event.
    int64_t low
    int64_t high
    char is_premise
    # While minimising: 1 if the whole event follows from the premises, and -1 if it does not.
    signed char follows


cdef struct Known:
    # What the clause so far says of a variable's bounds, if `failure` is the present one.
    int64_t low
    int64_t high
    int64_t failure


@cython.final
cdef class Analysis:
    cdef Store store
    cdef Literals literals
    cdef Tracer tracer
    cdef Mark* marks
    cdef int64_t mark_capacity
    cdef Known* known
    # By level, the last failure that had a premise there.
    cdef int64_t* level_failures
    cdef int64_t level_capacity
    # A heap of events, the latest first; the premises that stay; and all events that are marked.
    cdef NumberList pending, kept, marked
    cdef int64_t failures, minimising_until, steps_at_start
    # A long analysis pauses, so that the search can look at the clock. The same call goes on with
    # it, unless this was cleared because the store has changed.
    cdef bint is_paused

    # The result. The first literal is the one to refute, and the second is from `level`.
    cdef NumberList clause
    cdef int level, glue

    # False if the failure depends on no decision, or the analysis has paused.
    cdef bint analyse(self) noexcept nogil
    # Fills `clause` with the levels of the decisions from which a fact that holds follows.
    cdef void find_decisions(self, Fact fact) noexcept nogil
