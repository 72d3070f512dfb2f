"""A finite order as a Hasse diagram that can be drawn on."""

from collections import defaultdict

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from holgura.language.lattices.hasse import Order
from holgura_desktop.common.text import plain_tip, tr
from holgura_desktop.common.theme import colours

_ROW_HEIGHT, _BOX_HEIGHT, _LEAST_ROWS = 50, 24, 2


class HasseView(QWidget):
    """`linked` carries the two elements of a drag: where it began, and where it ended."""

    linked = Signal(int, int)

    def __init__(self) -> None:
        super().__init__()
        self.order = Order([], [])
        self._offending: tuple[int, ...] = ()
        self._dragged: tuple[int, QPointF] | None = None
        self.setAccessibleName(tr("Hasse diagram"))
        self.setToolTip(plain_tip(tr("Drag from a name to one above it to add or remove a line")))

    def display(self, order: Order) -> None:
        self.order, self._dragged = order, None
        self._offending = (order.offending_pair() or ())[:2]
        self.setFixedHeight(_ROW_HEIGHT * max(_LEAST_ROWS, 1 + max(order.heights(), default=0)))
        self.update()

    def boxes(self) -> dict[int, QRectF]:
        levels = defaultdict(list)
        for at, height in enumerate(self.order.heights()):
            levels[height].append(at)
        boxes = {}
        for height, members in levels.items():
            room = self.width() / len(members)
            for place, at in enumerate(sorted(members, key=self.order.names.__getitem__)):
                wanted = self.fontMetrics().horizontalAdvance(self.order.names[at]) + 20
                boxes[at] = QRectF(0, 0, min(wanted, room - 4), _BOX_HEIGHT)
                centre = room * (place + 0.5), self.height() - _ROW_HEIGHT * (height + 0.5)
                boxes[at].moveCenter(QPointF(*centre))
        return boxes

    def paintEvent(self, event: QPaintEvent) -> None:
        boxes, palette = self.boxes(), colours()
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.fillRect(self.rect(), QColor(palette.paper))
            painter.setPen(QPen(QColor(palette.muted), 1.5))
            for low, high in self.order.covers():
                painter.drawLine(boxes[low].center(), boxes[high].center())
            if self._dragged:
                painter.setPen(QPen(QColor(palette.accent), 2, Qt.PenStyle.DashLine))
                painter.drawLine(boxes[self._dragged[0]].center(), self._dragged[1])
            painter.setBrush(QColor(palette.node))
            for at, box in boxes.items():
                faulty = at in self._offending
                painter.setPen(
                    QPen(QColor(palette.error if faulty else palette.border), 1 + 2 * faulty)
                )
                painter.drawRoundedRect(box, 8, 8)
                painter.setPen(QColor(palette.ink))
                name = self.fontMetrics().elidedText(
                    self.order.names[at], Qt.TextElideMode.ElideRight, int(box.width()) - 4
                )
                painter.drawText(box, Qt.AlignmentFlag.AlignCenter, name)

    def _element_at(self, point: QPointF) -> int | None:
        return next((at for at, box in self.boxes().items() if box.contains(point)), None)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        at = self._element_at(event.position())
        starts = at is not None and event.button() == Qt.MouseButton.LeftButton
        self._dragged = (at, event.position()) if starts and at is not None else None
        self.update()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._dragged:
            self._dragged = self._dragged[0], event.position()
            self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        dragged, self._dragged = self._dragged, None
        self.update()
        end = self._element_at(event.position())
        if dragged and end is not None and end != dragged[0]:
            self.linked.emit(dragged[0], end)
