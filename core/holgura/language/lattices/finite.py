"""Finite lattices of names. A value is one named value; order, meet and join are look-ups."""

from collections.abc import Callable, Iterator, Sequence
from itertools import product
from typing import Any

from holgura.base.errors import FormulaError
from holgura.base.messages import Message
from holgura.language.collections import Array, Meaning, ValueSet, as_term, subscript
from holgura.language.factory import Factory
from holgura.language.lattice import Compound
from holgura.language.lattices.hasse import Order
from holgura.language.lattices.order import PartwiseLattice, guard
from holgura.language.lattices.plain import code_in, position_in, value_at
from holgura.language.namespace import Symbols
from holgura.language.ranges import Ranges
from holgura.language.terms import Kind, Term


class FiniteLattice(PartwiseLattice):
    """In a chain, `a <= b` is violated by the number of steps from `a` down to `b`."""

    has_own_measure = True

    def __init__(self, order: Order, codes: Sequence[int]) -> None:
        order.check_lattice()
        self._order, self._codes = order, codes
        self._upward = sorted(range(len(codes)), key=lambda at: len(order.below[at]))
        self.names = ValueSet(Kind.NAME, Ranges.of(codes), [codes[at] for at in self._upward])
        self.leaves = (self.names,)
        self._tables: dict[str, Array] = {}

    @property
    def is_chain(self) -> bool:
        return self._order.is_chain

    def end(self, factory: Factory, top: bool) -> Compound:
        code = self.names.typed_order[-1 if top else 0]
        return Compound(self, (factory.constant(code, Kind.NAME),))

    def assemble(self, factory: Factory, leaves: Iterator[Term]) -> Compound:
        return Compound(self, (next(leaves),))

    def adopt(self, factory: Factory, meaning: Meaning) -> Compound:
        if isinstance(meaning, Compound) and meaning.lattice is self:
            return meaning
        if not isinstance(meaning, Term) or meaning.kind is not Kind.NAME:
            raise self.mismatch(meaning)
        inside = factory.member(meaning, self.names.codes)
        if inside is factory.false:
            raise FormulaError(Message("this name is no value of {title}", title=self.title))
        return Compound(self, (meaning,), guard(factory, inside))

    def contains(self, factory: Factory, value: Compound) -> Term:
        return factory.true

    def encode(self, value: Any, symbols: Symbols) -> list[int]:
        return [code_in(self.names, value, symbols)]

    def at_most(self, factory: Factory, a: Compound, b: Compound) -> Term:
        if self.is_chain:
            return factory.compare("<=", self.rank(factory, a), self.rank(factory, b))

        def is_above(x: int, y: int) -> Term:
            return factory.number(int(y in self._order.above[x]))

        found = self._look_up(factory, "order", is_above, a, b)
        return factory.compare("=", found, factory.number(1))

    def bound(self, factory: Factory, a: Compound, b: Compound, upper: bool) -> Compound:
        def entry(x: int, y: int) -> Term:
            at = self._order.bound(x, y, upper)
            assert at is not None
            return factory.constant(self._codes[at], Kind.NAME)

        return Compound(self, (self._look_up(factory, "join" if upper else "meet", entry, a, b),))

    def _look_up(
        self, factory: Factory, table: str, entry: Callable[[int, int], Term], *pair: Compound
    ) -> Term:
        if table not in self._tables:
            entries = [entry(x, y) for x, y in product(self._upward, repeat=2)]
            self._tables[table] = Array(entries, (self.names, self.names))
        return as_term(subscript(factory, self._tables[table], [each.parts[0] for each in pair]))

    def rank(self, factory: Factory, value: Compound) -> Term:
        if not self.is_chain:
            return super().rank(factory, value)
        return position_in(factory, self.names, value.parts[0])

    def at_rank(self, factory: Factory, rank: Term) -> Meaning:
        if not self.is_chain:
            return super().at_rank(factory, rank)
        return Compound(self, (value_at(factory, self.names, rank),))

    def read(self, parts: list[Any], symbols: Symbols) -> Any:
        return parts[0]
