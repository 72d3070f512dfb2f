"""The columns of a matrix that a linear programme holds. Those left out stay at 0.

Where columns far outnumber rows, few of them ever matter. So the simplex method starts with the
cheapest of each row, and takes in those that its dual values favour (Bixby and others 1992).
"""

cimport cython
from cpython cimport array

from holgura.engines.linear.matrix cimport Matrix

import array
import heapq


@cython.final
cdef class Selection:
    """`columns` lists the held ones, each at its place in the programme."""

    cdef Matrix matrix
    cdef readonly array.array columns
    cdef array.array places

    def __init__(self, Matrix matrix):
        self.matrix, self.columns = matrix, array.array("i")
        self.places = array.array("i", [-1]) * matrix.columns

    def take(self, columns):
        """Returns those that were not held yet."""
        cdef int first = len(self.columns), column
        for column in columns:
            if self.places[column] < 0:
                self.places.data.as_ints[column] = len(self.columns)
                self.columns.append(column)
        return self.columns[first:]

    def place(self, int column):
        """It is -1 for a column that is not held."""
        return self.places[column]

    def cheapest(self, rows, array.array costs, array.array lows, array.array highs, int count):
        """So many columns of each row, and all that gain or that cannot rest at 0."""
        cdef double* cost = self.matrix.by_column(costs)
        cdef double* low = self.matrix.by_column(lows)
        cdef double* high = self.matrix.by_column(highs)
        cdef int* starts = self.matrix.starts.data.as_ints
        cdef int* indices = self.matrix.indices.data.as_ints
        cdef int row, at, column
        chosen = {at for at in range(self.matrix.columns) if low[at] != 0 or cost[at] < 0}
        for row in rows:
            prices = [cost[indices[at]] for at in range(starts[row], starts[row + 1])]
            prices.sort()
            limit, left = prices[min(count, len(prices)) - 1] if prices else 0, 2 * count
            for at in range(starts[row], starts[row + 1]):
                column = indices[at]
                if left and high[column] > 0 and cost[column] <= <double>limit:
                    chosen.add(column)
                    left -= 1
        return sorted(chosen)

    def favoured(self, array.array slopes, array.array highs, double tolerance, int most):
        """The columns left out whose slopes fall most steeply."""
        cdef double* slope = self.matrix.by_column(slopes)
        cdef double* high = self.matrix.by_column(highs)
        cdef int column
        found = [
            (slope[column], column)
            for column in range(self.matrix.columns)
            if slope[column] < -tolerance and high[column] > 0
            and self.places.data.as_ints[column] < 0
        ]
        return [pair[1] for pair in heapq.nsmallest(most, found)]

    def spread(self, list values):
        """From a value for each place to one for each column."""
        cdef array.array spread = array.clone(self.matrix.values, self.matrix.columns, True)
        cdef int at
        for at in range(min(len(values), len(self.columns))):
            spread.data.as_doubles[self.columns.data.as_ints[at]] = values[at]
        return spread

    def by_rows(self, rows):
        """These rows as HiGHS takes them: lows, highs, starts, places and values."""
        cdef Matrix matrix = self.matrix
        cdef int* firsts = matrix.starts.data.as_ints
        cdef int row, at, place
        starts, places, values = [0], [], []
        for row in rows:
            for at in range(firsts[row], firsts[row + 1]):
                place = self.places.data.as_ints[matrix.indices.data.as_ints[at]]
                if place >= 0:
                    places.append(place)
                    values.append(matrix.values.data.as_doubles[at])
            starts.append(len(values))
        lows = [matrix.row_lows[row] for row in rows]
        return lows, [matrix.row_highs[row] for row in rows], starts, places, values

    def by_columns(self, rows, int first):
        """The columns from this place on, likewise: starts, places among the rows, and values."""
        cdef Matrix matrix = self.matrix
        cdef int* firsts = matrix.starts.data.as_ints
        cdef int number, row, at, place
        cdef list entries = [[] for _ in range(first, len(self.columns))]
        for number, row in enumerate(rows):
            for at in range(firsts[row], firsts[row + 1]):
                place = self.places.data.as_ints[matrix.indices.data.as_ints[at]]
                if place >= first:
                    entries[place - first].append((number, matrix.values.data.as_doubles[at]))
            matrix.work += (firsts[row + 1] - firsts[row]) // 2
        starts, places, values = [0], [], []
        for own in entries:
            for number, value in own:
                places.append(number)
                values.append(value)
            starts.append(len(values))
        return starts, places, values
