"""Successors that form one circuit. The violation is the fewest successors to change.

Of the fixed arcs, one into each node can stay, and a short cycle that nothing else enters must
lose one more. With no tolerance, the possible arcs must also connect every node both ways.
"""

cimport cython
from libc.stdint cimport int64_t

from holgura.engines.kernel.propagator cimport AGAIN, SETTLED, Measured, Outcome
from holgura.engines.kernel.store cimport ON_ANY, Store


cdef struct Stop:
    int64_t code
    # The fixed successor, or -1; and how many fixed arcs enter.
    int next
    int entering
    bint seen


@cython.final
cdef class Circuit(Measured):
    cdef Stop* stops
    cdef int* pending
    # The codes in ascending order, and the node that each stands for.
    cdef int64_t* codes
    cdef int* nodes

    def __init__(self, Store store, successors, codes, int violation):
        self.measure(successors, violation, ON_ANY, len(codes) ** 2)
        self.stops = <Stop*>store.allocate(self.arity, sizeof(Stop))
        self.pending = <int*>store.allocate(self.arity, sizeof(int))
        self.codes = store.value_array(sorted(codes))
        self.nodes = store.variable_array(sorted(range(self.arity), key=codes.__getitem__))
        for node in range(self.arity):
            self.stops[node].code = codes[node]
            store.expect_holes(self.scope[node])

    cdef int node_of(self, int64_t code) noexcept nogil:
        cdef int first = 0, last = self.arity - 1, middle
        while first < last:
            middle = (first + last) >> 1
            if self.codes[middle] < code:
                first = middle + 1
            else:
                last = middle
        return self.nodes[first] if self.codes[first] == code else -1

    cdef Outcome propagate(self, int duty) noexcept nogil:
        cdef int node
        cdef int changes = self.read_fixed_arcs()
        if self.slack_after(changes + self.count_short_cycles()) != 0:
            return SETTLED
        for node in range(self.arity):
            if self.stops[node].entering == 0:
                self.forbid_closing(node)
        if self.store.high(self.violation) == 0:
            if not (self.all_connected(True) and self.all_connected(False)):
                self.store.fail()
        return AGAIN

    cdef int read_fixed_arcs(self) noexcept nogil:
        cdef int node, target, changes = 0
        for node in range(self.arity):
            self.stops[node] = Stop(self.stops[node].code, -1, 0, False)
        for node in range(self.arity):
            if self.store.fixed(self.scope[node]):
                target = self.stops[node].next = self.node_of(self.store.low(self.scope[node]))
                changes += target < 0 or self.stops[target].entering > 0
                if target >= 0:
                    self.stops[target].entering += 1
        return changes

    cdef int count_short_cycles(self) noexcept nogil:
        cdef int first, node, length, cycles = 0
        for first in range(self.arity):
            node, length = first, 0
            while node >= 0 and not self.stops[node].seen and self.stops[node].entering == 1:
                self.stops[node].seen = True
                node, length = self.stops[node].next, length + 1
            cycles += node == first and 0 < length < self.arity
        return cycles

    cdef void forbid_closing(self, int start) noexcept nogil:
        # Follows the fixed path from a node that nothing enters to its open end.
        cdef int node = start, length = 1
        while self.stops[node].next >= 0:
            node, length = self.stops[node].next, length + 1
            if self.stops[node].entering > 1:
                return
        if length < self.arity and not self.store.fixed(self.scope[node]):
            self.store.remove(self.scope[node], self.stops[start].code)

    cdef bint all_connected(self, bint forward) noexcept nogil:
        # `pending` holds the nodes reached so far, and then the rest.
        cdef int* pending = self.pending
        cdef int at, done = 0, reached = 1, source, target
        for at in range(self.arity):
            pending[at] = at
        while done < reached < self.arity:
            for at in range(reached, self.arity):
                source = pending[done if forward else at]
                target = pending[at if forward else done]
                if self.store.contains(self.scope[source], self.stops[target].code):
                    pending[at], pending[reached] = pending[reached], pending[at]
                    reached += 1
            done += 1
        return reached >= self.arity
