"""The plan as a tidy table: a row for each assignment, and a column for each thing said of it."""

from collections.abc import Collection, Iterator
from datetime import date
from typing import BinaryIO

from holgura.base.messages import Message
from holgura.formats.export.csv_writer import CsvWriter
from holgura.formats.export.solution_export import distinct_headings
from holgura.model.intervals import Interval
from holgura.model.plan import PlanValue
from holgura.plan.axes import Axis, Layout
from holgura.plan.draft import Draft
from holgura.plan.presentation import Presentation

Entry = PlanValue | date | None


def entry_of(axis: Axis, value: PlanValue) -> PlanValue | date:
    """A date is a date, and a numbered row with a name goes by that name."""
    day = axis.days.get(value)
    is_date = day is not None and (not isinstance(value, str) or value == day.isoformat())
    return day if day and is_date else axis.labels.get(value, value)


def is_assigned(layout: Layout, value: PlanValue | None) -> bool:
    """A tick that is off and a choice of none assign nothing. A value called "off" is a value."""
    is_none = layout.decided is not None and value == layout.decided.none
    return value is not None and not is_none and not (layout.is_ticks and not value)


class Assignments:
    """Arrays over the same axes share their rows. `columns` has each array's column of values."""

    def __init__(self, presentation: Presentation) -> None:
        self._presentation, say = presentation, presentation.words.say
        self.families: dict[object, list[Layout]] = {}
        for layout in presentation.layouts:
            shape = tuple((axis.key, tuple(axis.values)) for axis in layout.axes)
            self.families.setdefault(layout if layout.is_ticks else shape, []).append(layout)
        titles: dict[object, str] = {}
        for layout in presentation.layouts:
            for at, axis in enumerate(layout.axes):
                numbered = (
                    Message("Index {n}", n=at + 1) if layout.is_array else Message("Variable")
                )
                titles.setdefault(axis.key, axis.title or say(numbered))
        for layout in presentation.layouts:
            has_noun = layout.decided is not None and layout.decided.kind == "choice"
            title = (layout.choice.title if has_noun else "") or layout.name
            titles[self._column_key(layout)] = title if layout.is_array else say(Message("Value"))
        self.headings = distinct_headings(list(titles.values()))
        self._places = {key: at for at, key in enumerate(titles)}

    @staticmethod
    def _column_key(layout: Layout) -> object:
        return layout if layout.is_array else None

    def subscript_columns(self, layout: Layout) -> list[int]:
        return [self._places[axis.key] for axis in layout.axes]

    def value_column(self, layout: Layout) -> int:
        return self._places[self._column_key(layout)]

    def rows(self, draft: Draft, only: Collection[int] | None = None) -> Iterator[list[Entry]]:
        for family in self.families.values():
            first = family[0]
            for subscripts in first.heads:
                row: list[Entry] = [None] * len(self.headings)
                for layout in family:
                    value = draft.values.get(layout.heads[subscripts])
                    if value is not None and is_assigned(layout, value):
                        row[self.value_column(layout)] = entry_of(layout.choice, value)
                is_shown = only is None or any(each.heads[subscripts] in only for each in family)
                if is_shown and any(entry is not None for entry in row):
                    for at, axis, value in zip(
                        self.subscript_columns(first), first.axes, subscripts, strict=True
                    ):
                        row[at] = entry_of(axis, value)
                    yield row


def write_csv(
    presentation: Presentation,
    draft: Draft,
    file: BinaryIO,
    only: Collection[int] | None = None,
    semicolons: bool = False,
) -> None:
    writer, table = CsvWriter(file, semicolons), Assignments(presentation)

    def spell(entry: Entry) -> str:
        if entry is None or isinstance(entry, date):
            return str(entry or "")
        return writer.spell(float(entry) if isinstance(entry, Interval) else entry)

    writer.write_headings(table.headings)
    if rows := [list(map(spell, row)) for row in table.rows(draft, only)]:
        writer.write_rows(rows)
    writer.close()
