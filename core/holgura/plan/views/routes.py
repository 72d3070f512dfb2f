"""Routes: the stops of each round in order, and a map if the stops have coordinates."""

import math
import re
from collections.abc import Mapping, Sequence
from decimal import Decimal
from itertools import pairwise

from holgura.base.messages import Message
from holgura.language.conjuncts import conjuncts
from holgura.language.terms import Op
from holgura.model.dates import loose
from holgura.model.plan import PlanValue
from holgura.plan.absences import Absence, absence_from
from holgura.plan.axes import Layout
from holgura.plan.draft import Changes, Draft
from holgura.plan.marks import Marks
from holgura.plan.sheets import Box, Heading, Leg, Sheet, Stop
from holgura.plan.views.view import MOST_OPTIONS, Option, View, Writing
from holgura.plan.words import Words, best_match

_EAST = re.compile(r"\b(xs?|lon|long|longitude?|lng|east|easting)\b|^[cp]x$|^x ?coord")
_NORTH = re.compile(r"\b(ys?|lat|latitude?|north|northing)\b|^[cp]y$|^y ?coord")


def is_route(words: Words, layout: Layout) -> bool:
    """Whether each cell is the next stop after its subscript."""
    if layout.decided is not None:
        return layout.decided.kind == "route"
    if len(layout.axes) > 1 or {*layout.choice.values} != {*layout.axes[0].values}:
        return False
    heads = set(layout.heads.values())
    return any(
        term.op is Op.CIRCUIT
        for constraint in words.problem.constraints
        if heads.issubset(constraint.scope)
        for term in conjuncts(constraint.term)
    )


def _coordinates(layout: Layout) -> Mapping[PlanValue, tuple[float, float]]:
    if layout.decided is not None:
        given, depot = layout.decided.coordinates, layout.decided.depot
        rows = {n: depot if n in layout.decided.starts else str(n) for n in layout.axes[0].values}
        return {n: (float(given[r][0]), float(given[r][1])) for n, r in rows.items() if r in given}
    numbers = {
        loose(name): {node: float(cell) for node, cell in column.items()}  # type: ignore[arg-type]
        for name, column in layout.axes[0].columns.items()
        if all(isinstance(cell, int | Decimal) for cell in column.values())
    }
    east, north = (next(filter(each.search, numbers), None) for each in (_EAST, _NORTH))
    if east is None or north is None:
        return {}
    xs, ys = numbers[east], numbers[north]
    # A degree of longitude is shorter than one of latitude, away from the equator.
    squeeze = math.cos(math.radians(sum(ys.values()) / len(ys))) if "lat" in north else 1
    return {node: (xs[node] * squeeze, ys[node]) for node in xs}


class Routes(View):
    """A column for each round. A name written over another goes in before it."""

    def __init__(self, words: Words, layout: Layout, layouts: Sequence[Layout]) -> None:
        super().__init__(words)
        self._layout, self._axis = layout, layout.axes[0]
        self.key, self.title = f"{layout.name}:routes", words.say(Message("Routes"))
        decided = layout.decided
        self._starts: Sequence[PlanValue] = (decided and decided.starts) or self._axis.values[:1]
        self._places = _coordinates(layout)
        self._names = {
            words.phrase(self._axis, n): n for n in self._axis.values if n not in self._starts
        }
        # The array that says which vehicle serves each stop follows the rounds.
        self._vehicles = [
            each
            for each in layouts
            if decided and each is not layout and each.decided
            if each.decided.decision is decided.decision
        ]

    def _rounds(self, draft: Draft) -> list[list[PlanValue]]:
        unseen, rounds = set(self._names.values()), []
        for node in self._starts:
            stops: list[PlanValue] = []
            while (
                after := draft.values.get(self._layout.heads[node,])
            ) in unseen and after is not None:
                unseen.remove(node := after)
                stops.append(node)
            rounds.append(stops)
        return rounds

    def sheet(self, marks: Marks, page: int = 0) -> Sheet:
        words, heads, rounds = self._words, self._layout.heads, self._rounds(marks.draft)
        visited = {node for stops in rounds for node in stops}
        rest = [node for node in self._names.values() if node not in visited]
        titles = [words.phrase(self._axis, node) for node in self._starts]
        if len(titles) == 1:
            titles = [words.say(Message("From {stop}", stop=self._depot() or titles[0]))]
        titles += [words.say(Message("Not placed"))] * bool(rest)
        lists = [*rounds, rest][: len(titles)]
        columns = [
            Heading(title, str(len(stops)), ("round", at))
            for at, (title, stops) in enumerate(zip(titles, lists, strict=True))
        ]
        rows = [Heading(str(n + 1), subject=("place", n)) for n in range(max(map(len, lists)) + 1)]

        def box(at: int, n: int) -> Box:
            if n >= len(lists[at]):
                return Box(place=(at, n) if at < len(rounds) else None)
            node, colour = lists[at][n], at if at < len(rounds) else None
            text, head = words.phrase(self._axis, node), heads[node,]
            return Box(text, head, (at, n), colour, marks.of_cell(head))

        boxes = [[box(at, n) for at in range(len(lists))] for n in range(len(rows))]
        index = {node: at for at, node in enumerate(self._places)}
        stops = [
            Stop(x, y, self._stop_name(node), heads[node,]) for node, (x, y) in self._places.items()
        ]
        legs = [
            Leg(index[a], index[b], at)
            for at, (start, visits) in enumerate(zip(self._starts, rounds, strict=True))
            for a, b in pairwise([start, *visits, start])
            if a in index and b in index
        ]
        legend = list(enumerate(titles[: len(rounds)])) if len(rounds) > 1 else []
        return Sheet(self.title, "", rows, columns, boxes, legend, stops=stops, legs=legs)

    def _depot(self) -> str:
        return self._layout.decided.depot if self._layout.decided else ""

    def _stop_name(self, node: PlanValue) -> str:
        if node in self._starts and self._depot():
            return self._depot() * (node == self._starts[0])
        return self._words.label(self._axis, node)

    def write(self, draft: Draft, writing: Writing, page: int = 0) -> Changes:
        written: dict[tuple[int, int], PlanValue | None] = {}
        for box, text in writing:
            matches = best_match(text.strip(), self._names) if text.strip() else []
            if text.strip() and len(matches) != 1:
                raise self._words.refusal(text, matches, self.title)
            if isinstance(box.place, tuple):
                written[box.place] = self._names[matches[0]] if matches else None
        moved, rounds = set(written.values()), []
        for at, stops in enumerate(self._rounds(draft)):
            order = [
                (n, 1, node)
                for n, node in enumerate(stops)
                if node not in moved and written.get((at, n), node) is not None
            ]
            order += [
                (n, 0, node) for (of, n), node in written.items() if of == at and node is not None
            ]
            rounds.append([node for _, _, node in sorted(order, key=lambda each: each[:2])])
        return self._changes(rounds)

    def _changes(self, rounds: Sequence[Sequence[PlanValue]]) -> Changes:
        heads, starts = self._layout.heads, self._starts
        changes: dict[int, PlanValue | None] = dict.fromkeys(heads.values())
        tour = [
            node for start, stops in zip(starts, rounds, strict=True) for node in (start, *stops)
        ]
        tour = list(dict.fromkeys(tour))
        changes |= {heads[node,]: after for node, after in pairwise([*tour, tour[0]])}
        for layout in self._vehicles:
            for start, stops in zip(starts, rounds, strict=True):
                changes |= {layout.heads[n,]: start for n in stops if (n,) in layout.heads}
        return changes

    def options(self, draft: Draft, box: Box, page: int = 0) -> list[Option]:
        others = [name for name in self.entries(draft, box) if name != box.text]
        return [Option(name, self.write(draft, [(box, name)])) for name in others[:MOST_OPTIONS]]

    def absence(self, draft: Draft, heading: Heading | None, page: int = 0) -> Absence | None:
        kind, at = heading.subject if heading and heading.subject else ("", 0)
        if (
            kind != "round"
            or not self._vehicles
            or not isinstance(at, int)
            or at >= len(self._starts)
        ):
            return None
        return absence_from(
            self._words, self._vehicles[0], (self._vehicles[0].choice.key, self._starts[at])
        )

    def entries(self, draft: Draft, box: Box, page: int = 0) -> list[str]:
        return list(self._names) if box.place else []
