"""z = abs(x)."""

cimport cython
from libc.stdint cimport int64_t

from holgura.engines.kernel.agenda cimport AT_ONCE
from holgura.engines.kernel.facts cimport ABOVE, BELOW, Fact
from holgura.engines.kernel.propagator cimport AGAIN, Outcome, Propagator
from holgura.engines.kernel.reasons cimport low_then, need_high, need_low
from holgura.engines.kernel.store cimport ON_BOUNDS, Store

cdef enum:
    # The details.
    OF_RESULT = 0
    WITHIN = 1
    AWAY_FROM_ZERO = 2


@cython.final
cdef class Absolute(Propagator):
    def __init__(self, Store store, int x, int z):
        self.set_scope((x, z))
        self.watch_scope(ON_BOUNDS, self.add_task(AT_ONCE, 0, 4))

    cdef Outcome propagate(self, int tag) noexcept nogil:
        cdef int x = self.scope[0], z = self.scope[1]
        cdef int64_t low = self.store.low(x), high = self.store.high(x)
        self.store.narrow(z, max(0, max(low, -high)), max(-low, high))
        cdef int64_t least = self.store.low(z)
        self.store.log.detail = WITHIN
        self.store.narrow(x, -self.store.high(z), self.store.high(z))
        self.store.log.detail = AWAY_FROM_ZERO
        if self.store.low(x) > -least:
            self.store.set_low(x, least)
        elif self.store.high(x) < least:
            self.store.set_high(x, -least)
        return AGAIN

    cdef void explain(self, int tag, int detail, const Fact* fact) noexcept nogil:
        cdef int x = self.scope[0], z = self.scope[1]
        cdef int64_t least = low_then(self.store, z)
        if detail == WITHIN:
            need_high(self.store, z, -fact.high - 1 if fact.kind == ABOVE else fact.low - 1)
        elif detail == AWAY_FROM_ZERO:
            need_low(self.store, z, least)
            if fact.kind == ABOVE:
                need_low(self.store, x, 1 - least)
            else:
                need_high(self.store, x, least - 1)
        elif fact.kind == BELOW:
            need_low(self.store, x, 1 - fact.low)
            need_high(self.store, x, fact.low - 1)
        elif fact.high >= 0 and low_then(self.store, x) > fact.high:
            need_low(self.store, x, fact.high + 1)
        elif fact.high >= 0:
            need_high(self.store, x, -fact.high - 1)
