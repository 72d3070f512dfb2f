"""Depth-first search with restarts, as a loop that can pause anywhere and go on later.

Level 0 of the store is the problem after its first propagation. Level 1, the root of the
search, adds the ceilings and the nogoods; `rewind` opens it afresh.
"""

cimport cython
from cpython cimport array
from libc.stdint cimport int64_t, uint64_t
from libc.stdlib cimport free
from libc.string cimport memcpy

import array

from holgura.engines.kernel.agenda cimport schedule
from holgura.engines.kernel.branching cimport Brancher
from holgura.base.buffers cimport make_room
from holgura.engines.kernel.cutoff cimport Cutoff
from holgura.engines.kernel.nogoods cimport Decision, Nogoods
from holgura.base.portable cimport LARGEST, clock_seconds
from holgura.engines.kernel.propagator cimport Propagator, run_next_task
from holgura.engines.kernel.recorder cimport Recorder
from holgura.engines.kernel.store cimport Store


cpdef enum Pause:
    TIME_UP = 0
    # As many solutions as were wanted, or as fit in one batch.
    FOUND = 1
    GAVE_UP = 2
    EXHAUSTED = 3


cdef enum:
    WORK_BETWEEN_CLOCKS = 20000
    WORK_PER_NODE = 64
    WORK_PER_CHANGE = 3
    BATCH_CELLS = 1 << 17

# In failures. Slow growth keeps restarts frequent, which cuts the long tail of unlucky runs.
cdef double FIRST_RESTART = 50
cdef double RESTART_GROWTH = 1.07


cdef struct Column:
    # The cell is lookup[value - origin], or sign * value if there is no lookup.
    int variable
    int sign
    int64_t origin
    int64_t* lookup


@cython.final
cdef class Search:
    cdef readonly Store store
    cdef readonly list propagators
    cdef public Recorder recorder
    cdef Brancher brancher
    cdef Nogoods nogoods
    cdef public uint64_t nodes, failures
    cdef readonly uint64_t solutions
    cdef readonly int64_t best_loss
    cdef public bint restarts, optimising, keeps_rows, projects
    # How many of the brancher's first tiers hold the variables of interest.
    cdef public int projected_tiers
    # An estimate of the part of the tree whose leaves were met since this was last set. A decision
    # counts as taking as large a part of its node as of its variable's values (Knuth 1975).
    cdef public double covered
    # The part of the tree below each node of the path, from the root on.
    cdef double* parts
    cdef int64_t parts_capacity, changes_counted

    cdef Decision* path
    cdef int64_t length, path_capacity
    # The variable whose watchers have been told that it is to be decided next, or -1.
    cdef int announced
    cdef bint rooted, must_backtrack, exhausted, hopeless
    cdef double deadline, restart_gap
    # Roughly the steps taken: a clock that is the same on every run.
    cdef readonly int64_t work
    # The search pauses here as it does when time is up, but at the same step on every run.
    cdef public int64_t work_limit
    cdef int64_t next_clock
    cdef uint64_t next_restart

    # Criterion 0 is the loss; the others are the objectives, all minimised.
    cdef int* criteria
    cdef int64_t* ceilings
    cdef int criterion_count

    cdef Column* columns
    cdef int64_t* cells
    cdef int64_t width, rows, batch_rows

    # While projecting: the path's length when the variables of interest were all fixed, or -1;
    # and the loss of the row that waits in the batch for a better one, or -1.
    cdef int64_t tuple_length, tuple_loss
    cdef Cutoff tuple_cutoff
    cdef readonly Cutoff cutoff
    cdef int* rerun_tasks

    def __init__(self, Store store, propagators, Brancher brancher, criteria, columns):
        self.store = store
        self.propagators = list(propagators)
        self.brancher = brancher
        self.cutoff, self.tuple_cutoff = Cutoff(store, criteria), Cutoff(store, criteria)
        cdef Propagator propagator
        standing = []
        for propagator in (*propagators, self.cutoff, self.tuple_cutoff):
            propagator.prepare()
            standing += [propagator.rerun_task] * (propagator.rerun_task >= 0)
        self.rerun_tasks = store.variable_array(standing)
        self.nogoods = Nogoods(store, brancher.variables)
        self.criteria = store.variable_array(criteria)
        self.ceilings = store.value_array([LARGEST] * len(criteria))
        self.criterion_count = len(criteria)
        self.width = len(columns)
        self.columns = <Column*>store.allocate(self.width, sizeof(Column))
        for at, (variable, sign, origin, lookup) in enumerate(columns):
            self.columns[<int>at] = Column(variable, sign, origin, NULL)
            if lookup is not None:
                self.columns[<int>at].lookup = store.value_array(lookup)
        self.batch_rows = max(1, BATCH_CELLS // self.width)
        self.cells = <int64_t*>store.allocate(self.batch_rows * self.width, sizeof(int64_t))
        self.best_loss = self.work_limit = LARGEST
        self.tuple_length = self.tuple_loss = self.announced = -1
        self.reset_restarts()

    def __dealloc__(self):
        free(self.path)
        free(self.parts)

    def settle(self, double seconds):
        """Propagates at level 0. FOUND means a fixpoint and EXHAUSTED a contradiction."""
        cdef bint finished = True
        self.deadline = clock_seconds() + seconds
        if not self.rooted:
            with nogil:
                finished = self.propagate()
            self.hopeless = self.store.failed
        self.check_memory()
        return TIME_UP if not finished else EXHAUSTED if self.hopeless else FOUND

    def advance(self, double seconds, uint64_t wanted, uint64_t failure_limit):
        """Searches until `solutions` reaches `wanted` or `failures` reaches the limit."""
        cdef Pause pause = self.settle(seconds)
        if pause != FOUND:
            return pause
        if not self.rooted:
            self.open_root(0)
        with nogil:
            pause = self.explore(wanted, failure_limit)
        self.check_memory()
        return pause

    def take_rows(self):
        cdef array.array taken = array.clone(array.array("q"), self.rows * self.width, False)
        if self.rows:
            memcpy(taken.data.as_voidptr, self.cells, self.rows * self.width * sizeof(int64_t))
            if self.tuple_loss >= 0:
                memcpy(self.cells, self.row(), self.width * sizeof(int64_t))
        self.rows = 0
        return taken

    def floor(self, int criterion):
        """No solution is below this; it is known from propagation before any decision."""
        return self.store.low(self.criteria[self.checked(criterion)])

    def tighten(self, int criterion, int64_t ceiling):
        """The search goes on from where it is."""
        cdef int at = self.checked(criterion)
        self.ceilings[at] = min(self.ceilings[at], ceiling)
        if self.rooted and not self.must_backtrack:
            self.apply_ceilings()

    def refresh(self):
        """Call it after moving the bound of a standing task."""
        self.tighten(0, LARGEST)

    def restart(self):
        """Goes back to the root, and returns a mark for all that has been learnt so far."""
        if self.rooted and self.must_backtrack and not self.exhausted:
            self.exhausted = not self.backtrack()
        if self.rooted and not self.exhausted:
            self.learn_and_restart()
        return self.nogoods.count

    def rewind(self, int64_t mark, ceilings):
        """Starts again under other ceilings, which must be no looser than those at the mark.

        `settle` must have reached its fixpoint.
        """
        for at in range(self.criterion_count):
            self.ceilings[at] = ceilings[at]
        while self.store.depth:
            self.store.pop()
        self.open_root(min(mark, self.nogoods.count))

    def assume(self, decisions):
        """Takes decisions for granted until the next `rewind`. Call it straight after one."""
        for variable, low, high, refuted in decisions:
            if not 0 <= variable < self.store.count:
                raise IndexError(variable)
            if refuted:
                self.store.remove_range(variable, low, high)
            else:
                self.store.narrow(variable, low, high)

    def admits(self, criteria):
        """Whether these are within the ceilings."""
        return all([criteria[at] <= self.ceilings[at] for at in range(self.criterion_count)])

    def remainder(self):
        """The unsearched parts of the tree, each as the decisions that lead to it."""
        if self.must_backtrack and not self.exhausted:
            self.exhausted = not self.backtrack()
        if self.exhausted:
            return []
        cdef Decision decision
        path, pieces = [], []
        # A tuple of interest is never split, so a half-searched one is searched again.
        for decision in self.path[:self.length if self.tuple_length < 0 else self.tuple_length]:
            taken = (decision.variable, decision.low, decision.high)
            if not decision.refuted:
                pieces.append([*path, (*taken, True)])
            path.append((*taken, decision.refuted))
        return [*pieces, path]

    cdef int checked(self, int criterion) except -1:
        if not 0 <= criterion < self.criterion_count:
            raise IndexError(criterion)
        return criterion

    cdef int check_memory(self) except -1:
        if self.store.trail.out_of_memory:
            raise MemoryError("the search ran out of memory")
        return 0

    cdef void open_root(self, int64_t nogoods) noexcept nogil:
        self.rooted = True
        self.must_backtrack = self.exhausted = False
        self.length = 0
        self.tuple_length = self.tuple_loss = -1
        self.tuple_cutoff.active = False
        self.store.push()
        self.apply_ceilings()
        self.nogoods.keep(nogoods)
        self.reset_restarts()

    cdef void reset_restarts(self) noexcept nogil:
        self.restart_gap = FIRST_RESTART
        self.next_restart = self.failures + <uint64_t>FIRST_RESTART

    cdef void apply_ceilings(self) noexcept nogil:
        cdef int at
        for at in range(self.criterion_count):
            self.store.set_high(self.criteria[at], self.ceilings[at])
        at = 0
        while self.rerun_tasks[at] >= 0:
            schedule(&self.store.agenda, self.rerun_tasks[at])
            at += 1

    cdef inline bint time_is_up(self, int64_t work) noexcept nogil:
        self.work += work
        if self.work >= self.work_limit:
            return True
        if self.work < self.next_clock:
            return False
        self.next_clock = self.work + WORK_BETWEEN_CLOCKS
        return clock_seconds() >= self.deadline

    cdef bint propagate(self) noexcept nogil:
        # False if time ran out first; the agenda then holds what is left to do.
        cdef int cost = run_next_task(self.store)
        while cost:
            if self.time_is_up(cost):
                return False
            cost = run_next_task(self.store)
        return True

    cdef bint propagate_and_record(self) noexcept nogil:
        self.recorder.note_weights()
        cdef int cost = self.recorder.run_task()
        while cost:
            if self.time_is_up(cost):
                return False
            cost = self.recorder.run_task()
        self.recorder.visit(self.path, self.length)
        return True

    cdef Pause explore(self, uint64_t wanted, uint64_t failure_limit) noexcept nogil:
        while not self.store.trail.out_of_memory:
            if self.must_backtrack and not self.exhausted:
                self.exhausted = not self.backtrack()
            if self.solutions >= wanted or self.rows == self.batch_rows:
                return FOUND
            if self.exhausted:
                return EXHAUSTED
            if self.time_is_up(0):
                return TIME_UP
            if not (self.propagate() if self.recorder is None else self.propagate_and_record()):
                return TIME_UP
            self.work += WORK_PER_CHANGE * (self.store.changes - self.changes_counted)
            self.work += WORK_PER_NODE
            self.changes_counted = self.store.changes
            if self.store.failed:
                self.failures += 1
                self.must_backtrack = True
                if self.length:
                    self.brancher.note_failure(&self.path[self.length - 1])
                    if self.failures >= failure_limit:
                        return GAVE_UP
            elif self.restart_is_due():
                self.restart_gap *= RESTART_GROWTH
                self.next_restart = self.failures + <uint64_t>self.restart_gap
                self.learn_and_restart()
            elif not self.decide():
                self.record_solution()
        return TIME_UP

    cdef inline bint restart_is_due(self) noexcept nogil:
        # Restarts help to find a first solution; while listing they would only cost memory.
        if not self.restarts or self.failures < self.next_restart or self.tuple_loss >= 0:
            return False
        return self.optimising or self.solutions == 0

    cdef void learn_and_restart(self) noexcept nogil:
        while self.store.depth > 1:
            self.store.pop()
        self.apply_ceilings()
        self.nogoods.learn(self.path, self.length)
        self.length = 0
        self.tuple_length = -1
        self.brancher.note_restart()

    cdef bint tuple_is_fixed(self) noexcept nogil:
        cdef int tier
        for tier in range(self.projected_tiers):
            if not self.brancher.finished(tier):
                return False
        return True

    cdef bint decide(self) noexcept nogil:
        if self.projects and self.tuple_length < 0 and self.tuple_is_fixed():
            self.tuple_length = self.length
        cdef int64_t needed = self.length + 1
        if not (
            make_room(<void**>&self.path, &self.path_capacity, needed, sizeof(Decision))
            and make_room(<void**>&self.parts, &self.parts_capacity, needed + 1, sizeof(double))
        ):
            self.store.trail.out_of_memory = True
            return True
        cdef Decision* decision = &self.path[self.length]
        cdef Decision* after = decision - 1 if self.length and (decision - 1).refuted else NULL
        if not self.brancher.choose(decision, after):
            return False
        if decision.variable != self.announced and self.store.announce_choice(decision.variable):
            self.announced = decision.variable
            return True
        self.announced = -1
        self.length += 1
        self.nodes += 1
        self.store.push()
        cdef double size = self.store.size(decision.variable)
        self.store.narrow(decision.variable, decision.low, decision.high)
        self.parts[0] = 1
        size = self.store.size(decision.variable) / size
        # The floor keeps the products away from the tiny numbers that a processor is slow on.
        self.parts[self.length] = max(self.parts[self.length - 1] * size, 1e-100)
        return True

    cdef bint backtrack(self) noexcept nogil:
        # Refutes the deepest standing decision; False if there is none.
        cdef Decision* decision
        self.must_backtrack = False
        self.covered += self.parts[self.length] if self.length else 0
        while True:
            if self.length == self.tuple_length:
                if self.tuple_loss >= 0:
                    self.accept_row(self.tuple_loss)
                self.tuple_length = self.tuple_loss = -1
                self.tuple_cutoff.active = False
            if self.length == 0:
                return False
            decision = &self.path[self.length - 1]
            if not decision.refuted:
                self.store.pop()
                break
            self.length -= 1
        decision.refuted = True
        self.parts[self.length] = self.parts[self.length - 1] - self.parts[self.length]
        self.nodes += 1
        self.store.remove_range(decision.variable, decision.low, decision.high)
        self.apply_ceilings()
        return True

    cdef inline int64_t* row(self) noexcept nogil:
        return &self.cells[self.rows * self.width]

    cdef void record_solution(self) noexcept nogil:
        # With every decision variable fixed, the loss's lower bound is the solution's loss.
        cdef int64_t at, value, loss = self.store.low(self.criteria[0])
        cdef int64_t* row = self.row()
        cdef Column* column
        self.must_backtrack = True
        if self.recorder is not None:
            self.recorder.mark_solved()
        if self.keeps_rows:
            for at in range(self.width):
                column = &self.columns[at]
                value = self.store.low(column.variable)
                if column.lookup == NULL:
                    row[at] = column.sign * value
                else:
                    row[at] = column.lookup[value - column.origin]
        if self.optimising:
            self.brancher.note_solution()
        if self.projects:
            self.tuple_loss = loss
            self.tuple_cutoff.demand_better_than_now()
        else:
            self.accept_row(loss)

    cdef inline void accept_row(self, int64_t loss) noexcept nogil:
        self.solutions += 1
        self.rows += self.keeps_rows
        self.best_loss = min(self.best_loss, loss)
