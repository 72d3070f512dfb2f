"""The jobs that a project can start from: the tables each expects, its decisions and its rules."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from holgura.base.messages import Message
from holgura.model.sentences import DecisionKind


@dataclass(frozen=True, slots=True)
class Role:
    """A table that a job expects. `hints` are the roles in `model.headings` that suggest it.

    `signs` weighs what `roles.SIGNS` can see in a table. `stand_in` says what is done without one.
    """

    key: str
    title: Message
    hints: tuple[str, ...]
    signs: Mapping[str, float]
    noun: Message | None = None
    stand_in: Literal["needed", "nothing", "yes or no", "one shift", "tables", "week"] = "needed"


@dataclass(frozen=True, slots=True)
class Choice:
    """A decision, with roles in the place of tables. Only a template's first may lack its `choose`.

    A row is decided several times if it `repeats`: by any column that could say how often, or
    only by one that is headed as a need.
    """

    name: Message
    each: tuple[str, ...]
    choose: str
    kind: DecisionKind = "choice"
    optional: bool = False
    repeats: Literal["", "often", "if needed"] = ""


@dataclass(frozen=True, slots=True)
class Template:
    """`finders` are those of `editing.offers` whose rules it lists, in order.

    With a `calendar`, the role "days" is the dates of a rota, or a project's working days.
    `headings` are roles in `model.headings` that suggest it in the columns of its first table,
    and so does a rule whose sentence has such a name.
    One that `is_general` is the likeliest for a workbook that suggests no other.
    """

    key: str
    title: Message
    summary: Message
    roles: tuple[Role, ...]
    decisions: tuple[Choice, ...]
    finders: tuple[str, ...]
    calendar: Literal["", "months", "working days"] = ""
    headings: tuple[str, ...] = ()
    is_general: bool = False


_SUBJECT = {"largest": 2, "named": 1}
_HOLDER = {"has amount": 1, "named": 1, "largest": -1}
_TEMPLATES = (
    Template(
        "rota",
        Message("Rota"),
        Message("Who works which shift on each day"),
        (
            Role(
                "people",
                Message("People"),
                ("person",),
                {**_SUBJECT, "named with dates": 2, "by day": -2},
                Message("Person"),
            ),
            Role(
                "shifts",
                Message("Shifts"),
                ("shift",),
                {"by day": 3, "has hours": 3, "named": 1, "beside days": 3},
                Message("Shift"),
                "one shift",
            ),
        ),
        (Choice(Message("duty"), ("people", "days"), "shifts", optional=True),),
        ("cover", "seniors", "lists", "permissions", "skills", "workloads", "pairs", "customs"),
        "months",
    ),
    Template(
        "seating",
        Message("Seating"),
        Message("Who sits at which table"),
        (
            Role(
                "guests",
                Message("Guests"),
                ("guest",),
                {**_SUBJECT, "names itself": 1},
                Message("Guest"),
            ),
            Role("tables", Message("Tables"), ("table",), _HOLDER, Message("Table"), "tables"),
        ),
        (Choice(Message("seat"), ("guests",), "tables"),),
        ("places", "lists", "skills", "pairs", "groups", "economies"),
        headings=("guest", "together", "apart"),
    ),
    Template(
        "project",
        Message("Project plan"),
        Message("When each task starts, to finish early"),
        (
            Role(
                "tasks",
                Message("Tasks"),
                ("task",),
                {**_SUBJECT, "names itself": 2, "has amount": 2},
                Message("Task"),
            ),
        ),
        (Choice(Message("start"), ("tasks",), "days", "start"),),
        ("precedences", "resources", "limits"),
        "working days",
        ("length", "before"),
    ),
    Template(
        "allocation",
        Message("Allocation"),
        Message("Who gets which place, by their choices"),
        (
            Role(
                "people",
                Message("Who chooses"),
                ("student",),
                {"largest": 2, "ranks": 3, "ranked": -4},
                Message("Person"),
            ),
            Role(
                "places",
                Message("What is chosen"),
                ("offering",),
                {**_HOLDER, "ranked": 3, "has seats": 2},
                Message("Place"),
                "yes or no",
            ),
        ),
        (Choice(Message("place"), ("people",), "places", repeats="if needed"),),
        ("places", "rankings", "lists", "skills", "pairs", "economies", "selections"),
        is_general=True,
    ),
    Template(
        "timetable",
        Message("Timetable"),
        Message("When and where each lesson takes place"),
        (
            Role(
                "lessons",
                Message("Lessons"),
                ("lesson",),
                {"largest": 1, "has amount": 1, "has groups": 2, "timed": -4},
                Message("Lesson"),
            ),
            Role(
                "periods", Message("Periods"), ("period",), {"timed": 4}, Message("Period"), "week"
            ),
            Role(
                "rooms",
                Message("Rooms"),
                ("room",),
                {"has seats": 2, "timed": -4},
                Message("Room"),
                "nothing",
            ),
        ),
        (
            Choice(Message("period"), ("lessons",), "periods", repeats="often"),
            Choice(Message("room"), ("lessons",), "rooms", repeats="often"),
        ),
        ("clashes", "lists", "skills", "pairs", "days"),
        headings=("teacher", "subject"),
    ),
    Template(
        "routes",
        Message("Routes"),
        Message("Which vehicle calls where, and in what order"),
        (
            Role(
                "stops",
                Message("Stops"),
                ("stop",),
                {**_SUBJECT, "has coordinates": 4, "ranked": 2},
                Message("Stop"),
            ),
            Role(
                "vehicles",
                Message("Vehicles"),
                ("vehicle",),
                {"has amount": 2, "largest": -1},
                Message("Vehicle"),
                "nothing",
            ),
        ),
        (Choice(Message("next"), ("stops",), "vehicles", "route"),),
        ("rounds", "places", "lists", "skills", "pairs"),
    ),
)
TEMPLATES = {template.key: template for template in _TEMPLATES}
