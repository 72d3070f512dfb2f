"""The changing costs and domains of a search, and the trail that restores them."""

cimport cython
from libc.stdint cimport int64_t
from libc.stdlib cimport free
from libc.string cimport memcpy

from holgura.base.arena cimport Arena
from holgura.engines.costs.graph cimport Graph, Neighbour, Vertex, own_cost
from holgura.engines.costs.rows cimport PACK_BYTES, Summary, largest_cost, removed_mark, write_cost
from holgura.base.buffers cimport make_room

LARGEST_TOP = largest_cost(8)


@cython.final
cdef class State:
    def __init__(self, Graph graph, checkpoint):
        if graph.best_cost > LARGEST_TOP:
            raise OverflowError("these costs are too large to move about safely")
        self.graph, self.arena, self.count = graph, Arena(), graph.count
        self.lower = graph.constant
        for variable in range(self.count):
            self.lower = min(self.lower + lowest_cost(graph, variable), graph.top)
        self.width = 2
        while largest_cost(self.width) < graph.best_cost - self.lower:
            self.width *= 2
        self.nodes = <LiveVertex*>self.arena.take(self.count, sizeof(LiveVertex))
        self.settled = <int*>self.arena.take(self.count, sizeof(int))
        for variable in range(self.count):
            self.add_node(variable)
        for variable in range(self.count):
            checkpoint()
            self.add_arcs(variable)

    def __dealloc__(self):
        free(self.levels)
        free(self.trail)

    cdef int add_node(self, int variable) except -1:
        cdef const Vertex* vertex = &self.graph.vertices[variable]
        cdef LiveVertex* node = &self.nodes[variable]
        cdef int at, packs = (vertex.size * self.width + PACK_BYTES - 1) // PACK_BYTES
        node.domain.packs = packs
        node.domain.summary = <Summary*>self.arena.take(packs + 1, PACK_BYTES)
        node.domain.summary.size = vertex.size
        node.domain.costs = <char*>node.domain.summary + PACK_BYTES
        node.domain.live = <int*>self.arena.take(vertex.size, sizeof(int))
        cdef int64_t cost, lowest = lowest_cost(self.graph, variable)
        for at in range(vertex.size):
            node.domain.live[at] = at
            cost = own_cost(vertex, at, self.graph.top) - lowest
            write_cost(node.domain.costs, self.width, at, narrowed(self, cost))
        for at in range(vertex.size, packs * PACK_BYTES // self.width):
            write_cost(node.domain.costs, self.width, at, removed_mark(self.width))
        node.degree = node.weight = vertex.degree
        node.arcs = <Arc*>self.arena.take(vertex.degree, sizeof(Arc))
        cdef char* moved = <char*>self.arena.take(vertex.degree * packs, PACK_BYTES)
        for at in range(vertex.degree):
            node.arcs[at].link.moved_back = moved + at * packs * PACK_BYTES
        self.changing_bytes += (vertex.degree + 1) * ((packs + 1) * PACK_BYTES + sizeof(Saved))
        return 0

    cdef int add_arcs(self, int variable) except -1:
        cdef const Vertex* vertex = &self.graph.vertices[variable]
        cdef const Neighbour* other
        cdef const Vertex* far
        cdef const int64_t* cells
        cdef const int64_t* moved_back
        cdef int64_t cost
        cdef Arc* arc
        cdef char* row
        cdef int at, own, theirs, row_bytes
        for at in range(vertex.degree):
            other, arc = &vertex.neighbours[at], &self.nodes[variable].arcs[at]
            arc.target, arc.weight = other.variable, 1
            arc.back = &self.nodes[other.variable].arcs[other.back]
            arc.link.moved = arc.back.link.moved_back
            row_bytes = self.nodes[other.variable].domain.packs * PACK_BYTES
            row = <char*>self.arena.take(vertex.size, row_bytes)
            arc.link.table = row
            far = &self.graph.vertices[other.variable]
            moved_back = far.neighbours[other.back].moved
            for own in range(vertex.size):
                cells = other.cells + own * other.own_stride
                for theirs in range(far.size):
                    cost = cells[theirs * other.their_stride]
                    if cost < self.graph.top:
                        cost -= other.moved[own] + moved_back[theirs]
                    write_cost(row, self.width, theirs, narrowed(self, cost))
                row += row_bytes
        return 0

    cdef int open_level(self) except -1 nogil:
        cdef int64_t needed = self.trail_size + self.changing_bytes
        if not (
            make_room(<void**>&self.trail, &self.trail_capacity, needed, 1)
            and make_room(<void**>&self.levels, &self.level_capacity, self.depth + 1, sizeof(Level))
        ):
            with gil:
                raise MemoryError
        self.levels[self.depth] = Level(self.trail_size, self.lower, self.settled_count)
        self.depth += 1
        self.level_number += 1
        return 0

    cdef void save(self, void* address, int64_t size) noexcept nogil:
        cdef char* end = self.trail + self.trail_size
        copy_packs(end, <char*>address, size)
        (<Saved*>(end + size))[0] = Saved(address, size)
        self.trail_size += size + sizeof(Saved)

    cdef void undo(self, int depth) noexcept nogil:
        """Goes back to how things were at this depth."""
        cdef const Level* level = &self.levels[depth]
        cdef const Saved* saved
        while self.trail_size > level.trail_size:
            saved = <Saved*>(self.trail + self.trail_size) - 1
            self.trail_size -= saved.size + sizeof(Saved)
            copy_packs(<char*>saved.address, self.trail + self.trail_size, saved.size)
        while self.settled_count > level.settled_count:
            self.settled_count -= 1
            mark_settled(self.nodes, self.settled[self.settled_count], False)
        self.lower, self.depth = level.lower, depth

    cdef void settle(self, int variable) noexcept nogil:
        self.settled[self.settled_count] = variable
        self.settled_count += 1
        mark_settled(self.nodes, variable, True)

    cdef void blame(self, Arc* arc) noexcept nogil:
        cdef LiveVertex* target = &self.nodes[arc.target]
        cdef LiveVertex* source = &self.nodes[arc.back.target]
        arc.weight += 1
        arc.back.weight += 1
        target.weight += not source.settled
        source.weight += not target.settled

    cdef int free_value(self, int variable) noexcept nogil:
        """A value that costs nothing: the support if it is one. Propagation leaves at least one."""
        cdef const Domain* domain = &self.nodes[variable].domain
        cdef int at = 0
        if self.cost(variable, domain.summary.support) == 0:
            return domain.summary.support
        while self.cost(variable, domain.live[at]) != 0:
            at += 1
        return domain.live[at]


cdef int64_t lowest_cost(Graph graph, int variable) noexcept nogil:
    cdef int64_t lowest = graph.top
    cdef int value
    for value in range(graph.vertices[variable].size):
        lowest = min(lowest, own_cost(&graph.vertices[variable], value, graph.top))
    return lowest


cdef inline int64_t narrowed(State state, int64_t cost) noexcept nogil:
    # The dearer a useless tuple is, the longer it stays out of reach as costs are taken off it.
    return cost if cost < state.graph.best_cost - state.lower else largest_cost(state.width)


cdef inline void copy_packs(char* to, const char* origin, int64_t size) noexcept nogil:
    # Rows are short, and a copy of constant size needs no call.
    while size > 0:
        size -= PACK_BYTES
        memcpy(to + size, origin + size, PACK_BYTES)


cdef inline void mark_settled(LiveVertex* nodes, int variable, bint settled) noexcept nogil:
    cdef const Arc* arcs = nodes[variable].arcs
    cdef int at
    nodes[variable].settled = settled
    for at in range(nodes[variable].degree):
        nodes[arcs[at].target].weight += -arcs[at].weight if settled else arcs[at].weight
