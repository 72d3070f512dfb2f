"""Keeps nodes off each other: by narrowing them, by moving them aside, or by spreading all."""

from itertools import combinations

from PySide6.QtCore import QPointF, QRectF

from holgura.editing.layout import NODE_HEIGHT, NODE_WIDTH
from holgura_desktop.canvas.shapes import HEAD_HEIGHT, CanvasNode

_GAP, _WIDEST = 10.0, 350.0
_MOST_MAGNIFICATION, _MOST_STRETCH = 1.7, 5.0
_MOST_MEASURED = 100
# Around an expanded node there is room for lines to be seen.
_CLEARANCE = 46.0


def share_room(nodes: list[CanvasNode]) -> None:
    """Limits each closed node's width and magnification, so that neighbours do not overlap."""
    nodes = [node for node in nodes if not node.cells]
    if len(nodes) > _MOST_MEASURED:
        # Too many to compare in pairs: assume the room that automatic layout leaves.
        for node in nodes:
            node.width = min(node.width, NODE_WIDTH - _GAP)
            across, down = (NODE_WIDTH - _GAP) / node.width, (NODE_HEIGHT - _GAP) / HEAD_HEIGHT
            node.most_magnification = min(across, down)
        return
    spots = [(node, node.centre.x(), node.centre.y()) for node in nodes]
    around = {
        a: [(b, abs(x - u), abs(y - v)) for b, u, v in spots if b is not a] for a, x, y in spots
    }
    wanted = {node: min(node.width, _WIDEST) for node in nodes}
    for node, others in around.items():
        # A narrow neighbour leaves more than half of the distance between them.
        beside = (
            max(across, 2 * across - wanted[other] - _GAP) - _GAP
            for other, across, down in others
            if down < HEAD_HEIGHT
        )
        node.width = min(wanted[node], max(NODE_WIDTH - _GAP, min(beside, default=_WIDEST)))
    for node, others in around.items():
        limits = (
            max(across / ((node.width + other.width) / 2 + _GAP), down / (HEAD_HEIGHT + _GAP))
            for other, across, down in others
        )
        node.most_magnification = min(_MOST_MAGNIFICATION, min(limits, default=1))


def spread_apart(nodes: list[CanvasNode]) -> None:
    """Stretches the drawing sideways until nodes of their full width no longer overlap."""
    closed = sorted((node for node in nodes if not node.cells), key=lambda node: node.centre.y())
    stretch = 1.0
    for start in range(0, len(closed), _MOST_MEASURED // 2):
        for a, b in combinations(closed[start : start + _MOST_MEASURED], 2):
            apart = a.centre - b.centre
            if abs(apart.y()) < HEAD_HEIGHT + _GAP and apart.x():
                stretch = max(stretch, ((a.width + b.width) / 2 + 2 * _GAP) / abs(apart.x()))
    for node in nodes:
        node.push(QPointF(node.centre.x() * (min(stretch, _MOST_STRETCH) - 1), 0))


def move_aside(nodes: list[CanvasNode]) -> None:
    """Clears the place that each expanded node takes. The model's positions do not change.

    All the nodes on one side move together, so that none comes to lie on another.
    """
    opened = [node for node in nodes if node.cells]
    for node in opened:
        sides: dict[tuple[int, int], list[CanvasNode]] = {}
        for other in nodes:
            if other is not node:
                sides.setdefault(_side(other.centre - node.centre), []).append(other)
        area = node.rect.adjusted(-_CLEARANCE, 0, _CLEARANCE, _CLEARANCE)
        for side, others in sides.items():
            depth = max(_depth(area, each.rect, side) for each in others)
            for other in others:
                other.push(QPointF(*side) * depth)
    for node in nodes if opened else ():
        node.most_magnification = min(node.most_magnification, 1.3)


def _side(offset: QPointF) -> tuple[int, int]:
    if abs(offset.x()) > NODE_WIDTH / 2:
        return (1 if offset.x() > 0 else -1), 0
    return 0, (1 if offset.y() >= 0 else -1)


def _depth(area: QRectF, box: QRectF, side: tuple[int, int]) -> float:
    """How far the box must go to that side to leave the area."""
    if not area.intersects(box):
        return 0
    return {
        (1, 0): area.right() - box.left(),
        (-1, 0): box.right() - area.left(),
        (0, 1): area.bottom() - box.top(),
        (0, -1): box.bottom() - area.top() + _GAP,
    }[side]
