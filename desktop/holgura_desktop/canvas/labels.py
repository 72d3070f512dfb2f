"""Words the edges' labels, and finds each a place that hides no node and no other label."""

import cmath
from collections.abc import Iterator
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF

from holgura_desktop.canvas.emphasis import BENT, SELECTED, Emphasis
from holgura_desktop.canvas.shapes import CanvasNode, Edge
from holgura_desktop.common.drawing import text_width
from holgura_desktop.common.text import shortened

# With more edges than this, they fade and only those of interest carry a label.
CROWDED = 60
_MOST_LABELS, _MOST_BENDS, _MOST_SPELLED_OUT = 80, 3, 8
_ALONG = (0.5, 0.38, 0.62, 0.27, 0.73)
# A label that cannot sit on its edge looks this many pixels away, in so many directions.
_REACHES, _DIRECTIONS = (30, 55, 80, 110, 150, 200), 12


class EdgeLabel(NamedTuple):
    """`anchor` is a point of the edge. If it lies outside `spot`, a line leads there."""

    edge: Edge
    rank: float
    lines: list[str]
    spot: QRectF
    anchor: QPointF
    scale: float


def place_labels(
    ranked: list[tuple[float, Edge]],
    nodes: list[CanvasNode],
    emphasis: Emphasis,
    visible: QRectF,
    zoom: float,
) -> list[EdgeLabel]:
    """In order of rank. One that finds no free place is left out, unless it is the foremost."""
    crowded, scale = len(ranked) > CROWDED, max(1, 0.9 / zoom)
    wanted = _wanted(ranked)[: _MOST_LABELS if zoom > 0.2 else 1]
    taken = [node.rect for node in nodes] if wanted else []
    placed: list[EdgeLabel] = []
    for rank, edge in wanted:
        lines = _lines(edge, emphasis, spelled_out=len(ranked) <= _MOST_SPELLED_OUT)
        width, height = max(text_width(line, 11) for line in lines) + 12, 4 + 15 * len(lines)
        box = QRectF(-width / 2 * scale, -height / 2 * scale, width * scale, height * scale)
        anchors = [edge.point(along) for along in _ALONG]
        on_edge = ((box.translated(anchor), anchor) for anchor in anchors)
        place = next(
            (p for p in on_edge if visible.intersects(p[0]) and _is_free(p[0], taken)), None
        )
        if place is None and rank >= BENT:
            place = next(_aside(box, anchors, taken, visible, scale), None)
        if place is None and rank >= BENT and not placed:
            place = box.translated(anchors[0]), anchors[0]
        if place is not None:
            margin = (10 if crowded else 1) * scale
            taken.append(place[0].adjusted(-margin, -margin, margin, margin))
            placed.append(EdgeLabel(edge, rank, lines, *place, scale))
    return placed


def _wanted(ranked: list[tuple[float, Edge]]) -> list[tuple[float, Edge]]:
    wanted = sorted((each for each in ranked if each[1].label), key=lambda each: -each[0])
    if len(ranked) <= CROWDED:
        return wanted
    # Only a few bends and conflicts are named; the colours speak for the rest.
    lesser = set([edge for rank, edge in wanted if BENT <= rank < SELECTED][_MOST_BENDS:])
    return [(rank, edge) for rank, edge in wanted if rank and edge not in lesser]


def _lines(edge: Edge, emphasis: Emphasis, *, spelled_out: bool) -> list[str]:
    title = "✗ " * bool(emphasis.marks.in_conflict(edge.ref)) + shortened(edge.label, 30)
    if (bend := emphasis.bend(edge.ref)) is not None:
        return [title, bend.text]
    return [title, shortened(edge.rule, 30)] if edge.rule and spelled_out else [title]


def _is_free(spot: QRectF, taken: list[QRectF]) -> bool:
    return not any(map(spot.intersects, taken))


def _aside(
    box: QRectF, anchors: list[QPointF], taken: list[QRectF], visible: QRectF, scale: float
) -> Iterator[tuple[QRectF, QPointF]]:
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
