"""Makes the node of a variable or a constraint, sized for what it has to say."""

import math
from collections.abc import Container

from PySide6.QtCore import QPointF

from holgura.editing.edits import Ref
from holgura.language.composition import long_value_text
from holgura.language.problem import ProblemVariable
from holgura.language.syntax.spelling import value_text
from holgura.language.syntax.tokens import quote_name
from holgura.language.terms import Kind
from holgura.model import Constraint, Variable
from holgura_desktop.canvas.shapes import PADDING, CanvasNode, Cell
from holgura_desktop.common.drawing import text_width
from holgura_desktop.common.text import (
    constraint_text,
    shortened,
    tr,
    values_text,
    variable_title,
)
from holgura_desktop.document.checker import Findings

WIDEST = 210.0
_MOST_CELLS = 400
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
    cell_width = 0.0
    if node.expandable and ref in expanded and elements:
        node.cells = [_element_cell(node.subject, each) for each in elements[:_MOST_CELLS]]
        node.hidden_cells = len(elements) - len(node.cells)
        last_dimension = len({each.subscripts[-1:] for each in elements})
        node.columns = min(last_dimension, 12 if len(item.index) == 1 else 40)
        cell_width = 10 + max(text_width(cell.text, 11) for cell in node.cells)
        value_width = 18 + text_width(_longest_value(elements[0], findings), 11)
        if node.cells[0].keeps_text:
            node.columns = math.ceil(math.sqrt(len(node.cells) / 3))
            cell_width += value_width
        cell_width = max(cell_width, value_width)
    _fit(node, cell_width)
    if item.index or (elements and elements[0].is_real):
        node.width = max(node.width, _ROOM_FOR_VALUES)
    if elements and elements[0].whole and not item.index:
        value_width = text_width(_longest_value(elements[0], findings), 13, bold=True)
        node.width = max(node.width, value_width + 2 * PADDING)
    return node


def _element_cell(array: str, element: ProblemVariable) -> Cell:
    spelled = [quote_name(s) if isinstance(s, str) else value_text(s) for s in element.subscripts]
    named = len(spelled) == 1 and isinstance(element.subscripts[0], str)
    text = ",".join(map(value_text, element.subscripts))
    return Cell(text, f"{array}[{', '.join(spelled)}]", named)


def _longest_value(element: ProblemVariable, findings: Findings) -> str:
    domain, problem = element.domain, findings.problem
    assert problem is not None
    if element.whole:
        return long_value_text(problem, element.whole.leaves[0])[:24]
    if domain.kind is Kind.REAL:
        return "-0.00000000000"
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
    cell_width = 0.0
    if is_family and ref in expanded and (members := findings.members.get(ref.at)):
        node.cells = [Cell(member.member) for member in members[: _MOST_CELLS // 4]]
        node.hidden_cells = len(members) - len(node.cells)
        node.columns = math.ceil(math.sqrt(len(node.cells) / 6))
        cell_width = 50 + max(text_width(cell.text, 11) for cell in node.cells)
    _fit(node, cell_width)
    if item.penalty is not None:
        # After a solve, this stands in place of the subtitle.
        bend = tr("off by {amount} · cost {level}").format(amount=10, level=100)
        node.width = max(node.width, _head_width(node, text_width(bend, 11)))
    return node


def _head_width(node: CanvasNode, words: float) -> float:
    return words + 2 * PADDING + 2 + 14 * node.expandable


def _fit(node: CanvasNode, cell_width: float) -> None:
    node.title, node.subtitle = shortened(node.title, 80), shortened(node.subtitle, 80)
    words = max(text_width(node.title, 13, bold=True), text_width(node.subtitle, 11))
    head = _head_width(node, words)
    least = 76 if node.subject else 112
    node.width = max(least, min(head, WIDEST), cell_width * node.columns + 2 * PADDING)
