"""Reads a plan back from its list of assignments, as a spreadsheet may have saved it again."""

from collections.abc import Mapping, Sequence, Set
from datetime import date

from holgura.base.errors import FileError, at_line
from holgura.base.messages import Message
from holgura.formats.files import FilePath
from holgura.importing.moments import DAY_FIRST, MONTH_FIRST, DateStyle, read_date, serial_date
from holgura.model.dates import loose
from holgura.model.intervals import Interval
from holgura.model.plan import PlanValue
from holgura.plan.axes import Layout
from holgura.plan.draft import Changes, Draft
from holgura.plan.presentation import Presentation
from holgura.plan.reports.assignments import Assignments, entry_of, is_assigned
from holgura.plan.words import EntryError

# The texts of each line that has any, by its number.
Lines = Mapping[int, Sequence[str]]
_MOST_TITLES = 12


def from_list(presentation: Presentation, draft: Draft, path: FilePath, rows: Lines) -> Changes:
    """The list is the whole plan, so a cell that it leaves out is idle or empty."""
    table, words = Assignments(presentation), presentation.words
    days = {
        day
        for each in presentation.layouts
        for axis in each.coordinates
        for day in axis.days.values()
    }
    body = _with_dates_restored(path, _body(path, table.headings, rows), days)
    changes = {head: each.idle for each in presentation.layouts for head in each.heads.values()}
    listed = {
        (
            layout,
            *(loose(str(entry_of(*pair))) for pair in zip(layout.axes, subscripts, strict=True)),
        ): head
        for layout in presentation.layouts
        for subscripts, head in layout.heads.items()
    }
    for line, texts in body.items():
        given = [each for each in presentation.layouts if texts[table.value_column(each)]]
        heads = {
            each: listed.get((each, *(loose(texts[at]) for at in table.subscript_columns(each))))
            for each in given
        }
        try:
            if given and not set(heads.values()) - {None}:
                raise EntryError(
                    Message(
                        '"{text}" names no cell of the plan', text=", ".join(filter(None, texts))
                    )
                )
            for layout, head in heads.items():
                if head is not None:
                    typed, now = texts[table.value_column(layout)], draft.values.get(head)
                    is_same = is_assigned(layout, now) and typed == _spelled(layout, now)
                    changes[head] = now if is_same else words.read(head, typed)
        except EntryError as error:
            raise FileError(path, error.cause, at_line(line)) from None
    return changes


def _body(path: FilePath, headings: Sequence[str], rows: Lines) -> Lines:
    """The lines under the headings, with their texts in the headings' order."""
    wanted = list(map(loose, headings))
    top = max(
        list(rows)[:_MOST_TITLES],
        key=lambda at: len(set(wanted) & set(map(loose, rows[at]))),
        default=0,
    )
    places = {loose(text): at for at, text in enumerate(rows.get(top, ()))}
    if missing := [heading for heading in headings if loose(heading) not in places]:
        raise FileError(path, Message('it has no column "{name}"', name=missing[0]))
    padded = {line: [*row, *[""] * len(rows[top])] for line, row in rows.items() if line > top}
    if not padded:
        raise FileError(path, Message("there are no rows to import"))
    return {line: [row[places[name]] for name in wanted] for line, row in padded.items()}


def _with_dates_restored(path: FilePath, body: Lines, days: Set[date]) -> Lines:
    """A spreadsheet saves dates in its own way. The plan's days tell which number is the month."""
    texts = {text for row in body.values() for text in row} if days else set()
    readings = []
    for order in (DAY_FIRST, MONTH_FIRST):
        style = DateStyle(order, min(days, default=date.min).year)
        read = {text: read_date(text, style) or serial_date(text) for text in texts}
        readings.append({text: str(day) for text, day in read.items() if day in days})
    best, other = sorted(readings, key=len, reverse=True)
    if len(best) == len(other) and best != other:
        text = min(text for text, _ in best.items() ^ other.items())
        raise FileError(
            path, Message('"{text}" could be either of two dates; write the year first', text=text)
        )
    return {line: [best.get(text, text) for text in row] for line, row in body.items()}


def _spelled(layout: Layout, value: PlanValue | None) -> str:
    """A real is written as its middle, and a start as its day, so each is known by that text."""
    assert value is not None
    entry = entry_of(layout.choice, value)
    return repr(float(entry)) if isinstance(entry, Interval) else str(entry)
