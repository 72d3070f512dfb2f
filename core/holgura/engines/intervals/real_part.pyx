"""Lets the real constraints prune the discrete search, by propagating the expression graph."""

cimport cython
from libc.math cimport INFINITY, ceil, fabs, floor
from libc.stdint cimport int64_t

from holgura.engines.intervals.arithmetic cimport UPWARD, Interval, set_rounding
from holgura.engines.intervals.graph cimport Graph
from holgura.engines.intervals.hc4 cimport Hc4
from holgura.engines.kernel.agenda cimport LAST
from holgura.engines.kernel.propagator cimport AGAIN, Outcome, Propagator
from holgura.engines.kernel.store cimport ON_BOUNDS, Store

# Doubles hold every whole number below this.
cdef double EXACT = 2.0**53


@cython.final
cdef class RealPart(Propagator):
    """The kernel's `variables` stand for the graph's leaves `inputs`.

    It only relaxes: the search over boxes has the last word on each discrete assignment.
    The caller may lower `ceilings`, one per criterion, and must then refresh the search.
    Each unit of the kernel's `loss` takes `loss_weight` off the first ceiling.
    """

    cdef Hc4 hc4
    cdef Interval* box
    cdef int* inputs
    cdef double[::1] ceilings
    cdef int loss
    cdef double loss_weight

    def __init__(
        self, Store store, Graph graph, box, inputs, variables, ceilings, loss, loss_weight
    ):
        cdef int at
        self.hc4 = Hc4(graph)
        self.box = self.hc4.intervals(graph.leaves)
        for at in range(graph.leaves):
            self.box[at].low, self.box[at].high = box[at]
        self.inputs = store.variable_array(inputs)
        self.ceilings, self.loss, self.loss_weight = ceilings, loss, loss_weight
        self.set_scope(variables)
        self.rerun_task = self.add_task(LAST, 0, 20 * graph.edges)
        self.watch_scope(ON_BOUNDS, self.rerun_task)
        if loss_weight:
            store.watch(loss, ON_BOUNDS, self.rerun_task)

    cdef Outcome propagate(self, int tag) noexcept nogil:
        cdef int at, x
        cdef Interval value
        for at in range(self.arity):
            x = self.scope[at]
            self.box[self.inputs[at]] = Interval(
                outward(self.store.low(x), -1), outward(self.store.high(x), 1)
            )
        cdef int mode = set_rounding(UPWARD)
        cdef bint possible = self.contract()
        set_rounding(mode)
        if not possible:
            self.store.fail()
            return AGAIN
        for at in range(self.arity):
            value = self.hc4.values[self.inputs[at]]
            if fabs(value.low) < EXACT:
                self.store.set_low(self.scope[at], <int64_t>ceil(value.low))
            if fabs(value.high) < EXACT:
                self.store.set_high(self.scope[at], <int64_t>floor(value.high))
        return AGAIN

    cdef bint contract(self) noexcept nogil:
        cdef int at
        cdef double ceiling
        if not self.hc4.load(self.box):
            return False
        for at in range(self.hc4.graph.criteria.count):
            ceiling = self.ceilings[at]
            if at == 0:
                ceiling += self.loss_weight * <double>-self.store.low(self.loss)
            if not self.hc4.impose(self.hc4.graph.criteria.items[at], Interval(-INFINITY, ceiling)):
                return False
        return self.hc4.propagate()


def contracted(Graph graph, box, double ceiling):
    cdef Hc4 hc4 = Hc4(graph)
    cdef Interval* start = hc4.intervals(graph.leaves)
    cdef int at
    for at in range(graph.leaves):
        start[at].low, start[at].high = box[at]
    cdef int mode = set_rounding(UPWARD)
    cdef bint possible = (
        hc4.load(start)
        and hc4.impose(graph.criteria.items[0], Interval(-INFINITY, ceiling))
        and hc4.propagate()
    )
    set_rounding(mode)
    if not possible:
        return None
    return [(hc4.values[at].low, hc4.values[at].high) for at in range(graph.leaves)]


cdef inline double outward(int64_t value, double direction) noexcept nogil:
    # Converting any 64-bit integer is off by at most 1024.
    return value if fabs(<double>value) < EXACT else value + 4096 * direction
