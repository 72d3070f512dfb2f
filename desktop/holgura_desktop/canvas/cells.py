"""Lays out the cells of an expanded array or family, with their headings."""

import math
from collections.abc import Sequence

from PySide6.QtCore import QRectF

from holgura.language.problem import ProblemConstraint, ProblemVariable
from holgura.language.syntax.spelling import value_text
from holgura.language.syntax.tokens import quote_name
from holgura.model import Value
from holgura_desktop.canvas.shapes import (
    CELL_HEIGHT,
    CELL_PIXELS,
    HEAD_HEIGHT,
    PADDING,
    CanvasNode,
    Cell,
)
from holgura_desktop.common.drawing import text_width
from holgura_desktop.common.text import shortened

_MOST_ELEMENTS, _MOST_MEMBERS = 600, 100
# A canvas is about this much wider than tall, and a grid of that shape is seen largest on it.
_ASPECT = 1.6
_WIDEST_BAND, _BLOCK_GAP, _LONGEST_HEADING = 560, 12, 24


def _widest(texts: Sequence[str]) -> float:
    return max(text_width(text, CELL_PIXELS) for text in sorted(texts, key=len)[-8:]) + 12


def _heading(subscripts: Sequence[Value]) -> str:
    return shortened(", ".join(map(value_text, subscripts)), _LONGEST_HEADING)


def _subject(array: str, element: ProblemVariable) -> str:
    spelled = [quote_name(s) if isinstance(s, str) else value_text(s) for s in element.subscripts]
    return f"{array}[{', '.join(spelled)}]"


def lay_out_elements(node: CanvasNode, elements: Sequence[ProblemVariable], value: str) -> None:
    """The last index runs across and the others down. `value` is the longest that a cell holds."""
    across = len({each.subscripts[-1:] for each in elements})
    is_list = len(elements[0].subscripts) == 1
    most = _MOST_ELEMENTS if is_list else max(1, _MOST_ELEMENTS // across) * across
    shown = elements[: min(most, _MOST_ELEMENTS)]
    columns = [_heading(each.subscripts[-1:]) for each in shown[:across]]
    width = max(2 * CELL_HEIGHT, _widest([*columns, value]) + 4)
    if is_list:
        boxes = _in_bands(node, columns, width)
    else:
        rows = [_heading(each.subscripts[:-1]) for each in shown[::across]]
        boxes = _in_blocks(node, rows, columns, width)
    node.cells = [
        Cell("", box, _subject(node.subject, each)) for each, box in zip(shown, boxes, strict=False)
    ]
    _wrap_around(node, len(elements))


def _in_bands(node: CanvasNode, headings: list[str], width: float) -> list[QRectF]:
    """A list wraps like text, and each cell has its heading above it."""
    room = max(_WIDEST_BAND, math.sqrt(len(headings) * width * 2 * CELL_HEIGHT * _ASPECT))
    bands = math.ceil(len(headings) / max(1, room // width))
    per_band, boxes = math.ceil(len(headings) / bands), []
    for at, heading in enumerate(headings):
        band, column = divmod(at, per_band)
        above = QRectF(column * width, 2 * band * CELL_HEIGHT, width, CELL_HEIGHT)
        node.headings.append(Cell(heading, above))
        boxes.append(above.translated(0, CELL_HEIGHT))
    return boxes


def _in_blocks(node: CanvasNode, rows: list[str], columns: list[str], width: float) -> list[QRectF]:
    """A tall table is set in blocks side by side, like the columns of a newspaper."""
    side = _widest(rows)
    block_width = side + len(columns) * width + _BLOCK_GAP
    blocks = max(1, round(math.sqrt(_ASPECT * len(rows) * CELL_HEIGHT / block_width)))
    per_block, boxes = math.ceil(len(rows) / blocks), []
    for at, heading in enumerate(rows):
        block, row = divmod(at, per_block)
        left, top = block * block_width, (row + 1) * CELL_HEIGHT
        node.headings.append(Cell(heading, QRectF(left, top, side, CELL_HEIGHT)))
        for column, text in enumerate(columns):
            boxes.append(QRectF(left + side + column * width, top, width, CELL_HEIGHT))
            if not row:
                node.headings.append(Cell(text, boxes[-1].translated(0, -CELL_HEIGHT)))
    return boxes


def lay_out_members(node: CanvasNode, members: Sequence[ProblemConstraint]) -> None:
    texts = [member.member for member in members[:_MOST_MEMBERS]]
    # A solution adds each bent member's level to its text.
    width = _widest(texts) + 44
    columns = max(1, round(math.sqrt(_ASPECT * len(texts) * CELL_HEIGHT / width)))
    node.cells = [
        Cell(text, QRectF(at % columns * width, at // columns * CELL_HEIGHT, width, CELL_HEIGHT))
        for at, text in enumerate(texts)
    ]
    _wrap_around(node, len(members))


def _wrap_around(node: CanvasNode, total: int) -> None:
    """Centres the cells under the node's head, and makes the node large enough for them."""
    parts = [*node.cells, *node.headings]
    width, height = max(c.box.right() for c in parts), max(c.box.bottom() for c in parts)
    for part in parts:
        part.box.translate(-width / 2, HEAD_HEIGHT / 2)
    node.hidden_cells = total - len(node.cells)
    node.width = max(node.width, width + 2 * PADDING)
    node.body_height = height + PADDING + CELL_HEIGHT * bool(node.hidden_cells)
