"""Places the solutions, the progress and their plots in the window, with their exports."""

from collections.abc import Callable

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtGui import QAction

from holgura_desktop.common.preferences import Preferences
from holgura_desktop.common.text import tr
from holgura_desktop.document.document import Document
from holgura_desktop.document.picture_export import PictureExport
from holgura_desktop.document.storage import Storage
from holgura_desktop.results.boxes_panel import BoxesPanel
from holgura_desktop.results.export_dialog import ExportDialog
from holgura_desktop.results.export_job import ExportJob
from holgura_desktop.results.focus import Focus
from holgura_desktop.results.front_view import FrontView
from holgura_desktop.results.solutions_panel import SolutionsPanel
from holgura_desktop.run.progress_panel import ProgressPanel
from holgura_desktop.run.runner import Runner
from holgura_desktop.shell.shell import Shell

_LEAST_PLOT_WIDTH = 400


class Results(QObject):
    """Export writes what is on screen, so for a plan or a what-if it sends `plan_export_wanted`."""

    plan_export_wanted = Signal()

    def __init__(
        self,
        shell: Shell,
        document: Document,
        storage: Storage,
        runner: Runner,
        clear: QAction,
        export_picture: PictureExport,
        preferences: Preferences,
    ) -> None:
        super().__init__(shell)
        self._shell, self._storage, self._runner = shell, storage, runner
        self._preferences = preferences
        self.is_plan_on_screen: Callable[[], bool] = lambda: False
        self.export = shell.add_command(
            "file/export",
            tr("&Export…"),
            tr("Write what is on screen: the plan, or the table of solutions"),
            self._export_solutions,
            "Ctrl+E",
            icon="tray-arrow-down",
        )
        self.export.setIconText(tr("Export…"))
        self.export_plots = shell.add_command(
            "file/export",
            tr("Export the &plots…"),
            tr("Save the plots as PNG or SVG"),
            lambda: export_picture(self.progress.plots(), tr("{title} plots")),
        )
        self.solutions = SolutionsPanel(runner, self.export, clear)
        self.progress = ProgressPanel(runner)
        self.focus = Focus(document, runner, self.solutions)
        self.boxes = BoxesPanel(runner, self.solutions, shell.views)
        self.front = FrontView(shell.views, document, runner, self.solutions)
        bottom = Qt.DockWidgetArea.BottomDockWidgetArea
        shell.add_dock("solutions", tr("Solutions"), self.solutions, bottom)
        shell.add_dock("progress", tr("Progress"), self.progress, bottom)
        self.solutions.width_wanted.connect(self._widen_table)
        for signal in (
            runner.progressed,
            self.focus.changed,
            shell.views.currentChanged,
            document.changed,
        ):
            signal.connect(self._enable)
        self._enable()

    def _enable(self) -> None:
        runner = self._runner
        self.export_plots.setEnabled(runner.run is not None)
        has_solutions = bool(runner.solutions) and not runner.running
        self.export.setEnabled(has_solutions or self._shows_another)

    @property
    def _shows_another(self) -> bool:
        return self.is_plan_on_screen() or self.focus.shown not in (None, self.focus.selected)

    def _widen_table(self, wanted: int) -> None:
        """The table takes what its columns need from the plots, as far as they can spare it."""
        bench, docks = self._shell.workbench, [self._shell.docks["solutions"]]
        docks += [
            each
            for each in self._shell.docks.values()
            if each not in docks
            and bench.dockWidgetArea(each) == bench.dockWidgetArea(docks[0])
            and not each.visibleRegion().isEmpty()
        ][:1]
        total = sum(each.width() for each in docks)
        width = min(wanted, total - _LEAST_PLOT_WIDTH)
        if len(docks) > 1 and width > docks[0].width():
            bench.resizeDocks(docks, [width, total - width], Qt.Orientation.Horizontal)

    def _export_solutions(self) -> None:
        run, solutions = self._runner.run, self._runner.solutions
        if self._shows_another:
            self.plan_export_wanted.emit()
        if self._shows_another or run is None or solutions is None:
            return
        total = run.result.count if run.result else len(solutions)
        job = ExportJob(solutions, self.solutions.table.numbers(), total, run.settings)
        suggestion = self._storage.suggested_path(wording=tr("{title} solutions"))
        dialog = ExportDialog(
            self._shell, job, suggestion, self._preferences, stale=self._runner.out_of_date
        )
        dialog.exported.connect(self._shell.notify)
        dialog.open()
