"""Starting from a given assignment, in the API and on the command line."""

import json

import pytest

from holgura import Constraint, Model, Objective, Variable, save, solve
from holgura.cli.main import main

ORDER = Model(
    variables=[Variable("x", "1..6", index=["1..6"])],
    constraints=[Constraint("alldifferent(x)")],
    objectives=[Objective("minimize", "sum(i in 1..6)(i * x[i])")],
)
GIVEN = {f"x[{at}]": value for at, value in enumerate([3, 1, 4, 6, 5, 2], 1)}


@pytest.mark.parametrize("goal", ["first", "best"])
def test_a_start_that_is_a_solution_comes_first(goal):
    result = solve(ORDER, goal=goal, start=GIVEN)
    assert result.solutions[0].values == GIVEN
    assert goal == "first" or (result.status, result.solutions[-1].objectives) == ("optimal", (56,))


def test_a_partial_start_is_completed():
    values = solve(ORDER, goal="first", start={"x[2]": 5, "x[5]": 3}).solutions[0].values
    assert (values["x[2]"], values["x[5]"]) == (5, 3)


def test_a_start_that_breaks_rules_or_no_longer_fits_changes_no_answer():
    result = solve(ORDER, start={"x[1]": 1, "x[2]": 1, "x[3]": 9, "x[4]": 2.5, "y": 1})
    assert (result.status, result.solutions[-1].objectives) == ("optimal", (56,))
    unknown, unfit = result.warnings
    assert '"y"' in unknown
    assert '"x[3]"' in unfit
    assert "2 left out" in unfit


def test_the_command_starts_from_values_or_from_its_own_output(tmp_path, capsys):
    model, start = tmp_path / "order.holgura", tmp_path / "start.json"
    save(ORDER, model)
    start.write_text(json.dumps(GIVEN), encoding="utf-8-sig")
    for _ in range(2):
        main(["solve", str(model), "--goal", "first", "--json", "--start", str(start)])
        start.write_text(output := capsys.readouterr().out)
        assert json.loads(output)["solutions"][0]["values"] == GIVEN
    start.write_text("[1, 2]")
    assert main(["solve", str(model), "--start", str(start)]) != 0
    assert "names and values" in capsys.readouterr().err
