# Lists of boxes that grow as needed. A method that returns False has run out of memory.

cimport cython
from libc.stdint cimport int64_t

from holgura.engines.intervals.arithmetic cimport Interval


@cython.final
cdef class Boxes:
    cdef Interval* cells
    cdef int64_t count, capacity
    # The intervals in one box.
    cdef int length

    cdef bint append(self, const Interval* box) noexcept nogil

    cdef inline Interval* at(self, int64_t number) noexcept nogil:
        return &self.cells[number * self.length]


cdef struct Entry:
    double key
    int64_t serial
    int64_t slot
    int last_split


@cython.final
cdef class Frontier:
    # The boxes still to search: the least key first and, among equals, the newest.
    cdef Boxes boxes
    # A heap of `count` entries. Those beyond it, up to the number of boxes, hold the free slots.
    cdef Entry* entries
    cdef int64_t count, capacity, serial

    cdef bint push(self, const Interval* box, double key, int last_split) noexcept nogil
    cdef Entry pop(self, Interval* box) noexcept nogil
