"""Lexicographic order. The violation is how far the first differing pair is out of order."""

cimport cython
from libc.stdint cimport int64_t

from holgura.base.portable cimport LARGEST, clamped, wide_t
from holgura.engines.kernel.propagator cimport AGAIN, SETTLED, Measured, Outcome
from holgura.engines.kernel.store cimport ON_BOUNDS, Store


@cython.final
cdef class Lexicographic(Measured):
    cdef int length
    cdef bint strict

    def __init__(self, Store store, first, second, bint strict, int violation):
        self.measure((*first, *second), violation, ON_BOUNDS, len(first))
        self.length, self.strict = len(first), strict

    cdef inline wide_t least_gap(self, int at) noexcept nogil:
        cdef int x = self.scope[at], y = self.scope[self.length + at]
        if x == y:
            return 0
        return <wide_t>self.store.low(x) - self.store.high(y)

    cdef inline bint must_be_equal(self, int at) noexcept nogil:
        cdef int x = self.scope[at], y = self.scope[self.length + at]
        return x == y or (self.store.fixed(x) and self.store.fixed(y) and self.least_gap(at) == 0)

    cdef int64_t least_from(self, int start) noexcept nogil:
        # The least violation if all pairs before `start` are equal.
        cdef int64_t least = LARGEST
        cdef wide_t gap
        cdef int at
        for at in range(start, self.length):
            gap = self.least_gap(at)
            if gap != 0:
                return 0 if gap < 0 else min(least, clamped(gap))
            if not self.must_be_equal(at):
                least = 1
        return min(least, <int64_t>self.strict)

    cdef Outcome propagate(self, int duty) noexcept nogil:
        cdef int at = 0
        while at < self.length and self.must_be_equal(at):
            at += 1
        if self.slack_after(self.least_from(at)) < 0 or at == self.length:
            return SETTLED
        cdef int x = self.scope[at], y = self.scope[self.length + at]
        cdef int64_t allowed = self.store.high(self.violation)
        if allowed == 0 and self.least_from(at + 1) > 0:
            allowed = -1
        self.store.set_high(x, <wide_t>self.store.high(y) + allowed)
        self.store.set_low(y, <wide_t>self.store.low(x) - allowed)
        return AGAIN
