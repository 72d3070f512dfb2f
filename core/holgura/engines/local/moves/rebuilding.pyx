"""Takes a few stretches out of a circuit, and puts each of their stops back where it costs least.

The stretches lie near one another, so their stops can change sides, which no move of two or three
arcs does (Christiaens and Vanden Berghe 2020). If it is told what the stops load, it puts a stop
only into a round that has room. That is a guide; the network decides what is allowed.
"""

cimport cython
from libc.math cimport INFINITY
from libc.stdint cimport int64_t

from holgura.base.arena cimport Arena
from holgura.engines.local.moves.proposal cimport Move, Proposal
from holgura.engines.local.moves.tour cimport NEIGHBOURS, Tour


cdef enum:
    MOST_STRETCHES = 4
    LONGEST_STRETCH = 8
    MOST_REMOVED = MOST_STRETCHES * LONGEST_STRETCH
    OUT = -1


cdef struct Stop:
    # Its neighbours in the circuit that is being rebuilt, if `stamp` is that of this proposal.
    int after
    int before
    # The depot that its round starts from, and for a depot the load of that round.
    int depot
    double load
    int64_t stamp


@cython.final
cdef class Rebuild(Move):
    cdef Tour tour
    cdef Arena arena
    cdef Stop* stops
    # The same as the circuit stands, as of the proposal's `version`.
    cdef Stop* standing
    cdef int64_t version
    cdef double* demands
    cdef double capacity
    cdef int* depots
    cdef int depot_count
    cdef int* touched
    cdef int removed[MOST_REMOVED]
    # The stops after which a stretch was taken out.
    cdef int gaps[MOST_STRETCHES]
    cdef int touched_count, removed_count, gap_count
    cdef int64_t stamp

    def __init__(self, Tour tour, demands, double capacity):
        self.tour, self.name, self.moves_reserved, self.arena = tour, "Rebuild", True, Arena()
        self.stops = <Stop*>self.arena.take(tour.count, sizeof(Stop))
        self.touched = <int*>self.arena.take(tour.count, sizeof(int))
        self.standing = <Stop*>self.arena.take(tour.count, sizeof(Stop))
        self.demands = <double*>self.arena.take(tour.count, sizeof(double))
        self.depots = <int*>self.arena.take(tour.count, sizeof(int))
        self.version, self.capacity = -1, capacity
        for stop in range(tour.count):
            self.demands[stop], self.depots[self.depot_count] = demands[stop], stop
            self.depot_count += tour.layer_count and tour.is_depot[stop]

    cdef bint propose(self, Proposal proposal) noexcept nogil:
        cdef int at, other, stop, seed = proposal.below(self.tour.count)
        if not self.tour.begin(proposal):
            return False
        if self.version != proposal.version:
            self.read_circuit(proposal)
        self.stamp += 1
        self.touched_count = self.removed_count = self.gap_count = 0
        for _ in range(1 + proposal.below(MOST_STRETCHES)):
            self.remove_stretch(proposal, seed)
            seed = self.tour.near(proposal, seed)
        proposal.network.work += (20 + self.depot_count) * self.removed_count
        while self.removed_count:
            at, other = proposal.below(self.removed_count), proposal.below(self.removed_count)
            at = other if self.demands[self.removed[other]] > self.demands[self.removed[at]] else at
            self.removed_count -= 1
            stop, self.removed[at] = self.removed[at], self.removed[self.removed_count]
            if not self.insert(stop):
                return False
        for at in range(self.touched_count):
            stop = self.touched[at]
            if self.stops[stop].after != self.tour.after[stop]:
                self.tour.link(stop, self.stops[stop].after)
        return self.tour.relinked_count and self.tour.finish(proposal)

    cdef void read_circuit(self, Proposal proposal) noexcept nogil:
        cdef int depot = self.tour.order[0], place, stop
        self.version = proposal.version
        for place in range(self.tour.count):
            stop = self.tour.order[place]
            depot = stop if self.tour.is_depot[stop] else depot
            self.standing[stop] = Stop(self.tour.after[stop], self.tour.before[stop], depot, 0, 0)
            self.standing[depot].load += self.demands[stop]
        proposal.network.work += self.tour.count // 4

    cdef inline Stop* own(self, int stop) noexcept nogil:
        if self.stops[stop].stamp != self.stamp:
            self.stops[stop] = self.standing[stop]
            self.stops[stop].stamp = self.stamp
            self.touched[self.touched_count] = stop
            self.touched_count += 1
        return &self.stops[stop]

    cdef inline void join(self, int source, int target) noexcept nogil:
        self.own(source).after = target
        self.own(target).before = source

    cdef void remove_stretch(self, Proposal proposal, int stop) noexcept nogil:
        cdef int length = 1 + proposal.below(LONGEST_STRETCH), following
        if self.own(stop).after == OUT:
            return
        for _ in range(1 + proposal.below(length)):
            if not (self.depot_count and self.tour.is_depot[stop]):
                stop = self.own(stop).before
        for _ in range(min(length, self.tour.count - 2 - self.removed_count)):
            following = self.own(stop).after
            if self.depot_count and self.tour.is_depot[following]:
                break
            self.own(self.own(following).depot).load -= self.demands[following]
            self.join(stop, self.own(following).after)
            self.stops[following].after, self.removed[self.removed_count] = OUT, following
            self.removed_count += 1
        self.gaps[self.gap_count] = stop
        self.gap_count += 1

    cdef bint insert(self, int stop) noexcept nogil:
        # Next to a near stop or a depot, or in a gap.
        cdef double least = INFINITY, rise
        cdef int at, host, target, best = OUT, beside = 2 * (NEIGHBOURS + self.depot_count)
        for at in range(beside + self.gap_count):
            if at < 2 * NEIGHBOURS:
                host = self.tour.neighbours[stop * NEIGHBOURS + at // 2]
            else:
                host = self.depots[at // 2 - NEIGHBOURS] if at < beside else self.gaps[at - beside]
            if self.own(host).after == OUT:
                continue
            host = self.stops[host].before if at < beside and at % 2 else host
            if self.own(self.own(host).depot).load + self.demands[stop] > self.capacity:
                continue
            target = self.own(host).after
            rise = self.tour.cost(host, stop) + self.tour.cost(stop, target)
            if rise - self.tour.cost(host, target) < least:
                least, best = rise - self.tour.cost(host, target), host
        if best != OUT:
            self.join(stop, self.stops[best].after)
            self.join(best, stop)
            self.stops[stop].depot = self.stops[best].depot
            self.own(self.stops[best].depot).load += self.demands[stop]
        return best != OUT
