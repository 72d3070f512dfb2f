"""What a run has to show when it found no solution: the assignment that breaks fewest rules."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, partial

from holgura.base.checkpoint import never_stop
from holgura.base.errors import ModelError
from holgura.language.evaluation.evaluate import assess_all
from holgura.language.problem import Problem, ProblemConstraint
from holgura.language.ranges import Ranges
from holgura.language.terms import Op
from holgura.model import Settings, Value
from holgura.model.intervals import Interval
from holgura.model.semirings import Violation
from holgura.presolve.losses import losses_of
from holgura.presolve.normal_form import normal_losses

# The steps of local search for each term, and in all, when a proof ended the run before it began.
STEPS_PER_TERM, MOST_STEPS = 2000, 20_000_000


@dataclass(frozen=True, slots=True)
class Breach:
    """A constraint that no solution could break so far. A table has no `violation`."""

    label: str
    violation: Violation | None
    constraint: ProblemConstraint


class LeastBroken:
    """It is not a solution. `values` has every variable, and `broken` says what they break."""

    def __init__(self, problem: Problem, find: Callable[[], Sequence[int]]) -> None:
        self.problem, self._find = problem, find

    @cached_property
    def codes(self) -> list[int]:
        """The search computes a defined variable even where that takes it out of its domain."""
        pairs = zip(self._find(), self.problem.variables, strict=True)
        return [_nearest(code, each.domain.codes) for code, each in pairs]

    @cached_property
    def values(self) -> dict[str, Value | Interval]:
        problem = self.problem
        return {
            problem.variables[head].shown_name: problem.shown_value(head, self.codes)
            for head in problem.heads()
        }

    @cached_property
    def broken(self) -> tuple[Breach, ...]:
        """The constraints that alone rule it out. Without any, its valuation misses the cut."""
        problem, semiring = self.problem, self.problem.semiring
        return tuple(
            Breach(problem.label(each.constraint), each.violation, each.constraint)
            for each in assess_all(problem, self.codes)
            if not semiring.accepts(semiring.combine([each.level]), problem.cut)
        )

    def __repr__(self) -> str:
        return f"<an assignment that breaks {len(self.broken)} constraints>"


def has_preferences(problem: Problem) -> bool:
    """Whether some solutions are better than others, which makes it a plan and not a puzzle."""
    return bool(problem.objectives) or any(
        each.penalty or each.term.op is Op.LEVELS for each in problem.constraints
    )


def least_broken_of(
    problem: Problem | None, found: Sequence[int] | None, *, is_impossible: bool
) -> LeastBroken | None:
    """A plan that is proved impossible gets a short search, but only if someone looks at it."""
    if problem is None or problem.has_reals:
        return None
    if is_impossible and problem.variables and has_preferences(problem):
        return LeastBroken(problem, partial(_search, problem, found))
    return None if found is None or is_impossible else LeastBroken(problem, partial(list, found))


def _search(problem: Problem, start: Sequence[int] | None) -> Sequence[int]:
    from holgura.engines.local.graph.forms import UnsuitableError
    from holgura.engines.local.graph.model import GraphModel
    from holgura.engines.local.search import LocalSearch

    try:
        losses = normal_losses(losses_of(problem, Settings()), never_stop)
        criterion = int(bool(problem.objectives) and losses.limit == 0)
        model = GraphModel(losses, criterion, [losses.limit], never_stop)
        search = LocalSearch(model, 0, never_stop, start=start)
    except (UnsuitableError, ModelError):
        return start or [each.domain.codes.low for each in problem.variables]
    steps = min(MOST_STEPS, STEPS_PER_TERM * sum(each.term.size for each in problem.constraints))
    while search.work < steps and not search.is_done:
        search.advance(steps - search.work)
    return search.best_codes()


def _nearest(code: int, codes: Ranges) -> int:
    ends = (max(low, min(code, high)) for low, high in codes.pairs)
    return min(ends, key=lambda each: abs(each - code))
