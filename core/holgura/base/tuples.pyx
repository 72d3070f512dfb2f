"""The tuples of a table. `tuples.pxd` states the contract."""

cimport cython
from libc.stdint cimport int64_t, uint64_t
from libc.string cimport memcmp

from holgura.base.vectors cimport LongVector, int_vector, long_vector


@cython.final
cdef class Tuples:
    def __init__(self, int width, rows=()):
        self.width, self.cells, self.slots = width, long_vector(), int_vector()
        # With no columns there would be no array for a row to point into.
        self.cells.reserve(1)
        for row in rows:
            if len(row) != width:
                raise ValueError(f"{row} is not a tuple of {width}")
            for cell in row:
                self.cells.push(cell)
            self.count += 1

    def __reduce__(self):
        return Tuples, (self.width, list(self))

    def __len__(self):
        return self.count

    def __getitem__(self, int at):
        if not 0 <= at < self.count:
            raise IndexError(at)
        cdef int axis
        return tuple([self.row(at)[axis] for axis in range(self.width)])

    def __iter__(self):
        return map(self.__getitem__, range(self.count))

    def find(self, row):
        cdef LongVector wanted = long_vector()
        wanted.reserve(self.width + 1)
        try:
            for cell in row:
                wanted.push(cell)
        except OverflowError:
            return None
        cdef int at = self.place(wanted.items) if wanted.count == self.width else -1
        return None if at < 0 else at

    def add_if_new(self, rows):
        cdef LongVector own = long_vector()
        cdef int before = self.count
        own.reserve(self.width + 1)
        for row in rows:
            if len(row) != self.width:
                raise ValueError(f"{row} is not a tuple of {self.width}")
            own.count = 0
            for cell in row:
                own.push(cell)
            if self.place(own.items) >= 0:
                # Nothing was placed after these, so taking them out last first breaks no chain.
                while self.count > before:
                    self.count -= 1
                    slot_of(self, self.row(self.count))[0] = -1
                self.indexed, self.cells.count = before, <int64_t>before * self.width
                return False
            self.append(own.items)
        return True

    def recoded(self, codes):
        cdef Tuples copy = Tuples(self.width)
        cdef LongVector own = long_vector()
        cdef int64_t at, position
        cdef int axis
        copy.cells.extend(self.cells.items, self.cells.count)
        copy.count = self.count
        for axis in range(self.width):
            own.count = 0
            for code in codes[axis] or ():
                own.push(code)
            for at in range(self.count if own.count else 0):
                position = self.cells.items[at * self.width + axis]
                if not 0 <= position < own.count:
                    raise IndexError(position)
                copy.cells.items[at * self.width + axis] = own.items[position]
        return copy

    cdef int append(self, const int64_t* row) except -1:
        self.cells.extend(row, self.width)
        self.count += 1
        return 0

    cdef int place(self, const int64_t* row) except -2:
        cdef int64_t size = max(self.slots.count, 8)
        if self.slots.count <= 2 * <int64_t>self.count:
            while size <= 3 * <int64_t>self.count:
                size *= 2
            self.slots.count = self.indexed = 0
            self.slots.resize(size, -1)
        while self.indexed < self.count:
            slot_of(self, self.row(self.indexed))[0] = self.indexed
            self.indexed += 1
        return slot_of(self, row)[0]


cdef inline int* slot_of(Tuples tuples, const int64_t* row) noexcept:
    cdef uint64_t mixed = 0, mask = tuples.slots.count - 1
    cdef int axis
    cdef int* slots = tuples.slots.items
    for axis in range(tuples.width):
        mixed = (mixed ^ <uint64_t>row[axis]) * 0x9E3779B97F4A7C15ULL
        mixed ^= mixed >> 29
    while slots[mixed & mask] >= 0 and memcmp(
        tuples.row(slots[mixed & mask]), row, tuples.width * sizeof(int64_t)
    ):
        mixed += 1
    return slots + (mixed & mask)
