"""Chooses the engine for a problem from its shape, and flattens the problem for it."""

from collections.abc import Callable
from dataclasses import dataclass

from holgura.engines.kernel.compile.flatten import flatten
from holgura.engines.kernel.compile.program import Program
from holgura.language.problem import Problem
from holgura.model import Settings
from holgura.presolve.losses import Losses
from holgura.solving.goals import pursue_goal
from holgura.solving.log import Log


@dataclass(frozen=True, slots=True)
class Engine:
    """`pursue` says whether the answer is proved. Raises `InterruptedRunError`.

    If `shareable`, several threads may call it at once with different seeds. With a `program`,
    the problem can also be split into pieces.
    """

    losses: Losses
    pursue: Callable[[Settings, Log], bool]
    shareable: bool = False
    program: Program | None = None


def choose_engine(problem: Problem, settings: Settings, checkpoint: Callable[[], None]) -> Engine:
    """Engines are imported when chosen, to keep the start-up short."""
    if problem.has_reals:
        from holgura.presolve.whole_numbers import with_whole_numbers

        problem = with_whole_numbers(problem)
    if problem.has_reals:
        from holgura.engines.intervals.compile.real_program import split_reals
        from holgura.solving.reals.goals import pursue_real_goal

        parts = split_reals(problem, checkpoint)
        return Engine(parts.losses, lambda own, log: pursue_real_goal(parts, own, log))
    if problem.semiring.accumulates and (engine := _network_engine(problem, settings, checkpoint)):
        return engine
    program = flatten(problem, settings, checkpoint)
    return Engine(
        program.losses,
        lambda own, log: pursue_goal(program, own, log),
        _is_plain(settings),
        program,
    )


def _network_engine(
    problem: Problem, settings: Settings, checkpoint: Callable[[], None]
) -> Engine | None:
    from holgura.solving.cost_network import SharedBest, minimise_network, network_recipe

    recipe, shared = network_recipe(problem, settings, checkpoint), SharedBest()
    if recipe is None:
        return None

    def pursue(own: Settings, log: Log) -> bool:
        return minimise_network(recipe, own.seed, log, shared) or pursue_goal(
            flatten(problem, own, log.controls.checkpoint, recipe.losses), own, log
        )

    return Engine(recipe.losses, pursue, shareable=True)


def _is_plain(settings: Settings) -> bool:
    """The refinements of `best` are sequences of searches, each built on the one before."""
    refined = settings.best_count > 1 or settings.leximin or settings.method == "abstraction"
    return settings.goal != "best" or not (refined or settings.pareto)
