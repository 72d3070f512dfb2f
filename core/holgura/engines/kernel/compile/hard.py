"""Posts conditions that must hold, without the literals that nested conditions need."""

from holgura.engines.kernel.compile.expressions import ATOMS, Expressions
from holgura.engines.kernel.compile.scheduling import add_disjunct
from holgura.language.ranges import INT_MAX
from holgura.language.terms import COMPARISONS, Op, Term
from holgura.model.items import Propagation

_OPPOSITE = {"=": "!=", "!=": "="}


def require(expressions: Expressions, term: Term, propagation: Propagation = "auto") -> None:
    op, args = term.op, term.args
    if op is Op.AND:
        for arg in args:
            require(expressions, arg, propagation)
    elif op is Op.NOT:
        _forbid(expressions, args[0])
    elif op is Op.OR:
        if not _post_disjunct(expressions, term):
            expressions.any_of([expressions.literal(arg) for arg in args], required=True)
    elif op is Op.XOR:
        expressions.linear.require("!=", expressions.form(args[0]) - expressions.form(args[1]))
    elif op in ATOMS:
        require(expressions, expressions.definedness.guard(term))
        if op in COMPARISONS:
            if not _post_overlap(expressions, term):
                expressions.linear.require(*expressions.comparison(term))
        elif op is Op.IN:
            expressions.program.restrict(expressions.variable(args[0]), term.members)
        else:
            expressions.globals.post_hard(term, propagation)
    elif op is not Op.CONST:
        expressions.program.assert_literal(expressions.literal(term))


def _forbid(expressions: Expressions, term: Term) -> None:
    op, args = term.op, term.args
    if op is Op.NOT:
        require(expressions, args[0])
    elif op is Op.OR:
        for arg in args:
            _forbid(expressions, arg)
    elif op is Op.AND:
        expressions.any_of([expressions.literal(arg) ^ 1 for arg in args], required=True)
    elif op is Op.XOR:
        expressions.linear.require("=", expressions.form(args[0]) - expressions.form(args[1]))
    elif op in COMPARISONS and not (args[0].partial or args[1].partial):
        sign, form = expressions.comparison(term)
        if sign == "<=":
            expressions.linear.require(sign, (-form).plus(1))
        else:
            expressions.linear.require(_OPPOSITE[sign], form)
    else:
        expressions.program.assert_literal(expressions.literal(term) ^ 1)


def is_plain_inequality(term: Term) -> bool:
    return term.op in (Op.LESS, Op.AT_MOST) and not (term.args[0].partial or term.args[1].partial)


def _post_overlap(expressions: Expressions, term: Term) -> bool:
    """Recognises a limit on how many conjunctions of two hold, as in `card(A intersect B) <= 1`."""
    total, limit = term.args
    if total.op is not Op.SUM or limit.op is not Op.CONST or set(total.coefficients) != {1}:
        return False
    if not (term.op in (Op.LESS, Op.AT_MOST) or (term.op is Op.EQUAL and limit.low == 0)):
        return False
    parts = [part for part in total.args if part.op is not Op.BROKEN]
    if not all(part.op is Op.AND and len(part.args) == 2 for part in parts):
        return False
    first, second = (tuple([expressions.literal(p.args[side]) for p in parts]) for side in (0, 1))
    expressions.program.post("Overlap", first, second, limit.low - (term.op is Op.LESS))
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
