"""The loop of the learning search, which can pause anywhere and go on later.

Depth 0 holds the problem, the ceilings and all that has been learnt for good. The next levels
hold one assumption each, and the decisions come after them. Clauses never depend on the
assumptions, so they last from one question to the next.
"""

cimport cython
from cpython cimport array
from libc.stdint cimport int64_t, uint64_t
from libc.stdlib cimport free

import array

from holgura.base.buffers cimport make_room
from holgura.base.portable cimport LARGEST, NO_VALUE, clock_seconds
from holgura.engines.kernel.branching cimport Brancher
from holgura.engines.kernel.facts cimport (
    ABOVE,
    BELOW,
    BY_DECISION,
    EQUAL,
    Event,
    Fact,
    above,
    below,
    negation,
)
from holgura.engines.kernel.learning.activity cimport decay, most_active
from holgura.engines.kernel.learning.analysis cimport Analysis
from holgura.engines.kernel.learning.database cimport Database
from holgura.engines.kernel.learning.literals cimport Literals, Proposition, truth_of
from holgura.engines.kernel.learning.restarts cimport first_schedule, is_due, note_clause
from holgura.engines.kernel.learning.tracing cimport Premise, Tracer
from holgura.engines.kernel.lists cimport NumberList, append
from holgura.engines.kernel.nogoods cimport Decision
from holgura.engines.kernel.propagator cimport Propagator, run_next_task
from holgura.engines.kernel.store cimport TRIGGERS, Store

from holgura.engines.kernel.search import Pause

cdef enum:
    TIME_UP = 0
    FOUND = 1
    GAVE_UP = 2
    EXHAUSTED = 3
    GOING_ON = 4

cdef enum:
    WORK_BETWEEN_CLOCKS = 20000
    WORK_PER_EVENT = 6
    WORK_PER_DECISION = 32
    # Propagation at the root may be long, and its events are of no use.
    MOST_ROOT_EVENTS = 4096
    FIRST_CLAUSE_LIMIT = 4000
    CLAUSE_LIMIT_STEP = 500

cdef double ACTIVITY_DECAY = 0.95

RELATIONS = (">=", "<=", "!=", "=")


@cython.final
cdef class LearningSearch:
    """A condition is a variable, one of RELATIONS, and a value."""

    def __init__(self, Store store, propagators, Brancher brancher not None, minimised=()):
        """The search tries low values first for the `minimised` variables."""
        if not store.explains:
            raise ValueError("the learning search needs a store that explains")
        self.store, self.propagators, self.brancher = store, list(propagators), brancher
        cdef Propagator propagator
        for propagator in self.propagators:
            propagator.prepare()
        self.literals = Literals(store)
        self.database = Database(self.literals)
        self.tracer = Tracer(self.database)
        self.analysis = Analysis(self.tracer)
        self.solution = <int64_t*>store.allocate(store.capacity, sizeof(int64_t))
        self.minimised = <char*>store.allocate(store.capacity, 1)
        self.probed = <char*>store.allocate(store.capacity, 2)
        for x in minimised:
            self.minimised[self.checked(x)] = True
        self.by_activity = self.follows_solution = True
        self.work_limit, self.clause_limit, self.announced = LARGEST, FIRST_CLAUSE_LIMIT, -1
        self.schedule = first_schedule()
        self.last_decision = Decision(0, 0, -1, True)
        self.core = []
        self.note_watched_variables()
        self.take_clauses()

    def __dealloc__(self):
        free(self.assumptions)

    cdef int note_watched_variables(self) except -1:
        cdef NumberList* watchers
        cdef NumberList* watched
        cdef int64_t at
        cdef int place, x
        for at in range(TRIGGERS * <int64_t>self.store.count):
            watchers, x = &self.store.watchers[at], at // TRIGGERS
            for place in range(watchers.count):
                watched = &(
                    <Propagator>self.store.agenda.tasks[watchers.items[place]].propagator
                ).watched
                if not (watched.count and watched.items[watched.count - 1] == x):
                    if not append(watched, x):
                        raise MemoryError
        return 0

    cdef int take_clauses(self) except -1:
        cdef array.array cells = self.store.clauses
        cdef int at = 0, length, place, literal
        cdef Fact fact
        self.store.log.cause = BY_DECISION
        for literal, fact.low, fact.high, fact.variable, fact.kind in self.store.meanings:
            if not self.literals.identify(literal, fact):
                place = self.literals.make(fact, -1)
                cells.extend((2, literal, place ^ 1, 2, literal ^ 1, place))
        while at < len(cells):
            length = cells.data.as_ints[at]
            if not 0 <= length < len(cells) - at:
                raise ValueError("a clause runs past the end of the array")
            for place in range(at + 1, at + 1 + length):
                if not 0 <= cells.data.as_ints[place] >> 1 < self.literals.count:
                    raise IndexError(cells.data.as_ints[place])
            self.database.add(cells.data.as_ints + at + 1, length)
            at += length + 1
        self.store.clauses, self.store.meanings = array.array("i"), []
        return 0

    cdef int checked(self, int x) except -1:
        if not 0 <= x < self.store.count:
            raise IndexError(x)
        return x

    cdef Fact fact_for(self, condition) except *:
        x, relation, value = condition
        cdef int kind = RELATIONS.index(relation)
        if kind == ABOVE:
            return above(self.checked(x), value - 1)
        if kind == BELOW and value < LARGEST:
            return below(self.checked(x), value + 1)
        if kind == BELOW:
            return above(self.checked(x), NO_VALUE)
        return Fact(value, value, self.checked(x), kind)

    @property
    def work(self):
        """Roughly the steps taken: a clock that is the same on every run."""
        return self.all_work()

    @property
    def clause_count(self):
        return self.database.learnt_count

    def advance(self, double seconds, uint64_t failure_limit):
        """Searches until it finds a solution, or `failures` reaches the limit.

        The store is left as it was at that moment.
        """
        cdef int pause
        self.deadline = clock_seconds() + seconds
        with nogil:
            pause = self.explore(failure_limit)
        if self.store.trail.out_of_memory:
            raise MemoryError("the search ran out of memory")
        cdef NumberList* levels = &self.analysis.clause
        if pause == EXHAUSTED:
            self.core = [levels.items[at] - 1 for at in range(0 if self.hopeless else levels.count)]
        return Pause(pause)

    def values(self, array.array variables):
        """Their values in the last solution."""
        return [self.solution[self.checked(x)] for x in variables]

    def bounds(self, int x):
        """At the root."""
        if self.store.depth == 0:
            return self.store.low(self.checked(x)), self.store.high(x)
        return self.store.histories[self.checked(x)].low, self.store.histories[x].high

    def restart(self):
        """Goes back to the root, where propagators and variables may be added."""
        if self.store.depth == 0 and self.store.failed:
            self.hopeless = True
        self.jump_to(0)

    def adopt(self, Propagator propagator):
        """Takes on a propagator that was made after `restart`, and that explains itself."""
        propagator.prepare()
        self.propagators.append(propagator)
        self.take_clauses()

    def require_any(self, conditions):
        """From now on, one of these must hold."""
        self.restart()
        cdef array.array clause = array.array("i")
        cdef Fact fact
        self.literals.follow_events()
        facts = [each for each in conditions if truth_of(self.store, self.fact_for(each)) >= 0]
        if any([truth_of(self.store, self.fact_for(each)) for each in facts]):
            return
        for condition in facts:
            fact = self.fact_for(condition)
            if len(facts) == 1:
                self.store.log.cause = BY_DECISION
                self.literals.impose(fact)
                return
            clause.append(self.literals.make(fact, -1))
        self.database.add(clause.data.as_ints, len(clause))

    def assume(self, conditions):
        """Takes these for granted, in place of the last ones."""
        self.restart()
        self.assumption_count = self.confining_count = 0
        self.tracer.confinement.event = -1
        self.make_room_for(len(conditions))
        for condition in conditions:
            self.assumptions[self.assumption_count] = self.fact_for(condition)
            self.assumption_count += 1

    def confine(self, int counter, conditions, array.array kept not None):
        """Assumes the conditions, and that the variables `kept` are as in the last solution.

        One assumption stands for all of it: that `counter`, a variable in no constraint, is at
        its least. So clauses are as short as if the rest were no part of the problem. The next
        call moves the counter on, which satisfies those clauses, and they are dropped.
        """
        self.require_any([(counter, ">=", self.bounds(counter)[0] + 1)])
        self.assume([(counter, "<=", self.store.low(counter)), *conditions])
        self.make_room_for(self.assumption_count + len(kept))
        cdef int64_t at, value
        for at in range(len(kept)):
            value = self.solution[self.checked(kept.data.as_ints[at])]
            self.assumptions[self.assumption_count + at] = Fact(
                value, value, kept.data.as_ints[at], EQUAL
            )
        self.assumption_count, self.confining_count = 1, self.assumption_count - 1 + len(kept)

    cdef int make_room_for(self, int64_t count) except -1:
        if not make_room(<void**>&self.assumptions, &self.assumption_capacity, count, sizeof(Fact)):
            raise MemoryError
        return 0

    cdef int64_t all_work(self) noexcept nogil:
        cdef int64_t work = self.own_work + self.database.visits + 2 * self.tracer.steps
        return work + WORK_PER_EVENT * self.store.changes

    cdef bint time_is_up(self) noexcept nogil:
        cdef int64_t work = self.all_work()
        if work < self.next_clock:
            return False
        self.next_clock = work + WORK_BETWEEN_CLOCKS
        return work >= self.work_limit or clock_seconds() >= self.deadline

    cdef int explore(self, uint64_t failure_limit) noexcept nogil:
        cdef int pause = GOING_ON
        while pause == GOING_ON:
            if self.hopeless:
                return EXHAUSTED
            if self.analysis.is_paused and self.time_is_up():
                return TIME_UP
            if self.store.trail.out_of_memory or not self.propagate():
                return TIME_UP
            if self.store.failed:
                if not self.failure_counted:
                    self.failure_counted = True
                    self.failures += 1
                    if self.failures >= failure_limit and self.store.depth:
                        return GAVE_UP
                self.learn()
            elif self.store.depth < self.assumption_count:
                pause = self.assume_next()
            elif self.restart_is_due():
                self.restarts += 1
                self.brancher.note_restart()
                self.jump_to(0 if self.must_reduce() else self.assumption_count)
            elif self.probing:
                self.probe()
            else:
                pause = self.decide()
        return pause

    cdef bint propagate(self) noexcept nogil:
        # False if time ran out first. Clauses go before every task, as they are the cheapest.
        cdef int cost = 1
        while cost and not self.store.failed:
            if self.time_is_up():
                return False
            if self.literals.followed < self.store.log.count or self.literals.queue.count:
                self.database.propagate()
                if self.store.depth == 0 and self.store.log.count > MOST_ROOT_EVENTS:
                    self.literals.forget_past()
            cost = run_next_task(self.store)
            self.own_work += cost
        if self.store.depth == 0 and not self.store.failed:
            self.literals.forget_past()
            if self.must_reduce():
                self.clause_limit += CLAUSE_LIMIT_STEP
                self.database.reduce(<int>self.analysis.failures)
        return True

    cdef bint must_reduce(self) noexcept nogil:
        return self.database.learnt_count > self.clause_limit

    cdef void jump_to(self, int depth) noexcept nogil:
        self.literals.backjump(depth)
        self.failure_counted = self.analysis.is_paused = False
        if depth <= self.assumption_count:
            self.schedule.failures = 0

    cdef void learn(self) noexcept nogil:
        if self.store.depth == 0 or not self.analysis.analyse():
            self.hopeless = not (self.store.trail.out_of_memory or self.analysis.is_paused)
            return
        cdef NumberList* clause = &self.analysis.clause
        cdef int glue = self.analysis.glue
        if not self.last_decision.refuted:
            self.brancher.note_failure(&self.last_decision)
            self.last_decision.refuted = True
        self.literals.backjump(self.analysis.level)
        self.failure_counted = False
        self.database.learn(clause.items, clause.count, glue, <int>self.analysis.failures)
        decay(self.literals, ACTIVITY_DECAY)
        self.total_glue += glue
        note_clause(&self.schedule, glue, self.failures)

    cdef bint restart_is_due(self) noexcept nogil:
        cdef bint is_crowded = self.database.learnt_count > 2 * self.clause_limit
        return is_due(&self.schedule, self.restart_unit, is_crowded)

    cdef int assume_next(self) noexcept nogil:
        cdef Fact fact = self.assumptions[self.store.depth]
        if truth_of(self.store, fact) >= 0:
            self.take(fact)
            if self.confining_count:
                self.take_confinement(fact)
            return GOING_ON
        self.analysis.find_decisions(negation(fact))
        if self.analysis.is_paused:
            return GOING_ON
        if not append(&self.analysis.clause, self.store.depth + 1):
            self.store.trail.out_of_memory = True
        return EXHAUSTED

    cdef void take_confinement(self, Fact counted) noexcept nogil:
        cdef int64_t at
        self.tracer.confinement = Premise(counted.low, LARGEST, self.store.levels[0].events)
        for at in range(1, 1 + self.confining_count):
            if truth_of(self.store, self.assumptions[at]) < 0:
                # A fact that was never made true has no event for the analysis to start from.
                self.jump_to(0)
                self.literals.impose(negation(counted))
                break
            self.literals.impose(self.assumptions[at])
        self.own_work += self.confining_count

    cdef void take(self, Fact fact) noexcept nogil:
        self.own_work += WORK_PER_DECISION
        self.store.push()
        self.store.log.cause = BY_DECISION
        self.literals.impose(fact)

    cdef void probe(self) noexcept nogil:
        cdef int at, x
        cdef Event* event
        if self.store.depth > self.assumption_count:
            # A literal that followed from one that did not fail cannot fail either.
            for at in range(self.store.levels[self.assumption_count].events, self.store.log.count):
                event = &self.store.log.events[at]
                if self.store.domains[event.variable].is_truth:
                    self.probed[2 * event.variable + event.low] = True
            self.jump_to(self.assumption_count)
            return
        while self.next_end < 2 * self.store.count:
            at, x = self.next_end, self.next_end >> 1
            self.next_end += 1
            if not (self.probed[at] or self.store.fixed(x)):
                if at & 1:
                    self.take(below(x, self.store.low(x) + 1))
                else:
                    self.take(above(x, self.store.high(x) - 1))
                return
        self.probing = False

    cdef int decide(self) noexcept nogil:
        cdef int number = most_active(self.literals) if self.by_activity else -1
        cdef Decision decision
        if number >= 0:
            self.nodes += 1
            self.take(self.preferred(number))
            return GOING_ON
        if not self.brancher.choose(
            &decision, &self.last_decision if self.last_decision.refuted else NULL
        ):
            self.note_solution()
            return FOUND
        if decision.variable != self.announced and self.store.announce_choice(decision.variable):
            self.announced = decision.variable
            return GOING_ON
        self.announced, self.last_decision = -1, decision
        self.nodes += 1
        if decision.low == decision.high:
            self.take(Fact(decision.low, decision.low, decision.variable, EQUAL))
        elif decision.low == -LARGEST:
            self.take(below(decision.variable, decision.high + 1))
        else:
            self.take(above(decision.variable, decision.low - 1))
        return GOING_ON

    cdef Fact preferred(self, int number) noexcept nogil:
        # The side of a proposition that the last solution is on, or else the one it was last on.
        cdef Proposition* proposition = &self.literals.propositions[number]
        cdef Fact fact = proposition.meaning
        if number < self.literals.first_atom:
            fact = Fact(1, 1, number, EQUAL)
        cdef int64_t value = self.solution[fact.variable]
        cdef bint holds = not proposition.phase
        if self.minimised[fact.variable]:
            value = self.store.low(fact.variable)
        if self.minimised[fact.variable] or self.has_solution and self.follows_solution:
            holds = (fact.low <= value <= fact.high) == (fact.kind == EQUAL)
        return fact if holds else negation(fact)

    cdef void note_solution(self) noexcept nogil:
        cdef int x
        for x in range(self.store.count):
            self.solution[x] = self.store.low(x)
        self.own_work += self.store.count
        self.has_solution = True
        self.brancher.note_solution()
