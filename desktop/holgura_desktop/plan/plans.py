"""Places the plan in the window, with its commands, and keeps the first best solution."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QSizePolicy, QToolButton, QWidget

from holgura import Model, Plan, Run
from holgura.editing.waivers import typed_ref
from holgura.language.problem import Problem
from holgura.plan.cells import Cells
from holgura.plan.draft import plan_of
from holgura_desktop.common.background import Worker
from holgura_desktop.common.panel import Deferred
from holgura_desktop.common.preferences import Preferences
from holgura_desktop.common.text import tr
from holgura_desktop.document.checker import Checker
from holgura_desktop.document.document import Document
from holgura_desktop.document.storage import Storage
from holgura_desktop.plan.editing import HandEditor
from holgura_desktop.plan.file_commands import FileCommands
from holgura_desktop.plan.menus import PlanMenus
from holgura_desktop.plan.panel import PlanPanel
from holgura_desktop.plan.replanner import Replanner
from holgura_desktop.plan.state import Offer, PlanState, Shown
from holgura_desktop.plan.time_commands import TimeCommands
from holgura_desktop.results.focus import Focus
from holgura_desktop.run.runner import Runner
from holgura_desktop.run.verdict import verdict
from holgura_desktop.shell.actions import make_action
from holgura_desktop.shell.shell import Shell

# A larger solution would swell the project and every recovery copy, so it is only offered.
_MOST_CELLS_KEPT_UNASKED = 50_000
# A solution with more variables than this is turned into a plan in the background.
_MOST_READ_AT_ONCE = 3000


class Plans(QObject):
    """`opened` asks for the selection's form, and `plain_wanted` for no solver's words."""

    opened = Signal()
    plain_wanted = Signal(bool)
    searching_changed = Signal(bool)

    def __init__(
        self,
        shell: Shell,
        document: Document,
        checker: Checker,
        storage: Storage,
        runner: Runner,
        focus: Focus,
        preferences: Preferences,
    ) -> None:
        super().__init__(shell)
        self._shell, self._document = shell, document
        self._runner, self._focus, self._preferences = runner, focus, preferences
        self._focus_reader, self._run_reader = Worker(self), Worker(self)
        self.state = state = PlanState(document, checker)
        self.view = Deferred(partial(self._make_panel, storage))
        shell.views.add(self.view, tr("Plan"), tr("The kept solution, to edit, replan and print"))
        self._add_commands()
        state.changed.connect(self._enable)
        focus.changed.connect(self._follow_focus)
        runner.finished.connect(self._take_run)
        runner.replaced.connect(self._run_reader.cancel)
        document.loaded.connect(self._show_opened_plan)
        self._enable()

    @property
    def panel(self) -> PlanPanel:
        return self.view.panel

    def _make_panel(self, storage: Storage) -> PlanPanel:
        """With the parts that work on it. Every command that needs them shows the panel first."""
        shell, document, state = self._shell, self._document, self.state
        panel = PlanPanel(state)
        self.editor = HandEditor(state, panel)
        self.replanner = replanner = Replanner(document, state)
        self.menus = PlanMenus(document, state, panel, self.editor, replanner)
        self._times = TimeCommands(shell, document, state, panel, self.menus)
        self._files = FileCommands(shell, document, storage, self._preferences, state, panel)
        panel.side.addWidget(replanner)
        self._add_tools(panel)
        self.menus.absence_wanted.connect(
            lambda who: state.when_ready(partial(self._times.ask_absence, who))
        )
        self.menus.lock_wanted.connect(self._times.lock_before)
        self.menus.opened.connect(self._open_rule)
        panel.entered.connect(self._make_room)
        replanner.searching_changed.connect(
            lambda: self.searching_changed.emit(replanner.searching)
        )
        return panel

    def stop(self) -> None:
        if self.view.made is not None:
            self.replanner.stop()

    def _add_commands(self) -> None:
        def add(
            group: str,
            text: str,
            tip: str,
            slot: Callable[[Shown], object],
            *keys: str,
            icon: str = "",
        ) -> QAction:
            return self._shell.add_command(
                group, text, tip, partial(self._with_plan, slot), *keys, icon=icon
            )

        tip = tr("Switch between the network and the plan")
        self._shell.add_command("plan/view", tr("&Show the plan"), tip, self._flip, "Ctrl+Shift+P")
        tip = tr("Make the solution that is on screen the plan")
        self.accept = add(
            "plan/view", tr("&Accept as the plan"), tip, lambda _: self.state.accept()
        )
        tip = tr("Mend the plan: keep what is locked, and change as little as is worth it")
        replan = add(
            "plan/change",
            tr("&Replan"),
            tip,
            lambda _: self.replanner.start(),
            "F6",
            icon="autorenew",
        )
        tip = tr("Mark someone as unavailable for a time")
        self.absence = add(
            "plan/change",
            tr("&Unavailable…"),
            tip,
            lambda shown: self._times.ask_absence("", shown),
            icon="account-off-outline",
        )
        tip = tr("Lock everything before a day")
        self.lock_past = add(
            "plan/locks",
            tr("Lock the &past…"),
            tip,
            lambda shown: self._times.ask_lock(shown),
            icon="lock-clock",
        )
        tip = tr("Lock the selected cells, or unlock them")
        lock = add(
            "plan/locks",
            tr("&Lock or unlock"),
            tip,
            lambda _: self.editor.toggle_locks(),
            "Ctrl+Shift+L",
            icon="lock-outline",
        )
        unlock = add(
            "plan/locks",
            tr("Unlock &everything"),
            tr("Remove every lock"),
            lambda shown: self._times.unlock_all(shown),
        )
        tip = tr("Print the view that is on screen")
        self.print = add(
            "plan/hand out",
            tr("Prin&t…"),
            tip,
            lambda shown: self._files.print(shown),
            "Ctrl+P",
            icon="printer-outline",
        )
        tip = tr("Write the plan as PDF, a workbook, CSV or calendars")
        self.export = add(
            "plan/hand out",
            tr("E&xport the plan…"),
            tip,
            lambda shown: self._files.export(shown),
            icon="tray-arrow-down",
        )
        self.export.setIconText(tr("Export…"))
        self._shell.menus.add("file/export", self.print)
        tip = tr("Check the plan in an exported workbook that somebody has edited")
        read = add(
            "plan/hand out",
            tr("Read &back a workbook…"),
            tip,
            lambda shown: self._files.read_back(shown),
        )
        tip = tr("Remove the plan from the project. Undo brings it back.")
        remove = self._shell.add_command(
            "plan/remove",
            tr("Re&move the plan"),
            tip,
            partial(self.state.keep, tr("Remove the plan"), None),
        )
        self._for_kept = [replan, self.absence, self.lock_past, lock, unlock, read, remove]
        tip = tr("Put the panels away while the plan is in view")
        self.whole = make_action(
            self, tr("Use the whole window"), tip, self._choose_room, icon="arrow-expand-all"
        )
        self.whole.setCheckable(True)
        self.whole.setChecked(self._preferences.choice("plan-room", ["whole", "shared"]) == "whole")
        self._shell.menus.add("plan/view", self.whole)

    def _add_tools(self, panel: PlanPanel) -> None:
        tools, zoom = panel.tools, panel.table.zoom
        spacer = QWidget()
        spacer.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        for text, steps, icon in (
            (tr("Zoom out"), -1, "magnify-minus-outline"),
            (tr("Zoom in"), 1, "magnify-plus-outline"),
            (tr("Zoom to fit"), 0, "fit-to-screen-outline"),
        ):
            tools.addAction(make_action(self, text, text, partial(zoom, steps), icon=icon))
        tools.addAction(self.whole)
        tools.addWidget(spacer)
        for action in (self.lock_past, self.absence, self.print, self.export):
            tools.addAction(action)
            button = tools.widgetForAction(action)
            assert isinstance(button, QToolButton)
            button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)

    def _enable(self) -> None:
        state = self.state
        for action in self._for_kept:
            action.setEnabled(self._document.model.plan is not None)
        for action in (self.print, self.export):
            action.setEnabled(state.exists)
        self.accept.setEnabled(state.offer is not None)

    def show(self) -> None:
        self._shell.show_workbench()
        self._shell.views.show_view(self.view)
        self._make_room(True)
        self.panel.setFocus()

    def _flip(self) -> None:
        self._shell.views.show_first() if self.is_in_view else self.show()

    @property
    def is_in_view(self) -> bool:
        return self._shell.views.currentWidget() is self.view

    def _with_plan(self, action: Callable[[Shown], object]) -> None:
        if not self.is_in_view:
            self.show()
        self.state.when_ready(action)

    def _choose_room(self) -> None:
        self._preferences.set_choice("plan-room", "whole" if self.whole.isChecked() else "shared")
        self._make_room(self.is_in_view)

    def _make_room(self, in_view: bool) -> None:
        is_alone = in_view and self.whole.isChecked() and self.state.exists
        self._shell.workbench.stow(is_alone)
        self.plain_wanted.emit(is_alone and bool(self._document.model.decisions))

    def _show_opened_plan(self) -> None:
        if self.view.made is not None:
            self.panel.forget()
        model = self._document.model
        if model.plan is not None and _is_for_planners(model):
            self.show()

    def _follow_focus(self) -> None:
        answer = self._focus.shown
        self._focus_reader.cancel()
        if self._runner.running or answer is None or self._focus.out_of_date:
            self.state.propose(None)
        else:
            _read(
                self._focus_reader, answer.problem, answer.codes, partial(self._offer, answer.title)
            )

    def _offer(self, title: str, plan: Plan) -> None:
        self.state.propose(Offer(title, plan))

    def _take_run(self) -> None:
        run, solutions = self._runner.run, self._runner.solutions
        if run is None or not solutions or self._runner.out_of_date or run.settings.goal != "best":
            self._follow_focus()
            self._offer_least_broken()
            return
        self._focus_reader.cancel()
        _read(
            self._run_reader, solutions.problem, solutions.codes(-1), partial(self._take_best, run)
        )

    def _take_best(self, run: Run, plan: Plan) -> None:
        if self._runner.out_of_date:
            return
        model, is_small = self._document.model, len(plan.values) <= _MOST_CELLS_KEPT_UNASKED
        # An edit that nobody asked for must not cost the steps that could be redone.
        if model.plan is None and is_small and not self._document.history.canRedo():
            self._document.amend(tr("Keep the solution as the plan"), replace(model, plan=plan))
        said = verdict(run, run.progress(), running=False)
        self.state.propose(Offer(tr("The new solution"), plan, said))
        if _is_for_planners(run.model) and not run.settings.seeks_front:
            self.show()
            self._shell.notify(said)

    def _offer_least_broken(self) -> None:
        """Where no solution was found, the nearest miss is still something to edit by hand."""
        run = self._runner.run
        nearest = run.result.least_broken if run and run.result else None
        if nearest and run and run.problem and not (self._runner.out_of_date or run.solutions):
            plan = plan_of(Cells(run.problem), nearest.codes)
            self.state.propose(Offer(tr("The nearest attempt"), plan))

    def _open_rule(self, source: int) -> None:
        self._shell.views.show_first()
        self._document.select([typed_ref(self._document.model, source)])
        self.opened.emit()


def _read(
    worker: Worker, problem: Problem, codes: Sequence[int], done: Callable[[Plan], None]
) -> None:
    if len(problem.variables) <= _MOST_READ_AT_ONCE:
        done(plan_of(Cells(problem), codes))
    else:
        worker.submit(lambda _: plan_of(Cells(problem), codes), done)


def _is_for_planners(model: Model) -> bool:
    """The canvas shows the solution of a model that is drawn variable by variable."""
    return bool(model.decisions) or any(each.index for each in model.variables)
