"""A probabilistic constraint's loss is at least minus the logarithm of its level.

The level is 1 - weight * violation / scale, and is above 0 throughout the violation's domain.
"""

cimport cython
from libc.math cimport log
from libc.stdint cimport int64_t

from holgura.engines.kernel.agenda cimport AT_ONCE
from holgura.engines.kernel.facts cimport ABOVE, Fact
from holgura.engines.kernel.propagator cimport SETTLED, Outcome, Propagator
from holgura.engines.kernel.reasons cimport high_then, low_then, need_high, need_low
from holgura.engines.kernel.store cimport ON_HIGH, ON_LOW, Store


@cython.final
cdef class LogLoss(Propagator):
    cdef int64_t weight, scale
    cdef double unit
    cdef int violation, loss

    def __init__(self, Store store, int64_t weight, int64_t scale, unit, int violation, int loss):
        self.set_scope((violation,))
        self.weight, self.scale, self.unit = weight, scale, unit
        self.violation, self.loss = violation, loss
        cdef int task = self.add_task(AT_ONCE, 0, 16)
        store.watch(violation, ON_LOW, task)
        store.watch(loss, ON_HIGH, task)

    cdef inline int64_t loss_at(self, int64_t violation) noexcept nogil:
        cdef double level = (self.scale - self.weight * violation) / <double>self.scale
        return <int64_t>(-log(level) * self.unit)

    cdef Outcome propagate(self, int tag) noexcept nogil:
        cdef int64_t low = self.store.low(self.violation), high = self.store.high(self.violation)
        cdef int64_t tried = high
        if self.store.set_low(self.loss, self.loss_at(low)):
            while low < high:
                if self.loss_at(tried) <= self.store.high(self.loss):
                    low = tried
                else:
                    high = tried - 1
                tried = high - ((high - low) >> 1)
            self.store.set_high(self.violation, high)
        return SETTLED

    cdef void explain(self, int tag, int detail, const Fact* fact) noexcept nogil:
        if fact.kind == ABOVE:
            need_low(self.store, self.violation, low_then(self.store, self.violation))
        else:
            need_high(self.store, self.loss, high_then(self.store, self.loss))
