"""Keeps the picture of a circuit up to date, and turns new arcs into values of variables."""

cimport cython
from libc.math cimport INFINITY
from libc.stdint cimport int64_t, uint8_t

from holgura.base.arena cimport Arena
from holgura.engines.local.moves.proposal cimport Proposal


cdef enum:
    # One partner in so many is any stop, and not a near one.
    FAR_ODDS = 12


@cython.final
cdef class Tour:
    def __init__(self, variables, costs, stops=None):
        """`costs` has a row for each stop. With `stops`, the variables are successors, and it has
        the stop of each of their positions. Without, they are the stops in order, and a stop that
        has no variable closes an open path.
        """
        cdef int count = len(costs), at, k
        self.arena, self.count, self.version = Arena(), count, -1
        self.by_place, self.place_count = stops is None, len(variables)
        self.variables = _ints(self.arena, variables)
        self.after, self.before = _ints(self.arena, range(count)), _ints(self.arena, range(count))
        self.order, self.places = _ints(self.arena, range(count)), _ints(self.arena, range(count))
        self.following = _ints(self.arena, range(count))
        self.relinked = _ints(self.arena, range(count))
        self.rounds = _ints(self.arena, range(count))
        self.is_depot = <uint8_t*>self.arena.take(count, 1)
        self.costs = <double*>self.arena.take(count * count, sizeof(double))
        for at, row in enumerate(costs):
            for k in range(count):
                self.costs[at * count + k] = row[k]
        if stops is not None:
            self.positions = <int*>self.arena.take(count * count, sizeof(int))
            self.stops = _ints(self.arena, [stop for own in stops for stop in own])
            self.stop_starts = <int*>self.arena.take(count + 1, sizeof(int))
            for at in range(count):
                self.stop_starts[at + 1] = self.stop_starts[at] + len(stops[at])
                for k in range(self.stop_starts[at], self.stop_starts[at + 1]):
                    if self.stops[k] >= 0:
                        self.positions[at * count + self.stops[k]] = k - self.stop_starts[at]
        _find_twins(self)
        _find_neighbours(self)

    @property
    def has_depots(self):
        return sum([self.is_depot[stop] for stop in range(self.count)]) > 1

    def add_layer(self, variables, dict arcs, int sense):
        """`arcs` gives a pair of stops whether the amount is relative, and the amount.

        False if there is no room for another layer.
        """
        if self.layer_count == MOST_LAYERS:
            return False
        cdef Layer* layer = &self.layers[self.layer_count]
        cdef int arc
        self.layer_count += 1
        layer.variables, layer.sense = _ints(self.arena, variables), sense
        layer.kinds = <uint8_t*>self.arena.take(self.count * self.count, 1)
        layer.amounts = <int64_t*>self.arena.take(self.count * self.count, sizeof(int64_t))
        continued = set()
        for (source, target), (is_relative, amount) in arcs.items():
            arc = source * self.count + target
            layer.kinds[arc], layer.amounts[arc] = RELATIVE if is_relative else ABSOLUTE, amount
            continued.add(target if is_relative else -1)
        for arc in range(self.count):
            self.is_depot[arc] = arc not in continued and (
                self.layer_count == 1 or self.is_depot[arc]
            )
            self.origin = arc if self.is_depot[arc] else self.origin
        self.is_depot[self.origin] = True
        return True

    def construct(self, Proposal proposal, given):
        """Positions by variable for a circuit that goes to the nearest stop each time, or None.

        It takes the successor's position in `given` instead, wherever that is possible.
        """
        cdef int stop = self.origin, best, other, x
        cdef uint8_t* visited = <uint8_t*>self.arena.take(self.count, 1)
        cdef uint8_t* claimed = <uint8_t*>self.arena.take(self.count, 1)
        wishes = [-1] * self.count
        for other in range(self.count):
            x = self.variables[other]
            if x >= 0 and proposal.variables[x].first == proposal.variables[x].last:
                wishes[other] = self.stops[self.stop_starts[other] + proposal.variables[x].first]
            elif x < 0 or given[x] is not None:
                wishes[other] = self.stops[self.stop_starts[other] + (given[x] if x >= 0 else 0)]
            if wishes[other] >= 0:
                claimed[<int>wishes[other]] = True
        for step in range(1, self.count + 1):
            visited[stop], best = True, wishes[stop]
            if step == self.count:
                best = self.origin
            elif best < 0 or visited[best] or self.cost(stop, best) == INFINITY:
                best = _nearest(self, stop, visited, claimed)
            if best < 0 or self.cost(stop, best) == INFINITY:
                return None
            self.following[stop], stop = best, best
        proposal.clear()
        self.relinked_count, self.version = self.count, -1
        for other in range(self.count):
            self.relinked[other] = other
        _put_successors(self, proposal)
        for other in range(self.count * self.layer_count):
            if self.is_depot[other % self.count]:
                _carry(self, &self.layers[other // self.count], other % self.count, proposal, True)
        moved = [proposal.moved[x] for x in range(proposal.count)]
        positions = {x: proposal.wanted[x] for x in moved}
        proposal.clear()
        return positions

    cdef bint begin(self, Proposal proposal) noexcept nogil:
        cdef int stop
        while self.relinked_count:
            self.relinked_count -= 1
            stop = self.relinked[self.relinked_count]
            self.following[stop] = self.after[stop]
        self.rise = 0
        if self.version != proposal.version:
            self.version = proposal.version
            self.is_whole = _read_places(self, proposal) if self.by_place else (
                _read_successors(self, proposal)
            )
            proposal.network.work += self.count // 2
        return self.is_whole

    cdef bint finish(self, Proposal proposal) noexcept nogil:
        cdef int at, overflows = 0
        proposal.network.work += self.relinked_count
        if not self.rise <= proposal.budget or self.rise == INFINITY:
            return False
        if self.by_place:
            return _put_places(self, proposal)
        cdef int rounds = _changed_rounds(self, proposal) if self.layer_count else 0
        for at in range(rounds * self.layer_count):
            overflows += _carry(
                self, &self.layers[at // rounds], self.rounds[at % rounds], proposal, False
            )
            if self.rise + proposal.pressure * overflows > proposal.budget:
                return False
        _put_successors(self, proposal)
        for at in range(rounds * self.layer_count):
            _carry(self, &self.layers[at // rounds], self.rounds[at % rounds], proposal, True)
        return True

    cdef int near(self, Proposal proposal, int stop) noexcept nogil:
        if proposal.below(FAR_ODDS) == 0:
            return proposal.below(self.count)
        stop = self.neighbours[stop * NEIGHBOURS + proposal.below(1 + proposal.below(NEIGHBOURS))]
        for _ in range(proposal.below(32) if self.twins[stop] != stop else 0):
            stop = self.twins[stop]
        return stop


cdef int* _ints(Arena arena, numbers) except NULL:
    cdef int* items = <int*>arena.take(len(numbers), sizeof(int))
    for at, number in enumerate(numbers):
        items[<int>at] = number
    return items


cdef int _nearest(Tour own, int stop, const uint8_t* visited, const uint8_t* claimed) noexcept:
    """Of the stops not visited; one that no other stop wishes to go to comes first."""
    cdef int best = -1, other
    for other in range(own.count):
        if visited[other] or own.cost(stop, other) == INFINITY:
            continue
        if best < 0 or claimed[other] < claimed[best] or (
            claimed[other] == claimed[best] and own.cost(stop, other) < own.cost(stop, best)
        ):
            best = other
    return best


cdef inline double _leg(Tour own, int source, int target) noexcept:
    """The cost of going one way or the other."""
    return min(own.cost(source, target), own.cost(target, source))


cdef int _find_twins(Tour own) except -1:
    cdef int count = own.count, stop, other, third, shared
    cdef double there, back
    own.twins, own.is_symmetric = _ints(own.arena, range(count)), True
    for stop in range(count):
        for other in range(stop):
            there, back = own.cost(stop, other), own.cost(other, stop)
            if there != back and max(there, back) < INFINITY:
                own.is_symmetric = False
            if own.twins[stop] != stop:
                continue
            shared = 0
            for third in range(count):
                there, back = _leg(own, stop, third), _leg(own, other, third)
                if third != stop and third != other and max(there, back) < INFINITY:
                    if there != back:
                        break
                    shared += there != 0
            else:
                if shared > 1:
                    own.twins[stop], own.twins[other] = own.twins[other], stop
                    own.is_depot[stop] = own.is_depot[other] = True
    return 0


cdef int _find_neighbours(Tour own) except -1:
    """The nearest first, with one stop for each ring of twins."""
    cdef int stop, other, at
    cdef int* nearest
    own.neighbours = <int*>own.arena.take(own.count * NEIGHBOURS, sizeof(int))
    for stop in range(own.count):
        nearest, found = own.neighbours + stop * NEIGHBOURS, 0
        for other in range(own.count):
            if other == stop or own.twins[other] < other:
                continue
            at = min(found, NEIGHBOURS - 1)
            if found == NEIGHBOURS and _leg(own, stop, other) >= _leg(own, stop, nearest[at]):
                continue
            while at and _leg(own, stop, other) < _leg(own, stop, nearest[at - 1]):
                nearest[at], at = nearest[at - 1], at - 1
            nearest[at], found = other, min(found + 1, NEIGHBOURS)
        for at in range(found, NEIGHBOURS):
            nearest[at] = nearest[at - found] if found else stop
    return 0


cdef bint _read_successors(Tour own, Proposal proposal) noexcept nogil:
    cdef int stop = own.origin, place, x
    for place in range(own.count):
        if stop < 0 or (place and stop == own.origin):
            return False
        own.order[place], own.places[stop], x = stop, place, own.variables[stop]
        stop = own.stops[own.stop_starts[stop] + (proposal.nodes[x].value if x >= 0 else 0)]
    if stop == own.origin:
        _follow_order(own)
    return stop == own.origin


cdef bint _read_places(Tour own, Proposal proposal) noexcept nogil:
    cdef int place
    for place in range(own.count):
        own.order[place] = place
        if place < own.place_count:
            own.order[place] = proposal.nodes[own.variables[place]].value
        own.places[own.order[place]] = place
    for place in range(own.count):
        if own.places[own.order[place]] != place:
            return False
    _follow_order(own)
    return True


cdef inline void _follow_order(Tour own) noexcept nogil:
    cdef int last = own.order[own.count - 1], place
    for place in range(own.count):
        own.after[last] = own.following[last] = own.order[place]
        own.before[own.order[place]], last = last, own.order[place]


cdef void _put_successors(Tour own, Proposal proposal) noexcept nogil:
    cdef int at, stop
    for at in range(own.relinked_count):
        stop = own.relinked[at]
        if own.variables[stop] >= 0:
            proposal.put(own.variables[stop], own.positions[stop * own.count + own.following[stop]])


cdef bint _put_places(Tour own, Proposal proposal) noexcept nogil:
    cdef int stop = own.order[0] if own.place_count == own.count else own.following[own.count - 1]
    cdef int place
    proposal.network.work += own.count // 2
    for place in range(own.place_count):
        if not proposal.put(own.variables[place], stop):
            return False
        stop = own.following[stop]
    # The arcs' costs are in nodes here, and the search should expect them.
    proposal.rise += own.rise
    return True


cdef int _changed_rounds(Tour own, Proposal proposal) noexcept nogil:
    """Lists the depot of each round that has a new arc, and returns their number.

    Up to its first new arc a round is as it was, so the old circuit leads back to its depot.
    """
    cdef int count = 0, at, stop, known
    for at in range(own.relinked_count):
        stop = own.relinked[at]
        while not own.is_depot[stop]:
            stop = own.before[stop]
            proposal.network.work += 1
        for known in range(count):
            if own.rounds[known] == stop:
                break
        else:
            own.rounds[count] = stop
            count += 1
    return count


cdef int _carry(
    Tour own, const Layer* layer, int stop, Proposal proposal, bint sets
) noexcept nogil:
    """Gives each stop of a round the tightest value that its arc allows, if it `sets` any.

    Returns how many stops have none.
    """
    cdef int overflows = 0, x = layer.variables[stop], arc
    cdef int64_t carried = _loosest(layer, x, proposal) if x >= 0 else 0, wanted
    if sets and x >= 0:
        proposal.put(x, carried)
    while not own.is_depot[own.following[stop]]:
        arc, stop = stop * own.count + own.following[stop], own.following[stop]
        x = layer.variables[stop]
        proposal.network.work += 1
        if x < 0:
            continue
        if layer.kinds[arc] == FREE:
            wanted = _loosest(layer, x, proposal)
        else:
            wanted = layer.amounts[arc] + (carried if layer.kinds[arc] == RELATIVE else 0)
        carried = max(proposal.variables[x].first, min(wanted, proposal.variables[x].last))
        overflows += wanted != carried and (wanted - carried) * layer.sense >= 0
        if sets:
            proposal.put(x, carried)
    return overflows


cdef inline int64_t _loosest(const Layer* layer, int x, Proposal proposal) noexcept nogil:
    if layer.sense == 0:
        return proposal.nodes[x].value
    return proposal.variables[x].first if layer.sense > 0 else proposal.variables[x].last
