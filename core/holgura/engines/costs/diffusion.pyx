"""Evens out costs between neighbours, which nears the bound of the linear relaxation.

Soft arc consistency moves a value's whole cost at once and soon gets stuck. Here each variable
in turn gathers what its tables must cost, and shares that among the tables still ahead:
sequential tree-reweighted message passing, on whole numbers.
"""

cimport cython
from libc.stdint cimport INT64_MAX, int64_t

from holgura.engines.costs.graph cimport Graph, Neighbour, Vertex, own_cost
from holgura.base.portable cimport vectorised

MAX_SWEEPS = 200


def can_diffuse(Graph graph):
    """What is moved to a value can grow by a `top` per table and sweep, and must fit 64 bits."""
    degree = max([graph.vertices[at].degree for at in range(graph.count)], default=0)
    return 2 * MAX_SWEEPS * (degree + 1) * <object>graph.top < INT64_MAX


@cython.final
cdef class Diffusion:
    """Changes only the graph's `moved` rows, and leaves no pair a negative cost."""

    cdef Graph graph
    cdef int64_t* costs
    cdef int position
    cdef int64_t gathered
    # `bound` is that of the last whole sweep.
    cdef readonly int64_t work, sweeps, bound

    def __init__(self, Graph graph):
        self.graph = graph
        self.costs = <int64_t*>graph.arena.take(graph.largest_size, sizeof(int64_t))

    def advance(self, int64_t work):
        """Pauses after this much work, or at the end of a sweep."""
        cdef int64_t limit = self.work + work
        cdef int count = self.graph.count
        cdef bint backwards = self.sweeps % 2 == 0
        with nogil:
            while self.position < count and self.work < limit:
                self.visit(count - 1 - self.position if backwards else self.position, backwards)
                self.position += 1
        if self.position == count:
            self.bound = self.graph.constant + self.gathered
            self.sweeps, self.position, self.gathered = self.sweeps + 1, 0, 0

    cdef void visit(self, int variable, bint backwards) noexcept nogil:
        cdef const Vertex* vertex = &self.graph.vertices[variable]
        cdef const Neighbour* other
        cdef int at, value, ahead = 0
        cdef int64_t lowest = self.graph.top
        for at in range(vertex.degree):
            other = &vertex.neighbours[at]
            if (other.variable < variable) == backwards:
                ahead += 1
            else:
                gather(other, vertex.size, &self.graph.vertices[other.variable])
                self.work += 20 + vertex.size * self.graph.vertices[other.variable].size // 2
        for value in range(vertex.size):
            self.costs[value] = own_cost(vertex, value, self.graph.top)
            lowest = min(lowest, self.costs[value])
        self.gathered = min(self.gathered + lowest, self.graph.top)
        self.work += 20 + vertex.size * (vertex.degree + 4)
        for value in range(vertex.size if ahead else 0):
            self.costs[value] = (self.costs[value] - lowest) // max(ahead, vertex.degree - ahead)
        for at in range(vertex.degree):
            other = &vertex.neighbours[at]
            if (other.variable < variable) == backwards:
                for value in range(vertex.size):
                    other.moved[value] -= self.costs[value]


cdef vectorised gather(const Neighbour* other, int size, const Vertex* theirs) noexcept nogil:
    # Moves to each own value the least that the table costs with it.
    cdef const int64_t* moved_back = theirs.neighbours[other.back].moved
    cdef const int64_t* cells = other.cells
    cdef int64_t* moved = other.moved
    cdef int64_t least, taken
    cdef int value, partner, partners = theirs.size
    if other.their_stride == 1 and other.own_stride == partners:
        for value in range(size):
            least = INT64_MAX
            for partner in range(partners):
                least = min(least, cells[partner] - moved_back[partner])
            moved[value] = least
            cells += partners
        return
    for value in range(size):
        moved[value] = INT64_MAX
    for partner in range(partners):
        taken = moved_back[partner]
        for value in range(size):
            moved[value] = min(moved[value], cells[value] - taken)
        cells += size
