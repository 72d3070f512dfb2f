"""Bounded strings under the prefix order.

The one leaf numbers the strings as a dictionary lists them, so those with a given prefix form a
range. A value's parts are its letters, counted from 1 and padded with 0.
"""

from collections.abc import Iterator, Sequence
from typing import Any

from holgura.base.errors import FormulaError, LimitError
from holgura.base.limits import MAX_STRING_LENGTH, excess
from holgura.base.messages import Message
from holgura.language.collections import Array, Meaning, ValueSet, as_items
from holgura.language.factory import Factory
from holgura.language.lattice import Compound, Lattice, NoSuchValueError, paired
from holgura.language.lattices import order
from holgura.language.lattices.order import PartwiseLattice
from holgura.language.lattices.plain import at_least_zero, code_in, digit, position_in
from holgura.language.namespace import Symbols
from holgura.language.ranges import INT_MAX, Ranges
from holgura.language.terms import Kind, Op, Term
from holgura.model.composites import StringValue


class Strings(PartwiseLattice):
    """Two strings have no join unless one starts the other."""

    noun = Message("a string")

    def __init__(self, alphabet: ValueSet, longest: int) -> None:
        self.alphabet, self.longest = alphabet, longest
        # More would not fit a leaf. A domain that large is refused, and a concatenation has none.
        count = min(self._count(longest), INT_MAX)
        self.leaves = [ValueSet(Kind.INTEGER, Ranges.between(0, count - 1))]

    def check_size(self) -> None:
        if self.longest > MAX_STRING_LENGTH:
            raise LimitError(
                excess(self.longest, Message("letters in a string"), MAX_STRING_LENGTH)
            )
        if self.longest < 1 or self.size > INT_MAX // 2:
            raise FormulaError(
                Message("the longest length must be 1 or more, with under 2^62 strings")
            )

    def _count(self, longest: int) -> int:
        lengths = range(min(longest, MAX_STRING_LENGTH) + 1)
        return sum(self.alphabet.size**length for length in lengths)

    def end(self, factory: Factory, top: bool) -> Compound:
        if top:
            raise self.no_end(top)
        return self.adopt(factory, Array([]))

    def assemble(self, factory: Factory, leaves: Iterator[Term]) -> Compound:
        rest, letters = next(leaves), []
        for left in reversed(range(self.longest)):
            block = self._count(left)
            rounded_up = factory.sum((rest, factory.number(block - 1)))
            letters.append(digit(factory, rounded_up, block, self.alphabet.size + 1))
            rest = digit(factory, at_least_zero(factory, rest, 1), 1, block)
        return Compound(self, tuple(letters))

    def common(self, factory: Factory, values: Sequence[Meaning]) -> "Strings":
        longest = max(len(self.adopt(factory, each).parts) for each in values)
        return self._widened(longest)

    def _widened(self, longest: int) -> "Strings":
        return self if longest <= self.longest else Strings(self.alphabet, longest)

    def adopt(self, factory: Factory, meaning: Meaning) -> Compound:
        if isinstance(meaning, Array):
            inside = [
                factory.member(each, self.alphabet.codes) for each in as_items(factory, meaning)
            ]
            positions = [position_in(factory, self.alphabet, each) for each in meaning.items]
            letters = tuple(factory.sum((each, factory.number(1))) for each in positions)
            guards = order.guard(factory, factory.all_of(inside))
        elif isinstance(meaning, Compound) and self._has_same_alphabet(meaning.lattice):
            letters, guards = meaning.parts, meaning.guards
        else:
            raise self.mismatch(meaning)
        padding = (factory.number(0),) * (self.longest - len(letters))
        return Compound(self._widened(len(letters)), letters + padding, guards)

    def _has_same_alphabet(self, other: Lattice) -> bool:
        if not isinstance(other, Strings) or other.alphabet.kind is not self.alphabet.kind:
            return False
        own, theirs = self.alphabet, other.alphabet
        return own is theirs or (own.codes, own.typed_order) == (theirs.codes, theirs.typed_order)

    def contains(self, factory: Factory, value: Compound) -> Term:
        beyond = value.parts[self.longest :]
        return factory.all_of([factory.compare("=", each, factory.number(0)) for each in beyond])

    def encode(self, value: Any, symbols: Symbols) -> list[int]:
        if not isinstance(value, list | tuple) or len(value) > self.longest:
            raise NoSuchValueError
        code = 0
        for at, letter in enumerate(value, 1):
            position = self.alphabet.position(code_in(self.alphabet, letter, symbols)) or 0
            code += 1 + position * self._count(self.longest - at)
        return [code]

    def at_most(self, factory: Factory, a: Compound, b: Compound) -> Term:
        zero = factory.number(0)
        return factory.all_of(
            [
                factory.any_of((factory.compare("=", x, zero), factory.compare("=", x, y)))
                for x, y in paired(a, b)
            ]
        )

    def bound(self, factory: Factory, a: Compound, b: Compound, upper: bool) -> Compound:
        if upper:
            related = factory.any_of((self.at_most(factory, a, b), self.at_most(factory, b, a)))
            longer = tuple(factory.extreme(Op.MAX, pair) for pair in paired(a, b))
            return Compound(self, longer, order.guard(factory, related))
        agreed, letters = factory.true, []
        for x, y in paired(a, b):
            agreed = factory.all_of((agreed, factory.compare("=", x, y)))
            letters.append(factory.choose(agreed, x, factory.number(0)))
        return Compound(self, tuple(letters))

    def read(self, parts: list[Any], symbols: Symbols) -> StringValue:
        codes = (self.alphabet.code_at(at - 1) for at in parts if at)
        return StringValue(symbols.decode(code, self.alphabet.kind) for code in codes)


def is_string(meaning: Meaning) -> bool:
    return isinstance(meaning, Compound) and isinstance(meaning.lattice, Strings)


def length(factory: Factory, value: Compound) -> Term:
    return factory.sum([factory.compare(">", each, factory.number(0)) for each in value.parts])


def concatenate(factory: Factory, left: Meaning, right: Meaning) -> Meaning:
    a, b = order.align(factory, (left, right))
    assert isinstance(a.lattice, Strings)
    size, zero, shift = len(a.parts), factory.number(0), length(factory, a)
    factory.budget.spend(2 * size * size)
    letters = []
    for at in range(2 * size):
        shifted = [b.parts[at - n] if 0 <= at - n < size else zero for n in range(size + 1)]
        letters.append(factory.sum((*a.parts[at : at + 1], factory.element(shift, shifted))))
    joined = Compound(Strings(a.lattice.alphabet, 2 * size), tuple(letters))
    return order.guarded(factory, joined, a, b)
