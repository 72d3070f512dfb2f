"""What an algorithm knows at one moment, and the steps in which it reports its work."""

from collections.abc import Generator, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import Any, NamedTuple

from holgura.textbook.network import Assignment, ConstraintNetwork, Domain, Rule


class Event(Enum):
    START = auto()
    ASSIGN = auto()  # `variable` takes a value.
    SPLIT = auto()  # `variable` gives up the `removed` values by choice.
    CONFLICT = auto()  # `rule`, or else a learnt nogood over `others`, refuses the assignment.
    KEEP = auto()  # `rule` supports every value of `variable`.
    PRUNE = auto()  # `variable` loses the `removed` values to `rule`, or to `others`.
    WIPE_OUT = auto()  # The same, and none is left.
    POSTPONE = auto()  # `rule` has too many tuples to try for now.
    FORBID_PAIRS = auto()  # `pairs` of `variable` and `others[0]` do not extend to `others[1]`.
    BACKTRACK = auto()  # `variable` has run out of values; the search returns to `others[0]`.
    JUMP = auto()  # The same, over variables that are not to blame.
    LEARN = auto()  # The values of `others` are remembered as a nogood.
    MOVE = auto()  # Local search changes `variable`, which leaves the `broken` rules.
    MESSAGE = auto()  # `message` is delivered.
    SOLUTION = auto()


class Arc(NamedTuple):
    """The question whether each value of `variable` has support in `rule`."""

    variable: int
    rule: Rule


class Queue(NamedTuple):
    """A stretch of a list that only grows, so that steps share it instead of copying it."""

    log: Sequence[Arc] = ()
    start: int = 0
    end: int = 0

    def arcs(self) -> Sequence[Arc]:
        return self.log[self.start : self.end]


class Message(NamedTuple):
    """`kind` is `ok?`, `nogood`, `add link`, `go on` or `go back`.

    It is `local` if one agent owns both variables.
    """

    kind: str
    sender: int
    receiver: int
    values: Assignment
    local: bool
    priority: int = 0


@dataclass(frozen=True, slots=True)
class Step:
    """An event, and the domains and the assignment just after it."""

    event: Event
    domains: tuple[Domain, ...]
    assignment: Assignment
    variable: int = -1
    rule: Rule | None = None
    removed: Domain = ()
    others: tuple[int, ...] = ()
    pairs: tuple[tuple[int, int], ...] = ()
    broken: tuple[Rule, ...] = ()
    queue: Queue = field(default_factory=Queue)
    message: Message | None = None
    # A removal that a remembered failure under the values of `others` accounts for, or a nogood
    # that is learnt because `variable` has no value to go with it.
    by_nogood: bool = False
    # Of a genetic algorithm, from 1.
    generation: int = 0


Steps = Iterator[Step]
# The assigned variables to blame for a failure.
Culprits = frozenset[int]
# Steps that end in the culprits of a failure, or in None if all is well.
Test = Generator[Step, None, Culprits | None]


@dataclass(slots=True)
class State:
    """One node of a search. `assignment` lists the variables in the order they got their values.

    `pruned_by` holds, for each variable, the assigned variables that have cost it a value.
    """

    domains: tuple[Domain, ...]
    assignment: Assignment = field(default_factory=dict)
    pruned_by: dict[int, Culprits] = field(default_factory=dict)

    @classmethod
    def initial(cls, network: ConstraintNetwork) -> "State":
        return cls(network.domains)

    @property
    def future(self) -> list[int]:
        return [at for at in range(len(self.domains)) if at not in self.assignment]

    def with_value(self, variable: int, value: int) -> "State":
        child = State(self.domains, {**self.assignment, variable: value}, dict(self.pruned_by))
        child.restrict(variable, [value])
        return child

    def restrict(self, variable: int, kept: Iterable[int]) -> None:
        self.domains = (*self.domains[:variable], tuple(kept), *self.domains[variable + 1 :])

    def remove(self, variable: int, removed: Sequence[int], **details: Any) -> Step:
        self.restrict(variable, [each for each in self.domains[variable] if each not in removed])
        event = Event.PRUNE if self.domains[variable] else Event.WIPE_OUT
        return self.step(event if removed else Event.KEEP, variable, removed=(*removed,), **details)

    def step(self, event: Event, variable: int = -1, **details: Any) -> Step:
        return Step(event, self.domains, self.assignment, variable, **details)
