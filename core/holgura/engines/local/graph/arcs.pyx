"""Reads circuits off a graph: their successors, what each arc costs, and what it implies.

With a stop's successor fixed, a rule such as `load[next[i]] >= load[i] + demand[i]` comes down
to a limit on the difference of two variables, however it was spelled.
"""

cimport cython
from libc.math cimport INFINITY
from libc.stdint cimport int64_t

from holgura.base.vectors cimport IntVector, int_vector
from holgura.engines.local.graph.forms cimport (
    LISTED,
    OWN,
    UNBOUNDED,
    Column,
    Entry,
    Operation,
    Recipe,
    distance_from,
    entry_at,
)
from holgura.engines.local.graph.nodes cimport Graph


cdef enum:
    MOST_TERMS = 6
    DEEPEST = 8
    NO_SUCCESSOR = -1
    SEVERAL = -2


cdef struct Residue:
    # A constant and the entries that are left. More than MOST_TERMS stands for failure.
    int64_t constant
    int count
    Entry terms[MOST_TERMS]


def circuits(Graph graph):
    """Of each hard circuit on plain variables: those, and the stop of each of their positions."""
    cdef Recipe* recipe
    cdef Entry* entry
    cdef int at, k, position
    found = []
    for at in range(graph.variable_count, graph.node_count):
        recipe = &graph.recipes[at]
        if recipe.operation != Operation.CIRCUIT_EDITS or not recipe.hard:
            continue
        variables, stops = [], []
        for k in range(recipe.count):
            entry = &recipe.entries[k]
            if entry.source >= graph.variable_count or graph.size(entry.source) > LISTED:
                break
            own = [
                entry.offset + entry_at(graph.columns, entry, position)
                for position in range(graph.size(entry.source) if entry.factor else 1)
            ]
            variables.append(entry.source if entry.factor else -1)
            stops.append([stop if 0 <= stop < recipe.count else -1 for stop in own])
        else:
            if len(set(variables) - {-1}) == len(variables) - variables.count(-1):
                found.append((variables, stops))
    return found


def position_costs(Graph graph, int x):
    cdef double* costs = graph.choices[x].costs
    return [costs[at] if costs else 0.0 for at in range(graph.size(x))]


def chained_pairs(Graph graph):
    """Each pair of variables whose values look a cost up in a square table, with its node."""
    cdef Recipe* recipe
    cdef Entry* pair
    cdef int at
    found = []
    for at in range(graph.variable_count, graph.node_count):
        if graph.recipes[at].operation != Operation.LOOKUP or not graph.recipes[at].weight:
            continue
        recipe = &graph.recipes[graph.recipes[at].entries[0].source]
        pair = recipe.entries
        if recipe.is_linear and recipe.count == 2 and pair[1].source < graph.variable_count:
            if graph.size(pair[0].source) == graph.size(pair[1].source) <= LISTED:
                k = abs(pair[1].factor) > abs(pair[0].factor)
                found.append((pair[<int>k].source, pair[1 - <int>k].source, at))
    return found


def pair_costs(Graph graph, int first, int node):
    """A row for each position of the first variable of one of the `chained_pairs`."""
    cdef Recipe* recipe = &graph.recipes[node]
    cdef Recipe* index = &graph.recipes[recipe.entries[0].source]
    cdef int size = graph.size(first), k = index.entries[1].source == first, a, b
    cdef int64_t total
    rows = []
    for a in range(size):
        row = []
        for b in range(size):
            total = entry_at(graph.columns, &index.entries[k], a)
            total += entry_at(graph.columns, &index.entries[1 - k], b)
            total = recipe.entries[0].factor * distance_from(total, index.least, index.most)
            total = max(0, min(total + recipe.entries[0].offset, recipe.most))
            row.append(recipe.weight * recipe.table[total])
        rows.append(row)
    return rows


@cython.final
cdef class ArcReader:
    cdef Graph graph
    cdef int successor
    cdef int64_t position
    cdef dict rules
    cdef list found

    def __init__(self, Graph graph, successors):
        cdef IntVector drivers = int_vector()
        cdef Recipe* recipe
        cdef int at, k, other
        self.graph, self.rules = graph, {}
        drivers.resize(graph.node_count, NO_SUCCESSOR)
        for at in successors:
            drivers.items[at] = at
        for at in range(graph.variable_count, graph.node_count):
            recipe = &graph.recipes[at]
            for k in range(recipe.count):
                other = drivers.items[recipe.entries[k].source]
                if recipe.entries[k].factor and NO_SUCCESSOR != other != drivers.items[at]:
                    drivers.items[at] = other if drivers.items[at] == NO_SUCCESSOR else SEVERAL
            if recipe.hard and recipe.operation == Operation.DISTANCE and drivers.items[at] >= 0:
                self.rules.setdefault(drivers.items[at], []).append(at)

    def limits(self, int successor):
        """Each is a position, a variable, another or -1, and the range of their difference."""
        cdef Recipe* recipe
        cdef Entry* first
        self.successor, self.found = successor, []
        for node in self.rules.get(successor, ()):
            recipe = &self.graph.recipes[<int>node]
            first, positions = recipe.entries, range(self.graph.size(successor))
            if first.source == successor and first.column != OWN and recipe.count == 2:
                # A rule that tests for one arc says nothing of the others.
                if self.graph.columns[first.column].support_size == 1 and (
                    self.graph.recipes[first[1].source].high == 1 and recipe.most == 1
                ):
                    positions = [self.graph.columns[first.column].support[0]]
            for self.position in positions:
                self.imply(recipe, recipe.least, recipe.most)
        return self.found

    cdef int imply(self, const Recipe* recipe, int64_t least, int64_t most) except -1:
        # Notes what it takes for the node's sum to lie in the interval.
        cdef Residue rest = self.sum_of(recipe, 0)
        cdef Entry* terms = rest.terms
        cdef const Recipe* inner
        cdef Column* column
        if not 0 < rest.count <= 2:
            return 0
        least, most = least - rest.constant, most - rest.constant
        if rest.count == 1 and terms.source >= self.graph.variable_count:
            inner = &self.graph.recipes[terms.source]
            if inner.operation != Operation.DISTANCE:
                return 0
            if least <= 0 <= most and not least <= terms.factor <= most:
                return self.imply(inner, inner.least, inner.most)
            if not least <= 0 <= most and inner.least == -UNBOUNDED:
                return self.imply(inner, inner.most + 1, UNBOUNDED)
            if not least <= 0 <= most and inner.most == UNBOUNDED:
                return self.imply(inner, -UNBOUNDED, inner.least - 1)
            return 0
        if max(terms.source, terms[rest.count - 1].source) >= self.graph.variable_count:
            return 0
        if rest.count == 2 and (terms.factor + terms[1].factor or terms.column != terms[1].column):
            return 0
        low, high = (least, most) if terms.factor > 0 else (-most, -least)
        unit = <object>abs(terms.factor)
        low = -INFINITY if low < -UNBOUNDED // 2 else -(-low // unit)
        high = INFINITY if high > UNBOUNDED // 2 else high // unit
        if terms.column != OWN and rest.count == 2 and not low == high == 0:
            return 0
        if terms.column != OWN and rest.count == 1:
            column = &self.graph.columns[terms.column]
            allowed = [k for k in range(column.size) if low <= column.values[k] <= high]
            if not allowed:
                return 0
            low, high = allowed[0], allowed[len(allowed) - 1]
        other = terms[1].source if rest.count == 2 else -1
        self.found.append((self.position, terms.source, other, low, high))
        return 0

    cdef Residue sum_of(self, const Recipe* recipe, int depth) noexcept:
        cdef Residue rest
        cdef int at
        rest.constant = rest.count = 0
        for at in range(recipe.count):
            if rest.count <= MOST_TERMS:
                self.add(&rest, &recipe.entries[at], 1, depth)
        return rest

    cdef void add(self, Residue* rest, const Entry* entry, int64_t factor, int depth) noexcept:
        cdef const Recipe* recipe = &self.graph.recipes[entry.source]
        cdef Residue inner
        cdef int64_t sign, value
        cdef int at
        rest.constant += factor * entry.offset
        if entry.factor == 0:
            return
        if entry.source == self.successor:
            rest.constant += factor * entry_at(self.graph.columns, entry, self.position)
            return
        factor *= entry.factor
        if recipe.operation == Operation.SELECT and depth < DEEPEST:
            inner.constant = inner.count = 0
            self.add(&inner, recipe.entries, 1, depth + 1)
            if inner.count == 0:
                at = 1 + max(0, min(inner.constant, recipe.count - 2))
                self.add(rest, &recipe.entries[at], factor, depth + 1)
                return
        elif recipe.operation == Operation.DISTANCE and recipe.count and depth < DEEPEST:
            inner = self.sum_of(recipe, depth + 1)
            if inner.count == 0:
                value = distance_from(inner.constant, recipe.least, recipe.most)
                rest.constant += factor * min(value, (<int64_t>1 << recipe.cap_bits) - 1)
                return
            if recipe.is_linear and inner.count <= MOST_TERMS:
                sign = 1 if recipe.least == -UNBOUNDED else -1
                value = recipe.most if sign > 0 else recipe.least
                rest.constant += factor * sign * (inner.constant - value)
                for at in range(inner.count):
                    _append(rest, &inner.terms[at], factor * sign * inner.terms[at].factor)
                return
        _append(rest, entry, factor)


cdef inline void _append(Residue* rest, const Entry* entry, int64_t factor) noexcept:
    if rest.count < MOST_TERMS:
        rest.terms[rest.count] = Entry(entry.source, entry.column, factor, 0)
    rest.count += 1
