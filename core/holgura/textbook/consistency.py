"""Inference without search: each algorithm removes values that are in no solution."""

from collections.abc import Generator
from itertools import combinations, permutations, product

from holgura.base.messages import Message
from holgura.textbook.network import ConstraintNetwork, UnsuitableModelError
from holgura.textbook.options import Options
from holgura.textbook.orders import VARIABLE_ORDERS
from holgura.textbook.propagation import all_arcs, propagate, unsupported
from holgura.textbook.state import Arc, Event, State, Step, Steps

MOST_PATH_TRIPLES = 20_000_000

Relations = dict[tuple[int, int], set[tuple[int, int]]]


def enforce_node_consistency(
    network: ConstraintNetwork, state: State
) -> Generator[Step, None, bool]:
    for rule in network.rules:
        if len(rule.scope) == 1:
            yield _revise(network, state, Arc(rule.scope[0], rule))
            if not all(state.domains):
                return False
    return True


def node_consistency(network: ConstraintNetwork, options: Options) -> Steps:
    yield from enforce_node_consistency(network, State.initial(network))


def arc_consistency(network: ConstraintNetwork, options: Options) -> Steps:
    yield from propagate(network, State.initial(network), all_arcs(network))


def bounds_consistency(network: ConstraintNetwork, options: Options) -> Steps:
    yield from propagate(network, State.initial(network), all_arcs(network), "bounds")


def directional_arc_consistency(network: ConstraintNetwork, options: Options) -> Steps:
    """Gives each value support among the later variables. One pass from the back is enough."""
    state, order = State.initial(network), VARIABLE_ORDERS[options.variable_order](network)
    for variable in reversed(order):
        for rule in network.rules_on[variable]:
            if min(rule.scope, key=order.index) == variable:
                yield _revise(network, state, Arc(variable, rule))
                if not state.domains[variable]:
                    return


def path_consistency(network: ConstraintNetwork, options: Options) -> Steps:
    """Forbids each pair of values that no value of some third variable goes with.

    It reasons on the rules over one or two variables, and leaves wider ones alone.
    """
    if sum(map(len, network.domains)) ** 3 > MOST_PATH_TRIPLES:
        raise UnsuitableModelError(
            Message(
                "the model is too large for path consistency: the limit is {limit} values in all "
                "the domains together",
                limit=int(MOST_PATH_TRIPLES ** (1 / 3)),
            )
        )
    state = State.initial(network)
    if not (yield from enforce_node_consistency(network, state)):
        return
    allowed = _binary_relations(network, state)
    changed = True
    while changed:
        changed = False
        for step in _path_pass(network, state, allowed):
            changed = True
            yield step
            if step.event is Event.WIPE_OUT:
                return


def _revise(network: ConstraintNetwork, state: State, arc: Arc) -> Step:
    removed = unsupported(network, state.domains, arc)
    if removed is None:
        return state.step(Event.POSTPONE, arc.variable, rule=arc.rule)
    return state.remove(arc.variable, removed, rule=arc.rule)


def _binary_relations(network: ConstraintNetwork, state: State) -> Relations:
    allowed: Relations = {}
    for x, y in combinations(network.variables, 2):
        rules = [rule for rule in network.rules_on[x] if set(rule.scope) == {x, y}]
        allowed[x, y] = {
            (a, b)
            for a, b in product(state.domains[x], state.domains[y])
            if all(network.allows(rule, {x: a, y: b}) for rule in rules)
        }
        allowed[y, x] = {(b, a) for a, b in allowed[x, y]}
    return allowed


def _path_pass(network: ConstraintNetwork, state: State, allowed: Relations) -> Steps:
    for x, y in permutations(network.variables, 2):
        allowed[x, y] &= set(product(state.domains[x], state.domains[y]))
        partnered = {a for a, _ in allowed[x, y]}
        if alone := [a for a in state.domains[x] if a not in partnered]:
            yield state.remove(x, alone, others=(y,))
    for x, y in combinations(network.variables, 2):
        for z in (each for each in network.variables if each not in (x, y)):
            network.checkpoint()
            network.checks += len(allowed[x, y])
            from_x, from_y, thirds = allowed[x, z], allowed[y, z], state.domains[z]
            stranded = sorted(
                (a, b)
                for a, b in allowed[x, y]
                if not any((a, c) in from_x and (b, c) in from_y for c in thirds)
            )
            if stranded:
                allowed[x, y] -= set(stranded)
                allowed[y, x] -= {(b, a) for a, b in stranded}
                yield state.step(Event.FORBID_PAIRS, x, others=(y, z), pairs=tuple(stranded))
