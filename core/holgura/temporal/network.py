"""A network of events, with the gaps that each pair allows, and path consistency on it."""

from collections.abc import Iterator, Sequence
from itertools import combinations

from holgura.explain.budget import Budget
from holgura.language.ranges import INT_MAX, Ranges

# The event at time 0. Any other event is the index of a variable.
ORIGIN = -1
ANY_GAP = Ranges.between(-INT_MAX, INT_MAX)
# Adding ranges can multiply their number without end. Past this, a sum is taken as one range.
_MOST_PIECES = 4096

Pair = tuple[int, int]


def negated(gaps: Ranges) -> Ranges:
    return Ranges((-high, -low) for low, high in gaps.pairs)


def _added(first: Ranges, second: Ranges) -> Ranges:
    if len(first.pairs) * len(second.pairs) > _MOST_PIECES:
        return Ranges.between(first.low + second.low, first.high + second.high)
    return Ranges((a + c, b + d) for a, b in first.pairs for c, d in second.pairs)


class GapNetwork:
    """`network[a, b]` holds every value that `b - a` takes in a solution, and perhaps more."""

    def __init__(self, events: Sequence[int]) -> None:
        self.events = events
        self.consistent = True
        self._gaps: dict[Pair, Ranges] = {}

    def __getitem__(self, pair: Pair) -> Ranges:
        if not self.consistent:
            return Ranges()
        return Ranges.of([0]) if pair[0] == pair[1] else self._gaps.get(pair, ANY_GAP)

    def copy(self) -> "GapNetwork":
        twin = GapNetwork(self.events)
        twin.consistent, twin._gaps = self.consistent, dict(self._gaps)
        return twin

    def restrict(self, pair: Pair, allowed: Ranges) -> bool:
        """Whether anything was removed."""
        before = self[pair]
        left = before & allowed
        if left == before:
            return False
        self._gaps[pair], self._gaps[pair[::-1]] = left, negated(left)
        self.consistent = bool(left)
        return True

    def tighten(self, budget: Budget) -> bool:
        """Path consistency. False if time ran out first; no solution is lost either way."""
        changed = True
        while changed and self.consistent:
            changed = False
            for via in self.events:
                for a, b in combinations(self.events, 2):
                    budget.checkpoint()
                    if budget.spent:
                        return False
                    if via not in (a, b):
                        changed |= self.restrict((a, b), _added(self[a, via], self[via, b]))
        return True

    def alternatives(self) -> Iterator["GapNetwork"]:
        """One network per range of a pair that has several; none if every pair has just one."""
        choices = [pair for pair, gaps in self._gaps.items() if len(gaps.pairs) > 1]
        if choices:
            pair = min(choices, key=lambda each: len(self[each].pairs))
            for piece in self[pair].pairs:
                alternative = self.copy()
                alternative.restrict(pair, Ranges([piece]))
                yield alternative
