"""Judges boxes by plain interval evaluation."""

cimport cython
from libc.string cimport memcpy, memset

from holgura.engines.intervals.arithmetic cimport Interval, entire, is_zero
from holgura.engines.intervals.graph cimport Graph, Indices, Workspace


@cython.final
cdef class BoxJudge(Workspace):
    def __init__(self, Graph graph):
        self.graph = graph
        self.target = -1
        self.limits = <Limit*>self.allocate(graph.criteria.count, sizeof(Limit))
        self.values, self.weights = self.intervals(graph.size), self.intervals(graph.size)
        self.slopes = self.intervals(graph.edges)
        self.unknowns = self.indices(range(graph.variables))
        self.concerns = self.indices(range(graph.tests.count + graph.criteria.count))
        self.equations = self.indices(range(graph.tests.count))

    cdef Verdict judge(self, const Interval* box, const char* granted) noexcept nogil:
        cdef Verdict verdict = EVERYWHERE
        cdef Interval value
        cdef int at
        memcpy(self.values, box, self.graph.leaves * sizeof(Interval))
        if not self.graph.evaluate(self.values, granted):
            return NOWHERE
        for at in range(self.graph.required.count):
            value = self.values[self.graph.required.items[at]]
            if value.high < 1:
                return NOWHERE
            if value.low < 1:
                verdict = UNDECIDED
        for at in range(self.graph.criteria.count):
            value = self.values[self.graph.criteria.items[at]]
            if value.low > self.limits[at].outer:
                return NOWHERE
            if value.high > self.limits[at].inner:
                verdict = UNDECIDED
        return verdict

    cdef Verdict examine(self, const Interval* contracted) noexcept nogil:
        cdef Verdict verdict = self.judge(contracted, NULL)
        cdef int at, node
        if verdict == NOWHERE:
            return verdict
        self.unknowns.count = self.concerns.count = self.equations.count = 0
        # An unbounded weight cannot cancel, so it reaches all that an open condition depends on.
        memset(self.weights, 0, self.graph.size * sizeof(Interval))
        for at in range(self.graph.required.count):
            self.weights[self.graph.required.items[at]] = entire()
        for at in range(self.graph.criteria.count):
            node = self.graph.criteria.items[at]
            if at == self.target or self.values[node].high > self.limits[at].inner:
                self.weights[node] = entire()
                append(&self.concerns, node)
        self.graph.differentiate(self.values, self.slopes)
        self.graph.spread(self.slopes, self.weights)
        for at in range(self.graph.variables):
            if is_open(self, at):
                append(&self.unknowns, at)
        for at in range(self.graph.tests.count):
            node = self.graph.tests.items[at]
            if is_open(self, node):
                append(&self.concerns, self.graph.operands[self.graph.nodes[node].first])
                if self.graph.nodes[node].equation and contracted[node].low > 0:
                    append(&self.equations, node)
        return verdict


cdef inline bint is_open(BoxJudge self, int node) noexcept nogil:
    return self.values[node].low < self.values[node].high and not is_zero(self.weights[node])


cdef inline void append(Indices* indices, int item) noexcept nogil:
    indices.items[indices.count] = item
    indices.count += 1
