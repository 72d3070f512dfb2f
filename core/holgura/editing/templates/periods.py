"""The dates that a template plans for, from those in the workbook."""

from collections.abc import Iterator, Sequence
from datetime import date, timedelta

from holgura.base.messages import Message
from holgura.editing.offers.survey import headed
from holgura.editing.templates.catalogue import Template
from holgura.editing.templates.roles import Wording
from holgura.importing.coverage import dates_of, month_end
from holgura.importing.moments import DateStyle, read_date
from holgura.language.sentences.nouns import Noun
from holgura.model import Calendar, Records
from holgura.model.dates import WEEKDAYS, weekdays_named
from holgura.model.headings import says
from holgura.model.records import cell_text


def _dates_in(table: Records, subject: str) -> Iterator[date]:
    """But not a person's birthday or the day they joined."""
    for column in table.columns:
        is_planned = table.name != subject or says(column.name, "away", "available", "request")
        if is_planned or column.kind != "date":
            yield from dates_of(table, column.name)


def _days_of_demand(tables: Sequence[Records], subject: str) -> list[date]:
    """The dates, in order, if the demand is given day by day.

    Scattered dates, or dates beside a demand by weekday, are only exceptions.
    """
    days: set[date] = set()
    for table in tables:
        is_personal = table.name == subject or any(c.table == subject for c in table.columns)
        kinds = {column.kind for column in table.columns}
        if is_personal or "number" not in kinds or _is_holidays(table):
            continue
        own = set(_dates_in(table, subject))
        by_weekday = sum(bool(weekdays_named([c.name])[0]) for c in table.columns) > 1
        if not own and (by_weekday or "weekday" in kinds):
            return []
        days |= own
    is_daily = len(days) >= 5 and len(days) >= 0.7 * ((max(days) - min(days)).days + 1)
    return sorted(days) if is_daily else []


def _stated_start(tables: Sequence[Records], subject: str) -> date | None:
    """As in a sheet of settings: "Start date" beside a date."""
    for table in tables:
        for row in table.rows[:20] if table.name != subject and len(table.columns) <= 3 else ():
            is_start = isinstance(row[0], str) and says(row[0], "release") and len(row) > 1
            if is_start and (found := read_date(cell_text(row[1]), DateStyle())):
                return found
    return None


def calendar_for(
    template: Template,
    tables: Sequence[Records],
    subject: Noun,
    duration: str,
    first: date | None,
    word: Wording,
) -> Calendar | None:
    today, noun = date.today(), word(Message("Day"))
    if template.calendar == "months":
        covered = _days_of_demand(tables, subject.table)
        if covered and (first is None or first <= covered[-1]):
            return Calendar(word(Message("Days")), first or covered[0], covered[-1], noun=noun)
        holidays = [table for table in tables if _is_holidays(table)]
        dates = [day for t in tables if t not in holidays for day in _dates_in(t, subject.table)]
        dates = dates or [day for table in holidays for day in _dates_in(table, "")]
        first = first or min(dates, default=today.replace(day=28) + timedelta(4)).replace(day=1)
        last = month_end(max([first, *dates]))
        return Calendar(word(Message("Days")), first, last, noun=noun)
    is_hourly = says(duration, "hours", "minutes", "week") and first is None
    if template.calendar != "working days" or is_hourly:
        return None
    releases = [
        cell
        for column in headed(subject.of_kind("date"), "release", "not before")
        for cell in subject.cells(column)
        if isinstance(cell, date)
    ]
    dates = [day for table in tables if not _is_holidays(table) for day in _dates_in(table, "")]
    monday = today + timedelta(7 - today.weekday())
    is_ready = len(releases) == len(subject.rows) > 0
    guess = min(releases) if is_ready else min(dates).replace(day=1) if dates else monday
    closed = next((table.name for table in tables if _is_holidays(table)), "")
    first = first or _stated_start(tables, subject.table) or guess
    name = word(Message("Working days"))
    return Calendar(name, first, weekdays=WEEKDAYS[:5], closed=closed, noun=noun)


def _is_holidays(table: Records) -> bool:
    kinds = {column.kind for column in table.columns}
    return says(table.name, "holiday") and "date" in kinds and "row" not in kinds
