"""The dates of a calendar, and the columns that every calendar has."""

from collections.abc import Callable, Container, Iterator, Sequence
from datetime import date, timedelta

from holgura.base.errors import FormulaError
from holgura.base.messages import Message
from holgura.language.sentences.nouns import Noun
from holgura.model import Calendar, Column
from holgura.model.dates import WEEKDAYS
from holgura.model.records import RecordCell

# A year typed wrongly must not ask for millions of days.
MOST_DAYS = 36_600


def _monday(day: date) -> date:
    return day - timedelta(min(day.weekday(), day.toordinal() - 1))


# A week is named by its Monday, and a weekend by its Saturday.
_COLUMNS: dict[Column, Callable[[date], RecordCell]] = {
    Column("date", "date"): lambda day: day,
    Column("weekday", "weekday"): lambda day: WEEKDAYS[day.weekday()],
    Column("week"): lambda day: str(_monday(day)),
    Column("weekend"): lambda day: str(_monday(day) + timedelta(5)) if day.weekday() > 4 else None,
    Column("month"): lambda day: str(day)[:7],
}
CALENDAR_COLUMNS = tuple(_COLUMNS)


def open_days(calendar: Calendar, closed: Container[date]) -> Iterator[date]:
    """In order. Without a last date, they go on for a century."""
    if not calendar.weekdays or not set(calendar.weekdays) <= set(WEEKDAYS):
        raise FormulaError(Message("choose the weekdays that count, from Mon to Sun"))
    first = calendar.first.toordinal()
    last = calendar.last.toordinal() if calendar.last else first + MOST_DAYS - 1
    if last < first:
        raise FormulaError(Message("the last date comes before the first"))
    if last - first >= MOST_DAYS:
        raise FormulaError(Message("a calendar has at most {limit:,} days", limit=MOST_DAYS))
    days = map(date.fromordinal, range(first, min(last, date.max.toordinal()) + 1))
    return (d for d in days if WEEKDAYS[d.weekday()] in calendar.weekdays and d not in closed)


def calendar_noun(calendar: Calendar, days: Sequence[date]) -> Noun:
    readers = {column.name: read for column, read in _COLUMNS.items()}
    rows = list(map(str, days))
    return Noun(
        calendar.name,
        calendar.noun or calendar.name,
        rows,
        _COLUMNS,
        lambda column: list(map(readers[column], days)),
        table=calendar.name,
        keys=rows,
        is_calendar=True,
    )
