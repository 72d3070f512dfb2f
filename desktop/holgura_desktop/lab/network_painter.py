"""Paints one step on the network. Nothing is told by colour alone."""

from collections.abc import Mapping, Sequence

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QPainter, QPainterPath, QPen

from holgura.language.ranges import Ranges
from holgura.textbook import Event, Step
from holgura.textbook.network import ConstraintNetwork
from holgura_desktop.common.text import shortened, tr
from holgura_desktop.common.theme import blend, colours
from holgura_desktop.lab.narration import message_kind
from holgura_desktop.lab.scene import TITLE_HEIGHT, Link, Scene, VariableBox
from holgura_desktop.lab.words import rule_title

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
        self._font, self._bold = painter.font(), QFont(painter.font())
        self._bold.setBold(True)
        self._stress = self._colours.error if step.event in _FAILURES else self._colours.warning

    def paint(self, owners: Sequence[int], heat: Mapping[int | None, float]) -> None:
        scene, step, theme = self._scene, self._step, self._colours
        active = scene.link_of[step.rule] if step.rule else None
        waiting = {(id(scene.link_of[arc.rule]), arc.variable) for arc in step.queue.arcs()}
        broken = {id(scene.link_of[rule]) for rule in step.broken}
        hottest = max((_heat(link, heat) for link in scene.links), default=0)
        quiet = blend(theme.line, theme.paper, 0.7 if scene.crowded else 0.2)
        busy = blend(theme.accent, theme.paper, 0.6 if scene.crowded else 0)
        for link in sorted(scene.links, key=lambda each: _heat(each, heat)):
            for variable, spoke in link.spokes.items():
                if share := hottest and _heat(link, heat) / hottest:
                    self._line(link, spoke, theme.bent(share), 1.5 + 5 * share)
                elif id(link) in broken:
                    self._line(link, spoke, QColor(theme.error), 3)
                elif (id(link), variable) in waiting:
                    self._line(link, spoke, busy, 1 if scene.crowded else 2.4)
                else:
                    self._line(link, spoke, quiet, 1)
        for link in () if scene.crowded else scene.links:
            self._label(link.box, link.label, theme.error if id(link) in broken else theme.border)
        for variable, node in enumerate(scene.nodes):
            self._node(variable, node, owners)
        if active is not None and step.rule is not None:
            for variable, spoke in active.spokes.items():
                self._line(active, spoke, QColor(self._stress), 3.5)
                if variable == step.variable and step.event is not Event.CONFLICT:
                    self._arrowhead(spoke, self._stress)
            self._tag(active.box.center(), shortened(rule_title(step.rule), 32), self._stress)
        if step.message is not None:
            self._arrow(step.message.sender, step.message.receiver, message_kind(step.message))
        elif step.event in (Event.BACKTRACK, Event.JUMP) and step.others:
            jumps = step.event is Event.JUMP
            self._arrow(step.variable, step.others[0], tr("jump") if jumps else tr("back"))

    def _line(self, link: Link, spoke: QLineF, colour: QColor, width: float) -> None:
        soft = all(rule.soft for rule in link.rules)
        style = Qt.PenStyle.DashLine if soft else Qt.PenStyle.SolidLine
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
        curve = QPainterPath(first.edge_towards(bend))
        curve.quadTo(bend, second.edge_towards(bend))
        self._painter.strokePath(curve, QPen(QColor(self._colours.keyword), 3))
        self._arrowhead(QLineF(bend, curve.currentPosition()), self._colours.keyword)
        self._tag(curve.pointAtPercent(0.5), text, self._colours.keyword)

    def _tag(self, centre: QPointF, text: str, colour: str) -> None:
        metrics = self._painter.fontMetrics()
        box = QRectF(0, 0, metrics.horizontalAdvance(text) + 14, metrics.height() + 6)
        box.moveCenter(centre)
        self._label(box, text, colour, 2)

    def _label(self, box: QRectF, text: str, border: str, width: float = 1) -> None:
        self._box(box, self._colours.paper, QPen(QColor(border), width), 3)
        self._text(box, text, self._colours.ink)

    def _box(self, box: QRectF, fill: str, pen: QPen | Qt.PenStyle, radius: float) -> None:
        self._painter.setPen(pen)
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
            self._tag(above, tr("agent {n}").format(n=owners[variable]), theme.border)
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
    return sum(heat.get(rule.source, 0) for rule in link.rules if rule.source is not None)
