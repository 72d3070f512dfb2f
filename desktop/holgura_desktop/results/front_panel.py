"""The Pareto front as a plot, in which a click selects a solution."""

import html
from collections.abc import Sequence
from typing import Any

import pyqtgraph
from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QComboBox

from holgura.solving.solutions import Solutions
from holgura_desktop.common.panel import Panel
from holgura_desktop.common.text import plain_tip, tr
from holgura_desktop.common.theme import colours
from holgura_desktop.common.widgets import Label, column, placeholder, row
from holgura_desktop.results.columns import objective_columns
from holgura_desktop.results.solutions_panel import SolutionsPanel
from holgura_desktop.run.measures import measure_word
from holgura_desktop.run.runner import Runner

_LONGEST_TITLE = 60


def _criteria(solutions: Solutions) -> list[tuple[str, list[float]]]:
    """Each objective's title and values, and then the valuation's if it can vary."""
    criteria = [
        (each.heading, [float(solutions.objective_value(at, x)) for x in solutions.column(at)])
        for at, each in enumerate(objective_columns(solutions), solutions.loss_column + 1)
    ]
    if (semiring := solutions.problem.semiring).uses_penalties and semiring.is_numeric:
        criteria.append((measure_word(semiring), [float(each.valuation) for each in solutions]))
    return criteria


class FrontPanel(Panel):
    def __init__(self, runner: Runner, table: SolutionsPanel) -> None:
        super().__init__()
        self._runner, self._table = runner, table
        self._criteria: list[tuple[str, list[float]]] = []
        self.across = self._axis_choice(tr("The criterion that runs across the plot"))
        self.up = self._axis_choice(tr("The criterion that runs up the plot"))
        self.plot: Any = pyqtgraph.PlotWidget(enableMenu=False)
        self.plot.setAccessibleName(tr("Pareto front"))
        self.plot.setMouseEnabled(x=False, y=False)
        self.plot.hideButtons()
        self.points: Any = pyqtgraph.ScatterPlotItem(size=11, hoverable=True, tip=self._tip)
        self._ring: Any = pyqtgraph.ScatterPlotItem(size=21, brush=None)
        self.plot.addItem(self._ring)
        self.plot.addItem(self.points)
        self._note, self._empty = Label(tone="muted"), placeholder("")
        top = row(None, self._note, self.up, self.across, margin=4)
        top.setStretch(0, 1)
        column(self, top, self.plot, self._empty).setSpacing(0)
        self.points.sigClicked.connect(self._select)
        table.chosen.connect(self._mark_selection)
        for signal in (runner.replaced, runner.finished):
            signal.connect(self.refresh)

    def _axis_choice(self, tip: str) -> QComboBox:
        choice = QComboBox()
        choice.setToolTip(tip)
        choice.setAccessibleName(tip)
        choice.setMaximumWidth(180)
        choice.activated.connect(self._draw)
        return choice

    def catch_up(self) -> None:
        run, solutions = self._runner.run, self._runner.solutions
        result = run.result if run and run.settings.seeks_front else None
        criteria = _criteria(solutions) if result and solutions else []
        self._criteria = criteria if len(criteria) > 1 else []
        for at, choice in enumerate((self.across, self.up)):
            choice.clear()
            choice.addItems([title for title, _ in self._criteria])
            choice.setCurrentIndex(at)
            choice.setVisible(len(criteria) > 2)
        self.plot.setVisible(bool(self._criteria))
        advice = tr("Solve for the best solution with two objectives to see how they trade off.")
        waiting = tr("The front appears when the search ends.") if self._runner.running else advice
        self._empty.say("" if self._criteria else waiting)
        whole = result is not None and result.status == "optimal"
        note = tr("Click a point to select its solution.") if whole else tr("Part of the front.")
        self._note.say(note if self._criteria else "")
        self._draw()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and hasattr(self, "points"):
            self._draw()

    def _shown(self) -> list[tuple[str, list[float]]]:
        return [self._criteria[choice.currentIndex()] for choice in (self.across, self.up)]

    def _draw(self) -> None:
        if not self._criteria:
            return
        theme = colours()
        self.plot.setBackground(theme.paper)
        for side, (title, _) in zip(("bottom", "left"), self._shown(), strict=True):
            axis = self.plot.getAxis(side)
            axis.enableAutoSIPrefix(False)
            axis.setPen(theme.border)
            axis.setTextPen(theme.muted)
            axis.setLabel(html.escape(title[:_LONGEST_TITLE]), color=theme.ink)
        xs, ys = (values for _, values in self._shown())
        self.points.setData(xs, ys, data=list(range(len(xs))), brush=theme.accent, pen=theme.paper)
        self._mark_selection()

    def _mark_selection(self) -> None:
        number = self._table.number
        self._ring.clear()
        if self._criteria and number is not None and number < len(self._criteria[0][1]):
            x, y = (values[number] for _, values in self._shown())
            self._ring.setData([x], [y], pen=pyqtgraph.mkPen(colours().ink, width=2))

    def _tip(self, x: float, y: float, data: int) -> str:
        return plain_tip(*(f"{title}: {values[data]:.15g}" for title, values in self._criteria))

    def _select(self, _: object, points: Sequence[Any]) -> None:
        self._table.select(points[0].data())
