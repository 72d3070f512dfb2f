"""Visits every whole point whose cost can be within some room of a bound from dual values.

A point costs at least the bound, plus each column's slope times its distance from its cheap end,
plus each row's dual value times its slack. A depth-first search spends the room on those, and
propagates the rows in whole numbers (Vimont, Boussier and Vasquez 2008). It solves no linear
programme, so a node takes a thousandth of the time of one that does.
"""

cimport cython
from cpython cimport array
from libc.math cimport INFINITY, ceil, fabs, floor, fmin
from libc.stdint cimport int64_t
from libc.string cimport memcpy

from holgura.base.arena cimport Arena
from holgura.base.vectors cimport LongVector, long_vector
from holgura.engines.linear.matrix cimport Matrix

# Totals stay below this, so that they are exact in doubles too.
cdef double LARGEST_TOTAL = 2.0 ** 50


# An end is twice the number of an open column for its cheap end, and one more for the other.
cdef struct Entry:
    # Of a side: an end, the slack that each unit of its move takes, and the most that it can take.
    # Of an end: a side, and the same amount.
    int target
    int64_t amount
    int64_t most


cdef struct Side:
    # One side of a row. Slack below 0 costs `price` a unit, which is infinite for a true limit.
    int64_t slack
    double price
    int first, end
    bint queued


@cython.final
cdef class Walk:
    """All columns and coefficients must be whole. Raises `OverflowError` if totals are too large.

    `slopes` and the rows' `duals` were found for the box `ends`. The caller may lower `room`.
    """

    cdef Arena arena
    cdef public double room
    cdef double spent
    cdef readonly bint ended
    cdef readonly int64_t work, nodes
    # The point at which every column is at its cheap end.
    cdef array.array origin
    # The open columns, dearest first: the matrix's number, the way from the cheap end, and so on.
    cdef int count, side_count, queue_count
    cdef int* columns
    cdef int* signs
    cdef double* prices
    cdef int64_t* distances
    cdef int64_t* widths
    cdef Side* sides
    cdef Side** queue
    cdef Entry* side_entries
    cdef Entry* end_entries
    cdef int* end_starts
    # Pairs of an end and how far it moved; and each decision's column, cut, trail and spending.
    cdef LongVector trail, decisions
    # The columns before this one are fixed.
    cdef int first_open
    cdef bint is_consistent

    def __init__(self, Matrix matrix, rows, duals, array.array slopes, box, ends, double room):
        self.arena, self.room = Arena(), room
        self.trail, self.decisions, self.is_consistent = long_vector(), long_vector(), True
        places = self.open_columns(matrix, slopes, box, ends)
        cdef list sides = []
        for row, dual in zip(rows, duals):
            self.read_row(matrix, row, dual, places, sides)
        self.link(sides)

    def advance(self, int64_t work):
        """The values of the next point, or None once it has `ended` or done this much work."""
        cdef int64_t until = self.work + work
        cdef int at
        while self.work < until and not self.ended:
            if not (self.is_consistent and self.propagate()):
                self.backtrack()
            elif self.first_open < self.count:
                self.decide()
            else:
                self.is_consistent, point = False, self.origin[:]
                for at in range(self.count):
                    point[self.columns[at]] += self.signs[at] * self.distances[at]
                return point
        return None

    cdef dict open_columns(self, Matrix matrix, array.array slopes, box, ends):
        cdef double* slope = matrix.by_column(slopes)
        cdef double* low = matrix.by_column(box[0])
        cdef double* high = matrix.by_column(box[1])
        cdef double* first_low = matrix.by_column(ends[0])
        cdef double* first_high = matrix.by_column(ends[1])
        cdef double width, price, start
        cdef int at
        self.origin, found = array.copy(slopes), []
        for at in range(matrix.columns):
            price, width = fabs(slope[at]), high[at] - low[at]
            start = self.origin.data.as_doubles[at] = high[at] if slope[at] < 0 else low[at]
            if price:
                self.spent += price * max(
                    0, first_high[at] - high[at] if slope[at] < 0 else low[at] - first_low[at]
                )
                width = fmin(width, floor(self.room / price))
            if not (width < LARGEST_TOTAL and fabs(start) < LARGEST_TOTAL):
                raise OverflowError
            if width > 0:
                found.append((-price, width, at))
        found.sort()
        self.count, self.work = len(found), self.work + 3 * matrix.columns + 200 * len(found)
        self.columns = <int*>self.arena.take(self.count, sizeof(int))
        self.signs = <int*>self.arena.take(self.count, sizeof(int))
        self.prices = <double*>self.arena.take(self.count, sizeof(double))
        self.distances = <int64_t*>self.arena.take(self.count, sizeof(int64_t))
        self.widths = <int64_t*>self.arena.take(self.count, sizeof(int64_t))
        for at, (price, width, column) in enumerate(found):
            self.columns[at], self.prices[at], self.widths[at] = column, -price, <int64_t>width
            self.signs[at] = -1 if slope[self.columns[at]] < 0 else 1
        return {self.columns[at]: at for at in range(self.count)}

    cdef int read_row(self, Matrix matrix, int row, double dual, dict places, list sides) except -1:
        # Adds the sides that can matter, each as its slack, its price and its entries.
        cdef double least = 0, span = 0, size = 0, value, part
        cdef double low = ceil(matrix.row_lows[row]), high = floor(matrix.row_highs[row])
        cdef int at, column, place
        cdef list rising = []
        for at in range(matrix.starts.data.as_ints[row], matrix.starts.data.as_ints[row + 1]):
            column, value = matrix.indices.data.as_ints[at], matrix.values.data.as_doubles[at]
            part = value * self.origin.data.as_doubles[column]
            least, size, place = least + part, size + fabs(part), places.get(column, -1)
            if value != floor(value):
                raise OverflowError
            if place >= 0:
                value *= self.signs[place]
                part = fabs(value) * self.widths[place]
                least, span = least - (part if value < 0 else 0), span + part
                rising.append((<int64_t>part, <int64_t>fabs(value), 2 * place + (value < 0)))
            self.work += 10 if place < 0 else 100
        if size + span >= LARGEST_TOTAL:
            raise OverflowError
        rising.sort(reverse=True)
        falling = [(most, amount, end ^ 1) for most, amount, end in rising]
        if high < least + span:
            sides.append((max(-1, high - least), INFINITY, rising))
        if low > least:
            sides.append((max(-1, least + span - low), INFINITY, falling))
        if low < high and dual > 0 and fabs(low) < LARGEST_TOTAL:
            sides.append((low - least, dual, rising))
        if low < high and dual < 0 and fabs(high) < LARGEST_TOTAL:
            sides.append((least + span - high, -dual, falling))
        return 0

    cdef int link(self, list sides) except -1:
        cdef int total = sum([len(each[2]) for each in sides]), at = 0, end
        cdef Side* side
        self.sides = <Side*>self.arena.take(len(sides), sizeof(Side))
        self.queue = <Side**>self.arena.take(len(sides), sizeof(Side*))
        self.side_entries = <Entry*>self.arena.take(total, sizeof(Entry))
        self.end_entries = <Entry*>self.arena.take(total, sizeof(Entry))
        self.end_starts = <int*>self.arena.take(2 * self.count + 2, sizeof(int))
        for slack, price, entries in sides:
            side = self.queue[self.side_count] = &self.sides[self.side_count]
            side[0] = Side(<int64_t><double>slack, price, at, at + len(entries), True)
            self.side_count = self.queue_count = self.side_count + 1
            self.spent += side.price * -side.slack if side.slack < 0 else 0
            for most, amount, end in entries:
                self.side_entries[at] = Entry(end, amount, most)
                self.end_starts[end + 2] += 1
                at += 1
        for end in range(2 * self.count):
            self.end_starts[end + 2] += self.end_starts[end + 1]
        for total in range(self.side_count):
            for at in range(self.sides[total].first, self.sides[total].end):
                end = self.side_entries[at].target + 1
                self.end_entries[self.end_starts[end]] = Entry(
                    total, self.side_entries[at].amount, 0
                )
                self.end_starts[end] += 1
        return 0

    cdef inline int move(self, int end, int64_t units) except -1:
        cdef Side* side
        cdef int64_t taken
        cdef int at
        self.trail.push(end)
        self.trail.push(units)
        self.widths[end >> 1] -= units
        if not end & 1:
            self.distances[end >> 1] += units
            self.spent += self.prices[end >> 1] * units
        for at in range(self.end_starts[end], self.end_starts[end + 1]):
            side, taken = &self.sides[self.end_entries[at].target], self.end_entries[at].amount
            side.slack -= taken * units
            if side.slack < 0:
                self.spent += side.price * min(-side.slack, taken * units)
            if not side.queued and side.slack < self.side_entries[side.first].most:
                side.queued, self.queue[self.queue_count] = True, side
                self.queue_count += 1
        self.work += 6 + 3 * (self.end_starts[end + 1] - self.end_starts[end])
        return 0

    cdef bint propagate(self) except -1:
        cdef int at
        while self.spent <= self.room:
            at = self.first_open
            if at < self.count and self.widths[at] == 0:
                self.first_open += 1
            elif at < self.count and self.prices[at] > self.room - self.spent:
                self.move(2 * at + 1, self.widths[at])
            elif self.queue_count:
                self.queue_count -= 1
                self.tighten(self.queue[self.queue_count])
            else:
                return True
        return False

    cdef inline int tighten(self, Side* side) except -1:
        cdef Entry* entry = self.side_entries + side.first
        cdef double bought = fmin((self.room - self.spent) / side.price, 2 * LARGEST_TOTAL)
        cdef int64_t allowed = max(0, side.slack) + <int64_t>bought, width
        side.queued = False
        while entry < self.side_entries + side.end and entry.most > allowed:
            width = self.widths[entry.target >> 1]
            if entry.amount * width > allowed:
                self.move(entry.target ^ 1, width - (allowed // entry.amount if width > 1 else 0))
            entry += 1
        self.work += 4 + (entry - self.side_entries - side.first)
        return 0

    cdef inline int decide(self) except -1:
        # First it keeps near the cheap end: at it, or in the nearer half if the column is free.
        cdef int at = self.first_open
        cdef int64_t kept = 0 if self.prices[at] else (self.widths[at] - 1) // 2
        self.decisions.push(at)
        self.decisions.push(kept)
        self.decisions.push(self.trail.count)
        self.decisions.push(0)
        memcpy(self.decisions.items + self.decisions.count - 1, &self.spent, sizeof(double))
        self.nodes += 1
        return self.move(2 * at + 1, self.widths[at] - kept)

    cdef int backtrack(self) except -1:
        cdef int64_t units
        cdef int end, at
        while self.queue_count:
            self.queue_count -= 1
            self.queue[self.queue_count].queued = False
        if self.decisions.count == 0:
            self.ended = True
            return 0
        self.decisions.count -= 4
        cdef int64_t* decision = self.decisions.items + self.decisions.count
        while self.trail.count > decision[2]:
            self.trail.count -= 2
            end, units = self.trail.items[self.trail.count], self.trail.items[self.trail.count + 1]
            self.widths[end >> 1] += units
            self.distances[end >> 1] -= 0 if end & 1 else units
            for at in range(self.end_starts[end], self.end_starts[end + 1]):
                self.sides[self.end_entries[at].target].slack += self.end_entries[at].amount * units
        self.first_open, self.is_consistent = decision[0], True
        memcpy(&self.spent, decision + 3, sizeof(double))
        return self.move(2 * self.first_open, decision[1] + 1)
