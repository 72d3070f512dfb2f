"""z = items[index - origin], for items that are variables and for items that are constants."""

cimport cython
from libc.stdint cimport int64_t

from holgura.engines.kernel.agenda cimport AT_ONCE, SOON
from holgura.base.portable cimport LARGEST, NO_VALUE
from holgura.engines.kernel.propagator cimport AGAIN, SETTLED, Outcome, Propagator
from holgura.engines.kernel.store cimport ON_ANY, SPAN, Store


@cython.final
cdef class Element(Propagator):
    """Domain strength on the index, bounds on the rest."""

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

    cdef Outcome propagate(self, int duty) noexcept nogil:
        if not self.store.narrow(self.index, self.origin, self.origin + self.count - 1):
            return SETTLED
        cdef int64_t at = self.store.low(self.index), low = LARGEST, high = -LARGEST
        cdef int item, z = self.z
        while at != NO_VALUE:
            item = self.items[at - self.origin]
            if self.store.meets(z, self.store.low(item), self.store.high(item)) and (
                self.store.meets(item, self.store.low(z), self.store.high(z))
            ):
                low, high = min(low, self.store.low(item)), max(high, self.store.high(item))
            else:
                self.store.remove(self.index, at)
            at = self.store.after(self.index, at)
        self.store.narrow(z, low, high)
        if self.store.fixed(self.index):
            item = self.items[self.store.low(self.index) - self.origin]
            self.store.narrow(item, self.store.low(z), self.store.high(z))
        return AGAIN


@cython.final
cdef class Lookup(Propagator):
    """Domain strength, except that a very wide z keeps only its bounds. The two are distinct."""

    cdef int index, z
    cdef int64_t origin, count
    # The positions sorted by their value, and those values.
    cdef int* positions
    cdef int64_t* values

    def __init__(self, Store store, int index, int64_t origin, values, int z):
        self.set_scope((index, z))
        self.index, self.origin, self.z, self.count = index, origin, z, len(values)
        self.positions = store.variable_array(sorted(range(len(values)), key=values.__getitem__))
        self.values = store.value_array(sorted(values))
        store.expect_holes(index)
        store.expect_holes(z)
        self.watch_scope(ON_ANY, self.add_task(AT_ONCE, 0, self.count))

    cdef Outcome propagate(self, int duty) noexcept nogil:
        cdef int64_t at, value, position, first = LARGEST, previous = NO_VALUE
        cdef bint cuts_holes = self.store.domains[self.z].form != SPAN
        self.store.narrow(self.index, self.origin, self.origin + self.count - 1)
        for at in range(self.count):
            value, position = self.values[at], self.origin + self.positions[at]
            if not self.store.contains(self.index, position):
                continue
            if not self.store.contains(self.z, value):
                self.store.remove(self.index, position)
                continue
            if previous == NO_VALUE:
                first = value
            elif cuts_holes and previous < value - 1:
                self.store.remove_range(self.z, previous + 1, value - 1)
            previous = value
        self.store.narrow(self.z, first, previous)
        return SETTLED
