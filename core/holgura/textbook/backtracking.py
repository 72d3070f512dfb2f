"""Depth-first search. Every classic variant is one way of looking and one way of going back."""

from collections import defaultdict
from collections.abc import Callable, Generator

from holgura.textbook.looking import CheckBack
from holgura.textbook.network import Assignment, ConstraintNetwork
from holgura.textbook.options import Options
from holgura.textbook.orders import ordered_values, variable_chooser
from holgura.textbook.state import Culprits, Event, State, Step, Steps, Test

# Whom a dead end blames, given those in conflict with it and whether any value passed its test.
# The search returns to the latest of them.
Retreat = Callable[[State, Culprits, bool], Culprits]


def step_back(state: State, conflicts: Culprits, went_deeper: bool) -> Culprits:
    """Chronological backtracking blames everyone, and so returns to the previous variable."""
    return Culprits(state.assignment)


def jump_from_leaves(state: State, conflicts: Culprits, went_deeper: bool) -> Culprits:
    """Gaschnig's backjumping jumps only from a variable whose every value failed at once."""
    return Culprits(state.assignment) if went_deeper else conflicts


def jump_to_conflict(state: State, conflicts: Culprits, went_deeper: bool) -> Culprits:
    """Conflict-directed backjumping inherits the conflicts of deeper dead ends, and jumps on."""
    return conflicts


class Backtracking:
    """With the defaults, this is chronological backtracking."""

    def __init__(
        self,
        network: ConstraintNetwork,
        options: Options,
        looking: type[CheckBack] = CheckBack,
        retreat: Retreat = step_back,
        *,
        learns: bool = False,
    ) -> None:
        self._network = network
        self._value_order = options.value_order
        self._choose = variable_chooser(network, options.variable_order)
        self._looking = looking(network)
        self._retreat = retreat
        self._learns = learns
        # Each nogood is listed under every (variable, value) in it.
        self._nogoods: dict[tuple[int, int], list[Assignment]] = defaultdict(list)

    def search(self, state: State) -> Steps:
        if (yield from self._looking.prepare(state)):
            yield from self._extend(state)

    def _extend(self, state: State) -> Generator[Step, None, Culprits]:
        """Finds every solution below a state, and returns whom to blame for finding no more."""
        if not state.future:
            yield state.step(Event.SOLUTION)
            return Culprits(state.assignment)
        variable = self._choose(state)
        conflicts = state.pruned_by.get(variable, Culprits())
        went_deeper = False
        for value in ordered_values(self._network, state, variable, self._value_order):
            if not (yield from self._looking.offers(state, variable, value)):
                continue
            child = state.with_value(variable, value)
            yield child.step(Event.ASSIGN, variable)
            culprits = yield from self._test(child, variable)
            at_once = culprits is not None
            if culprits is None:
                went_deeper = True
                culprits = yield from self._extend(child)
                if variable not in culprits:
                    # No other value here could mend the failure below: the jump passes over us.
                    return culprits
            self._looking.note_failure(child, variable, culprits | {variable}, at_once)
            conflicts |= culprits - {variable}
        culprits = self._retreat(state, conflicts, went_deeper)
        yield from self._leave(state, variable, culprits)
        return culprits

    def _test(self, state: State, variable: int) -> Test:
        if (culprits := (yield from self._looking.test(state, variable))) is not None:
            return culprits
        for nogood in self._nogoods.get((variable, state.assignment[variable]), ()):
            if nogood.items() <= state.assignment.items():
                yield state.step(Event.CONFLICT, variable, others=tuple(nogood))
                return Culprits(nogood)
        return None

    def _leave(self, state: State, variable: int, culprits: Culprits) -> Steps:
        past = list(state.assignment)
        blamed = tuple(each for each in past if each in culprits)
        # The whole assignment will never come up again, so only a part of it is worth learning.
        if self._learns and 0 < len(blamed) < len(past):
            nogood = {each: state.assignment[each] for each in blamed}
            for pair in nogood.items():
                self._nogoods[pair].append(nogood)
            yield state.step(Event.LEARN, variable, others=blamed)
        event = Event.BACKTRACK if list(blamed[-1:]) == past[-1:] else Event.JUMP
        yield state.step(event, variable, others=blamed[-1:])
