"""Reports, as other programs read them, and read back after an edit."""

import csv
import os
import re
from dataclasses import replace
from datetime import date, datetime

import icalendar
import openpyxl
import pypdf
import pytest

from holgura import Data, FileError, Model, Variable, plan
from plan.planned import KINDS, choices, planned, project, rota, timetable, ward, with_values

AWKWARD = ("=1+1", "<b>x</b>", "two\nlines", "#N/A", "1-9", "a_x000D_", 'Żó,"ł"; 模型')


def awkward():
    cells = {("duty", who, f"2027-02-0{day}"): "off" for who in AWKWARD for day in range(1, 8)}
    cells |= {("duty", who, f"2027-02-0{day}"): "Night" for day, who in enumerate(AWKWARD, 1)}
    return with_values(rota(AWKWARD), cells)


def written(model, path, **options):
    plan.report(model, path, **options)
    return path


def events(path):
    return icalendar.Calendar.from_ical(path.read_bytes()).walk("VEVENT")


def test_names_stay_text_in_every_format(tmp_path):
    model = awkward()
    book = openpyxl.load_workbook(written(model, tmp_path / "a.xlsx"))
    cells = [row[0] for row in book.worksheets[0].iter_rows(min_row=5, max_row=11)]
    assert [cell.value.replace("_x005F_", "_") for cell in cells] == list(AWKWARD)
    assert {cell.data_type for cell in cells} == {"s"}
    with open(written(model, tmp_path / "a.csv"), encoding="utf-8-sig", newline="") as file:
        heading, *rows = csv.reader(file)
    assert (heading, rows[0]) == (["Person", "Date", "Shift"], ["'=1+1", "2027-02-01", "Night"])
    assert [row[0].removeprefix("'") for row in rows] == list(AWKWARD)
    summaries = [str(each["summary"]) for each in events(written(model, tmp_path / "a.ics"))]
    assert summaries == [f"{who}: Night" for who in AWKWARD]
    text = pypdf.PdfReader(written(model, tmp_path / "a.pdf")).pages[0].extract_text()
    assert all(name in text for name in ("=1+1", "<b>x</b>", "two lines"))
    for name in ("a.xlsx", "a.csv"):
        assert plan.read_back(replace(model, plan=None), tmp_path / name).plan == model.plan


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("suffix", [".xlsx", ".csv"])
def test_an_untouched_report_reads_back_as_it_was(kind, suffix, tmp_path):
    path = written(planned(kind), tmp_path / f"plan{suffix}")
    assert plan.read_back(planned(kind), path, pytest.fail).plan == planned(kind).plan


def edited(model, path, edit):
    book = openpyxl.load_workbook(written(model, path))
    edit(book)
    book.save(path)
    return path


def differences(model, path, warn=pytest.fail):
    new = plan.read_back(model, path, warn).plan.values
    return {key[1:]: value for key, value in new.items() if model.plan.values[key] != value}


def test_edits_in_any_view_are_read_back_after_sorting(tmp_path):
    def edit(book):
        people, shifts = book.worksheets[:2]
        people["B5"], people["H5"] = None, " day "
        for first, second in zip(people[5], people[6], strict=True):
            first.value, second.value = second.value, first.value
        shifts["C5"] = "#n/a"
        people["A20"], people["B20"] = "Zed", "Day"
        book["A page for each Person"]["D5"] = "Day"

    warnings = []
    assert differences(
        awkward(), edited(awkward(), tmp_path / "a.xlsx", edit), warnings.append
    ) == {
        ("=1+1", "2027-02-01"): "off",
        ("=1+1", "2027-02-03"): "Day",
        ("=1+1", "2027-02-07"): "Day",
        ("#N/A", "2027-02-02"): "Day",
    }
    assert warnings == ['cell A20: "Zed" is no row of the plan, so it was left out']


def test_reading_back_keeps_later_changes_and_locks(tmp_path):
    def edit(book):
        book.worksheets[0]["B5"], book.worksheets[0]["C6"] = "Day", "away"

    path, warnings = edited(awkward(), tmp_path / "a.xlsx", edit), []
    later = plan.lock(plan.edit(awkward(), {"duty[1-9,2027-02-07]": "Day"}), before="2027-02-02")
    read = plan.read_back(later, path, warnings.append).plan
    assert (read.values["duty", "1-9", "2027-02-07"], read.locked) == ("Day", later.plan.locked)
    assert ["nobody as unavailable" in warnings[0], "stay locked" in warnings[1]] == [True, True]


def test_a_name_moved_between_lists_is_read_back(tmp_path):
    def edit(book):
        lists = book.worksheets[0]
        lists["C7"], lists["B5"], lists["B6"] = lists["B5"].value, lists["B6"].value, None

    path = edited(planned(choices), tmp_path / "a.xlsx", edit)
    assert list(differences(planned(choices), path).values()) == ["Boat"]


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        ({(0, "C6"): "Late"}, 'by Date": cell C6: <b>x</b>, Tue 2 Feb: "Late" is not'),
        ({(0, "C5"): "Night", (1, "C5"): "'=1"}, "is not among"),
        ({(0, "D6"): "Night", (1, "D5"): "<b>"}, "change <b>x</b>, Wed 3 Feb in different ways"),
    ],
)
def test_a_bad_edit_is_refused_with_its_place(cells, message, tmp_path):
    def edit(book):
        for (sheet, address), text in cells.items():
            book.worksheets[sheet][address] = text

    with pytest.raises(FileError, match=message):
        plan.read_back(awkward(), edited(awkward(), tmp_path / "a.xlsx", edit))


def test_a_long_plan_repeats_its_headings_on_every_page(tmp_path):
    people = [f"p{n}" for n in range(45)]
    model = Model(
        name="Long",
        data=[Data("Nurse", formula="{" + ", ".join(people) + "}"), Data("Day", formula="1..56")],
        variables=[Variable("duty", "{off, morning}", index=["Nurse", "Day"])],
    )
    model = with_values(
        model,
        {
            ("duty", p, str(d)): "morning" if d % 9 == 0 else "off"
            for p in people
            for d in range(1, 57)
        },
    )
    pages = [
        page.extract_text()
        for page in pypdf.PdfReader(written(model, tmp_path / "a.pdf", view="1")).pages
    ]
    assert len(pages) > 3
    assert all("Nurse \\ Day" in page and "Long · Nurse by Day" in page for page in pages)
    assert sum(page.count("off") for page in pages) == 45 * 50


def test_a_workbook_is_set_up_for_printing(tmp_path):
    book = openpyxl.load_workbook(written(planned(rota), tmp_path / "a.xlsx"))
    first = book.worksheets[0]
    assert (first["A1"].value, first["B4"].value) == ("Ward · Person by Date", datetime(2027, 2, 1))
    assert (first.print_title_rows, first.freeze_panes) == ("$1:$4", "B5")
    assert len(book["A page for each Person"].row_breaks) == 3


def test_a_workbook_wider_than_a_page_has_its_whole_title_on_each(tmp_path, monkeypatch):
    monkeypatch.setattr("holgura.plan.reports.workbook._PAGE_WIDTH", 20)
    path = written(planned(rota), tmp_path / "a.xlsx", title="A&E")
    first = openpyxl.load_workbook(path).worksheets[0]
    assert "A&&E · Person by Date" in first.oddHeader.left.text
    assert (first.print_title_rows, "$A$3:" in first.print_area) == ("$3:$4", True)


def test_each_person_gets_a_calendar_with_the_shifts_times(tmp_path):
    paths = plan.report(awkward(), tmp_path / "ward.ics", each=True)
    assert len(set(paths)) == len(os.listdir(tmp_path)) == len(AWKWARD)
    (night,) = events(paths[1])
    assert (night["summary"], night["dtstart"].dt, night["dtend"].dt) == (
        "Night",
        datetime(2027, 2, 2, 21),
        datetime(2027, 2, 3, 7),
    )
    assert (
        events(written(awkward(), tmp_path / "again.ics", who=AWKWARD[1]))[0]["uid"] == night["uid"]
    )


def test_tasks_lessons_and_numbered_days_become_appointments(tmp_path):
    path, monday = tmp_path / "a.ics", date(2027, 3, 1)
    (pour,) = events(written(planned(project), path, who="Nia"))
    assert (pour["dtstart"].dt, pour["dtend"].dt) == (date(2027, 2, 4), date(2027, 2, 10))
    lessons = events(written(planned(timetable), path, who="Kim", first_day=monday))
    assert {(each["dtstart"].dt.day, each["rrule"]["freq"][0]) for each in lessons} == {
        (1, "WEEKLY"),
        (2, "WEEKLY"),
    }
    with pytest.raises(FileError, match="give the first"):
        plan.report(planned(ward), path)
    worked = sum(value != "off" for value in planned(ward).plan.values.values())
    assert len(events(written(planned(ward), path, first_day=monday))) == worked


@pytest.mark.parametrize("suffix", [".pdf", ".xlsx", ".csv", ".ics"])
def test_a_failed_write_leaves_the_old_file(suffix, tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    (path := tmp_path / f"plan{suffix}").write_text("old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(FileError, match="No space left"):
        plan.report(planned(rota), path)
    assert (path.read_text(), os.listdir(tmp_path)) == ("old", [path.name])


@pytest.mark.parametrize("spelling", ["%d/%m/%Y", "%m/%d/%y", "%d %b %Y"])
def test_a_list_is_read_back_after_a_spreadsheet_respelled_its_dates(spelling, tmp_path):
    model, path = planned(rota), tmp_path / "plan.csv"
    plan.report(model, path)
    text = re.sub(
        r"2027-\d\d-\d\d",
        lambda found: date.fromisoformat(found[0]).strftime(spelling),
        path.read_text("utf-8-sig"),
    )
    path.write_text(f"Our rota\n\n{text}")
    assert plan.read_back(model, path).plan == model.plan
