"""A step as a board: a column for each variable and a row for each value, as queens are drawn."""

from PySide6.QtCore import QLineF, QPointF, QRectF, QSize, QSizeF, Qt, Signal
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from holgura.textbook import Event, Step
from holgura.textbook.network import ConstraintNetwork
from holgura_desktop.common.drawing import font, pen, text_width
from holgura_desktop.common.text import shortened, tr
from holgura_desktop.common.text_size import text_scale
from holgura_desktop.common.theme import blend, colours

_MOST_LINES, _SQUARE, _PIXELS, _MARGIN, _MOST_ZOOM = 24, 32.0, 13, 8.0, 1.8


class BoardView(QWidget):
    """A disc is an assigned value, and a cross one that has been removed."""

    # A value may need more than the 32 bits of `int`.
    value_clicked = Signal(int, object)

    def __init__(self) -> None:
        super().__init__()
        self._network: ConstraintNetwork | None = None
        self._step: Step | None = None
        self._names: list[str] = []
        self._rows: list[str] = []
        self._corner = QPointF()
        self._upright = True
        self.setMinimumSize(110, 110)
        self.setAccessibleName(tr("Board"))
        self.setToolTip(tr("A disc is an assigned value, and a cross one that has been removed"))

    def sizeHint(self) -> QSize:
        return QSize(200, 200)

    @property
    def has_board(self) -> bool:
        """Whether the network is small enough, and its variables share most of their values."""
        network = self._network
        if network is None or max(len(self._names), len(self._rows)) > _MOST_LINES:
            return False
        return 2 * sum(map(len, network.domains)) > len(self._names) * len(self._rows)

    def show_network(self, network: ConstraintNetwork) -> None:
        self._network, self._step = network, None
        self._names = [shortened(name, 14) for name in network.names]
        values = [(x, code) for x in network.variables for code in network.domains[x]]
        if all(map(network.is_numeric, network.variables)):
            values.sort(key=lambda pair: pair[1])
        self._rows = list(dict.fromkeys(network.text(*pair) for pair in values))
        widest_name = max(text_width(name, _PIXELS) for name in self._names)
        widest_value = max(text_width(shortened(text, 14), _PIXELS) for text in self._rows)
        self._upright = widest_name <= _SQUARE - 2
        self._corner = QPointF(widest_value + 8, 22 if self._upright else widest_name + 8)

    def show_step(self, step: Step) -> None:
        self._step = step
        self.update()

    def square(self, variable: int, value: int) -> QRectF:
        assert self._network is not None
        row = self._rows.index(self._network.text(variable, value))
        corner = self._corner + QPointF(_MARGIN + variable * _SQUARE, _MARGIN + row * _SQUARE)
        return QRectF(corner, QSizeF(_SQUARE, _SQUARE))

    def picture_size(self) -> QSizeF:
        squares = QSizeF(len(self._names), len(self._rows)) * _SQUARE
        return squares + QSizeF(self._corner.x() + 2 * _MARGIN, self._corner.y() + 2 * _MARGIN)

    def paint_picture(self, painter: QPainter) -> None:
        network, step = self._network, self._step
        if network is None or step is None or not self.has_board:
            return
        self._paint_headings(painter)
        for variable in network.variables:
            for value in network.domains[variable]:
                self._paint_square(painter, step, variable, value)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(colours().paper))
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            zoom, origin = self._placing()
            painter.translate(origin)
            painter.scale(zoom, zoom)
            self.paint_picture(painter)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._step is not None and self.has_board:
            zoom, origin = self._placing()
            for variable, domain in enumerate(self._step.domains):
                for value in domain:
                    if self.square(variable, value).contains((event.position() - origin) / zoom):
                        self.value_clicked.emit(variable, value)
                        return

    def _placing(self) -> tuple[float, QPointF]:
        size = self.picture_size()
        fitted = min(self.width() / size.width(), self.height() / size.height())
        zoom = min(fitted, _MOST_ZOOM * text_scale())
        spare = (QSizeF(self.size()) - size * zoom) / 2
        return zoom, QPointF(spare.width(), spare.height())

    def _paint_headings(self, painter: QPainter) -> None:
        left, top = self._corner.x() + _MARGIN, self._corner.y() + _MARGIN
        align = Qt.AlignmentFlag
        painter.setFont(font(_PIXELS))
        painter.setPen(QColor(colours().ink))
        for row, text in enumerate(self._rows):
            box = QRectF(0, top + row * _SQUARE, left - 6, _SQUARE)
            painter.drawText(box, align.AlignRight | align.AlignVCenter, shortened(text, 14))
        for column, name in enumerate(self._names):
            painter.save()
            painter.translate(left + column * _SQUARE, top)
            if self._upright:
                painter.drawText(QRectF(0, -22, _SQUARE, 22), align.AlignCenter, name)
            else:
                painter.rotate(-90)
                painter.drawText(QRectF(6, 0, top, _SQUARE), align.AlignVCenter, name)
            painter.restore()

    def _paint_square(self, painter: QPainter, step: Step, variable: int, value: int) -> None:
        theme, box = colours(), self.square(variable, value)
        is_dark = (variable + round((box.top() - self._corner.y() - _MARGIN) / _SQUARE)) % 2
        painter.setPen(pen(theme.border))
        painter.setBrush(blend(theme.paper, theme.ink, 0.09 * is_dark))
        painter.drawRect(box)
        inner = box.adjusted(7, 7, -7, -7)
        if step.assignment.get(variable) == value:
            clashes = step.event is Event.CONFLICT and step.rule and variable in step.rule.scope
            solved = step.event is Event.SOLUTION
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(theme.number if solved else theme.accent))
            if clashes:
                # A square, as for a failure in the tree, so that colour is not all that tells it.
                painter.fillRect(inner, QColor(theme.error))
            else:
                painter.drawEllipse(inner.adjusted(-2, -2, 2, 2))
        elif value not in step.domains[variable] and variable not in step.assignment:
            just_now = variable == step.variable and value in step.removed
            painter.setPen(pen(theme.error, 3) if just_now else pen(theme.line, 1.4))
            painter.drawLine(QLineF(inner.topLeft(), inner.bottomRight()))
            painter.drawLine(QLineF(inner.topRight(), inner.bottomLeft()))
