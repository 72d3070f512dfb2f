"""Offers the assignment that breaks fewest constraints, when a run has no solution to show."""

from PySide6.QtCore import QObject, Qt
from PySide6.QtWidgets import (
    QDialog,
    QHeaderView,
    QTabWidget,
    QTreeWidget,
    QTreeWidgetItem,
    QWidget,
)

from holgura.solving.least_broken import LeastBroken
from holgura_desktop.common.text import brief_value, counted, tr
from holgura_desktop.common.waiting import wait_for
from holgura_desktop.common.widgets import Label, button, column, row
from holgura_desktop.run.runner import Runner
from holgura_desktop.shell.banners import Choice
from holgura_desktop.shell.shell import Shell


class NearestMiss(QObject):
    def __init__(self, shell: Shell, runner: Runner) -> None:
        super().__init__(shell)
        self._shell, self._runner = shell, runner
        runner.finished.connect(self._offer)
        runner.replaced.connect(lambda: shell.banners.withdraw("nearest"))

    def _offer(self) -> None:
        run = self._runner.run
        if run and run.result and (nearest := run.result.least_broken):
            text = tr("No solution was found, but you can see what came nearest to one.")
            tip = tr("The values that broke the fewest constraints, and which those are")
            show = Choice(tr("Show the nearest"), tip, lambda: self._show(nearest))
            self._shell.banners.post("nearest", text, show)

    def _show(self, nearest: LeastBroken) -> None:
        text = tr("Looking for the nearest…")
        wait_for(self._shell, text, lambda: nearest.broken, can_cancel=False)
        NearestDialog(self._shell, nearest).show()


class NearestDialog(QDialog):
    def __init__(self, parent: QWidget, nearest: LeastBroken) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(tr("The nearest to a solution"))
        summary = tr("This is not a solution: its valuation does not reach the cut.")
        if nearest.broken:
            summary = counted(
                len(nearest.broken),
                tr("This is not a solution: it breaks {n} constraint."),
                tr("This is not a solution: it breaks {n} constraints."),
            )
        breaches = [
            (each.label, str(each.violation) if isinstance(each.violation, int) else "")
            for each in nearest.broken
        ]
        self.broken = _listing((tr("Constraint"), tr("Off by")), breaches)
        values = [(name, brief_value(value)) for name, value in nearest.values.items()]
        self.values = _listing((tr("Variable"), tr("Value")), values)
        pages = QTabWidget()
        pages.addTab(self.broken, tr("What it breaks"))
        pages.addTab(self.values, tr("Values"))
        close = button(tr("Close"), tr("Close this window"), self.close)
        column(self, Label(summary), pages, row(None, None, close), margin=12)
        line = self.fontMetrics().height()
        self.resize(40 * line, 26 * line)


def _listing(headings: tuple[str, str], rows: list[tuple[str, str]]) -> QTreeWidget:
    tree = QTreeWidget()
    tree.setRootIsDecorated(False)
    tree.setUniformRowHeights(True)
    tree.setHeaderLabels(headings)
    tree.addTopLevelItems([QTreeWidgetItem(each) for each in rows])
    tree.header().setStretchLastSection(False)
    tree.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
    return tree
