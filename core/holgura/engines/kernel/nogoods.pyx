"""Nogoods from restarts, propagated with two watched decisions each."""

cimport cython
from libc.stdint cimport int64_t
from libc.stdlib cimport free

from holgura.engines.kernel.agenda cimport AT_ONCE
from holgura.base.buffers cimport make_room
from holgura.engines.kernel.lists cimport NumberList, append
from holgura.engines.kernel.propagator cimport AGAIN, SETTLED, Outcome, Propagator
from holgura.engines.kernel.store cimport ON_BOUNDS, ON_FIXED, Store


@cython.final
cdef class Nogoods(Propagator):
    def __init__(self, Store store, variables):
        self.watching = <NumberList*>store.allocate(store.count, sizeof(NumberList))
        self.tasks = <int*>store.allocate(store.count, sizeof(int))
        self.triggers = <int*>store.allocate(store.count, sizeof(int))
        self.variables = store.count
        if not make_room(<void**>&self.starts, &self.starts_capacity, 1, sizeof(int64_t)):
            raise MemoryError
        self.starts[0] = 0
        for x in variables:
            self.tasks[<int>x] = self.add_task(AT_ONCE, x, 16)

    def __dealloc__(self):
        for x in range(self.variables):
            free(self.watching[x].items)
        free(self.decisions)
        free(self.starts)

    cdef void learn(self, const Decision* path, int64_t length) noexcept nogil:
        cdef int64_t at, above, end
        for at in range(length):
            if not path[at].refuted:
                continue
            end = self.starts[self.count]
            if not (
                make_room(
                    <void**>&self.decisions,
                    &self.decisions_capacity,
                    end + at + 1,
                    sizeof(Decision),
                )
                and make_room(
                    <void**>&self.starts, &self.starts_capacity, self.count + 2, sizeof(int64_t)
                )
            ):
                self.store.trail.out_of_memory = True
                return
            # Deepest first: those are the least likely to hold, so they make quiet watches.
            for above in range(at, -1, -1):
                if above == at or not path[above].refuted:
                    self.decisions[end] = path[above]
                    end += 1
            self.count += 1
            self.starts[self.count] = end
            attach(self, self.count - 1)

    cdef void keep(self, int64_t count) noexcept nogil:
        cdef int64_t at
        for at in range(self.variables):
            self.watching[at].count = 0
        self.count = count
        for at in range(count):
            attach(self, at)

    cdef Outcome propagate(self, int x) noexcept nogil:
        cdef NumberList* watching = &self.watching[x]
        cdef Decision* nogood
        cdef int64_t at = 0, length
        cdef int number
        cdef Outcome outcome = SETTLED
        while at < watching.count:
            number = watching.items[at]
            nogood = &self.decisions[self.starts[number]]
            at += 1
            if nogood[0].variable != x or not holds(self.store, &nogood[0]):
                if nogood[1].variable != x or not holds(self.store, &nogood[1]):
                    continue
                nogood[0], nogood[1] = nogood[1], nogood[0]
            if not self.store.meets(nogood[1].variable, nogood[1].low, nogood[1].high):
                continue
            length = self.starts[number + 1] - self.starts[number]
            if bring_open(self.store, nogood, length, 0, 2):
                at -= 1
                watching.count -= 1
                watching.items[at] = watching.items[watching.count]
                add_watch(self, &nogood[0], number)
            elif not self.store.remove_range(nogood[1].variable, nogood[1].low, nogood[1].high):
                break
            elif nogood[1].variable == x:
                outcome = AGAIN
        return outcome

    cdef void blame(self, int x) noexcept nogil:
        self.store.blame(x)


cdef inline bint holds(Store store, const Decision* decision) noexcept nogil:
    cdef int x = decision.variable
    return decision.low <= store.low(x) and store.high(x) <= decision.high


cdef bint bring_open(
    Store store, Decision* nogood, int64_t length, int64_t place, int64_t start
) noexcept nogil:
    # Swaps into `place` a decision, from `start` on, that does not hold yet.
    cdef int64_t at
    for at in range(start, length):
        if not holds(store, &nogood[at]):
            nogood[place], nogood[at] = nogood[at], nogood[place]
            return True
    return False


cdef void attach(Nogoods nogoods, int number) noexcept nogil:
    cdef Decision* nogood = &nogoods.decisions[nogoods.starts[number]]
    cdef int64_t length = nogoods.starts[number + 1] - nogoods.starts[number]
    if not bring_open(nogoods.store, nogood, length, 0, 0):
        nogoods.store.fail()
    elif not bring_open(nogoods.store, nogood, length, 1, 1):
        nogoods.store.remove_range(nogood[0].variable, nogood[0].low, nogood[0].high)
    else:
        add_watch(nogoods, &nogood[0], number)
        add_watch(nogoods, &nogood[1], number)


cdef void add_watch(Nogoods nogoods, const Decision* decision, int number) noexcept nogil:
    cdef int x = decision.variable
    cdef NumberList* watching = &nogoods.watching[x]
    cdef int triggers = ON_FIXED if decision.low == decision.high else ON_BOUNDS
    if not nogoods.triggers[x] & triggers:
        nogoods.triggers[x] |= triggers
        nogoods.store.watch(x, triggers, nogoods.tasks[x])
    if not append(watching, number):
        nogoods.store.trail.out_of_memory = True
