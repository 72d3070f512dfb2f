"""Equality, order, meet and join on values of any domain, plain or compound."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from holgura.base.errors import FormulaError, LimitError
from holgura.base.limits import MAX_DEPTH, MAX_VALUE_PARTS, excess, too_deep
from holgura.base.messages import Message
from holgura.language.collections import Meaning, as_term
from holgura.language.factory import Factory
from holgura.language.lattice import Compound, Lattice, paired
from holgura.language.lattice import terms_of as terms_of
from holgura.language.terms import Kind, Op, Term


def align(factory: Factory, values: Sequence[Meaning]) -> list[Compound]:
    """The values in one lattice, or nothing if they are all plain."""
    lattices = [each.lattice for each in values if isinstance(each, Compound)]
    if not lattices:
        return []
    factory.budget.spend(sum(len(each.parts) for each in values if isinstance(each, Compound)))
    lattice = min(lattices, key=lambda each: each.is_literal).common(factory, values)
    return [lattice.adopt(factory, each) for each in values]


def guards_of(factory: Factory, meaning: Meaning) -> tuple[Term, ...]:
    """The conditions under which it is defined."""
    if isinstance(meaning, Compound):
        return meaning.guards
    if not isinstance(meaning, Term) or not meaning.partial:
        return ()
    if meaning.kind is Kind.REAL:
        # Intervals can prove x < x + 1, but never x = x.
        return (factory.compare("<", meaning, factory.sum((meaning, factory.number(1)))),)
    return (factory.compare("=", meaning, meaning),)


def guarded(factory: Factory, result: Meaning, *operands: Meaning) -> Meaning:
    """Undefined wherever an operand is."""
    guards = tuple(guard for each in operands for guard in guards_of(factory, each))
    if not guards:
        return result
    if isinstance(result, Compound):
        return replace(result, guards=tuple(dict.fromkeys(result.guards + guards)))
    term = as_term(result)
    if term.kind is Kind.TRUTH:
        return factory.all_of((*guards, term))
    return defined_if(factory, factory.all_of(guards), term)


def defined_if(factory: Factory, condition: Term, term: Term) -> Term:
    kind = Kind.NAME if term.kind is Kind.NAME else Kind.INTEGER
    return factory.choose(
        condition, term, factory.undefined(Message("this has no value here"), kind)
    )


def guard(factory: Factory, condition: Term) -> tuple[Term, ...]:
    """A condition as guards, whose violation is infinite as that of any undefined term is."""
    return guards_of(factory, defined_if(factory, condition, factory.number(0)))


class PartwiseLattice(Lattice):
    """Two of its values are equal when all their parts are."""

    def equals(self, factory: Factory, a: Compound, b: Compound) -> Term:
        return factory.all_of([equals(factory, *pair) for pair in paired(a, b)])


def equals(factory: Factory, a: Meaning, b: Meaning) -> Term:
    if not (pair := align(factory, (a, b))):
        return factory.compare("=", as_term(a), as_term(b))
    same = pair[0].lattice.equals(factory, *pair)
    return factory.all_of((*pair[0].guards, *pair[1].guards, same))


def at_most(factory: Factory, a: Meaning, b: Meaning) -> Term:
    if not (pair := align(factory, (a, b))):
        return factory.compare("<=", as_term(a), as_term(b))
    ordered = pair[0].lattice.at_most(factory, *pair)
    return factory.all_of((*pair[0].guards, *pair[1].guards, ordered))


def below(factory: Factory, a: Meaning, b: Meaning) -> Term:
    if not align(factory, (a, b)):
        return factory.compare("<", as_term(a), as_term(b))
    return factory.all_of((at_most(factory, a, b), factory.negation(at_most(factory, b, a))))


def compare(factory: Factory, op: str, a: Meaning, b: Meaning) -> Term:
    """With the violation that docs/domains.md gives, which is infinite where undefined."""
    if not (pair := align(factory, (a, b))):
        return factory.compare(op, as_term(a), as_term(b))
    is_measured = pair[0].lattice.has_own_measure
    if op in ("=", "!="):
        # A plain value outside the other's domain has no place in its order, but it is unequal.
        holds, operands = equals(factory, *pair), [a, b]
        is_measured = is_measured and not (pair[0].guards or pair[1].guards)
    else:
        low, high = (replace(each, guards=()) for each in (pair[::-1] if ">" in op else pair))
        holds, operands = (at_most if "=" in op else below)(factory, low, high), [*pair]
    if op == "!=":
        holds = factory.negation(holds)
    elif not is_measured:
        holds = factory.negation(factory.negation(holds))
    return as_term(guarded(factory, holds, *operands))


def bound(factory: Factory, a: Meaning, b: Meaning, upper: bool) -> Meaning:
    """The join if `upper`, or else the meet."""
    if pair := align(factory, (a, b)):
        return guarded(factory, pair[0].lattice.bound(factory, pair[0], pair[1], upper), *pair)
    terms = (as_term(a), as_term(b))
    if any(term.kind is Kind.NAME for term in terms):
        raise FormulaError(
            Message("names alone have no order; give one its domain, as in Size(small)")
        )
    if all(term.kind is Kind.TRUTH for term in terms):
        return factory.any_of(terms) if upper else factory.all_of(terms)
    return factory.extreme(Op.MAX if upper else Op.MIN, terms)


def blend(
    factory: Factory, values: Sequence[Meaning], pick: Callable[[Sequence[Term]], Term]
) -> Meaning:
    """One value out of several: `pick` makes each of its terms from their matching terms."""
    if not (alike := align(factory, values)):
        return pick([as_term(each) for each in values])
    columns = zip(*(each.parts for each in alike), strict=True)
    parts = tuple(blend(factory, column, pick) for column in columns)
    guards: tuple[Term, ...] = ()
    if any(each.guards for each in alike):
        defined = pick([factory.all_of(each.guards) for each in alike])
        guards = guard(factory, factory.condition(defined))
    return Compound(alike[0].lattice, parts, guards)


def choose(factory: Factory, condition: Term, chosen: Meaning, otherwise: Meaning) -> Meaning:
    return blend(factory, (chosen, otherwise), lambda terms: factory.choose(condition, *terms))


def select(factory: Factory, position: Term, values: Sequence[Meaning]) -> Meaning:
    """`position` counts from 0, and is in range wherever it is defined."""
    if position.constant:
        return values[position.low]
    picked = blend(factory, values, lambda terms: factory.element(position, terms))
    return guarded(factory, picked, position) if isinstance(picked, Compound) else picked


def check_parts(count: int) -> None:
    if count > MAX_VALUE_PARTS:
        raise LimitError(excess(count, Message("parts in one value"), MAX_VALUE_PARTS))


def checked_extent(value: Compound) -> int:
    """How many parts it has at all depths. A tuple of two equal tuples has twice theirs."""
    count, level = 0, [value]
    for _ in range(MAX_DEPTH):
        count += sum(len(each.parts) for each in level)
        check_parts(count)
        level = [part for each in level for part in each.parts if isinstance(part, Compound)]
        if not level:
            return count
    raise LimitError(too_deep())


def unguarded(meaning: Meaning) -> Meaning:
    """For a caller that takes the guards upon itself, at every depth."""
    if not isinstance(meaning, Compound):
        return meaning
    return Compound(meaning.lattice, tuple(map(unguarded, meaning.parts)))
