"""Where a network's variables, values and constraints lie in the lab's drawing."""

import math
from collections import defaultdict
from dataclasses import dataclass
from itertools import combinations

from PySide6.QtCore import QLineF, QPointF, QRectF, QSizeF
from PySide6.QtGui import QFontMetricsF

from holgura.textbook.network import ConstraintNetwork, Rule
from holgura_desktop.common.text import shortened, tr
from holgura_desktop.lab.words import rule_title

MOST_CHIPS = 24
TITLE_HEIGHT, _CHIP_HEIGHT, _PAD = 24.0, 22.0, 5.0
_MOST_ON_A_CIRCLE = 12


@dataclass(slots=True)
class VariableBox:
    """`chips` places each value, and is empty if the domain is too large to spell out."""

    title: str
    box: QRectF
    chips: dict[int, QRectF]

    def move_to(self, centre: QPointF) -> None:
        shift = centre - self.box.center()
        for rectangle in (self.box, *self.chips.values()):
            rectangle.translate(shift)

    def edge_towards(self, point: QPointF) -> QPointF:
        way = point - self.box.center()
        reach = max(abs(way.x()) / self.box.width(), abs(way.y()) / self.box.height()) * 2
        return self.box.center() + way / reach if reach > 1 else self.box.center()


@dataclass(slots=True)
class Link:
    """All the rules on one set of variables: a label, and a spoke from it to each variable."""

    rules: list[Rule]
    label: str
    box: QRectF
    spokes: dict[int, QLineF]


class Scene:
    def __init__(self, network: ConstraintNetwork, metrics: QFontMetricsF) -> None:
        self.nodes = [_node(network, variable, metrics) for variable in network.variables]
        for node, centre in zip(self.nodes, self._centres(network), strict=True):
            node.move_to(centre)
        groups: dict[frozenset[int], list[Rule]] = defaultdict(list)
        for rule in network.rules:
            groups[frozenset(rule.scope)].append(rule)
        # With this many, labels would bury the variables; only the active one is shown.
        self.crowded = len(groups) > 24
        self.bounds = QRectF()
        self._taken = [node.box for node in self.nodes]
        self.links = [self._link(rules, metrics) for rules in groups.values()]
        self.link_of = {rule: link for link in self.links for rule in link.rules}
        for box in (*self._taken, *(link.box for link in self.links)):
            self.bounds |= box

    def _centres(self, network: ConstraintNetwork) -> list[QPointF]:
        """As the user drew them, unless an array has to be spelled out."""
        problem, count = network.problem, len(self.nodes)
        drawn = [problem.model.variables[each.source].position for each in problem.variables]
        width = max(node.box.width() for node in self.nodes)
        height = max(node.box.height() for node in self.nodes)
        if None not in drawn and len(set(drawn)) == count:
            return self._spread([QPointF(*position) for position in drawn if position])
        if count <= _MOST_ON_A_CIRCLE:
            radius = max(190, count * max(height, width / 1.7) / 4.2)
            angles = (math.tau * (at - 0.5) / count - math.pi / 2 for at in range(count))
            return [QPointF(1.7 * math.cos(a), math.sin(a)) * radius for a in angles]
        columns = math.ceil(math.sqrt(count))
        cells = (divmod(at, columns) for at in range(count))
        return [QPointF(x * (width + 36), y * (height + 20)) for y, x in cells]

    def _spread(self, centres: list[QPointF]) -> list[QPointF]:
        """Nodes are larger here than on the canvas, so the drawing may need stretching."""
        stretch = 1.0
        for (a, first), (b, second) in combinations(zip(centres, self.nodes, strict=True), 2):
            room = (first.box.size() + second.box.size()) / 2 + QSizeF(24, 24)
            apart = max(abs((a - b).x()) / room.width(), abs((a - b).y()) / room.height())
            stretch = max(stretch, 1 / max(apart, 0.25))
        return [centre * stretch for centre in centres]

    def _link(self, rules: list[Rule], metrics: QFontMetricsF) -> Link:
        label = shortened(rule_title(rules[0]), 24)
        if len(rules) > 1:
            label = tr("{label} +{n}").format(label=label, n=len(rules) - 1)
        box = QRectF(0, 0, metrics.horizontalAdvance(label) + 12, metrics.height() + 4)
        places = self._places([self.nodes[variable].box for variable in rules[0].scope])
        for place in places[:1] if self.crowded else [*places, places[0]]:
            box.moveCenter(place)
            if self.crowded or not any(box.intersects(each) for each in self._taken):
                break
        if not self.crowded:
            self._taken.append(box.adjusted(-4, -4, 4, 4))
        centre = box.center()
        spokes = {x: QLineF(centre, self.nodes[x].edge_towards(centre)) for x in rules[0].scope}
        return Link(rules, label, box, spokes)

    def _places(self, boxes: list[QRectF]) -> list[QPointF]:
        """Where a label may go, best first."""
        middle = sum((box.center() for box in boxes), QPointF()) / len(boxes)
        if len(boxes) == 1:
            return [middle + QPointF(0, side * (boxes[0].height() / 2 + 34)) for side in (-1, 1)]
        aside = [middle + QPointF(0, drop) for drop in (-32, 32, -64, 64, -96, 96)]
        if len(boxes) > 2:
            return [middle, *aside]
        line = QLineF(boxes[0].center(), boxes[1].center())
        return [*(line.pointAt(share) for share in (0.5, 0.38, 0.62, 0.3, 0.7)), *aside]


def _node(network: ConstraintNetwork, variable: int, metrics: QFontMetricsF) -> VariableBox:
    title, domain = shortened(network.names[variable], 24), network.domains[variable]
    least_width = metrics.horizontalAdvance(title) * 1.15 + 4 * _PAD
    if len(domain) > MOST_CHIPS:
        return VariableBox(title, QRectF(0, 0, max(least_width, 170), TITLE_HEIGHT + 28), {})
    texts = (shortened(network.text(variable, value), 16) for value in domain)
    chip = max(_CHIP_HEIGHT, max(map(metrics.horizontalAdvance, texts)) + 10)
    rows = math.ceil(len(domain) / max(1, 150 // chip))
    columns = math.ceil(len(domain) / rows)
    width = max(least_width, columns * chip + 2 * _PAD)
    left, chips = (width - columns * chip) / 2, {}
    for at, value in enumerate(domain):
        y, x = divmod(at, columns)
        cell = QRectF(left + x * chip, TITLE_HEIGHT + y * _CHIP_HEIGHT, chip, _CHIP_HEIGHT)
        chips[value] = cell.adjusted(1, 1, -1, -1)
    return VariableBox(title, QRectF(0, 0, width, TITLE_HEIGHT + rows * _CHIP_HEIGHT + _PAD), chips)
