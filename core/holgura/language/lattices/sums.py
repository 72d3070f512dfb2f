"""The linear sum: domains stacked, each wholly below the next.

One whole number counts through the summands in turn, and their own leaves are its digits, so a
summand that is not in use has no leaves of its own that could multiply the solutions. Real leaves
cannot be digits: they stay apart, and are free while their summand is not in use.
"""

from collections.abc import Iterator, Sequence
from itertools import accumulate, combinations
from typing import Any

from holgura.base.errors import FormulaError, LimitError
from holgura.base.messages import Message
from holgura.language.collections import Meaning, ValueSet
from holgura.language.factory import Factory
from holgura.language.lattice import Compound, Domain, Lattice, NoSuchValueError
from holgura.language.lattices import order
from holgura.language.lattices.plain import any_value, at_least_zero, digit, strides_of, value_at
from holgura.language.namespace import Symbols
from holgura.language.ranges import INT_MAX, Ranges
from holgura.language.terms import Kind, Op, Term
from holgura.model.intervals import interval_code

# What it takes to see whether two summands share a value.
_STEPS_PER_PAIR = 20


class LinearSum(Lattice):
    """A value's parts are the number of the summand in use, then a value of each summand."""

    def __init__(self, factory: Factory, summands: Sequence[Domain]) -> None:
        self.summands = summands
        *self._starts, total = accumulate((each.size for each in summands), initial=0)
        if total > INT_MAX // 2:
            raise FormulaError(Message("a linear sum has too many values to count in 64 bits"))
        self._reals = [leaf for each in summands for leaf in each.leaves if leaf.kind is Kind.REAL]
        self.leaves = [ValueSet(Kind.INTEGER, Ranges.between(0, total - 1)), *self._reals]
        order.check_parts(len(self.leaves))
        factory.budget.spend(_STEPS_PER_PAIR * len(summands) * sum(len(s.leaves) for s in summands))
        for a, b in combinations(summands, 2):
            if _overlap(factory, a, b) or _overlap(factory, b, a):
                raise FormulaError(
                    Message(
                        "{title} and {other_title} share a value, so they cannot stack",
                        title=a.title,
                        other_title=b.title,
                    )
                )

    @property
    def is_chain(self) -> bool:
        return all(each.is_chain for each in self.summands)

    def end(self, factory: Factory, top: bool) -> Compound:
        at = len(self.summands) - 1 if top else 0
        return self._placed(factory, at, self.summands[at].end(factory, top))

    def leaf_names(self, name: str, symbols: Symbols) -> list[str]:
        return [name, *(f"{name} (real {at})" for at in range(1, len(self.leaves)))]

    def assemble(self, factory: Factory, leaves: Iterator[Term]) -> Compound:
        factory.budget.spend(sum(len(each.leaves) for each in self.summands))
        code, parts = next(leaves), []
        for summand, start in zip(self.summands, self._starts, strict=True):
            within = at_least_zero(factory, code, start)
            own = [
                next(leaves)
                if leaf.kind is Kind.REAL
                else value_at(factory, leaf, digit(factory, within, stride, leaf.size))
                for leaf, stride in _strided(summand)
            ]
            parts.append(summand.assemble(factory, iter(own)))
        return Compound(self, (self._in_use(factory, code), *parts))

    def _in_use(self, factory: Factory, code: Term) -> Term:
        passed = [factory.compare(">=", code, factory.number(start)) for start in self._starts[1:]]
        return factory.sum(passed)

    def _placed(self, factory: Factory, at: int, value: Meaning) -> Compound:
        parts = [_filler(factory, each) for each in self.summands]
        parts[at] = value
        return Compound(self, (factory.number(at), *parts))

    def adopt(self, factory: Factory, meaning: Meaning) -> Compound:
        if isinstance(meaning, Compound) and meaning.lattice is self:
            return meaning
        places, tests = [], []
        for at, summand in enumerate(self.summands):
            if (test := membership(factory, summand, meaning)) is not None:
                places.append(self._placed(factory, at, summand.adopt(factory, meaning)))
                tests.append(test)
        if not places:
            raise FormulaError(Message("this is no value of {title}", title=self.title))
        value: Any = places[-1]
        for place, test in zip(places[:-1], tests, strict=False):
            value = order.choose(factory, test, place, value)
        return Compound(self, value.parts, order.guard(factory, factory.any_of(tests)))

    def contains(self, factory: Factory, value: Compound) -> Term:
        return factory.true

    def encode(self, value: Any, symbols: Symbols) -> list[int]:
        reals = [interval_code(leaf.codes.low, leaf.codes.high) for leaf in self._reals]
        first_real = 0
        for summand, code in zip(self.summands, self._starts, strict=True):
            try:
                codes = summand.encode(value, symbols)
            except NoSuchValueError:
                first_real += sum(leaf.kind is Kind.REAL for leaf in summand.leaves)
                continue
            for (leaf, stride), own in zip(_strided(summand), codes, strict=True):
                if leaf.kind is Kind.REAL:
                    reals[first_real], first_real = own, first_real + 1
                else:
                    code += stride * (leaf.position(own) or 0)
            return [code, *reals]
        raise NoSuchValueError

    def _in_each(self, factory: Factory, a: Compound, tests: Sequence[Term]) -> list[Term]:
        """Each summand's test, where that summand is the one in use."""
        return [
            factory.any_of((factory.compare("!=", a.parts[0], factory.number(at)), test))
            for at, test in enumerate(tests)
        ]

    def equals(self, factory: Factory, a: Compound, b: Compound) -> Term:
        tests = [order.equals(factory, x, y) for x, y in _summand_pairs(a, b)]
        same = factory.compare("=", a.parts[0], b.parts[0])
        return factory.all_of((same, *self._in_each(factory, a, tests)))

    def at_most(self, factory: Factory, a: Compound, b: Compound) -> Term:
        tests = [order.at_most(factory, x, y) for x, y in _summand_pairs(a, b)]
        inside = factory.all_of(self._in_each(factory, a, tests))
        decided = factory.any_of((factory.compare("<", a.parts[0], b.parts[0]), inside))
        return factory.all_of((factory.compare("<=", a.parts[0], b.parts[0]), decided))

    def bound(self, factory: Factory, a: Compound, b: Compound, upper: bool) -> Compound:
        same = factory.compare("=", a.parts[0], b.parts[0])
        a_wins = factory.compare(">" if upper else "<", a.parts[0], b.parts[0])
        parts = [
            order.choose(
                factory,
                same,
                order.bound(factory, x, y, upper),
                order.choose(factory, a_wins, x, y),
            )
            for x, y in _summand_pairs(a, b)
        ]
        in_use = factory.extreme(Op.MAX if upper else Op.MIN, (a.parts[0], b.parts[0]))
        found: Any = Compound(self, (in_use, *map(order.unguarded, parts)))
        for at, part in enumerate(parts):
            if guards := order.guards_of(factory, part):
                is_here = factory.compare("=", in_use, factory.number(at))
                lacking = factory.all_of((is_here, factory.negation(factory.all_of(guards))))
                found = order.choose(factory, lacking, self._just_above(factory, at), found)
        return Compound(self, found.parts, found.guards)

    def _just_above(self, factory: Factory, at: int) -> Compound:
        """The join of two strings that have none in their own summand."""
        if at + 1 < len(self.summands):
            return self._placed(factory, at + 1, self.summands[at + 1].end(factory, top=False))
        nothing = self._placed(factory, at, _filler(factory, self.summands[at]))
        return Compound(self, nothing.parts, order.guard(factory, factory.false))

    def rank(self, factory: Factory, value: Compound) -> Term:
        ranks = [
            factory.sum((each.rank(factory, part), factory.number(start)))
            for each, part, start in zip(self.summands, value.parts[1:], self._starts, strict=True)
        ]
        return factory.element(value.parts[0], ranks)

    def at_rank(self, factory: Factory, rank: Term) -> Compound:
        parts = [
            each.at_rank(factory, digit(factory, at_least_zero(factory, rank, start), 1, each.size))
            for each, start in zip(self.summands, self._starts, strict=True)
        ]
        return Compound(self, (self._in_use(factory, rank), *parts))

    def read(self, parts: list[Any], symbols: Symbols) -> Any:
        return parts[1 + parts[0]]


def membership(factory: Factory, domain: Domain, meaning: Meaning) -> Term | None:
    """The condition that a value lies in a domain, or None if it never can."""
    try:
        value = domain.adopt(factory, meaning)
        test = factory.all_of((*order.guards_of(factory, value), domain.contains(factory, value)))
    except LimitError:
        raise
    except FormulaError:
        return None
    return None if test.constant and not test.low else test


def _summand_pairs(a: Compound, b: Compound) -> Iterator[tuple[Any, Any]]:
    return zip(a.parts[1:], b.parts[1:], strict=True)


def _strided(domain: Domain) -> list[tuple[ValueSet, int]]:
    sizes = [1 if leaf.kind is Kind.REAL else leaf.size for leaf in domain.leaves]
    return list(zip(domain.leaves, strides_of(sizes), strict=True))


def _filler(factory: Factory, domain: Domain) -> Meaning:
    return domain.assemble(factory, (any_value(factory, leaf) for leaf in domain.leaves))


def _overlap(factory: Factory, a: Domain, b: Domain) -> bool:
    """Whether two domains share a name, or an end of `a` lies in `b`."""
    if a is b:
        return True
    if len(a.leaves) == len(b.leaves) == 1 and a.leaves[0].kind is b.leaves[0].kind is Kind.NAME:
        return bool(a.leaves[0].codes & b.leaves[0].codes)
    for top in (False, True):
        try:
            if membership(factory, b, a.end(factory, top)) is not None:
                return True
        except LimitError:
            raise
        except FormulaError:
            continue
    return False
