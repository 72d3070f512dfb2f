from collections.abc import Iterable, Iterator
from typing import Any

from holgura.base.errors import ModelError
from holgura.engines.kernel.compile.parts import Disjunct, Formula, ObjectiveSum
from holgura.language.problem import Problem, ProblemConstraint
from holgura.language.ranges import Ranges
from holgura.presolve.domains import Domains
from holgura.presolve.losses import Losses, LossTable

class Relation:
    """A small constraint that will be tabulated. `may_tie` marks hard equations and tables."""

    scope: tuple[int, ...]
    rule: Formula | LossTable
    may_tie: bool

class Program:
    """Variables are indices into `domains`, and the problem's own come first.

    A literal is `2 * x` for "the truth variable x is 1", and `literal ^ 1` is its negation.
    `loss` is the variable that bounds a solution's distance from the best valuation. It
    combines the `violations`, each a weight and a variable; if `itemised`, there is one for each
    soft constraint. Each of `objectives` is minimised; a maximised term stands there negated.
    """

    problem: Problem
    losses: Losses
    domains: Domains
    itemised: bool
    loss: int
    true: int
    propagators: list[tuple[str, tuple[Any, ...]]]
    relations: list[Relation]
    disjuncts: list[Disjunct]
    violations: list[tuple[int, int]]
    objectives: list[int]
    objective_sums: list[ObjectiveSum]
    # For a variable and a value, the truth variable that is 1 when it takes that value.
    value_flags: dict[int, dict[int, int]]
    # For a propagator that serves one constraint, by its index in `propagators`.
    posted_by: dict[int, ProblemConstraint]
    # At most one for each constraint of the model, by its index.
    warnings: dict[int, ModelError]
    # The problem's variables that some propagator reads by value.
    used: set[int]
    # Those whose high values an objective favours.
    high_first: set[int]

    def __init__(self, losses: Losses, itemised: bool = False) -> None: ...
    def copy(self) -> Program:
        """One that variables and single propagators can be added to, while this one stays."""
    def new_variable(self, domain: Ranges, inputs: Iterable[int] = ()) -> int: ...
    def constant(self, value: int) -> int: ...
    def post(self, propagator: str, *arguments: Any) -> None: ...
    def post_collected(self) -> None:
        """Posts the clauses, precedences, sums and value flags, each kind as a whole."""
    def add_precedence(self, x: int, gap: int, y: int, literal: int) -> int: ...
    def contradiction(self) -> int: ...
    def restrict(self, x: int, values: Ranges) -> int: ...
    def conditional_arcs(self) -> list[tuple[int, int, int, int]]:
        """Each x, gap, y and literal where the literal, if true, makes `x + gap <= y` hold."""
    def declarations(self) -> Iterator[tuple[tuple[tuple[int, int], ...], list[int]]]:
        """Each variable's ranges, and the variables that take the blame for it."""
