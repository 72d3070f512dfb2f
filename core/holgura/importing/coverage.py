"""Notices when a workbook gains dates that lie beyond the days that are planned."""

from calendar import monthrange
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date, timedelta

from holgura.base.messages import Message
from holgura.importing.sheets import some_of
from holgura.model import Calendar, Model, Records
from holgura.model.records import entries


@dataclass(frozen=True, slots=True)
class Overrun:
    """`tables` have new dates after the end of `calendar`. One to `last` would cover them."""

    calendar: Calendar
    tables: tuple[str, ...]
    last: date

    @property
    def following(self) -> date:
        """The first day that is not planned."""
        assert self.calendar.last is not None
        return self.calendar.last + timedelta(1)

    @property
    def text(self) -> Message:
        return Message(
            "the plan ends on {last}, and there are new dates after that in {tables}",
            last=self.calendar.last,
            tables=some_of(self.tables),
        )

    def covered(self, model: Model, first: date | None = None) -> Model:
        """The model with the calendar extended, or with `first` moved on as well."""
        name = self.calendar.name
        calendars = [
            replace(each, first=first or each.first, last=self.last) if each.name == name else each
            for each in model.calendars
        ]
        return replace(model, calendars=calendars)


def dates_of(table: Records, column: str) -> Iterator[date]:
    """Those in a column's cells, and its heading if that is one."""
    with suppress(ValueError):
        if column.count("-") == 2:
            yield date.fromisoformat(column)
    for each in table.columns:
        if (each.name, each.kind) == (column, "date"):
            cells = table.cells(column)
            yield from (day for cell in cells for day in entries(cell) if isinstance(day, date))


def month_end(day: date) -> date:
    return day.replace(day=monthrange(day.year, day.month)[1])


def overruns(before: Model, after: Model) -> list[Overrun]:
    """A calendar that ends with a month is extended by whole months."""
    known = {table.name: _dates(table) for table in before.records}
    gained = {t.name: _dates(t) - known.get(t.name, set()) for t in after.records}
    found = []
    for calendar in after.calendars:
        end = calendar.last or date.max
        later = {name: max(days) for name, days in gained.items() if days and max(days) > end}
        later.pop(calendar.closed, None)
        if later:
            last = max(later.values())
            last = month_end(last) if end == month_end(end) else last
            found.append(Overrun(calendar, tuple(later), last))
    return found


def _dates(table: Records) -> set[date]:
    return {day for column in table.columns for day in dates_of(table, column.name)}
