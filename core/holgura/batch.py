"""Solves many models, each whole on one thread or one worker of a cluster."""

import os
import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import Any

from holgura.base.checkpoint import never_stop
from holgura.base.errors import HolguraError
from holgura.model import Model
from holgura.run import Run
from holgura.solving.parallel.cluster import Cluster
from holgura.solving.reports import Result

POLL_SECONDS = 0.05

Outcome = Result | HolguraError


class Batch:
    """Iterate over it for each model's result, or its error, in the order given.

    After `stop`, the remaining models still report, with what they had found.
    """

    def __init__(
        self, models: Sequence[Model], threads: int = 1, cluster: Cluster | None = None
    ) -> None:
        self._models = models
        self._threads = threads
        self._cluster = cluster
        self._stopped = False

    def stop(self) -> None:
        self._stopped = True

    def __iter__(self) -> Iterator[Outcome]:
        if self._cluster is not None:
            yield from self._on_cluster(self._cluster)
            return
        # Loaded here, because it brings in logging and every command imports this module.
        from concurrent.futures import ThreadPoolExecutor

        with ThreadPoolExecutor(self._threads, "holgura-batch") as executor:
            try:
                yield from executor.map(lambda m: _solve(m, lambda: self._stopped), self._models)
            finally:
                self.stop()

    def _on_cluster(self, cluster: Cluster) -> Iterator[Outcome]:
        client = cluster.client(never_stop)
        name = f"holgura-stop-{os.urandom(16).hex()}"
        stop = _event(name, client)
        futures = [client.submit(_solve_on_worker, each, name, pure=False) for each in self._models]
        try:
            for future in futures:
                while not future.done():
                    if self._stopped:
                        stop.set()
                    time.sleep(POLL_SECONDS)
                try:
                    outcome: Outcome = future.result()
                except Exception as error:  # A task fails only through the cluster.
                    raise cluster.fault(error) from None
                yield outcome
        finally:
            if not all(future.done() for future in futures):
                stop.set()


def _event(name: str, client: Any = None) -> Any:
    from distributed import Event, get_client

    return Event(name, client or get_client())


def _solve_on_worker(model: Model, stop_name: str) -> Outcome:
    outcome = _solve(model, _event(stop_name).is_set)
    # Plain solutions travel without their problem.
    return (
        replace(outcome, solutions=list(outcome.solutions))
        if isinstance(outcome, Result)
        else outcome
    )


def _solve(model: Model, stopped: Callable[[], bool]) -> Outcome:
    run = Run(model, replace(model.settings, threads=1))

    def watch() -> None:
        if stopped():
            run.stop()

    watch()
    try:
        return run.supervise(watch, POLL_SECONDS)
    except HolguraError as error:
        return error
