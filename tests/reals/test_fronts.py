"""The Pareto front and the several best of models with reals, against their closed forms."""

import math
from itertools import pairwise

import pytest

import holgura
from holgura import Constraint, Model, ModelError, Objective, Variable


def model(variables, constraints, *objectives, **fields):
    return Model(
        variables=[Variable(*each) for each in variables.items()],
        constraints=[Constraint(x) if isinstance(x, str) else x for x in constraints],
        objectives=[Objective(*each.split(" ", 1)) for each in objectives],
        **fields,
    )


def points(result):
    assert result.status == "optimal"
    assert all(each.certified for each in result.solutions)
    return [tuple(map(float, each.objectives)) for each in result.solutions]


def test_a_curved_front_is_covered_from_end_to_end():
    square = {"x": "[0, 1]", "y": "[0, 1]"}
    outside = model(square, ["x^2 + y^2 >= 1"], "minimize x", "minimize y")
    found = points(holgura.solve(outside, pareto=True, front_steps=6))
    assert all(math.hypot(*each) == pytest.approx(1, abs=1e-4) for each in found)
    assert found[-1] == pytest.approx((0, 1), abs=2e-3)
    assert found[0] == pytest.approx((1, 0), abs=2e-3)
    for angle in range(91):
        x, y = math.cos(math.radians(angle)), math.sin(math.radians(angle))
        assert any(a <= x + 0.17 and b <= y + 0.17 for a, b in found)


def test_a_whole_criterion_has_every_point():
    mixed = model({"n": "1..5", "x": "[0, 9]"}, ["x^2 <= n"], "minimize n", "maximize x")
    found = points(holgura.solve(mixed, pareto=True))
    assert found == [pytest.approx((n, math.sqrt(n)), abs=1e-4) for n in (5, 4, 3, 2, 1)]


def test_the_valuation_is_a_criterion_that_the_cut_limits():
    wish = Constraint("x <= 2", penalty="0.1")
    soft = model({"x": "[0, 10]"}, [wish], "maximize x", semiring="fuzzy", cut="0.6")
    result = holgura.solve(soft, pareto=True, front_steps=4)
    reached = [x for (x,) in points(result)]
    assert (reached[0], reached[-1]) == pytest.approx((6, 2))
    assert all(0 < a - b < 2.01 for a, b in pairwise(reached))
    for x, each in zip(reached, result.solutions, strict=True):
        assert float(each.valuation) == pytest.approx(1.2 - x / 10)


def test_an_endless_front_is_refused():
    with pytest.raises(ModelError, match="no end"):
        holgura.solve(model({"x": "[0, inf)"}, [], "minimize x", "maximize x"), pareto=True)


def test_the_best_few_differ_in_their_whole_variables():
    mixed = model({"n": "1..9", "x": "[0, 9]"}, ["x + n <= 9.5"], "maximize 2 * x + n")
    result = holgura.solve(mixed, best_count=3)
    assert [each.values["n"] for each in result.solutions] == [3, 2, 1]
    assert points(result) == [(16,), (17,), (18,)]


def test_the_best_few_of_isolated_roots_are_roots():
    cubic = model({"x": "[-9, 9]"}, ["x^3 - 2 * x = 0"], "minimize x")
    found = points(holgura.solve(cubic, best_count=5))
    assert found == [pytest.approx((x * math.sqrt(2),), abs=1e-6) for x in (1, 0, -1)]


def test_on_a_continuum_they_are_a_precision_apart():
    line = Model(
        variables=[Variable("x", "[0, 9]", precision="0.5")],
        objectives=[Objective("maximize", "x")],
    )
    assert points(holgura.solve(line, best_count=3)) == [(8,), (8.5,), (9,)]


def test_the_best_cans_are_as_tall_as_they_are_wide():
    result = holgura.solve(holgura.find_sample("tin-can").load(), front_steps=4)
    for area, volume in points(result):
        assert volume == pytest.approx(area**1.5 / math.sqrt(54 * math.pi), rel=2e-3)
    assert result.count >= 4
