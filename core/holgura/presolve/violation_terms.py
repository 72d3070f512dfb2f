"""A condition's violation as a term, for engines and methods that know no soft constraints."""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction

from holgura.base.errors import FormulaError
from holgura.base.messages import Message
from holgura.language.factory import Factory
from holgura.language.lattices.order import guards_of
from holgura.language.ranges import Ranges
from holgura.language.terms import GLOBALS, Kind, Op, Term
from holgura.presolve.violation_ranges import is_distance


def violation_term(factory: Factory, condition: Term) -> tuple[Term, Term]:
    """The condition that the violation is finite, and its amount where that holds.

    Raises `FormulaError`.
    """
    op, args, zero = condition.op, condition.args, factory.number(0)
    if op is Op.BROKEN:
        if condition.violation == math.inf:
            return factory.false, zero
        return factory.true, number(factory, Fraction(condition.violation))
    if op in (Op.AND, Op.OR, Op.CHOICE):
        parts = [violation_term(factory, each) for each in args[op is Op.CHOICE :]]
        finite, amounts = zip(*parts, strict=True)
        if op is Op.AND:
            return factory.all_of(finite), factory.extreme(Op.MAX, amounts)
        if op is Op.CHOICE:
            return factory.choose(args[0], *finite), factory.choose(args[0], *amounts)
        return factory.any_of(finite), _least(factory, parts)
    if op in (Op.NOT, Op.XOR):
        return factory.true, factory.negation(condition)
    operands = args if op >= Op.EQUAL else (condition,)
    defined = factory.all_of([guard for each in operands for guard in guards_of(factory, each)])
    if op in GLOBALS:
        if op not in _MEASURES:
            raise FormulaError(
                Message(
                    "here this global constraint can only be all or nothing; change its measure"
                )
            )
        return defined, _MEASURES[op](factory, condition)
    if not is_distance(condition):
        return defined, factory.negation(factory.condition(condition))
    gap = factory.sum(args, (1, -1))
    if op is Op.EQUAL:
        return defined, factory.absolute(gap)
    if op is Op.LESS and gap.kind is not Kind.REAL:
        gap = factory.sum((gap, factory.number(1)))
    return defined, _excess(factory, gap)


def number(factory: Factory, value: Fraction) -> Term:
    """A whole number stays one, so that it brings in no interval arithmetic."""
    return factory.number(int(value) if value.denominator == 1 else value)


def is_code(factory: Factory, term: Term, code: int) -> Term:
    return factory.member(term, Ranges.of([code]))


def _excess(factory: Factory, term: Term) -> Term:
    return factory.extreme(Op.MAX, (term, factory.number(0)))


def _least(factory: Factory, parts: Sequence[tuple[Term, Term]]) -> Term:
    """Of the amounts that are finite. In place of each other one stands some finite one."""
    stand_in = next((amount for finite, amount in parts if finite is factory.true), None)
    if stand_in is None:
        stand_in = factory.number(0)
        for finite, amount in parts:
            stand_in = factory.choose(finite, amount, stand_in)
    return factory.extreme(Op.MIN, [factory.choose(*part, stand_in) for part in parts])


def _alldifferent(factory: Factory, term: Term) -> Term:
    items = term.args
    return factory.sum(
        [
            factory.any_of([factory.compare("=", item, other) for other in items[:at]])
            for at, item in enumerate(items)
        ]
    )


def _cardinality(factory: Factory, term: Term) -> Term:
    count = len(term.args) - 2 * len(term.codes)
    lows, highs = term.args[count:], term.args[count + len(term.codes) :]
    gaps = []
    for code, low, high in zip(term.codes, lows, highs, strict=False):
        taken = factory.sum([is_code(factory, item, code) for item in term.args[:count]])
        gaps += [factory.sum((low, taken), (1, -1)), factory.sum((taken, high), (1, -1))]
    return factory.sum([_excess(factory, gap) for gap in gaps])


def _table(factory: Factory, term: Term) -> Term:
    def changes(row: Sequence[int]) -> Term:
        pairs = zip(term.args, row, strict=True)
        return factory.sum([factory.negation(is_code(factory, *pair)) for pair in pairs])

    return factory.extreme(Op.MIN, map(changes, term.rows))


def _lex(factory: Factory, term: Term) -> Term:
    amount, half = factory.number(int(term.strict)), len(term.args) // 2
    for pair in reversed(list(zip(term.args[:half], term.args[half:], strict=True))):
        gap = _excess(factory, factory.sum(pair, (1, -1)))
        amount = factory.choose(factory.compare("=", *pair), amount, gap)
    return amount


_MEASURES: dict[Op, Callable[[Factory, Term], Term]] = {
    Op.ALLDIFFERENT: _alldifferent,
    Op.CARDINALITY: _cardinality,
    Op.TABLE: _table,
    Op.LEX: _lex,
}
