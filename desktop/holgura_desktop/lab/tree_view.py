"""Draws a search tree. Nodes that would fall on the same few pixels are drawn once."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QLineF, QPointF, QRectF, QSizeF, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QPen

from holgura_desktop.common.drawing import font, text_width
from holgura_desktop.common.text import tr
from holgura_desktop.common.text_size import text_scale
from holgura_desktop.common.theme import colours
from holgura_desktop.lab.tree_layout import Tree, TreeLayout
from holgura_desktop.lab.tree_marks import FOLDED, mark_stamp, paint_mark
from holgura_desktop.lab.viewport import Viewport

_LABELLED_GAP, _TALLEST_ROW, _MARGIN, _CELL, _PIXELS = 70, 72, 26, 6, 12
_LABELLED_ROW = 34
_CAPTION_HEIGHT, _MOST_EXPORTED = 42, QSizeF(6000, 4000)
# Where nodes coincide, the kind with the lowest rank is the one drawn.
_RANKS = np.array([4, 0, 2, 3, 1])
Numbers = NDArray[np.int64]


class TreeView(Viewport):
    """Lengths are in pixels at the normal size of text; the whole drawing is scaled with that."""

    selected = Signal(int)
    # A node's largest size, and the room between two leaves: at most, and in an export.
    largest_node, widest_gap, exported_gap = 16, 140, 100
    # How much of the room between two leaves a node may fill.
    node_share = 0.92

    def __init__(self, describe: Callable[[int], str]) -> None:
        super().__init__()
        self.tree: Tree | None = None
        self.layout_of_tree: TreeLayout | None = None
        self.current = -1
        self.caption = ""
        self._exported_size: QSizeF | None = None
        self._describe = describe
        self._folds = True
        self._toggled: set[int] = set()
        self._magnification, self._shift = 1.0, QPointF()
        self.setToolTip(
            tr(
                "Click a node, or walk with the arrows, to see its domains. Double-click or Enter "
                "folds and unfolds. Drag to pan; the wheel, + and - zoom; 0 fits."
            )
        )

    def show_tree(self, tree: Tree | None) -> None:
        self.tree, self.current, self._toggled = tree, -1, set()
        self.refresh()
        self.fit()

    def set_folding(self, folds: bool) -> None:
        self._folds, self._toggled = folds, set()
        self.refresh()
        self.fit()

    def refresh(self) -> None:
        tree = self.tree
        self.layout_of_tree = TreeLayout(tree, self._folds, self._toggled) if tree else None
        self.update()

    def select(self, node: int) -> None:
        self.current = node
        point, room = self.pixel_of(node), self._frame().adjusted(10, 10, -10, -30)
        if not room.contains(point):
            self._shift += room.center() - point
        self.selected.emit(node)
        self.update()

    def toggle(self, node: int) -> None:
        self._toggled ^= {node}
        self.refresh()

    def pixel_of(self, node: int) -> QPointF:
        x, y = self._pixels(np.array([node]))
        return QPointF(x[0], y[0])

    def pan(self, pixels: QPointF) -> None:
        self._shift += pixels / text_scale()
        self.update()

    def zoom(self, factor: float, fixed: QPointF) -> None:
        if self.layout_of_tree is not None:
            gap, row = self._spacing()
            self._magnification = max(1, self._magnification * min(factor, self.widest_gap / gap))
            new_gap, new_row = self._spacing()
            anchor = fixed / text_scale() - QPointF(self._area().center().x(), self._area().top())
            away = self._shift - anchor
            self._shift = anchor + QPointF(away.x() * new_gap / gap, away.y() * new_row / row)
            self.update()

    def fit(self) -> None:
        self._magnification, self._shift = 1, QPointF()
        self.update()

    def click(self, pixel: QPointF) -> None:
        if (layout := self.layout_of_tree) is not None and len(layout.visible):
            x, y, pixel = *self._pixels(layout.visible), pixel / text_scale()
            distances = np.hypot(x - pixel.x(), y - pixel.y())
            if distances.min() < 18:
                self.select(int(layout.visible[distances.argmin()]))

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        pixel = event.position() / text_scale()
        if self.current >= 0 and QLineF(self.pixel_of(self.current), pixel).length() < 18:
            self.toggle(self.current)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        layout, node, key = self.layout_of_tree, self.current, event.key()
        if layout is None or node < 0:
            super().keyPressEvent(event)
        elif key in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.toggle(node)
        elif key == Qt.Key.Key_Up:
            self.select(int(layout.parents[node]) if layout.depths[node] else node)
        elif key == Qt.Key.Key_Down:
            if layout.folded[node]:
                self.toggle(node)
            self.select(min(node + 1, int(layout.ends[node]) - 1))
        elif key in (Qt.Key.Key_Left, Qt.Key.Key_Right):
            peers = layout.visible[layout.depths[layout.visible] == layout.depths[node]]
            nearest = peers[peers < node][-1:] if key == Qt.Key.Key_Left else peers[peers > node]
            self.select(int(nearest[0]) if len(nearest) else node)
        else:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(colours().paper))
            painter.scale(text_scale(), text_scale())
            self._paint(painter)

    def picture_size(self) -> QSizeF:
        layout = self.layout_of_tree
        leaves, levels = (layout.width, layout.height) if layout else (0, 0)
        wanted = QSizeF(
            max(self._legend_width(), leaves * self.exported_gap + self.left_margin() + _MARGIN),
            levels * _TALLEST_ROW + 3.5 * _MARGIN + _CAPTION_HEIGHT * bool(self.caption),
        )
        return wanted.boundedTo(_MOST_EXPORTED)

    def paint_picture(self, painter: QPainter) -> None:
        """The whole tree, wherever the user has panned and zoomed to."""
        seen = self._magnification, self._shift
        self._exported_size, self._magnification, self._shift = self.picture_size(), 1, QPointF()
        try:
            self._paint(painter)
        finally:
            self._exported_size, (self._magnification, self._shift) = None, seen

    def legend(self) -> dict[int, str]:
        names = (tr("choice"), tr("solution"), tr("failure"), tr("pruned"), tr("folded subtree"))
        return dict(enumerate(names))

    def left_margin(self) -> float:
        return _MARGIN

    def paint_labels(self, painter: QPainter, nodes: list[int], gap: float, size: float) -> None:
        """Each choice, on the line that leads to its node."""
        layout = self.layout_of_tree
        assert layout is not None
        # Larger text leaves less room, so the labels shrink to fit, as far as the normal size.
        share = min(1, gap / _LABELLED_GAP, self._spacing()[1] / _LABELLED_ROW)
        painter.setFont(font(max(1, round(_PIXELS * share))))
        for node in nodes if self.real_pixels(share) >= 1 else ():
            here, above = self.pixel_of(node), self.pixel_of(max(0, int(layout.parents[node])))
            middle = QPointF(0.8 * here.x() + 0.2 * above.x(), (here.y() + above.y()) / 2)
            # Two siblings' labels are as far apart as this at the least.
            room, text = round(0.8 * gap) - 4, self._describe(node)
            fitted = painter.fontMetrics().elidedText(text, Qt.TextElideMode.ElideMiddle, room)
            self.paint_label(painter, middle, fitted)

    def real_pixels(self, length: float) -> float:
        """On the screen, or in the picture that is being exported."""
        return length * (text_scale() if self._exported_size is None else 1)

    def paint_label(self, painter: QPainter, centre: QPointF, text: str) -> None:
        pixels = painter.font().pixelSize()
        box = QRectF(0, 0, text_width(text, pixels) + 1, pixels + 3)
        box.moveCenter(centre)
        if text:
            painter.fillRect(box, QColor(colours().paper))
            painter.setPen(QColor(colours().ink))
            painter.drawText(box, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip, text)

    def _frame(self) -> QRectF:
        size = QSizeF(self.size()) / text_scale()
        return QRectF(QPointF(), size if self._exported_size is None else self._exported_size)

    def _area(self) -> QRectF:
        """Where the nodes' centres lie when the whole tree is in view."""
        top = _MARGIN + _CAPTION_HEIGHT * bool(self.caption)
        return self._frame().adjusted(self.left_margin(), top, -_MARGIN / 2, -2.5 * _MARGIN)

    def _spacing(self) -> tuple[float, float]:
        """Pixels between leaves, and between levels."""
        layout, area = self.layout_of_tree, self._area()
        assert layout is not None
        fitted = min(self.widest_gap, max(1, area.width()) / max(1, layout.width))
        row = max(1, area.height()) / max(1, layout.height)
        gap = fitted * self._magnification
        return gap, min(_TALLEST_ROW, max(row, min(gap, row * self._magnification)))

    def _pixels(self, nodes: Numbers) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        layout, (gap, row), area = self.layout_of_tree, self._spacing(), self._area()
        assert layout is not None
        x = (layout.x[nodes] - layout.width / 2) * gap + area.center().x() + self._shift.x()
        return x, layout.depths[nodes].astype(np.float64) * row + area.top() + self._shift.y()

    def _paint(self, painter: QPainter) -> None:
        painter.setFont(font(_PIXELS))
        if self.layout_of_tree is not None and len(self.layout_of_tree.visible):
            self._paint_tree(painter, self.layout_of_tree)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setFont(font(_PIXELS))
        self._paint_legend(painter)
        painter.setPen(QColor(colours().ink))
        for at, line in enumerate(self.caption.splitlines()):
            painter.setFont(font(14, bold=not at))
            painter.drawText(QPointF(10, 19 + 19 * at), line)

    def _paint_tree(self, painter: QPainter, layout: TreeLayout) -> None:
        nodes, (gap, row), frame = layout.visible, self._spacing(), self._frame()
        x, y = self._pixels(nodes)
        above = np.where(layout.parents[nodes] < 0, nodes, layout.parents[nodes])
        above_x, above_y = self._pixels(above)
        seen = (np.maximum(x, above_x) > -10) & (np.minimum(x, above_x) < frame.width() + 10)
        shown = np.flatnonzero(seen & (y > -10) & (above_y < frame.height()))
        kinds = np.where(layout.folded[nodes], FOLDED, layout.kinds[nodes])
        shown = shown[np.argsort(_RANKS[kinds[shown]].astype(np.int8), kind="stable")]
        cells = (x[shown] // _CELL * 4096 + y[shown] // _CELL).astype(np.int64)
        shown = shown[np.unique(cells, return_index=True)[1]]
        sparse = len(shown) < 600
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, sparse)
        painter.setPen(QPen(QColor(colours().line if sparse else colours().border), 1.2 * sparse))
        ends = np.column_stack((x, y, above_x, above_y))[shown].tolist()
        painter.drawLines([QLineF(*each) for each in ends])
        size = round(max(6, min(self.largest_node, gap * self.node_share, row * 0.8)))
        for kind in np.argsort(-_RANKS).tolist():
            chosen = shown[kinds[shown] == kind]
            corners = (np.column_stack((x[chosen], y[chosen])) - size / 2).tolist()
            if sparse or self._exported_size is not None:
                for left, top in corners:
                    paint_mark(painter, kind, QRectF(left, top, size, size))
            else:
                # Thousands of shapes are stamped many times faster than they are drawn.
                stamp = mark_stamp(kind, size, self.devicePixelRatioF() * text_scale())
                for left, top in corners:
                    painter.drawPixmap(round(left), round(top), stamp)
        if sparse or self._exported_size is not None:
            self.paint_labels(painter, nodes[shown].tolist(), gap, size)
        if 0 <= self.current < len(layout.is_visible) and layout.is_visible[self.current]:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(QPen(QColor(colours().ink), 2))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawEllipse(self.pixel_of(self.current), size * 0.6 + 3, size * 0.6 + 3)

    def _legend_width(self) -> float:
        return sum(32 + text_width(name, _PIXELS) for name in self.legend().values()) + 10

    def _paint_legend(self, painter: QPainter) -> None:
        left, top = 10.0, self._frame().height() - 22
        painter.fillRect(QRectF(0, top - 4, self._frame().width(), 26), QColor(colours().paper))
        for kind, name in self.legend().items():
            paint_mark(painter, kind, QRectF(left, top + 2, 12, 12))
            painter.setPen(QColor(colours().muted))
            painter.drawText(QPointF(left + 17, top + 13), name)
            left += 32 + text_width(name, _PIXELS)
