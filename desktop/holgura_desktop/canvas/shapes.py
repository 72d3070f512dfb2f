"""The geometry of nodes and edges, in the model's coordinates."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from PySide6.QtCore import QPointF, QRectF

from holgura.editing.edits import Ref
from holgura.model.items import Position
from holgura_desktop.common.drawing import border_point
from holgura_desktop.common.text_size import text_scale

HEAD_HEIGHT, CELL_HEIGHT, PADDING = 44.0, 22.0, 10.0
CELL_PIXELS = 12
_CURVE_STEPS = 12


def legible_scale(zoom: float) -> float:
    """How much text must grow at this zoom to stay as large on the screen as it should be."""
    return max(1, 0.9 * text_scale() / zoom)


@dataclass(slots=True)
class Cell:
    """An element of an expanded array, a member of an expanded family, or a heading.

    `box` is around the node's centre and before magnification.
    """

    text: str
    box: QRectF
    subject: str = ""


@dataclass(slots=True, eq=False)
class CanvasNode:
    """A variable, or a constraint drawn as a box. `centre` is the middle of its head.

    `subject` is how a formula refers to a variable. When the view is zoomed out, nodes grow by
    `magnification` into the room around them, so that they stay legible for longer.
    `badge` is a few words on the top border. `shift` is how far the node stands from its position
    in the model, to make room for an expanded one.
    """

    ref: Ref
    centre: QPointF
    title: str
    subtitle: str
    subject: str = ""
    is_table: bool = False
    soft: bool = False
    enabled: bool = True
    expandable: bool = False
    cells: list[Cell] = field(default_factory=list)
    headings: list[Cell] = field(default_factory=list)
    badge: str = ""
    body_height: float = 0
    shift: QPointF = field(default_factory=QPointF)
    hidden_cells: int = 0
    width: float = 0
    most_magnification: float = 1
    magnification: float = 1

    @property
    def outline(self) -> QRectF:
        """Around the centre and before magnification, as are the cells."""
        height = HEAD_HEIGHT + self.body_height
        return QRectF(-self.width / 2, -HEAD_HEIGHT / 2, self.width, height)

    @property
    def rect(self) -> QRectF:
        grown, centre = self.magnification, self.centre
        width, height = self.width * grown, (HEAD_HEIGHT + self.body_height) * grown
        return QRectF(centre.x() - width / 2, centre.y() - HEAD_HEIGHT / 2 * grown, width, height)

    @property
    def handle(self) -> QPointF:
        """Where a new constraint is drawn from."""
        return QPointF(self.rect.right(), self.centre.y())

    @property
    def position(self) -> Position:
        """Where the model should keep it, for it to be drawn where it now is."""
        spot = self.centre - self.shift
        return round(spot.x()), round(spot.y())

    def push(self, offset: QPointF) -> None:
        self.centre, self.shift = self.centre + offset, self.shift + offset

    def cell_rect(self, at: int) -> QRectF:
        return self.cells[at].box

    def point_of(self, cell: int | None, towards: QPointF) -> QPointF:
        """Where a line to this cell ends: on its border, so that it does not cross its text."""
        if cell is None:
            return self.centre
        box = self.cells[cell].box.translated(self.centre)
        return border_point(box, towards)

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

    If the label is the constraint's name, `rule` is its formula. An end in an expanded array may
    have a cell.
    """

    ref: Ref
    start: CanvasNode
    end: CanvasNode
    label: str
    soft: bool
    enabled: bool
    rule: str = ""
    penalty: str = ""
    bow: float = 0
    start_cell: int | None = None
    end_cell: int | None = None

    @property
    def ends(self) -> tuple[QPointF, QPointF]:
        start, end = self.start, self.end
        if self.start_cell is None and self.end_cell is None:
            return start.centre, end.centre
        return start.point_of(self.start_cell, end.centre), end.point_of(
            self.end_cell, start.centre
        )

    @property
    def reaches_a_cell(self) -> bool:
        return self.start_cell is not None or self.end_cell is not None

    def point(self, along: float) -> QPointF:
        start, end = self.ends
        chord = end - start
        lift = 4 * along * (1 - along) * self.bow / (math.hypot(chord.x(), chord.y()) or 1)
        return start + chord * along + QPointF(-chord.y(), chord.x()) * lift

    def segments(self) -> Iterator[tuple[QPointF, QPointF]]:
        if not self.bow:
            return iter([self.ends])
        return pairwise(self.point(step / _CURVE_STEPS) for step in range(_CURVE_STEPS + 1))
