"""Simulated annealing in cycles, each half as long again as the one before.

A move changes one variable, or swaps the values of two that share a constraint and follows up
with further swaps. Hard constraints may break on the way, at a price that rises while they do.
"""

cimport cython
from libc.math cimport INFINITY, log, pow
from libc.stdint cimport int64_t, uint64_t

from holgura.base.portable cimport clock_seconds, highest_bit, next_random
from holgura.engines.local.network cimport Network, Node, Variable, position_of

# The first temperature is this part of a typical change in loss, the last of the smallest.
cdef double HOTTEST = 0.07, COLDEST = 0.45
# After each sweep, a broken constraint's price grows and a kept one's shrinks, far more slowly.
# It stays above a typical change: lower, and some constraint is broken nearly all the time.
cdef double HARDENING = 1.04, SOFTENING = 0.999, LEAST_HARDNESS = 2

cdef enum:
    SAMPLES = 2000
    SWAP_PERCENT = 92
    LONGEST_CHAIN = 5
    FIRST_CYCLE_SWEEPS = 64


@cython.final
cdef class Annealer:
    cdef Network network
    cdef uint64_t random
    # The scopes that hold variable x are scopes[owners[starts[x]:starts[x + 1]]].
    cdef int** scopes
    cdef int* arities
    cdef int* owners
    cdef int* starts
    cdef double least_hardness, hottest, coldest, temperature, best
    cdef int64_t sweep, cycle_sweeps, sweep_moves, moves
    cdef int64_t* best_codes
    cdef bint improved

    def __init__(self, Network network, scopes, uint64_t seed):
        store = network.store
        self.network, self.random = network, seed
        self.scopes = <int**>store.allocate(len(scopes), sizeof(int*))
        self.arities = store.variable_array([len(scope) for scope in scopes])
        owners = [[] for _ in range(network.variable_count)]
        for number, scope in enumerate(scopes):
            self.scopes[<int>number] = store.variable_array(scope)
            for x in scope:
                owners[x].append(number)
        self.owners = store.variable_array([number for own in owners for number in own])
        self.starts = <int*>store.allocate(network.variable_count + 1, sizeof(int))
        cdef int at
        for at in range(network.variable_count):
            self.starts[at + 1] = self.starts[at] + len(owners[at])
        self.best_codes = <int64_t*>store.allocate(network.variable_count, sizeof(int64_t))
        self.sweep_moves = max(1000, 8 * network.variable_count)
        self.cycle_sweeps = FIRST_CYCLE_SWEEPS
        self.calibrate()

    @property
    def work(self):
        return self.network.work

    def demand_below(self, double loss):
        self.best = loss

    def advance(self, double seconds, int64_t until_work):
        """The best assignment met that breaks nothing and beats all before it, if any."""
        cdef double deadline = clock_seconds() + seconds
        cdef int64_t next_clock = 0
        self.improved = False
        with nogil:
            while self.network.work < until_work and not self.network.store.trail.out_of_memory:
                self.try_move()
                if self.network.work > next_clock:
                    next_clock = self.network.work + 20000
                    if clock_seconds() >= deadline:
                        break
        if self.network.store.trail.out_of_memory:
            raise MemoryError("the local search ran out of memory")
        if self.improved:
            return [self.best_codes[x] for x in range(self.network.variable_count)]

    cdef void calibrate(self) noexcept nogil:
        # The temperatures follow the sizes of the changes in loss that moves really make.
        cdef double change, total = 0, smallest = INFINITY
        cdef int at, count = 0
        for _ in range(SAMPLES):
            self.propose(INFINITY)
            change = abs(self.network.totals.loss - self.network.committed.loss)
            self.network.commit()
            if change >= 0.5:
                total, smallest, count = total + change, min(smallest, change), count + 1
            if self.network.work > 1000 * SAMPLES:
                break
        cdef double typical = total / count if count else 1
        self.coldest = COLDEST * max(min(smallest, typical), typical / 1000)
        self.temperature = self.hottest = max(HOTTEST * typical, self.coldest)
        self.least_hardness = LEAST_HARDNESS * typical
        for at in range(self.network.node_count):
            self.network.nodes[at].hardness = self.least_hardness
        self.network.recount()

    cdef inline int64_t below(self, uint64_t count) noexcept nogil:
        cdef uint64_t draw = next_random(&self.random)
        return (draw >> 32) * count >> 32 if count >> 32 == 0 else draw % count

    cdef inline double rise(self) noexcept nogil:
        cdef double loss = self.network.totals.loss - self.network.committed.loss
        return loss + self.network.totals.pressure - self.network.committed.pressure

    cdef void propose(self, double acceptable) noexcept nogil:
        cdef int x = self.below(self.network.variable_count), y = x, links = 1
        self.network.work += 4
        self.network.worst_rise = 0
        if self.below(100) < SWAP_PERCENT:
            y = self.partner(x)
        if not self.swap(x, y):
            self.change(x)
            links = LONGEST_CHAIN
        self.network.settle()
        while links < LONGEST_CHAIN and self.rise() > acceptable and self.follow(&x, &y):
            self.network.settle()
            links += 1

    cdef bint follow(self, int* x, int* y) noexcept nogil:
        # Swaps one more pair, from the constraint that the last swap hurt most. Arrays are
        # numbered row by row, so the same distance pairs like with like: two nurses trade
        # several days, which no single swap could do without breaking a rule.
        cdef int number = self.network.worst_scope, at, z, distance = x[0] - y[0]
        if self.network.worst_rise == 0 or number < 0:
            return False
        self.network.worst_rise = 0
        for at in range(self.arities[number]):
            if self.scopes[number][at] == x[0]:
                distance = y[0] - x[0]
        for _ in range(4):
            z = self.scopes[number][self.below(self.arities[number])]
            if z != x[0] and z != y[0] and 0 <= z + distance < self.network.variable_count:
                if self.swap(z, z + distance):
                    x[0], y[0] = z, z + distance
                    return True
        return False

    cdef void change(self, int x) noexcept nogil:
        cdef Variable* variable = &self.network.variables[x]
        cdef int64_t size = variable.size, step
        if size == 1:
            return
        if size <= 32:
            step = 1 + self.below(size - 1)
        else:
            # Steps of every order of magnitude are equally likely, in both directions.
            step = 1 + self.below(<uint64_t>1 << self.below(highest_bit(size - 1) + 1))
            step = size - step if self.below(2) else step
        step += variable.position - size
        self.network.move(x, step if step >= 0 else step + size)

    cdef int partner(self, int x) noexcept nogil:
        # A swap keeps the counts of a constraint that has both, so wide ones are preferred.
        cdef int shared = self.starts[x + 1] - self.starts[x], scope = -1, other, y = x
        for _ in range(3 if shared else 0):
            other = self.owners[self.starts[x] + self.below(shared)]
            scope = other if scope < 0 or self.arities[other] > self.arities[scope] else scope
        for _ in range(3 if shared else 0):
            y = self.scopes[scope][self.below(self.arities[scope])]
            if self.network.nodes[x].value != self.network.nodes[y].value:
                break
        return y

    cdef bint swap(self, int x, int y) noexcept nogil:
        cdef Node* nodes = self.network.nodes
        if nodes[x].value == nodes[y].value:
            return False
        cdef int64_t for_x = position_of(&self.network.variables[x], nodes[y].value)
        cdef int64_t for_y = position_of(&self.network.variables[y], nodes[x].value)
        if for_x < 0 or for_y < 0:
            return False
        self.network.move(x, for_x)
        self.network.move(y, for_y)
        return True

    cdef void try_move(self) noexcept nogil:
        cdef double acceptable = -self.temperature * log((self.below(1 << 30) + 1.0) / (1 << 30))
        cdef int x
        self.propose(acceptable)
        if self.rise() <= acceptable:
            self.network.commit()
            if self.network.totals.broken == 0 and self.network.totals.loss < self.best - 0.5:
                self.best, self.improved = self.network.totals.loss, True
                for x in range(self.network.variable_count):
                    self.best_codes[x] = self.network.nodes[x].value
        else:
            self.network.undo()
        self.moves += 1
        if self.moves == self.sweep_moves:
            self.end_sweep()

    cdef void end_sweep(self) noexcept nogil:
        cdef int at
        cdef Node* node
        self.moves = 0
        self.sweep += 1
        if self.sweep == self.cycle_sweeps:
            self.sweep, self.cycle_sweeps = 0, 3 * self.cycle_sweeps // 2
        cdef double cooled = self.sweep / <double>self.cycle_sweeps
        self.temperature = self.hottest * pow(self.coldest / self.hottest, cooled)
        for at in range(self.network.node_count):
            node = &self.network.nodes[at]
            if min(node.value, node.greatest) > node.tolerance:
                node.hardness = min(node.hardness * HARDENING, 1e6 * self.hottest)
            else:
                node.hardness = max(node.hardness * SOFTENING, self.least_hardness)
        self.network.recount()
