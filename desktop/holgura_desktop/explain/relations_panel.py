"""How each event or interval can stand to a chosen one, and the tables that compose relations."""

from collections.abc import Iterable, Sequence
from functools import partial

from PySide6.QtGui import QStandardItem, QStandardItemModel
from PySide6.QtWidgets import QComboBox, QHeaderView

from holgura.explain import Budget
from holgura.language.problem import Problem
from holgura.temporal import Relation, Relations, composition_table
from holgura_desktop.common.background import Checkpoint
from holgura_desktop.common.panel import Panel, plain_table
from holgura_desktop.common.text import plain_tip, tr
from holgura_desktop.common.widgets import Label, column, row
from holgura_desktop.document.checker import Checker
from holgura_desktop.translation.core_messages import error_text

_SECONDS = 10


def _relations(problem: Problem, checkpoint: Checkpoint) -> list[Relation]:
    return Relations(problem, Budget(_SECONDS, checkpoint)).minimal_network()


class RelationsPanel(Panel):
    """Relations keep the names that formulas use, in every language."""

    def __init__(self, checker: Checker) -> None:
        super().__init__()
        self._checker = checker
        subjects = {
            "model": tr("What this model allows"),
            "point": tr("Composition of events"),
            "interval": tr("Composition of intervals"),
        }
        self.subject = QComboBox()
        self.subject.setToolTip(tr("The relations to list"))
        self.subject.setAccessibleName(self.subject.toolTip())
        for key, text in subjects.items():
            self.subject.addItem(text, key)
        self.note = Label(tone="muted")
        self.table = QStandardItemModel(self)
        self.view = view = plain_table(self.table, tr("Relations"))
        view.setWordWrap(True)
        view.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        view.horizontalHeader().setStretchLastSection(True)
        view.horizontalHeader().sectionResized.connect(view.resizeRowsToContents)
        view.setToolTip(tr("The relations of time that can hold"))
        column(self, row(None, self.subject, self.note, None, margin=4), view).setSpacing(0)
        self.subject.currentIndexChanged.connect(self.refresh)
        checker.checked.connect(self.refresh)

    def catch_up(self) -> None:
        self.worker.cancel()
        self.table.setRowCount(0)
        if (algebra := self.subject.currentData()) != "model":
            rows = ((*pair, ", ".join(names)) for pair, names in composition_table(algebra).items())
            self._fill((tr("a to b"), tr("b to c"), tr("a to c")), rows)
        elif (problem := self._checker.findings.problem) is None:
            self.note.say(tr("Correct the model's faults to see the relations."))
        else:
            self.note.say(tr("Working…"))
            work = partial(_relations, problem)
            self.worker.submit(work, self._show, lambda error: self.note.say(error_text(error)))

    def _show(self, found: list[Relation]) -> None:
        rows = []
        for each in found:
            doubts = (tr("perhaps {relation}").format(relation=name) for name in each.unknown)
            rows.append((each.first, each.second, ", ".join([*each.possible, *doubts])))
        self._fill((tr("First"), tr("Second"), tr("Possible relations")), rows)
        if found and not any(each.possible or each.unknown for each in found):
            self.note.say(tr("No relation holds in any solution."))

    def _fill(self, headings: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
        self.note.say("")
        self.table.setHorizontalHeaderLabels(list(headings))
        for texts in rows:
            cells = [QStandardItem(text) for text in texts]
            for cell in cells:
                cell.setEditable(False)
                cell.setToolTip(plain_tip(cell.text()))
            self.table.appendRow(cells)
        # Thirteen relations take several lines, so the last column gets the room and wraps.
        last = len(headings) - 1
        self.view.horizontalHeader().setSectionResizeMode(last, QHeaderView.ResizeMode.Stretch)
        self.view.resizeRowsToContents()
