"""MiniZinc models under both solvers, and our own models exported to Gecode."""

import random
import re
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import pytest

import holgura
from holgura.api import with_overrides
from holgura.base.errors import MissingDataError, ModelError
from holgura.language.syntax.spelling import value_text
from holgura.samples import find_sample
from random_models import ModelMaker

MODELS = sorted(Path(__file__).with_name("models").glob("*.mzn"))
FINISHED = ("==========", "=====UNSATISFIABLE=====")


def solutions_in(output):
    *solutions, ending = output.split("----------\n")
    assert ending.strip() in FINISHED
    return solutions


@pytest.mark.parametrize("path", MODELS, ids=lambda path: path.stem)
def test_both_solvers_give_the_same_answer(minizinc, path):
    def answer(solver, *flags):
        if "satisfy" in path.read_text():
            return sorted(solutions_in(minizinc(solver, "-a", *flags, path)))
        output = minizinc(solver, "--output-mode", "dzn", "--output-objective", *flags, path)
        return re.findall(r"_objective = (.*);", solutions_in(output)[-1])

    # Gecode's own library is older than MiniZinc, which cannot read all of it.
    expected = answer("gecode", "-G", "std")
    assert answer("holgura", "--non-unique") == expected
    assert bool(expected) == (path.stem != "impossible")


def test_a_model_opens_with_its_data(minizinc, tmp_path):
    model, data = tmp_path / "my model.mzn", tmp_path / "four.dzn"
    model.write_text(
        'include "alldifferent.mzn";\nint: n; array[1..n] of var 1..n: q;\n'
        "constraint alldifferent(q);"
    )
    data.write_text("n = 4;")
    with pytest.raises(MissingDataError, match="needs a data file"):
        holgura.load(model)
    opened = holgura.load(model, data=[data])
    assert [each.formula for each in opened.constraints] == [
        "alldifferent(['q[1]', 'q[2]', 'q[3]', 'q[4]'])"
    ]
    assert holgura.solve(opened, goal="count").count == 24


@pytest.mark.parametrize(("encoding", "ending"), [("utf-8", "\r"), ("utf-16", "\r\n")])
def test_a_model_opens_however_it_was_saved(minizinc, tmp_path, encoding, ending):
    (tmp_path / "size.mzn").write_text("int: n = 3;")
    lines = ["% a comment", 'include "size.mzn";', "var 1..n: x;"]
    (path := tmp_path / "MODEL.MZN").write_bytes(ending.join(lines).encode(encoding))
    assert holgura.solve(holgura.load(path), goal="count").count == 3


def test_what_minizinc_cannot_hold_is_refused_by_name(tmp_path):
    model = holgura.Model(
        variables=[holgura.Variable("next", "1..3", index=["1..3"])],
        constraints=[holgura.Constraint("not circuit(next)", name="no tour")],
    )
    with pytest.raises(ModelError, match=r"no tour.*cannot be written in MiniZinc"):
        holgura.export_model(model, tmp_path / "model.mzn")
    assert not list(tmp_path.iterdir())


def check_export(minizinc, model, path):
    holgura.export_model(model, path, lambda warning: None)
    ours, listing = holgura.solve(model).solutions, model.settings.goal == "all"
    output = minizinc("gecode", "-G", "std", *["-a"] * listing, path)
    # A model with nothing to optimise stops at its first solution.
    printed = (
        solutions_in(output) if listing or "=====" in output else output.split("----------\n")[:-1]
    )
    theirs = [dict(line.split(" = ") for line in each.splitlines()) for each in printed]
    assert bool(ours) == bool(theirs), model
    if listing and ours:
        names = list(ours[0].values)
        expected = {tuple(map(value_text, each.values.values())): each for each in ours}
        found = {tuple(map(each.get, names)): each for each in theirs}
        assert found.keys() == expected.keys(), model
        pairs = [(expected[key], found[key]) for key in found]
    else:
        pairs = zip(ours[-1:], theirs[-1:], strict=True)
    for solution, lines in pairs:
        valuation = float(solution.valuation)
        assert float(lines.get("valuation", valuation)) == pytest.approx(valuation, rel=1e-4), model
        for number, objective in enumerate(solution.objectives, 1):
            assert listing or lines[f"objective {number}"] == str(objective), model


@pytest.mark.parametrize(
    "key",
    [
        "sum-and-order",
        "map-colouring",
        "menu",
        "send-more-money",
        "two-commuters",
        "weighted-radio-links",
        "warehouses",
        "car-diagnosis",
        "soft-queens",
        "queens",
        "sudoku",
        "five-houses",
        "quiz",
        "newspaper-readers",
        "cost-and-quality",
    ],
)
def test_an_exported_sample_has_the_same_answer(minizinc, tmp_path, key):
    model = with_overrides(find_sample(key).load(), pareto=False)
    if model.settings.goal == "count":
        model = with_overrides(model, goal="all")
    check_export(minizinc, model, tmp_path / "sample.mzn")


@pytest.mark.parametrize("semiring", ["classical", "fuzzy", "weighted", "probabilistic"])
def test_exported_random_models_have_the_same_answers(minizinc, tmp_path, semiring):
    rng, checked = random.Random(semiring), 0
    while checked < 6:
        model = replace(ModelMaker(rng, semiring).model(), interest=())
        with suppress(ModelError):
            if holgura.solve(model, goal="count").count in range(1, 200):
                model = with_overrides(model, goal=rng.choice(["all", "all", "best"]))
                check_export(minizinc, model, tmp_path / "random.mzn")
                checked += 1
