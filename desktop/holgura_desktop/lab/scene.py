"""Where a network's variables, values and constraints lie in the lab's drawing."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations

from PySide6.QtCore import QLineF, QPointF, QRectF, QSizeF

from holgura.textbook.network import ConstraintNetwork, Rule
from holgura_desktop.common.drawing import border_point, text_width
from holgura_desktop.common.text import shortened
from holgura_desktop.lab.words import rule_lines

MOST_CHIPS, TEXT_PIXELS, LINE_HEIGHT = 24, 13, 17
TITLE_HEIGHT, _CHIP_HEIGHT, _PAD = 24.0, 24.0, 5.0
_MOST_ON_A_CIRCLE, _MOST_LABELLED = 12, 28
# Between a label and a variable there is room for an arrow.
_ARROW = 44.0
# Among the variables, a label needs this many times its own area to find a free place.
_ROOM_PER_LABEL, _MOST_STRETCH = 3.0, 4.0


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


@dataclass(slots=True, eq=False)
class Link:
    """One rule: its label, and a spoke from there to each of its variables."""

    rule: Rule
    lines: list[str]
    box: QRectF
    spokes: dict[int, QLineF]


def label_box(lines: list[str]) -> QRectF:
    width = max(text_width(line, TEXT_PIXELS) for line in lines)
    return QRectF(0, 0, width + 14, len(lines) * LINE_HEIGHT + 6)


class Scene:
    def __init__(self, network: ConstraintNetwork) -> None:
        self.nodes = [_variable_box(network, variable) for variable in network.variables]
        # With this many, labels would bury the variables; only the active one is shown.
        self.crowded = len(network.rules) > _MOST_LABELLED
        self.links = [self._link(network, rule) for rule in network.rules]
        self.link_of = {link.rule: link for link in self.links}
        self._bundles: dict[frozenset[int], list[Link]] = defaultdict(list)
        for link in self.links:
            self._bundles[frozenset(link.rule.scope)].append(link)
        for node, centre in zip(self.nodes, self._spread(self._centres(network)), strict=True):
            node.move_to(centre)
        self._taken = [node.box.adjusted(-12, -12, 12, 12) for node in self.nodes]
        for bundle in sorted(self._bundles.values(), key=len, reverse=True):
            self._place(bundle)
        self.bounds = QRectF()
        for box in (*self._taken, *(link.box for link in self.links)):
            self.bounds |= box

    def _link(self, network: ConstraintNetwork, rule: Rule) -> Link:
        lines = [] if self.crowded else rule_lines(network, rule)
        return Link(rule, lines, label_box(lines) if lines else QRectF(0, 0, 6, 6), {})

    def _centres(self, network: ConstraintNetwork) -> list[QPointF]:
        """As the user drew them, unless an array has to be spelled out."""
        problem, count = network.problem, len(self.nodes)
        drawn = [problem.model.variables[each.source].position for each in problem.variables]
        width = max(node.box.width() for node in self.nodes)
        height = max(node.box.height() for node in self.nodes)
        if None not in drawn and len(set(drawn)) == count:
            return [QPointF(*position) for position in drawn if position]
        if count <= _MOST_ON_A_CIRCLE:
            radius = max(190, count * max(height, width / 1.7) / 4.2)
            angles = (math.tau * (at - 0.5) / count - math.pi / 2 for at in range(count))
            return [QPointF(1.7 * math.cos(a), math.sin(a)) * radius for a in angles]
        columns = math.ceil(math.sqrt(count))
        cells = (divmod(at, columns) for at in range(count))
        return [QPointF(x * (width + 36), y * (height + 26)) for y, x in cells]

    def _spread(self, centres: list[QPointF]) -> list[QPointF]:
        """Boxes and labels are larger here than on the canvas, and may need more room."""
        xs, ys = [each.x() for each in centres], [each.y() for each in centres]
        area = (max(xs) - min(xs)) * (max(ys) - min(ys))
        labels = 0 if self.crowded else sum(k.box.width() * k.box.height() for k in self.links)
        stretch = min(2, max(1, math.sqrt(_ROOM_PER_LABEL * labels / area))) if area else 1.0
        for a, b in combinations(range(len(centres)), 2):
            room = (self.nodes[a].box.size() + self.nodes[b].box.size()) / 2 + QSizeF(24, 24)
            if not self.crowded and (bundle := self._bundles.get(frozenset((a, b)))):
                room += _largest(bundle) + QSizeF(_ARROW, _ARROW)
            way = centres[a] - centres[b]
            apart = max(abs(way.x()) / room.width(), abs(way.y()) / room.height())
            stretch = max(stretch, 1 / max(apart, 1 / _MOST_STRETCH))
        return [centre * stretch for centre in centres]

    def _place(self, bundle: list[Link]) -> None:
        """The rules on one set of variables stand side by side, each with lines of its own."""
        scope = bundle[0].rule.scope
        boxes = [self.nodes[variable].box for variable in scope]
        across = QPointF(0, 1)
        if len(boxes) == 2 and (line := QLineF(boxes[0].center(), boxes[1].center())).length():
            across = QPointF(-line.dy(), line.dx()) / line.length()
        size = _largest(bundle) + QSizeF(8, 8)
        gap = min(
            size.width() / max(abs(across.x()), 1e-9), size.height() / max(abs(across.y()), 1e-9)
        )
        others = [] if self.crowded else self._lines_except(frozenset(scope))
        for at, link in enumerate(bundle):
            aside = across * (at - (len(bundle) - 1) / 2) * gap
            places = [place + aside for place in _places(boxes)]
            link.box.moveCenter(places[0] if self.crowded else self._best(link.box, places, others))
            if not self.crowded:
                self._taken.append(link.box.adjusted(-3, -3, 3, 3))
            centre = link.box.center()
            link.spokes = {
                each: QLineF(centre, border_point(self.nodes[each].box, centre))
                for each in link.rule.scope
            }

    def _lines_except(self, scope: frozenset[int]) -> list[QLineF]:
        pairs = (each for each in self._bundles if len(each) == 2 and each != scope)
        return [QLineF(self.nodes[a].box.center(), self.nodes[b].box.center()) for a, b in pairs]

    def _best(self, box: QRectF, places: list[QPointF], lines: list[QLineF]) -> QPointF:
        """The first that covers the least: above all no other box, and then no other line."""

        def covered(place: QPointF) -> tuple[float, int]:
            spot = box.translated(place - box.center())
            overlaps = (spot & each for each in self._taken)
            crossed = (_crosses(each, spot) for each in lines)
            return sum(each.width() * each.height() for each in overlaps), sum(crossed)

        return min(places, key=covered)


def _crosses(line: QLineF, box: QRectF) -> bool:
    """Narrows the share of the line that is within the box, one axis at a time."""
    first, last = 0.0, 1.0
    for start, step, low, high in (
        (line.x1(), line.dx(), box.left(), box.right()),
        (line.y1(), line.dy(), box.top(), box.bottom()),
    ):
        if step:
            enters, leaves = sorted(((low - start) / step, (high - start) / step))
            first, last = max(first, enters), min(last, leaves)
        elif not low <= start <= high:
            return False
    return first <= last


def _largest(bundle: list[Link]) -> QSizeF:
    return QSizeF(max(k.box.width() for k in bundle), max(k.box.height() for k in bundle))


def _places(boxes: list[QRectF]) -> Iterator[QPointF]:
    """Where a label may go, best first."""
    middle = sum((box.center() for box in boxes), QPointF()) / len(boxes)
    if len(boxes) == 1:
        for reach in (46, 92, 138):
            yield from (middle + QPointF(0, s * (boxes[0].height() / 2 + reach)) for s in (-1, 1))
        return
    line = (
        QLineF(boxes[0].center(), boxes[1].center()) if len(boxes) == 2 else QLineF(middle, middle)
    )
    yield from map(line.pointAt, (0.5, 0.4, 0.6, 0.33, 0.67, 0.27, 0.73))
    yield from (middle + QPointF(0, drop) for drop in (-36, 36, -72, 72, -108, 108))


def _variable_box(network: ConstraintNetwork, variable: int) -> VariableBox:
    title, domain = shortened(network.names[variable], 24), network.domains[variable]
    least_width = text_width(title, TEXT_PIXELS, bold=True) + 4 * _PAD
    if len(domain) > MOST_CHIPS:
        return VariableBox(title, QRectF(0, 0, max(least_width, 170), TITLE_HEIGHT + 28), {})
    texts = (shortened(network.text(variable, value), 16) for value in domain)
    chip = max(_CHIP_HEIGHT, max(text_width(text, TEXT_PIXELS) for text in texts) + 10)
    rows = math.ceil(len(domain) / max(1, 150 // chip))
    columns = math.ceil(len(domain) / rows)
    width = max(least_width, columns * chip + 2 * _PAD)
    left, chips = (width - columns * chip) / 2, {}
    for at, value in enumerate(domain):
        y, x = divmod(at, columns)
        cell = QRectF(left + x * chip, TITLE_HEIGHT + y * _CHIP_HEIGHT, chip, _CHIP_HEIGHT)
        chips[value] = cell.adjusted(1, 1, -1, -1)
    return VariableBox(title, QRectF(0, 0, width, TITLE_HEIGHT + rows * _CHIP_HEIGHT + _PAD), chips)
