"""Horizontal bars, each with its name and its number."""

import math
from collections.abc import Sequence

from PySide6.QtCore import QRectF, QSizeF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from holgura_desktop.common.text import number_text, tr
from holgura_desktop.common.text_size import text_scale
from holgura_desktop.common.theme import colours

_EXPORTED_WIDTH, _ROW_LINES = 760, 1.9
_MIDDLE = Qt.AlignmentFlag.AlignVCenter


class BarChart(QWidget):
    """A bar is a name, an amount, and whether its run finished. An unfinished one is hatched."""

    def __init__(self) -> None:
        super().__init__(minimumHeight=140)
        self.bars: Sequence[tuple[str, float, bool]] = ()
        self.logarithmic = False
        self.title = ""

    def picture_size(self) -> QSizeF:
        line = self.fontMetrics().height()
        return QSizeF(_EXPORTED_WIDTH * text_scale(), (len(self.bars) + 1) * line * _ROW_LINES + 16)

    def paint_picture(self, painter: QPainter) -> None:
        """With a title, since the field that says what is measured is not in the picture."""
        size, line = self.picture_size(), self.fontMetrics().height() * _ROW_LINES
        title = (
            tr("{title} (logarithmic)").format(title=self.title) if self.logarithmic else self.title
        )
        painter.setFont(self.font())
        painter.setPen(QColor(colours().ink))
        painter.drawText(QRectF(0, 4, size.width(), line), Qt.AlignmentFlag.AlignCenter, title)
        painter.translate(0, line)
        self._paint_bars(painter, size - QSizeF(0, line))

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(colours().paper))
            painter.setPen(QColor(colours().ink))
            if self.bars:
                self._paint_bars(painter, QSizeF(self.size()))
            else:
                painter.setPen(QColor(colours().muted))
                text = tr("Press Compare to run the algorithms listed above.")
                painter.drawText(self.rect(), Qt.AlignmentFlag.AlignCenter, text)

    def _paint_bars(self, painter: QPainter, size: QSizeF) -> None:
        metrics = self.fontMetrics()
        numbers = metrics.horizontalAdvance(tr("{n}, unfinished").format(n=number_text(10**6))) + 12
        names = min(
            size.width() * 0.6, max(metrics.horizontalAdvance(b[0]) for b in self.bars) + 24
        )
        height = min(metrics.height() * _ROW_LINES, (size.height() - 16) / len(self.bars))
        lengths = [amount for _, amount, _ in self.bars]
        if self.logarithmic:
            unit = min((each for each in lengths if each), default=1)
            lengths = [math.log1p(each / unit) for each in lengths]
        scale = (size.width() - names - numbers) / (max(lengths) or 1)
        for at, (name, amount, finished) in enumerate(self.bars):
            top, length = 8 + at * height, max(1, lengths[at] * scale)
            right = _MIDDLE | Qt.AlignmentFlag.AlignRight
            painter.drawText(QRectF(0, top, names - 10, height), right, name)
            style = Qt.BrushStyle.SolidPattern if finished else Qt.BrushStyle.BDiagPattern
            bar = QRectF(names, top + height * 0.18, length, height * 0.64)
            painter.fillRect(bar, QBrush(QColor(colours().accent), style))
            number = number_text(amount) if isinstance(amount, int) else f"{amount:.4f}"
            number = number if finished else tr("{n}, unfinished").format(n=number)
            painter.drawText(QRectF(bar.right() + 6, top, numbers, height), _MIDDLE, number)
