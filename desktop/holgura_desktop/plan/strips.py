"""The parts around the plan's table: the legend, the map of routes and the bar of an offer."""

from collections.abc import Callable, Iterator

from PySide6.QtCore import QRect, QSize
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from holgura.plan.drawing import Rect, one_line, route_shapes
from holgura.plan.sheets import Box, Heading, Mark, Sheet
from holgura_desktop.common.drawing import pen
from holgura_desktop.common.text import tr
from holgura_desktop.common.theme import blend, colours
from holgura_desktop.common.widgets import Label, button, row
from holgura_desktop.plan.painting import LEFT, BoxPainter, on_screen, paint_shapes, screen_pen
from holgura_desktop.plan.sheet_model import NO_SHEET


class Legend(QWidget):
    """The marks come first, since a colour's box has its text as well."""

    def __init__(self) -> None:
        super().__init__()
        self._entries: list[tuple[Box | None, str]] = []
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def sizeHint(self) -> QSize:
        return QSize(0, self.fontMetrics().height() + 6)

    def show_sheet(self, sheet: Sheet) -> None:
        if (entries := list(_entries(sheet))) != self._entries:
            self._entries = entries
            self.setAccessibleDescription(", ".join(text for _, text in entries))
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        metrics, plain, x = self.fontMetrics(), Heading(""), 8
        side = metrics.height() - 2
        with QPainter(self) as painter:
            for box, text in self._entries:
                frame, width = QRect(x, 4, side * 3 // 2, side), metrics.horizontalAdvance(text)
                if frame.right() + width + 4 > self.width():
                    break
                BoxPainter(painter, side).paint(frame, box or Box(), plain, plain, False)
                painter.setPen(pen(colours().border) if box else pen(colours().ink, 2))
                painter.drawRect(frame)
                painter.setFont(self.font())
                painter.setPen(QColor(colours().muted))
                painter.drawText(QRect(frame.right() + 5, 0, width + 2, self.height()), LEFT, text)
                x = frame.right() + width + side + 4


def _entries(sheet: Sheet) -> Iterator[tuple[Box | None, str]]:
    names = {
        Mark.BROKEN: tr("Breaks a rule"),
        Mark.BENT: tr("A wish is not met"),
        Mark.CHANGED: tr("Changed"),
        Mark.LOCKED: tr("Locked"),
        Mark.AWAY: tr("Away"),
        Mark.EMPTY: tr("Not planned yet"),
    }
    marks = sheet.marks
    yield from ((Box(mark=mark), text) for mark, text in names.items() if mark & marks)
    if any(bar.critical for bar in sheet.bars):
        yield None, tr("Critical path")
    yield from ((Box(colour=colour), one_line(text)) for colour, text in sheet.legend)


class RouteMap(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._sheet = NO_SHEET
        self.setAccessibleName(tr("Map of the routes"))

    def show_sheet(self, sheet: Sheet) -> None:
        self._sheet = sheet
        self.setVisible(bool(sheet.stops))
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(colours().paper))
            if self._sheet.stops:
                area, size = (
                    Rect(0, 0, self.width(), self.height()),
                    self.fontMetrics().height() * 0.7,
                )
                paint_shapes(painter, route_shapes(self._sheet, area, screen_pen(size)), on_screen)


class OfferBar(QWidget):
    """Says that what is on screen is not the plan yet."""

    def __init__(self, accept: Callable[[], None], discard: Callable[[], None]) -> None:
        super().__init__()
        self.words = Label()
        self.words.setMinimumWidth(1)
        tip = tr("Make this the plan. Undo brings the earlier one back.")
        self.accept = button(tr("Accept as the plan"), tip, accept, "check")
        self.discard = button(tr("Discard"), tr("Go back to the plan as it is"), discard)
        box = row(self, self.words, self.accept, self.discard)
        box.setContentsMargins(10, 4, 6, 4)
        box.setStretch(0, 1)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), blend(colours().paper, colours().accent, 0.16))
