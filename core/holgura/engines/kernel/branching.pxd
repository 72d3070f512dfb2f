# Chooses the next decision: a variable, and the values to try first.

cimport cython
from libc.stdint cimport int64_t, uint64_t

from holgura.engines.kernel.nogoods cimport Decision
from holgura.engines.kernel.store cimport Store


cdef struct Candidate:
    int variable
    # An order between two tasks is as urgent as their start times are tight; otherwise -1.
    int first_task
    int second_task
    int rank
    # The leaves of one set or tuple share a group, counted from 1; other variables have 0.
    int group
    int value_order


cdef struct Tier:
    # Reversible: candidates before `open` are fixed. `end` is one past the tier's last.
    int64_t open
    int64_t end
    int rule


cdef struct Preference:
    # The value to try first if it is still there, or NO_VALUE.
    int64_t saved
    int tier
    int value_order
    int first_task
    int second_task
    bint high_first
    bint guided


@cython.final
cdef class Brancher:
    cdef Store store
    cdef Candidate* candidates
    cdef Tier* tiers
    cdef int tier_count
    cdef Preference* preferences
    # For first-fail, the number of values left to each group.
    cdef double* group_sizes
    cdef int group_count
    cdef list variables
    cdef int last_conflict
    cdef uint64_t random
    # How many more candidates may be looked at, and `store.changes` at the last decision.
    cdef int64_t scan_credit, changes_seen

    # Whether every variable of this tier is fixed.
    cdef bint finished(self, int tier) noexcept nogil
    # False if every variable is fixed. `after` is the decision just refuted, or NULL.
    cdef bint choose(self, Decision* decision, const Decision* after) noexcept nogil
    cdef void note_failure(self, const Decision* decision) noexcept nogil
    cdef void note_solution(self) noexcept nogil
    cdef void note_restart(self) noexcept nogil
