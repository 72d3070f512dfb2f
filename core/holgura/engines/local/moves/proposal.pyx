"""What all moves share: reading the structure around a variable, and chains of displacements."""

cimport cython
from libc.stdint cimport int64_t, uint8_t, uint64_t

from holgura.base.arena cimport Arena
from holgura.base.portable cimport highest_bit, next_random
from holgura.engines.local.graph.forms cimport Entry, Operation, Recipe, entry_at
from holgura.engines.local.moves.blame cimport blame
from holgura.engines.local.network cimport Network, Node, Slot, Variable, holder_of


cdef enum:
    # A wider domain is crossed in steps of every order of magnitude, not just by leaps.
    NARROW = 64
    TRIES = 4
    WORK_PER_SORTING = 25


@cython.final
cdef class Proposal:
    def __init__(self, Network network, domains, rings, uint64_t seed):
        """`domains` has each variable's codes in order, and `rings` the lists of mates."""
        cdef int count = network.variable_count, x
        self.network, self.arena, self.random = network, Arena(), seed
        self.nodes, self.variables = network.nodes, network.variables
        self.domains = <Domain**>self.arena.take(count, sizeof(Domain*))
        self.mates = <int*>self.arena.take(count, sizeof(int))
        self.moved = <int*>self.arena.take(count, sizeof(int))
        self.wanted = <int64_t*>self.arena.take(count, sizeof(int64_t))
        self.reserved = <uint8_t*>self.arena.take(count, 1)
        first_with = {}
        for x in range(count):
            self.mates[x], self.wanted[x] = x, -1
            first = first_with.setdefault(id(domains[x]), x)
            self.domains[x] = self.domains[<int>first] or _new_domain(self.arena, domains[x])
        for ring in rings:
            for x in range(len(ring)):
                self.mates[<int>ring[x]] = ring[(x + 1) % len(ring)]
        _list_tallies(self)
        self.charged = <int*>self.arena.take(network.node_count, sizeof(int))
        for x in range(count, network.node_count):
            if network.recipes[x].weight and not network.recipes[x].hard:
                self.charged[self.charged_count] = x
                self.charged_count += 1

    @property
    def has_charged_nodes(self):
        return self.charged_count > 0

    def reserve(self, variables):
        for x in variables:
            self.reserved[<int>x] = True

    cdef int64_t convert(self, int x, int64_t position, int y) noexcept nogil:
        cdef Domain* own = self.domains[x]
        cdef Domain* other = self.domains[y]
        cdef int64_t code = own.codes[position] if own.codes else own.low + position
        cdef int64_t first = 0, last = other.size - 1, middle
        if other.codes == NULL:
            return code - other.low
        while first < last:
            middle = (first + last) >> 1
            if other.codes[middle] < code:
                first = middle + 1
            else:
                last = middle
        return first if other.codes[first] == code else -1

    cdef int64_t other_position(self, int x) noexcept nogil:
        cdef Variable* own = &self.variables[x]
        cdef int64_t others = own.last - own.first, position, reach
        for _ in range(TRIES if others else 0):
            if others <= NARROW:
                position = own.first + self.below(others)
                position += position >= self.nodes[x].value
            elif self.below(4) == 0:
                position = own.first + next_random(&self.random) % (others + 1)
            else:
                reach = <int64_t>1 << self.below(highest_bit(others) + 1)
                reach = 1 + (next_random(&self.random) & (reach - 1))
                position = self.nodes[x].value + (reach if self.below(2) else -reach)
                position = max(own.first, min(position, own.last))
            if self.allows(x, position):
                return position
        return -1

    cdef int neighbour(self, int x) noexcept nogil:
        cdef Node* node = &self.nodes[x]
        cdef Slot* slot = self.variables[x].slots
        cdef Recipe* recipe
        cdef int own = 0, edge, at
        if slot != NULL:
            slot += node.value
            own = slot[1].first_hard - slot.first_hard
        if own + node.edge_count == 0:
            return x
        edge = self.below(own + node.edge_count)
        edge += slot.first_hard if edge < own else node.first_edge - own
        at = self.network.edges[edge].target - self.nodes
        while at >= self.network.variable_count:
            recipe = &self.network.recipes[at]
            if recipe.count == 0:
                return x
            edge = self.below(recipe.count)
            if recipe.entries[edge].source == x:
                edge = (edge + 1) % recipe.count
            at = recipe.entries[edge].source
        return at

    cdef int culprit(self, int64_t* position) noexcept nogil:
        cdef int node = self.network.broken[self.below(self.network.broken_count)]
        return blame(self, node, -self.nodes[node].value, position)

    cdef int spender(self, int64_t* position) noexcept nogil:
        cdef int node
        if self.network.work >= self.sorted_until:
            _sort_charged(self)
        for _ in range(TRIES if self.bent_count else 0):
            node = self.charged[self.below(self.bent_count)]
            if _saving(self, node):
                return blame(self, node, _saving(self, node), position)
        return -1

    cdef bint displace(self, int longest) noexcept nogil:
        cdef int at = 0, x, y, k
        cdef Slot* slot
        while at < self.count:
            x = self.moved[at]
            at += 1
            for k in range(self.tally_starts[x], self.tally_starts[x + 1]):
                if not _displace_tally(self, self.tallies[k]):
                    return False
            slot = self.variables[x].slots
            if slot != NULL:
                slot += self.wanted[x]
                self.network.work += 3 + slot.first_soft - slot.first_hard
                for k in range(slot.first_hard, slot.first_soft):
                    y = holder_of(self.network.edges[k].target)
                    if y >= 0 and self.wanted[y] < 0 and not self.copy(y, x):
                        return False
            if self.count > longest:
                return False
        return True


cdef class Move:
    cdef bint propose(self, Proposal proposal) noexcept nogil:
        with gil:
            raise NotImplementedError


@cython.final
cdef class Group:
    def __init__(self, members, int variable_count):
        cdef int at
        self.arena, self.count = Arena(), len(members)
        self.members = <int*>self.arena.take(self.count, sizeof(int))
        self.places = <int*>self.arena.take(variable_count, sizeof(int))
        for at in range(variable_count):
            self.places[at] = -1
        for at in range(self.count):
            self.members[at] = members[at]
            self.places[self.members[at]] = at

    cdef int pick(self, Proposal proposal) noexcept nogil:
        cdef int64_t position
        cdef int x
        if proposal.network.broken_count and proposal.below(2):
            x = proposal.culprit(&position)
            if x >= 0 and self.places[x] >= 0:
                return self.places[x]
        return proposal.below(self.count)


cdef Domain* _new_domain(Arena arena, codes) except NULL:
    cdef Domain* domain = <Domain*>arena.take(1, sizeof(Domain))
    cdef int64_t at
    domain.low, domain.size = codes[0], len(codes)
    if not isinstance(codes, range):
        domain.codes = <int64_t*>arena.take(domain.size, sizeof(int64_t))
        for at in range(domain.size):
            domain.codes[at] = codes[at]
    return domain


cdef int _list_tallies(Proposal own) except -1:
    """Only hard tallies that read nothing but variables take part in chains."""
    cdef Network network = own.network
    cdef Recipe* recipe
    cdef int at, k
    readers = {}
    for at in range(network.node_count):
        recipe = &network.recipes[at]
        if recipe.operation != Operation.TALLY or network.stages[at] != 0 or not recipe.count:
            continue
        if recipe.entries[recipe.count - 1].source < network.variable_count:
            for k in range(recipe.count):
                readers.setdefault(recipe.entries[k].source, []).append(at)
    own.tallies = <int*>own.arena.take(sum(map(len, readers.values())), sizeof(int))
    own.tally_starts = <int*>own.arena.take(network.variable_count + 1, sizeof(int))
    k = 0
    for at in range(network.variable_count):
        for tally in readers.get(at, ()):
            own.tallies[k] = tally
            k += 1
        own.tally_starts[at + 1] = k
    return 0


cdef inline bint _displace_tally(Proposal own, int tally) noexcept nogil:
    """Whatever has the tally's new value gives each changed part the value that it had."""
    cdef Recipe* recipe = &own.network.recipes[tally]
    cdef Entry* entries = recipe.entries
    cdef int64_t total = 0
    cdef int at, x
    own.network.work += 2
    for at in range(recipe.count):
        total += entry_at(own.network.columns, &entries[at], own.position(entries[at].source))
    at = holder_of(&own.nodes[recipe.partner + total - recipe.least])
    if at < 0 or at == tally:
        return True
    cdef Recipe* holder = &own.network.recipes[at]
    if holder.count != recipe.count:
        return False
    for at in range(holder.count):
        x = holder.entries[at].source
        if x >= own.network.variable_count or own.wanted[x] >= 0:
            return True
    for at in range(recipe.count):
        x = _counterpart(holder, &entries[at], at)
        if own.wanted[entries[at].source] >= 0 and not own.copy(x, entries[at].source):
            return False
    return True


cdef inline int _counterpart(const Recipe* holder, const Entry* entry, int place) noexcept nogil:
    cdef int at
    if holder.entries[place].factor != entry.factor:
        for at in range(holder.count):
            if holder.entries[at].factor == entry.factor:
                return holder.entries[at].source
    return holder.entries[place].source


cdef inline int64_t _saving(Proposal own, int node) noexcept nogil:
    """The change of a node's value that would bring its cost to the least."""
    cdef Recipe* recipe = &own.network.recipes[node]
    return (recipe.low if own.nodes[node].weight > 0 else recipe.high) - own.nodes[node].value


cdef void _sort_charged(Proposal own) noexcept nogil:
    """A list that is a little stale passes over what the temperature bends for a moment."""
    cdef int at, node
    own.bent_count = 0
    for at in range(own.charged_count):
        node = own.charged[at]
        if _saving(own, node):
            own.charged[at], own.charged[own.bent_count] = own.charged[own.bent_count], node
            own.bent_count += 1
    own.network.work += own.charged_count // 2
    own.sorted_until = own.network.work + WORK_PER_SORTING * own.charged_count
