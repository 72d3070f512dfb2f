"""Views in which a box holds a name: shifts by dates, a list for each table, a week's timetable.

An assignment has coordinates: its subscripts and its value. A place fixes some of them, and the
rest make the name in the box. A place has as many boxes as it has names, and one to spare, so
that each box holds at most one and is edited like a cell of a spreadsheet.
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from holgura.base.messages import Message
from holgura.model.plan import PlanValue
from holgura.plan.absences import Absence, absence_from, absence_of_group
from holgura.plan.axes import Layout
from holgura.plan.draft import Changes, Draft
from holgura.plan.marks import Marks
from holgura.plan.sheets import Box, Heading, Mark, Sheet
from holgura.plan.views.view import MOST_OPTIONS, Option, View, Writing, nearby_values, palette
from holgura.plan.words import TICK, Words, best_match

Place = tuple[PlanValue, ...]


class Group(NamedTuple):
    """The cells of one page. `room` makes it those for which another array has that value."""

    title: str
    heads: Collection[int]
    room: tuple[Layout, PlanValue] | None = None


@dataclass(frozen=True, slots=True)
class Arrangement:
    """`places` gives, for a row and a column, the values of the coordinates in `fixed`.

    Without `columns` each row is a list. `beside` are arrays whose values are shown with a name.
    """

    key: str
    title: str
    corner: str
    fixed: Sequence[int]
    rows: Sequence[Heading]
    columns: Sequence[Heading]
    places: Mapping[tuple[int, int], Place]
    groups: Sequence[Group] = ()
    beside: Sequence[Layout] = ()
    # Coordinates that go without saying, because the page or the row's heading says them.
    unsaid: Collection[int] = ()
    limits: Callable[[Draft], Mapping[PlanValue, str]] | None = None
    has_spares: bool = True


class Placement(View):
    def __init__(self, words: Words, layout: Layout, arrangement: Arrangement) -> None:
        super().__init__(words)
        self._layout, self._arrangement = layout, arrangement
        self.key, self.title = f"{layout.name}:{arrangement.key}", arrangement.title
        self.pages = [group.title for group in arrangement.groups]
        axes, fixed = layout.coordinates, arrangement.fixed
        self._named = [a for a in range(len(axes)) if a not in (*fixed, *arrangement.unsaid)]
        self._spots = {place: spot for spot, place in arrangement.places.items()}
        kinds = [at for at in (*fixed, *self._named) if at not in (layout.down, layout.across)]
        self._tinted = next((at for at in kinds if not axes[at].is_time), None)
        self._colours = {} if self._tinted is None else palette(axes[self._tinted], layout.idle)

    def _members(self, draft: Draft, page: int) -> Iterator[tuple[Place, int]]:
        group = self._arrangement.groups[page] if self.pages else None
        for subscripts, head in self._layout.heads.items():
            if group is not None and group.room is not None:
                other, value = group.room
                if draft.values.get(other.heads[subscripts]) == value:
                    yield subscripts, head
            elif group is None or head in group.heads:
                yield subscripts, head

    def _name(self, coordinates: Place) -> str:
        axes = self._layout.coordinates
        return (
            ", ".join(self._words.phrase(axes[at], coordinates[at]) for at in self._named) or TICK
        )

    def _text(self, draft: Draft, coordinates: Place) -> str:
        subscripts = coordinates[: len(self._layout.axes)]
        heads = (layout.heads[subscripts] for layout in self._arrangement.beside)
        notes = (self._words.value(head, draft.values.get(head)) for head in heads)
        return " · ".join([self._name(coordinates), *notes])

    def sheet(self, marks: Marks, page: int = 0) -> Sheet:
        layout, arrangement, draft = self._layout, self._arrangement, marks.draft
        filled: dict[tuple[int, int], list[Box]] = defaultdict(list)
        unplaced = []
        for subscripts, head in self._members(draft, page):
            value = draft.values.get(head)
            if value is None and len(layout.axes) == 1:
                name = self._words.phrase(layout.axes[0], subscripts[0])
                unplaced.append(Box(name, head, (), None, marks.of_cell(head)))
            if value is None or (layout.is_ticks and not value):
                continue
            coordinates = (*subscripts, value)
            place = tuple(coordinates[at] for at in arrangement.fixed)
            if (spot := self._spots.get(place)) is not None:
                tint = (
                    None if self._tinted is None else self._colours.get(coordinates[self._tinted])
                )
                mark = marks.of_cell(head) & ~Mark.AWAY
                filled[spot].append(Box(self._text(draft, coordinates), head, place, tint, mark))
        build = self._grid if arrangement.columns else self._lists
        sheet = build(marks, filled, unplaced)
        return replace(sheet, title=self.pages[page]) if self.pages else sheet

    def _grid(
        self, marks: Marks, filled: Mapping[tuple[int, int], list[Box]], unplaced: list[Box]
    ) -> Sheet:
        arrangement, rows = self._arrangement, []
        boxes: list[list[Box]] = []
        columns = arrangement.columns
        for at, heading in enumerate(arrangement.rows):
            stacks = [filled.get((at, column), []) for column in range(len(columns))]
            depth = max(1, max(map(len, stacks)) + arrangement.has_spares)
            rows += [heading._replace(continues=line > 0) for line in range(depth)]
            padded = [
                self._padded(marks, stack, depth, (at, column), heading, columns[column])
                for column, stack in enumerate(stacks)
            ]
            boxes += map(list, zip(*padded, strict=True))
        for at in range(0, len(unplaced), len(columns)):
            rows.append(self._unplaced_heading()._replace(continues=at > 0))
            boxes.append(
                [*unplaced[at : at + len(columns)], *[Box()] * len(columns)][: len(columns)]
            )
        return Sheet(self.title, arrangement.corner, rows, columns, boxes)

    def _lists(
        self, marks: Marks, filled: Mapping[tuple[int, int], list[Box]], unplaced: list[Box]
    ) -> Sheet:
        arrangement = self._arrangement
        stacks = [filled.get((at, 0), []) for at in range(len(arrangement.rows))]
        depth = max(map(len, [*stacks, unplaced])) + 1
        limits = arrangement.limits(marks.draft) if arrangement.limits else {}
        headings, lists = [], []
        for at, (heading, stack) in enumerate(zip(arrangement.rows, stacks, strict=True)):
            note = limits.get(arrangement.places[at, 0][0], str(len(stack)))
            headings.append(heading._replace(note=note, mark=marks.of_total(heading.subject)))
            lists.append(self._padded(marks, stack, depth, (at, 0), heading))
        if unplaced:
            headings.append(self._unplaced_heading()._replace(note=str(len(unplaced))))
            lists.append([*unplaced, *[Box()] * (depth - len(unplaced))])
        numbers = [Heading(str(at + 1), subject=("place", at)) for at in range(depth)]
        # Lists run down the page, unless there are so many short ones that they fit better across.
        if len(headings) > max(depth, 8):
            return Sheet(self.title, arrangement.corner, headings, numbers, lists)
        return Sheet(self.title, "", numbers, headings, list(map(list, zip(*lists, strict=True))))

    def _unplaced_heading(self) -> Heading:
        return Heading(self._words.say(Message("Not placed")), subject=("unplaced", 0))

    def _padded(
        self, marks: Marks, stack: list[Box], depth: int, spot: tuple[int, int], *of: Heading
    ) -> list[Box]:
        """A shortage is marked on the first free box."""
        place = self._arrangement.places.get(spot)
        short = marks.of_shortage(*(each.subject for each in of))
        return [*stack, Box(place=place, mark=short), *[Box(place=place)] * depth][:depth]

    def _offers(self, draft: Draft, place: Place, page: int) -> list[tuple[str, int, PlanValue]]:
        """Each name that could stand in a place, with the cell and the value that put it there."""
        layout, given = self._layout, dict(zip(self._arrangement.fixed, place, strict=True))
        values = [v for v in layout.choice.values if v != layout.idle]
        values = [given[len(layout.axes)]] if len(layout.axes) in given else values
        return [
            (self._name((*subscripts, value)), head, value)
            for subscripts, head in self._members(draft, page)
            if all(given.get(at, each) == each for at, each in enumerate(subscripts))
            for value in values
        ]

    def write(self, draft: Draft, writing: Writing, page: int = 0) -> Changes:
        changes = {box.head: self._layout.idle for box, _ in writing if box.head is not None}
        offers: dict[Place, dict[str, tuple[int, PlanValue]]] = {}
        for box, text in writing:
            if text.strip() and isinstance(box.place, tuple) and box.place:
                if box.place not in offers:
                    offered = self._offers(draft, box.place, page)
                    offers[box.place] = {name: (head, value) for name, head, value in offered}
                head, value = offers[box.place][self._meant(text, offers[box.place], box.place)]
                changes[head] = value
        return changes

    def _meant(self, text: str, names: Collection[str], place: Place) -> str:
        text = text.strip() if text not in names else text
        for _ in self._arrangement.beside:
            text = text if text in names else text.rsplit(" · ", 1)[0]
        matches = list(names) if list(names) == [TICK] else best_match(text, names)
        if len(matches) != 1:
            axes = (self._layout.coordinates[at] for at in self._arrangement.fixed)
            raise self._words.refusal(
                text, matches, ", ".join(map(self._words.phrase, axes, place))
            )
        return matches[0]

    def options(self, draft: Draft, box: Box, page: int = 0) -> list[Option]:
        """For a name, where else it could go; for a free box, who could fill it."""
        if box.head is not None:
            others = nearby_values(self._words, draft, box.head)
            return [Option(self._words.value(box.head, each), {box.head: each}) for each in others]
        offers = self._offers(draft, box.place, page) if isinstance(box.place, tuple) else []
        free = [Option(name, {h: v}) for name, h, v in offers if draft.values.get(h) != v]
        return free[:MOST_OPTIONS]

    def entries(self, draft: Draft, box: Box, page: int = 0) -> list[str]:
        offers = self._offers(draft, box.place, page) if isinstance(box.place, tuple) else []
        return [name for name, _, _ in offers] if box.place else []

    def absence(self, draft: Draft, heading: Heading | None, page: int = 0) -> Absence | None:
        if heading is not None:
            return absence_from(self._words, self._layout, heading.subject)
        if not self.pages:
            return None
        title, heads, room = self._arrangement.groups[page]
        (at,) = self._arrangement.fixed
        return absence_of_group(self._words, self._layout, title, heads, room, at)
