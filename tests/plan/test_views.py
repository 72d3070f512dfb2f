"""What each view shows, and what writing into it does."""

from dataclasses import replace
from datetime import date

import pytest

from holgura import Calendar, Constraint, Model, Variable, plan
from holgura.plan.sheets import Mark
from holgura.plan.words import EntryError
from plan.planned import (
    KINDS,
    choices,
    planned,
    project,
    rota,
    rounds,
    shown,
    texts,
    ticks,
    timetable,
    tour,
    with_values,
)


def view_of(model, name=None, page=0):
    presentation, draft = shown(model)
    view = presentation.view(name) if name else presentation.views[0]
    return view, draft, view.sheet(presentation.marks(draft), page)


def week(**rows):
    names = {"D": "Day", "N": "Night", "-": "off"}
    cells = (
        (who, day, names[letter]) for who, row in rows.items() for day, letter in enumerate(row, 1)
    )
    return with_values(
        rota(), {("duty", who, f"2027-02-0{day}"): value for who, day, value in cells}
    )


WEEK = week(Ana="DDDD---", Bo="NNN----", Cy="----DDD", Di="---NNNN")


@pytest.mark.parametrize(
    ("kind", "titles"),
    [
        (rota, ["Person by Date", "Shift by Date", "A page for each Person"]),
        (choices, ["A list for each Project", "List by Student"]),
        (project, ["Gantt chart", "Gantt chart by resource"]),
        (ticks, ["Nurse by Day", "Shift by Day"]),
        (timetable, ["A page for each teacher", "A page for each Room"]),
        (rounds, ["Routes"]),
        (tour, ["Routes"]),
    ],
)
def test_the_views_suit_the_decision(kind, titles):
    assert plan.view_titles(kind())[: len(titles)] == titles


@pytest.mark.parametrize("kind", KINDS)
def test_writing_what_a_view_shows_changes_nothing(kind):
    presentation, draft = shown(planned(kind))
    for view in presentation.views:
        for page, sheet in enumerate(view.sheets(presentation.marks(draft))):
            writing = [
                (box, box.text) for row in sheet.boxes for box in row if box.place is not None
            ]
            assert draft.edited(view.write(draft, writing, page)).values == draft.values, view.key


def test_people_by_dates_has_weekdays_leave_and_totals():
    _, _, sheet = view_of(plan.mark_unavailable(WEEK, "Bo", "2027-02-03", "2027-02-04"))
    assert [(each.note, each.text, each.shaded) for each in sheet.columns[::6]][:2] == [
        ("Mon", "1 Feb", False),
        ("Sun", "7", True),
    ]
    assert texts(sheet)[1] == ["Night", "Night", "Night", "Away", "", "", "", "0", "3", "3"]
    assert [bool(box.mark & Mark.BROKEN) for box in sheet.boxes[1][1:4]] == [False, True, False]
    assert texts(sheet)[-1][:7] == ["2"] * 7


def test_a_personal_page_has_calendar_weeks_with_their_dates():
    model = replace(WEEK, calendars=[Calendar("Days", date(2027, 1, 29), date(2027, 2, 14))])
    sheet = view_of(model, "A page for each Person")[2]
    assert [row[3:5] for row in texts(sheet)[:4]] == [
        ["", "Fri 29 Jan"],
        ["", ""],
        ["Thu 4 Feb", "Fri 5 Feb"],
        ["Day", ""],
    ]


def test_a_name_that_is_moved_between_shifts_leaves_its_old_one():
    view, draft, sheet = view_of(WEEK, "Shift by Date")
    assert [row[0] for row in texts(sheet)] == ["Ana", "", "Bo", ""]
    after = draft.edited(view.write(draft, [(sheet.boxes[0][0], ""), (sheet.boxes[3][4], "an")]))
    assert [after.plan.values["duty", "Ana", f"2027-02-0{day}"] for day in (1, 5)] == [
        "off",
        "Night",
    ]
    with pytest.raises(EntryError, match='Day, Mon 1 Feb: "Zed" is not among'):
        view.write(draft, [(sheet.boxes[0][0], "Zed")])


def test_a_list_says_how_many_places_are_used_and_who_is_not_placed():
    seats = {("gets", "Ana"): "Kite", ("gets", "Bo"): "Kite", ("gets", "Cy"): "Kite"}
    _, _, sheet = view_of(with_values(choices(), seats | {("gets", "Di"): "Boat"}))
    assert [(each.text, each.note) for each in sheet.columns] == [
        ("Kite", "3 of 2"),
        ("Boat", "1 of 3"),
    ]
    _, _, sheet = view_of(with_values(choices(), seats))
    assert (sheet.columns[-1].text, texts(sheet)[0][-1]) == ("Not placed", "Di")


def test_a_gantt_chart_skips_weekends_and_shows_the_critical_path():
    starts = {
        ("start", "Dig"): 0,
        ("start", "Pour"): 3,
        ("start", "Fence"): 4,
        ("start", "Roof"): 7,
    }
    view, draft, sheet = view_of(with_values(project(), starts))
    assert texts(sheet)[1][:3] == ["Thu 4 Feb", "Tue 9 Feb", "Nia"]
    assert [each.text for each in sheet.columns[7:9]] == ["5", "8"]
    assert [bar.critical for bar in sheet.bars] == [True, True, False, True]
    assert sorted(sheet.arrows) == [(0, 1), (1, 3)]
    assert view.moved(draft, sheet.bars[1].head, -9.2, sheet) == {sheet.bars[1].head: 0}
    assert view.write(draft, [(sheet.boxes[2][0], "2027-02-08")]) == {sheet.bars[2].head: 5}


@pytest.mark.parametrize(
    ("rule", "spans"),
    [
        ("no_overlap([a, b], [2, 3])", [(4, 6), (1, 4)]),
        ("a + 2 <= b or b + 3 <= a", [(4, 6), (1, 4)]),
        ("b - a > 1 or a >= 3 + b", [(4, 6), (1, 4)]),
        ("meets([b, b + 3], [a, 9])", [(4, 9), (1, 4)]),
        ("earlier(b, a)", [(4, 4), (1, 1)]),
    ],
)
def test_tasks_are_recognised_however_they_are_spelled(rule, spans):
    model = Model(variables=[Variable(n, "0..9") for n in "ab"], constraints=[Constraint(rule)])
    _, _, sheet = view_of(with_values(model, {("a",): 4, ("b",): 1}))
    assert [(bar.start, bar.end) for bar in sheet.bars] == spans


def test_a_week_has_days_across_and_the_room_beside_the_lesson():
    periods = {
        ("period", name): at for name, at in (("art", 0), ("maths", 1), ("music", 5), ("sport", 2))
    }
    model = with_values(timetable(), periods | {("room", name): "lab" for _, name in periods})
    view, draft, sheet = view_of(model)
    assert (sheet.title, texts(sheet)) == (
        "Kim",
        [["art · lab", ""], ["", ""], ["", "music · lab"]],
    )
    moved = view.write(draft, [(sheet.boxes[0][0], ""), (sheet.boxes[1][1], "art · lab")])
    assert list(moved.values()) == [4]


def test_a_stop_that_is_moved_to_another_round_keeps_the_route_whole():
    view, draft, sheet = view_of(planned(rounds))
    assert len(sheet.stops) == len(sheet.legs) == 6
    other = int(any(row[0].text == "Far" for row in sheet.boxes))
    after = draft.edited(view.write(draft, [(sheet.boxes[0][other], "Far")]))
    assert not after.broken
    assert after.plan.values["round.by", "Far"] == ("Red", "Blue")[other]


def test_a_board_has_a_column_for_each_variable_unless_their_names_are_long():
    model = with_values(
        Model(variables=[Variable("q", "1..3", index=["1..3"])]),
        {("q", "1"): 3, ("q", "2"): 1, ("q", "3"): 1},
    )
    assert texts(view_of(model)[2]) == [["", "●", "●"], ["", "", ""], ["●", "", ""]]
    values = {("Anna",): 3, ("Boris",): 1, ("Carl",): 1}
    named = with_values(Model(variables=[Variable(name, "1..3") for (name,) in values]), values)
    assert texts(view_of(named)[2]) == [["", "", "●"], ["●", "", ""], ["●", "", ""]]


def test_a_search_keeps_rows_or_columns_or_finds_boxes():
    sheet = view_of(WEEK)[2]
    assert [row.text for row in sheet.searched("BO, di").rows] == ["Bo", "Di"]
    assert [each.text for each in sheet.searched("sat").columns] == ["6"]
    found = view_of(WEEK, "Shift by Date")[2].searched("cy")
    assert (found.found, found.rows[0].text) == ({(0, 4), (0, 5), (0, 6)}, "Day")
