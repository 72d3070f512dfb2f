"""Keeps the values of a graph's nodes up to date, at a cost of only what a move touches."""

cimport cython
from libc.stdint cimport int64_t, uint64_t

from holgura.base.arena cimport Arena
from holgura.base.portable cimport next_random
from holgura.engines.local.graph.forms cimport LISTED, Entry, Operation, distance_from, entry_at
from holgura.engines.local.graph.nodes cimport Graph
from holgura.engines.local.operations cimport Calculation, calculate, read
from holgura.engines.local.wiring cimport wire


@cython.final
cdef class Network:
    def __init__(self, Graph graph, watched=()):
        """The `watched` forms have one entry at most, and can be read with `value_of`."""
        self.graph, self.arena = graph, Arena()
        self.recipes, self.columns = graph.recipes, graph.columns
        self.node_count, self.variable_count = graph.node_count, graph.variable_count
        wire(self, watched)
        self.refresh()

    def value_of(self, int form):
        if not self.graph.forms[form].count:
            return self.graph.forms[form].constant
        return self.graph.at(form, self.nodes[self.graph.forms[form].entries[0].source].value)

    def positions(self):
        return [self.nodes[x].value for x in range(self.variable_count)]

    def allows(self, int x, int64_t position):
        cdef Variable* own = &self.variables[x]
        return own.first <= position <= own.last and (
            own.slots == NULL or own.slots[position].cost < float("inf")
        )

    @property
    def size(self):
        """About how much work it takes to try every variable a few times."""
        return 16 * self.variable_count + self.node_count // 2

    def scatter(self, uint64_t seed):
        """Gives each variable a random position; a wide one gets its first. Call `place` next."""
        cdef Variable* own
        cdef int64_t position
        cdef int x
        for x in range(self.variable_count):
            own = &self.variables[x]
            position = own.first + next_random(&seed) % (own.last - own.first + 1)
            if own.last - own.first < LISTED and self.allows(x, position):
                self.nodes[x].value = position

    def place(self, positions):
        """Takes on a whole assignment. A position that is None or is ruled out changes nothing."""
        cdef int x
        for x, position in enumerate(positions):
            if position is not None and self.allows(x, position):
                self.nodes[x].value = position
        self.refresh()

    def move(self, dict positions, bint keep):
        """Makes one move by the incremental path, and keeps it or takes it back."""
        for x, position in positions.items():
            if self.allows(x, position):
                self.assign(x, position)
        self.settle_hard()
        if keep or len(positions) % 2:
            self.settle_soft()
        if keep:
            self.commit()
        else:
            self.undo()

    cdef void assign(self, int variable, int64_t position) noexcept nogil:
        cdef Node* node = &self.nodes[variable]
        cdef Slot* slots = self.variables[variable].slots
        cdef int64_t before = node.value
        cdef Change* change = &self.changes[self.change_count]
        change.variable, change.before, change.after = variable, before, position
        self.change_count += 1
        node.value = position
        self.rises[0] += node.weight * (position - before)
        _send(self, node.first_edge, node.first_edge + node.edge_count, position - before)
        if slots != NULL:
            self.rises[0] += slots[position].cost - slots[before].cost
            _send(self, slots[before].first_hard, slots[before].first_soft, -1)
            _send(self, slots[position].first_hard, slots[position].first_soft, 1)
        self.work += 2

    cdef void settle_hard(self) noexcept nogil:
        _settle(self, 0, self.soft_level)

    cdef void settle_soft(self) noexcept nogil:
        cdef Change* change
        cdef Slot* slots
        cdef int at
        for at in range(self.change_count):
            change = &self.changes[at]
            slots = self.variables[change.variable].slots
            if slots == NULL:
                continue
            _send(self, slots[change.before].first_soft, slots[change.before + 1].first_hard, -1)
            _send(self, slots[change.after].first_soft, slots[change.after + 1].first_hard, 1)
        _settle(self, self.soft_level, self.level_count)

    cdef void commit(self) noexcept nogil:
        cdef Saved* saved = self.trail
        while saved != self.trail_top:
            if saved.node.hard and (saved.node.value != 0) != (saved.value != 0):
                _file(self, saved.node - self.nodes)
            if saved.node.operation == Operation.SELECT:
                _follow_selection(self, saved.node)
            saved += 1
        self.cost += self.rises[0]
        self.trail_top, self.change_count = self.trail, 0
        self.rises[0] = self.rises[1] = 0

    cdef void undo(self) noexcept nogil:
        cdef Saved* saved = self.trail
        cdef Node** waiting
        cdef int at
        while saved != self.trail_top:
            saved.node.total, saved.node.value = saved.total, saved.value
            saved += 1
        for at in range(self.change_count):
            self.nodes[self.changes[at].variable].value = self.changes[at].before
        for at in range(self.soft_level, self.level_count):
            waiting = self.bottoms[at]
            while waiting != self.tops[at]:
                waiting[0].pending = waiting[0].queued = 0
                waiting += 1
            self.tops[at] = self.bottoms[at]
        self.trail_top, self.change_count = self.trail, 0
        self.rises[0] = self.rises[1] = 0

    cdef void refresh(self) noexcept nogil:
        cdef Node* node
        cdef const Entry* entry
        cdef int64_t amount
        cdef int at, k
        self.cost, self.broken_count = self.graph.offset, 0
        for at in range(self.variable_count):
            self.cost += self.nodes[at].weight * self.nodes[at].value
            if self.variables[at].slots != NULL:
                self.cost += self.variables[at].slots[self.nodes[at].value].cost
        for at in range(self.variable_count, self.node_count):
            self.nodes[at].total = 0
            self.broken_places[at] = -1
        for at in range(self.variable_count, self.node_count):
            node = &self.nodes[at]
            if self.stages[at] == 2:
                continue
            if node.operation > Operation.TALLY:
                node.value = calculate(&self.calculations[node.least], &self.work)
                if node.operation == Operation.SELECT:
                    _follow_selection(self, node)
            else:
                for k in range(self.recipes[at].count):
                    entry = &self.recipes[at].entries[k]
                    amount = entry_at(self.columns, entry, self.nodes[entry.source].value)
                    node.total += amount
                    if node.shift:
                        node.total += amount * ((<int64_t>1 << HOLDER_BITS) + entry.source - 1)
                if node.operation == Operation.DISTANCE:
                    node.value = _distance(node)
                else:
                    node.value = node.total - node.least
                    self.nodes[node.first_edge + node.value].total += node.most
            self.work += 1 + self.recipes[at].count // 2
            if not node.hard:
                self.cost += node.weight * node.value
            elif node.value:
                _file(self, at)


cdef inline int64_t _distance(const Node* node) noexcept nogil:
    cdef int64_t value = distance_from(node.total, node.least, node.most) >> node.shift
    cdef int64_t cap = (<int64_t>1 << node.cap_bits) - 1
    return value if value < cap else cap


cdef inline void _touch(Node*** tops, Node* node, int64_t amount) noexcept nogil:
    # It has no branch, since whether the node is queued already cannot be predicted.
    cdef Node** top = tops[node.level]
    top[0] = node
    tops[node.level] = top + 1 - node.queued
    node.pending += amount
    node.queued = 1


cdef inline void _send(Network own, int first, int end, int64_t change) noexcept nogil:
    cdef Edge* edge = own.edges + first
    cdef Edge* last = own.edges + end
    cdef Node*** tops = own.tops
    own.work += end - first
    while edge != last:
        _touch(tops, edge.target, edge.amount * change)
        edge += 1


cdef inline void _settle(Network own, int first_level, int end_level) noexcept nogil:
    cdef Saved* saved = own.trail_top
    cdef Node** waiting
    cdef Node** top
    cdef Node* node
    cdef int64_t before, change
    cdef double rise, soft = 0, hard = 0
    cdef int level
    for level in range(first_level, end_level):
        waiting, top = own.bottoms[level], own.tops[level]
        own.tops[level] = waiting
        while waiting != top:
            node = waiting[0]
            waiting += 1
            before = node.value
            saved.node, saved.total, saved.value = node, node.total, before
            saved += 1
            node.total += node.pending
            node.pending = node.queued = 0
            if node.operation == Operation.DISTANCE:
                node.value = _distance(node)
            elif node.operation == Operation.TALLY:
                node.value = node.total - node.least
                _touch(own.tops, &own.nodes[node.first_edge + before], -node.most)
                _touch(own.tops, &own.nodes[node.first_edge + node.value], node.most)
            else:
                node.value = calculate(&own.calculations[node.least], &own.work)
            change = node.value - before
            rise = node.weight * change
            hard += rise * node.hard
            soft += rise * (1 - node.hard)
            if node.edge_count and change:
                _send(own, node.first_edge, node.first_edge + node.edge_count, change)
    own.work += 2 * (saved - own.trail_top) + (end_level - first_level) // 4
    own.trail_top = saved
    own.rises[0] += soft
    own.rises[1] += hard


cdef void _follow_selection(Network own, Node* node) noexcept nogil:
    """Moves a selection's one item edge to the item that it now reads, which `last` remembers.

    Within a move the old edge is enough: a selection whose position changes is worked out anyway.
    """
    cdef Calculation* selection = &own.calculations[node.least]
    cdef int item = 1 + max(0, min(read(selection.operands), selection.count - 2))
    cdef const Entry* entry = &own.recipes[node - own.nodes].entries[item]
    cdef int wanted = entry.source if entry.factor else -1
    cdef Node* source
    cdef Edge* edge
    if wanted == selection.last:
        return
    if selection.last >= 0:
        source = &own.nodes[selection.last]
        source.edge_count -= 1
        edge = own.edges + source.first_edge + source.edge_count
        while edge.target != node:
            edge -= 1
        edge[0] = own.edges[source.first_edge + source.edge_count]
    if wanted >= 0:
        source = &own.nodes[wanted]
        own.edges[source.first_edge + source.edge_count] = Edge(node, 0)
        source.edge_count += 1
    selection.last = wanted


cdef inline void _file(Network own, int node) noexcept nogil:
    """Puts a hard node on the list of the broken, or takes it off."""
    cdef int place = own.broken_places[node]
    if place < 0:
        own.broken_places[node], own.broken[own.broken_count] = own.broken_count, node
        own.broken_count += 1
    else:
        own.broken_count -= 1
        own.broken[place] = own.broken[own.broken_count]
        own.broken_places[own.broken[place]] = place
        own.broken_places[node] = -1
