from dataclasses import replace

import pytest

from holgura import Constraint, Data, Definition, Model, ModelError, Table, Variable, solve
from holgura.language.grounding import check

BASE = Model(
    semiring="fuzzy",
    definitions=[Definition("loop", ["a"], "loop(a)"), Definition("odd", ["a"], "a + nothing")],
    variables=[
        Variable("width", "1..9"),
        Variable("colour", "{red, green}"),
        Variable("big", "0..10^10"),
        Variable("q", "1..3", index=["1..3"]),
    ],
)


def error_of(**changes):
    with pytest.raises(ModelError) as caught:
        solve(replace(BASE, **changes))
    return caught.value


@pytest.mark.parametrize(
    ("formula", "marked", "cause"),
    [
        ("1 < widht", "widht", 'unknown name "widht"; did you mean "width"?'),
        ("width < ", " ", "a value is missing at the end"),
        ("(width < 3", "3", '")" is missing at the end'),
        ("width 3", "3", 'expected an operator but found "3"'),
        ("width $ 3", "$", "has no meaning"),
        ("width + 1", "width + 1", "expected a condition"),
        ("colour = 2", "colour = 2", "cannot be compared"),
        ("1 + colour > 2", "1 + colour", "a named value is not a number"),
        ("q = 2", "q = 2", "expected a single value but found a list"),
        ("abs(1, 2) = 1", "abs(1, 2)", "write abs(x)"),
        ("q[1, 2] = 1", "q[1, 2]", "2 subscripts"),
        ("big * big div 2 > 1", "big * big", '"big * big": its values do not fit in 64-bit'),
        ("sum(i in 1..width)(i) > 1", "1..width", "cannot depend on a variable"),
        ("sum(i in 1..10^9)(i) > 1", "i in 1..10^9", "the limit is"),
        ("loop(1)", "loop(1)", "defined in terms of itself"),
        ("odd(1) = 1", "odd(1)", 'in "odd": unknown name "nothing"'),
        ("__import__(width)", "__import__(width)", "unknown function"),
        ("(" * 500 + "1", "(", "nested more than"),
        ("width < 1e999999999", "1e999999999", "digits"),
    ],
)
def test_a_fault_in_a_formula_has_its_place_and_cause(formula, marked, cause):
    error = error_of(constraints=[Constraint("width > 0"), Constraint(formula, name="rule")])
    assert str(error).startswith('constraint 2 "rule", formula, column ')
    assert formula[slice(*error.place.span)] == marked
    assert cause in error.cause


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        (
            {"variables": [Variable("x", "5..1")]},
            'variable 1 "x", domain: the domain 5..1 is empty',
        ),
        ({"variables": [Variable("x", "{1, red}")]}, "either names or numbers"),
        ({"variables": [Variable("x", "bool")] * 2}, 'variable 2 "x", name: the name "x" is used'),
        ({"data": [Data("a", formula="b"), Data("b", formula="a")]}, "cannot be used here"),
        ({"data": [Data("a", [[1], [1, 2]])]}, "same length"),
        ({"data": [Data("a", [1, 2], index=["1..3"])]}, "calls for 3 values, but there are 2"),
        ({"cut": 1.5}, "cut: 1.5 must be between 0 and 1"),
        ({"interest": ["nobody"]}, 'unknown name "nobody"'),
        ({"constraints": [Constraint("width > 2", penalty=0)]}, "penalty: the penalty 0 must be"),
        ({"constraints": [Constraint("width > 2", penalty="1 / 3")]}, "not an exact decimal"),
        ({"constraints": [Constraint("width > 2", penalty=1e-30)]}, "at most 18 decimal places"),
        (
            {"constraints": [Constraint("q[i] > 2", repeat="i in 1..3", penalty="i / 2")]},
            "for i = 3, penalty: the penalty 1.5 must be",
        ),
        ({"constraints": [Constraint(table=Table(["width"], [[1, 1], [2]]))]}, "row 2: expected"),
        ({"constraints": [Constraint(table=Table(["width"], [[1, 7]]))]}, "the level 7 must be"),
        (
            {"semiring": "weighted", "constraints": [Constraint("big <= 0", penalty=10**9)]},
            "constraint 1: the costs up to this constraint can add up to more than 64-bit",
        ),
    ],
)
def test_a_fault_elsewhere_has_its_place_and_cause(changes, message):
    assert message in str(error_of(**changes))


def test_checking_goes_on_past_an_error():
    formulas = ("width >", "width > 1", "nobody > 1")
    problem, errors = check(replace(BASE, constraints=[Constraint(each) for each in formulas]))
    assert [error.place.index for error in errors] == [0, 2]
    assert [constraint.source for constraint in problem.constraints] == [1]


def test_likely_slips_are_warned_about():
    constraints = [
        Constraint("q[i] < q[i + 1]", repeat="i in 1..3"),
        Constraint(table=Table(["colour"], [["gren", 1]], 0.5)),
    ]
    first, second = solve(replace(BASE, constraints=constraints)).warnings
    assert "for i = 3" in first
    assert '"gren" is in no domain' in second
