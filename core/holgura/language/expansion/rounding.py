"""Whole numbers from real ones."""

import math

from holgura.base.errors import FormulaError
from holgura.base.messages import Message
from holgura.language.factory import Factory
from holgura.language.real_terms import check_numbers, range_of
from holgura.language.terms import Kind, Op, Term


def floor(factory: Factory, term: Term) -> Term:
    check_numbers([term])
    if term.kind is not Kind.REAL:
        return factory.sum((term,))
    factory.budget.spend(term.size)
    reach = range_of(term).values
    if reach.low == -math.inf or reach.high == math.inf:
        raise FormulaError(Message("a whole number needs bounds, and this term's values have none"))
    low, high = math.floor(reach.low), math.floor(reach.high)
    if low == high and not term.partial:
        return factory.number(low)
    return factory.make(Op.FLOOR, (term,), None, Kind.INTEGER, (low, high), term.partial)


def ceiling(factory: Factory, term: Term) -> Term:
    return factory.sum((floor(factory, factory.sum((term,), (-1,))),), (-1,))


def truncated(factory: Factory, term: Term) -> Term:
    negative = factory.compare("<", term, factory.number(0))
    return factory.choose(negative, ceiling(factory, term), floor(factory, term))
