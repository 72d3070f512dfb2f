"""Kinds whose formula is a fixed text with holes, such as `abs({a} - {b}) {relation} {gap}`."""

from collections.abc import Mapping
from functools import cached_property
from itertools import product

from holgura.editing.kinds.base import Filling, Kind, Slot
from holgura.editing.kinds.text import (
    Operand,
    Shapes,
    list_members,
    shape,
    source,
    split_list,
    try_parse,
    with_ranges,
)
from holgura.language.syntax.parser import parse
from holgura.language.syntax.tree import SyntaxNode

_HOLE = "hole·"


class Template(Kind):
    def __init__(self, key: str, pattern: str, *slots: Slot) -> None:
        self.key = key
        self.slots = slots
        self._pattern = pattern
        self._holes = {s.key: _HOLE + s.key for s in slots if s.type != "choice"}

    def write(self, filling: Filling, shapes: Shapes) -> str:
        skeleton = {**filling.values, **self._holes}
        pieces = dict(filling.values)
        for slot in self.slots:
            if slot.type != "choice":
                operand = Operand(_spelled(slot, filling.values[slot.key], shapes))
                pieces[slot.key] = self._fitted(skeleton, slot.key, operand)
        return self._pattern.format_map(pieces)

    def _fitted(self, skeleton: Mapping[str, str], key: str, operand: Operand) -> str:
        bare, safe = (
            try_parse(self._pattern.format_map({**skeleton, key: text}))
            for text in (operand.text, operand.bracketed)
        )
        if operand.tree and bare and safe and shape(bare) == shape(safe):
            return operand.text
        return operand.bracketed

    @cached_property
    def _variants(self) -> list[tuple[dict[str, str], SyntaxNode]]:
        """The pattern's tree for each combination of its choices."""
        choices = {slot.key: slot.choices for slot in self.slots if slot.type == "choice"}
        picks = [dict(zip(choices, each, strict=True)) for each in product(*choices.values())]
        return [(pick, parse(self._pattern.format(**pick, **self._holes))) for pick in picks]

    def read(self, tree: SyntaxNode, text: str) -> Filling | None:
        for pick, pattern in self._variants:
            found: dict[str, SyntaxNode] = {}
            if _matches(pattern, tree, found):
                holes = [slot for slot in self.slots if slot.key in found]
                return Filling(pick | {s.key: _shown(s, found[s.key], text) for s in holes})
        return None


class OptionalTasks(Kind):
    """A template of tasks whose call may end in a condition for each, or leave that out."""

    def __init__(self, key: str, pattern: str, *slots: Slot) -> None:
        self.key = key
        self.slots = (*slots, Slot("present", "list"))
        self._plain = Template(key, pattern, *slots)
        self._conditional = Template(key, pattern.removesuffix(")") + ", {present})", *self.slots)

    def write(self, filling: Filling, shapes: Shapes) -> str:
        is_conditional = filling.values.get("present", "").strip()
        return (self._conditional if is_conditional else self._plain).write(filling, shapes)

    def read(self, tree: SyntaxNode, text: str) -> Filling | None:
        found = self._plain.read(tree, text) or self._conditional.read(tree, text)
        return found and Filling({"present": "", **found.values})


def _matches(pattern: SyntaxNode, node: SyntaxNode, found: dict[str, SyntaxNode]) -> bool:
    if pattern.kind == "name" and pattern.value.startswith(_HOLE):
        found[pattern.value.removeprefix(_HOLE)] = node
        return True
    return (
        (pattern.kind, pattern.value) == (node.kind, node.value)
        and len(pattern.children) == len(node.children)
        and all(_matches(a, b, found) for a, b in zip(pattern.children, node.children, strict=True))
    )


def _spelled(slot: Slot, text: str, shapes: Shapes) -> str:
    if slot.type == "value" or shapes.is_list(try_parse(text)):
        return text
    pieces = [with_ranges(piece) for piece in split_list(text)]
    if slot.type == "set" and pieces:
        return "{" + ", ".join(pieces) + "}"
    return text if slot.type != "list" and len(pieces) <= 1 else shapes.join(pieces)


def _shown(slot: Slot, node: SyntaxNode, text: str) -> str:
    members = [node]
    if slot.type in ("list", "numbers"):
        members = list_members(node)
    elif slot.type == "set" and node.kind == "set":
        members = list(node.children)
    return ", ".join(source(text, member) for member in members)
