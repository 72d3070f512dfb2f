"""Propagation that a person steers. Each move starts from any step and streams what follows."""

from collections.abc import Collection, Iterable, Sequence

from holgura.base.messages import Message
from holgura.textbook.network import ConstraintNetwork, Rule
from holgura.textbook.propagation import Strength, all_arcs, arcs_woken_by, propagate
from holgura.textbook.state import Arc, Event, Queue, State, Step, Steps


def begin(network: ConstraintNetwork, strength: Strength) -> Steps:
    state, arcs = State.initial(network), all_arcs(network)
    yield state.step(Event.START, queue=_queue(arcs))
    yield from propagate(network, state, arcs, strength)


def revise(
    network: ConstraintNetwork, step: Step, rules: Sequence[Rule], strength: Strength
) -> Steps:
    """Moves the arcs of these rules to the front of the queue."""
    chosen = [Arc(variable, rule) for rule in rules for variable in rule.scope]
    state = State(step.domains, step.assignment)
    yield from propagate(network, state, [*chosen, *step.queue.arcs()], strength)


def keep_only(
    network: ConstraintNetwork, step: Step, variable: int, kept: Collection[int], strength: Strength
) -> Steps:
    """Assigns a variable, or splits its domain."""
    state = State(step.domains, step.assignment)
    removed = tuple(value for value in step.domains[variable] if value not in kept)
    state.restrict(variable, [value for value in step.domains[variable] if value in kept])
    if not state.domains[variable]:
        raise ValueError(Message("at least one value of the domain must be kept"))
    event = Event.SPLIT
    if len(state.domains[variable]) == 1:
        event, state = Event.ASSIGN, state.with_value(variable, state.domains[variable][0])
    queue = _queue([*step.queue.arcs(), *arcs_woken_by(network, variable, strength)])
    yield state.step(event, variable, removed=removed, queue=queue)
    yield from propagate(network, state, queue.arcs(), strength)


def _queue(arcs: Iterable[Arc]) -> Queue:
    log = list(dict.fromkeys(arcs))
    return Queue(log, 0, len(log))
