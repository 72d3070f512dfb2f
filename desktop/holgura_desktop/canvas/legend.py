"""The key to the canvas's lines and colours."""

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QLinearGradient, QPainter

from holgura_desktop.canvas.diagram import Diagram
from holgura_desktop.canvas.overlay import Overlay
from holgura_desktop.common.drawing import font, pen, text_width
from holgura_desktop.common.text import level_text, tr
from holgura_desktop.common.theme import colours

LEGEND_HEIGHT = 26


def paint_legend(
    painter: QPainter, corner: QPointF, overlay: Overlay | None, diagram: Diagram
) -> None:
    """`corner` is the top left."""
    theme = colours()
    x, middle = corner.x() + 10, corner.y() + LEGEND_HEIGHT / 2
    painter.setFont(font(11))

    def write(text: str, gap: float) -> None:
        nonlocal x
        box = QRectF(x, corner.y(), text_width(text, 11) + 2, LEGEND_HEIGHT)
        painter.setPen(QColor(theme.muted))
        painter.drawText(box, Qt.AlignmentFlag.AlignVCenter, text)
        x = box.right() + gap

    for word, soft in ((tr("hard"), False), (tr("soft"), True)):
        painter.setPen(pen(theme.line, 1.4, soft=soft))
        painter.drawLine(QLineF(x, middle, x + 27, middle))
        x += 32
        write(word, 12)
    if overlay is not None and overlay.may_bend and diagram.has_soft:
        words = tr("cost: {best}") if overlay.is_cost else tr("level when bent: {best}")
        write(words.format(best=level_text(overlay.scale_start)), 4)
        scale = QLinearGradient(x, 0, x + 80, 0)
        for stop in (0, 0.5, 1):
            scale.setColorAt(stop, theme.bent(stop))
        painter.fillRect(QRectF(x, middle - 4, 80, 8), scale)
        x += 85
        write(level_text(overlay.scale_end), 0)
