"""The page that plots a run's boxes, beside the network."""

import time
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QWidget

from holgura_desktop.common.text import tr
from holgura_desktop.common.widgets import column
from holgura_desktop.results.solutions_panel import SolutionsPanel
from holgura_desktop.run.runner import Runner
from holgura_desktop.shell.views import Views

if TYPE_CHECKING:
    from holgura_desktop.results.box_plot import BoxPlot

_SECONDS_BETWEEN_PLOTS = 0.4


class BoxesPanel(QWidget):
    """A central view that shows, and comes forward, when a run has real variables."""

    def __init__(self, runner: Runner, table: SolutionsPanel, views: Views) -> None:
        super().__init__()
        self.plot: BoxPlot | None = None
        self._runner, self._table, self._views = runner, table, views
        self._page = column(self)
        self._plotted_at = 0.0
        views.add(self, tr("Boxes"), tr("The solutions, plotted on two variables"), offered=False)
        runner.replaced.connect(self._put_away)
        runner.progressed.connect(self._follow)
        table.chosen.connect(self._show_selection)

    def _put_away(self) -> None:
        self._views.set_offered(self, False)
        self._plotted_at = 0

    def _follow(self) -> None:
        solutions, now = self._runner.solutions, time.monotonic()
        if not solutions or (
            self._runner.running and now < self._plotted_at + _SECONDS_BETWEEN_PLOTS
        ):
            return
        if solutions.proof_column is None or not solutions.problem.real_variables:
            return
        if self.plot is None:
            # Importing pyqtgraph would delay the window's first showing.
            from holgura_desktop.results.box_plot import BoxPlot

            self.plot = BoxPlot()
            self.plot.picked.connect(self._select_row)
            self._page.addWidget(self.plot)
        if not self._plotted_at:
            self._views.set_offered(self, True)
            if self._runner.run is not None and self._runner.run.settings.goal != "best":
                self._views.show_view(self)
        self._plotted_at = now
        self.plot.show_solutions(solutions)
        self._show_selection()

    def _show_selection(self) -> None:
        if self.plot is not None:
            self.plot.select(self._table.number)

    def _select_row(self, number: int) -> None:
        self._table.table.catch_up()
        self._table.select(number)
