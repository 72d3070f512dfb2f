"""Runs a scheduler on each of several threads. Only the calling thread writes to the run's log.

`all` and `count` are split into pieces from the start. For `first` and `best` the workers are
dealt out to the threads, and all threads but the first also search pieces, which is the way to
share a proof. A cluster is one more worker, on a thread of its own.
"""

import os
import threading
import time
from dataclasses import replace
from functools import partial

from holgura.solving.controls import Controls, InterruptedRunError
from holgura.solving.incumbent import first_incumbent
from holgura.solving.job import Job
from holgura.solving.kernel_goals import is_refuted_by_relaxation
from holgura.solving.lineup import dealt, is_network_of_tables
from holgura.solving.log import Log
from holgura.solving.parallel.cluster import Cluster
from holgura.solving.parallel.remote import ClusterWorker
from holgura.solving.parallel.splitting import PieceSearch, SplitTree
from holgura.solving.scheduler import Scheduler
from holgura.solving.worker import MILLISECOND, Context, WorkerKind

POLL_SECONDS = 0.01
# Each thread builds its own workers, so a number far above the cores would only use up memory.
MOST_THREADS = max(8, os.cpu_count() or 1)
# Most runs end before this, and pieces are poor at finding solutions.
PIECES_DELAY = 200 * MILLISECOND
# Building holds the interpreter's lock, so on a large plan the other threads would only delay the
# first solution. They wait for it, but no longer than this for each term.
WAITING_SECONDS_PER_TERM = 4e-6


def pursue_in_parallel(job: Job, cluster: Cluster | None, log: Log) -> bool:
    """Whether the answer is proved. Raises `InterruptedRunError`."""
    log.improving = job.settings.goal == "best"
    if job.settings.goal in ("all", "count") and is_refuted_by_relaxation(job, log.controls):
        return True
    incumbent = first_incumbent(job, log)
    tree = SplitTree(job, incumbent, log)
    controls, errors, ended = Controls(None, log.controls), list[BaseException](), threading.Event()
    controls.begin()
    common: dict[object, object] = {}

    def is_over() -> bool:
        return incumbent.closed or tree.finished

    def work(number: int, kinds: list[WorkerKind]) -> None:
        context = replace(Context.numbered(job, incumbent, controls, number), common=common)
        scheduler = Scheduler(kinds, context, log.tally)
        wait = WAITING_SECONDS_PER_TERM * job.size if number and job.is_large_plan else 0
        try:
            while incumbent.best is None and controls.seconds < wait and not is_over():
                controls.checkpoint()
                time.sleep(POLL_SECONDS)
            scheduler.run(is_over, alone=False)
        except InterruptedRunError:
            pass
        except BaseException as error:  # The calling thread raises it.
            errors.append(error)
        finally:
            scheduler.close()
            if is_over() or errors:
                ended.set()

    threads = [
        threading.Thread(target=work, args=each, name="holgura-worker", daemon=True)
        for each in enumerate(_workers_by_thread(job, cluster, tree))
    ]
    for thread in threads:
        thread.start()
    try:
        while not ended.wait(POLL_SECONDS) and any(each.is_alive() for each in threads):
            log.flush()
            log.controls.checkpoint()
    finally:
        # What the threads had found when they were stopped is kept.
        controls.stop()
        for thread in threads:
            thread.join()
        log.flush()
    if errors:
        raise errors[0]
    if not is_over():
        log.controls.checkpoint()
    return is_over()


def _workers_by_thread(
    job: Job, cluster: Cluster | None, tree: SplitTree
) -> list[list[WorkerKind]]:
    lists = job.settings.goal in ("all", "count")
    if cluster is not None:
        remote = WorkerKind("cluster", partial(ClusterWorker, cluster, tree))
        return [[remote]] if lists else [*dealt(job, 1), [remote]]
    threads = min(job.settings.threads, MOST_THREADS)
    pieces = WorkerKind("pieces", partial(PieceSearch, tree))
    if lists:
        return [[pieces]] * threads
    first, *others = dealt(job, threads)
    if job.recipe is not None:
        return [first, *others]
    # Pieces can get stuck where there is no solution, and they are only as good as plain search.
    hunting = job.settings.goal == "first" or job.problem.semiring.accumulates
    share = 3 if is_network_of_tables(job) and not hunting else 0.3
    pieces = replace(pieces, share=share, idle_share=share, delay=PIECES_DELAY)
    return [first, *([*kinds, pieces] for kinds in others)]
