# Sets of decisions that cannot all hold, learnt at restarts so that no subtree is searched twice.

cimport cython
from libc.stdint cimport int64_t

from holgura.engines.kernel.propagator cimport Propagator
from holgura.engines.kernel.lists cimport NumberList


cdef struct Decision:
    # "The variable lies in low..high."
    int64_t low
    int64_t high
    int variable
    bint refuted


@cython.final
cdef class Nogoods(Propagator):
    # Nogood i is decisions[starts[i]:starts[i + 1]]; its first two decisions are the watched ones.
    cdef Decision* decisions
    cdef int64_t* starts
    cdef int64_t count, decisions_capacity, starts_capacity
    cdef NumberList* watching
    cdef int* tasks
    cdef int* triggers
    cdef int variables

    # Each refuted decision on a path, with the standing decisions above it, is a nogood.
    # The store must be back at the root.
    cdef void learn(self, const Decision* path, int64_t length) noexcept nogil
    # Keeps the first `count` and applies them to a root that has been opened afresh.
    cdef void keep(self, int64_t count) noexcept nogil
