"""Soft arc consistency: moves costs between tables and values to raise the lower bound."""

cimport cython
from libc.stdint cimport int64_t, uint64_t

from holgura.engines.costs.rows cimport (
    COST_ON_FREE_VALUE,
    FULL_SUPPORT,
    PACK_BYTES,
    SHORTFALL,
    SIMPLE_SUPPORT,
    Domain,
    removed_mark,
    rows_of_width,
    write_cost,
)
from holgura.engines.costs.state cimport Arc, LiveVertex, State
from holgura.base.portable cimport bit, highest_bit


cdef enum:
    # With finely graded costs the bound can creep up by one unit a move for ever.
    EXISTENTIAL_MOVES_PER_VARIABLE = 8
    WORK_PER_CALL = 12


@cython.final
cdef class Consistency:
    def __init__(self, State state):
        self.state, self.nodes, self.rows = state, state.nodes, rows_of_width(state.width)
        self.amounts = state.arena.take(state.graph.largest_size + PACK_BYTES, state.width)
        self.shrunk = Pending(<uint64_t*>state.arena.take(state.count // 64 + 1, 8), -1)
        self.dearer = Pending(<uint64_t*>state.arena.take(state.count // 64 + 1, 8), -1)
        self.doubted = Pending(<uint64_t*>state.arena.take(state.count // 64 + 1, 8), -1)

    def revise_all(self, bint backwards):
        """Puts every variable up for revision at the root, in this direction."""
        cdef int variable
        self.backwards = -backwards
        self.begin()
        for variable in range(self.state.count):
            if not (self.failed or self.nodes[variable].settled):
                note_removal(self, variable)

    def propagate_root(self, int64_t work):
        """Also takes in any better solution. After a failure, nothing is left to search."""
        cdef Outcome outcome
        with nogil:
            outcome = self.propagate(self.work + work)
        return outcome

    cdef void begin(self) noexcept nogil:
        """Comes before the decisions of each new level."""
        self.failed, self.last_used, self.pruned_gap = False, <Arc*>NULL, -1
        self.existential_moves_left = EXISTENTIAL_MOVES_PER_VARIABLE * self.state.count

    cdef void impose(self, Decision decision) noexcept nogil:
        cdef LiveVertex* node = &self.nodes[decision.variable]
        cdef int* live = node.domain.live
        cdef int at, value, size = node.domain.summary.size
        if self.failed:
            return
        self.state.save_node(node)
        self.work += WORK_PER_CALL + 2 * size
        for at in reversed(range(size)):
            value = live[at]
            if not satisfies(value, decision):
                size -= 1
                live[at], live[size] = live[size], value
                write_cost(
                    node.domain.costs, self.state.width, value, removed_mark(self.state.width)
                )
        if size == 0:
            self.failed = True
        elif size < node.domain.summary.size:
            node.domain.summary.size = size
            note_removal(self, decision.variable)

    cdef Outcome propagate(self, int64_t work_limit) noexcept nogil:
        cdef int variable
        while not self.failed and gap(self) > 0:
            if self.work >= work_limit:
                return PAUSED
            if (variable := pop(&self.shrunk)) >= 0:
                restore_simple_supports(self, variable)
            elif gap(self) != self.pruned_gap:
                prune_all(self)
            elif (variable := pop(&self.dearer)) >= 0:
                restore_full_supports(self, rank(self, variable))
            elif (variable := pop(&self.doubted)) >= 0:
                restore_existential_support(self, variable)
                # Several variables' gains then share one pass over the directional supports.
                while not self.failed and self.work < work_limit and self.doubted.top >= 0:
                    if (variable := pop(&self.doubted)) >= 0:
                        restore_existential_support(self, variable)
            else:
                self.failed, self.last_used = False, <Arc*>NULL
                return CONSISTENT
        if self.last_used != NULL:
            self.state.blame(self.last_used)
        clear(&self.shrunk)
        clear(&self.dearer)
        clear(&self.doubted)
        self.failed, self.last_used = False, <Arc*>NULL
        return FAILED


cdef inline bint satisfies(int value, Decision decision) noexcept nogil:
    cdef bint holds = value <= decision.value if decision.relation >= AT_MOST else (
        value == decision.value
    )
    return holds != <bint>(decision.relation & 1)


cdef inline int64_t gap(Consistency self) noexcept nogil:
    return self.state.graph.best_cost - self.state.lower


cdef inline int rank(Consistency self, int variable) noexcept nogil:
    # Its own inverse.
    return self.state.count - 1 - variable if self.backwards else variable


cdef inline bint precedes(Consistency self, int first, int second) noexcept nogil:
    return first ^ self.backwards < second ^ self.backwards


cdef void note_removal(Consistency self, int variable) noexcept nogil:
    push(&self.shrunk, variable)
    push(&self.dearer, rank(self, variable))
    restore_node(self, variable)


cdef inline void restore_node(Consistency self, int variable) noexcept nogil:
    cdef const Domain* domain = &self.nodes[variable].domain
    cdef int64_t taken
    if self.state.cost(variable, domain.summary.support) != 0 or self.state.depth == 0:
        push(&self.doubted, variable)
    self.rows.normalise(domain, &taken)
    self.state.lower += taken
    if gap(self) <= 0:
        self.failed = True
    elif domain.summary.highest >= gap(self):
        prune(self, variable)


cdef inline void prune(Consistency self, int variable) noexcept nogil:
    # The gap is positive, so the free values stay, and with them all full supports.
    cdef LiveVertex* node = &self.nodes[variable]
    cdef int size = node.domain.summary.size
    self.state.save_node(node)
    self.rows.prune(&node.domain, gap(self))
    self.work += WORK_PER_CALL + 2 * size
    if node.domain.summary.size < size:
        push(&self.shrunk, variable)


cdef void prune_all(Consistency self) noexcept nogil:
    cdef int variable
    self.pruned_gap = gap(self)
    self.work += self.state.count
    for variable in range(self.state.count):
        if self.nodes[variable].domain.summary.highest >= self.pruned_gap:
            prune(self, variable)


cdef inline int move_costs(Consistency self, Arc* arc, LiveVertex* source, int kind) noexcept nogil:
    # From the table to the target's values. Returns the flags of `Rows.least`.
    cdef LiveVertex* target = &self.nodes[arc.target]
    cdef int found
    # Rough counts of vector steps; a row ends in a minimum across its lanes.
    cdef int by_columns = source.domain.summary.size * (target.domain.packs + 1)
    cdef int by_rows = target.domain.summary.size * (2 * source.domain.packs + 4)
    if by_rows < by_columns:
        self.rows.least_by_rows(
            self.amounts, &arc.back.link, &target.domain, &source.domain, kind, &found
        )
    else:
        self.rows.least(self.amounts, &arc.link, &target.domain, &source.domain, kind, &found)
    self.work += WORK_PER_CALL + min(by_rows, by_columns) // 2
    if found:
        self.state.save_node(target)
        self.state.save_arc(arc)
        self.rows.shift(self.amounts, &arc.link, &target.domain)
        self.work += 2 * WORK_PER_CALL + 4 * target.domain.packs
    return found


cdef inline void project(Consistency self, Arc* arc, LiveVertex* source, int kind) noexcept nogil:
    # Gives every value of the target a support in the source.
    cdef int found = move_costs(self, arc, source, kind)
    if not found:
        return
    self.last_used = arc
    if found & COST_ON_FREE_VALUE:
        push(&self.dearer, rank(self, arc.target))
    restore_node(self, arc.target)
    if kind == FULL_SUPPORT and not self.failed:
        # The table has paid in advance; the source's values now make up what it lacks.
        move_costs(self, arc.back, &self.nodes[arc.target], SHORTFALL)


cdef void restore_simple_supports(Consistency self, int variable) noexcept nogil:
    cdef LiveVertex* node = &self.nodes[variable]
    cdef Arc* arc
    cdef int at
    if node.domain.summary.size == 1:
        self.state.settle(variable)
    self.work += 2 * node.degree
    for at in range(node.degree):
        arc = &node.arcs[at]
        if self.nodes[arc.target].settled:
            continue
        # Earlier neighbours have full supports, which are simple supports too.
        if node.settled or precedes(self, variable, arc.target):
            project(self, arc, node, SIMPLE_SUPPORT)
            if self.failed:
                return


cdef void restore_full_supports(Consistency self, int variable) noexcept nogil:
    cdef LiveVertex* node = &self.nodes[variable]
    cdef LiveVertex* target
    cdef Arc* arc
    cdef int at
    if node.settled:
        return
    self.work += 2 * node.degree
    for at in range(node.degree):
        arc = &node.arcs[at]
        target = &self.nodes[arc.target]
        if target.settled:
            continue
        if precedes(self, arc.target, variable):
            project(self, arc, node, FULL_SUPPORT)
            if self.failed:
                return
        elif not holds(&self.doubted, arc.target):
            if not has_full_support(self, arc.back, target.domain.summary.support):
                push(&self.doubted, arc.target)


cdef inline bint has_full_support(Consistency self, const Arc* arc, int value) noexcept nogil:
    cdef const Domain* target = &self.nodes[arc.target].domain
    cdef int found
    self.rows.supports(&arc.link, target, value, &found)
    self.work += WORK_PER_CALL // 2 + target.packs
    return found


cdef bint is_existential_support(Consistency self, int variable, int value) noexcept nogil:
    cdef const LiveVertex* node = &self.nodes[variable]
    cdef const Arc* arc
    cdef int at
    for at in range(node.degree):
        arc = &node.arcs[at]
        if precedes(self, arc.target, variable) and not self.nodes[arc.target].settled:
            if not has_full_support(self, arc, value):
                return False
    return True


cdef void restore_existential_support(Consistency self, int variable) noexcept nogil:
    cdef LiveVertex* node = &self.nodes[variable]
    cdef Arc* arc
    cdef int at, value = node.domain.summary.support
    if node.settled or self.existential_moves_left <= 0:
        return
    if self.state.cost(variable, value) == 0 and is_existential_support(self, variable, value):
        return
    self.work += node.domain.summary.size + node.degree
    for at in range(node.domain.summary.size):
        value = node.domain.live[at]
        if self.state.cost(variable, value) == 0 and is_existential_support(self, variable, value):
            self.state.save_node(node)
            node.domain.summary.support = value
            return
    # Every value costs something with some neighbour, so gathering those costs raises the bound.
    self.existential_moves_left -= 1
    push(&self.dearer, rank(self, variable))
    for at in range(node.degree):
        arc = &node.arcs[at]
        if precedes(self, arc.target, variable) and not self.nodes[arc.target].settled:
            project(self, arc.back, &self.nodes[arc.target], FULL_SUPPORT)
            if self.failed:
                return


cdef inline void push(Pending* pending, int number) noexcept nogil:
    pending.words[number >> 6] |= bit(number)
    pending.top = max(pending.top, number >> 6)


cdef inline bint holds(const Pending* pending, int number) noexcept nogil:
    return pending.words[number >> 6] & bit(number) != 0


cdef inline int pop(Pending* pending) noexcept nogil:
    # -1 if the set is empty.
    while pending.top >= 0 and pending.words[pending.top] == 0:
        pending.top -= 1
    if pending.top < 0:
        return -1
    cdef int position = highest_bit(pending.words[pending.top])
    pending.words[pending.top] ^= bit(position)
    return pending.top * 64 + position


cdef inline void clear(Pending* pending) noexcept nogil:
    while pending.top >= 0:
        pending.words[pending.top] = 0
        pending.top -= 1
