"""Whole numbers, truth values, names and reals, as the parts that other domains are built from."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import accumulate
from typing import Any

from holgura.base.limits import capped_product
from holgura.language.collections import Array, Meaning, ValueSet, as_items, as_term, subscript
from holgura.language.expansion.real_domains import RealDomain
from holgura.language.factory import Factory
from holgura.language.lattice import Domain, NoSuchValueError
from holgura.language.namespace import Symbols
from holgura.language.ranges import Ranges
from holgura.language.terms import Kind, Op, Term
from holgura.model.intervals import Interval, code_of, interval_code


class Plain(Domain):
    def __init__(self, values: ValueSet) -> None:
        self.values = values
        self.leaves = (values,)

    @property
    def is_chain(self) -> bool:
        return self.values.kind is not Kind.NAME

    def end(self, factory: Factory, top: bool) -> Term:
        values = self.values
        if not isinstance(values, RealDomain) and self.is_chain:
            return factory.constant(values.codes.high if top else values.codes.low, values.kind)
        if (
            isinstance(values, RealDomain)
            and not values.open_ends[top]
            and (end := values.ends[top])
        ):
            return end
        raise self.no_end(top)

    def assemble(self, factory: Factory, leaves: Iterator[Term]) -> Term:
        return next(leaves)

    def adopt(self, factory: Factory, meaning: Meaning) -> Term:
        kind = self.values.kind
        if not isinstance(meaning, Term) or (meaning.kind is Kind.NAME) != (kind is Kind.NAME):
            raise self.mismatch(meaning)
        if meaning.kind is Kind.REAL and kind is not Kind.REAL:
            raise self.mismatch(meaning)
        return meaning

    def contains(self, factory: Factory, value: Term) -> Term:
        if isinstance(self.values, RealDomain):
            return factory.all_of(self.values.conditions(factory, value))
        factory.budget.spend(len(self.values.codes.pairs))
        if value.partial or Ranges.between(value.low, value.high) - self.values.codes:
            return factory.member(value, self.values.codes)
        return factory.true

    def encode(self, value: Any, symbols: Symbols) -> list[int]:
        if self.values.kind is Kind.REAL and isinstance(value, int | float | Interval):
            low, high = map(code_of, value if isinstance(value, Interval) else [float(value)] * 2)
            if self.values.codes & Ranges.between(low, high):
                return [interval_code(low, high)]
            raise NoSuchValueError
        return [code_in(self.values, value, symbols)]

    def rank(self, factory: Factory, value: Term) -> Term:
        if self.values.kind in (Kind.NAME, Kind.REAL):
            return super().rank(factory, value)
        return position_in(factory, self.values, value)

    def at_rank(self, factory: Factory, rank: Term) -> Meaning:
        if self.values.kind in (Kind.NAME, Kind.REAL):
            return super().at_rank(factory, rank)
        return value_at(factory, self.values, rank)


def code_in(values: ValueSet, value: Any, symbols: Symbols) -> int:
    """Raises `NoSuchValueError`."""
    code = None
    if values.kind is Kind.NAME:
        code = symbols.find(str(value)) if isinstance(value, str | int) else None
    elif isinstance(value, int) and values.kind is not Kind.REAL:
        code = int(value)
    if code is None or code not in values.codes:
        raise NoSuchValueError
    return code


def position_in(factory: Factory, values: ValueSet, term: Term) -> Term:
    """Counts from 0."""
    if values.is_range:
        return factory.sum((term, factory.number(-values.codes.low)))
    factory.budget.spend(values.size)
    positions = Array([factory.number(at) for at, _ in enumerate(values)], (values,))
    return as_term(subscript(factory, positions, [term]))


def value_at(factory: Factory, values: ValueSet, position: Term) -> Term:
    if values.is_range and values.kind is Kind.INTEGER:
        return factory.sum((position, factory.number(values.codes.low)))
    return factory.element(position, as_items(factory, values))


def any_value(factory: Factory, values: ValueSet) -> Term:
    """A constant to stand where a value of this kind is needed but never read."""
    if values.kind is Kind.REAL:
        return factory.number(Fraction(0))
    return factory.constant(values.codes.low, values.kind)


def strides_of(bases: Sequence[int]) -> list[int]:
    """What each digit of a mixed base is worth. Past 64 bits it is only too large, not exact."""
    worths = accumulate(reversed(bases), lambda a, b: capped_product((a, b)), initial=1)
    return list(worths)[-2::-1]


def digit(factory: Factory, number: Term, stride: int, base: int) -> Term:
    """One digit of a natural number written in a mixed base."""
    if stride > 1:
        number = factory.arithmetic(Op.DIV, number, factory.number(stride))
    if number.high < base:
        return number
    return factory.arithmetic(Op.MOD, number, factory.number(base))


def at_least_zero(factory: Factory, term: Term, offset: int) -> Term:
    """`max(0, term - offset)`."""
    shifted = factory.sum((term, factory.number(-offset))) if offset else term
    return shifted if shifted.low >= 0 else factory.extreme(Op.MAX, (shifted, factory.number(0)))
