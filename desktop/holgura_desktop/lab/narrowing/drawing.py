"""A drawing that is shown whole, in the middle of whatever room it has."""

from PySide6.QtCore import QRectF, QSizeF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from holgura_desktop.common.drawing import font
from holgura_desktop.common.text_size import text_scale
from holgura_desktop.common.theme import colours

CENTRED, LEFT, RIGHT = (
    Qt.AlignmentFlag.AlignVCenter | side
    for side in (
        Qt.AlignmentFlag.AlignHCenter,
        Qt.AlignmentFlag.AlignLeft,
        Qt.AlignmentFlag.AlignRight,
    )
)
_LARGEST_ZOOM = 1.3


class Drawing(QWidget):
    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setMinimumSize(240, 160)

    def picture_size(self) -> QSizeF:
        raise NotImplementedError

    def paint_picture(self, painter: QPainter) -> None:
        raise NotImplementedError

    def paintEvent(self, event: QPaintEvent) -> None:
        size = self.picture_size()
        fitting = min(self.width() / size.width(), self.height() / size.height())
        zoom = min(fitting, _LARGEST_ZOOM * text_scale())
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(colours().paper))
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.translate(self.width() / 2, self.height() / 2)
            painter.scale(zoom, zoom)
            painter.translate(-size.width() / 2, -size.height() / 2)
            self.paint_picture(painter)


def write(
    painter: QPainter,
    room: QRectF,
    text: str,
    ink: str,
    side: Qt.AlignmentFlag = CENTRED,
    *,
    bold: bool = False,
) -> None:
    painter.setFont(font(14 if bold else 13, bold=bold))
    painter.setPen(QColor(ink))
    painter.drawText(room, side | Qt.TextFlag.TextDontClip, text)
