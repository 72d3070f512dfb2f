"""Revising one arc, and revising a queue of arcs until nothing changes (AC-3)."""

import math
from collections.abc import Generator, Iterable, Iterator, Sequence
from itertools import product, takewhile
from typing import Literal

from holgura.textbook.network import Assignment, ConstraintNetwork, Domain
from holgura.textbook.state import Arc, Event, Queue, State, Step

# `domain` questions every value. `bounds` questions only the least and the greatest, and
# pretends that the other variables have no holes: cheaper, and it removes less.
Strength = Literal["domain", "bounds"]

# An arc with more tuples than this waits until the domains have shrunk.
MOST_TUPLES = 50_000


def all_arcs(network: ConstraintNetwork) -> list[Arc]:
    return [Arc(variable, rule) for rule in network.rules for variable in rule.scope]


def arcs_woken_by(
    network: ConstraintNetwork, variable: int, strength: Strength = "domain"
) -> list[Arc]:
    """The arcs that may have lost a support because this variable lost a value.

    Under `bounds` they include its own, because its new bounds have never been questioned.
    """
    arcs = (Arc(other, rule) for rule in network.rules_on[variable] for other in rule.scope)
    return [arc for arc in arcs if arc.variable != variable or strength == "bounds"]


def tuples_with(
    network: ConstraintNetwork, domains: Sequence[Domain], arc: Arc, value: int, strength: Strength
) -> Iterator[Assignment]:
    """Every way to complete one value of the arc's variable to a tuple of its rule."""
    scope = arc.rule.scope
    choices = [
        [value] if other == arc.variable else _candidates(network, domains, other, strength)
        for other in scope
    ]
    return (dict(zip(scope, values, strict=True)) for values in product(*choices))


def unsupported(
    network: ConstraintNetwork, domains: Sequence[Domain], arc: Arc, strength: Strength = "domain"
) -> list[int] | None:
    """The values that the arc removes, or None if there are too many tuples to try."""
    sizes = (_size(_candidates(network, domains, each, strength)) for each in arc.rule.scope)
    if math.prod(sizes) > MOST_TUPLES:
        return None

    def lacks_support(value: int) -> bool:
        tuples = tuples_with(network, domains, arc, value, strength)
        return not any(network.allows(arc.rule, each) for each in tuples)

    values = domains[arc.variable]
    if strength == "domain" or not network.is_numeric(arc.variable):
        return list(filter(lacks_support, values))
    lowest = list(takewhile(lacks_support, values))
    highest = takewhile(lacks_support, reversed(values[len(lowest) + 1 :]))
    return sorted([*lowest, *highest])


def propagate(
    network: ConstraintNetwork, state: State, arcs: Iterable[Arc], strength: Strength = "domain"
) -> Generator[Step, None, bool]:
    """Narrows the state's domains. Ends in False if one of them is wiped out."""
    log = list(dict.fromkeys(arcs))
    waiting = set(log)
    for done, arc in enumerate(log, start=1):
        waiting.remove(arc)
        removed = unsupported(network, state.domains, arc, strength)
        # A value without support in a binary rule supported nothing in it. But a bound may jump
        # over a hole and take supports with it, and a wider rule may have postponed arcs.
        settled = arc.rule if strength == "domain" and len(arc.rule.scope) == 2 else None
        for woken in arcs_woken_by(network, arc.variable, strength) if removed else ():
            if woken not in waiting and woken != arc and woken.rule is not settled:
                waiting.add(woken)
                log.append(woken)
        queue = Queue(log, done, len(log))
        if removed is None:
            yield state.step(Event.POSTPONE, arc.variable, rule=arc.rule, queue=queue)
        else:
            yield state.remove(arc.variable, removed, rule=arc.rule, queue=queue)
        if not state.domains[arc.variable]:
            return False
    return True


def _candidates(
    network: ConstraintNetwork, domains: Sequence[Domain], variable: int, strength: Strength
) -> Sequence[int]:
    values = domains[variable]
    if strength == "bounds" and network.is_numeric(variable):
        return range(values[0], values[-1] + 1)
    return values


def _size(values: Sequence[int]) -> int:
    """`len` fails on a range that is wider than a machine word."""
    return values.stop - values.start if isinstance(values, range) else len(values)
