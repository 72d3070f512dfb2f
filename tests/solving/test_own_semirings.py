"""Semirings of the user's own, held to their axioms and to enumeration."""

import json
import pickle
import random
from dataclasses import replace
from decimal import Decimal
from itertools import product
from pathlib import Path

import pytest

import holgura
from holgura import Constraint, Factor, Model, ModelError, OwnSemiring, Variable, explain, plan
from holgura.cli.main import main
from holgura.editing.level_tables import chain_table, with_levels
from holgura.formats.project.writer import project_text
from holgura.language.evaluation import evaluate
from holgura.language.grounding import ground
from holgura.model.decimals import decimal_text
from random_models import ModelMaker

FIXTURE = Path(__file__).parents[1] / "formats" / "version_2" / "own-semiring.holgura"


def table(names, plus, times):
    def rows(operation):
        return [[names[operation(a, b)] for b in range(len(names))] for a in range(len(names))]

    return Factor("table", levels=names, plus=rows(plus), times=rows(times))


RIGHTS = table(["nil", "rd", "wr", "rw"], int.__or__, int.__and__)
GRADES = table(["gf", "gc", "gb", "ga"], max, lambda a, b: max(0, a + b - 3))
PARTS = {
    RIGHTS: RIGHTS.levels,
    GRADES: GRADES.levels[1:],
    Factor("fuzzy"): ["0", "0.25", "0.4", "1"],
    Factor("probabilistic"): ["0", "0.1", "0.5"],
    Factor("weighted"): ["0", "1", "2.5"],
    Factor("classical"): ["0", "1"],
}


def own(*factors, cut="", **fields):
    return Model(semiring="own", own_semiring=OwnSemiring(factors, cut=cut), **fields)


def random_own_model(rng):
    factors = rng.sample(list(PARTS), rng.choice([1, 2, 2, 3]))

    def level():
        return "(" + ", ".join(rng.choice(PARTS[each]) for each in factors) + ")"

    def valued(each):
        if each.table:
            rows = [[*row[:-1], level()] for row in each.table.rows]
            default = rng.choice(["allowed", "forbidden", level()])
            return replace(each, table=replace(each.table, rows=rows, default=default))
        is_flat = any(word in each.formula for word in ("regular", "circuit", "cumul", "overlap"))
        measure = "flat" if is_flat else each.measure
        return replace(each, penalty=rng.choice([level(), level(), None]), measure=measure)

    base = ModelMaker(rng, "fuzzy").model()
    semiring = OwnSemiring(factors, cut=rng.choice(["", "", "", level()]))
    constraints = list(map(valued, base.constraints))
    return replace(base, semiring="own", own_semiring=semiring, constraints=constraints)


def unbeaten(semiring, levels):
    levels = set(levels)
    beaten = {a for a in levels for b in levels if a != b and semiring.accepts(b, a)}
    return sorted(decimal_text(each) for each in levels - beaten)


@pytest.mark.parametrize("seed", range(1, 11))
def test_every_goal_agrees_with_enumeration(seed):
    model = random_own_model(random.Random(seed))
    problem = ground(model)
    everything = product(*(each.domain for each in problem.variables))
    levels = {x: level for x in everything if (level := evaluate.valuation(problem, x))}
    tuples = {}
    for codes, level in levels.items():
        tuples.setdefault(tuple(codes[at] for at in problem.interest) or codes, []).append(level)

    def listed(**options):
        result = holgura.solve(model, **options)
        assert result.status in (("optimal", "complete") if levels else ("infeasible",))
        for each in result.solutions:
            codes = tuple(problem.assignment(each.values | each.others))
            assert str(each.valuation) == decimal_text(levels[codes])
        return sorted(str(each.valuation) for each in result.solutions)

    assert listed() == unbeaten(problem.semiring, levels.values())
    assert holgura.solve(model, goal="count").count == len(tuples)
    projection = [x for each in tuples.values() for x in unbeaten(problem.semiring, each)]
    assert listed(goal="all") == sorted(projection)
    assert len(listed(best_count=2)) == min(2, len(tuples))


def test_the_sample_has_the_trips_worked_out_on_paper(capsys):
    sample = holgura.find_sample("comfort-and-price")
    result = holgura.solve(sample.load())
    found = [str(each.valuation) for each in result.solutions]
    assert str(result.bound) == "(good, 100)"
    assert found == ["(poor, 100)", "(fair, 210)", "(good, 360)"]
    assert main(["solve", str(sample.path), "--cut", "(fair, 250)", "--json"]) == 0
    (only,) = json.loads(capsys.readouterr().out)["solutions"]
    assert only == {
        "values": {"travel": "plane", "bed": "hostel", "nights": 1},
        "valuation": "(fair, 210)",
    }
    assert main(["solve", str(sample.path), "--cut", "fair"]) == 2
    assert "one part for each factor" in capsys.readouterr().err


def test_a_penalty_is_multiplied_once_for_each_unit_of_violation():
    model = own(
        GRADES,
        Factor("fuzzy"),
        variables=[Variable("x", "0..4")],
        constraints=[Constraint("x <= 0", penalty="(gb, 0.3)")],
    )
    found = {x.values["x"]: x.valuation.parts for x in holgura.solve(model, goal="all").solutions}
    parts = [("ga", "1"), ("gb", "0.7"), ("gc", "0.4"), ("gf", "0.1")]
    assert found == {at: (grade, Decimal(level)) for at, (grade, level) in enumerate(parts)}


def test_real_variables_trade_one_factor_against_another():
    model = own(
        Factor("weighted"),
        Factor("weighted"),
        variables=[Variable("x", "[0, 4]")],
        constraints=[
            Constraint("x <= 0", penalty="(1, 0)"),
            Constraint("x >= 4", penalty="(0, 2)"),
        ],
    )
    found = [each.valuation.parts for each in holgura.solve(model, front_steps=4).solutions]
    assert len(found) >= 4
    assert all(float(2 * a + b) == pytest.approx(8) for a, b in found)


def with_cell(factor, name, a, b, level, *, mirrored=True):
    rows = list(map(list, getattr(factor, name)))
    rows[a][b] = level
    if mirrored:
        rows[b][a] = level
    return replace(factor, **{name: rows})


@pytest.mark.parametrize(
    ("factor", "words"),
    [
        (with_cell(GRADES, "plus", 1, 1, "gb"), "+ must be idempotent, but gc + gc is gb"),
        (with_cell(GRADES, "times", 1, 2, "gc", mirrored=False), "* must be commutative"),
        (with_cell(GRADES, "plus", 1, 3, "gc"), "+ must be associative"),
        (table(["a", "b", "c"], max, max), "the best level must change nothing"),
        (table(["a", "b", "c"], lambda a, b: a if a == b else 2, min), "must be the worst"),
        (with_cell(chain_table("abc"), "times", 1, 1, "c"), "* must distribute over +"),
        (with_cell(GRADES, "times", 1, 2, "zz"), 'gc * gb is "zz", which is no level'),
        (replace(GRADES, plus=GRADES.plus[1:]), "a row and a column for each level"),
        (chain_table(["a", "a"]), "listed twice"),
        (Factor("tropical"), "is not one of"),
    ],
)
def test_a_broken_axiom_is_named_with_the_levels_that_show_it(factor, words):
    with pytest.raises(ModelError) as raised:
        holgura.solve(own(factor, variables=[Variable("x", "1..2")]))
    assert words in raised.value.cause
    assert raised.value.place.field == "own_semiring"


def test_it_is_saved_explained_checked_and_exported(tmp_path):
    assert project_text(holgura.load(FIXTURE, pytest.fail)) == FIXTURE.read_text("utf-8")
    model = holgura.find_sample("comfort-and-price").load()
    result = holgura.solve(model)
    cheapest = result.solutions[0]
    assert pickle.loads(pickle.dumps(cheapest)).valuation.parts == ("poor", 100)
    checked = plan.check(plan.keep(model, cheapest))
    assert str(checked.valuation) == "(poor, 100)"
    assert "(poor, 100)" in checked.text
    assert {str(each.level) for each in checked.bent} == {"(fair, 70)", "(good, 30)", "(fair, 0)"}
    holgura.export(result, tmp_path / "trips.csv", violations=True)
    assert '"(poor, 100)"' in (tmp_path / "trips.csv").read_text("utf-8")
    strict = replace(model, own_semiring=replace(model.own_semiring, cut="(good, 300)"))
    problem = ground(strict)
    conflict = explain.why_not(problem).conflict
    assert conflict.sources == [0, 1, 2]
    gentlest = explain.find_repairs(problem, conflict)[0]
    assert holgura.solve(gentlest.apply(strict)).count
    with pytest.raises(ModelError, match="built-in semiring"):
        holgura.export_model(model, tmp_path / "trips.mzn")


def test_renaming_or_adding_a_level_keeps_the_cells():
    renamed = with_levels(GRADES, ["gf", "poor", "gb", "ga"])
    assert renamed.times[2][2] == "poor"
    assert with_levels(GRADES, ["none", *GRADES.levels]).times[3][3] == "gc"
