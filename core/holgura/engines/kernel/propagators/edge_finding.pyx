"""A redundant filter for tasks of fixed duration that cannot overlap.

If a task and a set of others cannot all end by the set's deadline, the task comes after the
whole set. It takes quadratic time. All times and the total duration fit in 61 bits.
"""

cimport cython
from libc.stdint cimport int64_t

from holgura.engines.kernel.agenda cimport LAST
from holgura.base.buffers cimport sort_by_key
from holgura.base.portable cimport LARGEST
from holgura.engines.kernel.propagator cimport (
    AGAIN,
    SETTLED,
    Outcome,
    Propagator,
    Thrift,
    reward,
    worth_running,
)
from holgura.engines.kernel.store cimport ON_BOUNDS, Store

# How many runs one failure is worth.
cdef double REWARD = 40


@cython.final
cdef class EdgeFinding(Propagator):
    cdef Thrift thrift
    cdef int64_t* durations
    cdef int64_t* releases
    cdef int64_t* deadlines
    cdef int64_t* raised
    # The earliest end of the set's tasks that are released no sooner than this one.
    cdef int64_t* completions
    cdef int* orders[2]

    def __init__(self, Store store, starts, durations, bint thrifty):
        self.set_scope(starts)
        self.thrift = Thrift(thrifty, 50)
        self.durations = store.value_array(durations)
        self.releases, self.deadlines = store.value_array(starts), store.value_array(starts)
        self.raised, self.completions = store.value_array(starts), store.value_array(starts)
        for mirrored in range(2):
            self.orders[mirrored] = store.variable_array(range(self.arity))
        self.watch_scope(ON_BOUNDS, self.add_task(LAST, 0, 4 * len(starts) ** 2))

    cdef Outcome propagate(self, int duty) noexcept nogil:
        if not worth_running(&self.thrift):
            return SETTLED
        if not (self.sweep(False) and self.sweep(True)):
            reward(&self.thrift, REWARD)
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
                return self.store.fail()
        for task in range(self.arity):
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
                self.raised[task] = max(self.raised[task], completion)
            elif self.releases[task] + work + self.durations[task] > deadline:
                self.raised[task] = max(self.raised[task], self.completions[task])
        return True
