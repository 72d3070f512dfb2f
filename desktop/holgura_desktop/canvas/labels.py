"""Words the edges' labels, and finds each a place that hides no node and no other label."""

import cmath
from collections.abc import Iterator
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF

from holgura_desktop.canvas.diagram import Diagram
from holgura_desktop.canvas.emphasis import BENT, SELECTED, Emphasis
from holgura_desktop.canvas.shapes import Edge, legible_scale
from holgura_desktop.common.drawing import text_width
from holgura_desktop.common.text import formula_lines

# With more edges than this, they fade and only those of interest carry a label.
CROWDED = 60
LINE_HEIGHT = 15
_MOST_LABELS, _MOST_BENDS, _MOST_SPELLED_OUT = 80, 3, 8
_LINE_LETTERS = 30
_ALONG = (0.5, 0.38, 0.62, 0.27, 0.73)
# A label that cannot sit on its edge looks this many pixels away, in so many directions.
_REACHES, _DIRECTIONS = (30, 55, 80, 110, 150, 200), 12

Place = tuple[QRectF, QPointF]


class EdgeLabel(NamedTuple):
    """`anchor` is a point of the edge. If it lies outside `spot`, a line leads there."""

    edge: Edge
    lines: list[str]
    spot: QRectF
    anchor: QPointF
    scale: float


def place_labels(
    diagram: Diagram, emphasis: Emphasis, visible: QRectF, zoom: float
) -> list[EdgeLabel]:
    """In order of rank. One that finds no free place is left out, unless it is the foremost."""
    count = len(diagram.edges)
    scale = 1 if diagram.unabridged else legible_scale(zoom)
    wanted = _wanted(diagram.edges, emphasis)[: _MOST_LABELS if zoom > 0.2 else 1]
    boxes = (node.rect for node in diagram.nodes.values()) if wanted else ()
    taken = list(filter(visible.intersects, boxes))
    placed: list[EdgeLabel] = []
    for rank, edge in wanted:
        anchors = [edge.point(along) for along in _ALONG]
        insists = rank >= BENT or diagram.unabridged
        wordings = _wordings(edge, emphasis, count <= _MOST_SPELLED_OUT, diagram.unabridged)
        for lines in wordings[:1] if insists else wordings:
            box = _box(lines, scale)
            place = next(_on_edge(box, anchors, taken, visible), None)
            if place is None and insists:
                place = next(_aside(box, anchors, taken, visible, scale), None)
            if place is None and insists and not placed:
                place = box.translated(anchors[0]), anchors[0]
            if place is not None:
                margin = (10 if count > CROWDED else 1) * scale
                taken.append(place[0].adjusted(-margin, -margin, margin, margin))
                placed.append(EdgeLabel(edge, lines, *place, scale))
                break
    return placed


def _wanted(edges: list[Edge], emphasis: Emphasis) -> list[tuple[float, Edge]]:
    if len(edges) > CROWDED and emphasis.is_plain:
        return []
    ranked = ((emphasis.rank(edge), edge) for edge in edges if edge.label)
    wanted = sorted(ranked, key=lambda each: -each[0])
    if len(edges) <= CROWDED:
        return wanted
    # Only a few bends and conflicts are named; the colours speak for the rest.
    lesser = set([edge for rank, edge in wanted if BENT <= rank < SELECTED][_MOST_BENDS:])
    return [(rank, edge) for rank, edge in wanted if rank and edge not in lesser]


def _wordings(edge: Edge, emphasis: Emphasis, few: bool, unabridged: bool) -> list[list[str]]:
    """From the fullest to the briefest, which is used where there is no room for another."""
    most_lines = 12 if unabridged else 2
    marked = "✗ " * bool(emphasis.marks.in_conflict(edge.ref)) + edge.label
    title = formula_lines(marked, _LINE_LETTERS, most_lines)
    spelled_out = few or unabridged or edge.ref in emphasis.selected
    rule = formula_lines(edge.rule, _LINE_LETTERS, most_lines) if spelled_out else []
    bend = emphasis.bend(edge.ref)
    remarks = list(filter(None, [edge.penalty, bend.text if bend else ""]))
    return [title + rule + remarks, title + remarks, formula_lines(marked, _LINE_LETTERS, 1)]


def _box(lines: list[str], scale: float) -> QRectF:
    width, height = max(text_width(line, 11) for line in lines) + 12, 4 + LINE_HEIGHT * len(lines)
    return QRectF(-width / 2 * scale, -height / 2 * scale, width * scale, height * scale)


def _is_free(spot: QRectF, taken: list[QRectF]) -> bool:
    return not any(map(spot.intersects, taken))


def _on_edge(
    box: QRectF, anchors: list[QPointF], taken: list[QRectF], visible: QRectF
) -> Iterator[Place]:
    """Free places on the edge. One that the border of the view would cut is moved in."""
    for anchor in anchors:
        spot = box.translated(anchor)
        if visible.contains(anchor):
            across = max(visible.left() - spot.left(), min(0, visible.right() - spot.right()))
            down = max(visible.top() - spot.top(), min(0, visible.bottom() - spot.bottom()))
            spot.translate(across, down)
        if visible.intersects(spot) and _is_free(spot, taken):
            yield spot, anchor


def _aside(
    box: QRectF, anchors: list[QPointF], taken: list[QRectF], visible: QRectF, scale: float
) -> Iterator[Place]:
    """Free places around a point of the edge that is in plain sight, the nearest first."""
    in_sight = (p for p in anchors if visible.contains(p) and not any(r.contains(p) for r in taken))
    if (anchor := next(in_sight, None)) is None:
        return
    far = _REACHES[-1] * scale
    around = box.translated(anchor).adjusted(-far, -far, far, far)
    near = list(filter(around.intersects, taken))
    for reach in _REACHES:
        for step in range(_DIRECTIONS):
            shift = cmath.rect(reach * scale, cmath.tau * step / _DIRECTIONS)
            spot = box.translated(anchor + QPointF(shift.real, shift.imag))
            if visible.contains(spot) and _is_free(spot, near):
                yield spot, anchor
