"""At most `limit` of the pairs (first[i], second[i]) have both literals true.

Only a literal that becomes true can force anything, so leaving an element out of a set is free.
"""

cimport cython
from libc.stdint cimport int64_t

from holgura.engines.kernel.agenda cimport SOON
from holgura.engines.kernel.facts cimport Fact
from holgura.engines.kernel.propagator cimport AGAIN, DONE, SETTLED, Outcome, Propagator
from holgura.engines.kernel.reasons cimport need_true, true_then
from holgura.engines.kernel.store cimport Store


@cython.final
cdef class Overlap(Propagator):
    cdef int* first
    cdef int* second
    cdef int pairs
    cdef int64_t limit
    # Then making one literal false may make another true.
    cdef bint has_negations

    def __init__(self, Store store, first, second, int64_t limit):
        if len(first) != len(second):
            raise ValueError("the literals must come in pairs")
        self.first, self.second = store.variable_array(first), store.variable_array(second)
        self.pairs, self.limit = len(first), limit
        cdef int at, task = self.add_task(SOON, 0, self.pairs)
        for at in range(self.pairs):
            self.watch_literal(self.first[at], task)
            self.watch_literal(self.second[at], task)
            self.has_negations |= (self.first[at] | self.second[at]) & 1

    cdef Outcome propagate(self, int tag) noexcept nogil:
        cdef int at, shared = 0, possible = 0
        cdef bint in_first, in_second
        for at in range(self.pairs):
            shared += self.store.is_true(self.first[at]) & self.store.is_true(self.second[at])
        if shared < self.limit:
            return SETTLED
        if shared > self.limit:
            self.store.fail()
            return DONE
        for at in range(self.pairs):
            in_first = self.store.is_true(self.first[at])
            in_second = self.store.is_true(self.second[at])
            if in_first != in_second:
                self.store.log.detail = 1 + (self.first[at] if in_first else self.second[at])
                self.store.make_true((self.second[at] if in_first else self.first[at]) ^ 1)
            elif not (self.store.is_false(self.first[at]) or self.store.is_false(self.second[at])):
                possible += 1
        if self.has_negations:
            return AGAIN
        return DONE if possible == shared else SETTLED

    cdef void blame(self, int tag) noexcept nogil:
        cdef int at
        for at in range(self.pairs):
            if self.store.is_true(self.first[at]) and self.store.is_true(self.second[at]):
                self.store.blame(self.first[at] >> 1)
                self.store.blame(self.second[at] >> 1)

    cdef void explain(self, int tag, int detail, const Fact* fact) noexcept nogil:
        # The detail is 1 more than the true literal of the pair in question.
        cdef int at
        for at in range(self.pairs):
            if true_then(self.store, self.first[at]) and true_then(self.store, self.second[at]):
                need_true(self.store, self.first[at])
                need_true(self.store, self.second[at])
        if detail:
            need_true(self.store, detail - 1)
