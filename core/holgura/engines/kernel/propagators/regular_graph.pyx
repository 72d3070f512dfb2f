"""A word that an automaton accepts, as a hard constraint, kept up incrementally.

The automaton is unrolled into a graph with a layer of edges for each place of the word. An edge
lives while its three parts do: its two nodes, and its symbol at that place. A part dies when one
of its groups of edges has none alive: a node has a group in and a group out, a symbol has one.
Each group watches one live edge, so nothing but the deaths has to be undone. The order of the
deaths gives the explanations (Gange, Stuckey and Szymanek, 2011).
"""

cimport cython
from cpython cimport array
from libc.stdint cimport int64_t

import array

from holgura.base.portable cimport NO_VALUE
from holgura.engines.kernel.agenda cimport AT_ONCE, SOON
from holgura.engines.kernel.facts cimport Fact
from holgura.engines.kernel.propagator cimport AGAIN, DONE, Outcome, Propagator
from holgura.engines.kernel.reasons cimport need_gone
from holgura.engines.kernel.store cimport ON_ANY, Store

cdef enum:
    CONFINE = -1
    DEAD_AT_ROOT = 1


cdef struct Edge:
    # Part p has the groups 2 * p and 2 * p + 1. These are of the symbol, the source and the target.
    int groups[3]


cdef struct Group:
    int first
    int end
    int watched


cdef struct Part:
    # Reversible: 0 while it lives, and then a number that grows with each death.
    int64_t died
    int64_t visit
    int emptied


@cython.final
cdef class RegularGraph(Propagator):
    # The symbols come first among the parts, place by place.
    cdef int symbol_count, symbol_parts, height
    cdef int64_t* symbols
    cdef Part* parts
    cdef Group* groups
    cdef Edge* edges
    cdef int* members
    cdef int* stack
    cdef int64_t deaths, visit

    def __init__(self, Store store, word, int states, moves, int start, accepting):
        symbols = sorted({move[1] for move in moves})
        index = {symbol: at for at, symbol in enumerate(symbols)}
        self.set_scope(word)
        self.symbols, self.symbol_count = store.value_array(symbols), len(symbols)
        self.symbol_parts = self.arity * self.symbol_count
        self.deaths = DEAD_AT_ROOT
        cdef array.array steps = array.array("i")
        for source, symbol, target in moves:
            steps.extend((index[symbol], source, target))
        cdef array.array nodes = array.clone(steps, (self.arity + 1) * states, True)
        cdef int* numbers = nodes.data.as_ints
        cdef int at, count = self.find_paths(steps, numbers, states, start, accepting)
        self.link(steps, numbers, states, count)
        self.add_task(AT_ONCE, CONFINE, self.symbol_parts)
        cost = self.symbol_count + count // max(self.arity, 1)
        for at in range(self.arity):
            store.expect_holes(self.scope[at])
            store.watch(self.scope[at], ON_ANY, self.add_task(SOON, at, cost))

    cdef inline bint is_open(self, int place, const int* step) noexcept:
        return self.store.contains(self.scope[place], self.symbols[step[0]])

    cdef int find_paths(self, array.array steps, int* nodes, int states, int start, ends) except -1:
        # Marks with 2 the nodes that lie on a path, and returns the number of edges between them.
        cdef int place, at, count = 0
        cdef int* layer
        cdef int* step
        nodes[start] = 1
        for place in range(self.arity):
            layer = nodes + place * states
            for at in range(len(steps) // 3):
                step = steps.data.as_ints + 3 * at
                if layer[step[1]] and self.is_open(place, step):
                    layer[states + step[2]] = 1
        for at in ends:
            nodes[self.arity * states + at] *= 2
        for place in range(self.arity - 1, -1, -1):
            layer = nodes + place * states
            for at in range(len(steps) // 3):
                step = steps.data.as_ints + 3 * at
                if layer[step[1]] and layer[states + step[2]] == 2 and self.is_open(place, step):
                    layer[step[1]] = 2
                    count += 1
        return count

    cdef int link(self, array.array steps, int* nodes, int states, int edge_count) except -1:
        cdef int place, at, side, source, target, total = 0, part_count = self.symbol_parts
        cdef int* step
        cdef Group* group
        cdef Edge* edge
        for at in range((self.arity + 1) * states):
            nodes[at] = part_count if nodes[at] == 2 else -1
            part_count += nodes[at] >= 0
        self.parts = <Part*>self.store.allocate(part_count, sizeof(Part))
        self.groups = <Group*>self.store.allocate(part_count, 2 * sizeof(Group))
        self.stack = <int*>self.store.allocate(part_count, sizeof(int))
        self.members = <int*>self.store.allocate(edge_count, 3 * sizeof(int))
        edge = self.edges = <Edge*>self.store.allocate(edge_count, sizeof(Edge))
        for place in range(self.arity):
            for at in range(len(steps) // 3):
                step = steps.data.as_ints + 3 * at
                source = nodes[place * states + step[1]]
                target = nodes[(place + 1) * states + step[2]]
                if source >= 0 and target >= 0 and self.is_open(place, step):
                    edge.groups[0] = 2 * (place * self.symbol_count + step[0])
                    edge.groups[1], edge.groups[2] = 2 * source, 2 * target + 1
                    for side in range(3):
                        self.groups[edge.groups[side]].end += 1
                    edge += 1
        for at in range(2 * part_count):
            group = &self.groups[at]
            total += group.end
            group.first = group.end = total - group.end
        for at in range(edge_count):
            for side in range(3):
                group = &self.groups[self.edges[at].groups[side]]
                self.members[group.end] = group.watched = at
                group.end += 1
        for at in range(self.symbol_parts):
            if self.groups[2 * at].first == self.groups[2 * at].end:
                self.parts[at].died = DEAD_AT_ROOT
        return 0

    cdef Outcome propagate(self, int tag) noexcept nogil:
        cdef int at, part
        if tag == CONFINE:
            self.confine()
            return DONE
        cdef int x = self.scope[tag]
        self.height = 0
        for at in range(self.symbol_count):
            part = tag * self.symbol_count + at
            if not (self.parts[part].died or self.store.contains(x, self.symbols[at])):
                self.kill(2 * part)
        while self.height and not self.store.failed:
            self.height -= 1
            self.replace_watches(self.stack[self.height])
        return AGAIN

    cdef void confine(self) noexcept nogil:
        cdef int place, at
        cdef int64_t previous
        for place in range(self.arity):
            previous = NO_VALUE
            for at in range(self.symbol_count):
                if not self.parts[place * self.symbol_count + at].died:
                    self.store.remove_range(self.scope[place], previous + 1, self.symbols[at] - 1)
                    previous = self.symbols[at]
            self.store.set_high(self.scope[place], previous)

    cdef void kill(self, int group) noexcept nogil:
        cdef int part = group >> 1
        self.deaths += 1
        self.store.set_cell(
            &self.parts[part].died, self.deaths if self.store.depth else <int64_t>DEAD_AT_ROOT
        )
        self.parts[part].emptied = group
        self.stack[self.height] = part
        self.height += 1
        if part < self.symbol_parts:
            self.store.log.detail = 1 + part
            self.store.remove(self.scope[part // self.symbol_count], self.symbol_of(part))

    cdef inline int64_t symbol_of(self, int part) noexcept nogil:
        return self.symbols[part % self.symbol_count]

    cdef inline Part* part_of(self, int edge, int side) noexcept nogil:
        return &self.parts[self.edges[edge].groups[side] >> 1]

    cdef void replace_watches(self, int part) noexcept nogil:
        cdef int at, side, edge, group
        for at in range(self.groups[2 * part].first, self.groups[2 * part + 1].end):
            edge = self.members[at]
            for side in range(3):
                group = self.edges[edge].groups[side]
                if self.groups[group].watched == edge and not self.parts[group >> 1].died:
                    if not self.watch_another(&self.groups[group]):
                        self.kill(group)

    cdef inline bint watch_another(self, Group* group) noexcept nogil:
        cdef int at, edge
        for at in range(group.first, group.end):
            edge = self.members[at]
            if not (
                self.part_of(edge, 0).died | self.part_of(edge, 1).died | self.part_of(edge, 2).died
            ):
                group.watched = edge
                return True
        return False

    cdef void explain(self, int tag, int detail, const Fact* fact) noexcept nogil:
        cdef int part
        self.visit += 1
        self.height = 0
        if detail:
            self.account_for(detail - 1)
        while self.height:
            self.height -= 1
            part = self.stack[self.height]
            if part >= self.symbol_parts:
                self.account_for(part)
            else:
                self.need_symbol(part)

    cdef inline void need_symbol(self, int part) noexcept nogil:
        cdef int64_t value = self.symbol_of(part)
        need_gone(self.store, self.scope[part // self.symbol_count], value, value)

    cdef void account_for(self, int part) noexcept nogil:
        # Each edge of the group that emptied had lost another part. The edges that had lost only
        # one go first, since what they need may serve the others too.
        cdef Group* group = &self.groups[self.parts[part].emptied]
        cdef int64_t time = self.parts[part].died
        cdef int most, at, side, options
        cdef Part* other
        cdef Part* chosen
        for most in range(1, 3):
            for at in range(group.first, group.end):
                options = 0
                chosen = NULL
                for side in range(3):
                    other = self.part_of(self.members[at], side)
                    if other.died == DEAD_AT_ROOT or 0 < other.died < time:
                        if other.died == DEAD_AT_ROOT or other.visit == self.visit:
                            options = 0
                            break
                        options += 1
                        if chosen == NULL or other.died < chosen.died:
                            chosen = other
                if 0 < options <= most:
                    chosen.visit = self.visit
                    self.stack[self.height] = chosen - self.parts
                    self.height += 1
