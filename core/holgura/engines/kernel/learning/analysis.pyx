"""Turns a failure into a clause. `analysis.pxd` says how."""

cimport cython
from libc.stdint cimport int64_t
from libc.stdlib cimport free
from libc.string cimport memset

from holgura.base.buffers cimport make_room
from holgura.base.portable cimport LARGEST
from holgura.engines.kernel.facts cimport (
    ABOVE,
    BELOW,
    BY_CLAUSE,
    BY_DECISION,
    EQUAL,
    NOTHING,
    OUTSIDE,
    Event,
    Fact,
    above,
    below,
)
from holgura.engines.kernel.learning.activity cimport bump
from holgura.engines.kernel.learning.tracing cimport Premise, Tracer
from holgura.engines.kernel.lists cimport NumberList, append

cdef enum:
    DEEPEST_MINIMISING = 40
    # Propagators are asked for reasons while minimising has cost less than this many times as
    # much as the analysis before it.
    MINIMISING_SHARE = 2
    STEPS_BETWEEN_PAUSES = 50000


@cython.final
cdef class Analysis:
    def __init__(self, Tracer tracer):
        self.tracer, self.literals, self.store = tracer, tracer.literals, tracer.store
        self.known = <Known*>self.store.allocate(self.store.capacity, sizeof(Known))

    def __dealloc__(self):
        free(self.marks)
        free(self.level_failures)
        free(self.pending.items)
        free(self.kept.items)
        free(self.marked.items)
        free(self.clause.items)

    cdef bint analyse(self) noexcept nogil:
        if not self.is_paused:
            if not begin(self):
                return False
            self.tracer.trace_failure()
            take_premises(self)
        resolve(self)
        if self.is_paused:
            return False
        cdef int64_t steps = MINIMISING_SHARE * (self.tracer.steps - self.steps_at_start)
        self.minimising_until = self.tracer.steps + min(steps, <int64_t>STEPS_BETWEEN_PAUSES)
        write_clause(self)
        return self.clause.count > 0

    cdef void find_decisions(self, Fact fact) noexcept nogil:
        cdef int event
        if not self.is_paused:
            if not begin(self):
                return
            self.store.log.now = self.store.log.count
            self.tracer.locate(fact)
            take_premises(self)
        cdef int64_t pause = self.tracer.steps + STEPS_BETWEEN_PAUSES
        while goes_on(self, pause):
            event = pop_latest(&self.pending)
            if self.store.log.events[event].cause == BY_DECISION:
                push(self, &self.clause, self.store.log.events[event].level)
            else:
                self.tracer.trace(premise_of(self, event))
                take_premises(self)


cdef inline void push(Analysis analysis, NumberList* numbers, int number) noexcept nogil:
    if not append(numbers, number):
        analysis.store.trail.out_of_memory = True


cdef bint cleared_room(void** items, int64_t* capacity, int64_t needed, size_t size) noexcept nogil:
    cdef int64_t old = capacity[0]
    if not make_room(items, capacity, needed, size):
        return False
    memset(<char*>items[0] + old * size, 0, (capacity[0] - old) * size)
    return True


cdef bint begin(Analysis own) noexcept nogil:
    cdef int at
    for at in range(own.marked.count):
        own.marks[own.marked.items[at]].is_premise = own.marks[own.marked.items[at]].follows = 0
    own.marked.count = own.pending.count = own.kept.count = own.clause.count = 0
    own.failures += 1
    own.steps_at_start = own.tracer.steps
    if not (
        cleared_room(<void**>&own.marks, &own.mark_capacity, own.store.log.count + 1, sizeof(Mark))
        and cleared_room(<void**>&own.level_failures, &own.level_capacity, own.store.depth + 1, 8)
    ):
        own.store.trail.out_of_memory = True
    return not own.store.trail.out_of_memory


cdef inline bint goes_on(Analysis own, int64_t pause) noexcept nogil:
    own.is_paused = own.pending.count > 0 and own.tracer.steps >= pause
    return own.pending.count > 0 and not own.is_paused


cdef inline Premise premise_of(Analysis analysis, int event) noexcept nogil:
    return Premise(analysis.marks[event].low, analysis.marks[event].high, event)


cdef void take_premises(Analysis analysis) noexcept nogil:
    cdef Premise* premise
    cdef Mark* mark
    cdef int at, place
    cdef int* heap
    for at in range(analysis.tracer.count):
        premise = &analysis.tracer.premises[at]
        mark = &analysis.marks[premise.event]
        if mark.is_premise:
            mark.low, mark.high = min(mark.low, premise.low), max(mark.high, premise.high)
            continue
        mark.low, mark.high, mark.is_premise = premise.low, premise.high, True
        push(analysis, &analysis.marked, premise.event)
        push(analysis, &analysis.pending, premise.event)
        heap, place = analysis.pending.items, analysis.pending.count - 1
        while place > 0 and heap[(place - 1) >> 1] < premise.event:
            heap[place] = heap[(place - 1) >> 1]
            place = (place - 1) >> 1
            heap[place] = premise.event
    analysis.tracer.count = 0


cdef inline int pop_latest(NumberList* pending) noexcept nogil:
    cdef int* heap = pending.items
    pending.count -= 1
    cdef int latest = heap[0], last = heap[pending.count], place = 0, child = 1
    while child < pending.count:
        child += child + 1 < pending.count and heap[child + 1] > heap[child]
        if heap[child] < last:
            break
        heap[place] = heap[child]
        place, child = child, 2 * child + 1
    heap[place] = last
    return latest


cdef inline Fact stated(Analysis analysis, int number) noexcept nogil:
    # The weakest fact of one literal that gives all that is needed of the event.
    cdef Event* event = &analysis.store.log.events[number]
    cdef Mark* mark = &analysis.marks[number]
    if analysis.store.domains[event.variable].is_truth:
        return Fact(event.low, event.low, event.variable, OUTSIDE)
    if event.kind == EQUAL or mark.low == mark.high:
        return Fact(mark.low, mark.low, event.variable, max(event.kind, <int>OUTSIDE))
    if event.kind == ABOVE:
        return above(event.variable, mark.high)
    return below(event.variable, mark.low)


cdef void resolve(Analysis analysis) noexcept nogil:
    # Leaves the premises that stay in `kept`, the latest first.
    cdef NumberList* pending = &analysis.pending
    cdef Event* events = analysis.store.log.events
    cdef Event* event
    cdef int number, literal
    cdef bint stays
    cdef int64_t pause = analysis.tracer.steps + STEPS_BETWEEN_PAUSES
    while goes_on(analysis, pause):
        number = pop_latest(pending)
        event = &events[number]
        stays = analysis.kept.count > 0 or pending.count == 0
        stays = stays or events[pending.items[0]].level < event.level
        if event.kind != OUTSIDE or event.low == event.high:
            literal = analysis.literals.find(stated(analysis, number))
            if literal >= 0:
                bump(analysis.literals, literal >> 1)
            if stays:
                push(analysis, &analysis.kept, number)
                analysis.level_failures[event.level] = analysis.failures
                continue
        if event.cause == BY_CLAUSE:
            analysis.tracer.database.clause(event.detail).used = <int>analysis.failures
        analysis.marks[number].is_premise = False
        analysis.tracer.trace(premise_of(analysis, number))
        take_premises(analysis)
    if not analysis.is_paused:
        analysis.tracer.steps += 4 * analysis.marked.count


cdef inline bint is_covered(Analysis analysis, Premise premise) noexcept nogil:
    cdef Mark* mark = &analysis.marks[premise.event]
    cdef int kind = analysis.store.log.events[premise.event].kind
    if not mark.is_premise:
        return False
    if mark.low == mark.high:
        return premise.low == mark.low == premise.high
    return premise.high <= mark.high if kind == ABOVE else premise.low >= mark.low


cdef bint follows(Analysis analysis, Premise premise, int depth) noexcept nogil:
    # Whether it follows from the premises that come before it.
    cdef Event* event = &analysis.store.log.events[premise.event]
    if event.cause == BY_DECISION or analysis.level_failures[event.level] != analysis.failures:
        return False
    if depth > DEEPEST_MINIMISING:
        return False
    if event.cause >= 0 and analysis.tracer.steps > analysis.minimising_until:
        return False
    cdef int64_t at, start = analysis.tracer.count
    cdef bint result = True
    cdef Mark* mark
    analysis.tracer.trace(premise)
    for at in range(start, analysis.tracer.count):
        premise = analysis.tracer.premises[at]
        if is_covered(analysis, premise):
            continue
        mark = &analysis.marks[premise.event]
        if not mark.follows:
            event = &analysis.store.log.events[premise.event]
            premise = Premise(event.low, event.high, premise.event)
            if event.kind == ABOVE:
                premise.low = -LARGEST
            elif event.kind == BELOW:
                premise.high = LARGEST
            mark.follows = 1 if follows(analysis, premise, depth + 1) else -1
            push(analysis, &analysis.marked, premise.event)
        if mark.follows < 0:
            result = False
            break
    analysis.tracer.count = start
    return result


cdef bint is_news(Analysis analysis, Fact fact) noexcept nogil:
    # Whether the fact says more than the later ones on its variable, to which it is then added.
    cdef Known* known = &analysis.known[fact.variable]
    if known.failure != analysis.failures:
        known[0] = Known(-LARGEST, LARGEST, analysis.failures)
    if known.low == known.high or fact.high < known.low or fact.low > known.high:
        return False
    if fact.kind == EQUAL:
        known.low = known.high = fact.low
    elif fact.kind == ABOVE:
        known.low = fact.high + 1
    elif fact.kind == BELOW:
        known.high = fact.low - 1
    return True


cdef void write_clause(Analysis analysis) noexcept nogil:
    cdef int at, number, literal, level, last_level = -1
    cdef Fact fact
    analysis.level = analysis.glue = 0
    for at in range(analysis.kept.count):
        number = analysis.kept.items[at]
        if at and follows(analysis, premise_of(analysis, number), 0):
            continue
        fact = stated(analysis, number)
        literal = analysis.literals.make(fact, number)
        if analysis.literals.propositions[literal >> 1].meaning.kind != NOTHING:
            fact = analysis.literals.fact_of(literal)
        if not is_news(analysis, fact):
            continue
        if fact.kind == OUTSIDE and is_listed(analysis, literal ^ 1):
            continue
        if analysis.literals.propositions[literal >> 1].activity == 0:
            bump(analysis.literals, literal >> 1)
        analysis.store.blame(fact.variable)
        push(analysis, &analysis.clause, literal ^ 1)
        level = analysis.store.log.events[number].level
        analysis.glue += level != last_level
        last_level = level
        if analysis.clause.count == 2:
            analysis.level = level
    for at in range(analysis.clause.count):
        analysis.literals.propositions[analysis.clause.items[at] >> 1].is_listed = False


cdef inline bint is_listed(Analysis analysis, int literal) noexcept nogil:
    # A truth variable that stands for a fact may come up both as itself and as that fact.
    cdef bint listed = analysis.literals.propositions[literal >> 1].is_listed
    analysis.literals.propositions[literal >> 1].is_listed = True
    return listed
