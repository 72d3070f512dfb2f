"""The plan as appointments in iCalendar (RFC 5545), written by the `icalendar` library.

Times are floating: 07:00 is seven o'clock wherever the reader is. An appointment keeps its
identifier from one report to the next, so that a calendar updates it instead of adding another.
"""

import re
import uuid
from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from datetime import UTC, date, datetime, timedelta
from decimal import Decimal
from typing import NamedTuple

from holgura.model import dates
from holgura.model.dates import loose
from holgura.model.plan import PlanValue
from holgura.plan.axes import Axis, Layout
from holgura.plan.draft import Draft
from holgura.plan.drawing import one_line
from holgura.plan.presentation import Presentation
from holgura.plan.views.gantt import Gantt
from holgura.plan.views.weeks import day_of_each, groupings, times_of

_HOURS = re.compile(r"\b(hours?|hrs|horas?|length|duration|duracion)\b")
_MINUTES = re.compile(r"\b(minutes?|mins?|minutos?)\b")


class Appointment(NamedTuple):
    """Dates make it last whole days, and `end` is then the day after."""

    head: int
    people: Sequence[str]
    title: str
    start: date | datetime
    end: date | datetime | None
    is_weekly: bool = False

    @property
    def last_day(self) -> date:
        return (
            self.start
            if isinstance(self.start, datetime) or not self.end
            else self.end - timedelta(1)
        )


def appointments(presentation: Presentation, draft: Draft) -> list[Appointment]:
    """Empty if nothing in the plan has a date."""
    gantt = next((view for view in presentation.views if isinstance(view, Gantt)), None)
    found = list(_of_tasks(presentation, draft, gantt)) if gantt else []
    for layout in presentation.layouts:
        if gantt is None or next(iter(layout.heads.values())) not in gantt.schedule.lengths:
            found += _of_layout(presentation, draft, layout)
    return found


def _of_tasks(presentation: Presentation, draft: Draft, gantt: Gantt) -> Iterator[Appointment]:
    words, first_day = presentation.words, presentation.first_day
    starts, ends = gantt.times(draft)
    for head, start in starts.items():
        days, title = words.spots[head][0].choice.days, words.cell(head, bare=True)
        times = (start, max(start, ends[head] - 1))
        if not days and first_day is not None and 0 <= start <= times[1] < 100_000:
            days = {time: first_day + timedelta(time) for time in times}
        if start in days:
            last = days.get(times[1]) or _last_day(words.spots[head][0], times[1], days[start])
            people = [gantt.names[at] for at in gantt.uses[head]] or [title]
            yield Appointment(head, people, title, days[start], last + timedelta(1))


def _last_day(layout: Layout, time: int, otherwise: date) -> date:
    """A task may end later than any can start."""
    decided = layout.decided
    if decided is None or not decided.dates:
        return otherwise
    return decided.dates[min(time // decided.steps_per_unit, len(decided.dates) - 1)]


def _of_layout(presentation: Presentation, draft: Draft, layout: Layout) -> Iterator[Appointment]:
    words, axes, first_day = presentation.words, layout.coordinates, presentation.first_day
    when = next((at for at, axis in enumerate(axes) if axis.days), None)
    days = {} if when is None else axes[when].days
    if when is None and first_day is not None:
        when = len(axes) - 1 if layout.across is None else layout.across
        weekdays = day_of_each(words, layout, axes[when])
        days = {value: _first_such(day, first_day) for value, day in weekdays.items()}
    if when is None or not days:
        return
    beside = [
        each
        for each in presentation.layouts
        if each is not layout and len(layout.axes) == 1 and each.heads.keys() == layout.heads.keys()
    ]
    people: dict[int, list[str]] = defaultdict(list)
    for groups in groupings(words, layout, ()).values() if len(layout.axes) == 1 else ():
        for group in groups:
            for head in group.heads:
                people[head].append(group.title)
    for subscripts, head in layout.heads.items():
        value = draft.values.get(head)
        if value is None or value == layout.idle or (*subscripts, value)[when] not in days:
            continue
        pairs = list(zip(axes, (*subscripts, value), strict=False))
        person = words.phrase(*pairs[layout.down])
        parts = [
            words.phrase(*pair) for at, pair in enumerate(pairs) if at not in (when, layout.down)
        ]
        heads = (each.heads[subscripts] for each in beside)
        notes = [words.value(other, draft.values.get(other)) for other in heads]
        title = ", ".join([*(parts or [person if len(layout.axes) == 1 else layout.name]), *notes])
        span = _span(days[pairs[when][1]], pairs)
        yield Appointment(head, people.get(head, [person]), title, *span, not axes[when].days)


def _first_such(day: Hashable, first_day: date) -> date:
    """A weekday on or after the first day, or a day numbered from it."""
    if isinstance(day, str) and day in dates.WEEKDAYS:
        return first_day + timedelta((dates.WEEKDAYS.index(day) - first_day.weekday()) % 7)
    return first_day + timedelta(day - 1 if isinstance(day, int) and 0 < day < 1000 else 0)


def _span(
    day: date, pairs: Sequence[tuple[Axis, PlanValue]]
) -> tuple[date | datetime, date | datetime | None]:
    for axis, value in pairs:
        if times := [column[value] for column in times_of(axis) if value in column]:
            start = datetime.combine(day, times[0])
            if len(times) > 1:
                return start, datetime.combine(day + timedelta(times[1] <= times[0]), times[1])
            length = _length(axis, value)
            return start, (length and start + length) or None
    return day, day + timedelta(1)


def _length(axis: Axis, value: PlanValue) -> timedelta | None:
    for name, column in axis.columns.items():
        if isinstance(amount := column.get(value), int | Decimal) and 0 < amount < 10_000:
            if _MINUTES.search(loose(name)):
                return timedelta(minutes=float(amount))
            if _HOURS.search(loose(name)):
                return timedelta(hours=float(amount))
    return None


def calendar_bytes(
    presentation: Presentation, name: str, found: Sequence[Appointment], who: str | None = None
) -> bytes:
    """Everybody's appointments, each with its person's name, or else those of `who` alone."""
    from icalendar import Calendar, Event

    def text(words: str) -> str:
        return re.sub(r"[\x00-\x09\x0b-\x1f\x7f\ud800-\udfff]", " ", words)

    calendar, now = Calendar(), datetime.now(UTC)
    calendar.add("prodid", "-//Holgura//Plan//EN")
    calendar.add("version", "2.0")
    calendar.add("x-wr-calname", text(one_line(" · ".join(filter(None, (name, who))))))
    for each in found:
        if who is None or who in each.people:
            event, key = Event(), ascii((name, who, presentation.cells.keys[each.head]))
            named = [] if who or each.people[0] == each.title else [each.people[0]]
            event.add("uid", str(uuid.uuid5(uuid.NAMESPACE_OID, key)))
            event.add("dtstamp", now)
            event.add("summary", text(": ".join([*named, each.title])))
            event.add("dtstart", each.start)
            if each.end is not None:
                event.add("dtend", each.end)
            if each.is_weekly:
                event.add("rrule", {"freq": "weekly"})
            calendar.add_component(event)
    return bytes(calendar.to_ical())
