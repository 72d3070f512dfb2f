"""The HC4 contractor."""

cimport cython
from libc.math cimport INFINITY, ceil, fabs, floor
from libc.stdint cimport uint64_t
from libc.string cimport memcpy, memset

from holgura.engines.intervals cimport elementary
from holgura.engines.intervals.arithmetic cimport (
    UPWARD,
    Interval,
    add,
    divide,
    either_sign_within,
    entire,
    factor_within,
    is_bounded,
    is_empty,
    meet,
    multiply,
    point,
    scaled,
    set_rounding,
    square,
    subtract,
    width,
)
from holgura.engines.intervals.graph cimport Graph, Indices, Expression, Operation, Workspace
from holgura.engines.intervals.operations cimport image
from holgura.base.portable cimport bit, highest_bit, lowest_bit

# A node that keeps more than this share of its width wakes nobody.
cdef double NOTICEABLE = 0.97

cdef enum:
    MAX_SWEEPS = 100


@cython.final
cdef class Hc4(Workspace):
    def __init__(self, Graph graph):
        cdef int at, edge
        cdef Expression* node
        self.graph = graph
        self.values, self.partial_sums = self.intervals(graph.size), self.intervals(graph.size + 1)
        self.words = graph.size // 64 + 1
        self.stale = <uint64_t*>self.allocate(2 * self.words, sizeof(uint64_t))
        self.pressed = self.stale + self.words
        users = [[] for _ in range(graph.size)]
        for at in range(graph.size):
            node = &graph.nodes[at]
            # A required closed range has done all it can once it is imposed.
            if node.op != Operation.TEST or not node.required or node.open_low or node.open_high:
                for edge in range(node.first, node.end):
                    users[graph.operands[edge]].append(at)
        self.users = <Indices*>self.allocate(graph.size, sizeof(Indices))
        for at in range(graph.size):
            self.users[at] = self.indices(users[at])

    def contract(self, box):
        """The interval of every node, or None if the box holds no solution."""
        cdef int at
        for at in range(self.graph.leaves):
            self.partial_sums[at].low, self.partial_sums[at].high = box[at]
        cdef int mode = set_rounding(UPWARD)
        cdef bint possible = self.load(self.partial_sums) and self.propagate()
        set_rounding(mode)
        if not possible:
            return None
        return [(self.values[at].low, self.values[at].high) for at in range(self.graph.size)]

    cdef bint load(self, const Interval* box) noexcept nogil:
        cdef int at
        memset(self.stale, 0, 2 * self.words * sizeof(uint64_t))
        memcpy(self.values, box, self.graph.leaves * sizeof(Interval))
        if not self.graph.evaluate(self.values, NULL):
            return False
        for at in range(self.graph.required.count):
            if not self.impose(self.graph.required.items[at], point(1)):
                return False
        for at in range(self.graph.implied.count):
            if not self.impose(self.graph.implied.items[at], point(1)):
                return False
        return True

    cdef void restore(self, const Interval* values) noexcept nogil:
        memset(self.stale, 0, 2 * self.words * sizeof(uint64_t))
        memcpy(self.values, values, self.graph.size * sizeof(Interval))

    cdef bint impose(self, int node, Interval allowed) noexcept nogil:
        return shrink(self, node, allowed, -1, 1)

    cdef bint propagate(self) noexcept nogil:
        cdef int word, at, _sweep
        cdef uint64_t waiting
        for _sweep in range(MAX_SWEEPS):
            for word in range(self.words):
                while self.stale[word]:
                    at = 64 * word + lowest_bit(self.stale[word])
                    self.stale[word] ^= bit(at)
                    if not forward(self, at):
                        return False
            for word in range(self.words - 1, -1, -1):
                while self.pressed[word]:
                    at = 64 * word + highest_bit(self.pressed[word])
                    self.pressed[word] ^= bit(at)
                    if not backward(self, at):
                        return False
            waiting = 0
            for word in range(self.words):
                waiting |= self.stale[word]
            if not waiting:
                break
        return True


cdef inline bint is_noticeable(Interval old, Interval new, double share) noexcept nogil:
    if is_bounded(old):
        return width(new) < share * width(old)
    return has_moved(old.low, new.low, share) or has_moved(old.high, new.high, share)


cdef inline bint has_moved(double old, double new, double share) noexcept nogil:
    return old != new and fabs(new - old) >= (1 - share) * fabs(new)


cdef inline void wake_users(Hc4 self, int node, int cause) noexcept nogil:
    cdef Indices users = self.users[node]
    cdef int at, user
    for at in range(users.count):
        user = users.items[at]
        self.stale[user >> 6] |= <uint64_t>(user != cause) << (user & 63)


cdef inline bint shrink(
    Hc4 self, int node, Interval allowed, int cause, double share
) noexcept nogil:
    cdef Interval old = self.values[node], new = meet(old, allowed)
    if self.graph.nodes[node].whole:
        new = Interval(ceil(new.low), floor(new.high))
    if is_empty(new):
        return False
    self.values[node] = new
    if is_noticeable(old, new, share):
        wake_users(self, node, cause)
        self.pressed[node >> 6] |= <uint64_t>(node >= self.graph.leaves) << (node & 63)
    return True


cdef inline bint forward(Hc4 self, int at) noexcept nogil:
    cdef Interval old = self.values[at]
    cdef Interval reached = image(self.graph, &self.graph.nodes[at], self.values)
    cdef Interval new = meet(old, reached)
    if is_empty(new):
        return False
    self.values[at] = new
    self.pressed[at >> 6] |= <uint64_t>((reached.low < old.low) | (reached.high > old.high)) << (
        at & 63
    )
    if is_noticeable(old, new, NOTICEABLE):
        wake_users(self, at, -1)
    return True


cdef inline bint backward(Hc4 self, int at) noexcept nogil:
    cdef const Expression* node = &self.graph.nodes[at]
    cdef const int* operands = &self.graph.operands[node.first]
    cdef Interval* values = self.values
    cdef Interval z = values[at]
    if node.op == Operation.SUM:
        return project_sum(self, at)
    cdef int x = operands[0]
    if node.end == node.first + 1:
        return shrink(self, x, preimage(node, values[x], z), at, NOTICEABLE)
    cdef int y = operands[1]
    if node.op == Operation.PRODUCT:
        return shrink(self, x, factor_within(values[x], values[y], z), at, NOTICEABLE) and shrink(
            self, y, factor_within(values[y], values[x], z), at, NOTICEABLE
        )
    if node.op == Operation.QUOTIENT:
        return shrink(self, x, multiply(z, values[y]), at, NOTICEABLE) and shrink(
            self, y, factor_within(values[y], z, values[x]), -1, NOTICEABLE
        )
    if node.op == Operation.CHOICE:
        return project_choice(self, z, x, y, operands[2])
    return project_extreme(self, node.op, z, x, y) and project_extreme(self, node.op, z, y, x)


cdef inline Interval preimage(const Expression* node, Interval x, Interval y) noexcept nogil:
    if node.op == Operation.SQUARE:
        return either_sign_within(x, elementary.square_root(y))
    elif node.op == Operation.TEST:
        return node.constant if y.low > 0 else x if y.high > 0 else outside(node.inner, x)
    elif node.op == Operation.POWER:
        return elementary.power_within(x, <int>node.constant.low, y)
    elif node.op == Operation.REAL_POWER:
        return elementary.real_power(y, divide(point(1), node.constant))
    elif node.op == Operation.SQRT:
        return square(y)
    elif node.op == Operation.EXP:
        return elementary.logarithm(y)
    elif node.op == Operation.LN:
        return elementary.exponential(y)
    elif node.op == Operation.SIN:
        return elementary.sine_within(x, y)
    elif node.op == Operation.COS:
        return elementary.cosine_within(x, y)
    elif node.op == Operation.TAN:
        return elementary.tangent_within(x, y)
    elif node.op == Operation.ASIN:
        return elementary.sine(y)
    elif node.op == Operation.ACOS:
        return elementary.cosine(y)
    elif node.op == Operation.ATAN:
        return arctangent_preimage(y)
    elif node.op == Operation.ABS:
        return either_sign_within(x, y)
    return Interval(y.low, y.high + 1)


cdef inline Interval arctangent_preimage(Interval y) noexcept nogil:
    cdef double pole = 0.5 * elementary.pi().low
    return Interval(
        elementary.tangent(point(min(y.low, pole))).low if y.low >= -pole else -INFINITY,
        elementary.tangent(point(max(y.high, -pole))).high if y.high <= pole else INFINITY,
    )


cdef inline Interval outside(Interval excluded, Interval x) noexcept nogil:
    # The closure of what is left of x.
    if excluded.low <= x.low < excluded.high:
        x.low = min(excluded.high, x.high)
    if excluded.low < x.high <= excluded.high:
        x.high = max(excluded.low, x.low)
    return x


cdef inline bint project_sum(Hc4 self, int at) noexcept nogil:
    # Each term lies in the sum less the terms before it and those after it.
    cdef const Expression* node = &self.graph.nodes[at]
    cdef const int* operands = &self.graph.operands[node.first]
    cdef const Interval* coefficients = &self.graph.coefficients[node.first]
    cdef Interval* before = self.partial_sums
    cdef Interval left = self.values[at], term, allowed
    cdef int k, count = node.end - node.first
    before[0] = node.constant
    for k in range(count - 1):
        before[k + 1] = add(before[k], scaled(coefficients[k], self.values[operands[k]]))
    for k in range(count - 1, -1, -1):
        term = scaled(coefficients[k], self.values[operands[k]])
        allowed = subtract(left, before[k])
        if allowed.low > term.low or allowed.high < term.high:
            allowed = factor_within(entire(), coefficients[k], allowed)
            if not shrink(self, operands[k], allowed, at, NOTICEABLE):
                return False
        left = subtract(left, term)
    return True


cdef bint project_extreme(Hc4 self, Operation op, Interval z, int x, int other) noexcept nogil:
    if not is_empty(meet(z, self.values[other])):
        z = Interval(z.low, INFINITY) if op == Operation.MIN else Interval(-INFINITY, z.high)
    return shrink(self, x, z, -1, NOTICEABLE)


cdef bint project_choice(Hc4 self, Interval z, int test, int chosen, int otherwise) noexcept nogil:
    cdef Interval possible = Interval(
        is_empty(meet(z, self.values[otherwise])), not is_empty(meet(z, self.values[chosen]))
    )
    if not shrink(self, test, possible, -1, NOTICEABLE):
        return False
    if self.values[test].low < self.values[test].high:
        return True
    return shrink(self, chosen if self.values[test].low else otherwise, z, -1, NOTICEABLE)
