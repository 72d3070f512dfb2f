"""The soft table: the violation is the fewest items to change to reach an allowed row."""

cimport cython
from libc.stdint cimport int64_t

from holgura.base.portable cimport LARGEST
from holgura.engines.kernel.propagator cimport AGAIN, SETTLED, Measured, Outcome
from holgura.engines.kernel.store cimport ON_ANY, Store


@cython.final
cdef class NearestRow(Measured):
    cdef int64_t rows
    # Each cell is an index into `values`; those of column c are values[starts[c]:starts[c + 1]].
    cdef int* cells
    cdef int64_t* values
    cdef int* starts
    cdef char* present
    cdef char* supported
    cdef int* distances

    def __init__(self, Store store, variables, rows, int violation):
        self.measure(variables, violation, ON_ANY, len(rows) * len(variables))
        columns = [sorted(set(column)) for column in zip(*rows)]
        listed = [(at, value) for at, column in enumerate(columns) for value in column]
        index = {pair: at for at, pair in enumerate(listed)}
        self.rows = len(rows)
        self.cells = store.variable_array([index[pair] for row in rows for pair in enumerate(row)])
        self.values = store.value_array([pair[1] for pair in listed])
        self.starts = store.variable_array(
            [*[index[at, column[0]] for at, column in enumerate(columns)], len(listed)]
        )
        self.present = <char*>store.allocate(len(listed), 1)
        self.supported = <char*>store.allocate(len(listed), 1)
        self.distances = <int*>store.allocate(self.rows, sizeof(int))

    cdef Outcome propagate(self, int tag) noexcept nogil:
        cdef int column, at
        cdef int64_t row, least = LARGEST
        for column in range(self.arity):
            for at in range(self.starts[column], self.starts[column + 1]):
                self.present[at] = self.store.contains(self.scope[column], self.values[at])
                self.supported[at] = False
        for row in range(self.rows):
            self.distances[row] = 0
            for column in range(self.arity):
                self.distances[row] += not self.present[self.cells[row * self.arity + column]]
            least = min(least, self.distances[row])
        if self.slack_after(least) != 0:
            return SETTLED
        for column in range(self.arity):
            self.filter(column, least)
        return AGAIN

    cdef void filter(self, int column, int64_t least) noexcept nogil:
        cdef int64_t row
        cdef int at
        for row in range(self.rows):
            if self.distances[row] == least:
                at = self.cells[row * self.arity + column]
                if not self.present[at]:
                    # A nearest row has this item changed anyway, so any value will do.
                    return
                self.supported[at] = True
        at = self.starts[column]
        self.store.keep_marked(
            self.scope[column], &self.values[at], &self.supported[at], self.starts[column + 1] - at
        )
