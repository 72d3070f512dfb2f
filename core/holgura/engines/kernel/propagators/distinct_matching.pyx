"""All-different with offsets, hard or soft, at domain strength.

The violation is at least the number of items that a maximum matching of items to values leaves
out. Once that uses up the tolerance, a value stays only if some maximum matching has it.
An item with as many values as there are items can always be matched, so it stays out of the
graph; that keeps wide domains cheap.
"""

cimport cython
from libc.stdint cimport int64_t, uint64_t

from holgura.base.portable cimport NO_VALUE, wide_t
from holgura.engines.kernel.propagator cimport (
    AGAIN,
    SETTLED,
    Measured,
    Outcome,
    Thrift,
    reward,
    worth_running,
)
from holgura.engines.kernel.store cimport ON_ANY, Store

# How many runs one failure is worth.
cdef double REWARD = 8


cdef struct Slot:
    # A value, in a hash table that is emptied by moving on to the next round.
    int64_t value
    int64_t round
    int owner


cdef struct Node:
    int64_t last_match
    int64_t visit
    # The slots of the item's values are edges[first:end]; there are none for a roomy item.
    int64_t first
    int64_t end
    int64_t cursor
    int slot
    int parent
    int order
    int reach
    int component
    # Whether a matching as large leaves its value free, or leaves the item itself out.
    bint can_yield
    bint can_drop


@cython.final
cdef class DistinctMatching(Measured):
    cdef int64_t* offsets
    cdef Thrift thrift
    cdef Node* nodes
    cdef Slot* slots
    cdef int* edges
    cdef int* stack
    cdef uint64_t slot_mask
    cdef int64_t round, visit

    def __init__(self, Store store, variables, offsets, int violation, bint thrifty):
        edges = sum([min(store.size(x), len(variables)) for x in variables])
        lowest = min([store.low(x) + offset for x, offset in zip(variables, offsets)])
        highest = max([store.high(x) + offset for x, offset in zip(variables, offsets)])
        self.measure(variables, violation, ON_ANY, edges)
        self.offsets = store.value_array(offsets)
        self.thrift = Thrift(thrifty, 50)
        self.slot_mask = 2 ** (2 * min(edges, highest - lowest + 1)).bit_length() - 1
        self.slots = <Slot*>store.allocate(self.slot_mask + 1, sizeof(Slot))
        self.nodes = <Node*>store.allocate(self.arity, sizeof(Node))
        self.edges = <int*>store.allocate(edges, sizeof(int))
        self.stack = <int*>store.allocate(self.arity, sizeof(int))
        for x in variables:
            store.expect_holes(x)

    cdef Outcome propagate(self, int duty) noexcept nogil:
        if not worth_running(&self.thrift):
            return SETTLED
        cdef int item, unmatched = 0
        self.build_graph()
        for item in range(self.arity):
            if self.nodes[item].slot < 0 and self.nodes[item].first < self.nodes[item].end:
                unmatched += not self.augment(item)
        if self.slack_after(unmatched) == 0:
            self.find_components()
            self.mark_droppable()
            self.prune()
        if self.store.failed:
            reward(&self.thrift, REWARD)
        return AGAIN

    cdef inline int slot_of(self, int64_t value) noexcept nogil:
        cdef uint64_t at = <uint64_t>value * 0x9E3779B97F4A7C15ULL >> 32 & self.slot_mask
        while self.slots[at].round == self.round and self.slots[at].value != value:
            at = (at + 1) & self.slot_mask
        if self.slots[at].round != self.round:
            self.slots[at] = Slot(value, self.round, -1)
        return at

    cdef void build_graph(self) noexcept nogil:
        cdef int item, x, slot
        cdef int64_t value, count = 0
        cdef Node* node
        self.round += 1
        for item in range(self.arity):
            node, x = &self.nodes[item], self.scope[item]
            node.first, node.slot, node.order = count, -1, 0
            value = self.store.low(x) if self.is_tight(x) else NO_VALUE
            while value != NO_VALUE:
                slot = self.edges[count] = self.slot_of(value + self.offsets[item])
                if value + self.offsets[item] == node.last_match and self.slots[slot].owner < 0:
                    self.slots[slot].owner, node.slot = item, slot
                count += 1
                value = self.store.after(x, value)
            node.end = count

    cdef inline bint is_tight(self, int x) noexcept nogil:
        # A wide domain's size ignores its holes, so it may pass for roomy: that only prunes less.
        return self.store.size(x) < self.arity

    cdef bint augment(self, int start) noexcept nogil:
        # Breadth-first, through the owners of the values that each item could take instead.
        cdef int head = 0, tail = 1, item, slot, owner
        cdef int64_t edge
        self.visit += 1
        self.stack[0] = start
        self.nodes[start].parent = -1
        while head < tail:
            item = self.stack[head]
            head += 1
            for edge in range(self.nodes[item].first, self.nodes[item].end):
                slot = self.edges[edge]
                owner = self.slots[slot].owner
                if owner < 0:
                    while item >= 0:
                        self.slots[slot].owner = item
                        self.nodes[item].last_match = self.slots[slot].value
                        slot, self.nodes[item].slot = self.nodes[item].slot, slot
                        item = self.nodes[item].parent
                    return True
                if self.nodes[owner].visit != self.visit:
                    self.nodes[owner].visit, self.nodes[owner].parent = self.visit, item
                    self.stack[tail] = owner
                    tail += 1
        return False

    cdef void find_components(self) noexcept nogil:
        # Tarjan's algorithm without recursion; an item points at the owners of its values.
        cdef int start, item, other, count = 0, height = 0
        cdef Node* node
        for start in range(self.arity):
            item = start if self.nodes[start].order == 0 else -1
            self.nodes[start].parent = -1
            while item >= 0:
                node = &self.nodes[item]
                if node.order == 0:
                    count += 1
                    node.order, node.reach, node.component = count, count, -1
                    node.cursor, node.can_yield = node.first, False
                    self.stack[height] = item
                    height += 1
                if node.cursor == node.end:
                    while node.reach == node.order and node.component < 0:
                        height -= 1
                        self.nodes[self.stack[height]].component = item
                        self.nodes[self.stack[height]].can_yield = node.can_yield
                    item = node.parent
                    continue
                other = self.slots[self.edges[node.cursor]].owner
                if other >= 0 and self.nodes[other].order == 0:
                    self.nodes[other].parent, item = item, other
                    continue
                node.cursor += 1
                node.can_yield |= other < 0 or self.nodes[other].can_yield
                if other >= 0 and self.nodes[other].component < 0:
                    node.reach = min(node.reach, self.nodes[other].reach)

    cdef void mark_droppable(self) noexcept nogil:
        cdef int item, owner, height = 0
        cdef int64_t edge
        cdef Node* node
        for item in range(self.arity):
            node = &self.nodes[item]
            node.can_drop = node.slot < 0 and node.first < node.end
            if node.can_drop:
                self.stack[height] = item
                height += 1
        while height:
            height -= 1
            node = &self.nodes[self.stack[height]]
            for edge in range(node.first, node.end):
                owner = self.slots[self.edges[edge]].owner
                if not self.nodes[owner].can_drop:
                    self.nodes[owner].can_drop = True
                    self.stack[height] = owner
                    height += 1

    cdef void prune(self) noexcept nogil:
        cdef int item, owner, at, firm = 0
        cdef int64_t edge
        cdef Node* node
        for item in range(self.arity):
            if self.nodes[item].slot >= 0 and not self.nodes[item].can_yield:
                self.stack[firm] = item
                firm += 1
        for item in range(self.arity):
            node = &self.nodes[item]
            if node.first == node.end:
                for at in range(firm):
                    self.take_from(item, self.nodes[self.stack[at]].slot)
            elif not node.can_drop:
                for edge in range(node.first, node.end):
                    owner = self.slots[self.edges[edge]].owner
                    if owner >= 0 and not self.nodes[owner].can_yield:
                        if self.nodes[owner].component != node.component:
                            self.take_from(item, self.edges[edge])

    cdef inline void take_from(self, int item, int slot) noexcept nogil:
        self.store.remove(self.scope[item], <wide_t>self.slots[slot].value - self.offsets[item])
