"""Hard all-different with offsets, at bounds strength.

Items are placed in order of their upper bound, each on the lowest free value. A run of full
values that ends at the current upper bound is a Hall interval, which later items must clear.
The upper bounds follow by symmetry. All values must lie within 2^61 of zero.
"""

cimport cython
from libc.stdint cimport int64_t

from holgura.base.buffers cimport sort_by_key
from holgura.engines.kernel.agenda cimport LAST
from holgura.engines.kernel.facts cimport Fact
from holgura.engines.kernel.propagator cimport (
    AGAIN,
    DONE,
    SETTLED,
    Outcome,
    Propagator,
    RunCredit,
    reward,
    worth_running,
)
from holgura.engines.kernel.reasons cimport (
    add_note,
    high_then,
    low_then,
    need_high,
    need_low,
    note_of,
)
from holgura.engines.kernel.store cimport ON_BOUNDS, Store

# How many runs one failure is worth.
cdef double REWARD = 12
# With more items, a rationed filter runs only at the root: each run may move every bound.
cdef int MOST_ITEMS_IN_SEARCH = 2000


@cython.final
cdef class DistinctBounds(Propagator):
    cdef int64_t* offsets
    cdef RunCredit credit
    # Item i covers lows[i] <= value < ends[i].
    cdef int64_t* lows
    cdef int64_t* ends
    cdef int* by_low
    cdef int* by_end
    # The distinct lows and ends cut the line into buckets; bucket b starts at cuts[b].
    cdef int64_t* cuts
    cdef int* low_cut
    cdef int* end_cut
    cdef int64_t* room
    # Two union-find forests: the next bucket with room, and the next outside a Hall interval.
    cdef int* next_free
    cdef int* past_hall
    # For a bucket with room, the first of the full buckets just before it.
    cdef int* run_start
    # While explaining, the items that end in time, by their negated start.
    cdef int* candidates

    def __init__(self, Store store, variables, offsets, bint rationed):
        self.set_scope(variables)
        self.offsets = store.value_array(offsets)
        self.credit = RunCredit(rationed, 50)
        cdef int items = self.arity, buckets = 2 * items + 1
        self.lows, self.ends = store.value_array(offsets), store.value_array(offsets)
        self.by_low = store.variable_array(range(items))
        self.by_end = store.variable_array(range(items))
        self.low_cut = store.variable_array(range(items))
        self.end_cut = store.variable_array(range(items))
        self.cuts, self.room = store.value_array(range(buckets)), store.value_array(range(buckets))
        self.next_free = store.variable_array(range(buckets))
        self.past_hall = store.variable_array(range(buckets))
        self.run_start = store.variable_array(range(buckets))
        self.candidates = store.variable_array(range(items))
        self.watch_scope(ON_BOUNDS, self.add_task(LAST, 0, 10 * items))

    cdef Outcome propagate(self, int tag) noexcept nogil:
        if self.credit.rationed and self.arity > MOST_ITEMS_IN_SEARCH and self.store.depth > 1:
            return DONE
        if not worth_running(&self.credit):
            return SETTLED
        cdef int last = self.cut_line()
        if not (self.sweep(last, False) and self.sweep(last, True)):
            reward(&self.credit, REWARD)
        return AGAIN

    cdef int cut_line(self) noexcept nogil:
        # Returns the index of the last cut.
        cdef int at, item, lows = 0, ends = 0, last = -1
        cdef int64_t place
        cdef bint is_low
        for at in range(self.arity):
            self.lows[at] = self.store.low(self.scope[at]) + self.offsets[at]
            self.ends[at] = self.store.high(self.scope[at]) + self.offsets[at] + 1
        sort_by_key(self.by_low, self.lows, self.arity)
        sort_by_key(self.by_end, self.ends, self.arity)
        while ends < self.arity:
            is_low = lows < self.arity and (
                self.lows[self.by_low[lows]] < self.ends[self.by_end[ends]]
            )
            item = self.by_low[lows] if is_low else self.by_end[ends]
            place = self.lows[item] if is_low else self.ends[item]
            if last < 0 or place != self.cuts[last]:
                last += 1
                self.cuts[last] = place
            if is_low:
                self.low_cut[item] = last
                lows += 1
            else:
                self.end_cut[item] = last
                ends += 1
        return last

    cdef bint sweep(self, int last, bint mirrored) noexcept nogil:
        cdef int at, item, first, end, bucket, clear
        for at in range(last + 1):
            self.next_free[at] = self.past_hall[at] = self.run_start[at] = at
        for at in range(last):
            self.room[last - 1 - at if mirrored else at] = self.cuts[at + 1] - self.cuts[at]
        for at in range(self.arity):
            item = self.by_low[self.arity - 1 - at] if mirrored else self.by_end[at]
            first = last - self.end_cut[item] if mirrored else self.low_cut[item]
            end = last - self.low_cut[item] if mirrored else self.end_cut[item]
            bucket = root(self.next_free, first)
            if bucket >= end:
                add_note(self.store, self.last_value(last, end, mirrored), mirrored, -1)
                return self.store.fail()
            clear = root(self.past_hall, first)
            if clear != first and not self.push_past(item, last, clear, mirrored):
                return False
            self.room[bucket] -= 1
            if self.room[bucket] == 0:
                self.next_free[bucket] = bucket + 1
                first = self.run_start[bucket]
                bucket = root(self.next_free, bucket)
                self.run_start[bucket] = first
                if bucket == end:
                    while first < end:
                        first = root(self.past_hall, first)
                        if first < end:
                            self.past_hall[first] = end
                            first += 1
        return True

    cdef inline bint push_past(self, int item, int last, int cut, bint mirrored) noexcept nogil:
        cdef int x = self.scope[item]
        add_note(self.store, self.last_value(last, cut, mirrored), mirrored, item)
        if mirrored:
            return self.store.set_high(x, self.cuts[last - cut] - 1 - self.offsets[item])
        return self.store.set_low(x, self.cuts[cut] - self.offsets[item])

    cdef inline int64_t last_value(self, int last, int cut, bint mirrored) noexcept nogil:
        # The value just before a cut. In the mirror, values are negated.
        return -self.cuts[last - cut] if mirrored else self.cuts[cut] - 1

    cdef void explain(self, int tag, int detail, const Fact* fact) noexcept nogil:
        # Looks for the shortest interval that ends as noted and that other items fill.
        cdef Fact note = note_of(self.store, detail)
        cdef int at, item, count = 0, used = 0, subject = note.variable
        cdef bint mirrored = note.high
        cdef int64_t start = 0, end = note.low, latest_start = end
        for item in range(self.arity):
            self.lows[item] = self.end_then(item, not mirrored)
            if item == subject:
                latest_start = -self.lows[item]
            elif self.end_then(item, mirrored) <= end:
                self.candidates[count] = item
                count += 1
        sort_by_key(self.candidates, self.lows, count)
        while used < count:
            start = min(-self.lows[self.candidates[used]], latest_start)
            used += 1
            if used > end - start + (subject < 0):
                break
        for at in range(used):
            self.need_end(self.candidates[at], end, mirrored)
            self.need_end(self.candidates[at], -start, not mirrored)
        if subject >= 0:
            self.need_end(subject, -start, not mirrored)

    cdef inline int64_t end_then(self, int item, bint mirrored) noexcept nogil:
        if mirrored:
            return -low_then(self.store, self.scope[item]) - self.offsets[item]
        return high_then(self.store, self.scope[item]) + self.offsets[item]

    cdef inline void need_end(self, int item, int64_t end, bint mirrored) noexcept nogil:
        if mirrored:
            need_low(self.store, self.scope[item], -end - self.offsets[item])
        else:
            need_high(self.store, self.scope[item], end - self.offsets[item])


cdef inline int root(int* parents, int node) noexcept nogil:
    while parents[node] != node:
        parents[node] = parents[parents[node]]
        node = parents[node]
    return node
