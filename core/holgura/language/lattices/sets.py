"""Sets, ordered by inclusion. A set is a truth value per possible element."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any

from holgura.base.errors import LimitError
from holgura.base.limits import MAX_VALUE_PARTS, excess
from holgura.base.messages import Message
from holgura.language.collections import (
    Array,
    Meaning,
    ValueSet,
    as_set,
    as_term,
    combine_sets,
    make_set,
    subscript,
)
from holgura.language.factory import Factory
from holgura.language.lattice import Compound, Lattice, NoSuchValueError, paired
from holgura.language.lattices.order import align, defined_if, guarded
from holgura.language.lattices.plain import at_least_zero, code_in
from holgura.language.namespace import Symbols
from holgura.language.ranges import Ranges
from holgura.language.terms import Kind, Op, Term, op_text
from holgura.model.composites import SetValue

_EITHER, _PRESENT = (ValueSet(Kind.TRUTH, Ranges.between(low, 1)) for low in (0, 1))


class Subsets(Lattice):
    """The sets that hold all of `required` and nothing outside `possible`."""

    noun = Message("a set")
    has_own_measure = True
    holds_reals = False

    def __init__(self, possible: ValueSet, required: Ranges | None = None) -> None:
        if possible.size > MAX_VALUE_PARTS:
            raise LimitError(excess(possible.size, Message("possible elements"), MAX_VALUE_PARTS))
        self.possible = possible
        self.required = required or Ranges()
        self.elements = tuple(possible)

    @cached_property
    def leaves(self) -> Sequence[ValueSet]:  # type: ignore[override]
        """Every variable needs a leaf, so the set of nothing has one that it never reads."""
        each = [_PRESENT if code in self.required else _EITHER for code in self.elements]
        return each or [_PRESENT]

    def constants(self, factory: Factory) -> list[Term]:
        return [factory.constant(code, self.possible.kind) for code in self.elements]

    def leaf_names(self, name: str, symbols: Symbols) -> list[str]:
        values = (symbols.decode(code, self.possible.kind) for code in self.elements)
        return [f"{value} in {name}" for value in values] or [name]

    def assemble(self, factory: Factory, leaves: Iterator[Term]) -> Compound:
        return Compound(self, tuple(next(leaves) for _ in self.leaves)[: len(self.elements)])

    def end(self, factory: Factory, top: bool) -> Compound:
        held = (top or code in self.required for code in self.elements)
        return Compound(self, tuple(factory.constant(each, Kind.TRUTH) for each in held))

    def common(self, factory: Factory, values: Sequence[Meaning]) -> Lattice:
        for each in values:
            if isinstance(each, Compound) and getattr(each.lattice, "holds_reals", False):
                return each.lattice.common(factory, values)
        universes = [self._universe(each) for each in values]
        if all(each is self.possible for each in universes):
            return self
        return Subsets(make_set(universes))

    def _universe(self, meaning: Meaning) -> ValueSet:
        if isinstance(meaning, ValueSet):
            return meaning
        if isinstance(meaning, Compound) and type(meaning.lattice) is Subsets:
            return meaning.lattice.possible
        raise self.mismatch(meaning)

    def adopt(self, factory: Factory, meaning: Meaning) -> Compound:
        universe = self._universe(meaning)
        if isinstance(meaning, Compound) and universe is self.possible:
            return meaning
        # Before the elements are listed, so that too wide a set is refused by its own limit.
        wide = make_set((self.possible, universe))
        lattice = self if wide.size == self.possible.size else Subsets(wide)
        factory.budget.spend(wide.size)
        if isinstance(meaning, Compound):
            present, guards = dict(zip(universe, meaning.parts, strict=True)), meaning.guards
        else:
            present, guards = dict.fromkeys(universe, factory.true), ()
        parts = tuple(present.get(code, factory.false) for code in lattice.elements)
        return Compound(lattice, parts, guards)

    def contains(self, factory: Factory, value: Compound) -> Term:
        factory.budget.spend(len(value.parts))
        tests = []
        for code, present in zip(self._universe(value), value.parts, strict=True):
            if code in self.required:
                tests.append(present)
            elif code not in self.possible.codes:
                tests.append(factory.negation(present))
        return factory.all_of(tests)

    def encode(self, value: Any, symbols: Symbols) -> list[int]:
        if not isinstance(value, list | tuple | set | frozenset):
            raise NoSuchValueError
        codes = {code_in(self.possible, element, symbols) for element in value}
        if not codes.issuperset(self.required):
            raise NoSuchValueError
        return [int(code in codes) for code in self.elements] or [1]

    def equals(self, factory: Factory, a: Compound, b: Compound) -> Term:
        return factory.all_of([factory.compare("=", *pair) for pair in paired(a, b)])

    def at_most(self, factory: Factory, a: Compound, b: Compound) -> Term:
        tests = [_either(factory, factory.negation(p), q) for p, q in paired(a, b)]
        return factory.all_of(tests)

    def bound(self, factory: Factory, a: Compound, b: Compound, upper: bool) -> Compound:
        join = _either if upper else _both
        return Compound(self, tuple(join(factory, p, q) for p, q in paired(a, b)))

    def read(self, parts: list[Any], symbols: Symbols) -> SetValue:
        codes = (code for code, present in zip(self.elements, parts, strict=True) if present)
        return SetValue(symbols.decode(code, self.possible.kind) for code in codes)


def _both(factory: Factory, p: Term, q: Term) -> Term:
    if p.op is Op.VAR is q.op:
        # Nothing can fold, and a family of intersections makes tens of thousands of these.
        return factory.make(Op.AND, (p, q), None, p.kind)
    return factory.false if factory.false in (p, q) else factory.all_of((p, q))


def _either(factory: Factory, p: Term, q: Term) -> Term:
    return q if p is factory.false else p if q is factory.false else factory.any_of((p, q))


def is_set(meaning: Meaning) -> bool:
    return isinstance(meaning, Compound) and isinstance(meaning.lattice, Subsets)


def as_set_value(factory: Factory, meaning: Meaning) -> Compound:
    """A constant set or a variable one."""
    if isinstance(meaning, Compound) and is_set(meaning):
        return meaning
    lattice = Subsets(as_set(meaning))
    lattice.is_literal = True
    return lattice.adopt(factory, meaning)


def possible_of(value: Compound) -> ValueSet:
    assert isinstance(value.lattice, Subsets)
    return value.lattice.possible


def candidates(factory: Factory, value: Compound) -> list[tuple[Term, Term]]:
    """Each element that may be in the set, with the condition that it is."""
    assert isinstance(value.lattice, Subsets)
    factory.budget.spend(len(value.parts))
    pairs = zip(value.lattice.constants(factory), value.parts, strict=True)
    return [(element, present) for element, present in pairs if present is not factory.false]


def set_of_terms(factory: Factory, terms: Sequence[Term]) -> Meaning:
    """`{x, y + 1}`."""
    kind = factory.common_kind(terms)
    codes = Ranges((term.low, term.high) for term in terms)
    lattice = Subsets(ValueSet(kind, codes, codes))
    factory.budget.spend(codes.size * len(terms))
    parts = tuple(
        factory.any_of([factory.member(term, Ranges.of([code])) for term in terms])
        for code in lattice.elements
    )
    return guarded(factory, Compound(lattice, parts), *terms)


def combine(factory: Factory, op: str, left: Meaning, right: Meaning) -> Meaning:
    """`op` is `union`, `intersect`, `diff` or `symdiff`."""
    a, b = align(factory, [as_set_value(factory, left), as_set_value(factory, right)])
    if op == "diff":
        parts = tuple(_both(factory, p, factory.negation(q)) for p, q in paired(a, b))
    elif op == "symdiff":
        parts = tuple(factory.exactly_one_of(p, q) for p, q in paired(a, b))
    else:
        parts = a.lattice.bound(factory, a, b, op == "union").parts
    return guarded(factory, Compound(a.lattice, parts), a, b)


def has_member(factory: Factory, value: Compound, element: Term) -> Term:
    possible = possible_of(value)
    if element.op is not Op.UNDEFINED:
        possible.check_member_kind(element.kind)
    inside = factory.member(element, possible.codes)
    if not inside.constant or inside.low:
        present = as_term(subscript(factory, Array(value.parts, (possible,)), [element]))
        # An element that the set can never hold is absent, which is not the same as undefined.
        inside = factory.negation(factory.negation(present)) if present.partial else present
    return as_term(guarded(factory, inside, value, element))


def cardinality(factory: Factory, value: Compound) -> Meaning:
    return guarded(factory, factory.sum(value.parts), value)


def extreme_element(factory: Factory, op: Op, value: Compound) -> Meaning:
    """`op` is `MIN` or `MAX`. The empty set has neither."""
    pairs = candidates(factory, value)
    if not pairs:
        return factory.undefined(Message("{op} of an empty set", op=op_text(op)))
    neutral = pairs[-1 if op is Op.MIN else 0][0]
    best = factory.extreme(op, [factory.choose(there, each, neutral) for each, there in pairs])
    return guarded(factory, defined_if(factory, factory.any_of(value.parts), best), value)


def disjoint(factory: Factory, values: Sequence[Meaning]) -> Meaning:
    """Violated by the fewest elements to take out of the sets."""
    sets = align(factory, [as_set_value(factory, each) for each in values])
    columns = zip(*(each.parts for each in sets), strict=True)
    excesses = [at_least_zero(factory, factory.sum(column), 1) for column in columns]
    return guarded(factory, _all_zero(factory, excesses), *sets)


def partition(factory: Factory, values: Sequence[Meaning], whole: Meaning) -> Meaning:
    """Violated by the fewest elements to put into the sets or take out of them."""
    sets = align(factory, [as_set_value(factory, each) for each in (whole, *values)])
    signs = (-1, *[1] * len(values))
    columns = zip(*(each.parts for each in sets), strict=True)
    gaps = [factory.absolute(factory.sum(column, signs)) for column in columns]
    return guarded(factory, _all_zero(factory, gaps), *sets)


def _all_zero(factory: Factory, amounts: Sequence[Term]) -> Term:
    return factory.compare("<=", factory.sum(amounts), factory.number(0))


def trimmed(meaning: Meaning, other: Meaning) -> Meaning:
    """A constant set without the elements that `other` can never hold, however many those are."""
    if not (isinstance(meaning, ValueSet) and isinstance(other, Compound)):
        return meaning
    if type(other.lattice) is not Subsets:
        return meaning
    return combine_sets("intersect", possible_of(other), meaning)
