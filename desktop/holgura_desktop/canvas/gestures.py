"""What a drag does. A gesture changes the document only when it finishes."""

from abc import ABC, abstractmethod

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from holgura.editing.edits import SENTENCE_SECTIONS, Ref
from holgura.editing.membership import with_item
from holgura_desktop.canvas.shapes import CanvasNode
from holgura_desktop.canvas.surface import Surface
from holgura_desktop.common.drawing import border_point, pen
from holgura_desktop.common.theme import colours


class Gesture(ABC):
    """Points are in the model's coordinates. A press that never becomes a drag is a `click`."""

    def __init__(self, canvas: Surface, start: QPointF) -> None:
        self.canvas = canvas
        self.start = self.point = start

    @abstractmethod
    def drag(self, point: QPointF) -> None: ...

    def finish(self) -> None:
        return

    def click(self) -> None:
        return

    def cancel(self) -> None:
        return

    def paint(self, painter: QPainter) -> None:
        return


class Pan(Gesture):
    def drag(self, point: QPointF) -> None:
        self.canvas.pan_by((point - self.start) * self.canvas.camera.zoom)


class RubberBand(Gesture):
    def __init__(self, canvas: Surface, start: QPointF, *, adding: bool) -> None:
        super().__init__(canvas, start)
        self._kept = canvas.document.selection if adding else ()

    @property
    def _area(self) -> QRectF:
        return QRectF(self.start, self.point).normalized()

    def drag(self, point: QPointF) -> None:
        self.point = point

    def finish(self) -> None:
        self.canvas.document.select([*self._kept, *self.canvas.diagram.refs_within(self._area)])

    def click(self) -> None:
        self.canvas.document.select(self._kept)

    def paint(self, painter: QPainter) -> None:
        tint = QColor(colours().accent)
        painter.setPen(pen(tint, 0))
        tint.setAlpha(30)
        painter.setBrush(tint)
        painter.drawRect(self._area)


class Link(Gesture):
    """Draws a constraint from one variable, or element of an array, to another.

    Drawn to the box of a constraint that lists its items, it adds the variable to them.
    """

    def __init__(self, canvas: Surface, start: QPointF, source: CanvasNode) -> None:
        super().__init__(canvas, start)
        self.source = source
        self.target: CanvasNode | None = None
        self._subject = source.subject_at(start)
        self._joinable: dict[Ref, bool] = {}

    def drag(self, point: QPointF) -> None:
        self.point = point
        self.aim(self.canvas.diagram.node_at(point))

    def aim(self, node: CanvasNode | None) -> None:
        self.target = node if node is not None and self._subject and self._takes(node) else None

    def _takes(self, node: CanvasNode) -> bool:
        if self.source.ref.section == "decisions" or node.ref.section in SENTENCE_SECTIONS:
            return self.source.ref.section == "decisions" and node.is_table
        if node.ref.section != "constraints":
            return node.subject_at(self.point) not in ("", self._subject)
        if node.ref not in self._joinable:
            joined = with_item(self.canvas.document.model, node.ref.at, self._subject)
            self._joinable[node.ref] = joined is not None
        return self._joinable[node.ref]

    def finish(self) -> None:
        if self.target is None:
            return
        if self.target.is_table:
            self.canvas.editor.rule_wanted.emit(self.source.ref, self.target.ref)
        elif self.target.ref.section == "constraints":
            self.canvas.editor.join(self.target.ref, self._subject)
        else:
            self.canvas.editor.add_constraint([self._subject, self.target.subject_at(self.point)])

    def click(self) -> None:
        self.canvas.document.select([self.source.ref])

    def paint(self, painter: QPainter) -> None:
        painter.setPen(pen(colours().accent, 2.5 / self.canvas.camera.zoom))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        start, end = self.start, self.point
        # The line stops at a box's edge, clear of its words, unless it is aimed at one cell.
        if not self.source.cells:
            start = border_point(self.source.rect, end)
        if self.target is not None and not self.target.cells:
            end = border_point(self.target.rect, start)
        painter.drawLine(start, end)
        if self.target is not None:
            painter.drawRoundedRect(self.target.rect.adjusted(-3, -3, 3, 3), 16, 16)


class Move(Link):
    """Moves the selected nodes. A single variable dropped on a node is linked to it instead."""

    def __init__(self, canvas: Surface, start: QPointF, source: CanvasNode) -> None:
        super().__init__(canvas, start, source)
        nodes = canvas.diagram.nodes
        chosen = (
            canvas.document.selection if source.ref in canvas.document.selection else [source.ref]
        )
        self._homes = {nodes[ref]: nodes[ref].centre for ref in chosen if ref in nodes}

    def drag(self, point: QPointF) -> None:
        self.point = point
        under = self.canvas.diagram.node_at(point, ignoring=[self.source.ref])
        self.aim(under if len(self._homes) == 1 else None)
        self._shift(QPointF() if self.target else point - self.start)

    def finish(self) -> None:
        if self.target is not None:
            super().finish()
            return
        moved = {node.ref: node.position for node in self._homes}
        if self.source.ref not in self.canvas.document.selection:
            self.canvas.document.select(moved)
        self.canvas.editor.move(moved)

    def cancel(self) -> None:
        self._shift(QPointF())

    def paint(self, painter: QPainter) -> None:
        if self.target is not None:
            super().paint(painter)

    def _shift(self, offset: QPointF) -> None:
        for node, home in self._homes.items():
            node.centre = home + offset
        self.canvas.redraw()
