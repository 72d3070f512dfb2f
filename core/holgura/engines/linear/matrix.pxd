# Row r has the entries from starts[r] to starts[r + 1]. Bounds, costs and values are arrays of
# doubles with a place for each column.

cimport cython
from cpython cimport array
from libc.stdint cimport int64_t


@cython.final
cdef class Matrix:
    cdef array.array starts, indices, values, row_lows, row_highs
    cdef bytes whole
    cdef readonly int columns
    # Roughly the entries visited.
    cdef readonly int64_t work
    # The rows of each column, among the first `watched`. Rows added later are not propagated.
    cdef array.array column_starts, column_rows, queue
    cdef bytearray queued
    cdef int watched, queue_first, queue_count

    cdef double* by_column(self, array.array numbers) except? NULL
    cdef int index_columns(self) except -1
    cdef void enqueue(self, int row) noexcept
    cdef int dequeue(self) noexcept
    cdef void clear_queue(self) noexcept
    cdef void wake(self, int column) noexcept
    cdef bint tighten(self, int row, int sign, double limit, double* low, double* high) noexcept
    cdef bint narrow(
        self, int column, bint from_above, double reach, double* low, double* high
    ) noexcept
