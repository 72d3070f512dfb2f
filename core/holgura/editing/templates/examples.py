"""A made-up workbook for each template, to save and fill in."""

from collections.abc import Callable, Sequence
from datetime import date, time, timedelta

from holgura.base.messages import Message
from holgura.editing.templates.roles import Wording
from holgura.formats.files import FilePath, replacing

Sheets = dict[Message, Sequence[Sequence[object]]]

_GIVEN = ["Alba", "Bruno", "Chloe", "Darius", "Elena", "Femi", "Greta", "Hugo", "Iris", "Jonas"]
_GIVEN += ["Kira", "Leo"]
_FAMILY = ("Marin", "Okafor", "Silva", "Tanaka", "Weber", "Novak", "Rossi")
_NAME, _FROM, _TO = Message("Name"), Message("From"), Message("To")
_WEEK = [Message("Monday"), Message("Tuesday"), Message("Wednesday"), Message("Thursday")]
_WEEK += [Message("Friday"), Message("Saturday"), Message("Sunday")]


def _people(count: int) -> list[str]:
    return [f"{_GIVEN[at % len(_GIVEN)]} {_FAMILY[at % len(_FAMILY)]}" for at in range(count)]


def _rota() -> Sheets:
    first = (date.today().replace(day=28) + timedelta(4)).replace(day=1)
    people, yes, no = _people(12), Message("yes"), Message("no")
    return {
        Message("Staff"): [
            (_NAME, Message("Grade"), Message("Hours a week"), Message("Nights")),
            *(
                (
                    name,
                    Message("Senior") if at < 6 else Message("Junior"),
                    32 if at % 4 == 3 else 40,
                    no if at > 9 else yes,
                )
                for at, name in enumerate(people)
            ),
        ],
        Message("Shifts"): [
            (Message("Shift"), _FROM, _TO, *_WEEK),
            (Message("Early"), time(6), time(14), 3, 3, 3, 3, 3, 2, 2),
            (Message("Late"), time(14), time(22), 2, 2, 2, 2, 2, 1, 1),
            (Message("Night"), time(22), time(6), 1, 1, 1, 1, 1, 1, 1),
        ],
        Message("Leave"): [
            (_NAME, _FROM, _TO),
            *(
                (people[who], first + timedelta(day), first + timedelta(day + 3))
                for who, day in ((1, 2), (7, 9), (4, 20))
            ),
        ],
    }


def _seating() -> Sheets:
    guests, groups = (
        _people(30),
        (Message("Family"), Message("Friends"), Message("Neighbours"), Message("Colleagues")),
    )
    return {
        Message("Guests"): [
            (_NAME, Message("Group"), Message("Partner")),
            *(
                (name, groups[at // 8], guests[at ^ 1] if at % 8 < 4 else None)
                for at, name in enumerate(guests)
            ),
        ],
        Message("Tables"): [(Message("Table"), Message("Seats")), *((name, 8) for name in "ABCD")],
        Message("Keep apart"): [
            (_NAME, Message("Not with")),
            (guests[4], guests[7]),
            (guests[9], guests[20]),
        ],
    }


def _project() -> Sheets:
    tasks = (
        (Message("Choose a venue"), 3, None, 0),
        (Message("Invite the speakers"), 5, None, 1),
        (Message("Write the programme"), 2, "1, 2", 0),
        (Message("Build the website"), 4, "1", 2),
        (Message("Order the food"), 1, "1", 1),
        (Message("Sell tickets"), 8, "3, 4", 2),
        (Message("Print the badges"), 1, "6", 0),
        (Message("Rehearse"), 2, "3", 1),
    )
    headings = ("ID", Message("Task"), Message("Days"), Message("Predecessors"), Message("Who"))
    rows = [
        (at, task, days, after, _GIVEN[who]) for at, (task, days, after, who) in enumerate(tasks, 1)
    ]
    return {Message("Tasks"): [headings, *rows]}


def _allocation() -> Sheets:
    clubs = (
        Message("Chess"),
        Message("Drama"),
        Message("Football"),
        Message("Music"),
        Message("Painting"),
    )
    ranks = (Message("Choice {rank}", rank=rank) for rank in (1, 2, 3))
    rows = [
        (name, *(clubs[(at * at + rank * (1 + at % 4)) % 5] for rank in range(3)))
        for at, name in enumerate(_people(22))
    ]
    return {
        Message("Students"): [(Message("Student"), *ranks), *rows],
        Message("Workshops"): [
            (Message("Workshop"), Message("Places")),
            *((club, 5) for club in clubs),
        ],
    }


def _timetable() -> Sheets:
    subjects = (
        (Message("Maths"), 4),
        (Message("Science"), 3),
        (Message("History"), 2),
        (Message("Music"), 2),
    )
    lessons = [
        (group, subject, _GIVEN[at], count, size)
        for group, size in (("1A", 28), ("1B", 22), ("2A", 25))
        for at, (subject, count) in enumerate(subjects)
    ]
    headings = (
        Message("Class"),
        Message("Subject"),
        Message("Teacher"),
        Message("Lessons"),
        Message("Students"),
    )
    return {
        Message("Lessons"): [headings, *lessons],
        Message("Periods"): [
            (Message("Day"), Message("Time")),
            *((day, time(hour)) for day in _WEEK[:5] for hour in (9, 10, 11)),
        ],
        Message("Rooms"): [(Message("Room"), Message("Seats")), ("R1", 30), ("R2", 30), ("R3", 24)],
        Message("Unavailable"): [
            (Message("Teacher"), Message("Day")),
            (_GIVEN[2], _WEEK[0]),
            (_GIVEN[3], _WEEK[4]),
        ],
    }


def _routes() -> Sheets:
    stops = [
        (name, (7 * at * at + 3) % 23 - 11, (5 * at + 2) % 17 - 8, 2 + at % 4)
        for at, name in enumerate(_people(8))
    ]
    return {
        Message("Stops"): [
            (Message("Stop"), "X", "Y", Message("Parcels")),
            (Message("Depot"), 0, 0, None),
            *stops,
        ],
        Message("Vehicles"): [(Message("Vehicle"), Message("Capacity")), ("V1", 16), ("V2", 16)],
    }


_EXAMPLES: dict[str, Callable[[], Sheets]] = {
    "rota": _rota,
    "seating": _seating,
    "project": _project,
    "allocation": _allocation,
    "timetable": _timetable,
    "routes": _routes,
}


def write_example(kind: str, path: FilePath, word: Wording = str) -> None:
    """Raises `FileError`, and then the file that was there is untouched."""
    import openpyxl
    from openpyxl.styles import Font

    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in _EXAMPLES[kind]().items():
        sheet = book.create_sheet(word(name))
        for row in rows:
            sheet.append([word(cell) if isinstance(cell, Message) else cell for cell in row])
        sheet.freeze_panes = "A2"
        for column in sheet.columns:
            column[0].font = Font(bold=True)
            width = max(len(str(cell.value or "")) for cell in column)
            sheet.column_dimensions[column[0].column_letter].width = width + 4
    with replacing(path) as file:
        book.save(file)
