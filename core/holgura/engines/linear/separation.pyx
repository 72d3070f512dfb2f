"""Finds the sets of a circuit's nodes that fractional arcs enter too seldom."""

cimport cython
from cpython cimport array
from libc.math cimport ceil
from libc.stdint cimport int64_t, uint8_t
from libc.string cimport memcpy, memset

from holgura.base.arena cimport Arena

cdef double LEAST_VIOLATION = 0.02


@cython.final
cdef class Flows:
    """How much of the circuit runs between each two nodes, in either direction.

    `arcs` gives the column of each pair of nodes, which are numbered from 0 to `count` less one.
    """

    cdef Arena arena
    cdef int count
    # By pair: the arc's column or -1, the flow, and the flow between groups as they are merged.
    cdef int* columns
    cdef double* flows
    cdef double* merged
    # By node: how tightly it is joined to a growing set, and whether it is in it.
    cdef double* pulls
    cdef uint8_t* is_member
    # The first nodes of the groups that are left.
    cdef int* leaders
    cdef int group_count
    # Roughly the pairs visited.
    cdef readonly int64_t work

    def __init__(self, dict arcs, int count):
        cdef int tail, head
        self.arena, self.count = Arena(), count
        self.columns = <int*>self.arena.take(count * count, sizeof(int))
        self.flows = <double*>self.arena.take(count * count, sizeof(double))
        self.merged = <double*>self.arena.take(count * count, sizeof(double))
        self.pulls = <double*>self.arena.take(count, sizeof(double))
        self.is_member = <uint8_t*>self.arena.take(count, 1)
        self.leaders = <int*>self.arena.take(count, sizeof(int))
        memset(self.columns, 255, count * count * sizeof(int))
        for (tail, head), column in arcs.items():
            self.columns[tail * count + head] = column

    def read(self, array.array values):
        cdef int count = self.count, tail, head, column
        memset(self.flows, 0, count * count * sizeof(double))
        for tail in range(count):
            for head in range(count):
                column = self.columns[tail * count + head]
                if column >= 0 and values.data.as_doubles[column] > 1e-6:
                    self.flows[tail * count + head] += values.data.as_doubles[column]
                    self.flows[head * count + tail] += values.data.as_doubles[column]
        self.work += 2 * count * count

    def inside(self, members, array.array highs):
        """The terms of the sum of the arcs within a set, apart from those that are ruled out."""
        cdef int tail, head, column
        cdef dict terms = {}
        for tail in members:
            for head in members:
                column = self.columns[tail * self.count + head]
                if column >= 0 and highs.data.as_doubles[column] > 0:
                    terms[column] = terms.get(column, 0) + 1
        self.work += 5 * len(members) * len(members) + 100 * len(terms)
        return terms

    def thin_sets(self):
        """Sets with less than 2 across their edge, by the method of Stoer and Wagner (1997).

        Two groups with at least 1 between them are merged without a search: if a thin set divides
        them, so does one that does not, or one of the groups is thin itself.
        """
        cdef int count = self.count, kept, gone, at
        memcpy(self.merged, self.flows, count * count * sizeof(double))
        self.group_count = count
        for at in range(count):
            self.leaders[at] = at
        cdef list groups = [[at] for at in range(count)], pending = list(range(count)), found = []
        while self.group_count > 2:
            if pending:
                kept = pending.pop()
                gone = self.strong_neighbour(kept) if groups[kept] else -1
                if gone < 0:
                    continue
            else:
                kept = self.last_two(&gone)
            groups[kept], groups[gone] = groups[kept] + groups[gone], None
            pending.append(kept)
            if self.merge(kept, gone) < 2 - 2 * LEAST_VIOLATION:
                found.append(groups[kept])
        return found

    def overloaded_sets(self, array.array shares):
        """Grows a set from each node, always by the node most tightly joined to it.

        `shares` has the part of the capacity that each node needs, or -1 if it may be in no set.
        """
        cdef double* share = shares.data.as_doubles
        cdef double inside, total, worst, excess
        cdef int seed, node, size, best
        found = []
        for seed in range(self.count):
            memset(self.pulls, 0, self.count * sizeof(double))
            memset(self.is_member, 0, self.count)
            members, inside, total, worst, best = [], 0, 0, LEAST_VIOLATION, 0
            node, size = seed if share[seed] >= 0 else -1, 0
            while node >= 0 and size < self.count - 1:
                members.append(node)
                inside, total, size = inside + self.pulls[node], total + share[node], size + 1
                excess = inside - size + ceil(total - 1e-9)
                if total > 1 + 1e-9 and excess > worst:
                    worst, best = excess, size
                node = self.grow(node, share)
            if best:
                found.append(members[:best])
        return found

    cdef int grow(self, int node, const double* share) noexcept:
        # Adds the node to the set, and returns the next one, or -1.
        cdef int other, best = -1
        self.is_member[node] = True
        for other in range(self.count):
            self.pulls[other] += self.flows[node * self.count + other]
            if self.is_member[other] or share[other] < 0 or self.pulls[other] == 0:
                continue
            if best < 0 or self.pulls[other] > self.pulls[best] or (
                self.pulls[other] == self.pulls[best] and share[other] > share[best]
            ):
                best = other
        self.work += 30 + 2 * self.count
        return best

    cdef int strong_neighbour(self, int leader) noexcept:
        cdef int at
        self.work += self.group_count
        for at in range(self.group_count):
            if self.merged[leader * self.count + self.leaders[at]] > 1 - 1e-6:
                return self.leaders[at]
        return -1

    cdef int last_two(self, int* last) noexcept:
        # In the order that always adds the group most tightly joined to those before it.
        cdef int done, at, best
        memset(self.pulls, 0, self.count * sizeof(double))
        for done in range(1, self.group_count):
            best = done
            for at in range(done, self.group_count):
                self.pulls[self.leaders[at]] += self.merged[
                    self.leaders[done - 1] * self.count + self.leaders[at]
                ]
                if self.pulls[self.leaders[at]] > self.pulls[self.leaders[best]]:
                    best = at
            self.leaders[done], self.leaders[best] = self.leaders[best], self.leaders[done]
        self.work += self.group_count * self.group_count
        last[0] = self.leaders[self.group_count - 1]
        return self.leaders[self.group_count - 2]

    cdef double merge(self, int kept, int gone) noexcept:
        # Returns the flow across the edge of the merged group.
        cdef int count = self.count, at, other, left = 0
        cdef double across = 0
        for at in range(self.group_count):
            other = self.leaders[at]
            self.leaders[left] = other
            left += other != gone
            if other != kept and other != gone:
                self.merged[kept * count + other] += self.merged[gone * count + other]
                self.merged[other * count + kept] = self.merged[kept * count + other]
                across += self.merged[kept * count + other]
        self.group_count = left
        self.work += 100 + 3 * left
        return across
