"""Pursues each goal that is met in rounds."""

from array import array
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from holgura.base.errors import ModelError, Place
from holgura.base.messages import Message
from holgura.engines.intervals.compile.real_losses import RealLosses
from holgura.language.problem import Problem, ProblemObjective
from holgura.model import Settings
from holgura.presolve.hardening import hardened
from holgura.presolve.losses import Losses
from holgura.presolve.violation_terms import is_code
from holgura.solving.log import Log
from holgura.solving.reals.goals import check_refinements
from holgura.solving.rounds.front import Front
from holgura.solving.rounds.losses import OwnLosses
from holgura.solving.rounds.ranking import ranked
from holgura.solving.rounds.solver import Rounds, Solve
from holgura.solving.solutions import Solutions


def prepare_rounds(
    problem: Problem, settings: Settings, solve: Solve, checkpoint: Callable[[], None]
) -> tuple[Losses, Callable[[Log], bool]]:
    """The losses for the log, and what pursues the goal. Raises `ModelError`."""
    if settings.seeks_front and settings.best_count > 1:
        cause = Message("the Pareto front cannot be combined with several best or with leximin")
        raise ModelError(cause, Place("settings", field="pareto"))
    losses: Losses
    if problem.semiring.is_numeric:
        check_refinements(problem, settings)
        losses = RealLosses(problem)
    else:
        losses, settings = OwnLosses(problem, problem.has_reals), replace(settings, method="auto")
    restated, count = problem, 0
    if settings.pareto or not problem.semiring.is_numeric:
        hard = hardened(problem, checkpoint)
        first = [ProblemObjective(each, False, -1) for each in hard.shortfalls if not each.constant]
        restated, count = replace(hard.problem, objectives=first + problem.objectives), len(first)

    def pursue(log: Log) -> bool:
        rounds = Rounds(problem, settings, solve, log)
        if settings.goal == "best":
            _find_best(rounds, restated, len(restated.objectives) if settings.pareto else count)
        else:
            _list(rounds, restated, count)
        return rounds.proved

    return losses, pursue


def _find_best(rounds: Rounds, problem: Problem, criteria: int) -> None:
    log, front = rounds.log, Front(rounds, problem, criteria)
    log.improving = True
    rows: list[array[int]] = []
    try:
        if rounds.settings.best_count > 1:
            for row in ranked(rounds, problem):
                rows.insert(0, row)
        else:
            front.trace()
    finally:
        # If the run is stopped, the latest solution is worth listing though it is not proved.
        rows = [*(row for row in rounds.latest if row not in front.rows), *rows, *front.rows]
        rounds.conclude(rows)
    # With real variables the best is known only to a gap, and the several best need not hold
    # every valuation that cannot be beaten.
    is_whole = rounds.proved and rounds.settings.best_count == 1 and not problem.real_variables
    if rows and is_whole and isinstance(losses := log.opened.losses, OwnLosses):
        log.least_loss = losses.sum_of(row[log.opened.loss_column] for row in rows)


def _list(rounds: Rounds, problem: Problem, shortfalls: int) -> None:
    plain = replace(problem, objectives=problem.objectives[shortfalls:])
    take = rounds.copy
    if shortfalls and problem.interest and set(problem.interest).isdisjoint(problem.real_variables):
        front = Front(rounds, problem, shortfalls)
        take = partial(_project, rounds, front, problem)
    inner = rounds.run(plain, rounds.settings, take)
    rounds.log.least_broken = inner.least_broken


def _project(rounds: Rounds, front: Front, problem: Problem, tuples: Solutions) -> None:
    """A tuple of the variables of interest is listed with each valuation that it cannot beat."""
    factory = problem.factory
    for codes in map(tuples.codes, range(len(tuples))):
        front.trace(
            [is_code(factory, problem.variable_term(x), codes[x]) for x in problem.interest]
        )
        rounds.record(front.rows[-1:] if rounds.settings.goal == "first" else front.rows)
