"""A model as nodes and edges, and what lies at each point of the drawing."""

import cmath
import math
import re
from collections import defaultdict
from collections.abc import Container
from dataclasses import replace
from functools import cached_property
from itertools import chain
from operator import itemgetter

from PySide6.QtCore import QPointF, QRectF

from holgura.editing.edits import SECTIONS, Ref, item_at
from holgura.editing.layout import complete_layout, is_box
from holgura.editing.references import Scopes
from holgura.model import Constraint, Model, semiring_of
from holgura_desktop.canvas.node_kinds import NODE_KINDS
from holgura_desktop.canvas.nodes import box_node
from holgura_desktop.canvas.room import move_aside, share_room, spread_apart
from holgura_desktop.canvas.shapes import CanvasNode, Edge, legible_scale
from holgura_desktop.common.text import (
    constraint_text,
    penalty_words,
    shortened,
    tr,
)
from holgura_desktop.document.checker import Findings

_MOST_CELLS_JOINED, _MOST_LINES_AVOIDED, _SPOTS_TRIED = 6, 300, 300
# The room that a new variable wants around its centre.
_NEW_NODE = QRectF(-80, -46, 160, 92)
_PARALLEL_GAP = 34.0
_DISTANCE = re.compile(r"abs\(\w+ - \w+\) ([=≠<≤>≥] [0-9]+)")


class Diagram:
    """An `unabridged` one, for export, spreads out until every text has room."""

    def __init__(
        self, model: Model, findings: Findings, expanded: Container[Ref], unabridged: bool = False
    ) -> None:
        self.unabridged, self._given = unabridged, model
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
                Edge(ref, node, items[other], "", node.soft, node.enabled)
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
            penalty = _penalty_text(each, unabridged) if soft else ""
            if is_box(each, scope):
                boxes.append(box := box_node(ref, each, findings, expanded))
                box.soft, box.badge = soft, penalty
                self.edges += [Edge(ref, box, variables[v], "", soft, each.enabled) for v in scope]
            else:
                first, second = sorted(scope)
                label = each.name or (constraint_text if unabridged else _edge_text)(each)
                edge = Edge(ref, variables[first], variables[second], label, soft, each.enabled)
                edge.rule = constraint_text(each) if each.name and each.table is None else ""
                edge.penalty = penalty
                bundles[first, second].append(edge)
                self.edges.append(edge)
        for bundle in bundles.values():
            for at, edge in enumerate(bundle):
                edge.bow = (at - (len(bundle) - 1) / 2) * _PARALLEL_GAP
        nodes = [*boxes, *items.values()]
        (spread_apart if unabridged else share_room)(nodes)
        move_aside(nodes)
        if any(node.cells for node in variables):
            self.edges = [part for edge in self.edges for part in _to_cells(edge, findings)]
        # Later nodes are painted over earlier ones.
        in_order = sorted(nodes, key=lambda node: bool(node.cells))
        self.nodes = {node.ref: node for node in in_order}

    def draws(self, model: Model) -> bool:
        """Whether the model differs from the drawn one at most in what no drawing shows."""
        given = self._given
        same_items = all(getattr(model, each) is getattr(given, each) for each in SECTIONS)
        return same_items and model.semiring == given.semiring

    @cached_property
    def has_soft(self) -> bool:
        return any(each.soft for each in self.edges) or any(n.soft for n in self.nodes.values())

    def magnify_for(self, zoom: float) -> None:
        for node in self.nodes.values():
            node.magnification = max(1, min(legible_scale(zoom), node.most_magnification))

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

    def free_spot(self, wanted: QPointF) -> QPointF:
        """The nearest place where a new variable crowds no node and lies on no line."""
        taken = [node.rect for node in self.nodes.values()]
        lines = len(self.edges) <= _MOST_LINES_AVOIDED
        for step in range(_SPOTS_TRIED):
            offset = cmath.rect(26 * math.sqrt(step), step * math.pi * (3 - math.sqrt(5)))
            spot = wanted + QPointF(1.5 * offset.real, offset.imag)
            if not any(map(_NEW_NODE.translated(spot).intersects, taken)):
                ends = (spot + QPointF(x, 0) for x in (-28, 28))
                if not lines or not any(self.edge_at(end, 44) for end in ends):
                    return spot
        return QPointF(self.bounds().right() + _NEW_NODE.width(), wanted.y())

    def refs_within(self, area: QRectF) -> list[Ref]:
        """The nodes that touch the area, and the edges between those nodes."""
        inside = {node: ref for ref, node in self.nodes.items() if area.intersects(node.rect)}
        between = [e.ref for e in self.edges if e.label and e.start in inside and e.end in inside]
        return sorted([*inside.values(), *between])


def _to_cells(edge: Edge, findings: Findings) -> list[Edge]:
    """A constraint on a few elements of an expanded array is joined to their cells."""
    members = findings.members.get(edge.ref.at, ()) if edge.ref.section == "constraints" else ()
    if len(members) != 1 or findings.problem is None:
        return [edge]
    variables = findings.problem.variables
    scope = {variables[at].shown_name for at in members[0].scope}

    def cells_of(node: CanvasNode) -> list[int | None]:
        elements = findings.elements.get(node.ref.at, ()) if node.subject else ()
        shown = enumerate(elements[: len(node.cells)])
        cells = [at for at, each in shown if each.shown_name in scope]
        return [*cells] if 0 < len(cells) <= _MOST_CELLS_JOINED else [None]

    starts, ends = cells_of(edge.start), cells_of(edge.end)
    parts = [replace(edge, start_cell=starts[0], end_cell=cell) for cell in ends]
    parts += [replace(edge, start_cell=cell, end_cell=ends[0]) for cell in starts[1:]]
    for part in parts[1:]:
        part.label = ""
    return parts


def _penalty_text(constraint: Constraint, unabridged: bool) -> str:
    words = penalty_words(constraint)
    words = words if unabridged else shortened(words, 24)
    return tr("penalty {penalty}").format(penalty=words) if words else ""


def _edge_text(constraint: Constraint) -> str:
    """A distance has no direction, so the line's ends can stand in for long names."""
    text = constraint_text(constraint)
    distance = _DISTANCE.fullmatch(text) if len(text) > 20 else None
    return tr("distance {limit}").format(limit=distance[1]) if distance else text


def _is_soft(constraint: Constraint) -> bool:
    table = constraint.table
    if table is None:
        return constraint.penalty is not None
    levels = chain([table.default], map(itemgetter(-1), filter(None, table.rows)))
    return not {"allowed", "forbidden"}.issuperset(levels)
