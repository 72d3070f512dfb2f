# The domains of some variables before any search. They only shrink, and none is ever empty: an
# operation that would empty one changes nothing and returns False.

cimport cython
from libc.stdint cimport int64_t

from holgura.base.portable cimport wide_t
from holgura.base.vectors cimport LongVector


@cython.final
cdef class Domains:
    # A size stops at the largest integer.
    cdef LongVector lows, highs, sizes
    # Each domain as `Ranges`, or None for an interval that nobody has asked for in that form.
    cdef list listed
    # Single values that `settle` will take out, by variable.
    cdef dict removed

    cdef int add_interval(self, int64_t low, int64_t high) except -1
    cpdef int add(self, values) except -1
    cdef object ranges(self, int x)
    cdef bint contains(self, int x, wide_t value) except -1
    cdef bint narrow(self, int x, wide_t low, wide_t high) except -1
    cdef bint restrict(self, int x, values) except -1
    # Taking values out one at a time would copy all the gaps for each, so they wait for `settle`.
    cdef int remove_later(self, int x, int64_t value) except -1
    cdef bint settle(self) except -1

    cdef inline int64_t low(self, int x) noexcept:
        return self.lows.items[x]

    cdef inline int64_t high(self, int x) noexcept:
        return self.highs.items[x]

    cdef inline int64_t size(self, int x) noexcept:
        return self.sizes.items[x]

    cdef inline bint is_bit(self, int x) noexcept:
        return self.lows.items[x] == 0 and self.highs.items[x] == 1

    cdef inline bint is_interval(self, int x) noexcept:
        return self.sizes.items[x] == <wide_t>self.highs.items[x] - self.lows.items[x] + 1
