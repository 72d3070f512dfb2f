"""The solution being looked at, and the earlier answers that are kept for comparison."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import count

from PySide6.QtCore import QObject, Signal

from holgura import Model, Solution
from holgura.editing.edits import same_problem
from holgura.language.problem import Problem
from holgura.language.sentences import lowering_of
from holgura.model import Value
from holgura.model.intervals import Interval
from holgura.solving.solutions import Solutions
from holgura_desktop.common.text import number_text, tr
from holgura_desktop.document.document import Document
from holgura_desktop.results.solutions_panel import SolutionsPanel
from holgura_desktop.run.runner import Runner
from holgura_desktop.run.verdict import verdict

Values = dict[str, Value | Interval]

MOST_KEPT = 30


@dataclass(frozen=True, eq=False)
class Answer:
    """A run, or one solution of it, with the model and the settings that gave it."""

    title: str
    verdict: str
    problem: Problem
    solution: Solution | None = None
    codes: Sequence[int] = ()
    pins: dict[str, Value] = field(default_factory=dict)

    @property
    def model(self) -> Model:
        """As it was typed, with its sentences."""
        return lowering_of(self.problem.model).model

    @property
    def values(self) -> Values:
        return self.solution.values | self.solution.others if self.solution else {}


class Focus(QObject):
    """`selected` follows the table. `shown` is the same, until `show` puts another in its place.

    `changed` is also sent when the shown solution goes out of date, or comes back.
    """

    changed = Signal()
    selected_changed = Signal()
    kept_changed = Signal()

    def __init__(self, document: Document, runner: Runner, panel: SolutionsPanel) -> None:
        super().__init__(document)
        self.selected: Answer | None = None
        self.shown: Answer | None = None
        self.out_of_date = False
        self.kept: list[Answer] = []
        self._document, self._runner, self._panel = document, runner, panel
        self._source: tuple[Solutions | None, int | None] = (None, None)
        self._run_numbers, self._run_number = count(1), 0
        panel.chosen.connect(self._follow_table)
        panel.view.clicked.connect(lambda: self.show(self.selected))
        runner.replaced.connect(self._count_run)
        runner.progressed.connect(self._follow_table)
        runner.finished.connect(self._keep_run)
        document.changed.connect(lambda: self.show(self.shown))
        document.loaded.connect(self._start_afresh)

    def show(self, answer: Answer | None) -> None:
        out_of_date = answer is not None and not same_problem(answer.model, self._document.model)
        if (answer, out_of_date) != (self.shown, self.out_of_date):
            self.shown, self.out_of_date = answer, out_of_date
            if answer is not self.selected:
                self._panel.view.clearSelection()
            self.changed.emit()

    def keep(self, answer: Answer) -> None:
        if answer not in self.kept:
            self.kept = [*self.kept, answer][-MOST_KEPT:]
            self.kept_changed.emit()

    def _follow_table(self) -> None:
        solutions, number = self._panel.table.solutions, self._panel.number
        if solutions is self._source[0] and number == self._source[1]:
            return
        self._source, self.selected = (solutions, number), None
        if solutions is not None and number is not None:
            title = tr("Run {run}, solution {n}").format(
                run=self._run_number, n=number_text(number + 1)
            )
            self.selected = _answer(title, "", solutions, number)
        self.show(self.selected)
        self.selected_changed.emit()

    def _count_run(self) -> None:
        if self._runner.run is not None:
            self._run_number = next(self._run_numbers)
        self.show(None)

    def _keep_run(self) -> None:
        run, solutions = self._runner.run, self._runner.solutions
        if run is None or run.problem is None:
            return
        title = tr("Run {run}").format(run=self._run_number)
        words = verdict(run, run.progress(), running=False)
        if solutions:
            self.keep(_answer(title, words, solutions, -1 if run.settings.goal == "best" else 0))
        else:
            self.keep(Answer(title, words, run.problem))

    def _start_afresh(self) -> None:
        self.kept, self._run_numbers = [], count(1)
        self.show(None)
        self.kept_changed.emit()


def _answer(title: str, words: str, solutions: Solutions, at: int) -> Answer:
    return Answer(title, words, solutions.problem, solutions[at], solutions.codes(at))
