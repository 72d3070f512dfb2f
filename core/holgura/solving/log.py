"""Collects what a search finds, for readers on other threads."""

import threading
from array import array
from collections import deque
from collections.abc import Callable, Sequence
from decimal import Decimal
from typing import TYPE_CHECKING, Protocol

from holgura.presolve.losses import Losses
from holgura.solving.controls import Controls
from holgura.solving.reports import Improvement, Iteration, Progress
from holgura.solving.solutions import Solution, Solutions

if TYPE_CHECKING:
    from holgura.engines.kernel.compile.build import Kernel


class Observer(Protocol):
    """Follows a search from the solving thread."""

    def attach(self, kernel: "Kernel") -> None:
        """Before the search begins."""

    def collect(self) -> None:
        """After each slice of it."""


class Log:
    """Losses are in the units of `Solutions`. No solution has a loss below `least_loss`."""

    def __init__(
        self, controls: Controls, keep: int | None, on_batch: Callable[[Solutions], None] | None
    ) -> None:
        self.controls = controls
        self.solutions: Solutions | None = None
        self.improvements: list[Improvement] = []
        self.iterations: list[Iteration] = []
        self.objective_bounds: list[Decimal] = []
        self.count = 0
        self.nodes = 0
        self.failures = 0
        self.least_loss = 0
        self.best_loss: int | None = None
        self.improving = False
        self.is_exact = True
        # The variables that run away, if an objective has no bound.
        self.runaways: tuple[str, ...] = ()
        # For the goal `best`, the rows to list at the end; None lists them all.
        self.shortlist: Callable[[], Sequence[int]] | None = None
        # The codes of the nearest miss, for a run that ends without a solution.
        self.least_broken: Sequence[int] | None = None
        self.observer: Observer | None = None
        self._keep = keep
        self._on_batch = on_batch
        self._writer = threading.get_ident()
        self._queue: deque[Callable[[], None]] = deque()
        self._tally_lock = threading.Lock()

    def open(self, losses: Losses) -> None:
        """The calling thread becomes the one that writes."""
        self.solutions = Solutions(losses)
        self._writer = threading.get_ident()

    def queue(self, write: Callable[[], None]) -> None:
        """How other threads write: the writing thread makes the call at its next `flush`."""
        self._queue.append(write)

    @property
    def queued(self) -> int:
        return len(self._queue)

    def flush(self) -> None:
        """Does nothing on any thread but the one that writes."""
        for _ in range(len(self._queue) if threading.get_ident() == self._writer else 0):
            self._queue.popleft()()

    def tally(self, nodes: int, failures: int) -> None:
        with self._tally_lock:
            self.nodes += nodes
            self.failures += failures

    @property
    def opened(self) -> Solutions:
        assert self.solutions is not None
        return self.solutions

    def add_rows(self, cells: "array[int]") -> None:
        """An improving series is kept whole, because its last row is the one that matters."""
        kept = self.opened
        self.controls.note_improvement()
        if self._keep is None or self.improving:
            kept.append_rows(cells)
        else:
            kept.append_rows(cells[: (self._keep - len(kept)) * kept.width])
        if self._on_batch is not None:
            batch = kept.emptied()
            batch.append_rows(cells)
            self._on_batch(batch)

    def improve(self, loss: int, objectives: Sequence[int] = ()) -> None:
        """The objectives are codes, as a row holds them."""
        self.best_loss = loss
        valuation = self.opened.valuation_of_loss(loss)
        self.improvements.append(
            Improvement(
                self.controls.seconds,
                self.nodes,
                valuation,
                self.opened.objective_values(objectives),
            )
        )

    def progress(self) -> Progress:
        solutions, best = self.solutions, self.best_loss
        valuation = bound = None
        if solutions is not None:
            valuation = None if best is None else solutions.valuation_of_loss(best)
            least = self.least_loss
            proved = best is not None and best <= least + solutions.losses.rounding
            bound = valuation if proved else solutions.losses.valuation(least)
        seconds = self.controls.seconds
        return Progress(seconds, self.nodes, self.failures, self.count, valuation, bound)

    def listed(self) -> Sequence[Solution]:
        """The final list, in which a tuple of interest that was improved upon stands once."""
        kept = self.solutions
        if kept is None:
            return ()
        if self.shortlist is not None:
            chosen = self.shortlist()
        elif self.improving and kept.problem.interest:
            tuples = (
                tuple(kept.cell(at, x) for x in kept.shown_variables) for at in range(len(kept))
            )
            chosen = sorted({each: at for at, each in enumerate(tuples)}.values())
        else:
            return kept
        selection = kept.emptied()
        for at in chosen:
            selection.append_rows(kept.row(at))
        return selection
