"""A literal that is true exactly when a variable lies in a constant set."""

cimport cython
from libc.stdint cimport int64_t

from holgura.engines.kernel.agenda cimport AT_ONCE
from holgura.engines.kernel.propagator cimport DONE, SETTLED, Outcome, Propagator
from holgura.engines.kernel.store cimport ON_ANY, ON_FIXED, Store


cdef struct Side:
    # Pairs of inclusive ends.
    int64_t* ends
    int count


@cython.final
cdef class Membership(Propagator):
    cdef int x, literal
    cdef Side inside, outside

    def __init__(self, Store store, int x, inside, outside, int literal):
        self.set_scope((x,))
        self.x, self.literal = x, literal
        self.inside = Side(store.value_array([end for pair in inside for end in pair]), len(inside))
        self.outside = Side(
            store.value_array([end for pair in outside for end in pair]), len(outside)
        )
        cdef int task = self.add_task(AT_ONCE, 0, len(inside))
        store.watch(x, ON_ANY, task)
        store.watch(literal >> 1, ON_FIXED, task)

    cdef Outcome propagate(self, int duty) noexcept nogil:
        if self.store.is_true(self.literal):
            self.exclude(&self.outside)
        elif self.store.is_false(self.literal):
            self.exclude(&self.inside)
        elif not self.reaches(&self.outside):
            self.store.make_true(self.literal)
        elif not self.reaches(&self.inside):
            self.store.make_true(self.literal ^ 1)
        else:
            return SETTLED
        return DONE

    cdef void exclude(self, const Side* side) noexcept nogil:
        cdef int at
        for at in range(side.count):
            self.store.remove_range(self.x, side.ends[2 * at], side.ends[2 * at + 1])

    cdef bint reaches(self, const Side* side) noexcept nogil:
        cdef int at
        for at in range(side.count):
            if self.store.meets(self.x, side.ends[2 * at], side.ends[2 * at + 1]):
                return True
        return False
