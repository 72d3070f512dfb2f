# Closed intervals of real numbers, and the four operations rounded outward.
#
# - The processor must be rounding upward. A result is rounded down by negating it twice.
# - An interval is empty if low > high. Operands are never empty.
# - An infinite end means "unbounded", so `low` is never +inf and `high` never -inf.

from libc.float cimport DBL_MAX
from libc.math cimport INFINITY, fabs


cdef extern from "rounding.h" nogil:
    const int NEAREST "HOLGURA_NEAREST"
    const int UPWARD "HOLGURA_UPWARD"
    # Returns the mode that was in force.
    int set_rounding "holgura_set_rounding"(int mode)
    void call_twice "holgura_call_twice"(
        double (*function)(double) noexcept nogil, double* first, double* second
    )


cdef struct Interval:
    double low
    double high


cdef inline Interval point(double value) noexcept nogil:
    return Interval(value, value)


cdef inline Interval entire() noexcept nogil:
    return Interval(-INFINITY, INFINITY)


cdef inline Interval nothing() noexcept nogil:
    return Interval(INFINITY, -INFINITY)


cdef inline bint is_empty(Interval x) noexcept nogil:
    return x.low > x.high


cdef inline bint is_zero(Interval x) noexcept nogil:
    return x.low == 0 and x.high == 0


cdef inline bint has_zero(Interval x) noexcept nogil:
    return x.low <= 0 <= x.high


cdef inline bint is_bounded(Interval x) noexcept nogil:
    return x.high - x.low < INFINITY


cdef inline bint is_within(Interval x, Interval outer) noexcept nogil:
    return outer.low <= x.low and x.high <= outer.high


cdef inline double width(Interval x) noexcept nogil:
    return x.high - x.low


cdef inline double magnitude(Interval x) noexcept nogil:
    return max(-x.low, x.high)


cdef inline double middle(Interval x) noexcept nogil:
    # Always a finite member. Splitting an unbounded interval here moves outward geometrically.
    if x.low == -INFINITY:
        return 0 if x.high > 0 else max(-DBL_MAX, 4 * x.high - 1)
    if x.high == INFINITY:
        return 0 if x.low < 0 else min(DBL_MAX, 4 * x.low + 1)
    return min(x.high, 0.5 * x.low + 0.5 * x.high)


cdef inline Interval meet(Interval x, Interval y) noexcept nogil:
    return Interval(max(x.low, y.low), min(x.high, y.high))


cdef inline Interval hull(Interval x, Interval y) noexcept nogil:
    # Either may be empty.
    if is_empty(x):
        return y
    return x if is_empty(y) else Interval(min(x.low, y.low), max(x.high, y.high))


cdef inline Interval widened(Interval x, double margin) noexcept nogil:
    return Interval(-(margin - x.low), x.high + margin)


cdef inline Interval negated(Interval x) noexcept nogil:
    return Interval(-x.high, -x.low)


cdef inline Interval add(Interval x, Interval y) noexcept nogil:
    return Interval(-(-x.low - y.low), x.high + y.high)


cdef inline Interval subtract(Interval x, Interval y) noexcept nogil:
    return Interval(-(y.high - x.low), x.high - y.low)


cdef inline double product_down(double a, double b) noexcept nogil:
    return -(-a * b)


cdef inline double _larger(double known, double candidate) noexcept nogil:
    # Ignores a candidate that is not a number.
    return candidate if candidate > known else known


cdef inline Interval multiply(Interval x, Interval y) noexcept nogil:
    # No branch on signs, which are unpredictable. A corner 0 * inf can be ignored, since
    # another corner covers it, unless all four are such.
    cdef double high = _larger(_larger(-INFINITY, x.low * y.low), x.low * y.high)
    cdef double depth = _larger(_larger(-INFINITY, -x.low * y.low), -x.low * y.high)
    high = _larger(_larger(high, x.high * y.low), x.high * y.high)
    depth = _larger(_larger(depth, -x.high * y.low), -x.high * y.high)
    return point(0) if high == -INFINITY else Interval(-depth, high)


cdef inline Interval scaled(Interval factor, Interval x) noexcept nogil:
    # The same as `multiply`, but faster where the factor is usually one number.
    if factor.low == factor.high:
        if factor.low > 0:
            return Interval(product_down(factor.low, x.low), factor.low * x.high)
        if factor.low < 0:
            return Interval(product_down(factor.low, x.high), factor.low * x.low)
    return multiply(factor, x)


cdef inline Interval divide(Interval x, Interval y) noexcept nogil:
    # Over the members of y other than zero.
    if y.low < 0:
        if y.high > 0:
            return point(0) if is_zero(x) else entire()
        x, y = negated(x), negated(y)
    elif y.high == 0:
        return nothing()
    cdef double least = fabs(y.low)
    return Interval(
        -(-x.low / (y.high if x.low >= 0 else least)), x.high / (least if x.high > 0 else y.high)
    )


cdef inline Interval factor_within(Interval x, Interval other, Interval product) noexcept nogil:
    # The members of x that give the product with some member of the other factor.
    if not has_zero(other):
        return meet(x, divide(product, other))
    if has_zero(product):
        return x
    return hull(
        meet(x, divide(product, Interval(other.low, 0))),
        meet(x, divide(product, Interval(0, other.high))),
    )


cdef inline Interval absolute(Interval x) noexcept nogil:
    return Interval(max(0.0, max(x.low, -x.high)), magnitude(x))


cdef inline Interval either_sign_within(Interval x, Interval size) noexcept nogil:
    # The members of x whose absolute value is in `size`, which may be empty.
    return hull(meet(x, negated(size)), meet(x, size))


cdef inline Interval square(Interval x) noexcept nogil:
    x = absolute(x)
    return Interval(product_down(x.low, x.low), x.high * x.high)
