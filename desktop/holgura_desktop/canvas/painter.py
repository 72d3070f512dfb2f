"""Paints a diagram, for the screen and for exported pictures alike."""

from collections import defaultdict

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter, QPainterPath, QPen

from holgura.editing.edits import Ref
from holgura_desktop.canvas.diagram import Diagram
from holgura_desktop.canvas.emphasis import (
    BENT,
    SELECTED,
    SELECTED_AND_TROUBLED,
    TROUBLED,
    Emphasis,
)
from holgura_desktop.canvas.labels import CROWDED, EdgeLabel, place_labels
from holgura_desktop.canvas.overlay import Bend
from holgura_desktop.canvas.shapes import PADDING, CanvasNode, Edge
from holgura_desktop.common.drawing import font, pen
from holgura_desktop.common.text import number_text, tr
from holgura_desktop.common.theme import blend, colours

_SMALLEST_TEXT_SCALE = 0.38
_CENTRED = Qt.AlignmentFlag.AlignCenter


class DiagramPainter:
    """The painter is already transformed to the model's coordinates, at this zoom."""

    def __init__(
        self, painter: QPainter, diagram: Diagram, emphasis: Emphasis, zoom: float
    ) -> None:
        self._painter = painter
        self._diagram = diagram
        self._emphasis = emphasis
        self._zoom = zoom
        self._theme = colours()
        self._crowded = len(diagram.edges) > CROWDED

    def paint(self, visible: QRectF) -> list[tuple[QRectF, Ref]]:
        """Returns where the edges' labels went, since they can be clicked."""
        nodes = [node for node in self._diagram.nodes.values() if visible.intersects(node.rect)]
        ranked = self._paint_edges()
        for node in nodes:
            self._paint_node(node)
        labels = place_labels(ranked, nodes, self._emphasis, visible, self._zoom)
        for label in labels:
            self._paint_label(label)
        return [(label.spot, label.edge.ref) for label in labels]

    def paint_sketch(self) -> None:
        """The shapes without the edges' labels, for a thumbnail."""
        self._paint_edges()
        for node in self._diagram.nodes.values():
            self._paint_node(node)

    def _edge_pen(self, rank: float, soft: bool, enabled: bool) -> QPen:
        theme, many = self._theme, len(self._diagram.edges)
        colour, width = QColor(theme.line), 1.4
        if rank >= TROUBLED:
            colour = QColor(theme.accent if rank == SELECTED else theme.error)
            width = 4 if rank == SELECTED_AND_TROUBLED else 2.4
        elif rank >= BENT:
            colour = theme.bent(rank - BENT)
            width = (1.2 if self._crowded else 2.2) + 1.6 * (rank - BENT)
        elif rank and self._crowded:
            colour = QColor(theme.accent)
        elif self._crowded:
            colour = blend(theme.line, theme.paper, 0.55 if many > 4 * CROWDED else 0.3)
        if not enabled and rank < TROUBLED:
            colour = blend(colour, theme.paper, 0.4)
        # Qt draws lines of one pixel many times faster than any others.
        hairline = self._crowded and (not rank or many > 20 * CROWDED)
        return pen(
            colour, 0 if hairline else width / min(self._zoom, 1), soft=soft, off=not enabled
        )

    def _paint_edges(self) -> list[tuple[float, Edge]]:
        ranked = [(self._emphasis.rank(edge), edge) for edge in self._diagram.edges]
        batches: dict[tuple[float, bool, bool], list[QLineF]] = defaultdict(list)
        curves: dict[tuple[float, bool, bool], QPainterPath] = defaultdict(QPainterPath)
        for rank, edge in ranked:
            style, start, end = (rank, edge.soft, edge.enabled), edge.start.centre, edge.end.centre
            if edge.bow:
                curves[style].moveTo(start)
                curves[style].quadTo(edge.point(0.5) * 2 - (start + end) / 2, end)
            else:
                batches[style].append(QLineF(start, end))
        self._painter.setBrush(Qt.BrushStyle.NoBrush)
        for style in sorted({*batches, *curves}):
            self._painter.setPen(self._edge_pen(*style))
            if style in batches:
                self._painter.drawLines(batches[style])
            if style in curves:
                self._painter.drawPath(curves[style])
        return ranked

    def _paint_label(self, label: EdgeLabel) -> None:
        edge, rank, lines, spot, anchor, scale = label
        painter, theme = self._painter, self._theme
        if not spot.contains(anchor):
            painter.setPen(pen(theme.ink, 1.2 * scale))
            painter.setBrush(QColor(theme.ink))
            painter.drawLine(anchor, spot.center())
            painter.drawEllipse(anchor, 2 * scale, 2 * scale)
        painter.save()
        painter.translate(spot.topLeft())
        painter.scale(scale, scale)
        box = QRectF(QPointF(), spot.size() / scale)
        painter.setPen(
            pen(self._edge_pen(rank, False, True).color() if rank >= BENT else theme.border)
        )
        painter.setBrush(QColor(theme.paper))
        painter.drawRoundedRect(box, 5, 5)
        ink = theme.ink if edge.enabled else theme.line
        for at, line in enumerate(lines):
            self._write(QRectF(0, 2 + 15 * at, box.width(), 15), line, ink, 11)
        painter.restore()

    def _paint_node(self, node: CanvasNode) -> None:
        painter, theme, emphasis = self._painter, self._theme, self._emphasis
        is_variable, bend = bool(node.subject), emphasis.bend(node.ref)
        scale = self._zoom * node.magnification
        fill = QColor(theme.node if is_variable else theme.paper)
        border = blend(theme.accent, theme.paper, 0.3) if is_variable else QColor(theme.line)
        width = 1.3
        if bend is not None:
            border, width = theme.bent(bend.severity or 0), 2.2
            fill = blend(theme.paper, border, 0.12)
        if emphasis.is_troubled(node.ref):
            border, width = QColor(theme.error), 2.2
        painter.save()
        painter.translate(node.centre)
        painter.scale(node.magnification, node.magnification)
        outline, radius = node.outline, 14 if is_variable else 3
        if node.ref in emphasis.selected:
            halo = 4 / min(1, scale)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(blend(theme.accent, theme.paper, 0.35))
            around = outline.adjusted(-halo, -halo, halo, halo)
            painter.drawRoundedRect(around, radius + halo, radius + halo)
        legible = scale >= _SMALLEST_TEXT_SCALE
        painter.setPen(pen(border, width if legible else 0, soft=node.soft, off=not node.enabled))
        painter.setBrush(fill)
        painter.drawRoundedRect(outline, radius, radius)
        if legible:
            self._paint_head(node, bend)
            self._paint_cells(node)
        painter.restore()

    def _paint_head(self, node: CanvasNode, bend: Bend | None) -> None:
        theme, overlay = self._theme, self._emphasis.overlay
        left = PADDING - node.width / 2 + 14 * node.expandable
        width = node.width / 2 - PADDING - left
        if node.expandable:
            x = 13 - node.width / 2
            corners = [(-4, -2), (0, 2), (4, -2)] if node.cells else [(-2, -4), (2, 0), (-2, 4)]
            self._painter.setPen(pen(theme.muted, 1.6))
            self._painter.drawPolyline([QPointF(x + dx, dy) for dx, dy in corners])
        below, ink, solved = node.subtitle, theme.muted, False
        if node.ref in self._emphasis.faulty:
            below, ink = "⚠ " + (below or tr("has a fault")), theme.error
        elif not node.enabled:
            below = tr("switched off")
        elif self._emphasis.marks.in_conflict(node.ref):
            below, ink = tr("✗ in the conflict"), theme.error
        elif bend is not None:
            below, ink = bend.text, theme.ink
        elif overlay is not None and node.subject and not node.cells:
            below, ink, solved = (
                ", ".join(overlay.values.get(node.ref.at, [])[:40]),
                theme.accent,
                True,
            )
        elif overlay is None and (narrowed := self._emphasis.marks.narrowed(node, width)):
            below, ink = narrowed, theme.number
        title = QRectF(left, -19 if below else -10, width, 20)
        self._write(title, node.title, theme.ink if node.enabled else theme.line, 13, bold=True)
        self._write(QRectF(left, 0, width, 18), below, ink, 13 if solved else 11, bold=solved)

    def _paint_cells(self, node: CanvasNode) -> None:
        painter, theme, overlay = self._painter, self._theme, self._emphasis.overlay
        values = overlay.values.get(node.ref.at, []) if overlay and node.subject else []
        bends = overlay.members.get(node.ref.at, []) if overlay and not node.subject else []
        remaining = self._emphasis.marks.remaining_of(node.ref)
        colliding = self._emphasis.marks.in_conflict(node.ref)
        for at, cell in enumerate(node.cells):
            text, ink, fill = cell.text, theme.muted, QColor(theme.paper)
            if at < len(values):
                text = f"{text}: {values[at]}" if cell.keeps_text else values[at]
                ink = theme.accent
            elif at in remaining:
                text = f"{text}: {remaining[at]}" if cell.keeps_text else remaining[at]
                ink = theme.number
            elif at in colliding:
                text, ink, fill = f"✗ {text}", theme.ink, blend(theme.paper, theme.error, 0.25)
            elif at < len(bends) and (severity := bends[at].severity) is not None:
                text, ink = f"{text}: {bends[at].level_text}", theme.ink
                fill = blend(theme.paper, theme.bent(severity), 0.35)
            painter.setPen(pen(theme.border))
            painter.setBrush(fill)
            painter.drawRect(node.cell_rect(at))
            self._write(node.cell_rect(at), text, ink, 11, bold=bool(values))
        if node.hidden_cells:
            foot = node.outline
            foot.setTop(node.cell_rect(len(node.cells) - 1).bottom())
            self._write(
                foot, tr("and {n} more").format(n=number_text(node.hidden_cells)), theme.muted, 11
            )

    def _write(self, box: QRectF, text: str, ink: str, pixels: int, *, bold: bool = False) -> None:
        chosen = font(pixels, bold=bold)
        fitted = QFontMetricsF(chosen).elidedText(text, Qt.TextElideMode.ElideRight, box.width())
        self._painter.setFont(chosen)
        self._painter.setPen(QColor(ink))
        self._painter.drawText(box, _CENTRED | Qt.TextFlag.TextDontClip, fitted)
