"""Evaluation and automatic differentiation over the expression graph."""

cimport cython
from libc.stdint cimport int64_t
from libc.string cimport memset

from holgura.engines.intervals.arithmetic cimport (
    Interval,
    add,
    entire,
    has_zero,
    is_empty,
    is_zero,
    multiply,
    negated,
    point,
    scaled,
)
from holgura.engines.intervals.operations cimport derivative, image, reciprocal


cdef class Workspace:
    def __cinit__(self, *_arguments, **_keywords):
        self.blocks = []

    cdef void* allocate(self, int64_t count, size_t item_size) except NULL:
        block = bytearray(max(1, count) * item_size)
        self.blocks.append(block)
        return <char*>block

    cdef Interval* intervals(self, int64_t count) except NULL:
        return <Interval*>self.allocate(count, sizeof(Interval))

    cdef double* numbers(self, int64_t count) except NULL:
        return <double*>self.allocate(count, sizeof(double))

    cdef Indices indices(self, items) except *:
        cdef Indices made = Indices(<int*>self.allocate(len(items), sizeof(int)), 0)
        for item in items:
            made.items[made.count] = item
            made.count += 1
        return made


@cython.final
cdef class Graph(Workspace):
    def __init__(self, plan):
        cdef int at, edge = 0
        cdef Expression* node
        self.size, self.variables, self.leaves = len(plan.nodes), plan.variables, plan.leaves
        self.operands = self.indices([x for each in plan.nodes for x in each.operands]).items
        self.edges = sum([len(each.operands) for each in plan.nodes])
        self.coefficients = self.intervals(self.edges)
        self.nodes = <Expression*>self.allocate(self.size, sizeof(Expression))
        for at, each in enumerate(plan.nodes):
            node = &self.nodes[at]
            node.op, node.first, node.end = each.op, edge, edge + len(each.operands)
            node.whole, node.equation = each.whole, each.equation
            node.constant.low, node.constant.high = each.constant
            node.inner.low, node.inner.high = each.inner
            node.open_low, node.open_high = each.open_ends
            for edge, (low, high) in enumerate(each.coefficients, node.first):
                self.coefficients[edge] = Interval(low, high)
            edge = node.end
        for at in plan.required:
            self.nodes[at].required = True
        tests = [at for at in range(self.size) if self.nodes[at].op == Operation.TEST]
        self.required, self.implied = self.indices(plan.required), self.indices(plan.implied)
        self.criteria, self.rows = self.indices(plan.criteria), self.indices(plan.rows)
        self.tests = self.indices(tests)
        self.cones = <Indices*>self.allocate(self.size, sizeof(Indices))
        for at in {*plan.criteria, *plan.rows, *[plan.nodes[test].operands[0] for test in tests]}:
            self.cones[at] = self.indices(plan.cone(at))

    cdef bint evaluate(self, Interval* values, const char* granted) noexcept nogil:
        cdef int at
        for at in range(self.leaves, self.size):
            if granted != NULL and granted[at]:
                values[at] = point(1)
            else:
                values[at] = image(self, &self.nodes[at], values)
                if is_empty(values[at]):
                    return False
        return True

    cdef void differentiate(self, const Interval* values, Interval* slopes) noexcept nogil:
        cdef int at, edge
        cdef const Expression* node
        for at in range(self.leaves, self.size):
            node = &self.nodes[at]
            if node.op == Operation.SUM:
                for edge in range(node.first, node.end):
                    slopes[edge] = self.coefficients[edge]
            elif node.end == node.first + 1:
                slopes[node.first] = derivative(node, values[self.operands[node.first]], values[at])
            else:
                partial_slopes(
                    node.op,
                    values[self.operands[node.first]],
                    values[self.operands[node.first + 1]],
                    values[at],
                    &slopes[node.first],
                )

    cdef void gradient(self, int top, const Interval* slopes, Interval* weights) noexcept nogil:
        cdef Indices cone = self.cones[top]
        cdef int at
        memset(weights, 0, self.leaves * sizeof(Interval))
        for at in range(cone.count):
            weights[cone.items[at]] = point(0)
        weights[top] = point(1)
        for at in range(cone.count):
            hand_down(self, cone.items[at], slopes, weights)

    cdef void spread(self, const Interval* slopes, Interval* weights) noexcept nogil:
        cdef int at
        for at in range(self.size - 1, self.leaves - 1, -1):
            hand_down(self, at, slopes, weights)


cdef inline void hand_down(
    Graph graph, int at, const Interval* slopes, Interval* weights
) noexcept nogil:
    cdef Interval weight = weights[at]
    cdef int edge, operand
    if not is_zero(weight):
        for edge in range(graph.nodes[at].first, graph.nodes[at].end):
            operand = graph.operands[edge]
            weights[operand] = add(weights[operand], scaled(slopes[edge], weight))


cdef inline void partial_slopes(
    Operation op, Interval x, Interval y, Interval result, Interval* slopes
) noexcept nogil:
    if op == Operation.PRODUCT:
        slopes[0], slopes[1] = y, x
    elif op == Operation.QUOTIENT:
        slopes[0] = reciprocal(y)
        slopes[1] = entire() if has_zero(y) else negated(multiply(result, slopes[0]))
    elif op == Operation.CHOICE:
        slopes[0] = point(0) if x.low == x.high else entire()
        slopes[1], slopes[2] = x, Interval(1 - x.high, 1 - x.low)
    elif x.low >= y.high:
        slopes[0], slopes[1] = point(op == Operation.MAX), point(op == Operation.MIN)
    elif y.low >= x.high:
        slopes[0], slopes[1] = point(op == Operation.MIN), point(op == Operation.MAX)
    else:
        slopes[0] = slopes[1] = Interval(0, 1)
