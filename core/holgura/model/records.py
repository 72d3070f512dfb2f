"""Tables as people keep them, and calendars.

As everywhere in the model, nothing is checked for meaning: a cell may name a row that does not
exist, and a key may be blank. `holgura.language.sentences` finds such faults.
"""

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from datetime import date, time
from decimal import Decimal
from operator import itemgetter
from typing import Any, Literal

from holgura.model.dates import WEEKDAYS

ColumnKind = Literal["text", "number", "yes/no", "date", "time", "weekday", "row"]
Entry = str | int | Decimal | bool | date | time
# None is a blank cell, and a tuple is a list in a cell.
RecordCell = Entry | tuple[Entry, ...] | None
Position = tuple[float, float]


@dataclass(frozen=True, slots=True)
class Column:
    """With `many`, each cell is a list. A weekday is one of `WEEKDAYS`.

    A cell of the kind `row` is text: the key of a row of `table`, or, if `column` is given, a
    value that stands in that column of it.
    """

    name: str
    kind: ColumnKind = "text"
    _: KW_ONLY
    many: bool = False
    table: str = ""
    column: str = ""
    extra: Mapping[str, Any] = field(default_factory=dict, hash=False)


@dataclass(frozen=True, slots=True)
class Source:
    """Where records were read from. `answers` settles what the file itself leaves open.

    With `edited`, the records have been changed in the project since. `as_read` then has the texts
    of the headings and of each row as the file gave them, so that a refresh can keep the edits.
    """

    path: str
    sheet: str = ""
    _: KW_ONLY
    digest: str = ""
    edited: bool = False
    as_read: Sequence[tuple[str, ...]] = field(default=(), repr=False)
    answers: Mapping[str, str] = field(default_factory=dict, hash=False)
    extra: Mapping[str, Any] = field(default_factory=dict, hash=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "as_read", tuple(map(tuple, self.as_read)))


@dataclass(frozen=True, slots=True)
class Records:
    """The columns of `key` tell the rows apart; with none, the rows are numbered.

    `label` is a column that names the rows better than a key of codes does, and `noun` is what
    one row is called in a sentence.
    """

    name: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[RecordCell]] = ()
    _: KW_ONLY
    key: Sequence[str] = ()
    label: str = ""
    noun: str = ""
    source: Source | None = None
    position: Position | None = None
    extra: Mapping[str, Any] = field(default_factory=dict, hash=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "columns", tuple(self.columns))
        key = self.key
        object.__setattr__(self, "key", (key,) if isinstance(key, str) else tuple(key))
        if type(self.rows) is not tuple or not set(map(type, self.rows[:1])) <= {tuple}:
            object.__setattr__(self, "rows", tuple(tuple(map(_frozen, row)) for row in self.rows))

    def place(self, name: str) -> int | None:
        """Of the column with this name."""
        return next((at for at, each in enumerate(self.columns) if each.name == name), None)

    def cells(self, name: str) -> list[RecordCell]:
        """Down the column with this name, which must exist."""
        at = [each.name for each in self.columns].index(name)
        return list(map(itemgetter(at), self.rows))


@dataclass(frozen=True, slots=True)
class Calendar:
    """The dates from `first` to `last` that fall on `weekdays` and that the table `closed` does
    not list. Without `last`, it runs for as long as the tasks that start on it need.
    """

    name: str
    first: date
    last: date | None = None
    _: KW_ONLY
    weekdays: Sequence[str] = WEEKDAYS
    closed: str = ""
    noun: str = ""
    position: Position | None = None
    extra: Mapping[str, Any] = field(default_factory=dict, hash=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "weekdays", tuple(self.weekdays))


def _frozen(cell: Any) -> Any:
    if isinstance(cell, list | tuple):
        return tuple(map(_frozen, cell))
    return Decimal(repr(cell)) if isinstance(cell, float) else cell


def entries(cell: RecordCell) -> tuple[Entry, ...]:
    """Any cell as a list, which is empty if the cell is blank."""
    return cell if isinstance(cell, tuple) else () if cell is None else (cell,)


def cell_texts(cells: Sequence[RecordCell]) -> list[str]:
    """As `cell_text` of each, but quick on a column of names or whole numbers."""
    return list(map(str if set(map(type, cells)) <= {str, int} else cell_text, cells))


def cell_text(cell: RecordCell) -> str:
    """The one spelling that names a value in formulas and files: dates as in ISO 8601."""
    if isinstance(cell, str):
        return cell
    if cell is None:
        return ""
    if isinstance(cell, tuple):
        return ", ".join(map(cell_text, cell))
    if isinstance(cell, bool):
        return "yes" if cell else "no"
    if isinstance(cell, time):
        return cell.isoformat("seconds" if cell.second else "minutes")
    return format(cell, "f") if isinstance(cell, Decimal) else str(cell)
