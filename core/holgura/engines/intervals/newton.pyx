"""Contracts around roots and proves that they exist."""

cimport cython
from libc.float cimport DBL_EPSILON, DBL_MIN
from libc.math cimport INFINITY, fabs
from libc.string cimport memcpy, memset

from holgura.engines.intervals.arithmetic cimport (
    Interval,
    add,
    entire,
    factor_within,
    hull,
    is_bounded,
    is_empty,
    is_zero,
    magnitude,
    meet,
    middle,
    multiply,
    negated,
    point,
    scaled,
    subtract,
    widened,
    width,
)
from holgura.engines.intervals.graph cimport Graph, Expression, Workspace
from holgura.engines.intervals.stop_check cimport StopCheck
from holgura.engines.intervals.judging cimport BoxJudge

cdef enum:
    MAX_EQUATIONS = 2000
    INFLATIONS = 6
    REFINEMENTS = 8
    POINT_STEPS = 12

# A roomy region makes it easy to recognise the same root when another box leads to it.
cdef double ROOMY_MARGIN = 1e-10


@cython.final
cdef class Newton(Workspace):
    def __init__(self, BoxJudge judge, StopCheck stop_check):
        cdef Graph graph = judge.graph
        cdef int at, n = graph.variables
        cdef int equations = sum([graph.nodes[at].equation for at in range(graph.size)])
        self.graph, self.judge, self.stop_check = graph, judge, stop_check
        self.capacity = min(n, equations, MAX_EQUATIONS)
        self.solved = self.indices(range(n))
        self.values, self.weights = self.intervals(graph.size), self.intervals(graph.size)
        self.slopes = self.intervals(graph.edges)
        self.jacobian = self.intervals(self.capacity * n)
        self.matrix = self.numbers(self.capacity * n)
        self.inverse = self.numbers(self.capacity * self.capacity)
        self.residuals, self.row = self.intervals(n), self.intervals(n)
        self.images, self.centre = self.intervals(n), self.numbers(n)
        self.region, self.trial = self.intervals(graph.leaves), self.intervals(graph.leaves)
        self.granted = <char*>self.allocate(graph.size, 1)

    cdef bint take_square_system(self) noexcept nogil:
        take_unknowns(self)
        return 0 < self.solved.count == self.judge.equations.count <= self.capacity

    cdef Step step(self, Interval* box) noexcept nogil:
        cdef int i, x, n = self.solved.count
        cdef Interval rest, old
        cdef Step outcome = ONE_ROOT
        if not (find_jacobian(self, box) and find_residuals(self, box) and invert(self)):
            return STUCK
        for i in range(n):
            if self.stop_check.fires(n * n):
                return STUCK
            x = self.solved.items[i]
            old, rest = box[x], precondition_row(self, i, box)
            self.images[i] = factor_within(entire(), self.row[i], negated(rest))
            if is_empty(self.images[i]):
                return NO_ROOT
            self.images[i] = add(self.images[i], point(self.centre[i]))
            if not (old.low < self.images[i].low and self.images[i].high < old.high):
                outcome = NARROWED
            box[x] = meet(old, self.images[i])
            if is_empty(box[x]):
                return NO_ROOT
        return outcome

    cdef bint isolate(self, Interval* box) noexcept nogil:
        cdef int at, _refinement
        cdef double before
        if not (inflate(self, box, ROOMY_MARGIN) or inflate(self, box, 0)):
            return False
        for at in range(self.solved.count):
            box[self.solved.items[at]] = self.images[at]
        for _refinement in range(REFINEMENTS):
            before = total_width(self, box)
            if self.step(box) == STUCK or not total_width(self, box) < 0.25 * before:
                break
        memset(self.granted, 0, self.graph.size)
        for at in range(self.judge.equations.count):
            self.granted[self.judge.equations.items[at]] = True
        return True

    cdef bint reach_root(self, Interval* box, const Interval* near) noexcept nogil:
        cdef int i, j, attempt, n = self.judge.equations.count
        cdef double change, moved, last_moved = INFINITY, value
        take_unknowns(self)
        if n > min(self.capacity, self.solved.count):
            return False
        if self.solved.count > n and not (find_jacobian(self, box) and choose_solved(self, near)):
            return False
        for attempt in range(POINT_STEPS):
            if not (find_jacobian(self, box) and find_residuals(self, box) and invert(self)):
                return False
            moved = 0
            for i in range(n):
                change = 0
                for j in range(n):
                    change += self.inverse[i * n + j] * middle(self.residuals[j])
                value = self.centre[i] - change
                if not fabs(value) < INFINITY:
                    return False
                box[self.solved.items[i]] = point(value)
                moved = max(moved, fabs(change) / (1 + fabs(value)))
            if moved < 1e-11:
                return self.isolate(box)
            if attempt > 1 and moved > last_moved:
                break
            last_moved = moved
        return False


cdef void take_unknowns(Newton self) noexcept nogil:
    self.solved.count = self.judge.unknowns.count
    memcpy(self.solved.items, self.judge.unknowns.items, self.solved.count * sizeof(int))


cdef double total_width(Newton self, const Interval* box) noexcept nogil:
    cdef double total = 0
    cdef int at
    for at in range(self.solved.count):
        total += width(box[self.solved.items[at]])
    return total


cdef bint inflate(Newton self, const Interval* box, double margin) noexcept nogil:
    # Grows the region, always around the box, until a step maps it into its own interior.
    cdef Interval* trial = self.trial
    cdef Interval wanted
    cdef double room
    cdef Step outcome
    cdef int at, x, attempt
    memcpy(self.region, box, self.graph.leaves * sizeof(Interval))
    for attempt in range(INFLATIONS):
        for at in range(self.solved.count):
            x = self.solved.items[at]
            wanted = hull(box[x], self.images[at]) if attempt else box[x]
            room = (margin + 4 * DBL_EPSILON) * magnitude(wanted) + margin + DBL_MIN
            self.region[x] = widened(wanted, 0.5 * width(wanted) + room)
            self.images[at] = self.region[x]
        memcpy(trial, self.region, self.graph.leaves * sizeof(Interval))
        outcome = self.step(trial)
        if outcome == ONE_ROOT or outcome == STUCK:
            return outcome == ONE_ROOT
    return False


cdef bint find_jacobian(Newton self, const Interval* box) noexcept nogil:
    cdef int i, j, n = self.solved.count
    cdef const Expression* test
    for j in range(n):
        if not is_bounded(box[self.solved.items[j]]):
            return False
    memcpy(self.values, box, self.graph.leaves * sizeof(Interval))
    if not self.graph.evaluate(self.values, NULL):
        return False
    self.graph.differentiate(self.values, self.slopes)
    for i in range(self.judge.equations.count):
        test = &self.graph.nodes[self.judge.equations.items[i]]
        self.graph.gradient(self.graph.operands[test.first], self.slopes, self.weights)
        for j in range(n):
            self.jacobian[i * n + j] = self.weights[self.solved.items[j]]
            if not is_bounded(self.jacobian[i * n + j]):
                return False
            self.matrix[i * n + j] = middle(self.jacobian[i * n + j])
    return True


cdef bint find_residuals(Newton self, const Interval* box) noexcept nogil:
    # At the centre. The values still hold the box.
    cdef const Expression* test
    cdef int i
    for i in range(self.solved.count):
        self.centre[i] = middle(box[self.solved.items[i]])
        self.values[self.solved.items[i]] = point(self.centre[i])
    if not self.graph.evaluate(self.values, NULL):
        return False
    for i in range(self.solved.count):
        test = &self.graph.nodes[self.judge.equations.items[i]]
        self.residuals[i] = subtract(self.values[self.graph.operands[test.first]], test.constant)
    return True


cdef inline Interval precondition_row(Newton self, int i, const Interval* box) noexcept nogil:
    # Sets `row`, and returns all of that linear equation but the term of its own variable.
    cdef int j, k, n = self.solved.count
    cdef Interval rest = point(0), factor, offset
    memset(self.row, 0, n * sizeof(Interval))
    for k in range(n):
        factor = point(self.inverse[i * n + k])
        if factor.low != 0:
            rest = add(rest, scaled(factor, self.residuals[k]))
            for j in range(n):
                if not is_zero(self.jacobian[k * n + j]):
                    self.row[j] = add(self.row[j], scaled(factor, self.jacobian[k * n + j]))
    for j in range(n):
        if j != i:
            offset = subtract(box[self.solved.items[j]], point(self.centre[j]))
            rest = add(rest, multiply(self.row[j], offset))
    return rest


cdef inline void take_multiple(
    double* row, double factor, const double* other, int n
) noexcept nogil:
    cdef int j
    for j in range(n):
        row[j] -= factor * other[j]


cdef bint invert(Newton self) noexcept nogil:
    # Gauss-Jordan with row pivoting. Its errors only weaken the preconditioner.
    cdef int i, j, k, pivot, n = self.solved.count
    cdef double* a = self.matrix
    cdef double* b = self.inverse
    cdef double factor
    memset(b, 0, n * n * sizeof(double))
    for i in range(n):
        b[i * n + i] = 1
    for k in range(n):
        pivot = k
        for i in range(k + 1, n):
            if fabs(a[i * n + k]) > fabs(a[pivot * n + k]):
                pivot = i
        if a[pivot * n + k] == 0 or self.stop_check.fires(n * n):
            return False
        factor = 1 / a[pivot * n + k]
        for j in range(n):
            a[pivot * n + j], a[k * n + j] = a[k * n + j], a[pivot * n + j]
            b[pivot * n + j], b[k * n + j] = b[k * n + j], b[pivot * n + j]
            a[k * n + j] *= factor
            b[k * n + j] *= factor
        for i in range(n):
            factor = a[i * n + k]
            if i != k and factor != 0:
                take_multiple(&a[i * n + k], factor, &a[k * n + k], n - k)
                take_multiple(&b[i * n], factor, &b[k * n], n)
    for i in range(n * n):
        if not fabs(b[i]) < INFINITY:
            return False
    return True


cdef bint choose_solved(Newton self, const Interval* near) noexcept nogil:
    # Keeps one unknown per equation: by elimination, the one that has most effect on it within
    # `near`, so that the root is likely to stay there.
    cdef int i, j, k, pivot, m = self.judge.equations.count, n = self.solved.count
    cdef double* a = self.matrix
    cdef int* solved = self.solved.items
    for j in range(n):
        self.centre[j] = min(1e6, width(near[solved[j]]))
    for k in range(m):
        pivot = k
        for j in range(k + 1, n):
            if fabs(a[k * n + j]) * self.centre[j] > fabs(a[k * n + pivot]) * self.centre[pivot]:
                pivot = j
        if a[k * n + pivot] == 0 or self.stop_check.fires(m * n):
            return False
        solved[k], solved[pivot] = solved[pivot], solved[k]
        self.centre[k], self.centre[pivot] = self.centre[pivot], self.centre[k]
        for i in range(k, m):
            a[i * n + k], a[i * n + pivot] = a[i * n + pivot], a[i * n + k]
            if i > k:
                take_multiple(&a[i * n], a[i * n + k] / a[k * n + k], &a[k * n], n)
    self.solved.count = m
    return True
