"""Pursues each goal on a problem without reals, by the method that the settings name."""

from dataclasses import replace
from functools import partial

from holgura.solving.incumbent import first_incumbent
from holgura.solving.job import Job
from holgura.solving.lineup import PLAIN_SEARCH, lineup
from holgura.solving.log import Log
from holgura.solving.scheduler import Scheduler
from holgura.solving.worker import Context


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
    settings = job.settings
    log.improving = settings.goal == "best"
    if settings.goal in ("first", "best") and not is_refined(job):
        return _schedule_workers(job, log)
    from holgura.solving.kernel_goals import pursue_in_kernel

    return pursue_in_kernel(job, log)


def _schedule_workers(job: Job, log: Log) -> bool:
    incumbent, kinds = first_incumbent(job, log), lineup(job)
    if log.observer is not None:
        from holgura.solving.workers.plain_search import PlainSearch

        kinds = [replace(PLAIN_SEARCH, build=partial(PlainSearch, observer=log.observer))]
    scheduler = Scheduler(kinds, Context(job, incumbent, log.controls, job.settings), log.tally)
    try:
        scheduler.run(lambda: incumbent.closed)
    finally:
        scheduler.close()
    return incumbent.closed
