"""Lists and arrays whose items are sets or other compound values."""

from collections.abc import Sequence
from dataclasses import dataclass

from holgura.base.errors import FormulaError
from holgura.base.messages import Message
from holgura.language.collections import (
    Array,
    Meaning,
    Structure,
    ValueSet,
    as_items,
    as_term,
    check_size,
    check_table,
    make_list,
    subscript,
)
from holgura.language.factory import Factory
from holgura.language.lattice import Compound, Domain
from holgura.language.lattices import order
from holgura.language.lattices.finite import FiniteLattice
from holgura.language.lattices.sets import as_set_value
from holgura.language.terms import Op, Term


@dataclass(frozen=True, slots=True)
class CompoundArray(Structure):
    """In row-major order, as `Array` is."""

    items: Sequence[Meaning]
    index: tuple[ValueSet, ...]
    description = Message("a list of sets or other values with parts")

    @property
    def shape(self) -> tuple[int, ...]:
        return tuple(each.size for each in self.index)


def array_of(items: Sequence[Meaning], index: Sequence[ValueSet] = ()) -> Array | CompoundArray:
    if all(isinstance(item, Term) for item in items):
        return Array([as_term(item) for item in items], index)
    return CompoundArray(items, tuple(index) or (ValueSet.counting(len(items)),))


def list_of(parts: Sequence[Meaning]) -> Meaning:
    """A list of lists of one shape is a table."""
    if all(isinstance(part, Term | Array) for part in parts):
        return make_list(parts)
    rows = [part for part in parts if isinstance(part, Array | CompoundArray)]
    if len(rows) < len(parts):
        return array_of(parts)
    if any(row.shape != rows[0].shape for row in rows):
        raise FormulaError(Message("the rows of a table must all have the same length"))
    check_table(sum(len(row.items) for row in rows), len(rows[0].index) + 1)
    items = [item for row in rows for item in row.items]
    return array_of(items, (ValueSet.counting(len(rows)), *rows[0].index))


def items_of(factory: Factory, meaning: Meaning) -> Sequence[Meaning]:
    if isinstance(meaning, CompoundArray):
        factory.budget.spend(len(meaning.items))
        return meaning.items
    if isinstance(meaning, FiniteLattice):
        return [meaning.adopt(factory, name) for name in as_items(factory, meaning.names)]
    if isinstance(meaning, Domain):
        check_size(meaning.size)
        ranks = as_items(factory, ValueSet.counting(meaning.size))
        return [meaning.at_rank(factory, factory.number(each.low - 1)) for each in ranks]
    return as_items(factory, meaning)


def plain(factory: Factory, meaning: Meaning) -> Meaning:
    """For whatever needs no order, the values of a finite lattice are just names."""
    if isinstance(meaning, FiniteLattice):
        return meaning.names
    if isinstance(meaning, Compound) and isinstance(meaning.lattice, FiniteLattice):
        return order.guarded(factory, meaning.parts[0], meaning)
    if isinstance(meaning, CompoundArray):
        return array_of([plain(factory, item) for item in meaning.items], meaning.index)
    return meaning


def pick(factory: Factory, array: CompoundArray, subscripts: Sequence[Meaning | None]) -> Meaning:
    found = subscript(factory, Array(factory.counting(len(array.items)), array.index), subscripts)
    if isinstance(found, Array):
        return array_of([_item_at(factory, array, each) for each in found.items], found.index)
    return _item_at(factory, array, as_term(found))


def _item_at(factory: Factory, array: CompoundArray, position: Term) -> Meaning:
    if position.constant:
        return array.items[position.low]
    items = [lifted(factory, item) for item in items_of(factory, array)]
    if position.op is Op.UNDEFINED:
        return order.guarded(factory, items[0], position) if items else position
    return order.select(factory, position, items)


def lifted(factory: Factory, meaning: Meaning) -> Meaning:
    """A constant set as a value that can be chosen, compared and put into a tuple."""
    return as_set_value(factory, meaning) if isinstance(meaning, ValueSet) else meaning
