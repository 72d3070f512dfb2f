"""Forward checking that also removes values which have failed before (Bacchus, 2000).

A value that fails is remembered with the earlier assignments that are to blame. As long as those
stand, the value is gone from its domain, even after the search has backed out of the failure.
"""

from holgura.textbook.looking import CheckForward
from holgura.textbook.network import Assignment, ConstraintNetwork
from holgura.textbook.state import Culprits, State, Test


class CheckForwardByConflicts(CheckForward):
    """Conflict-based forward checking (CFFC): each value has a conflict set of its own."""

    def __init__(self, network: ConstraintNetwork) -> None:
        super().__init__(network)
        self._conflicts: dict[tuple[int, int], Assignment] = {}

    def note_failure(self, state: State, variable: int, culprits: Culprits, at_once: bool) -> None:
        blamed = {each: value for each, value in state.assignment.items() if each in culprits}
        del blamed[variable]
        self._conflicts[variable, state.assignment[variable]] = blamed

    def test(self, state: State, variable: int) -> Test:
        for future in state.future:
            for value in state.domains[future]:
                blamed = self._conflicts.get((future, value))
                if blamed is not None and blamed.items() <= state.assignment.items():
                    state.pruned_by[future] = state.pruned_by.get(future, Culprits()).union(blamed)
                    yield state.remove(future, [value], others=tuple(blamed), by_nogood=True)
            if not state.domains[future]:
                return state.pruned_by[future]
        return (yield from super().test(state, variable))


class CheckForwardExtended(CheckForwardByConflicts):
    """Extended forward checking (EFC) keeps only a level for a value that wipes a domain out.

    That is the deepest level at which an earlier assignment took a value from that domain.
    """

    def note_failure(self, state: State, variable: int, culprits: Culprits, at_once: bool) -> None:
        if at_once:
            past = list(state.assignment)[:-1]
            level = max((at for at, each in enumerate(past, 1) if each in culprits), default=0)
            super().note_failure(state, variable, Culprits([*past[:level], variable]), at_once)
