"""z = abs(x)."""

cimport cython
from libc.stdint cimport int64_t

from holgura.engines.kernel.agenda cimport AT_ONCE
from holgura.engines.kernel.propagator cimport AGAIN, Outcome, Propagator
from holgura.engines.kernel.store cimport ON_BOUNDS, Store


@cython.final
cdef class Absolute(Propagator):
    def __init__(self, Store store, int x, int z):
        self.set_scope((x, z))
        self.watch_scope(ON_BOUNDS, self.add_task(AT_ONCE, 0, 4))

    cdef Outcome propagate(self, int duty) noexcept nogil:
        cdef int x = self.scope[0], z = self.scope[1]
        cdef int64_t low = self.store.low(x), high = self.store.high(x)
        self.store.narrow(z, max(0, max(low, -high)), max(-low, high))
        cdef int64_t least = self.store.low(z)
        self.store.narrow(x, -self.store.high(z), self.store.high(z))
        if self.store.low(x) > -least:
            self.store.set_low(x, least)
        elif self.store.high(x) < least:
            self.store.set_high(x, -least)
        return AGAIN
