"""A literal that is true exactly when x = y + offset, with domain strength."""

cimport cython
from libc.stdint cimport int64_t

from holgura.engines.kernel.agenda cimport AT_ONCE
from holgura.base.portable cimport NO_VALUE, wide_t
from holgura.engines.kernel.propagator cimport AGAIN, DONE, SETTLED, Outcome, Propagator
from holgura.engines.kernel.store cimport ON_ANY, ON_FIXED, ON_HIGH, ON_LOW, SPAN, Store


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
        cdef bint eager = watched & (on_false | ON_FIXED | ON_ANY)
        if self.store.fixed(self.literal >> 1):
            eager = self.store.is_true(self.literal)
        else:
            self.store.watch(self.literal >> 1, ON_FIXED, self.task)
        self.watch_scope(ON_ANY if eager else ON_FIXED, self.task)
        return 0

    cdef Outcome propagate(self, int duty) noexcept nogil:
        cdef int x = self.x, y = self.y
        cdef wide_t offset = self.offset
        if self.store.is_true(self.literal):
            keep_shared(self.store, x, y, offset)
            keep_shared(self.store, y, x, -offset)
            return DONE if self.store.fixed(x) and self.store.fixed(y) else AGAIN
        if not self.store.fixed(y):
            x, y, offset = y, x, -offset
        cdef wide_t low = self.store.low(y) + offset, high = self.store.high(y) + offset
        if not self.store.meets(x, low, high):
            self.store.make_true(self.literal ^ 1)
        elif low < high:
            return SETTLED
        elif self.store.is_false(self.literal):
            self.store.remove(x, low)
        elif self.store.fixed(x):
            self.store.make_true(self.literal)
        else:
            return SETTLED
        return DONE


cdef void keep_shared(Store store, int x, int y, wide_t offset) noexcept nogil:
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
