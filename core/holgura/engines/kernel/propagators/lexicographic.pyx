"""Lexicographic order. The violation is how far the first differing pair is out of order."""

cimport cython
from libc.stdint cimport int64_t

from holgura.base.portable cimport LARGEST, clamped, wide_t
from holgura.engines.kernel.facts cimport ABOVE, BELOW, Fact
from holgura.engines.kernel.propagator cimport AGAIN, SETTLED, Measured, Outcome
from holgura.engines.kernel.reasons cimport high_then, low_then, need_high, need_low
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

    cdef Outcome propagate(self, int tag) noexcept nogil:
        cdef int at = 0
        while at < self.length and self.must_be_equal(at):
            at += 1
        if self.slack_after(self.least_from(at)) < 0 or at == self.length:
            return SETTLED
        cdef int x = self.scope[at], y = self.scope[self.length + at]
        cdef int64_t allowed = self.store.high(self.violation)
        if allowed == 0 and self.least_from(at + 1) > 0:
            allowed = -1
        self.store.log.detail = 1 + 2 * at + (allowed < 0)
        self.store.set_high(x, <wide_t>self.store.high(y) + allowed)
        self.store.set_low(y, <wide_t>self.store.low(x) - allowed)
        return AGAIN

    cdef void explain(self, int tag, int detail, const Fact* fact) noexcept nogil:
        # A detail is 1 + 2 * the first open place, + 1 if the pair there must differ.
        cdef int at = (detail - 1) >> 1, differ = (detail - 1) & 1
        if detail and high_then(self.store, self.violation) == 0:
            need_high(self.store, self.violation, 0)
            self.need_no_less(0, at)
            if differ:
                self.need_no_less(at + 1, self.length)
            if fact.kind == BELOW:
                need_high(self.store, self.scope[self.length + at], <wide_t>fact.low - 1 + differ)
            else:
                need_low(self.store, self.scope[at], <wide_t>fact.high + 1 - differ)
        elif not detail and fact.kind == ABOVE and fact.high == 0:
            self.need_no_less(0, self.length)
        else:
            Measured.explain(self, tag, detail, fact)

    cdef void need_no_less(self, int start, int end) noexcept nogil:
        # The first list is no less at each place, up to one where it is greater.
        cdef int at, x, y
        cdef int64_t high
        cdef bint greater
        for at in range(start, end):
            x, y = self.scope[at], self.scope[self.length + at]
            if x != y:
                high = high_then(self.store, y)
                greater = low_then(self.store, x) > high
                need_high(self.store, y, high)
                need_low(self.store, x, <wide_t>high + greater)
                if greater:
                    return
