# Lets a long contraction notice a stop or a time limit. It never ends one for any other reason,
# so the boxes that a search finds do not depend on the speed of the machine.

cimport cython
from libc.stdint cimport int64_t


@cython.final
cdef class StopCheck:
    cdef object must_stop
    cdef double next_question
    cdef int64_t work
    # Once set, contractors return early with what they have.
    cdef bint stopped

    # Counts some work, in arithmetic operations, and returns `stopped`.
    cdef bint fires(self, int64_t work) noexcept nogil
