cimport cython
from libc.stdint cimport int64_t, uint64_t

from holgura.engines.kernel.branching cimport Brancher
from holgura.engines.kernel.facts cimport Fact
from holgura.engines.kernel.learning.analysis cimport Analysis
from holgura.engines.kernel.learning.database cimport Database
from holgura.engines.kernel.learning.literals cimport Literals
from holgura.engines.kernel.learning.restarts cimport Schedule
from holgura.engines.kernel.learning.tracing cimport Tracer
from holgura.engines.kernel.nogoods cimport Decision
from holgura.engines.kernel.store cimport Store


@cython.final
cdef class LearningSearch:
    cdef readonly Store store
    cdef readonly list propagators
    cdef Literals literals
    cdef Database database
    cdef Tracer tracer
    cdef Analysis analysis

    # It decides what the activities leave open, or everything unless `by_activity`.
    cdef public Brancher brancher
    cdef public bint by_activity, follows_solution
    # While it is set, the only decisions try each end of each domain alone, to see if it fails.
    cdef public bint probing
    # Restarts come after this many failures times the Luby sequence; if it is 0, whenever the
    # latest clauses are worse than usual.
    cdef public int64_t restart_unit
    cdef readonly uint64_t nodes, failures, restarts
    # The glue of a clause is how many levels it spans. This adds it up over all failures.
    cdef readonly uint64_t total_glue
    cdef public int64_t work_limit
    # After EXHAUSTED, the places of some assumptions that cannot hold together; or none.
    cdef readonly list core

    cdef Fact* assumptions
    cdef int64_t assumption_count, assumption_capacity
    # How many facts follow the one assumption of a confined search, and share its level.
    cdef int64_t confining_count
    cdef int64_t* solution
    cdef char* minimised
    # An end is 2 * x for the highest value of x, and 1 more for its lowest.
    cdef int next_end
    cdef char* probed
    cdef bint has_solution, hopeless, failure_counted
    cdef Decision last_decision
    cdef int announced
    cdef int64_t own_work, next_clock, clause_limit
    cdef Schedule schedule
    cdef double deadline

    cdef int note_watched_variables(self) except -1
    cdef int take_clauses(self) except -1
    cdef int checked(self, int x) except -1
    cdef Fact fact_for(self, condition) except *
    cdef int make_room_for(self, int64_t count) except -1
    cdef int64_t all_work(self) noexcept nogil
    cdef bint time_is_up(self) noexcept nogil
    cdef int explore(self, uint64_t failure_limit) noexcept nogil
    cdef bint propagate(self) noexcept nogil
    cdef bint must_reduce(self) noexcept nogil
    cdef void jump_to(self, int depth) noexcept nogil
    cdef void learn(self) noexcept nogil
    cdef bint restart_is_due(self) noexcept nogil
    cdef int assume_next(self) noexcept nogil
    cdef void take_confinement(self, Fact counted) noexcept nogil
    cdef void take(self, Fact fact) noexcept nogil
    cdef void probe(self) noexcept nogil
    cdef int decide(self) noexcept nogil
    cdef Fact preferred(self, int number) noexcept nogil
    cdef void note_solution(self) noexcept nogil
