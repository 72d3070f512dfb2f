"""A literal that is true exactly when x = y + offset, with domain strength."""

cimport cython
from libc.stdint cimport int64_t

from holgura.base.portable cimport NO_VALUE, wide_t
from holgura.engines.kernel.agenda cimport AT_ONCE
from holgura.engines.kernel.facts cimport ABOVE, BELOW, EQUAL, Fact
from holgura.engines.kernel.propagator cimport AGAIN, DONE, SETTLED, Outcome, Propagator
from holgura.engines.kernel.reasons cimport (
    high_then,
    low_then,
    need_bounds,
    need_equal,
    need_gone,
    need_high,
    need_low,
    need_true,
)
from holgura.engines.kernel.store cimport ON_ANY, ON_FIXED, ON_HIGH, ON_LOW, SPAN, Store

cdef enum:
    # The details, to which SWAPPED is added where x and y have changed places.
    SHARED = 0
    APART = 1
    REMOVED = 2
    BOTH_FIXED = 3
    SWAPPED = 4


@cython.final
cdef class SameValue(Propagator):
    cdef int x, y, literal, task
    cdef int64_t offset

    def __init__(self, Store store, int x, int y, int64_t offset, int literal):
        self.set_scope((x, y))
        self.x, self.y, self.offset, self.literal = x, y, offset, literal
        self.task = self.add_task(AT_ONCE, 0, 8)

    cdef int prepare(self) except -1:
        # Where only a true literal matters to anyone, as in "meet at most once", nothing can
        # happen before a variable is fixed, and most wake-ups are saved.
        cdef int on_false = ON_LOW if self.literal & 1 else ON_HIGH
        cdef int watched = self.store.domains[self.literal >> 1].watched
        cdef bint eager = self.store.explains or watched & (on_false | ON_FIXED | ON_ANY)
        if self.store.fixed(self.literal >> 1):
            eager = self.store.is_true(self.literal)
        else:
            self.store.watch(self.literal >> 1, ON_FIXED, self.task)
        self.watch_scope(ON_ANY if eager else ON_FIXED, self.task)
        return 0

    cdef Outcome propagate(self, int tag) noexcept nogil:
        cdef int x = self.x, y = self.y
        cdef wide_t offset = self.offset
        if self.store.is_true(self.literal):
            keep_shared(self.store, x, y, offset)
            self.store.log.detail = SHARED + SWAPPED
            keep_shared(self.store, y, x, -offset)
            return DONE if self.store.fixed(x) and self.store.fixed(y) else AGAIN
        cdef int swapped = 0 if self.store.fixed(y) else SWAPPED
        if swapped:
            x, y, offset = y, x, -offset
        cdef wide_t low = self.store.low(y) + offset, high = self.store.high(y) + offset
        if not self.store.meets(x, low, high):
            self.store.log.detail = APART + swapped
            self.store.make_true(self.literal ^ 1)
        elif low < high:
            return SETTLED
        elif self.store.is_false(self.literal):
            self.store.log.detail = REMOVED + swapped
            self.store.remove(x, low)
        elif self.store.fixed(x):
            self.store.log.detail = BOTH_FIXED
            self.store.make_true(self.literal)
        else:
            return SETTLED
        return DONE

    cdef void explain(self, int tag, int detail, const Fact* fact) noexcept nogil:
        cdef int x = self.x, y = self.y, rule = detail & ~SWAPPED
        cdef wide_t offset = self.offset, low, high
        if detail & SWAPPED:
            x, y, offset = y, x, -offset
        if rule == SHARED:
            need_true(self.store, self.literal)
            if fact.kind == ABOVE:
                need_low(self.store, y, fact.high - offset + 1)
            elif fact.kind == BELOW:
                need_high(self.store, y, fact.low - offset - 1)
            elif fact.kind == EQUAL:
                need_equal(self.store, y, self.store.low(y))
            else:
                need_gone(self.store, y, fact.low - offset, fact.high - offset)
            return
        low, high = low_then(self.store, y), high_then(self.store, y)
        if rule == APART and low < high and high + offset < low_then(self.store, x):
            need_high(self.store, y, high)
            need_low(self.store, x, high + offset + 1)
        elif rule == APART and low < high and low + offset > high_then(self.store, x):
            need_low(self.store, y, low)
            need_high(self.store, x, low + offset - 1)
        else:
            need_bounds(self.store, y)
            if rule == APART:
                need_gone(self.store, x, low + offset, high + offset)
            elif rule == REMOVED:
                need_true(self.store, self.literal ^ 1)
            else:
                need_bounds(self.store, x)


cdef void keep_shared(Store store, int x, int y, wide_t offset) noexcept nogil:
    if store.fixed(y) and store.contains(x, store.low(y) + offset):
        store.assign(x, <int64_t>(store.low(y) + offset))
        return
    store.set_low(x, store.low(y) + offset)
    store.set_high(x, store.high(y) + offset)
    cdef bint y_is_whole = store.size(y) == <wide_t>store.high(y) - store.low(y) + 1
    if y_is_whole or store.domains[x].form == SPAN:
        return
    cdef int64_t value = store.low(x)
    while value != NO_VALUE:
        if not store.contains(y, value - offset):
            store.remove(x, value)
        value = store.after(x, value)
