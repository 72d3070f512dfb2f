# A move while it is being put together, before the network hears of it.

cimport cython
from libc.math cimport INFINITY
from libc.stdint cimport int64_t, uint8_t, uint64_t

from holgura.base.arena cimport Arena
from holgura.base.portable cimport next_random
from holgura.engines.local.network cimport Network, Node, Variable


cdef struct Domain:
    # Position p stands for codes[p], or for low + p if there is no list.
    int64_t* codes
    int64_t low
    int64_t size


@cython.final
cdef class Proposal:
    cdef Network network
    cdef Arena arena
    cdef Node* nodes
    cdef Variable* variables
    # Equal domains are one object.
    cdef Domain** domains
    # The variables that describe one thing, such as a lecture's period and room, form a ring.
    cdef int* mates
    # The tallies that read variable x are tallies[tally_starts[x]:tally_starts[x + 1]].
    cdef int* tallies
    cdef int* tally_starts
    # Set for a variable that only the moves of its circuit may change.
    cdef uint8_t* reserved
    cdef uint64_t random
    # The variables that move, and by variable its new position or -1.
    cdef int* moved
    cdef int64_t* wanted
    cdef int count
    # How much the costs of single variables rise. The move is lost if that exceeds `budget`.
    cdef double rise, budget
    # About what it costs to break one constraint.
    cdef double pressure
    # It grows whenever the network's assignment changes.
    cdef int64_t version
    # The nodes that have a cost, with first those that cost more than their least when last seen.
    cdef int* charged
    cdef int charged_count, bent_count
    cdef int64_t sorted_until

    cdef int64_t convert(self, int x, int64_t position, int y) noexcept nogil
    # Another position for x, or -1.
    cdef int64_t other_position(self, int x) noexcept nogil
    # A variable that shares a node with x, or x itself.
    cdef int neighbour(self, int x) noexcept nogil
    # A variable that may be to blame for a broken constraint, or -1, and a position to try or -1.
    cdef int culprit(self, int64_t* position) noexcept nogil
    # The same for a node that costs more than it might.
    cdef int spender(self, int64_t* position) noexcept nogil
    # Moves what stands in the way of the moved variables to where they came from, and so on.
    cdef bint displace(self, int longest) noexcept nogil

    cdef inline int below(self, uint64_t count) noexcept nogil:
        return (next_random(&self.random) >> 32) * count >> 32

    cdef inline void clear(self) noexcept nogil:
        while self.count:
            self.count -= 1
            self.wanted[self.moved[self.count]] = -1
        self.rise = 0

    cdef inline int64_t position(self, int x) noexcept nogil:
        return self.nodes[x].value if self.wanted[x] < 0 else self.wanted[x]

    cdef inline bint allows(self, int x, int64_t position) noexcept nogil:
        cdef Variable* own = &self.variables[x]
        if not own.first <= position <= own.last:
            return False
        return own.slots == NULL or own.slots[position].cost < INFINITY

    cdef inline bint put(self, int x, int64_t position) noexcept nogil:
        # False if the variable cannot go there. Staying where it is always succeeds.
        cdef Variable* own = &self.variables[x]
        if self.wanted[x] >= 0:
            return self.wanted[x] == position
        if position == self.nodes[x].value:
            return True
        if not self.allows(x, position):
            return False
        if own.slots != NULL:
            self.rise += own.slots[position].cost - own.slots[self.nodes[x].value].cost
        self.wanted[x], self.moved[self.count] = position, x
        self.count += 1
        return True

    cdef inline bint copy(self, int x, int source) noexcept nogil:
        # Gives x the value that the source has before the move.
        if self.domains[x] == self.domains[source]:
            return self.put(x, self.nodes[source].value)
        return self.put(x, self.convert(source, self.nodes[source].value, x))

    cdef inline bint swap(self, int x, int y) noexcept nogil:
        return self.copy(x, y) and self.copy(y, x)


cdef class Move:
    # One way of moving one group of variables, and how it has lately fared.
    cdef readonly object name
    cdef readonly double gain, work, calls
    # The most by which the nodes have lately lowered a move's cost.
    cdef double slack
    cdef bint moves_reserved

    # False if it finds nothing to propose.
    cdef bint propose(self, Proposal proposal) noexcept nogil


@cython.final
cdef class Group:
    # Variables in some order, and by variable its place among them or -1.
    cdef Arena arena
    cdef int* members
    cdef int* places
    cdef int count

    # A random place, which is often a culprit's while constraints are broken.
    cdef int pick(self, Proposal proposal) noexcept nogil
