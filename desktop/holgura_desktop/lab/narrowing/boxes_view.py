"""The boxes of a search or of shaving, on two variables."""

from collections.abc import Sequence

from PySide6.QtCore import QRectF, QSizeF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter, QPen

from holgura.textbook import BoxEvent, BoxNetwork, BoxStep
from holgura.textbook.narrowing.boxes import Box
from holgura_desktop.common.drawing import pen, text_width
from holgura_desktop.common.text import shortened, tr
from holgura_desktop.common.text_size import text_scale
from holgura_desktop.common.theme import blend, colours
from holgura_desktop.lab.narrowing.domains_view import Span, shares
from holgura_desktop.lab.narrowing.drawing import LEFT, RIGHT, Drawing, write

_LEAST_SIDE = 4
_PAST = (BoxEvent.DISCARD, BoxEvent.SHAVE, BoxEvent.KEEP, BoxEvent.SOLUTION)


class BoxesView(Drawing):
    """`axes` are the variable across and the one upward. If they are one, the boxes are bars."""

    def __init__(self) -> None:
        super().__init__(tr("Boxes"))
        self.axes = (0, 0)
        self._names: list[str] = []
        self._spans: list[Span] = []
        self._steps: Sequence[BoxStep] = ()

    def show_network(self, network: BoxNetwork, spans: list[Span]) -> None:
        self._names = [shortened(each.name, 10) for each in network.problem.variables]
        self._spans, self._steps = spans, ()

    def show_steps(self, so_far: Sequence[BoxStep]) -> None:
        self._steps = so_far
        self.update()

    def picture_size(self) -> QSizeF:
        return (QSizeF(self.size()) / text_scale()).expandedTo(QSizeF(520, 240))

    def _frame(self) -> QRectF:
        size = self.picture_size()
        return QRectF(84, 14, size.width() - 104, size.height() - 74)

    def _place(self, box: Box) -> QRectF:
        frame = self._frame()
        (left, right), (low, high) = (shares(box[at], self._spans[at]) for at in self.axes)
        low, high = (0.35, 0.65) if self.axes[0] == self.axes[1] else (low, high)
        width, height = (right - left) * frame.width(), (high - low) * frame.height()
        place = QRectF(0, 0, max(width, _LEAST_SIDE), max(height, _LEAST_SIDE))
        place.translate(
            frame.left() + left * frame.width() + (width - place.width()) / 2,
            frame.bottom() - high * frame.height() + (height - place.height()) / 2,
        )
        return place

    def _is_in_sight(self, step: BoxStep) -> bool:
        """A slice of a third variable would cover the whole box."""
        if step.piece is None or step.event not in (BoxEvent.TRY, BoxEvent.SPARE, BoxEvent.SHAVE):
            return True
        return any(step.piece[at] != step.box[at] for at in self.axes)

    @staticmethod
    def _styles() -> dict[BoxEvent, tuple[str, QPen, QBrush]]:
        theme = colours()
        hatched = QBrush(QColor(theme.line), Qt.BrushStyle.BDiagPattern)
        solid = QBrush(blend(theme.paper, theme.number, 0.6))
        return {
            BoxEvent.START: (tr("current"), pen(theme.accent, 2.5), QBrush(QColor(theme.node))),
            BoxEvent.SPLIT: (tr("waits"), pen(theme.line, soft=True), QBrush()),
            BoxEvent.DISCARD: (tr("refuted"), pen(theme.border), hatched),
            BoxEvent.KEEP: (tr("kept"), pen(theme.ink), QBrush(theme.bent(0))),
            BoxEvent.SOLUTION: (tr("all solutions"), pen(theme.number), solid),
        }

    def paint_picture(self, painter: QPainter) -> None:
        if not self._steps:
            return
        styles, step = self._styles(), self._steps[-1]
        self._paint_axes(painter)

        def draw(event: BoxEvent, place: QRectF) -> None:
            _, outline, fill = styles[BoxEvent.DISCARD if event is BoxEvent.SHAVE else event]
            painter.setPen(outline)
            painter.setBrush(fill)
            painter.drawRect(place)

        shown = filter(self._is_in_sight, self._steps)
        past = [(x.event, x.piece) for x in shown if x.event in _PAST and x.piece]
        is_over = step.event is BoxEvent.END and any(
            event is not BoxEvent.SHAVE for event, _ in past
        )
        if not is_over and (step.event not in _PAST or step.event is BoxEvent.SHAVE):
            draw(BoxEvent.START, self._place(step.box))
        for box in step.waiting:
            draw(BoxEvent.SPLIT, self._place(box))
        for event, box in sorted(past, key=lambda each: _PAST.index(each[0])):
            draw(event, self._place(box))
        if step.piece and self._is_in_sight(step):
            painter.setPen(pen(colours().ink, 2, soft=step.event is BoxEvent.CONTRACT))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawRect(self._place(step.piece))
        left, top = self._frame().left(), self._frame().bottom() + 34
        for event, (words, _, _) in styles.items():
            draw(event, QRectF(left, top, 14, 14))
            write(painter, QRectF(left + 20, top, 200, 14), words, colours().muted, LEFT)
            left += 36 + text_width(words, 13)

    def _paint_axes(self, painter: QPainter) -> None:
        theme, frame, (across, up) = colours(), self._frame(), self.axes
        painter.setPen(pen(theme.border))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawRect(frame)
        under = QRectF(frame.left(), frame.bottom() + 4, frame.width(), 20)
        write(painter, under, self._names[across], theme.ink, bold=True)
        for end, side in zip(self._spans[across], (LEFT, RIGHT), strict=True):
            write(painter, under, f"{end:.4g}", theme.muted, side)
        if up != across:
            beside = QRectF(0, frame.top(), frame.left() - 8, frame.height())
            write(painter, beside, self._names[up], theme.ink, RIGHT, bold=True)
            for end, top in zip(self._spans[up], (frame.bottom() - 16, frame.top()), strict=True):
                write(painter, QRectF(0, top, beside.width(), 16), f"{end:.4g}", theme.muted, RIGHT)
