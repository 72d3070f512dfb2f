"""The bound that a solution must beat, when it has several criteria."""

cimport cython
from libc.stdint cimport int64_t

from holgura.base.portable cimport wide_t
from holgura.engines.kernel.agenda cimport AT_ONCE
from holgura.engines.kernel.facts cimport Fact
from holgura.engines.kernel.propagator cimport SETTLED, Outcome, Propagator
from holgura.engines.kernel.reasons cimport low_then, need_low
from holgura.engines.kernel.store cimport ON_LOW, Store


@cython.final
cdef class Cutoff(Propagator):
    def __init__(self, Store store, criteria):
        self.set_scope(criteria)
        self.bound = <int64_t*>store.allocate(self.arity, sizeof(int64_t))
        self.rerun_task = self.add_task(AT_ONCE, 0, self.arity)
        if self.arity > 1:
            self.watch_scope(ON_LOW, self.rerun_task)

    def demand_better_than(self, bound):
        for at in range(self.arity):
            self.bound[at] = bound[at]
        self.active = True

    cdef void demand_better_than_now(self) noexcept nogil:
        cdef int at
        for at in range(self.arity):
            self.bound[at] = self.store.low(self.scope[at])
        self.active = True

    cdef Outcome propagate(self, int tag) noexcept nogil:
        cdef int at
        for at in range(self.arity if self.active else 0):
            self.store.log.detail = at
            self.store.set_high(self.scope[at], <wide_t>self.bound[at] - (at == self.arity - 1))
            if self.store.low(self.scope[at]) < self.bound[at]:
                break
        return SETTLED

    cdef void blame(self, int tag) noexcept nogil:
        pass

    cdef void explain(self, int tag, int detail, const Fact* fact) noexcept nogil:
        # The bound may have fallen since, so the criteria before speak for themselves.
        cdef int at
        for at in range(detail):
            need_low(self.store, self.scope[at], low_then(self.store, self.scope[at]))
