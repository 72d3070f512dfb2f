"""Arithmetic on a table's costs, all at once. They are whole numbers, and -1 is infinite."""

from cpython cimport array
from libc.stdint cimport int64_t

from holgura.base.portable cimport LARGEST, wide_t


def without_zeros(array.array amounts not None, int places):
    cdef int64_t at, power = 1
    cdef const int64_t* given = <const int64_t*>amounts.data.as_voidptr
    cdef int dropped = 0
    while dropped < min(places, 18):
        power, dropped = power * 10, dropped + 1
    for at in range(len(amounts)):
        while power > 1 and given[at] > 0 and given[at] % power:
            power, dropped = power // 10, dropped - 1
    if power == 1:
        return amounts, places
    cdef array.array shorter = array.clone(amounts, len(amounts), False)
    for at in range(len(amounts)):
        shorter.data.as_longlongs[at] = given[at] if given[at] < 0 else given[at] // power
    return shorter, places - dropped


def scaled_within(array.array amounts not None, int64_t factor, int64_t limit):
    cdef array.array scaled = array.clone(amounts, len(amounts), False)
    cdef int64_t at, largest = 0
    cdef wide_t product
    for at in range(len(amounts)):
        product = <wide_t>amounts.data.as_longlongs[at] * factor
        if product < 0 or (product > limit and limit < LARGEST):
            scaled.data.as_longlongs[at] = LARGEST
        else:
            # A cost too large to hold must be refused as such, not mistaken for a prohibition.
            scaled.data.as_longlongs[at] = <int64_t>min(product, <wide_t>(LARGEST - 1))
            largest = max(largest, scaled.data.as_longlongs[at])
    return scaled, largest
