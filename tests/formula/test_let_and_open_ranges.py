"""`let`, `pow`, and ranges that end in `inf`."""

import pytest

from holgura import Constraint, Data, Definition, Model, ModelError, Variable, solve
from holgura.editing.renaming import rename


def model_of(formula, domain="-5..5", **fields):
    return Model(variables=[Variable("x", domain)], constraints=[Constraint(formula)], **fields)


def values(model):
    return sorted(each.values["x"] for each in solve(model, goal="all").solutions)


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("let {d = x - 1, far = abs(d) > 4} in far or d = 0", [-5, -4, 1]),
        ("x = let {x = 2} in let {x = x + 1} in x", [3]),
        ("forall(i in 1..2)(let {a = i} in x != sum(i in 1..2)(a)) and x > 1", [3, 5]),
        ("not (let {q = 4 div x} in q != 9)", [0]),
        ("pow(x, 2) = pow(2, 4)", [-4, 4]),
    ],
)
def test_what_they_mean(formula, expected):
    assert values(model_of(formula)) == expected


def test_let_takes_single_values_and_hides_a_name_from_renaming():
    with pytest.raises(ModelError, match="column 10: expected a single value"):
        values(model_of("let {a = [1, 2]} in x = a"))
    renamed = rename(model_of("x = let {x = x + 1} in x"), "variables", 0, "y")
    assert renamed.constraints[0].formula == "y = let {x = y + 1} in x"


def test_a_models_own_names_keep_their_meaning():
    own = {
        "data": [Data("inf", 3), Data("let", 1)],
        "definitions": [Definition("pow", "ab", "a + b")],
    }
    assert values(model_of("x >= pow(let, 1)", "0..inf", **own)) == [2, 3]


def test_an_open_range_says_how_far_it_was_searched():
    result = solve(model_of("x * 3 = -12 or x = 2000000000", "-inf..inf"), goal="all")
    assert sorted(each.values["x"] for each in result.solutions) == [-4, 2_000_000_000]
    assert result.warnings == (
        'variable 1 "x": inf stands for 2,147,483,647 here: no larger whole number is tried',
    )
