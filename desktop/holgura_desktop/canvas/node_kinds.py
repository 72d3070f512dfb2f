"""The kinds of item that stand on the canvas as nodes, besides the constraints."""

from collections.abc import Callable, Container, Iterable
from typing import Any, NamedTuple

from holgura.base.errors import Section
from holgura.editing.edits import SENTENCE_SECTIONS, Ref
from holgura.editing.sentence_layout import joined_to
from holgura.model import Model
from holgura_desktop.canvas.nodes import variable_node
from holgura_desktop.canvas.shapes import CanvasNode
from holgura_desktop.document.checker import Findings
from holgura_desktop.sentences.nodes import sentence_node


class NodeKind(NamedTuple):
    """`make` draws one item, given the refs of the expanded items, or returns None to leave it out.

    `joined_to` names the items to which a plain line runs from this one. An item is moved by
    replacing its `position`.
    """

    make: Callable[[Ref, Any, Findings, Container[Ref]], CanvasNode | None]
    joined_to: Callable[[Model, Any], Iterable[Ref]] = lambda model, item: ()


NODE_KINDS: dict[Section, NodeKind] = {
    "variables": NodeKind(variable_node),
    **dict.fromkeys(SENTENCE_SECTIONS, NodeKind(sentence_node, joined_to)),
}
