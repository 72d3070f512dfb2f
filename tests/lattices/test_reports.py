"""A value with parts is one variable to the search order and in every report."""

import json
import subprocess
import sys

import holgura
from holgura import Constraint, Model, Variable
from holgura.explain.nearest import nearest_solution
from holgura.language.grounding import ground


def test_first_fail_measures_a_set_as_a_whole():
    variables = [Variable("A", "set of 1..3"), Variable("n", "1..5"), Variable("B", "set of 1..2")]
    found = holgura.solve(Model(variables=variables), goal="all", branching="first-fail").solutions
    assert len(found) == 8 * 5 * 4
    # B has the fewest values, so it changes last; A has the most, so it changes first.
    assert len({each.values["B"] for each in found[:40]}) == 1
    assert len({each.values["n"] for each in found[:8]}) == 1


def test_a_pinned_set_moves_the_other():
    variables = [Variable(name, "set of 1..3") for name in "AB"]
    problem = ground(
        Model(variables=variables, constraints=[Constraint("partition([A, B], 1..3)")])
    )
    nearest = nearest_solution(problem, {"A": (1,), "B": (2, 3)}, {"A": (1, 2)})
    assert (nearest.solution.values, nearest.changed) == ({"A": (1, 2), "B": (3,)}, ("A", "B"))


def test_the_command_line_prints_a_set_of_interest_once(tmp_path):
    variables = [Variable("A", "set of {red}"), Variable("p", "product(1..2, bool)")]
    path = tmp_path / "sets.holgura"
    holgura.save(Model(variables=variables, constraints=[Constraint("p[2]")], interest=["A"]), path)
    command = [sys.executable, "-m", "holgura", "solve", str(path), "--goal", "all"]
    report = json.loads(subprocess.check_output([*command, "--json"]))
    assert sorted(each["values"]["A"] for each in report["solutions"]) == [[], ["red"]]
    assert report["solutions"][0]["others"] == {"p": [1, True]}
    assert {"{}", "{red}"} <= set(subprocess.check_output(command, text=True).split())
