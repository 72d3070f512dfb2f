"""One page of a view as plain data, from which the window and every report draw.

All text is final: it is already in the reader's language, and is never markup or a formula.
"""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from enum import IntFlag
from typing import NamedTuple

from holgura.model.dates import loose

# Pale fills that stay apart under colour blindness. A box always has its text as well.
COLOURS = (
    *("#cfe5fa", "#ffe2b0", "#dcd2f4", "#c9ecdc", "#f9d3df"),
    *("#f3efae", "#c6ecf0", "#ecd8c6", "#dbe8bd", "#d9dee8"),
)


class Mark(IntFlag):
    NONE = 0
    BROKEN = 1
    BENT = 2
    LOCKED = 4
    CHANGED = 8
    EMPTY = 16
    AWAY = 32
    IDLE = 64


class Heading(NamedTuple):
    """`subject` is the axis's title and the value that the row or column stands for.

    One that `continues` is a further line of the heading before it. A `narrow` one is a step of
    time under the bars. One that `is_private` is for the planner, and is left off paper.
    """

    text: str
    note: str = ""
    subject: tuple[str, Hashable] | None = None
    day: date | None = None
    shaded: bool = False
    is_total: bool = False
    continues: bool = False
    narrow: bool = False
    is_private: bool = False
    mark: Mark = Mark.NONE

    @property
    def is_place(self) -> bool:
        """Whether it only numbers the places of a list."""
        return self.subject is not None and self.subject[0] == "place"


class Box(NamedTuple):
    """`head` is the cell shown here. A box with a `place` can be written to, through its view."""

    text: str = ""
    head: int | None = None
    place: Hashable = None
    colour: int | None = None
    mark: Mark = Mark.NONE
    is_number: bool = False


class Bar(NamedTuple):
    """`start` and `end` count the narrow columns from the left edge of the first."""

    row: int
    start: float
    end: float
    text: str
    head: int | None
    colour: int
    critical: bool = False
    mark: Mark = Mark.NONE


class Stop(NamedTuple):
    x: float
    y: float
    text: str
    head: int


class Leg(NamedTuple):
    """Between two stops, by their index."""

    origin: int
    target: int
    colour: int


@dataclass(frozen=True, slots=True)
class Sheet:
    """`arrows` join bars by their index, and `legend` gives the meaning of each colour.

    `step` is the time that a narrow column stands for.
    """

    title: str
    corner: str
    rows: Sequence[Heading]
    columns: Sequence[Heading]
    boxes: Sequence[Sequence[Box]]
    legend: Sequence[tuple[int, str]] = ()
    bars: Sequence[Bar] = ()
    arrows: Sequence[tuple[int, int]] = ()
    stops: Sequence[Stop] = ()
    legs: Sequence[Leg] = ()
    step: int = 1
    found: frozenset[tuple[int, int]] = field(default_factory=frozenset)

    @property
    def first_narrow(self) -> int:
        return next((at for at, each in enumerate(self.columns) if each.narrow), len(self.columns))

    @property
    def marks(self) -> Mark:
        """All that occur, for a legend."""
        kinds = {box.mark for row in self.boxes for box in row}
        kinds.update(each.mark for part in (self.bars, self.rows, self.columns) for each in part)
        return Mark(sum(mark for mark in Mark if any(mark & kind for kind in kinds)))

    def searched(self, text: str) -> "Sheet":
        """Only what has one of these words, which commas separate.

        Rows are kept by their heading if any matches, or else columns by theirs, or else rows by
        what their boxes and bars hold. Those boxes are then `found`.
        """
        words = [word for part in text.split(",") if (word := loose(part))]
        if not words:
            return self

        def matches(*texts: str) -> bool:
            return any(word in loose(" ".join(texts)) for word in words)

        every_row, every_column = range(len(self.rows)), range(len(self.columns))
        if rows := [at for at in every_row if matches(self.rows[at].text)]:
            return self._narrowed(rows, every_column)
        columns = [at for at, each in enumerate(self.columns) if matches(each.note, each.text)]
        if columns and not self.bars:
            return self._narrowed(every_row, columns)
        barred = {bar.row for bar in self.bars if matches(bar.text)}
        hits = [[at for at, box in enumerate(row) if matches(box.text)] for row in self.boxes]
        rows = [at for at in every_row if hits[at] or at in barred]
        found = frozenset((new, at) for new, old in enumerate(rows) for at in hits[old])
        return replace(self._narrowed(rows, every_column), found=found)

    def without_spares(self) -> "Sheet":
        """For paper, where nobody types: without the free boxes at the end of each list."""

        def kept(headings: Sequence[Heading], lines: Iterable[Sequence[Box]]) -> list[int]:
            return [
                at
                for at, (heading, line) in enumerate(zip(headings, lines, strict=False))
                if not (heading.continues or (at and heading.is_place))
                or any(b.text or b.mark for b in line)
            ]

        if self.bars or not self.boxes:
            return self
        columns = kept(self.columns, zip(*self.boxes, strict=True))
        columns = [at for at in columns if not self.columns[at].is_private]
        return self._narrowed(kept(self.rows, self.boxes), columns)

    def _narrowed(self, rows: Sequence[int], columns: Sequence[int]) -> "Sheet":
        new_row = {old: new for new, old in enumerate(rows)}
        bars = [at for at, bar in enumerate(self.bars) if bar.row in new_row]
        new_bar = {old: new for new, old in enumerate(bars)}
        return replace(
            self,
            rows=_picked(self.rows, rows),
            columns=_picked(self.columns, columns),
            boxes=[[self.boxes[row][column] for column in columns] for row in rows],
            bars=[self.bars[at]._replace(row=new_row[self.bars[at].row]) for at in bars],
            arrows=[(new_bar[a], new_bar[b]) for a, b in self.arrows if {a, b} <= new_bar.keys()],
        )


def _picked(headings: Sequence[Heading], kept: Sequence[int]) -> list[Heading]:
    """A heading that continued one which is gone now starts its group."""
    picked: list[Heading] = []
    for heading in map(headings.__getitem__, kept):
        follows = bool(picked) and picked[-1].subject == heading.subject
        picked.append(heading._replace(continues=heading.continues and follows))
    return picked
