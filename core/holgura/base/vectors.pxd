# Growing arrays of integers that free themselves. `items` moves when a vector grows.

cimport cython
from libc.stdint cimport int64_t


@cython.final
cdef class IntVector:
    cdef int* items
    cdef int64_t count, capacity

    cdef int reserve(self, int64_t needed) except -1
    # New places hold `filler`.
    cdef int resize(self, int64_t count, int filler) except -1
    cdef int extend(self, const int* items, int64_t count) except -1

    cdef inline int push(self, int item) except -1:
        if self.count == self.capacity:
            self.reserve(self.count + 1)
        self.items[self.count] = item
        self.count += 1
        return 0


@cython.final
cdef class LongVector:
    cdef int64_t* items
    cdef int64_t count, capacity

    cdef int reserve(self, int64_t needed) except -1
    cdef int resize(self, int64_t count, int64_t filler) except -1
    cdef int extend(self, const int64_t* items, int64_t count) except -1

    cdef inline int push(self, int64_t item) except -1:
        if self.count == self.capacity:
            self.reserve(self.count + 1)
        self.items[self.count] = item
        self.count += 1
        return 0


cdef inline IntVector int_vector():
    return IntVector.__new__(IntVector)


cdef inline LongVector long_vector():
    return LongVector.__new__(LongVector)
