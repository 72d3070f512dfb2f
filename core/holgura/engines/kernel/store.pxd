# The domains of all variables, and who to wake when one shrinks.
#
# Invariants:
# - A domain is never empty, and `low` and `high` belong to it. An operation that would empty it
#   changes nothing, sets `failed` and returns False. So a propagator may carry on after a
#   failure, and need only check where it would otherwise loop.
# - Variables and tasks are added only at depth 0, because the trail points at them.
# - A store that `explains` also logs each change with its cause, for the learning search.

cimport cython
from libc.stdint cimport int64_t, uint64_t

from holgura.engines.kernel.agenda cimport Agenda
from holgura.base.portable cimport LARGEST, NO_VALUE, bit, clamped, wide_t
from holgura.engines.kernel.facts cimport EQUAL, NOTHING, EventLog, Fact, above, below
from holgura.engines.kernel.lists cimport NumberList
from holgura.engines.kernel.trail cimport Trail, remember, reserve


cdef enum Trigger:
    ON_FIXED = 1
    ON_LOW = 2
    ON_HIGH = 4
    ON_BOUNDS = 6
    ON_ANY = 8
    # The search is about to branch on the variable.
    ON_CHOSEN = 16
    TRIGGERS = 5


cdef enum Form:
    # At most 64 values from `origin`, exactly those in `word`.
    WORD = 0
    # A bit per value from `origin` in `bits`; those outside the bounds mean nothing.
    BITSET = 1
    # The bounds less the `holes`. `size` ignores the holes, and stops at LARGEST.
    SPAN = 2


cdef struct Holes:
    # Pairs of inclusive ends. The first `declared` are sorted; the rest come from the search.
    int64_t* ends
    int64_t declared
    int64_t count
    int64_t capacity


cdef struct Domain:
    # It fills one cache line.
    int64_t low
    int64_t high
    int64_t size
    uint64_t word
    int64_t origin
    uint64_t* bits
    # The depth at which the four reversible fields above were last saved.
    int saved_at
    # The latest event on each bound, or -1.
    int last_low
    int last_high
    char form
    # The triggers that have watchers.
    char watched
    # Whether it began as 0..1.
    char is_truth


cdef struct SavedDomain:
    int64_t low
    int64_t high
    int64_t size
    uint64_t word
    int saved_at
    int variable


cdef struct History:
    # The domain at the root. `word` is for the WORD form.
    int64_t low
    int64_t high
    uint64_t word
    # By position, the event that last removed each value singly. An entry may be out of date.
    int* removed_by
    int last_hole
    # The EQUAL event, or -1.
    int fixed_by
    # Whether some hole has been logged that `removed_by` does not list.
    bint has_ranges


cdef struct Level:
    # How long the two trails, the log and the stored reasons were when the level was opened.
    int64_t cells
    int64_t domains
    int events
    int facts


@cython.final
cdef class Store:
    cdef Domain* domains
    cdef Holes* holes
    cdef NumberList* watchers
    cdef readonly int count
    cdef readonly int capacity
    cdef Trail trail
    cdef Agenda agenda
    cdef Level* levels
    cdef int64_t depth, levels_capacity
    cdef SavedDomain* saved
    cdef int64_t saved_count, saved_capacity
    cdef readonly bint failed
    cdef int64_t changes
    # How much each variable has been blamed for failures; `blame_step` is the next addition.
    cdef double* weights
    cdef double blame_step
    # For an auxiliary variable, the variables it was defined from, ending in -1; or NULL.
    cdef int** sources
    cdef void** blocks
    cdef int64_t block_count, blocks_capacity

    cdef readonly bint explains
    cdef EventLog log
    cdef History* histories
    # What propagators hand over to the learning search in place of tasks of their own: clauses,
    # each as its length and its literals; and literals with the facts that they stand for.
    cdef object clauses
    cdef list meanings

    cdef int add_interval(self, int64_t low, int64_t high) except -1
    cdef int add_meaning(self, int literal, Fact fact) except -1
    # Zeroed memory that lives as long as the store.
    cdef void* allocate(self, int64_t count, size_t item_size) except NULL
    cdef int* variable_array(self, variables) except NULL
    cdef int64_t* value_array(self, values) except NULL
    # Asks for the BITSET form, in which removing single values is cheap. It may be refused.
    cdef int expect_holes(self, int x) except -1
    cdef bint watch(self, int x, int triggers, int task) noexcept nogil

    cdef void push(self) noexcept nogil
    cdef void pop(self) noexcept nogil
    # At depth 0 nothing is ever undone or explained, so the records can go.
    cdef void forget_past(self) noexcept nogil
    # Schedules the tasks that watch for ON_CHOSEN, and says whether there are any.
    cdef bint announce_choice(self, int x) noexcept nogil
    cdef void blame(self, int x) noexcept nogil

    # The nearest value of the domain; `value` must lie within the bounds.
    cdef int64_t at_least(self, int x, int64_t value) noexcept nogil
    cdef int64_t at_most(self, int x, int64_t value) noexcept nogil

    cdef bint narrow(self, int x, int64_t low, int64_t high) noexcept nogil
    # For a value within the bounds of a variable that is not fixed.
    cdef bint fix(self, int x, int64_t value) noexcept nogil
    # Fails because the fact cannot be made true.
    cdef bint refuse(self, Fact fact) noexcept nogil
    cdef bint remove_range(self, int x, int64_t low, int64_t high) noexcept nogil
    # Keeps only those of the ascending `values` that are marked; NULL marks them all.
    cdef bint keep_marked(
        self, int x, const int64_t* values, const char* marks, int64_t count
    ) noexcept nogil
    # For the WORD form; `word` must be a proper subset of the domain.
    cdef bint shrink_word(self, int x, uint64_t word) noexcept nogil

    cdef inline int64_t low(self, int x) noexcept nogil:
        return self.domains[x].low

    cdef inline int64_t high(self, int x) noexcept nogil:
        return self.domains[x].high

    cdef inline int64_t size(self, int x) noexcept nogil:
        return self.domains[x].size

    cdef inline bint fixed(self, int x) noexcept nogil:
        return self.domains[x].size == 1

    cdef inline bint contains(self, int x, wide_t value) noexcept nogil:
        cdef Domain* domain = &self.domains[x]
        if value < domain.low or value > domain.high:
            return False
        cdef int64_t position = <int64_t>value - domain.origin
        if domain.form == WORD:
            return domain.word & bit(position) != 0
        if domain.form == BITSET:
            return domain.bits[position >> 6] & bit(position) != 0
        return self.at_least(x, <int64_t>value) == value

    cdef inline bint meets(self, int x, wide_t low, wide_t high) noexcept nogil:
        # Whether some value lies in low..high.
        if low > high or low > self.domains[x].high or high < self.domains[x].low:
            return False
        return low <= self.domains[x].low or self.at_least(x, <int64_t>low) <= high

    cdef inline int64_t after(self, int x, int64_t value) noexcept nogil:
        # The next value, or NO_VALUE. It is safe to remove values while walking a domain.
        if value >= self.domains[x].high:
            return NO_VALUE
        if value < self.domains[x].low:
            return self.domains[x].low
        return self.at_least(x, value + 1)

    cdef inline bint fail(self) noexcept nogil:
        return self.refuse(Fact(0, 0, -1, NOTHING))

    cdef inline bint set_low(self, int x, wide_t value) noexcept nogil:
        if value <= self.domains[x].low:
            return True
        if value > self.domains[x].high:
            return self.refuse(above(x, clamped(value - 1)))
        return self.narrow(x, <int64_t>value, LARGEST)

    cdef inline bint set_high(self, int x, wide_t value) noexcept nogil:
        if value >= self.domains[x].high:
            return True
        if value < self.domains[x].low:
            return self.refuse(below(x, clamped(value + 1)))
        return self.narrow(x, -LARGEST, <int64_t>value)

    cdef inline bint assign(self, int x, int64_t value) noexcept nogil:
        if value < self.domains[x].low or value > self.domains[x].high:
            return self.refuse(Fact(value, value, x, EQUAL))
        return self.domains[x].size == 1 or self.fix(x, value)

    cdef inline bint remove(self, int x, wide_t value) noexcept nogil:
        cdef Domain* domain = &self.domains[x]
        if value < domain.low or value > domain.high:
            return True
        if domain.form != WORD:
            return self.remove_range(x, <int64_t>value, <int64_t>value)
        cdef uint64_t left = domain.word & ~bit(<int64_t>value - domain.origin)
        return left == domain.word or self.shrink_word(x, left)

    cdef inline void set_cell(self, int64_t* cell, int64_t value) noexcept nogil:
        # A propagator's own reversible state.
        if reserve(&self.trail, 1):
            remember(&self.trail, cell)
        cell[0] = value

    # A literal is 2 * x for "the truth variable x is 1" and 2 * x + 1 for its negation.

    cdef inline bint is_true(self, int literal) noexcept nogil:
        if literal & 1:
            return self.domains[literal >> 1].high == 0
        return self.domains[literal >> 1].low == 1

    cdef inline bint is_false(self, int literal) noexcept nogil:
        return self.is_true(literal ^ 1)

    cdef inline bint make_true(self, int literal) noexcept nogil:
        return self.assign(literal >> 1, 1 - (literal & 1))
