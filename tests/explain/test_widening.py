"""A widening gives a solution, and no narrower one in its direction does."""

import pytest

import holgura
from holgura import Constraint, Data, Model, Variable, explain


def widenings(domain, *formulas, pins=None):
    model = Model(
        data=[Data("n", 3), Data("Days", formula="1..3")],
        variables=[Variable("x", domain), Variable("y", "1..3"), Variable("idle", "1..3")],
        constraints=[Constraint(each) for each in formulas],
    )
    problem = explain.pinned(explain.ground(model), pins or {})
    conflict = explain.why_not(problem).conflict
    assert 2 not in explain.conflict_domains(problem, conflict)
    found = explain.find_widenings(problem, conflict)
    assert all(holgura.solve(each.apply(model)).count for each in found)
    return [(model.variables[each.source].name, each.domain) for each in found]


@pytest.mark.parametrize(
    ("domain", "formula", "wider"),
    [
        ("1..3", "x >= 4", "1..4"),
        ("1..3", "x >= 77", "1..77"),
        ("1..3", "x < -5", "-6..3"),
        ("1..n", "x = 5", "1..n + 2"),
        ("n - 2..n", "x = 0", "n - 2 - 1..n"),
        ("{1, 3}", "x > 4", "{1, 3..5}"),
        ("{1..8}", "x < 1", "0..8"),
        ("{1..n}", "x = 5", "1..n + 2"),
        ("{3, 1, 2}", "x > 3", "1..4"),
        ("{1..2, 7}", "x < 1", "{0..2, 7}"),
        ("{1, n}", "x > 3", "{1, n, 4}"),
        ("Days", "x > 3", "Days union {4}"),
    ],
)
def test_a_domain_grows_by_the_least_that_will_do(domain, formula, wider):
    assert widenings(domain, formula) == [("x", wider)]


def test_growing_upwards_is_offered_first():
    assert widenings("1..3", "x + 3 <= y") == [("y", "1..4"), ("x", "0..3")]


def test_no_domain_helps_a_contradiction_or_a_named_value():
    assert widenings("1..3", "x < y", "y < x") == []
    assert widenings("{red, blue}", "x != red", "x != blue") == []


def test_pins_stay_while_a_domain_grows():
    assert widenings("1..3", "x > y + 1", pins={"y": 3}) == [("x", "1..5")]
