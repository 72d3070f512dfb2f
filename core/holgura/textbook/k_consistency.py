"""Strong k-consistency (Freuder, 1978), on constraints over any number of variables.

Every consistent assignment of fewer than k variables must extend to any one more. One that does not
becomes a nogood, which may in turn strand a smaller one. A nogood of one value removes that value.
"""

from collections.abc import Generator, Iterator
from itertools import combinations

from holgura.base.messages import Message
from holgura.textbook.consistency import enforce_node_consistency
from holgura.textbook.network import Assignment, ConstraintNetwork, UnsuitableModelError
from holgura.textbook.options import Options
from holgura.textbook.state import Event, State, Step, Steps

MOST_ASSIGNMENTS = 5_000_000


def k_consistency(network: ConstraintNetwork, options: Options) -> Steps:
    """Rises to k one level at a time, so that the steps show what each level adds."""
    k = min(options.k, len(network.domains))
    if _assignment_count(network, k) > MOST_ASSIGNMENTS:
        raise UnsuitableModelError(
            Message(
                "the model is too large for {k}-consistency: the limit is {limit:,} assignments "
                "of {k} variables",
                k=k,
                limit=MOST_ASSIGNMENTS,
            )
        )
    state = State.initial(network)
    if not (yield from enforce_node_consistency(network, state)):
        return
    nogoods = _Nogoods(network, state)
    for level in range(2, k + 1):
        changed = True
        while changed:
            changed = False
            for size in range(1, level):
                changed |= yield from nogoods.forbid_stranded(size)
                if not all(state.domains):
                    return


def _assignment_count(network: ConstraintNetwork, k: int) -> int:
    counts = [1] + [0] * max(0, k)
    for domain in network.domains:
        for size in range(k, 0, -1):
            counts[size] += counts[size - 1] * len(domain)
    return max(counts)


class _Nogoods:
    def __init__(self, network: ConstraintNetwork, state: State) -> None:
        self._network, self._state = network, state
        self._known: set[frozenset[tuple[int, int]]] = set()

    def forbid_stranded(self, size: int) -> Generator[Step, None, bool]:
        """Says whether it found any."""
        state, count = self._state, len(self._known)
        for scope in combinations(self._network.variables, size):
            others = [each for each in self._network.variables if each not in scope]
            for values in list(self._assignments({}, scope)):
                self._network.checkpoint()
                blocking = (x for x in others if next(self._extensions(values, x), None) is None)
                if (other := next(blocking, None)) is None:
                    continue
                self._known.add(frozenset(values.items()))
                if size > 1:
                    yield Step(
                        Event.LEARN, state.domains, values, other, others=scope, by_nogood=True
                    )
                    continue
                yield state.remove(scope[0], [values[scope[0]]], others=(other,))
                if not state.domains[scope[0]]:
                    return True
        return len(self._known) > count

    def _assignments(self, values: Assignment, rest: tuple[int, ...]) -> Iterator[Assignment]:
        if not rest:
            yield values
            return
        for longer in self._extensions(values, rest[0]):
            yield from self._assignments(longer, rest[1:])

    def _extensions(self, values: Assignment, variable: int) -> Iterator[Assignment]:
        rules = self._network.rules_ready(variable, values)
        sizes = range(1, len(values) + 1)
        parts = [part for size in sizes for part in combinations(values.items(), size)]
        for value in self._state.domains[variable]:
            longer = {**values, variable: value}
            forbidden = any(frozenset((*part, (variable, value))) in self._known for part in parts)
            if not forbidden and all(self._network.allows(rule, longer) for rule in rules):
                yield longer
