# Encloses a node between two parallel planes: it equals the sum of each operand times a slope,
# plus a remainder. The slopes are thin. It holds wherever the nodes lie within their values.

from libc.math cimport fabs, log, pow

from holgura.engines.intervals.arithmetic cimport (
    Interval,
    absolute,
    add,
    divide,
    has_zero,
    hull,
    is_bounded,
    is_empty,
    meet,
    middle,
    multiply,
    negated,
    point,
    scaled,
    square,
    subtract,
    width,
)
from holgura.engines.intervals.graph cimport Graph, Expression, Operation
from holgura.engines.intervals.operations cimport apply, curvature, derivative


cdef inline Interval linear_model(
    Graph graph, int at, const Interval* values, Interval* slopes
) noexcept nogil:
    # Sets the slopes of the node's edges and returns the remainder.
    cdef const Expression* node = &graph.nodes[at]
    cdef const int* operands = &graph.operands[node.first]
    cdef int k, count = node.end - node.first
    cdef bint bounded = True
    cdef Interval remainder = values[at]
    slopes += node.first
    if node.op == Operation.SUM:
        for k in range(count):
            slopes[k] = graph.coefficients[node.first + k]
        return node.constant
    for k in range(count):
        slopes[k] = point(0)
        bounded &= is_bounded(values[operands[k]])
    cdef Interval x = values[operands[0]]
    if node.op == Operation.CHOICE:
        if x.low == x.high:
            slopes[1 if x.low else 2] = point(1)
            return point(0)
    elif bounded and count == 2:
        remainder = binary_model(node.op, x, values[operands[1]], values[at], slopes)
    elif bounded and node.op != Operation.TEST and x.low < x.high:
        remainder = unary_model(node, x, values[at], slopes)
    if is_bounded(remainder):
        return remainder
    for k in range(count):
        slopes[k] = point(0)
    return values[at]


cdef inline Interval product_remainder(Interval x, Interval y) noexcept nogil:
    cdef Interval a = point(middle(x)), b = point(middle(y))
    return subtract(multiply(subtract(x, a), subtract(y, b)), multiply(a, b))


cdef inline Interval binary_model(
    Operation op, Interval x, Interval y, Interval z, Interval* slopes
) noexcept nogil:
    if op == Operation.PRODUCT:
        slopes[0], slopes[1] = point(middle(y)), point(middle(x))
        return product_remainder(x, y)
    if op == Operation.QUOTIENT:
        if has_zero(y) or not is_bounded(z):
            return z
        # The model of x = z * y, solved for z.
        slopes[0] = divide(point(1), point(middle(y)))
        slopes[1] = scaled(point(-middle(z)), slopes[0])
        return negated(multiply(slopes[0], product_remainder(z, y)))
    # The extreme is y plus the part of `lead` that has its sign.
    cdef Interval lead = subtract(x, y) if op == Operation.MAX else subtract(y, x)
    cdef double share = 1 if lead.low >= 0 else 0 if lead.high <= 0 else lead.high / width(lead)
    slopes[0], slopes[1] = point(share), subtract(point(1), point(share))
    cdef Interval gap = Interval(0, max(0.0, max(slopes[1].high * lead.high, share * -lead.low)))
    return gap if op == Operation.MAX else negated(gap)


cdef inline Interval unary_model(
    const Expression* node, Interval x, Interval y, Interval* slopes
) noexcept nogil:
    cdef Interval centre = point(middle(x))
    if node.op == Operation.SQUARE:
        slopes[0] = add(centre, centre)
        return subtract(square(subtract(x, centre)), square(centre))
    cdef Interval first = apply(node, point(x.low)), last = apply(node, point(x.high))
    if is_empty(first) or is_empty(last) or node.op == Operation.FLOOR:
        return y
    cdef Interval slope = point((middle(last) - middle(first)) / width(x))
    if not fabs(slope.low) < 1e300:
        return y
    cdef Interval at_ends = hull(
        subtract(first, scaled(slope, point(x.low))), subtract(last, scaled(slope, point(x.high)))
    )
    if node.op == Operation.ABS:
        slopes[0] = slope
        return hull(at_ends, point(0)) if has_zero(x) else at_ends
    # A function leaves its chord by at most its curvature times width^2 / 8.
    cdef Interval reached = apply(node, x), bend = curvature(node, x, reached), tangent
    cdef Interval sag = multiply(bend, Interval(0, width(x) * width(x) / 8))
    cdef Interval remainder = subtract(at_ends, sag)
    if (bend.low >= 0 or bend.high <= 0) and width(bend) > 0.5 * absolute(bend).low:
        tangent = tangent_remainder(node, x, slope)
        if bend.low >= 0:
            remainder.low = max(remainder.low, tangent.low)
        else:
            remainder.high = min(remainder.high, tangent.high)
    remainder = meet(remainder, subtract(y, scaled(slope, x)))
    if is_empty(remainder) or not width(remainder) < width(y):
        return y
    slopes[0] = slope
    return remainder


cdef inline Interval tangent_remainder(
    const Expression* node, Interval x, Interval slope
) noexcept nogil:
    # A tangent less the line of this slope. Any tangent is valid; the parallel one is best.
    cdef double touch = middle(x), exponent = node.constant.low
    if node.op == Operation.EXP:
        touch = log(slope.low)
    elif node.op == Operation.LN:
        touch = 1 / slope.low
    elif node.op == Operation.SQRT:
        touch = 0.25 / (slope.low * slope.low)
    elif node.op == Operation.POWER or node.op == Operation.REAL_POWER:
        touch = pow(fabs(slope.low) / exponent, 1 / (exponent - 1)) * (1 if touch >= 0 else -1)
    cdef Interval t = point(touch if x.low < touch < x.high else middle(x)), value = apply(node, t)
    cdef Interval tilt = subtract(derivative(node, t, value), slope)
    return add(subtract(value, scaled(slope, t)), multiply(tilt, subtract(x, t)))
