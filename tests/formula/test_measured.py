import pytest

from holgura import Constraint, Model, Variable, solve


def costs(formula, penalty):
    rule = Constraint(formula, penalty=penalty)
    model = Model(variables=[Variable("x", "0..4")], constraints=[rule], semiring="weighted")
    return {each.values["x"]: each.valuation for each in solve(model, goal="all").solutions}


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("measured(x <= 1, (x - 1)^2)", [0, 0, 2, 8, 18]),
        ("measured(x = 2, x - 1)", [2, 2, 0, 4, 6]),
        ("measured(x != 3, 5)", [0, 0, 0, 10, 0]),
        ("measured(x <= 1, 0.25 * x)", [0, 0, 1, 1.5, 2]),
    ],
)
def test_a_measure_of_ones_own_gives_the_violation(formula, expected):
    assert costs(formula, 2) == dict(enumerate(expected))


@pytest.mark.parametrize("amount", ["x - 3", "0.5 * x - 1.5"])
def test_a_hard_measured_constraint_is_its_condition(amount):
    assert set(costs(f"measured(x <= 1, {amount})", None)) == {0, 1}
