"""Pursues each goal, by the method that the settings name."""

from collections.abc import Callable

from holgura.base.errors import ModelError, Place
from holgura.base.messages import Message
from holgura.engines.kernel.compile.build import build
from holgura.engines.kernel.compile.program import Program
from holgura.engines.kernel.search import Pause
from holgura.model import Settings
from holgura.solving.abstraction import close_interval
from holgura.solving.driver import UNLIMITED, Driver
from holgura.solving.heuristics import Heuristics
from holgura.solving.log import Log
from holgura.solving.minimise import minimise
from holgura.solving.pareto import trace_front
from holgura.solving.ranking import break_ties, rank_solutions

START_FAILURES = 1000


def pursue_goal(program: Program, settings: Settings, log: Log) -> bool:
    """Whether the answer is proved. Raises `InterruptedRunError`; what was found is in the log."""
    driver = Driver(build(program, settings, log.controls.checkpoint), log)
    log.improving = settings.goal == "best"
    if not driver.settle():
        return True
    if settings.goal == "first" and _completes_start(driver):
        return True
    if settings.goal != "best":
        driver.advance(1 if settings.goal == "first" else UNLIMITED)
        return True
    if settings.pareto:
        if settings.best_count > 1 or driver.kernel.leximin is not None:
            cause = Message("the Pareto front cannot be combined with several best or with leximin")
            raise ModelError(cause, Place("settings", field="pareto"))
        trace_front(driver, settings)
        return True
    if settings.best_count > 1:
        if driver.kernel.leximin is not None:
            cause = Message("the leximin tie-break finds one best solution, not several")
            raise ModelError(cause, Place("settings", field="leximin"))
        rank_solutions(driver, settings.best_count)
        return True
    next_solution = _solution_finder(driver, settings)
    if settings.method == "abstraction":
        if not close_interval(driver, settings):
            return False
    elif _completes_start(driver) or next_solution(0) == Pause.FOUND:
        minimise(
            driver, 0, "auto" if settings.method == "auto" else "branch-and-bound", next_solution
        )
    if driver.best is not None and (program.objectives or driver.kernel.leximin):
        driver.reopen(0, driver.best[0] + driver.losses.rounding)
        break_ties(driver)
        for criterion in range(1, len(driver.ceilings)):
            minimise(driver, criterion, settings.objective_search, next_solution)
            driver.reopen(criterion, driver.best[criterion])
    return True


def _completes_start(driver: Driver) -> bool:
    """Looks briefly for a solution that keeps all the values of the start."""
    if driver.log.start is None:
        return False
    given = zip(driver.kernel.views, driver.log.start, strict=False)
    values = [
        (view.slot, view.slot_value(code))
        for view, code in given
        if code is not None and view.leads
    ]
    driver.search.rewind(0, driver.ceilings)
    driver.search.assume([(slot, value, value, False) for slot, value in values])
    found = driver.next_solution(START_FAILURES) == Pause.FOUND
    driver.search.rewind(0, driver.ceilings)
    return found


def _solution_finder(driver: Driver, settings: Settings) -> Callable[[int], Pause]:
    """Heuristics join in where the complete search improves slowly: on sums and on objectives.

    Fixing start times would leave a schedule no room, and its own search is already guided.
    """
    program = driver.kernel.program
    adaptive = settings.method == "auto" and settings.branching == "dom-wdeg"
    accumulates = program.problem.semiring.accumulates
    if not adaptive or driver.kernel.leximin or (program.disjuncts and not accumulates):
        return lambda _: driver.next_solution()
    heuristics = Heuristics(driver, settings)
    return lambda at: heuristics.next_solution(at) if at or accumulates else driver.next_solution()
