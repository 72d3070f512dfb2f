"""The constraints' losses, worst first, must come lexicographically below those of a solution."""

cimport cython
from libc.stdint cimport int64_t

from holgura.base.buffers cimport sort_by_key
from holgura.base.portable cimport clamped, wide_t
from holgura.engines.kernel.agenda cimport SOON
from holgura.engines.kernel.facts cimport Fact
from holgura.engines.kernel.propagator cimport SETTLED, Outcome, Propagator
from holgura.engines.kernel.reasons cimport low_then, need_low
from holgura.engines.kernel.store cimport ON_LOW, Store


@cython.final
cdef class Leximin(Propagator):
    cdef int64_t* weights
    cdef int64_t* bound
    cdef int64_t* negated_losses
    cdef int* order
    cdef bint active, strict

    def __init__(self, Store store, weights, violations):
        self.set_scope(violations)
        self.weights = store.value_array(weights)
        self.bound, self.negated_losses = store.value_array(weights), store.value_array(weights)
        self.order = store.variable_array(range(self.arity))
        self.rerun_task = self.add_task(SOON, 0, 4 * self.arity)
        self.watch_scope(ON_LOW, self.rerun_task)

    def demand(self, losses, bint strict):
        worst_first = sorted(losses, reverse=True) + [0] * self.arity
        for at in range(self.arity):
            self.bound[at] = worst_first[at]
        self.active, self.strict = True, strict

    cdef Outcome propagate(self, int tag) noexcept nogil:
        if not self.active:
            return SETTLED
        cdef int at, item, tied = 0
        cdef int64_t* negated = self.negated_losses
        for at in range(self.arity):
            negated[at] = -clamped(<wide_t>self.weights[at] * self.store.low(self.scope[at]))
        sort_by_key(self.order, negated, self.arity)
        while tied < self.arity and -negated[self.order[tied]] == self.bound[tied]:
            tied += 1
        if self.strict if tied == self.arity else -negated[self.order[tied]] > self.bound[tied]:
            self.store.fail()
            return SETTLED
        # Those that tie cannot grow at all, and the rest not past the first that does not.
        for at in range(self.arity):
            item = self.order[at]
            self.store.set_high(self.scope[item], self.bound[min(at, tied)] // self.weights[item])
        return SETTLED

    cdef void blame(self, int tag) noexcept nogil:
        cdef int at
        for at in range(self.arity):
            if self.store.low(self.scope[at]):
                self.store.blame(self.scope[at])

    cdef void explain(self, int tag, int detail, const Fact* fact) noexcept nogil:
        cdef int at
        for at in range(self.arity):
            need_low(self.store, self.scope[at], low_then(self.store, self.scope[at]))
