"""The literals of the learning search. `literals.pxd` states the contract."""

cimport cython
from libc.stdint cimport int64_t
from libc.stdlib cimport free, realloc
from libc.string cimport memmove, memset

from holgura.base.buffers cimport make_room
from holgura.base.portable cimport wide_t
from holgura.engines.kernel.facts cimport (
    ABOVE,
    BELOW,
    BY_LITERAL,
    BY_MEANING,
    EQUAL,
    NOTHING,
    OUTSIDE,
    Event,
    Fact,
    negation,
)
from holgura.engines.kernel.learning.activity cimport offer
from holgura.engines.kernel.lists cimport append
from holgura.engines.kernel.store cimport Store


@cython.final
cdef class Literals:
    def __init__(self, Store store):
        cdef int x
        self.store = store
        self.activity_step = 1
        self.points = <Points*>store.allocate(store.capacity, sizeof(Points))
        if not self.grow(store.capacity + 64):
            raise MemoryError
        self.first_atom = self.count = store.capacity
        for x in range(store.count):
            if store.fixed(x) and not store.domains[x].is_truth and 0 <= store.low(x) <= 1:
                set_value(self, 2 * x + 1 - store.low(x))

    def __dealloc__(self):
        cdef int at
        for at in range(2 * self.capacity):
            free(self.watches[at].items)
        for at in range(self.first_atom):
            free(self.points[at].items)
        free(self.propositions)
        free(self.values)
        free(self.watches)
        free(self.heap)
        free(self.first_set)
        free(self.unused.items)
        free(self.queue.items)

    cdef bint grow(self, int capacity) noexcept nogil:
        cdef int at, old = self.capacity
        if not (
            capacity > old
            and resize(<void**>&self.propositions, old, capacity, sizeof(Proposition))
            and resize(<void**>&self.values, old, capacity, 2)
            and resize(<void**>&self.watches, old, capacity, 2 * sizeof(Watches))
            and resize(<void**>&self.heap, old, capacity, sizeof(int))
        ):
            self.store.trail.out_of_memory = True
            return False
        for at in range(old, capacity):
            self.propositions[at] = blank()
        self.capacity = capacity
        return True

    cdef void follow_events(self) noexcept nogil:
        cdef Event event
        cdef int literal
        while self.followed < self.store.log.count and not self.store.failed:
            if not make_room(
                <void**>&self.first_set, &self.followed_capacity, self.followed + 1, sizeof(int)
            ):
                self.store.trail.out_of_memory = True
                return
            event = self.store.log.events[self.followed]
            self.first_set[self.followed] = -1
            self.followed += 1
            if self.store.domains[event.variable].is_truth:
                literal = 2 * event.variable + event.low
                set_value(self, literal)
                enqueue(self, literal)
                if self.propositions[event.variable].meaning.kind != NOTHING:
                    self.store.log.cause, self.store.log.detail = BY_LITERAL, literal
                    self.impose(self.fact_of(literal))
            elif self.points[event.variable].count:
                cross_points(self, &event)

    cdef bint impose(self, Fact fact) noexcept nogil:
        if fact.kind == ABOVE:
            return self.store.set_low(fact.variable, <wide_t>fact.high + 1)
        if fact.kind == BELOW:
            return self.store.set_high(fact.variable, <wide_t>fact.low - 1)
        if fact.kind == EQUAL:
            return self.store.assign(fact.variable, fact.low)
        return self.store.remove_range(fact.variable, fact.low, fact.high)

    cdef int find(self, Fact fact) noexcept nogil:
        if self.store.domains[fact.variable].is_truth:
            return truth_literal(fact)
        cdef Points* points = &self.points[fact.variable]
        cdef int64_t value = point_of(fact), at = first_from(points, value)
        if at == points.count or points.items[at].value != value:
            return -1
        cdef int literal = slot_of(&points.items[at], fact)[0]
        return -1 if literal < 0 else literal ^ is_negated(fact)

    cdef int make(self, Fact fact, int event) noexcept nogil:
        if self.store.domains[fact.variable].is_truth:
            return truth_literal(fact)
        cdef int* slot = add_point(self, fact)
        cdef int number, truth
        if slot != NULL and slot[0] >= 0:
            return slot[0] ^ is_negated(fact)
        if slot == NULL or not (self.count < self.capacity or self.grow(2 * self.capacity)):
            return 0
        if self.unused.count:
            self.unused.count -= 1
            number = self.unused.items[self.unused.count]
        else:
            number = self.count
            self.count += 1
        slot[0] = 2 * number ^ is_negated(fact)
        self.propositions[number].meaning = fact
        # An event that a failure has kept from being followed is about to be undone.
        if 0 <= event < self.followed:
            set_atom(self, 2 * number, event)
        elif event < 0:
            truth = truth_of(self.store, fact)
            if truth:
                set_value(self, 2 * number + (truth < 0))
        return 2 * number

    cdef bint identify(self, int literal, Fact fact) noexcept nogil:
        cdef int truth = truth_of(self.store, fact)
        if truth:
            self.store.make_true(literal ^ (truth < 0))
            return True
        if self.store.fixed(literal >> 1):
            self.impose(fact if self.store.is_true(literal) else negation(fact))
            return True
        if self.propositions[literal >> 1].meaning.kind != NOTHING or self.find(fact) >= 0:
            return False
        cdef int* slot = add_point(self, fact)
        if slot != NULL:
            slot[0] = literal ^ is_negated(fact)
            self.propositions[literal >> 1].meaning = negation(fact) if literal & 1 else fact
        return True

    cdef void backjump(self, int depth) noexcept nogil:
        if depth >= self.store.depth:
            return
        cdef int number, start = self.store.levels[depth].events
        while self.followed > start:
            self.followed -= 1
            number = self.store.log.events[self.followed].variable
            if self.store.domains[number].is_truth:
                unset(self, number)
                continue
            number = self.first_set[self.followed]
            while number >= 0:
                unset(self, number)
                number = self.propositions[number].next
        self.queue.count = self.visited = 0
        while self.store.depth > depth:
            self.store.pop()

    cdef void forget_past(self) noexcept nogil:
        cdef int number
        while self.followed:
            self.followed -= 1
            number = self.first_set[self.followed]
            while number >= 0:
                self.propositions[number].event = -1
                number = self.propositions[number].next
        self.store.forget_past()

    cdef void keep_atoms(self, const char* marks) noexcept nogil:
        cdef int number, x
        cdef int64_t at, kept
        cdef Point point
        for x in range(self.store.count):
            kept = 0
            for at in range(self.points[x].count):
                point = self.points[x].items[at]
                if point.above >> 1 >= self.first_atom and not marks[point.above >> 1]:
                    point.above = -1
                if point.equal >> 1 >= self.first_atom and not marks[point.equal >> 1]:
                    point.equal = -1
                self.points[x].items[kept] = point
                kept += point.above >= 0 or point.equal >= 0
            self.points[x].count = kept
        self.unused.count = self.heap_size = 0
        for number in range(self.count):
            self.propositions[number].place = -1
            if number >= self.first_atom and not marks[number]:
                self.propositions[number] = blank()
                self.values[2 * number] = self.values[2 * number + 1] = 0
                append(&self.unused, number)
            elif not self.values[2 * number]:
                offer(self, number)


cdef inline Proposition blank() noexcept nogil:
    return Proposition(Fact(0, 0, -1, NOTHING), 0, -1, -1, -1, 1, False)


cdef bint resize(void** items, size_t old, size_t count, size_t item_size) noexcept nogil:
    cdef char* moved = <char*>realloc(items[0], count * item_size)
    if moved == NULL:
        return False
    memset(moved + old * item_size, 0, (count - old) * item_size)
    items[0] = moved
    return True


cdef inline void set_value(Literals literals, int literal) noexcept nogil:
    literals.values[literal], literals.values[literal ^ 1] = 1, -1


cdef inline void enqueue(Literals literals, int literal) noexcept nogil:
    if literals.watches[literal ^ 1].count and not append(&literals.queue, literal):
        literals.store.trail.out_of_memory = True


cdef inline void set_atom(Literals literals, int literal, int event) noexcept nogil:
    cdef Proposition* atom = &literals.propositions[literal >> 1]
    set_value(literals, literal)
    atom.event, atom.next = event, literals.first_set[event]
    literals.first_set[event] = literal >> 1


cdef inline void unset(Literals literals, int number) noexcept nogil:
    literals.propositions[number].phase = literals.values[2 * number] < 0
    literals.values[2 * number] = literals.values[2 * number + 1] = 0
    offer(literals, number)


cdef inline void follow_meaning(Literals literals, int literal) noexcept nogil:
    # The event that is being followed has made the literal's fact true.
    if literals.values[literal] > 0:
        return
    if literal >> 1 < literals.first_atom:
        literals.store.log.cause, literals.store.log.detail = BY_MEANING, literal
        literals.store.make_true(literal)
    else:
        set_atom(literals, literal, literals.followed - 1)
        enqueue(literals, literal)


cdef void cross_points(Literals literals, const Event* event) noexcept nogil:
    cdef Points* points = &literals.points[event.variable]
    cdef Point* point = points.items + first_from(points, event.low - (event.kind == BELOW))
    while point < points.items + points.count and point.value <= event.high:
        if point.above >= 0 and event.kind <= BELOW:
            follow_meaning(literals, point.above ^ (event.kind == BELOW))
        if point.equal >= 0 and point.value >= event.low:
            follow_meaning(literals, point.equal ^ (event.kind != EQUAL))
        point += 1


cdef inline int64_t first_from(const Points* points, int64_t value) noexcept nogil:
    cdef int64_t first = 0, length = points.count, half
    while length > 1:
        half = length >> 1
        first += half if points.items[first + half - 1].value < value else 0
        length -= half
    return first + (length > 0 and points.items[first].value < value)


cdef inline int64_t point_of(Fact fact) noexcept nogil:
    return fact.high if fact.kind == ABOVE else fact.low - (fact.kind == BELOW)


cdef inline bint is_negated(Fact fact) noexcept nogil:
    return fact.kind == BELOW or fact.kind == OUTSIDE


cdef inline int* slot_of(Point* point, Fact fact) noexcept nogil:
    return &point.above if fact.kind <= BELOW else &point.equal


cdef inline int truth_literal(Fact fact) noexcept nogil:
    # The fact must rule out exactly one of 0 and 1.
    if fact.kind == EQUAL:
        return 2 * fact.variable + (fact.low == 0)
    return 2 * fact.variable + (fact.low > 0)


cdef int* add_point(Literals literals, Fact fact) noexcept nogil:
    cdef Points* points = &literals.points[fact.variable]
    cdef int64_t value = point_of(fact), at = first_from(points, value)
    if at == points.count or points.items[at].value != value:
        if not make_room(<void**>&points.items, &points.capacity, points.count + 1, sizeof(Point)):
            literals.store.trail.out_of_memory = True
            return NULL
        memmove(points.items + at + 1, points.items + at, (points.count - at) * sizeof(Point))
        points.items[at] = Point(value, -1, -1)
        points.count += 1
    return slot_of(&points.items[at], fact)
