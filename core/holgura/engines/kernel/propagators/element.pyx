"""z = items[index - origin], for items that are variables and for items that are constants."""

cimport cython
from libc.stdint cimport int64_t
from libc.string cimport memcpy

from holgura.base.portable cimport LARGEST, NO_VALUE, wide_t
from holgura.base.sorting cimport sort_values
from holgura.base.vectors cimport IntVector
from holgura.engines.kernel.agenda cimport AT_ONCE, SOON
from holgura.engines.kernel.facts cimport Fact
from holgura.engines.kernel.propagator cimport AGAIN, DONE, SETTLED, Outcome, Propagator
from holgura.engines.kernel.reasons cimport (
    assigned_then,
    contained_then,
    fixed_then,
    high_then,
    low_then,
    need_domain,
    need_equal,
    need_gone,
    need_high,
    need_low,
)
from holgura.engines.kernel.store cimport ON_ANY, SPAN, WORD, Store

cdef enum:
    # The details: which variable changed. The index's range needs no reason.
    INDEX_RANGE = 0
    OF_INDEX = 1
    OF_RESULT = 2
    OF_ITEM = 3
    # The result again, from the one item that is left.
    OF_CHOSEN = 4


@cython.final
cdef class Element(Propagator):
    """Domain strength on the index, and on the rest once it is fixed. Until then, bounds."""

    cdef int index, z
    cdef int* items
    cdef int64_t origin, count

    def __init__(self, Store store, int index, int64_t origin, items, int z):
        self.set_scope((index, z))
        self.index, self.origin, self.z, self.count = index, origin, z, len(items)
        self.items = store.variable_array(items)
        store.expect_holes(index)
        cdef int task = self.add_task(SOON, 0, self.count)
        for x in {index, z, *items}:
            store.watch(x, ON_ANY, task)

    cdef Outcome propagate(self, int tag) noexcept nogil:
        if not self.store.narrow(self.index, self.origin, self.origin + self.count - 1):
            return SETTLED
        cdef int64_t at = self.store.low(self.index), low = LARGEST, high = -LARGEST
        cdef int item, z = self.z
        self.store.log.detail = OF_INDEX
        while at != NO_VALUE:
            item = self.items[at - self.origin]
            if self.store.meets(z, self.store.low(item), self.store.high(item)) and (
                self.store.meets(item, self.store.low(z), self.store.high(z))
            ):
                low, high = min(low, self.store.low(item)), max(high, self.store.high(item))
            else:
                self.store.remove(self.index, at)
            at = self.store.after(self.index, at)
        self.store.log.detail = OF_RESULT
        self.store.narrow(z, low, high)
        if self.store.fixed(self.index):
            item = self.items[self.store.low(self.index) - self.origin]
            self.store.log.detail = OF_ITEM
            self.store.narrow(item, self.store.low(z), self.store.high(z))
            share_holes(self.store, item, z)
            self.store.log.detail = OF_CHOSEN
            share_holes(self.store, z, item)
        return AGAIN

    cdef void explain(self, int tag, int detail, const Fact* fact) noexcept nogil:
        cdef int64_t at, first = self.origin, last = self.origin + self.count - 1
        cdef int item
        if detail == OF_INDEX:
            need_apart(self.store, self.items[fact.low - first], self.z)
        elif detail == OF_ITEM:
            need_equal(self.store, self.index, self.store.low(self.index))
            need_gone(self.store, self.z, fact.low, fact.high)
        elif detail == OF_CHOSEN or detail == OF_RESULT and assigned_then(self.store, self.index):
            at = self.store.low(self.index)
            need_equal(self.store, self.index, at)
            need_gone(self.store, self.items[at - first], fact.low, fact.high)
        elif detail == OF_RESULT:
            first = max(first, self.store.histories[self.index].low)
            for at in range(first, min(last, self.store.histories[self.index].high) + 1):
                item = self.items[at - self.origin]
                if contained_then(self.store, self.index, at):
                    need_gone(self.store, item, fact.low, fact.high)
                elif self.store.histories[item].low <= fact.high:
                    if self.store.histories[item].high >= fact.low:
                        need_gone(self.store, self.index, at, at)


cdef void share_holes(Store store, int x, int y) noexcept nogil:
    # Removes from a small domain x what y lacks.
    if store.domains[x].form != WORD or store.size(y) > <wide_t>store.high(y) - store.low(y):
        return
    cdef int64_t value = store.low(x)
    while value != NO_VALUE:
        if not store.contains(y, value):
            store.remove(x, value)
        value = store.after(x, value)


cdef void need_apart(Store store, int x, int y) noexcept nogil:
    # One of them had no value within the bounds of the other.
    if high_then(store, y) < low_then(store, x):
        x, y = y, x
    cdef int64_t low = low_then(store, x), high = high_then(store, x)
    if high < low_then(store, y):
        # The weakest split, if one of the two bounds is there from the root.
        if store.histories[y].low > high:
            high = store.histories[y].low - 1
        need_high(store, x, high)
        need_low(store, y, high + 1)
    elif low == high or fixed_then(store, y):
        if low < high:
            x, y, low = y, x, store.low(y)
        need_equal(store, x, low)
        need_gone(store, y, low, low)
    else:
        need_domain(store, x)
        need_domain(store, y)


@cython.final
cdef class Lookup(Propagator):
    """Domain strength, except that a very wide z keeps only its bounds. The two are distinct."""

    cdef int index, z
    cdef int64_t origin, count
    # The positions sorted by their value, and those values.
    cdef int* positions
    cdef int64_t* values
    cdef int64_t* by_position

    def __init__(self, Store store, int index, int64_t origin, values, int z):
        self.set_scope((index, z))
        self.index, self.origin, self.z, self.count = index, origin, z, len(values)
        self.by_position = store.value_array(values)
        self.values = <int64_t*>store.allocate(self.count, sizeof(int64_t))
        memcpy(self.values, self.by_position, self.count * sizeof(int64_t))
        cdef IntVector order = sort_values(self.values, self.count)
        self.positions = <int*>store.allocate(self.count, sizeof(int))
        memcpy(self.positions, order.items, self.count * sizeof(int))
        store.expect_holes(index)
        store.expect_holes(z)
        cdef int task = self.add_task(AT_ONCE if self.count <= 16 else SOON, 0, self.count)
        self.watch_scope(ON_ANY, task)

    cdef Outcome propagate(self, int tag) noexcept nogil:
        cdef int64_t at, value, position, first = LARGEST, previous = NO_VALUE
        cdef bint cuts_holes = self.store.domains[self.z].form != SPAN
        if not self.store.narrow(self.index, self.origin, self.origin + self.count - 1):
            return SETTLED
        if self.store.fixed(self.index):
            self.store.log.detail = OF_ITEM
            self.store.assign(self.z, self.by_position[self.store.low(self.index) - self.origin])
            return DONE
        for at in range(self.count):
            value, position = self.values[at], self.origin + self.positions[at]
            if not self.store.contains(self.index, position):
                continue
            if not self.store.contains(self.z, value):
                self.store.log.detail = OF_INDEX
                self.store.remove(self.index, position)
                continue
            if previous == NO_VALUE:
                first = value
            elif cuts_holes and previous < value - 1:
                self.store.log.detail = OF_RESULT
                self.store.remove_range(self.z, previous + 1, value - 1)
            previous = value
        self.store.log.detail = OF_RESULT
        self.store.narrow(self.z, first, previous)
        return SETTLED

    cdef void explain(self, int tag, int detail, const Fact* fact) noexcept nogil:
        cdef int64_t value, position, at = 0, last = self.count
        if detail == OF_INDEX:
            value = self.by_position[fact.low - self.origin]
            need_gone(self.store, self.z, value, value)
        elif detail == OF_ITEM:
            need_equal(self.store, self.index, self.store.low(self.index))
        elif detail == OF_RESULT:
            while at < last:
                position = (at + last) >> 1
                if self.values[position] < fact.low:
                    at = position + 1
                else:
                    last = position
            while at < self.count and self.values[at] <= fact.high:
                position = self.origin + self.positions[at]
                need_gone(self.store, self.index, position, position)
                at += 1
