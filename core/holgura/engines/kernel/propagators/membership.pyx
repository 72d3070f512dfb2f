"""A literal that is true exactly when a variable lies in a constant set."""

cimport cython
from libc.stdint cimport int64_t

from holgura.engines.kernel.agenda cimport AT_ONCE
from holgura.engines.kernel.facts cimport Fact, above
from holgura.engines.kernel.propagator cimport DONE, SETTLED, Outcome, Propagator
from holgura.engines.kernel.reasons cimport need_gone, need_true
from holgura.engines.kernel.store cimport ON_ANY, ON_FIXED, Store

cdef enum:
    # The details.
    FROM_LITERAL = 0
    ALL_INSIDE = 1
    ALL_OUTSIDE = 2


cdef struct Side:
    # Pairs of inclusive ends.
    int64_t* ends
    int count


@cython.final
cdef class Membership(Propagator):
    cdef int x, literal
    cdef Side inside, outside

    def __init__(self, Store store, int x, inside, outside, int literal):
        if store.explains and inside and outside:
            # Where one side is wholly below the other, the literal stands for a bound.
            for lower, upper, sign in ((inside, outside, 1), (outside, inside, 0)):
                if lower[len(lower) - 1][1] < upper[0][0]:
                    store.add_meaning(literal ^ sign, above(x, upper[0][0] - 1))
                    return
        self.set_scope((x,))
        self.x, self.literal = x, literal
        self.inside = Side(store.value_array([end for pair in inside for end in pair]), len(inside))
        self.outside = Side(
            store.value_array([end for pair in outside for end in pair]), len(outside)
        )
        cdef int task = self.add_task(AT_ONCE, 0, len(inside))
        store.watch(x, ON_ANY, task)
        store.watch(literal >> 1, ON_FIXED, task)

    cdef Outcome propagate(self, int tag) noexcept nogil:
        if self.store.is_true(self.literal):
            self.exclude(&self.outside)
        elif self.store.is_false(self.literal):
            self.exclude(&self.inside)
        elif not self.reaches(&self.outside):
            self.store.log.detail = ALL_INSIDE
            self.store.make_true(self.literal)
        elif not self.reaches(&self.inside):
            self.store.log.detail = ALL_OUTSIDE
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

    cdef void explain(self, int tag, int detail, const Fact* fact) noexcept nogil:
        cdef Side* side = &self.outside if detail == ALL_INSIDE else &self.inside
        cdef int at
        if detail == FROM_LITERAL:
            need_true(self.store, self.literal ^ self.store.is_false(self.literal))
            return
        for at in range(side.count):
            need_gone(self.store, self.x, side.ends[2 * at], side.ends[2 * at + 1])
