"""Runs the kernel in short slices, so that a run can report progress and be stopped."""

from array import array
from collections.abc import Sequence

from holgura.engines.kernel.compile.build import Kernel
from holgura.engines.kernel.search import Pause
from holgura.language.ranges import INT_MAX
from holgura.presolve.losses import LogLosses
from holgura.solving.exact_rows import ExactRows
from holgura.solving.log import Log

SLICE_SECONDS = 0.04
UNLIMITED = 2**64 - 1


class Driver:
    """Criterion 0 is the loss and the others are the objectives. All are minimised.

    `best` holds the criteria of the last solution that `next_solution` found.
    """

    def __init__(self, kernel: Kernel, log: Log) -> None:
        self.search = kernel.search
        self.log = log
        self.kernel = kernel
        self.losses = kernel.program.losses
        self.found = self._nodes = self._failures = 0
        self._exact = None
        if isinstance(self.losses, LogLosses):
            self._exact = ExactRows(self.losses, len(kernel.program.violations))
        objectives = log.opened.problem.objectives
        self.best: Sequence[int] | None = None
        self.ceilings = [INT_MAX] * (1 + len(objectives))
        self.floors = [-INT_MAX] * (1 + len(objectives))
        if log.observer is not None:
            log.observer.attach(kernel)

    def slice(self) -> float:
        self.log.controls.checkpoint()
        return min(SLICE_SECONDS, self.log.controls.seconds_left)

    @property
    def _is_out_of_work(self) -> bool:
        return self.search.work >= self.search.work_limit

    def settle(self) -> bool:
        """The first propagation. False if it shows that there is no solution."""
        return self.propagate_root() == Pause.FOUND

    def propagate_root(self) -> Pause:
        """Like `settle`, but it pauses at the search's work limit."""
        while (pause := self.search.settle(self.slice())) == Pause.TIME_UP:
            if self._is_out_of_work:
                return pause
        self.floors = [self.search.floor(at) for at in range(len(self.floors))]
        self.raise_floor(0, self.floors[0])
        return pause

    def advance(self, wanted: int, failure_limit: int = UNLIMITED) -> Pause:
        """Searches until `found` reaches `wanted`. `TIME_UP` means the search's work limit."""
        search = self.search
        while True:
            target = min(UNLIMITED, search.solutions + wanted - self.found)
            pause = search.advance(self.slice(), target, failure_limit)
            self.log.nodes += search.nodes - self._nodes
            self.log.failures += search.failures - self._failures
            self._nodes, self._failures = search.nodes, search.failures
            self._collect(search.take_rows())
            if self.log.observer is not None:
                self.log.observer.collect()
            if pause not in (Pause.TIME_UP, Pause.FOUND) or self.found >= wanted:
                return pause
            if self._is_out_of_work:
                return Pause.TIME_UP

    def remainder(self) -> list[list[tuple[int, int, int, bool]]]:
        """What is left to search, as disjoint pieces. The search must be rewound afterwards."""
        pieces = self.search.remainder()
        self._collect(self.search.take_rows())
        return pieces

    def demand_better_than(self, criteria: Sequence[int]) -> None:
        loss, *objectives = criteria
        # Rounding must not hide a solution that ties on the valuation and wins on the rest.
        rounding = self.losses.rounding * (1 if objectives else -1)
        self.search.cutoff.demand_better_than([loss + rounding, *objectives])
        self.search.refresh()

    def _collect(self, rows: "array[int]") -> None:
        log, search, counts_only = self.log, self.search, self.kernel.counts_only
        width, loss_column = log.opened.width, log.opened.loss_column
        kernel_loss = rows[loss_column] if rows else 0
        if self._exact is None:
            new, best_loss = search.solutions - self.found, search.best_loss
        else:
            new, rows = self._exact.accept(rows, counts_only)
            best_loss = min(rows[loss_column::width], default=INT_MAX)
        if rows and not counts_only:
            log.add_rows(rows)
        self.found += new
        log.count += new * self.kernel.multiplier
        if log.improving and rows:
            objectives = rows[loss_column + 1 :]
            self.best = (kernel_loss, *log.opened.criteria(rows)[1:])
            if log.shortlist is None:
                log.improve(rows[loss_column], objectives)
        elif best_loss < (INT_MAX if log.best_loss is None else log.best_loss):
            log.improve(best_loss)

    def next_solution(self, failures: int | None = None) -> Pause:
        limit = UNLIMITED if failures is None else self.search.failures + failures
        return self.advance(self.found + 1, limit)

    def step(self, criterion: int) -> int:
        """The least difference that is surely a real one."""
        return 1 if criterion else 1 + self.losses.rounding

    def commit(self, criterion: int, ceiling: int) -> None:
        """From now on, only solutions within this ceiling are of interest."""
        self.ceilings[criterion] = ceiling
        self.search.tighten(criterion, ceiling)

    def probe(self, criterion: int, ceiling: int) -> Pause:
        """Looks for a solution within a ceiling that may prove too tight.

        What is learnt on the way holds only under that ceiling, so it is kept only on success.
        """
        mark = self.search.restart()
        self.search.tighten(criterion, ceiling)
        pause = self.next_solution()
        if pause == Pause.EXHAUSTED:
            self.raise_floor(criterion, ceiling + 1)
        if pause != Pause.FOUND:
            self.search.rewind(mark, self.ceilings)
        return pause

    def raise_floor(self, criterion: int, floor: int) -> None:
        self.floors[criterion] = max(self.floors[criterion], floor)
        self.log.least_loss = max(self.log.least_loss, self.floors[0])

    def reopen(self, criterion: int, ceiling: int) -> None:
        """Loosens a ceiling, which voids all that has been learnt except the weights."""
        self.ceilings[criterion] = ceiling
        self.search.rewind(0, self.ceilings)
