"""The domains of all variables. `store.pxd` states the contract."""

cimport cython
from libc.stdint cimport int64_t, uint64_t
from libc.stdlib cimport calloc, free

from array import array

from holgura.base.buffers cimport make_room
from holgura.base.portable cimport (
    NO_VALUE,
    bits_from,
    bits_up_to,
    count_bits,
    highest_bit,
    lowest_bit,
)
from holgura.engines.kernel.agenda cimport PRIORITIES, clear
from holgura.engines.kernel.facts cimport EQUAL, OUTSIDE, Fact
from holgura.engines.kernel.lists cimport NumberList, append
from holgura.engines.kernel.logged_changes cimport (
    forget_events,
    logged_fix,
    logged_remove,
    logged_set_high,
    logged_set_low,
    undo_events,
)
from holgura.engines.kernel.shrinking cimport (
    add_hole,
    clear_bits,
    commit_bounds,
    commit_hole,
    commit_word,
    end_of_run,
    skip_holes,
    span_of,
    wake,
)
from holgura.engines.kernel.trail cimport undo_to

cdef enum:
    WIDEST_BITSET = 16384
    # A store of few variables can afford wider ones, up to this many bits if all were as wide.
    ALL_BITSETS = 1 << 24
    CACHE_LINE = 64


@cython.final
cdef class Store:
    def __cinit__(self, int capacity, bint explains=False):
        cdef size_t block = <size_t>self.allocate(capacity + 1, sizeof(Domain))
        self.domains = <Domain*>(block + -block % CACHE_LINE)
        self.holes = <Holes*>self.allocate(capacity, sizeof(Holes))
        self.watchers = <NumberList*>self.allocate(capacity, TRIGGERS * sizeof(NumberList))
        self.weights = <double*>self.allocate(capacity, sizeof(double))
        self.sources = <int**>self.allocate(capacity, sizeof(int*))
        self.capacity = capacity
        self.blame_step = 1
        self.explains = explains
        if explains:
            self.histories = <History*>self.allocate(capacity, sizeof(History))
            self.clauses, self.meanings = array("i"), []
        cdef int priority
        for priority in range(<int>PRIORITIES):
            self.agenda.first[priority] = -1

    def __dealloc__(self):
        cdef int64_t at
        for at in range(self.count):
            free(self.holes[at].ends)
            if self.explains:
                free(self.histories[at].removed_by)
        for at in range(TRIGGERS * <int64_t>self.count):
            free(self.watchers[at].items)
        for at in range(self.block_count):
            free(self.blocks[at])
        free(self.blocks)
        free(self.trail.changes)
        free(self.agenda.tasks)
        free(self.levels)
        free(self.saved)
        free(self.log.events)
        free(self.log.facts)

    def add_variable(self, pairs, sources=()):
        if not pairs:
            raise ValueError("a domain must not be empty")
        cdef int x = self.add_interval(pairs[0][0], pairs[len(pairs) - 1][1])
        cdef Domain* domain = &self.domains[x]
        cdef int64_t low, high, previous = NO_VALUE
        if len(pairs) > 1:
            for low, high in pairs:
                if previous != NO_VALUE and domain.form == WORD:
                    domain.word &= bits_up_to(previous - domain.origin) | bits_from(
                        low - domain.origin
                    )
                    domain.size = count_bits(domain.word)
                elif previous != NO_VALUE and not add_hole(&self.holes[x], previous + 1, low - 1):
                    raise MemoryError
                previous = high
            self.holes[x].declared = self.holes[x].count
            self.expect_holes(x)
            if self.explains:
                self.histories[x].word = domain.word
        if sources:
            self.sources[x] = self.variable_array(sources)
        return x

    def add_intervals(self, lows, highs):
        for low, high in zip(lows, highs, strict=True):
            self.add_interval(low, high)

    cdef int add_interval(self, int64_t low, int64_t high) except -1:
        if self.count == self.capacity or low > high:
            raise ValueError("a variable needs room in the store and a domain that is not empty")
        cdef int x = self.count
        cdef Domain* domain = &self.domains[x]
        self.count += 1
        domain.low, domain.high, domain.origin = low, high, low
        domain.size = span_of(low, high)
        domain.form = WORD if domain.size <= 64 else SPAN
        domain.word = bits_up_to(high - low) if domain.form == WORD else 0
        domain.last_low = domain.last_high = -1
        domain.is_truth = low == 0 and high == 1
        if self.explains:
            self.histories[x] = History(low, high, domain.word, NULL, -1, -1, False)
        return x

    cdef int add_meaning(self, int literal, Fact fact) except -1:
        self.meanings.append((literal, fact.low, fact.high, fact.variable, fact.kind))
        return 0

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
        cdef int* copy = <int*>self.allocate(len(variables) + 1, sizeof(int))
        cdef int at = 0
        for variable in variables:
            copy[at] = variable
            at += 1
        copy[at] = -1
        return copy

    cdef int64_t* value_array(self, values) except NULL:
        cdef int64_t* copy = <int64_t*>self.allocate(len(values), sizeof(int64_t))
        cdef int64_t at = 0
        for value in values:
            copy[at] = value
            at += 1
        return copy

    cdef int expect_holes(self, int x) except -1:
        cdef Domain* domain = &self.domains[x]
        if domain.form != SPAN or domain.size > max(WIDEST_BITSET, ALL_BITSETS // self.count):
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

    cdef bint watch(self, int x, int triggers, int task) noexcept nogil:
        cdef int at
        for at in range(<int>TRIGGERS):
            if triggers & (1 << at):
                if not append(&self.watchers[TRIGGERS * <int64_t>x + at], task):
                    self.trail.out_of_memory = True
                    return False
        self.domains[x].watched |= triggers
        return True

    cdef void push(self) noexcept nogil:
        cdef int64_t needed = self.depth + 1
        if not make_room(<void**>&self.levels, &self.levels_capacity, needed, sizeof(Level)):
            self.trail.out_of_memory = True
            return
        self.levels[self.depth] = Level(
            self.trail.count, self.saved_count, self.log.count, self.log.fact_count
        )
        self.depth += 1

    cdef void pop(self) noexcept nogil:
        clear(&self.agenda)
        self.failed = False
        self.depth -= 1
        cdef Level* level = &self.levels[self.depth]
        cdef SavedDomain* saved = self.saved + self.saved_count
        cdef Domain* domain
        undo_to(&self.trail, level.cells)
        while saved > self.saved + level.domains:
            saved -= 1
            domain = &self.domains[saved.variable]
            domain.low, domain.high, domain.size = saved.low, saved.high, saved.size
            domain.word, domain.saved_at = saved.word, saved.saved_at
        self.saved_count = level.domains
        if self.explains:
            undo_events(self, level.events)
            self.log.fact_count = level.facts

    cdef void forget_past(self) noexcept nogil:
        self.trail.count = 0
        forget_events(self)

    cdef bint announce_choice(self, int x) noexcept nogil:
        wake(self, x, ON_CHOSEN)
        return self.domains[x].watched & ON_CHOSEN != 0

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

    cdef bint refuse(self, Fact fact) noexcept nogil:
        if self.explains and not self.failed:
            self.log.refused, self.log.refused_at = fact, self.log.count
            self.log.refused_cause, self.log.refused_detail = self.log.cause, self.log.detail
        self.failed = True
        return False

    cdef bint shrink_word(self, int x, uint64_t word) noexcept nogil:
        cdef uint64_t gone = self.domains[x].word & ~word
        cdef int64_t value
        if not self.explains:
            if word == 0:
                return self.fail()
            commit_word(self, x, word)
            return True
        while gone:
            value = self.domains[x].origin + lowest_bit(gone)
            if not logged_remove(self, x, value, value):
                return False
            gone &= gone - 1
        return True

    cdef bint fix(self, int x, int64_t value) noexcept nogil:
        if not self.contains(x, value):
            return self.refuse(Fact(value, value, x, EQUAL))
        if self.explains:
            logged_fix(self, x, value)
        else:
            commit_bounds(self, x, value, value)
        return True

    cdef bint narrow(self, int x, int64_t low, int64_t high) noexcept nogil:
        cdef Domain* domain = &self.domains[x]
        if self.explains:
            return (low <= domain.low or logged_set_low(self, x, low)) and (
                high >= domain.high or logged_set_high(self, x, high)
            )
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
        commit_bounds(self, x, low, high)
        return True

    cdef bint remove_range(self, int x, int64_t low, int64_t high) noexcept nogil:
        cdef Domain* domain = &self.domains[x]
        if not self.meets(x, low, high):
            return True
        if low <= domain.low and high >= domain.high:
            return self.refuse(Fact(domain.low, domain.high, x, OUTSIDE))
        if self.explains:
            return logged_remove(self, x, max(low, domain.low), min(high, domain.high))
        if low <= domain.low:
            commit_bounds(self, x, self.at_least(x, high + 1), domain.high)
        elif high >= domain.high:
            commit_bounds(self, x, domain.low, self.at_most(x, low - 1))
        else:
            commit_hole(self, x, low, high)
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
