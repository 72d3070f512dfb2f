"""A precedence-climbing parser for formulas, domains and generators.

A word is a keyword only where a keyword fits, so a model may name a variable `diff` or `mod`.
"""

from fractions import Fraction

from holgura.base.errors import FormulaError, LimitError
from holgura.base.limits import MAX_DEPTH, MAX_FORMULA_LENGTH, excess, too_deep
from holgura.base.messages import Message, either, joined
from holgura.language.syntax.tokens import Token, tokenize
from holgura.language.syntax.tree import Node
from holgura.model.decimals import parse_decimal

_NOT, _COMPARE, _UNION, _SUM, _NEGATE, _POWER = 5, 6, 7, 9, 12, 13
_BINDING = {
    "<->": 1,
    "->": 2,
    **dict.fromkeys(("or", "xor"), 3),
    "and": 4,
    **dict.fromkeys(("=", "!=", "<", "<=", ">", ">=", "in", "subset", "within"), _COMPARE),
    **dict.fromkeys(("union", "diff", "symdiff"), _UNION),
    "..": 8,
    **dict.fromkeys(("+", "-"), _SUM),
    **dict.fromkeys(("*", "/", "div", "mod", "intersect"), 10),
    "++": 11,
    "^": _POWER,
}
_NEVER_IN_A_RUN = ("xor", "within")
_OPENERS = frozenset("([{-+")


def parse(text: str) -> Node:
    parser = _Parser(text)
    node = parser.expression()
    parser.finish()
    return node


def parse_generators(text: str) -> tuple[Node, ...]:
    """Reads `i in 1..n, j in 1..n where i < j`."""
    parser = _Parser(text)
    generators = parser.generators()
    parser.finish()
    return generators


class _Parser:
    def __init__(self, text: str) -> None:
        if len(text) > MAX_FORMULA_LENGTH:
            raise LimitError(excess(len(text), Message("characters"), MAX_FORMULA_LENGTH))
        self.tokens = tokenize(text)
        # What each token means as punctuation or as a keyword; a quoted name means nothing.
        self.signs = [token[1] if token[0] != "quoted" else "" for token in self.tokens]
        self.at = 0
        self.depth = 0
        if len(self.tokens) == 1:
            raise FormulaError(Message("this is empty"))

    def finish(self) -> None:
        if self.tokens[self.at][0] != "end":
            raise self.unexpected(Message("an operator"))

    def unexpected(self, wanted: str) -> FormulaError:
        kind, text, start, end = self.tokens[self.at]
        if kind == "end":
            return FormulaError(
                Message("{wanted} is missing at the end", wanted=wanted), (max(0, start - 1), end)
            )
        if kind == "bad":
            cause = Message('"{text}" has no meaning in a formula', text=text)
            if text == "'":
                cause = joined("; ", [cause, Message("this quote is never closed")])
            return FormulaError(cause, (start, end))
        return FormulaError(
            Message('expected {wanted} but found "{text}"', wanted=wanted, text=text), (start, end)
        )

    def accept(self, sign: str) -> bool:
        if self.signs[self.at] != sign:
            return False
        self.at += 1
        return True

    def expect(self, sign: str) -> None:
        if not self.accept(sign):
            raise self.unexpected(f'"{sign}"')

    def node(self, kind: str, value: object, children: list[Node], start: int) -> Node:
        return Node(kind, value, tuple(children), start, self.tokens[self.at - 1][3])

    def deepen(self) -> None:
        self.depth += 1
        if self.depth > MAX_DEPTH:
            raise LimitError(too_deep(), self.tokens[self.at][2:])

    def expression(self, weakest: int = 1) -> Node:
        """Reads operators that bind at least as tightly as `weakest`."""
        depth = self.depth
        start = self.tokens[self.at][2]
        self.deepen()
        left = self.operand()
        while _BINDING.get(self.signs[self.at], 0) >= weakest:
            left = self.infix(left, start)
            self.deepen()
        self.depth = depth
        return left

    def infix(self, left: Node, start: int) -> Node:
        sign = self.signs[self.at]
        binding = _BINDING[sign]
        if sign == "within":
            return self.rule(left, start)
        if binding not in (_SUM, _COMPARE) and sign not in ("and", "or"):
            self.at += 1
            right = self.expression(binding if binding == _POWER else binding + 1)
            return self.node("binary", sign, [left, right], start)
        # Runs of these operators stay flat, so a sum of thousands of terms is not deep.
        parts, between = [left], []
        while (
            _BINDING.get(self.signs[self.at]) == binding
            and self.signs[self.at] not in _NEVER_IN_A_RUN
        ):
            between.append(self.signs[self.at])
            self.at += 1
            parts.append(self.expression(binding + 1))
        if binding == _SUM:
            signs = (1, *(1 if each == "+" else -1 for each in between))
            return self.node("sum", signs, parts, start)
        if binding == _COMPARE:
            return self.node("compare", tuple(between), parts, start)
        return self.node(sign, None, parts, start)

    def rule(self, target: Node, start: int) -> Node:
        self.at += 1
        open_low = self.one_of("[(") == "("
        low = self.expression()
        self.expect(",")
        high = self.expression()
        open_high = self.one_of("])") == ")"
        return self.node("within", (open_low, open_high), [target, low, high], start)

    def one_of(self, brackets: str) -> str:
        for bracket in brackets:
            if self.accept(bracket):
                return bracket
        raise self.unexpected(either(f'"{bracket}"' for bracket in brackets))

    def operand(self) -> Node:
        token = self.tokens[self.at]
        kind, text, start, end = token
        if kind in ("end", "bad") or (kind == "symbol" and text not in _OPENERS):
            raise self.unexpected(Message("a value"))
        self.at += 1
        if kind == "number":
            return Node("number", _number(token), (), start, end)
        if kind == "symbol":
            if text == "-":
                return self.node("negate", None, [self.expression(_NEGATE)], start)
            if text == "+":
                return self.expression(_NEGATE)
            node = self.bracketed(text, start)
        elif kind == "word" and text == "not" and self.operand_follows():
            return self.node("not", None, [self.expression(_NOT)], start)
        elif kind == "word" and text == "if" and self.operand_follows():
            return self.conditional(start)
        elif self.accept("("):
            node = self.call(text, start)
        else:
            node = Node("name", text, (), start, end)
        while self.accept("["):
            self.deepen()
            node = self.node("index", None, [node, *self.subscripts()], start)
        return node

    def operand_follows(self) -> bool:
        kind, text, _, _ = self.tokens[self.at]
        return kind != "end" and (kind != "symbol" or text in _OPENERS)

    def bracketed(self, opener: str, start: int) -> Node:
        if opener == "(":
            parts = [self.expression()]
            while self.accept(","):
                parts.append(self.expression())
            self.expect(")")
            return parts[0] if len(parts) == 1 else self.node("tuple", None, parts, start)
        kind, closer = ("list", "]") if opener == "[" else ("set", "}")
        items = self.items(closer)
        if len(items) == 1 and self.accept("|"):
            generators = self.generators()
            self.expect(closer)
            return self.node("comprehension", kind, [*items, *generators], start)
        self.close(closer)
        return self.node(kind, None, items, start)

    def items(self, closer: str) -> list[Node]:
        items = []
        while self.signs[self.at] != closer:
            items.append(self.expression())
            if not self.accept(","):
                break
        return items

    def close(self, closer: str) -> None:
        if not self.accept(closer):
            raise self.unexpected(Message('"," or "{closer}"', closer=closer))

    def subscripts(self) -> list[Node]:
        subscripts: list[Node] = []
        while not subscripts or self.accept(","):
            start = self.tokens[self.at][2]
            every = self.accept("..")
            subscripts.append(self.node("every", None, [], start) if every else self.expression())
        self.close("]")
        return subscripts

    def call(self, name: str, start: int) -> Node:
        if self.second_parenthesis_follows():
            generators = self.generators()
            self.expect(")")
            self.expect("(")
            body = self.expression()
            self.expect(")")
            arguments = [self.node("comprehension", "list", [body, *generators], start)]
        else:
            arguments = self.items(")")
            self.close(")")
        return self.node("call", name, arguments, start)

    def second_parenthesis_follows(self) -> bool:
        """Tells `sum(i in S)(x[i])` from `sum(x)`."""
        open_count = 1
        for at in range(self.at, len(self.signs) - 1):
            open_count += (self.signs[at] == "(") - (self.signs[at] == ")")
            if open_count == 0:
                return self.signs[at + 1] == "("
        return False

    def generators(self) -> tuple[Node, ...]:
        generators: list[Node] = []
        indices = 0
        while not generators or self.accept(","):
            start = self.tokens[self.at][2]
            names = [self.index_name()]
            while self.accept(","):
                names.append(self.index_name())
            indices += len(names)
            if indices > MAX_DEPTH:
                raise LimitError(too_deep(), self.tokens[self.at - 1][2:])
            self.expect("in")
            children = [self.expression(_UNION)]
            if self.accept("where"):
                children.append(self.expression())
            generators.append(self.node("generator", tuple(names), children, start))
        return tuple(generators)

    def index_name(self) -> str:
        kind, text, _, _ = self.tokens[self.at]
        if kind not in ("word", "quoted"):
            raise self.unexpected(Message('an index, as in "i in 1..n",'))
        self.at += 1
        return text

    def conditional(self, start: int) -> Node:
        self.deepen()
        condition = self.expression()
        self.expect("then")
        chosen = self.expression()
        if self.accept("elseif"):
            otherwise = self.conditional(self.tokens[self.at - 1][2])
        else:
            self.expect("else")
            otherwise = self.expression()
            self.accept("endif")
        return self.node("if", None, [condition, chosen, otherwise], start)


def _number(token: Token) -> int | Fraction:
    text = token[1]
    if text.isdigit() and len(text) < 20:
        return int(text)
    try:
        number = Fraction(parse_decimal(text))
    except FormulaError as error:
        raise FormulaError(error.cause, token[2:]) from None
    return int(number) if text.isdigit() else number
