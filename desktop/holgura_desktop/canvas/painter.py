"""Paints a diagram, for the screen and for exported pictures alike."""

from collections import defaultdict
from collections.abc import Iterable

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter, QPainterPath, QPen

from holgura_desktop.canvas.diagram import Diagram
from holgura_desktop.canvas.emphasis import BENT, PLAIN, TROUBLED, Emphasis
from holgura_desktop.canvas.labels import CROWDED, LINE_HEIGHT, EdgeLabel
from holgura_desktop.canvas.overlay import Bend
from holgura_desktop.canvas.shapes import CELL_PIXELS, PADDING, CanvasNode, Edge
from holgura_desktop.common.drawing import font, pen, text_width
from holgura_desktop.common.text import abridged, number_text, tr
from holgura_desktop.common.theme import blend, colours

_SMALLEST_TEXT_SCALE, _MOST_ROUNDED = 0.38, 200
_CENTRED = Qt.AlignmentFlag.AlignCenter
# Whether a line is selected, its state, and whether it is soft and enabled.
_Style = tuple[bool, float, bool, bool]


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

    def paint(self, visible: QRectF, labels: Iterable[EdgeLabel] = ()) -> None:
        """A line to a cell goes over its array, and every other line under the nodes."""
        edges = self._diagram.edges
        self._paint_edges([edge for edge in edges if not edge.reaches_a_cell])
        nodes = self._diagram.nodes.values()
        for node in nodes:
            if node.cells and visible.intersects(node.rect):
                self._paint_node(node)
        self._paint_edges(to_cells := [edge for edge in edges if edge.reaches_a_cell])
        for edge in to_cells:
            self._mark_cells(edge)
        closed = [node for node in nodes if not node.cells]
        for node in self._paint_specks(closed) if len(closed) > _MOST_ROUNDED else closed:
            if visible.intersects(node.rect):
                self._paint_node(node)
        for label in labels:
            self._paint_label(label)

    def _paint_specks(self, nodes: list[CanvasNode]) -> list[CanvasNode]:
        """Paints the plain nodes that are too small to read all at once, and returns the others.

        Each call to the painter lets a solving thread take the GIL, so thousands are slow.
        """
        theme, emphasis, others = self._theme, self._emphasis, []
        specks: dict[bool, list[QRectF]] = {True: [], False: []}
        for node in nodes:
            ref = node.ref
            marked = not emphasis.is_plain and (
                ref in emphasis.selected or emphasis.is_troubled(ref) or emphasis.bend(ref)
            )
            if marked or self._zoom * node.magnification >= _SMALLEST_TEXT_SCALE:
                others.append(node)
            else:
                specks[bool(node.subject)].append(node.rect)
        for is_variable, boxes in specks.items():
            border = blend(theme.accent, theme.paper, 0.3) if is_variable else theme.line
            self._painter.setPen(pen(border, 0))
            self._painter.setBrush(QColor(theme.node if is_variable else theme.paper))
            self._painter.drawRects(boxes)
        return others

    def _edge_pen(self, state: float, selected: bool, soft: bool, enabled: bool) -> QPen:
        theme, many = self._theme, len(self._diagram.edges)
        colour, width = QColor(theme.line), 1.4
        if state >= TROUBLED:
            colour, width = QColor(theme.error), 2.4
        elif state >= BENT:
            colour = theme.bent(state - BENT)
            width = (1.2 if self._crowded and not selected else 2.2) + 1.6 * (state - BENT)
        elif selected:
            colour, width = QColor(theme.accent), 2.4
        elif state and self._crowded:
            colour = QColor(theme.accent)
        elif self._crowded:
            colour = blend(theme.line, theme.paper, 0.55 if many > 4 * CROWDED else 0.3)
        if not enabled and state < TROUBLED and not selected:
            colour = blend(colour, theme.paper, 0.4)
        # Qt draws lines of one pixel many times faster than any others.
        hairline = self._crowded and (not (state or selected) or many > 20 * CROWDED)
        return pen(
            colour, 0 if hairline else width / min(self._zoom, 1), soft=soft, off=not enabled
        )

    def _colour_of(self, edge: Edge) -> QColor:
        selected = edge.ref in self._emphasis.selected
        return self._edge_pen(self._emphasis.state(edge), selected, False, True).color()

    def _paint_edges(self, edges: list[Edge]) -> None:
        emphasis, painter = self._emphasis, self._painter
        batches: dict[_Style, list[QLineF]] = defaultdict(list)
        curves: dict[_Style, QPainterPath] = defaultdict(QPainterPath)
        plain = emphasis.is_plain
        for edge in edges:
            state = PLAIN if plain else emphasis.state(edge)
            style = edge.ref in emphasis.selected, state, edge.soft, edge.enabled
            start, end = edge.ends
            if edge.bow:
                curves[style].moveTo(start)
                curves[style].quadTo(edge.point(0.5) * 2 - (start + end) / 2, end)
            else:
                batches[style].append(QLineF(start, end))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        for style in sorted({*batches, *curves}):
            selected, state, soft, enabled = style
            pens = [self._edge_pen(state, selected, soft, enabled)]
            if selected and state >= BENT and len(self._diagram.edges) <= 20 * CROWDED:
                # The selection shows as a halo, so that the line keeps its level's colour.
                halo = blend(self._theme.accent, self._theme.paper, 0.55)
                pens.insert(0, pen(halo, 10 / min(self._zoom, 1)))
            for each in pens:
                painter.setPen(each)
                if style in batches:
                    painter.drawLines(batches[style])
                if style in curves:
                    painter.drawPath(curves[style])

    def _mark_cells(self, edge: Edge) -> None:
        painter, colour = self._painter, self._colour_of(edge)
        painter.setPen(pen(colour, 2))
        cells = (edge.start_cell, edge.end_cell)
        for node, cell, end in zip((edge.start, edge.end), cells, edge.ends, strict=True):
            if cell is not None:
                painter.setBrush(Qt.BrushStyle.NoBrush)
                painter.drawRect(node.cell_rect(cell).translated(node.centre))
                painter.setBrush(colour)
                painter.drawEllipse(end, 2.5, 2.5)

    def _paint_label(self, label: EdgeLabel) -> None:
        edge, lines, spot, anchor, scale = label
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
        stands_out = self._emphasis.rank(edge) >= BENT
        painter.setPen(pen(self._colour_of(edge) if stands_out else theme.border))
        painter.setBrush(QColor(theme.paper))
        painter.drawRoundedRect(box, 5, 5)
        ink = theme.ink if edge.enabled else theme.line
        for at, line in enumerate(lines):
            row = QRectF(0, 2 + LINE_HEIGHT * at, box.width(), LINE_HEIGHT)
            self._write(row, line, theme.muted if line == edge.penalty else ink, 11)
        painter.restore()

    def _paint_node(self, node: CanvasNode) -> None:
        painter, theme, emphasis = self._painter, self._theme, self._emphasis
        is_variable, bend = bool(node.subject), emphasis.bend(node.ref)
        scale = self._zoom * node.magnification
        fill = QColor(theme.node if is_variable else theme.paper)
        if node.is_table:
            fill = blend(theme.paper, theme.line, 0.18)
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
            self._paint_badge(node, border)
        painter.restore()

    def _paint_badge(self, node: CanvasNode, border: QColor) -> None:
        if node.badge:
            width = text_width(node.badge, 10) + 12
            box = QRectF(-width / 2, node.outline.top() - 10, width, 14)
            self._painter.setPen(pen(border))
            self._painter.setBrush(QColor(self._theme.paper))
            self._painter.drawRoundedRect(box, 7, 7)
            self._write(box, node.badge, self._theme.muted, 10)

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
        elif overlay is not None and node.ref.section == "variables" and not node.cells:
            below = _values_within(overlay.values.get(node.ref.at, []), width)
            ink, solved = theme.accent, True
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
        for heading in node.headings:
            self._write(heading.box, heading.text, theme.muted, CELL_PIXELS)
        for at, cell in enumerate(node.cells):
            text, ink, fill = cell.text, theme.muted, QColor(theme.paper)
            if at < len(values):
                text, ink = values[at], theme.accent
            elif at in remaining:
                text, ink = remaining[at], theme.number
            elif at in colliding:
                text, ink, fill = f"✗ {text}", theme.ink, blend(theme.paper, theme.error, 0.25)
            elif at < len(bends) and (severity := bends[at].severity) is not None:
                text, ink = f"{text}: {bends[at].level_text}", theme.ink
                fill = blend(theme.paper, theme.bent(severity), 0.35)
            painter.setPen(pen(theme.border))
            painter.setBrush(fill)
            painter.drawRect(node.cell_rect(at))
            self._write(cell.box, text, ink, CELL_PIXELS, bold=bool(values))
        if node.hidden_cells:
            foot = node.outline
            foot.setTop(max(cell.box.bottom() for cell in node.cells))
            self._write(
                foot, tr("and {n} more").format(n=number_text(node.hidden_cells)), theme.muted, 11
            )

    def _write(self, box: QRectF, text: str, ink: str, pixels: int, *, bold: bool = False) -> None:
        chosen = font(pixels, bold=bold)
        metrics, fitted = QFontMetricsF(chosen), text
        while len(fitted) > 4 and (wanted := metrics.horizontalAdvance(fitted)) > box.width():
            fitted = abridged(
                text, min(len(fitted) - 1, int(len(fitted) * box.width() / wanted) + 1)
            )
        self._painter.setFont(chosen)
        self._painter.setPen(QColor(ink))
        self._painter.drawText(box, _CENTRED | Qt.TextFlag.TextDontClip, fitted)


def _values_within(values: list[str], width: float) -> str:
    """As many of an array's values as there is room for, each of them whole."""
    for count in range(min(len(values), 24), 1, -1):
        text = ", ".join(values[:count] + ["…"] * (count < len(values)))
        if text_width(text, 13, bold=True) <= width:
            return text
    return ", ".join(values[:1] + ["…"] * (len(values) > 1))
