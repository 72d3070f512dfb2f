"""The marks for the kinds of node in a tree. Each has a shape of its own as well as a colour."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPixmap

from holgura.textbook.engine_tree import NodeKind
from holgura_desktop.common.theme import colours

# The kind of a whole subtree that is drawn as one mark.
FOLDED = len(NodeKind)


def paint_mark(painter: QPainter, kind: int, box: QRectF) -> None:
    theme = colours()
    fills = (theme.accent, theme.number, theme.error, theme.paper, theme.error)
    painter.save()
    painter.translate(box.topLeft())
    painter.scale(box.width() / 10, box.height() / 10)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor(fills[kind]))
    if kind == NodeKind.BRANCH:
        painter.drawEllipse(QRectF(0.3, 0.3, 9.4, 9.4))
    elif kind == NodeKind.SOLVED:
        painter.drawPolygon([QPointF(5, -1), QPointF(11, 5), QPointF(5, 11), QPointF(-1, 5)])
    elif kind == FOLDED:
        painter.drawPolygon([QPointF(5, 0), QPointF(10, 10), QPointF(0, 10)])
    else:
        if kind == NodeKind.PRUNED:
            painter.setPen(QPen(QColor(theme.warning), 1.5))
        painter.drawRect(QRectF(0.8, 0.8, 8.4, 8.4))
    painter.restore()


def mark_stamp(kind: int, size: int, sharpness: float) -> QPixmap:
    stamp = QPixmap(round(size * sharpness), round(size * sharpness))
    stamp.setDevicePixelRatio(sharpness)
    stamp.fill(Qt.GlobalColor.transparent)
    with QPainter(stamp) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        paint_mark(painter, kind, QRectF(0, 0, size, size))
    return stamp
