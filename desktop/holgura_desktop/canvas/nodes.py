"""Makes the node of a variable or a constraint, sized for what it has to say."""

from collections.abc import Container

from PySide6.QtCore import QPointF

from holgura.editing.edits import Ref
from holgura.language.composition import long_value_text
from holgura.language.problem import ProblemVariable
from holgura.language.syntax.spelling import value_text
from holgura.language.syntax.tokens import quote_name
from holgura.language.terms import Kind
from holgura.model import Constraint, Variable
from holgura_desktop.canvas.cells import lay_out_elements, lay_out_members
from holgura_desktop.canvas.shapes import PADDING, CanvasNode
from holgura_desktop.common.drawing import text_width
from holgura_desktop.common.text import (
    abridged,
    constraint_text,
    shortened,
    tr,
    values_text,
    variable_title,
)
from holgura_desktop.document.checker import Findings

_LONGEST_TEXT = 240
_ROOM_FOR_VALUES = 136.0


def variable_node(
    ref: Ref, item: Variable, findings: Findings, expanded: Container[Ref]
) -> CanvasNode:
    elements = findings.elements.get(ref.at, [])
    domain = item.domain
    if len(domain) > 24:
        listable = elements and not elements[0].is_real
        size = elements[0].shown_size if listable else 0
        domain = values_text(size) if size else shortened(domain, 12)
    centre = QPointF(*item.position or (0, 0))
    node = CanvasNode(ref, centre, variable_title(item), domain, quote_name(item.name))
    node.expandable = bool(item.index)
    fit_to_words(node)
    if item.index or (elements and elements[0].is_real):
        node.width = max(node.width, _ROOM_FOR_VALUES)
    if elements and elements[0].whole and not item.index:
        value_width = text_width(_longest_value(elements[0], findings), 13, bold=True)
        node.width = max(node.width, value_width + 2 * PADDING)
    if node.expandable and ref in expanded and elements:
        lay_out_elements(node, elements, _longest_value(elements[0], findings))
    return node


def _longest_value(element: ProblemVariable, findings: Findings) -> str:
    domain, problem = element.domain, findings.problem
    assert problem is not None
    if element.whole:
        return long_value_text(problem, element.whole.leaves[0])[:24]
    if domain.kind is Kind.REAL:
        return "≈-0.000000"
    codes = domain.typed_order or (domain.codes.low, domain.codes.high)
    return max((value_text(problem.symbols.decode(code, domain.kind)) for code in codes), key=len)


def box_node(
    ref: Ref, item: Constraint, findings: Findings, expanded: Container[Ref]
) -> CanvasNode:
    rule, is_family = constraint_text(item), bool(item.repeat.strip())
    subtitle = rule if item.name else ""
    if is_family:
        subtitle = tr("for {indices}").format(indices=item.repeat)
    centre = QPointF(*item.position or (0, 0))
    node = CanvasNode(
        ref, centre, item.name or rule, subtitle, enabled=item.enabled, expandable=is_family
    )
    fit_to_words(node)
    if item.penalty is not None:
        # After a solve, this stands in place of the subtitle.
        bend = tr("off by {amount}, cost {level}").format(amount=10, level=100)
        node.width = max(node.width, head_width(node, text_width(bend, 11)))
    if is_family and ref in expanded and (members := findings.members.get(ref.at)):
        lay_out_members(node, members)
    return node


def head_width(node: CanvasNode, words: float) -> float:
    return words + 2 * PADDING + 2 + 14 * node.expandable


def fit_to_words(node: CanvasNode) -> None:
    """Gives the node the width that its words want. The diagram narrows it if it must."""
    node.title, node.subtitle = (abridged(t, _LONGEST_TEXT) for t in (node.title, node.subtitle))
    words = max(text_width(node.title, 13, bold=True), text_width(node.subtitle, 11))
    node.width = max(76 if node.subject else 112, head_width(node, words))
