"""What solving a sample gives, for its card. Each is solved briefly, once its card is in view."""

from dataclasses import dataclass, replace
from functools import partial

from PySide6.QtCore import QObject, Signal

from holgura import Run
from holgura.model.settings import Goal
from holgura.plan.cells import Cells
from holgura.plan.draft import Draft
from holgura.plan.presentation import Presentation
from holgura.plan.sheets import Sheet
from holgura.samples import Sample
from holgura_desktop.common.background import Checkpoint, Worker
from holgura_desktop.common.text import brief_value
from holgura_desktop.translation.core_messages import message_text

_SECONDS, _MOST_VALUES = 0.5, 5
# A chart with more cells than this is a blur on a card.
_MOST_CELLS = 400


@dataclass(frozen=True, slots=True)
class SampleResult:
    """A chart if the solution has a telling one, and otherwise its first few values."""

    chart: Sheet | None = None
    values: tuple[str, ...] = ()


def result_of(sample: Sample, checkpoint: Checkpoint) -> SampleResult:
    model = sample.load()
    goal: Goal = "best" if model.settings.goal == "best" else "first"
    run = Run(model, replace(model.settings, goal=goal, time_limit=_SECONDS, threads=1))
    run.supervise(checkpoint)
    if run.problem is None or not run.solutions:
        return SampleResult()
    problem, codes = run.problem, run.solutions.codes(-1)
    presentation = Presentation(Cells(problem), message_text)
    marks = presentation.marks(Draft.of_codes(presentation.cells, codes, checkpoint))
    chart = next(filter(_is_telling, (view.sheet(marks) for view in presentation.views)), None)
    values = (
        f"{problem.variables[head].shown_name} = {brief_value(problem.shown_value(head, codes), 4)}"
        for head in problem.heads()[:_MOST_VALUES]
    )
    return SampleResult(chart, tuple(values))


def _is_telling(chart: Sheet) -> bool:
    if chart.bars or chart.stops:
        return True
    rows, columns = len(chart.rows), len(chart.columns)
    return 2 < rows <= 12 and columns > 2 and rows * columns <= _MOST_CELLS


class SampleResults(QObject):
    """Solves one sample at a time, in the order in which they were asked for."""

    arrived = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._known: dict[str, SampleResult] = {}
        self._waiting: dict[str, Sample] = {}
        self._worker = Worker(self)

    def get(self, sample: Sample) -> SampleResult:
        """Empty until the sample has been solved."""
        if sample.key not in self._known:
            self._waiting[sample.key] = sample
            if not self._worker.busy:
                self._solve_next()
        return self._known.get(sample.key, SampleResult())

    def stop(self) -> None:
        """Leaves the processor to the user's own model."""
        self._waiting.clear()
        self._worker.cancel()

    def _solve_next(self) -> None:
        for sample in list(self._waiting.values())[:1]:
            self._worker.submit(partial(result_of, sample), partial(self._take, sample.key))

    def _take(self, key: str, result: SampleResult) -> None:
        self._known[key] = result
        self._waiting.pop(key, None)
        self._solve_next()
        self.arrived.emit()
