"""The clock and the stop button of a run."""

import time
from collections.abc import Callable

from holgura.solving.reports import Interruption


class InterruptedRunError(Exception):
    def __init__(self, reason: Interruption) -> None:
        super().__init__(reason)
        self.reason = reason


class Controls:
    """The controls of a part of a run also obey those of the `whole`."""

    def __init__(
        self,
        time_limit: float | None,
        whole: "Controls | None" = None,
        *,
        idle_limit: float | None = None,
        on_checkpoint: Callable[[], None] | None = None,
    ) -> None:
        self._on_checkpoint = on_checkpoint
        self._idle_limit = idle_limit or float("inf")
        self._idle_until = float("inf")
        self._whole = whole
        self._time_limit = float("inf") if time_limit is None else time_limit
        self._began: float | None = None
        self._ended: float | None = None
        self._stopped = False

    def begin(self) -> None:
        self._began = time.perf_counter()

    def finish(self) -> None:
        self._ended = time.perf_counter()

    @property
    def seconds(self) -> float:
        if self._began is None:
            return 0.0
        return (self._ended or time.perf_counter()) - self._began

    @property
    def seconds_left(self) -> float:
        own = self._time_limit - self.seconds
        return own if self._whole is None else min(own, self._whole.seconds_left)

    def note_improvement(self) -> None:
        """The idle limit runs from the last of these."""
        self._idle_until = self.seconds + self._idle_limit

    def stop(self) -> None:
        self._stopped = True

    @property
    def interrupted(self) -> bool:
        own = self._stopped or self.seconds >= min(self._time_limit, self._idle_until)
        return own or (self._whole is not None and self._whole.interrupted)

    def checkpoint(self) -> None:
        if self._whole is not None:
            self._whole.checkpoint()
        if self._on_checkpoint is not None and not self._stopped:
            self._on_checkpoint()
        if self._stopped:
            raise InterruptedRunError("stopped")
        if (seconds := self.seconds) >= self._time_limit:
            raise InterruptedRunError("time limit")
        if seconds >= self._idle_until:
            raise InterruptedRunError("no improvement")
