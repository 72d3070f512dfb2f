"""Hard all-different with offsets, at bounds strength.

Items are placed in order of their upper bound, each on the lowest free value. A run of full
values that ends at the current upper bound is a Hall interval, which later items must clear.
The upper bounds follow by symmetry. All values must lie within 2^61 of zero.
"""

cimport cython
from libc.stdint cimport int64_t

from holgura.engines.kernel.agenda cimport LAST
from holgura.base.buffers cimport sort_by_key
from holgura.engines.kernel.propagator cimport (
    AGAIN,
    SETTLED,
    Outcome,
    Propagator,
    Thrift,
    reward,
    worth_running,
)
from holgura.engines.kernel.store cimport ON_BOUNDS, Store

# How many runs one failure is worth.
cdef double REWARD = 12


@cython.final
cdef class DistinctBounds(Propagator):
    cdef int64_t* offsets
    cdef Thrift thrift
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

    def __init__(self, Store store, variables, offsets, bint thrifty):
        self.set_scope(variables)
        self.offsets = store.value_array(offsets)
        self.thrift = Thrift(thrifty, 50)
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
        self.watch_scope(ON_BOUNDS, self.add_task(LAST, 0, 10 * items))

    cdef Outcome propagate(self, int duty) noexcept nogil:
        if not worth_running(&self.thrift):
            return SETTLED
        cdef int last = self.cut_line()
        if not (self.sweep(last, False) and self.sweep(last, True)):
            reward(&self.thrift, REWARD)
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
        if mirrored:
            return self.store.set_high(x, self.cuts[last - cut] - 1 - self.offsets[item])
        return self.store.set_low(x, self.cuts[cut] - self.offsets[item])


cdef inline int root(int* parents, int node) noexcept nogil:
    while parents[node] != node:
        parents[node] = parents[parents[node]]
        node = parents[node]
    return node
