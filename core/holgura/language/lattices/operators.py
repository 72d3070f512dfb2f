"""Definitions that name the domains of their parameters, so that one name can have several."""

from collections.abc import Sequence
from dataclasses import dataclass

from holgura.language.collections import Meaning
from holgura.language.factory import Factory
from holgura.language.lattice import Compound, Domain
from holgura.language.lattices import order
from holgura.language.lattices.lists import lifted
from holgura.language.lattices.plain import Plain
from holgura.language.lattices.sums import membership
from holgura.language.namespace import Macro
from holgura.language.terms import Kind, Op, Term

# The infix operators that a definition may give a meaning on users' domains.
OVERLOADABLE = ("+", "-", "*", "/", "^", "div", "mod", "++")


@dataclass(frozen=True, slots=True)
class Operator:
    """It has a `macro` or `rows`: constant arguments, then the result. None is any domain."""

    domains: Sequence[Domain | None]
    result: Domain | None
    macro: Macro | None
    rows: Sequence[Sequence[Meaning]]

    def fit(self, factory: Factory, arguments: Sequence[Meaning]) -> int | None:
        """Higher is closer; None if it does not apply to these arguments."""
        if len(arguments) != len(self.domains):
            return None
        closeness = 0
        for domain, argument in zip(self.domains, arguments, strict=True):
            if domain is not None:
                if membership(factory, domain, argument) is None:
                    return None
                closeness += 1 + _is_native(domain, argument)
        return closeness

    def adopted(self, factory: Factory, arguments: Sequence[Meaning]) -> list[Meaning]:
        pairs = zip(self.domains, arguments, strict=True)
        return [each if domain is None else domain.adopt(factory, each) for domain, each in pairs]

    def look_up(self, factory: Factory, arguments: Sequence[Meaning]) -> Meaning:
        """Undefined where no row matches. No two rows have the same arguments."""
        factory.budget.spend(len(self.rows) * (len(arguments) + 1))
        given = [lifted(factory, each) for each in arguments]
        matches = [
            factory.all_of([order.equals(factory, *pair) for pair in zip(given, row, strict=False)])
            for row in self.rows
        ]
        last = factory.number(len(matches) - 1)
        position = factory.extreme(Op.MIN, (factory.sum(matches, tuple(range(len(matches)))), last))
        found = order.select(factory, position, [row[-1] for row in self.rows])
        listed = order.defined_if(factory, factory.any_of(matches), factory.number(0))
        return order.guarded(factory, found, listed)


def _is_native(domain: Domain, argument: Meaning) -> bool:
    if isinstance(domain, Plain) and isinstance(argument, Term):
        return (argument.kind is Kind.REAL) == domain.has_reals
    return isinstance(argument, Compound) and argument.lattice is domain


def best_fit(
    factory: Factory, operators: Sequence[Operator], arguments: Sequence[Meaning]
) -> Operator | None:
    """Of equally close ones, the first."""
    factory.budget.spend(len(operators))
    fits = [(fit, each) for each in operators if (fit := each.fit(factory, arguments)) is not None]
    return max(fits, key=lambda pair: pair[0])[1] if fits else None
