"""Keeps the canvas showing the solution that is being looked at."""

from functools import partial

from PySide6.QtCore import QObject

from holgura_desktop.canvas.overlay import overlay_of
from holgura_desktop.canvas.surface import Surface
from holgura_desktop.common.background import Worker
from holgura_desktop.results.focus import Focus


class SolutionPresenter(QObject):
    """A solution of an earlier version of the model is never drawn on the present one."""

    def __init__(self, focus: Focus, canvas: Surface) -> None:
        super().__init__(canvas)
        self._focus = focus
        self._canvas = canvas
        self._worker = Worker(self)
        focus.changed.connect(self._follow)

    def _follow(self) -> None:
        shown = self._focus.shown
        if shown is None or self._focus.out_of_date:
            self._worker.cancel()
            self._canvas.show_solution(None)
        else:
            work = partial(overlay_of, shown.problem, shown.codes)
            self._worker.submit(work, self._canvas.show_solution)
