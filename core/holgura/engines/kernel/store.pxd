# The domains of all variables, and who to wake when one shrinks.
#
# Invariants:
# - A domain is never empty, and `low` and `high` belong to it. An operation that would empty it
#   changes nothing, sets `failed` and returns False. So a propagator may carry on after a
#   failure, and need only check where it would otherwise loop.
# - Variables and tasks are all added before the first `push`, because the trail points at them.

cimport cython
from libc.stdint cimport int64_t, uint64_t

from holgura.engines.kernel.agenda cimport Agenda
from holgura.base.portable cimport LARGEST, NO_VALUE, bit, wide_t
from holgura.engines.kernel.trail cimport Trail, remember, reserve


cdef enum Event:
    ON_FIXED = 1
    ON_LOW = 2
    ON_HIGH = 4
    ON_BOUNDS = 6
    ON_ANY = 8


cdef enum Form:
    # At most 64 values from `origin`, exactly those in `word`.
    WORD = 0
    # A bit per value from `origin` in `bits`; those outside the bounds mean nothing.
    BITSET = 1
    # The bounds less the `holes`. `size` ignores the holes, and stops at LARGEST.
    SPAN = 2


cdef struct Watchers:
    int* tasks
    int64_t count
    int64_t capacity


cdef struct Holes:
    # Pairs of inclusive ends. The first `declared` are sorted; the rest come from the search.
    int64_t* ends
    int64_t declared
    int64_t count
    int64_t capacity


cdef struct Domain:
    int64_t low
    int64_t high
    int64_t size
    uint64_t word
    int64_t origin
    # The level at which the four reversible fields above were last put on the trail.
    int64_t stamp
    uint64_t* bits
    int form
    # The events that have watchers.
    int watched


cdef struct Level:
    int64_t changes
    int64_t stamp


@cython.final
cdef class Store:
    cdef Domain* domains
    cdef Holes* holes
    cdef Watchers* watchers
    cdef readonly int count
    cdef int capacity
    cdef Trail trail
    cdef Agenda agenda
    cdef Level* levels
    cdef int64_t depth, levels_capacity, stamp, stamps_issued
    cdef readonly bint failed
    cdef int64_t changes
    # How much each variable has been blamed for failures; `blame_step` is the next addition.
    cdef double* weights
    cdef double blame_step
    # For an auxiliary variable, the variables it was defined from, ending in -1; or NULL.
    cdef int** sources
    cdef void** blocks
    cdef int64_t block_count, blocks_capacity

    # Zeroed memory that lives as long as the store.
    cdef void* allocate(self, int64_t count, size_t item_size) except NULL
    cdef int* variable_array(self, variables) except NULL
    cdef int64_t* value_array(self, values) except NULL
    # Asks for the BITSET form, in which removing single values is cheap. It may be refused.
    cdef int expect_holes(self, int x) except -1
    cdef bint watch(self, int x, int events, int task) noexcept nogil

    cdef void push(self) noexcept nogil
    cdef void pop(self) noexcept nogil
    cdef void blame(self, int x) noexcept nogil

    # The nearest value of the domain; `value` must lie within the bounds.
    cdef int64_t at_least(self, int x, int64_t value) noexcept nogil
    cdef int64_t at_most(self, int x, int64_t value) noexcept nogil

    cdef bint narrow(self, int x, int64_t low, int64_t high) noexcept nogil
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
        self.failed = True
        return False

    cdef inline bint set_low(self, int x, wide_t value) noexcept nogil:
        if value <= self.domains[x].low:
            return True
        return self.fail() if value > LARGEST else self.narrow(x, <int64_t>value, LARGEST)

    cdef inline bint set_high(self, int x, wide_t value) noexcept nogil:
        if value >= self.domains[x].high:
            return True
        return self.fail() if value < -LARGEST else self.narrow(x, -LARGEST, <int64_t>value)

    cdef inline bint assign(self, int x, wide_t value) noexcept nogil:
        if value < self.domains[x].low or value > self.domains[x].high:
            return self.fail()
        return self.domains[x].size == 1 or self.narrow(x, <int64_t>value, <int64_t>value)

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
