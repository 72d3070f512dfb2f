"""Turns typing, pasting and dragging in a sheet into requests."""

import csv
import io
from itertools import product

from PySide6.QtCore import QEvent, QPoint, Qt, Signal
from PySide6.QtGui import (
    QKeyEvent,
    QKeySequence,
    QMouseEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QApplication, QTableView

from holgura_desktop.common.item_models import Index
from holgura_desktop.plan.sheet_model import BoxEditor, Headings, Spot
from holgura_desktop.plan.sheet_view import SheetView

_Key, _Keys = Qt.Key, QKeySequence.StandardKey


class SheetTable(SheetView):
    """`written` carries text by spot, `swapped` two spots, `bar_moved` a head and a distance."""

    written = Signal(object)
    swapped = Signal(object, object)
    bar_moved = Signal(int, float)
    menu_wanted = Signal(object, QPoint)
    moved_to = Signal()
    search_wanted = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.setItemDelegate(BoxEditor(self.sheets))
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        # An editor commits from inside the view, which a change of the sheet would then reset.
        self.sheets.typed.connect(self._pass_on, Qt.ConnectionType.QueuedConnection)
        self.customContextMenuRequested.connect(self._open_menu)
        for header in (self.across, self.down):
            header.customContextMenuRequested.connect(
                lambda point, header=header: self._open_heading_menu(header, point)
            )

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
