"""The plots of a run, and the table of abstraction's iterations."""

import time
from typing import TYPE_CHECKING

from PySide6.QtCore import QSize
from PySide6.QtWidgets import (
    QFrame,
    QHeaderView,
    QTableWidget,
    QTableWidgetItem,
    QTabWidget,
    QWidget,
)

from holgura import Iteration
from holgura_desktop.common.text import level_text, number_text, seconds_text, tr
from holgura_desktop.common.widgets import column, placeholder
from holgura_desktop.run.runner import Runner

if TYPE_CHECKING:
    from holgura_desktop.run.plots import Plots

# Drawing takes a core from the engine on a small machine, so it is done sparingly.
_SECONDS_BETWEEN_PLOTS = 0.4


class ProgressPanel(QTabWidget):
    def __init__(self, runner: Runner) -> None:
        super().__init__(documentMode=True, tabPosition=QTabWidget.TabPosition.South)
        self._runner = runner
        self._plots: Plots | None = None
        self._plotted_at = 0.0
        self._empty = placeholder(tr("The valuation and the search effort are plotted here."))
        page = QWidget()
        self._page = column(page, self._empty)
        headings = [tr("Cut"), tr("Found"), tr("Best lies in"), tr("Nodes"), tr("Time")]
        self.iterations = QTableWidget(0, len(headings))
        self.iterations.setFrameShape(QFrame.Shape.NoFrame)
        self.iterations.setHorizontalHeaderLabels(headings)
        self.iterations.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.iterations.setTabKeyNavigation(False)
        self.iterations.verticalHeader().setMinimumWidth(32)
        self.iterations.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.iterations.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        self.iterations.setToolTip(tr("Each cut that abstraction tried, with running totals"))
        self.addTab(page, tr("Plots"))
        self.addTab(self.iterations, tr("Iterations"))
        self._start_afresh()
        runner.replaced.connect(self._start_afresh)
        runner.progressed.connect(self._follow)

    def sizeHint(self) -> QSize:
        return QSize(420, 200)

    def plots(self) -> "Plots":
        """Made on first use, because importing pyqtgraph would delay the window's first showing."""
        if self._plots is None:
            from holgura_desktop.run.plots import Plots

            self._plots = Plots()
            self._plots.hide()
            self._page.addWidget(self._plots)
        return self._plots

    def _start_afresh(self) -> None:
        self.iterations.setRowCount(0)
        self.setCurrentIndex(0)
        self.tabBar().hide()
        self._plotted_at = 0
        self._empty.setVisible(self._runner.run is None)
        if self._plots or self._runner.run:
            self.plots().setVisible(self._runner.run is not None)

    def _follow(self) -> None:
        run, now = self._runner.run, time.monotonic()
        if run is None or (
            self._runner.running and now < self._plotted_at + _SECONDS_BETWEEN_PLOTS
        ):
            return
        self._plotted_at = now
        self.plots().show_run(run, self._runner.samples)
        # As in the plots, a finished run's times count from the end of its set-up.
        start = run.result.setup_seconds if run.result else 0
        if run.result:
            self.iterations.setRowCount(0)
        for iteration in run.iterations[self.iterations.rowCount() :]:
            self._append(iteration, start)

    def _append(self, iteration: Iteration, start: float) -> None:
        low, high, found = (
            level_text(iteration.low),
            level_text(iteration.high),
            iteration.valuation,
        )
        texts = (
            level_text(iteration.cut),
            tr("nothing") if found is None else level_text(found),
            low if low == high else tr("{low} to {high}").format(low=low, high=high),
            number_text(iteration.nodes),
            seconds_text(max(0, iteration.seconds - start)),
        )
        row = self.iterations.rowCount()
        self.iterations.insertRow(row)
        for at, text in enumerate(texts):
            self.iterations.setItem(row, at, QTableWidgetItem(text))
        self.tabBar().show()
