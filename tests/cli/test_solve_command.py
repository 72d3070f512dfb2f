from dataclasses import replace
from pathlib import Path

import openpyxl
import pytest

from holgura import Constraint, Model, Objective, Settings, Variable, save
from holgura.samples import find_sample

ORDER = Model(
    semiring="fuzzy",
    cut="0.9",
    variables=[Variable("x", "1..2"), Variable("y", "1..2")],
    constraints=[Constraint("x < y", name="order", penalty=0.1)],
    settings=Settings(goal="all"),
)
IMPOSSIBLE = replace(ORDER, constraints=[Constraint("x > y + 5", penalty=0.1)])


@pytest.fixture
def solve(holgura_command):
    def run(model, *flags):
        save(model, "m.holgura")
        return holgura_command("solve", "m.holgura", *flags)

    return run


def test_json_lists_solutions_with_exact_valuations(solve):
    answer = solve(ORDER, "--json").json
    assert (answer["status"], answer["count"]) == ("complete", 3)
    assert sorted(answer["solutions"], key=str) == [
        {"values": {"x": 1, "y": 1}, "valuation": "0.9"},
        {"values": {"x": 1, "y": 2}, "valuation": "1"},
        {"values": {"x": 2, "y": 2}, "valuation": "0.9"},
    ]
    assert min(answer["nodes"], answer["setup_seconds"], answer["seconds"]) >= 0


@pytest.mark.parametrize(
    ("model", "flags", "status", "count", "listed", "verdict"),
    [
        (ORDER, "--goal first", "satisfied", 1, 1, "This is the first solution found."),
        (ORDER, "--goal count", "complete", 3, 0, "3 solutions in all."),
        (ORDER, "--cut 0,8 --threads 4 --seed 3", "complete", 4, 4, "4 solutions in all."),
        (ORDER, "--goal best --cut 1", "optimal", 1, 1, "This is the best possible."),
        (ORDER, "--time-limit 0", "unknown", 0, 0, "The time limit was reached before any"),
        (IMPOSSIBLE, "--branching soft", "infeasible", 0, 0, "no solution at the cut 0.9."),
    ],
)
def test_flags_override_the_file(solve, model, flags, status, count, listed, verdict):
    answer = solve(model, "--json", *flags.split()).json
    assert (answer["status"], answer["count"], len(answer["solutions"])) == (status, count, listed)
    assert verdict in solve(model, *flags.split()).out


def test_json_has_typed_values_objectives_and_the_variables_not_of_interest(solve):
    model = Model(
        variables=[
            Variable('100% "é"', "{ñu}"),
            Variable("hidden", "1..3"),
            Variable("on", "bool", index=["1..2"]),
        ],
        constraints=[Constraint("on[1] and not on[2]")],
        objectives=[Objective("maximize", "hidden"), Objective("minimize", "-hidden")],
        interest=["on", '100% "é"'],
    )
    out = solve(model, "--json").out
    assert out.splitlines()[-2] == (
        r'{"values": {"100% \"\u00e9\"": "\u00f1u", "on[1]": true, "on[2]": false}, '
        '"valuation": "1", "objectives": [3, -3], "others": {"hidden": 3}}'
    )


def test_abstraction_reports_its_iterations(solve):
    model = find_sample("map-colouring").load()
    flags = ("--method", "abstraction", "--strategy", "binary", "--start-cut", "0.9")
    iterations = solve(model, "--json", *flags).json["iterations"]
    assert (iterations[0]["cut"], iterations[0]["valuation"]) == ("0.9", None)
    assert iterations[-1]["low"] == "0.7"
    assert ["0.9", "none"] in [line.split()[:2] for line in solve(model, *flags).out.splitlines()]


def test_reaching_the_cut_precision_says_what_was_established(solve):
    model = find_sample("map-colouring").load()
    flags = ("--method", "abstraction", "--strategy", "binary", "--cut-precision", "0.9")
    last = solve(model, "--json", *flags).json["iterations"][-1]
    assert last["low"] != last["high"]
    assert f"best valuation lies from {last['low']} to {last['high']}." in solve(model, *flags).out


def test_text_lists_solutions_in_a_table(solve):
    assert solve(ORDER, "--cut", "1").out.startswith("x  y  valuation\n1  2          1\n\n1 solu")


def test_text_shows_the_best_solution_and_what_bends(solve):
    out = solve(find_sample("map-colouring").load()).out
    assert out.count("Bolivia = ") == 1
    assert "valuation: 0.7\n" in out
    assert "  Bolivia != Paraguay: off by 1, level 0.7\n" in out


def test_text_speaks_of_costs_and_lists_several_best(solve):
    model = Model(
        semiring="weighted",
        variables=[Variable("x", "1..3")],
        constraints=[Constraint("x >= 4", penalty=2)],
    )
    assert "  x >= 4: off by 1, cost 2\n" in solve(model).out
    lines = solve(model, "--best-count", "2").out.splitlines()
    assert [line.split() for line in lines[:3]] == [["x", "valuation"], ["2", "4"], ["3", "2"]]


def test_text_shows_a_wide_array_as_a_grid(solve):
    lines = solve(find_sample("sudoku").load()).out.splitlines()
    assert lines[:2] == ["Solution 1", "cell  |  1  2  3  4  5  6  7  8  9"]
    assert all(sorted(line.split()[2:]) == list("123456789") for line in lines[2:11])


def test_exports_go_beside_the_json(solve):
    flags = ("--cut", "1", "--csv", "a.csv", "--semicolons", "--xlsx", "a.xlsx", "--violations")
    assert solve(ORDER, "--json", *flags).json["count"] == 1
    assert Path("a.csv").read_text("utf-8-sig") == 'x;y;valuation;"violation: order"\n1;2;1;0\n'
    assert list(openpyxl.load_workbook("a.xlsx").active.values)[1:] == [(1, 2, 1, 0)]


@pytest.mark.parametrize("goal", ["all", "best", "count"])
def test_no_solutions_give_a_csv_of_headings(solve, goal):
    assert solve(IMPOSSIBLE, "--goal", goal, "--csv", "a.csv").status == 0
    assert Path("a.csv").read_text("utf-8-sig") == "x,y,valuation\n"


def test_warnings_go_to_standard_error(solve):
    answer = solve(replace(ORDER, semiring="classical", extra={"tint": 1}), "--json", "--cut", "1")
    assert answer.json["count"] == 1
    assert answer.err.splitlines() == [
        'holgura: warning: m.holgura: unknown key "tint" is kept but unused',
        "holgura: warning: m.holgura: --cut has no effect in the classical semiring",
    ]


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--goal most", "--goal: invalid choice"),
        ("--cut high", '--cut: "high" is not a number'),
        ("--cut 1.5", "--cut: 1.5 must be between 0 and 1"),
        ("--method abstraction --start-cut 2", "start_cut: 2 must be between 0 and 1"),
        ("--time-limit nan", '--time-limit: "nan" is not a finite number'),
        ("--time-limit -1", "--time-limit: -1.0 is not a number of seconds"),
        ("--threads 0", "--threads: 0 must be at least 1"),
        ("--violations", "--violations: needs --csv or --xlsx"),
        ("--csv nowhere/a.csv", "nowhere/a.csv: cannot be written"),
        ("--csv .", ".: cannot be written"),
        ("--csv ./m.holgura", "would overwrite the model"),
        ("--frobnicate", "unrecognized arguments"),
    ],
)
def test_a_bad_flag_is_refused_before_the_search(solve, flags, message):
    assert message in solve(ORDER, *flags.split()).complaint


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"constraints": [Constraint("x < z", name="a\nb")]}, '1 "a b", formula, column 5: unkn'),
        (
            {"variables": [Variable("x", "5..1")]},
            'variable 1 "x", domain: the domain 5..1 is empty',
        ),
        ({"constraints": [Constraint("x < y", penalty=2)]}, "constraint 1, penalty: the penalty 2"),
    ],
)
def test_a_bad_model_names_file_place_and_cause_and_keeps_the_old_export(solve, change, message):
    Path("a.csv").write_text("old")
    complaint = solve(replace(ORDER, **change), "--json", "--csv", "a.csv").complaint
    assert complaint.startswith("holgura: m.holgura: ")
    assert message in complaint
    assert Path("a.csv").read_text() == "old"


def test_a_missing_file_and_a_missing_command_are_refused(holgura_command):
    assert "gone.holgura: cannot be read" in holgura_command("solve", "gone.holgura").complaint
    assert "holgura --help" in holgura_command().complaint


@pytest.mark.parametrize("flag", ["--cut", "--time-limit"])
def test_a_comma_that_could_separate_thousands_is_refused(holgura_command, flag):
    complaint = holgura_command("solve", "model.holgura", flag, "1,000").complaint
    assert flag in complaint
    assert "1,000 could be 1000 or 1.000" in complaint


def test_a_count_of_thousands_of_digits_is_written_whole(holgura_command):
    save(Model(variables=[Variable("x", "1..1000000000", index=["1..600"])]), "free.holgura")
    command = ("solve", "free.holgura", "--goal", "count")
    assert "1" + ",000" * 1800 + " solutions" in holgura_command(*command).out
    assert "1" + "0" * 5400 + "," in holgura_command(*command, "--json").out
