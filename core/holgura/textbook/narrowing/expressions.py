"""A constraint's term as a tree to draw, and its parts as text."""

from dataclasses import dataclass
from fractions import Fraction

from holgura.language.problem import Problem
from holgura.language.syntax.spelling import value_text
from holgura.language.terms import Kind, Op, Term

_MINUS = "\N{MINUS SIGN}"
# Each sign with how tightly it binds.
_INFIX = {
    Op.OR: ("or", 1),
    Op.XOR: ("xor", 1),
    Op.AND: ("and", 2),
    Op.EQUAL: ("=", 3),
    Op.NOT_EQUAL: ("≠", 3),
    Op.LESS: ("<", 3),
    Op.AT_MOST: ("≤", 3),
    Op.SUM: ("+", 4),
    Op.MUL: ("·", 5),
    Op.RATIO: ("/", 5),
    Op.DIV: ("div", 5),
    Op.MOD: ("mod", 5),
    Op.POW: ("^", 6),
}


@dataclass(frozen=True, slots=True)
class Node:
    """`children` are places in the tree's list, in which each node follows its children."""

    term: Term
    children: tuple[int, ...]


def tree_of(root: Term) -> list[Node]:
    """A part that occurs twice stands twice, which is why HC4 can miss what the two share."""
    nodes: list[Node] = []

    def add(term: Term) -> int:
        children = tuple(map(add, term.args))
        nodes.append(Node(term, children))
        return len(nodes) - 1

    add(root)
    return nodes


def _number_text(number: int | Fraction) -> str:
    is_whole = number.denominator == 1
    text = str(number) if is_whole or max(number, -number) > 10**300 else f"{float(number):.10g}"
    return text.replace("-", _MINUS)


def node_label(problem: Problem, term: Term) -> str:
    if term.op is Op.VAR:
        return problem.variables[term.variable].name
    if term.op is Op.CONST and term.kind in (Kind.INTEGER, Kind.REAL):
        return _number_text(term.number)
    if term.op in (Op.CONST, Op.BROKEN):
        return value_text(problem.symbols.decode(term.low, term.kind))
    words = {Op.PI: "π", Op.CHOICE: "if"}
    return _INFIX[term.op][0] if term.op in _INFIX else words.get(term.op, term.op.name.lower())


def weight_labels(term: Term) -> list[str]:
    """What each operand of a sum is multiplied by, unless that is 1."""
    if term.op is not Op.SUM:
        return [""] * len(term.args)
    return [{1: "", -1: _MINUS}.get(k, f"{_number_text(k)}·") for k in term.coefficients]


def term_text(problem: Problem, term: Term, outside: int = 0) -> str:
    """`outside` is how tightly the sign beside it binds."""
    label = node_label(problem, term)
    if not term.args:
        return label
    if term.op not in _INFIX:
        return f"{label}({', '.join(term_text(problem, each) for each in term.args)})"
    binding = _INFIX[term.op][1]
    pairs = zip(weight_labels(term), term.args, strict=True)
    parts = [weight + term_text(problem, each, binding) for weight, each in pairs]
    text = (label if term.op is Op.POW else f" {label} ").join(parts)
    text = text.replace(f"+ {_MINUS}", f"{_MINUS} ")
    return f"({text})" if binding <= outside else text
