# All the clauses of a learning search, the problem's and the learnt, with two watches each.

cimport cython
from libc.stdint cimport int64_t

from holgura.engines.kernel.learning.literals cimport Literals
from holgura.engines.kernel.lists cimport NumberList
from holgura.engines.kernel.store cimport Store


cdef struct Clause:
    # Its literals follow it in memory, and the first two are watched.
    int length
    # Where the last search for a new watch stopped.
    int resume
    # The levels that it spanned when it was learnt; 0 for a clause that must be kept.
    int glue
    # The number of the last failure that it took part in.
    int used


@cython.final
cdef class Database:
    cdef Store store
    cdef Literals literals
    # A clause of three or more literals is known by its place here.
    cdef int* cells
    cdef int64_t cell_count, cell_capacity
    cdef readonly int64_t learnt_count
    # The literals of a clause that has no true one left. The store has failed too.
    cdef NumberList broken
    cdef int64_t visits

    # To a fixpoint of the clauses and the literals, or a failure.
    cdef void propagate(self) noexcept nogil
    # At the root. The literals may repeat, and are reordered.
    cdef void add(self, int* clause, int length) noexcept nogil
    # After the backjump, only the first literal is not false, and the second was set last.
    cdef void learn(self, const int* clause, int length, int glue, int now) noexcept nogil
    # At a fixpoint at the root, drops the less useful half of the learnt clauses, and all that
    # the root has settled.
    cdef void reduce(self, int now) noexcept nogil

    cdef inline Clause* clause(self, int place) noexcept nogil:
        return <Clause*>(self.cells + place)


cdef inline int* literals_of(Clause* clause) noexcept nogil:
    return <int*>(clause + 1)
