"""A connection to a Dask cluster. Tasks and results travel as pickles, so it must be trusted."""

import os
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from types import TracebackType
from typing import Any, Self

from holgura.base.errors import HolguraError
from holgura.base.messages import Message, verbatim
from holgura.version import __version__

LOCAL = "local"
CONNECT_SECONDS = 10


class _Attempt:
    def __init__(self) -> None:
        self.ended = threading.Event()
        self.client: Any = None
        self.local_cluster: Any = None
        self.error: HolguraError | None = None

    @property
    def is_lost(self) -> bool:
        """Dask closes a client whose scheduler has been gone for a while."""
        return self.ended.is_set() and not self.local_cluster and self.client.status == "closed"


def check_version(version: str) -> None:
    """Each task calls it, since any worker may be of another release, and may join at any time."""
    if version != __version__:
        raise HolguraError(
            Message(
                "a worker has Holgura {version}, but this is {other_version}",
                version=__version__,
                other_version=version,
            )
        )


class Cluster:
    """A scheduler's address, or `local` for worker processes on this machine's loopback.

    Nothing connects or listens until a run uses it. One cluster can serve many runs, also at
    the same time; close it afterwards.
    """

    def __init__(self, address: str, local_workers: int | None = None) -> None:
        self.address = address.strip()
        if not self.address:
            raise HolguraError(Message('give a scheduler\'s address, or "local"'), "cluster")
        self._local_workers = local_workers or os.cpu_count() or 1
        self._lock = threading.Lock()
        self._attempt: _Attempt | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(
        self, kind: type | None, error: BaseException | None, traceback: TracebackType | None
    ) -> None:
        self.close()

    def client(self, checkpoint: Callable[[], None]) -> Any:
        """The `distributed.Client`. Connecting takes seconds, during which a run can be stopped."""
        with self._lock:
            attempt = self._attempt
            if attempt is None or attempt.error is not None or attempt.is_lost:
                attempt = self._attempt = _Attempt()
                threading.Thread(target=self._connect, args=(attempt,), daemon=True).start()
        while not attempt.ended.wait(0.02):
            checkpoint()
        if attempt.error is not None:
            raise attempt.error
        return attempt.client

    def close(self) -> None:
        with self._lock:
            attempt, self._attempt = self._attempt, None
        # Worker processes that are still starting must be waited for, or they would stay.
        if attempt is not None and attempt.ended.wait(None if self.address == LOCAL else 0):
            for part in (attempt.client, attempt.local_cluster):
                with suppress(OSError):
                    if part is not None:
                        part.close()

    def fault(self, error: BaseException) -> HolguraError:
        from concurrent.futures import CancelledError

        cause: str = verbatim(str(error).strip().partition("\n")[0] or type(error).__name__)
        if isinstance(error, HolguraError):
            cause = error.message
        elif isinstance(error, CancelledError) or "Closed" in type(error).__name__:
            cause = Message(
                "the scheduler was restarted or lost, and the work with it; solve again"
            )
        return HolguraError(cause, Message("cluster {address}", address=self.address))

    @contextmanager
    def faults(self) -> Iterator[None]:
        """For calls to Dask, which raises many kinds of error when a scheduler or a task fails."""
        try:
            yield
        except Exception as error:
            raise self.fault(error) from None

    def _connect(self, attempt: _Attempt) -> None:
        try:
            from distributed import Client, LocalCluster

            if self.address == LOCAL:
                attempt.local_cluster = LocalCluster(
                    n_workers=self._local_workers,
                    threads_per_worker=1,
                    host="127.0.0.1",
                    # Even without a dashboard, the scheduler would serve HTTP on every interface.
                    dashboard_address="127.0.0.1:0",
                    scheduler_kwargs={"dashboard": False},
                    silence_logs="CRITICAL",
                )
            target = attempt.local_cluster or self.address
            attempt.client = Client(target, timeout=CONNECT_SECONDS, set_as_default=False)
        except ImportError:
            attempt.error = HolguraError(
                Message(
                    "the self-contained application cannot use clusters; leave the cluster out "
                    "to solve on this computer's cores, or run Holgura from its source"
                )
                if hasattr(sys, "frozen")
                else Message("clusters need Dask; install it: pip install distributed")
            )
        except Exception as error:  # Dask raises many kinds for an address that does not work.
            attempt.error = self.fault(error)
        finally:
            attempt.ended.set()
