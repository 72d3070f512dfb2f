"""What is left of each variable: a bar for a number, and a chip for each element of a set."""

import math
from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QWidget

from holgura.language.evaluation.enclosures import Enclosure
from holgura.textbook import BoxEvent, BoxNetwork, BoxStep
from holgura_desktop.common.drawing import pen, text_width
from holgura_desktop.common.text import shortened, tr
from holgura_desktop.common.text_size import text_scale
from holgura_desktop.common.theme import colours
from holgura_desktop.lab.narrowing.drawing import LEFT, RIGHT, write
from holgura_desktop.translation.core_messages import message_text

_MARGIN, _LINE, _CHIP, _BAR = 12, 24, 26, 10

Span = tuple[float, float]


def spans_of(steps: Sequence[BoxStep]) -> list[Span]:
    """The scale of each variable: its first finite range, since nothing later lies outside it."""
    spans = []
    # A first propagation often leaves a small part of the domains, where all the rest happens.
    if steps[1:] and steps[1].event is BoxEvent.CONTRACT:
        steps = steps[1:]
    for at in range(len(steps[0].box)):
        ranges = ((float(step.box[at].low), float(step.box[at].high)) for step in steps)
        low, high = next((x for x in ranges if math.isfinite(x[1] - x[0])), (-10, 10))
        spans.append((low, high) if low < high else (low - 1, high + 1))
    return spans


def shares(values: Enclosure, span: Span) -> Span:
    """How far along the scale each end lies, from 0 to 1."""
    low, high = (
        min(1, max(0, (float(end) - span[0]) / (span[1] - span[0] or 1)))
        for end in (values.low, values.high)
    )
    return low, high


class DomainsView(QWidget):
    """It is as tall as its rows need, so it belongs in a scroll area."""

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName(tr("Domains"))
        self._network: BoxNetwork | None = None
        self._spans: list[Span] = []
        # The place of each row's title, and of each variable's bar or chip.
        self._titles: dict[int, QRectF] = {}
        self._places: dict[int, QRectF] = {}
        self._elements: dict[int, str] = {}
        self._size = QSizeF(1, 1)

    def show_network(self, network: BoxNetwork, spans: list[Span], start: BoxStep) -> None:
        self._network, self._spans, self._step, self._before = network, spans, start, start
        self._lay_out()

    def show_step(self, step: BoxStep, before: BoxStep) -> None:
        self._step, self._before = step, before
        self.update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._lay_out()

    def _lay_out(self) -> None:
        if (network := self._network) is None:
            return
        room, top = max(200, self.width() / text_scale()) - 2 * _MARGIN, float(_MARGIN)
        self._titles, self._places, self._elements = {}, {}, {}
        for head in network.heads:
            for at in [head] if network.set_of(head) else network.problem.leaves(head):
                self._titles[at] = QRectF(_MARGIN, top, room, _LINE)
                if network.set_of(head):
                    top = self._place_chips(network.elements(head), top + _LINE, room)
                else:
                    self._places[at] = QRectF(_MARGIN, top + _LINE, room, _BAR)
                    top += _LINE + _BAR
                top += _MARGIN
        self._size = QSizeF(room + 2 * _MARGIN, top)
        self.setMinimumHeight(math.ceil(top * text_scale()))

    def _place_chips(self, elements: dict[int, str], top: float, room: float) -> float:
        left = 0.0
        for at, name in elements.items():
            self._elements[at] = shortened(name, 18)
            width = max(_CHIP, text_width(self._elements[at], 14, bold=True) + 16)
            if left and left + width > room:
                left, top = 0, top + _CHIP + 5
            self._places[at] = QRectF(_MARGIN + left, top, width, _CHIP)
            left += width + 5
        return top + _CHIP

    def picture_size(self) -> QSizeF:
        return self._size

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(colours().paper))
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.scale(text_scale(), text_scale())
            self.paint_picture(painter)

    def paint_picture(self, painter: QPainter) -> None:
        if (network := self._network) is None:
            return
        theme, box = colours(), self._step.box
        for at, room in self._titles.items():
            variable, is_set = network.problem.variables[at], bool(network.set_of(at))
            name = variable.shown_name if is_set else variable.name
            write(painter, room, shortened(name, 16), theme.ink, LEFT, bold=True)
            if not is_set:
                ink = theme.ink if box[at] == self._before.box[at] else theme.warning
                text = message_text(network.text(at, box[at]))
                write(painter, room, shortened(text, 34), ink, RIGHT)
        for at, place in self._places.items():
            (self._paint_chip if at in self._elements else self._paint_bar)(painter, at, place)

    def _slice(self, at: int) -> Enclosure | None:
        """The part of this variable's range that is on trial."""
        step = self._step
        is_trial = step.event in (BoxEvent.TRY, BoxEvent.SPARE, BoxEvent.SHAVE)
        return (
            step.piece[at] if is_trial and step.piece and step.piece[at] != step.box[at] else None
        )

    def _paint_chip(self, painter: QPainter, at: int, place: QRectF) -> None:
        theme, values = colours(), self._step.box[at]
        if values != self._before.box[at] or self._slice(at):
            painter.setPen(pen(theme.warning, 2.5))
        else:
            painter.setPen(
                pen(theme.accent if values.high else theme.border, soft=not values.is_point)
            )
        painter.setBrush(QColor(theme.accent if values.low else theme.paper))
        painter.drawRoundedRect(place, 6, 6)
        ink = theme.paper if values.low else theme.ink if values.high else theme.line
        write(painter, place, self._elements[at], ink, bold=bool(values.low))
        if not values.high:
            inset = QPointF(4, -4)
            painter.drawLine(place.bottomLeft() + inset, place.topRight() - inset)

    def _paint_bar(self, painter: QPainter, at: int, place: QRectF) -> None:
        theme = colours()

        def part(values: Enclosure) -> QRectF:
            low, high = (share * (place.width() - 3) for share in shares(values, self._spans[at]))
            return QRectF(place.left() + low, place.top(), high - low + 3, _BAR)

        painter.fillRect(place, QColor(theme.border))
        if self._step.event in (BoxEvent.DOWN, BoxEvent.REVISE, BoxEvent.SHAVE):
            painter.fillRect(part(self._before.box[at]), theme.bent(0))
        painter.fillRect(part(self._step.box[at]), QColor(theme.accent))
        if piece := self._slice(at):
            painter.setPen(pen(theme.ink, 2))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawRect(part(piece).adjusted(0, -3, 0, 3))
