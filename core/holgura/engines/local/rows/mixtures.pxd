# A row as a weighted mixture of whole assignments, which are its columns in the linear programme.

cimport cython
from libc.stdint cimport int64_t, uint8_t

from holgura.base.arena cimport Arena
from holgura.engines.local.rows.links cimport Links, Share


cdef struct Candidate:
    # The weights of a row's candidates add up to 1.
    double weight
    double own_cost
    # With the links' prices, when they were last looked at.
    double priced_cost
    uint8_t* positions
    Share* shares
    int share_count


@cython.final
cdef class Mixture:
    cdef Arena arena
    cdef Links links
    cdef int first_cell, length
    cdef Candidate* candidates
    cdef int count, capacity
    # Zero for every link, between calls. All rows share it.
    cdef double* scratch
    cdef int64_t work

    # The place of the candidate with these positions. A new one has no weight, unless it is alone.
    cdef int add(self, const int* positions, double own_cost) noexcept nogil
    # Prices the candidates, and returns the cheapest.
    cdef int cheapest(self) noexcept nogil
    # Drops the least useful candidate if there is no place for another.
    cdef void make_room(self) noexcept nogil
    # Shifts weight towards the cheapest candidate.
    cdef void balance(self) noexcept nogil
    cdef void set_weight(self, int candidate, double weight) noexcept nogil
    cdef void remove(self, int candidate) noexcept nogil
    cdef void normalise(self) noexcept nogil
    cdef int heaviest(self) noexcept nogil
