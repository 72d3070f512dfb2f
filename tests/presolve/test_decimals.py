import csv
import random
from decimal import Decimal
from fractions import Fraction
from itertools import product

import pytest

from holgura import Constraint, Interval, Model, Objective, Variable, export, solve
from holgura.language.evaluation.evaluate import valuation
from holgura.language.grounding import ground
from holgura.presolve.whole_numbers import as_whole_problem

VARIABLES = [Variable("x", "-2..2"), Variable("y", "0..3"), Variable("c", "{red, blue}")]


def decimal_side(rng):
    k, constant = rng.choice(["0.5", "1.25", "7.5", "2"]), rng.choice(["0", "0.1", "1"])
    inner = rng.choice(["x", "y", "(c = red)", "x * y", "abs(x - 0.5)", "[0.2, 1, 3.5][y]"])
    return f"{k} * {inner} + {constant}"


def decimal_condition(rng, depth):
    if depth and rng.random() < 0.5:
        parts = (decimal_condition(rng, depth - 1) for _ in range(2))
        return f"({rng.choice([' and ', ' or ', ' -> ']).join(parts)})"
    if rng.random() < 0.2:
        return rng.choice(["x < y", "c = blue", "x = y", "x != 1"])
    return f"{decimal_side(rng)} {rng.choice(['<', '<=', '=', '!='])} {decimal_side(rng)}"


@pytest.mark.parametrize(("semiring", "penalty"), [("weighted", "1.5"), ("fuzzy", "0.05")])
def test_decimals_are_scaled_without_changing_any_valuation(semiring, penalty):
    rng, scaled = random.Random(semiring), 0
    for _ in range(40):
        rule = Constraint(decimal_condition(rng, 2), penalty=rng.choice([None, penalty, penalty]))
        problem = ground(Model(semiring=semiring, variables=VARIABLES, constraints=[rule]))
        if whole := as_whole_problem(problem):
            scaled += problem.has_reals
            assert not whole.has_reals
            for codes in product(*(each.domain for each in problem.variables)):
                assert valuation(whole, codes) == valuation(problem, codes), (rule, codes)
    assert scaled > 25


def test_results_are_in_the_units_that_the_model_states(tmp_path):
    model = Model(
        semiring="weighted",
        variables=[Variable("shifts", "0..9")],
        constraints=[Constraint("shifts >= 3"), Constraint("7.5 * shifts <= 20", penalty=2)],
        objectives=[Objective("minimize", "0.25 * shifts")],
    )
    result = solve(model, goal="best")
    best = result.solutions[-1]
    assert (result.status, best.valuation) == ("optimal", Decimal(5))
    assert best.objectives == (Interval(0.75, 0.75),)
    export(result, path := tmp_path / "best.csv", violations=True)
    *_, row = csv.DictReader(path.read_text("utf-8-sig").splitlines())
    assert Fraction(row["violation: 7.5 * shifts <= 20"]) == Fraction(5, 2)
    assert row["minimize 0.25 * shifts low"] == row["minimize 0.25 * shifts high"] == "0.75"


def test_a_violation_in_thirds_is_left_to_the_interval_engine():
    rule = Constraint("x / 3 >= y", penalty=1)
    model = Model(semiring="weighted", variables=VARIABLES, constraints=[rule])
    assert as_whole_problem(ground(model)) is None
