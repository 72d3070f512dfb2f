# How a store that explains changes a domain.
#
# The first event of a change is exactly what the propagator asked for. What follows from it
# inside the domain, such as a bound that moves on over holes, gets events of its own, which the
# search explains by itself. A truth variable has one event, which also serves to undo it.

from libc.limits cimport INT_MAX
from libc.stdint cimport int64_t
from libc.stdlib cimport calloc

from holgura.base.buffers cimport make_room
from holgura.engines.kernel.facts cimport (
    ABOVE,
    BELOW,
    BY_ASSIGNMENT,
    BY_BOUNDS,
    BY_HOLES,
    EQUAL,
    OUTSIDE,
    Event,
    EventLog,
    Fact,
    above,
    below,
)
from holgura.engines.kernel.shrinking cimport commit_bounds, commit_hole, wake
from holgura.engines.kernel.store cimport (
    ON_ANY,
    ON_FIXED,
    ON_HIGH,
    ON_LOW,
    SPAN,
    Domain,
    History,
    Store,
)

cdef enum:
    # A wider hole is one event. Clauses speak of single values, so it can never stand in one.
    WIDEST_LISTED_HOLE = 64


cdef inline int log_event(
    Store store, int kind, int x, int64_t low, int64_t high, int previous, int cause
) noexcept nogil:
    cdef EventLog* log = &store.log
    if log.count == INT_MAX or not make_room(
        <void**>&log.events, &log.capacity, log.count + 1, sizeof(Event)
    ):
        store.trail.out_of_memory = True
        return previous
    log.events[log.count] = Event(low, high, x, kind, previous, store.depth, cause, log.detail)
    log.count += 1
    return log.count - 1


cdef inline void set_truth(Store store, int x, int value, int kind) noexcept nogil:
    # The variable must not be fixed. `kind` is the way in which it was asked for.
    cdef Domain* domain = &store.domains[x]
    cdef int event = log_event(store, kind, x, 1 - value, 1 - value, -1, store.log.cause)
    if value:
        domain.last_low = event
    else:
        domain.last_high = event
    domain.low = domain.high = value
    domain.size, domain.word = 1, 1 + value
    store.changes += 1
    wake(store, x, ON_ANY | ON_FIXED | (ON_LOW if value else ON_HIGH))


cdef inline void move_bounds(
    Store store, int x, int64_t low, int64_t high, int64_t new_low, int64_t new_high, int cause
) noexcept nogil:
    # The events so far have brought the bounds to `low` and `high`.
    cdef Domain* domain = &store.domains[x]
    if new_low > low:
        domain.last_low = log_event(store, ABOVE, x, low, new_low - 1, domain.last_low, cause)
    if new_high < high:
        domain.last_high = log_event(store, BELOW, x, new_high + 1, high, domain.last_high, cause)
    if new_low == new_high and cause != BY_ASSIGNMENT:
        store.histories[x].fixed_by = log_event(store, EQUAL, x, new_low, new_low, -1, BY_BOUNDS)
    commit_bounds(store, x, new_low, new_high)


cdef inline bint logged_set_low(Store store, int x, int64_t value) noexcept nogil:
    # The value must be above the bound.
    cdef Domain* domain = &store.domains[x]
    if value > domain.high:
        return store.refuse(above(x, value - 1))
    if domain.is_truth:
        set_truth(store, x, 1, ABOVE)
        return True
    domain.last_low = log_event(
        store, ABOVE, x, domain.low, value - 1, domain.last_low, store.log.cause
    )
    move_bounds(store, x, value, domain.high, store.at_least(x, value), domain.high, BY_HOLES)
    return True


cdef inline bint logged_set_high(Store store, int x, int64_t value) noexcept nogil:
    cdef Domain* domain = &store.domains[x]
    if value < domain.low:
        return store.refuse(below(x, value + 1))
    if domain.is_truth:
        set_truth(store, x, 0, BELOW)
        return True
    domain.last_high = log_event(
        store, BELOW, x, value + 1, domain.high, domain.last_high, store.log.cause
    )
    move_bounds(store, x, domain.low, value, domain.low, store.at_most(x, value), BY_HOLES)
    return True


cdef inline void logged_fix(Store store, int x, int64_t value) noexcept nogil:
    cdef Domain* domain = &store.domains[x]
    if domain.is_truth:
        set_truth(store, x, value, EQUAL)
    else:
        store.histories[x].fixed_by = log_event(store, EQUAL, x, value, value, -1, store.log.cause)
        move_bounds(store, x, domain.low, domain.high, value, value, BY_ASSIGNMENT)


cdef inline bint logged_remove(Store store, int x, int64_t low, int64_t high) noexcept nogil:
    # The range must lie within the bounds and hold some value.
    cdef Domain* domain = &store.domains[x]
    cdef int64_t value
    if low == domain.low and high == domain.high:
        return store.refuse(Fact(low, high, x, OUTSIDE))
    if domain.is_truth:
        set_truth(store, x, 1 - low, OUTSIDE)
        return True
    if low == high or not 0 <= high - low < WIDEST_LISTED_HOLE:
        log_hole(store, x, low, high)
    else:
        for value in range(high - low + 1):
            if store.contains(x, low + value):
                log_hole(store, x, low + value, low + value)
    if low == domain.low:
        move_bounds(store, x, low, domain.high, store.at_least(x, high + 1), domain.high, BY_HOLES)
    elif high == domain.high:
        move_bounds(store, x, domain.low, high, domain.low, store.at_most(x, low - 1), BY_HOLES)
    else:
        commit_hole(store, x, low, high)
    return True


cdef inline void log_hole(Store store, int x, int64_t low, int64_t high) noexcept nogil:
    cdef History* history = &store.histories[x]
    cdef int64_t origin = store.domains[x].origin
    history.last_hole = log_event(store, OUTSIDE, x, low, high, history.last_hole, store.log.cause)
    if low == high and store.domains[x].form != SPAN:
        if history.removed_by == NULL:
            history.removed_by = <int*>calloc(history.high - origin + 1, sizeof(int))
        if history.removed_by != NULL:
            history.removed_by[low - origin] = history.last_hole
            return
    history.has_ranges = True


cdef inline void undo_events(Store store, int64_t count) noexcept nogil:
    cdef Event* event = store.log.events + store.log.count
    cdef Domain* domain
    while event > store.log.events + count:
        event -= 1
        domain = &store.domains[event.variable]
        if domain.is_truth:
            domain.low, domain.high, domain.size, domain.word = 0, 1, 2, 3
            domain.last_low = domain.last_high = -1
        elif event.kind == ABOVE:
            domain.last_low = event.previous
        elif event.kind == BELOW:
            domain.last_high = event.previous
        elif event.kind == OUTSIDE:
            store.histories[event.variable].last_hole = event.previous
        else:
            store.histories[event.variable].fixed_by = -1
    store.log.count = count


cdef inline void forget_events(Store store) noexcept nogil:
    cdef int64_t at
    cdef Domain* domain
    cdef History* history
    for at in range(store.log.count):
        domain = &store.domains[store.log.events[at].variable]
        history = &store.histories[store.log.events[at].variable]
        domain.last_low = domain.last_high = history.last_hole = history.fixed_by = -1
        history.low, history.high, history.word = domain.low, domain.high, domain.word
    store.log.count = store.log.fact_count = 0
