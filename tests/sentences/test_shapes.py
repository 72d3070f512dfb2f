"""Workbooks in shapes that no example has: what job they are, and what the best plan is."""

from collections import Counter
from dataclasses import replace
from itertools import combinations, permutations

import pytest

import holgura
import made_up_books as books
from holgura import Filter, Rule
from holgura.editing.rule_search import shared_words
from holgura.editing.rules import Fillings
from holgura.editing.templates.building import likeliest_template, start_from
from holgura.editing.unread import unread
from holgura.importing import read_workbook
from holgura.language.sentences.words import Words

NAMES = books.NAMES


def turned(rows):
    return list(zip(*rows, strict=True))


@pytest.fixture
def start(tmp_path):
    def make(kind, sheets):
        book = read_workbook(books.saved(tmp_path / "book.xlsx", sheets))
        assert (likeliest_template(book).key, book.faults, book.questions) == (kind, (), ())
        return start_from(likeliest_template(book), book.records).model

    return make


def best(model):
    result = holgura.solve(model, threads=1)
    assert result.status == "optimal"
    return result.solutions[-1]


TASKS = [["A", "Dig", 2, None, "Ana"], ["B", "Pour", 3, "A", "Bo"], ["C", "Order", 4, None, "Bo"]]
TASKS += [["D", "Build", 1, "B, C", "Ana"]]
OUTLINE = str.maketrans({"A": "1.1", "B": "1.2", "C": "2.1", "D": "2.2"})


@pytest.mark.parametrize(
    ("rows", "days"),
    [
        (turned([["ID", "Task", "Duration", "After", "Owner"], *TASKS]), 8),
        ([["Quem", "Depende de", "Dias", "Atividade", "Sigla"], *(t[::-1] for t in TASKS)], 8),
        (
            [
                ["WBS", "Task", "Days", "Predecessors", "Resource"],
                *(
                    [a.translate(OUTLINE), b, c, d and d.translate(OUTLINE), e]
                    for a, b, c, d, e in TASKS
                ),
            ],
            8,
        ),
        ([["ID", "What", "Days", "After", "Who"], [*TASKS[0][:4], "Ana & Bo"], *TASKS[1:]], 10),
    ],
    ids=["sideways", "codes last", "outline numbers", "two people"],
)
def test_a_project(start, rows, days):
    assert best(start("project", {"Plan": rows})).objectives == (days,)


CLUBS = ["Chess", "Drama", "Robots", "Choir"]
WISHES = {name: (CLUBS * 2)[at % 2 : at % 2 + 3] for at, name in enumerate(NAMES[:6])}
PLACES = [["Club", "Places"], *([club, 2] for club in CLUBS)]


@pytest.mark.parametrize(
    "sheets",
    [
        {
            "Responses": [
                ["Your name", "Which club do you like most?", "Your second?", "Your third?"],
                *([name, *own] for name, own in WISHES.items()),
            ],
            "Clubs": turned(PLACES),
        },
        {
            "Prefs": [
                ["Pupil", "Rank", "Club"],
                *(
                    [name, at, club]
                    for name, own in WISHES.items()
                    for at, club in enumerate(own, 1)
                ),
            ],
            "Clubs": PLACES,
        },
        {
            "Temas": [["Nº", "Título", "Cupo"], *([at, c, 2] for at, c in enumerate(CLUBS, 1))],
            "Alumnado": [
                ["3ª", "2ª", "1ª", "Alumno"],
                *([*(CLUBS.index(c) + 1 for c in own[::-1]), name] for name, own in WISHES.items()),
            ],
        },
        {
            "Voorkeuren": [
                ["Leerling", *CLUBS],
                *(
                    [n, *(own.index(c) + 1 if c in own else None for c in CLUBS)]
                    for n, own in WISHES.items()
                ),
            ],
            "Plaatsen": [CLUBS, [2] * 4],
        },
    ],
    ids=["a form", "a row for each wish", "numbered clubs", "places in one row"],
)
def test_choices(start, sheets):
    # Chess and Drama have four places for six first choices. The cheapest way out is for two of
    # those who put Drama first to take Robots, and for one who put Chess first to take Drama.
    assert best(start("allocation", sheets)).valuation == 3


def test_a_matrix_of_costs_is_an_assignment(start):
    costs = [[14, 25, 31], [12, 40, 22], [19, 21, 50]]
    rows = [
        ["Worker", "Lathe", "Press", "Kiln"],
        *([n, *c] for n, c in zip(NAMES, costs, strict=False)),
    ]
    least = min(sum(map(list.__getitem__, costs, order)) for order in permutations(range(3)))
    assert best(start("allocation", {"Costs": rows})).objectives == (least,)


def test_proposals_within_a_budget(start):
    rows = [["Roof", 40, 50], ["Hall", 35, 45], ["Gym", 30, 20], ["Pond", 25, 28]]
    sheets = {"Proposals": [["Proposal", "Cost", "Benefit"], *rows]}
    sheets["Settings"] = [["Setting", "Value"], ["Budget", 70]]
    within = (c for n in range(5) for c in combinations(rows, n) if sum(r[1] for r in c) <= 70)
    assert best(start("allocation", sheets)).objectives == (
        max(sum(r[2] for r in c) for c in within),
    )


def test_each_paper_gets_as_many_different_reviewers_as_it_needs(start):
    sheets = {
        "Papers": [
            ["Paper", "Reviews needed", "Topic"],
            ["Owls", 2, "Birds"],
            ["Bees", 3, "Bugs"],
            ["Moths", 1, "Bugs"],
        ],
        "Reviewers": [["Reviewer", "Max papers"], *([name, 2] for name in NAMES[:3])],
    }
    values = best(start("allocation", sheets)).values
    assert len({values[f"place[Bees {n}]"] for n in (1, 2, 3)}) == 3
    assert sorted(Counter(values.values()).values()) == [2, 2, 2]


def test_a_sideways_rota_with_two_days_under_one_heading(start):
    staff = [["Name", "Hours", "Grade"], *([name, 40, "Junior"] for name in NAMES[:4])]
    shifts = [["Shift", "Mon-Fri", "Sat/Sun"], ["Early", 1, 2], ["Late", 1, 0]]
    model = start("rota", {"Staff": turned(staff), "Shifts": shifts})
    weekend = replace(model.calendars[0], first=books.feb(6), last=books.feb(12))
    values = best(replace(model, calendars=[weekend], rules=model.rules[:1])).values
    assert Counter(values.values()) == {"Early": 9, "Late": 5, "off": 14}


@pytest.mark.parametrize(("most", "per"), [(5, 1), (3, 2)])
def test_a_limit_is_weekly_only_if_it_could_not_meet_the_demand_otherwise(start, most, per):
    sheets = {
        "Volunteers": [["Volunteer", "Max shifts"], *([name, most] for name in NAMES[:3])],
        "Needs": [["Date", "People"], *([books.feb(day), 1] for day in range(1, 15))],
    }
    (limit,) = (rule for rule in start("rota", sheets).rules if rule.name == "Max shifts")
    assert len(limit.slots["per"]) == per


def test_absences_of_teachers_beside_a_long_list_of_periods(start):
    lessons = [["7A", "Maths", "Ito", 1], ["7A", "Art", "Fox", 1], ["7B", "Maths", "Ito", 1]]
    sheets = {
        "Teaching": [["Class", "Subject", "Teacher", "Lessons a week"], *lessons],
        "Slots": [["Day", "Period"], *([day, n] for day in ("Mon", "Tue") for n in (1, 2))],
        "Not available": [["Teacher", "Day"], ["Ito", "Mon"]],
    }
    values = best(start("timetable", sheets)).values
    assert {values[f"period[{each} Maths 1]"] for each in ("7A", "7B")} == {"Tue 1", "Tue 2"}


def test_what_no_rule_reads_is_named(start):
    model = start("rota", books.WARD)
    assert list(unread(model)) == []
    rules = [rule for rule in model.rules if rule.name not in ("Leave", "Nights OK?")]
    assert list(unread(replace(model, rules=rules))) == ["Staff: Nights OK?", "Leave"]


@pytest.mark.parametrize(
    "typed", ["no day after a night", "after nights never day", "Night not followed by Day"]
)
def test_typed_words_find_a_rule_about_order_the_right_way_round(start, typed):
    model = start("rota", books.WARD)
    fillings = Fillings(model, model.decisions[0])
    said = [Words(model).rule(rule) for rule in fillings.from_words(fillings.fitting(), typed)]
    best = max(shared_words(typed, each) for each in said)
    found = [each for each in said if shared_words(typed, each) == best]
    assert found == ["For each Person, Day never comes right after Night"]


def test_typed_words_fill_a_sentence(start):
    model = start("rota", books.WARD)
    fillings, blank = Fillings(model, model.decisions[0]), [Rule("never", "duty")]
    (rule,) = fillings.from_words(blank, "Gil never works nights")
    assert Words(model).rule(rule) == "Wherever Person is Gil Gale, Shift is never Night"
    (rule,) = fillings.from_words(blank, "not on Sundays")
    assert rule.slots["where"] == (Filter(["Days", "weekday"], ["Sun"]),)
