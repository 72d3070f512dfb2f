"""z = x * y, x div y, x mod y and x ^ y.

An operation only says which results two ranges can give. The bounds of x and y are then shaved
by bisection, so none needs an inverse. A zero divisor and a negative exponent fail.
"""

cimport cython
from libc.stdint cimport int64_t

from holgura.base.portable cimport LARGEST, wide_t
from holgura.engines.kernel.agenda cimport SOON
from holgura.engines.kernel.facts cimport ABOVE, Fact
from holgura.engines.kernel.propagator cimport AGAIN, Outcome, Propagator
from holgura.engines.kernel.reasons cimport high_then, low_then, need_gone, need_high, need_low
from holgura.engines.kernel.store cimport ON_BOUNDS, Store


cdef struct Range:
    # Empty if low > high.
    wide_t low
    wide_t high


ctypedef Range (*Image)(Range x, Range y) noexcept nogil


cdef inline Range nothing() noexcept nogil:
    return Range((<wide_t>1) << 126, -((<wide_t>1) << 126))


cdef inline void widen(Range* hull, wide_t value) noexcept nogil:
    hull.low, hull.high = min(hull.low, value), max(hull.high, value)


cdef Range product(Range x, Range y) noexcept nogil:
    cdef Range hull = nothing()
    widen(&hull, x.low * y.low)
    widen(&hull, x.low * y.high)
    widen(&hull, x.high * y.low)
    widen(&hull, x.high * y.high)
    return hull


cdef Range quotient(Range x, Range y) noexcept nogil:
    cdef Range hull = nothing()
    cdef int64_t[4] divisors = [<int64_t>y.low, <int64_t>y.high, -1, 1]
    cdef int at
    for at in range(4):
        if divisors[at] != 0 and y.low <= divisors[at] <= y.high:
            widen(&hull, <int64_t>x.low // divisors[at])
            widen(&hull, <int64_t>x.high // divisors[at])
    return hull


cdef Range remainder(Range x, Range y) noexcept nogil:
    cdef Range times = quotient(x, y), taken
    if times.low > times.high:
        return times
    cdef wide_t largest = max(-y.low, y.high) - 1
    cdef Range hull = Range(max(min(x.low, 0), -largest), min(max(x.high, 0), largest))
    if times.low == times.high:
        taken = product(times, y)
        hull = Range(max(hull.low, x.low - taken.high), min(hull.high, x.high - taken.low))
    return hull


cdef wide_t capped_power(wide_t base, wide_t exponent) noexcept nogil:
    # Beyond 64 bits only the sign is right.
    cdef wide_t magnitude = 1, factor = max(base, -base), left = exponent
    if factor <= 1:
        magnitude = factor if exponent else 1
    while factor > 1 and left and magnitude <= LARGEST:
        magnitude *= factor
        left -= 1
    magnitude = min(magnitude, <wide_t>LARGEST + 1)
    return -magnitude if base < 0 and exponent & 1 else magnitude


cdef Range power(Range x, Range y) noexcept nogil:
    cdef Range hull = nothing()
    cdef wide_t least = max(y.low, 0)
    cdef wide_t[4] exponents = [least, least + 1, y.high - 1, y.high]
    cdef wide_t[5] bases = [x.low, x.high, -1, 0, 1]
    cdef int e, b
    for e in range(4):
        for b in range(5):
            if least <= exponents[e] <= y.high and x.low <= bases[b] <= x.high:
                widen(&hull, capped_power(bases[b], exponents[e]))
    return hull


@cython.final
cdef class Arithmetic(Propagator):
    cdef Image image

    def __init__(self, Store store, operation, int x, int y, int z):
        self.set_scope((x, y, z))
        if operation == "mul":
            self.image = product
        elif operation == "div":
            self.image = quotient
        elif operation == "mod":
            self.image = remainder
        elif operation == "pow":
            self.image = power
        else:
            raise ValueError(operation)
        self.watch_scope(ON_BOUNDS, self.add_task(SOON, 0, 64))

    cdef inline Range bounds(self, int operand) noexcept nogil:
        return Range(self.store.low(self.scope[operand]), self.store.high(self.scope[operand]))

    cdef Outcome propagate(self, int tag) noexcept nogil:
        cdef Range results = self.image(self.bounds(0), self.bounds(1))
        cdef int operand
        self.store.set_low(self.scope[2], results.low)
        self.store.set_high(self.scope[2], results.high)
        for operand in range(2):
            self.store.log.detail = 1 + operand
            if not self.store.failed and not self.store.fixed(self.scope[operand]):
                self.store.set_low(self.scope[operand], self.first_possible(operand, 1))
                self.store.set_high(self.scope[operand], self.first_possible(operand, -1))
        return AGAIN

    cdef wide_t first_possible(self, int operand, int step) noexcept nogil:
        cdef Range own = self.bounds(operand)
        cdef wide_t start = own.low if step > 0 else own.high
        if self.image == product and own.low >= 0 and self.store.low(self.scope[1 - operand]) >= 0:
            return self.first_factor(operand, step)
        # The first `useless` values give no result; the first `useful` may.
        cdef wide_t useless = 0, useful = own.high - own.low + 2, tried = 1
        while useful - useless > 1:
            if self.possible(operand, start, start + step * (tried - 1)):
                useful = tried
            else:
                useless = tried
            tried = (useless + useful) >> 1
        return start + step * useless

    cdef int64_t first_factor(self, int operand, int step) noexcept nogil:
        # Neither factor is negative, so one division does what bisection would.
        cdef int x = self.scope[operand], y = self.scope[1 - operand], z = self.scope[2]
        if step < 0:
            return self.store.high(z) // self.store.low(y) if self.store.low(y) else LARGEST
        if self.store.low(z) <= 0 or self.store.high(y) == 0:
            return self.store.low(x)
        return (self.store.low(z) - 1) // self.store.high(y) + 1

    cdef bint possible(self, int operand, wide_t a, wide_t b) noexcept nogil:
        cdef Range part = Range(min(a, b), max(a, b)), results
        if operand == 0:
            results = self.image(part, self.bounds(1))
        else:
            results = self.image(self.bounds(0), part)
        return self.store.meets(self.scope[2], results.low, results.high)

    cdef void explain(self, int tag, int detail, const Fact* fact) noexcept nogil:
        # The operands' ranges leave no result. Each end that can is put back to its root value.
        cdef Range ranges[2]
        cdef Range results
        cdef wide_t kept
        cdef wide_t* end
        cdef int at, x, subject = detail - 1
        for at in range(2):
            x = self.scope[at]
            ranges[at] = Range(low_then(self.store, x), high_then(self.store, x))
        if subject >= 0 and fact.kind == ABOVE:
            ranges[subject].high = fact.high
        elif subject >= 0:
            ranges[subject].low = fact.low
        for at in range(4):
            x = self.scope[at >> 1]
            if at >> 1 == subject and (at & 1) == (fact.kind == ABOVE):
                continue
            end = &ranges[at >> 1].high if at & 1 else &ranges[at >> 1].low
            kept = end[0]
            end[0] = self.store.histories[x].high if at & 1 else self.store.histories[x].low
            if self.may_give(self.image(ranges[0], ranges[1]), subject, fact):
                end[0] = kept
                if at & 1:
                    need_high(self.store, x, kept)
                else:
                    need_low(self.store, x, kept)
        if subject >= 0:
            results = self.image(ranges[0], ranges[1])
            need_gone(self.store, self.scope[2], results.low, results.high)

    cdef bint may_give(self, Range results, int subject, const Fact* fact) noexcept nogil:
        # Whether some result contradicts the fact; or for an operand's fact, may have been left.
        cdef int z = self.scope[2]
        if results.low > results.high:
            return False
        if subject < 0:
            return results.low <= fact.high if fact.kind == ABOVE else results.high >= fact.low
        return results.low <= high_then(self.store, z) and results.high >= low_then(self.store, z)
