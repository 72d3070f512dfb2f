import json
import shutil
from dataclasses import replace
from datetime import date, time
from decimal import Decimal
from pathlib import Path

import pytest

import holgura
from holgura import Calendar, FileError, Filter, Lookup
from holgura.formats.project.reader import parse_project
from holgura.formats.project.writer import project_text

FIXTURE = Path(__file__).parent / "version_2" / "sentences.holgura"
TEXT = FIXTURE.read_text("utf-8")


def test_a_version_2_file_survives_a_save_unchanged(tmp_path):
    copy = Path(shutil.copy(FIXTURE, tmp_path))
    holgura.save(holgura.load(copy, pytest.fail), copy)
    assert copy.read_text("utf-8") == TEXT


def test_each_new_setting_needs_version_2(tmp_path):
    model = holgura.load(FIXTURE.with_name("settings.holgura"), pytest.fail)
    for key, value in {"value_order": "largest", "idle_limit": 2.5, "exact": True}.items():
        assert getattr(model.settings, key) == value
        alone = holgura.Model(settings=holgura.Settings(**{key: value}))
        holgura.save(alone, path := tmp_path / "alone.holgura")
        assert '"version": 2' in path.read_text("utf-8")
        assert holgura.load(path, pytest.fail) == alone


def test_cells_and_slots_come_back_with_their_types():
    model = holgura.load(FIXTURE, pytest.fail)
    staff, shifts, leave, holidays = model.records
    assert staff.rows[0] == (1, "Ada", Decimal("22.5"), True, ("triage", "=1+1"), "Wed")
    assert shifts.cells("Starts") == [time(7, 30), time(22)]
    assert leave.rows == (("Bo", date(2027, 3, 2), date(2027, 3, 3)),)
    assert holidays.rows[0][0] == (date(2027, 3, 4), date(2027, 3, 5))
    assert model.rules[1].slots["where"][1] == Filter(["Shifts"], ["Day shift"], "is not")
    assert model.rules[2].slots["amount"] == Lookup("Staff", "Hours", weekly=True)


def test_a_source_is_still_found_after_saving_elsewhere(tmp_path):
    model = holgura.load(FIXTURE)
    assert model.records[0].source.path == str(FIXTURE.parent / "books" / "ward.xlsx")
    holgura.save(model, tmp_path / "moved.holgura")
    assert holgura.load(tmp_path / "moved.holgura") == model


def test_a_project_without_the_new_items_is_saved_as_version_1():
    model = replace(holgura.load(FIXTURE), records=(), calendars=(), decisions=(), rules=())
    assert json.loads(project_text(model))["version"] == 1


def test_a_version_1_file_keeps_its_own_use_of_a_new_key():
    text = (FIXTURE.parents[1] / "version_1" / "fewest-keys.holgura").read_text("utf-8")
    model = parse_project(text.replace('"semiring"', '"rules": "mine", "semiring"'), [].append)
    assert json.loads(project_text(model))["rules"] == "mine"
    grown = replace(model, calendars=[Calendar("Days", date(2027, 1, 1))])
    assert parse_project(project_text(grown), [].append).extra == {"rules (version 1)": "mine"}


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('[2, "Bo", 16, ', '[2, "Bo", ', 'table 1 "Staff", rows: row 2: expected a list of 6'),
        ('[2, "Bo", 16, ', '[2, "Bo", {}, ', "row 2: expected numbers"),
        ('"first": "2027-03-01"', '"first": "1 March"', 'calendar 1 "Days", first'),
        ('"is": ["no"]', '"was": ["no"]', "rule 2, slots: expected"),
        ('"penalty": 2.5', '"penalty": "high"', "rule 3, penalty: expected a number"),
        ('"kind": "route"', '"kind": "tour"', '"tour" is not one of'),
    ],
)
def test_a_wrong_shape_is_refused_with_its_place(old, new, message):
    assert old in TEXT
    with pytest.raises(FileError, match=message):
        parse_project(TEXT.replace(old, new), pytest.fail)


def test_an_edited_table_keeps_what_was_read():
    (staff,) = holgura.load(FIXTURE.with_name("edited-table.holgura"), pytest.fail).records
    assert (staff.rows, staff.source.as_read) == ((("Adah",),), (("Name",), ("Ada",)))
