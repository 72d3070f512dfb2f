"""A table as it stands on a sheet, and the rows in it that are not its own."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import lru_cache

from holgura.base.messages import Message
from holgura.formats.files import Warn
from holgura.importing.grids import Grid, Raw, Unreadable, raw_text
from holgura.importing.moments import DateStyle, read_dates, read_time
from holgura.importing.numbers import text_readings
from holgura.importing.sheets import column_letters
from holgura.importing.values import split_unit
from holgura.model.headings import says, says_only

SAMPLE = 30

# How the label of a total in the middle of a table begins.
_TOTALS = ("tot", "sub", "sum", "")


@dataclass(slots=True)
class Block:
    """`columns` and `lines` are where its columns and rows stand on the sheet, from 0.

    If it `is_turned`, its columns are the sheet's rows, and its rows the sheet's columns.
    """

    grid: Grid
    columns: list[int]
    headings: list[Raw]
    title: str = ""
    lines: list[int] = field(default_factory=list)
    rows: list[Sequence[Raw]] = field(default_factory=list)
    heading_line: int = 0
    is_turned: bool = False

    def address(self, row: int, column: int) -> Message:
        across, down = self.columns[column], self.lines[row]
        across, down = (down, across) if self.is_turned else (across, down)
        return Message("cell {address}", address=f"{column_letters(across + 1)}{down + 1}")


def filled(row: Sequence[Raw]) -> list[Raw]:
    return [cell for cell in row if raw_text(cell)]


@lru_cache(maxsize=2**12, typed=True)
def shape_of(cell: Raw) -> str:
    """Roughly what a cell holds, which is enough to tell a heading from what it heads."""
    text = raw_text(cell)
    if not text:
        return ""
    if isinstance(cell, date) or read_dates(text, DateStyle()) or read_dates(text, DateStyle("")):
        return "date"
    is_number = isinstance(cell, Unreadable) or text_readings(split_unit(text)[0])
    return "number" if is_number or read_time(text) else "text"


def usual_shapes(rows: Sequence[Sequence[Raw]], width: int) -> list[str]:
    counts = (
        Counter(filter(None, (shape_of(row[c]) for row in rows[:SAMPLE]))) for c in range(width)
    )
    return [count.most_common(1)[0][0] if count else "" for count in counts]


def drop_stray_rows(block: Block, warn: Warn) -> bool:
    """Drops repeated headings, totals, the titles of sections and unused columns."""
    headings, width = list(block.headings), len(block.columns)
    is_numbered = width > 2 and not block.is_turned and usual_shapes(block.rows, 1) == ["number"]
    dropped, near_end = set(), len(block.rows) - 3
    for at, row in enumerate(block.rows):
        first = row[0]
        if type(first) is float and first != headings[0]:
            continue
        is_sparse = row.count("") >= width - 1
        is_plain = type(first) is str and first[:3].lower() not in _TOTALS
        if is_plain and at < near_end and not is_sparse and first != headings[0]:
            continue
        dropped.add(at)
        if block.is_turned and (row == headings or _is_total(block, at)):
            warn(
                Message("column {column} was left out", column=column_letters(block.lines[at] + 1))
            )
        elif row == headings:
            warn(
                Message("row {row} repeats the headings and was left out", row=block.lines[at] + 1)
            )
        elif is_sparse and is_numbered and shape_of(row[0]) != "number":
            warn(Message("row {row} was taken for a title and left out", row=block.lines[at] + 1))
        elif _is_total(block, at):
            warn(Message("row {row} was taken for a total and left out", row=block.lines[at] + 1))
        else:
            dropped.remove(at)
    if dropped:
        kept = [at for at in range(len(block.rows)) if at not in dropped]
        block.lines, block.rows = [block.lines[a] for a in kept], [block.rows[a] for a in kept]
    used = [c for c in range(width) if raw_text(headings[c]) or any(r[c] != "" for r in block.rows)]
    if len(used) < width:
        block.columns, block.headings = (
            [block.columns[c] for c in used],
            [headings[c] for c in used],
        )
        block.rows = [[row[c] for c in used] for row in block.rows]
    return bool(used)


def _is_total(block: Block, at: int) -> bool:
    row = block.rows[at]
    label = next((cell for cell in row if cell != ""), "")
    is_near_end = at >= len(block.rows) - 3
    if isinstance(label, str) and (is_near_end or label[:3].lower() in _TOTALS):
        words = raw_text(label).split()
        others = [cell for cell in row if cell is not label and shape_of(cell) == "text"]
        has_numbers = any(shape_of(cell) == "number" for cell in row)
        if words and not others and has_numbers and says(words[0], "total"):
            return is_near_end or says_only(label, "total")
        if words and len(words) == 2 and not others and has_numbers and says(words[1], "total"):
            return is_near_end
    if at < max(2, len(block.rows) - 1) or raw_text(row[0]):
        return False
    return all(
        isinstance(cell, Unreadable)
        or (type(cell) is float and abs(cell - _sum_above(block, at, c)) < 1e-6)
        for c, cell in enumerate(row)
        if cell != ""
    )


def _sum_above(block: Block, at: int, column: int) -> float:
    return sum(cell for row in block.rows[:at] if type(cell := row[column]) is float)
