"""Draws a sheet, zoomed to fit, with its selection and whatever is being dragged."""

from collections.abc import Mapping
from dataclasses import replace

from PySide6.QtCore import QItemSelectionModel, QPoint, QRect, Qt
from PySide6.QtGui import (
    QColor,
    QPainter,
    QPaintEvent,
    QResizeEvent,
)
from PySide6.QtWidgets import QFrame, QTableView

from holgura.plan.drawing import Rect, bar_shapes
from holgura.plan.sheets import Bar, Sheet
from holgura_desktop.common.drawing import pen
from holgura_desktop.common.text import tr
from holgura_desktop.common.theme import blend, colours
from holgura_desktop.plan.painting import BoxPainter, on_screen, paint_shapes, screen_pen
from holgura_desktop.plan.sheet_model import Headings, SheetModel, Spot
from holgura_desktop.plan.sheet_widths import ROW, Widths, short_names

# In multiples of the text's size.
_TALLEST = 2.4
# In multiples of the window's own text size: how far fitting goes, and zooming by hand.
_FITTED, _ZOOMED = (0.72, 1.35), (0.4, 3)


class SheetView(QTableView):
    """Where the names in the boxes would push the totals out of sight, they are abbreviated."""

    def __init__(self) -> None:
        super().__init__()
        self.sheets = SheetModel(self)
        self.setModel(self.sheets)
        self.across = Headings(Qt.Orientation.Horizontal, self.sheets, self)
        self.down = Headings(Qt.Orientation.Vertical, self.sheets, self)
        self.setHorizontalHeader(self.across)
        self.setVerticalHeader(self.down)
        self.setAccessibleName(tr("The plan"))
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setShowGrid(False)
        self.setCornerButtonEnabled(False)
        self.setTabKeyNavigation(False)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.setVerticalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.text_size, self._chosen_size = 12, 0
        self._full = self._brief = Widths(0, [], {})
        self._short: Mapping[str, str] = {}
        self._pressed: QPoint | None = None
        self._dragged: QPoint | None = None
        self._bar: Bar | None = None

    @property
    def sheet(self) -> Sheet:
        return self.sheets.sheet

    @property
    def spot(self) -> Spot | None:
        index = self.currentIndex()
        return (index.row(), index.column()) if index.isValid() else None

    @property
    def selected_spots(self) -> list[Spot]:
        spots = sorted((each.row(), each.column()) for each in self.selectedIndexes())
        return spots or ([self.spot] if self.spot else [])

    def show_sheet(self, sheet: Sheet) -> None:
        old, spot = self.sheet, self.spot
        is_reshaped = self.sheets.show(sheet)
        if is_reshaped and spot and sheet.rows and old.title == sheet.title:
            self.go_to((min(spot[0], len(sheet.rows) - 1), min(spot[1], len(sheet.columns) - 1)))
        is_edit, measured, short = (
            not is_reshaped and old.title == sheet.title,
            sheet,
            short_names(sheet),
        )
        if is_edit:
            changed = [new for row, new in zip(old.boxes, sheet.boxes, strict=True) if row != new]
            measured = replace(sheet, boxes=changed)
        full = Widths.of(measured, {})
        brief = Widths.of(measured, short) if short else full
        if is_edit:
            # Columns that shrank after every edit would move under the pointer.
            full, brief = full.at_least(self._full), brief.at_least(self._brief)
        if is_reshaped or (full, brief, old.title) != (self._full, self._brief, sheet.title):
            self._full, self._brief = full, brief
            self._lay_out()
        elif not (sheet.bars or old.bars or old.found != sheet.found):
            self._update_changed(old)
        else:
            self.viewport().update()
        for header, before, after in (
            (self.across, old.columns, sheet.columns),
            (self.down, old.rows, sheet.rows),
        ):
            for at, (was, now) in enumerate(zip(before, after, strict=False)):
                if was != now:
                    header.viewport().update() if now.narrow else header.updateSection(at)

    def _update_changed(self, old: Sheet) -> None:
        for row, (before, after) in enumerate(zip(old.boxes, self.sheet.boxes, strict=True)):
            for column in range(len(after)) if before != after else ():
                if before[column] != after[column]:
                    self.viewport().update(self._frame(row, column))

    def go_to(self, spot: Spot, *others: Spot) -> None:
        self.setCurrentIndex(self.sheets.index(*spot))
        for other in others:
            flag = QItemSelectionModel.SelectionFlag.Select
            self.selectionModel().select(self.sheets.index(*other), flag)

    def zoom(self, steps: int) -> None:
        """0 fits the sheet to the view, and goes on doing so."""
        low, high = (round(self._usual_size * each) for each in _ZOOMED)
        self._chosen_size = steps and min(max(self.text_size + steps, low), high)
        self._lay_out()

    @property
    def _usual_size(self) -> int:
        return self.fontMetrics().height() * 4 // 5

    def _lay_out(self) -> None:
        sheet, room = self.sheet, self.size()
        has_notes = any(each.note for each in sheet.columns)
        lines = len(sheet.rows) * ROW + (3.1 if has_notes else ROW)
        bar = self.verticalScrollBar().sizeHint().width()
        spare_width = room.width() - 2
        low, high = (round(self._usual_size * each) for each in _FITTED)
        fits = self._full.total * low + len(sheet.columns) + bar < spare_width
        is_enlarged = self._chosen_size > self._usual_size
        lead, columns, self._short = own = self._full if fits or is_enlarged else self._brief
        self.across.short, wide = self._short, own.total
        size = int(min((spare_width - len(columns)) / max(wide, 1), room.height() / lines, high))
        if size < low:
            size = int(
                min(
                    max((spare_width - bar - len(columns)) / max(wide, 1), low),
                    self._usual_size,
                )
            )
        self.text_size = size = self._chosen_size or size
        spare_width -= bar * (lines * size > room.height())
        self.across.text_size = self.down.text_size = size
        self.across.thickness = int(size * (3.1 if has_notes else ROW))
        self.down.thickness = round(size * lead)
        widths = [int(size * each) + 1 for each in columns]
        stretching = [at for at, each in enumerate(sheet.columns) if each.narrow] or range(
            len(widths)
        )
        spare = max(0, spare_width - self.down.thickness - sum(widths)) // max(1, len(stretching))
        for at in stretching:
            widths[at] += spare if sheet.bars else min(spare, size * (widths[at] > 3 * size) * 2)
        for at, width in enumerate(widths):
            self.across.resizeSection(at, width)
        fitted = (room.height() - self.across.thickness - bar) // max(1, len(sheet.rows))
        tallest = int(max(size, self._usual_size) * _TALLEST)
        self.down.setDefaultSectionSize(max(int(size * ROW), min(fitted, tallest)))
        self.updateGeometries()
        for part in (self, self.across, self.down):
            part.viewport().update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._lay_out()

    def _frame(self, row: int, column: int) -> QRect:
        x, y = self.columnViewportPosition(column), self.rowViewportPosition(row)
        return QRect(x, y, self.columnWidth(column), self.rowHeight(row))

    def _bar_frame(self, bar: Bar) -> Rect:
        first = self.sheet.first_narrow
        left, step = self.columnViewportPosition(first), self.columnWidth(first)
        if self._bar is bar and self._pressed is not None and self._dragged is not None:
            left += self._dragged.x() - self._pressed.x()
        top, height = self.rowViewportPosition(bar.row), self.rowHeight(bar.row)
        return Rect(left + bar.start * step, top, (bar.end - bar.start) * step, height)

    def bar_at(self, point: QPoint) -> Bar | None:
        for bar in self.sheet.bars:
            x, y, width, height = self._bar_frame(bar)[:4]
            if x - 2 <= point.x() <= x + width + 2 and y <= point.y() < y + height:
                return bar
        return None

    def paintEvent(self, event: QPaintEvent) -> None:
        """Qt would ask a delegate about each of thousands of boxes, and then the model again."""
        sheet, theme, area = self.sheet, colours(), event.rect()
        rows = _visible(self.down, area.top(), area.bottom())
        columns = _visible(self.across, area.left(), area.right())
        spans = [(at, self.columnViewportPosition(at), self.columnWidth(at)) for at in columns]
        grid, edge = blend(theme.paper, theme.ink, 0.12), blend(theme.paper, theme.ink, 0.3)
        region, is_whole = event.region(), event.region().rectCount() == 1
        with QPainter(self.viewport()) as painter:
            boxes = BoxPainter(painter, self.text_size)
            for row in rows if spans else ():
                y, height, heading = (
                    self.rowViewportPosition(row),
                    self.rowHeight(row),
                    sheet.rows[row],
                )
                line = QRect(spans[0][1], y, spans[-1][1] + spans[-1][2] - spans[0][1], height)
                if not is_whole and not region.intersects(line):
                    continue
                painter.fillRect(line, grid)
                starts_group = (
                    not heading.continues
                    and row + 1 < len(sheet.rows)
                    and sheet.rows[row + 1].continues
                )
                if starts_group or (heading.is_total and not sheet.rows[row - 1].is_total):
                    painter.fillRect(line.left(), y, line.width(), 1, edge)
                for at, x, width in spans:
                    frame, found = QRect(x, y + 1, width - 1, height - 1), (row, at) in sheet.found
                    box = sheet.boxes[row][at]
                    if not is_whole and not region.intersects(frame):
                        continue
                    if box.text in self._short:
                        box = box._replace(text=self._short[box.text])
                    boxes.paint(frame, box, heading, sheet.columns[at], found)
            if sheet.bars:
                shapes = bar_shapes(sheet, self._bar_frame, screen_pen(self.text_size))
                paint_shapes(painter, shapes, on_screen)
            self._paint_selection(painter)

    def _paint_selection(self, painter: QPainter) -> None:
        accent = QColor(colours().accent)
        wash = QColor(accent)
        wash.setAlpha(45)
        selection = self.selectionModel().selection()
        for part in map(selection.at, range(selection.count())):
            corners = self._frame(part.top(), part.left()), self._frame(part.bottom(), part.right())
            painter.fillRect(corners[0].united(corners[1]), wash)
        painter.setBrush(Qt.BrushStyle.NoBrush)
        if self.spot is not None:
            painter.setPen(pen(colours().ink))
            painter.drawRect(self._frame(*self.spot).adjusted(0, 0, -1, -1))
        if (
            self._dragged is not None
            and self._bar is None
            and (at := self.indexAt(self._dragged)).isValid()
        ):
            painter.setPen(pen(accent, 3))
            painter.drawRect(self._frame(at.row(), at.column()).adjusted(1, 1, -2, -2))


def _visible(header: Headings, start: int, end: int) -> range:
    first, last = header.visualIndexAt(start), header.visualIndexAt(end)
    return range(first, header.count() if last < 0 else last + 1) if first >= 0 else range(0)
