"""What if: pin values or edit the model, then find the best solution that changes the least."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import QModelIndex, Qt, Signal
from PySide6.QtGui import QCursor
from PySide6.QtWidgets import QHeaderView, QLineEdit, QTableView, QWidget

from holgura import HolguraError, explain
from holgura.editing.edits import same_problem
from holgura.language.problem import Problem
from holgura.model import Value
from holgura.model.plan import cell_name
from holgura_desktop.common.background import Checkpoint
from holgura_desktop.common.panel import Panel, plain_table
from holgura_desktop.common.text import cause_text, counted, sentence, sentences, shortened, tr
from holgura_desktop.common.text_size import text_scale
from holgura_desktop.common.widgets import Label, button, column, placeholder, row
from holgura_desktop.document.checker import Checker
from holgura_desktop.document.document import Document
from holgura_desktop.explain.pin_table import BEFORE, NAME, PIN, PinEditor, PinTable
from holgura_desktop.results.focus import Answer, Focus, Values
from holgura_desktop.run.measures import worth

_CONFLICT_SECONDS, _MOST_NAMED = 3, 4
_TICK_BOX_PIXELS = 24


class WhatIfPanel(Panel):
    """Pins are questions, not part of the model, so they are neither saved nor undone."""

    searching_changed = Signal()

    def __init__(self, document: Document, checker: Checker, focus: Focus) -> None:
        super().__init__()
        self._document, self._checker, self._focus = document, checker, focus
        self._model = document.model
        self._start = focus.selected
        self._budget: explain.Budget | None = None
        self._asked = 0
        self.table = PinTable(self)
        self.view = plain_table(self.table, tr("Pinned values"))
        self.view.setItemDelegateForColumn(PIN, PinEditor(self.table))
        trigger = QTableView.EditTrigger
        self.view.setEditTriggers(trigger.EditKeyPressed | trigger.AnyKeyPressed)
        header = self.view.horizontalHeader()
        header.setDefaultSectionSize(66)
        header.setSectionResizeMode(QHeaderView.ResizeMode.Interactive)
        header.setSectionResizeMode(NAME, QHeaderView.ResizeMode.Stretch)
        for at in range(BEFORE, 4):
            least = (76 if at == PIN else 56) * text_scale()
            header.resizeSection(at, max(round(least), header.sectionSizeHint(at)))
        self.outcome = Label()
        tip = tr("Find the best solution that keeps the pins and changes the fewest values")
        self.go = button("", tip, self._start_or_stop)
        self.unpin = button(tr("Unpin all"), tr("Remove every pin"), self.table.clear_pins)
        self._page, self._empty = QWidget(), placeholder("")
        self.search = QLineEdit(placeholderText=tr("Search"), clearButtonEnabled=True)
        self.search.setToolTip(tr("Show only the variables whose name or value has these words"))
        self.search.setAccessibleName(tr("Search the variables"))
        buttons = row(None, self.go, self.unpin, None)
        top = column(None, buttons, self.outcome, self.search, margin=8)
        self.search.textChanged.connect(self.table.keep_only)
        column(self._page, top, self.view).setSpacing(0)
        column(self, self._page, self._empty)
        self.view.clicked.connect(self._edit_beside_the_box)
        self.table.pins_changed.connect(self._withdraw)
        self.table.refused.connect(lambda cause: self.outcome.say(cause, "error"))
        document.changed.connect(self._note_edit)
        for slot in (self.table.clear_pins, self.search.clear, self.refresh):
            document.loaded.connect(slot)
        checker.checked.connect(self.refresh)
        focus.selected_changed.connect(self._note_selection)
        self._withdraw()

    def catch_up(self) -> None:
        findings, advice, values = self._checker.findings, "", self._values_now()
        if not values:
            advice = tr("Solve first. Then pin values here, and see what else has to change.")
        elif findings.errors:
            advice = tr("Correct the model's faults first.")
        self._empty.say(advice)
        self._page.setVisible(not advice)
        self.table.show(None if advice else findings.problem, values)
        self._show_buttons()

    def _values_now(self) -> Values:
        """Those of the selected solution, or else of the plan."""
        if self._start is not None:
            return self._start.values
        plan = self._document.model.plan
        return {cell_name(key): value for key, value in plan.values.items()} if plan else {}

    @property
    def searching(self) -> bool:
        return self._budget is not None

    def stop(self) -> None:
        if self._budget is not None:
            self._budget.stop()

    def _show_buttons(self) -> None:
        self.searching_changed.emit()
        self.go.setText(tr("Stop") if self._budget else tr("Find the nearest solution"))
        self.go.setEnabled(self._checker.up_to_date)
        self.unpin.setEnabled(bool(self.table.pins))

    def _note_edit(self) -> None:
        before, self._model = self._model, self._document.model
        if not same_problem(before, self._model):
            self._withdraw()
        elif before.plan is not self._model.plan and self._start is None:
            self._withdraw()
            self.refresh()

    def _note_selection(self) -> None:
        if self._focus.selected is not self._start:
            self._start = self._focus.selected
            self._withdraw()
            self.refresh()

    def _withdraw(self) -> None:
        """An answer goes as soon as its question changes."""
        self.worker.cancel()
        self._budget = None
        self.table.show_after({})
        self.outcome.say(tr("Pin some values, or edit the model, then ask."), "muted")
        self._show_buttons()

    def _edit_beside_the_box(self, index: QModelIndex) -> None:
        x = self.view.viewport().mapFromGlobal(QCursor.pos()).x()
        pinnable = index.flags() & Qt.ItemFlag.ItemIsEditable
        if pinnable and x > self.view.visualRect(index).left() + _TICK_BOX_PIXELS:
            self.view.edit(index)

    def _start_or_stop(self) -> None:
        problem = self._checker.findings.problem
        if self.searching:
            self.stop()
        elif problem is not None:
            # The checked problem may predate a change of settings.
            settings = self._document.model.settings
            problem = replace(problem, model=replace(problem.model, settings=settings))
            self._budget = explain.Budget(problem.model.settings.time_limit)
            pins = dict(self.table.pins)
            work = partial(_ask, problem, self.table.before, pins, self._budget)
            self.worker.submit(work, partial(self._take, problem, pins), self._refuse)
            self.outcome.say(tr("Searching…"), "muted")
            self._show_buttons()

    def _take(
        self, problem: Problem, pins: dict[str, Value], found: tuple[explain.Nearest, str]
    ) -> None:
        (nearest, obstacle), self._budget = found, None
        self._show_buttons()
        if nearest.solution is None:
            self.outcome.say(obstacle, "error")
            return
        values, self._asked = nearest.solution.values, self._asked + 1
        verdict = self._verdict(problem, nearest)
        self.outcome.say(verdict, "ink")
        self.table.show_after(values)
        title = tr("What if {n}").format(n=self._asked)
        answer = Answer(title, verdict, problem, nearest.solution, problem.assignment(values), pins)
        self._focus.keep(answer)
        self._focus.show(answer)

    def _verdict(self, problem: Problem, nearest: explain.Nearest) -> str:
        start = self._start
        parts = [counted(len(nearest.changed), tr("{n} value changes."), tr("{n} values change."))]
        now = worth(start.problem, start.solution) if start and start.solution else ""
        if nearest.solution and (then := worth(problem, nearest.solution)):
            wording = tr("Still {then}.") if then == now else tr("From {now} to {then}.")
            parts.append(wording.format(then=then, now=now) if now else sentence(then) + ".")
        if nearest.solution and not nearest.solution.certified:
            parts.append(tr("These ranges are not proved to hold a solution."))
        elif nearest.status != "optimal":
            parts.append(tr("There may be a better or nearer one."))
        return " ".join(parts)

    def _refuse(self, error: Exception) -> None:
        self._withdraw()
        if not isinstance(error, HolguraError):
            raise error
        self.outcome.say(cause_text(error), "error")


def _ask(
    problem: Problem,
    previous: Values,
    pins: dict[str, Value],
    budget: explain.Budget,
    checkpoint: Checkpoint,
) -> tuple[explain.Nearest, str]:
    """The nearest solution and, if there is none, what stands in the way."""
    budget.checkpoint = checkpoint
    nearest = explain.nearest_solution(problem, previous, pins, budget)
    if nearest.status != "infeasible":
        return nearest, tr("Stopped before a solution was found. There may be one.")
    answer = explain.why_not(explain.pinned(problem, pins), budget.at_most(_CONFLICT_SECONDS))
    obstacle = tr("No solution keeps these pins.") if pins else tr("The model has no solution.")
    if answer.conflict and answer.conflict.minimal and (members := answer.conflict.members):
        names = [f"“{shortened(problem.label(each), 60)}”" for each in members[:_MOST_NAMED]]
        listed = ", ".join(names) + ("…" if len(members) > _MOST_NAMED else ".")
        obstacle = sentences(obstacle, tr("In the way: {rules}").format(rules=listed))
    return nearest, obstacle
