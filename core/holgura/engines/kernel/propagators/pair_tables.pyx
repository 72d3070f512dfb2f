"""Arc consistency on all the tabulated constraints between two variables.

The constraints on one pair are merged into one bitset per value. The bitsets depend on the
loss's upper bound and are rebuilt when it moves. Position i of a grid is the variable's lowest
initial value plus i.
"""

cimport cython
from libc.stdint cimport int64_t, uint64_t

from holgura.base.portable cimport ALL_BITS, LARGEST, NO_VALUE, bit, count_bits, lowest_bit
from holgura.engines.kernel.agenda cimport AT_ONCE, schedule
from holgura.engines.kernel.facts cimport Fact
from holgura.engines.kernel.propagator cimport SETTLED, Outcome, Propagator
from holgura.engines.kernel.reasons cimport (
    assigned_then,
    high_then,
    need_equal,
    need_gone,
    need_high,
)
from holgura.engines.kernel.store cimport ON_ANY, ON_HIGH, WORD, Domain, Store
from holgura.presolve.tabulation cimport Grid, words_for


cdef struct Part:
    void* grid
    # Whether the arc starts at the grid's columns.
    bint transposed


cdef struct Arc:
    int target
    # While the source has more values than this, every value of the target has a support.
    int most_conflicts
    # For each position of the source, the positions of the target that it allows.
    uint64_t* supports
    int target_width
    int part_count
    Part* parts
    bint soft
    int64_t valid_from
    int64_t valid_to


@cython.final
cdef class PairTables(Propagator):
    cdef list grids
    cdef int loss, culprit, first_task
    cdef int64_t limit
    # The arcs from scope[d] are arcs[starts[d]:starts[d + 1]].
    cdef Arc* arcs
    cdef int* starts
    cdef int* widths
    cdef int* positions

    def __init__(self, Store store, pairs, int loss):
        cdef Grid grid
        cdef Arc* arc
        cdef int tag = 0, at = 0, part
        widths, neighbours = {}, {}
        self.grids = []
        for x, y, grid in pairs:
            grid.prepare_bits()
            self.grids.append(grid)
            widths[x], widths[y] = grid.shape
            neighbours.setdefault(x, {}).setdefault(y, []).append((grid, False))
            neighbours.setdefault(y, {}).setdefault(x, []).append((grid, True))
        self.set_scope(neighbours)
        self.loss, self.limit = loss, -1
        self.widths = store.variable_array([widths[x] for x in neighbours])
        self.starts = <int*>store.allocate(self.arity + 1, sizeof(int))
        self.arcs = <Arc*>store.allocate(2 * len(pairs), sizeof(Arc))
        self.positions = <int*>store.allocate(max(widths.values()), sizeof(int))
        self.first_task = store.agenda.count
        cdef Part* parts = <Part*>store.allocate(2 * len(pairs), sizeof(Part))
        cdef uint64_t* supports
        for x, targets in neighbours.items():
            store.expect_holes(x)
            store.watch(x, ON_ANY, self.add_task(AT_ONCE, tag, 4 * len(targets)))
            words = sum([words_for(widths[y]) for y in targets])
            supports = <uint64_t*>store.allocate(self.widths[tag] * words, 8)
            for y, listed in targets.items():
                arc = &self.arcs[at]
                arc[0] = Arc(y, 0, supports, widths[y], len(listed), parts, False, 0, -1)
                for part, (grid, transposed) in enumerate(listed):
                    parts[part] = Part(<void*>grid, transposed)
                    arc.soft |= grid.soft
                parts += arc.part_count
                supports += self.widths[tag] * words_for(arc.target_width)
                at += 1
            tag += 1
            self.starts[tag] = at
        store.watch(loss, ON_HIGH, self.add_task(AT_ONCE, -1, 1000 * len(pairs)))

    cdef Outcome propagate(self, int tag) noexcept nogil:
        cdef int at
        if self.store.high(self.loss) != self.limit:
            self.merge_all(self.store.high(self.loss))
        if tag >= 0:
            self.revise_from(tag)
        else:
            for at in range(self.arity):
                schedule(&self.store.agenda, self.first_task + at)
        return SETTLED

    cdef void merge_all(self, int64_t limit) noexcept nogil:
        cdef int source, at
        self.limit = limit
        for source in range(self.arity):
            for at in range(self.starts[source], self.starts[source + 1]):
                if not self.arcs[at].valid_from <= limit <= self.arcs[at].valid_to:
                    merge(&self.arcs[at], self.widths[source], limit)

    cdef void revise_from(self, int source) noexcept nogil:
        cdef Domain* domains = self.store.domains
        cdef int x = self.scope[source], count = 0, at, next
        cdef int64_t value = domains[x].low
        cdef uint64_t word = domains[x].word, unsupported
        cdef int* positions = self.positions
        cdef Arc* arc
        if domains[x].form == WORD:
            while word:
                positions[count] = lowest_bit(word)
                word &= word - 1
                count += 1
        else:
            while value != NO_VALUE:
                positions[count] = value - domains[x].origin
                value = self.store.after(x, value)
                count += 1
        for at in range(self.starts[source], self.starts[source + 1]):
            arc = &self.arcs[at]
            if count <= arc.most_conflicts:
                self.store.log.detail = 2 * at
                if arc.target_width > 64:
                    self.revise_wide(arc, count)
                else:
                    word = unsupported = domains[arc.target].word
                    for next in range(count):
                        # From both ends inward: distant values tend to support different ones.
                        unsupported &= ~arc.supports[positions[next]]
                        unsupported &= ~arc.supports[positions[count - 1 - next]]
                        if unsupported == 0 or 2 * next + 2 >= count:
                            break
                    if unsupported:
                        self.store.shrink_word(arc.target, word ^ unsupported)
            if count == 1 and arc.soft and domains[arc.target].size == 1:
                value = domains[arc.target].low - domains[arc.target].origin
                self.store.log.detail = 2 * at + 1
                self.store.set_low(self.loss, loss_of(arc, positions[0], value))
            if self.store.failed:
                self.culprit = arc.target
                return

    cdef void revise_wide(self, const Arc* arc, int count) noexcept nogil:
        cdef int words = words_for(arc.target_width), at, next
        cdef int64_t origin = self.store.domains[arc.target].origin
        cdef uint64_t gone
        for at in range(words):
            gone = self.store.domains[arc.target].bits[at]
            for next in range(count):
                gone &= ~arc.supports[self.positions[next] * words + at]
            while gone:
                self.store.remove(arc.target, origin + 64 * at + lowest_bit(gone))
                gone &= gone - 1

    cdef void blame(self, int tag) noexcept nogil:
        self.store.blame(self.scope[tag])
        self.store.blame(self.culprit)

    cdef void explain(self, int tag, int detail, const Fact* fact) noexcept nogil:
        # A detail is twice the arc's place, and 1 more if it raised the loss.
        cdef Arc* arc = &self.arcs[detail >> 1]
        cdef int x = self.scope[tag]
        cdef int64_t limit = min(high_then(self.store, self.loss), LARGEST - 1)
        if detail & 1:
            need_equal(self.store, x, self.store.low(x))
            need_equal(self.store, arc.target, self.store.low(arc.target))
            return
        if arc.soft:
            need_high(self.store, self.loss, limit)
        if assigned_then(self.store, x):
            need_equal(self.store, x, self.store.low(x))
            return
        cdef int64_t value, origin = self.store.domains[x].origin, start = self.store.log.fact_count
        cdef int64_t target = fact.low - self.store.domains[arc.target].origin
        cdef int words = words_for(arc.target_width), conflicts = 0
        cdef bint supports
        for value in range(self.store.histories[x].low, self.store.histories[x].high + 1):
            if arc.soft:
                supports = loss_of(arc, value - origin, target) <= limit
            else:
                supports = arc.supports[(value - origin) * words + (target >> 6)] & bit(target) != 0
            if supports:
                need_gone(self.store, x, value, value)
            else:
                conflicts += 1
        if conflicts == 1:
            self.store.log.fact_count = start
            need_equal(self.store, x, self.store.low(x))


cdef void merge(Arc* arc, int source_width, int64_t limit) noexcept nogil:
    cdef int part, at, word, conflicts, words = words_for(arc.target_width)
    cdef int back_words = words_for(source_width)
    cdef uint64_t* rows
    cdef uint64_t allowed
    cdef void* grid
    arc.valid_from, arc.valid_to = 0, LARGEST
    for part in range(arc.part_count):
        grid = arc.parts[part].grid
        (<Grid>grid).set_limit(limit)
        arc.valid_from = max(arc.valid_from, (<Grid>grid).valid_from)
        arc.valid_to = min(arc.valid_to, (<Grid>grid).valid_to)
        rows = (<Grid>grid).by_column if arc.parts[part].transposed else (<Grid>grid).by_row
        for at in range(source_width * words):
            arc.supports[at] = rows[at] & (arc.supports[at] if part else ALL_BITS)
    arc.most_conflicts = 0
    for at in range(arc.target_width):
        conflicts = source_width
        for word in range(back_words):
            allowed = ALL_BITS
            for part in range(arc.part_count):
                grid = arc.parts[part].grid
                rows = (<Grid>grid).by_row if arc.parts[part].transposed else (<Grid>grid).by_column
                allowed &= rows[at * back_words + word]
            conflicts -= count_bits(allowed)
        arc.most_conflicts = max(arc.most_conflicts, conflicts)


cdef int64_t loss_of(const Arc* arc, int64_t source, int64_t target) noexcept nogil:
    cdef int64_t loss = 0, width
    cdef int part
    cdef void* grid
    for part in range(arc.part_count):
        grid = arc.parts[part].grid
        width = (<Grid>grid).width
        if arc.parts[part].transposed:
            loss = max(loss, (<Grid>grid).losses[target * width + source])
        else:
            loss = max(loss, (<Grid>grid).losses[source * width + target])
    return loss
