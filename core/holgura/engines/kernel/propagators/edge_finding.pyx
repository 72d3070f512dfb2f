"""A redundant filter for tasks of fixed duration that cannot overlap.

If a task and a set of others cannot all end by the set's deadline, the task comes after the
whole set. It takes quadratic time. All times and the total duration fit in 61 bits.
"""

cimport cython
from libc.stdint cimport int64_t

from holgura.base.buffers cimport sort_by_key
from holgura.base.portable cimport LARGEST
from holgura.engines.kernel.agenda cimport LAST
from holgura.engines.kernel.facts cimport Fact
from holgura.engines.kernel.propagator cimport (
    AGAIN,
    SETTLED,
    Outcome,
    Propagator,
    RunCredit,
    reward,
    worth_running,
)
from holgura.engines.kernel.reasons cimport (
    add_note,
    high_then,
    low_then,
    need_high,
    need_low,
    note_of,
)
from holgura.engines.kernel.store cimport ON_BOUNDS, Store

# How many runs one failure is worth.
cdef double REWARD = 40


@cython.final
cdef class EdgeFinding(Propagator):
    cdef RunCredit credit
    cdef int64_t* durations
    cdef int64_t* releases
    cdef int64_t* deadlines
    cdef int64_t* raised
    # The deadline of the set that each task was found to follow.
    cdef int64_t* followed
    # The earliest end of the set's tasks that are released no sooner than this one.
    cdef int64_t* completions
    cdef int* orders[2]
    # While explaining, the tasks that end by the deadline, the latest release first.
    cdef int* members

    def __init__(self, Store store, starts, durations, bint rationed):
        self.set_scope(starts)
        self.credit = RunCredit(rationed, 50)
        self.durations = store.value_array(durations)
        self.releases, self.deadlines = store.value_array(starts), store.value_array(starts)
        self.raised, self.completions = store.value_array(starts), store.value_array(starts)
        self.followed, self.members = store.value_array(starts), store.variable_array(starts)
        for mirrored in range(2):
            self.orders[mirrored] = store.variable_array(range(self.arity))
        self.watch_scope(ON_BOUNDS, self.add_task(LAST, 0, 4 * len(starts) ** 2))

    cdef Outcome propagate(self, int tag) noexcept nogil:
        if not worth_running(&self.credit):
            return SETTLED
        if not (self.sweep(False) and self.sweep(True)):
            reward(&self.credit, REWARD)
        return AGAIN

    cdef bint sweep(self, bint mirrored) noexcept nogil:
        cdef int task, x
        cdef int64_t release, deadline
        for task in range(self.arity):
            x = self.scope[task]
            release, deadline = self.store.low(x), self.store.high(x) + self.durations[task]
            self.releases[task] = self.raised[task] = -deadline if mirrored else release
            self.deadlines[task] = -release if mirrored else deadline
        sort_by_key(self.orders[mirrored], self.releases, self.arity)
        for task in range(self.arity):
            if not self.check_deadline(self.orders[mirrored], self.deadlines[task]):
                add_note(self.store, self.deadlines[task], mirrored, -1)
                return self.store.fail()
        for task in range(self.arity):
            if self.raised[task] == self.releases[task]:
                continue
            add_note(self.store, self.followed[task], mirrored, task)
            if mirrored:
                self.store.set_high(self.scope[task], -self.raised[task] - self.durations[task])
            else:
                self.store.set_low(self.scope[task], self.raised[task])
        return not self.store.failed

    cdef bint check_deadline(self, const int* order, int64_t deadline) noexcept nogil:
        cdef int64_t work = 0, completion = -LARGEST, earlier_completion = -LARGEST
        cdef int at, task
        for at in range(self.arity - 1, -1, -1):
            task = order[at]
            if self.deadlines[task] <= deadline:
                work += self.durations[task]
                completion = max(completion, self.releases[task] + work)
            self.completions[task] = completion
        if completion > deadline:
            return False
        for at in range(self.arity):
            task = order[at]
            if self.deadlines[task] <= deadline:
                earlier_completion = max(earlier_completion, self.releases[task] + work)
                work -= self.durations[task]
            elif earlier_completion + self.durations[task] > deadline:
                self.follow(task, completion, deadline)
            elif self.releases[task] + work + self.durations[task] > deadline:
                self.follow(task, self.completions[task], deadline)
        return True

    cdef inline void follow(self, int task, int64_t completion, int64_t deadline) noexcept nogil:
        if completion > self.raised[task]:
            self.raised[task], self.followed[task] = completion, deadline

    cdef void explain(self, int tag, int detail, const Fact* fact) noexcept nogil:
        cdef Fact note = note_of(self.store, detail)
        cdef int task, count = 0, subject = note.variable
        cdef bint mirrored = note.high
        cdef int64_t start, deadline = note.low
        for task in range(self.arity):
            # A release, negated, is the deadline in the other direction.
            self.releases[task] = self.deadline_then(task, not mirrored)
            if task != subject and self.deadline_then(task, mirrored) <= deadline:
                self.members[count] = task
                count += 1
        sort_by_key(self.members, self.releases, count)
        self.need_work(count, subject, deadline + 1, deadline, mirrored)
        if subject >= 0:
            start = -fact.low + 1 - self.durations[subject] if mirrored else fact.high + 1
            self.need_work(count, -1, start, deadline, mirrored)

    cdef void need_work(
        self, int count, int extra, int64_t until, int64_t deadline, bint mirrored
    ) noexcept nogil:
        # Gives the fewest of the members that, with the extra task, cannot be done before `until`.
        cdef int at, used = 0
        cdef int64_t release = LARGEST, work = 0
        if extra >= 0:
            release, work = -self.releases[extra], self.durations[extra]
        while used < count and (work == 0 or release + work < until):
            release = min(release, -self.releases[self.members[used]])
            work += self.durations[self.members[used]]
            used += 1
        for at in range(used):
            self.need_deadline(self.members[at], deadline, mirrored)
            self.need_deadline(self.members[at], work - until, not mirrored)
        if extra >= 0:
            self.need_deadline(extra, work - until, not mirrored)

    cdef inline int64_t deadline_then(self, int task, bint mirrored) noexcept nogil:
        if mirrored:
            return -low_then(self.store, self.scope[task])
        return high_then(self.store, self.scope[task]) + self.durations[task]

    cdef inline void need_deadline(self, int task, int64_t time, bint mirrored) noexcept nogil:
        if mirrored:
            need_low(self.store, self.scope[task], -time)
        else:
            need_high(self.store, self.scope[task], time - self.durations[task])
