"""What every domain provides, and the value of a lattice inside a formula."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from holgura.base.errors import FormulaError
from holgura.base.messages import Message
from holgura.language.collections import Meaning, Structure, ValueSet, as_term, describe
from holgura.language.factory import Factory
from holgura.language.namespace import Symbols
from holgura.language.terms import Kind, Term


class NoSuchValueError(Exception):
    """A value that its domain does not hold."""


class Domain(Structure, ABC):
    """`title` is the user's name for it, or its text."""

    description = Message("a domain")
    title = ""
    # How many constructors lie inside one another in it.
    depth = 0
    leaves: Sequence[ValueSet]

    @property
    def has_reals(self) -> bool:
        return any(leaf.kind is Kind.REAL for leaf in self.leaves)

    @property
    def size(self) -> int:
        """A real leaf counts as one value."""
        return math.prod(leaf.size for leaf in self.leaves if leaf.kind is not Kind.REAL)

    @property
    def is_chain(self) -> bool:
        """Whether any two values are in order."""
        return False

    @abstractmethod
    def end(self, factory: Factory, top: bool) -> Meaning:
        """The top or the bottom. Raises `FormulaError` if there is none."""

    def no_end(self, top: bool) -> FormulaError:
        if top:
            return FormulaError(Message("{title} has no greatest value", title=self.title))
        return FormulaError(Message("{title} has no least value", title=self.title))

    def leaf_names(self, name: str, symbols: Symbols) -> list[str]:
        return [name]

    @abstractmethod
    def assemble(self, factory: Factory, leaves: Iterator[Term]) -> Meaning:
        """The value that the next few leaves stand for."""

    @abstractmethod
    def adopt(self, factory: Factory, meaning: Meaning) -> Meaning:
        """The same value in this domain's shape. Raises `FormulaError` if it has none."""

    @abstractmethod
    def contains(self, factory: Factory, value: Any) -> Term:
        """Whether an adopted value is in the domain, and not merely of its shape."""

    @abstractmethod
    def encode(self, value: Any, symbols: Symbols) -> list[int]:
        """The code of each leaf. Raises `NoSuchValueError`."""

    def rank(self, factory: Factory, value: Any) -> Term:
        """How many values lie below this one."""
        raise self._no_chain()

    def at_rank(self, factory: Factory, rank: Term) -> Meaning:
        """`rank` must lie from 0 to `size - 1`."""
        raise self._no_chain()

    def _no_chain(self) -> FormulaError:
        if self.title:
            return FormulaError(
                Message("{title} is no finite chain, so it has no ranks", title=self.title)
            )
        return FormulaError(Message("this is no finite chain, so it has no ranks"))

    def mismatch(self, meaning: Meaning) -> FormulaError:
        wanted = (
            Message("a value of {title}", title=self.title)
            if self.title
            else Message("a value like the other")
        )
        return FormulaError(
            Message("expected {wanted} but found {found}", wanted=wanted, found=describe(meaning))
        )


@dataclass(frozen=True, slots=True)
class Compound(Structure):
    """A value of a lattice. It is undefined unless all its `guards` hold."""

    lattice: "Lattice"
    parts: tuple[Any, ...]
    guards: tuple[Term, ...] = ()

    @property
    def description(self) -> str:  # type: ignore[override]
        title = self.lattice.title
        return Message("a value of {title}", title=title) if title else self.lattice.noun


class Lattice(Domain):
    """The methods that take two values take them adopted, and leave the guards to the caller."""

    noun = Message("a value")
    # A tuple or a set written in a formula takes the order of whatever it is compared with.
    is_literal = False
    # Whether the conditions below are already violated by 0 or 1, or by a documented distance.
    has_own_measure = False

    def common(self, factory: Factory, values: Sequence[Meaning]) -> "Lattice":
        """A lattice that can adopt all of these."""
        return self

    @abstractmethod
    def adopt(self, factory: Factory, meaning: Meaning) -> Compound: ...

    @abstractmethod
    def equals(self, factory: Factory, a: Compound, b: Compound) -> Term: ...

    @abstractmethod
    def at_most(self, factory: Factory, a: Compound, b: Compound) -> Term: ...

    @abstractmethod
    def bound(self, factory: Factory, a: Compound, b: Compound, upper: bool) -> Compound:
        """The join if `upper`, or else the meet."""

    @abstractmethod
    def read(self, parts: list[Any], symbols: Symbols) -> Any:
        """The value that users see, given the values of the parts."""


def paired(a: Compound, b: Compound) -> Iterator[tuple[Any, Any]]:
    return zip(a.parts, b.parts, strict=True)


def terms_of(meaning: Meaning) -> Iterator[Term]:
    if isinstance(meaning, Compound):
        for part in meaning.parts:
            yield from terms_of(part)
    else:
        yield as_term(meaning)
