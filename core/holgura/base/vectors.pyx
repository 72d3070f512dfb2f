"""Growing arrays of integers. `vectors.pxd` states the contract."""

cimport cython
from libc.stdint cimport int64_t
from libc.stdlib cimport free
from libc.string cimport memcpy

from array import array

from holgura.base.buffers cimport make_room


@cython.final
cdef class IntVector:
    def __init__(self, items=()):
        for item in items:
            self.push(item)

    def __dealloc__(self):
        free(self.items)

    def __len__(self):
        return self.count

    def __reduce__(self):
        return IntVector, (self.to_array(),)

    def to_array(self):
        made = array("i")
        if self.count:
            made.frombytes((<char*>self.items)[:self.count * sizeof(int)])
        return made

    cdef int reserve(self, int64_t needed) except -1:
        if not make_room(<void**>&self.items, &self.capacity, needed, sizeof(int)):
            raise MemoryError
        return 0

    cdef int resize(self, int64_t count, int filler) except -1:
        cdef int64_t at
        self.reserve(count)
        for at in range(self.count, count):
            self.items[at] = filler
        self.count = count
        return 0

    cdef int extend(self, const int* items, int64_t count) except -1:
        if count:
            self.reserve(self.count + count)
            memcpy(self.items + self.count, items, count * sizeof(int))
            self.count += count
        return 0


@cython.final
cdef class LongVector:
    def __init__(self, items=()):
        for item in items:
            self.push(item)

    def __dealloc__(self):
        free(self.items)

    def __len__(self):
        return self.count

    def __reduce__(self):
        return LongVector, (self.to_array(),)

    def to_array(self):
        made = array("q")
        if self.count:
            made.frombytes((<char*>self.items)[:self.count * sizeof(int64_t)])
        return made

    cdef int reserve(self, int64_t needed) except -1:
        if not make_room(<void**>&self.items, &self.capacity, needed, sizeof(int64_t)):
            raise MemoryError
        return 0

    cdef int resize(self, int64_t count, int64_t filler) except -1:
        cdef int64_t at
        self.reserve(count)
        for at in range(self.count, count):
            self.items[at] = filler
        self.count = count
        return 0

    cdef int extend(self, const int64_t* items, int64_t count) except -1:
        if count:
            self.reserve(self.count + count)
            memcpy(self.items + self.count, items, count * sizeof(int64_t))
            self.count += count
        return 0
