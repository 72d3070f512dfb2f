"""The C library's exp, log and trigonometric functions are trusted to 3 units in the last place."""

from libc.float cimport DBL_EPSILON, DBL_MAX, DBL_MIN
from libc.math cimport (
    INFINITY, acos, asin, atan, ceil, cos, exp, fabs, floor, log, pow, sin, sqrt, tan
)
from libc.stdint cimport int64_t

from holgura.engines.intervals.arithmetic cimport (
    Interval,
    absolute,
    add,
    call_twice,
    divide,
    either_sign_within,
    entire,
    is_empty,
    magnitude,
    meet,
    multiply,
    negated,
    nothing,
    point,
    product_down,
    subtract,
    width,
)

ctypedef double (*Function)(double) noexcept nogil


cdef Interval pi() noexcept nogil:
    return Interval(3.141592653589793, 3.1415926535897936)


cdef Interval square_root(Interval x) noexcept nogil:
    if x.high < 0:
        return nothing()
    cdef double least = max(0.0, x.low), low = sqrt(least)
    if low * low > least:
        low = product_down(low, 1 - DBL_EPSILON / 2)
    return Interval(low, sqrt(x.high))


cdef inline double raised_up(double base, int exponent) noexcept nogil:
    # The base is not negative.
    cdef double result = 1
    while exponent > 1:
        result *= base if exponent & 1 else 1
        base, exponent = base * base, exponent >> 1
    return result * base


cdef inline double raised_down(double base, int exponent) noexcept nogil:
    # No `fabs` here: GCC drops the signs inside one, and the direction of rounding with them.
    cdef double result = 1
    while exponent > 1:
        result = product_down(result, base if exponent & 1 else 1)
        base, exponent = product_down(base, base), exponent >> 1
    return product_down(result, base)


cdef inline double odd_power_up(double base, int exponent) noexcept nogil:
    return raised_up(base, exponent) if base >= 0 else -raised_down(-base, exponent)


cdef Interval power(Interval x, int exponent) noexcept nogil:
    if exponent & 1:
        return Interval(-odd_power_up(-x.low, exponent), odd_power_up(x.high, exponent))
    x = absolute(x)
    return Interval(raised_down(x.low, exponent), raised_up(x.high, exponent))


cdef double root_up(double value, int exponent) noexcept nogil:
    # A negative value has a negative root. `pow` only guesses, and multiplication checks.
    if value == 0 or value == INFINITY:
        return value
    cdef double size = fabs(value), root = pow(size, 1.0 / exponent), step = DBL_EPSILON
    if value > 0:
        while raised_down(root, exponent) < size:
            root, step = root + root * step, 2 * step
        return root
    while root > 0 and raised_up(root, exponent) > size:
        root, step = root - root * step, 2 * step
    return -max(0.0, root)


cdef Interval power_within(Interval x, int exponent, Interval y) noexcept nogil:
    cdef Interval base = x if exponent & 1 else absolute(x)
    if odd_power_up(base.high, exponent) > y.high:
        base.high = min(base.high, root_up(y.high, exponent))
    if odd_power_up(-base.low, exponent) > -y.low:
        base.low = max(base.low, -root_up(-y.low, exponent))
    return base if exponent & 1 else either_sign_within(x, base)


cdef Interval real_power(Interval x, Interval exponent) noexcept nogil:
    if x.high <= 0:
        return point(0) if x.high == 0 else nothing()
    return exponential(multiply(exponent, logarithm(x)))


cdef inline Interval around(double value, bint exact) noexcept nogil:
    if exact:
        return point(value)
    cdef double error = min(fabs(value), DBL_MAX) * (4 * DBL_EPSILON) + DBL_MIN
    return Interval(-(error - min(value, DBL_MAX)), max(value, -DBL_MAX) + error)


cdef inline Interval between_ends(Function function, Interval x, double exact_at) noexcept nogil:
    # The hull of the values at both ends. At `exact_at` the value is exactly 0 or 1.
    cdef double first = x.low, second = x.high
    call_twice(function, &first, &second)
    cdef Interval a = around(first, x.low == exact_at), b = around(second, x.high == exact_at)
    return Interval(min(a.low, b.low), max(a.high, b.high))


cdef Interval exponential(Interval x) noexcept nogil:
    return meet(between_ends(exp, x, 0), Interval(0, INFINITY))


cdef Interval logarithm(Interval x) noexcept nogil:
    return nothing() if x.high <= 0 else between_ends(log, Interval(max(0.0, x.low), x.high), 1)


cdef inline Interval half_turns(Interval x, double shift) noexcept nogil:
    return subtract(divide(x, pi()), point(shift))


cdef inline Interval wave(Function function, Interval x, double first_crest) noexcept nogil:
    # Counted in half turns from the first crest, crests are even and troughs are odd.
    cdef Interval turns = half_turns(x, first_crest)
    if x.low < x.high and not (width(turns) < 2 and magnitude(turns) < 1e15):
        return Interval(-1, 1)
    cdef Interval y = meet(between_ends(function, x, 0), Interval(-1, 1))
    cdef int64_t extreme
    if x.low < x.high:
        for extreme in range(<int64_t>ceil(turns.low), <int64_t>floor(turns.high) + 1):
            if extreme & 1:
                y.low = -1
            else:
                y.high = 1
    return y


cdef Interval sine(Interval x) noexcept nogil:
    return wave(sin, x, 0.5)


cdef Interval cosine(Interval x) noexcept nogil:
    return wave(cos, x, 0)


cdef Interval tangent(Interval x) noexcept nogil:
    cdef Interval turns = half_turns(x, 0.5)
    if x.low < x.high and ceil(turns.low) <= turns.high:
        return entire()
    return between_ends(tan, x, 0)


cdef Interval arcsine(Interval x) noexcept nogil:
    x = meet(x, Interval(-1, 1))
    return x if is_empty(x) else between_ends(asin, x, 0)


cdef Interval arccosine(Interval x) noexcept nogil:
    x = meet(x, Interval(-1, 1))
    return x if is_empty(x) else between_ends(acos, x, 1)


cdef Interval arctangent(Interval x) noexcept nogil:
    return between_ends(atan, x, 0)


cdef double first_member(
    Interval x, double shift, Interval on_even, Interval on_odd
) noexcept nogil:
    # A lower bound on the members of x in any branch k, which is (k + shift) * pi plus an offset
    # of at most a quarter turn. It lies above x if there is none.
    if not fabs(x.low) < 1e15:
        return x.low
    cdef int64_t branch = <int64_t>floor(half_turns(x, shift + 0.5).low)
    cdef Interval members
    while True:
        members = add(multiply(point(branch + shift), pi()), on_odd if branch & 1 else on_even)
        if members.high >= x.low:
            return max(x.low, members.low)
        branch += 1


cdef Interval periodic_within(
    Interval x, double shift, Interval on_even, Interval on_odd
) noexcept nogil:
    if is_empty(on_even):
        return on_even
    return Interval(
        first_member(x, shift, on_even, on_odd),
        -first_member(negated(x), -shift, negated(on_even), negated(on_odd)),
    )


cdef Interval sine_within(Interval x, Interval y) noexcept nogil:
    cdef Interval angle = arcsine(y)
    return periodic_within(x, 0, angle, negated(angle))


cdef Interval cosine_within(Interval x, Interval y) noexcept nogil:
    cdef Interval angle = arcsine(y)
    return periodic_within(x, 0.5, negated(angle), angle)


cdef Interval tangent_within(Interval x, Interval y) noexcept nogil:
    cdef Interval angle = arctangent(y)
    return periodic_within(x, 0, angle, angle)
