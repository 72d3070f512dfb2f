import json
from dataclasses import replace
from pathlib import Path

import pytest

from holgura import FileError, Interval
from holgura.editing.renaming import rename
from holgura.formats.project.reader import parse_project
from holgura.formats.project.writer import project_text
from holgura.language.grounding import ground

TEXT = (Path(__file__).parent / "version_2" / "plan.holgura").read_text("utf-8")
WHOLE = parse_project(TEXT, pytest.fail)
MODEL = replace(WHOLE, rules=())


def test_a_plan_survives_a_save_unchanged():
    assert project_text(WHOLE) == TEXT
    assert MODEL.plan.values["x",] == Interval(0.1, 0.1 + 0.2)
    assert MODEL.plan.locked == {("duty", "Ada", "1")}


def test_without_a_plan_and_waivers_the_file_is_of_version_1():
    assert json.loads(project_text(replace(MODEL, plan=None)))["version"] == 2
    assert json.loads(project_text(replace(MODEL, plan=None, constraints=())))["version"] == 1


def test_a_waived_case_is_left_out_of_the_problem():
    assert [each.member for each in ground(MODEL).constraints] == ["d = 1"]


def test_in_version_1_the_new_keys_are_somebody_elses():
    old = parse_project(TEXT.replace('"version": 2', '"version": 1'), [].append)
    assert old.plan is None
    assert len(ground(old).constraints) == 2
    grown = parse_project(project_text(replace(old, plan=MODEL.plan)), [].append)
    assert grown.constraints[0].extra == {"waived (version 1)": ["d = 2"]}


def test_the_plan_follows_a_renamed_variable():
    plan = rename(MODEL, "variables", 0, "shift").plan
    assert plan.values["shift", "Bo", "2"] == "early"
    assert plan.locked == {("shift", "Ada", "1")}


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('["open", true]', '["open"]', "plan, values: row 5: expected a list"),
        ('["open", true]', '["open", 1.5]', "row 5: expected a name"),
        ('["open", true]', '["team", []]', "row 6: this cell has a value already"),
        ('"low": 0.1', '"low": 7', "row 7: expected a name"),
        ('["duty", "Ada", "1"]', '"duty"', "plan, locked: row 1"),
    ],
)
def test_a_wrong_shape_is_refused_with_its_place(old, new, message):
    with pytest.raises(FileError, match=message):
        parse_project(TEXT.replace(old, new), pytest.fail)
