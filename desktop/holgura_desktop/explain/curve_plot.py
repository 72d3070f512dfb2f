"""The number of solutions against the cut, with a cut that can be dragged."""

import math
from decimal import Decimal

from PySide6.QtCore import QLineF, QPointF, QRectF, QSizeF, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from holgura.explain import CurvePoint
from holgura.model import Semiring
from holgura_desktop.common.drawing import font, pen, text_width
from holgura_desktop.common.text import level_text, number_text, tr
from holgura_desktop.common.text_size import text_scale
from holgura_desktop.common.theme import blend, colours
from holgura_desktop.run.measures import measure_word

_LOGARITHMIC_ABOVE = 100
_EDGE, _SHELF = 14, 34
_TEXT_PIXELS = 11
# The room that each axis's title takes.
_TITLE = 16


def count_text(point: CurvePoint) -> str:
    return f"{'' if point.exact else '≥ '}{number_text(point.count)}"


class CurvePlot(QWidget):
    """The cut snaps to the levels, since nothing changes between them.

    `previewed` follows a drag, and `chosen` ends it.
    """

    previewed = Signal()
    chosen = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.points: tuple[CurvePoint, ...] = ()
        self.cut: Decimal | None = None
        self._higher_is_better = True
        self._measure = ""
        self._dragging = False
        self.setMinimumSize(200, 110)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setCursor(Qt.CursorShape.SizeHorCursor)
        self.setAccessibleName(tr("Solutions at each cut"))
        self.setToolTip(
            tr(
                "Drag the cut, or move it with the arrow keys. Counts marked ≥ were cut short. "
                "Above 100 solutions, heights are logarithmic."
            )
        )

    def show_curve(
        self, points: tuple[CurvePoint, ...], cut: Decimal | None, semiring: Semiring
    ) -> None:
        self.points, self.cut, self._higher_is_better = points, cut, semiring.higher_is_better
        self._measure = measure_word(semiring)
        self._dragging = False
        self.update()

    @property
    def reached(self) -> int:
        """How many of the points lie within the cut."""
        cut, higher = self.cut, self._higher_is_better
        return sum(cut is None or (p.cut >= cut if higher else p.cut <= cut) for p in self.points)

    def x_of(self, level: Decimal) -> float:
        low, high = sorted((self.points[0].cut, self.points[-1].cut))
        left, right = _TITLE + _EDGE + _SHELF, self._width - _EDGE - _SHELF
        if low == high:
            along = 0.5 if level == low else math.copysign(2, level - low)
        else:
            along = float((level - low) / (high - low))
        return min(max(left + along * (right - left), _TITLE + _EDGE), self._width - _EDGE)

    def picture_size(self) -> QSizeF:
        return QSizeF(self._width, self._height)

    def paint_picture(self, painter: QPainter) -> None:
        if self.points:
            painter.setFont(font(_TEXT_PIXELS))
            self._paint_titles(painter)
            self._paint_steps(painter)
            self._paint_cut(painter)
            self._paint_labels(painter)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), colours().paper)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.scale(text_scale(), text_scale())
            self.paint_picture(painter)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._dragging = event.button() == Qt.MouseButton.LeftButton and bool(self.points)
        self.mouseMoveEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._dragging:
            x = event.position().x() / text_scale()
            self.cut = min((p.cut for p in self.points), key=lambda cut: abs(self.x_of(cut) - x))
            self.update()
            self.previewed.emit()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._dragging:
            self._dragging = False
            self.chosen.emit(self.cut)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() not in (Qt.Key.Key_Left, Qt.Key.Key_Right) or not self.points:
            super().keyPressEvent(event)
            return
        now, levels = self._level_shown, sorted(point.cut for point in self.points)
        if event.key() == Qt.Key.Key_Left:
            beyond = [level for level in reversed(levels) if level < now]
        else:
            beyond = [level for level in levels if level > now]
        if beyond:
            self.chosen.emit(beyond[0])

    @property
    def _width(self) -> float:
        """Lengths here are at the normal size of text, and the whole plot is scaled with that."""
        return self.width() / text_scale()

    @property
    def _height(self) -> float:
        return self.height() / text_scale()

    @property
    def _level_shown(self) -> Decimal:
        return self.points[-1].cut if self.cut is None else self.cut

    @property
    def _floor(self) -> float:
        return self._height - 22 - _TITLE

    def _y_of(self, count: int) -> float:
        most = self.points[-1].count
        share = math.log(count + 1, most + 1) if most > _LOGARITHMIC_ABOVE else count / most
        return self._floor - share * (self._floor - 22)

    def _visible_points(self) -> list[tuple[float, int]]:
        """The loosest point of each column of pixels, as its place and its index."""
        places = ((self.x_of(point.cut), at) for at, point in enumerate(self.points))
        return list({round(x): (x, at) for x, at in places}.values())

    def _paint_titles(self, painter: QPainter) -> None:
        words = (
            tr("Cut: the lowest {measure} allowed")
            if self._higher_is_better
            else tr("Cut: the highest {measure} allowed")
        )
        painter.setPen(QColor(colours().muted))
        below = QRectF(0, self._height - _TITLE - 2, self._width, _TITLE)
        painter.drawText(below, Qt.AlignmentFlag.AlignCenter, words.format(measure=self._measure))
        painter.save()
        painter.rotate(-90)
        beside = QRectF(-self._floor - 22, 4, self._floor + 22, _TITLE)
        painter.drawText(beside, Qt.AlignmentFlag.AlignCenter, tr("Solutions"))
        painter.restore()

    def allowed_area(self) -> QRectF:
        """From the handle to the best end: the valuations that the cut lets through."""
        best_end = self._width - _EDGE if self._higher_is_better else _TITLE + _EDGE
        handle = self.x_of(self._level_shown)
        return QRectF(QPointF(handle, 4), QPointF(best_end, self._floor)).normalized()

    def _paint_steps(self, painter: QPainter) -> None:
        theme, reached, shown = colours(), self.reached, self._visible_points()
        allowed = self.allowed_area()
        painter.fillRect(allowed, blend(theme.paper, theme.accent, 0.08))
        loose_end = _TITLE + _EDGE if self._higher_is_better else self._width - _EDGE
        ends = [*(x for x, _ in shown[1:]), loose_end]
        for (x, at), end in zip(shown, ends, strict=True):
            point = self.points[at]
            y, colour = self._y_of(point.count), theme.accent if at < reached else theme.line
            step = QRectF(QPointF(x, y), QPointF(end, self._floor)).normalized()
            painter.fillRect((step & allowed).toRect(), blend(theme.paper, theme.accent, 0.26))
            painter.setPen(pen(colour, 2, soft=not point.exact))
            painter.drawLine(QLineF(x, y, end, y))
            if len(shown) < 60:
                painter.setPen(pen(colour, 1.5))
                painter.setBrush(QColor(colour if point.exact else theme.paper))
                painter.drawEllipse(QPointF(x, y), 2.5, 2.5)
        painter.setPen(pen(theme.line))
        painter.drawLine(QLineF(_TITLE + _EDGE, self._floor, self._width - _EDGE, self._floor))

    def _paint_cut(self, painter: QPainter) -> None:
        theme, x = colours(), self.x_of(self._level_shown)
        painter.setPen(pen(theme.ink, 2.5 if self.hasFocus() else 1.5))
        painter.drawLine(QLineF(x, 20, x, self._floor + 3))
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(QColor(theme.ink))
        painter.drawRoundedRect(self._handle(), 8, 8)
        painter.setPen(QColor(theme.paper))
        painter.drawText(self._handle(), Qt.AlignmentFlag.AlignCenter, self._handle_text())

    def _handle_text(self) -> str:
        if self.cut is None:
            return tr("◂ no cut ▸")
        return tr("◂ cut {cut} ▸").format(cut=level_text(self.cut)[:10])

    def _handle(self) -> QRectF:
        return self._box(self._handle_text(), self.x_of(self._level_shown), self._floor + 3)

    def _box(self, text: str, middle: float, top: float) -> QRectF:
        width = text_width(text, _TEXT_PIXELS) + 10
        return QRectF(min(max(0, middle - width / 2), self._width - width), top, width, 16)

    def _paint_labels(self, painter: QPainter) -> None:
        """From the best level on; a label that would cover another is left out."""
        theme, taken, shown = colours(), [self._handle()], self._visible_points()
        for x, at in shown[:: 1 + len(shown) // 60]:
            point = self.points[at]
            level, count = level_text(point.cut)[:10], count_text(point)
            beside = self._box(count, x, 0).width() / 2 * (-1 if self._higher_is_better else 1)
            for text, box, ink in (
                (level, self._box(level, x, self._floor + 3), theme.muted),
                (count, self._box(count, x + beside, self._y_of(point.count) - 17), theme.ink),
            ):
                if not any(map(box.adjusted(2, 2, -2, -2).intersects, taken)):
                    taken.append(box)
                    painter.setPen(QColor(ink))
                    painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)
