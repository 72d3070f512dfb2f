"""Paints the core's shapes and a sheet's boxes, on screen and on paper."""

from collections.abc import Callable, Iterable
from functools import cache, lru_cache

from PySide6.QtCore import QPointF, QRect, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter, QPolygonF

from holgura.plan.drawing import ACCENT, INK, Line, Pen, Rect, Shape, fill_of, one_line
from holgura.plan.sheets import COLOURS, Box, Heading, Mark
from holgura_desktop.common.drawing import font, pen
from holgura_desktop.common.theme import Colours, blend, colours

# Text is measured and set at this size and then scaled, since a font's pixel size is whole.
_EM = 64
_PALE = 190
_Flag = Qt.AlignmentFlag
CENTRED = int(_Flag.AlignCenter) | int(Qt.TextFlag.TextSingleLine)
LEFT = int(_Flag.AlignVCenter | _Flag.AlignLeft) | int(Qt.TextFlag.TextSingleLine)


@lru_cache(maxsize=2**15)
def _width(text: str, bold: bool) -> float:
    return QFontMetricsF(font(_EM, bold=bold)).horizontalAdvance(text) / _EM


def measure(text: str, size: float, bold: bool) -> float:
    return size * _width(text, bold)


def screen_pen(size: float) -> Pen:
    theme = colours()
    return Pen(size, measure, theme.ink, theme.muted, theme.error)


@cache
def _themed(theme: Colours, colour: str) -> QColor:
    if colour in (theme.ink, theme.muted, theme.error):
        return QColor(colour)
    if theme.dark and colour in COLOURS:
        hue = QColor(colour)
        return blend(theme.paper, QColor.fromHslF(hue.hslHueF(), hue.hslSaturationF(), 0.55), 0.38)
    if theme.dark and QColor(colour).lightness() > _PALE:
        return blend(theme.paper, theme.ink, 1.04 - QColor(colour).lightnessF())
    return QColor({INK: theme.ink, ACCENT: theme.accent}.get(colour, colour))


def on_screen(colour: str) -> QColor:
    """A colour of the page, as the theme has it."""
    return _themed(colours(), colour)


def paint_shapes(
    painter: QPainter, shapes: Iterable[Shape], colour_of: Callable[[str], QColor] = QColor
) -> None:
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    for shape in shapes:
        if isinstance(shape, Rect):
            painter.setPen(
                pen(colour_of(shape.outline), shape.thickness)
                if shape.outline
                else Qt.PenStyle.NoPen
            )
            painter.setBrush(colour_of(shape.fill) if shape.fill else Qt.BrushStyle.NoBrush)
            painter.drawRect(QRectF(*shape[:4]))
        elif isinstance(shape, Line):
            points, ink = (
                QPolygonF([QPointF(*each) for each in shape.points]),
                colour_of(shape.colour),
            )
            painter.setPen(Qt.PenStyle.NoPen if shape.filled else pen(ink, shape.thickness))
            painter.setBrush(ink)
            (painter.drawPolygon if shape.filled else painter.drawPolyline)(points)
        elif shape.text:
            before = {"left": 0, "centre": 0.5, "right": 1}[shape.align]
            painter.save()
            painter.translate(shape.x, shape.y)
            painter.scale(shape.size / _EM, shape.size / _EM)
            painter.setFont(font(_EM, bold=shape.bold))
            painter.setPen(colour_of(shape.colour))
            start = QPointF(-before * measure(shape.text, _EM, shape.bold), 0.35 * _EM)
            painter.drawText(start, shape.text)
            painter.restore()
    painter.restore()


class BoxPainter:
    """Made for one repaint. A mark has a shape of its own, so that colour is never alone."""

    def __init__(self, painter: QPainter, size: int) -> None:
        self._painter, self._size, theme = painter, size, colours()
        self._paper, self._shade = QColor(theme.paper), blend(theme.paper, theme.ink, 0.055)
        self._away, self._found = blend(theme.paper, theme.ink, 0.22), QColor(theme.notice)
        self._ink, self._faint = QColor(theme.ink), QColor(theme.line)
        self._error, self._warning = QColor(theme.error), theme.bent(0.1)
        self._accent = QColor(theme.accent)
        self._fills = [_themed(theme, fill_of(at)) for at in range(len(COLOURS))]
        painter.setFont(font(size))

    def paint(self, frame: QRect, box: Box, row: Heading, column: Heading, found: bool) -> None:
        painter, mark = self._painter, int(box.mark)
        if box.colour is not None:
            fill = self._fills[box.colour % len(self._fills)]
        elif mark & _AWAY:
            fill = self._away
        else:
            is_shaded = row.shaded or column.shaded or row.is_total or column.is_total
            fill = self._shade if is_shaded else self._paper
        painter.fillRect(frame, self._found if found else fill)
        if box.text:
            painter.setPen(self._faint if mark & _IDLE and not mark & _AWAY else self._ink)
            if column.subject is None and not box.is_number:
                painter.drawText(frame.adjusted(self._size // 3, 0, 0, 0), LEFT, one_line(box.text))
            else:
                painter.drawText(frame, CENTRED, one_line(box.text))
        if mark & ~(_IDLE | _AWAY) or found:
            self.mark(frame, mark, found)

    def mark(self, frame: QRect, mark: int, found: bool = False) -> None:
        painter, corner = self._painter, max(4, self._size * 0.5)
        box = QRectF(frame)
        if mark & Mark.EMPTY and not mark & Mark.BROKEN:
            painter.setPen(pen(self._warning, 1, soft=True))
            painter.drawRect(frame.adjusted(1, 1, -2, -2))
        if mark & Mark.LOCKED:
            painter.fillRect(QRectF(box.left(), box.bottom() - 2, box.width(), 2), self._faint)
            painter.fillRect(
                QRectF(box.left(), box.bottom() - corner, corner * 0.7, corner), self._faint
            )
        if mark & (Mark.BROKEN | Mark.CHANGED) or found:
            ink = self._error if mark & Mark.BROKEN else self._accent if not found else self._ink
            outline = pen(ink, 2)
            outline.setJoinStyle(Qt.PenJoinStyle.MiterJoin)
            painter.setPen(outline)
            painter.drawRect(box.adjusted(1, 1, -1, -1))
        if mark & (Mark.BROKEN | Mark.BENT):
            side, tip = corner * (1.5 if mark & Mark.BROKEN else 1), box.topRight()
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(self._error if mark & Mark.BROKEN else self._warning)
            painter.drawPolygon([tip, tip - QPointF(side, 0), tip + QPointF(0, side)])
            painter.setBrush(Qt.BrushStyle.NoBrush)


# Testing a flag is slow, and a repaint does it thousands of times.
_AWAY, _IDLE = int(Mark.AWAY), int(Mark.IDLE)
