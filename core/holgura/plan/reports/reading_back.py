"""Reads a report that somebody has edited: a workbook of views, or the list of assignments.

Rows and columns are found by their headings, so they may have been sorted, moved or deleted.
"""

import json
import os
from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from contextlib import suppress
from decimal import Decimal
from itertools import zip_longest
from typing import NamedTuple

from holgura.base.checkpoint import Checkpoint, never_stop
from holgura.base.errors import FileError, FormulaError
from holgura.base.messages import Message, joined
from holgura.formats.files import FilePath, Warn, read_bytes
from holgura.formats.project.kept_plan import read_values
from holgura.importing.grids import Grid, Raw, raw_text
from holgura.importing.reading import is_workbook, read_grids
from holgura.importing.sheets import column_letters
from holgura.model.dates import loose
from holgura.model.plan import Plan, PlanValue
from holgura.plan.draft import Changes, Draft
from holgura.plan.presentation import Presentation
from holgura.plan.reports.reading_lists import from_list
from holgura.plan.reports.workbook import RECORD
from holgura.plan.sheets import Box, Heading, Sheet
from holgura.plan.views.view import View
from holgura.plan.words import AWAY, EntryError


class Typed(NamedTuple):
    text: str
    address: str


# The cells that hold something, by row and then column.
Table = Mapping[int, Mapping[int, Typed]]
_MOST_FAULTS = 5
_Pairs = list[tuple[Box, Typed]]


def read_back(
    presentation: Presentation,
    draft: Draft,
    path: FilePath,
    warn: Warn,
    checkpoint: Checkpoint = never_stop,
) -> Draft:
    """The draft with the edits that were made in the file. Raises `FileError`.

    What has changed in the draft since the workbook was written stays, unless it is edited too.
    """
    read = _read(presentation, draft, path, warn, checkpoint)
    if locked := sorted(draft.locked.intersection(read.changes_since(draft))):
        cells = presentation.words.settings(read, locked)
        warn(Message("it changes locked cells, which stay locked: {cells}", cells=cells))
    return read


def _read(
    presentation: Presentation, draft: Draft, path: FilePath, warn: Warn, checkpoint: Checkpoint
) -> Draft:
    content = read_bytes(path)
    grids = read_grids(os.fspath(path), content, warn, None, None)
    checkpoint()
    if not is_workbook(content):
        texts = ([_text(raw).removeprefix("'") for raw in row] for row in grids[0].rows)
        lines = {line: row for line, row in enumerate(texts, 1) if any(row)}
        return draft.edited(from_list(presentation, draft, path, lines))
    tables = {grid.name: _table(grid) for grid in grids}
    keys, written = _record(tables.pop(RECORD, {}))
    base = draft.following(draft.plan.with_values(written.values))
    changes: dict[int, tuple[PlanValue | None, str]] = {}
    was_read = False
    for title, table in tables.items():
        views = [view for view in presentation.views if keys.get(title, view.key) == view.key]
        for view, page, pairs in _blocks(presentation, base, views, table, warn):
            checkpoint()
            was_read = True
            _note_absences(presentation, pairs, warn)
            for head, value in _edits(path, title, base, view, page, pairs).items():
                if value != base.values.get(head):
                    _check_agreement(presentation, path, head, (value, title), changes)
    if not was_read:
        raise FileError(path, Message("no sheet in it has the headings of a view of this plan"))
    filled = {head: base.values.get(head) for head in draft.empty}
    return draft.edited(filled | {head: value for head, (value, _) in changes.items()})


def _note_absences(presentation: Presentation, pairs: _Pairs, warn: Warn) -> None:
    words = {loose(each) for each in (AWAY, presentation.words.say(AWAY), "leave")}
    for box, typed in pairs:
        if loose(typed.text) in words and loose(typed.text) != loose(box.text):
            warn(
                Message(
                    'cell {address}: "{text}" marks nobody as unavailable; do that in the plan',
                    address=typed.address,
                    text=typed.text,
                )
            )


def _check_agreement(
    presentation: Presentation,
    path: FilePath,
    head: int,
    change: tuple[PlanValue | None, str],
    changes: dict[int, tuple[PlanValue | None, str]],
) -> None:
    """A name that is taken out on one page and put in on another has moved."""
    earlier, gone = changes.setdefault(head, change), (None, presentation.cells.idle(head))
    if earlier[0] in gone:
        changes[head] = change
    elif change[0] != earlier[0] and change[0] not in gone:
        cause = Message(
            '"{first}" and "{second}" change {cell} in different ways',
            first=earlier[1],
            second=change[1],
            cell=presentation.words.cell(head),
        )
        raise FileError(path, cause)


def _table(grid: Grid) -> Table:
    rows = (
        {
            at: Typed(text, _address(row, at))
            for at, raw in enumerate(line, 1)
            if (text := _text(raw))
        }
        for row, line in enumerate(grid.rows, 1)
    )
    return {row: cells for row, cells in enumerate(rows, 1) if cells}


def _text(raw: Raw) -> str:
    """Text is left as it is, since two names may differ only in their spacing."""
    return (raw if raw.strip() else "") if isinstance(raw, str) else raw_text(raw)


def _record(table: Table) -> tuple[dict[str, str], Plan]:
    """The view on each sheet, and the plan as it was written. A damaged record counts as none."""
    with suppress(ValueError, LookupError, TypeError, RecursionError, FormulaError):
        lines = [json.loads(row[1].text, parse_float=Decimal) for row in table.values()]
        keys = {str(line[1]): str(line[2]) for line in lines if line[0] == "view"}
        return keys, Plan(read_values([line[1:] for line in lines if line[0] == "cell"]))
    return {}, Plan({})


def _blocks(
    presentation: Presentation, base: Draft, views: Sequence[View], table: Table, warn: Warn
) -> Iterator[tuple[View, int, _Pairs]]:
    """Each page of the view that fits the table best."""
    marks, best, best_count = presentation.marks(base), [], 0
    for view in views:
        starts = {min(table, default=0): 0}
        if view.pages:
            pages = {loose(name): at for at, name in enumerate(view.pages)}
            titles = ((row, _page_named(cells, pages)) for row, cells in table.items())
            starts = {row: page for row, page in titles if page is not None}
        blocks = []
        for (first, page), end in zip_longest(starts.items(), list(starts)[1:]):
            rows = {
                r: cells for r, cells in table.items() if r >= first and (end is None or r < end)
            }
            blocks.append((view, page, *_paired(view.sheet(marks, page), rows)))
        if (count := sum(len(pairs) for _, _, pairs, _ in blocks)) > best_count:
            best, best_count = blocks, count
    for view, page, pairs, strangers in best:
        for typed in strangers:
            warn(
                Message(
                    'cell {address}: "{text}" is no row of the plan, so it was left out',
                    address=typed.address,
                    text=typed.text,
                )
            )
        yield view, page, pairs


def _page_named(cells: Mapping[int, Typed], pages: Mapping[str, int]) -> int | None:
    parts = cells[1].text.split(" · ") if list(cells) == [1] else []
    endings = (loose(" · ".join(parts[at:])) for at in range(len(parts)))
    return next((pages[each] for each in endings if each in pages), None)


def _groups(headings: Sequence[Heading]) -> tuple[list[Hashable], dict[str, Hashable]]:
    """The group of each row or column, and the groups by what their headings may say.

    The lines of one heading are a group, and so are all the numbered places of the lists.
    """
    groups: list[Hashable] = []
    names: dict[str, Hashable] = {}
    for at, heading in enumerate(headings):
        groups.append("place" if heading.is_place else groups[-1] if heading.continues else at)
        for name in (heading.text, *([heading.day.isoformat()] if heading.day else [])):
            # Headings that differ only in case or accents are told apart by their exact text.
            names.setdefault(name, groups[-1])
            names.setdefault(loose(name), groups[-1])
    return groups, names


def _group_named(text: str, names: Mapping[str, Hashable]) -> Hashable:
    numbered = "place" if text.isdigit() and "place" in names.values() else None
    return names.get(text, names.get(loose(text), numbered))


def _paired(sheet: Sheet, table: Table) -> tuple[_Pairs, list[Typed]]:
    """Each box that can be written to with what stands there now, and the unknown rows."""
    (row_groups, row_names), (column_groups, column_names) = map(
        _groups, (sheet.rows, sheet.columns)
    )
    wanted = {
        column_groups[c] for row in sheet.boxes for c, b in enumerate(row) if b.place is not None
    }

    def columns_in(row: int) -> dict[int, Hashable]:
        named = {at: _group_named(typed.text, column_names) for at, typed in table[row].items()}
        if "" in column_names and 2 not in named:
            named[2] = column_names[""]
        return {at: group for at, group in named.items() if at > 1 and group in wanted}

    top = max(list(table)[:12], key=lambda row: len(columns_in(row)), default=None)
    if top is None or not (columns := columns_in(top)):
        return [], []
    boxes: dict[Hashable, list[Box]] = defaultdict(list)
    for down, line in zip(row_groups, sheet.boxes, strict=True):
        for across, box in zip(column_groups, line, strict=True):
            boxes[down, across] += [box] * (box.place is not None)
    texts: dict[Hashable, list[Typed]] = defaultdict(list)
    strangers, group, previous = [], None, top
    for row in (row for row in table if row > top):
        cells, is_stack = table[row], group == "place" or row_groups.count(group) > 1
        if 1 in cells:
            group = _group_named(cells[1].text, row_names)
            strangers += [cells[1]] * (group is None and not cells.keys().isdisjoint(columns))
        elif row > previous + 1 or not is_stack:
            group = None
        previous = row
        for at, across in columns.items() if group is not None else ():
            texts[group, across].append(cells.get(at) or Typed("", _address(row, at)))
    pairs = [pair for key, typed in texts.items() for pair in _side_by_side(boxes[key], typed)]
    return pairs, strangers


def _address(row: int, column: int) -> str:
    return f"{column_letters(column)}{row}"


def _side_by_side(boxes: Sequence[Box], texts: Sequence[Typed]) -> Iterator[tuple[Box, Typed]]:
    """Names beyond the last box go into one like it, and boxes beyond the last row are emptied."""
    for box, typed in zip_longest(boxes, texts) if boxes else ():
        spare = boxes[-1] if boxes[-1].place == boxes[-1].head else Box(place=boxes[-1].place)
        yield box or spare, typed or Typed("", texts[-1].address)


def _edits(
    path: FilePath, title: str, base: Draft, view: View, page: int, pairs: _Pairs
) -> Changes:
    edited = [(box, typed) for box, typed in pairs if typed.text.strip() != box.text.strip()]
    faults = []
    for box, typed in edited:
        try:
            view.write(base, [(box, typed.text)], page)
        except EntryError as error:
            faults.append(joined(": ", [Message("cell {address}", address=typed.address), error]))
    if faults:
        more = [Message("and {count:,} more", count=len(faults) - _MOST_FAULTS)]
        shown = faults[:_MOST_FAULTS] + more * (len(faults) > _MOST_FAULTS)
        raise FileError(path, joined("; ", shown), Message('sheet "{name}"', name=title))
    return view.write(base, [(box, typed.text) for box, typed in edited], page) if edited else {}
