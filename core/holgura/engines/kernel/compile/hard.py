"""Posts conditions that must hold, without the literals that nested conditions need."""

from holgura.engines.kernel.compile.expressions import ATOMS, Expressions
from holgura.engines.kernel.compile.scheduling import add_disjunct
from holgura.language.ranges import INT_MAX
from holgura.language.terms import COMPARISONS, Term
from holgura.model.items import Propagation

_OPPOSITE = {"=": "!=", "!=": "="}


def require(expressions: Expressions, term: Term, propagation: Propagation = "auto") -> None:
    op, args = term.op, term.args
    if op == "and":
        for arg in args:
            require(expressions, arg, propagation)
    elif op == "not":
        _forbid(expressions, args[0])
    elif op == "or":
        if not _post_disjunct(expressions, term):
            expressions.any_of([expressions.literal(arg) for arg in args], required=True)
    elif op == "xor":
        expressions.linear.require("!=", expressions.form(args[0]) - expressions.form(args[1]))
    elif op in ATOMS:
        require(expressions, expressions.definedness.guard(term))
        if op in COMPARISONS:
            if not _post_overlap(expressions, term):
                expressions.linear.require(*expressions.comparison(term))
        elif op == "in":
            expressions.program.restrict(expressions.variable(args[0]), term.value)
        else:
            expressions.globals.post_hard(term, propagation)
    elif op != "const":
        expressions.program.assert_literal(expressions.literal(term))


def _forbid(expressions: Expressions, term: Term) -> None:
    op, args = term.op, term.args
    if op == "not":
        require(expressions, args[0])
    elif op == "or":
        for arg in args:
            _forbid(expressions, arg)
    elif op == "and":
        expressions.any_of([expressions.literal(arg) ^ 1 for arg in args], required=True)
    elif op == "xor":
        expressions.linear.require("=", expressions.form(args[0]) - expressions.form(args[1]))
    elif op in COMPARISONS and not (args[0].partial or args[1].partial):
        op, form = expressions.comparison(term)
        if op == "<=":
            expressions.linear.require(op, (-form).plus(1))
        else:
            expressions.linear.require(_OPPOSITE[op], form)
    else:
        expressions.program.assert_literal(expressions.literal(term) ^ 1)


def is_plain_inequality(term: Term) -> bool:
    return term.op in ("<", "<=") and not (term.args[0].partial or term.args[1].partial)


def _post_overlap(expressions: Expressions, term: Term) -> bool:
    """Recognises a limit on how many conjunctions of two hold, as in `card(A intersect B) <= 1`."""
    total, limit = term.args
    if total.op != "sum" or limit.op != "const" or set(total.value) != {1}:
        return False
    if not (term.op in ("<", "<=") or (term.op == "=" and limit.low == 0)):
        return False
    parts = [part for part in total.args if part.op != "broken"]
    if not all(part.op == "and" and len(part.args) == 2 for part in parts):
        return False
    first, second = (tuple([expressions.literal(p.args[side]) for p in parts]) for side in (0, 1))
    expressions.program.post("Overlap", first, second, limit.low - (term.op == "<"))
    return True


def _post_disjunct(expressions: Expressions, term: Term) -> bool:
    """Recognises `x + a <= y or y + b <= x`, where at most one side can hold."""
    if len(term.args) != 2 or not all(map(is_plain_inequality, term.args)):
        return False
    before, after = (expressions.comparison(arg)[1] for arg in term.args)
    pair = before.difference()
    if pair is None or after.difference() != pair[::-1] or before.constant + after.constant <= 0:
        return False
    if max(abs(before.constant), abs(after.constant)) > INT_MAX:
        return False
    add_disjunct(expressions.program, pair[0], before.constant, pair[1], after.constant)
    return True
