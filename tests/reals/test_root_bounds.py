"""Bounds that the highest powers prove for unbounded variables."""

import random
from dataclasses import replace
from fractions import Fraction

import pytest

from holgura import find_sample, solve
from holgura.base.checkpoint import never_stop
from holgura.engines.intervals.compile.root_bounds import root_bounds
from holgura.language.grounding import ground

LINE = "[-inf, inf]"


@pytest.mark.parametrize(("key", "count"), [("cyclohexane", 4), ("broyden", 1)])
def test_the_samples_need_no_bounds(key, count):
    model = find_sample(key).load()
    model = replace(model, variables=[replace(each, domain=LINE) for each in model.variables])
    result = solve(model, time_limit=60)
    assert (result.status, result.count) == ("complete", count)
    assert all(each.certified for each in result.solutions)


def test_no_bound_cuts_off_a_planted_root(model):
    proved = 0
    for seed in range(60):
        rng = random.Random(seed)
        root = {
            name: Fraction(rng.choice([-900, -7, 1, 3, 5000]), rng.choice([1, 4])) for name in "xy"
        }
        equations = []
        for own in "xy":
            terms = [(rng.randint(-9, 9), rng.randint(0, 2), rng.randint(0, 2)) for _ in range(3)]
            terms += [(1, 3 * (own == "x"), 3 * (own == "y"))] * (seed % 2)
            text = " + ".join(f"({k}) * x^{a} * (y / 2)^{b}" for k, a, b in terms)
            value = sum(k * root["x"] ** a * (root["y"] / 2) ** b for k, a, b in terms)
            equations.append(f"{text} = {value.numerator} / {value.denominator}")
        bounds = root_bounds(ground(model(dict.fromkeys("xy", LINE), *equations)), never_stop)
        assert all(abs(root["xy"[at]]) < bound for at, bound in bounds.items()), equations
        proved += len(bounds)
    assert proved > 10


@pytest.mark.parametrize("rule", ["x * y = 1", "x^2 = y^3", "x^2 = exp(y)", ("x^2 = 1", 1)])
def test_nothing_is_claimed_where_solutions_run_off(model, rule):
    problem = ground(model(dict.fromkeys("xy", LINE), rule, semiring="weighted"))
    assert root_bounds(problem, never_stop) == {}
