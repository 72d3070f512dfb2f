"""Assembles the panels around one document. The panels know the document, not each other."""

from contextlib import suppress
from functools import partial
from pathlib import Path

from PySide6.QtCore import QEvent, QMimeData, QPoint, QSize, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import (
    QApplication,
    QMainWindow,
    QStackedWidget,
    QWidget,
)

from holgura.base.errors import HolguraError, ModelError
from holgura.editing import layout
from holgura_desktop import dialogs
from holgura_desktop.background import AbandonedError, Worker
from holgura_desktop.canvas.view import Canvas
from holgura_desktop.document.checker import Checker, ref_of
from holgura_desktop.document.document import Document
from holgura_desktop.document.editor import Editor
from holgura_desktop.document.storage import Storage
from holgura_desktop.explain.explanations import Explanations
from holgura_desktop.forms.inspector import FormArea, Inspector
from holgura_desktop.forms.options_form import OptionsForm
from holgura_desktop.importing.command import open_or_import
from holgura_desktop.outline import Outline
from holgura_desktop.pictures import Picture, export_picture
from holgura_desktop.preferences import Preferences
from holgura_desktop.results.boxes_panel import BoxesPanel
from holgura_desktop.results.export_dialog import ExportDialog
from holgura_desktop.results.export_job import ExportJob
from holgura_desktop.results.focus import Focus
from holgura_desktop.results.presenter import SolutionPresenter
from holgura_desktop.results.solutions_panel import SolutionsPanel
from holgura_desktop.run.progress_panel import ProgressPanel
from holgura_desktop.run.runner import Runner
from holgura_desktop.shell.banners import Banners
from holgura_desktop.shell.commands import Commands
from holgura_desktop.shell.manual import Manual
from holgura_desktop.shell.menus import Menus
from holgura_desktop.shell.special_panels import SpecialPanels
from holgura_desktop.shell.status import Status
from holgura_desktop.shell.toolbar import Toolbar
from holgura_desktop.shell.welcome import Welcome
from holgura_desktop.shell.workbench import Workbench
from holgura_desktop.text import cause_text, sentence, tr
from holgura_desktop.theme import recolour_icons, set_icon
from holgura_desktop.translation.core_messages import error_text, message_text, where_text
from holgura_desktop.waiting import wait_for
from holgura_desktop.widgets import column

_Area = Qt.DockWidgetArea
_ROOMY = QSize(1400, 900)


class MainWindow(QMainWindow):
    def __init__(self, preferences: Preferences) -> None:
        super().__init__()
        self.preferences = preferences
        self.manual: Manual | None = None
        self.banners = Banners()
        self.document = document = Document(self)
        self._semiring = document.model.semiring
        self.checker = Checker(document)
        self.editor = Editor(document)
        self.runner = Runner(document, self.checker)
        self.storage = Storage(self, document, preferences, self.banners)
        self.canvas = Canvas(document, self.checker, self.editor)
        self.outline = Outline(document, self.checker)
        self.inspector = Inspector(document, self.checker, self.editor)
        self.options = OptionsForm(document, self.checker, self.runner.cluster)
        self.progress = ProgressPanel(self.runner)
        self.commands = commands = Commands(self)
        self.solutions = SolutionsPanel(
            self.runner, commands.export_solutions, commands.clear_results
        )
        self.focus = Focus(document, self.runner, self.solutions)
        SolutionPresenter(self.focus, self.canvas)
        self.workbench = Workbench(self, preferences.blob("panels"))
        self.docks = self.workbench.docks
        self._place_panels()
        self.toolbar = Toolbar(document, commands, self.docks["options"].toggleViewAction())
        self.status = Status(self.checker, self.runner, commands.next_fault)
        self.explanations = Explanations(self)
        self.boxes = BoxesPanel(self.runner, self.solutions, self.explanations.pages)
        self.special_panels = SpecialPanels(self)
        self.menus = Menus(self)
        self.welcome = Welcome(self)
        self._assemble()
        self._connect()
        self._show_title()

    def _place_panels(self) -> None:
        bench = self.workbench
        bench.setCentralWidget(self.canvas)
        bench.add_panel("outline", tr("Outline"), self.outline, _Area.LeftDockWidgetArea)
        form = bench.add_panel("form", tr("Selection"), self.inspector, _Area.RightDockWidgetArea)
        options = bench.add_panel(
            "options", tr("Options"), FormArea(self.options), _Area.RightDockWidgetArea
        )
        bench.add_panel("solutions", tr("Solutions"), self.solutions, _Area.BottomDockWidgetArea)
        bench.add_panel("progress", tr("Progress"), self.progress, _Area.BottomDockWidgetArea)
        bench.tabifyDockWidget(form, options)
        options.hide()
        toggle = options.toggleViewAction()
        toggle.setToolTip(tr("Show or hide the solver's options"))
        toggle.triggered.connect(options.raise_)
        set_icon(toggle, "tune")

    def _assemble(self) -> None:
        self._pages = QStackedWidget()
        self._pages.addWidget(self.welcome)
        self._pages.addWidget(self.workbench)
        centre = QWidget()
        box = column(centre, self.banners, self._pages)
        box.setSpacing(0)
        box.setStretch(1, 1)
        self.setCentralWidget(centre)
        self.addToolBar(self.toolbar)
        self.toolbar.hide()
        self._pages.currentChanged.connect(lambda page: self.toolbar.setVisible(page > 0))
        self.setStatusBar(self.status)
        self.setAcceptDrops(True)
        room = self.screen().availableSize()
        self.resize(_ROOMY.boundedTo(room * 0.92))
        if not self.restoreGeometry(self.preferences.blob("geometry")) and self.size() != _ROOMY:
            self.setWindowState(Qt.WindowState.WindowMaximized)

    def _connect(self) -> None:
        document = self.document
        document.loaded.connect(self.show_workbench)
        document.loaded.connect(lambda: self.banners.withdraw("semiring"))
        document.changed.connect(self._note_change)
        document.status_changed.connect(self._show_title)
        for signal in (document.selection_changed, self.outline.picked):
            signal.connect(self._raise_form)
        for signal in (self.editor.added, self.canvas.opened, self.outline.opened):
            signal.connect(self.open_form)
        self.inspector.focus_lost.connect(self.canvas.setFocus)
        self.editor.refused.connect(self.status.notify)
        self.toolbar.explained.connect(lambda text: self.banners.post("semiring", text))
        self.runner.finished.connect(self._show_warnings)
        for signal in (self.editor.added, self.editor.pasted, self.outline.picked):
            signal.connect(self.canvas.reveal_selection)
        self.canvas.menu_wanted.connect(self.menus.context.popup)
        self.outline.tree.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.outline.tree.customContextMenuRequested.connect(self._open_outline_menu)
        self.runner.failed.connect(self._explain_failure)
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        application.focusChanged.connect(document.end_merging)

    def show_welcome(self) -> None:
        self._pages.setCurrentWidget(self.welcome)

    def show_workbench(self) -> None:
        self._pages.setCurrentWidget(self.workbench)
        self.canvas.setFocus()

    def show_manual(self) -> None:
        self.manual = self.manual or Manual(self)
        self.manual.show()
        self.manual.raise_()
        self.manual.activateWindow()

    def show_panel(self, key: str) -> None:
        self._pages.setCurrentWidget(self.workbench)
        self.docks[key].show()
        self.docks[key].raise_()

    def open_form(self) -> None:
        self.show_panel("form")
        self.inspector.form.take_focus()

    def start_search(self) -> None:
        self.show_panel("outline")
        self.outline.start_search()

    def select_next_fault(self) -> None:
        """A fault of the model as a whole shows in the form of the empty selection."""
        faults = [(ref,) if ref else () for ref in self.checker.findings.errors]
        selection = self.document.selection
        after = next((at + 1 for at, each in enumerate(faults) if each == selection), 0)
        if faults:
            self.document.select(faults[after % len(faults)])
            self.canvas.reveal_selection()
            self.show_panel("form")

    def arrange(self) -> None:
        with suppress(AbandonedError):
            work = partial(layout.arrange, self.document.model)
            self.document.edit(tr("Arrange"), wait_for(self, tr("Arranging the model…"), work))
            self.canvas.fit()

    def solve(self) -> None:
        """Refuses while a field shows one setting and the model holds another."""
        if option := self.options.reveal_refusal():
            self.show_panel("options")
        if field := self.toolbar.refused_field() or option:
            field.setFocus()
            self.banners.post("solve", tr("Correct the marked field, then solve."), error=True)
            return
        self.banners.withdraw("solve")
        self.show_panel("solutions")
        self.runner.start()

    def export_solutions(self) -> None:
        run, solutions = self.runner.run, self.runner.solutions
        if run is None or solutions is None:
            return
        total = run.result.count if run.result else len(solutions)
        job = ExportJob(solutions, self.solutions.table.numbers(), total, run.settings)
        suggestion = self.storage.suggested_path(wording=tr("{title} solutions"))
        dialog = ExportDialog(self, job, suggestion, stale=self.runner.out_of_date)
        dialog.exported.connect(self.status.notify)
        dialog.open()

    def export_picture(self, picture: Picture, file_name: str = "{title}") -> None:
        kinds = {".png": tr("PNG pictures"), ".svg": tr("SVG drawings")}
        suggestion = self.storage.suggested_path(wording=file_name)
        if path := dialogs.ask_file_to_write(self, tr("Export a picture"), suggestion, kinds):
            try:
                export_picture(picture, path)
            except HolguraError as error:
                self.banners.post("file", error_text(error), error=True)
            else:
                self.status.notify(tr("Wrote {path}").format(path=path))

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self.storage.may_discard():
            event.ignore()
            return
        self.preferences.set_blob("geometry", self.saveGeometry())
        self.preferences.set_blob("panels", self.workbench.places())
        self.runner.clear()
        self.runner.cluster.close()
        self.storage.autosave.close()
        for worker in self.findChildren(Worker):
            worker.shut_down()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange:
            recolour_icons(self)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if _dropped_file(event.mimeData()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        if path := _dropped_file(event.mimeData()):
            event.acceptProposedAction()
            # Opening may ask a question, and the file manager waits until this returns.
            QTimer.singleShot(0, self, lambda: open_or_import(self, path))

    def _note_change(self) -> None:
        self.banners.withdraw("solve")
        # Any other edit leaves this one, or the canvas would jump under the pointer.
        if self.document.model.semiring != self._semiring:
            self._semiring = self.document.model.semiring
            self.banners.withdraw("semiring")
        self._pages.setCurrentWidget(self.workbench)
        self._show_title()

    def _raise_form(self) -> None:
        if self.document.selection:
            self.docks["form"].raise_()

    def _show_title(self) -> None:
        title = self.document.title.replace("[*]", "[*][*]")
        self.setWindowTitle(tr("{title}[*] — Holgura").format(title=title))
        self.setWindowModified(self.document.modified)

    def _show_warnings(self) -> None:
        run = self.runner.run
        if run and run.result and run.result.warnings:
            self.banners.post("solve", sentence("; ".join(map(message_text, run.result.warnings))))

    def _open_outline_menu(self, point: QPoint) -> None:
        self.menus.context.popup(self.outline.tree.viewport().mapToGlobal(point))

    def _explain_failure(self, error: HolguraError, still_applies: bool) -> None:
        text = error_text(error)
        if isinstance(error, ModelError) and str(error.place):
            text = f"{where_text(str(error.place))}: {cause_text(error)}"
            if still_applies and (ref := ref_of(error)):
                self.document.select([ref])
                self.canvas.reveal_selection()
        self.banners.post(
            "solve", tr("Cannot solve. {fault}").format(fault=sentence(text)), error=True
        )


def _dropped_file(data: QMimeData) -> Path | None:
    return next((Path(url.toLocalFile()) for url in data.urls() if url.isLocalFile()), None)
