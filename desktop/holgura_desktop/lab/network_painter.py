"""Paints one step on the network. Nothing is told by colour alone."""

from collections.abc import Mapping, Sequence

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPen

from holgura.language.ranges import Ranges
from holgura.textbook import Event, Step
from holgura.textbook.network import ConstraintNetwork
from holgura_desktop.common.drawing import border_point, font, pen
from holgura_desktop.common.text import shortened, tr
from holgura_desktop.common.theme import blend, colours
from holgura_desktop.lab.narration import message_kind
from holgura_desktop.lab.scene import TEXT_PIXELS, TITLE_HEIGHT, Link, Scene, VariableBox, label_box
from holgura_desktop.lab.words import rule_lines

_CENTRED = Qt.AlignmentFlag.AlignCenter
_FAILURES = (Event.CONFLICT, Event.WIPE_OUT)


def ranges_text(values: Ranges) -> str:
    pairs = values.pairs
    return ", ".join(str(low) if low == high else f"{low}..{high}" for low, high in pairs)


class NetworkPainter:
    def __init__(
        self, painter: QPainter, network: ConstraintNetwork, scene: Scene, step: Step
    ) -> None:
        self._painter, self._network, self._scene, self._step = painter, network, scene, step
        self._colours = colours()
        self._font, self._bold = font(TEXT_PIXELS), font(TEXT_PIXELS, bold=True)
        painter.setFont(self._font)
        self._stress = self._colours.error if step.event in _FAILURES else self._colours.warning

    def paint(self, owners: Sequence[int], heat: Mapping[int | None, float]) -> None:
        """Every line goes under every label, the active one too."""
        scene, step, theme = self._scene, self._step, self._colours
        self._lines(heat)
        active = scene.link_of[step.rule] if step.rule else None
        if active is not None:
            self._active_lines(active)
        for link in () if scene.crowded else scene.links:
            colour = theme.error if link.rule in step.broken else theme.line
            self._label(link.box, link.lines, colour, 1, soft=link.rule.soft)
        for variable, node in enumerate(scene.nodes):
            self._node(variable, node, owners)
        if active is not None:
            lines = active.lines or rule_lines(self._network, active.rule)
            self._tag(active.box.center(), lines, self._stress, soft=active.rule.soft)
        if step.message is not None:
            self._arrow(step.message.sender, step.message.receiver, message_kind(step.message))
        elif step.event in (Event.BACKTRACK, Event.JUMP) and step.others:
            jumps = step.event is Event.JUMP
            self._arrow(step.variable, step.others[0], tr("jump") if jumps else tr("back"))

    def _lines(self, heat: Mapping[int | None, float]) -> None:
        scene, step, theme = self._scene, self._step, self._colours
        waiting = set(step.queue.arcs())
        hottest = max((_heat(link, heat) for link in scene.links), default=0)
        quiet = blend(theme.line, theme.paper, 0.7 if scene.crowded else 0.2)
        busy = blend(theme.accent, theme.paper, 0.6 if scene.crowded else 0)
        for link in sorted(scene.links, key=lambda each: _heat(each, heat)):
            for variable, spoke in link.spokes.items():
                if share := hottest and _heat(link, heat) / hottest:
                    self._line(link, spoke, theme.bent(share), 1.5 + 5 * share)
                elif link.rule in step.broken:
                    self._line(link, spoke, QColor(theme.error), 3)
                elif (variable, link.rule) in waiting:
                    self._line(link, spoke, busy, 1 if scene.crowded else 2.4)
                else:
                    self._line(link, spoke, quiet, 1)

    def _active_lines(self, link: Link) -> None:
        for variable, spoke in link.spokes.items():
            self._line(link, spoke, QColor(self._stress), 3.5)
            if variable == self._step.variable and self._step.event is not Event.CONFLICT:
                self._arrowhead(spoke, self._stress)

    def _line(self, link: Link, spoke: QLineF, colour: QColor, width: float) -> None:
        style = Qt.PenStyle.DashLine if link.rule.soft else Qt.PenStyle.SolidLine
        self._painter.setPen(QPen(colour, width, style, Qt.PenCapStyle.FlatCap))
        self._painter.drawLine(spoke)

    def _arrowhead(self, line: QLineF, colour: str) -> None:
        wings = (QLineF.fromPolar(15, line.angle() + turn).p2() for turn in (155, -155))
        self._painter.setPen(Qt.PenStyle.NoPen)
        self._painter.setBrush(QColor(colour))
        self._painter.drawPolygon([line.p2(), *(line.p2() + wing for wing in wings)])

    def _arrow(self, start: int, end: int, text: str) -> None:
        """It bows to one side, to keep clear of the constraint between the two."""
        first, second = self._scene.nodes[start], self._scene.nodes[end]
        straight = QLineF(first.box.center(), second.box.center())
        bend = straight.center() + QLineF.fromPolar(140, straight.angle() - 90).p2()
        curve = QPainterPath(border_point(first.box, bend))
        curve.quadTo(bend, border_point(second.box, bend))
        self._painter.strokePath(curve, QPen(QColor(self._colours.keyword), 3))
        self._arrowhead(QLineF(bend, curve.currentPosition()), self._colours.keyword)
        self._tag(curve.pointAtPercent(0.5), [text], self._colours.keyword)

    def _tag(self, centre: QPointF, lines: list[str], colour: str, *, soft: bool = False) -> None:
        box = label_box(lines)
        box.moveCenter(centre)
        self._label(box, lines, colour, 2, soft=soft)

    def _label(self, box: QRectF, lines: list[str], border: str, width: int, *, soft: bool) -> None:
        self._box(box, self._colours.paper, pen(border, width, soft=soft), 3)
        self._text(box, "\n".join(lines), self._colours.ink)

    def _box(self, box: QRectF, fill: str, border: QPen | Qt.PenStyle, radius: float) -> None:
        self._painter.setPen(border)
        self._painter.setBrush(QColor(fill))
        self._painter.drawRoundedRect(box, radius, radius)

    def _text(self, box: QRectF, text: str, colour: str | QColor) -> None:
        self._painter.setPen(QColor(colour))
        self._painter.drawText(box, _CENTRED, text)

    def _node(self, variable: int, node: VariableBox, owners: Sequence[int]) -> None:
        step, theme = self._step, self._colours
        border = QPen(QColor(theme.line), 1)
        if step.event is Event.SOLUTION:
            border = QPen(QColor(theme.number), 2.5)
        elif variable == step.variable:
            border = QPen(QColor(self._stress), 2.5)
        self._box(node.box, theme.node, border, 8)
        title = QRectF(node.box.left(), node.box.top(), node.box.width(), TITLE_HEIGHT)
        self._painter.setFont(self._bold)
        self._text(title, node.title, theme.ink)
        self._painter.setFont(self._font)
        if owners:
            above = title.center() - QPointF(0, TITLE_HEIGHT - 2)
            self._tag(above, [tr("agent {n}").format(n=owners[variable])], theme.border)
        for value, chip in node.chips.items():
            self._chip(variable, value, chip)
        if not node.chips:
            self._text(node.box.adjusted(0, TITLE_HEIGHT, 0, 0), self._summary(variable), theme.ink)

    def _chip(self, variable: int, value: int, chip: QRectF) -> None:
        step, theme = self._step, self._colours
        text = shortened(self._network.text(variable, value), 16)
        if step.assignment.get(variable) == value:
            self._box(chip, theme.accent, Qt.PenStyle.NoPen, 4)
            self._text(chip, text, theme.paper)
        elif value in step.domains[variable]:
            self._box(chip, theme.paper, QPen(QColor(theme.border), 1), 4)
            self._text(chip, text, theme.ink)
        elif variable == step.variable and value in step.removed:
            self._box(chip, theme.paper, QPen(QColor(theme.error), 1.5), 4)
            self._text(chip, text, theme.error)
            self._painter.drawLine(chip.bottomLeft(), chip.topRight())
        else:
            self._text(chip, text, blend(theme.ink, theme.node, 0.72))

    def _summary(self, variable: int) -> str:
        step, network = self._step, self._network
        left = (
            [step.assignment[variable]] if variable in step.assignment else step.domains[variable]
        )
        if network.is_numeric(variable):
            return shortened(ranges_text(Ranges.of(left)), 22)
        return shortened(", ".join(network.text(variable, value) for value in left[:12]), 22)


def _heat(link: Link, heat: Mapping[int | None, float]) -> float:
    return 0 if link.rule.source is None else heat.get(link.rule.source, 0)
