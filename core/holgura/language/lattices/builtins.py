"""The built-in functions, where their arguments are sets or values of users' domains."""

import math
from collections.abc import Sequence
from functools import partial

from holgura.base.errors import FormulaError
from holgura.base.messages import Message
from holgura.language.collections import Array, Meaning, ValueSet, as_term, describe
from holgura.language.expansion.functions import SEVERAL, Function
from holgura.language.factory import Factory
from holgura.language.lattice import Compound, Domain
from holgura.language.lattices import order, sets, strings
from holgura.language.lattices.lists import CompoundArray, items_of, lifted
from holgura.language.lattices.plain import Plain
from holgura.language.lattices.products import Dual, is_tuple, make_tuple
from holgura.language.ranges import Ranges
from holgura.language.terms import Kind, Op


def on_compounds(factory: Factory, name: str, arguments: Sequence[Meaning]) -> Meaning | None:
    """What a function of plain values means for compound ones; None if nothing special."""
    first = arguments[0]
    if isinstance(first, Compound) and len(arguments) == 1:
        if name == "card" and sets.is_set(first):
            return sets.cardinality(factory, first)
        if name in ("min", "max") and sets.is_set(first):
            return sets.extreme_element(factory, Op[name.upper()], first)
        if name == "sum" and sets.is_set(first):
            pairs = sets.candidates(factory, first)
            total = factory.sum([factory.arithmetic(Op.MUL, *pair) for pair in pairs])
            return order.guarded(factory, total, first)
        if name == "length" and strings.is_string(first):
            return order.guarded(factory, strings.length(factory, first), first)
    if name in ("min", "max"):
        return bound(factory, *arguments, upper=name == "max")
    if name == "alldifferent":
        return _all_different(factory, _operands(factory, arguments))
    if name == "sum":
        operands = _operands(factory, arguments)
        return add(factory, operands, (1,) * len(operands))
    if name == "length" and isinstance(first, CompoundArray):
        return factory.number(len(first.items))
    if name == "count" and len(arguments) == 2:
        items = [lifted(factory, item) for item in items_of(factory, first)]
        return factory.sum([order.equals(factory, item, arguments[1]) for item in items])
    return None


def _operands(factory: Factory, arguments: Sequence[Meaning]) -> list[Meaning]:
    """Several arguments, or one list."""
    if len(arguments) == 1 and isinstance(arguments[0], Array | CompoundArray):
        arguments = items_of(factory, arguments[0])
    return [lifted(factory, each) for each in arguments]


def _all_different(factory: Factory, items: Sequence[Meaning]) -> Meaning:
    parts = min((len(each.parts) if isinstance(each, Compound) else 1 for each in items), default=0)
    factory.budget.check(math.comb(len(items), 2) * max(1, 2 * parts))
    repeats = [
        factory.any_of([order.equals(factory, earlier, item) for earlier in items[:at]])
        for at, item in enumerate(items)
    ]
    none = factory.compare("<=", factory.sum(repeats), factory.number(0))
    return order.guarded(factory, none, *items)


def add(factory: Factory, parts: Sequence[Meaning], signs: Sequence[int]) -> Meaning:
    """Tuples add up component by component."""
    tuples = [each for each in parts if isinstance(each, Compound) and is_tuple(each)]
    if len(tuples) < len(parts):
        return factory.sum([as_term(each) for each in parts], signs)
    columns = zip(*(each.parts for each in order.align(factory, tuples)), strict=True)
    total = make_tuple(factory, [add(factory, column, signs) for column in columns])
    return order.guarded(factory, total, *tuples)


def bound(factory: Factory, *arguments: Meaning, upper: bool) -> Meaning:
    operands = _operands(factory, arguments)
    if not operands:
        return factory.undefined(Message("an empty list has no meet and no join"))
    # In pairs, so that a long list does not make a deep term.
    while len(operands) > 1:
        pairs = zip(operands[::2], operands[1::2], strict=False)
        odd = operands[-1:] if len(operands) % 2 else []
        operands = [order.bound(factory, a, b, upper) for a, b in pairs] + odd
    return operands[0]


def disjoint(factory: Factory, *arguments: Meaning) -> Meaning:
    return sets.disjoint(factory, _operands(factory, arguments))


def partition(factory: Factory, parts: Meaning, whole: Meaning) -> Meaning:
    if not isinstance(parts, Array | CompoundArray):
        raise FormulaError(
            Message(
                "expected a list of sets such as [A, B], but found {found}", found=describe(parts)
            )
        )
    return sets.partition(factory, parts.items, whole)


def rank(factory: Factory, value: Meaning) -> Meaning:
    if not isinstance(value, Compound):
        raise FormulaError(
            Message(
                "expected a value of an ordered domain but found {found}", found=describe(value)
            )
        )
    return order.guarded(factory, value.lattice.rank(factory, value), value)


def ranked(factory: Factory, domain: Meaning, given: Meaning) -> Meaning:
    chain, position = as_domain(domain), as_term(given)
    last = factory.number(chain.size - 1)
    if position.kind in (Kind.NAME, Kind.REAL):
        raise FormulaError(
            Message("a rank is a whole number, not {kind}", kind=position.kind.value)
        )
    if position.low >= 0 and position.high <= last.low and not position.partial:
        return chain.at_rank(factory, position)
    zero = factory.number(0)
    inside = factory.member(position, Ranges.between(0, last.low))
    nearest = factory.extreme(Op.MIN, (factory.extreme(Op.MAX, (position, zero)), last))
    value = chain.at_rank(factory, nearest)
    return order.guarded(factory, value, order.defined_if(factory, inside, zero))


def as_domain(meaning: Meaning) -> Domain:
    if isinstance(meaning, ValueSet) and meaning.size:
        return Plain(meaning)
    if not isinstance(meaning, Domain):
        raise FormulaError(
            Message("expected the name of a domain but found {found}", found=describe(meaning))
        )
    return meaning


def cast(factory: Factory, domain: Domain, value: Meaning) -> Meaning:
    """The value as one of this domain; undefined where it lies outside."""
    if isinstance(domain, Dual) and isinstance(value, Compound) and value.lattice is domain.inner:
        return Compound(domain, (value,), value.guards)
    adopted = domain.adopt(factory, value)
    inside = domain.contains(factory, adopted)
    return order.guarded(factory, adopted, order.defined_if(factory, inside, factory.number(0)))


LATTICE_FUNCTIONS = {
    "meet": Function(partial(bound, upper=False), SEVERAL, "meet(a, b)"),
    "join": Function(partial(bound, upper=True), SEVERAL, "join(a, b)"),
    "disjoint": Function(disjoint, SEVERAL, "disjoint(sets)"),
    "partition": Function(partition, (2,), "partition(sets, whole)"),
    "rank": Function(rank, (1,), "rank(value)"),
    "ranked": Function(ranked, (2,), "ranked(domain, rank)"),
}
