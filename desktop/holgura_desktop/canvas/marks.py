"""What the canvas shows about a model before it is solved."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

from holgura.editing.edits import Ref
from holgura_desktop.canvas.shapes import CanvasNode
from holgura_desktop.common.drawing import text_width
from holgura_desktop.common.text import number_text, tr


@dataclass(frozen=True, slots=True)
class Marks:
    """Keys are indices into the model's variables and constraints; inner ones follow the problem.

    `remaining` has the values left to each element that propagation has narrowed. `conflict` has
    the members of each constraint that take part in the conflict.
    """

    remaining: Mapping[int, Mapping[int, str]] = field(default_factory=dict)
    conflict: Mapping[int, set[int]] = field(default_factory=dict)
    conflicting_rules: Collection[int] = ()

    def in_conflict(self, ref: Ref) -> Collection[int]:
        if ref.section == "rules":
            return [0] * (ref.at in self.conflicting_rules)
        return self.conflict.get(ref.at, ()) if ref.section == "constraints" else ()

    def remaining_of(self, ref: Ref) -> Mapping[int, str]:
        return self.remaining.get(ref.at, {}) if ref.section == "variables" else {}

    def narrowed(self, node: CanvasNode, width: float) -> str:
        """What to write in place of a node's domain, if some of it is ruled out."""
        remaining = self.remaining_of(node.ref)
        if not remaining:
            return ""
        if node.expandable:
            brief = tr("{n} narrowed").format(n=number_text(len(remaining)))
            full = f"{node.subtitle} · {brief}"
        else:
            brief, full = remaining[0], tr("only {values}").format(values=remaining[0])
        return full if text_width(full, 11) <= width else brief

    def tip(self, ref: Ref, element: int | None) -> str:
        """`element` is None for an array as a whole."""
        if self.in_conflict(ref):
            return tr("Part of the conflict that leaves the model without a solution")
        remaining = self.remaining_of(ref)
        if remaining and element is None:
            return tr("The constraints rule some values out. Expand the array to see which remain.")
        if element is not None and element in remaining:
            return tr("The constraints leave only {values}").format(values=remaining[element])
        return ""
