# A circuit through some stops, as the moves see it: whatever variables spell it.
#
# A move names the arcs that it wants with `link`. `finish` then turns them into variables: either
# a successor for each stop, or the stop at each place. It also carries quantities such as a load
# or an arrival time along the new route, so that no move has to guess them.

cimport cython
from libc.stdint cimport int64_t, uint8_t

from holgura.base.arena cimport Arena
from holgura.engines.local.moves.proposal cimport Proposal


cdef enum:
    MOST_LAYERS = 4
    NEIGHBOURS = 10


cdef enum Carrying:
    # The quantity at an arc's end is free, is the arc's amount, or is that much above its start's.
    FREE = 0
    ABSOLUTE = 1
    RELATIVE = 2


cdef struct Layer:
    # By stop, the variable that holds the quantity there, or -1.
    int* variables
    # By arc.
    uint8_t* kinds
    int64_t* amounts
    # 1 if the arcs give lower limits, -1 if upper ones, and 0 if exact values.
    int sense


@cython.final
cdef class Tour:
    cdef Arena arena
    cdef readonly int count
    # The successor of each stop, which is -1 if it is fixed; or else the stop at each place.
    cdef int* variables
    cdef bint by_place
    cdef int place_count
    # By arc: its cost, which is infinite if it is barred, and its position in the successor.
    cdef double* costs
    cdef int* positions
    # The stop of each position of each successor, from `stop_starts[stop]`.
    cdef int* stops
    cdef int* stop_starts
    cdef bint is_symmetric
    cdef int* neighbours
    # Stops that cost the same to reach, such as the copies of a depot, form a ring.
    cdef int* twins
    # Where a round starts: a stop into which nothing is carried, or else one with twins.
    cdef uint8_t* is_depot
    cdef Layer layers[MOST_LAYERS]
    cdef int layer_count, origin
    # The circuit now, as of the proposal's `version`.
    cdef int64_t version
    cdef bint is_whole
    cdef int* after
    cdef int* before
    cdef int* order
    cdef int* places
    # The circuit that is being proposed, the stops at which it differs, and its extra cost.
    cdef int* following
    cdef int* relinked
    cdef int relinked_count
    cdef int* rounds
    cdef double rise

    # Starts a move. False if the variables do not make a circuit.
    cdef bint begin(self, Proposal proposal) noexcept nogil
    cdef bint finish(self, Proposal proposal) noexcept nogil
    cdef int near(self, Proposal proposal, int stop) noexcept nogil

    cdef inline double cost(self, int source, int target) noexcept nogil:
        return self.costs[source * self.count + target]

    cdef inline void link(self, int source, int target) noexcept nogil:
        # A move links each stop once at most.
        self.rise += self.cost(source, target) - self.cost(source, self.after[source])
        self.following[source], self.relinked[self.relinked_count] = target, source
        self.relinked_count += 1

    cdef inline int steps(self, int source, int target) noexcept nogil:
        cdef int steps = self.places[target] - self.places[source]
        return steps if steps >= 0 else steps + self.count

    cdef inline int ahead(self, int stop, int steps) noexcept nogil:
        cdef int place = self.places[stop] + steps
        return self.order[place - self.count if place >= self.count else place]
