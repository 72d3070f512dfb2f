"""Traces a propagator's failure back to the constraints of the model."""

from collections import defaultdict

from holgura.engines.kernel.compile.build import Kernel

# Propagators that are posted for no one constraint, but do the work of some. The variables that
# they blame tell which. Any other propagator without an owner guards a bound.
_SHARED = frozenset(
    (
        "Clauses",
        "CompactTable",
        "EdgeFinding",
        "Lookup",
        "Membership",
        "PairTables",
        "Precedences",
        "Sums",
        "ValueLiterals",
    )
)


class Blame:
    def __init__(self, kernel: Kernel) -> None:
        program, propagators = kernel.program, kernel.search.propagators
        # Presolve splits and drops constraints, and users know them as they were stated.
        stated = enumerate(program.problem.stated.constraints)
        numbers = {(each.source, each.member): at for at, each in stated}
        self._owner = {
            id(propagators[at]): numbers[each.source, each.member]
            for at, each in program.posted_by.items()
        }
        self._shared = {id(each) for each in propagators if type(each).__name__ in _SHARED}
        self._by_slots: dict[frozenset[int], list[int]] = defaultdict(list)
        for each in program.problem.constraints:
            slots = frozenset(kernel.views[x].slot for x in each.scope)
            self._by_slots[slots].append(numbers[each.source, each.member])
        self._matches: dict[tuple[int, ...], tuple[int, ...]] = {}

    def constraints(self, culprit: int, blamed: tuple[int, ...]) -> tuple[int, ...] | None:
        """`culprit` is the propagator's id. None for a bound; empty if no constraint fits."""
        if culprit in self._owner:
            return (self._owner[culprit],)
        if culprit not in self._shared:
            return None
        if blamed not in self._matches:
            self._matches[blamed] = self._narrowest_over(frozenset(blamed))
        return self._matches[blamed]

    def _narrowest_over(self, slots: frozenset[int]) -> tuple[int, ...]:
        if slots in self._by_slots:
            return tuple(self._by_slots[slots])
        wider = [each for each in self._by_slots if len(slots) > 1 and slots < each]
        least = min(map(len, wider), default=0)
        return tuple(at for each in wider if len(each) == least for at in self._by_slots[each])
