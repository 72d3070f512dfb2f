"""A sheet of cells that know where they stand. Rows and columns count from 1."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from holgura.base.errors import FileError
from holgura.base.limits import MAX_SHEET_CELLS
from holgura.base.messages import Message, joined
from holgura.model.dates import loose

_MOST_NAMED = 8
_INVISIBLE = re.compile("[\u200b\u200e\u200f\u2060\ufeff\xad\x1a]")


@dataclass(frozen=True, slots=True)
class SheetCell:
    """`number` is set where a workbook stores one. A cell with a `fault` cannot be imported."""

    row: int
    column: int
    text: str = ""
    number: Decimal | None = None
    fault: str = ""

    @property
    def address(self) -> str:
        return f"{column_letters(self.column)}{self.row}"


Row = Sequence[SheetCell]


class CellError(FileError):
    """A fault that a preview can point at. Row 0 stands for headings that the sheet lacks."""

    def __init__(self, sheet: "Sheet", cell: SheetCell, cause: str) -> None:
        where = (
            Message("cell {address}", address=cell.address)
            if cell.row
            else Message("column {column}", column=column_letters(cell.column))
        )
        super().__init__(sheet.source, cause, where)
        self.cell = cell


@dataclass(frozen=True)
class Sheet:
    """`rows` leaves out the empty rows, and each of the rest has `width` cells.

    `decimal_mark` is None where neither the user nor the file settles it.
    `sheet_names` lists the sheets
    of a workbook, this one among them.
    """

    path: str
    rows: Sequence[Row]
    decimal_mark: str | None = None
    name: str = ""
    sheet_names: tuple[str, ...] = ()
    is_mark_given: bool = False

    @property
    def width(self) -> int:
        return len(self.rows[0])

    @property
    def source(self) -> str:
        return (
            Message('{path}, sheet "{name}"', path=self.path, name=self.name)
            if self.name
            else self.path
        )

    @cached_property
    def _rows_by_number(self) -> dict[int, Row]:
        return {row[0].row: row for row in self.rows}

    def row(self, number: int) -> Row:
        found = self._rows_by_number.get(number)
        return found or [SheetCell(number, column) for column in range(1, self.width + 1)]

    def cell(self, row: int, column: int) -> SheetCell:
        return self.row(row)[column - 1]

    def rows_below(self, header_row: int) -> list[Row]:
        return [row for row in self.rows if row[0].row > header_row]

    def find_column(self, heading_or_letters: str, header_row: int) -> int:
        """A heading wins over a column's letters."""
        wanted = folded(heading_or_letters)
        headings = self.row(header_row)
        matches = [cell for cell in headings if wanted and folded(cell.text) == wanted]
        matches += [cell for cell in headings if column_letters(cell.column).lower() == wanted]
        if not matches:
            raise FileError(
                self.source,
                Message(
                    'there is no column "{heading_or_letters}"',
                    heading_or_letters=heading_or_letters,
                ),
            )
        return matches[0].column


def check_cell_count(source: str, cells: int, where: str = "") -> None:
    if cells > MAX_SHEET_CELLS:
        raise FileError(
            source,
            Message("it has more than the limit of {limit:,} cells", limit=MAX_SHEET_CELLS),
            where,
        )


def some_of(names: Sequence[str]) -> Message:
    shown = joined("; ", names[:_MOST_NAMED])
    more = len(names) - _MOST_NAMED
    return Message("{names} and {count:,} more", names=shown, count=more) if more > 0 else shown


def would_shrink(name: str, removed: Sequence[str]) -> Message:
    return Message(
        "this would take {names} out of {set}; say that it may shrink, if that is meant",
        names=some_of(removed),
        set=name,
    )


def column_letters(column: int) -> str:
    letters = ""
    while column:
        column, letter = divmod(column - 1, 26)
        letters = chr(ord("A") + letter) + letters
    return letters


def tidied(text: str) -> str:
    """What a person sees in the cell: no invisible marks, and single plain spaces."""
    if not text.isascii() or "\x1a" in text:
        text = unicodedata.normalize("NFC", _INVISIBLE.sub("", text))
    return " ".join(text.split())


def folded(text: str) -> str:
    """For comparing headings and keywords, whatever their case, accents and spacing."""
    return loose(tidied(text))
