"""Simulated annealing at one temperature, with weights on the hard constraints that adapt.

A move is given the rise that it may cause before it is tried, and is dropped at the first of
three stages that rules it out: the costs of single variables, the hard constraints, the rest.
Each kind of move gets work in proportion to how far its accepted moves have lately moved the
cost, which is what mixes the states fastest (Lam and Delosme 1988).
"""

cimport cython
from cpython.ref cimport PyObject
from libc.math cimport INFINITY
from libc.stdint cimport int64_t, uint8_t, uint64_t

from holgura.base.arena cimport Arena
from holgura.base.portable cimport highest_bit, next_random
from holgura.engines.local.moves.likeness cimport changes_nothing, fingerprint
from holgura.engines.local.moves.proposal cimport Move, Proposal
from holgura.engines.local.network cimport Network, Node

from holgura.engines.local import tuning


cdef enum:
    # So many moves of one kind in a row keep the processor's branch predictions good.
    BURST = 8
    TICKETS = 1024
    BURSTS_PER_EPOCH = 128
    WORK_PER_PROPOSAL = 4


@cython.final
cdef class Annealer:
    cdef Network network
    cdef Proposal proposal
    cdef Arena arena
    cdef readonly list moves
    cdef PyObject** kinds
    cdef int kind_count
    cdef int lottery[TICKETS]
    cdef uint64_t* prints
    # The weighted violations count `pressure` times, and the cost counts only if `minds_cost`.
    cdef public double temperature, pressure, least_pressure, most_pressure
    cdef public bint minds_cost
    # What a constraint that stays broken adds to its weight.
    cdef public double boost
    # If set, a move has to gain, whatever the temperature.
    cdef public bint descends
    cdef double least_share, fading, feasible_share, pressure_step, boost_fading
    # The hard nodes whose weights have grown, and by node the weight that it grew from, or 0.
    cdef int* boosted
    cdef double* plain_weights
    cdef int boosted_count, bursts, feasible_bursts, stalled_bursts
    # The assignment that breaks fewest, and of those the cheapest; and what has changed since.
    cdef int64_t* best
    cdef int* stale
    cdef uint8_t* is_stale
    cdef int stale_count
    cdef readonly int best_broken
    cdef readonly double best_cost
    cdef readonly int64_t proposals, evaluations, climbs

    def __init__(self, Proposal proposal, moves):
        cdef Network network = proposal.network
        cdef int at
        self.network, self.proposal, self.arena = network, proposal, Arena()
        self.moves, self.kind_count = list(moves), len(moves)
        self.kinds = <PyObject**>self.arena.take(len(moves), sizeof(PyObject*))
        for at in range(self.kind_count):
            self.kinds[at] = <PyObject*>self.moves[at]
        self.prints = <uint64_t*>self.arena.take(network.variable_count, sizeof(uint64_t))
        for at in range(network.variable_count):
            self.prints[at] = fingerprint(proposal, at)
        self.boosted = <int*>self.arena.take(network.node_count, sizeof(int))
        self.plain_weights = <double*>self.arena.take(network.node_count, sizeof(double))
        self.best = <int64_t*>self.arena.take(network.variable_count, sizeof(int64_t))
        self.stale = <int*>self.arena.take(network.variable_count, sizeof(int))
        self.is_stale = <uint8_t*>self.arena.take(network.variable_count, 1)
        self.least_share, self.fading = tuning.LEAST_MOVE_SHARE, tuning.MOVE_FADING
        self.feasible_share, self.pressure_step = tuning.FEASIBLE_SHARE, tuning.PRESSURE_STEP
        self.boost_fading = tuning.BOOST_FADING
        self.temperature = self.pressure = self.least_pressure = self.most_pressure = 1
        self.deal_tickets()
        self.best_broken = network.node_count + 1
        self.place(())

    def best_positions(self):
        return [self.best[x] for x in range(self.network.variable_count)]

    def place(self, positions):
        """Goes on from this assignment, in which None leaves a variable as it is."""
        cdef int x
        self.network.place(positions)
        self.proposal.version += 1
        for x in range(self.network.variable_count):
            self.note_change(x)
        self.keep_if_best()

    def forget_best(self):
        self.best_broken = self.network.node_count + 1
        self.keep_if_best()

    def forget_weights(self):
        self.fade_weights(0)

    def sample_rises(self, int count, int64_t work):
        """By how much some moves from here would change the cost. None is made."""
        cdef Network network = self.network
        cdef int64_t until = network.work + work
        rises = []
        self.proposal.budget = INFINITY
        while len(rises) < count and network.work < until:
            if self.prepare(<Move>self.kinds[self.proposal.below(self.kind_count)]):
                self.apply()
                network.settle_soft()
                if abs(network.rises[0]) >= 0.5:
                    rises.append(abs(network.rises[0]))
                network.undo()
        return rises

    def run(self, int64_t work):
        """Without `minds_cost`, it stops as soon as nothing is broken."""
        cdef int64_t until = self.network.work + work
        with nogil:
            while self.network.work < until and (self.minds_cost or self.network.broken_count):
                self.burst(<Move>self.kinds[self.lottery[self.proposal.below(TICKETS)]])
                self.adapt()

    cdef inline bint prepare(self, Move move) noexcept nogil:
        cdef int at
        self.proposal.clear()
        cdef bint found = move.propose(self.proposal) and self.proposal.count
        self.network.work += WORK_PER_PROPOSAL + self.proposal.count
        for at in range(self.proposal.count if found and not move.moves_reserved else 0):
            if self.proposal.reserved[self.proposal.moved[at]]:
                return False
        return found and not changes_nothing(self.proposal, self.prints)

    cdef inline void apply(self) noexcept nogil:
        cdef int at, x
        for at in range(self.proposal.count):
            x = self.proposal.moved[at]
            self.network.assign(x, self.proposal.wanted[x])
        self.network.settle_hard()

    cdef void burst(self, Move move) noexcept nogil:
        cdef int64_t started = self.network.work
        cdef double allowed, hard, rise
        cdef int at
        self.proposal.pressure = self.pressure
        for _ in range(BURST):
            allowed = self.temperature * _exponential(next_random(&self.proposal.random))
            allowed = -1e-9 if self.descends else allowed
            self.proposal.budget = INFINITY
            if self.minds_cost:
                self.proposal.budget = allowed + move.slack + self.relief()
            if not self.prepare(move) or self.proposal.rise > self.proposal.budget:
                continue
            self.apply()
            rise = hard = self.pressure * self.network.rises[1]
            if hard + (self.proposal.rise - move.slack if self.minds_cost else 0) > allowed:
                self.network.undo()
                continue
            self.network.settle_soft()
            self.evaluations += 1
            if self.minds_cost:
                move.slack = max(move.slack, self.proposal.rise - self.network.rises[0])
                rise += self.network.rises[0]
                if rise > allowed:
                    self.network.undo()
                    continue
            move.gain += min(abs(rise), 4 * self.temperature)
            self.climbs += self.network.rises[0] >= 0.5 and hard == 0
            self.network.commit()
            self.proposal.version += 1
            for at in range(self.proposal.count):
                self.note_change(self.proposal.moved[at])
            self.keep_if_best()
        self.proposals += BURST
        move.calls += 1
        move.work += self.network.work - started

    cdef inline double relief(self) noexcept nogil:
        # The most that a move can gain by mending constraints.
        cdef double total = 0
        cdef Node* node
        cdef int at
        if self.network.broken_count > 4:
            return INFINITY
        for at in range(self.network.broken_count):
            node = &self.network.nodes[self.network.broken[at]]
            total += node.weight * node.value
        return self.pressure * total

    cdef inline void note_change(self, int x) noexcept nogil:
        if not self.is_stale[x]:
            self.is_stale[x], self.stale[self.stale_count] = True, x
            self.stale_count += 1

    cdef inline void keep_if_best(self) noexcept nogil:
        cdef int broken = self.network.broken_count, x
        if broken > self.best_broken or (
            broken == self.best_broken and self.network.cost > self.best_cost - 0.5
        ):
            return
        self.best_broken, self.best_cost = broken, self.network.cost
        while self.stale_count:
            self.stale_count -= 1
            x = self.stale[self.stale_count]
            self.best[x], self.is_stale[x] = self.network.nodes[x].value, False

    cdef void adapt(self) noexcept nogil:
        cdef int broken = self.network.broken_count
        self.bursts += 1
        self.feasible_bursts += broken == 0
        self.stalled_bursts = self.stalled_bursts + 1 if broken else 0
        # Each broken constraint has had its share of attempts before the weights grow.
        if self.stalled_bursts > (4 + 4 * broken) * (16 if self.minds_cost else 1):
            self.stalled_bursts = 0
            self.boost_weights()
        if self.bursts < BURSTS_PER_EPOCH:
            return
        if self.feasible_bursts < self.feasible_share * self.bursts:
            self.pressure *= self.pressure_step
        else:
            self.pressure /= self.pressure_step
        self.pressure = max(self.least_pressure, min(self.pressure, self.most_pressure))
        self.fade_weights(self.boost_fading)
        self.deal_tickets()
        self.bursts = self.feasible_bursts = 0

    cdef void boost_weights(self) noexcept nogil:
        cdef Node* node
        cdef int at, number
        for at in range(self.network.broken_count):
            number = self.network.broken[at]
            node = &self.network.nodes[number]
            if self.plain_weights[number] == 0:
                self.plain_weights[number], self.boosted[self.boosted_count] = node.weight, number
                self.boosted_count += 1
            # A violation that is small beside the node's usual steps still gets a whole share.
            node.weight += self.boost * max(self.plain_weights[number], 1.0 / node.value)
        self.network.work += self.network.broken_count

    cdef void fade_weights(self, double kept) noexcept nogil:
        cdef Node* node
        cdef double* plain
        cdef int at
        for at in range(self.boosted_count - 1, -1, -1):
            node = &self.network.nodes[self.boosted[at]]
            plain = &self.plain_weights[self.boosted[at]]
            node.weight = plain[0] + kept * (node.weight - plain[0])
            if node.weight < 1.02 * plain[0]:
                node.weight, plain[0] = plain[0], 0
                self.boosted_count -= 1
                self.boosted[at] = self.boosted[self.boosted_count]
        self.network.work += self.boosted_count

    cdef void deal_tickets(self) noexcept nogil:
        cdef double yields = 0, total = 0, reached = 0
        cdef int at, ticket = 0, spare = TICKETS - self.kind_count
        for at in range(self.kind_count):
            yields += _yield(<Move>self.kinds[at])
        for at in range(self.kind_count):
            total += self.frequency(<Move>self.kinds[at], yields)
        for at in range(self.kind_count):
            reached += self.frequency(<Move>self.kinds[at], yields)
            while ticket < min(<double>TICKETS, at + 1 + spare * reached / total):
                self.lottery[ticket] = at
                ticket += 1
            _fade(<Move>self.kinds[at], self.fading)
        self.network.work += TICKETS // 8

    cdef inline double frequency(self, Move move, double yields) noexcept nogil:
        cdef double share = _yield(move) / yields if yields else 0
        share += self.least_share / self.kind_count
        # A kind that fails at once must not be called all the more often for that.
        return share / (20 * BURST + (move.work + 1) / (move.calls + 0.01))


cdef inline double _yield(Move move) noexcept nogil:
    return move.gain / (move.work + 1000)


cdef inline void _fade(Move move, double kept) noexcept nogil:
    move.gain *= kept
    move.work *= kept
    move.calls *= kept
    move.slack *= kept


cdef inline double _exponential(uint64_t draw) noexcept nogil:
    """Minus the logarithm of a uniform draw, to within 0.01."""
    cdef int64_t number = draw >> 32 | 1
    cdef int whole = highest_bit(number)
    cdef double part = (number << (32 - whole)) * (1.0 / 4294967296.0) - 1
    return 0.6931472 * (32 - whole - part * (1.3465 - 0.3465 * part))
