"""The base classes of propagators. `propagator.pxd` states the contract."""

from libc.stdint cimport int64_t
from libc.stdlib cimport abort, free

from holgura.engines.kernel.agenda cimport IDLE, LAST, Agenda, Task, schedule
from holgura.base.buffers cimport make_room
from holgura.engines.kernel.facts cimport Fact
from holgura.engines.kernel.reasons cimport need_domain
from holgura.engines.kernel.store cimport ON_HIGH, ON_LOW, Store


cdef class Propagator:
    def __cinit__(self, Store store not None, *_arguments):
        if type(self) in (Propagator, Measured):
            raise TypeError("only a subclass can propagate")
        self.store = store
        self.rerun_task = -1

    def __dealloc__(self):
        free(self.watched.items)

    cdef int set_scope(self, variables) except -1:
        self.scope = self.store.variable_array(variables)
        self.arity = len(variables)
        return 0

    cdef int add_task(self, int priority, int tag, int64_t cost) except -1:
        cdef Agenda* agenda = &self.store.agenda
        cdef int number = agenda.count
        if not make_room(<void**>&agenda.tasks, &agenda.capacity, number + 1, sizeof(Task)):
            raise MemoryError
        agenda.tasks[number] = Task(IDLE, <void*>self, tag, priority, -1, min(cost + 1, 1 << 30))
        agenda.count += 1
        schedule(agenda, number)
        return number

    cdef int watch_scope(self, int triggers, int task) except -1:
        cdef int at
        for at in range(self.arity):
            self.store.watch(self.scope[at], triggers, task)
        return 0

    cdef int watch_literal(self, int literal, int task) except -1:
        if not self.store.fixed(literal >> 1):
            self.store.watch(literal >> 1, ON_HIGH if literal & 1 else ON_LOW, task)
        return 0

    cdef int prepare(self) except -1:
        return 0

    cdef Outcome propagate(self, int tag) noexcept nogil:
        # Doing nothing here would let wrong answers through.
        abort()
        return DONE

    cdef void blame(self, int tag) noexcept nogil:
        cdef int at
        for at in range(self.arity):
            self.store.blame(self.scope[at])

    cdef void explain(self, int tag, int detail, const Fact* fact) noexcept nogil:
        cdef int at
        for at in range(self.watched.count):
            need_domain(self.store, self.watched.items[at])


cdef class Measured(Propagator):
    cdef int measure(self, variables, int violation, int triggers, int64_t cost) except -1:
        self.set_scope(variables)
        self.violation = violation
        cdef int task = self.add_task(LAST, -1, cost)
        self.watch_scope(triggers, task)
        self.store.watch(violation, ON_HIGH, task)
        return task

    cdef int64_t slack_after(self, int64_t least) noexcept nogil:
        cdef int at
        if not self.store.set_low(self.violation, least):
            return -1
        for at in range(self.arity):
            if not self.store.fixed(self.scope[at]):
                return self.store.high(self.violation) - least
        self.store.set_high(self.violation, least)
        return -1
