"""The samples, each a card that opens it."""

from pathlib import Path

from PySide6.QtCore import QRectF, QSize, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QPainter, QPaintEvent, QResizeEvent, QShowEvent
from PySide6.QtWidgets import QAbstractButton, QGridLayout, QWidget

from holgura.samples import Sample
from holgura_desktop.canvas.camera import Camera
from holgura_desktop.canvas.diagram import Diagram
from holgura_desktop.canvas.emphasis import Emphasis
from holgura_desktop.canvas.painter import DiagramPainter
from holgura_desktop.common.drawing import font, pen
from holgura_desktop.common.text import plain_tip, shortened, tr
from holgura_desktop.common.theme import colours
from holgura_desktop.document.checker import Findings
from holgura_desktop.translation.samples import shown_samples

_CARD_WIDTH, _CARD_HEIGHT, _THUMBNAIL_HEIGHT = 232, 186, 100


class SampleCard(QAbstractButton):
    def __init__(self, sample: Sample) -> None:
        super().__init__()
        self.sample = sample
        self._diagram: Diagram | None = None
        self.setAccessibleName(sample.name)
        self.setToolTip(plain_tip(sample.summary, tr("Opens as a copy.")))
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)
        self.setFixedHeight(_CARD_HEIGHT)

    def sizeHint(self) -> QSize:
        return QSize(_CARD_WIDTH, _CARD_HEIGHT)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.click()
        else:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        theme, lit = colours(), self.underMouse() or self.hasFocus()
        card = QRectF(self.rect()).adjusted(1, 1, -1, -1)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(pen(theme.accent, 2) if lit else pen(theme.border))
            painter.setBrush(QColor(theme.paper))
            painter.drawRoundedRect(card, 8, 8)
            words = card.adjusted(12, _THUMBNAIL_HEIGHT + 4, -12, -6)
            painter.setPen(QColor(theme.ink))
            painter.setFont(font(14, bold=True))
            name = painter.fontMetrics().elidedText(
                self.sample.name, Qt.TextElideMode.ElideRight, round(words.width())
            )
            painter.drawText(words, name)
            painter.setPen(QColor(theme.muted))
            painter.setFont(font(12))
            summary = shortened(self.sample.summary, round(words.width() / 2.25))
            painter.drawText(words.adjusted(0, 22, 0, 0), Qt.TextFlag.TextWordWrap, summary)
            self._paint_thumbnail(
                painter, QRectF(14, 12, card.width() - 26, _THUMBNAIL_HEIGHT - 16)
            )

    def _paint_thumbnail(self, painter: QPainter, area: QRectF) -> None:
        if self._diagram is None:
            self._diagram = Diagram(self.sample.load(), Findings(), ())
        bounds = self._diagram.bounds()
        camera = Camera.fitting(bounds, area)
        painter.setTransform(camera.transform, True)
        DiagramPainter(painter, self._diagram, Emphasis(), camera.zoom).paint_sketch()


class Gallery(QWidget):
    """`chosen` carries the path of a sample."""

    chosen = Signal(Path)

    def __init__(self) -> None:
        super().__init__()
        self.cards: list[SampleCard] = []
        self._per_row = 0
        self._grid = QGridLayout(self)
        self._grid.setSpacing(12)
        self._grid.setContentsMargins(0, 0, 0, 0)

    def minimumSizeHint(self) -> QSize:
        return QSize(_CARD_WIDTH, super().minimumSizeHint().height())

    def showEvent(self, event: QShowEvent) -> None:
        if not self.cards:
            self.cards = [self._card(sample) for sample in shown_samples()]
        self._arrange()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._arrange()

    def _card(self, sample: Sample) -> SampleCard:
        card = SampleCard(sample)
        card.clicked.connect(lambda: self.chosen.emit(sample.path))
        return card

    def _arrange(self) -> None:
        per_row = max(1, (self.width() + 12) // (_CARD_WIDTH + 12))
        if self.cards and per_row != self._per_row:
            self._per_row = per_row
            for at, card in enumerate(self.cards):
                self._grid.removeWidget(card)
                self._grid.addWidget(card, *divmod(at, per_row))
