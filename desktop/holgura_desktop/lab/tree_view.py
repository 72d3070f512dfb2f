"""Draws a search tree. Nodes that would fall on the same few pixels are drawn once."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QPen, QPixmap

from holgura.textbook.engine_tree import NodeKind, SearchTree
from holgura_desktop.common.text import tr
from holgura_desktop.common.theme import colours
from holgura_desktop.lab.tree_layout import TreeLayout
from holgura_desktop.lab.viewport import Viewport

_FOLDED = len(NodeKind)
_WIDEST_GAP, _LABELLED_GAP, _TALLEST_ROW, _MARGIN, _CELL = 140, 70, 64, 26, 6
# Where nodes coincide, the kind with the lowest rank is the one drawn.
_RANKS = np.array([4, 0, 2, 3, 1])
Numbers = NDArray[np.int64]


class TreeView(Viewport):
    selected = Signal(int)

    def __init__(self, describe: Callable[[int], str]) -> None:
        super().__init__()
        self.tree: SearchTree | None = None
        self.layout_of_tree: TreeLayout | None = None
        self.current = -1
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

    def show_tree(self, tree: SearchTree | None) -> None:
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
        point, room = self.pixel_of(node), QRectF(self.rect()).adjusted(10, 10, -10, -30)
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
        self._shift += pixels
        self.update()

    def zoom(self, factor: float, fixed: QPointF) -> None:
        if self.layout_of_tree is not None:
            gap, row = self._spacing()
            self._magnification = max(1, self._magnification * min(factor, _WIDEST_GAP / gap))
            new_gap, new_row = self._spacing()
            anchor = fixed - QPointF(self.width() / 2, _MARGIN)
            away = self._shift - anchor
            self._shift = anchor + QPointF(away.x() * new_gap / gap, away.y() * new_row / row)
            self.update()

    def fit(self) -> None:
        self._magnification, self._shift = 1, QPointF()
        self.update()

    def click(self, pixel: QPointF) -> None:
        if (layout := self.layout_of_tree) is not None and len(layout.visible):
            x, y = self._pixels(layout.visible)
            distances = np.hypot(x - pixel.x(), y - pixel.y())
            if distances.min() < 18:
                self.select(int(layout.visible[distances.argmin()]))

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if (
            self.current >= 0
            and QLineF(self.pixel_of(self.current), event.position()).length() < 18
        ):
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
        theme = colours()
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(theme.paper))
            if self.layout_of_tree is not None and len(self.layout_of_tree.visible):
                self._paint_tree(painter, self.layout_of_tree)
            self._paint_legend(painter)

    def _spacing(self) -> tuple[float, float]:
        """Pixels between leaves, and between levels."""
        layout = self.layout_of_tree
        assert layout is not None
        fitted = min(_WIDEST_GAP, (self.width() - 2 * _MARGIN) / max(1, layout.width))
        row = (self.height() - 3 * _MARGIN) / max(1, layout.height)
        gap = fitted * self._magnification
        return gap, min(_TALLEST_ROW, max(row, min(gap, row * self._magnification)))

    def _pixels(self, nodes: Numbers) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        layout, (gap, row) = self.layout_of_tree, self._spacing()
        assert layout is not None
        x = (layout.x[nodes] - layout.width / 2) * gap + self.width() / 2 + self._shift.x()
        return x, layout.depths[nodes].astype(np.float64) * row + _MARGIN + self._shift.y()

    def _paint_tree(self, painter: QPainter, layout: TreeLayout) -> None:
        nodes, (gap, row) = layout.visible, self._spacing()
        x, y = self._pixels(nodes)
        above = np.where(layout.parents[nodes] < 0, nodes, layout.parents[nodes])
        above_x, above_y = self._pixels(above)
        seen = (np.maximum(x, above_x) > -10) & (np.minimum(x, above_x) < self.width() + 10)
        shown = np.flatnonzero(seen & (y > -10) & (above_y < self.height()))
        kinds = np.where(layout.folded[nodes], _FOLDED, layout.kinds[nodes])
        shown = shown[np.argsort(_RANKS[kinds[shown]].astype(np.int8), kind="stable")]
        cells = (x[shown] // _CELL * 4096 + y[shown] // _CELL).astype(np.int64)
        shown = shown[np.unique(cells, return_index=True)[1]]
        sparse = len(shown) < 600
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, sparse)
        painter.setPen(QPen(QColor(colours().line if sparse else colours().border), 0))
        ends = np.column_stack((x, y, above_x, above_y))[shown].tolist()
        painter.drawLines([QLineF(*each) for each in ends])
        size = round(max(6, min(16, gap * 0.8, row * 0.8)))
        for kind in np.argsort(-_RANKS).tolist():
            stamp, chosen = self._stamp(kind, size), shown[kinds[shown] == kind]
            corners = np.column_stack((x[chosen], y[chosen])) - size / 2
            for left, top in corners.round().astype(np.int64).tolist():
                painter.drawPixmap(left, top, stamp)
        for at in shown.tolist() if gap >= _LABELLED_GAP and row >= 34 else ():
            middle = QPointF(0.8 * x[at] + 0.2 * above_x[at], (y[at] + above_y[at]) / 2)
            # Two siblings' labels are as far apart as this at the least.
            room, text = round(0.8 * gap) - 4, self._describe(int(nodes[at]))
            fitted = painter.fontMetrics().elidedText(text, Qt.TextElideMode.ElideMiddle, room)
            self._paint_label(painter, middle, fitted)
        if self.current >= 0 and layout.is_visible[self.current]:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(QPen(QColor(colours().ink), 2))
            painter.drawEllipse(self.pixel_of(self.current), size / 2 + 5, size / 2 + 5)

    def _paint_label(self, painter: QPainter, centre: QPointF, text: str) -> None:
        box = QRectF(painter.fontMetrics().boundingRect(text)).adjusted(-2, 0, 2, 0)
        box.moveCenter(centre)
        if text:
            painter.fillRect(box, QColor(colours().paper))
            painter.setPen(QColor(colours().ink))
            painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)

    def _paint_legend(self, painter: QPainter) -> None:
        names = (tr("choice"), tr("solution"), tr("failure"), tr("pruned"), tr("folded subtree"))
        left, top = 10, self.height() - 22
        painter.fillRect(0, top - 4, self.width(), 26, QColor(colours().paper))
        painter.setPen(QColor(colours().muted))
        for kind, name in enumerate(names):
            painter.drawPixmap(left, top + 2, self._stamp(kind, 12))
            painter.drawText(left + 17, top + 13, name)
            left += 36 + painter.fontMetrics().horizontalAdvance(name)

    def _stamp(self, kind: int, size: int) -> QPixmap:
        """Each kind has a shape of its own as well as a colour."""
        theme, ratio = colours(), self.devicePixelRatioF()
        stamp = QPixmap(round(size * ratio), round(size * ratio))
        stamp.setDevicePixelRatio(ratio)
        stamp.fill(Qt.GlobalColor.transparent)
        fills = (theme.accent, theme.number, theme.error, theme.paper, theme.error)
        with QPainter(stamp) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.scale(size / 10, size / 10)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(fills[kind]))
            if kind == NodeKind.BRANCH:
                painter.drawEllipse(1, 1, 8, 8)
            elif kind == NodeKind.SOLVED:
                painter.drawPolygon([QPointF(5, 0), QPointF(10, 5), QPointF(5, 10), QPointF(0, 5)])
            elif kind == _FOLDED:
                painter.drawPolygon([QPointF(5, 0), QPointF(10, 10), QPointF(0, 10)])
            else:
                if kind == NodeKind.PRUNED:
                    painter.setPen(QPen(QColor(theme.warning), 1.5))
                painter.drawRect(QRectF(1.5, 1.5, 7, 7))
        return stamp
