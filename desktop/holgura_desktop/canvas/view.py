"""The canvas: turns the mouse and the keyboard into gestures, selections and edits."""

from PySide6.QtCore import QEvent, QPoint, QPointF, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QFocusEvent,
    QHelpEvent,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QWheelEvent,
)
from PySide6.QtWidgets import QApplication, QToolTip

from holgura.editing.edits import Ref
from holgura_desktop.canvas.gestures import Gesture, Link, Move, Pan, RubberBand
from holgura_desktop.canvas.shapes import CanvasNode
from holgura_desktop.canvas.surface import Surface
from holgura_desktop.common.drawing import pen
from holgura_desktop.common.text import plain_tip, tr
from holgura_desktop.common.theme import colours
from holgura_desktop.document.checker import Checker
from holgura_desktop.document.descriptions import describe
from holgura_desktop.document.document import Document
from holgura_desktop.document.editor import Editor

_HANDLE_PIXELS, _EDGE_PIXELS, _NUDGE = 8, 7, 10
_ADDING = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.ShiftModifier
_ARROWS: dict[int, QPointF] = {
    Qt.Key.Key_Left: QPointF(-1, 0),
    Qt.Key.Key_Right: QPointF(1, 0),
    Qt.Key.Key_Up: QPointF(0, -1),
    Qt.Key.Key_Down: QPointF(0, 1),
}


class Canvas(Surface):
    """`opened` asks for the selection's form; `menu_wanted` carries a point on the screen."""

    opened = Signal()
    menu_wanted = Signal(QPoint)

    def __init__(self, document: Document, checker: Checker, editor: Editor) -> None:
        super().__init__(document, checker, editor)
        self._gesture: Gesture | None = None
        self._pressed_at = QPointF()
        self._dragging = self._space_held = self._findings_waiting = False
        self._hovered: Ref | None = None
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.PreventContextMenu)
        self.setAccessibleName(tr("Canvas"))
        document.changed.connect(self._cancel_gesture)

    def ref_at(self, point: QPointF) -> Ref | None:
        if (node := self.diagram.node_at(point)) is not None:
            return node.ref
        for box, ref in self.labels:
            if box.contains(point):
                return ref
        edge = self.diagram.edge_at(point, _EDGE_PIXELS / self.camera.zoom)
        return None if edge is None else edge.ref

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._cancel_gesture()
        point = self.camera.to_model(event.position())
        self._pressed_at = event.position()
        if event.button() != Qt.MouseButton.LeftButton or self._space_held:
            self._gesture = Pan(self, point)
        else:
            self._gesture = self._begin(point, adding=bool(event.modifiers() & _ADDING))

    def _begin(self, point: QPointF, *, adding: bool) -> Gesture | None:
        if (node := self._handle_owner(point)) is not None and not adding:
            return Link(self, point, node)
        ref, selection = self.ref_at(point), self.document.selection
        if ref is None:
            return RubberBand(self, point, adding=adding)
        node = self.diagram.nodes.get(ref)
        if adding:
            others = [each for each in selection if each != ref]
            self.document.select(others if ref in selection else [*others, ref])
        elif node is None or not node.rect.contains(point):
            self.document.select([ref])
        elif node.touches_toggle(point):
            self.document.select([ref])
            self.toggle_expanded()
        elif node.subject and node.cell_at(point) is not None:
            return Link(self, point, node)
        else:
            return Move(self, point, node)
        return None

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        point = self.camera.to_model(event.position())
        if self._gesture is None:
            self._hover(point)
            return
        travelled = (event.position() - self._pressed_at).manhattanLength()
        self._dragging |= travelled >= QApplication.startDragDistance() / 2
        if self._dragging:
            self._gesture.drag(point)
            self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        gesture, dragged = self._gesture, self._dragging
        self._gesture = None
        if gesture is not None and dragged:
            gesture.finish()
        elif gesture is not None and event.button() == Qt.MouseButton.RightButton:
            ref = self.ref_at(gesture.start)
            if ref not in self.document.selection:
                self.document.select([ref] if ref else [])
            self.menu_wanted.emit(event.globalPosition().toPoint())
        elif gesture is not None:
            gesture.click()
        self._cancel_gesture()
        self.update()
        self._hover(self.camera.to_model(event.position()))

    def leaveEvent(self, event: QEvent) -> None:
        self._hovered = None
        self.update()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if event.button() != Qt.MouseButton.LeftButton or event.modifiers() & _ADDING:
            self.mousePressEvent(event)
            return
        point = self.camera.to_model(event.position())
        ref = self.ref_at(point)
        if ref is None:
            self.editor.add_variable(self.free_spot(point))
            return
        self.document.select([ref])
        node = self.diagram.nodes.get(ref)
        if node is None or not node.expandable:
            self.opened.emit()
        elif not node.touches_toggle(point):
            self.toggle_expanded()

    def wheelEvent(self, event: QWheelEvent) -> None:
        """A wheel zooms. Two fingers on a touchpad pan, or zoom with Ctrl."""
        fingers = event.phase() != Qt.ScrollPhase.NoScrollPhase
        if fingers and not event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            self.pan_by(QPointF(event.pixelDelta()))
        else:
            self.zoom_by(1.0015 ** event.angleDelta().y(), event.position())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = event.key()
        if key == Qt.Key.Key_Escape and self._gesture is not None:
            self._cancel_gesture()
        elif key == Qt.Key.Key_Space:
            self._space_held = True
        elif key in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.opened.emit()
        elif key == Qt.Key.Key_Menu:
            self.menu_wanted.emit(self.mapToGlobal(self.rect().center()))
        elif key in _ARROWS:
            self._nudge(_ARROWS[key] * _NUDGE)
        else:
            super().keyPressEvent(event)

    def keyReleaseEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Space and not event.isAutoRepeat():
            self._space_held = False

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self._space_held = False
        self._cancel_gesture()

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            tip = self.tip_at(self.camera.to_model(QPointF(event.pos())))
            QToolTip.showText(event.globalPos(), tip, self)
            return True
        if event.type() == QEvent.Type.ShortcutOverride and self._gesture is not None:
            # During a drag, Esc cancels the drag rather than the run.
            event.accept()
            return True
        return super().event(event)

    def tip_at(self, point: QPointF) -> str:
        if (owner := self._handle_owner(point)) is not None and owner.ref.section == "decisions":
            return plain_tip(tr("Drag to a table to see the rules that fit"))
        if owner is not None:
            return plain_tip(
                tr("Drag to another variable to add a constraint, or onto a box to join it")
            )
        ref = self.ref_at(point)
        if ref is None:
            return ""
        node = self.diagram.nodes.get(ref)
        if node is not None and node.subject and (cell := node.cell_at(point)) is not None:
            values = self.overlay.values.get(ref.at, []) if self.overlay else []
            element = " = ".join([node.cells[cell].subject, *values[cell : cell + 1]])
            return plain_tip(element, self.marks.tip(ref, cell))
        lines = describe(self.document.model, ref, self.checker.findings)
        lines.append(self.marks.tip(ref, None if node and node.expandable else 0))
        if self.overlay is not None and ref.section == "variables":
            lines.append("= " + ", ".join(self.overlay.values.get(ref.at, [])[:200]))
        elif self.overlay is not None and (bend := self.overlay.worst_of(ref)):
            member = bend.assessment.constraint.member if bend.severity is not None else ""
            lines.append(f"{member}: {bend.text}" if member else bend.text)
        return plain_tip(*lines)

    def paint_over(self, painter: QPainter) -> None:
        if self._gesture is not None:
            if self._dragging:
                self._gesture.paint(painter)
        elif (node := self._hovered_node) is not None:
            radius = _HANDLE_PIXELS / self.camera.zoom
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(colours().accent))
            painter.drawEllipse(node.handle, radius, radius)
            painter.setPen(pen(colours().paper, radius / 4))
            for arm in (QPointF(radius / 2, 0), QPointF(0, radius / 2)):
                painter.drawLine(node.handle - arm, node.handle + arm)

    @property
    def _hovered_node(self) -> CanvasNode | None:
        return self.diagram.nodes.get(self._hovered) if self._hovered else None

    def _handle_owner(self, point: QPointF) -> CanvasNode | None:
        node = self._hovered_node
        reach = 1.6 * _HANDLE_PIXELS / self.camera.zoom
        return node if node and (point - node.handle).manhattanLength() <= reach else None

    def _hover(self, point: QPointF) -> None:
        on_handle = self._handle_owner(point)
        node = on_handle or self.diagram.node_at(point)
        # On a tiny node the handle would leave nothing to take hold of.
        roomy = node and node.subject and node.rect.width() * self.camera.zoom > 4 * _HANDLE_PIXELS
        hovered = node.ref if node and roomy else None
        self.setCursor(Qt.CursorShape.CrossCursor if on_handle else Qt.CursorShape.ArrowCursor)
        if hovered != self._hovered:
            self._hovered = hovered
            self.update()

    def _nudge(self, step: QPointF) -> None:
        nodes = self.diagram.nodes
        spots = {ref: nodes[ref].position for ref in self.document.selection if ref in nodes}
        if moved := {ref: (x + step.x(), y + step.y()) for ref, (x, y) in spots.items()}:
            self.editor.move(moved, nudge=True)
        else:
            self.pan_by(step * -4)

    def _take_findings(self) -> None:
        """A gesture holds on to the diagram's nodes, so the diagram must outlast it."""
        self._findings_waiting = self._gesture is not None
        if not self._findings_waiting:
            super()._take_findings()

    def _cancel_gesture(self) -> None:
        gesture, self._gesture, self._dragging = self._gesture, None, False
        if gesture is not None:
            gesture.cancel()
            self.update()
        if self._findings_waiting:
            self._take_findings()
