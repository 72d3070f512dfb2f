import json
from dataclasses import replace
from pathlib import Path

import pytest

import holgura
from plan.planned import planned, rota, ward

FILE = "ward.holgura"


@pytest.fixture
def kept(holgura_command):
    holgura.save(planned(ward), FILE)
    return holgura_command


def test_keep_stores_the_plan_but_not_the_flags(holgura_command):
    holgura.save(rota(), FILE)
    assert "no plan yet" in holgura_command("check", FILE).complaint
    solved = holgura_command("solve", FILE, "--keep", "--json", "--seed", 7).json
    model = holgura.load(FILE)
    assert list(model.plan.values.values()) == list(solved["solutions"][-1]["values"].values())
    assert model.settings.seed == 0
    checked = holgura_command("check", FILE, "--json").json
    assert (checked["valuation"], checked["broken"]) == ("0", [])
    assert [(each["rule"], each["cases"]) for each in checked["totals"]] == [
        ("Cover", 14),
        ("Load", 4),
    ]


def test_lock_mark_replan_and_report(kept):
    who = next(
        key[1]
        for key, value in planned(ward).plan.values.items()
        if key[2] == "5" and value != "off"
    )
    marked = kept("plan", FILE, "--lock-before", 4, "--unavailable", who, 5)
    assert f"{who} is unavailable on Day 5 — {who}, Day 5" in marked.out
    assert kept("check", FILE, "--json").json["valuation"] is None
    before = Path(FILE).read_text("utf-8")
    flags = ("solve", FILE, "--replan", "--time-limit", 120, "--change-cost", 1000)
    assert "1 cell changed" in kept(*flags).out
    assert Path(FILE).read_text("utf-8") == before
    replanned = kept(*flags, "--keep", "--json", "--csv", "new.csv").json
    assert replanned["changed"] == [f"duty[{who},5]"]
    valuation = replanned["solutions"][-1]["valuation"]
    assert kept("check", FILE, "--json").json["valuation"] == valuation
    assert Path("new.csv").read_text("utf-8-sig").split()[-1].endswith(f",{valuation}")
    assert len(json.loads(Path(FILE).read_text("utf-8"))["plan"]["locked"]) == 12
    assert kept("report", FILE, "ward.xlsx").out == "Wrote ward.xlsx\n"
    assert kept("check", FILE, "--from", "ward.xlsx", "--json").json["valuation"] == valuation


def test_without_a_solution_the_project_is_unchanged(holgura_command):
    holgura.save(replace(planned(ward), constraints=[holgura.Constraint("1 = 2")]), FILE)
    before = Path(FILE).read_text("utf-8")
    assert "no solution to keep" in holgura_command("solve", FILE, "--keep").err
    assert "In the way" in holgura_command("solve", FILE, "--keep", "--replan").out
    assert Path(FILE).read_text("utf-8") == before


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("solve", FILE, "--keep", "--goal", "count"), "--keep: the goal count"),
        (("solve", FILE, "--replan", "--goal", "all"), "--goal: does not go with --replan"),
        (("solve", FILE, "--change-cost", 1), "needs --replan"),
        (("report", FILE, "plan.doc"), "ends in .pdf, .xlsx, .csv or .ics"),
        (("report", FILE, "a.pdf", "--view", "x"), 'no view "x"; choose "Nurse by Day"'),
        (("report", FILE, "a.pdf", "--for", "zed"), '"zed" must name one of "ada"'),
        (("report", FILE, "missing/a.pdf"), "cannot be written"),
        (("report", FILE), "give the file"),
        (("plan", FILE, "--set", "duty[ada,1]"), "--set: write a cell"),
        (("check", FILE, "--from", FILE), "it has no column"),
    ],
)
def test_bad_input_gets_one_message(kept, arguments, message):
    assert message in kept(*arguments).complaint
