"""A cluster as one worker. Dask runs a task again if the process that had it is lost.

Some of the cluster's threads search pieces. The others run the same workers as this process does,
in stints that begin and end with a summary of the incumbent.
"""

import pickle
import threading
import time
import uuid
import zlib
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from queue import Empty, SimpleQueue
from typing import Any

from holgura.solving.controls import Controls
from holgura.solving.incumbent import Incumbent, Summary
from holgura.solving.job import Job
from holgura.solving.lineup import lineup
from holgura.solving.log import Log
from holgura.solving.parallel.cluster import Cluster, check_version
from holgura.solving.parallel.pieces import PieceSolver, Task, TaskResult
from holgura.solving.parallel.splitting import SplitTree
from holgura.solving.scheduler import Scheduler
from holgura.solving.worker import Context, Worker
from holgura.version import __version__

TASK_SECONDS = 0.5
POLL_SECONDS = 0.01

# The version of Holgura that packed a job, and the job.
_Parcel = tuple[str, bytes]


@dataclass(frozen=True, slots=True)
class _Stint:
    """What a remote scheduler starts from. `number` sets the seed of one that is new."""

    number: int
    known: Summary


@dataclass(frozen=True, slots=True)
class _StintReport:
    known: Summary
    nodes: int
    failures: int


class ClusterWorker(Worker):
    def __init__(self, cluster: Cluster, tree: SplitTree, context: Context) -> None:
        self._cluster, self._tree = cluster, tree
        self._job, self._incumbent = context.job, context.incumbent
        self._client = cluster.client(context.controls.checkpoint)
        self._name = uuid.uuid4().hex
        parcel = zlib.compress(pickle.dumps(context.job), 1)
        # The result of a task, unlike scattered data, comes back if its worker is lost.
        with cluster.faults():
            self._parcel = self._client.submit(tuple, (__version__, parcel), pure=False)
        self._running: dict[Any, Task | _Stint] = {}
        self._done: SimpleQueue[Any] = SimpleQueue()
        self._stints = 0
        self._threads, self._next_count = 1, 0.0

    def advance(self, work: int) -> int:
        threads, job = self._count_threads(), self._job
        splitting = threads
        if job.settings.goal in ("first", "best"):
            splitting = 0 if job.recipe is not None else (threads + 1) // 2
        if splitting and not self._tree.is_backlogged:
            for task in self._tree.take(splitting, TASK_SECONDS, splitting):
                self._submit(_search_pieces, task)
        stints = sum(isinstance(each, _Stint) for each in self._running.values())
        for _ in range(threads - splitting - stints):
            self._stints += 1
            self._submit(_run_stint, _Stint(self._stints, self._incumbent.summary()))
        with suppress(Empty):
            self._receive(self._done.get(timeout=POLL_SECONDS))
        return work

    def close(self) -> None:
        """Tasks that are still running end by themselves within their time."""
        self._running.clear()

    def _count_threads(self) -> int:
        """Workers come and go. With none, one task waits for the first to join."""
        if time.monotonic() >= self._next_count:
            self._next_count = time.monotonic() + 1
            with self._cluster.faults():
                self._threads = max(1, sum(self._client.nthreads().values()))
        return self._threads

    def _submit(self, function: Callable[..., object], task: Task | _Stint) -> None:
        with self._cluster.faults():
            future = self._client.submit(function, self._name, self._parcel, task, pure=False)
        self._running[future] = task
        future.add_done_callback(self._done.put)

    def _receive(self, future: Any) -> None:
        task = self._running.pop(future)
        with self._cluster.faults():
            outcome = future.result()
        self.nodes += outcome.nodes
        self.failures += outcome.failures
        if isinstance(task, Task):
            self._tree.hand_in(task, outcome)
        else:
            self._incumbent.absorb(outcome.known)


class _Workplace:
    """What a thread of the cluster keeps of the last job that it saw."""

    def __init__(self, name: str, parcel: _Parcel) -> None:
        check_version(parcel[0])
        self.name = name
        self.job: Job = pickle.loads(zlib.decompress(parcel[1]))
        self.log = Log(Controls(None), 0, None)
        self.log.open(self.job.losses)
        self.incumbent = Incumbent(self.job, self.log)
        self.solver: PieceSolver | None = None
        self.scheduler: Scheduler | None = None


_own = threading.local()


def _workplace(name: str, parcel: _Parcel) -> _Workplace:
    place: _Workplace | None = getattr(_own, "place", None)
    if place is None or place.name != name:
        if place is not None and place.scheduler is not None:
            place.scheduler.close()
        place = _own.place = _Workplace(name, parcel)
    return place


def _search_pieces(name: str, parcel: _Parcel, task: Task) -> TaskResult:
    place = _workplace(name, parcel)
    if place.solver is None:
        job, controls = place.job, place.log.controls
        place.solver = PieceSolver(job.program(controls.checkpoint), job.settings, controls)
    return place.solver.run(task)


def _run_stint(name: str, parcel: _Parcel, stint: _Stint) -> _StintReport:
    place = _workplace(name, parcel)
    job, incumbent, log = place.job, place.incumbent, place.log
    if place.scheduler is None:
        context = Context.numbered(job, incumbent, log.controls, stint.number)
        place.scheduler = Scheduler(lineup(job), context, log.tally)
    log.nodes = log.failures = 0
    incumbent.absorb(stint.known)
    deadline = time.monotonic() + TASK_SECONDS
    place.scheduler.run(lambda: incumbent.closed or time.monotonic() >= deadline)
    return _StintReport(incumbent.summary(), log.nodes, log.failures)
