"""Keeps a row's mixture the cheapest under the prices, by pairwise Frank-Wolfe steps."""

cimport cython
from libc.stdint cimport uint8_t

from holgura.base.arena cimport Arena
from holgura.engines.local.rows.links cimport Link, Links, Share, reprice


@cython.final
cdef class Mixture:
    def __init__(self, Links links, int first_cell, int length, int capacity):
        cdef int most_shares = 0, step, cell, at
        self.arena, self.links, self.capacity = Arena(), links, capacity
        self.first_cell, self.length = first_cell, length
        for step in range(first_cell, first_cell + length):
            at = 0
            for cell in range(step * links.stride, (step + 1) * links.stride):
                at = max(at, links.starts[cell + 1] - links.starts[cell])
            most_shares += at
        self.candidates = <Candidate*>self.arena.take(capacity, sizeof(Candidate))
        for at in range(capacity):
            self.candidates[at].positions = <uint8_t*>self.arena.take(length, 1)
            self.candidates[at].shares = <Share*>self.arena.take(most_shares, sizeof(Share))

    cdef int add(self, const int* positions, double own_cost) noexcept nogil:
        cdef int at, step
        for at in range(self.count):
            step = 0
            while step < self.length and self.candidates[at].positions[step] == positions[step]:
                step += 1
            if step == self.length:
                return at
        self.make_room()
        _describe(self, &self.candidates[self.count], positions, own_cost)
        self.count += 1
        if self.count == 1:
            self.set_weight(0, 1)
        return self.count - 1

    cdef void make_room(self) noexcept nogil:
        cdef int at, victim = 0
        if self.count == self.capacity:
            self.cheapest()
            for at in range(self.count):
                if _is_worse(&self.candidates[at], &self.candidates[victim]):
                    victim = at
            self.remove(victim)
            self.normalise()

    cdef int cheapest(self) noexcept nogil:
        cdef int at, best = 0
        for at in range(self.count):
            _price(self, &self.candidates[at])
            if self.candidates[at].priced_cost < self.candidates[best].priced_cost:
                best = at
        return best

    cdef void balance(self) noexcept nogil:
        cdef Candidate* best
        cdef Candidate* worst = NULL
        cdef int at
        if self.count < 2:
            return
        best = &self.candidates[self.cheapest()]
        for _ in range(STEPS_PER_VISIT):
            worst = NULL
            for at in range(self.count):
                if self.candidates[at].weight > 0 and &self.candidates[at] != best:
                    if worst == NULL or self.candidates[at].priced_cost > worst.priced_cost:
                        worst = &self.candidates[at]
            if worst == NULL or not _shift(self, worst, best):
                return

    cdef void set_weight(self, int candidate, double weight) noexcept nogil:
        cdef Candidate* own = &self.candidates[candidate]
        cdef Link* link
        cdef int at
        for at in range(own.share_count if weight != own.weight else 0):
            link = &self.links.links[own.shares[at].link]
            link.usage += (weight - own.weight) * own.shares[at].amount
            reprice(link)
        self.work += 4 * own.share_count * (weight != own.weight)
        own.weight = weight

    cdef void remove(self, int candidate) noexcept nogil:
        self.set_weight(candidate, 0)
        self.count -= 1
        cdef Candidate spare = self.candidates[candidate]
        self.candidates[candidate] = self.candidates[self.count]
        self.candidates[self.count] = spare

    cdef void normalise(self) noexcept nogil:
        cdef double total = 0
        cdef int at
        for at in range(self.count):
            total += self.candidates[at].weight
        for at in range(self.count if total != 1 else 0):
            self.set_weight(at, self.candidates[at].weight / total if total else at == 0)

    cdef int heaviest(self) noexcept nogil:
        cdef int at, best = 0
        for at in range(self.count):
            if self.candidates[at].weight > self.candidates[best].weight:
                best = at
        return best


cdef enum:
    STEPS_PER_VISIT = 3


cdef inline bint _is_worse(const Candidate* first, const Candidate* second) noexcept nogil:
    if first.weight != second.weight:
        return first.weight < second.weight
    return first.priced_cost > second.priced_cost


cdef void _describe(
    Mixture own, Candidate* candidate, const int* positions, double own_cost
) noexcept nogil:
    """Adds up what the candidate's cells give to each link."""
    cdef int step, cell, at, link
    candidate.weight, candidate.own_cost, candidate.share_count = 0, own_cost, 0
    for step in range(own.length):
        candidate.positions[step] = positions[step]
        cell = (own.first_cell + step) * own.links.stride + positions[step]
        for at in range(own.links.starts[cell], own.links.starts[cell + 1]):
            own.scratch[own.links.shares[at].link] += own.links.shares[at].amount
    for step in range(own.length):
        cell = (own.first_cell + step) * own.links.stride + positions[step]
        for at in range(own.links.starts[cell], own.links.starts[cell + 1]):
            link = own.links.shares[at].link
            if own.scratch[link]:
                candidate.shares[candidate.share_count] = Share(link, own.scratch[link])
                candidate.share_count += 1
                own.scratch[link] = 0


cdef inline void _price(Mixture own, Candidate* candidate) noexcept nogil:
    cdef Link* links = own.links.links
    cdef Share* shares = candidate.shares
    cdef double even = candidate.own_cost, odd = 0
    cdef int at = candidate.share_count
    # Two sums, because one would wait on each addition.
    while at > 1:
        at -= 2
        even += links[shares[at].link].price * shares[at].amount
        odd += links[shares[at + 1].link].price * shares[at + 1].amount
    candidate.priced_cost = even + odd + (links[shares.link].price * shares.amount if at else 0)
    own.work += 6 + candidate.share_count


cdef bint _shift(Mixture own, Candidate* source, Candidate* target) noexcept nogil:
    """Moves the weight that would level the two if no price met its limit. False if none."""
    cdef Link* links = own.links.links
    cdef double curvature = 1e-12, gap = source.own_cost - target.own_cost, change
    cdef int at, link
    for at in range(target.share_count):
        own.scratch[target.shares[at].link] = target.shares[at].amount
    for at in range(source.share_count):
        own.scratch[source.shares[at].link] -= source.shares[at].amount
    for at in range(target.share_count + source.share_count):
        if at < target.share_count:
            link = target.shares[at].link
        else:
            link = source.shares[at - target.share_count].link
        change, own.scratch[link] = own.scratch[link], 0
        curvature += links[link].stiffness * change * change
        gap -= links[link].price * change
    own.work += 4 * (target.share_count + source.share_count)
    # The source is done with for this visit, whatever its price.
    source.priced_cost = target.priced_cost
    if gap <= 1e-9:
        return False
    change = min(source.weight, gap / curvature)
    own.set_weight(target - own.candidates, target.weight + change)
    own.set_weight(source - own.candidates, source.weight - change)
    return True
