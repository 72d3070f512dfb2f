"""Makes the parts of the window, gives each what it needs, and joins their signals.

No part imports or holds this window. Each adds its own commands, docks and views to the `Shell`.
"""

from functools import cached_property
from pathlib import Path

from PySide6.QtCore import QEvent, QMimeData, QSize, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QKeySequence
from PySide6.QtWidgets import QApplication, QMainWindow

from holgura_desktop.appearance.language_menu import LanguageMenu
from holgura_desktop.appearance.text_size_menu import TextSizeMenu
from holgura_desktop.appearance.theme_menu import ThemeMenu
from holgura_desktop.batch.commands import BatchCommands
from holgura_desktop.canvas.commands import CanvasCommands
from holgura_desktop.canvas.view import Canvas
from holgura_desktop.common.background import Worker
from holgura_desktop.common.preferences import Preferences
from holgura_desktop.common.text import tr
from holgura_desktop.common.theme import recolour_icons
from holgura_desktop.document.add_commands import add_item_commands
from holgura_desktop.document.checker import Checker
from holgura_desktop.document.document import Document
from holgura_desktop.document.edit_commands import EditCommands
from holgura_desktop.document.editor import Editor
from holgura_desktop.document.file_commands import FileCommands
from holgura_desktop.document.picture_export import PictureExport
from holgura_desktop.document.storage import Storage
from holgura_desktop.explain.explanations import Explanations
from holgura_desktop.forms.docks import FormDocks
from holgura_desktop.help.commands import HelpCommands
from holgura_desktop.importing.command import ImportCommand
from holgura_desktop.lab.commands import LabCommands
from holgura_desktop.launcher import start_again
from holgura_desktop.outline.panel import Outline
from holgura_desktop.plan.plans import Plans
from holgura_desktop.records.workbooks import Workbooks
from holgura_desktop.results.hidden_bends import HiddenBends
from holgura_desktop.results.presenter import SolutionPresenter
from holgura_desktop.results.results import Results
from holgura_desktop.run.commands import RunCommands
from holgura_desktop.run.runner import Runner
from holgura_desktop.run.status import EffortLabel
from holgura_desktop.sentences.commands import SentenceCommands
from holgura_desktop.shell.shell import Shell
from holgura_desktop.start.page import StartPage
from holgura_desktop.toolbar.toolbar import Toolbar

_ROOMY = QSize(1400, 900)


class MainWindow(QMainWindow):
    def __init__(self, preferences: Preferences) -> None:
        super().__init__()
        self.preferences = preferences
        self.shell = Shell(preferences.blob("panels"))
        self.setCentralWidget(self.shell)
        self.setMenuBar(self.shell.menus.bar)
        self.setStatusBar(self.shell.status)
        # The order of these is the order of the commands within each group of a menu.
        self._add_document()
        self._add_canvas()
        self._add_outline_and_forms()
        self._add_solving()
        self._add_plan()
        self._add_explanations()
        self._add_toolbar()
        self._add_tools()
        self._add_records()
        self._take_size()
        self._show_title()

    def _add_document(self) -> None:
        shell, preferences = self.shell, self.preferences
        self.document = document = Document(self)
        self.checker = Checker(document)
        self.editor = Editor(document)
        self.runner = Runner(document, self.checker)
        self.storage = Storage(shell, document, preferences, shell.banners)
        self.export_picture = PictureExport(shell, self.storage, preferences)
        self.file_commands = FileCommands(shell, document, self.storage, preferences)
        self.edit_commands = EditCommands(shell, document, self.checker, self.editor)
        shell.add_command("file/quit", tr("&Quit"), tr("Close Holgura"), self.close, "Ctrl+Q")
        self.editor.refused.connect(shell.notify)
        for signal in (document.changed, document.status_changed):
            signal.connect(self._show_title)
        for signal in (document.changed, document.loaded):
            signal.connect(shell.show_workbench)
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        application.focusChanged.connect(document.end_merging)

    def _add_canvas(self) -> None:
        shell, document, editor = self.shell, self.document, self.editor
        self.canvas = canvas = Canvas(document, self.checker, editor)
        shell.views.add(canvas, tr("Network"), tr("The variables and constraints"))
        self.canvas_commands = CanvasCommands(shell, canvas, self.export_picture)
        add_item_commands(shell, editor, canvas.free_spot)
        self.edit_commands.serve(canvas)
        canvas.menu_wanted.connect(shell.menus["context"].popup)
        for signal in (document.loaded, editor.added, editor.pasted):
            signal.connect(shell.views.show_first)
        document.loaded.connect(canvas.setFocus)
        for signal in (editor.added, editor.pasted, self.edit_commands.fault_selected):
            signal.connect(canvas.reveal_selection)

    def _add_outline_and_forms(self) -> None:
        shell, document = self.shell, self.document
        self.outline = outline = Outline(document, self.checker)
        shell.add_dock("outline", tr("Outline"), outline, Qt.DockWidgetArea.LeftDockWidgetArea)
        find, tip = QKeySequence.StandardKey.Find, tr("Search the model")
        shell.add_command("edit/find", tr("&Find"), tip, self._start_search, find, icon="magnify")
        self.edit_commands.serve(outline.tree)
        outline.menu_wanted.connect(shell.menus["context"].popup)
        outline.picked.connect(self.canvas.reveal_selection)
        self.forms = forms = FormDocks(
            shell, document, self.checker, self.editor, self.runner.cluster
        )
        outline.picked.connect(forms.raise_form)
        for signal in (self.editor.added, self.canvas.opened, outline.opened):
            signal.connect(forms.open_form)
        self.edit_commands.fault_selected.connect(lambda: shell.show_dock("form"))
        forms.inspector.focus_lost.connect(self.canvas.setFocus)

    def _add_solving(self) -> None:
        shell, document, runner = self.shell, self.document, self.runner
        self.run_commands = commands = RunCommands(shell, document, runner)
        self.results = Results(
            shell,
            document,
            self.storage,
            runner,
            commands.clear,
            self.export_picture,
            self.preferences,
        )
        self.effort = EffortLabel(runner)
        shell.status.addPermanentWidget(self.effort)
        SolutionPresenter(self.results.focus, self.canvas)
        commands.starting.connect(lambda: shell.show_dock("solutions"))
        commands.fault_selected.connect(self.canvas.reveal_selection)

    def _add_plan(self) -> None:
        document, commands, focus = self.document, self.run_commands, self.results.focus
        self.plans = plans = Plans(
            self.shell, document, self.checker, self.storage, self.runner, focus, self.preferences
        )
        self.results.is_plan_on_screen = lambda: plans.is_in_view and plans.state.exists
        self.results.plan_export_wanted.connect(plans.export.trigger)
        commands.stop.triggered.connect(plans.stop)
        plans.searching_changed.connect(commands.note_other_search)
        for slot in (self.canvas.reveal_selection, self.forms.open_form):
            plans.opened.connect(slot)

    def _add_explanations(self) -> None:
        focus, commands = self.results.focus, self.run_commands
        self.explanations = explanations = Explanations(
            self.shell, self.document, self.checker, self.runner, focus, self.export_picture
        )
        diagnosis = explanations.diagnosis
        diagnosis.changed.connect(lambda: self.canvas.show_marks(diagnosis.marks))
        for slot in (self.canvas.reveal_selection, self.forms.open_form):
            explanations.opened.connect(slot)
        explanations.repaired.connect(self._solve_repaired)
        explanations.listing_wanted.connect(lambda: commands.start("all"))
        commands.stop.triggered.connect(explanations.stop)
        explanations.searching_changed.connect(commands.note_other_search)

    def _add_toolbar(self) -> None:
        file, edit = self.file_commands, self.edit_commands
        view, run = self.canvas_commands, self.run_commands
        self.toolbar = Toolbar(
            self.document,
            self.shell.banners,
            [file.open, file.save, edit.undo, edit.redo],
            self.shell.menus["add"],
            [view.arrange, view.fit],
            (run.solve, run.stop, self.forms.toggle_options),
        )
        self.addToolBar(self.toolbar)
        self.shell.turned.connect(self.toolbar.setVisible)
        self.plans.plain_wanted.connect(self.toolbar.set_plain)
        self.plans.plain_wanted.connect(self.effort.setHidden)
        run.refusals += [self.toolbar.refused_field, self.forms.reveal_refused_option]

    def _add_tools(self) -> None:
        shell, document, storage = self.shell, self.document, self.storage
        self.importer = ImportCommand(shell, document, storage)
        self.importer.imported.connect(self.canvas.fit)
        self.batch_commands = BatchCommands(shell, document, storage, self.runner.cluster)
        self.help = HelpCommands(shell)
        tip = tr("Show the samples and recent files")
        shell.add_command(
            "help/pages", tr("&Welcome page"), tip, self.show_start_page, icon="home-outline"
        )
        self.language_menu = LanguageMenu(shell, self.preferences, shell.banners)
        self.language_menu.restart_wanted.connect(self._restart)
        self.text_size_menu = TextSizeMenu(shell, self.preferences)
        self.text_size_menu.resized.connect(shell.workbench.scale_sides)
        self.text_size_menu.resized.connect(self.canvas.fit)
        self.lab_commands = LabCommands(
            shell, document, storage, self.export_picture, self.text_size_menu
        )
        theme_menu = ThemeMenu(shell, self.preferences)
        shell.menus.add("view/appearance", self.text_size_menu, theme_menu, self.language_menu)

    def _add_records(self) -> None:
        shell, document, canvas = self.shell, self.document, self.canvas
        self.sentences = SentenceCommands(shell, document, self.editor, canvas.free_spot)
        self.workbooks = workbooks = Workbooks(shell, document, self.storage)
        for signal in (self.outline.picked, canvas.opened, self.editor.added):
            signal.connect(workbooks.show_selected_table)
        workbooks.imported.connect(canvas.fit)
        workbooks.solve_wanted.connect(self.run_commands.start)
        workbooks.decision_wanted.connect(self.sentences.add_decision)
        workbooks.sheet_wanted.connect(self.importer.import_sheet)
        self.importer.workbook_wanted.connect(workbooks.open)
        self.storage.workbook_wanted.connect(workbooks.open)
        self.hidden_bends = HiddenBends(shell.banners, document, self.results.focus)
        self.hidden_bends.solve_wanted.connect(self.run_commands.start)

    @cached_property
    def start_page(self) -> StartPage:
        page = StartPage(self.document, self.storage, self.preferences)
        page.templates.chosen.connect(self.workbooks.choose)
        page.templates.example_wanted.connect(self.workbooks.save_example)
        page.templates.tutorial_wanted.connect(self.help.show_planning)
        page.left.connect(self.shell.show_workbench)
        page.left.connect(self.canvas.setFocus)
        page.tutorial_wanted.connect(self.help.show_tutorial)
        page.manual_wanted.connect(self.help.show_manual)
        return page

    def _take_size(self) -> None:
        self.setAcceptDrops(True)
        self.resize(_ROOMY.boundedTo(self.screen().availableSize() * 0.92))
        if not self.restoreGeometry(self.preferences.blob("geometry")) and self.size() != _ROOMY:
            self.setWindowState(Qt.WindowState.WindowMaximized)

    def show_start_page(self) -> None:
        self.shell.show_page(self.start_page)

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self.storage.may_discard():
            event.ignore()
            return
        self.preferences.set_blob("geometry", self.saveGeometry())
        self.preferences.set_blob("panels", self.shell.workbench.places())
        self.runner.clear()
        self.runner.cluster.close()
        self.storage.autosave.close()
        for worker in self.findChildren(Worker):
            worker.shut_down()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange:
            recolour_icons(self)

    def focusNextPrevChild(self, forwards: bool) -> bool:
        return self.shell.move_focus(forwards=forwards)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if _dropped_file(event.mimeData()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        if path := _dropped_file(event.mimeData()):
            event.acceptProposedAction()
            # Opening may ask a question, and the file manager waits until this returns.
            QTimer.singleShot(0, self, lambda: self.importer.open_or_import(path))

    def _start_search(self) -> None:
        self.shell.show_dock("outline")
        self.outline.start_search()

    def _solve_repaired(self) -> None:
        # The button that had the keyboard is gone, and Undo should reach the document.
        self.canvas.setFocus()
        self.runner.clear()
        self.run_commands.start()

    def _restart(self) -> None:
        if self.close():
            start_again(self.document.path)

    def _show_title(self) -> None:
        title = self.document.title.replace("[*]", "[*][*]")
        self.setWindowTitle(tr("{title}[*] — Holgura").format(title=title))
        self.setWindowModified(self.document.modified)


def _dropped_file(data: QMimeData) -> Path | None:
    return next((Path(url.toLocalFile()) for url in data.urls() if url.isLocalFile()), None)
