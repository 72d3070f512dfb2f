"""The fuzzy combination: the loss is at least every weight times its violation.

Read the other way, the loss's upper bound gives each soft constraint its tolerance.
"""

cimport cython
from libc.stdint cimport int64_t

from holgura.base.portable cimport wide_t
from holgura.engines.kernel.agenda cimport AT_ONCE
from holgura.engines.kernel.facts cimport Fact
from holgura.engines.kernel.propagator cimport SETTLED, Outcome, Propagator
from holgura.engines.kernel.reasons cimport need_high, need_low
from holgura.engines.kernel.store cimport ON_HIGH, ON_LOW, Store


@cython.final
cdef class WorstLoss(Propagator):
    cdef int64_t* weights
    cdef int loss

    def __init__(self, Store store, weights, violations, int loss):
        self.set_scope(violations)
        self.weights = store.value_array(weights)
        self.loss = loss
        store.watch(loss, ON_HIGH, self.add_task(AT_ONCE, -1, self.arity))
        for at, violation in enumerate(violations):
            store.watch(violation, ON_LOW, self.add_task(AT_ONCE, at, 1))

    cdef Outcome propagate(self, int tag) noexcept nogil:
        cdef int at
        if tag >= 0:
            self.store.set_low(
                self.loss, <wide_t>self.weights[tag] * self.store.low(self.scope[tag])
            )
        else:
            for at in range(self.arity):
                self.store.log.detail = at
                self.store.set_high(self.scope[at], self.store.high(self.loss) // self.weights[at])
        return SETTLED

    cdef void blame(self, int tag) noexcept nogil:
        if tag >= 0:
            self.store.blame(self.scope[tag])

    cdef void explain(self, int tag, int detail, const Fact* fact) noexcept nogil:
        if tag >= 0:
            need_low(self.store, self.scope[tag], fact.high // self.weights[tag] + 1)
        else:
            need_high(self.store, self.loss, <wide_t>fact.low * self.weights[detail] - 1)
