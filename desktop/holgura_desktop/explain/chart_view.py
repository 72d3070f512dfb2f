"""Draws a grid, a board or a Gantt chart, on the screen and for export alike."""

import math
import re
from dataclasses import dataclass

from PySide6.QtCore import QEvent, QLineF, QPointF, QRectF, QSize, QSizeF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QHelpEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QToolTip, QWidget

from holgura.explain.charts import Chart, Grid, Schedule, Task
from holgura_desktop.common.drawing import font, pen, text_width
from holgura_desktop.common.text import plain_tip, tr
from holgura_desktop.common.theme import blend, colours

_MARGIN, _ROW, _PIXELS, _WIDEST_HEADING = 12, 26, 12, 220
_LAST_INDEX = re.compile(r"[,_][^,_]*$")
_MOST_ZOOM = 1.5
_EVENT_WIDTH = 38
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_CENTRED = Qt.AlignmentFlag.AlignCenter
# Okabe and Ito's colours. They are only ever a tint behind the text that says the same.
_TINTS = ("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#f0e442", "#999999")


def _tint(number: int) -> QColor:
    return blend(colours().paper, _TINTS[number % len(_TINTS)], 0.3)


def _write(
    painter: QPainter, box: QRectF, text: str, ink: str, align: Qt.AlignmentFlag = _CENTRED
) -> None:
    fitted = QFontMetricsF(font(_PIXELS)).elidedText(text, Qt.TextElideMode.ElideRight, box.width())
    painter.setPen(QColor(ink))
    painter.drawText(box, align, fitted)


def _widest(texts: list[str]) -> float:
    longest = sorted(texts, key=len)[-10:]
    return min(_WIDEST_HEADING, max(text_width(text, _PIXELS) for text in longest) + 14)


class _GridDrawing:
    def __init__(self, grid: Grid) -> None:
        self._grid = grid
        values = sorted(set(grid.cells.values()))
        self._tints = {text: at for at, text in enumerate(values)} if len(values) <= 8 else {}
        self._left = _MARGIN + _widest(grid.rows)
        self._cell_width = max(_ROW + 8, _widest([*grid.columns, *values]))
        self.size = QSizeF(
            self._left + self._cell_width * len(grid.columns) + _MARGIN,
            _ROW * (len(grid.rows) + 1) + _MARGIN,
        )

    def paint(self, painter: QPainter, visible: QRectF, width: float) -> None:
        grid, theme = self._grid, colours()
        painter.translate((width - self.size.width()) // 2, 0)
        visible = visible.translated(-((width - self.size.width()) // 2), 0)
        rows = range(len(grid.rows))[
            max(0, int(visible.top() / _ROW) - 1) : int(visible.bottom() / _ROW)
        ]
        first, last = (
            (x - self._left) / self._cell_width for x in (visible.left(), visible.right())
        )
        columns = range(len(grid.columns))[max(0, int(first)) : max(0, int(last) + 1)]
        for row in rows:
            heading = QRectF(_MARGIN, _ROW * (row + 1), self._left - _MARGIN, _ROW)
            _write(painter, heading, grid.rows[row], theme.ink, _LEFT)
        for column in columns:
            _write(painter, self._cell(-1, column), grid.columns[column], theme.muted)
            for row in rows:
                box, text = self._cell(row, column), grid.cells.get((row, column), "")
                painter.setPen(pen(theme.border))
                painter.setBrush(
                    _tint(self._tints[text]) if text in self._tints else QColor(theme.paper)
                )
                painter.drawRect(box)
                _write(painter, box, text, theme.ink)

    def _cell(self, row: int, column: int) -> QRectF:
        return QRectF(
            self._left + column * self._cell_width, _ROW * (row + 1), self._cell_width, _ROW
        )


@dataclass(frozen=True, slots=True)
class _Bar:
    task: Task
    line: int
    tint: int


class _GanttDrawing:
    """A resource takes as many lines as it has tasks at one time."""

    def __init__(self, schedule: Schedule) -> None:
        self._bars: list[_Bar] = []
        self._headings: list[tuple[int, str]] = []
        self._lines = 0
        self._is_timeline = schedule.is_timeline
        jobs: dict[str, int] = {}
        for number, (name, tasks) in enumerate(schedule.resources, 1):
            self._headings.append((self._lines, name or tr("Resource {n}").format(n=number)))
            busy_until: list[int] = []
            for task in tasks:
                free = (at for at, end in enumerate(busy_until) if end <= task.start)
                line = next(free, len(busy_until))
                busy_until[line : line + 1] = [task.end]
                # The tasks of a job usually differ only in their last index.
                job = jobs.setdefault(_LAST_INDEX.sub("", task.name), len(jobs))
                self._bars.append(_Bar(task, self._lines + line, job))
            self._lines += len(busy_until)
        self._one_array = len({bar.task.name.partition("[")[0] for bar in self._bars}) == 1
        self._start = min(bar.task.start for bar in self._bars)
        self._span = max(1, max(bar.task.end for bar in self._bars) - self._start)
        self._left = _MARGIN + _widest([name for _, name in self._headings])
        self._left += _EVENT_WIDTH / 2 * schedule.is_timeline
        self.size = QSizeF(self._left + 320, _ROW * (self._lines + 1) + _MARGIN)

    def paint(self, painter: QPainter, visible: QRectF, width: float) -> None:
        theme, bottom = colours(), _ROW * (self._lines + 1)
        for time in self._ticks(width):
            x = self._x_of(time, width)
            painter.setPen(pen(theme.border))
            painter.drawLine(QLineF(x, _ROW - 3, x, bottom))
            _write(painter, QRectF(x - 35, 0, 70, _ROW), str(time), theme.muted)
        for line, name in self._headings:
            heading = QRectF(_MARGIN, _ROW * (line + 1), self._left - _MARGIN - 6, _ROW)
            if visible.top() <= heading.bottom() and heading.top() <= visible.bottom():
                painter.setPen(pen(theme.border))
                painter.drawLine(QLineF(_MARGIN, heading.top(), width - _MARGIN, heading.top()))
                _write(painter, heading, name, theme.ink, _LEFT)
        for bar in self._bars:
            if visible.intersects(box := self._box(bar, width)):
                painter.setPen(pen(theme.line))
                painter.setBrush(_tint(bar.tint))
                if self._is_timeline and bar.task.start == bar.task.end:
                    box = QRectF(
                        box.left() - _EVENT_WIDTH / 2, box.top(), _EVENT_WIDTH, box.height()
                    )
                    painter.drawRoundedRect(box, box.height() / 2, box.height() / 2)
                else:
                    painter.drawRoundedRect(box, 3, 3)
                _write(painter, box, self._label(bar.task), theme.ink)

    def _label(self, task: Task) -> str:
        """If all the tasks are elements of one array, their indices tell them apart."""
        if self._is_timeline:
            return str(task.start) if task.start == task.end else f"{task.start}..{task.end}"
        _, _, indices = task.name.partition("[")
        return indices.removesuffix("]") if self._one_array and indices else task.name

    def task_at(self, point: QPointF, width: float) -> Task | None:
        return next((bar.task for bar in self._bars if self._box(bar, width).contains(point)), None)

    def _ticks(self, width: float) -> range:
        least = max(1.0, self._span * 60 / (width - self._left))
        power = 10 ** math.floor(math.log10(least))
        step = next(each * power for each in (1, 2, 5, 10) if each * power >= least)
        return range(-(-self._start // step) * step, self._start + self._span + 1, step)

    def _x_of(self, time: int, width: float) -> float:
        return self._left + (time - self._start) / self._span * (width - self._left - 2 * _MARGIN)

    def _box(self, bar: _Bar, width: float) -> QRectF:
        left, right = self._x_of(bar.task.start, width), self._x_of(bar.task.end, width)
        return QRectF(left, _ROW * (bar.line + 1) + 3, max(2, right - left), _ROW - 6)


class ChartView(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.chart: Chart | None = None
        self.schedule_export_width = 900
        self._drawing: _GridDrawing | _GanttDrawing | None = None

    def show_chart(self, chart: Chart) -> None:
        self.chart = chart
        self._drawing = _GridDrawing(chart) if isinstance(chart, Grid) else _GanttDrawing(chart)
        self.setMinimumSize(self._drawing.size.toSize().boundedTo(QSize(2**23, 2**23)))
        self.update()

    def picture_size(self) -> QSizeF:
        size = self._drawing.size if self._drawing else QSizeF(1, 1)
        widened = size.expandedTo(QSizeF(self.schedule_export_width, 0))
        return widened if isinstance(self.chart, Schedule) else size

    def paint_picture(self, painter: QPainter) -> None:
        size = self.picture_size()
        self._paint(painter, QRectF(QPointF(), size), size.width())

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(event.rect(), colours().paper)
            zoom = self._zoom()
            painter.scale(zoom, zoom)
            visible = painter.transform().inverted()[0].mapRect(QRectF(event.rect()))
            self._paint(painter, visible, self.width() / zoom)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and isinstance(self._drawing, _GanttDrawing):
            task = self._drawing.task_at(QPointF(event.pos()), self.width())
            span = tr("from {start} to {end}")
            tip = plain_tip(task.name, span.format(start=task.start, end=task.end)) if task else ""
            QToolTip.showText(event.globalPos(), tip, self)
            return True
        return super().event(event)

    def _zoom(self) -> float:
        """A small grid grows into the room that it has."""
        if not isinstance(self._drawing, _GridDrawing):
            return 1
        size = self._drawing.size
        return max(1, min(_MOST_ZOOM, self.width() / size.width(), self.height() / size.height()))

    def _paint(self, painter: QPainter, visible: QRectF, width: float) -> None:
        if self._drawing is not None:
            painter.setFont(font(_PIXELS))
            self._drawing.paint(painter, visible, width)
