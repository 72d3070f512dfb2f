cimport cython
from libc.stdint cimport int64_t


@cython.final
cdef class Arena:
    # Owns zeroed memory, aligned for vectors, and frees it all at once.
    cdef list blocks
    cdef char* spare
    cdef int64_t spare_bytes

    cdef void* take(self, int64_t count, int64_t item_size) except NULL
