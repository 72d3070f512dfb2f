"""Shows a sheet, zoomed to fit, and turns typing, pasting and dragging into requests."""

import csv
import io
from itertools import product

from PySide6.QtCore import QEvent, QItemSelectionModel, QPoint, QRect, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QKeyEvent,
    QKeySequence,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QApplication, QFrame, QTableView

from holgura.plan.drawing import Rect, bar_shapes, one_line
from holgura.plan.sheets import Bar, Sheet
from holgura_desktop.common.drawing import pen
from holgura_desktop.common.item_models import Index
from holgura_desktop.common.text import tr
from holgura_desktop.common.theme import blend, colours
from holgura_desktop.plan.painting import BoxPainter, measure, on_screen, paint_shapes, screen_pen
from holgura_desktop.plan.sheet_model import BoxEditor, Headings, SheetModel, Spot

_Key, _Keys = Qt.Key, QKeySequence.StandardKey
# In multiples of the text's size.
_ROW, _TALLEST, _PADDING, _NARROW, _WIDEST = 1.75, 2.4, 0.7, 1.5, 30
# In multiples of the window's own text size: how far fitting goes, and zooming by hand.
_FITTED, _ZOOMED = (0.72, 1.35), (0.4, 3)


class SheetTable(QTableView):
    """`written` carries text by spot, `swapped` two spots, `bar_moved` a head and a distance."""

    written = Signal(object)
    swapped = Signal(object, object)
    bar_moved = Signal(int, float)
    menu_wanted = Signal(object, QPoint)
    moved_to = Signal()
    search_wanted = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.sheets = SheetModel(self)
        self.setModel(self.sheets)
        self.setItemDelegate(BoxEditor(self.sheets))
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
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.text_size, self._chosen_size = 12, 0
        self._widths: list[float] = []
        self._lead = 0.0
        self._pressed: QPoint | None = None
        self._dragged: QPoint | None = None
        self._bar: Bar | None = None
        # An editor commits from inside the view, which a change of the sheet would then reset.
        self.sheets.typed.connect(self._pass_on, Qt.ConnectionType.QueuedConnection)
        self.customContextMenuRequested.connect(self._open_menu)
        for header in (self.across, self.down):
            header.customContextMenuRequested.connect(
                lambda point, header=header: self._open_heading_menu(header, point)
            )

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
        widths, lead = _column_widths(sheet), _lead_width(sheet)
        if not is_reshaped and old.title == sheet.title:
            # Columns that shrank after every edit would move under the pointer.
            widths, lead = list(map(max, widths, self._widths)), max(lead, self._lead)
        if is_reshaped or (widths, lead, old.title) != (self._widths, self._lead, sheet.title):
            self._widths, self._lead = widths, lead
            self._lay_out()
        elif not (sheet.bars or old.bars or old.found != sheet.found):
            self._update_changed(old)
        else:
            self.viewport().update()
        for header, before, after in (
            (self.across, old.columns, sheet.columns),
            (self.down, old.rows, sheet.rows),
        ):
            if before != after:
                header.viewport().update()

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
        lines = len(sheet.rows) * _ROW + (3.1 if has_notes else _ROW)
        wide, bar = self._lead + sum(self._widths), self.verticalScrollBar().sizeHint().width()
        spare_width = room.width() - 2
        low, high = (round(self._usual_size * each) for each in _FITTED)
        size = int(
            min((spare_width - len(self._widths)) / max(wide, 1), room.height() / lines, high)
        )
        if size < low:
            size = int(
                min(
                    max((spare_width - bar - len(self._widths)) / max(wide, 1), low),
                    self._usual_size,
                )
            )
        self.text_size = size = self._chosen_size or size
        spare_width -= bar * (lines * size > room.height())
        self.across.text_size = self.down.text_size = size
        self.across.thickness = int(size * (3.1 if has_notes else _ROW))
        self.down.thickness = round(size * self._lead)
        widths = [int(size * each) + 1 for each in self._widths]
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
        self.down.setDefaultSectionSize(max(int(size * _ROW), min(fitted, tallest)))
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
                    boxes.paint(frame, sheet.boxes[row][at], heading, sheet.columns[at], found)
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

    def currentChanged(self, current: Index, previous: Index) -> None:
        super().currentChanged(current, previous)
        self.moved_to.emit()

    def edit(self, index: Index, *trigger: object) -> bool:  # type: ignore[override]
        """Refuses before anything is typed, not after."""
        wanted = bool(trigger) and trigger[0] in _OPENING and index.isValid()
        if wanted and not self.sheets.may_edit((index.row(), index.column())):
            return False
        return bool(super().edit(index, *trigger))

    def keyboardSearch(self, search: str) -> None:
        """A key that a locked box refuses must not jump to some other box."""

    def _pass_on(self, row: int, column: int, text: str) -> None:
        self.written.emit({(row, column): text})

    def mousePressEvent(self, event: QMouseEvent) -> None:
        point, index = event.position().toPoint(), self.indexAt(event.position().toPoint())
        super().mousePressEvent(event)
        self._pressed = self._dragged = None
        if (
            event.button() == Qt.MouseButton.LeftButton
            and not event.modifiers()
            and index.isValid()
        ):
            box, self._bar = self.sheet.boxes[index.row()][index.column()], self.bar_at(point)
            self._pressed = point if self._bar or (box.text and box.place is not None) else None
            self.moved_to.emit()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        point = event.position().toPoint()
        if self._pressed is None:
            super().mouseMoveEvent(event)
        elif (
            self._dragged
            or (point - self._pressed).manhattanLength() > QApplication.startDragDistance() // 2
        ):
            self._dragged = point
            self.viewport().setCursor(Qt.CursorShape.ClosedHandCursor)
            self.viewport().update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        start, end, bar = self._pressed, self._dragged, self._bar
        self._cancel_drag()
        super().mouseReleaseEvent(event)
        if start is None or end is None:
            return
        first, second = self.indexAt(start), self.indexAt(end)
        if bar is not None and bar.head is not None:
            self.bar_moved.emit(
                bar.head, (end.x() - start.x()) / self.columnWidth(self.sheet.first_narrow)
            )
        elif second.isValid() and first != second:
            self.setCurrentIndex(second)
            self.swapped.emit((first.row(), first.column()), (second.row(), second.column()))

    def _cancel_drag(self) -> None:
        if self._dragged is not None:
            self.viewport().unsetCursor()
            self.viewport().update()
        self._pressed = self._dragged = self._bar = None

    def wheelEvent(self, event: QWheelEvent) -> None:
        if event.modifiers() & Qt.KeyboardModifier.ControlModifier and event.angleDelta().y():
            self.zoom(1 if event.angleDelta().y() > 0 else -1)
        else:
            super().wheelEvent(event)

    def event(self, event: QEvent) -> bool:
        """These keys are the window's elsewhere, and the plan's here."""
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride:
            is_dragging = event.key() == _Key.Key_Escape and self._dragged is not None
            if is_dragging or event.matches(_Keys.Find) or _zoom_steps(event) is not None:
                event.accept()
                return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if (steps := _zoom_steps(event)) is not None:
            self.zoom(steps)
        elif event.matches(_Keys.Find):
            self.search_wanted.emit()
        elif event.key() == _Key.Key_Escape:
            self._cancel_drag()
        elif event.matches(_Keys.Paste):
            self.paste()
        elif event.matches(_Keys.Copy):
            self.copy()
        elif event.matches(_Keys.Cut) or event.key() in (_Key.Key_Delete, _Key.Key_Backspace):
            if event.matches(_Keys.Cut):
                self.copy()
            self.written.emit(dict.fromkeys(self.selected_spots, ""))
        else:
            super().keyPressEvent(event)

    def copy(self) -> None:
        spots, text = self.selected_spots, io.StringIO()
        rows, columns = (sorted({spot[side] for spot in spots}) for side in (0, 1))
        lines = ([self.sheet.boxes[row][column].text for column in columns] for row in rows)
        csv.writer(text, "excel-tab", lineterminator="\n").writerows(lines)
        QApplication.clipboard().setText(text.getvalue())

    def paste(self) -> None:
        """One value fills the selection, and a block goes in from its first box."""
        spots, text = self.selected_spots, QApplication.clipboard().text()
        try:
            block = [
                line or [""] for line in csv.reader(io.StringIO(text, newline=""), "excel-tab")
            ]
        except csv.Error:
            block = [[text]]
        if len(block) == 1 and len(block[0]) == 1:
            self.written.emit(dict.fromkeys(spots, block[0][0]))
        elif spots and block:
            top, left = spots[0]
            cells = ((r, c, each) for r, line in enumerate(block) for c, each in enumerate(line))
            self.written.emit({(top + r, left + c): each for r, c, each in cells})

    def _open_menu(self, point: QPoint) -> None:
        if (index := self.indexAt(point)).isValid():
            self._bar = self.bar_at(point)
            self.menu_wanted.emit((index.row(), index.column()), self.viewport().mapToGlobal(point))

    def _open_heading_menu(self, header: Headings, point: QPoint) -> None:
        if (at := header.logicalIndexAt(point)) >= 0:
            spot = (-1, at) if header is self.across else (at, -1)
            self.menu_wanted.emit(spot, header.viewport().mapToGlobal(point))

    def head_at(self, spot: Spot) -> int | None:
        """The cell in a box, or else that of a bar that crosses it."""
        head, step = self.sheet.boxes[spot[0]][spot[1]].head, spot[1] - self.sheet.first_narrow
        bars = [bar for bar in self.sheet.bars if bar.row == spot[0]]
        crossing = [bar for bar in bars if bar.start < step + 1 and step < bar.end]
        crossing = bars if len(bars) == 1 and self.sheet.first_narrow else crossing
        crossing = [self._bar] if self._bar in crossing else crossing
        return head if head is not None or not crossing else crossing[0].head

    def spots_of(self, heading: Spot) -> list[Spot]:
        """All the boxes under a heading, and under those that continue it."""
        side, sheet = int(heading[0] < 0), self.sheet
        headings, at = (sheet.columns if side else sheet.rows), heading[side]
        first = next(n for n in range(at, -1, -1) if not headings[n].continues or n == 0)
        end = next(
            (n for n in range(at + 1, len(headings)) if not headings[n].continues), len(headings)
        )
        own, others = range(first, end), range(len(sheet.rows if side else sheet.columns))
        return list(product(others, own) if side else product(own, others))


_ZOOM_KEYS: dict[int, int] = {
    _Key.Key_Plus: 1,
    _Key.Key_Equal: 1,
    _Key.Key_Minus: -1,
    _Key.Key_0: 0,
}
_Trigger = QTableView.EditTrigger
_OPENING = (_Trigger.DoubleClicked, _Trigger.EditKeyPressed, _Trigger.AnyKeyPressed)


def _zoom_steps(event: QKeyEvent) -> int | None:
    if not event.modifiers() & Qt.KeyboardModifier.ControlModifier:
        return None
    return _ZOOM_KEYS.get(event.key())


def _visible(header: Headings, start: int, end: int) -> range:
    first, last = header.visualIndexAt(start), header.visualIndexAt(end)
    return range(first, header.count() if last < 0 else last + 1) if first >= 0 else range(0)


def _width(texts: set[str], bold: bool = False) -> float:
    return min(_WIDEST, max(measure(one_line(text), 1, bold) for text in texts)) + _PADDING


def _lead_width(sheet: Sheet) -> float:
    names = {f"{row.text}  {row.note}".rstrip() for row in sheet.rows}
    return _width(names, bold=True) + _PADDING if any(names) else 0


def _column_widths(sheet: Sheet) -> list[float]:
    """In multiples of the text's size. Columns that stand for like things are alike."""
    widths = [
        _NARROW
        if heading.narrow
        else max(
            _width({heading.text}, True),
            _width({heading.note, *(row[at].text for row in sheet.boxes)}),
            _ROW,
        )
        for at, heading in enumerate(sheet.columns)
    ]
    alike = [at for at, each in enumerate(sheet.columns) if each.subject and not each.is_total]
    common = max((widths[at] for at in alike), default=0)
    return [common if at in alike else width for at, width in enumerate(widths)]
