"""Finds the tables on a sheet: under a title, side by side or one above another, with their
headings, and without their rows of units and totals.
"""

from collections.abc import Iterator, Sequence
from itertools import compress, groupby, pairwise
from operator import itemgetter

from holgura.base.messages import Message
from holgura.formats.files import Warn
from holgura.importing.blocks import SAMPLE, Block, drop_stray_rows, filled, shape_of, usual_shapes
from holgura.importing.grids import Grid, Raw, raw_text
from holgura.importing.sheets import check_cell_count
from holgura.importing.sideways import is_sideways, turned
from holgura.importing.values import split_unit
from holgura.model.dates import loose, weekdays_named

_UNIT_WORDS = frozenset(("%", "€", "$", "£", "y/n", "yes/no", "s/n", "hh:mm", "#"))


_Line = tuple[int, list[Raw]]


def find_blocks(grid: Grid, warn: Warn) -> list[Block]:
    lines = list(compress(enumerate(grid.rows), map(_has_any, grid.rows)))
    widths = set(map(len, map(itemgetter(1), lines)))
    width = max(widths, default=0)
    check_cell_count(grid.source, width * len(lines))
    if len(widths) > 1:
        lines = [(at, row + [""] * (width - len(row))) for at, row in lines]
    blocks: list[Block] = []
    for columns in _bands(lines, width):
        cut = lines
        if len(columns) < width:
            cut = [(at, part) for at, row in lines if _has_any(part := [row[c] for c in columns])]
        blocks += _stacked(grid, columns, cut, warn)
    for at, block in enumerate(blocks):
        if is_sideways(block):
            blocks[at] = turned(block)
            warn(Message("the headings were found down the first column"))
    return [block for block in blocks if drop_stray_rows(block, warn)]


def _has_any(row: Sequence[Raw]) -> bool:
    if row and (type(row[0]) is not str or row[0].strip()):
        return True
    return any(cell != "" and (type(cell) is not str or not cell.isspace()) for cell in row)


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
                        if len(filled([row[c] for c in columns])) >= min(2, len(columns))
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
                title = " ".join(map(raw_text, filled(row))) or title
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
    own, next_width = (max(len(filled(row)) for _, row in each[:SAMPLE]) for each in (run, after))
    is_labelled = all(
        len(cells := filled(row)) < 2 or raw_text(cells[0]).endswith(":") for _, row in run[:6]
    )
    return len(run) <= 6 and is_labelled and own < next_width


def _heads(row: Sequence[Raw], below: Sequence[Sequence[Raw]]) -> bool:
    width = max(len(filled(each)) for each in below[:SAMPLE])
    is_data = any(shape_of(cell) in ("number", "date") for cell in below[0])
    return is_data and len(filled(row)) >= max(2, width)


def _starts_table(block: Block, run: Sequence[_Line]) -> bool:
    """After an empty row, text where the table has numbers or dates is a new table's heading."""
    if not block.rows:
        return False
    first, usual = run[0][1], usual_shapes(block.rows, len(block.columns))
    width = len(filled(block.headings))
    if len(filled(first)) == 1 < width:
        if len(run) == 1:
            return len(raw_text(filled(first)[0])) > 30 or raw_text(filled(first)[0])[0] in "*("
        first = run[1][1]
    if list(map(raw_text, first)) == list(map(raw_text, block.headings)) or len(run) == 1:
        return False
    shapes = list(map(shape_of, first))
    if "number" in shapes or len(filled(first)) < 2:
        return False
    if any(
        new == "text" and old in ("number", "date") for new, old in zip(shapes, usual, strict=True)
    ):
        return True
    below = usual_shapes([row for _, row in run if row is not first], len(shapes))
    turns = any(a == "text" and b in ("number", "date") for a, b in zip(shapes, below, strict=True))
    return turns or (first is not run[0][1] and run[0][0] - block.lines[-1] > 2)


def _heading_line(run: Sequence[_Line], width: int, is_last: bool) -> int | None:
    """The first that is nearly as wide as the table. None if the run is only titles or notes."""
    counts = [len(set(map(raw_text, filled(row)))) for _, row in run[:SAMPLE]]
    widest = max(len(filled(row)) for _, row in run[:SAMPLE])
    if widest == 1:
        is_list = len(run) > 1 and (width == 1 or len(run) > 3)
        return 0 if is_list and (is_last or len(run) > 2) else None
    if len(run) == 1:
        return (
            0
            if is_last and counts[0] > 1 and set(map(shape_of, run[0][1])) <= {"", "text"}
            else None
        )
    for at, (_, row) in enumerate(run[:SAMPLE]):
        is_label = any(raw_text(cell).endswith(":") for cell in filled(row)[:1])
        if counts[at] > 1 and len(filled(row)) >= (1 if is_label else 0.6) * widest:
            return at
    return 0


def _headed(
    grid: Grid, columns: list[int], run: Sequence[_Line], title: str
) -> tuple[Block, list[_Line]]:
    headings, rest = run[0][1], list(run[1:])
    below = usual_shapes([row for _, row in rest[1:] or rest], len(columns))
    if _is_data(headings, below):
        return Block(grid, columns, [""] * len(columns), title), list(run)
    is_unlike = len(rest) > 1 and not any(
        cell == row[at] != "" for at, cell in enumerate(rest[0][1]) for _, row in rest[1:SAMPLE]
    )
    if is_unlike and (joined := _with_second_line(headings, rest[0][1], below)):
        headings, rest = joined, rest[1:]
    return Block(grid, columns, headings, title, heading_line=run[0][0]), rest


def _is_data(row: Sequence[Raw], below: Sequence[str]) -> bool:
    """Numbers that count upward, or stand beside an empty corner, are headings."""
    shapes = list(map(shape_of, row))
    numbers = [raw_text(cell) for cell, shape in zip(row, shapes, strict=True) if shape == "number"]
    counts = len(numbers) > 2 and all(
        a.isdecimal() and b.isdecimal() and int(a) + 1 == int(b) for a, b in pairwise(numbers)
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
    shapes = list(map(shape_of, second))
    if all(_is_unit(text) for text in texts if text):
        return list(first)
    tops_dated = [shape_of(cell) == "date" for cell in first]
    if sum(tops_dated) > 2 and sum(map(bool, weekdays_named(texts))) >= sum(tops_dated):
        return [a if top else b for a, b, top in zip(first, second, tops, strict=True)]
    if shapes.count("date") > 2 and "date" not in below:
        return [b if text else a for a, b, text in zip(first, second, texts, strict=True)]
    is_merged = any(a and a == b for a, b in pairwise(tops)) or any(
        a and a == b for a, b in zip(tops, texts, strict=True)
    )
    if is_merged and set(shapes) <= {"", "text"} and tops != texts:
        is_clear = len(set(filter(None, texts))) == len(filled(second))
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
