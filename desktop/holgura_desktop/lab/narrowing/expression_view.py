"""A constraint's tree, with the range that HC4 has for each node."""

from PySide6.QtCore import QLineF, QPointF, QRectF, QSizeF
from PySide6.QtGui import QColor, QPainter, QPolygonF

from holgura.textbook import BoxEvent, BoxNetwork, BoxStep
from holgura.textbook.narrowing.boxes import BoxRule, range_text
from holgura.textbook.narrowing.expressions import node_label, weight_labels
from holgura_desktop.common.drawing import pen, text_width
from holgura_desktop.common.text import shortened, tr
from holgura_desktop.common.theme import colours
from holgura_desktop.lab.narrowing.drawing import Drawing, write
from holgura_desktop.translation.core_messages import message_text

_HEIGHT, _ROW, _GAP, _TITLE = 44, 88, 12, 40


class ExpressionView(Drawing):
    def __init__(self) -> None:
        super().__init__(tr("The tree of the constraint"))
        self._labels: list[str] = []
        self._texts: dict[int, str] = {}
        self._boxes: dict[int, QRectF] = {}
        self._changed: set[int] = set()
        self._step: BoxStep | None = None
        self._size = QSizeF(420, 60)

    def show_step(self, network: BoxNetwork, step: BoxStep, before: BoxStep) -> None:
        rule = step.rule if step.ranges else None
        is_same = self._step is not None and self._step.rule is rule
        self._step = step if rule else None
        if rule is None:
            self._size = QSizeF(420, 60)
        else:
            self._labels = [shortened(node_label(network.problem, x.term), 18) for x in rule.tree]
            self._texts = {
                at: message_text(range_text(rule.tree[at].term, values))
                for at, values in step.ranges.items()
                if not rule.tree[at].term.constant
            }
            earlier = before.ranges if before.rule is rule and step.event is BoxEvent.DOWN else {}
            self._changed = {at for at in earlier if earlier[at] != step.ranges.get(at)}
            self._lay_out(rule, self._boxes if is_same else {})
        self.update()

    def _lay_out(self, rule: BoxRule, earlier: dict[int, QRectF]) -> None:
        """A node never shrinks while its tree is shown, so that the tree seldom moves."""
        widths, needed = list[float](), list[float]()
        for at, node in enumerate(rule.tree):
            label = text_width(self._labels[at], 14, bold=True)
            least = earlier[at].width() if at in earlier else 36 if node.term.constant else 96
            widths.append(max(least, label + 14, text_width(self._texts.get(at, ""), 13) + 14))
            needed.append(max(widths[at] + _GAP, sum(needed[x] for x in node.children)))
        self._boxes = {}
        whole = max(needed[-1], text_width(self._title(rule), 14, bold=True)) + _GAP
        pending = [(len(rule.tree) - 1, whole / 2, float(_TITLE))]
        while pending:
            at, centre, top = pending.pop()
            self._boxes[at] = QRectF(centre - widths[at] / 2, top, widths[at], _HEIGHT)
            left = centre - sum(needed[x] for x in rule.tree[at].children) / 2
            for child in rule.tree[at].children:
                pending.append((child, left + needed[child] / 2, top + _ROW))
                left += needed[child]
        self._size = QSizeF(whole, max(box.bottom() for box in self._boxes.values()) + _GAP)

    @staticmethod
    def _title(rule: BoxRule) -> str:
        return shortened(message_text(rule.label), 80)

    def picture_size(self) -> QSizeF:
        return self._size

    def paint_picture(self, painter: QPainter) -> None:
        theme, step = colours(), self._step
        top = QRectF(0, 0, self._size.width(), _TITLE)
        if step is None or step.rule is None:
            write(
                painter, top, tr("A constraint's tree is drawn while it is revised."), theme.muted
            )
            return
        write(painter, top, self._title(step.rule), theme.ink, bold=True)
        for at, node in enumerate(step.rule.tree):
            for child, weight in zip(node.children, weight_labels(node.term), strict=True):
                self._paint_edge(
                    painter, at, child, weight, step.event if at == step.node else None
                )
        for at, box in self._boxes.items():
            current = theme.error if step.event is BoxEvent.FAIL else theme.accent
            painter.setPen(pen(current, 2.5) if at == step.node else pen(theme.line))
            fill = theme.node if at in self._texts else theme.paper
            painter.setBrush(QColor(theme.notice if at in self._changed else fill))
            painter.drawRoundedRect(box, 7, 7)
            if at in self._texts:
                write(painter, box.adjusted(0, 2, 0, -20), self._labels[at], theme.ink, bold=True)
                write(painter, box.adjusted(0, 20, 0, -2), self._texts[at], theme.ink)
            else:
                write(painter, box, self._labels[at], theme.ink, bold=True)

    def _paint_edge(
        self, painter: QPainter, parent: int, child: int, weight: str, event: BoxEvent | None
    ) -> None:
        theme, above, below = colours(), self._boxes[parent], self._boxes[child]
        line = QLineF(above.center().x(), above.bottom(), below.center().x(), below.top())
        is_active = event in (BoxEvent.UP, BoxEvent.DOWN)
        painter.setPen(pen(theme.accent, 2) if is_active else pen(theme.line))
        painter.drawLine(line)
        if is_active:
            tip = line.pointAt(0.3 if event is BoxEvent.UP else 0.5)
            way = (line.p2() - line.p1()) / line.length() * (10 if event is BoxEvent.UP else -10)
            across = QPointF(way.y(), -way.x()) / 2
            painter.setBrush(QColor(theme.accent))
            painter.drawPolygon(QPolygonF([tip, tip + way + across, tip + way - across]))
        if weight:
            text = "\N{MULTIPLICATION SIGN} " + (weight[:-1] or weight + "1")
            room = QRectF(0, 0, text_width(text, 13) + 6, 16)
            room.moveCenter(QPointF(line.x2(), line.y2() - 11))
            painter.fillRect(room, QColor(theme.paper))
            write(painter, room, text, theme.muted)
