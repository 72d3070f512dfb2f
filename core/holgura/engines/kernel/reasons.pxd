# What a propagator uses to explain itself.
#
# A reason is a list of facts, each given by one call of a `need_` function. There are two ways
# to give one. Usually the propagator only sets `store.log.detail` before a change, and is asked
# much later, if at all, through `explain`; it then reads the domains as they were, with the
# `_then` functions. Where the reason would be hard to find again, it is stored beforehand,
# between `open_reason` and `close_reason`, and serves every change until the detail is next set.

from libc.stdint cimport int64_t

from holgura.base.buffers cimport make_room
from holgura.base.portable cimport LARGEST, bit, clamped, wide_t
from holgura.engines.kernel.facts cimport (
    BY_BOUNDS,
    EQUAL,
    NOTHING,
    OUTSIDE,
    Event,
    EventLog,
    Fact,
    above,
    below,
)
from holgura.engines.kernel.store cimport BITSET, WORD, Domain, History, Store


cdef inline int64_t low_then(Store store, int x) noexcept nogil:
    cdef int64_t low = store.domains[x].low
    cdef int event = store.domains[x].last_low
    while event >= store.log.now:
        low = store.log.events[event].low
        event = store.log.events[event].previous
    return low


cdef inline int64_t high_then(Store store, int x) noexcept nogil:
    cdef int64_t high = store.domains[x].high
    cdef int event = store.domains[x].last_high
    while event >= store.log.now:
        high = store.log.events[event].high
        event = store.log.events[event].previous
    return high


cdef inline bint true_then(Store store, int literal) noexcept nogil:
    cdef Domain* domain = &store.domains[literal >> 1]
    if literal & 1:
        return domain.high == 0 and domain.last_high < store.log.now
    return domain.low == 1 and domain.last_low < store.log.now


cdef inline int hole_event(Store store, int x, int64_t value) noexcept nogil:
    # The first event that took the value out as a hole, or -1. It must be within the root bounds.
    cdef History* history = &store.histories[x]
    cdef Event* event
    cdef int at = history.last_hole, found = -1
    if at < 0:
        return -1
    if history.removed_by != NULL:
        found = history.removed_by[value - store.domains[x].origin]
        if found <= at:
            event = &store.log.events[found]
            if event.variable == x and event.kind == OUTSIDE and event.low == value == event.high:
                return found
    found = -1
    while history.has_ranges and at >= 0:
        event = &store.log.events[at]
        if event.low <= value <= event.high:
            found = at
        at = event.previous
    return found


cdef inline bint is_root_hole(Store store, int x, int64_t value) noexcept nogil:
    # For a value within the root bounds that has no `hole_event`.
    cdef Domain* domain = &store.domains[x]
    cdef int64_t position = value - domain.origin
    if domain.form == WORD:
        return store.histories[x].word & bit(position) == 0
    if domain.form == BITSET:
        return domain.bits[position >> 6] & bit(position) == 0
    return store.at_least(x, value) != value


cdef inline bint contained_then(Store store, int x, wide_t value) noexcept nogil:
    # It may be true of a value that is not in the root domain, which no reason needs anyway.
    if store.contains(x, value):
        return True
    if value < low_then(store, x) or value > high_then(store, x):
        return False
    cdef int event = hole_event(store, x, <int64_t>value)
    return event >= store.log.now if event >= 0 else not is_root_hole(store, x, <int64_t>value)


cdef inline bint in_root_domain(Store store, int x, int64_t value) noexcept nogil:
    if value < store.histories[x].low or value > store.histories[x].high:
        return False
    return hole_event(store, x, value) >= 0 or not is_root_hole(store, x, value)


cdef inline bint fixed_then(Store store, int x) noexcept nogil:
    return store.fixed(x) and low_then(store, x) == high_then(store, x)


cdef inline bint assigned_then(Store store, int x) noexcept nogil:
    # Whether it had been given its value outright, which makes that one fact a good reason.
    cdef int event = store.histories[x].fixed_by
    return 0 <= event < store.log.now and store.log.events[event].cause != BY_BOUNDS


cdef inline void need(Store store, Fact fact) noexcept nogil:
    cdef EventLog* log = &store.log
    if make_room(<void**>&log.facts, &log.fact_capacity, log.fact_count + 1, sizeof(Fact)):
        log.facts[log.fact_count] = fact
        log.fact_count += 1
    else:
        store.trail.out_of_memory = True


cdef inline void need_low(Store store, int x, wide_t value) noexcept nogil:
    # x >= value.
    if value > store.histories[x].low:
        need(store, above(x, <int64_t>(value - 1)))


cdef inline void need_high(Store store, int x, wide_t value) noexcept nogil:
    if value < store.histories[x].high:
        need(store, below(x, <int64_t>(value + 1)))


cdef inline void need_true(Store store, int literal) noexcept nogil:
    need(store, below(literal >> 1, 1) if literal & 1 else above(literal >> 1, 0))


cdef inline void need_equal(Store store, int x, int64_t value) noexcept nogil:
    need(store, Fact(value, value, x, EQUAL))


cdef inline void need_gone(Store store, int x, wide_t low, wide_t high) noexcept nogil:
    # No value of low..high is left.
    if low <= high and low <= store.histories[x].high and high >= store.histories[x].low:
        need(store, Fact(clamped(low), clamped(high), x, OUTSIDE))


cdef inline void need_bounds(Store store, int x) noexcept nogil:
    cdef int64_t low = low_then(store, x), high = high_then(store, x)
    if low == high:
        need_equal(store, x, low)
    else:
        need_low(store, x, low)
        need_high(store, x, high)


cdef inline void need_domain(Store store, int x) noexcept nogil:
    cdef int64_t low = low_then(store, x), high = high_then(store, x)
    cdef int at = store.histories[x].last_hole
    cdef Event* event
    need_bounds(store, x)
    while at >= 0 and low < high:
        event = &store.log.events[at]
        if at < store.log.now and low < event.low and event.high < high:
            need(store, Fact(event.low, event.high, x, OUTSIDE))
        at = event.previous


cdef inline void open_reason(Store store) noexcept nogil:
    # Only for a store that explains. The `_then` functions now read the present.
    store.log.detail = ~<int>store.log.fact_count
    store.log.now = store.log.count


cdef inline void close_reason(Store store) noexcept nogil:
    need(store, Fact(-LARGEST, LARGEST, -1, NOTHING))


cdef inline void add_note(Store store, int64_t first, int64_t second, int number) noexcept nogil:
    # For a detail that is more than one small number. `note_of` gives it back, as the `low`,
    # `high` and `variable` of a fact. The detail that stands for it is positive.
    if store.explains:
        need(store, Fact(first, second, number, NOTHING))
        store.log.detail = store.log.fact_count


cdef inline Fact note_of(Store store, int detail) noexcept nogil:
    return store.log.facts[detail - 1]
