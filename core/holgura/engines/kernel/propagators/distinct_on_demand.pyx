"""Hard all-different with offsets, for so many items that pruning them all would be quadratic.

A value is only noted as taken. An item's bounds are moved off the taken values when the search is
about to branch on it, and an item that takes a value twice fails. The variables are distinct.
"""

cimport cython
from libc.stdint cimport int64_t, uint64_t

from holgura.engines.kernel.agenda cimport AT_ONCE
from holgura.engines.kernel.facts cimport ABOVE, Fact
from holgura.engines.kernel.propagator cimport DONE, SETTLED, Outcome, Propagator
from holgura.engines.kernel.reasons cimport high_then, low_then, need_equal, need_high, need_low
from holgura.engines.kernel.store cimport ON_CHOSEN, ON_FIXED, Store


cdef struct Holder:
    # Reversible: going down and going up, every value short of this one is taken too.
    int64_t beyond[2]
    int64_t value
    int64_t offset
    # The next holder in the same bucket, or -1.
    int next


@cython.final
cdef class DistinctOnDemand(Propagator):
    cdef Holder* holders
    # Reversible: a hash table of the taken values, each bucket as its first holder plus 1.
    cdef int64_t* buckets
    cdef uint64_t mask

    def __init__(self, Store store, variables, offsets):
        """The values, with their offsets, must lie within 2^62 of zero."""
        self.set_scope(variables)
        self.mask = 2 ** (2 * len(variables)).bit_length() - 1
        self.buckets = <int64_t*>store.allocate(self.mask + 1, sizeof(int64_t))
        self.holders = <Holder*>store.allocate(self.arity, sizeof(Holder))
        cdef int at
        for at in range(self.arity):
            self.holders[at].offset = offsets[at]
            store.watch(self.scope[at], ON_FIXED | ON_CHOSEN, self.add_task(AT_ONCE, at, 4))

    cdef inline int64_t* bucket(self, int64_t value) noexcept nogil:
        return &self.buckets[<uint64_t>value * 0x9E3779B97F4A7C15ULL >> 32 & self.mask]

    cdef int holder_of(self, int64_t value) noexcept nogil:
        cdef int item = self.bucket(value)[0] - 1
        while item >= 0 and self.holders[item].value != value:
            item = self.holders[item].next
        return item

    cdef int64_t first_free(self, int64_t value, bint upward) noexcept nogil:
        # Each step halves the path for the next time.
        cdef int item = self.holder_of(value), following
        while item >= 0:
            value = self.holders[item].beyond[upward]
            following = self.holder_of(value)
            if following < 0:
                break
            value = self.holders[following].beyond[upward]
            self.store.set_cell(&self.holders[item].beyond[upward], value)
            item = self.holder_of(value)
        return value

    cdef Outcome propagate(self, int tag) noexcept nogil:
        cdef Holder* own = &self.holders[tag]
        cdef int x = self.scope[tag]
        cdef int64_t offset = own.offset
        self.store.set_low(x, self.first_free(self.store.low(x) + offset, True) - offset)
        self.store.set_high(x, self.first_free(self.store.high(x) + offset, False) - offset)
        if self.store.failed or not self.store.fixed(x):
            return SETTLED
        own.value = self.store.low(x) + offset
        own.beyond[0], own.beyond[1] = own.value - 1, own.value + 1
        own.next = self.bucket(own.value)[0] - 1
        self.store.set_cell(self.bucket(own.value), tag + 1)
        return DONE

    cdef void blame(self, int tag) noexcept nogil:
        self.store.blame(self.scope[tag])

    cdef void explain(self, int tag, int detail, const Fact* fact) noexcept nogil:
        cdef int x = self.scope[tag], other
        cdef int64_t value, low = fact.low, high = fact.high
        if fact.kind == ABOVE:
            low = low_then(self.store, x)
            need_low(self.store, x, low)
        else:
            high = high_then(self.store, x)
            need_high(self.store, x, high)
        for value in range(low, high + 1):
            other = self.scope[self.holder_of(value + self.holders[tag].offset)]
            need_equal(self.store, other, self.store.low(other))
