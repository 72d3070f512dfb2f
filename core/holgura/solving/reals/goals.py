"""Pursues each goal on a problem with reals."""

from collections.abc import Callable
from functools import partial

from holgura.base.checkpoint import Checkpoint
from holgura.base.errors import ModelError, Place
from holgura.base.messages import Message
from holgura.engines.intervals.compile.real_program import (
    RealParts,
    RealProgram,
    compile_reals,
    split_reals,
)
from holgura.language.conjuncts import conjuncts
from holgura.language.problem import Problem
from holgura.language.terms import Op, Term
from holgura.model import Settings
from holgura.presolve.losses import Losses
from holgura.solving.log import Log
from holgura.solving.reals.engine import RealSolver
from holgura.solving.reals.listing import list_solutions
from holgura.solving.reals.optimum import Optimiser

_CURVES = {
    Op.MUL,
    Op.POW,
    Op.SQRT,
    Op.EXP,
    Op.LN,
    Op.SIN,
    Op.COS,
    Op.TAN,
    Op.ASIN,
    Op.ACOS,
    Op.ATAN,
}


def prepare_reals(
    problem: Problem, settings: Settings, checkpoint: Checkpoint
) -> tuple[Losses, Callable[[Log], bool]]:
    """It is compiled for the interval search at once, unless linear programming may settle it."""
    parts = split_reals(problem)
    curved = [_is_curved(part) for each in problem.constraints for part in conjuncts(each.term)]
    if any(curved):
        parts = compile_reals(parts, checkpoint)
    # If every condition is curved, the relaxation has no row.
    relaxes = settings.method == "auto" and settings.relaxation and not (curved and all(curved))
    return parts.losses, partial(_pursue, parts, settings, relaxes=relaxes)


def _is_curved(term: Term) -> bool:
    """Whether it has a power, a product or a function of real variables."""
    pending, seen = [term], {term}
    while pending:
        part = pending.pop()
        reals = [each for each in part.args if each.has_reals and not each.constant]
        if len(reals) > (part.op is Op.MUL) and part.op in _CURVES:
            return True
        pending += (each for each in reals if each not in seen)
        seen.update(reals)
    return False


def _pursue(parts: RealParts, settings: Settings, log: Log, *, relaxes: bool) -> bool:
    """Whether the answer is proved. Raises `InterruptedRunError`; what was found is in the log."""
    if settings.goal == "best":
        check_refinements(parts.problem, settings)
    if relaxes:
        from holgura.solving.reals.linear import settle_linear

        if settle_linear(parts, settings, log):
            return True
    if not isinstance(parts, RealProgram):
        parts = compile_reals(parts, log.controls.checkpoint)
    engine = RealSolver(parts, settings, log)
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
