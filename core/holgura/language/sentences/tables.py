"""A model's records and calendars by name. Only the columns that something reads are checked."""

from collections.abc import Iterator, Sequence
from datetime import date, time
from decimal import Decimal
from functools import partial

from holgura.base.errors import FormulaError, ModelError, Place
from holgura.base.messages import Message
from holgura.language.expansion.faults import Field
from holgura.language.sentences.calendars import MOST_DAYS, calendar_noun, open_days
from holgura.language.sentences.cells import (
    CellFault,
    Targets,
    column_faults,
    key_faults,
    row_keys,
    row_names,
)
from holgura.language.sentences.nouns import Grouping, Noun, as_number, minutes_of, tidy
from holgura.model import Column, Filter, Model, Records
from holgura.model.dates import loose
from holgura.model.decimals import parse_decimal
from holgura.model.headings import from_and_to
from holgura.model.records import RecordCell, cell_text, entries
from holgura.model.sentences import Facet


class CellFaultError(ModelError):
    """`cell` is the row and the column of the records, from 0."""

    cell: tuple[int, int]


class Tables(dict[str, Noun]):
    """Each noun is made when it is first asked for. A faulty cell raises `ModelError`."""

    def __init__(self, model: Model) -> None:
        super().__init__()
        self.model = model
        self.records = {each.name: each for each in model.records}
        self.calendars = {each.name: each for each in model.calendars}

    def __missing__(self, name: str) -> Noun:
        if name in self.records:
            self[name] = self._noun(self.records[name])
        elif name not in self.calendars:
            raise FormulaError(Message('there is no table or calendar "{name}"', name=name))
        elif self.calendars[name].last is None:
            raise FormulaError(Message('the calendar "{name}" needs a last date', name=name))
        else:
            self[name] = calendar_noun(self.calendars[name], list(self.days(name)))
        return self[name]

    def days(self, name: str) -> Iterator[date]:
        calendar = self.calendars[name]
        with Field("calendars", self.model.calendars.index(calendar), name):
            spans = date_spans(self[calendar.closed]) if calendar.closed else []
            return open_days(calendar, {day for row in spans for day in row})

    def linked(self, column: Column) -> Noun | None:
        """The table whose rows the column names one by one, if it does."""
        target = self.records.get(column.table) if column.kind == "row" else None
        return self[target.name] if target and column.column in ("", target.label) else None

    def grouping(self, axis: Noun, facet: Facet) -> Grouping:
        if len(facet) == 1:
            return Grouping(facet, axis, axis, {row: [row] for row in axis.rows})
        if len(facet) == 3:
            return self._grouping_by_other(axis, facet)
        if not facet[1] or (axis is not self[axis.table] and names_rows(axis, facet[1])):
            return Grouping(facet, axis, self[axis.table], axis.by_key)
        column = column_of(axis, facet[1])
        noun = self.linked(column)
        noun = axis.values_in(column.name) if noun is None else noun
        return Grouping(facet, axis, noun, axis.groups(column.name))

    def _grouping_by_other(self, axis: Noun, facet: Facet) -> Grouping:
        other = self[facet[1]]
        links = [
            name
            for name, column in other.columns.items()
            if name != facet[2] and self.linked(column) is self[axis.table]
        ]
        if not links:
            cause = Message("no column of {table} names {other}", table=facet[1], other=axis.table)
            raise FormulaError(cause)
        by_row = names_rows(other, facet[2])
        groups = self.grouping(other, facet[1:2] if by_row else facet[1:])
        members = {}
        for group, rows in groups.members.items():
            named = (each for r in rows for link in links for each in entries(other.cell(r, link)))
            found = (row for each in named for row in axis.by_key.get(cell_text(each), ()))
            members[group] = list(dict.fromkeys(found))
        return Grouping(facet, axis, groups.noun, members)

    def passing(self, axis: Noun, filters: Sequence[Filter]) -> list[str]:
        """The rows that pass all of these. The value "" stands for a blank cell."""
        rows = list(axis.rows)
        for each in filters:
            grouping = self.grouping(axis, each.of)
            found = {
                row for key in _groups_passing(grouping, each) for row in grouping.members[key]
            }
            if "" in each.values:
                found |= set(axis.rows).difference(*grouping.members.values())
            rows = [row for row in rows if (row in found) != (each.test == "is not")]
        return rows

    def _noun(self, table: Records) -> Noun:
        for fault in key_faults(table):
            raise self._error(table, fault)
        names = row_names(table)
        return Noun(
            table.name,
            table.noun or table.name,
            names,
            columns_of(table),
            partial(self._cells, table),
            table=table.name,
            keys=names,
            key_columns=[*table.key, *filter(None, [table.label])],
        )

    def _cells(self, table: Records, name: str) -> Sequence[RecordCell]:
        at = table.place(name)
        if at is None:
            starts, ends = map(self[table.name].cells, self[table.name].span_of("time"))
            return list(map(_hours_between, starts, ends))
        for fault in column_faults(table, at, self.records):
            raise self._error(table, fault)
        column, cells = table.columns[at], table.cells(name)
        if column.kind != "row" or column.table not in self.records:
            return cells
        target = self.records[column.table]
        find, names = Targets.of(column, target).find, {}
        if (linked := self.linked(column)) is not None:
            known = map(cell_text, target.cells(column.column)) if column.column else None
            names = dict(zip(known or row_keys(target), linked.rows, strict=True))
        found = [[find(cell_text(each)) or "" for each in entries(cell)] for cell in cells]
        named = [tuple(names.get(key, key) for key in keys) for keys in found]
        return [each[0] if len(each) == 1 else each or None for each in named]

    def _error(self, table: Records, fault: CellFault) -> ModelError:
        column = table.columns[fault.column].name
        cause = Message(
            "row {row}, {column}: {cause}", row=fault.row + 1, column=column, cause=fault.cause
        )
        at = next(at for at, each in enumerate(self.model.records) if each is table)
        error = CellFaultError(cause, Place("records", at, table.name))
        error.cell = (fault.row, fault.column)
        return error


def columns_of(table: Records) -> list[Column]:
    """A table with two times of day also has the hours between them."""
    times = from_and_to([each.name for each in table.columns if each.kind == "time"])
    hours = [Column(f"{times[0]}\N{EN DASH}{times[1]}", "number")] if len(times) > 1 else []
    return [*table.columns, *(each for each in hours if table.place(each.name) is None)]


def column_of(noun: Noun, name: str) -> Column:
    if name not in noun.columns:
        cause = Message('{table} has no column "{name}"', table=noun.table, name=name)
        raise FormulaError(cause)
    return noun.columns[name]


def names_rows(noun: Noun, column: str) -> bool:
    """Whether this column alone tells the rows of the noun's table apart."""
    if not noun.keys or column not in noun.key_columns:
        return False
    return len(noun.groups(column)) == len(noun.by_key) and not noun.columns[column].many


def date_spans(table: Noun, columns: Sequence[str] = ()) -> list[list[date]]:
    """The dates that each row lists. Two columns are from and to, and either may be blank."""
    columns = columns or table.span_of("date")
    if not columns:
        raise FormulaError(Message("{table} has no column of dates", table=table.name))
    rows = [
        [each for cell in cells for each in entries(cell) if isinstance(each, date)]
        for cells in zip(*map(table.cells, columns), strict=True)
    ]
    is_span = len(columns) == 2 and not any(table.columns[name].many for name in columns)
    if not is_span or len({loose(name).rstrip("0123456789") for name in columns}) == 1:
        return rows
    # Whatever their headings, two columns that always run backward are to and from.
    is_reversed = all(days[0] >= days[-1] for days in rows if days)
    spans = []
    for number, days in enumerate(rows, 1):
        if len(days) == 2:
            first, last = (day.toordinal() for day in (days[::-1] if is_reversed else days))
            if not 0 <= last - first < MOST_DAYS:
                raise FormulaError(
                    Message(
                        "row {row} of {table} runs from {first} to {last}",
                        row=number,
                        table=table.name,
                        first=days[0],
                        last=days[1],
                    )
                )
            days = list(map(date.fromordinal, range(first, last + 1)))
        spans.append(days)
    return spans


def _hours_between(start: RecordCell, end: RecordCell) -> RecordCell:
    if not (isinstance(start, time) and isinstance(end, time)):
        return None
    minutes = (minutes_of(end) - minutes_of(start) - 1) % (24 * 60) + 1
    return tidy(round(Decimal(minutes) / 60, 4))


def _groups_passing(grouping: Grouping, test: Filter) -> list[str]:
    groups = grouping.members
    if test.test in ("is", "is not"):
        exact = [value for value in test.values if value in groups]
        wanted = {loose(value) for value in test.values if value not in groups}
        return exact + [group for group in groups if wanted and loose(group) in wanted]
    column = grouping.noun.columns.get(test.of[-1])
    if column is None or column.kind not in ("number", "date", "time") or len(test.values) != 1:
        raise FormulaError(Message("only a number, a date or a time can be compared with a limit"))
    sign = 1 if test.test == "at least" else -1
    limit = _limit(test.values[0], column.kind)
    values = {group: entries(grouping.noun.cell(group, column.name)) for group in groups}
    return [g for g in groups if any(sign * (as_number(v) - limit) >= 0 for v in values[g])]


def _limit(text: str, kind: str) -> int | Decimal:
    if kind == "number":
        return parse_decimal(text)
    try:
        return as_number(date.fromisoformat(text) if kind == "date" else time.fromisoformat(text))
    except ValueError:
        raise FormulaError(Message('"{text}" is no date or time', text=text)) from None
