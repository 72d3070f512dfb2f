"""The weighted combination: the loss is at least the sum of each weight times its violation."""

cimport cython
from libc.stdint cimport int64_t

from holgura.base.portable cimport wide_t
from holgura.engines.kernel.agenda cimport AT_ONCE, SOON, schedule
from holgura.engines.kernel.facts cimport Fact
from holgura.engines.kernel.propagator cimport SETTLED, Outcome, Propagator
from holgura.engines.kernel.propagators.sum_reasons cimport Inequality, explain_sum
from holgura.engines.kernel.store cimport ON_HIGH, ON_LOW, Store


@cython.final
cdef class TotalLoss(Propagator):
    # The terms are sorted by `reaches`, the most that each can ever add, largest first.
    cdef int64_t* weights
    cdef int64_t* reaches
    # Reversible: `total` is the sum for the lower bounds in `counted`.
    cdef int64_t* counted
    cdef int64_t total
    cdef int loss, filter_task

    def __init__(self, Store store, weights, violations, int loss):
        merged = {}
        for weight, x in zip(weights, violations):
            merged[x] = min(merged.get(x, 0) + weight, 2**62)
        terms = sorted([(min(merged[x] * store.high(x), 2**62), x) for x in merged], reverse=True)
        # The loss follows the others as one more term, which only explanations read.
        self.set_scope([*[term[1] for term in terms], loss])
        self.arity -= 1
        self.weights = store.value_array([*[merged[term[1]] for term in terms], -1])
        self.reaches = store.value_array([term[0] for term in terms])
        self.counted = <int64_t*>store.allocate(self.arity, sizeof(int64_t))
        self.loss = loss
        self.filter_task = self.add_task(SOON, -1, self.arity)
        store.watch(loss, ON_HIGH, self.filter_task)
        for at in range(self.arity):
            store.watch(self.scope[at], ON_LOW, self.add_task(AT_ONCE, at, 1))

    cdef Outcome propagate(self, int tag) noexcept nogil:
        if tag < 0:
            self.filter()
            return SETTLED
        cdef int64_t violation = self.store.low(self.scope[tag])
        cdef wide_t rise = violation - self.counted[tag]
        cdef wide_t total = self.total + self.weights[tag] * rise
        if total != self.total and self.store.set_low(self.loss, total):
            self.store.set_cell(&self.total, <int64_t>total)
            self.store.set_cell(&self.counted[tag], violation)
            schedule(&self.store.agenda, self.filter_task)
        return SETTLED

    cdef void filter(self) noexcept nogil:
        cdef int64_t slack = self.store.high(self.loss) - self.total
        cdef int at
        for at in range(self.arity):
            if self.reaches[at] <= slack:
                break
            if not self.store.fixed(self.scope[at]):
                self.store.log.detail = at
                self.store.set_high(self.scope[at], self.counted[at] + slack // self.weights[at])

    cdef void blame(self, int tag) noexcept nogil:
        if tag >= 0:
            self.store.blame(self.scope[tag])

    cdef void explain(self, int tag, int detail, const Fact* fact) noexcept nogil:
        cdef Inequality row = Inequality(self.weights, self.scope, self.arity + 1, 1, 0)
        explain_sum(self.store, row, detail if tag < 0 else self.arity, fact)
