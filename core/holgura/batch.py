"""Solves many models, each whole on one thread or one worker of a cluster."""

import os
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from holgura.base.errors import HolguraError
from holgura.model import Model
from holgura.run import Run
from holgura.solving.controls import InterruptedRunError
from holgura.solving.parallel.cluster import Cluster, check_version
from holgura.solving.reports import Interruption, Result
from holgura.version import __version__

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
        self._seconds_without_workers = 0.0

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

    def _checkpoint(self) -> None:
        if self._stopped:
            raise InterruptedRunError("stopped")

    def _on_cluster(self, cluster: Cluster) -> Iterator[Outcome]:
        try:
            client = cluster.client(self._checkpoint)
        except InterruptedRunError:
            yield from [_unstarted("stopped")] * len(self._models)
            return
        name = f"holgura-stop-{os.urandom(16).hex()}"
        with cluster.faults():
            stop = _event(name, client)
            futures = [
                client.submit(_solve_on_worker, each, name, __version__, pure=False)
                for each in self._models
            ]
        try:
            for model, future in zip(self._models, futures, strict=True):
                with cluster.faults():
                    outcome = self._awaited(model, future, client, stop)
                yield outcome
        finally:
            # A scheduler that is gone has no tasks to stop.
            with suppress(Exception):
                if not all(future.done() for future in futures):
                    stop.set()

    def _awaited(self, model: Model, future: Any, client: Any, stop: Any) -> Outcome:
        """A model's clock starts on its worker, so the time without any worker counts instead."""
        limit = model.settings.time_limit
        while not future.done():
            if self._stopped:
                stop.set()
            began = time.monotonic()
            is_empty = not client.nthreads()
            late = limit is not None and self._seconds_without_workers >= limit
            if is_empty and (self._stopped or late):
                future.cancel()
                return _unstarted("stopped" if self._stopped else "time limit")
            time.sleep(POLL_SECONDS)
            self._seconds_without_workers += (time.monotonic() - began) * is_empty
        outcome: Outcome = future.result()
        return outcome


def _unstarted(reason: Interruption) -> Result:
    return Result("unknown", 0, (), 0, 0, 0, interruption=reason)


def _event(name: str, client: Any = None) -> Any:
    from distributed import Event, get_client

    return Event(name, client or get_client())


def _solve_on_worker(model: Model, stop_name: str, version: str) -> Outcome:
    check_version(version)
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
