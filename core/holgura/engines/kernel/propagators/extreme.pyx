"""z = max(items), or with sign -1, z = min(items)."""

cimport cython
from libc.stdint cimport int64_t

from holgura.engines.kernel.agenda cimport SOON
from holgura.base.portable cimport NO_VALUE
from holgura.engines.kernel.propagator cimport AGAIN, Outcome, Propagator
from holgura.engines.kernel.store cimport ON_BOUNDS, Store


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

    cdef Outcome propagate(self, int duty) noexcept nogil:
        cdef int at, x, z = self.scope[self.arity - 1], able = 0, last_able = -1
        cdef int64_t least = NO_VALUE, most = NO_VALUE
        for at in range(self.arity - 1):
            least = max(least, self.least(self.scope[at]))
            most = max(most, self.most(self.scope[at]))
        self.confine(z, least, most)
        least, most = self.least(z), self.most(z)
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
