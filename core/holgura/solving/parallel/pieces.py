"""Searches pieces of a problem for a limited time, and hands back what is left of them.

A piece is a list of decisions. A task is pure: its result depends on no state but what it was
given, so a task whose worker is lost can be run again, and each result counts once.
"""

from array import array
from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from operator import countOf, itemgetter

from holgura.engines.kernel.compile.build import build
from holgura.engines.kernel.compile.program import Program
from holgura.engines.kernel.search import Pause
from holgura.model import Settings
from holgura.solving.controls import Controls, InterruptedRunError
from holgura.solving.driver import UNLIMITED, Driver
from holgura.solving.log import Log
from holgura.solving.solutions import Solutions

# A variable, the ends of a range, and whether the variable lies outside it.
Decision = tuple[int, int, int, bool]
Piece = Sequence[Decision]

MOST_CELLS = 1 << 20
SPLITS = 16


@dataclass(frozen=True, slots=True)
class Task:
    """For the goal `best`, only solutions whose criteria come before `to_beat` count.

    A `splitting` task breaks its largest pieces up, instead of finishing its smallest.
    """

    pieces: list[Piece]
    seconds: float
    to_beat: Sequence[int] | None = None
    splitting: bool = False


@dataclass(slots=True)
class TaskResult:
    """`pieces` go from large to small. `valuations` says what the losses stand for,
    where that differs between processes.
    """

    pieces: list[Piece]
    rows: "array[int]" = field(default_factory=lambda: array("q"))
    count: int = 0
    nodes: int = 0
    failures: int = 0
    best_loss: int | None = None
    valuations: dict[int, Decimal] = field(default_factory=dict)


def _depth(piece: Piece) -> int:
    """A refuted decision rules out little, so only the others make a piece small."""
    return countOf(map(itemgetter(3), piece), False)


class PieceSolver:
    """One thread's kernel. It keeps its weights from task to task, and nothing else."""

    def __init__(self, program: Program, settings: Settings, whole: Controls) -> None:
        self._goal = settings.goal
        self._whole = self._controls = whole
        self._result = TaskResult([])
        self._log = Log(whole, 0, self._take)
        self._log.open(program.losses)
        self._driver = Driver(build(program, settings, whole.checkpoint), self._log)
        self._feasible = self._driver.settle()

    def run(self, task: Task) -> TaskResult:
        log = self._log
        result = self._result = TaskResult(list(task.pieces) if self._feasible else [])
        controls = self._controls = Controls(task.seconds, self._whole)
        controls.begin()
        log.count = log.nodes = log.failures = 0
        log.improving, log.best_loss = self._goal == "best", None
        log.open(self._driver.losses)
        self._driver.best = task.to_beat
        while result.pieces and not (self._goal == "first" and log.count):
            log.controls = Controls(task.seconds / SPLITS if task.splitting else None, controls)
            log.controls.begin()
            try:
                self._search(result.pieces.pop(0 if task.splitting else -1))
            except InterruptedRunError:
                result.pieces.sort(key=_depth)
                if not task.splitting or controls.interrupted:
                    break
        result.count, result.nodes, result.failures = log.count, log.nodes, log.failures
        result.best_loss = log.best_loss
        if self._driver.losses.rounding:
            losses = {*result.rows[log.opened.loss_column :: log.opened.width], log.best_loss}
            valuation = log.opened.valuation_of_loss
            result.valuations = {each: valuation(each) for each in losses if each is not None}
        return result

    def _search(self, piece: Piece) -> None:
        driver, search = self._driver, self._driver.search
        search.rewind(0, driver.ceilings)
        search.assume(piece)
        try:
            if self._goal == "best":
                self._optimise()
            else:
                driver.advance(driver.found + 1 if self._goal == "first" else UNLIMITED)
        except InterruptedRunError:
            self._result.pieces += ([*piece, *rest] for rest in driver.remainder())
            raise

    def _optimise(self) -> None:
        driver = self._driver
        while True:
            if driver.best is not None:
                driver.demand_better_than(driver.best)
            if driver.next_solution() != Pause.FOUND:
                return

    def _take(self, batch: Solutions) -> None:
        self._result.rows += batch.rows(0, len(batch))
        if len(self._result.rows) > MOST_CELLS:
            self._controls.stop()
