"""Each sentence against what it says, written again in plain Python, on every assignment."""

from dataclasses import replace
from datetime import date, time
from decimal import Decimal
from itertools import groupby, pairwise, product

import pytest

import holgura
from holgura import Calendar, Column, Decision, Filter, Lookup, Model, Records, Rule
from holgura.model.dates import WEEKDAYS

FIRST = date(2027, 1, 1)  # A Friday.
DAYS = [str(date(2027, 1, day)) for day in range(1, 5)]


def number(name):
    return Column(name, "number")


def link(name, table, **more):
    return Column(name, "row", table=table, **more)


WARD = Model(
    semiring="weighted",
    records=[
        Records(
            "Staff",
            [Column("Name"), Column("Grade"), number("Hours"), Column("Skills", many=True)],
            [["Ana", "Senior", 28, ["night", "x"]], ["O'Dell", "Junior", None, None]],
            key="Name",
        ),
        Records(
            "Shifts",
            [
                Column("Shift"),
                Column("From", "time"),
                Column("To", "time"),
                Column("Needs"),
                link("Not before", "Shifts"),
                *map(number, ("Fri", "Weekend", "Mon")),
            ],
            [
                ["Early", time(7), time(15), None, None, 1, 0, 2],
                ["Night", time(21), time(7), "Night", "early", 1, 1, None],
            ],
            key="Shift",
        ),
        Records(
            "Leave",
            [link("Who", "Staff"), Column("A", "date"), Column("B", "date"), Column("Type")],
            [
                ["ana ", date(2026, 12, 30), date(2027, 1, 2), "Annual"],
                ["O'Dell", date(2027, 1, 4), None, "Study"],
                [None, date(2027, 1, 3), None, "Annual"],
            ],
        ),
        Records(
            "Asked",
            [link("Who", "Staff"), Column("On", "weekday"), link("For", "Shifts"), number("W")],
            [["Ana", "Sat", "Night", 3], ["Ana", "Mon", None, None]],
        ),
        Records(
            "Grid",
            [link("Who", "Staff"), *map(Column, DAYS[:2])],
            [["Ana", "Night", "x"], ["O'Dell", None, None]],
        ),
    ],
    calendars=[Calendar("Days", FIRST, date(2027, 1, 4))],
    decisions=[Decision("duty", ["Staff", "Days"], "Shifts", optional=True)],
)
NIGHT, SENIOR = Filter(["Shifts"], ["Night"]), Filter(["Staff", "Grade"], ["senior"])
EACH = [["Staff"]]
HOURS = {"off": 0, "Early": 8, "Night": 10}


def runs(row, on=True):
    """The lengths of the runs, and of those that touch neither end."""
    found = [(key, len(list(run))) for key, run in groupby(s != "off" for s in row)]
    return [n for key, n in found if key == on], [n for key, n in found[1:-1] if key == on]


def worked(row):
    return sum(shift != "off" for shift in row)


def over(number, limit):
    return max(0, number - limit)


def both(cost):
    return lambda a, b: cost(a) + cost(b)


def clashes(row):
    return list(pairwise(row)).count(("Night", "Early"))


ROTA_RULES = [
    (
        "count",
        {"per": [["Days"], ["Shifts"]], "bound": "exactly", "amount": Lookup("Shifts")},
        lambda a, b: sum(
            abs((a[d], b[d]).count(shift) - needed[d])
            for shift, needed in (("Early", (1, 0, 0, 2)), ("Night", (1, 1, 1, 0)))
            for d in range(4)
        ),
    ),
    (
        "count",
        {"per": [["Days"]], "bound": "at least", "amount": 1, "where": [SENIOR, NIGHT]},
        lambda a, b: 4 - a.count("Night"),
    ),
    (
        "count",
        {"per": EACH, "amount": 1, "where": [Filter(["Days", "weekday"], ["Sat", "Sun"])]},
        both(lambda row: over(worked(row[1:3]), 1)),
    ),
    (
        "count",
        {"per": [["Staff"], ["Days", "week"]], "bound": "none or at least", "amount": 2},
        both(lambda row: (worked(row[:3]) == 1) + worked(row[3:])),
    ),
    (
        "total",
        {
            "per": EACH,
            "size": Lookup("Shifts", "From\N{EN DASH}To"),
            "amount": Lookup("Staff", "Hours", weekly=True),
        },
        lambda a, b: over(sum(map(HOURS.get, a)), 16),
    ),
    (
        "different",
        {"per": EACH, "what": ["Days", "weekend"], "amount": 0},
        both(lambda row: worked(row[1:3]) > 0),
    ),
    ("same", {"per": EACH, "what": ["Shifts"]}, both(lambda row: {"Early", "Night"} <= set(row))),
    (
        "fair",
        {"per": EACH, "where": [NIGHT]},
        lambda a, b: over(abs(a.count("Night") - b.count("Night")), 1),
    ),
    ("never", {"where": [SENIOR, NIGHT]}, lambda a, b: a.count("Night")),
    ("always", {"where": [Filter(["Days"], DAYS[:1]), NIGHT]}, both(lambda r: r[0] != "Night")),
    ("in a row", {"amount": 2}, both(lambda row: sum(over(n, 2) for n in runs(row)[0]))),
    ("in a row", {"amount": 2, "bound": "at least"}, both(lambda row: runs(row)[1].count(1))),
    (
        "in a row",
        {"amount": 3, "bound": "at least", "state": "off"},
        both(lambda row: len(runs(row, on=False)[1])),
    ),
    (
        "window",
        {"amount": 1, "length": 3},
        both(lambda row: over(worked(row[:3]), 1) + over(worked(row[1:]), 1)),
    ),
    ("between", {"amount": 1}, both(lambda row: sum(n - 1 for n in runs(row)[0]))),
    ("no gaps", {}, both(lambda row: sum(runs(row, on=False)[1]))),
    ("not after", {"first": [NIGHT], "then": [replace(NIGHT, test="is not")]}, both(clashes)),
    ("only after", {"first": [NIGHT], "then": [NIGHT]}, both(clashes)),
    ("not after listed", {"pairs": ["Shifts", "Not before"]}, both(clashes)),
    ("rest", {"amount": 11}, both(clashes)),
    ("whole weekends", {}, both(lambda row: worked(row[1:3]) == 1)),
    ("unavailable", {"table": "Leave"}, lambda a, b: worked(a[:2]) + worked(b[3:])),
    (
        "unavailable",
        {"table": "Leave", "where": [Filter(["Leave", "Type"], ["Study"])]},
        lambda a, b: worked(b[3:]),
    ),
    ("required", {"table": "Asked"}, lambda a, b: (a[1] != "Night") + (a[3] == "off")),
    ("required", {"table": "Grid", "values": ["night"]}, lambda a, b: a[0] != "Night"),
    (
        "allowed",
        {"table": "Grid"},
        lambda a, b: (a[0] == "Early") + worked(a[2:]) + worked(b),
    ),
    (
        "match",
        {"left": ["Staff", "Skills"], "right": ["Shifts", "Needs"]},
        lambda a, b: b.count("Night"),
    ),
]


def valued(model):
    """Every assignment that keeps the musts, as a tuple of values, with its cost."""
    result = holgura.solve(model, goal="all")
    return {tuple(each.values.values()): each.valuation for each in result.solutions}


def check(model, decision, sentence, slots, cost, assignments):
    """As a wish it costs what it is off by, and as a must it allows just what costs nothing."""
    expected = {values: cost(values) for values in assignments}
    wish = replace(model, rules=[Rule(sentence, decision, slots, penalty=1)])
    assert valued(wish) == expected
    must = replace(model, rules=[Rule(sentence, decision, slots)])
    assert valued(must).keys() == {values for values in expected if not expected[values]}


@pytest.mark.parametrize(("sentence", "slots", "cost"), ROTA_RULES, ids=[r[0] for r in ROTA_RULES])
def test_a_sentence_about_a_rota(sentence, slots, cost):
    # Three of the second person's days are settled, which keeps the listing short.
    settled = {DAYS[0]: "Night", DAYS[1]: "off", DAYS[2]: "Night"}
    fixed = [holgura.Constraint(f"duty['O''Dell', '{d}'] = {s}") for d, s in settled.items()]
    rows = [(*a, *settled.values(), last) for a in product(HOURS, repeat=4) for last in HOURS]
    model = replace(WARD, constraints=fixed)
    check(model, "duty", sentence, slots, lambda values: cost(values[:4], values[4:]), rows)


def test_a_penalty_may_stand_in_the_row_that_asks():
    rule = Rule("required", "duty", {"table": "Asked"}, penalty=Lookup("Asked", "W"))
    off = [Rule("count", "duty", {"amount": 0})]
    assert holgura.solve(replace(WARD, rules=[rule, *off])).solutions[-1].valuation == 4


PARTY = Model(
    semiring="weighted",
    records=[
        Records(
            "Guests",
            [
                number("No"),
                Column("Name"),
                Column("Group"),
                link("With", "Guests"),
                number("Size"),
                link("1st", "Tables"),
                link("2nd", "Tables"),
            ],
            [
                [1, "A", "x", "2", 1, "T", "U"],
                [2, "B", "x", "1", 2, "T", None],
                [3, "Tables", "x", None, 3, "V", "T"],
                [4, "D", None, None, 1, None, None],
            ],
            key="No",
            label="Name",
        ),
        Records(
            "Tables",
            [Column("Table"), number("Seats")],
            [["T", 2], ["U", 3], ["V", None]],
            key="Table",
        ),
        Records(
            "Feuds",
            [link("One", "Guests", column="Name"), link("Two", "Guests", many=True)],
            [["A", ["3", "4"]]],
        ),
        Records("Ranks", [link("Who", "Guests"), number("T"), number("U")], [["1", 2, 1]]),
    ],
    decisions=[Decision("seat", ["Guests"], "Tables")],
)
SEATS, SIZES = {"T": 2, "U": 3, "V": 99}, (1, 2, 3, 1)
PARTY_RULES = [
    (
        "total",
        {
            "per": [["Tables"]],
            "size": Lookup("Guests", "Size"),
            "amount": Lookup("Tables", "Seats"),
        },
        lambda at: sum(
            over(sum(size for size, t in zip(SIZES, at, strict=True) if t == table), seats)
            for table, seats in SEATS.items()
        ),
    ),
    ("together", {"pairs": ["Guests", "With"]}, lambda at: at[0] != at[1]),
    ("apart", {"pairs": ["Feuds", "One", "Two"]}, lambda at: at[2:].count(at[0])),
    ("together by", {"sharing": ["Guests", "Group"]}, lambda at: len(set(at[:3])) - 1),
    ("apart by", {"sharing": ["Guests", "Group"]}, lambda at: 3 - len(set(at[:3]))),
    (
        "count",
        {"per": [["Guests", "Group"], ["Tables"]], "amount": 1},
        lambda at: 3 - len(set(at[:3])),
    ),
    (
        "match",
        {"left": ["Tables", "Seats"], "relation": "at least", "right": ["Guests", "Size"]},
        lambda at: at[2] == "T",
    ),
    (
        "required",
        {"table": "Guests", "columns": ["2nd"]},
        lambda at: (at[0] != "U") + (at[2] != "T"),
    ),
]


@pytest.mark.parametrize(
    ("sentence", "slots", "cost"), PARTY_RULES, ids=[r[0] for r in PARTY_RULES]
)
def test_a_sentence_about_seating(sentence, slots, cost):
    check(PARTY, "seat", sentence, slots, cost, product("TUV", repeat=4))


def test_ranks_cost_as_a_wish_and_limit_as_a_must():
    slots = {"table": "Guests", "columns": ["1st", "2nd"], "costs": [0, 2], "others": 7}
    costs = ({"T": 0, "U": 2}, {"T": 0}, {"V": 0, "T": 2})
    expected = {
        at: sum(own.get(table, 7) for own, table in zip(costs, at, strict=False))
        for at in product("TUV", repeat=4)
    }
    assert valued(replace(PARTY, rules=[Rule("ranked", "seat", slots, penalty=1)])) == expected
    allowed = valued(replace(PARTY, rules=[Rule("ranked", "seat", slots)]))
    assert allowed.keys() == {at for at in expected if expected[at] < 7}
    by_grid = Rule("ranked by", "seat", {"ranks": Lookup("Ranks")}, penalty=1)
    found = valued(replace(PARTY, rules=[by_grid]))
    assert {at[0]: cost for at, cost in found.items()} == {"T": 1, "U": 0, "V": 20}


def best(model, *rules):
    result = holgura.solve(replace(model, rules=rules))
    assert result.status == "optimal"
    return result.solutions[-1]


def test_goals_about_choices():
    seats = Rule("count", "seat", {"per": [["Tables"]], "amount": 3})
    assert best(PARTY, seats, Rule("fewest", "seat", {"what": ["Tables"]})).objectives == (2,)
    size = {"size": Lookup("Tables", "Seats")}
    assert best(PARTY, seats, Rule("least total", "seat", size)).objectives == (2,)
    assert best(PARTY, seats, Rule("most total", "seat", size)).objectives == (11,)


def test_a_decision_of_yes_or_no():
    model = replace(PARTY, decisions=[Decision("come", ["Guests"])])
    room = Rule("total", "come", {"size": Lookup("Guests", "Size"), "amount": 5})
    feuds = Rule("apart", "come", {"pairs": ["Feuds", "One", "Two"]})
    assert best(model, room, Rule("most total", "come")).objectives == (3,)
    assert best(model, room, feuds, Rule("most total", "come")).objectives == (2,)


SCHOOL = Model(
    semiring="weighted",
    records=[
        Records(
            "Courses",
            [Column("Course"), Column("Teacher"), number("Lectures")],
            [["M", "Ada", 2], ["N", "Ada", 0], ["P", "Bo", 1]],
            key="Course",
        ),
        Records(
            "Periods",
            [Column("Day", "weekday"), number("Hour")],
            [[day, hour] for hour in (1, 2, 3) for day in ("Mon", "Tue")],
            key=["Day", "Hour"],
        ),
        Records(
            "Years",
            [Column("Year"), link("Takes", "Courses", many=True)],
            [["First", ["M", "P"]]],
            key="Year",
        ),
        Records(
            "Busy",
            [link("Who", "Courses", column="Teacher"), Column("When", "weekday"), number("Hour")],
            [["Ada", "Mon", None], ["Bo", "Tue", 2]],
        ),
    ],
    decisions=[Decision("period", ["Courses"], "Periods", times="Lectures")],
)
PERIODS = [f"{day} {hour}" for day in ("Mon", "Tue") for hour in (1, 2, 3)]
YEAR, DAILY = [["Courses", "Years", "Year"]], ["Periods", "Day"]


def beside(one, other):
    return one[:3] == other[:3] and abs(int(one[4]) - int(other[4])) == 1


SCHOOL_RULES = [
    ("count", {"per": [*YEAR, ["Periods"]], "amount": 1}, lambda at: 3 - len(set(at))),
    (
        "different",
        {
            "per": [["Courses", "Course"]],
            "what": DAILY,
            "bound": "at least",
            "amount": Lookup("Courses", "Lectures"),
        },
        lambda at: at[0][:3] == at[1][:3],
    ),
    (
        "in a row",
        {"per": YEAR, "bound": "at least", "amount": 2, "within": DAILY},
        lambda at: sum(not any(beside(one, other) for other in at) for one in set(at)),
    ),
    (
        "no gaps",
        {"per": YEAR, "within": DAILY},
        lambda at: sum(
            {f"{d} 1", f"{d} 3"} <= set(at) and f"{d} 2" not in at for d in ("Mon", "Tue")
        ),
    ),
    (
        "between",
        {"per": [["Courses", "Teacher"]], "along": DAILY, "amount": 0},
        lambda at: at[0][:3] == at[1][:3],
    ),
    (
        "unavailable",
        {"table": "Busy"},
        lambda at: sum(each.startswith("Mon") for each in at[:2]) + (at[2] == "Tue 2"),
    ),
]


@pytest.mark.parametrize(
    ("sentence", "slots", "cost"), SCHOOL_RULES, ids=[r[0] for r in SCHOOL_RULES]
)
def test_a_sentence_about_a_timetable(sentence, slots, cost):
    check(SCHOOL, "period", sentence, slots, cost, product(PERIODS, repeat=3))


def test_two_decisions_with_one_index_share_a_rule():
    rooms = Records("Rooms", [Column("Room")], [["R"], ["S"]], key="Room")
    model = replace(
        SCHOOL,
        records=[*SCHOOL.records, rooms],
        decisions=[*SCHOOL.decisions, Decision("room", ["Courses"], "Rooms", times="Lectures")],
        rules=[Rule("count", "period", {"per": [["Periods"], ["Rooms"]], "amount": 1})],
    )
    assert holgura.solve(model, goal="count").count == 12 * 11 * 10


WORKS = Model(
    semiring="weighted",
    records=[
        Records(
            "Tasks",
            [
                Column("Task"),
                number("Days"),
                link("After", "Tasks", many=True),
                Column("Who"),
                number("Crew"),
                Column("Ready", "date"),
                Column("Due", "date"),
            ],
            [
                ["A", 2, None, "Mo", 0.5, None, None],
                ["B", 1, ["A"], "Ni", 1, None, date(2027, 1, 5)],
                ["C", 3, None, "Mo", 1, date(2027, 1, 2), None],
            ],
            key="Task",
        ),
        Records(
            "Away",
            [link("Who", "Tasks", column="Who"), Column("On", "date")],
            [["Mo", date(2027, 1, 4)]],
        ),
    ],
    calendars=[Calendar("Working days", FIRST, date(2027, 1, 8), weekdays=WEEKDAYS[:5])],
    decisions=[Decision("start", ["Tasks"], "Working days", kind="start", duration="Days")],
)
LENGTHS = (2, 1, 3)


def overlap(at, one, other):
    return over(min(at[one] + LENGTHS[one], at[other] + LENGTHS[other]), max(at[one], at[other]))


WORKS_RULES = [
    ("after", {"pairs": ["Tasks", "After"], "lag": 1}, lambda at: over(at[0] + 3, at[1])),
    ("after", {"pairs": ["Tasks", "After"], "order": "before"}, lambda at: over(at[1] + 1, at[0])),
    ("in order", {"per": [["Tasks", "Who"]]}, lambda at: over(at[0] + 2, at[2])),
    ("one at a time", {"per": [["Tasks", "Who"]]}, lambda at: overlap(at, 0, 2)),
    ("release", {"moment": Lookup("Tasks", "Ready")}, lambda at: over(1, at[2])),
    ("deadline", {"moment": Lookup("Tasks", "Due")}, lambda at: over(at[1] + 1, 3)),
    ("away", {"table": "Away"}, lambda at: min(over(2, at[0]), at[0] + 1) + over(2, at[2])),
]


@pytest.mark.parametrize(
    ("sentence", "slots", "cost"), WORKS_RULES, ids=[r[0] for r in WORKS_RULES]
)
def test_a_sentence_about_a_schedule(sentence, slots, cost):
    starts = product(*(range(7 - length) for length in LENGTHS))
    check(WORKS, "start", sentence, slots, cost, starts)


def test_a_schedule_without_a_calendar_is_as_long_as_it_needs():
    model = replace(WORKS, decisions=[replace(WORKS.decisions[0], choose="")])
    after = Rule("after", "start", {"pairs": ["Tasks", "After"], "lag": 10})
    crew = Rule("capacity", "start", {"size": Lookup("Tasks", "Crew"), "amount": Decimal("1.4")})
    early = Rule("finish early", "start")
    assert best(model, after, early).objectives == (13,)
    assert best(model, crew, early).objectives == (6,)


STOPS = {"Depot": (0, 0), "A": (3, 0), "B": (3, 4), "C": (0, 4), "D": (-3, 0)}
ROUNDS = Model(
    semiring="weighted",
    records=[
        Records(
            "Stops",
            [Column("Stop"), number("X"), number("Y"), number("By")],
            [
                [name, *at, 3 if name == "D" else 6 if name == "A" else None]
                for name, at in STOPS.items()
            ],
            key="Stop",
        ),
        Records("Vans", [Column("Van"), number("Most")], [["V", 3], ["W", 1]], key="Van"),
    ],
    decisions=[Decision("next", ["Stops"], kind="route")],
)
SHORTEST = Rule("shortest route", "next", {"distance": ["X", "Y"]})


def test_the_shortest_route_for_one_vehicle_and_for_two():
    assert float(best(ROUNDS, SHORTEST).objectives[0]) == pytest.approx(3 + 4 + 3 + 5 + 3)
    vans = replace(ROUNDS, decisions=[replace(ROUNDS.decisions[0], choose="Vans")])
    load = Rule("count", "next", {"per": [["Vans"]], "amount": Lookup("Vans", "Most")})
    found = best(vans, SHORTEST, load)
    assert float(found.objectives[0]) == pytest.approx(14 + 6)
    assert [found.values[f"next.by[{stop}]"] for stop in "ABCD"] == list("VVVW")
    windows = Rule(
        "time windows", "next", {"latest": Lookup("Stops", "By"), "distance": ["X", "Y"]}
    )
    assert holgura.solve(replace(ROUNDS, rules=[windows])).status == "infeasible"
    assert float(best(vans, SHORTEST, windows).objectives[0]) == pytest.approx(20)
