"""The domains of all variables. `store.pxd` states the contract."""

cimport cython
from libc.stdint cimport int64_t, uint64_t
from libc.stdlib cimport calloc, free

from holgura.engines.kernel.agenda cimport PRIORITIES, clear, schedule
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
from holgura.engines.kernel.trail cimport remember, reserve, undo_to

cdef enum:
    EVENTS = 4
    WIDEST_BITSET = 16384


@cython.final
cdef class Store:
    def __cinit__(self, int capacity):
        self.domains = <Domain*>self.allocate(capacity, sizeof(Domain))
        self.holes = <Holes*>self.allocate(capacity, sizeof(Holes))
        self.watchers = <Watchers*>self.allocate(EVENTS * <int64_t>capacity, sizeof(Watchers))
        self.weights = <double*>self.allocate(capacity, sizeof(double))
        self.sources = <int**>self.allocate(capacity, sizeof(int*))
        self.capacity = capacity
        self.blame_step = 1
        cdef int priority
        for priority in range(<int>PRIORITIES):
            self.agenda.first[priority] = -1

    def __dealloc__(self):
        cdef int64_t at
        for at in range(self.count):
            free(self.holes[at].ends)
        for at in range(EVENTS * <int64_t>self.count):
            free(self.watchers[at].tasks)
        for at in range(self.block_count):
            free(self.blocks[at])
        free(self.blocks)
        free(self.trail.changes)
        free(self.agenda.tasks)
        free(self.levels)

    def add_variable(self, pairs, sources=()):
        if self.count == self.capacity or not pairs:
            raise ValueError("a variable needs room in the store and a domain that is not empty")
        cdef int x = self.count
        cdef Domain* domain = &self.domains[x]
        cdef int64_t low, high, previous = NO_VALUE
        self.count += 1
        domain.low = domain.origin = pairs[0][0]
        domain.high = pairs[len(pairs) - 1][1]
        domain.size = span_of(domain.low, domain.high)
        domain.form = WORD if domain.size <= 64 else SPAN
        for low, high in pairs:
            if domain.form == WORD:
                domain.word |= bits_from(low - domain.origin) & bits_up_to(high - domain.origin)
                domain.size = count_bits(domain.word)
            elif previous != NO_VALUE and not add_hole(&self.holes[x], previous + 1, low - 1):
                raise MemoryError
            previous = high
        self.holes[x].declared = self.holes[x].count
        if len(pairs) > 1:
            self.expect_holes(x)
        if sources:
            self.sources[x] = self.variable_array(sources)
        return x

    def ranges(self, int x):
        if not 0 <= x < self.count:
            raise IndexError(x)
        cdef int64_t low = self.low(x), high
        pairs = []
        while low != NO_VALUE:
            high = end_of_run(self, x, low)
            pairs.append((low, high))
            low = self.after(x, high)
        return pairs

    cdef void* allocate(self, int64_t count, size_t item_size) except NULL:
        cdef int64_t needed = self.block_count + 1
        if not make_room(<void**>&self.blocks, &self.blocks_capacity, needed, sizeof(void*)):
            raise MemoryError
        cdef void* block = calloc(max(count, 1), item_size)
        if block == NULL:
            raise MemoryError
        self.blocks[self.block_count] = block
        self.block_count = needed
        return block

    cdef int* variable_array(self, variables) except NULL:
        cdef int* array = <int*>self.allocate(len(variables) + 1, sizeof(int))
        cdef int at = 0
        for variable in variables:
            array[at] = variable
            at += 1
        array[at] = -1
        return array

    cdef int64_t* value_array(self, values) except NULL:
        cdef int64_t* array = <int64_t*>self.allocate(len(values), sizeof(int64_t))
        cdef int64_t at = 0
        for value in values:
            array[at] = value
            at += 1
        return array

    cdef int expect_holes(self, int x) except -1:
        cdef Domain* domain = &self.domains[x]
        if domain.form != SPAN or domain.size > WIDEST_BITSET:
            return 0
        cdef Holes* holes = &self.holes[x]
        cdef int64_t at, span = domain.size
        domain.bits = <uint64_t*>self.allocate((span + 63) >> 6, sizeof(uint64_t))
        domain.form = BITSET
        for at in range((span + 63) >> 6):
            domain.bits[at] = bits_from(0)
        for at in range(holes.count):
            domain.size -= clear_bits(self, domain, holes.ends[2 * at], holes.ends[2 * at + 1])
        return 0

    cdef bint watch(self, int x, int events, int task) noexcept nogil:
        cdef int event
        cdef Watchers* watchers
        for event in range(EVENTS):
            if events & (1 << event):
                watchers = &self.watchers[EVENTS * <int64_t>x + event]
                if not make_room(
                    <void**>&watchers.tasks, &watchers.capacity, watchers.count + 1, sizeof(int)
                ):
                    self.trail.out_of_memory = True
                    return False
                watchers.tasks[watchers.count] = task
                watchers.count += 1
        self.domains[x].watched |= events
        return True

    cdef void push(self) noexcept nogil:
        cdef int64_t needed = self.depth + 1
        if not make_room(<void**>&self.levels, &self.levels_capacity, needed, sizeof(Level)):
            self.trail.out_of_memory = True
            return
        self.levels[self.depth] = Level(self.trail.count, self.stamp)
        self.depth += 1
        self.stamps_issued += 1
        self.stamp = self.stamps_issued

    cdef void pop(self) noexcept nogil:
        clear(&self.agenda)
        self.failed = False
        self.depth -= 1
        undo_to(&self.trail, self.levels[self.depth].changes)
        self.stamp = self.levels[self.depth].stamp

    cdef void blame(self, int x) noexcept nogil:
        cdef int* source = self.sources[x]
        self.weights[x] += self.blame_step
        while source != NULL and source[0] >= 0:
            self.weights[source[0]] += self.blame_step
            source += 1

    cdef int64_t at_least(self, int x, int64_t value) noexcept nogil:
        cdef Domain* domain = &self.domains[x]
        cdef int64_t position = value - domain.origin, at = position >> 6
        cdef uint64_t word
        if domain.form == WORD:
            return domain.origin + lowest_bit(domain.word & bits_from(position))
        if domain.form == SPAN:
            return skip_holes(&self.holes[x], value, 1) if self.holes[x].count else value
        word = domain.bits[at] & bits_from(position)
        while word == 0:
            at += 1
            word = domain.bits[at]
        return domain.origin + (at << 6) + lowest_bit(word)

    cdef int64_t at_most(self, int x, int64_t value) noexcept nogil:
        cdef Domain* domain = &self.domains[x]
        cdef int64_t position = value - domain.origin, at = position >> 6
        cdef uint64_t word
        if domain.form == WORD:
            return domain.origin + highest_bit(domain.word & bits_up_to(position))
        if domain.form == SPAN:
            return skip_holes(&self.holes[x], value, -1) if self.holes[x].count else value
        word = domain.bits[at] & bits_up_to(position)
        while word == 0:
            at -= 1
            word = domain.bits[at]
        return domain.origin + (at << 6) + highest_bit(word)

    cdef bint shrink_word(self, int x, uint64_t word) noexcept nogil:
        if word == 0:
            return self.fail()
        cdef int64_t origin = self.domains[x].origin
        commit(self, x, origin + lowest_bit(word), origin + highest_bit(word), count_bits(word))
        self.domains[x].word = word
        return True

    cdef bint narrow(self, int x, int64_t low, int64_t high) noexcept nogil:
        cdef Domain* domain = &self.domains[x]
        low, high = max(low, domain.low), min(high, domain.high)
        if low > high:
            return self.fail()
        if low == domain.low and high == domain.high:
            return True
        if domain.form == WORD:
            return self.shrink_word(
                x, domain.word & bits_from(low - domain.origin) & bits_up_to(high - domain.origin)
            )
        if domain.form == BITSET or self.holes[x].count:
            low, high = self.at_least(x, low), self.at_most(x, high)
            if low > high:
                return self.fail()
        if domain.form == SPAN:
            commit(self, x, low, high, span_of(low, high))
        else:
            commit(self, x, low, high, count_values(domain, low, high))
        return True

    cdef bint remove_range(self, int x, int64_t low, int64_t high) noexcept nogil:
        cdef Domain* domain = &self.domains[x]
        if not self.meets(x, low, high):
            return True
        if low <= domain.low:
            return self.set_low(x, <wide_t>high + 1)
        if high >= domain.high:
            return self.narrow(x, domain.low, low - 1)
        if domain.form == WORD:
            low, high = low - domain.origin, high - domain.origin
            return self.shrink_word(x, domain.word & ~(bits_from(low) & bits_up_to(high)))
        cdef int64_t size = domain.size
        if domain.form == BITSET:
            size -= clear_bits(self, domain, low, high)
        else:
            self.set_cell(&self.holes[x].count, self.holes[x].count)
            if not add_hole(&self.holes[x], low, high):
                self.trail.out_of_memory = True
        commit(self, x, domain.low, domain.high, size)
        return True

    cdef bint keep_marked(
        self, int x, const int64_t* values, const char* marks, int64_t count
    ) noexcept nogil:
        cdef int64_t at, previous = NO_VALUE
        for at in range(count):
            if marks == NULL or marks[at]:
                self.remove_range(x, previous + 1, values[at] - 1)
                previous = values[at]
        return self.set_high(x, previous)


cdef inline int64_t span_of(int64_t low, int64_t high) noexcept nogil:
    return clamped(<wide_t>high - low + 1)


cdef inline void commit(Store store, int x, int64_t low, int64_t high, int64_t size) noexcept nogil:
    cdef Domain* domain = &store.domains[x]
    if domain.stamp != store.stamp and reserve(&store.trail, 5):
        remember(&store.trail, &domain.low)
        remember(&store.trail, &domain.high)
        remember(&store.trail, &domain.size)
        remember(&store.trail, &domain.stamp)
        if domain.form == WORD:
            remember(&store.trail, <int64_t*>&domain.word)
        domain.stamp = store.stamp
    cdef int events = ON_ANY | ON_FIXED * (low == high)
    events |= ON_LOW * (low != domain.low) | ON_HIGH * (high != domain.high)
    domain.low, domain.high, domain.size = low, high, size
    store.changes += 1
    events &= domain.watched
    cdef Watchers* watchers
    cdef int64_t at
    while events:
        watchers = &store.watchers[EVENTS * <int64_t>x + lowest_bit(events)]
        events &= events - 1
        for at in range(watchers.count):
            schedule(&store.agenda, watchers.tasks[at])


cdef inline uint64_t part_of_word(int64_t at, int64_t first, int64_t last) noexcept nogil:
    # The bits of word `at` whose positions lie in first..last.
    return bits_from(first if at == first >> 6 else 0) & bits_up_to(last if at == last >> 6 else 63)


cdef int64_t count_values(Domain* domain, int64_t low, int64_t high) noexcept nogil:
    cdef int64_t first = low - domain.origin, last = high - domain.origin, at, count = 0
    for at in range(first >> 6, (last >> 6) + 1):
        count += count_bits(domain.bits[at] & part_of_word(at, first, last))
    return count


cdef int64_t clear_bits(Store store, Domain* domain, int64_t low, int64_t high) noexcept nogil:
    cdef int64_t first = low - domain.origin, last = high - domain.origin, at, count = 0
    cdef uint64_t gone
    for at in range(first >> 6, (last >> 6) + 1):
        gone = domain.bits[at] & part_of_word(at, first, last)
        if gone:
            store.set_cell(<int64_t*>&domain.bits[at], <int64_t>(domain.bits[at] ^ gone))
            count += count_bits(gone)
    return count


cdef bint add_hole(Holes* holes, int64_t low, int64_t high) noexcept nogil:
    if not make_room(<void**>&holes.ends, &holes.capacity, holes.count + 1, 2 * sizeof(int64_t)):
        return False
    holes.ends[2 * holes.count] = low
    holes.ends[2 * holes.count + 1] = high
    holes.count += 1
    return True


cdef int64_t declared_from(Holes* holes, int64_t value) noexcept nogil:
    # The first declared hole that ends at `value` or later.
    cdef int64_t first = 0, last = holes.declared, middle
    while first < last:
        middle = (first + last) >> 1
        if holes.ends[2 * middle + 1] < value:
            first = middle + 1
        else:
            last = middle
    return first


cdef int64_t skip_holes(Holes* holes, int64_t value, int step) noexcept nogil:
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


cdef int64_t end_of_run(Store store, int x, int64_t value) noexcept nogil:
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
