"""For one variable, a truth variable per value that is 1 exactly when it takes that value."""

cimport cython
from libc.stdint cimport int64_t

from holgura.engines.kernel.agenda cimport AT_ONCE
from holgura.engines.kernel.facts cimport EQUAL, Fact
from holgura.engines.kernel.propagator cimport SETTLED, Outcome, Propagator
from holgura.engines.kernel.store cimport ON_ANY, ON_FIXED, Store


@cython.final
cdef class ValueLiterals(Propagator):
    cdef int x
    cdef int64_t* values
    cdef int* flags
    # Reversible: flags from `open` on in `order` are known to be 0.
    cdef int* order
    cdef int64_t open

    def __init__(self, Store store, int x, values, flags):
        store.expect_holes(x)
        if store.explains:
            for value, flag in zip(values, flags):
                store.add_meaning(2 * flag, Fact(value, value, x, EQUAL))
            return
        self.set_scope((x,))
        self.x = x
        self.values = store.value_array(values)
        self.flags = store.variable_array(flags)
        self.order = store.variable_array(range(len(flags)))
        self.open = len(flags)
        store.watch(x, ON_ANY, self.add_task(AT_ONCE, -1, len(flags)))
        for at, flag in enumerate(flags):
            store.watch(flag, ON_FIXED, self.add_task(AT_ONCE, at, 1))

    cdef Outcome propagate(self, int tag) noexcept nogil:
        if tag >= 0:
            if self.store.low(self.flags[tag]):
                self.store.assign(self.x, self.values[tag])
            elif not self.store.high(self.flags[tag]):
                self.store.remove(self.x, self.values[tag])
            return SETTLED
        cdef int64_t at, open = self.open
        cdef int which
        for at in range(open - 1, -1, -1):
            which = self.order[at]
            if not self.store.contains(self.x, self.values[which]):
                self.store.assign(self.flags[which], 0)
                open -= 1
                self.order[at], self.order[open] = self.order[open], which
            elif self.store.fixed(self.x):
                self.store.assign(self.flags[which], 1)
        if open != self.open:
            self.store.set_cell(&self.open, open)
        return SETTLED
