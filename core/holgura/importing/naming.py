"""Names the tables and columns that are read, or finds what they were called when last read."""

import os
import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from holgura.importing.blocks import Block
from holgura.importing.columns import DraftColumn, infer_kind
from holgura.importing.grids import raw_text
from holgura.importing.keys import Draft
from holgura.importing.moments import DateStyle, read_date
from holgura.importing.sheets import column_letters
from holgura.importing.values import Style
from holgura.model import Records
from holgura.model.dates import loose, weekdays_named
from holgura.model.headings import says_only

_PLAIN_SHEET = re.compile(r"(sheet|hoja|feuil|tabelle|foglio|blad|planilha|folha|arkusz) ?\d*")


def name_of(block: Block, columns: Sequence[DraftColumn], blocks: int) -> str:
    """Where the sheet's name says nothing, a title or the heading of its names stands in."""
    sheet = raw_text(block.grid.name)
    if blocks == 1 and not _PLAIN_SHEET.fullmatch(loose(sheet)):
        return sheet or Path(block.grid.path).stem or "Table"
    named = [c.name for c in columns if c.is_distinct and not any(map(str.isdecimal, c.texts))]
    title = block.title.rstrip(":") if blocks > 1 and len(block.title) <= 30 else ""
    telling = (name for name in named if blocks > 1 or not says_only(name, "id", "name"))
    return title or next(telling, "") or sheet or "Table"


def unused(name: str, taken: set[str]) -> str:
    found = next(
        each
        for n in range(1, len(taken) + 2)
        if loose(each := f"{name} {n}" if n > 1 else name) not in taken
    )
    taken.add(loose(found))
    return found


def name_columns(draft: Draft, style: Style) -> None:
    """A heading that is a date is spelled as in ISO 8601, and the initials of a week in full."""
    names = [column.name for column in draft.columns]
    is_dated = (
        sum(bool(read_date(name, DateStyle()) or read_date(name, DateStyle(""))) for name in names)
        > 1
    )
    taken: set[str] = set()
    for column, days in zip(draft.columns, weekdays_named(names), strict=True):
        dates = style.dates(column.name) if is_dated else None
        name = str(dates[0]) if dates and len(dates) == 1 else column.name
        name = days[0] if days and len(name) == 1 else name
        column.name = unused(name or column_letters(draft.block.columns[column.place] + 1), taken)
        column.column = replace(column.column, name=column.name)


def likeness(draft: Draft, table: Records) -> float:
    names, known = (
        {loose(each.name) for each in columns} for columns in (draft.columns, table.columns)
    )
    shared = len(names & known) / max(len(names | known), 1)
    grid, source = draft.block.grid, table.source
    same_file = source is not None and source.path == os.path.abspath(grid.path)
    same_sheet = same_file and source is not None and source.sheet == grid.name
    if same_sheet or loose(table.name) == loose(draft.name):
        return 1 + shared + same_sheet if shared else 0
    return shared if same_file and shared == 1 else 0


def give_kinds(draft: Draft) -> None:
    like = draft.like
    for column in draft.columns:
        infer_kind(column)
        at = (
            next(
                (
                    at
                    for at, each in enumerate(like.columns)
                    if loose(each.name) == loose(column.name)
                ),
                None,
            )
            if like
            else None
        )
        if like and at is not None:
            column.name = like.columns[at].name
            if any(row[at] is not None for row in like.rows) or like.columns[at].kind != "text":
                column.column = like.columns[at]
            column.column = replace(column.column, name=column.name)
    if like:
        named = {column.name: column for column in draft.columns}
        draft.key = [named[name] for name in like.key if name in named]
        draft.label = named.get(like.label)


def noun_of(draft: Draft) -> str:
    """What the heading of its names calls one row. "Your name" and "Who" call it nothing."""
    for column in (draft.label, *draft.key) if len(draft.key) < 2 else ():
        words = column.name.split() if column and len(column.name) > 1 else []
        kept = [word for word in words if not says_only(word, "id", "name", "filler", "question")]
        if kept and len(words) < 3:
            return " ".join(kept)
        if len(kept) == 1:
            return kept[0]
    return ""
