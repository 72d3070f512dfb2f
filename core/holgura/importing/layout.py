"""Finds the tables on a sheet: under a title, side by side or one above another, with their
headings, and without their rows of units and totals.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import lru_cache
from itertools import groupby, pairwise

from holgura.base.messages import Message
from holgura.formats.files import Warn
from holgura.importing.grids import Grid, Raw, Unreadable, raw_text
from holgura.importing.moments import DateStyle, read_dates, read_time
from holgura.importing.numbers import text_readings
from holgura.importing.sheets import check_cell_count, column_letters
from holgura.importing.values import split_unit
from holgura.model.dates import loose, weekdays_named
from holgura.model.headings import says, says_only

_SAMPLE = 30
# How the label of a total in the middle of a table begins.
_TOTALS = ("tot", "sub", "sum", "")
_UNIT_WORDS = frozenset(("%", "€", "$", "£", "y/n", "yes/no", "s/n", "hh:mm", "#"))


@dataclass(slots=True)
class Block:
    """`columns` and `lines` are where its columns and rows stand on the sheet, from 0."""

    grid: Grid
    columns: list[int]
    headings: list[Raw]
    title: str = ""
    lines: list[int] = field(default_factory=list)
    rows: list[Sequence[Raw]] = field(default_factory=list)

    def address(self, row: int, column: int) -> Message:
        cell = f"{column_letters(self.columns[column] + 1)}{self.lines[row] + 1}"
        return Message("cell {address}", address=cell)


_Line = tuple[int, list[Raw]]


def find_blocks(grid: Grid, warn: Warn) -> list[Block]:
    lines = [(at, row) for at, row in enumerate(grid.rows) if _has_any(row)]
    width = max((len(row) for _, row in lines), default=0)
    check_cell_count(grid.source, width * len(lines))
    lines = [
        (at, row if len(row) == width else row + [""] * (width - len(row))) for at, row in lines
    ]
    blocks: list[Block] = []
    for columns in _bands(lines, width):
        cut = lines
        if len(columns) < width:
            cut = [(at, part) for at, row in lines if _has_any(part := [row[c] for c in columns])]
        blocks += _stacked(grid, columns, cut, warn)
    return [block for block in blocks if _tidy(block, warn)]


def _has_any(row: Sequence[Raw]) -> bool:
    if row and (type(row[0]) is not str or row[0].strip()):
        return True
    return any(cell != "" and (type(cell) is not str or not cell.isspace()) for cell in row)


def _filled(row: Sequence[Raw]) -> list[Raw]:
    return [cell for cell in row if raw_text(cell)]


def _bands(lines: Sequence[_Line], width: int) -> list[list[int]]:
    """Runs of used columns. Two that begin and end on the same rows are one table with a gap."""
    used = [any(row[column] != "" for _, row in lines) for column in range(width)]
    bands: list[list[int]] = []
    extent = None
    for is_used, run in groupby(range(width), used.__getitem__):
        if is_used:
            columns = list(run)
            ends = [
                next(
                    (
                        at
                        for at, row in order
                        if len(_filled([row[c] for c in columns])) >= min(2, len(columns))
                    ),
                    -1,
                )
                for order in (lines, reversed(lines))
            ]
            if bands and ends == extent:
                bands[-1] += columns
            else:
                bands.append(columns)
            extent = ends
    return bands


@lru_cache(maxsize=2**12, typed=True)
def _shape(cell: Raw) -> str:
    """Roughly what a cell holds, which is enough to tell a heading from what it heads."""
    text = raw_text(cell)
    if not text:
        return ""
    if isinstance(cell, date) or read_dates(text, DateStyle()) or read_dates(text, DateStyle("")):
        return "date"
    is_number = isinstance(cell, Unreadable) or text_readings(split_unit(text)[0])
    return "number" if is_number or read_time(text) else "text"


def _usual_shapes(rows: Sequence[Sequence[Raw]], width: int) -> list[str]:
    counts = (
        Counter(filter(None, (_shape(row[c]) for row in rows[:_SAMPLE]))) for c in range(width)
    )
    return [count.most_common(1)[0][0] if count else "" for count in counts]


def _stacked(grid: Grid, columns: list[int], lines: Sequence[_Line], warn: Warn) -> Iterator[Block]:
    cuts = [0, *(at for at in range(1, len(lines)) if lines[at][0] > lines[at - 1][0] + 1)]
    runs = [list(lines[start:end]) for start, end in pairwise([*cuts, len(lines)]) if end > start]
    block: Block | None = None
    title = ""
    for number, run in enumerate(runs):
        is_last = number == len(runs) - 1
        if block is None or _starts_table(block, run):
            start = _heading_line(run, len(columns), is_last)
            if block is None and not is_last and _is_preamble(run, runs[number + 1]):
                start = None
            if start is None and number + 1 < len(runs) and len(run) == 1:
                # Headings may be set off from their rows by an empty one.
                start = 0 if _heads(run[0][1], [row for _, row in runs[number + 1]]) else None
            for at, row in run[:start]:
                title = " ".join(map(raw_text, _filled(row))) or title
                if block is not None and (start is None or start > 1):
                    warn(Message("row {row} was taken for a note and left out", row=at + 1))
            if start is None:
                continue
            if block is not None:
                yield block
            block, run = _headed(grid, columns, run[start:], title)
            title = ""
        block.lines += [at for at, _ in run]
        block.rows += [row for _, row in run]
    if block is not None:
        yield block


def _is_preamble(run: Sequence[_Line], after: Sequence[_Line]) -> bool:
    """A few short lines, such as "Period: March", above a wider table."""
    own, next_width = (max(len(_filled(row)) for _, row in each[:_SAMPLE]) for each in (run, after))
    is_labelled = all(
        len(cells := _filled(row)) < 2 or raw_text(cells[0]).endswith(":") for _, row in run[:6]
    )
    return len(run) <= 6 and is_labelled and own < next_width


def _heads(row: Sequence[Raw], below: Sequence[Sequence[Raw]]) -> bool:
    width = max(len(_filled(each)) for each in below[:_SAMPLE])
    is_data = any(_shape(cell) in ("number", "date") for cell in below[0])
    return is_data and len(_filled(row)) >= max(2, width)


def _starts_table(block: Block, run: Sequence[_Line]) -> bool:
    """After an empty row, text where the table has numbers or dates is a new table's heading."""
    if not block.rows:
        return False
    first, usual = run[0][1], _usual_shapes(block.rows, len(block.columns))
    width = len(_filled(block.headings))
    if len(_filled(first)) == 1 < width:
        if len(run) == 1:
            return len(raw_text(_filled(first)[0])) > 30 or raw_text(_filled(first)[0])[0] in "*("
        first = run[1][1]
    if list(map(raw_text, first)) == list(map(raw_text, block.headings)) or len(run) == 1:
        return False
    shapes = list(map(_shape, first))
    if "number" in shapes or len(_filled(first)) < 2:
        return False
    if any(
        new == "text" and old in ("number", "date") for new, old in zip(shapes, usual, strict=True)
    ):
        return True
    below = _usual_shapes([row for _, row in run if row is not first], len(shapes))
    turns = any(a == "text" and b in ("number", "date") for a, b in zip(shapes, below, strict=True))
    return turns or (first is not run[0][1] and run[0][0] - block.lines[-1] > 2)


def _heading_line(run: Sequence[_Line], width: int, is_last: bool) -> int | None:
    """The first that is nearly as wide as the table. None if the run is only titles or notes."""
    counts = [len(set(map(raw_text, _filled(row)))) for _, row in run[:_SAMPLE]]
    widest = max(len(_filled(row)) for _, row in run[:_SAMPLE])
    if widest == 1:
        is_list = len(run) > 1 and (width == 1 or len(run) > 3)
        return 0 if is_list and (is_last or len(run) > 2) else None
    if len(run) == 1:
        return (
            0 if is_last and counts[0] > 1 and set(map(_shape, run[0][1])) <= {"", "text"} else None
        )
    for at, (_, row) in enumerate(run[:_SAMPLE]):
        is_label = any(raw_text(cell).endswith(":") for cell in _filled(row)[:1])
        if counts[at] > 1 and len(_filled(row)) >= (1 if is_label else 0.6) * widest:
            return at
    return 0


def _headed(
    grid: Grid, columns: list[int], run: Sequence[_Line], title: str
) -> tuple[Block, list[_Line]]:
    headings, rest = run[0][1], list(run[1:])
    below = _usual_shapes([row for _, row in rest[1:] or rest], len(columns))
    if _is_data(headings, below):
        return Block(grid, columns, [""] * len(columns), title), list(run)
    is_unlike = len(rest) > 1 and not any(
        cell == row[at] != "" for at, cell in enumerate(rest[0][1]) for _, row in rest[1:_SAMPLE]
    )
    if is_unlike and (joined := _with_second_line(headings, rest[0][1], below)):
        headings, rest = joined, rest[1:]
    return Block(grid, columns, headings, title), rest


def _is_data(row: Sequence[Raw], below: Sequence[str]) -> bool:
    """Numbers that count upward, or stand beside an empty corner, are headings."""
    shapes = list(map(_shape, row))
    numbers = [raw_text(cell) for cell, shape in zip(row, shapes, strict=True) if shape == "number"]
    counts = len(numbers) > 2 and all(
        a.isdigit() and b.isdigit() and int(a) + 1 == int(b) for a, b in pairwise(numbers)
    )
    is_alike = all(new == old or not old or not new for new, old in zip(shapes, below, strict=True))
    is_typed = any(new == old != "text" for new, old in zip(shapes, below, strict=True) if new)
    return is_alike and is_typed and not counts and bool(shapes[0])


def _with_second_line(
    first: Sequence[Raw], second: Sequence[Raw], below: Sequence[str]
) -> list[Raw] | None:
    """The headings, if the second line is part of them: units, dates under weekdays, or the
    parts of a merged heading.
    """
    tops, texts = list(map(raw_text, first)), list(map(raw_text, second))
    shapes = list(map(_shape, second))
    if all(_is_unit(text) for text in texts if text):
        return list(first)
    tops_dated = [_shape(cell) == "date" for cell in first]
    if sum(tops_dated) > 2 and sum(map(bool, weekdays_named(texts))) >= sum(tops_dated):
        return [a if top else b for a, b, top in zip(first, second, tops, strict=True)]
    if shapes.count("date") > 2 and "date" not in below:
        return [b if text else a for a, b, text in zip(first, second, texts, strict=True)]
    is_merged = any(a and a == b for a, b in pairwise(tops)) or any(
        a and a == b for a, b in zip(tops, texts, strict=True)
    )
    if is_merged and set(shapes) <= {"", "text"} and tops != texts:
        is_clear = len(set(filter(None, texts))) == len(_filled(second))
        return [
            (text or top) if is_clear or top == text else f"{top} {text}".strip()
            for top, text in zip(tops, texts, strict=True)
        ]
    return None


def _is_unit(text: str) -> bool:
    word = loose(text)
    is_format = len(word) > 5 and set(word) <= set("dmyajt/-.")
    is_rate = "/" in word and all(split_unit(f"1 {part}")[1] for part in word.split("/"))
    is_bracketed = word[0] + word[-1] in ("()", "[]") if word else False
    is_named = len(word) > 0 and bool(split_unit(f"1 {word}")[1])
    return is_bracketed or is_format or is_rate or is_named or word in _UNIT_WORDS


def _tidy(block: Block, warn: Warn) -> bool:
    """Drops repeated headings, totals, the titles of sections and unused columns."""
    headings, width = list(block.headings), len(block.columns)
    is_numbered = width > 2 and _usual_shapes(block.rows, 1) == ["number"]
    kept, near_end = [], len(block.rows) - 3
    for at, row in enumerate(block.rows):
        is_sparse, first = row.count("") >= width - 1, row[0]
        is_plain = type(first) is float or (type(first) is str and first[:3].lower() not in _TOTALS)
        if is_plain and at < near_end and not is_sparse and first != headings[0]:
            kept.append(at)
        elif row == headings:
            warn(
                Message("row {row} repeats the headings and was left out", row=block.lines[at] + 1)
            )
        elif is_sparse and is_numbered and _shape(row[0]) != "number":
            warn(Message("row {row} was taken for a title and left out", row=block.lines[at] + 1))
        elif _is_total(block, at):
            warn(Message("row {row} was taken for a total and left out", row=block.lines[at] + 1))
        else:
            kept.append(at)
    if len(kept) < len(block.rows):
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
        others = [cell for cell in row if cell is not label and _shape(cell) == "text"]
        has_numbers = any(_shape(cell) == "number" for cell in row)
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
