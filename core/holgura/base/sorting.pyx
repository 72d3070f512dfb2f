"""A radix sort by the bytes in which the values differ. Losses and codes differ in few."""

from libc.stdint cimport int64_t, uint64_t
from libc.string cimport memcpy, memset

from holgura.base.portable cimport LARGEST
from holgura.base.vectors cimport IntVector, LongVector, int_vector, long_vector


cdef enum:
    # A shorter sort is over sooner than the GIL could be had back from a busy thread.
    FEWEST_WITHOUT_GIL = 50_000


cdef IntVector sort_values(int64_t* values, int64_t count):
    cdef LongVector given = long_vector()
    cdef IntVector order = int_vector(), spare = int_vector()
    given.extend(values, count)
    order.resize(count, 0)
    spare.resize(count, 0)
    if count < FEWEST_WITHOUT_GIL:
        sort_into(values, given.items, order.items, spare.items, count)
    else:
        with nogil:
            sort_into(values, given.items, order.items, spare.items, count)
    return order


cdef void sort_into(
    int64_t* values, const int64_t* given, int* order, int* spare, int64_t count
) noexcept nogil:
    cdef int64_t[257] starts
    cdef int64_t at, least = LARGEST
    cdef uint64_t varying = 0
    cdef int shift = 0, digit
    for at in range(count):
        order[at] = at
        least = min(least, given[at])
    for at in range(count):
        varying |= <uint64_t>given[at] - <uint64_t>least
    while varying:
        if varying & 255:
            memset(starts, 0, sizeof(starts))
            for at in range(count):
                starts[digit_of(given[at], least, shift) + 1] += 1
            for digit in range(256):
                starts[digit + 1] += starts[digit]
            for at in range(count):
                digit = digit_of(given[order[at]], least, shift)
                spare[starts[digit]] = order[at]
                starts[digit] += 1
            memcpy(order, spare, count * sizeof(int))
        varying, shift = varying >> 8, shift + 8
    for at in range(count):
        values[at] = given[order[at]]


cdef inline int digit_of(int64_t value, int64_t least, int shift) noexcept nogil:
    return ((<uint64_t>value - <uint64_t>least) >> shift) & 255
