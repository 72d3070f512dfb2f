"""The canvas as a picture for export: every label in full, and none cut off at the edge."""

import math

from PySide6.QtCore import QPointF, QRectF, QSizeF
from PySide6.QtGui import QPainter

from holgura_desktop.canvas.diagram import Diagram
from holgura_desktop.canvas.emphasis import Emphasis
from holgura_desktop.canvas.labels import place_labels
from holgura_desktop.canvas.legend import LEGEND_HEIGHT, paint_legend
from holgura_desktop.canvas.nodes import head_width
from holgura_desktop.canvas.painter import DiagramPainter
from holgura_desktop.canvas.room import move_aside, spread_apart
from holgura_desktop.common.drawing import text_width

_MARGIN, _LEAST_WIDTH, _ROOM_FOR_LABELS = 24, 460, 600
# An array with more values than fit here is for expanding.
_MOST_VALUES, _WIDEST_FOR_VALUES = 24, 560


class CanvasPicture:
    """The diagram is an unabridged one."""

    def __init__(self, diagram: Diagram, emphasis: Emphasis) -> None:
        self.diagram, self._emphasis = diagram, emphasis
        self._make_room_for_values()
        self.bounds = diagram.bounds()
        room = self.bounds.adjusted(*[-_ROOM_FOR_LABELS] * 2, *[_ROOM_FOR_LABELS] * 2)
        self.labels = place_labels(diagram, emphasis, room, 1)
        for label in self.labels:
            self.bounds |= label.spot

    def _make_room_for_values(self) -> None:
        """A node may show its values, or those left to it, in the place of its domain."""
        overlay, marks = self._emphasis.overlay, self._emphasis.marks
        nodes = list(self.diagram.nodes.values())
        for node in nodes:
            if node.ref.section == "variables" and not node.cells:
                values = overlay.values.get(node.ref.at, [])[:_MOST_VALUES] if overlay else []
                text = ", ".join(values) or marks.narrowed(node, math.inf)
                wanted = head_width(node, text_width(text, 13, bold=True))
                node.width = max(node.width, min(wanted, _WIDEST_FOR_VALUES))
        spread_apart(nodes)
        move_aside(nodes)

    def picture_size(self) -> QSizeF:
        size = self.bounds.size() + QSizeF(2 * _MARGIN, 2 * _MARGIN + LEGEND_HEIGHT)
        return size.expandedTo(QSizeF(_LEAST_WIDTH, 0))

    def paint_picture(self, painter: QPainter) -> None:
        size = self.picture_size()
        paint_legend(
            painter, QPointF(0, size.height() - LEGEND_HEIGHT), self._emphasis.overlay, self.diagram
        )
        painter.translate(size.width() / 2 - self.bounds.center().x(), _MARGIN - self.bounds.top())
        DiagramPainter(painter, self.diagram, self._emphasis, 1).paint(
            QRectF(self.bounds), self.labels
        )
