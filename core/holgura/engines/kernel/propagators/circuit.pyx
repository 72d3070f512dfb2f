"""Successors that form one circuit. The violation is the fewest successors to change.

Of the fixed arcs, one into each node can stay, and a short cycle that nothing else enters must
lose one more. With no tolerance, the possible arcs must also connect every node both ways.
"""

cimport cython
from libc.stdint cimport int64_t

from holgura.engines.kernel.facts cimport ABOVE, Fact
from holgura.engines.kernel.propagator cimport (
    AGAIN,
    SETTLED,
    Measured,
    Outcome,
    RunCredit,
    reward,
    worth_running,
)
from holgura.engines.kernel.reasons cimport (
    close_reason,
    fixed_then,
    high_then,
    need_equal,
    need_gone,
    need_high,
    open_reason,
)
from holgura.engines.kernel.store cimport ON_ANY, Store

# How many checks of the connections one failure is worth.
cdef double REWARD = 20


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
    cdef int reached
    cdef RunCredit credit
    # The codes in ascending order, and the node that each stands for.
    cdef int64_t* codes
    cdef int* nodes

    def __init__(self, Store store, successors, codes, int violation):
        self.measure(successors, violation, ON_ANY, 20 * len(codes))
        self.credit = RunCredit(True, 50)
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

    cdef Outcome propagate(self, int tag) noexcept nogil:
        cdef int node
        cdef int changes = self.read_fixed_arcs()
        if self.slack_after(changes + self.count_short_cycles()) != 0:
            return SETTLED
        for node in range(self.arity):
            if self.stops[node].entering == 0:
                self.forbid_closing(node)
        if self.store.high(self.violation) == 0 and worth_running(&self.credit):
            if not self.all_connected(True):
                self.fail_at_cut(True)
            elif not self.all_connected(False):
                self.fail_at_cut(False)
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
            self.store.log.detail = 1 + start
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
        self.reached = reached
        return reached >= self.arity

    cdef void fail_at_cut(self, bint forward) noexcept nogil:
        # No arc leads out of the nodes that were reached, or into them.
        cdef int inside, outside, source, target
        reward(&self.credit, REWARD)
        if self.store.explains:
            open_reason(self.store)
            need_high(self.store, self.violation, 0)
            for inside in range(self.reached):
                for outside in range(self.reached, self.arity):
                    source = self.scope[self.pending[inside if forward else outside]]
                    target = self.pending[outside if forward else inside]
                    need_gone(self.store, source, self.stops[target].code, self.stops[target].code)
            close_reason(self.store)
        self.store.fail()

    cdef void explain(self, int tag, int detail, const Fact* fact) noexcept nogil:
        cdef int node, x, length
        if detail and high_then(self.store, self.violation) == 0:
            # The path from the start ends at the node whose successor is in question.
            need_high(self.store, self.violation, 0)
            node = detail - 1
            while fixed_then(self.store, self.scope[node]):
                x = self.scope[node]
                if x == fact.variable:
                    break
                need_equal(self.store, x, self.store.low(x))
                node = self.node_of(self.store.low(x))
            return
        if not detail and fact.kind == ABOVE and fact.high == 0:
            node = self.on_shortest_cycle(&length)
            while node >= 0 and length:
                x = self.scope[node]
                need_equal(self.store, x, self.store.low(x))
                node, length = self.node_of(self.store.low(x)), length - 1
            if node >= 0:
                return
        Measured.explain(self, tag, detail, fact)

    cdef int on_shortest_cycle(self, int* shortest) noexcept nogil:
        # A node on a cycle that leaves some out, or -1. `pending` holds the step of each visit.
        cdef int first, node, began, step = 0, found = -1
        shortest[0] = self.arity
        for node in range(self.arity):
            self.pending[node] = -1
        for first in range(self.arity):
            node, began = first, step
            while node >= 0 and self.pending[node] < 0 and fixed_then(self.store, self.scope[node]):
                self.pending[node] = step
                step += 1
                node = self.node_of(self.store.low(self.scope[node]))
            if node >= 0 and self.pending[node] >= began:
                if step - self.pending[node] < shortest[0]:
                    shortest[0], found = step - self.pending[node], node
        return found
