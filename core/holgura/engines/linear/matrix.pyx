"""Linear rows in doubles, and what can be proved from them despite rounding.

Every number here is within one rounding of the exact one. A sum of n products is then off by at
most (n + 4) * EPSILON times the sum of their sizes, and each deduction gives away that much. So
a bound from dual values holds however inaccurate they are (Neumaier and Shcherbina 2004).
"""

cimport cython
from cpython cimport array
from libc.math cimport INFINITY, ceil, fabs, floor, fmax, fmin, frexp, isfinite, ldexp, rint
from libc.stdint cimport int64_t

import array

# Twice the largest relative error of one operation.
cdef double EPSILON = 2.3e-16
cdef double WHOLE_TOLERANCE = 1e-6
# A real column's bound moves only by this share of its width, or propagation would never end.
cdef double LEAST_REAL_GAIN = 0.05
# Propagation gives up after this many passes over all the entries.
cdef int64_t MOST_PASSES = 20


@cython.final
cdef class Matrix:
    def __init__(self, whole):
        self.whole, self.columns = bytes(whole), len(whole)
        self.starts, self.indices = array.array("i", [0]), array.array("i")
        self.values = array.array("d")
        self.row_lows, self.row_highs = array.array("d"), array.array("d")

    def add_row(self, dict terms, double low, double high, bint scaled=True):
        """Returns its index. Raises `OverflowError` for a number that no double comes near.

        A row of very large or small numbers is `scaled` by a power of two, which loses nothing.
        """
        cdef int first = len(self.values), at, exponent = 0
        cdef double largest = 0
        array.resize_smart(self.indices, first + len(terms))
        array.resize_smart(self.values, first + len(terms))
        cdef double* values = self.values.data.as_doubles
        at = first
        for column, coefficient in terms.items():
            self.indices.data.as_ints[at], values[at] = column, coefficient
            at += 1
        for at in range(first, len(self.values)):
            if not 1e-100 < fabs(values[at]) < 1e100:
                raise OverflowError
            largest = fmax(largest, fabs(values[at]))
        if scaled and largest and not 1e-3 < largest < 1e7:
            frexp(largest, &exponent)
            exponent = (20 if largest > 1 else 0) - exponent
            for at in range(first, len(self.values)):
                values[at] = ldexp(values[at], exponent)
        self.starts.append(len(self.values))
        self.row_lows.append(ldexp(low, exponent))
        self.row_highs.append(ldexp(high, exponent))
        return len(self.row_lows) - 1

    def set_high(self, int row, double high):
        """For a row that was not scaled."""
        self.row_highs[row] = high

    def propagate(self, array.array lows, array.array highs, changed=None, rows=()):
        """Tightens bounds, from these columns and rows or else from all. False if they cross."""
        cdef int row, column
        cdef double* low = self.by_column(lows)
        cdef double* high = self.by_column(highs)
        if self.queued is None:
            self.index_columns()
        for column in range(self.columns) if changed is None else changed:
            if low[column] > high[column]:
                self.clear_queue()
                return False
            self.wake(column)
        for row in range(self.watched) if changed is None else rows:
            self.enqueue(row)
        cdef int64_t last = self.work + MOST_PASSES * len(self.column_rows) + 1000
        cdef bint consistent = True
        while self.queue_count and consistent and self.work < last:
            row = self.dequeue()
            consistent = self.tighten(row, 1, self.row_highs.data.as_doubles[row], low, high)
            if consistent:
                consistent = self.tighten(row, -1, -self.row_lows.data.as_doubles[row], low, high)
        self.clear_queue()
        return consistent

    def bound(
        self, rows, duals, double factor, array.array costs, array.array lows, array.array highs
    ):
        """The least that the costs can come to, from any multipliers for these rows.

        With it comes each column's slope: the bound rises by at least that for each unit that the
        column lies above its low end, or by minus that for each unit below its high end.
        """
        cdef array.array slopes = array.copy(costs), sizes = array.clone(costs, self.columns, True)
        cdef double* slope = self.by_column(slopes)
        cdef double* size = sizes.data.as_doubles
        cdef double* low = self.by_column(lows)
        cdef double* high = self.by_column(highs)
        cdef double total = 0, total_size = 0, dual, part, error, least, most
        cdef int row, at, column, used = 0
        for row, dual in zip(rows, duals):
            dual *= factor
            if dual > 0:
                part = dual * self.row_lows.data.as_doubles[row]
            else:
                part = dual * self.row_highs.data.as_doubles[row]
            if fabs(dual) < 1e-100 or not isfinite(part):
                continue
            total, total_size, used = total + part, total_size + fabs(part), used + 1
            for at in range(self.starts.data.as_ints[row], self.starts.data.as_ints[row + 1]):
                column = self.indices.data.as_ints[at]
                part = dual * self.values.data.as_doubles[at]
                slope[column] -= part
                size[column] += fabs(part)
            self.work += self.starts.data.as_ints[row + 1] - self.starts.data.as_ints[row]
        for column in range(self.columns):
            error = (used + 4) * EPSILON * (size[column] + fabs(costs.data.as_doubles[column]))
            least, most = slope[column] - error, slope[column] + error
            part = fmin(
                least_product(least, low[column], high[column]),
                least_product(most, low[column], high[column]),
            )
            total, total_size = total + part, total_size + fabs(part)
            slope[column] = least if least > 0 else most if most < 0 else 0
        self.work += 4 * self.columns
        total -= (used + self.columns + 4) * EPSILON * total_size
        return total if isfinite(total) else -INFINITY, slopes

    def fix_by_slopes(
        self, array.array slopes, double room, array.array lows, array.array highs, ends
    ):
        """Rules out the values that would raise a bound by more than `room`.

        `ends` are the lows and highs for which the slopes were found. Returns the changed columns.
        """
        cdef double* slope = self.by_column(slopes)
        cdef double* low = self.by_column(lows)
        cdef double* high = self.by_column(highs)
        cdef double* first_low = self.by_column(ends[0])
        cdef double* first_high = self.by_column(ends[1])
        cdef const char* whole = self.whole
        cdef double reach, limit
        cdef int column
        changed = []
        for column in range(self.columns):
            if not whole[column] or slope[column] == 0 or low[column] == high[column]:
                continue
            reach = room / fabs(slope[column]) * (1 + 8 * EPSILON)
            if slope[column] > 0:
                limit = floor(upward(first_low[column] + reach))
                if limit < high[column]:
                    high[column] = limit
                    changed.append(column)
            else:
                limit = ceil(-upward(reach - first_high[column]))
                if limit > low[column]:
                    low[column] = limit
                    changed.append(column)
        self.work += self.columns
        return changed

    def copy_changes(self, array.array lows, array.array highs, ends):
        """Gives the whole columns of `ends` these bounds, and lists those that differed."""
        cdef double* low = self.by_column(lows)
        cdef double* high = self.by_column(highs)
        cdef double* old_low = self.by_column(ends[0])
        cdef double* old_high = self.by_column(ends[1])
        cdef const char* whole = self.whole
        cdef int column
        changed = []
        for column in range(self.columns):
            if not whole[column]:
                continue
            if low[column] != old_low[column] or high[column] != old_high[column]:
                old_low[column], old_high[column] = low[column], high[column]
                changed.append(column)
        self.work += self.columns
        return changed

    def fractional(self, array.array values):
        """The whole columns whose values are not."""
        cdef const char* whole = self.whole
        cdef double* value = self.by_column(values)
        cdef int at
        self.work += self.columns // 2
        return [
            at for at in range(self.columns)
            if value[at] and whole[at] and fabs(value[at] - rint(value[at])) > WHOLE_TOLERANCE
        ]

    def violated(self, rows, array.array values):
        cdef double* value = self.by_column(values)
        cdef double total
        cdef int row, at
        found = []
        for row in rows:
            total = 0
            for at in range(self.starts.data.as_ints[row], self.starts.data.as_ints[row + 1]):
                total += self.values.data.as_doubles[at] * value[self.indices.data.as_ints[at]]
            if not self.row_lows[row] - 1e-5 <= total <= self.row_highs[row] + 1e-5:
                found.append(row)
        self.work += 25 * len(rows)
        return found

    cdef double* by_column(self, array.array numbers) except? NULL:
        if numbers.ob_descr.typecode != b"d" or len(numbers) != self.columns:
            raise ValueError("expected a double for each column")
        return numbers.data.as_doubles

    cdef int index_columns(self) except -1:
        cdef int row, at, column
        self.watched = len(self.row_lows)
        self.column_starts = array.clone(self.starts, self.columns + 2, True)
        self.column_rows = array.clone(self.starts, len(self.indices), False)
        self.queue = array.clone(self.starts, self.watched, False)
        self.queued = bytearray(self.watched)
        cdef int* places = self.column_starts.data.as_ints
        for at in range(len(self.indices)):
            places[self.indices.data.as_ints[at] + 2] += 1
        for column in range(self.columns):
            places[column + 2] += places[column + 1]
        for row in range(self.watched):
            for at in range(self.starts.data.as_ints[row], self.starts.data.as_ints[row + 1]):
                column = self.indices.data.as_ints[at]
                self.column_rows.data.as_ints[places[column + 1]] = row
                places[column + 1] += 1
        return 0

    cdef void enqueue(self, int row) noexcept:
        cdef char* queued = self.queued
        if not queued[row]:
            queued[row] = True
            self.queue.data.as_ints[(self.queue_first + self.queue_count) % self.watched] = row
            self.queue_count += 1

    cdef int dequeue(self) noexcept:
        cdef char* queued = self.queued
        cdef int row = self.queue.data.as_ints[self.queue_first]
        self.queue_first = (self.queue_first + 1) % self.watched
        self.queue_count -= 1
        queued[row] = False
        return row

    cdef void clear_queue(self) noexcept:
        while self.queue_count:
            self.dequeue()

    cdef void wake(self, int column) noexcept:
        cdef int* places = self.column_starts.data.as_ints
        cdef int at
        for at in range(places[column], places[column + 1]):
            self.enqueue(self.column_rows.data.as_ints[at])

    cdef bint tighten(self, int row, int sign, double limit, double* low, double* high) noexcept:
        # From: `sign` times the row is at most the limit.
        if limit == INFINITY:
            return True
        cdef int first = self.starts.data.as_ints[row], end = self.starts.data.as_ints[row + 1]
        cdef const int* columns = self.indices.data.as_ints
        cdef const double* values = self.values.data.as_doubles
        cdef int at, column, endless = 0
        cdef double slack = limit, size = fabs(limit), widest = 0, factor, part, reach
        for at in range(first, end):
            factor, column = sign * values[at], columns[at]
            part = factor * (low[column] if factor > 0 else high[column])
            widest = fmax(widest, fabs(factor) * (high[column] - low[column]))
            if isfinite(part):
                slack, size = slack - part, size + fabs(part)
            else:
                endless += 1
        self.work += 4 + end - first
        slack += 2 * (end - first + 4) * EPSILON * size
        if endless == 0 and slack < 0:
            return False
        if endless > 1 or (endless == 0 and widest <= slack):
            return True
        self.work += end - first
        for at in range(first, end):
            factor, column = sign * values[at], columns[at]
            part = factor * (low[column] if factor > 0 else high[column])
            if endless and isfinite(part):
                continue
            reach = upward((slack if endless else slack + part) / fabs(factor))
            if not self.narrow(column, factor > 0, reach, low, high):
                return False
        return True

    cdef bint narrow(
        self, int column, bint from_above, double reach, double* low, double* high
    ) noexcept:
        # The column is at most `reach`, or at least minus that.
        cdef const char* whole = self.whole
        cdef double end = high[column] if from_above else -low[column]
        cdef double width = fmin(high[column] - low[column], 1 + fabs(end))
        if whole[column]:
            reach = floor(reach)
        elif isfinite(end) and reach > end - LEAST_REAL_GAIN * width - 1e-6:
            return True
        if reach < end:
            if from_above:
                high[column] = reach
            else:
                low[column] = -reach
            self.wake(column)
        return low[column] <= high[column]


cdef inline double upward(double number) noexcept nogil:
    return number + 4 * EPSILON * fabs(number)


cdef inline double least_product(double factor, double low, double high) noexcept nogil:
    return factor * low if factor > 0 else factor * high if factor < 0 else 0
