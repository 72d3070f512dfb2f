"""Views in which each box is one cell and shows its value: people by dates, and plain lists."""

from collections import Counter
from collections.abc import Mapping, Sequence
from datetime import time
from functools import lru_cache
from itertools import product

from holgura.base.messages import Message
from holgura.model.plan import PlanValue
from holgura.plan.absences import Absence, absence_from
from holgura.plan.axes import Axis, Layout
from holgura.plan.draft import Draft
from holgura.plan.marks import Marks
from holgura.plan.sheets import COLOURS, Box, Heading, Mark, Sheet
from holgura.plan.views.view import (
    Frame,
    View,
    column_headings,
    corner_text,
    palette,
    row_heading,
)
from holgura.plan.words import AWAY, TICK, Words, number_text

_MOST_COUNTED_VALUES = 8
_UNMARKED = Mark.NONE


class ValueBoxes:
    """Makes the box of any cell of one layout."""

    def __init__(self, words: Words, layout: Layout) -> None:
        self._words, self._layout = words, layout
        self.colours = palette(layout.choice, layout.idle)
        self._made: dict[int, tuple[PlanValue | None, Mark, Box]] = {}
        self._lines: dict[int, tuple[object, list[Box]]] = {}
        self._away = words.say(AWAY)
        is_none = layout.decided is not None and layout.idle == layout.decided.none
        self._hides_idle = layout.is_ticks or is_none

    def box(self, marks: Marks, head: int) -> Box:
        """An edit changes few boxes, so each is kept for as long as it stays the same."""
        value, mark, made = marks.draft.values.get(head), marks.of_cell(head), self._made.get(head)
        if made is None or made[0] != value or made[1] is not mark:
            made = self._made[head] = (value, mark, self._new_box(head, value, mark))
        return made[2]

    def line(self, marks: Marks, heads: Sequence[int]) -> list[Box]:
        """As `box` of each, but with no look at the cells of a line that is as it was."""
        state = list(map(marks.draft.values.get, heads)), marks.of_cells(heads)
        made = self._lines.get(heads[0]) if heads else None
        if made is None or made[0] != state:
            made = state, [self.box(marks, head) for head in heads]
            self._lines |= dict.fromkeys(heads[:1], made)
        return list(made[1])

    def _new_box(self, head: int, value: PlanValue | None, mark: Mark) -> Box:
        layout = self._layout
        if value is None:
            return Box("", head, head, None, mark)
        if value == layout.idle:
            text = "" if self._hides_idle else self._words.label(layout.choice, value)
            return Box(self._away if mark & Mark.AWAY else text, head, head, None, mark | Mark.IDLE)
        text = TICK if layout.is_ticks else self._words.label(layout.choice, value)
        is_number = type(value) is int and text == str(value)
        # Someone who works while on leave is a fault, and no longer leave.
        mark = mark & ~Mark.AWAY if mark else mark
        return Box(text, head, head, self.colours.get(value), mark, is_number)

    @property
    def legend(self) -> list[tuple[int, str]]:
        if len(self.colours) > len(COLOURS) or self._layout.is_ticks:
            return []
        axis = self._layout.choice
        texts = {
            at: (self._words.phrase(axis, v), _hours(axis, v)) for v, at in self.colours.items()
        }
        return [(at, " ".join(filter(None, parts))) for at, parts in texts.items()]


def _hours(axis: Axis, value: PlanValue) -> str:
    """When a shift begins and ends, if its table says."""
    cells = (column.get(value) for column in axis.columns.values())
    return "\N{EN DASH}".join([f"{cell:%H:%M}" for cell in cells if isinstance(cell, time)][:2])


@lru_cache(maxsize=2**10, typed=True)
def _total(number: int | str, mark: Mark = Mark.NONE) -> Box:
    return Box(str(number), mark=mark, is_number=True)


def _with_costs(
    words: Words,
    marks: Marks,
    rows: Sequence[Heading],
    columns: list[Heading],
    boxes: list[list[Box]],
) -> None:
    """Adds a column of each person's costs, if anybody has any."""
    owned = [marks.owned.get(row.subject, []) if row.subject else [] for row in rows]
    is_weighted = marks.draft.problem.semiring.name == "weighted"
    costs = [marks.draft.combined(cases) if cases and is_weighted else 0 for cases in owned]
    if any(costs):
        columns.append(Heading(words.cost_heading, is_total=True, is_private=True))
        for line, cost in zip(boxes, costs, strict=True):
            line.append(_total(number_text(cost)) if cost else Box())


class Grid(View):
    """An array with one axis across and the others down, and totals where values are kinds."""

    def __init__(self, words: Words, layout: Layout) -> None:
        super().__init__(words)
        assert layout.across is not None
        self._layout, self._boxes, across = layout, ValueBoxes(words, layout), layout.across
        self._across = layout.axes[across]
        self._down = down = [axis for at, axis in enumerate(layout.axes) if at != across]
        self.key = f"{layout.name}:grid"
        self.title = pivot_title(
            words, layout, ", ".join(a.title for a in down), self._across.title
        )
        self._rows: list[Heading] = []
        self._heads: list[list[int]] = []
        for each in product(*(axis.values for axis in down)):
            heading = row_heading(words, down[0], each[0])
            if len(down) > 1:
                heading = Heading(", ".join(map(words.phrase, down, each)))
            self._rows.append(heading)
            line = ((*each[:across], value, *each[across:]) for value in self._across.values)
            self._heads.append([layout.heads[subscripts] for subscripts in line])
        self._columns = column_headings(words, self._across)
        kinds = [each for each in layout.choice.values if each != layout.idle]
        has_kinds = layout.idle is not None or (self._across.is_time and bool(self._boxes.colours))
        is_few = 1 < len(kinds) <= _MOST_COUNTED_VALUES
        self._counted = kinds if has_kinds and is_few else []

    def sheet(self, marks: Marks, page: int = 0) -> Sheet:
        rows = [row._replace(mark=marks.of_shortage(row.subject)) for row in self._rows]
        columns = [each._replace(mark=marks.of_shortage(each.subject)) for each in self._columns]
        boxes = [self._boxes.line(marks, line) for line in self._heads]
        values = [list(map(marks.draft.values.get, line)) for line in self._heads]
        totals = self._total_headings()
        for row, line, own in zip(rows, boxes, values, strict=True):
            line += self._totals(marks, row, own, totals)
        by_column = [
            self._totals(marks, column, own, totals)
            for column, own in zip(columns, zip(*values, strict=True), strict=True)
        ]
        columns += totals
        _with_costs(self._words, marks, rows, columns, boxes)
        for sums in zip(*by_column, strict=True):
            boxes.append([*sums, *[Box()] * (len(columns) - len(sums))])
        corner = corner_text(
            self._words, self._down[0] if len(self._down) == 1 else None, self._across
        )
        return Sheet(self.title, corner, rows + totals, columns, boxes, self._boxes.legend)

    def _total_headings(self) -> list[Heading]:
        axis = self._layout.choice
        headings = [row_heading(self._words, axis, each) for each in self._counted]
        if self._layout.idle is not None:
            headings.append(Heading(self._words.say(Message("Total"))))
        return [each._replace(is_total=True) for each in headings]

    def _totals(
        self, marks: Marks, of: Heading, values: Sequence[PlanValue | None], totals: list[Heading]
    ) -> list[Box]:
        counts = Counter(values)
        busy = len(values) - counts[None] - counts[self._layout.idle]
        marked = marks.of_totals(of.subject)
        boxes = [
            _total(counts.get(kind, 0), marked.get(each.subject, _UNMARKED))
            for kind, each in zip(self._counted, totals, strict=False)
        ]
        return [*boxes, _total(busy)][: len(totals)]

    def absence(self, draft: Draft, heading: Heading | None, page: int = 0) -> Absence | None:
        return absence_from(self._words, self._layout, heading.subject if heading else None)


def pivot_title(words: Words, layout: Layout, rows: str, columns: str) -> str:
    if rows.strip(", ") and columns:
        return words.say(Message("{rows} by {columns}", rows=rows, columns=columns))
    return words.say(Message("{name} as a grid", name=layout.name))


class Listing(View):
    """A row for each thing, and a column for each decision about it."""

    def __init__(self, words: Words, layouts: Sequence[Layout]) -> None:
        """Either arrays over one axis, or single variables."""
        super().__init__(words)
        self._layouts, first = layouts, layouts[0]
        self._boxes = {layout: ValueBoxes(words, layout) for layout in layouts}
        if first.is_array:
            axis = first.axes[0]
            self.key = f"{first.name}:list"
            by_noun = Message("List by {noun}", noun=axis.title)
            self.title = words.say(
                by_noun if axis.title else Message("{name} as a list", name=first.name)
            )
            self._rows = [row_heading(words, axis, each) for each in axis.values]
            self._columns = [Heading(layout.name) for layout in layouts]
            self._heads = [[each.heads[value,] for each in layouts] for value in axis.values]
        else:
            self.key, self.title = "variables", words.say(Message("Variables"))
            named = sorted(
                (h, each.axes[0], at[0]) for each in layouts for at, h in each.heads.items()
            )
            self._rows = [row_heading(words, axis, name) for _, axis, name in named]
            self._columns = [Heading(words.say(Message("Value")))]
            self._heads = [[head] for head, _, _ in named]

    def sheet(self, marks: Marks, page: int = 0) -> Sheet:
        spots, columns = self._words.spots, list(self._columns)
        boxes = [[self._boxes[spots[h][0]].box(marks, h) for h in line] for line in self._heads]
        _with_costs(self._words, marks, self._rows, columns, boxes)
        return Sheet(self.title, self._layouts[0].axes[0].title, self._rows, columns, boxes)

    def absence(self, draft: Draft, heading: Heading | None, page: int = 0) -> Absence | None:
        is_row = heading is not None and self._layouts[0].is_array
        return absence_from(
            self._words, self._layouts[0], heading.subject if heading and is_row else None
        )


class PersonalGrids(View):
    """A page for each row of an array over two axes, with its time folded into weeks."""

    def __init__(self, words: Words, layout: Layout, frame: Frame) -> None:
        super().__init__(words)
        self._layout, self._frame, self._boxes = layout, frame, ValueBoxes(words, layout)
        self._people = people = layout.axes[layout.down]
        self.key = f"{layout.name}:each"
        self.title = words.say(Message("A page for each {noun}", noun=people.title or layout.name))
        self.pages = [words.phrase(people, each) for each in people.values]

    def sheet(self, marks: Marks, page: int = 0) -> Sheet:
        frame, person = self._frame, self._people.values[page]
        heads: Mapping[tuple[int, int], int] = {
            spot: self._layout.heads[(day, person) if self._layout.down else (person, day)]
            for spot, day in frame.spots.items()
        }
        boxes = [
            [
                self._boxes.box(marks, heads[row, column]) if (row, column) in heads else Box()
                for column in range(len(frame.columns))
            ]
            for row in range(len(frame.rows))
        ]
        rows, across = list(frame.rows), self._layout.axes[1 - self._layout.down]
        if len(set(across.days.values())) == len(frame.spots):
            for at in reversed(range(len(rows))):
                days = (
                    across.days.get(frame.spots.get((at, n), "")) for n in range(len(frame.columns))
                )
                boxes.insert(
                    at, [Box(self._words.day(day) if day else "", mark=Mark.IDLE) for day in days]
                )
                rows.insert(at, Heading("", is_total=True))
        return Sheet(self.pages[page], "", rows, frame.columns, boxes, self._boxes.legend)

    def absence(self, draft: Draft, heading: Heading | None, page: int = 0) -> Absence | None:
        subject = None if heading else (self._people.key, self._people.values[page])
        return absence_from(self._words, self._layout, subject)
