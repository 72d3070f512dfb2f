"""A lower bound on a sum, raised by sets of terms that cannot all be at their least.

This is the OLL method on integers (Gange, Berg, Demirović and Stuckey, 2020). Such a set is a
core. Its terms give up their common weight to one new variable, their sum, which is then known to
be at least 1 above their least values. The sum as a whole keeps its value throughout.
"""

from collections.abc import Iterable, Sequence

from holgura.engines.kernel.learning.assembly import Condition, LearningKernel
from holgura.engines.kernel.learning.rivals import rivals
from holgura.engines.kernel.propagators.linear import LinearEqual

LARGEST_SUM = 2**62
MOST_CLIQUE_TERMS = 1000
CLIQUE_STEPS = 3_000_000


class CoreBound:
    """Only the terms whose weight is at least the `stratum` are assumed to be at their least.

    New sums wait until the others have a solution, which keeps the cores small and disjoint.
    """

    def __init__(self, kernel: LearningKernel, criterion: int) -> None:
        self._search, self._true = kernel.search, kernel.program.true
        terms, self._constant = kernel.terms_of(criterion)
        self.weights: dict[int, int] = {}
        for weight, variable in terms:
            self.weights[variable] = self.weights.get(variable, 0) + weight
        self._waiting: set[int] = set()
        self._stratum = max(map(abs, self.weights.values()), default=0)

    def raise_floor(self, ceiling: int) -> int:
        """Returns the bound, and confines each term to what the ceiling leaves it."""
        search, open_terms = self._search, []
        floor = self._constant
        for variable, weight in [*self.weights.items()]:
            low, high = search.bounds(variable)
            floor += weight * (low if weight > 0 else high)
            if low == high or not weight:
                self._constant += self.weights.pop(variable) * low
            else:
                open_terms.append((variable, weight, low, high))
        for variable, weight, low, high in open_terms if floor <= ceiling else ():
            if (room := (ceiling - floor) // abs(weight)) < high - low:
                search.require_any([_within(variable, weight, low, high, room)])
        return floor

    def assumptions(self) -> list[Condition]:
        return [
            _within(variable, weight, *self._search.bounds(variable), 0)
            for variable, weight in self.weights.items()
            if abs(weight) >= self._stratum and variable not in self._waiting
        ]

    @property
    def can_widen(self) -> bool:
        return bool(self._waiting) or any(0 < abs(x) < self._stratum for x in self.weights.values())

    def widen(self) -> None:
        """Assumes more, once the assumptions have had a solution or have long shown no core."""
        if self._waiting:
            self._waiting.clear()
            return
        lighter = [each for each in map(abs, self.weights.values()) if each < self._stratum]
        self._stratum = min(max(lighter, default=0), max(1, self._stratum // 2))

    def relax_cliques(self) -> None:
        """Takes each set of terms of which at most one can be at its least as one large core.

        Found two at a time, such a set would leave the search a pigeonhole proof to make.
        """
        search, weights = self._search, self.weights
        terms = sorted(weights, key=lambda each: -abs(weights[each]))[:MOST_CLIQUE_TERMS]
        least = [_within(each, weights[each], *search.bounds(each), 0) for each in terms]
        excluded = rivals(search, least, CLIQUE_STEPS)
        left = {at for at, own in enumerate(excluded) if own}
        for seed in sorted(left):
            while seed in left and (candidates := excluded[seed] & left):
                clique = [seed]
                while candidates:
                    clique.append(min(candidates))
                    candidates &= excluded[clique[-1]]
                before = [weights[terms[at]] for at in clique]
                if not self.relax([least[at] for at in clique], len(clique) - 1):
                    return
                left -= {at for at in clique if not weights[terms[at]]}
                if before == [weights[terms[at]] for at in clique]:
                    break
        self._waiting.clear()

    def relax(self, core: Sequence[Condition], excess: int = 1) -> bool:
        """So many of its conditions must fail. False if the store has no room for the sum."""
        search, store = self._search, self._search.store
        search.restart()
        variables = [variable for variable, _, _ in core]
        signs = [1 if relation == "<=" else -1 for _, relation, _ in core]
        assumed = sum(sign * value for sign, (_, _, value) in zip(signs, core, strict=True))
        least, most = _range_of(zip(signs, map(search.bounds, variables), strict=True))
        if least > assumed or (excess > 1 and most < assumed + excess):
            return True
        if most == least or len(core) == 1:
            search.require_any([_broken(*each) for each in core])
            return True
        if store.count == store.capacity or max(most, -least) > LARGEST_SUM:
            return False
        total = store.add_variable([(assumed + excess, most)])
        search.adopt(LinearEqual(store, [*signs, -1], [*variables, total], 0, self._true))
        shared = min(abs(self.weights[variable]) for variable in variables)
        for variable, sign in zip(variables, signs, strict=True):
            self.weights[variable] -= sign * shared
        self.weights[total] = shared
        self._waiting.add(total)
        return True


def _within(variable: int, weight: int, low: int, high: int, room: int) -> Condition:
    return (variable, "<=", low + room) if weight > 0 else (variable, ">=", high - room)


def _broken(variable: int, relation: str, value: int) -> Condition:
    return (variable, ">=", value + 1) if relation == "<=" else (variable, "<=", value - 1)


def _range_of(terms: Iterable[tuple[int, tuple[int, int]]]) -> tuple[int, int]:
    ends = [sorted((sign * low, sign * high)) for sign, (low, high) in terms]
    return sum(low for low, _ in ends), sum(high for _, high in ends)
