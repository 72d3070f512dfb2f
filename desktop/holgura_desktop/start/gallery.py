"""The samples in their groups, each a card that shows what it gives and opens it."""

from pathlib import Path

from PySide6.QtCore import QEvent, QRectF, QSize, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QHideEvent,
    QKeyEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
    QShowEvent,
)
from PySide6.QtWidgets import QAbstractButton, QGridLayout, QWidget

from holgura.plan.reports.pages import table_alone
from holgura.samples import Sample
from holgura_desktop.canvas.camera import Camera
from holgura_desktop.canvas.diagram import Diagram
from holgura_desktop.canvas.emphasis import Emphasis
from holgura_desktop.canvas.painter import DiagramPainter
from holgura_desktop.common.drawing import font, pen, text_width
from holgura_desktop.common.text import plain_tip, shortened, tr
from holgura_desktop.common.text_size import text_scale
from holgura_desktop.common.theme import colours
from holgura_desktop.common.widgets import Label, column
from holgura_desktop.document.checker import Findings
from holgura_desktop.document.sample_groups import grouped_samples
from holgura_desktop.plan.painting import measure, on_screen, paint_shapes
from holgura_desktop.start.result_pictures import SampleResult, SampleResults

_CARD_WIDTH, _CARD_HEIGHT, _THUMBNAIL_HEIGHT, _GAP = 232, 204, 118, 12


class SampleCard(QAbstractButton):
    def __init__(self, sample: Sample, results: SampleResults) -> None:
        super().__init__()
        self.sample = sample
        self._results = results
        self._diagram: Diagram | None = None
        self.setAccessibleName(sample.name)
        self.setToolTip(plain_tip(sample.summary, tr("Opens as a copy.")))
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.click()
        else:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        theme, lit = colours(), self.underMouse() or self.hasFocus()
        card = QRectF(0, 0, self.width() / text_scale(), _CARD_HEIGHT).adjusted(1, 1, -1, -1)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.scale(text_scale(), text_scale())
            painter.setPen(pen(theme.accent, 2) if lit else pen(theme.border))
            painter.setBrush(QColor(theme.paper))
            painter.drawRoundedRect(card, 8, 8)
            words = card.adjusted(12, _THUMBNAIL_HEIGHT + 4, -12, -6)
            painter.setPen(QColor(theme.ink))
            fits = text_width(self.sample.name, 14, bold=True) <= words.width()
            painter.setFont(font(14 if fits else 12, bold=True))
            painter.drawText(words, self.sample.name)
            painter.setPen(QColor(theme.muted))
            painter.setFont(font(12))
            summary = shortened(self.sample.summary, round(words.width() / 2.25))
            painter.drawText(words.adjusted(0, 22, 0, 0), Qt.TextFlag.TextWordWrap, summary)
            area = QRectF(12, 8, card.width() - 22, _THUMBNAIL_HEIGHT - 10)
            self._paint_result(painter, area, self._results.get(self.sample))

    def _paint_result(self, painter: QPainter, area: QRectF, result: SampleResult) -> None:
        if result.chart is not None:
            frame, shapes = table_alone(result.chart, measure)
            painter.setTransform(Camera.fitting(QRectF(*frame[:4]), area).transform, True)
            paint_shapes(painter, shapes, on_screen)
            return
        if result.values:
            width = min(area.width() * 0.6, max(text_width(text, 11) for text in result.values) + 2)
            painter.setFont(font(11))
            painter.setPen(QColor(colours().accent))
            lines = "\n".join(
                painter.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, round(width))
                for text in result.values
            )
            beside = area.adjusted(area.width() - width, 0, 0, 0)
            painter.drawText(beside, Qt.AlignmentFlag.AlignVCenter, lines)
            area = area.adjusted(0, 0, -width - 10, 0)
        if self._diagram is None:
            self._diagram = Diagram(self.sample.load(), Findings(), ())
        camera = Camera.fitting(self._diagram.bounds(), area)
        painter.setTransform(camera.transform, True)
        DiagramPainter(painter, self._diagram, Emphasis(), camera.zoom).paint(
            self._diagram.bounds()
        )


class Gallery(QWidget):
    """`chosen` carries the path of a sample."""

    chosen = Signal(Path)

    def __init__(self) -> None:
        super().__init__()
        self.cards: list[SampleCard] = []
        self.results = SampleResults(self)
        self.results.arrived.connect(self.update)
        self._groups: list[tuple[QGridLayout, list[SampleCard]]] = []
        self._box = column(self)
        self._box.setSpacing(_GAP)

    def minimumSizeHint(self) -> QSize:
        return QSize(_CARD_WIDTH, super().minimumSizeHint().height())

    def showEvent(self, event: QShowEvent) -> None:
        for title, samples in () if self.cards else grouped_samples():
            grid, cards = QGridLayout(), [self._card(sample) for sample in samples]
            grid.setAlignment(Qt.AlignmentFlag.AlignLeft)
            self._box.addWidget(heading := Label(title, size=1.15, bold=True))
            heading.show()
            self._box.addLayout(grid)
            self._groups.append((grid, cards))
            self.cards += cards
        self._arrange()

    def hideEvent(self, event: QHideEvent) -> None:
        self.results.stop()

    def resizeEvent(self, event: QResizeEvent) -> None:
        if event.size().width() != event.oldSize().width():
            self._arrange()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.FontChange:
            self._arrange()

    def _card(self, sample: Sample) -> SampleCard:
        card = SampleCard(sample, self.results)
        card.clicked.connect(lambda: self.chosen.emit(sample.path))
        return card

    def _arrange(self) -> None:
        room = self.width() + _GAP
        per_row = max(1, int(room / (_CARD_WIDTH * text_scale() + _GAP)))
        for grid, cards in self._groups:
            for at, card in enumerate(cards):
                card.setFixedSize(room // per_row - _GAP, round(_CARD_HEIGHT * text_scale()))
                grid.removeWidget(card)
                grid.addWidget(card, *divmod(at, per_row))
                card.show()
        # The page grows only after its first paint, which would find all the cards in a heap.
        self.setMinimumHeight(self._box.minimumSize().height())
