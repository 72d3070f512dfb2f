"""Finite sets of real numbers, such as `{1.2, 3, 7.4}`. Each element is an exact fraction."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction
from typing import Any

from holgura.base.errors import FormulaError
from holgura.base.messages import Message
from holgura.language.collections import Meaning, ValueSet, as_term
from holgura.language.factory import Factory
from holgura.language.lattice import Compound, NoSuchValueError
from holgura.language.lattices.order import guarded
from holgura.language.lattices.sets import Subsets, as_set_value, candidates, is_set
from holgura.language.namespace import Symbols
from holgura.language.ranges import Ranges
from holgura.language.terms import Kind, Term
from holgura.model.composites import SetValue
from holgura.model.intervals import float_above


class RealSubsets(Subsets):
    """The codes of its elements are their places in `numbers`, which are sorted."""

    noun = Message("a set of real numbers")
    holds_reals = True

    def __init__(self, numbers: Iterable[Fraction], required: Iterable[Fraction] = ()) -> None:
        self.numbers = sorted(set(numbers))
        self._places = {number: at for at, number in enumerate(self.numbers)}
        places = ValueSet(Kind.INTEGER, Ranges.between(0, len(self.numbers) - 1))
        super().__init__(places, Ranges.of([self._places[each] for each in required]))
        if any(abs(float_above(abs(each))) == float("inf") for each in self.numbers):
            raise FormulaError(Message("an element of this set is too large"))
        self._shown = {float(number): at for at, number in enumerate(self.numbers)}
        if len(self._shown) < len(self.numbers):
            raise FormulaError(Message("two elements of this set agree in their first 15 digits"))

    def constants(self, factory: Factory) -> list[Term]:
        return [factory.number(each) for each in self.numbers]

    def leaf_names(self, name: str, symbols: Symbols) -> list[str]:
        return [f"{number} in {name}" for number in self._shown] or [name]

    def common(self, factory: Factory, values: Sequence[Meaning]) -> "RealSubsets":
        return self._widened(x for each in values for x in self._members(factory, each))

    def _widened(self, numbers: Iterable[Fraction]) -> "RealSubsets":
        wide = self._places.keys() | numbers
        return self if len(wide) == len(self.numbers) else RealSubsets(wide)

    def _members(self, factory: Factory, meaning: Meaning) -> dict[Fraction, Term]:
        if not (is_set(meaning) or isinstance(meaning, ValueSet)):
            raise self.mismatch(meaning)
        return members(factory, as_set_value(factory, meaning))

    def adopt(self, factory: Factory, meaning: Meaning) -> Compound:
        if isinstance(meaning, Compound) and meaning.lattice is self:
            return meaning
        present = self._members(factory, meaning)
        lattice = self._widened(present)
        factory.budget.spend(len(lattice.numbers))
        parts = tuple(present.get(each, factory.false) for each in lattice.numbers)
        return Compound(lattice, parts, meaning.guards if isinstance(meaning, Compound) else ())

    def contains(self, factory: Factory, value: Compound) -> Term:
        present = members(factory, value)
        tests = [present.get(self.numbers[at], factory.false) for at in self.required]
        tests += (factory.negation(present[x]) for x in present if x not in self._places)
        return factory.all_of(tests)

    def encode(self, value: Any, symbols: Symbols) -> list[int]:
        if isinstance(value, list | tuple | set | frozenset):
            with suppress(KeyError, ValueError, OverflowError):
                if all(isinstance(x, int | float | str | Decimal | Fraction) for x in value):
                    return super().encode([self._shown[float(x)] for x in value], symbols)
        raise NoSuchValueError

    def read(self, parts: list[Any], symbols: Symbols) -> SetValue:
        return SetValue(x for x, present in zip(self._shown, parts, strict=True) if present)


def members(factory: Factory, value: Compound) -> dict[Fraction, Term]:
    """Each number that may be in the set, with the condition that it is."""
    pairs = candidates(factory, value)
    if any(element.kind is Kind.NAME for element, _ in pairs):
        raise FormulaError(Message("a set holds either names or numbers, not both"))
    return {Fraction(element.number): present for element, present in pairs}


def has_reals(meaning: Meaning) -> bool:
    """Of an item between the braces of a set, or of a whole set."""
    if isinstance(meaning, Compound):
        return isinstance(meaning.lattice, RealSubsets)
    return isinstance(meaning, Term) and meaning.kind is Kind.REAL


def set_of_reals(factory: Factory, numbers: Sequence[Meaning]) -> Meaning:
    terms = [as_term(each) for each in numbers]
    if not all(term.constant for term in terms):
        raise FormulaError(
            Message(
                "a real element of a set is a decimal or a fraction that is known before solving"
            )
        )
    lattice = RealSubsets(Fraction(term.number) for term in terms)
    lattice.is_literal = True
    return Compound(lattice, (factory.true,) * len(lattice.numbers))


def has_number(factory: Factory, value: Compound, element: Term) -> Term:
    factory.budget.spend(len(value.parts))
    tests = [
        factory.all_of((present, factory.compare("=", element, number)))
        for number, present in candidates(factory, value)
    ]
    # Twice negated, so that the violation is 0 or 1 as that of any other membership is.
    inside = factory.negation(factory.negation(factory.any_of(tests)))
    return as_term(guarded(factory, inside, value, element))


def known_numbers(factory: Factory, meaning: Meaning) -> list[Fraction]:
    present = members(factory, as_set_value(factory, meaning))
    if not all(each.constant for each in present.values()):
        raise FormulaError(
            Message("this must be known before solving, so it cannot depend on a variable")
        )
    return [number for number, there in present.items() if there.low]
