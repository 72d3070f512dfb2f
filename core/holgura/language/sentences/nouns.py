"""Records and calendars as sentences see them: rows with names, which columns sort into groups."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, time
from decimal import Decimal
from functools import cached_property

from holgura.model.dates import WEEKDAYS, loose
from holgura.model.headings import from_and_to
from holgura.model.records import Column, Entry, RecordCell, cell_text, entries
from holgura.model.sentences import Facet

Number = int | Decimal


class Noun:
    """The rows of a table, the dates of a calendar, or the different values in a column.

    `name` is also the set's name in formulas. `table` is where the rows come from. `keys` is
    what other tables call each row, and is empty if the rows are the values in a column.
    `read` gives the cells of a column, with a link's cell holding the names of rows.
    """

    def __init__(
        self,
        name: str,
        word: str,
        rows: Sequence[str],
        columns: Iterable[Column],
        read: Callable[[str], Sequence[RecordCell]],
        *,
        table: str,
        keys: Sequence[str] = (),
        key_columns: Sequence[str] = (),
        is_calendar: bool = False,
    ) -> None:
        self.name, self.word, self.rows, self.table = name, word, tuple(rows), table
        self.columns = {each.name: each for each in columns}
        self.keys, self.key_columns, self.is_calendar = keys, key_columns, is_calendar
        self._read = read
        self._cells: dict[str, Sequence[RecordCell]] = {}
        self._groups: dict[str, dict[str, list[str]]] = {}

    @cached_property
    def places(self) -> dict[str, int]:
        return {row: at for at, row in enumerate(self.rows)}

    @cached_property
    def by_key(self) -> dict[str, list[str]]:
        """A row that is decided several times is several rows here, with one key."""
        found: dict[str, list[str]] = {}
        for key, row in zip(self.keys, self.rows, strict=False):
            found.setdefault(key, []).append(row)
        return found

    def cells(self, column: str) -> Sequence[RecordCell]:
        if column not in self._cells:
            self._cells[column] = self._read(column)
        return self._cells[column]

    def cell(self, row: str, column: str) -> RecordCell:
        return self.cells(column)[self.places[row]]

    def groups(self, column: str) -> dict[str, list[str]]:
        """The rows that hold each value. Texts that differ in case or accents are one value."""
        if column not in self._groups:
            found: dict[Entry, list[str]] = {}
            spellings: dict[str, str] = {}
            is_text = self.columns[column].kind == "text"
            for row, cell in zip(self.rows, self.cells(column), strict=True):
                for value in entries(cell):
                    if is_text and isinstance(value, str):
                        value = spellings.setdefault(loose(value), value)
                    members = found.setdefault(value, [])
                    if members[-1:] != [row]:
                        members.append(row)
            ordered = _in_natural_order(found, self.columns[column])
            self._groups[column] = {cell_text(value): found[value] for value in ordered}
        return self._groups[column]

    def of_kind(self, *kinds: str) -> list[str]:
        return [name for name, column in self.columns.items() if column.kind in kinds]

    def span_of(self, kind: str) -> list[str]:
        """Its columns of dates or times that mean from and to, or its only one."""
        return from_and_to(self.of_kind(kind))

    def picked(self, name: str, places: Sequence[int], rows: Sequence[str]) -> "Noun":
        """The rows at these places, perhaps repeated, under new names."""
        return Noun(
            name,
            self.word,
            rows,
            self.columns.values(),
            lambda column: list(map(self.cells(column).__getitem__, places)),
            table=self.table,
            keys=[self.keys[at] for at in places],
            key_columns=self.key_columns,
        )

    def values_in(self, column: str) -> "Noun":
        typed = {cell_text(each): each for cell in self.cells(column) for each in entries(cell)}
        rows, given = list(self.groups(column)), self.columns[column]
        single = Column(column, given.kind, table=given.table, column=given.column)
        return Noun(
            f"{self.table}.{column} values",
            column,
            rows,
            [single],
            lambda _: [typed[row] for row in rows],
            table=self.table,
            key_columns=[column],
        )


@dataclass(frozen=True, slots=True)
class Grouping:
    """The rows of `axis` in groups, which may overlap. Each row of `noun` is a group."""

    facet: Facet
    axis: Noun
    noun: Noun
    members: Mapping[str, Sequence[str]]

    @property
    def is_by_row(self) -> bool:
        return len(self.facet) == 1


def _in_natural_order(values: Iterable[Entry], column: Column) -> list[Entry]:
    if column.kind == "weekday":
        return sorted(values, key=WEEKDAYS.index)
    if column.kind in ("number", "date", "time"):
        return sorted(values, key=as_number)
    return list(values)


def as_number(value: Entry) -> Number:
    """A time of day counts in hours, a date in days, and yes as 1."""
    if isinstance(value, time):
        return tidy(round(Decimal(minutes_of(value)) / 60, 4))
    if isinstance(value, date):
        return value.toordinal()
    assert not isinstance(value, str)
    return tidy(value)


def minutes_of(moment: time) -> int:
    return 60 * moment.hour + moment.minute


def tidy(number: Number) -> Number:
    """A whole number is an `int`, so that it stays whole in formulas."""
    return int(number) if number == int(number) else Decimal(number).normalize()
