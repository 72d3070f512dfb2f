"""z = max(items), or with sign -1, z = min(items)."""

cimport cython
from libc.stdint cimport int64_t

from holgura.base.portable cimport NO_VALUE, wide_t
from holgura.engines.kernel.agenda cimport SOON
from holgura.engines.kernel.facts cimport ABOVE, Fact
from holgura.engines.kernel.propagator cimport AGAIN, Outcome, Propagator
from holgura.engines.kernel.reasons cimport high_then, low_then, need_gone, need_high, need_low
from holgura.engines.kernel.store cimport ON_BOUNDS, Store

cdef enum:
    # The details: which variable changed.
    OF_RESULT = 0
    OF_ITEM = 1


@cython.final
cdef class Extreme(Propagator):
    cdef int sign

    def __init__(self, Store store, int sign, items, int z):
        self.set_scope((*items, z))
        self.sign = sign
        self.watch_scope(ON_BOUNDS, self.add_task(SOON, 0, self.arity))

    cdef inline int64_t least(self, int x) noexcept nogil:
        return self.store.low(x) if self.sign > 0 else -self.store.high(x)

    cdef inline int64_t most(self, int x) noexcept nogil:
        return self.store.high(x) if self.sign > 0 else -self.store.low(x)

    cdef inline void confine(self, int x, int64_t least, int64_t most) noexcept nogil:
        if self.sign > 0:
            self.store.narrow(x, least, most)
        else:
            self.store.narrow(x, -most, -least)

    cdef Outcome propagate(self, int tag) noexcept nogil:
        cdef int at, x, z = self.scope[self.arity - 1], able = 0, last_able = -1
        cdef int64_t least = NO_VALUE, most = NO_VALUE
        for at in range(self.arity - 1):
            least = max(least, self.least(self.scope[at]))
            most = max(most, self.most(self.scope[at]))
        self.confine(z, least, most)
        least, most = self.least(z), self.most(z)
        self.store.log.detail = OF_ITEM
        for at in range(self.arity - 1):
            x = self.scope[at]
            if self.most(x) > most:
                self.confine(x, self.least(x), most)
            if self.most(x) >= least:
                able += 1
                last_able = x
        if able == 1:
            self.confine(last_able, least, most)
        return AGAIN

    cdef void explain(self, int tag, int detail, const Fact* fact) noexcept nogil:
        cdef int at, x, z = self.scope[self.arity - 1], chosen = -1
        cdef bint raised = (fact.kind == ABOVE) == (self.sign > 0)
        cdef wide_t least = <wide_t>fact.high + 1 if self.sign > 0 else 1 - <wide_t>fact.low
        if not raised and detail == OF_ITEM:
            need_gone(self.store, z, fact.low, fact.high)
        elif not raised:
            for at in range(self.arity - 1):
                need_gone(self.store, self.scope[at], fact.low, fact.high)
        elif detail == OF_RESULT:
            for at in range(self.arity - 1):
                if self.end_then(self.scope[at], self.sign < 0) >= least:
                    chosen = self.scope[at]
            need_gone(self.store, chosen, fact.low, fact.high)
        else:
            # No other item reaches the result.
            for at in range(self.arity - 1):
                x = self.scope[at]
                if x != fact.variable:
                    least = max(least, <wide_t>self.end_then(x, self.sign > 0) + 1)
            self.need_end(z, least, self.sign < 0)
            for at in range(self.arity - 1):
                if self.scope[at] != fact.variable:
                    self.need_end(self.scope[at], least - 1, self.sign > 0)

    cdef inline int64_t end_then(self, int x, bint upper) noexcept nogil:
        return self.sign * (high_then(self.store, x) if upper else low_then(self.store, x))

    cdef inline void need_end(self, int x, wide_t end, bint upper) noexcept nogil:
        if upper:
            need_high(self.store, x, self.sign * end)
        else:
            need_low(self.store, x, self.sign * end)
