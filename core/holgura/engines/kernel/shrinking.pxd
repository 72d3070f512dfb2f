# How a domain of each form shrinks. These are the store's own; they log nothing.

from libc.stdint cimport int64_t, uint64_t

from holgura.base.buffers cimport make_room
from holgura.base.portable cimport (
    NO_VALUE,
    bits_from,
    bits_up_to,
    clamped,
    count_bits,
    highest_bit,
    lowest_bit,
    wide_t,
)
from holgura.engines.kernel.agenda cimport schedule
from holgura.engines.kernel.lists cimport NumberList
from holgura.engines.kernel.store cimport (
    BITSET,
    ON_ANY,
    ON_FIXED,
    ON_HIGH,
    ON_LOW,
    SPAN,
    TRIGGERS,
    WORD,
    Domain,
    Holes,
    SavedDomain,
    Store,
)


cdef inline int64_t span_of(int64_t low, int64_t high) noexcept nogil:
    return clamped(<wide_t>high - low + 1)


cdef inline void wake(Store store, int x, int triggers) noexcept nogil:
    cdef NumberList* watchers
    cdef int at
    triggers &= store.domains[x].watched
    while triggers:
        watchers = &store.watchers[TRIGGERS * <int64_t>x + lowest_bit(triggers)]
        triggers &= triggers - 1
        for at in range(watchers.count):
            schedule(&store.agenda, watchers.items[at])


cdef inline void commit(Store store, int x, int64_t low, int64_t high, int64_t size) noexcept nogil:
    cdef Domain* domain = &store.domains[x]
    if domain.saved_at != store.depth:
        if make_room(
            <void**>&store.saved, &store.saved_capacity, store.saved_count + 1, sizeof(SavedDomain)
        ):
            store.saved[store.saved_count] = SavedDomain(
                domain.low, domain.high, domain.size, domain.word, domain.saved_at, x
            )
            store.saved_count += 1
            domain.saved_at = store.depth
        else:
            store.trail.out_of_memory = True
    cdef int triggers = ON_ANY | ON_FIXED * (low == high)
    triggers |= ON_LOW * (low != domain.low) | ON_HIGH * (high != domain.high)
    domain.low, domain.high, domain.size = low, high, size
    store.changes += 1
    wake(store, x, triggers)


cdef inline void commit_word(Store store, int x, uint64_t word) noexcept nogil:
    cdef int64_t origin = store.domains[x].origin
    commit(store, x, origin + lowest_bit(word), origin + highest_bit(word), count_bits(word))
    store.domains[x].word = word


cdef inline void commit_bounds(Store store, int x, int64_t low, int64_t high) noexcept nogil:
    # Both must be values of the domain.
    cdef Domain* domain = &store.domains[x]
    cdef int64_t size = 1
    if domain.form == WORD:
        commit_word(
            store,
            x,
            domain.word & bits_from(low - domain.origin) & bits_up_to(high - domain.origin),
        )
        return
    if domain.form == SPAN:
        size = span_of(low, high)
    elif low < high:
        size = domain.size
        if low > domain.low:
            size -= count_values(domain, domain.low, low - 1)
        if high < domain.high:
            size -= count_values(domain, high + 1, domain.high)
    commit(store, x, low, high, size)


cdef inline void commit_hole(Store store, int x, int64_t low, int64_t high) noexcept nogil:
    # The range must lie strictly between the bounds, and hold some value.
    cdef Domain* domain = &store.domains[x]
    cdef int64_t size = domain.size
    if domain.form == WORD:
        low, high = low - domain.origin, high - domain.origin
        commit_word(store, x, domain.word & ~(bits_from(low) & bits_up_to(high)))
        return
    if domain.form == BITSET:
        size -= clear_bits(store, domain, low, high)
    else:
        store.set_cell(&store.holes[x].count, store.holes[x].count)
        if not add_hole(&store.holes[x], low, high):
            store.trail.out_of_memory = True
    commit(store, x, domain.low, domain.high, size)


cdef inline uint64_t part_of_word(int64_t at, int64_t first, int64_t last) noexcept nogil:
    # The bits of word `at` whose positions lie in first..last.
    return bits_from(first if at == first >> 6 else 0) & bits_up_to(last if at == last >> 6 else 63)


cdef inline int64_t count_values(Domain* domain, int64_t low, int64_t high) noexcept nogil:
    cdef int64_t first = low - domain.origin, last = high - domain.origin, at, count = 0
    for at in range(first >> 6, (last >> 6) + 1):
        count += count_bits(domain.bits[at] & part_of_word(at, first, last))
    return count


cdef inline int64_t clear_bits(
    Store store, Domain* domain, int64_t low, int64_t high
) noexcept nogil:
    cdef int64_t first = low - domain.origin, last = high - domain.origin, at, count = 0
    cdef uint64_t gone
    for at in range(first >> 6, (last >> 6) + 1):
        gone = domain.bits[at] & part_of_word(at, first, last)
        if gone:
            store.set_cell(<int64_t*>&domain.bits[at], <int64_t>(domain.bits[at] ^ gone))
            count += count_bits(gone)
    return count


cdef inline bint add_hole(Holes* holes, int64_t low, int64_t high) noexcept nogil:
    if not make_room(<void**>&holes.ends, &holes.capacity, holes.count + 1, 2 * sizeof(int64_t)):
        return False
    holes.ends[2 * holes.count] = low
    holes.ends[2 * holes.count + 1] = high
    holes.count += 1
    return True


cdef inline int64_t declared_from(Holes* holes, int64_t value) noexcept nogil:
    # The first declared hole that ends at `value` or later.
    cdef int64_t first = 0, last = holes.declared, middle
    while first < last:
        middle = (first + last) >> 1
        if holes.ends[2 * middle + 1] < value:
            first = middle + 1
        else:
            last = middle
    return first


cdef inline int64_t skip_holes(Holes* holes, int64_t value, int step) noexcept nogil:
    # Ends because the bounds are in no hole.
    cdef int64_t at, before = NO_VALUE
    while value != before:
        before = value
        at = declared_from(holes, value)
        if at < holes.declared and holes.ends[2 * at] <= value:
            value = holes.ends[2 * at + (step > 0)] + step
        for at in range(holes.declared, holes.count):
            if holes.ends[2 * at] <= value <= holes.ends[2 * at + 1]:
                value = holes.ends[2 * at + (step > 0)] + step
    return value


cdef inline int64_t end_of_run(Store store, int x, int64_t value) noexcept nogil:
    cdef Holes* holes = &store.holes[x]
    cdef int64_t at, end = store.high(x)
    if store.domains[x].form != SPAN:
        while store.contains(x, <wide_t>value + 1):
            value += 1
        return value
    at = declared_from(holes, value)
    if at < holes.declared:
        end = min(end, holes.ends[2 * at] - 1)
    for at in range(holes.declared, holes.count):
        if holes.ends[2 * at] > value:
            end = min(end, holes.ends[2 * at] - 1)
    return end
