cimport cython
from libc.stdint cimport int64_t

from holgura.base.arena cimport Arena
from holgura.engines.costs.graph cimport Graph
from holgura.engines.costs.rows cimport PACK_BYTES, Domain, Link, read_cost, removed_mark


cdef struct Arc:
    # From the variable that lists it, the source, towards `target`.
    Link link
    Arc* back
    int target
    # One more than the failures that the table has caused.
    int64_t weight
    # The level on which `link.moved` was last saved.
    int64_t saved_on


cdef struct LiveVertex:
    Domain domain
    Arc* arcs
    int degree
    # It has one value, and its tables have passed all their costs on to its neighbours.
    bint settled
    # The weight of its arcs to variables that are not settled.
    int64_t weight
    int64_t saved_on


cdef struct Level:
    int64_t trail_size, lower
    int settled_count


cdef struct Saved:
    # Follows the bytes that it describes on the trail.
    void* address
    int64_t size


@cython.final
cdef class State:
    # The graph with its costs moved about and values removed, in a way that can be undone.
    # Every assignment of live values costs what it does in the graph, unless it costs too much
    # in both. No cost is negative, so none costs less than `lower`.
    cdef Graph graph
    cdef Arena arena
    cdef LiveVertex* nodes
    cdef int count
    # The bytes in a cost: the fewest that hold the gap between the bounds at the start.
    cdef readonly int width
    cdef readonly int64_t lower

    # Changes at depth 0 are for good. After `undo`, change nothing before the next `open_level`
    # unless the depth is 0: the trail has room for each block once per level.
    cdef int depth
    cdef int64_t level_number, changing_bytes
    cdef Level* levels
    cdef char* trail
    cdef int64_t level_capacity, trail_size, trail_capacity
    cdef int* settled
    cdef int settled_count

    cdef int add_node(self, int variable) except -1
    cdef int add_arcs(self, int variable) except -1
    cdef int open_level(self) except -1 nogil
    cdef void undo(self, int depth) noexcept nogil
    cdef void save(self, void* address, int64_t size) noexcept nogil
    cdef void settle(self, int variable) noexcept nogil
    cdef void blame(self, Arc* arc) noexcept nogil
    cdef int free_value(self, int variable) noexcept nogil

    cdef inline void save_node(self, LiveVertex* node) noexcept nogil:
        if node.saved_on != self.level_number and self.depth:
            node.saved_on = self.level_number
            self.save(node.domain.summary, (node.domain.packs + 1) * PACK_BYTES)

    cdef inline void save_arc(self, Arc* arc) noexcept nogil:
        if arc.saved_on != self.level_number and self.depth:
            arc.saved_on = self.level_number
            self.save(arc.link.moved, self.nodes[arc.target].domain.packs * PACK_BYTES)

    cdef inline int64_t cost(self, int variable, int value) noexcept nogil:
        return read_cost(self.nodes[variable].domain.costs, self.width, value)

    cdef inline bint is_live(self, int variable, int value) noexcept nogil:
        return self.cost(variable, value) != removed_mark(self.width)
