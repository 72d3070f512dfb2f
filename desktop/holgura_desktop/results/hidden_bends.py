"""Says so when a fuzzy model's best solution bends many rules that its valuation does not count."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject, Signal

from holgura.language.evaluation.evaluate import assess
from holgura_desktop.common.background import Checkpoint, Worker
from holgura_desktop.common.text import number_text, tr
from holgura_desktop.document.document import Document
from holgura_desktop.results.focus import Answer, Focus
from holgura_desktop.shell.banners import Banners, Choice

_MANY = 5


class HiddenBends(QObject):
    """`solve_wanted` follows the change of model that the user picks."""

    solve_wanted = Signal()

    def __init__(self, banners: Banners, document: Document, focus: Focus) -> None:
        super().__init__(document)
        self._banners, self._document, self._focus = banners, document, focus
        self._worker = Worker(self)
        focus.changed.connect(self._follow)

    def _follow(self) -> None:
        model, shown = self._document.model, self._focus.shown
        settings = model.settings
        is_plain = settings.goal == "best" and not (settings.leximin or settings.pareto)
        if model.semiring == "fuzzy" and is_plain and shown and not self._focus.out_of_date:
            self._worker.submit(partial(_bent, shown), self._say)
        else:
            self._worker.cancel()
            self._banners.withdraw("bends")

    def _say(self, count: int) -> None:
        model, shown = self._document.model, self._focus.shown
        if count < _MANY or shown is None:
            self._banners.withdraw("bends")
            return
        choices = []
        if model.settings.best_count == 1 and not shown.problem.has_reals:
            tip = tr("Keep the worst level, and then raise the next worst, and so on")
            choices.append(Choice(tr("Count the next worst"), tip, self._use_leximin))
        # A table's levels would be read as costs, which turns their meaning round.
        if all(each.table is None for each in model.constraints):
            tip = tr("Make the model weighted, so that every bent rule adds to a cost")
            choices.append(Choice(tr("Add them all up"), tip, self._use_weights))
        text = tr("{n} rules bend, but a fuzzy model counts only the worst. Fewer may be enough.")
        self._banners.post("bends", text.format(n=number_text(count)), *choices)

    def _use_leximin(self) -> None:
        model = self._document.model
        changed = replace(model, settings=replace(model.settings, leximin=True))
        self._document.edit(tr("Count the next worst"), changed)
        self.solve_wanted.emit()

    def _use_weights(self) -> None:
        changed = replace(self._document.model, semiring="weighted", cut=None)
        self._document.edit(tr("Add them all up"), changed)
        self.solve_wanted.emit()


def _bent(shown: Answer, checkpoint: Checkpoint) -> int:
    problem, count = shown.problem, 0
    for constraint in problem.constraints:
        checkpoint()
        count += assess(problem, constraint, shown.codes).level != problem.semiring.best
    return count
