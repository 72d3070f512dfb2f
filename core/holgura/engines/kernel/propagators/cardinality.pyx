"""How often each of some values occurs. The violation is the total shortage plus excess."""

cimport cython
from libc.stdint cimport int64_t

from holgura.base.portable cimport clamped, wide_t
from holgura.engines.kernel.facts cimport ABOVE, Fact
from holgura.engines.kernel.propagator cimport AGAIN, SETTLED, Measured, Outcome
from holgura.engines.kernel.reasons cimport (
    contained_then,
    fixed_then,
    high_then,
    low_then,
    need_equal,
    need_gone,
    need_high,
    need_low,
)
from holgura.engines.kernel.store cimport ON_ANY, Store

cdef enum:
    # A detail is RULES times the tally's place, plus one of these. 0 is for the violation.
    FULL = 1
    WANTED = 2
    FEW_POSSIBLE = 3
    MANY_SURE = 4
    RULES = 8


cdef struct Tally:
    int64_t value
    # The variables that hold the least and the greatest count allowed.
    int least
    int most
    int sure
    int possible
    wide_t violation


@cython.final
cdef class Cardinality(Measured):
    cdef int items, count
    cdef Tally* tallies

    def __init__(self, Store store, items, values, least, most, int violation):
        self.measure((*items, *least, *most), violation, ON_ANY, len(items) * len(values))
        self.items, self.count = len(items), len(values)
        self.tallies = <Tally*>store.allocate(self.count, sizeof(Tally))
        for at in range(self.count):
            self.tallies[at] = Tally(values[at], least[at], most[at], 0, 0, 0)
        for x in items:
            store.expect_holes(x)

    cdef inline wide_t shortage(self, const Tally* tally, int count) noexcept nogil:
        return max(<wide_t>self.store.low(tally.least) - count, 0)

    cdef inline wide_t excess(self, const Tally* tally, int count) noexcept nogil:
        return max(<wide_t>count - self.store.high(tally.most), 0)

    cdef Outcome propagate(self, int tag) noexcept nogil:
        cdef Tally* tally
        cdef int at, item, open = 0
        # Two bounds: value by value, and one that shares the open items among all shortages.
        cdef wide_t separate = 0, lacking = 0, surplus = 0
        for item in range(self.items):
            open += not self.store.fixed(self.scope[item])
        for at in range(self.count):
            tally = &self.tallies[at]
            tally.sure = tally.possible = 0
            for item in range(self.items):
                if self.store.contains(self.scope[item], tally.value):
                    tally.possible += 1
                    tally.sure += self.store.fixed(self.scope[item])
            tally.violation = self.shortage(tally, tally.possible) + self.excess(tally, tally.sure)
            separate += tally.violation
            lacking += self.shortage(tally, tally.sure)
            surplus += self.excess(tally, tally.sure)
        cdef wide_t shared = surplus + lacking - open
        if self.slack_after(clamped(max(separate, shared))) < 0:
            return SETTLED
        cdef int64_t tolerance = self.store.high(self.violation), changes = self.store.changes
        for at in range(self.count):
            # The tallies are stale once anything has changed.
            if self.store.changes == changes:
                self.filter(&self.tallies[at], tolerance - separate, shared == tolerance)
        return AGAIN

    cdef void filter(self, const Tally* tally, wide_t slack, bint all_needed) noexcept nogil:
        cdef bint full = slack == 0 and tally.sure >= self.store.high(tally.most)
        cdef bint wanted = slack == 0 and tally.possible <= self.store.low(tally.least)
        cdef int item, x, detail = RULES * (tally - self.tallies)
        full |= all_needed and self.shortage(tally, tally.sure) == 0
        self.store.log.detail = detail + (FULL if full else WANTED)
        for item in range(self.items if tally.sure < tally.possible and (full or wanted) else 0):
            x = self.scope[item]
            if not self.store.fixed(x) and self.store.contains(x, tally.value):
                if full:
                    self.store.remove(x, tally.value)
                else:
                    self.store.assign(x, tally.value)
        self.store.log.detail = detail + FEW_POSSIBLE
        self.store.set_high(tally.least, tally.possible + slack + tally.violation)
        self.store.log.detail = detail + MANY_SURE
        self.store.set_low(tally.most, tally.sure - slack - tally.violation)

    cdef void explain(self, int tag, int detail, const Fact* fact) noexcept nogil:
        cdef Tally* tally = &self.tallies[detail // RULES]
        cdef int at, rule = detail % RULES
        cdef bint done = False
        if rule == 0 and fact.kind == ABOVE and fact.high == 0:
            for at in range(self.count):
                done = done or self.over(&self.tallies[at], 1) or self.under(&self.tallies[at], 1)
        elif rule and high_then(self.store, self.violation) == 0:
            need_high(self.store, self.violation, 0)
            if rule == FULL:
                done = self.over(tally, 0)
            elif rule == WANTED:
                done = self.under(tally, 0)
            elif rule == FEW_POSSIBLE:
                done = self.need_without(tally.value, <wide_t>self.items - fact.low + 1)
            else:
                done = self.need_with(tally.value, <wide_t>fact.high + 1)
        if not done:
            Measured.explain(self, tag, detail, fact)

    cdef bint over(self, const Tally* tally, int by) noexcept nogil:
        cdef int64_t most = high_then(self.store, tally.most)
        if not self.need_with(tally.value, <wide_t>most + by):
            return False
        need_high(self.store, tally.most, most)
        return True

    cdef bint under(self, const Tally* tally, int by) noexcept nogil:
        cdef int64_t least = low_then(self.store, tally.least)
        if not self.need_without(tally.value, <wide_t>self.items - least + by):
            return False
        need_low(self.store, tally.least, least)
        return True

    cdef bint need_with(self, int64_t value, wide_t wanted) noexcept nogil:
        # Gives so many items that had the value. If there were fewer, it gives nothing.
        cdef int64_t start = self.store.log.fact_count
        cdef int at, x
        for at in range(self.items):
            x = self.scope[at]
            if wanted > 0 and self.store.low(x) == value and fixed_then(self.store, x):
                need_equal(self.store, x, value)
                wanted -= 1
        if wanted > 0:
            self.store.log.fact_count = start
        return wanted <= 0

    cdef bint need_without(self, int64_t value, wide_t wanted) noexcept nogil:
        cdef int64_t start = self.store.log.fact_count
        cdef int at
        for at in range(self.items):
            if wanted > 0 and not contained_then(self.store, self.scope[at], value):
                need_gone(self.store, self.scope[at], value, value)
                wanted -= 1
        if wanted > 0:
            self.store.log.fact_count = start
        return wanted <= 0
