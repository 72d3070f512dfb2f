"""The ways to test a new assignment: not at all, against the past, or against the future."""

from collections.abc import Generator

from holgura.textbook.consistency import enforce_node_consistency
from holgura.textbook.network import Assignment, ConstraintNetwork, Rule
from holgura.textbook.propagation import all_arcs, arcs_woken_by, propagate
from holgura.textbook.state import Culprits, Event, State, Step, Test

Verdict = Generator[Step, None, bool]


class CheckBack:
    """Tests the new value against the earlier ones. The other ways each vary this one."""

    def __init__(self, network: ConstraintNetwork) -> None:
        self.network = network

    def prepare(self, state: State) -> Verdict:
        """Work before the first assignment. False if it shows that there is no solution."""
        yield from ()
        return True

    def offers(self, state: State, variable: int, value: int) -> Verdict:
        """Whether a value of the domain is still worth assigning."""
        yield from ()
        return True

    def note_failure(self, state: State, variable: int, culprits: Culprits, at_once: bool) -> None:
        """The variable's value has led to no more solutions, or has failed its test `at_once`."""

    def test(self, state: State, variable: int) -> Test:
        depth = {each: at for at, each in enumerate(state.assignment)}

        def depths_of_others(rule: Rule) -> list[int]:
            return sorted((depth[each] for each in rule.scope if each != variable), reverse=True)

        # Blaming the earliest variables lets a backjump go furthest.
        rules = self.network.rules_ready(variable, state.assignment)
        for rule in sorted(rules, key=depths_of_others):
            if not self.network.allows(rule, state.assignment):
                yield state.step(Event.CONFLICT, variable, rule=rule)
                return frozenset(rule.scope)
        return None


class CheckAtTheEnd(CheckBack):
    """Generate and test: nothing is checked until every variable has a value."""

    def test(self, state: State, variable: int) -> Test:
        self.network.checkpoint()
        for rule in () if state.future else self.network.rules:
            if not self.network.allows(rule, state.assignment):
                yield state.step(Event.CONFLICT, variable, rule=rule)
                return frozenset(state.assignment)
        return None


class CheckForward(CheckBack):
    """Removes the future values that clash with the new one, so the past needs no check."""

    def prepare(self, state: State) -> Verdict:
        return enforce_node_consistency(self.network, state)

    def test(self, state: State, variable: int) -> Test:
        for future in self.future_neighbours(state, variable):
            for rule in self.rules_between(variable, future, state.assignment):
                clashing = [
                    value
                    for value in state.domains[future]
                    if not self.network.allows(rule, {**state.assignment, future: value})
                ]
                if clashing:
                    earlier = state.pruned_by.get(future, frozenset())
                    state.pruned_by[future] = earlier.union(rule.scope) - {future}
                    yield state.remove(future, clashing, rule=rule)
                if not state.domains[future]:
                    return state.pruned_by[future]
        return None

    def future_neighbours(self, state: State, variable: int) -> list[int]:
        return sorted(self.network.neighbours[variable] - state.assignment.keys())

    def rules_between(self, variable: int, future: int, assigned: Assignment) -> list[Rule]:
        ready = self.network.rules_ready(future, assigned)
        return [rule for rule in ready if variable in rule.scope]


class CheckForwardLazily(CheckForward):
    """Minimal forward checking stops at the first good value of each future variable.

    The other values are checked when they are needed, and no check is made twice: each level of
    the search remembers which rule, if any, its assignment holds against each future value.
    """

    def __init__(self, network: ConstraintNetwork) -> None:
        super().__init__(network)
        self._levels: list[tuple[int, Assignment, dict[tuple[int, int], Rule | None]]] = []

    def offers(self, state: State, variable: int, value: int) -> Verdict:
        for past, assigned, objections in self._levels[: len(state.assignment)]:
            if (variable, value) not in objections:
                rules = self.rules_between(past, variable, assigned)
                values = {**assigned, variable: value}
                refusing = (rule for rule in rules if not self.network.allows(rule, values))
                objections[variable, value] = next(refusing, None)
            if rule := objections[variable, value]:
                yield state.remove(variable, [value], rule=rule)
                return False
        return True

    def test(self, state: State, variable: int) -> Test:
        self._levels[len(state.assignment) - 1 :] = [(variable, state.assignment, {})]
        for future in self.future_neighbours(state, variable):
            for value in state.domains[future]:
                if (yield from self.offers(state, future, value)):
                    break
            else:
                return Culprits(state.assignment)
        return None


class MaintainArcs(CheckBack):
    """Restores arc consistency among all the variables after every assignment."""

    def prepare(self, state: State) -> Verdict:
        return propagate(self.network, state, all_arcs(self.network))

    def test(self, state: State, variable: int) -> Test:
        arcs = arcs_woken_by(self.network, variable)
        consistent = yield from propagate(self.network, state, arcs)
        return None if consistent else Culprits(state.assignment)
