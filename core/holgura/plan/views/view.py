"""What every view offers, and the headings that they share."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from typing import NamedTuple

from holgura.base.messages import Message
from holgura.model.plan import PlanValue
from holgura.plan.absences import Absence
from holgura.plan.axes import Axis
from holgura.plan.draft import Changes, Draft
from holgura.plan.marks import Marks
from holgura.plan.sheets import COLOURS, Box, Heading, Sheet
from holgura.plan.words import MONTHS, WEEKDAYS, Words

# Text to put into boxes. Blank text empties one.
Writing = Sequence[tuple[Box, str]]

MOST_OPTIONS = 60
_SATURDAY = 5


class Option(NamedTuple):
    """Another thing that a box could hold."""

    text: str
    changes: Changes


class View(ABC):
    """`key` is the same in every language. A view with `pages` has a sheet for each of them.

    Moving, swapping, pasting and reading a workbook back all come to writing text into boxes.
    """

    key: str
    title: str
    pages: Sequence[str] = ()

    def __init__(self, words: Words) -> None:
        self._words = words

    @abstractmethod
    def sheet(self, marks: Marks, page: int = 0) -> Sheet: ...

    def write(self, draft: Draft, writing: Writing, page: int = 0) -> Changes:
        """Raises `EntryError`. By default a box shows its cell's value."""
        read = self._words.read
        return {box.head: read(box.head, text) for box, text in writing if box.head is not None}

    def options(self, draft: Draft, box: Box, page: int = 0) -> list[Option]:
        if box.head is None:
            return []
        others = nearby_values(self._words, draft, box.head)
        return [Option(self._words.value(box.head, each), {box.head: each}) for each in others]

    def entries(self, draft: Draft, box: Box, page: int = 0) -> list[str]:
        """What may be typed into a box."""
        axis = None if box.head is None else self._words.spots[box.head][0].choice
        return [self._words.label(axis, each) for each in axis.values] if axis else []

    def absence(self, draft: Draft, heading: Heading | None, page: int = 0) -> Absence | None:
        """Of whom a heading stands for, or with None the page, if they can be unavailable."""
        return None

    def sheets(self, marks: Marks) -> Iterator[Sheet]:
        return (self.sheet(marks, page) for page in range(len(self.pages) or 1))


def nearby_values(words: Words, draft: Draft, head: int) -> list[PlanValue]:
    """A cell's other values, or of very many those around its own."""
    now, values = draft.values.get(head), list(words.spots[head][0].choice.values)
    if not values and type(now) is int:
        near = range(now - MOST_OPTIONS // 2, now + MOST_OPTIONS // 2)
        values = [each for each in near if draft.cells.codes_of(head, each)]
    start = values.index(now) - MOST_OPTIONS // 2 if now is not None and now in values else 0
    start = max(0, min(start, len(values) - MOST_OPTIONS))
    return [each for each in values[start : start + MOST_OPTIONS] if each != now]


def row_heading(words: Words, axis: Axis, value: PlanValue) -> Heading:
    day = axis.days.get(value)
    text = words.phrase(axis, value)
    return Heading(text, "", (axis.key, value), day, bool(day and day.weekday() >= _SATURDAY))


def column_headings(words: Words, axis: Axis) -> list[Heading]:
    """A date is short, with its weekday above it; its month stands where the month changes."""
    headings, month = [], 0
    for value in axis.values:
        heading, day = row_heading(words, axis, value), axis.days.get(value)
        if day is not None and heading.text.startswith(words.day(day)):
            name = f" {words.say(MONTHS[day.month - 1])}" * (day.month != month)
            note, month = words.say(WEEKDAYS[day.weekday()]), day.month
            heading = heading._replace(text=f"{day.day}{name}", note=note)
        else:
            heading = heading._replace(text=words.label(axis, value), day=None)
        headings.append(heading)
    return headings


def corner_text(words: Words, down: Axis | None, across: Axis | None = None) -> str:
    """Columns that are only numbered need their noun."""
    titles = [down.title if down else "", across.title if across and across.is_numbered else ""]
    return " \\ ".join(titles) if all(titles) else "".join(titles)


def palette(axis: Axis, idle: PlanValue | None) -> dict[PlanValue, int]:
    """Colours mean something only while each value has its own, and plain numbers need none."""
    values = [each for each in axis.values if each != idle]
    is_plain = axis.is_numbered and idle is None and not axis.title
    if len(values) > 2 * len(COLOURS) or is_plain or axis.days:
        return {}
    return {value: at for at, value in enumerate(values)}


class Frame(NamedTuple):
    """An axis of time folded into a grid. `spots` gives the value at a row and column."""

    rows: Sequence[Heading]
    columns: Sequence[Heading]
    spots: dict[tuple[int, int], PlanValue]


def calendar_frame(words: Words, axis: Axis) -> Frame:
    """Weeks down and weekdays across. Numbered days go by sevens, and other values in one list."""
    days = axis.days
    if not days or len(set(days.values())) < len(days):
        width = 7 if axis.is_numbered and len(axis.values) > 7 else 1
        runs = [axis.values[at : at + width] for at in range(0, len(axis.values), width)]
        rows = [Heading(words.phrase(axis, run[0])) for run in runs]
        columns = [Heading(f"+{at}" if at else "", subject=("+", at)) for at in range(width)]
        spots = {(r, c): value for r, run in enumerate(runs) for c, value in enumerate(run)}
        return Frame(rows, columns, spots)

    def monday(day: date) -> date:
        return day - timedelta(day.weekday())

    weeks = {day: at for at, day in enumerate(sorted(set(map(monday, days.values()))))}
    rows = [Heading(words.say(Message("From {day}", day=words.day(day)))) for day in weeks]
    columns = [
        Heading(words.say(name), subject=("weekday", at), shaded=at >= _SATURDAY)
        for at, name in enumerate(WEEKDAYS)
    ]
    return Frame(rows, columns, {(weeks[monday(d)], d.weekday()): v for v, d in days.items()})
