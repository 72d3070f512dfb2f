"""A problem as the workers get it, with the translations that all threads can share."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from holgura.language.problem import Problem
from holgura.language.search_order import is_bound_to_order
from holgura.model import Settings
from holgura.presolve.counts import total_size
from holgura.presolve.losses import Losses, losses_of
from holgura.presolve.normal_form import normal_losses

if TYPE_CHECKING:
    from holgura.engines.costs.recipe import TableRecipe
    from holgura.engines.kernel.compile.program import Program
    from holgura.engines.kernel.compile.value_precedence import ValuePrecedence

# With more terms than this, preparing the complete searches would hold up the first plan.
LARGE_PLAN = 20_000
# So it would for an objective that looks up so many terms in tables, as `distance[x[i], x[i + 1]]`
# does, and so many for each variable and constraint.
LARGE_TABLES = 500_000
TERMS_PER_ITEM = 2000


@dataclass(slots=True)
class Job:
    """`recipe` is there if the problem is a sum of small tables. `size` counts its terms.

    `problem` is the normal form of the problem `given`, against which solutions are checked.
    `start` has a code or None for each variable: the assignment that searches should begin from.
    """

    settings: Settings
    given: Problem
    losses: Losses
    size: int
    start: Sequence[int | None] | None = None
    recipe: "TableRecipe | None" = None
    flattened: "Program | None" = None
    flattened_for_learning: "Program | None" = None
    _precedence: "ValuePrecedence | None" = None

    @property
    def problem(self) -> Problem:
        return self.losses.problem

    @property
    def takes_any_solution(self) -> bool:
        """Not so for a listing, or for a tuple of interest that is due its best valuation."""
        goal = self.settings.goal
        all_equal = self.losses.limit <= 0 and not self.problem.objectives
        return goal == "best" or (goal == "first" and (all_equal or not self.problem.interest))

    def precedence(self, checkpoint: Callable[[], None]) -> "ValuePrecedence":
        """For the workers that prove. The others gain from having every symmetric solution."""
        if self._precedence is None:
            from holgura.engines.kernel.compile.value_precedence import ValuePrecedence

            self._precedence = ValuePrecedence(self.problem, checkpoint)
        return self._precedence

    @property
    def is_large_plan(self) -> bool:
        """If so, local search goes first, and the problem is flattened once it is needed."""
        problem, settings = self.given, self.settings
        if self.recipe is not None or (settings.goal, settings.best_count) != ("best", 1):
            return False
        if problem.objectives and leaves_search_free(problem, settings):
            items = len(problem.variables) + len(problem.constraints)
            return self.size > max(LARGE_TABLES, TERMS_PER_ITEM * items)
        return (
            self.size > LARGE_PLAN and self.losses.limit > 0 and _seeks_least_sum(problem, settings)
        )

    def program(self, checkpoint: Callable[[], None]) -> "Program":
        """The problem flattened for the kernel."""
        if self.flattened is None:
            self.flattened = self._flatten(checkpoint, tabulates_sums=True)
        return self.flattened

    def learning_program(self, checkpoint: Callable[[], None]) -> "Program":
        """Flattened again if that gives the learning search better reasons."""
        if self.flattened_for_learning is None:
            program = self.program(checkpoint)
            if program.relations or any(name == "Cardinality" for name, _ in program.propagators):
                program = self._flatten(checkpoint, tabulates_sums=False)
            self.flattened_for_learning = program
        return self.flattened_for_learning

    def _flatten(self, checkpoint: Callable[[], None], *, tabulates_sums: bool) -> "Program":
        from holgura.engines.kernel.compile.flatten import flatten

        arguments = (self.problem, self.settings, checkpoint, self.losses)
        return flatten(*arguments, tabulates_sums=tabulates_sums)


def prepare_job(
    problem: Problem,
    settings: Settings,
    start: Sequence[int | None] | None,
    checkpoint: Callable[[], None],
) -> Job:
    """For a problem without reals. Raises `ModelError` for one that no engine can take."""
    losses = normal_losses(losses_of(problem, settings), checkpoint)
    if start is None and problem.search and problem.search.warm_start:
        start = [*map(problem.search.warm_start.get, range(len(problem.variables)))]
    if start is not None:
        domains = (each.domain.codes for each in losses.problem.variables)
        start = [
            x if x is not None and x in own else None for x, own in zip(start, domains, strict=True)
        ]
    checkpoint()
    job = Job(settings, problem, losses, total_size(losses.problem), start)
    if _seeks_least_sum(problem, settings):
        from holgura.engines.costs.recipe import recipe_for

        job.recipe = recipe_for(job.losses, checkpoint)
    # Flattening warns of a propagation that it cannot give, so it is put off only if none is asked.
    if job.recipe is None and not (job.is_large_plan and _leaves_propagation_free(problem)):
        job.program(checkpoint)
    return job


def _leaves_propagation_free(problem: Problem) -> bool:
    return all(each.propagation == "auto" for each in problem.model.constraints)


def _seeks_least_sum(problem: Problem, settings: Settings) -> bool:
    return (
        problem.semiring.accumulates
        and not (problem.objectives or problem.interest)
        and (settings.goal, settings.best_count) == ("best", 1)
        and leaves_search_free(problem, settings)
    )


def leaves_search_free(problem: Problem, settings: Settings) -> bool:
    """Whether nobody has asked for a method or an order, which only some workers could follow."""
    asked = (settings.method, settings.branching, settings.value_order)
    return asked == ("auto", "dom-wdeg", "auto") and not is_bound_to_order(problem.search)
