"""A radix sort by the bytes in which the values differ. Losses and codes differ in few."""

from libc.stdint cimport int64_t, uint64_t
from libc.string cimport memset

from holgura.base.portable cimport LARGEST
from holgura.base.vectors cimport IntVector, LongVector, int_vector, long_vector


cdef IntVector sort_values(int64_t* values, int64_t count):
    cdef LongVector given = long_vector()
    cdef IntVector order = int_vector(), moved = int_vector()
    cdef int64_t[257] starts
    cdef int64_t at, least = LARGEST
    cdef uint64_t varying = 0
    cdef int shift = 0, digit
    given.extend(values, count)
    moved.resize(count, 0)
    for at in range(count):
        order.push(at)
        least = min(least, values[at])
    for at in range(count):
        varying |= <uint64_t>values[at] - <uint64_t>least
    while varying:
        if varying & 255:
            memset(starts, 0, sizeof(starts))
            for at in range(count):
                starts[digit_of(values[at], least, shift) + 1] += 1
            for digit in range(256):
                starts[digit + 1] += starts[digit]
            for at in range(count):
                digit = digit_of(values[order.items[at]], least, shift)
                moved.items[starts[digit]] = order.items[at]
                starts[digit] += 1
            order, moved = moved, order
        varying, shift = varying >> 8, shift + 8
    for at in range(count):
        values[at] = given.items[order.items[at]]
    return order


cdef inline int digit_of(int64_t value, int64_t least, int shift) noexcept:
    return ((<uint64_t>value - <uint64_t>least) >> shift) & 255
