"""The goals that the plain search pursues alone: listing, counting and the refinements of best."""

from contextlib import closing
from dataclasses import replace

from holgura.base.errors import ModelError, Place
from holgura.base.messages import Message
from holgura.engines.kernel.compile.build import build
from holgura.engines.kernel.search import Pause
from holgura.language.ranges import INT_MAX
from holgura.model import Settings
from holgura.solving.abstraction import close_interval
from holgura.solving.controls import Controls
from holgura.solving.driver import UNLIMITED, Driver
from holgura.solving.incumbent import Incumbent
from holgura.solving.job import Job, leaves_search_free
from holgura.solving.lineup import LINEAR, looks_linear
from holgura.solving.log import Log
from holgura.solving.minimise import minimise
from holgura.solving.pareto import trace_front
from holgura.solving.ranking import break_ties, rank_solutions
from holgura.solving.scheduler import Scheduler
from holgura.solving.worker import MILLISECOND, Context

BRIEF_STEPS = 3_000_000
REFUTING_WORK = 500 * MILLISECOND


def pursue_in_kernel(job: Job, log: Log) -> bool:
    settings, checkpoint = job.settings, log.controls.checkpoint
    driver = Driver(build(job.program(checkpoint), settings, checkpoint), log)
    if _has_no_solution(driver, job):
        return True
    if settings.goal != "best":
        driver.advance(UNLIMITED)
        return True
    return _refine(driver, settings)


def _has_no_solution(driver: Driver, job: Job) -> bool:
    """Propagates. The relaxation gets its chance only if a brief search finds nothing."""
    driver.search.work_limit = BRIEF_STEPS
    root = pause = driver.propagate_root()
    if root == Pause.FOUND and job.settings.goal != "best":
        pause = driver.advance(1)
    driver.search.work_limit = INT_MAX
    if pause == Pause.TIME_UP and is_refuted_by_relaxation(job, driver.log.controls):
        return True
    return not driver.settle() if root == Pause.TIME_UP else root == Pause.EXHAUSTED


def is_refuted_by_relaxation(job: Job, controls: Controls) -> bool:
    """For a goal that the plain search pursues alone, and that it could take for ever to refute."""
    if not (leaves_search_free(job.problem, job.settings) and looks_linear(job.problem)):
        return False
    job = replace(job, settings=replace(job.settings, goal="first", exact=True))
    log = Log(Controls(None, controls), 0, None)
    log.open(job.losses)
    incumbent = Incumbent(job, log)
    scheduler = Scheduler([LINEAR], Context(job, incumbent, controls, job.settings), log.tally)
    with closing(scheduler):
        scheduler.run(
            lambda: incumbent.closed or bool(incumbent.advice) or scheduler.work > REFUTING_WORK
        )
    return incumbent.closed and incumbent.best is None


def _refine(driver: Driver, settings: Settings) -> bool:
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
    if settings.method == "abstraction":
        if not close_interval(driver, settings):
            return False
    elif driver.next_solution() == Pause.FOUND:
        minimise(driver, 0, "auto" if settings.method == "auto" else "branch-and-bound")
    if driver.best is not None and (len(driver.ceilings) > 1 or driver.kernel.leximin):
        driver.reopen(0, driver.best[0] + driver.losses.rounding)
        break_ties(driver)
        for criterion in range(1, len(driver.ceilings)):
            minimise(driver, criterion, settings.objective_search)
            driver.reopen(criterion, driver.best[criterion])
    return True
