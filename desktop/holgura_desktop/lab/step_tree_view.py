"""Draws a textbook algorithm's tree as far as it has grown, with each value in its node."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QKeyEvent, QMouseEvent, QPainter

from holgura.textbook.engine_tree import NodeKind
from holgura_desktop.common.drawing import font, text_width
from holgura_desktop.common.text import shortened, tr
from holgura_desktop.common.theme import colours
from holgura_desktop.lab.step_tree import StepTree
from holgura_desktop.lab.tree_view import TreeView
from holgura_desktop.lab.viewport import Viewport

_LEAST_LETTERED, _MOST_CLOSED_UP = 11, 300
# A label under a node shrinks to fit, down to this size on the screen.
_LABEL_PIXELS, _LEAST_LABEL_PIXELS = 12, 10
_LEAST_NAMED_ROW = 14


class StepTreeView(TreeView):
    """`selected` carries a node that was clicked. The ring is on the node being worked at."""

    largest_node, widest_gap, exported_gap = 30, 64, 52
    node_share = 0.8

    def __init__(self) -> None:
        super().__init__(lambda node: "")
        self.steps: StepTree | None = None
        self.set_folding(False)
        self.setMinimumSize(160, 160)
        self.setToolTip(tr("Click a node to go back to it. Drag to pan; the wheel zooms; 0 fits."))

    def show_steps(self, steps: StepTree | None) -> None:
        self.steps = steps
        self.show_tree(steps)

    def go_to(self, position: int, caption: str) -> None:
        if self.steps is not None:
            self.steps.go_to(position)
            self.current, self.caption = self.steps.current, caption
            self.refresh()

    def refresh(self) -> None:
        super().refresh()
        layout = self.layout_of_tree
        if layout is not None and 0 < len(layout.visible) <= _MOST_CLOSED_UP:
            layout.close_up()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """The steps decide which node is the current one, so the arrows only pan."""
        Viewport.keyPressEvent(self, event)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        """Nothing folds, since the failures are what there is to see."""

    def legend(self) -> dict[int, str]:
        return {
            NodeKind.BRANCH: tr("assignment"),
            NodeKind.FAILED: tr("failure"),
            NodeKind.SOLVED: tr("solution"),
        }

    def left_margin(self) -> float:
        names = self.steps.recording.network.names if self.steps else [""]
        return text_width(shortened(max(names, key=len), 14), 13, bold=True) + 24

    def paint_labels(self, painter: QPainter, nodes: list[int], gap: float, size: float) -> None:
        steps, theme = self.steps, colours()
        assert steps is not None
        rows: dict[int, set[str]] = {}
        for node in filter(None, nodes):
            rows.setdefault(steps.depths[node], set()).add(steps.choice(node)[0])
        row = self._spacing()[1]
        for node in filter(None, nodes):
            (name, value), centre = steps.choice(node), self.pixel_of(node)
            pixels = round(size * 0.6)
            inside = size >= _LEAST_LETTERED and text_width(value, pixels, bold=True) <= size * 0.8
            if inside:
                self._write(painter, centre, value, pixels, theme.paper)
            # Where the order of the variables is not fixed, a row has no one name.
            words = [name] * (len(rows[steps.depths[node]]) > 1) + [value] * (not inside)
            if text := " = ".join(words):
                across = _LABEL_PIXELS * (gap - 1) / text_width(text, _LABEL_PIXELS)
                pixels = int(min(_LABEL_PIXELS, across, row - size - 4))
                if self.real_pixels(pixels) >= _LEAST_LABEL_PIXELS:
                    painter.setFont(font(pixels))
                    self.paint_label(painter, centre + QPointF(0, (size + pixels) / 2 + 3), text)
        named = {steps.depths[node]: node for node in nodes if node}
        for depth, node in named.items() if row >= _LEAST_NAMED_ROW else ():
            if len(rows[depth]) == 1:
                spot = QPointF(self.left_margin() / 2 - 4, self.pixel_of(node).y())
                self._write(painter, spot, shortened(steps.choice(node)[0], 14), 13, theme.ink)

    def _write(self, painter: QPainter, centre: QPointF, text: str, pixels: int, ink: str) -> None:
        painter.save()
        painter.setFont(font(pixels, bold=True))
        painter.setPen(QColor(ink))
        box = QRectF(-150, -20, 300, 40).translated(centre)
        painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)
        painter.restore()
