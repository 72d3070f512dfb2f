"""Kinds with a row per item: all-different with offsets, and weighted sums.

With a `repeat`, a row such as `q[i]` stands for one item per value of the index.
"""

from holgura.editing.kinds.base import COMPARISONS, Filling, Kind, Row, Slot
from holgura.editing.kinds.text import BLANK, Operand, Shapes, list_members, source
from holgura.language.syntax.tree import SyntaxNode

_REPEAT = Slot("each", "repeat")


def _generators(node: SyntaxNode, text: str) -> str:
    return text[node.children[1].start : node.children[-1].end]


def _negated(text: str) -> str:
    return "-" + Operand(text).factor


def _signed(text: str) -> tuple[str, Operand]:
    """`-2` as a minus and a 2, so that formulas read `a - 2` rather than `a + -2`."""
    operand = Operand(text)
    if operand.tree is not None and operand.tree.kind == "negate":
        return "-", Operand(source(operand.text, operand.tree.children[0]))
    return "+", operand


class AllDifferent(Kind):
    key = "alldifferent"
    slots = (_REPEAT,)
    row_default = ""

    def write(self, filling: Filling, shapes: Shapes) -> str:
        items = [self._shifted(*row) for row in filling.rows]
        if each := filling.values["each"].strip():
            items = [f"[{item} | {each}]" for item in items or [BLANK]]
        return f"alldifferent({shapes.join(items)})"

    @staticmethod
    def _shifted(item: str, offset: str) -> str:
        if offset.strip() in ("", "0"):
            return Operand(item).text
        sign, amount = _signed(offset)
        return f"{Operand(item).addend} {sign} {amount.addend}"

    def read(self, tree: SyntaxNode, text: str) -> Filling | None:
        if (tree.kind, tree.value, len(tree.children)) != ("call", self.key, 1):
            return None
        members, each = list_members(tree.children[0]), ""
        if members and all(member.kind == "comprehension" for member in members):
            each = _generators(members[0], text)
            members = [member.children[0] for member in members]
        return Filling({"each": each}, [self._row(member, text) for member in members])

    @staticmethod
    def _row(node: SyntaxNode, text: str) -> Row:
        if node.kind != "sum" or len(node.children) != 2:
            return source(text, node), ""
        item, offset = (source(text, child) for child in node.children)
        return item, offset if node.value[1] > 0 else _negated(offset)


class WeightedSum(Kind):
    key = "sum"
    slots = (_REPEAT, Slot("relation", "choice", "<=", COMPARISONS), Slot("total"))
    row_default = "1"

    def write(self, filling: Filling, shapes: Shapes) -> str:
        total = ""
        for item, factor in filling.rows or [("", "1")]:
            sign, weight = _signed(factor.strip() or "1")
            operand = Operand(item)
            if shapes.is_list(operand.tree):
                operand = Operand(f"sum({operand.text})")
            if weight.text == "1" and (total or sign == "+"):
                term = operand.addend
            else:
                term = (
                    operand.factor if weight.text == "1" else f"{weight.factor} * {operand.factor}"
                )
            total += f" {sign} {term}" if total else sign.strip("+") + term
        if each := filling.values["each"].strip():
            total = f"sum({each})({total})"
        return f"{total} {filling.values['relation']} {Operand(filling.values['total']).term}"

    def read(self, tree: SyntaxNode, text: str) -> Filling | None:
        if tree.kind != "compare" or len(tree.children) != 2 or tree.value[0] not in COMPARISONS:
            return None
        left, right = tree.children
        each, summed = "", _summed(left)
        if summed is not None and summed.kind == "comprehension":
            each, left = _generators(summed, text), summed.children[0]
        elif summed is None and left.kind != "sum":
            return None
        terms = zip(left.value, left.children, strict=True) if left.kind == "sum" else [(1, left)]
        values = {"each": each, "relation": tree.value[0], "total": source(text, right)}
        return Filling(values, [self._row(sign, node, text) for sign, node in terms])

    @staticmethod
    def _row(sign: int, node: SyntaxNode, text: str) -> Row:
        factor = "1"
        if (node.kind, node.value) == ("binary", "*"):
            factor, node = source(text, node.children[0]), node.children[1]
        elif node.kind == "negate" and sign > 0:
            factor, node = "-1", node.children[0]
        return source(text, _summed(node) or node), factor if sign > 0 else _negated(factor)


def _summed(node: SyntaxNode) -> SyntaxNode | None:
    """The list in `sum(list)`."""
    is_sum = (node.kind, node.value, len(node.children)) == ("call", "sum", 1)
    return node.children[0] if is_sum else None
