"""A problem flattened for the kernel: plain numbers and names, with no kernel object in it."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Any

from holgura.base.errors import ModelError
from holgura.language.problem import Problem, ProblemConstraint
from holgura.language.ranges import Ranges
from holgura.presolve.losses import Losses, LossTable


@dataclass(frozen=True, slots=True, eq=False)
class Formula:
    """Code for `Grid.of_code`, with the loss per unit of violation and the most tolerated.

    Equal formulas of one program are one object.
    """

    code: tuple[int, ...]
    weight: int = 0
    tolerance: int = 0


@dataclass(slots=True)
class Relation:
    """A small constraint that presolve will tabulate. `may_tie` marks hard equations and tables."""

    scope: tuple[int, ...]
    rule: Formula | LossTable
    may_tie: bool = False


@dataclass(slots=True)
class Disjunct:
    """Two tasks that cannot overlap. The truth variable `order` is 1 if `first` comes first."""

    order: int
    first: int
    first_duration: int
    second: int
    second_duration: int


@dataclass(slots=True)
class Program:
    """Variables are indices into `domains`, and the problem's own come first.

    A literal is `2 * x` for "the truth variable x is 1", and `literal ^ 1` is its negation.
    `loss` is the variable that bounds a solution's distance from the best valuation. It
    combines the `violations`, each a weight and a variable; if `itemised`, there is one for each
    soft constraint. Each of `objectives` is minimised; a maximised term stands there negated.
    """

    problem: Problem
    losses: Losses
    domains: list[Ranges] = field(default_factory=list)
    sources: dict[int, tuple[int, ...]] = field(default_factory=dict)
    propagators: list[tuple[str, tuple[Any, ...]]] = field(default_factory=list)
    relations: list[Relation] = field(default_factory=list)
    precedences: list[tuple[int, int, int, int]] = field(default_factory=list)
    value_flags: dict[int, dict[int, int]] = field(default_factory=dict)
    disjuncts: list[Disjunct] = field(default_factory=list)
    violations: list[tuple[int, int]] = field(default_factory=list)
    objectives: list[int] = field(default_factory=list)
    loss: int = -1
    itemised: bool = False
    # The problem's variables that some propagator reads by value.
    used: set[int] = field(default_factory=set)
    # Those whose high values an objective favours.
    high_first: set[int] = field(default_factory=set)
    constants: dict[int, int] = field(default_factory=dict)
    # For a propagator that serves one constraint, by its index in `propagators`.
    posted_by: dict[int, ProblemConstraint] = field(default_factory=dict)
    # At most one for each constraint of the model, by its index.
    warnings: dict[int, ModelError] = field(default_factory=dict)

    def copy(self) -> "Program":
        """One that presolve can add to while this one stays as it is."""
        grown = ("domains", "sources", "propagators", "violations", "used", "constants")
        return replace(self, **{name: getattr(self, name).copy() for name in grown})

    def new_variable(self, domain: Ranges, inputs: Iterable[int] = ()) -> int:
        """Failures that involve it are blamed on the few variables that it is defined from."""
        variable = len(self.domains)
        self.domains.append(domain)
        sources = {source for each in inputs for source in self.sources.get(each, (each,))}
        self.sources[variable] = tuple(sources) if len(sources) <= 8 else ()
        return variable

    def constant(self, value: int) -> int:
        if value not in self.constants:
            self.constants[value] = self.new_variable(Ranges.between(value, value))
        return self.constants[value]

    @property
    def true(self) -> int:
        return 2 * self.constant(1)

    def post(self, propagator: str, *arguments: Any) -> None:
        self.propagators.append((propagator, arguments))

    def contradiction(self) -> None:
        self.post("Disjunction", (), self.true)

    def restrict(self, variable: int, allowed: Ranges) -> None:
        left = self.domains[variable] & allowed
        if left:
            self.domains[variable] = left
        else:
            self.contradiction()

    def assert_literal(self, literal: int) -> None:
        value = 1 - (literal & 1)
        self.restrict(literal >> 1, Ranges.between(value, value))
