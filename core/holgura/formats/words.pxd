# Reads a text word by word. The next word lies from `start` to `stop`, which meet at the end.

cimport cython
from libc.stdint cimport int64_t


@cython.final
cdef class Words:
    # A zero byte follows the content.
    cdef bytes content
    cdef const unsigned char* text
    cdef int64_t length, count
    cdef object path
    cdef readonly object checkpoint
    cdef bint is_cfn, is_dimacs, in_quotes
    cdef unsigned char[256] classes
    cdef readonly int64_t start, last
    cdef int64_t stop
    cdef readonly bint starts_line

    cdef int advance(self) except -1
    # Takes the next word if it is a whole number of up to 18 digits.
    cdef int small(self, int64_t* number) except -1
    cpdef str peek(self)
    cpdef str take(self, what)
    cpdef object integer(self, what)

    cdef inline bint ended(self) noexcept:
        return self.start == self.length
