"""No root is lost, each comes once, and a certificate is never false."""

import math
import random
from fractions import Fraction

import mpmath
import pytest

from holgura import Run, solve
from holgura.model.settings import CHOICES

LINE = "[-inf, inf]"


def holds(solution, point):
    pairs = zip(solution.values.values(), point, strict=True)
    return all(low <= x <= high for (low, high), x in pairs)


def roots(model, **settings):
    result = solve(model, goal="all", time_limit=20, **settings)
    assert result.status in ("complete", "infeasible")
    return list(result.solutions)


@pytest.mark.parametrize(
    ("domain", "formula", "expected"),
    [
        ("[-3, 3]", "x^3 = -2", [-mpmath.cbrt(2)]),
        (LINE, "x^2 = 2", [-mpmath.sqrt(2), mpmath.sqrt(2)]),
        (LINE, "x^3 - x = 0", [-1, 0, 1]),
        (LINE, "exp(x) = 1 - x", [0]),
        ("[0, 100]", "sin(x - 47) + x = 47", [47]),
        ("[0, 2]", "x^2 = 4", [2]),
        ("[0.1, 0.3]", "(10 * x - 1) * (10 * x - 3) = 0", [Fraction(1, 10), Fraction(3, 10)]),
        ("(0, 2]", "x * (x - 1) = 0", [1]),
        ("[-5, 5]", "x^4 - 2 * x^3 + 2 * x^2 - 2 * x + 1 = 0", [1]),
        ("[-5, 5]", "cos(x) = 1", [0]),
        ("[1, 5]", "tan(x) = 1", [5 * mpmath.pi / 4]),
        ("[-1, 1]", "1 / x = 0", []),
        ("[-9, 9]", "sqrt(x) = x", [0, 1]),
        ("[-9, 9]", "ln(x) = 1", [mpmath.e]),
        ("[-9, 9]", "2^x = 3", [mpmath.log(3, 2)]),
        ("[-9, 9]", "x^-2 = 4", [-0.5, 0.5]),
        ("[-9, 9]", "x^1.5 = 8", [4]),
        ("[-9, 9]", "abs(x - 1) = max(x, 0.25) / 3", [0.75, 1.5]),
        ("[-9, 9]", "x + floor(x) = 2.5", [1.5]),
        ("[-9, 9]", "x + trunc(x) = -2.5", [-1.5]),
        ("[-9, 9]", "x^2 = 2 or sqrt(x) = 2", [-mpmath.sqrt(2), mpmath.sqrt(2), 4]),
        ("[-9, 9]", "(if x > 0 then ln(x) else x + 2 endif) = 0", [-2, 1]),
        ("[-1, 1]", "x > 0.1 and x <= 0.1", []),
        ("[-1, 1]", "x^2 + 1e-30 = 0", []),
    ],
)
def test_the_roots_of_one_unknown(model, domain, formula, expected):
    found = sorted(roots(model({"x": domain}, formula)), key=lambda each: each.values["x"])
    assert len(found) == len(expected)
    for solution, root in zip(found, expected, strict=True):
        low, high = solution.values["x"]
        assert solution.certified
        assert low <= root <= high
        assert high - low < 1e-6


def test_an_irrational_double_root_is_one_box_with_no_certificate(model):
    (found,) = roots(model({"x": "[0, 3]"}, "x^4 - 4 * x^2 + 4 = 0"))
    assert holds(found, [mpmath.sqrt(2)])
    assert not found.certified


@pytest.mark.parametrize("miss", ["1e-17", "1e-25"])
def test_a_near_miss_is_never_certified(model, miss):
    for formulas in (
        [f"x^2 - 2 * x * y + y^2 + {miss} = 0", "x + y = 2"],
        ["x + y = 2", f"x - y = {miss}", "x * y = 1"],
        ["x + y = 2", "x = y", f"x >= 1 + {miss}"],
    ):
        found = roots(model({"x": "[0, 3]", "y": "[0, 3]"}, *formulas))
        assert not any(each.certified for each in found)


def test_close_roots_stay_apart(model):
    found = roots(model({"x": "[0, 3]"}, "(x - 1) * (x - 1.0000001) = 0"))
    assert [each.certified for each in found] == [True, True]


def planted_system(chance):
    """Equations `f(x) = f(point)`, where the right side is left for Holgura to enclose."""
    names = ["x", "y", "z"][: chance.randint(1, 3)]
    point = [Fraction(chance.randint(-20, 20), 10) for _ in names]
    shapes = ["{} * {}", "{} + {}", "{} - 2.5 * {}", "({})^2", "({})^3", "sin({})", "cos({})"]
    shapes += ["exp(({}) / 4)", "atan({})", "({}) / (2 + ({})^2)", "sqrt(1 + ({})^2)", "abs({})"]
    shapes += ["ln(0.5 + abs({}))", "max({}, {})", "min({}, {})", "tan(atan({}) / 2)"]
    shapes += ["asin(sin({}) / 2)", "acos(cos({}) / 2)", "(0.1 + abs({}))^0.7"]

    def term(depth):
        if not depth:
            return "{" + chance.choice(names) + "}"
        parts = (term(chance.randrange(depth)) for _ in range(2))
        return "(" + chance.choice(shapes).format(*parts) + ")"

    values = {name: f"({float(x)})" for name, x in zip(names, point, strict=True)}
    sides = [f"0.37 * {{{name}}} + {term(3)} + {term(2)}" for name in names]
    formulas = [
        f"{each.format(**{x: x for x in names})} = {each.format(**values)}" for each in sides
    ]
    return dict.fromkeys(names, "[-2, 2]"), formulas, point


@pytest.mark.parametrize("seed", range(120))
def test_a_planted_root_is_found_by_every_method(model, seed):
    chance = random.Random(seed)
    domains, formulas, point = planted_system(chance)
    system = model(domains, *formulas)
    found = roots(system)
    assert sum(holds(each, point) for each in found) == 1
    other = roots(
        system,
        shaving=chance.choice(CHOICES["shaving"]),
        splitting=chance.choice(["round-robin", "largest-first", "random"]),
        relaxation=False,
    )
    assert any(holds(each, point) for each in other)
    for each in filter(lambda box: box.certified, found):
        middle = [(low + high) / 2 for low, high in each.values.values()]
        ends = (box.values.values() for box in other)
        assert min(math.dist(middle, [low for low, _ in box]) for box in ends) < 1e-3


@pytest.mark.parametrize("splitting", CHOICES["splitting"])
@pytest.mark.parametrize("newton", [True, False])
def test_every_splitting_rule_finds_the_same_roots(model, splitting, newton):
    system = model({"x": "[-5, 5]", "y": "[-5, 5]"}, "x^2 + y^2 = 4", "x * y = 1")
    found = roots(system, splitting=splitting, newton=newton)
    assert [each.certified for each in found] == [True] * 4


def test_a_product_of_zero_covers_both_axes(model):
    found = roots(model({"x": "[-1, 1]", "y": "[-1, 1]"}, "x * y = 0"))
    for t in (k / 50 for k in range(-50, 51)):
        assert any(holds(each, (t, 0)) for each in found)
        assert any(holds(each, (0, t)) for each in found)
    assert not any(holds(each, (0.1, 0.1)) for each in found)


def test_the_inside_of_each_stretch_of_solutions_is_one_box(model):
    found = solve(model({"x": "[0, 12]"}, "sin(x) + 0.01 * x >= 0.5"), goal="all").solutions
    inner = [each.values["x"] for each in found if each.inner]
    assert [(round(float(each)), each.high - each.low > 1.9) for each in inner] == [(2, 1), (8, 1)]


def test_a_disc_is_paved_with_inner_and_boundary_boxes(model):
    found = roots(model({"x": "[-2, 2]", "y": "[-2, 2]"}, "x^2 + y^2 <= 1", precision="0.02"))

    def area(boxes):
        return sum(math.prod(high - low for low, high in each.values.values()) for each in boxes)

    inner = [each for each in found if each.inner]
    assert math.pi - 0.15 < area(inner) < math.pi < area(found) < math.pi + 0.15
    for each in inner:
        assert sum(Fraction(max(-low, high)) ** 2 for low, high in each.values.values()) <= 1


def test_a_curve_stays_a_chain_of_small_boxes(model):
    found = roots(model({"x": "[-2, 2]", "y": "[-2, 2]"}, "x^2 + y^2 = 1", precision="0.05"))
    assert all(high - low <= 0.05 for each in found for low, high in each.values.values())
    for t in (Fraction(k, 7) for k in range(-30, 30)):
        point = ((1 - t * t) / (1 + t * t), 2 * t / (1 + t * t))
        assert any(holds(each, point) for each in found)


def test_stopping_another_run_midway_changes_nothing(model):
    square = {"x": "[-5, 5]", "y": "[-5, 5]"}
    first = model(square, "x^2 + y^2 = 4", "sin(x * y) = 0.3")
    before = roots(first)
    endless = model(square, "x^2 + y^2 = 4", precision="1e-12")
    settings = type(endless.settings)(goal="all")
    run = Run(endless, settings, on_batch=lambda _: run.stop())
    assert run.execute().interruption == "stopped"
    assert roots(first) == before
