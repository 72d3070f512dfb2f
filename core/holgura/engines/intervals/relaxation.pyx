"""The linear relaxation."""

cimport cython
from libc.math cimport INFINITY, fabs
from libc.string cimport memset

from holgura.engines.intervals.arithmetic cimport (
    Interval,
    add,
    entire,
    factor_within,
    has_zero,
    hull,
    is_bounded,
    is_zero,
    middle,
    multiply,
    nothing,
    point,
    scaled,
    subtract,
    width,
)
from holgura.engines.intervals.graph cimport Graph, Indices, Operation, Workspace
from holgura.engines.intervals.hc4 cimport Hc4
from holgura.engines.intervals.linear_models cimport linear_model
from holgura.engines.intervals.stop_check cimport StopCheck
from holgura.engines.intervals.simplex cimport OPTIMAL, Ending, Simplex

cdef enum:
    MAX_CELLS = 2000000

# A bound is not worth a linear program if it cannot move by this much, out of a width of 2.
cdef double WORTHWHILE = 0.1


@cython.final
cdef class Relaxation(Workspace):
    def __init__(self, Hc4 hc4, StopCheck stop_check):
        cdef Graph graph = hc4.graph
        cdef int at
        self.graph, self.hc4 = graph, hc4
        columns = sum([has_column(graph, at) for at in range(graph.size)])
        if 0 < columns * graph.rows.count <= MAX_CELLS:
            self.simplex = Simplex(graph.rows.count, columns, stop_check)
        self.slopes, self.weights = self.intervals(graph.edges), self.intervals(graph.size)
        self.free_parts = self.intervals(graph.size)
        self.column_of = self.indices(range(graph.size)).items
        self.centres, self.radii = self.numbers(graph.size), self.numbers(graph.size)
        self.central_values, self.rough_weights = self.numbers(graph.size), self.numbers(graph.size)
        self.rows, self.row_scales = self.indices(range(graph.rows.count)), self.numbers(graph.size)
        self.row_weights = self.numbers(graph.rows.count)
        self.visited = self.intervals(graph.variables)
        self.mean_vertex = self.numbers(graph.variables)
        self.best_vertex = self.numbers(graph.variables)

    cdef bint contract(self, int target) noexcept nogil:
        cdef int x, at, column
        self.vertices = 0
        if self.simplex is None:
            return True
        choose_columns(self)
        self.rows.count = 0
        for at in range(self.graph.rows.count):
            add_row(self, self.graph.rows.items[at], self.graph.rows.items[at] == target)
        self.simplex.rows = self.rows.count
        if not self.rows.count:
            return True
        self.simplex.begin()
        for at in range(self.rows.count):
            if self.rows.items[at] == target and not push(self, self.simplex.columns + at, 1):
                return False
        for x in range(self.graph.variables):
            column = self.column_of[x]
            if column < 0 or self.simplex.stop_check.stopped:
                continue
            if self.visited[x].low > self.simplex.low[column] + WORTHWHILE:
                if not push(self, column, 1):
                    return False
            if self.visited[x].high < self.simplex.high[column] - WORTHWHILE:
                if not push(self, column, -1):
                    return False
        return self.hc4.propagate()


cdef inline bint has_column(Graph graph, int node) noexcept nogil:
    return graph.nodes[node].op != Operation.SUM and not (
        graph.nodes[node].op == Operation.TEST and graph.nodes[node].required
    )


cdef void choose_columns(Relaxation self) noexcept nogil:
    cdef int at, edge, count = 0
    cdef Interval part
    cdef double value
    for at in range(self.graph.size):
        part = self.hc4.values[at]
        if at >= self.graph.leaves:
            part = linear_model(self.graph, at, self.hc4.values, self.slopes)
        self.free_parts[at] = part
        value = self.centres[at] = middle(part)
        self.radii[at] = 0.5 * width(part)
        for edge in range(self.graph.nodes[at].first, self.graph.nodes[at].end):
            value += self.slopes[edge].low * self.central_values[self.graph.operands[edge]]
        self.central_values[at] = value
        self.column_of[at] = -1
        if 0 < self.radii[at] < INFINITY and has_column(self.graph, at):
            self.column_of[at] = count
            self.simplex.low[count], self.simplex.high[count] = -1, 1
            count += 1
    self.simplex.columns = count
    for at in range(self.graph.variables):
        self.visited[at] = nothing()


cdef void add_row(Relaxation self, int top, bint is_target) noexcept nogil:
    # Unless it is unbounded, or says nothing that the columns' bounds do not.
    cdef int at, node, edge, columns = self.simplex.columns, slack = columns + self.rows.count
    cdef double* entries = &self.simplex.tableau[self.rows.count * columns]
    cdef double* weights = self.rough_weights
    cdef double weight, reach = 0
    cdef Indices cone = self.graph.cones[top]
    memset(entries, 0, columns * sizeof(double))
    weights[top] = 1
    for at in range(cone.count):
        node = cone.items[at]
        weight, weights[node] = weights[node], 0
        if weight != 0:
            reach += fabs(weight) * self.radii[node]
            if self.column_of[node] >= 0:
                entries[self.column_of[node]] = weight * self.radii[node]
            for edge in range(self.graph.nodes[node].first, self.graph.nodes[node].end):
                weights[self.graph.operands[edge]] += weight * self.slopes[edge].low
    if not 1e-300 < reach < 1e300:
        return
    cdef double scale = 1 / reach
    cdef double low = (self.hc4.values[top].low - self.central_values[top]) * scale
    cdef double high = (self.hc4.values[top].high - self.central_values[top]) * scale
    if not (low > -0.999 or high < 0.999 or is_target):
        return
    for at in range(columns):
        entries[at] *= scale
    self.simplex.low[slack], self.simplex.high[slack] = max(-2.0, low), min(2.0, high)
    self.rows.items[self.rows.count], self.row_scales[self.rows.count] = top, scale
    self.rows.count += 1


cdef bint push(Relaxation self, int variable, double sign) noexcept nogil:
    # Moves one bound of one of the simplex's variables.
    cdef Ending ending = self.simplex.minimise(variable, sign)
    cdef double bound = self.simplex.low[variable] if sign > 0 else self.simplex.high[variable]
    if ending == OPTIMAL:
        note_vertex(self)
        if variable < self.simplex.columns and fabs(self.simplex.solution[variable] - bound) < 0.02:
            return True
    if not apply_multipliers(self):
        return False
    if ending != OPTIMAL:
        # Rounding has spoilt the tableau, and the other objectives would fare no better.
        for variable in range(self.graph.variables):
            self.visited[variable] = entire()
    return True


cdef inline void note_vertex(Relaxation self) noexcept nogil:
    cdef int x
    cdef double offset, value
    self.vertices += 1
    for x in range(self.graph.variables):
        offset, value = 0, self.centres[x]
        if self.column_of[x] >= 0:
            offset = self.simplex.solution[self.column_of[x]]
            value += offset * self.radii[x]
        self.visited[x] = hull(self.visited[x], point(offset))
        if self.vertices == 1:
            self.best_vertex[x] = self.mean_vertex[x] = value
        self.mean_vertex[x] += (value - self.mean_vertex[x]) / self.vertices


cdef bint apply_multipliers(Relaxation self) noexcept nogil:
    # Whatever the multipliers are, the combination of the rows equals the same combination of
    # their linear models. That is one rigorous linear equation, which contracts its terms.
    cdef Interval* values = self.hc4.values
    cdef Interval* weights = self.weights
    cdef Interval total = point(0)
    cdef int at, node, column
    memset(weights, 0, self.graph.size * sizeof(Interval))
    for at in range(self.rows.count):
        node = self.rows.items[at]
        self.row_weights[at] = self.simplex.multipliers[at] * self.row_scales[at]
        weights[node] = point(self.row_weights[at])
        if not fabs(weights[node].low) < INFINITY:
            return True
        total = subtract(total, scaled(weights[node], values[node]))
    self.graph.spread(self.slopes, weights)
    for node in range(self.graph.size):
        if not is_zero(weights[node]):
            total = add(total, multiply(
                weights[node], values[node] if node < self.graph.leaves else self.free_parts[node]
            ))
    if not has_zero(total):
        return False
    for node in range(self.graph.variables):
        if not contract_term(self, node, weights[node], total):
            return False
        column = self.column_of[node]
        if column >= 0:
            self.simplex.low[column] = (values[node].low - self.centres[node]) / self.radii[node]
            self.simplex.high[column] = (values[node].high - self.centres[node]) / self.radii[node]
    for at in range(self.rows.count):
        if not contract_term(self, self.rows.items[at], point(-self.row_weights[at]), total):
            return False
    return True


cdef inline bint contract_term(
    Relaxation self, int node, Interval weight, Interval total
) noexcept nogil:
    # The total is zero, and the other terms make up all of its ends that this one does not.
    cdef Interval term = multiply(weight, self.hc4.values[node])
    if not is_bounded(term) or width(term) <= min(-total.low, total.high):
        return True
    term = Interval(-(total.high - term.high), term.low - total.low)
    return self.hc4.impose(node, factor_within(entire(), weight, term))
