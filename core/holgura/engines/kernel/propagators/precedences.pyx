"""All constraints "literal -> x + gap <= y", as one graph that is walked from what changed."""

cimport cython
from libc.stdint cimport int64_t

from holgura.engines.kernel.agenda cimport AT_ONCE
from holgura.base.portable cimport wide_t
from holgura.engines.kernel.propagator cimport SETTLED, Outcome, Propagator
from holgura.engines.kernel.store cimport ON_HIGH, ON_LOW, Domain, Store


cdef struct Arc:
    int64_t gap
    int x
    int y
    int literal


@cython.final
cdef class Precedences(Propagator):
    # Duty d revises arcs[starts[d]:starts[d + 1]]: those that one event can make tighter.
    cdef Arc* arcs
    cdef int* starts
    cdef Arc* culprit

    def __init__(self, Store store, arcs):
        groups = {}
        for arc in arcs:
            x, _gap, y, literal = arc
            groups.setdefault((x, ON_LOW), []).append(arc)
            groups.setdefault((y, ON_HIGH), []).append(arc)
            if not store.fixed(literal >> 1):
                on_true = ON_HIGH if literal & 1 else ON_LOW
                groups.setdefault((literal >> 1, on_true), []).append(arc)
        self.arcs = <Arc*>store.allocate(3 * len(arcs), sizeof(Arc))
        self.starts = <int*>store.allocate(len(groups) + 1, sizeof(int))
        cdef int duty = 0, at = 0
        for (variable, event), group in groups.items():
            store.watch(variable, event, self.add_task(AT_ONCE, duty, len(group)))
            for x, gap, y, literal in group:
                self.arcs[at] = Arc(gap, x, y, literal)
                at += 1
            duty += 1
            self.starts[duty] = at

    cdef Outcome propagate(self, int duty) noexcept nogil:
        cdef Domain* domains = self.store.domains
        cdef Arc* arc
        cdef wide_t earliest
        cdef int at
        for at in range(self.starts[duty], self.starts[duty + 1]):
            arc = &self.arcs[at]
            if self.store.is_false(arc.literal):
                continue
            earliest = <wide_t>domains[arc.x].low + arc.gap
            if earliest > domains[arc.y].high:
                if not self.store.make_true(arc.literal ^ 1):
                    self.culprit = arc
                    break
            elif self.store.is_true(arc.literal):
                self.store.set_low(arc.y, earliest)
                self.store.set_high(arc.x, <wide_t>domains[arc.y].high - arc.gap)
        return SETTLED

    cdef void blame(self, int duty) noexcept nogil:
        self.store.blame(self.culprit.x)
        self.store.blame(self.culprit.y)
        self.store.blame(self.culprit.literal >> 1)
