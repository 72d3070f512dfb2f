"""From an event to its causes. `tracing.pxd` states the contract."""

cimport cython
from libc.stdint cimport int64_t
from libc.stdlib cimport free

from holgura.base.buffers cimport make_room
from holgura.base.portable cimport LARGEST
from holgura.engines.kernel.facts cimport (
    ABOVE,
    BELOW,
    BY_ASSIGNMENT,
    BY_BOUNDS,
    BY_CLAUSE,
    BY_HOLES,
    BY_LITERAL,
    BY_MEANING,
    EQUAL,
    NOTHING,
    OUTSIDE,
    Event,
    Fact,
    above,
    below,
    negation,
)
from holgura.engines.kernel.learning.database cimport Clause, Database, literals_of
from holgura.engines.kernel.learning.questions cimport ask_task, refused_question
from holgura.engines.kernel.reasons cimport high_then, hole_event, is_root_hole, low_then
from holgura.engines.kernel.store cimport Domain


@cython.final
cdef class Tracer:
    def __init__(self, Database database):
        self.database, self.literals, self.store = database, database.literals, database.store
        self.confinement.event = -1

    def __dealloc__(self):
        free(self.premises)

    cdef void trace(self, Premise premise) noexcept nogil:
        cdef Event* event = &self.store.log.events[premise.event]
        self.store.log.now = premise.event
        trace_cause(self, event.cause, event.detail, question_for(self.store, premise))

    cdef void trace_failure(self) noexcept nogil:
        cdef Fact fact = self.store.log.refused
        cdef int at, x = fact.variable
        self.store.log.now = self.store.log.refused_at
        if fact.kind == NOTHING and self.store.log.refused_cause == BY_CLAUSE:
            for at in range(self.database.broken.count):
                add_literal(self, self.database.broken.items[at] ^ 1)
            return
        fact = refused_question(self.store)
        trace_cause(self, self.store.log.refused_cause, self.store.log.refused_detail, fact)
        if fact.kind == EQUAL or fact.kind == OUTSIDE and fact.low == fact.high:
            self.locate(negation(fact))
        elif fact.kind != NOTHING:
            if fact.high < LARGEST:
                self.locate(below(x, fact.high + 1))
            if fact.low > -LARGEST:
                self.locate(above(x, fact.low - 1))

    cdef void locate(self, Fact fact) noexcept nogil:
        cdef int x = fact.variable, event
        cdef Domain* domain = &self.store.domains[x]
        cdef int64_t low = self.store.histories[x].low, high = self.store.histories[x].high
        if fact.kind != EQUAL and (fact.high < low or fact.low > high):
            return
        if domain.is_truth:
            add(self, max(domain.last_low, domain.last_high), 0, 0)
        elif fact.kind == ABOVE:
            add_low(self, x, -LARGEST, fact.high)
        elif fact.kind == BELOW:
            add_high(self, x, fact.low, LARGEST)
        elif fact.kind == EQUAL:
            add(self, self.store.histories[x].fixed_by, fact.low, fact.low)
        elif fact.low < fact.high:
            add_range(self, x, fact.low, fact.high)
        else:
            event = hole_event(self.store, x, fact.low)
            if 0 <= event < self.store.log.now:
                add(self, event, fact.low, fact.low)
            elif event >= 0 or not is_root_hole(self.store, x, fact.low):
                add_range(self, x, fact.low, fact.low)


cdef inline void add(Tracer tracer, int event, int64_t low, int64_t high) noexcept nogil:
    if event < 0:
        return
    if make_room(<void**>&tracer.premises, &tracer.capacity, tracer.count + 1, sizeof(Premise)):
        tracer.premises[tracer.count] = Premise(low, high, event)
        if tracer.confinement.event >= 0 and tracer.store.log.events[event].level == 1:
            tracer.premises[tracer.count] = tracer.confinement
        tracer.count += 1
    else:
        tracer.store.trail.out_of_memory = True


cdef inline void add_low(Tracer tracer, int x, int64_t low, int64_t high) noexcept nogil:
    # The event that took the lower bound past `high`.
    cdef int event = tracer.store.domains[x].last_low
    while event >= 0 and tracer.store.log.events[event].low > high:
        event = tracer.store.log.events[event].previous
    add(tracer, event, low if low > tracer.store.histories[x].low else -LARGEST, high)


cdef inline void add_high(Tracer tracer, int x, int64_t low, int64_t high) noexcept nogil:
    cdef int event = tracer.store.domains[x].last_high
    while event >= 0 and tracer.store.log.events[event].high < low:
        event = tracer.store.log.events[event].previous
    add(tracer, event, low, high if high < tracer.store.histories[x].high else LARGEST)


cdef void add_range(Tracer tracer, int x, int64_t low, int64_t high) noexcept nogil:
    cdef int64_t least = low_then(tracer.store, x), most = high_then(tracer.store, x)
    cdef int at = tracer.store.histories[x].last_hole
    cdef Event* event
    # A premise names one value only if it is known that no hole took that value out before.
    if low < least:
        add_low(tracer, x, low if low == high else -LARGEST, min(high, least - 1))
    if high > most:
        add_high(tracer, x, max(low, most + 1), high if low == high else LARGEST)
    low, high = max(low, least), min(high, most)
    while at >= 0 and low <= high:
        event = &tracer.store.log.events[at]
        if at < tracer.store.log.now and event.low <= high and event.high >= low:
            add(tracer, at, max(low, event.low), min(high, event.high))
        at = event.previous
        tracer.steps += 1


cdef inline void add_literal(Tracer tracer, int literal) noexcept nogil:
    # The literal is true.
    cdef Domain* domain
    cdef Fact fact
    if literal >> 1 < tracer.literals.first_atom:
        domain = &tracer.store.domains[literal >> 1]
        add(tracer, domain.last_high if literal & 1 else domain.last_low, 0, 0)
    else:
        fact = tracer.literals.fact_of(literal)
        add(tracer, tracer.literals.propositions[literal >> 1].event, fact.low, fact.high)


cdef void trace_cause(Tracer tracer, int cause, int detail, Fact fact) noexcept nogil:
    cdef int64_t at, start = tracer.store.log.fact_count
    cdef int x = fact.variable
    cdef Clause* clause
    cdef int* own
    if cause == BY_CLAUSE:
        # The literal that a clause has made true stays first in it.
        clause = tracer.database.clause(detail)
        own = literals_of(clause)
        for at in range(1, clause.length):
            add_literal(tracer, own[at] ^ 1)
        tracer.steps += clause.length
    elif cause >= 0:
        tracer.steps += ask_task(tracer.store, cause, detail, &fact)
        for at in range(start, tracer.store.log.fact_count):
            tracer.locate(tracer.store.log.facts[at])
        tracer.steps += 2 * (tracer.store.log.fact_count - start)
        tracer.store.log.fact_count = start
    elif cause == BY_LITERAL:
        add_literal(tracer, detail)
    elif cause == BY_MEANING:
        tracer.locate(tracer.literals.fact_of(detail))
    elif cause == BY_HOLES:
        add_range(tracer, x, fact.low, fact.high)
    elif cause == BY_ASSIGNMENT:
        tracer.locate(Fact(tracer.store.low(x), tracer.store.low(x), x, EQUAL))
    elif cause == BY_BOUNDS:
        add_low(tracer, x, -LARGEST, fact.low - 1)
        add_high(tracer, x, fact.low + (fact.low < LARGEST), LARGEST)
