"""The geometry of nodes and edges, in the model's coordinates."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from PySide6.QtCore import QPointF, QRectF

from holgura.editing.edits import Ref

HEAD_HEIGHT, CELL_HEIGHT, PADDING = 44.0, 22.0, 10.0
_CURVE_STEPS = 12


@dataclass(slots=True)
class Cell:
    """An element of an expanded array, or a member of an expanded family.

    A solution's value replaces the text, unless it is a name that the place cannot stand for.
    """

    text: str
    subject: str = ""
    keeps_text: bool = False


@dataclass(slots=True, eq=False)
class CanvasNode:
    """A variable, or a constraint drawn as a box. `centre` is the middle of its head.

    `subject` is how a formula refers to a variable. When the view is zoomed out, nodes grow by
    `magnification` into the room around them, so that they stay legible for longer.
    """

    ref: Ref
    centre: QPointF
    title: str
    subtitle: str
    subject: str = ""
    soft: bool = False
    enabled: bool = True
    expandable: bool = False
    cells: list[Cell] = field(default_factory=list)
    columns: int = 1
    hidden_cells: int = 0
    width: float = 0
    most_magnification: float = 1
    magnification: float = 1

    @property
    def outline(self) -> QRectF:
        """Around the centre and before magnification, as are the cells."""
        rows = math.ceil(len(self.cells) / self.columns) + bool(self.hidden_cells)
        height = HEAD_HEIGHT + (rows * CELL_HEIGHT + PADDING if rows else 0)
        return QRectF(-self.width / 2, -HEAD_HEIGHT / 2, self.width, height)

    @property
    def rect(self) -> QRectF:
        outline, grown = self.outline, self.magnification
        return QRectF(self.centre + outline.topLeft() * grown, outline.size() * grown)

    @property
    def handle(self) -> QPointF:
        """Where a new constraint is drawn from."""
        return QPointF(self.rect.right(), self.centre.y())

    def cell_rect(self, at: int) -> QRectF:
        width = (self.width - 2 * PADDING) / self.columns
        left = PADDING - self.width / 2 + at % self.columns * width
        return QRectF(left, HEAD_HEIGHT / 2 + at // self.columns * CELL_HEIGHT, width, CELL_HEIGHT)

    def cell_at(self, point: QPointF) -> int | None:
        local = (point - self.centre) / self.magnification
        return next((i for i in range(len(self.cells)) if self.cell_rect(i).contains(local)), None)

    def subject_at(self, point: QPointF) -> str:
        cell = self.cell_at(point)
        return self.subject if cell is None else self.cells[cell].subject

    def touches_toggle(self, point: QPointF) -> bool:
        local = (point - self.centre) / self.magnification
        in_head = abs(local.y()) < HEAD_HEIGHT / 2
        return self.expandable and in_head and local.x() < 22 - self.width / 2


@dataclass(slots=True, eq=False)
class Edge:
    """A constraint on two variables, or a spoke, without a label, from a box to a variable.

    If the label is the constraint's name, `rule` is its formula.
    """

    ref: Ref
    start: CanvasNode
    end: CanvasNode
    label: str
    soft: bool
    enabled: bool
    rule: str = ""
    bow: float = 0

    def point(self, along: float) -> QPointF:
        start = self.start.centre
        chord = self.end.centre - start
        lift = 4 * along * (1 - along) * self.bow / (math.hypot(chord.x(), chord.y()) or 1)
        return start + chord * along + QPointF(-chord.y(), chord.x()) * lift

    def segments(self) -> Iterator[tuple[QPointF, QPointF]]:
        if not self.bow:
            return iter([(self.start.centre, self.end.centre)])
        return pairwise(self.point(step / _CURVE_STEPS) for step in range(_CURVE_STEPS + 1))
