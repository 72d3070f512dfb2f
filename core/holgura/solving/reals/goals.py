"""Pursues each goal on a problem with reals."""

from holgura.base.errors import ModelError, Place
from holgura.base.messages import Message
from holgura.engines.intervals.compile.real_program import RealParts, compile_reals
from holgura.language.problem import Problem
from holgura.model import Settings
from holgura.solving.log import Log
from holgura.solving.reals.engine import RealSolver
from holgura.solving.reals.linear import settle_linear
from holgura.solving.reals.listing import list_solutions
from holgura.solving.reals.optimum import Optimiser


def pursue_real_goal(parts: RealParts, settings: Settings, log: Log) -> bool:
    """Whether the answer is proved. Raises `InterruptedRunError`; what was found is in the log."""
    if settings.goal == "best":
        check_refinements(parts.problem, settings)
    if settings.method == "auto" and settings.relaxation and settle_linear(parts, settings, log):
        return True
    engine = RealSolver(compile_reals(parts, log.controls.checkpoint), settings, log)
    if settings.goal == "best":
        return Optimiser(engine).find_best()
    if settings.goal == "first":
        Optimiser(engine).find_first()
    else:
        list_solutions(engine)
    return True


def check_refinements(problem: Problem, settings: Settings) -> None:
    asked = {
        "leximin": settings.leximin and problem.semiring.name == "fuzzy",
        "method": settings.method == "abstraction",
    }
    for name in asked:
        if asked[name]:
            cause = Message("this choice is for whole numbers only, and the model has real numbers")
            raise ModelError(cause, Place("settings", field=name))
