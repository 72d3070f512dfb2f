"""A precedence-climbing parser for formulas, domains and generators.

A word is a keyword only where a keyword fits, so a model may name a variable `diff` or `mod`.
"""

cimport cython

from fractions import Fraction

from holgura.language.syntax.scanner cimport (
    BAD, DIGITS, END, QUOTED, SYMBOL, WORD, Token, Tokens, tokens_of
)
from holgura.language.syntax.tree cimport Shape, SyntaxNode, new_node

from holgura.base.errors import FormulaError, LimitError
from holgura.base.limits import MAX_DEPTH, MAX_FORMULA_LENGTH, excess, too_deep
from holgura.base.messages import Message, either, joined
from holgura.model.decimals import parse_decimal

# How tightly operators bind.
cdef enum:
    NEGATION = 5
    COMPARISON = 6
    UNION = 7
    ADDITION = 9
    MINUS = 12
    POWER = 13

cdef dict BINDINGS = {
    "<->": 1,
    "->": 2,
    **dict.fromkeys(("or", "xor"), 3),
    "and": 4,
    **dict.fromkeys(("=", "!=", "<", "<=", ">", ">=", "in", "subset", "within"), COMPARISON),
    **dict.fromkeys(("union", "diff", "symdiff"), UNION),
    "..": 8,
    **dict.fromkeys(("+", "-"), ADDITION),
    **dict.fromkeys(("*", "/", "div", "mod", "intersect"), 10),
    "++": 11,
    "^": POWER,
}
cdef int DEEPEST = MAX_DEPTH
cdef Py_ssize_t LONGEST = MAX_FORMULA_LENGTH


def parse(text):
    cdef Parser parser = parser_of(text)
    node = parser.expression(1)
    parser.finish()
    return node


def parse_generators(text):
    """Reads `i in 1..n, j in 1..n where i < j`."""
    cdef Parser parser = parser_of(text)
    generators = parser.generators()
    parser.finish()
    return tuple(generators)


cdef inline bint may_bind(str sign) noexcept:
    # Most tokens are brackets, numbers or names that no look-up is needed to rule out.
    cdef Py_UCS4 last = sign[len(sign) - 1] if len(sign) else ")"
    return last not in "()[],0123456789"


cdef Parser parser_of(text):
    if len(text) > LONGEST:
        raise LimitError(excess(len(text), Message("characters"), LONGEST))
    cdef Parser parser = Parser.__new__(Parser)
    parser.found, parser.at = tokens_of(text), -1
    if parser.found.count == 1:
        raise FormulaError(Message("this is empty"))
    parser.advance()
    return parser


@cython.final
@cython.no_gc
@cython.freelist(4)
cdef class Parser:
    cdef Tokens found
    cdef int at, depth
    # The current token, what it means as a sign or a keyword, and how tightly that binds.
    cdef Token token
    cdef str sign
    cdef int binding

    cdef int advance(self) except -1:
        self.at += 1
        self.token = self.found.tokens[self.at]
        self.sign = self.sign_at(self.at)
        self.binding = BINDINGS.get(self.sign, 0) if may_bind(self.sign) else 0
        return 0

    cdef inline str sign_at(self, int at):
        # A quoted name means nothing.
        return "" if self.found.tokens[at].kind == QUOTED else <str>self.found.texts[at]

    cdef int finish(self) except -1:
        if self.token.kind != END:
            raise self.unexpected(Message("an operator"))
        return 0

    cdef object unexpected(self, wanted):
        text, span = self.found.texts[self.at], (self.token.start, self.token.end)
        if self.token.kind == END:
            cause = Message("{wanted} is missing at the end", wanted=wanted)
            span = (max(0, self.token.start - 1), self.token.end)
        elif self.token.kind != BAD:
            cause = Message('expected {wanted} but found "{text}"', wanted=wanted, text=text)
        else:
            cause = Message('"{text}" has no meaning in a formula', text=text)
            if text == "'":
                cause = joined("; ", [cause, Message("this quote is never closed")])
        return FormulaError(cause, span)

    cdef bint accept(self, str sign) except -1:
        if self.sign != sign:
            return False
        self.advance()
        return True

    cdef int expect(self, str sign) except -1:
        if not self.accept(sign):
            raise self.unexpected(f'"{sign}"')
        return 0

    cdef bint one_of(self, str first, str second) except -1:
        # Whether it was the second.
        if self.accept(first):
            return False
        if not self.accept(second):
            raise self.unexpected(either([f'"{first}"', f'"{second}"']))
        return True

    cdef inline SyntaxNode node(self, Shape shape, value, tuple children, int start):
        return new_node(shape, value, children, start, self.found.tokens[self.at - 1].end)

    cdef int deepen(self) except -1:
        self.depth += 1
        if self.depth > DEEPEST:
            raise LimitError(too_deep(), (self.token.start, self.token.end))
        return 0

    cdef SyntaxNode expression(self, int weakest):
        # Reads operators that bind at least as tightly as `weakest`.
        cdef int depth = self.depth, start = self.token.start
        self.deepen()
        cdef SyntaxNode left = self.operand()
        while self.binding >= weakest:
            left = self.infix(left, start)
            self.deepen()
        self.depth = depth
        return left

    cdef SyntaxNode infix(self, SyntaxNode left, int start):
        cdef str sign = self.sign
        cdef int binding = self.binding
        if sign == "within":
            return self.rule(left, start)
        if binding != ADDITION and binding != COMPARISON and sign != "and" and sign != "or":
            self.advance()
            right = self.expression(binding if binding == POWER else binding + 1)
            return self.node(Shape.BINARY, sign, (left, right), start)
        # Runs of these operators stay flat, so a sum of thousands of terms is not deep.
        cdef list parts = [left], between = [1] if binding == ADDITION else []
        while self.binding == binding and self.sign != "xor" and self.sign != "within":
            between.append((1 if self.sign == "+" else -1) if binding == ADDITION else self.sign)
            self.advance()
            parts.append(self.expression(binding + 1))
        if binding == ADDITION:
            return self.node(Shape.SUM, tuple(between), tuple(parts), start)
        if binding == COMPARISON:
            return self.node(Shape.COMPARE, tuple(between), tuple(parts), start)
        return self.node(Shape.AND if sign == "and" else Shape.OR, None, tuple(parts), start)

    cdef SyntaxNode rule(self, SyntaxNode target, int start):
        self.advance()
        open_low = self.one_of("[", "(")
        low = self.expression(1)
        self.expect(",")
        high = self.expression(1)
        open_high = self.one_of("]", ")")
        return self.node(Shape.WITHIN, (open_low, open_high), (target, low, high), start)

    cdef SyntaxNode operand(self):
        cdef Token token = self.token
        cdef str text = self.found.texts[self.at]
        cdef SyntaxNode node
        if token.kind == BAD or not self.operand_follows():
            raise self.unexpected(Message("a value"))
        self.advance()
        if token.kind == DIGITS:
            return self.node(Shape.NUMBER, number_of(text, token), (), token.start)
        if token.kind == SYMBOL:
            if text == "-":
                return self.node(Shape.NEGATE, None, (self.expression(MINUS),), token.start)
            if text == "+":
                return self.expression(MINUS)
            node = self.bracketed(text, token.start)
        elif token.kind == WORD and text == "not" and self.operand_follows():
            return self.node(Shape.NOT, None, (self.expression(NEGATION),), token.start)
        elif token.kind == WORD and text == "if" and self.operand_follows():
            return self.conditional(token.start)
        elif token.kind == WORD and text == "let" and self.accept("{"):
            return self.named_values(token.start)
        elif self.accept("("):
            node = self.call(text, token.start)
        else:
            node = self.node(Shape.NAME, text, (), token.start)
        while self.accept("["):
            self.deepen()
            node = self.node(Shape.INDEX, None, (node, *self.subscripts()), token.start)
        return node

    cdef SyntaxNode named_values(self, int start):
        # `let {a = v} in body` is `[body | a in [let(v)]][1]`, where `let` takes a single value.
        cdef list generators = []
        cdef SyntaxNode value
        while not generators or self.accept(","):
            self.deepen()
            name = self.index_name()
            self.expect("=")
            value = self.expression(1)
            value = new_node(Shape.CALL, "let", (value,), value.start, value.end)
            value = new_node(Shape.LIST, None, (value,), value.start, value.end)
            generators.append(self.node(Shape.GENERATOR, (name,), (value,), value.start))
        self.close("}")
        self.expect("in")
        listed = self.node(Shape.COMPREHENSION, "list", (self.expression(1), *generators), start)
        return self.node(Shape.INDEX, None, (listed, self.node(Shape.NUMBER, 1, (), start)), start)

    cdef bint operand_follows(self) except -1:
        if self.token.kind == SYMBOL:
            return self.sign in ("(", "[", "{", "-", "+")
        return self.token.kind != END

    cdef SyntaxNode bracketed(self, str opener, int start):
        cdef list items
        if opener == "(":
            items = [self.expression(1)]
            while self.accept(","):
                items.append(self.expression(1))
            self.expect(")")
            if len(items) == 1:
                return items[0]
            return self.node(Shape.TUPLE, None, tuple(items), start)
        cdef bint is_list = opener == "["
        cdef str closer = "]" if is_list else "}"
        items = self.items(closer)
        if len(items) == 1 and self.accept("|"):
            items += self.generators()
            self.expect(closer)
            return self.node(Shape.COMPREHENSION, "list" if is_list else "set", tuple(items), start)
        self.close(closer)
        return self.node(Shape.LIST if is_list else Shape.SET, None, tuple(items), start)

    cdef list items(self, str closer):
        cdef list items = []
        while self.sign != closer:
            items.append(self.expression(1))
            if not self.accept(","):
                break
        return items

    cdef int close(self, str closer) except -1:
        if not self.accept(closer):
            raise self.unexpected(Message('"," or "{closer}"', closer=closer))
        return 0

    cdef list subscripts(self):
        cdef list subscripts = []
        cdef int start
        while not subscripts or self.accept(","):
            start = self.token.start
            if self.accept(".."):
                subscripts.append(self.node(Shape.EVERY, None, (), start))
            else:
                subscripts.append(self.expression(1))
        self.close("]")
        return subscripts

    cdef SyntaxNode call(self, str name, int start):
        if self.second_parenthesis_follows():
            generators = self.generators()
            self.expect(")")
            self.expect("(")
            body = self.expression(1)
            self.expect(")")
            arguments = [self.node(Shape.COMPREHENSION, "list", (body, *generators), start)]
        else:
            arguments = self.items(")")
            self.close(")")
        return self.node(Shape.CALL, name, tuple(arguments), start)

    cdef bint second_parenthesis_follows(self) except -1:
        # Tells `sum(i in S)(x[i])` from `sum(x)`.
        cdef int at, open_count = 1
        for at in range(self.at, self.found.count - 1):
            if self.found.tokens[at].kind == SYMBOL:
                open_count += (self.sign_at(at) == "(") - (self.sign_at(at) == ")")
                if open_count == 0:
                    return self.sign_at(at + 1) == "("
        return False

    cdef list generators(self):
        cdef list generators = [], names
        cdef int start, indices = 0
        cdef Token last
        while not generators or self.accept(","):
            start, names = self.token.start, [self.index_name()]
            while self.accept(","):
                names.append(self.index_name())
            indices += len(names)
            if indices > DEEPEST:
                last = self.found.tokens[self.at - 1]
                raise LimitError(too_deep(), (last.start, last.end))
            self.expect("in")
            children = (self.expression(UNION),)
            if self.accept("where"):
                children += (self.expression(1),)
            generators.append(self.node(Shape.GENERATOR, tuple(names), children, start))
        return generators

    cdef str index_name(self):
        if self.token.kind != WORD and self.token.kind != QUOTED:
            raise self.unexpected(Message('an index, as in "i in 1..n",'))
        self.advance()
        return self.found.texts[self.at - 1]

    cdef SyntaxNode conditional(self, int start):
        self.deepen()
        condition = self.expression(1)
        self.expect("then")
        chosen = self.expression(1)
        if self.accept("elseif"):
            otherwise = self.conditional(self.found.tokens[self.at - 1].end - len("elseif"))
        else:
            self.expect("else")
            otherwise = self.expression(1)
            self.accept("endif")
        return self.node(Shape.CONDITIONAL, None, (condition, chosen, otherwise), start)


cdef object number_of(str text, Token token):
    cdef long number = 0
    cdef Py_UCS4 digit
    if len(text) < 9 and text.isdigit():
        for digit in text:
            number = 10 * number + <long>digit - 48
        return number
    cdef bint is_whole = text.isdigit()
    if is_whole and len(text) < 20:
        return int(text)
    try:
        exact = Fraction(parse_decimal(text))
    except FormulaError as error:
        raise FormulaError(error.cause, (token.start, token.end)) from None
    return int(exact) if is_whole else exact
