"""The solution as a planner would draw it."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QComboBox, QFrame, QScrollArea, QWidget

from holgura.explain.charts import Chart, Schedule, charts_of
from holgura_desktop.common.panel import Panel
from holgura_desktop.common.pictures import Picture
from holgura_desktop.common.text import shortened, tr
from holgura_desktop.common.widgets import Label, column, placeholder, row, tool_button
from holgura_desktop.explain.chart_view import ChartView
from holgura_desktop.results.focus import Focus


def _title(chart: Chart) -> str:
    if isinstance(chart, Schedule):
        return tr("Timeline") if chart.is_timeline else tr("Gantt chart")
    return (tr("{name} as a board") if chart.is_board else tr("{name} as a grid")).format(
        name=chart.title
    )


class PicturePanel(Panel):
    def __init__(self, focus: Focus, export: Callable[[Picture, str], None]) -> None:
        super().__init__()
        self._focus = focus
        self._charts: list[Chart] = []
        self._preferred = ""
        self.view = ChartView()
        self.choice = QComboBox()
        self.choice.setToolTip(tr("What to draw"))
        self.choice.setAccessibleName(tr("What to draw"))
        self.choice.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.caption = Label(tone="muted")
        self.export = tool_button(
            tr("Save the picture as PNG or SVG"),
            lambda: export(self.view, tr("{title} picture")),
            "image-outline",
        )
        scroller = QScrollArea(widgetResizable=True)
        scroller.setFrameShape(QFrame.Shape.NoFrame)
        scroller.setWidget(self.view)
        top = row(None, self.choice, self.caption, self.export, margin=4)
        top.setStretch(1, 1)
        self._page, self._empty = QWidget(), placeholder("")
        column(self._page, top, scroller).setSpacing(0)
        column(self, self._page, self._empty)
        self._page.hide()
        self.choice.activated.connect(self._choose)
        focus.changed.connect(self.refresh)

    def catch_up(self) -> None:
        if (shown := self._focus.shown) is None:
            self.worker.cancel()
            self._page.hide()
            self._empty.say(tr("Press Solve (F5) to see the solution as a board, grid or chart."))
        else:
            work = partial(charts_of, shown.problem, shown.codes)
            self.worker.submit(work, partial(self._take_charts, shown.title))

    def _take_charts(self, title: str, charts: list[Chart]) -> None:
        self._charts = charts
        self._page.setVisible(bool(charts))
        advice = tr("Pictures are drawn of arrays, of variables that share a domain, and of tasks.")
        self._empty.say("" if charts else advice)
        if self._focus.out_of_date:
            self.caption.say(tr("Out of date: the model has changed."), "warning")
        else:
            self.caption.say(title, "muted")
        self.choice.clear()
        self.choice.addItems([shortened(_title(chart), 60) for chart in charts])
        if charts:
            self.choice.setCurrentIndex(max(0, self.choice.findText(self._preferred)))
            self.view.show_chart(charts[self.choice.currentIndex()])

    def _choose(self, at: int) -> None:
        self._preferred = self.choice.itemText(at)
        self.view.show_chart(self._charts[at])
