"""Offers the Pareto front as a central view, in the models that ask for one."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QObject

from holgura_desktop.common.text import tr
from holgura_desktop.document.document import Document
from holgura_desktop.results.solutions_panel import SolutionsPanel
from holgura_desktop.run.runner import Runner
from holgura_desktop.shell.views import Views

if TYPE_CHECKING:
    from holgura_desktop.results.front_panel import FrontPanel


class FrontView(QObject):
    def __init__(
        self, views: Views, document: Document, runner: Runner, table: SolutionsPanel
    ) -> None:
        super().__init__(views)
        self.panel: FrontPanel | None = None
        self._views, self._document, self._runner, self._table = views, document, runner, table
        document.changed.connect(self._follow_model)
        runner.finished.connect(self._show_front)

    def _follow_model(self) -> None:
        wanted = self._document.model.settings.pareto
        if wanted or self.panel is not None:
            self._views.set_offered(self._panel(), wanted)

    def _show_front(self) -> None:
        runner = self._runner
        if runner.run and runner.run.settings.seeks_front and runner.solutions:
            self._views.show_view(self._panel())

    def _panel(self) -> "FrontPanel":
        if self.panel is None:
            # The plotting library is slow to load, so it waits until it is needed.
            from holgura_desktop.results.front_panel import FrontPanel

            self.panel = FrontPanel(self._runner, self._table)
            self._views.add(self.panel, tr("Pareto front"), tr("How the objectives trade off"))
        return self.panel
