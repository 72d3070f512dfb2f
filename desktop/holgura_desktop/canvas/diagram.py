"""A model as nodes and edges, and what lies at each point of the drawing."""

import re
from collections import defaultdict
from collections.abc import Container

from PySide6.QtCore import QPointF, QRectF

from holgura.editing.edits import Ref, item_at
from holgura.editing.layout import NODE_HEIGHT, NODE_WIDTH, complete_layout, is_box
from holgura.editing.references import Scopes
from holgura.model import Constraint, Model, semiring_of
from holgura_desktop.canvas.node_kinds import NODE_KINDS
from holgura_desktop.canvas.nodes import WIDEST, box_node
from holgura_desktop.canvas.shapes import HEAD_HEIGHT, CanvasNode, Edge
from holgura_desktop.common.text import (
    constraint_text,
    tr,
)
from holgura_desktop.document.checker import Findings

_GAP = 10.0
_MOST_MAGNIFICATION = 1.7
_MOST_MEASURED = 100
_PARALLEL_GAP = 34.0
_DISTANCE = re.compile(r"abs\(\w+ - \w+\) ([=≠<≤>≥] [0-9]+)")


class Diagram:
    def __init__(self, model: Model, findings: Findings, expanded: Container[Ref]) -> None:
        self.model = model = complete_layout(model)
        self.edges: list[Edge] = []
        items = {
            node.ref: node
            for section, kind in NODE_KINDS.items()
            for at, item in enumerate(getattr(model, section))
            if (node := kind.make(Ref(section, at), item, findings, expanded)) is not None
        }
        for ref, node in items.items():
            joined = NODE_KINDS[ref.section].joined_to(model, item_at(model, ref))
            self.edges += [
                Edge(ref, node, items[other], "", soft=False, enabled=True)
                for other in joined
                if other in items
            ]
        variables = [items[Ref("variables", at)] for at in range(len(model.variables))]
        boxes = []
        bundles: dict[tuple[int, ...], list[Edge]] = defaultdict(list)
        scopes, uses_penalties = Scopes(model), semiring_of(model).uses_penalties
        for at, each in enumerate(model.constraints):
            ref, scope = Ref("constraints", at), scopes.of(each)
            soft = uses_penalties and _is_soft(each)
            if is_box(each, scope):
                boxes.append(box := box_node(ref, each, findings, expanded))
                box.soft = soft
                self.edges += [Edge(ref, box, variables[v], "", soft, each.enabled) for v in scope]
            else:
                first, second = sorted(scope)
                label = each.name or _edge_text(each)
                edge = Edge(ref, variables[first], variables[second], label, soft, each.enabled)
                edge.rule = constraint_text(each) if each.name and each.table is None else ""
                bundles[first, second].append(edge)
                self.edges.append(edge)
        for bundle in bundles.values():
            for at, edge in enumerate(bundle):
                edge.bow = (at - (len(bundle) - 1) / 2) * _PARALLEL_GAP
        nodes = [*boxes, *items.values()]
        _share_room([node for node in nodes if not node.cells])
        # Later nodes are painted over earlier ones.
        in_order = sorted(nodes, key=lambda node: bool(node.cells))
        self.nodes = {node.ref: node for node in in_order}

    def magnify_for(self, zoom: float) -> None:
        for node in self.nodes.values():
            node.magnification = max(1, min(0.9 / zoom, node.most_magnification))

    def bounds(self) -> QRectF:
        bounds = QRectF()
        for node in self.nodes.values():
            bounds = bounds.united(node.rect)
        for edge in self.edges:
            if edge.bow:
                bounds = bounds.united(QRectF(-20, -10, 40, 20).translated(edge.point(0.5)))
        return bounds

    def node_at(self, point: QPointF, ignoring: Container[Ref] = ()) -> CanvasNode | None:
        x = point.x()
        for node in reversed(self.nodes.values()):
            near = abs(node.centre.x() - x) <= node.width * node.magnification
            if near and node.ref not in ignoring and node.rect.contains(point):
                return node
        return None

    def edge_at(self, point: QPointF, reach: float) -> Edge | None:
        nearest, here = None, complex(point.x(), point.y())
        for edge in self.edges:
            for start, end in edge.segments():
                a = complex(start.x(), start.y())
                chord = complex(end.x(), end.y()) - a
                along = min(1, max(0, ((here - a) / chord).real)) if chord else 0
                if (distance := abs(a + chord * along - here)) < reach:
                    nearest, reach = edge, distance
        return nearest

    def refs_within(self, area: QRectF) -> list[Ref]:
        """The nodes that touch the area, and the edges between those nodes."""
        inside = {node: ref for ref, node in self.nodes.items() if area.intersects(node.rect)}
        between = [e.ref for e in self.edges if e.label and e.start in inside and e.end in inside]
        return sorted([*inside.values(), *between])


def _share_room(nodes: list[CanvasNode]) -> None:
    """Limits each node's width and magnification, so that neighbours do not overlap."""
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
    for node, others in around.items():
        beside = (across - _GAP for _, across, down in others if down < HEAD_HEIGHT)
        node.width = min(node.width, max(NODE_WIDTH - _GAP, min(beside, default=WIDEST)))
    for node, others in around.items():
        limits = (
            max(across / ((node.width + other.width) / 2 + _GAP), down / (HEAD_HEIGHT + _GAP))
            for other, across, down in others
        )
        node.most_magnification = min(_MOST_MAGNIFICATION, min(limits, default=1))


def _edge_text(constraint: Constraint) -> str:
    """A distance has no direction, so the line's ends can stand in for long names."""
    text = constraint_text(constraint)
    distance = _DISTANCE.fullmatch(text) if len(text) > 20 else None
    return tr("distance {limit}").format(limit=distance[1]) if distance else text


def _is_soft(constraint: Constraint) -> bool:
    table = constraint.table
    if table is None:
        return constraint.penalty is not None
    levels = {table.default, *(row[-1] for row in table.rows if row)}
    return not levels <= {"allowed", "forbidden"}
