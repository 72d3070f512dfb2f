"""Turns a table whose headings run down its first column, so that each of its things is a row."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import time

from holgura.importing.blocks import SAMPLE, Block, filled, shape_of
from holgura.importing.grids import Raw, raw_text
from holgura.model.dates import loose, weekdays_named
from holgura.model.headings import says

_QUANTITIES = ("most", "least", "seats", "size", "cost", "demand", "length", "hours", "score")
_MOST_ROWS_COMPARED = 200


def is_sideways(block: Block) -> bool:
    """Each row holds one kind of value while no column does, or each row is headed as a quantity.

    Days across the top make a grid, which is read as it stands.
    """
    if not 0 < len(block.rows) <= SAMPLE or len(block.columns) < 3 or _has_days(block.headings):
        return False
    labels, body = [raw_text(row[0]) for row in block.rows], [row[1:] for row in block.rows]
    if any(shape_of(label) != "text" for label in labels) or len(set(labels)) < len(labels):
        return False
    in_rows, in_columns = _strays(body), _strays(zip(*body, strict=True))
    if in_columns >= len(body[0]) > 2 and in_columns > 3 * in_rows:
        return not _has_days(labels)
    tops = map(raw_text, block.headings[1:])
    return (
        not in_rows
        and 3 * sum(says(label, *_QUANTITIES) for label in labels) >= 2 * len(labels)
        and all(top and not says(top, *_QUANTITIES, "value", "count", "note") for top in tops)
    )


def is_named_elsewhere(block: Block, others: Iterable[Block]) -> bool:
    """Whether it is one row of numbers, under names that another table uses too."""
    if len(block.rows) != 1 or len(block.columns) < 3 or _has_days(block.headings):
        return False
    names = [raw_text(cell) for cell in block.headings]
    if set(map(shape_of, block.rows[0])) != {"number"} or set(map(shape_of, names)) != {"text"}:
        return False
    lines = (
        line
        for other in others
        if other is not block
        for line in (other.headings, *other.rows[:_MOST_ROWS_COMPARED])
    )
    known = {loose(raw_text(cell)) for line in lines for cell in line}
    return known.issuperset(map(loose, names)) and sum(says(n, *_QUANTITIES) for n in names) < 2


def turned(block: Block, headings: Sequence[Raw] = ()) -> Block:
    """Its first column gives the headings, unless they are supplied."""
    has_top = bool(filled(block.headings))
    down = list(zip(*[block.headings] * has_top, *block.rows, strict=True))
    first = 0 if headings else 1
    return replace(
        block,
        columns=[block.heading_line] * has_top + block.lines,
        headings=list(headings or down[0]),
        lines=block.columns[first:],
        rows=list(map(list, down[first:])),
        is_turned=True,
    )


def _has_days(cells: Sequence[Raw]) -> bool:
    weekdays = weekdays_named([raw_text(cell) for cell in cells])
    days = sum(bool(own) or shape_of(c) == "date" for c, own in zip(cells, weekdays, strict=True))
    return days > 1 and 3 * days > len(cells)


def _strays(lines: Iterable[Sequence[Raw]]) -> int:
    """How many cells are not of the usual kind in their line."""
    tallies = (
        Counter("time" if isinstance(cell, time) else shape_of(cell) for cell in filled(line))
        for line in lines
    )
    return sum(tally.total() - max(tally.values(), default=0) for tally in tallies)
