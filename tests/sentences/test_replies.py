"""Rows that answered no are left out of a decision."""

from dataclasses import replace
from datetime import date

import pytest

import holgura
import made_up_books as books
from holgura import plan
from holgura.language.sentences.words import Words
from holgura.model.headings import is_refusal

NAMES = ["Ana", "Bea", "Cid", "Dan", "Eva", "Flo"]


def solved(tmp_path, kind, sheets):
    model = holgura.new_project(kind, books.saved(tmp_path / "a.xlsx", sheets), warn=[].append)
    result = holgura.solve(model)
    assert result.status == "optimal"
    plan.report(plan.keep(model, result), tmp_path / "plan.xlsx")
    return model, result.solutions[-1].values


@pytest.mark.parametrize(
    ("heading", "replies"),
    [
        ("Confirmado", ["Sí", "No", "Sí", "Pendiente", "no", "Sí"]),
        ("RSVP status", ["Accepted", "Declined", "No answer yet", None, "Not coming", "Maybe"]),
        ("Attending?", ["Y", "N", "Y", None, "N", "Y"]),
    ],
)
def test_guests_who_said_no_take_no_seat(tmp_path, heading, replies):
    sheets = {
        "Guests": [["Name", "Family", heading], *zip(NAMES, "XXXYYY", replies, strict=True)],
        "Tables": [["Table", "Seats"], ["Oak", 2], ["Elm", 2]],
        "Keep apart": [["Guest", "Other"], ["Ana", "Bea"], ["Cid", "Dan"]],
        "Fixed": [["Guest", "Table"], ["Eva", "Oak"], ["Ana", "Elm"]],
    }
    model, values = solved(tmp_path, "seating", sheets)
    assert values == {
        "seat[Ana]": "Elm",
        "seat[Cid]": "Elm",
        "seat[Dan]": "Oak",
        "seat[Flo]": "Oak",
    }
    assert all(rule.slots.get("sharing") != ("Guests", heading) for rule in model.rules)
    assert "says no" in Words(model).decision(model.decisions[0])


def test_staff_who_are_not_active_get_no_shift(tmp_path):
    sheets = {
        "Staff": [
            ["Name", "Active", "Max shifts per week"],
            *([name, "no" if name == "Bea" else "yes", 5] for name in NAMES[:4]),
        ],
        "Shifts": [["Shift", "Needed"], ["Day", 1]],
        "Leave": [["Name", "Date"], ["Bea", date(2027, 2, 2)], ["Ana", date(2027, 2, 3)]],
    }
    _, values = solved(tmp_path, "rota", sheets)
    assert {name[5:8] for name in values} == {"Ana", "Cid", "Dan"}
    assert values["duty[Ana,2027-02-03]"] == "off"


@pytest.mark.parametrize("heading", ["Not coming", "Coming by car", "Vegetarian"])
def test_another_question_leaves_nobody_out_even_with_a_faulty_cell(tmp_path, heading):
    sheets = {
        "Guests": [["Name", heading], *([name, "no"] for name in NAMES)],
        "Tables": [["Table", "Seats"], ["Oak", 3], ["Elm", 3]],
    }
    model, values = solved(tmp_path, "seating", sheets)
    assert len(values) == len(NAMES)
    guests, *others = model.records
    slipped = replace(guests, rows=[("Ana", "perhaps"), *guests.rows[1:]])
    model = replace(model, records=[slipped, *others])
    (written,) = plan.report(plan.keep(model, holgura.solve(model)), tmp_path / "plan.csv")
    assert "Ana" in written.read_text(encoding="utf-8")


def test_only_a_plain_no_is_a_refusal():
    assert all(map(is_refusal, [False, "NO", "Regrets", "no asiste", "Abgesagt"]))
    assert not any(map(is_refusal, [True, None, "", "Not sure", "No reply", "Coming"]))
