"""What every kind of constraint has: slots to fill, and a way to and from a formula."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from holgura.editing.kinds.text import Shapes
from holgura.language.syntax.tree import SyntaxNode

COMPARISONS = ("=", "!=", "<", "<=", ">", ">=")

# `numbers` is a list for which one number may stand; `repeat` reads `i in 1..n`.
SlotType = Literal["value", "choice", "list", "numbers", "set", "repeat"]
Row = tuple[str, str]


@dataclass(frozen=True, slots=True)
class Slot:
    """A `subject` takes the variables that the user drew the constraint between."""

    key: str
    type: SlotType = "value"
    default: str = ""
    choices: Sequence[str] = ()
    subject: bool = False


@dataclass(frozen=True, slots=True)
class Filling:
    """The text in each slot, and in the rows of a kind that has them."""

    values: Mapping[str, str]
    rows: Sequence[Row] = field(default=())


class Kind(ABC):
    """`row_default` is the second column of a new row, or None if the kind has no rows."""

    key: str
    slots: Sequence[Slot]
    row_default: str | None = None

    @abstractmethod
    def write(self, filling: Filling, shapes: Shapes) -> str: ...

    @abstractmethod
    def read(self, tree: SyntaxNode, text: str) -> Filling | None:
        """A guess, which `recognise` confirms by writing it out again."""

    def start(self, subjects: Sequence[str]) -> Filling:
        """A first filling for a constraint on these variables."""
        if self.row_default is not None:
            rows = [(subject, self.row_default) for subject in subjects]
            return Filling({slot.key: slot.default for slot in self.slots}, rows)
        values, left = {}, list(subjects)
        open_slots = sum(slot.subject for slot in self.slots)
        for slot in self.slots:
            values[slot.key] = slot.default
            if slot.subject and left:
                share = max(1, len(left) // open_slots) if slot.type == "list" else 1
                values[slot.key], left = ", ".join(left[:share]), left[share:]
                open_slots -= 1
        return Filling(values)
