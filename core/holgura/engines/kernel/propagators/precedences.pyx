"""All constraints "literal -> x + gap <= y", as one graph that is walked from what changed.

Round a cycle whose gaps add up to more than 0, the bounds would creep for as long as the domains
last. So each variable remembers the arc that last raised it, and now and then those arcs are
followed back in search of such a cycle.
"""

cimport cython
from cpython cimport array
from libc.stdint cimport int64_t

import array

from holgura.base.portable cimport wide_t
from holgura.engines.kernel.agenda cimport AT_ONCE
from holgura.engines.kernel.facts cimport Fact
from holgura.engines.kernel.propagator cimport SETTLED, Outcome, Propagator
from holgura.engines.kernel.reasons cimport (
    close_reason,
    high_then,
    low_then,
    need_high,
    need_low,
    need_true,
    open_reason,
)
from holgura.engines.kernel.store cimport ON_HIGH, ON_LOW, Domain, Store

cdef enum:
    # What an arc concluded. A detail is RULES times the arc's place, plus one of these.
    UNUSABLE = 0
    RAISED = 1
    LOWERED = 2
    RULES = 4


cdef struct Arc:
    int64_t gap
    int x
    int y
    int literal


@cython.final
cdef class Precedences(Propagator):
    # Tag 2 * v + 1 stands for the upper bound of v falling, and 2 * v for its lower bound rising.
    # Its task revises arcs[starts[tag]:starts[tag + 1]]: those that this can make tighter.
    cdef Arc* arcs
    cdef int* starts
    cdef Arc* culprit
    cdef Arc** raised_by
    cdef int64_t raises, longest_path

    def __init__(self, Store store, arcs):
        """Each arc is x, gap, y and literal: as tuples, or all in one array of type q."""
        if not isinstance(arcs, array.array):
            arcs = array.array("q", [number for each in arcs for number in each])
        if arcs.typecode != "q":
            raise TypeError("arcs come in an array of type q")
        cdef int64_t* given = <int64_t*>(<array.array>arcs).data.as_voidptr
        cdef int at, side, tag, count = len(arcs) // 4, tags = 2 * store.count
        cdef int waking[3]
        cdef Arc arc
        self.arcs = <Arc*>store.allocate(3 * count, sizeof(Arc))
        self.starts = <int*>store.allocate(tags + 2, sizeof(int))
        self.raised_by = <Arc**>store.allocate(store.count, sizeof(Arc*))
        for at in range(count):
            for side in range(self.tags_of(arc_from(given + 4 * at), waking)):
                self.starts[waking[side] + 2] += 1
        for tag in range(tags):
            if self.starts[tag + 2]:
                at = self.add_task(AT_ONCE, tag, self.starts[tag + 2])
                store.watch(tag >> 1, ON_HIGH if tag & 1 else ON_LOW, at)
            self.starts[tag + 2] += self.starts[tag + 1]
        for at in range(count):
            arc = arc_from(given + 4 * at)
            for side in range(self.tags_of(arc, waking)):
                self.arcs[self.starts[waking[side] + 1]] = arc
                self.starts[waking[side] + 1] += 1
            if self.raised_by[arc.y] == NULL:
                self.raised_by[arc.y] = &self.arcs[self.starts[waking[0] + 1] - 1]
                self.longest_path += 1

    cdef inline int tags_of(self, Arc arc, int* tags) noexcept nogil:
        # A literal's own number is the tag for its becoming true.
        tags[0], tags[1], tags[2] = 2 * arc.x, 2 * arc.y + 1, arc.literal
        return 2 if self.store.fixed(arc.literal >> 1) else 3

    cdef Outcome propagate(self, int tag) noexcept nogil:
        cdef Domain* domains = self.store.domains
        cdef Arc* arc
        cdef wide_t earliest
        cdef int at
        for at in range(self.starts[tag], self.starts[tag + 1]):
            arc = &self.arcs[at]
            if self.store.is_false(arc.literal):
                continue
            earliest = <wide_t>domains[arc.x].low + arc.gap
            if earliest > domains[arc.y].high:
                self.store.log.detail = RULES * at + UNUSABLE
                self.store.make_true(arc.literal ^ 1)
            elif self.store.is_true(arc.literal):
                self.store.log.detail = RULES * at + LOWERED
                self.store.set_high(arc.x, <wide_t>domains[arc.y].high - arc.gap)
                if earliest > domains[arc.y].low:
                    self.store.log.detail = RULES * at + RAISED
                    self.store.set_low(arc.y, earliest)
                    self.raised_by[arc.y] = arc
                    self.raises += 1
                    if self.raises > 2 * self.longest_path:
                        self.fail_on_cycle(arc.y)
            if self.store.failed:
                self.culprit = arc
                break
        return SETTLED

    cdef void fail_on_cycle(self, int start) noexcept nogil:
        # The remembered arcs may be out of date, so a cycle counts only once it has been checked.
        cdef Arc* arc
        cdef wide_t total = 0
        cdef int64_t _
        self.raises = 0
        for _ in range(self.longest_path + 1):
            arc = self.raised_by[start]
            if arc == NULL or not self.store.is_true(arc.literal):
                return
            start = arc.x
        arc = self.raised_by[start]
        total = arc.gap
        while arc.x != start:
            arc = self.raised_by[arc.x]
            total += arc.gap
        if total <= 0:
            return
        if self.store.explains:
            open_reason(self.store)
            arc = self.raised_by[start]
            need_true(self.store, arc.literal)
            while arc.x != start:
                arc = self.raised_by[arc.x]
                need_true(self.store, arc.literal)
            close_reason(self.store)
        self.store.fail()

    cdef void blame(self, int tag) noexcept nogil:
        self.store.blame(self.culprit.x)
        self.store.blame(self.culprit.y)
        self.store.blame(self.culprit.literal >> 1)

    cdef void explain(self, int tag, int detail, const Fact* fact) noexcept nogil:
        cdef Arc* arc = &self.arcs[detail // RULES]
        cdef wide_t earliest, latest
        if detail % RULES == UNUSABLE:
            # What there is to spare weakens the bound that moved last.
            earliest, latest = low_then(self.store, arc.x), high_then(self.store, arc.y)
            if tag == 2 * arc.x:
                earliest = latest + 1 - arc.gap
            need_low(self.store, arc.x, earliest)
            need_high(self.store, arc.y, earliest + arc.gap - 1)
            return
        need_true(self.store, arc.literal)
        if detail % RULES == RAISED:
            need_low(self.store, arc.x, <wide_t>fact.high + 1 - arc.gap)
        else:
            need_high(self.store, arc.y, <wide_t>fact.low - 1 + arc.gap)


cdef inline Arc arc_from(const int64_t* numbers) noexcept nogil:
    return Arc(numbers[1], numbers[0], numbers[2], numbers[3])
