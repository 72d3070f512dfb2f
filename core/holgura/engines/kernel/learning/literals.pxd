# The literals that clauses are made of, kept in step with the store.
#
# A proposition is a truth variable of the store, or an atom: a fact "x > v" or "x = v" that some
# clause needed. Atoms are made on demand, so a wide domain costs nothing until it is reasoned
# about. Proposition p has the literals 2 * p and, negated, 2 * p + 1. A truth variable that stands
# for such a fact serves as its atom.
#
# Once `follow_events` has caught up, a literal is true exactly when its fact holds in the store.

cimport cython
from libc.stdint cimport int64_t

from holgura.engines.kernel.facts cimport EQUAL, Fact, negation
from holgura.engines.kernel.lists cimport NumberList
from holgura.engines.kernel.store cimport Store


cdef struct Proposition:
    # Of the kind NOTHING for a plain truth variable, and for an atom that is not in use.
    Fact meaning
    double activity
    # Its place in the heap of activities, or -1.
    int place
    # For an atom with a value: the event that gave it, or -1; and the next atom of that event.
    int event
    int next
    # The sign of its literal that was last true.
    char phase
    # Whether it is in the clause that is being written.
    char is_listed


cdef struct Point:
    # The literals for "x > value" and "x = value", or -1.
    int64_t value
    int above
    int equal


cdef struct Points:
    # In ascending order of value.
    Point* items
    int64_t count
    int64_t capacity


cdef struct Watch:
    # If `other` is true, the clause needs no visit. A clause of two has no place, so it is -1.
    int other
    int clause


cdef struct Watches:
    Watch* items
    int count
    int capacity


@cython.final
cdef class Literals:
    cdef Store store
    cdef int first_atom, count, capacity
    cdef Proposition* propositions
    # By literal: 1 if it is true, -1 if it is false; and the clauses to visit when it turns false.
    cdef signed char* values
    cdef Watches* watches
    cdef Points* points
    cdef NumberList unused
    # The events before `followed` have been seen. Each has a list of the atoms that it set.
    cdef int64_t followed, followed_capacity
    cdef int* first_set
    # The literals that became true, of which those before `visited` have woken their clauses.
    cdef NumberList queue
    cdef int visited
    # A heap of propositions, the most active first. It holds every active one with no value.
    cdef int* heap
    cdef int heap_size
    cdef double activity_step

    cdef void follow_events(self) noexcept nogil
    # Makes the fact true in the store, put down to `store.log.cause`.
    cdef bint impose(self, Fact fact) noexcept nogil
    # The literal for a fact, or -1 if there is none.
    cdef int find(self, Fact fact) noexcept nogil
    # The same, made if need be. `event` made the fact true; at the root, it is -1 for any fact.
    cdef int make(self, Fact fact, int event) noexcept nogil
    # At the root. False if one of the two has a partner already, and then clauses must link them.
    cdef bint identify(self, int literal, Fact fact) noexcept nogil
    cdef void backjump(self, int depth) noexcept nogil
    cdef void forget_past(self) noexcept nogil
    # At the root, frees the atoms that are not marked.
    cdef void keep_atoms(self, const char* marks) noexcept nogil
    cdef bint grow(self, int capacity) noexcept nogil

    cdef inline Fact fact_of(self, int literal) noexcept nogil:
        cdef Fact meaning = self.propositions[literal >> 1].meaning
        return negation(meaning) if literal & 1 else meaning


cdef inline int truth_of(Store store, Fact fact) noexcept nogil:
    # 1 if the fact holds, -1 if it cannot any more, and otherwise 0.
    cdef int x = fact.variable, sign = -1 if fact.kind == EQUAL else 1
    if not store.meets(x, fact.low, fact.high):
        return sign
    return -sign if fact.low <= store.low(x) and store.high(x) <= fact.high else 0
