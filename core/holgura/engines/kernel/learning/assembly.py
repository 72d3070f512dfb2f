"""Builds a learning search from a program."""

from array import array
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from holgura.engines.kernel.branching import Brancher
from holgura.engines.kernel.compile.build import instantiate
from holgura.engines.kernel.compile.ordering import tiers
from holgura.engines.kernel.compile.program import Program
from holgura.engines.kernel.compile.relations import View, presolve
from holgura.engines.kernel.given_order import brancher_for, given_tiers, ordered_variables
from holgura.engines.kernel.learning.search import LearningSearch

Condition = tuple[int, str, int]


@dataclass(frozen=True, slots=True)
class LearningKernel:
    """`criteria` are the variables of the loss and of each objective.

    `adaptive` branches by domain size and failures. `given` follows the model's own order, if it
    has one.
    """

    search: LearningSearch
    program: Program
    views: Sequence[View]
    criteria: tuple[int, ...]
    adaptive: Brancher
    given: Brancher | None
    slots: "array[int]"

    def terms_of(self, criterion: int) -> tuple[list[tuple[int, int]], int]:
        """The weights and variables, and the constant, of the sum that a criterion is at least."""
        if criterion == 0:
            return self.program.violations if self.program.problem.semiring.accumulates else [], 0
        whole = self.program.objective_sums[criterion - 1]
        return list(zip(whole.coefficients, whole.variables, strict=True)), whole.constant

    def codes(self) -> list[int]:
        """The last solution, with a code for each variable of the problem."""
        values = zip(self.views, self.search.values(self.slots), strict=True)
        return [at if view.lookup is None else view.lookup[at - view.origin] for view, at in values]

    def conditions(self, codes: Sequence[int | None], relation: str = "=") -> list[Condition]:
        """Relates each variable that the search decides to its code."""
        return [
            (view.slot, relation, view.slot_value(code))
            for view, code in zip(self.views, codes, strict=True)
            if view.leads and code is not None
        ]


def build_learning(
    source: Program, seed: int, checkpoint: Callable[[], None], spare: int = 0
) -> LearningKernel:
    """The store has room for `spare` more variables."""
    program = source.copy()
    ordered = ordered_variables(program.problem)
    program.used.update(ordered)
    views = presolve(program, checkpoint)
    store, propagators = instantiate(program, checkpoint, explains=True, spare=spare)
    own = [(tier, "dom-wdeg") for tier in tiers(program, views, "dom-wdeg", (), ())]
    phases = given_tiers(program.problem, ordered)
    given = brancher_for(store, [*phases, *own], seed) if ordered else None
    adaptive = brancher_for(store, own, seed)
    criteria = (program.loss, *program.objectives)
    minimised = (*criteria, *(variable for _, variable in program.violations))
    search = LearningSearch(store, propagators, adaptive, minimised)
    slots = array("i", [view.slot for view in views])
    return LearningKernel(search, program, views, criteria, adaptive, given, slots)
