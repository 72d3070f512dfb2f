"""Every algorithm by name, and the two ways to call one: step by step, or to its end."""

import time
from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from typing import Literal

from holgura.base.errors import HolguraError
from holgura.base.messages import Message
from holgura.model import Model, Value
from holgura.solving.controls import Controls, InterruptedRunError
from holgura.textbook import agents, consistency, extended_checking, local_search, looking
from holgura.textbook.backtracking import (
    Backtracking,
    Retreat,
    jump_from_leaves,
    jump_to_conflict,
    step_back,
)
from holgura.textbook.genetic import genetic_algorithm
from holgura.textbook.k_consistency import k_consistency
from holgura.textbook.minimal_domains import minimal_domains
from holgura.textbook.network import Checkpoint, ConstraintNetwork
from holgura.textbook.options import Options
from holgura.textbook.orders import VALUE_ORDERS, VARIABLE_ORDERS
from holgura.textbook.state import Event, State, Step, Steps

Family = Literal["search", "consistency", "local", "agents"]
Stream = Callable[[ConstraintNetwork, Options], Steps]
Status = Literal["complete", "satisfied", "infeasible", "filtered", "unknown"]


@dataclass(frozen=True, slots=True)
class Algorithm:
    family: Family
    stream: Stream
    orders_variables: bool = False
    orders_values: bool = False

    @property
    def complete(self) -> bool:
        """Whether it finds every solution if it is left to run."""
        return self.family in ("search", "agents")


def _search(
    look: type[looking.CheckBack], retreat: Retreat = step_back, *, learns: bool = False
) -> Algorithm:
    def stream(network: ConstraintNetwork, options: Options) -> Steps:
        search = Backtracking(network, options, look, retreat, learns=learns)
        return search.search(State.initial(network))

    return Algorithm("search", stream, orders_variables=True, orders_values=True)


ALGORITHMS = {
    "gt": _search(looking.CheckAtTheEnd),
    "bt": _search(looking.CheckBack),
    "bj": _search(looking.CheckBack, jump_from_leaves),
    "cbj": _search(looking.CheckBack, jump_to_conflict),
    "learning": _search(looking.CheckBack, jump_to_conflict, learns=True),
    "fc": _search(looking.CheckForward),
    "mfc": _search(looking.CheckForwardLazily),
    "fc-cbj": _search(looking.CheckForward, jump_to_conflict),
    "efc": _search(extended_checking.CheckForwardExtended),
    "cffc": _search(extended_checking.CheckForwardByConflicts, jump_to_conflict),
    "mac": _search(looking.MaintainArcs),
    "nc": Algorithm("consistency", consistency.node_consistency),
    "ac": Algorithm("consistency", consistency.arc_consistency),
    "bounds": Algorithm("consistency", consistency.bounds_consistency),
    "dac": Algorithm("consistency", consistency.directional_arc_consistency, True),
    "pc": Algorithm("consistency", consistency.path_consistency),
    "kc": Algorithm("consistency", k_consistency),
    "minimal": Algorithm("consistency", minimal_domains),
    "hill-climbing": Algorithm("local", local_search.hill_climbing),
    "tabu": Algorithm("local", local_search.tabu_search),
    "annealing": Algorithm("local", local_search.simulated_annealing),
    "genetic": Algorithm("local", genetic_algorithm),
    "sbt": Algorithm("agents", agents.synchronous_backtracking, True, True),
    "abt": Algorithm("agents", agents.asynchronous_backtracking),
    "awc": Algorithm("agents", agents.weak_commitment),
}


@dataclass(slots=True)
class Tally:
    """`nodes` counts assignments and moves; `messages` only those between two agents."""

    nodes: int = 0
    failures: int = 0
    messages: int = 0
    count: int = 0

    def add(self, step: Step) -> None:
        self.nodes += step.event in (Event.ASSIGN, Event.MOVE)
        self.failures += step.event in (Event.CONFLICT, Event.WIPE_OUT)
        self.messages += step.message is not None and not step.message.local
        self.count += step.event is Event.SOLUTION


@dataclass(slots=True)
class Outcome(Tally):
    """`domains` is what a consistency algorithm leaves; its status is then `filtered`."""

    status: Status = "unknown"
    checks: int = 0
    seconds: float = 0
    timed_out: bool = False
    solutions: list[dict[str, Value]] = field(default_factory=list)
    domains: dict[str, list[Value]] = field(default_factory=dict)


def require_known(name: str, known: Collection[str], what: str) -> None:
    if name not in known:
        raise HolguraError(
            Message(
                '"{name}" is not {what}; choose from {listed}',
                name=name,
                what=what,
                listed=", ".join(known),
            )
        )


def steps(network: ConstraintNetwork, algorithm: str, options: Options | None = None) -> Steps:
    options = options or Options()
    require_known(algorithm, ALGORITHMS, Message("an algorithm"))
    require_known(options.variable_order, VARIABLE_ORDERS, Message("a variable order"))
    require_known(options.value_order, VALUE_ORDERS, Message("a value order"))
    yield State.initial(network).step(Event.START)
    yield from ALGORITHMS[algorithm].stream(network, options)


def run(
    model: Model,
    algorithm: str,
    options: Options | None = None,
    *,
    goal: Literal["first", "all", "count"] = "all",
    time_limit: float | None = None,
    checkpoint: Checkpoint = lambda: None,
) -> Outcome:
    """Raises `ModelError`, or `UnsuitableModelError` for a model beyond the algorithm."""
    network, outcome, clock = ConstraintNetwork(model, checkpoint), Outcome(), Controls(time_limit)

    def check_both() -> None:
        checkpoint()
        clock.checkpoint()

    network.checkpoint = check_both
    clock.begin()
    started, domains = time.perf_counter(), network.domains
    try:
        for step in steps(network, algorithm, options):
            check_both()
            outcome.add(step)
            domains = step.domains
            if step.event is Event.SOLUTION and goal != "count":
                outcome.solutions.append(network.decoded(step.assignment))
            if outcome.count and goal == "first":
                break
    except InterruptedRunError:
        outcome.timed_out = True
    outcome.seconds, outcome.checks = time.perf_counter() - started, network.checks
    chosen = ALGORITHMS[algorithm]
    if outcome.count:
        found_all = chosen.complete and goal != "first" and not outcome.timed_out
        outcome.status = "complete" if found_all else "satisfied"
    elif chosen.complete and not outcome.timed_out:
        outcome.status = "infeasible"
    elif chosen.family == "consistency" and not outcome.timed_out:
        outcome.status = "filtered" if all(domains) else "infeasible"
        for at, name in enumerate(network.names):
            outcome.domains[name] = [network.value(at, code) for code in domains[at]]
    return outcome
