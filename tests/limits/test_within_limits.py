"""What is large or deep, but within the limits, is answered and answered rightly."""

import json
import sys
from dataclasses import replace
from fractions import Fraction

import pytest

from capped_commands import run_capped
from holgura import Constraint, Data, Definition, Model, Variable, load, solve
from holgura.base import limits
from holgura.language.evaluation import enclosures, evaluate
from holgura.language.expansion.forecast import Forecast
from holgura.language.grounding import Grounder, check, constraint_reader, ground
from holgura.language.syntax.parser import parse, parse_generators
from oversized_inputs import command_for, definition, family, project, variable


def wrapped(rule, inner, times):
    for _ in range(times):
        inner = rule.replace("@", inner)
    return inner


@pytest.mark.skipif(sys.platform != "linux", reason="the caps are those of Linux")
def test_large_models_are_solved_within_the_caps(tmp_path):
    wide = [variable("y", "0..10^9", "1..50")]
    rows = [[at // 200, at % 200, "allowed"] for at in range(20_000)]
    layers = (limits.MAX_EXPANDED_DEPTH - 2) // 6
    deepest = {
        "definitions": [definition("f", wrapped("abs(@ - x)", "a", layers))],
        "variables": wide,
    }
    models = {
        "long sum": project(" + ".join(["x"] * 100_000) + " = 700000"),
        "wide domains": project("alldifferent(y)", "y[1] + y[2] = 10^9 + 7", variables=wide),
        "long table": project({"table": {"scope": ["y[1]", "y[2]"], "rows": rows}}, variables=wide),
        "many gaps": project(family("i in 0..9999", "y[1] != 2 * i"), variables=wide),
        "deep brackets": project(wrapped("(@)", "p", limits.MAX_DEPTH - 1)),
        "deep calls": project("f(f(f(y[1]))) >= 1", **deepest),
        "long join": project(
            "card(join(y)) = 2", variables=[variable("y", "set of 1..2", "1..999")]
        ),
        "tower of powers": project(f"x < {wrapped('(@)^256', '1.5', 6)}"),
    }
    commands = [command_for(tmp_path, name, ".holgura", text) for name, text in models.items()]
    for name, command, ending in zip(models, commands, run_capped(commands), strict=True):
        assert (name, ending.status, ending.errors) == (name, 0, "")
        (solution,) = json.loads(ending.output)["solutions"]
        if name == "long sum":
            assert solution["values"]["x"] == 7
        else:
            problem = ground(load(command[1]))
            assert evaluate.valuation(problem, problem.assignment(solution["values"])) == 1, name


def test_domains_with_many_gaps_keep_exactly_their_solutions():
    model = Model(
        variables=[Variable("x", "0..5000"), Variable("y", "{3 * i | i in 0..5000}")],
        constraints=[
            Constraint("7 - x != -2 * i", repeat="i in 0..300"),
            Constraint("x < 700 and y = x"),
            Constraint("y in {10..11, 40..90} or y > 500 or y = 7"),
        ],
    )
    removed = {7 + 2 * i for i in range(301)}
    expected = [x for x in range(0, 700, 3) if x not in removed and (40 <= x <= 90 or x > 500)]
    assert sorted(each.values["x"] for each in solve(model, goal="all").solutions) == expected


def test_an_end_that_grows_too_long_is_rounded_outward():
    exact = Fraction(10**400 + 1, 10**400)
    enclosure = enclosures.Enclosure.of(exact)
    for _ in range(6):
        exact, enclosure = exact * exact, enclosure * enclosure
    assert not enclosure.is_point
    assert enclosure.low < exact < enclosure.high < 1.001


LOOPS = Model(
    data=[Data("n", 6), Data("sizes", [4, 0, 2])],
    definitions=[Definition("upto", ["n"], "sum(k in 1..n)(k * x[k]) + 0 * n")],
    variables=[Variable("x", "0..9", index=["1..6"])],
)


@pytest.mark.parametrize(
    ("repeat", "formula", "least_share"),
    [
        ("i, j, k in 1..n", "x[i] + x[j] > k", 0.4),
        ("i in 1..n, j in i + 1..n", "x[i] != x[j]", 0.4),
        ("s in sizes", "sum(j in 1..s)(x[j] * x[j]) > 1", 0.3),
        ("n in 1..2", "forall(i, j, k in 1..n)(x[i] > j + k)", 0.3),
        ("i, j in 1..n where i = j", "sum(a, b in 1..n)(x[a]) > i", 0),
        ("i in 1..n", "if i > 0 then true else forall(a, b, c in 1..n)(x[a] > b)", 0),
        ("i in 1..n", "if i > 1 then forall(a, b, c in 1..n)(x[a] > b) else true", 0.3),
        ("i in 1..1", "upto(i) + upto(0) > 0", 0),
    ],
)
def test_a_forecast_is_never_above_the_steps_taken(repeat, formula, least_share, monkeypatch):
    grounder = Grounder(LOOPS)
    foreseen = grounder._expander.forecast().steps(parse_generators(repeat), parse(formula))
    monkeypatch.setattr(Forecast, "steps", lambda *_: 0)
    budget = grounder.problem.factory.budget
    budget.left = limits.MAX_STEPS
    grounder._constraints.read(Constraint(formula, repeat=repeat), 0)
    taken = limits.MAX_STEPS - budget.left
    assert least_share * taken < foreseen <= taken


@pytest.mark.parametrize(("where", "fits"), [("i < j", False), ("i = j", True)])
def test_a_forecast_counts_what_passes_a_where(where, fits):
    grounder = Grounder(LOOPS)
    grounder.problem.factory.budget.left = limits.MAX_STEPS
    forecast = grounder._expander.forecast()
    pairs = parse_generators(f"i, j in 1..200 where {where}")
    steps = forecast.steps(pairs, parse("sum(k in 1..1000)(k * x[1]) > i"))
    assert (steps <= limits.MAX_STEPS) == fits


def test_what_no_forecast_sees_is_refused_when_the_steps_run_out():
    hidden = Constraint("upto(6) + upto(5) > i", repeat="i in 1..400")
    grounder = Grounder(replace(LOOPS, constraints=[Constraint("x[1] > 0"), hidden]))
    grounder._left_after_declarations = 20_000
    (error,) = grounder.read_all()
    assert str(error).startswith("constraint 2, for i = ")
    assert f"limit of {limits.MAX_STEPS:,} steps" in error.cause


def test_members_behind_a_where_are_counted_as_they_come(monkeypatch):
    monkeypatch.setattr(constraint_reader, "MAX_ITEMS", 14)
    pairs = Constraint("x[i] != x[j]", repeat="i, j in 1..n where i < j")
    _, (error,) = check(replace(LOOPS, constraints=[pairs]))
    assert "members" in error.cause


def test_a_refused_family_leaves_the_budget_to_the_others():
    huge, small = (Constraint("x[1] > i", repeat=f"i, j in 1..{n}") for n in (10**5, 3))
    problem, errors = check(replace(LOOPS, constraints=[small, huge, small]))
    assert ([error.place.index for error in errors], len(problem.constraints)) == ([1], 18)
