"""How far each event can be from a chosen one."""

from functools import partial

from PySide6.QtGui import QStandardItem, QStandardItemModel
from PySide6.QtWidgets import QComboBox, QHeaderView

from holgura.explain import Budget
from holgura.language.problem import Problem
from holgura.temporal.gaps import ORIGIN_NAME, Gap, Gaps, gaps_text
from holgura_desktop.common.background import Checkpoint
from holgura_desktop.common.panel import Panel, plain_table
from holgura_desktop.common.text import plain_tip, tr
from holgura_desktop.common.widgets import Label, column, row
from holgura_desktop.document.checker import Checker
from holgura_desktop.translation.core_messages import error_text

_SECONDS = 10


def _gaps_from(problem: Problem, chosen: str, checkpoint: Checkpoint) -> list[Gap]:
    """To every event, itself included. An event that is gone gives way to the origin."""
    gaps = Gaps(problem, Budget(_SECONDS, checkpoint))
    first = chosen if chosen in gaps.events else ORIGIN_NAME
    return [gaps.between(first, second) for second in gaps.events]


def _event_words(name: str) -> str:
    return tr("time 0") if name == ORIGIN_NAME else name


class GapsPanel(Panel):
    def __init__(self, checker: Checker) -> None:
        super().__init__()
        self._checker = checker
        self.origin = QComboBox()
        self.origin.setToolTip(tr("The event from which the gaps are measured"))
        self.origin.setAccessibleName(tr("Time since"))
        self.origin.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.note = Label(tone="muted")
        self.table = QStandardItemModel(self)
        headings = {
            tr("Event"): tr("A negative gap means that this event comes first"),
            tr("Possible gaps"): tr("Each of these occurs in some solution, and no other does"),
            tr("Left by path consistency"): tr("What is left after looking at events in threes"),
        }
        for at, (heading, tip) in enumerate(headings.items()):
            self.table.setHorizontalHeaderItem(at, _cell(heading, tip))
        view = plain_table(self.table, tr("Gaps"))
        view.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        view.horizontalHeader().setStretchLastSection(True)
        view.setToolTip(tr("How long after the chosen event each of the others can be"))
        top = row(None, Label(tr("Time since")), self.origin, self.note, None, margin=4)
        column(self, top, view).setSpacing(0)
        self.origin.activated.connect(self.refresh)
        checker.checked.connect(self.refresh)

    def catch_up(self) -> None:
        self.table.setRowCount(0)
        if (problem := self._checker.findings.problem) is None:
            self.worker.cancel()
            self.note.say(tr("Correct the model's faults to see the gaps."))
            return
        self.note.say(tr("Working…"))
        work = partial(_gaps_from, problem, self.origin.currentData())
        self.worker.submit(work, self._show, lambda error: self.note.say(error_text(error)))

    def _show(self, gaps: list[Gap]) -> None:
        self.origin.clear()
        for gap in gaps:
            self.origin.addItem(_event_words(gap.second), gap.second)
        self.origin.setCurrentIndex(self.origin.findData(gaps[0].first))
        if any(gap.exact and not gap.possible for gap in gaps):
            self.note.say(tr("There is no solution, so no gap is possible."))
            return
        self.note.say("" if all(gap.exact for gap in gaps) else tr("Not every gap was settled."))
        for gap in gaps:
            if gap.second not in (gap.first, ORIGIN_NAME):
                words = "{gaps}" if gap.exact else tr("{gaps} (and perhaps more)")
                possible = words.format(gaps=gaps_text(gap.possible)).strip()
                texts = (gap.second, possible, gaps_text(gap.tightened))
                self.table.appendRow([_cell(text, text) for text in texts])


def _cell(text: str, tip: str) -> QStandardItem:
    item = QStandardItem(text)
    item.setEditable(False)
    item.setToolTip(plain_tip(tip))
    return item
