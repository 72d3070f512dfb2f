"""Small projects of several kinds, in formulas and in sentences, each with a plan."""

from dataclasses import replace
from datetime import date, time
from functools import cache

import holgura
from holgura import (
    Calendar,
    Column,
    Constraint,
    Data,
    Decision,
    Lookup,
    Model,
    Objective,
    Records,
    Rule,
    Variable,
    plan,
)
from holgura.language.grounding import ground
from holgura.plan.cells import Cells
from holgura.plan.draft import Draft
from holgura.plan.presentation import Presentation

STAFF = ("Ana", "Bo", "Cy", "Di")


def number(name):
    return Column(name, "number")


def rota(staff=STAFF):
    """From Monday 1 February 2027, for a week."""
    shifts = Records(
        "Shifts",
        [Column("Shift"), Column("From", "time"), Column("To", "time")],
        [["Day", time(7), time(15)], ["Night", time(21), time(7)]],
        key="Shift",
        noun="Shift",
    )
    cover = {"per": [["Days"], ["Shifts"]], "bound": "exactly", "amount": 1}
    load = {"per": [["Staff"]], "bound": "at most", "amount": 4}
    return Model(
        name="Ward",
        semiring="weighted",
        records=[
            Records("Staff", [Column("Name")], [[n] for n in staff], key="Name", noun="Person"),
            shifts,
        ],
        calendars=[Calendar("Days", date(2027, 2, 1), date(2027, 2, 7), noun="Date")],
        decisions=[Decision("duty", ["Staff", "Days"], "Shifts", optional=True)],
        rules=[
            Rule("count", "duty", cover, name="Cover"),
            Rule("count", "duty", load, name="Load", penalty=10),
        ],
    )


def choices():
    ranked = [Column(name, "row", table="Projects") for name in ("First", "Second")]
    wishes = [
        ["Ana", "Kite", "Boat"],
        ["Bo", "Kite", "Boat"],
        ["Cy", "Kite", "Boat"],
        ["Di", "Boat", "Kite"],
    ]
    places = {"per": [["Projects"]], "bound": "at most", "amount": Lookup("Projects", "Places")}
    return Model(
        semiring="weighted",
        records=[
            Records("Students", [Column("Name"), *ranked], wishes, key="Name", noun="Student"),
            Records(
                "Projects",
                [Column("Name"), number("Places")],
                [["Kite", 2], ["Boat", 3]],
                key="Name",
                noun="Project",
            ),
        ],
        decisions=[Decision("gets", ["Students"], "Projects")],
        rules=[
            Rule("count", "gets", places, name="Places"),
            Rule(
                "ranked",
                "gets",
                {"table": "Students", "columns": ["First", "Second"]},
                name="Wishes",
                penalty=1,
            ),
        ],
    )


def project():
    columns = [
        Column("Task"),
        number("Length"),
        Column("After", "row", table="Tasks", many=True),
        Column("Who"),
    ]
    rows = [
        ["Dig", 3, None, "Mo"],
        ["Pour", 4, ["Dig"], "Nia"],
        ["Fence", 1, None, "Mo"],
        ["Roof", 2, ["Pour"], "Mo"],
    ]
    return Model(
        semiring="weighted",
        records=[Records("Tasks", columns, rows, key="Task", noun="Task")],
        calendars=[
            Calendar("Days", date(2027, 2, 1), weekdays=["Mon", "Tue", "Wed", "Thu", "Fri"])
        ],
        decisions=[Decision("start", ["Tasks"], "Days", kind="start", duration="Length")],
        rules=[
            Rule("after", "start", {"pairs": ["Tasks", "After"]}, name="Order"),
            Rule("one at a time", "start", {"per": [["Tasks", "Who"]]}, name="One each"),
            Rule("finish early", "start"),
        ],
    )


def rounds():
    stops = [["Depot", 0, 0], ["East", 4, 0], ["Far", 4, 3], ["North", 0, 3], ["West", -3, 0]]
    return Model(
        semiring="weighted",
        records=[
            Records(
                "Stops", [Column("Stop"), number("x"), number("y")], stops, key="Stop", noun="Stop"
            ),
            Records("Vans", [Column("Van")], [["Red"], ["Blue"]], key="Van", noun="Van"),
        ],
        decisions=[Decision("round", ["Stops"], "Vans", kind="route", depot="Depot")],
        rules=[Rule("shortest route", "round", {"distance": ["x", "y"]})],
    )


def ticks():
    """A rota spelled as a matrix of yes and no, with time first."""
    return Model(
        semiring="weighted",
        data=[
            Data("Day", formula="1..3"),
            Data("Nurse", formula="{ada, bo, cy}"),
            Data("Shift", formula="{am, pm}"),
        ],
        variables=[Variable("works", "bool", index=["Day", "Shift", "Nurse"])],
        constraints=[
            Constraint(
                "sum(n in Nurse)(works[d, s, n]) = 1", repeat="d in Day, s in Shift", name="cover"
            ),
            Constraint(
                "sum(s in Shift)(works[d, s, n]) <= 1", repeat="d in Day, n in Nurse", name="one"
            ),
        ],
    )


def timetable():
    return Model(
        semiring="weighted",
        data=[
            Data("Lesson", formula="{art, maths, music, sport}"),
            Data("Period", formula="0..5"),
            Data("Room", formula="{hall, lab}"),
            Data("hours", 3),
            Data("teacher", ["Kim", "Lou", "Kim", "Lou"], index=["Lesson"]),
        ],
        variables=[
            Variable("period", "Period", index=["Lesson"]),
            Variable("room", "Room", index=["Lesson"]),
        ],
        constraints=[
            Constraint("alldifferent(period)", name="no clash"),
            Constraint(
                "period[art] div hours != period[music] div hours", name="spread", penalty=1
            ),
        ],
    )


def tour():
    return Model(
        data=[Data("x", [0, 4, 4, 0]), Data("y", [0, 0, 3, 3])],
        variables=[Variable("next", "1..4", index=["1..4"]), Variable("length", "0..99")],
        constraints=[
            Constraint("circuit(next)"),
            Constraint("length = sum(i in 1..4)(abs(x[i] - x[next[i]]) + abs(y[i] - y[next[i]]))"),
        ],
        objectives=[Objective("minimize", "length")],
    )


def ward():
    return holgura.find_sample("ward-roster").load()


KINDS = (rota, choices, project, rounds, ticks, timetable, tour, ward)


def with_plan(model):
    return plan.keep(model, holgura.solve(model))


@cache
def planned(kind):
    return with_plan(kind())


def with_values(model, values):
    """A plan that does not depend on which best solution the search finds."""
    return replace(model, plan=holgura.Plan(values))


def shown(model):
    draft = Draft(Cells(ground(model)), model.plan)
    return Presentation(draft.cells), draft


def texts(sheet):
    return [[box.text for box in row] for row in sheet.boxes]
