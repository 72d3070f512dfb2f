"""The fonts, pens and geometry that every hand-painted view shares."""

from functools import cache

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPen


@cache
def font(pixels: int, *, bold: bool = False) -> QFont:
    made = QFont()
    made.setPixelSize(pixels)
    made.setWeight(QFont.Weight.DemiBold if bold else QFont.Weight.Normal)
    # Hinted letters do not scale evenly, and would outgrow their nodes when zoomed.
    made.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    return made


def text_width(text: str, pixels: int, *, bold: bool = False) -> float:
    return QFontMetricsF(font(pixels, bold=bold)).horizontalAdvance(text)


def border_point(box: QRectF, towards: QPointF) -> QPointF:
    """Where the line from the box's middle to a point leaves it; the middle, if it never does."""
    way = towards - box.center()
    reach = max(abs(way.x()) / box.width(), abs(way.y()) / box.height()) * 2
    return box.center() + way / reach if reach > 1 else box.center()


def pen(colour: QColor | str, width: float = 1, *, soft: bool = False, off: bool = False) -> QPen:
    made = QPen(QColor(colour), width)
    made.setCapStyle(Qt.PenCapStyle.FlatCap)
    if off or soft:
        made.setDashPattern([1.5, 3] if off else [4.5, 3])
    return made
