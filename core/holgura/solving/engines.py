"""Prepares a problem for the engines that suit it, and says how to run them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial

from holgura.base.errors import ModelError
from holgura.base.messages import Message
from holgura.language.problem import Problem
from holgura.model import Settings
from holgura.presolve.losses import Losses
from holgura.solving.goals import is_refined, pursue_goal
from holgura.solving.job import prepare_job
from holgura.solving.log import Log
from holgura.solving.parallel.cluster import Cluster

_ONE_THREAD = Message(
    "real variables and the refinements of the goal best are solved on one thread, here"
)


@dataclass(frozen=True, slots=True)
class Pursuit:
    """`pursue` says whether the answer is proved, and raises `InterruptedRunError`."""

    losses: Losses
    pursue: Callable[[Log], bool]
    warnings: list[ModelError] = field(default_factory=list)


def prepare(
    problem: Problem,
    settings: Settings,
    checkpoint: Callable[[], None],
    *,
    cluster: Cluster | None = None,
    start: Sequence[int | None] | None = None,
) -> Pursuit:
    """Engines are imported when chosen, to keep the start-up short."""
    wants_help = settings.threads > 1 or cluster is not None
    unhelped = [ModelError(_ONE_THREAD)] * wants_help
    has_reals = problem.has_reals
    if has_reals and problem.semiring.is_numeric:
        from holgura.presolve.whole_numbers import as_whole_problem, with_whole_numbers

        problem = as_whole_problem(problem) or with_whole_numbers(problem)
        has_reals = problem.has_reals
    is_listed = settings.goal == "best" and (settings.pareto or settings.best_count > 1)
    if (has_reals and is_listed) or not problem.semiring.is_numeric:
        from holgura.solving.rounds.goals import prepare_rounds

        losses, pursue = prepare_rounds(
            problem, settings, partial(_solve_round, cluster, start), checkpoint
        )
        return Pursuit(losses, pursue, unhelped * has_reals)
    if has_reals:
        from holgura.solving.reals.goals import prepare_reals

        return Pursuit(*prepare_reals(problem, settings, checkpoint), unhelped)
    job = prepare_job(problem, settings, start, checkpoint)
    warnings = list(job.flattened.warnings.values()) if job.flattened else []
    if wants_help and not is_refined(job):
        from holgura.solving.parallel.threads import pursue_in_parallel

        return Pursuit(job.losses, partial(pursue_in_parallel, job, cluster), warnings)
    return Pursuit(job.losses, partial(pursue_goal, job), warnings + unhelped)


def _solve_round(
    cluster: Cluster | None,
    start: Sequence[int | None] | None,
    problem: Problem,
    settings: Settings,
    log: Log,
) -> bool:
    pursuit = prepare(problem, settings, log.controls.checkpoint, cluster=cluster, start=start)
    log.open(pursuit.losses)
    return pursuit.pursue(log)
