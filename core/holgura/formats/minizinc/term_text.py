"""Spells terms as MiniZinc expressions. Truth variables and named values are integers there."""

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction

from holgura.base.errors import FormulaError
from holgura.base.messages import Message
from holgura.language.ranges import Ranges
from holgura.language.real_terms import exact_value
from holgura.language.terms import COMPARISONS, ELEMENTARY, GLOBALS, Kind, Op, Term, op_text

_INFIX = {Op.MUL: "*", Op.DIV: "div", Op.MOD: "mod", Op.RATIO: "/"}
_CONNECTIVES = {Op.AND: " /\\ ", Op.OR: " \\/ ", Op.XOR: " xor "}
_LARGEST_EXPONENT = 64


def untranslatable(what: str) -> FormulaError:
    return FormulaError(Message("{what} cannot be written in MiniZinc", what=what))


def list_text(items: Iterable[object]) -> str:
    return "[" + ", ".join(map(str, items)) + "]"


def set_text(values: Ranges) -> str:
    ranges = [f"{low}..{high}" for low, high in values.pairs]
    return ranges[0] if len(ranges) == 1 else " union ".join(f"({r})" for r in ranges) or "{}"


def literal(number: int | float | Fraction) -> str:
    text = repr(number if isinstance(number, int) else float(number))
    return f"({text})" if number < 0 else text


class TermWriter:
    """Raises `FormulaError`. `includes` gathers the library files that the text needs.

    MiniZinc treats an undefined term as we do: the nearest comparison is false.
    """

    def __init__(self, names: Sequence[str]) -> None:
        self.names = names
        self.includes: set[str] = set()

    def numbers(self, terms: Sequence[Term]) -> str:
        return list_text(map(self.number, terms))

    def call(self, name: str, *arguments: object) -> str:
        self.includes.add("nvalue_fn" if name == "nvalue" else name)
        return f"{name}({', '.join(map(str, arguments))})"

    def number(self, term: Term) -> str:
        op, args = term.op, term.args
        if term.constant:
            return literal(term.number)
        if op is Op.VAR:
            return self.names[term.variable]
        if op is Op.PI:
            return repr(math.pi)
        if op is Op.SUM:
            parts = zip(term.coefficients, map(self.number, args), strict=True)
            return f"({' + '.join(x if k == 1 else f'{literal(k)} * {x}' for k, x in parts)})"
        if op in _INFIX:
            return f"({self.number(args[0])} {_INFIX[op]} {self.number(args[1])})"
        if op is Op.ABS or op in ELEMENTARY:
            return f"{op_text(op)}({self.number(args[0])})"
        if op in (Op.MIN, Op.MAX):
            return f"{op_text(op)}({self.numbers(args)})"
        if op is Op.POW:
            return self._power(term)
        if op is Op.ELEMENT:
            return self._element(args[0], args[1:])
        if op is Op.CHOICE:
            if term.partial:
                raise untranslatable(Message("an if with a branch that may be undefined"))
            chosen, otherwise = map(self.number, args[1:])
            return f"(if {self.truth(args[0])} then {chosen} else {otherwise} endif)"
        if op is Op.UNDEFINED or term.kind is not Kind.TRUTH:
            raise untranslatable(
                Message("an undefined term") if op is Op.UNDEFINED else f'"{op_text(op)}"'
            )
        return f"bool2int({self.truth(term)})"

    def _power(self, term: Term) -> str:
        """As products, which all solvers take. A negative exponent is then out of range."""
        base, exponent = self.number(term.args[0]), term.args[1]
        products = ["(" + (" * ".join([base] * k) or "1") + ")" for k in range(_LARGEST_EXPONENT)]
        known = exact_value(exponent)
        if known is not None and known in range(1, _LARGEST_EXPONENT):
            return products[int(known)]
        if term.kind is Kind.REAL:
            return f"pow({base}, {self.number(exponent)})"
        if exponent.high >= _LARGEST_EXPONENT or term.args[0].partial:
            raise untranslatable(Message("this power"))
        return f"{list_text(products[: exponent.high + 1])}[{self.number(exponent)} + 1]"

    def _element(self, position: Term, items: Sequence[Term]) -> str:
        """One undefined item would spoil a whole MiniZinc list, so holes are ruled out apart."""
        filled = Ranges.of(at for at, item in enumerate(items) if item.op is not Op.UNDEFINED)
        if any(items[at].partial for at in filled):
            raise untranslatable(Message("a list with an item that may be undefined"))
        texts = (self.number(item) if at in filled else "0" for at, item in enumerate(items))
        lookup = f"{list_text(texts)}[{self.number(position)} + 1]"
        if filled.size == len(items):
            return lookup
        return f"(let {{constraint {self.number(position)} in {set_text(filled)}}} in {lookup})"

    def constraint(self, term: Term) -> str:
        """A term that must hold, which is the only place where MiniZinc takes a circuit."""
        if term.op is Op.AND:
            return " /\\ ".join(f"({self.constraint(arg)})" for arg in term.args)
        return self.global_constraint(term) if term.op in GLOBALS else self.truth(term)

    def truth(self, term: Term) -> str:
        op, args = term.op, term.args
        if term.constant:
            return "true" if term.low else "false"
        if op in COMPARISONS:
            return f"{self.number(args[0])} {op_text(op)} {self.number(args[1])}"
        if op in _CONNECTIVES:
            return _CONNECTIVES[op].join(f"({self.truth(arg)})" for arg in args)
        if op is Op.NOT:
            return f"not ({self.truth(args[0])})"
        if op is Op.IN:
            return f"{self.number(args[0])} in {set_text(term.members)}"
        if op in (Op.VAR, Op.CHOICE, Op.ELEMENT):
            return f"{self.number(term)} = 1"
        if op is Op.CIRCUIT:
            raise untranslatable(Message("a circuit that is soft or inside another formula"))
        if op in GLOBALS:
            return self.global_constraint(term)
        raise untranslatable(f'"{op_text(op)}"')

    def global_constraint(self, term: Term) -> str:
        op, args = term.op, term.args
        if op is Op.ALLDIFFERENT:
            return self.call("alldifferent", self.numbers(args))
        if op is Op.TABLE:
            cells = list_text(cell for row in term.rows for cell in row)
            rows = f"array2d(1..{len(term.rows)}, 1..{len(args)}, {cells})"
            return self.call("table", self.numbers(args), rows)
        if op is Op.LEX:
            halves = args[: len(args) // 2], args[len(args) // 2 :]
            return self.call(
                "lex_less" if term.strict else "lex_lesseq", *map(self.numbers, halves)
            )
        if op is Op.CARDINALITY:
            limits = (f"{low} <= {n} /\\ {n} <= {high}" for n, low, high in self.counts(term))
            return f"forall({list_text(limits)})"
        if op is Op.CIRCUIT:
            return self._circuit(term)
        if op is Op.CUMULATIVE:
            return self._cumulative(term)
        return self._regular(term)

    def counts(self, term: Term) -> list[tuple[str, str, str]]:
        """For each value of a `cardinality`: how often it is taken, the least and the most."""
        size = len(term.codes)
        split = len(term.args) - 2 * size
        items, limits = self.numbers(term.args[:split]), list(map(self.number, term.args[split:]))
        taken = (f"sum(item in {items})(bool2int(item = {value}))" for value in term.codes)
        return list(zip(taken, limits[:size], limits[size:], strict=True))

    def _circuit(self, term: Term) -> str:
        nodes = term.codes
        if list(nodes) != list(range(nodes[0], nodes[0] + len(nodes))):
            raise untranslatable(Message("a circuit whose nodes are not a range"))
        successors = [f"{self.number(arg)} + {literal(1 - nodes[0])}" for arg in term.args]
        # MiniZinc has no circuit of a single node.
        if len(nodes) == 1:
            return f"{successors[0]} = 1"
        return self.call("circuit", list_text(successors))

    def _cumulative(self, term: Term) -> str:
        """MiniZinc refuses amounts that could be negative, where we only rule those values out."""
        tasks, amounts = len(term.args) // 3, term.args[len(term.args) // 3 :]
        texts = [f"max(0, {self.number(x)})" if x.low < 0 else self.number(x) for x in amounts]
        lists = (
            self.numbers(term.args[:tasks]),
            list_text(texts[:tasks]),
            list_text(texts[tasks:-1]),
        )
        signs = [f"{self.number(x)} >= 0" for x in amounts if x.low < 0]
        return " /\\ ".join([self.call("cumulative", *lists, texts[-1]), *signs])

    def _regular(self, term: Term) -> str:
        return self.call("regular", *self.automaton(term))

    def automaton(self, term: Term) -> list[object]:
        """The arguments of `regular`. States and symbols count from 1, and state 0 rejects."""
        automaton = term.automaton
        moves = {(state, symbol): target + 1 for state, symbol, target in automaton.moves}
        codes = [
            *(symbol for _, symbol in moves),
            *(end for x in term.args for end in (x.low, x.high)),
        ]
        symbols, states = range(min(codes), max(codes) + 1), automaton.states
        cells = list_text(moves.get((q, symbol), 0) for q in range(states) for symbol in symbols)
        word = list_text(f"{self.number(x)} + {literal(1 - symbols[0])}" for x in term.args)
        table = f"array2d(1..{states}, 1..{len(symbols)}, {cells})"
        accepting = set_text(Ranges.of(state + 1 for state in automaton.accepting))
        return [word, states, len(symbols), table, automaton.start + 1, accepting]
