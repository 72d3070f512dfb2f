"""Tasks that share a capacity. The violation is the load above it, summed over time.

Time-tabling: the parts that tasks must cover make a profile, and a task may overlap a full
stretch of it only for as long as the tolerance allows. Durations and demands are not negative,
and all ends and the total demand fit in 62 bits.
"""

cimport cython
from libc.stdint cimport int64_t

from holgura.base.buffers cimport sort_by_key
from holgura.base.portable cimport clamped, wide_t
from holgura.engines.kernel.facts cimport ABOVE, NOTHING, Fact
from holgura.engines.kernel.propagator cimport AGAIN, SETTLED, Measured, Outcome
from holgura.engines.kernel.reasons cimport (
    add_note,
    high_then,
    low_then,
    need_bounds,
    need_high,
    need_low,
    note_of,
)
from holgura.engines.kernel.store cimport ON_BOUNDS, Store

cdef enum:
    # What the load during some times led to. A note has those times, and RULES * task + rule.
    OVERLOAD = 0
    CAPACITY = 1
    LATER = 2
    EARLIER = 3
    DEMAND = 4
    RULES = 8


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
    # While explaining, the demand of each task that covers the times in question.
    cdef int64_t* covering

    def __init__(self, Store store, starts, durations, demands, int capacity, int violation):
        self.measure(
            (*starts, *durations, *demands, capacity), violation, ON_BOUNDS, 20 * len(starts)
        )
        self.tasks, self.capacity = len(starts), capacity
        self.times = store.value_array(range(2 * self.tasks))
        self.durations = store.value_array(range(self.tasks))
        self.demands = store.value_array(range(self.tasks))
        self.covering = store.value_array(range(self.tasks))
        self.order = store.variable_array(range(2 * self.tasks))
        self.profile = <Stretch*>store.allocate(2 * self.tasks, sizeof(Stretch))

    cdef Outcome propagate(self, int tag) noexcept nogil:
        cdef int at
        cdef int64_t limit = self.store.high(self.capacity), peak = 0, peak_time = 0
        cdef wide_t excess = 0
        cdef Stretch* stretch
        self.build_profile()
        for at in range(self.stretch_count):
            stretch = &self.profile[at]
            excess += <wide_t>max(stretch.load - limit, 0) * (stretch.end - stretch.start)
            if stretch.load > peak:
                peak, peak_time = stretch.load, stretch.start + ((stretch.end - stretch.start) >> 1)
        if excess:
            add_note(self.store, peak_time, peak_time, OVERLOAD)
        cdef int64_t slack = self.slack_after(clamped(excess))
        if slack < 0:
            return SETTLED
        if peak - self.store.high(self.violation) > self.store.low(self.capacity):
            add_note(self.store, peak_time, peak_time, CAPACITY)
            self.store.set_low(self.capacity, peak - self.store.high(self.violation))
        for at in range(self.tasks):
            if self.durations[at] and self.demands[at]:
                if peak + self.demands[at] > limit and not self.store.fixed(self.scope[at]):
                    self.push(at, limit, slack, True)
                    self.push(at, limit, slack, False)
                if slack == 0 and self.demands[at] > limit and excess == 0:
                    self.store.log.detail = 0
                    self.store.fail()
            if slack == excess == 0 and not self.store.fixed(self.scope[2 * self.tasks + at]):
                self.limit_demand(at, limit)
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
        cdef int skipped = self.stretches_ended_by(self.store.low(x))
        if not later:
            skipped = self.stretches_ended_by(self.store.high(x) + duration) + 1
            skipped = max(0, self.stretch_count - skipped)
        for at in range(skipped, self.stretch_count):
            stretch = &self.profile[at if later else self.stretch_count - 1 - at]
            start = self.store.low(x) if later else self.store.high(x)
            if stretch.start >= start + duration if later else stretch.end <= start:
                break
            added = min(demand, stretch.load + demand - limit)
            if added <= 0 or self.times[2 * task] <= stretch.start < self.times[2 * task + 1]:
                continue
            allowed = slack // added
            if min(start + duration, stretch.end) - max(start, stretch.start) <= allowed:
                continue
            if later:
                start = min(start + duration, stretch.end) - 1
                add_note(self.store, start, stretch.end - 1, RULES * task + LATER)
                self.store.set_low(x, stretch.end - allowed)
            else:
                start = max(start, stretch.start)
                add_note(self.store, stretch.start, start, RULES * task + EARLIER)
                self.store.set_high(x, stretch.start + allowed - duration)

    cdef int stretches_ended_by(self, int64_t time) noexcept nogil:
        cdef int first = 0, last = self.stretch_count, middle
        while first < last:
            middle = (first + last) >> 1
            if self.profile[middle].end <= time:
                first = middle + 1
            else:
                last = middle
        return first

    cdef void limit_demand(self, int task, int64_t limit) noexcept nogil:
        # This is how an optional task, whose demand may be 0, is left out.
        cdef int at, demand = self.scope[2 * self.tasks + task]
        cdef int64_t time, room
        cdef Stretch* stretch
        for at in range(self.stretch_count):
            stretch = &self.profile[at]
            time = max(stretch.start, self.times[2 * task])
            room = limit - stretch.load + self.demands[task]
            if time < min(stretch.end, self.times[2 * task + 1]) and room < self.store.high(demand):
                add_note(self.store, time, time, RULES * task + DEMAND)
                self.store.set_high(demand, room)

    cdef void explain(self, int tag, int detail, const Fact* fact) noexcept nogil:
        cdef Fact note = note_of(self.store, detail) if detail else Fact(0, 0, OVERLOAD, NOTHING)
        cdef int task = note.variable // RULES, rule = note.variable % RULES
        cdef bint is_hard = high_then(self.store, self.violation) == 0
        if rule == OVERLOAD:
            is_hard = detail and fact.kind == ABOVE and fact.high == 0
        if not is_hard:
            self.need_all_bounds()
            return
        cdef int64_t limit = high_then(self.store, self.capacity), own = 0
        cdef int64_t duration = low_then(self.store, self.scope[self.tasks + task])
        if rule != OVERLOAD:
            need_high(self.store, self.violation, 0)
        if rule == CAPACITY:
            self.need_load(note.low, note.high, -1, fact.high + 1)
            return
        if rule == LATER:
            note.high = max(note.low, min(note.high, fact.high))
        elif rule == EARLIER:
            note.low = min(note.high, max(note.low, fact.low + duration - 1))
        if rule == OVERLOAD:
            task = -1
        else:
            need_low(self.store, self.scope[self.tasks + task], duration)
            if rule != EARLIER:
                need_low(self.store, self.scope[task], note.low + 1 - duration)
            if rule != LATER:
                need_high(self.store, self.scope[task], note.high)
            own = fact.low
            if rule != DEMAND:
                own = low_then(self.store, self.scope[2 * self.tasks + task])
                need_low(self.store, self.scope[2 * self.tasks + task], own)
        own += self.need_load(note.low, note.high, task, limit + 1 - own)
        need_high(self.store, self.capacity, own - 1)

    cdef int64_t need_load(
        self, int64_t first, int64_t last, int apart, int64_t wanted
    ) noexcept nogil:
        # Gives tasks that ran throughout first..last and demand `wanted`; returns their demand.
        cdef int64_t load = 0, demand, duration
        cdef int task
        for task in range(self.tasks):
            self.covering[task] = 0
            if task != apart and self.store.high(self.scope[task]) <= first:
                duration = low_then(self.store, self.scope[self.tasks + task])
                if high_then(self.store, self.scope[task]) <= first:
                    if low_then(self.store, self.scope[task]) + duration > last:
                        demand = low_then(self.store, self.scope[2 * self.tasks + task])
                        self.covering[task] = demand
                        load += demand
        for task in range(self.tasks):
            demand = self.covering[task]
            if load - demand >= wanted:
                load -= demand
            elif demand:
                duration = low_then(self.store, self.scope[self.tasks + task])
                need_high(self.store, self.scope[task], first)
                need_low(self.store, self.scope[task], last + 1 - duration)
                need_low(self.store, self.scope[self.tasks + task], duration)
                need_low(self.store, self.scope[2 * self.tasks + task], demand)
        return load

    cdef void need_all_bounds(self) noexcept nogil:
        cdef int at
        for at in range(self.arity):
            need_bounds(self.store, self.scope[at])
        need_high(self.store, self.violation, high_then(self.store, self.violation))
