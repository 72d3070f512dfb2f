"""Direct and lexicographic products, and the dual. A value is its components."""

from collections.abc import Iterator, Sequence
from typing import Any

from holgura.base.errors import FormulaError
from holgura.base.messages import Message
from holgura.language.collections import Meaning
from holgura.language.factory import Factory
from holgura.language.lattice import Compound, Domain, Lattice, NoSuchValueError, paired
from holgura.language.lattices import order
from holgura.language.lattices.order import PartwiseLattice
from holgura.language.lattices.plain import digit, strides_of
from holgura.language.namespace import Symbols
from holgura.language.terms import Term
from holgura.model.composites import TupleValue


class Product(PartwiseLattice):
    """One tuple is below another if each component is. Without components it is a literal's."""

    noun = Message("a tuple")

    def __init__(self, components: Sequence[Domain] = ()) -> None:
        self.components = components
        self.is_literal = not components
        order.check_parts(sum(len(each.leaves) for each in components))
        self.leaves = [leaf for each in components for leaf in each.leaves]

    def leaf_names(self, name: str, symbols: Symbols) -> list[str]:
        numbered = enumerate(self.components, 1)
        return [leaf for at, each in numbered for leaf in each.leaf_names(f"{name}[{at}]", symbols)]

    def assemble(self, factory: Factory, leaves: Iterator[Term]) -> Compound:
        return Compound(self, tuple(each.assemble(factory, leaves) for each in self.components))

    def common(self, factory: Factory, values: Sequence[Meaning]) -> Lattice:
        tuples = [each for each in values if isinstance(each, Compound) and is_tuple(each)]
        if len({len(each.parts) for each in tuples}) > 1:
            raise FormulaError(Message("these tuples have different numbers of components"))
        return self

    def adopt(self, factory: Factory, meaning: Meaning) -> Compound:
        if not isinstance(meaning, Compound) or not is_tuple(meaning):
            raise self.mismatch(meaning)
        if meaning.lattice is self:
            return meaning
        if not meaning.lattice.is_literal and type(meaning.lattice) is not type(self):
            raise self.mismatch(meaning)
        if len(meaning.parts) != len(self.components):
            raise FormulaError(
                Message(
                    "a value of {title} has {count} components",
                    title=self.title,
                    count=len(self.components),
                )
            )
        pairs = zip(self.components, meaning.parts, strict=True)
        parts = tuple(
            each.adopt(factory, part) if isinstance(each, Lattice) else part for each, part in pairs
        )
        guards = tuple(guard for part in parts for guard in order.guards_of(factory, part))
        return Compound(self, parts, tuple(dict.fromkeys(meaning.guards + guards)))

    def contains(self, factory: Factory, value: Compound) -> Term:
        pairs = zip(self.components, value.parts, strict=True)
        return factory.all_of([each.contains(factory, each.adopt(factory, p)) for each, p in pairs])

    def encode(self, value: Any, symbols: Symbols) -> list[int]:
        if not isinstance(value, list | tuple) or len(value) != len(self.components):
            raise NoSuchValueError
        pairs = zip(self.components, value, strict=True)
        return [code for each, part in pairs for code in each.encode(part, symbols)]

    def at_most(self, factory: Factory, a: Compound, b: Compound) -> Term:
        return factory.all_of([order.at_most(factory, *pair) for pair in paired(a, b)])

    def bound(self, factory: Factory, a: Compound, b: Compound, upper: bool) -> Compound:
        parts = [order.bound(factory, x, y, upper) for x, y in paired(a, b)]
        return _of_parts(factory, self, parts)

    def end(self, factory: Factory, top: bool) -> Compound:
        return Compound(self, tuple(each.end(factory, top) for each in self.components))

    def read(self, parts: list[Any], symbols: Symbols) -> Any:
        return TupleValue(parts)


class Lexicographic(Product):
    """The first component that differs decides."""

    def at_most(self, factory: Factory, a: Compound, b: Compound) -> Term:
        *leading, last = paired(a, b)
        holds = order.at_most(factory, *last)
        for x, y in reversed(leading):
            decided = factory.any_of((order.below(factory, x, y), holds))
            holds = factory.all_of((order.at_most(factory, x, y), decided))
        return holds

    def bound(self, factory: Factory, a: Compound, b: Compound, upper: bool) -> Compound:
        """A side has a say in a component only while it has matched the bound in all before."""
        parts: list[Meaning] = []
        a_counts = b_counts = factory.true
        for component, (x, y) in zip(self.components, paired(a, b), strict=True):
            part = order.choose(factory, b_counts, order.bound(factory, x, y, upper), x)
            neither = self._unopposed(factory, component, y, upper, len(parts))
            part = order.choose(
                factory, a_counts, part, order.choose(factory, b_counts, y, neither)
            )
            a_counts = factory.all_of((a_counts, order.equals(factory, x, part)))
            b_counts = factory.all_of((b_counts, order.equals(factory, y, part)))
            parts.append(part)
        return _of_parts(factory, self, parts)

    def _unopposed(
        self, factory: Factory, component: Domain, like: Meaning, upper: bool, at: int
    ) -> Meaning:
        """The component of a bound that is already past both sides, which chains never are."""
        if all(each.is_chain for each in self.components[:at]):
            return like
        return component.end(factory, top=not upper)

    @property
    def is_chain(self) -> bool:
        return all(each.is_chain for each in self.components)

    def _strides(self) -> list[int]:
        return strides_of([each.size for each in self.components])

    def rank(self, factory: Factory, value: Compound) -> Term:
        pairs = zip(self.components, value.parts, strict=True)
        return factory.sum([each.rank(factory, part) for each, part in pairs], self._strides())

    def at_rank(self, factory: Factory, rank: Term) -> Compound:
        pairs = zip(self.components, self._strides(), strict=True)
        parts = [each.at_rank(factory, digit(factory, rank, n, each.size)) for each, n in pairs]
        return Compound(self, tuple(parts))


class Dual(PartwiseLattice):
    """The same values, upside down."""

    def __init__(self, inner: Domain) -> None:
        self.inner = inner
        self.leaves = inner.leaves

    @property
    def is_chain(self) -> bool:
        return self.inner.is_chain

    def end(self, factory: Factory, top: bool) -> Compound:
        return Compound(self, (self.inner.end(factory, not top),))

    def leaf_names(self, name: str, symbols: Symbols) -> list[str]:
        return self.inner.leaf_names(name, symbols)

    def assemble(self, factory: Factory, leaves: Iterator[Term]) -> Compound:
        return Compound(self, (self.inner.assemble(factory, leaves),))

    def adopt(self, factory: Factory, meaning: Meaning) -> Compound:
        if isinstance(meaning, Compound) and meaning.lattice is self:
            return meaning
        if isinstance(meaning, Compound) and meaning.lattice is self.inner:
            raise FormulaError(
                Message("a domain and its dual have opposite orders; x[1] leaves the dual")
            )
        return _of_parts(factory, self, [self.inner.adopt(factory, meaning)])

    def contains(self, factory: Factory, value: Compound) -> Term:
        return self.inner.contains(factory, value.parts[0])

    def encode(self, value: Any, symbols: Symbols) -> list[int]:
        return self.inner.encode(value, symbols)

    def at_most(self, factory: Factory, a: Compound, b: Compound) -> Term:
        return order.at_most(factory, b.parts[0], a.parts[0])

    def bound(self, factory: Factory, a: Compound, b: Compound, upper: bool) -> Compound:
        return _of_parts(factory, self, [order.bound(factory, a.parts[0], b.parts[0], not upper)])

    def rank(self, factory: Factory, value: Compound) -> Term:
        return self._mirrored(factory, self.inner.rank(factory, value.parts[0]))

    def at_rank(self, factory: Factory, rank: Term) -> Compound:
        return Compound(self, (self.inner.at_rank(factory, self._mirrored(factory, rank)),))

    def _mirrored(self, factory: Factory, rank: Term) -> Term:
        return factory.sum((factory.number(self.size - 1), rank), (1, -1))

    def read(self, parts: list[Any], symbols: Symbols) -> Any:
        return parts[0]


_LITERAL = Product()


def is_tuple(meaning: Meaning) -> bool:
    return isinstance(meaning, Compound) and isinstance(meaning.lattice, Product)


def make_tuple(factory: Factory, parts: Sequence[Meaning]) -> Compound:
    return _of_parts(factory, _LITERAL, parts)


def _of_parts(factory: Factory, lattice: Lattice, parts: Sequence[Meaning]) -> Compound:
    guards = (guard for part in parts for guard in order.guards_of(factory, part))
    return Compound(lattice, tuple(parts), tuple(dict.fromkeys(guards)))
