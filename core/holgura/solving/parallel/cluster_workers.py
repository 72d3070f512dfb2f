"""Runs tasks on a cluster's workers. Dask runs a task again if its worker is lost."""

import pickle
import threading
import time
import uuid
import zlib
from typing import Any

from holgura.base.errors import HolguraError
from holgura.base.messages import Message
from holgura.engines.kernel.compile.program import Program
from holgura.model import Settings
from holgura.solving.controls import Controls
from holgura.solving.parallel.cluster import Cluster
from holgura.solving.parallel.pieces import Harvest, PieceSolver, Task
from holgura.solving.parallel.workers import Delivery
from holgura.version import __version__


class ClusterWorkers:
    task_seconds = 0.5

    def __init__(
        self, cluster: Cluster, program: Program, settings: Settings, controls: Controls
    ) -> None:
        self._cluster = cluster
        self._client = client = cluster.client(controls.checkpoint)
        self._name = uuid.uuid4().hex
        parcel = zlib.compress(pickle.dumps((program, settings)), 1)
        # The result of a task, unlike scattered data, comes back if its worker is lost.
        self._parcel = client.submit(_checked, parcel, __version__, pure=False)
        self._futures: set[Any] = set()
        self._count, self._next_count = 1, 0.0

    @property
    def count(self) -> int:
        """Workers come and go. With none, one task waits for the first to join."""
        if time.monotonic() >= self._next_count:
            self._next_count = time.monotonic() + 1
            try:
                self._count = max(1, sum(self._client.nthreads().values()))
            except OSError as error:
                raise self._cluster.fault(error) from None
        return self._count

    def submit(self, task: Task, deliver: Delivery) -> None:
        def fetch() -> Harvest:
            try:
                harvest: Harvest = future.result()
            except Exception as error:  # A task fails only through the cluster.
                raise self._cluster.fault(error) from None
            return harvest

        def on_done(_: object) -> None:
            if future in self._futures:
                self._futures.discard(future)
                deliver(task, fetch)

        future = self._client.submit(_run_task, self._name, self._parcel, task, pure=False)
        self._futures.add(future)
        future.add_done_callback(on_done)

    def close(self) -> None:
        """Tasks that are still running end by themselves within their time."""
        self._futures.clear()


def _checked(parcel: bytes, version: str) -> bytes:
    if version != __version__:
        raise HolguraError(
            Message(
                "a worker has Holgura {version}, but this is {other_version}",
                version=__version__,
                other_version=version,
            )
        )
    return parcel


_own = threading.local()


def _run_task(name: str, parcel: bytes, task: Task) -> Harvest:
    """A worker's thread keeps the kernel of the last problem that it saw."""
    if getattr(_own, "name", None) != name:
        program, settings = pickle.loads(zlib.decompress(parcel))
        _own.solver = PieceSolver(program, settings, Controls(None))
        _own.name = name
    harvest: Harvest = _own.solver.run(task)
    return harvest
