"""Pursues each goal on a problem without reals, by the method that the settings name."""

from dataclasses import replace
from functools import partial

from holgura.base.errors import ModelError, Place
from holgura.base.messages import Message
from holgura.engines.kernel.compile.build import build
from holgura.engines.kernel.search import Pause
from holgura.model import Settings
from holgura.solving.abstraction import close_interval
from holgura.solving.driver import UNLIMITED, Driver
from holgura.solving.incumbent import first_incumbent
from holgura.solving.job import Job
from holgura.solving.lineup import PLAIN_SEARCH, lineup
from holgura.solving.log import Log
from holgura.solving.minimise import minimise
from holgura.solving.pareto import trace_front
from holgura.solving.ranking import break_ties, rank_solutions
from holgura.solving.scheduler import Scheduler
from holgura.solving.worker import Context
from holgura.solving.workers.plain_search import PlainSearch


def is_refined(job: Job) -> bool:
    """The refinements of `best` are sequences of searches, each built on the one before."""
    settings = job.settings
    leximin = settings.leximin and job.problem.semiring.name == "fuzzy"
    refined = settings.best_count > 1 or leximin or settings.method == "abstraction"
    return settings.goal == "best" and (refined or settings.pareto)


def pursue_goal(job: Job, log: Log) -> bool:
    """On this thread. Says whether the answer is proved; what was found is in the log.

    Raises `InterruptedRunError`.
    """
    settings, checkpoint = job.settings, log.controls.checkpoint
    log.improving = settings.goal == "best"
    if settings.goal in ("first", "best") and not is_refined(job):
        return _schedule_workers(job, log)
    driver = Driver(build(job.program(checkpoint), settings, checkpoint), log)
    if not driver.settle():
        return True
    if settings.goal != "best":
        driver.advance(UNLIMITED)
        return True
    return _refine(driver, settings)


def _schedule_workers(job: Job, log: Log) -> bool:
    incumbent, kinds = first_incumbent(job, log), lineup(job)
    if log.observer is not None:
        kinds = [replace(PLAIN_SEARCH, build=partial(PlainSearch, observer=log.observer))]
    scheduler = Scheduler(kinds, Context(job, incumbent, log.controls, job.settings), log.tally)
    try:
        scheduler.run(lambda: incumbent.closed)
    finally:
        scheduler.close()
    return incumbent.closed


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
