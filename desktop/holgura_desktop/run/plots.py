"""The best valuation, the first objective and the search effort, each against time."""

import math
from collections.abc import Sequence
from functools import cached_property
from typing import Any

import pyqtgraph
from PySide6.QtCore import QEvent, QRectF, QSizeF, Qt, QTimer
from PySide6.QtGui import QColor, QPainter, QResizeEvent
from PySide6.QtWidgets import QWidget

from holgura import Progress, Run
from holgura.model import Semiring, semiring_of
from holgura_desktop.common.text import tr
from holgura_desktop.common.text_size import text_scale
from holgura_desktop.common.theme import colours
from holgura_desktop.common.widgets import column
from holgura_desktop.run.series import Points, Series, series_of

_MOST_MARKED = 80
_MARGIN = 0.05
_TIME_LABEL_PIXELS = 64
_OVERHANG_PIXELS, _AXIS_PIXELS, _HEADING_PIXELS = 16, 52, 30


def _steps(points: Points, end: float) -> Points:
    """Each value holds until the next one, and the last until the end."""
    times = [*(seconds for seconds, _ in points[1:]), end]
    return [p for (t, y), until in zip(points, times, strict=False) for p in ((t, y), (until, y))]


def _draw(curve: Any, points: Points) -> None:
    curve.setData([x for x, _ in points], [y for _, y in points])


def _seconds(ticks: Sequence[float], _scale: float, spacing: float) -> list[str]:
    unit, words = (1e-3, tr("{t} ms")) if spacing < 0.1 else (1, tr("{t} s"))
    return [words.format(t=f"{tick / unit:g}") if tick else "0" for tick in ticks]


def _time_spacing(start: float, end: float, pixels: float) -> list[tuple[float, float]]:
    """The finest round step that leaves each label its room; pyqtgraph's assumes bare numbers."""
    least = (end - start) * _TIME_LABEL_PIXELS * text_scale() / max(pixels, 1)
    if least <= 0:
        return []
    power = 10.0 ** math.floor(math.log10(least))
    return [(next((n * power for n in (1, 2, 5) if n * power >= least), 10 * power), 0)]


def _amounts(ticks: Sequence[float], _scale: float, spacing: float) -> list[str]:
    unit, suffix = (1e6, "M") if spacing >= 1e5 else (1e3, "k") if spacing >= 1e3 else (1, "")
    return [f"{round(tick / unit, 9):.12g}{suffix}" if tick else "0" for tick in ticks]


def _valuation_title(semiring: Semiring, with_bound: bool) -> str:
    alone, bounded = {
        "cost": (tr("Best cost"), tr("Best cost and proved bound")),
        "probability": (tr("Best probability"), tr("Best probability and proved bound")),
        "valuation": (tr("Best valuation"), tr("Best valuation and proved bound")),
    }[semiring.measure]
    return bounded if with_bound and semiring.accumulates else alone


class _Chart:
    """One plot with a line for what was found and, optionally, a band up to a bound."""

    def __init__(self, title: str) -> None:
        self.title = title
        # A `PlotItem` would also build two more axes and a panel of options, which is slow.
        self.plot: Any = pyqtgraph.ViewBox(enableMenu=False, enableMouse=False)
        self._heading: Any = pyqtgraph.LabelItem()
        self.axes: dict[str, Any] = {
            side: pyqtgraph.AxisItem(side, linkView=self.plot) for side in ("left", "bottom")
        }
        self.frame: Any = pyqtgraph.GraphicsLayout()
        self.frame.setContentsMargins(1, 1, 1, 1)
        self.frame.setSpacing(0)
        self.frame.addItem(self._heading, 0, 1)
        self.frame.addItem(self.axes["left"], 1, 0)
        self.frame.addItem(self.plot, 1, 1)
        self.frame.addItem(self.axes["bottom"], 2, 1)
        self.frame.layout.setRowFixedHeight(0, _HEADING_PIXELS)
        for axis in self.axes.values():
            axis.enableAutoSIPrefix(False)
        self.axes["bottom"].tickStrings = _seconds
        self.axes["bottom"].tickSpacing = _time_spacing
        # A narrow plot may have no other time than the one at its right edge.
        self.axes["bottom"].setStyle(hideOverlappingLabels=_OVERHANG_PIXELS)
        self.axes["left"].tickStrings = _amounts
        self.line, self.bound, self._floor = (
            pyqtgraph.PlotCurveItem(antialias=True) for _ in range(3)
        )
        self.marks = pyqtgraph.ScatterPlotItem(size=6, pen=None)
        self._band = pyqtgraph.FillBetweenItem(self._floor, self.bound)
        self._floor.setPen(None)
        self._band.hide()
        for item in (self._band, self._floor, self.bound, self.line, self.marks):
            self.plot.addItem(item)
        self.recolour()

    @property
    def least_width(self) -> float:
        return float(self._heading.minimumWidth() + _AXIS_PIXELS * text_scale())

    def retitle(self, title: str) -> None:
        if title != self.title:
            self.title = title
            self.recolour()

    def recolour(self) -> None:
        theme, tint = colours(), QColor(colours().accent)
        tint.setAlpha(36)
        self._heading.setText(self.title, color=theme.ink, size=f"{9 * text_scale():.0f}pt")
        for side, axis in self.axes.items():
            axis.setPen(theme.line)
            axis.setTextPen(theme.muted)
            axis.setStyle(maxTickLevel=1, maxTextLevel=int(side == "left"))
        self.line.setPen(pyqtgraph.mkPen(theme.accent, width=2))
        self.bound.setPen(pyqtgraph.mkPen(theme.muted, style=Qt.PenStyle.DashLine))
        self.marks.setBrush(theme.accent)
        self._band.setBrush(tint)

    def show_steps(self, found: Points, end: float) -> None:
        _draw(self.line, _steps(found, end))
        _draw(self.marks, found[-_MOST_MARKED:])

    def fit_levels(self, points: Points) -> None:
        """Left to itself, the axis would spread around a lone level, past 0 or 1."""
        levels = [level for _, level in points]
        low, high = min(levels, default=0), max(levels, default=1)
        if math.isclose(low, high):
            low, high = 0, min(1, 2 * high) or 1
        self.plot.setYRange(low, high, padding=_MARGIN)

    def fit_amounts(self, points: Points) -> None:
        """Left to itself, the axis would keep the last run's range for a level line."""
        amounts = [amount for _, amount in points if math.isfinite(amount)]
        low, high = min(amounts, default=0), max(amounts, default=0)
        spread = max(2, abs(high) / 10) if low == high else 0
        self.plot.setYRange(low - spread, high + spread, padding=_MARGIN)

    def show_interval(self, lows: Points, highs: Points, end: float) -> None:
        self._band.setVisible(bool(lows))
        _draw(self._floor, _steps(lows, end))
        _draw(self.bound, _steps(highs, end))


class Plots(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._view: Any = pyqtgraph.GraphicsLayoutWidget()
        self._view.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._view.ci.setContentsMargins(2, 0, 14, 2)
        self.effort = _Chart(tr("Search nodes"))
        self.effort.plot.setLimits(yMin=0, minYRange=10)
        self._wanted: list[_Chart] = []
        self._shown: list[_Chart] = []
        self.setToolTip(
            tr(
                "The solid line is the best found, and the dashed line the proved bound. "
                "The best possible lies in the shaded gap."
            )
        )
        column(self, self._view)
        self._recolour()

    # A chart is slow to make, and many models need only one of these two, or neither.
    @cached_property
    def valuation(self) -> _Chart:
        return _Chart(tr("Best valuation"))

    @cached_property
    def objective(self) -> _Chart:
        return _Chart(tr("First objective"))

    def show_run(self, run: Run, samples: Sequence[Progress]) -> None:
        semiring, seeks_best = semiring_of(run.model), run.settings.goal == "best"
        series, charts = series_of(run, samples), []
        # The last values run on into the margin, where a closed interval can be seen.
        edge = series.end * (1 + _MARGIN)
        if semiring.uses_penalties and semiring.is_numeric:
            self.valuation.retitle(_valuation_title(semiring, seeks_best))
            self._show_valuation(series, edge, semiring)
            charts.append(self.valuation)
        if run.model.objectives and seeks_best:
            self.objective.show_steps(series.objective, edge)
            self.objective.fit_amounts(series.objective)
            charts.append(self.objective)
        _draw(self.effort.line, series.nodes)
        self.effort.fit_amounts(series.nodes)
        self._wanted = [*charts, self.effort]
        self._arrange()
        for chart in self._wanted:
            chart.plot.setXRange(0, series.end, padding=_MARGIN)

    def _show_valuation(self, series: Series, edge: float, semiring: Semiring) -> None:
        self.valuation.show_steps(series.valuation, edge)
        self.valuation.show_interval(series.low, series.high, edge)
        valuations = [*series.valuation, *series.low, *series.high]
        if semiring.worst == math.inf:
            self.valuation.fit_amounts(valuations)
        else:
            self.valuation.fit_levels(valuations)

    def picture_size(self) -> QSizeF:
        return QSizeF(self._view.size())

    def paint_picture(self, painter: QPainter) -> None:
        # The export may be in other colours than the window.
        self._recolour()
        QTimer.singleShot(0, self, self._recolour)
        size = self.picture_size()
        self._view.scene().render(
            painter, QRectF(0, 0, size.width(), size.height()), self._view.range
        )

    def changeEvent(self, event: QEvent) -> None:
        if event.type() in (QEvent.Type.PaletteChange, QEvent.Type.FontChange):
            self._recolour()
            self._arrange()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._arrange()

    def _arrange(self) -> None:
        """A plot is never narrower than its title, so the last ones wait for a wider panel."""
        charts = list(self._wanted)
        while charts[1:] and sum(chart.least_width for chart in charts) > self.width():
            charts.pop()
        if charts != self._shown:
            self._view.ci.clear()
            for at, chart in enumerate(charts):
                self._view.ci.addItem(chart.frame, 0, at)
            self._shown = charts

    def _recolour(self) -> None:
        self._view.setBackground(colours().paper)
        for chart in vars(self).values():
            if isinstance(chart, _Chart):
                chart.recolour()
