"""Propagation narrows real variables, and whole ones through them."""

import pytest

from holgura import Constraint, Model, Variable, explain
from holgura.explain.domains import remaining_text


def left_by(*constraints, **options):
    variables = [Variable("x", "[0, 10]"), Variable("n", "0..9"), Variable("m", "0..9")]
    problem = explain.ground(Model(variables=variables, constraints=constraints, **options))
    domains = explain.live_domains(problem)
    return domains and [remaining_text(problem, at, domains) for at in problem.heads()]


def test_reals_and_whole_numbers_narrow_each_other():
    rules = ("x^2 <= 6.25", "n <= x", "m < n", "x >= m + 1.5")
    assert left_by(*map(Constraint, rules)) == ["[1.5, 2.5]", "1..2", "0..1"]


def test_a_contradiction_among_reals_is_found():
    assert left_by(Constraint("x^2 <= 4"), Constraint("sqrt(x) >= 2")) is None


@pytest.mark.parametrize(("cut", "left"), [(None, "[0, 10]"), (6, "[0, 5]")])
def test_a_soft_constraint_removes_only_what_the_cut_forbids(cut, left):
    wish = Constraint("x <= 2", penalty=2)
    assert left_by(wish, semiring="weighted", cut=cut)[0] == left
