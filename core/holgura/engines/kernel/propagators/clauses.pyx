"""Many clauses at once, each watched by two of its literals.

A clause can force nothing while two of its literals may still be true, so it is looked at only
when one of those two becomes false. The watches need no undoing. The learning search keeps all
clauses in one database, so in a store that explains they are only handed over.
"""

cimport cython
from cpython cimport array
from libc.stdlib cimport free

from holgura.engines.kernel.agenda cimport AT_ONCE
from holgura.engines.kernel.lists cimport NumberList, append
from holgura.engines.kernel.propagator cimport SETTLED, Outcome, Propagator
from holgura.engines.kernel.store cimport ON_FIXED, Store

cdef enum:
    SHORT_CLAUSES = -1


@cython.final
cdef class Clauses(Propagator):
    # A clause is its length and then its literals, of which the first two are watched.
    cdef int* cells
    cdef int cell_count, literal_count, culprit
    # For each literal, pairs of a clause that watches it and another literal of that clause.
    cdef NumberList* watching

    def __init__(self, Store store, array.array clauses):
        """Each clause is its length and then its literals, which may repeat."""
        if clauses.typecode != "i":
            raise TypeError("clauses come in an array of type i")
        if store.explains:
            store.clauses.extend(clauses)
            return
        cdef int at = 0, x, size = len(clauses)
        cdef int* given = clauses.data.as_ints
        cdef int* last_seen = <int*>store.allocate(2 * store.count, sizeof(int))
        self.cells = <int*>store.allocate(size, sizeof(int))
        self.watching = <NumberList*>store.allocate(2 * store.count, sizeof(NumberList))
        self.literal_count = 2 * store.count
        while at < size:
            if not 0 <= given[at] < size - at:
                raise ValueError("a clause runs past the end of the array")
            self.add(given + at + 1, given[at], last_seen, at + 1)
            at += given[at] + 1
        self.add_task(AT_ONCE, SHORT_CLAUSES, self.cell_count)
        for x in range(store.count):
            if last_seen[2 * x] or last_seen[2 * x + 1]:
                store.watch(x, ON_FIXED, self.add_task(AT_ONCE, x, 8))

    def __dealloc__(self):
        cdef int literal
        for literal in range(self.literal_count):
            free(self.watching[literal].items)

    cdef int add(self, const int* literals, int count, int* last_seen, int stamp) except -1:
        cdef int at, start = self.cell_count, length = 0
        cdef int* clause = self.cells + start + 1
        for at in range(count):
            if not 0 <= literals[at] < self.literal_count:
                raise IndexError(literals[at])
            if last_seen[literals[at] ^ 1] == stamp:
                return 0
            if last_seen[literals[at]] != stamp:
                last_seen[literals[at]] = stamp
                clause[length] = literals[at]
                length += 1
        self.cells[start] = length
        self.cell_count += length + 1
        if length >= 2:
            self.watch(clause[0], start, clause[1])
            self.watch(clause[1], start, clause[0])
        return 0

    cdef inline void watch(self, int literal, int clause, int other) noexcept nogil:
        if not (append(&self.watching[literal], clause) and append(&self.watching[literal], other)):
            self.watching[literal].count &= ~1
            self.store.trail.out_of_memory = True

    cdef Outcome propagate(self, int tag) noexcept nogil:
        if tag == SHORT_CLAUSES:
            self.apply_short_clauses()
        elif self.store.fixed(tag):
            self.visit_watchers(2 * tag + self.store.low(tag))
        return SETTLED

    cdef void apply_short_clauses(self) noexcept nogil:
        cdef int at = 0
        while at < self.cell_count and not self.store.failed:
            self.culprit = at
            if self.cells[at] == 0:
                self.store.fail()
            elif self.cells[at] == 1:
                self.store.make_true(self.cells[at + 1])
            at += self.cells[at] + 1

    cdef void visit_watchers(self, int falsified) noexcept nogil:
        cdef NumberList* watching = &self.watching[falsified]
        cdef int* pairs = watching.items
        cdef int* clause
        cdef int at = 0, start, other, found, length
        while at < watching.count:
            start = pairs[at]
            at += 2
            if self.store.is_true(pairs[at - 1]):
                continue
            clause = self.cells + start + 1
            other = pairs[at - 1] = clause[0] ^ clause[1] ^ falsified
            if self.store.is_true(other):
                continue
            found, length = 2, self.cells[start]
            while found < length and self.store.is_false(clause[found]):
                found += 1
            if found < length:
                clause[0], clause[1], clause[found] = other, clause[found], falsified
                self.watch(clause[1], start, other)
                at -= 2
                watching.count -= 2
                pairs[at], pairs[at + 1] = pairs[watching.count], pairs[watching.count + 1]
            elif not self.store.make_true(other):
                self.culprit = start
                return

    cdef void blame(self, int tag) noexcept nogil:
        cdef int at
        for at in range(self.cells[self.culprit]):
            self.store.blame(self.cells[self.culprit + 1 + at] >> 1)
