"""Reads the links between rows off the graph."""

cimport cython
from cpython.bytes cimport PyBytes_FromStringAndSize
from libc.stdint cimport int64_t

from holgura.base.arena cimport Arena
from holgura.engines.local.graph.forms cimport UNBOUNDED, Entry, Recipe, entry_at
from holgura.engines.local.graph.nodes cimport Graph
from holgura.engines.local.rows.partition cimport ACROSS, Partition

from holgura.engines.local.graph.forms import UnsuitableError

# Larger amounts are not exact as floats.
cdef int64_t LARGEST_AMOUNT = 1 << 24


@cython.final
cdef class Links:
    def __init__(self, Partition partition, double hard_weight):
        """A hard limit costs `hard_weight` for each of its typical steps."""
        cdef Graph graph = partition.graph
        cdef int cell_count = partition.cell_starts[partition.row_count], at
        cdef Recipe* recipe
        self.arena = Arena()
        self.links = <Link*>self.arena.take(partition.link_count, sizeof(Link))
        self.stride = max([graph.size(partition.cells[at]) for at in range(cell_count)])
        self.least_rest = graph.offset
        numbers, nodes = {}, []
        for at in range(graph.node_count):
            recipe = &graph.recipes[at]
            if partition.is_link(at):
                key = PyBytes_FromStringAndSize(<char*>recipe.entries, recipe.count * sizeof(Entry))
                if key not in numbers or not _takes(&self.links[<int>numbers[key]], recipe):
                    self.links[self.count] = Link(-UNBOUNDED, UNBOUNDED, 0, 0, 0, 0, 0, 0)
                    numbers[key] = self.count
                    self.count += 1
                    nodes.append(at)
                _add_limits(&self.links[<int>numbers[key]], recipe, hard_weight)
            elif partition.places[at].row == ACROSS and not recipe.hard:
                self.least_rest += min(recipe.weight * recipe.low, recipe.weight * recipe.high)
        for at in range(graph.variable_count):
            if partition.places[at].row == ACROSS and graph.choices[at].costs:
                self.least_rest += graph.choices[at].costs[graph.choices[at].first]
        self.starts = <int*>self.arena.take(cell_count * self.stride + 1, sizeof(int))
        _list_shares(self, partition, nodes, False)
        for at in range(cell_count * self.stride):
            self.starts[at + 1] += self.starts[at]
        self.shares = <Share*>self.arena.take(self.starts[cell_count * self.stride], sizeof(Share))
        _list_shares(self, partition, nodes, True)
        costs = []
        for at in range(self.count):
            recipe = &graph.recipes[<int>nodes[at]]
            self.links[at].stiffness = _typical_step(recipe) ** -2
            costs.append(max(self.links[at].under, self.links[at].over) * _typical_step(recipe))
        self.typical_cost = sorted(costs)[len(costs) // 2] if costs else 1

    def stiffen(self, double factor):
        cdef int at
        for at in range(self.count):
            self.links[at].stiffness *= factor
            reprice(&self.links[at])

    def multipliers(self):
        return [self.links[at].multiplier for at in range(self.count)]

    def set_multipliers(self, multipliers):
        cdef int at
        for at in range(self.count):
            self.links[at].multiplier = multipliers[at]
            reprice(&self.links[at])


cdef bint _takes(const Link* link, const Recipe* recipe) noexcept:
    """Whether a lower and an upper limit on one sum make one convex cost."""
    if recipe.least > -UNBOUNDED and (link.under or recipe.least > link.most):
        return False
    return not (recipe.most < UNBOUNDED and (link.over or recipe.most < link.least))


cdef double _typical_step(const Recipe* recipe) noexcept:
    cdef double total = 0
    cdef int at
    for at in range(recipe.count):
        total += abs(recipe.entries[at].factor)
    return total / recipe.count


cdef void _add_limits(Link* link, const Recipe* recipe, double hard_weight) noexcept:
    cdef double weight = hard_weight / _typical_step(recipe) if recipe.hard else recipe.weight
    # An all-or-nothing cost is spread over the largest distance, so as never to overstate it.
    if recipe.cap_bits == 1 and not recipe.hard:
        weight /= recipe.farthest
    if recipe.least > -UNBOUNDED:
        link.least, link.under = recipe.least, weight
    if recipe.most < UNBOUNDED:
        link.most, link.over = recipe.most, weight


cdef int _list_shares(Links own, Partition partition, list nodes, bint fills) except -1:
    """Counts each cell's shares, and on the second call fills the lists from their ends."""
    cdef Graph graph = partition.graph
    cdef const Recipe* recipe
    cdef const Entry* entry
    cdef int link, at, position, cell, row
    cdef int64_t amount
    for link in range(own.count):
        recipe = &graph.recipes[<int>nodes[link]]
        for at in range(recipe.count):
            entry = &recipe.entries[at]
            row = partition.places[entry.source].row
            if row == ACROSS:
                amount = entry_at(graph.columns, entry, graph.choices[entry.source].first)
                own.links[link].least -= fills * amount
                own.links[link].most -= fills * amount
                continue
            cell = (partition.cell_starts[row] + partition.places[entry.source].first) * own.stride
            for position in range(graph.size(entry.source)):
                amount = entry_at(graph.columns, entry, position)
                if abs(amount) > LARGEST_AMOUNT // recipe.count:
                    raise UnsuitableError
                if amount:
                    own.starts[cell + position] += -1 if fills else 1
                if amount and fills:
                    own.shares[own.starts[cell + position]] = Share(link, amount)
    return 0
