"""Reads a table as facts about the nouns of a sentence.

"Ana, 8 to 12 February" is about one person and five days, and the cell under "Mon" in the row
"Early" is about one shift and every Monday. Which noun a column speaks of follows from its kind:
a link from the table that it names, a date or a weekday from the noun that has dates or weekdays.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from datetime import time
from itertools import product

from holgura.base.errors import FormulaError
from holgura.base.messages import Message, joined
from holgura.language.sentences.nouns import Noun, Number, as_number
from holgura.language.sentences.tables import Tables, column_of, date_spans
from holgura.model import Column, Lookup
from holgura.model.dates import loose, weekdays_named
from holgura.model.headings import from_and_to
from holgura.model.records import RecordCell, cell_text, entries

# The rows of one noun that a fact is about. None says nothing about that noun.
Rows = Sequence[str] | None


@dataclass(frozen=True, slots=True)
class Tie:
    """What some columns of a table say, row by row, about the noun at this place."""

    noun: int
    columns: tuple[str, ...]
    rows: Sequence[Rows]


@dataclass(frozen=True, slots=True)
class Fact:
    """`row` is its place in the table, and `ties` counts the cells that narrowed it."""

    row: int
    about: tuple[Rows, ...]
    ties: int
    value: RecordCell = None


class Reading:
    """`only` limits the columns that may speak of a noun, and `skipped` rules some out."""

    def __init__(
        self,
        tables: Tables,
        table: Noun,
        nouns: Sequence[Noun],
        only: Sequence[str] = (),
        skipped: Sequence[str] = (),
    ) -> None:
        self._tables, self.table, self.nouns = tables, table, nouns
        self.ties: list[Tie] = []
        self.is_own = self._tie_own_rows()
        names = [column_of(table, name).name for name in only] or list(table.columns)
        self._free = [name for name in names if name not in skipped]
        if self.is_own:
            self._free = [name for name in self._free if name not in table.key_columns]

    def _tie_own_rows(self) -> bool:
        table = self.table
        for at, noun in enumerate(self.nouns):
            if noun.table == table.table and noun.keys:
                self.ties.append(Tie(at, (), [noun.by_key.get(row, ()) for row in table.rows]))
                return True
        for at, noun in enumerate(self.nouns):
            for name, column in noun.columns.items():
                if column.table == table.table and self._tables.linked(column) is not None:
                    groups = noun.groups(name)
                    self.ties.append(Tie(at, (), [groups.get(row, ()) for row in table.rows]))
                    return True
        return False

    def tie_columns(self) -> "Reading":
        for attempt in (self._by_link, self._by_shared_link, self._by_time, self._by_heading):
            for name in list(self._free):
                # A second column that names one table is about the second noun of that table.
                for at in sorted(range(len(self.nouns)), key=self.speaks_of):
                    if name in self._free and (tie := attempt(self.table.columns[name], at)):
                        self.ties.append(tie)
                        self._free = [each for each in self._free if each not in tie.columns]
        return self

    def speaks_of(self, noun: int) -> bool:
        return any(tie.noun == noun for tie in self.ties)

    def _by_link(self, column: Column, at: int) -> Tie | None:
        noun = self.nouns[at]
        if column.kind != "row" or column.table != noun.table:
            return None
        if self._tables.linked(column) is not None and noun.keys:
            return None if self.speaks_of(at) else self._tie(at, column.name, noun.by_key.get)
        return self._by_value(column, at, column.column) if column.column in noun.columns else None

    def _by_shared_link(self, column: Column, at: int) -> Tie | None:
        if column.kind != "row" or column.table == self.nouns[at].table:
            return None
        for name, own in self.nouns[at].columns.items():
            if (own.kind, own.table) == ("row", column.table) and (
                own.column == column.column or self._tables.linked(own) is not None
            ):
                return self._by_value(column, at, name)
        return None

    def _by_time(self, column: Column, at: int) -> Tie | None:
        noun, kind = self.nouns[at], column.kind
        own = noun.span_of(kind) if kind in ("date", "weekday", "time") else []
        if not own or noun.table == self.table.table or self._has_tie_of(kind):
            return None
        if kind == "weekday":
            return self._by_value(column, at, own[0])
        pair = from_and_to([name for name in self._free if self.table.columns[name].kind == kind])
        if kind == "time":
            return self._by_hours(pair, at, own)
        groups = noun.groups(own[0])
        rows = [
            [row for day in span for row in groups.get(str(day), ())] if span else None
            for span in date_spans(self.table, pair)
        ]
        return Tie(at, tuple(pair), rows)

    def _has_tie_of(self, kind: str) -> bool:
        return any(self.table.columns[name].kind == kind for t in self.ties for name in t.columns)

    def _by_hours(self, pair: Sequence[str], at: int, own: Sequence[str]) -> Tie:
        """Two times are from and to, and speak of the rows that they overlap."""
        noun = self.nouns[at]
        if len(pair) == 1:
            return self._by_value(self.table.columns[pair[0]], at, own[0])
        spans = list(zip(noun.rows, noun.cells(own[0]), noun.cells(own[-1]), strict=True))
        rows: list[Rows] = [
            None
            if first is None and last is None
            else [row for row, start, end in spans if _overlap(first, last, start, end)]
            for first, last in zip(*map(self.table.cells, pair), strict=True)
        ]
        return Tie(at, tuple(pair), rows)

    def _by_heading(self, column: Column, at: int) -> Tie | None:
        noun = self.nouns[at]
        own = next((name for name in noun.columns if loose(name) == loose(column.name)), None)
        if own not in noun.key_columns or own is None or noun.table == self.table.table:
            return None
        known = set(map(loose, noun.groups(own)))
        shared = known.intersection(map(loose, self.table.groups(column.name)))
        return self._by_value(column, at, own) if shared else None

    def _by_value(self, column: Column, at: int, own: str) -> Tie:
        groups = self.nouns[at].groups(own)
        alike = {loose(value): rows for value, rows in groups.items()}
        return self._tie(at, column.name, lambda text: groups.get(text) or alike.get(loose(text)))

    def _tie(self, at: int, column: str, find: Callable[[str], Rows]) -> Tie:
        rows = [
            [row for each in entries(cell) for row in find(cell_text(each)) or ()]
            if entries(cell)
            else None
            for cell in self.table.cells(column)
        ]
        return Tie(at, (column,), rows)

    def across(self) -> tuple[int, dict[str, Sequence[str]]] | None:
        """If the table is a grid: the noun that its headings name, and the rows that each names."""
        found = [
            (at, self._headings_of(noun))
            for at, noun in enumerate(self.nouns)
            if not self.speaks_of(at) or noun.of_kind("weekday")
        ]
        best = max(found, key=lambda each: len(each[1]), default=(0, {}))
        return best if best[1] else None

    def _headings_of(self, noun: Noun) -> dict[str, Sequence[str]]:
        named: dict[str, Sequence[str]] = {}
        for column in (*noun.key_columns, *noun.of_kind("date")[:1]):
            if column in noun.columns:
                named |= {loose(value): rows for value, rows in noun.groups(column).items()}
        named |= {loose(key): rows for key, rows in noun.by_key.items()}
        found = {name: named[loose(name)] for name in self._free if loose(name) in named}
        for column in noun.of_kind("weekday")[:1]:
            groups = noun.groups(column)
            for name, days in zip(self._free, weekdays_named(self._free), strict=True):
                if days and name not in found:
                    found[name] = [row for day in days for row in groups.get(day, ())]
        return found

    def facts(self) -> Iterator[Fact]:
        for row in range(len(self.table.rows)):
            about: list[Rows] = [None] * len(self.nouns)
            said = [(tie.noun, rows) for tie in self.ties if (rows := tie.rows[row]) is not None]
            for at, rows in said:
                about[at] = _both(about[at], rows)
            yield Fact(row, tuple(about), len(said))

    def grid_facts(self, noun: int, headings: dict[str, Sequence[str]]) -> Iterator[Fact]:
        columns = [(self.table.cells(name), rows) for name, rows in headings.items()]
        for fact in self.facts():
            for cells, rows in columns:
                about = list(fact.about)
                about[noun] = _both(about[noun], rows)
                yield Fact(fact.row, tuple(about), fact.ties + 1, cells[fact.row])


def _both(known: Rows, more: Sequence[str]) -> Sequence[str]:
    return more if known is None else [row for row in known if row in more]


def _overlap(first: RecordCell, last: RecordCell, start: RecordCell, end: RecordCell) -> bool:
    if not isinstance(start, time):
        return False
    before = isinstance(last, time) and last != time.min and start >= last
    lasts = isinstance(end, time) and end > start
    over = isinstance(first, time) and (end <= first if lasts else start < first)  # type: ignore[operator]
    return not (before or over)


@dataclass(frozen=True, slots=True)
class Numbers:
    """A look-up's numbers, by the rows of the nouns at the places `used`. Some may be missing."""

    used: tuple[int, ...]
    values: dict[tuple[str, ...], Number]
    is_own: bool


def look_up(tables: Tables, lookup: Lookup, nouns: Sequence[Noun]) -> Numbers:
    """Of two rows that apply, the narrower wins: a date over a weekday, a name over a blank."""
    table = tables[lookup.table]
    reading = Reading(tables, table, nouns, skipped=[lookup.column])
    if not (reading.is_own and lookup.column):
        reading.tie_columns()
    used = {tie.noun for tie in reading.ties}
    if lookup.column:
        cells = table.cells(column_of(table, lookup.column).name)
        facts = [Fact(f.row, f.about, f.ties, cells[f.row]) for f in reading.facts()]
    elif across := reading.across():
        facts = list(reading.grid_facts(*across))
        used.add(across[0])
    else:
        raise FormulaError(Message("no heading of {table} fits this rule", table=table.name))
    places = tuple(sorted(used))
    found: dict[tuple[str, ...], tuple[tuple[int, int], Fact]] = {}
    for fact in facts:
        if fact.value is None or (places and not fact.ties):
            continue
        _check_number(fact, table)
        rows = [nouns[at].rows if (own := fact.about[at]) is None else own for at in places]
        rank = (fact.ties, -sum(map(len, rows)))
        for case in product(*rows):
            known, other = found.setdefault(case, (rank, fact))
            if rank > known:
                found[case] = (rank, fact)
            elif rank == known and other.value != fact.value:
                raise _two_numbers(table, other, fact, case)
    values = {case: as_number(entries(fact.value)[0]) for case, (_, fact) in found.items()}
    return Numbers(places, values, reading.is_own and bool(lookup.column))


def _check_number(fact: Fact, table: Noun) -> None:
    if isinstance(fact.value, str | tuple):
        text, row = cell_text(fact.value), fact.row + 1
        cause = Message(
            'row {row} of {table} has "{text}" where a number is needed',
            row=row,
            table=table.name,
            text=text,
        )
        raise FormulaError(cause)


def _two_numbers(table: Noun, first: Fact, second: Fact, case: Sequence[str]) -> FormulaError:
    cause = Message(
        "rows {first} and {second} of {table} give different numbers for the same case ({case})",
        first=first.row + 1,
        second=second.row + 1,
        table=table.name,
        case=joined(", ", case),
    )
    return FormulaError(cause)


def pairs_in(tables: Tables, source: Sequence[str], noun: Noun) -> list[tuple[str, str, int]]:
    """The pairs of the noun's rows that a table lists, each with the place of its row there.

    `source` is the table and two of its columns, or one column that is paired with the row itself.
    """
    table = tables[source[0]]
    sides: list[Sequence[RecordCell]] = [table.rows] if table.table == noun.table else []
    for name in source[1:]:
        if tables.linked(column_of(table, name)) is not tables[noun.table]:
            cause = Message("{column} does not name rows of {table}", column=name, table=noun.table)
            raise FormulaError(cause)
        sides.append(table.cells(name))
    if len(sides) < 2:
        raise FormulaError(Message("choose the two columns that make a pair"))
    return [
        (one, other, row)
        for row, cells in enumerate(zip(*sides[-2:], strict=True))
        for first, second in product(*map(entries, cells))
        for one in noun.by_key.get(cell_text(first), ())
        for other in noun.by_key.get(cell_text(second), ())
    ]
