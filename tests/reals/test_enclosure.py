"""Every operation and projection against mpmath, on ordinary and awkward doubles."""

import math
import random
import sys
from collections.abc import Callable

import mpmath
import pytest
from mpmath import mpf

from holgura.engines.intervals.graph import Graph, Operation
from holgura.engines.intervals.hc4 import Hc4
from holgura.engines.intervals.plan import Plan, PlannedExpression
from holgura.language.evaluation import enclosures
from holgura.language.evaluation.enclosures import Enclosure

LARGEST = sys.float_info.max
AWKWARD = [0.0, 1.0, 5e-324, 3e-310, sys.float_info.min, LARGEST, 1e22, 1e15, 710.0, 745.2, 0.5]
AWKWARD += [k * math.pi / 2 for k in (1, 2, 3, 4, 1001, 10**9 + 1)]


def _where(defined: Callable[[mpf], bool], function: Callable[[mpf], mpf]) -> Callable[..., mpf]:
    return lambda x: function(x) if defined(x) else None


# The operation, its exponent and its exact meaning, which is None where it is undefined.
UNARY = {
    "square": (Operation.SQUARE, 2, lambda x: x * x),
    "cube": (Operation.POWER, 3, lambda x: x**3),
    "sixth": (Operation.POWER, 6, lambda x: x**6),
    "eleventh": (Operation.POWER, 11, lambda x: x**11),
    "real power": (Operation.REAL_POWER, 1.25, _where(lambda x: x >= 0, lambda x: x ** mpf(1.25))),
    "sqrt": (Operation.SQRT, 0, _where(lambda x: x >= 0, mpmath.sqrt)),
    "exp": (Operation.EXP, 0, _where(lambda x: abs(x) < 1e6, mpmath.exp)),
    "ln": (Operation.LN, 0, _where(lambda x: x > 0, mpmath.log)),
    "sin": (Operation.SIN, 0, mpmath.sin),
    "cos": (Operation.COS, 0, mpmath.cos),
    "tan": (Operation.TAN, 0, mpmath.tan),
    "asin": (Operation.ASIN, 0, _where(lambda x: abs(x) <= 1, mpmath.asin)),
    "acos": (Operation.ACOS, 0, _where(lambda x: abs(x) <= 1, mpmath.acos)),
    "atan": (Operation.ATAN, 0, mpmath.atan),
    "abs": (Operation.ABS, 0, abs),
    "floor": (Operation.FLOOR, 0, mpmath.floor),
}
BINARY = {
    "sum": (Operation.SUM, 0.25, lambda x, y: mpf(0.25) + x - 3 * y),
    "product": (Operation.PRODUCT, 0, lambda x, y: x * y),
    "quotient": (Operation.QUOTIENT, 0, lambda x, y: x / y if y else None),
    "min": (Operation.MIN, 0, min),
    "max": (Operation.MAX, 0, max),
}


@pytest.fixture(autouse=True)
def _enough_bits():
    """Enough to add the largest double and the smallest exactly."""
    with mpmath.workprec(2200):
        yield


def some_double(chance: random.Random) -> float:
    kind = chance.random()
    if kind < 0.3:
        size = chance.choice(AWKWARD)
        size = min(LARGEST, math.nextafter(size, chance.choice([0, size, size, math.inf])))
    elif kind < 0.85:
        size = chance.uniform(0, chance.choice([1, 10]))
    else:
        size = 10 ** chance.uniform(-320, 308)
    return chance.choice([-1, 1]) * size


def interval_around(chance: random.Random, low: float, high: float) -> tuple[float, float]:
    def end(start: float, sign: int) -> float:
        reach = chance.choice([0, 0, 1e-9, chance.random(), abs(some_double(chance)), math.inf])
        return start if reach == 0 or math.isinf(start) else start + sign * reach

    return end(low, -1), end(high, 1)


def doubles_around(exact: mpf) -> tuple[float, float]:
    nearest = float(exact)
    low = nearest if nearest <= exact else math.nextafter(nearest, -math.inf)
    return low, nearest if nearest >= exact else math.nextafter(nearest, math.inf)


def contractor(op: Operation, number: float, arity: int, result: tuple[float, float]) -> Hc4:
    weights = ((1, 1), (-3, -3)) if op == Operation.SUM else ()
    nodes = [PlannedExpression(Operation.LEAF)] * arity
    nodes.append(
        PlannedExpression(
            op, tuple(range(arity)), weights, (number, number), whole=op == Operation.FLOOR
        )
    )
    nodes.append(
        PlannedExpression(Operation.TEST, (arity,), constant=result, inner=result, whole=True)
    )
    return Hc4(Graph(Plan(arity, nodes, required=[arity + 1])))


@pytest.mark.parametrize("name", [*UNARY, *BINARY])
def test_an_operation_and_its_projections_keep_every_solution(name):
    op, number, meaning = (UNARY | BINARY)[name]
    chance, arity, checked = random.Random(name), 1 if name in UNARY else 2, 0
    for _ in range(900):
        point = [some_double(chance) for _ in range(arity)]
        exact = meaning(*map(mpf, point))
        if exact is None:
            continue
        box = [interval_around(chance, x, x) for x in point]
        result = interval_around(chance, *doubles_around(exact))
        values = contractor(op, number, arity, result).contract(box)
        assert values is not None, (point, box, result)
        for wanted, (low, high) in zip([*point, exact], values, strict=False):
            assert low <= wanted <= high, (point, box, result)
        checked += 1
    assert checked > 200


@pytest.mark.parametrize("name", [name for name in UNARY if name not in ("abs", "floor")])
def test_an_operation_and_its_projection_are_tight(name):
    op, number, meaning = UNARY[name]
    exact = meaning(mpf(0.7))
    low, high = contractor(op, number, 1, (-math.inf, math.inf)).contract([(0.7, 0.7)])[1]
    assert high - low < 1e-14
    low, high = contractor(op, number, 1, doubles_around(exact)).contract([(0.1, 1.0)])[0]
    assert high - low < 1e-13


@pytest.mark.parametrize("op", enclosures.FUNCTIONS, ids=lambda op: op.name)
def test_the_evaluator_encloses_too(op):
    name = op.name.lower()
    chance, checked = random.Random(name), 0
    for _ in range(150):
        x = some_double(chance)
        if (exact := UNARY[name][2](mpf(x))) is not None:
            found = enclosures.FUNCTIONS[op](Enclosure.of(*interval_around(chance, x, x)))
            low, high = (
                end if isinstance(end, float) else mpf(end.numerator) / end.denominator
                for end in (found.low, found.high)
            )
            assert low <= exact <= high
            checked += 1
    assert checked > 30


def test_the_rounding_mode_is_left_as_it_was():
    contractor(Operation.EXP, 0, 1, (1, 2)).contract([(0.0, 1.0)])
    one, tiny = float("1"), float("1e-30")
    assert one + tiny == one - tiny == one
