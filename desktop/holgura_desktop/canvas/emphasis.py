"""What sets some items of a drawing apart from the others."""

from collections.abc import Collection
from dataclasses import dataclass, field

from holgura.editing.edits import Ref
from holgura_desktop.canvas.marks import Marks
from holgura_desktop.canvas.overlay import Bend, Overlay
from holgura_desktop.canvas.shapes import Edge

# An edge's rank says how much it matters now. Higher ones are painted over lower ones, and get
# their labels first. A bent edge ranks from BENT up to TROUBLED, by its severity.
PLAIN, BESIDE_SELECTION, BENT, TROUBLED, SELECTED = range(5)


@dataclass(frozen=True, slots=True)
class Emphasis:
    selected: Collection[Ref] = ()
    faulty: Collection[Ref | None] = ()
    overlay: Overlay | None = None
    marks: Marks = field(default_factory=Marks)

    @property
    def is_plain(self) -> bool:
        """Whether nothing stands out, which spares a large drawing the ranking of its edges."""
        conflict = self.marks.conflict or self.marks.conflicting_rules
        return not (self.selected or self.faulty or self.overlay or conflict)

    def bend(self, ref: Ref) -> Bend | None:
        """None unless this is a constraint that the shown solution bends."""
        bend = None if self.overlay is None else self.overlay.worst_of(ref)
        return bend if bend is not None and bend.severity is not None else None

    def is_troubled(self, ref: Ref) -> bool:
        return ref in self.faulty or bool(self.marks.in_conflict(ref))

    def rank(self, edge: Edge) -> float:
        return SELECTED if edge.ref in self.selected else self.state(edge)

    def state(self, edge: Edge) -> float:
        """The rank that it would have if it were not selected, which gives it its colour."""
        if self.is_troubled(edge.ref):
            return TROUBLED
        if (bend := self.bend(edge.ref)) is not None:
            return BENT + round(bend.severity or 0, 2) * 0.99
        beside = edge.start.ref in self.selected or edge.end.ref in self.selected
        return BESIDE_SELECTION if beside else PLAIN
