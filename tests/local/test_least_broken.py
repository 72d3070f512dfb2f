"""The assignment that a run offers when it has no solution."""

import json
from dataclasses import replace

from eager_workers import use_only
from holgura import Constraint, Model, Objective, Run, Settings, Variable, save, solve
from holgura.cli.main import main
from holgura.solving.incumbent import Incumbent

# Four guests who must all sit apart have three tables.
CRAMPED = Model(
    variables=[Variable("table", "1..3", index=["1..4"])],
    constraints=[
        Constraint("table[i] != table[j]", name="apart", repeat="i, j in 1..4 where i < j")
    ],
    objectives=[Objective("minimize", "sum(table)")],
)


def test_an_impossible_plan_offers_what_breaks_fewest():
    result = solve(CRAMPED)
    assert (result.status, list(result.solutions)) == ("infeasible", [])
    (breach,) = result.least_broken.broken
    first, second = breach.constraint.scope
    values = list(result.least_broken.values.values())
    assert breach.label.startswith("apart [")
    assert values[first] == values[second]
    assert sorted(values) == [1, 1, 2, 3]


def test_a_solved_model_and_an_impossible_puzzle_offer_nothing():
    assert solve(replace(CRAMPED, objectives=[])).least_broken is None
    assert solve(replace(CRAMPED, constraints=[])).least_broken is None


def test_a_stopped_run_keeps_the_nearest_that_it_met(monkeypatch):
    use_only(monkeypatch, "local search")
    run, offer = (
        Run(replace(CRAMPED, objectives=[]), Settings(time_limit=30)),
        Incumbent.offer_broken,
    )

    def stop_after(incumbent, codes, broken):
        offer(incumbent, codes, broken)
        run.stop()

    monkeypatch.setattr(Incumbent, "offer_broken", stop_after)
    result = run.execute()
    assert (result.status, result.interruption) == ("unknown", "stopped")
    assert result.least_broken.broken


def test_the_command_marks_it_and_can_start_from_it(tmp_path, capsys):
    model, answer = tmp_path / "cramped.holgura", tmp_path / "answer.json"
    save(CRAMPED, model)
    main(["solve", str(model)])
    text = capsys.readouterr().out
    assert text.startswith("NOT A SOLUTION")
    assert "off by 1" in text
    main(["solve", str(model), "--json"])
    answer.write_text(capsys.readouterr().out)
    report = json.loads(answer.read_text())
    assert (report["solutions"], len(report["least_broken"]["values"])) == ([], 4)
    assert [each["violation"] for each in report["least_broken"]["broken"]] == [1]
    assert not main(["solve", str(model), "--start", str(answer)])
