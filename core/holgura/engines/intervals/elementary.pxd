# Powers, roots and the elementary functions on intervals, under the rules of `arithmetic.pxd`.
#
# Each encloses the values at those members where the function is defined, so it may be empty.
# `f_within(x, y)` encloses the members of x that f maps into y.

from holgura.engines.intervals.arithmetic cimport Interval


cdef Interval pi() noexcept nogil
cdef Interval square_root(Interval x) noexcept nogil
# The exponent is at least 1.
cdef Interval power(Interval x, int exponent) noexcept nogil
cdef Interval power_within(Interval x, int exponent, Interval y) noexcept nogil
# The exponent is positive, and a negative base is undefined.
cdef Interval real_power(Interval x, Interval exponent) noexcept nogil
cdef Interval exponential(Interval x) noexcept nogil
cdef Interval logarithm(Interval x) noexcept nogil
cdef Interval sine(Interval x) noexcept nogil
cdef Interval cosine(Interval x) noexcept nogil
cdef Interval tangent(Interval x) noexcept nogil
cdef Interval arcsine(Interval x) noexcept nogil
cdef Interval arccosine(Interval x) noexcept nogil
cdef Interval arctangent(Interval x) noexcept nogil
cdef Interval sine_within(Interval x, Interval y) noexcept nogil
cdef Interval cosine_within(Interval x, Interval y) noexcept nogil
cdef Interval tangent_within(Interval x, Interval y) noexcept nogil
