"""Says what a run has established, and no more than that."""

from fractions import Fraction

from holgura import Progress, Result, Run
from holgura.model import semiring_of
from holgura_desktop.common.text import (
    counted,
    level_text,
    seconds_text,
    sentences,
    solutions_text,
    tr,
)
from holgura_desktop.run.measures import bound_text, worth

MAX_RUNAWAYS = 4


def verdict(run: Run, progress: Progress | None, *, running: bool) -> str:
    text = _finding(run, progress, running)
    if not running and run.result is not None and run.result.proof == "floating":
        return tr("{finding} (proved in floating point)").format(finding=text)
    return text


def _finding(run: Run, progress: Progress | None, running: bool) -> str:
    count = progress.count if progress else 0
    best = _best(run) if run.settings.goal == "best" else ""
    bound = bound_text(semiring_of(run.model), progress) if best else ""
    aside = f" ({bound})" if bound else ""
    if running and not count:
        return tr("Solving…")
    if running and best:
        return tr("Solving… Best so far: {best}").format(best=best) + aside
    if running:
        return tr("Solving… Found so far: {found}").format(found=_found(run, count))
    result = run.result
    if result is None:
        return tr("The run failed")
    if result.status == "infeasible":
        return _infeasible(run)
    if result.status == "unbounded":
        names = [*result.runaways[:MAX_RUNAWAYS], *["…"] * (len(result.runaways) > MAX_RUNAWAYS)]
        text = tr("No best solution: the objective improves without limit through {names}")
        return text.format(names=", ".join(names))
    if run.settings.seeks_front and result.count:
        return _front(result)
    is_plain = run.model.semiring == "own" and run.settings.best_count == 1
    if result.status == "optimal" and is_plain and result.count > 1:
        return tr("{n} valuations cannot be beaten").format(n=result.count)
    if result.status == "optimal" and best and run.problem and run.problem.real_variables:
        return tr("Best possible, to the precision: {best}").format(best=best)
    if result.status == "satisfied" and not result.interruption and not _is_certified(result):
        return tr("A box was found that may hold a solution, but that could not be proved")
    if result.status == "optimal" and best:
        return tr("Best possible: {best}").format(best=best)
    if result.status == "complete":
        return tr("{found} in all").format(found=_found(run, count))
    if result.status == "optimal" or (count and run.settings.goal == "first"):
        return counted(result.count, tr("A solution was found"), tr("{n} solutions were found"))
    if best and result.iterations and not result.interruption:
        last = result.iterations[-1]
        text = tr("The precision was reached with {best}; the best lies from {low} to {high}")
        return text.format(best=best, low=level_text(last.low), high=level_text(last.high))
    return sentences(_why_ended(result), _so_far(result, best, _found(run, count))) + aside


def _found(run: Run, count: int) -> str:
    if run.solutions is not None and run.solutions.high_columns and run.settings.goal != "best":
        return counted(count, tr("{n} box"), tr("{n} boxes"))
    return solutions_text(count)


def _front(result: Result) -> str:
    if result.status == "optimal":
        one, many = (
            tr("The Pareto front has {n} solution"),
            tr("The Pareto front has {n} solutions"),
        )
    else:
        one = tr("{n} solution so far; there may be more, and it may be beaten")
        many = tr("{n} solutions so far; there may be more, and any of these may be beaten")
    return sentences(_why_ended(result), counted(result.count, one, many))


def _is_certified(result: Result) -> bool:
    return not result.solutions or result.solutions[-1].certified


def _infeasible(run: Run) -> str:
    semiring, settings = semiring_of(run.model), run.settings
    lowest = settings.lowest_cut if settings.method == "abstraction" else None
    cuts = [Fraction(cut) for cut in (run.model.cut, lowest) if cut is not None]
    if not semiring.is_numeric:
        cuts = [run.problem.cut] if run.problem and run.problem.cut is not None else []
    if cuts and semiring.uses_penalties:
        strictest = min(cuts, key=semiring.valuation_loss)
        return tr("No solution at this cut ({cut})").format(cut=level_text(strictest))
    return tr("No solution")


def _why_ended(result: Result) -> str:
    reasons = {
        "stopped": tr("Stopped."),
        "time limit": tr("Time ran out."),
        "no improvement": tr("Nothing better was being found."),
    }
    return reasons.get(result.interruption or "", "")


def _so_far(result: Result, best: str, found: str) -> str:
    if not result.count:
        return tr("No solution found so far, but there may be one")
    if best:
        return tr("Best found so far: {best}, not proved best").format(best=best)
    return tr("{found} so far; there may be more").format(found=found)


def _best(run: Run) -> str:
    found = run.result.solutions if run.result else run.improvements
    return worth(run.problem, found[-1]) if found and run.problem else ""


def effort(run: Run, progress: Progress) -> str:
    """Once the run has ended, the time is the engine's alone."""
    return " · ".join(
        (
            counted(progress.nodes, tr("{n} node"), tr("{n} nodes")),
            counted(progress.failures, tr("{n} failure"), tr("{n} failures")),
            seconds_text(run.result.seconds if run.result else progress.seconds),
        )
    )


def status_words() -> dict[str, str]:
    return {
        "optimal": tr("Best possible"),
        "complete": tr("All found"),
        "satisfied": tr("Found"),
        "infeasible": tr("No solution"),
        "unbounded": tr("Unbounded"),
        "filtered": tr("Domains filtered"),
        "unknown": tr("None found"),
        "refused": tr("Not run"),
    }
