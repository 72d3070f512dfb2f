# Distinct tuples of one width, in the order in which they were added, in one flat array.
#
# A valued table is these and one number for each. The file's rows, the model's levels and the
# engines' losses all share them, so they must not change once they have been handed on.

cimport cython
from libc.stdint cimport int64_t

from holgura.base.vectors cimport IntVector, LongVector


@cython.final
cdef class Tuples:
    cdef readonly int width
    cdef int count
    cdef LongVector cells
    # Open addressing over the first `indexed` tuples; -1 is an empty slot.
    cdef IntVector slots
    cdef int indexed

    # For a tuple that is known to be new.
    cdef int append(self, const int64_t* row) except -1
    # -1 if the tuple is not there.
    cdef int place(self, const int64_t* row) except -2

    cdef inline const int64_t* row(self, int at) noexcept:
        return self.cells.items + <int64_t>at * self.width
