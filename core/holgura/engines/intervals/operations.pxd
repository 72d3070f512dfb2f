# What each kind of node computes, and its first two derivatives.

from libc.math cimport INFINITY, floor

from holgura.engines.intervals cimport elementary
from holgura.engines.intervals.arithmetic cimport (
    Interval,
    absolute,
    add,
    divide,
    entire,
    has_zero,
    hull,
    is_within,
    multiply,
    negated,
    point,
    scaled,
    square,
    subtract,
)
from holgura.engines.intervals.graph cimport Graph, Expression, Operation


cdef inline Interval image(
    Graph graph, const Expression* node, const Interval* values
) noexcept nogil:
    cdef const int* operands = graph.operands
    cdef Interval x, y
    cdef int edge
    if node.op == Operation.SUM:
        x = node.constant
        for edge in range(node.first, node.end):
            x = add(x, scaled(graph.coefficients[edge], values[operands[edge]]))
        return x
    x = values[operands[node.first]]
    if node.end == node.first + 1:
        return square(x) if node.op == Operation.SQUARE else apply(node, x)
    y = values[operands[node.first + 1]]
    if node.op == Operation.PRODUCT:
        return multiply(x, y)
    if node.op == Operation.QUOTIENT:
        return divide(x, y)
    if node.op == Operation.MIN:
        return Interval(min(x.low, y.low), min(x.high, y.high))
    if node.op == Operation.MAX:
        return Interval(max(x.low, y.low), max(x.high, y.high))
    if x.low > 0:
        return y
    return values[operands[node.first + 2]] if x.high < 1 else hull(
        y, values[operands[node.first + 2]]
    )


cdef inline Interval apply(const Expression* node, Interval x) noexcept nogil:
    # For a node of one operand, other than a sum.
    if node.op == Operation.TEST:
        return truth(node, x)
    elif node.op == Operation.SQUARE:
        return square(x)
    elif node.op == Operation.POWER:
        return elementary.power(x, <int>node.constant.low)
    elif node.op == Operation.REAL_POWER:
        return elementary.real_power(x, node.constant)
    elif node.op == Operation.SQRT:
        return elementary.square_root(x)
    elif node.op == Operation.EXP:
        return elementary.exponential(x)
    elif node.op == Operation.LN:
        return elementary.logarithm(x)
    elif node.op == Operation.SIN:
        return elementary.sine(x)
    elif node.op == Operation.COS:
        return elementary.cosine(x)
    elif node.op == Operation.TAN:
        return elementary.tangent(x)
    elif node.op == Operation.ASIN:
        return elementary.arcsine(x)
    elif node.op == Operation.ACOS:
        return elementary.arccosine(x)
    elif node.op == Operation.ATAN:
        return elementary.arctangent(x)
    elif node.op == Operation.ABS:
        return absolute(x)
    return Interval(floor(x.low), floor(x.high))


cdef inline Interval truth(const Expression* test, Interval x) noexcept nogil:
    if x.high < test.constant.low or (test.open_low and x.high == test.constant.low):
        return point(0)
    if x.low > test.constant.high or (test.open_high and x.low == test.constant.high):
        return point(0)
    return Interval(is_within(x, test.inner), 1)


cdef inline Interval reciprocal(Interval x) noexcept nogil:
    return entire() if has_zero(x) else divide(point(1), x)


cdef inline Interval derivative(const Expression* node, Interval x, Interval y) noexcept nogil:
    # Of a node of one operand, where y is the image of x.
    cdef Interval one = point(1), exponent = node.constant
    if node.op == Operation.SQUARE:
        return add(x, x)
    elif node.op == Operation.POWER:
        return scaled(exponent, elementary.power(x, <int>exponent.low - 1))
    elif node.op == Operation.REAL_POWER:
        return multiply(exponent, divide(y, x)) if x.low > 0 else entire()
    elif node.op == Operation.SQRT:
        return reciprocal(add(y, y))
    elif node.op == Operation.EXP:
        return y
    elif node.op == Operation.LN:
        return reciprocal(x)
    elif node.op == Operation.SIN:
        return elementary.cosine(x)
    elif node.op == Operation.COS:
        return negated(elementary.sine(x))
    elif node.op == Operation.TAN:
        return add(one, square(y)) if y.high < INFINITY else entire()
    elif node.op == Operation.ASIN:
        return reciprocal(elementary.square_root(subtract(one, square(x))))
    elif node.op == Operation.ACOS:
        return negated(reciprocal(elementary.square_root(subtract(one, square(x)))))
    elif node.op == Operation.ATAN:
        return reciprocal(add(one, square(x)))
    elif node.op == Operation.ABS:
        return Interval(1 if x.low >= 0 else -1, 1 if x.high > 0 or x.low >= 0 else -1)
    return point(0) if y.low == y.high else entire()


cdef inline Interval curvature(const Expression* node, Interval x, Interval y) noexcept nogil:
    # The second derivative, or the entire line where there may be none.
    cdef Interval exponent = node.constant, slope
    cdef Interval falling = multiply(exponent, subtract(exponent, point(1)))
    if node.op == Operation.POWER:
        return multiply(falling, elementary.power(x, <int>exponent.low - 2))
    elif node.op == Operation.EXP:
        return y
    elif node.op == Operation.SIN or node.op == Operation.COS:
        return negated(y)
    elif node.op == Operation.REAL_POWER and x.low > 0:
        return multiply(falling, multiply(y, square(reciprocal(x))))
    elif node.op == Operation.SQRT and x.low >= 0:
        return multiply(point(-0.25), multiply(y, square(reciprocal(x))))
    elif node.op == Operation.LN:
        return negated(square(reciprocal(x)))
    slope = derivative(node, x, y)
    if node.op == Operation.TAN:
        return multiply(add(y, y), slope)
    elif node.op == Operation.ATAN:
        return multiply(negated(add(x, x)), square(slope))
    elif node.op == Operation.ASIN or node.op == Operation.ACOS:
        return multiply(x, elementary.power(slope, 3))
    return entire()
