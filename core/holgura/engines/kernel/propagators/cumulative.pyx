"""Tasks that share a capacity. The violation is the load above it, summed over time.

Time-tabling: the parts that tasks must cover make a profile, and a task may overlap a full
stretch of it only for as long as the tolerance allows. Durations and demands are not negative,
and all ends and the total demand fit in 62 bits.
"""

cimport cython
from libc.stdint cimport int64_t

from holgura.base.buffers cimport sort_by_key
from holgura.base.portable cimport clamped, wide_t
from holgura.engines.kernel.propagator cimport AGAIN, SETTLED, Measured, Outcome
from holgura.engines.kernel.store cimport ON_BOUNDS, Store


cdef struct Stretch:
    int64_t start
    int64_t end
    int64_t load


@cython.final
cdef class Cumulative(Measured):
    cdef int tasks, stretch_count, capacity
    # Task t must cover times[2t] <= time < times[2t + 1], with this duration and demand at least.
    cdef int64_t* times
    cdef int64_t* durations
    cdef int64_t* demands
    cdef int* order
    cdef Stretch* profile

    def __init__(self, Store store, starts, durations, demands, int capacity, int violation):
        self.measure(
            (*starts, *durations, *demands, capacity), violation, ON_BOUNDS, len(starts) ** 2
        )
        self.tasks, self.capacity = len(starts), capacity
        self.times = store.value_array(range(2 * self.tasks))
        self.durations = store.value_array(range(self.tasks))
        self.demands = store.value_array(range(self.tasks))
        self.order = store.variable_array(range(2 * self.tasks))
        self.profile = <Stretch*>store.allocate(2 * self.tasks, sizeof(Stretch))

    cdef Outcome propagate(self, int duty) noexcept nogil:
        cdef int at
        cdef int64_t limit = self.store.high(self.capacity), peak = 0
        cdef wide_t excess = 0
        cdef Stretch* stretch
        self.build_profile()
        for at in range(self.stretch_count):
            stretch = &self.profile[at]
            excess += <wide_t>max(stretch.load - limit, 0) * (stretch.end - stretch.start)
            peak = max(peak, stretch.load)
        cdef int64_t slack = self.slack_after(clamped(excess))
        if slack < 0:
            return SETTLED
        self.store.set_low(self.capacity, peak - self.store.high(self.violation))
        for at in range(self.tasks):
            if self.durations[at] and self.demands[at]:
                self.push(at, limit, slack, True)
                self.push(at, limit, slack, False)
                if slack == 0 and self.demands[at] > limit and excess == 0:
                    self.store.fail()
        return AGAIN

    cdef void build_profile(self) noexcept nogil:
        cdef int at, event, start
        cdef int64_t load = 0, later
        for at in range(self.tasks):
            start = self.scope[at]
            self.durations[at] = self.store.low(self.scope[self.tasks + at])
            self.demands[at] = self.store.low(self.scope[2 * self.tasks + at])
            self.times[2 * at] = self.store.high(start)
            self.times[2 * at + 1] = max(
                self.store.high(start), self.store.low(start) + self.durations[at]
            )
        sort_by_key(self.order, self.times, 2 * self.tasks)
        self.stretch_count = 0
        for at in range(2 * self.tasks - 1):
            event, later = self.order[at], self.times[self.order[at + 1]]
            load += -self.demands[event >> 1] if event & 1 else self.demands[event >> 1]
            if load > 0 and later > self.times[event]:
                self.profile[self.stretch_count] = Stretch(self.times[event], later, load)
                self.stretch_count += 1

    cdef void push(self, int task, int64_t limit, int64_t slack, bint later) noexcept nogil:
        cdef int at, x = self.scope[task]
        cdef int64_t duration = self.durations[task], demand = self.demands[task]
        cdef int64_t start, added, allowed
        cdef Stretch* stretch
        for at in range(self.stretch_count):
            stretch = &self.profile[at if later else self.stretch_count - 1 - at]
            added = min(demand, stretch.load + demand - limit)
            if added <= 0 or self.times[2 * task] <= stretch.start < self.times[2 * task + 1]:
                continue
            allowed = slack // added
            start = self.store.low(x) if later else self.store.high(x)
            if min(start + duration, stretch.end) - max(start, stretch.start) <= allowed:
                continue
            if later:
                self.store.set_low(x, stretch.end - allowed)
            else:
                self.store.set_high(x, stretch.start + allowed - duration)
