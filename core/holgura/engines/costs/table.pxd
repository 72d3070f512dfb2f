cimport cython
from libc.stdint cimport int64_t


cdef enum:
    MAX_ARITY = 32


@cython.final
cdef class CostTable:
    # A cost for each tuple of positions in the variables' domains, the last varying fastest.
    # Costs lie in 0..top, where `top` forbids; it is below 2^62, so two costs add up safely.
    cdef readonly tuple scope, shape
    cdef readonly int64_t size, top
    cdef int64_t* cells

    cdef int64_t stride(self, object variable) except -1
    cdef int gather(self, CostTable source, variable, replaced, picks) except -1
