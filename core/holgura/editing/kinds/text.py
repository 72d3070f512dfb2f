"""Cuts pieces out of formulas and fits pieces in, with brackets only where they are needed."""

import re

from holgura.base.errors import FormulaError
from holgura.language.syntax.parser import parse
from holgura.language.syntax.tokens import name_key, tokenize
from holgura.language.syntax.tree import SyntaxNode
from holgura.model import Model
from holgura.model.items import DataValue

# An empty field is written as a name that nothing declares. The formula then cannot be solved,
# but it still parses, so a half-filled form comes back as it was left.
BLANK = "'?'"

_ATOMS = ("number", "name", "call", "index", "list", "set", "comprehension")
_PRODUCTS = ("*", "/", "div", "mod")
_SET_OPERATORS = ("..", "++", "union", "intersect", "diff", "symdiff")
_RANGE_IN_WORDS = re.compile(
    r"(?:(?:from|del?|desde)\s+)?(-?\d+)(?:\s+(?:to|al?|hasta)\s+|\s*(?:…|\.\.\.)\s*)(-?\d+)",
    re.IGNORECASE,
)


def try_parse(text: str) -> SyntaxNode | None:
    try:
        return parse(text)
    except (FormulaError, RecursionError):
        return None


def shape(node: SyntaxNode) -> list[tuple[str, object, int]]:
    """Equal for two trees that differ only in spacing and redundant brackets."""
    return [(each.kind, each.value, len(each.children)) for each in node.walk()]


def source(text: str, node: SyntaxNode) -> str:
    piece = text[node.start : node.end]
    return "" if piece == BLANK else piece


def split_list(text: str) -> list[str]:
    """Splits at the commas that stand outside brackets and quotes."""
    pieces, start, depth = [], 0, 0
    for kind, word, begin, end in tokenize(text):
        if kind == "symbol":
            depth += (word in "([{") - (word in ")]}")
        if kind == "end" or (kind == "symbol" and word == "," and depth == 0):
            pieces.append(text[start:begin].strip())
            start = end
    return [piece for piece in pieces if piece]


def with_ranges(text: str) -> str:
    """One item of a list, in which "1 to 8", or the Spanish "1 a 8", is the range 1..8."""
    found = _RANGE_IN_WORDS.fullmatch(text.strip())
    return f"{found[1]}..{found[2]}" if found else text


class Operand:
    """What was typed in a field, spelled so that it stays one piece in a larger formula."""

    def __init__(self, text: str) -> None:
        self.text = with_ranges(text).strip() or BLANK
        self.tree = try_parse(self.text)

    @property
    def bracketed(self) -> str:
        return f"({self.text})"

    @property
    def factor(self) -> str:
        tree = self.tree
        tight = tree is not None and (tree.kind in (*_ATOMS, "negate") or tree.value == "^")
        return self.text if tight else self.bracketed

    @property
    def addend(self) -> str:
        tree = self.tree
        product = tree is not None and tree.kind == "binary" and tree.value in _PRODUCTS
        return self.text if product else self.factor

    @property
    def term(self) -> str:
        """Fit for one side of a comparison or a range."""
        return self.text if self.tree is not None and self.tree.kind == "sum" else self.addend


class Shapes:
    """Knows which of a model's names stand for lists, and so need no brackets around them."""

    def __init__(self, model: Model) -> None:
        self._dimensions = {name_key(each.name): len(each.index) for each in model.variables}
        for item in model.data:
            self._dimensions[name_key(item.name)] = len(item.index) or _depth(item.value)
        for item in model.data:
            if not item.index and self.is_list(try_parse(item.formula)):
                self._dimensions[name_key(item.name)] = 1

    def is_list(self, node: SyntaxNode | None) -> bool:
        if node is None:
            return False
        if node.kind == "name":
            return bool(self._dimensions.get(node.value))
        if node.kind == "index":
            array, *subscripts = node.children
            dimensions = self._dimensions.get(array.value, 0) if array.kind == "name" else 0
            return len(subscripts) < dimensions or any(map(self.is_list, subscripts))
        if node.kind == "binary":
            return node.value in _SET_OPERATORS
        return node.kind in ("list", "set", "comprehension", "every")

    def join(self, pieces: list[str]) -> str:
        """One list of all these values, and of the members of those that are lists."""
        groups: list[list[str] | str] = []
        for piece in pieces or [BLANK]:
            operand = Operand(piece)
            if self.is_list(operand.tree):
                groups.append(operand.factor if len(pieces) > 1 else operand.text)
            elif groups and isinstance(groups[-1], list):
                groups[-1].append(operand.text)
            else:
                groups.append([operand.text])
        return " ++ ".join(g if isinstance(g, str) else f"[{', '.join(g)}]" for g in groups)


def list_members(node: SyntaxNode) -> list[SyntaxNode]:
    """The inverse of `Shapes.join`."""
    if (node.kind, node.value) == ("binary", "++"):
        return [member for child in node.children for member in list_members(child)]
    return list(node.children) if node.kind == "list" else [node]


def _depth(value: "DataValue | None") -> int:
    return 1 + _depth(value[0] if value else None) if isinstance(value, tuple) else 0
