"""Hard all-different with offsets, at value strength: a taken value leaves the other domains."""

cimport cython
from libc.stdint cimport int64_t

from holgura.base.portable cimport wide_t
from holgura.engines.kernel.agenda cimport AT_ONCE
from holgura.engines.kernel.facts cimport Fact
from holgura.engines.kernel.propagator cimport SETTLED, Outcome, Propagator
from holgura.engines.kernel.reasons cimport need_equal
from holgura.engines.kernel.store cimport ON_FIXED, Store


cdef struct Item:
    int64_t offset
    int variable
    int number


@cython.final
cdef class DistinctValues(Propagator):
    """The variables are distinct."""

    # Reversible: the values of the items from `open` on have been removed from all before them.
    cdef Item* items
    cdef int64_t open
    cdef int* places
    cdef int culprit

    def __init__(self, Store store, variables, offsets):
        self.set_scope(variables)
        self.open = self.arity
        self.items = <Item*>store.allocate(self.arity, sizeof(Item))
        self.places = store.variable_array(range(self.arity))
        cdef int at
        for at in range(self.arity):
            self.items[at] = Item(offsets[at], self.scope[at], at)
            store.expect_holes(self.scope[at])
            store.watch(self.scope[at], ON_FIXED, self.add_task(AT_ONCE, at, self.arity))

    cdef Outcome propagate(self, int tag) noexcept nogil:
        if not self.store.fixed(self.scope[tag]):
            return SETTLED
        cdef Item* items = self.items
        cdef int at, place = self.places[tag], last = self.open - 1
        cdef wide_t taken = <wide_t>self.store.low(self.scope[tag]) + items[place].offset
        items[place], items[last] = items[last], items[place]
        self.places[items[place].number] = place
        self.places[tag] = last
        self.store.set_cell(&self.open, last)
        for at in range(last):
            if not self.store.remove(items[at].variable, taken - items[at].offset):
                self.culprit = items[at].variable
                break
        return SETTLED

    cdef void blame(self, int tag) noexcept nogil:
        self.store.blame(self.scope[tag])
        self.store.blame(self.culprit)

    cdef void explain(self, int tag, int detail, const Fact* fact) noexcept nogil:
        need_equal(self.store, self.scope[tag], self.store.low(self.scope[tag]))
