"""Automatic layout: related items lie close together, and no two overlap."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import count
from typing import Any

from holgura.base.checkpoint import Checkpoint, never_stop
from holgura.editing.edits import Ref, item_at, update
from holgura.editing.references import Scopes
from holgura.editing.sentence_layout import joined_to, sentence_places, sentence_refs
from holgura.model import Constraint, Model
from holgura.model.items import Position

# The room that one node keeps to itself.
NODE_WIDTH, NODE_HEIGHT = 150.0, 84.0

_ASPECT = 1.7
# Beyond these sizes each method takes seconds, and the next, rougher one is used.
_MOST_FOR_STRESS, _MOST_FOR_SPRINGS = 200, 2000
_MOST_LEFT_UNEVEN = 20
_GOLDEN_ANGLE = math.pi * (3 - math.sqrt(5))

Link = tuple[int, int]


def is_box(constraint: Constraint, scope: Sequence[int]) -> bool:
    """Whether a constraint is drawn as a node of its own rather than as a line."""
    return len(scope) != 2 or bool(constraint.repeat.strip())


class Room:
    """Remembers where nodes are, and finds free spots among them."""

    def __init__(self, taken: Iterable[Position] = ()) -> None:
        self._cells: dict[tuple[int, int], list[Position]] = {}
        # Many nodes may want the same spot; each resumes the search where the last one ended.
        self._searches: dict[tuple[int, int], Iterator[int]] = {}
        for position in taken:
            self._cells.setdefault(self._cell(position), []).append(position)

    def claim(self, wanted: Position) -> Position:
        """Takes the first free spot on a spiral around the wanted one."""
        spot = wanted
        steps = self._searches.setdefault(self._cell(wanted), count(1))
        while not self.is_free(spot := (float(round(spot[0])), float(round(spot[1])))):
            step = next(steps)
            reach, angle = 0.22 * math.sqrt(step), step * _GOLDEN_ANGLE
            spot = (
                wanted[0] + reach * NODE_WIDTH * math.cos(angle),
                wanted[1] + reach * NODE_HEIGHT * math.sin(angle),
            )
        self._cells.setdefault(self._cell(spot), []).append(spot)
        return spot

    @staticmethod
    def _cell(position: Position) -> tuple[int, int]:
        return int(position[0] // NODE_WIDTH), int(position[1] // NODE_HEIGHT)

    def is_free(self, spot: Position) -> bool:
        column, row = self._cell(spot)
        return not any(
            abs(x - spot[0]) < NODE_WIDTH and abs(y - spot[1]) < NODE_HEIGHT
            for across in (column, column - 1, column + 1)
            for down in (row, row - 1, row + 1)
            for x, y in self._cells.get((across, down), ())
        )


def centre(positions: Sequence[Position]) -> Position:
    size = len(positions) or 1
    return sum(x for x, _ in positions) / size, sum(y for _, y in positions) / size


def room_of(model: Model) -> Room:
    items: list[Any] = [
        *model.variables,
        *model.constraints,
        *(item_at(model, r) for r in sentence_refs(model)),
    ]
    return Room(item.position for item in items if item.position is not None)


def shift_clear_of(model: Model, part: Model) -> Position:
    """How far down a pasted part must move so that it covers no node of the model."""
    room = room_of(model)
    spots = [each.position for each in part.variables if each.position is not None]
    drops = (step * NODE_HEIGHT * 1.25 for step in count())
    return 0, next(drop for drop in drops if all(room.is_free((x, y + drop)) for x, y in spots))


def complete_layout(model: Model, checkpoint: Checkpoint = never_stop) -> Model:
    """Gives a position to every node that lacks one, and leaves the others where they are."""
    placed = [*model.variables, *(item_at(model, ref) for ref in sentence_refs(model))]
    if placed and all(each.position is None for each in placed):
        return arrange(model, checkpoint)
    model = _with_sentences_placed(model)
    scopes = Scopes(model)
    missing = {Ref("variables", at): () for at, v in enumerate(model.variables) if not v.position}
    boxes = {}
    for at, each in enumerate(model.constraints):
        checkpoint()
        if each.position is None and is_box(each, scope := scopes.of(each)):
            boxes[Ref("constraints", at)] = scope
    if not missing and not boxes:
        return model
    room = room_of(model)
    middle = centre([each.position for each in model.variables if each.position])
    model = update(model, {ref: {"position": room.claim(middle)} for ref in missing})
    changes = {}
    for ref, scope in boxes.items():
        checkpoint()
        x, y = centre([model.variables[at].position or middle for at in scope] or [middle])
        below = 1.5 * NODE_HEIGHT if len(scope) == 1 else 0
        changes[ref] = {"position": room.claim((x, y + below))}
    return update(model, changes, checkpoint)


def _with_sentences_placed(model: Model) -> Model:
    missing = [ref for ref in sentence_refs(model) if item_at(model, ref).position is None]
    if not missing:
        return model
    room, changes = room_of(model), {}
    for ref in missing:
        near = (item_at(model, each).position for each in joined_to(model, item_at(model, ref)))
        x, y = centre([each for each in near if each is not None][-1:])
        changes[ref] = {
            "position": room.claim((x + NODE_WIDTH * (1.5 if ref.section == "rules" else -1), y))
        }
    return update(model, changes)


def arrange(model: Model, checkpoint: Checkpoint = never_stop) -> Model:
    """Lays the whole model out afresh. The same model always gets the same layout."""
    scopes = Scopes(model)
    nodes = [Ref("variables", at) for at in range(len(model.variables))]
    links: set[Link] = set()
    changes: dict[Ref, dict[str, Any]] = {}
    for at, constraint in enumerate(model.constraints):
        checkpoint()
        scope = scopes.of(constraint)
        if is_box(constraint, scope):
            links.update((variable, len(nodes)) for variable in scope)
            nodes.append(Ref("constraints", at))
        else:
            links.add((min(scope), max(scope)))
            if constraint.position is not None:
                changes[Ref("constraints", at)] = {"position": None}
    packed = _packed(_components(len(nodes), links, checkpoint)) if nodes else {}
    places = {nodes[node]: position for node, position in packed.items()}
    places |= sentence_places(
        model, max((x + 2 * NODE_WIDTH for x, _ in places.values()), default=0)
    )
    for ref, position in places.items():
        if item_at(model, ref).position != position:
            changes[ref] = {"position": position}
    return update(model, changes, checkpoint)


def _components(size: int, links: set[Link], checkpoint: Checkpoint) -> list[dict[int, Position]]:
    around: list[set[int]] = [{node} for node in range(size)]
    for a, b in links:
        around[a].add(b)
        around[b].add(a)
    placed, seen = [], set[int]()
    for node in range(size):
        if node not in seen:
            members = [node]
            seen.add(node)
            for member in members:
                checkpoint()
                members += around[member] - seen
                seen |= around[member]
            members.sort()
            points = _drawn(members, around, checkpoint)
            placed.append(_spread(dict(zip(members, points, strict=True)), checkpoint))
    return placed


def _drawn(members: list[int], around: list[set[int]], checkpoint: Checkpoint) -> list[Position]:
    size = len(members)
    if size <= 2 or size > _MOST_FOR_SPRINGS:
        side = math.isqrt(size) + 1
        return [(at % side, at // side) for at in range(size)]
    # NumPy is slow to load, and most models come with their positions.
    from holgura.editing.forces import by_springs, by_stress

    place = {node: at for at, node in enumerate(members)}
    links = [(a, b) for a in members for b in sorted(around[a]) if a < b]
    if size > _MOST_FOR_STRESS:
        return by_springs(size, [(place[a], place[b]) for a, b in links], checkpoint)
    # Ends with few neighbours in common get a longer link, which pulls clusters apart.
    lengths = {(place[a], place[b]): math.sqrt(1 + len(around[a] ^ around[b])) for a, b in links}
    return by_stress(size, lengths, checkpoint)


def _spread(points: dict[int, Position], checkpoint: Checkpoint) -> dict[int, Position]:
    """Turns a drawing so that it lies flat, and scales it until its nodes have room."""
    middle = complex(*centre(list(points.values())))
    offsets = {node: complex(*point) - middle for node, point in points.items()}
    axis = sum(offset * offset for offset in offsets.values()) ** 0.5
    turn = abs(axis) / axis if abs(axis) > 1e-9 else 1
    size = len(points)
    typical = math.sqrt(sum(abs(offset) ** 2 for offset in offsets.values()) / size) or 1
    spots = {node: offset * turn / typical * math.sqrt(size) for node, offset in offsets.items()}
    if size > _MOST_LEFT_UNEVEN:
        side = math.sqrt(size) * 1.25
        extent = complex(side, side)
        even = _evened(list(spots.items()), -extent / 2, extent, checkpoint)
        spots = {node: 0.92 * spot + 0.06 * spots[node] for node, spot in even}
    else:
        spots = {node: complex(0.8 * at.real, 1.1 * at.imag) for node, at in spots.items()}
    room, placed = Room(), {}
    for node, at in sorted(spots.items(), key=lambda entry: abs(entry[1])):
        checkpoint()
        placed[node] = room.claim((at.real * NODE_WIDTH, at.imag * NODE_HEIGHT))
    return placed


def _evened(
    spots: list[tuple[int, complex]], corner: complex, extent: complex, checkpoint: Checkpoint
) -> list[tuple[int, complex]]:
    """Gives each node an equal share of a rectangle, keeping neighbours together.

    Otherwise a few outliers would take the screen, and leave the dense middle too small to read.
    """
    if len(spots) == 1:
        return [(spots[0][0], corner + extent / 2)]
    checkpoint()
    across, half = extent.real >= extent.imag, len(spots) // 2
    spots = sorted(spots, key=lambda entry: entry[1].real if across else entry[1].imag)
    whole = complex(extent.real, 0) if across else complex(0, extent.imag)
    first = whole * half / len(spots)
    return [
        *_evened(spots[:half], corner, extent - whole + first, checkpoint),
        *_evened(spots[half:], corner + first, extent - first, checkpoint),
    ]


def _packed(parts: list[dict[int, Position]]) -> dict[int, Position]:
    """Sets the separate parts of a network in rows, the tallest first."""
    boxes = []
    for part in parts:
        xs, ys = zip(*part.values(), strict=True)
        width, height = max(xs) - min(xs) + 1.2 * NODE_WIDTH, max(ys) - min(ys) + 1.5 * NODE_HEIGHT
        boxes.append((width, height, min(xs), min(ys), part))
    row_width = math.sqrt(_ASPECT * sum(box[0] * box[1] for box in boxes))
    positions = {}
    x = y = row_height = 0.0
    for width, height, left, top, part in sorted(boxes, key=lambda box: -box[1]):
        if x and x + width / 2 > row_width:
            x, y, row_height = 0.0, y + row_height, 0.0
        positions.update({node: (x + a - left, y + b - top) for node, (a, b) in part.items()})
        x, row_height = x + width, max(row_height, height)
    return positions
