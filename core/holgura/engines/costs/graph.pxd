cimport cython
from libc.stdint cimport int64_t

from holgura.base.arena cimport Arena


cdef struct Neighbour:
    int variable
    # Where the same table stands in that variable's list.
    int back
    # The pair (own value a, their value b) costs cells[a * own_stride + b * their_stride].
    const int64_t* cells
    int own_stride, their_stride
    # Per own value, the cost that diffusion has moved from this table to the value.
    int64_t* moved


cdef struct Vertex:
    int size, degree
    # Stands for the tuples of a wider table, so it follows from its neighbours.
    bint hidden
    int64_t* costs
    # In the order of their numbers.
    Neighbour* neighbours


@cython.final
cdef class Graph:
    # A network of tables on one or two variables, which never changes, and the best solution
    # that any of the searches has found for it.
    cdef Arena arena
    cdef list tables
    cdef readonly int count, largest_size
    # In all the tables together.
    cdef readonly int64_t cells
    cdef readonly int64_t constant, top
    cdef Vertex* vertices

    # `top` until there is a solution.
    cdef readonly int64_t best_cost
    cdef int* best

    cdef bint offer(self, const int* values) noexcept nogil


cdef inline int64_t own_cost(const Vertex* vertex, int value, int64_t top) noexcept nogil:
    # With what has been moved to it. A forbidden value stays forbidden.
    cdef int64_t cost = vertex.costs[value]
    cdef int at
    if cost >= top:
        return top
    for at in range(vertex.degree):
        cost += vertex.neighbours[at].moved[value]
    return min(cost, top)
