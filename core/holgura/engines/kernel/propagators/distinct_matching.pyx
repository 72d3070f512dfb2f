"""All-different with offsets, hard or soft, at domain strength.

The violation is at least the number of items that a maximum matching of items to values leaves
out. Once that uses up the tolerance, a value stays only if some maximum matching has it.
An item with as many values as there are items can always be matched, so it stays out of the
graph; that keeps wide domains cheap.
"""

cimport cython
from libc.stdint cimport int64_t, uint64_t

from holgura.base.buffers cimport sort_by_key
from holgura.base.portable cimport NO_VALUE, wide_t
from holgura.engines.kernel.facts cimport Fact
from holgura.engines.kernel.propagator cimport (
    AGAIN,
    SETTLED,
    Measured,
    Outcome,
    RunCredit,
    reward,
    worth_running,
)
from holgura.engines.kernel.reasons cimport (
    close_reason,
    contained_then,
    high_then,
    low_then,
    need_equal,
    need_gone,
    need_high,
    open_reason,
)
from holgura.engines.kernel.store cimport ON_ANY, Store

# How many runs one failure is worth.
cdef double REWARD = 8
# An explanation walks no wider range of values than this.
cdef int64_t WIDEST_WALK = 4096


cdef struct Slot:
    # A value, in a hash table that is emptied by moving on to the next round.
    int64_t value
    int64_t round
    int owner


cdef struct Item:
    int64_t last_match
    # Its value when the tight items were last all matched, or NO_VALUE if it was roomy.
    int64_t full_match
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
    cdef RunCredit credit
    cdef Item* items
    cdef Slot* slots
    cdef int* edges
    cdef int* stack
    cdef int stack_height
    # While explaining, the values of a set of items that need them all, and their order.
    cdef int64_t* crowded_values
    cdef int* crowded_order
    cdef uint64_t slot_mask
    cdef int64_t round, visit

    def __init__(self, Store store, variables, offsets, int violation, bint rationed):
        edges = sum([min(store.size(x), len(variables)) for x in variables])
        lowest = min([store.low(x) + offset for x, offset in zip(variables, offsets)])
        highest = max([store.high(x) + offset for x, offset in zip(variables, offsets)])
        self.measure(variables, violation, ON_ANY, edges)
        self.offsets = store.value_array(offsets)
        self.credit = RunCredit(rationed, 50)
        self.slot_mask = 2 ** (2 * min(edges, highest - lowest + 1)).bit_length() - 1
        self.slots = <Slot*>store.allocate(self.slot_mask + 1, sizeof(Slot))
        self.items = <Item*>store.allocate(self.arity, sizeof(Item))
        self.edges = <int*>store.allocate(edges, sizeof(int))
        self.stack = <int*>store.allocate(self.arity, sizeof(int))
        self.crowded_values = <int64_t*>store.allocate(self.arity, sizeof(int64_t))
        self.crowded_order = <int*>store.allocate(self.arity, sizeof(int))
        for x in variables:
            store.expect_holes(x)

    cdef Outcome propagate(self, int tag) noexcept nogil:
        if not worth_running(&self.credit):
            return SETTLED
        cdef int item, unmatched = 0
        self.build_graph()
        for item in range(self.arity):
            if self.items[item].slot < 0 and self.items[item].first < self.items[item].end:
                unmatched += not self.augment(item)
                if unmatched and self.store.explains and self.store.high(self.violation) == 0:
                    self.fail_on_crowd()
                    reward(&self.credit, REWARD)
                    return SETTLED
        if self.store.explains and not unmatched:
            self.keep_matching()
        if self.slack_after(unmatched) == 0:
            self.find_components()
            self.mark_droppable()
            self.prune()
        if self.store.failed:
            reward(&self.credit, REWARD)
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
        cdef Item* own
        self.round += 1
        for item in range(self.arity):
            own, x = &self.items[item], self.scope[item]
            own.first, own.slot, own.order = count, -1, 0
            value = self.store.low(x) if self.is_tight(x) else NO_VALUE
            while value != NO_VALUE:
                slot = self.edges[count] = self.slot_of(value + self.offsets[item])
                if value + self.offsets[item] == own.last_match and self.slots[slot].owner < 0:
                    self.slots[slot].owner, own.slot = item, slot
                count += 1
                value = self.store.after(x, value)
            own.end = count

    cdef inline bint is_tight(self, int x) noexcept nogil:
        # A wide domain's size ignores its holes, so it may pass for roomy: that only prunes less.
        return self.store.size(x) < self.arity

    cdef bint augment(self, int start) noexcept nogil:
        # Breadth-first, through the owners of the values that each item could take instead.
        cdef int head = 0, tail = 1, item, slot, owner
        cdef int64_t edge
        self.visit += 1
        self.stack[0] = start
        self.items[start].parent = -1
        while head < tail:
            item = self.stack[head]
            head += 1
            for edge in range(self.items[item].first, self.items[item].end):
                slot = self.edges[edge]
                owner = self.slots[slot].owner
                if owner < 0:
                    while item >= 0:
                        self.slots[slot].owner = item
                        self.items[item].last_match = self.slots[slot].value
                        slot, self.items[item].slot = self.items[item].slot, slot
                        item = self.items[item].parent
                    return True
                if self.items[owner].visit != self.visit:
                    self.items[owner].visit, self.items[owner].parent = self.visit, item
                    self.stack[tail] = owner
                    tail += 1
        self.stack_height = tail
        return False

    cdef void find_components(self) noexcept nogil:
        # Tarjan's algorithm without recursion; an item points at the owners of its values.
        cdef int start, item, other, count = 0, height = 0
        cdef Item* own
        for start in range(self.arity):
            item = start if self.items[start].order == 0 else -1
            self.items[start].parent = -1
            while item >= 0:
                own = &self.items[item]
                if own.order == 0:
                    count += 1
                    own.order, own.reach, own.component = count, count, -1
                    own.cursor, own.can_yield = own.first, False
                    self.stack[height] = item
                    height += 1
                if own.cursor == own.end:
                    while own.reach == own.order and own.component < 0:
                        height -= 1
                        self.items[self.stack[height]].component = item
                        self.items[self.stack[height]].can_yield = own.can_yield
                    item = own.parent
                    continue
                other = self.slots[self.edges[own.cursor]].owner
                if other >= 0 and self.items[other].order == 0:
                    self.items[other].parent, item = item, other
                    continue
                own.cursor += 1
                own.can_yield |= other < 0 or self.items[other].can_yield
                if other >= 0 and self.items[other].component < 0:
                    own.reach = min(own.reach, self.items[other].reach)

    cdef void mark_droppable(self) noexcept nogil:
        cdef int item, owner, height = 0
        cdef int64_t edge
        cdef Item* own
        for item in range(self.arity):
            own = &self.items[item]
            own.can_drop = own.slot < 0 and own.first < own.end
            if own.can_drop:
                self.stack[height] = item
                height += 1
        while height:
            height -= 1
            own = &self.items[self.stack[height]]
            for edge in range(own.first, own.end):
                owner = self.slots[self.edges[edge]].owner
                if not self.items[owner].can_drop:
                    self.items[owner].can_drop = True
                    self.stack[height] = owner
                    height += 1

    cdef void prune(self) noexcept nogil:
        cdef int item, owner, at, firm = 0
        cdef int64_t edge
        cdef Item* own
        for item in range(self.arity):
            if self.items[item].slot >= 0 and not self.items[item].can_yield:
                self.stack[firm] = item
                firm += 1
        for item in range(self.arity):
            own = &self.items[item]
            if own.first == own.end:
                for at in range(firm):
                    self.take_from(item, self.items[self.stack[at]].slot)
            elif not own.can_drop:
                for edge in range(own.first, own.end):
                    owner = self.slots[self.edges[edge]].owner
                    if owner >= 0 and not self.items[owner].can_yield:
                        if self.items[owner].component != own.component:
                            self.take_from(item, self.edges[edge])

    cdef inline void take_from(self, int item, int slot) noexcept nogil:
        self.store.log.detail = 1 + item
        self.store.remove(self.scope[item], <wide_t>self.slots[slot].value - self.offsets[item])

    cdef void keep_matching(self) noexcept nogil:
        # Domains only shrink, so this matching is also one for every earlier time.
        cdef int item, slot
        for item in range(self.arity):
            slot = self.items[item].slot
            self.items[item].full_match = self.slots[slot].value if slot >= 0 else NO_VALUE

    cdef void fail_on_crowd(self) noexcept nogil:
        # The items that the last search for a free value reached have too few between them.
        cdef int at
        for at in range(1, self.stack_height):
            self.crowded_values[at - 1] = self.slots[self.items[self.stack[at]].slot].value
        open_reason(self.store)
        self.need_crowd(self.stack_height, self.stack_height - 1)
        close_reason(self.store)
        self.store.fail()

    cdef void explain(self, int tag, int detail, const Fact* fact) noexcept nogil:
        cdef int count = 0
        if detail and high_then(self.store, self.violation) == 0:
            count = self.find_crowd(fact.low + self.offsets[detail - 1], detail - 1)
        if count:
            self.need_crowd(count, count)
        else:
            Measured.explain(self, tag, detail, fact)

    cdef int find_crowd(self, int64_t value, int outsider) noexcept nogil:
        # Stacks the owner of the value, the owners of all its values, and so on. 0 if it cannot.
        cdef int item, x, head = 0, count = 0
        cdef int64_t low, high
        self.round += 1
        self.visit += 1
        for item in range(self.arity):
            if self.items[item].full_match != NO_VALUE and item != outsider:
                self.slots[self.slot_of(self.items[item].full_match)].owner = item
        if not self.stack_owner(value, &count):
            return 0
        while head < count:
            item = self.stack[head]
            head += 1
            x = self.scope[item]
            low, high = low_then(self.store, x), high_then(self.store, x)
            if <wide_t>high - low > WIDEST_WALK:
                return 0
            for value in range(low, high + 1):
                if contained_then(self.store, x, value):
                    if not self.stack_owner(value + self.offsets[item], &count):
                        return 0
        return count

    cdef inline bint stack_owner(self, int64_t value, int* count) noexcept nogil:
        cdef int owner = self.slots[self.slot_of(value)].owner
        if owner >= 0 and self.items[owner].visit != self.visit:
            self.items[owner].visit = self.visit
            self.stack[count[0]], self.crowded_values[count[0]] = owner, value
            count[0] += 1
        return owner >= 0

    cdef void need_crowd(self, int item_count, int value_count) noexcept nogil:
        # The stacked items had only the crowded values.
        cdef int at, place, x
        cdef wide_t value, previous, offset
        for place in range(value_count):
            self.crowded_order[place] = place
        sort_by_key(self.crowded_order, self.crowded_values, value_count)
        need_high(self.store, self.violation, 0)
        for at in range(item_count):
            x, offset = self.scope[self.stack[at]], self.offsets[self.stack[at]]
            if value_count == 1:
                need_equal(self.store, x, <int64_t>(self.crowded_values[0] - offset))
                continue
            previous = NO_VALUE
            for place in range(value_count):
                value = self.crowded_values[self.crowded_order[place]] - offset
                need_gone(self.store, x, previous + 1, value - 1)
                previous = value
            need_high(self.store, x, previous)
