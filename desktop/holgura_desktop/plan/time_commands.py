"""Locks the past and marks people as unavailable, after asking when."""

from functools import partial

from holgura import HolguraError
from holgura.plan.timeline import Timeline
from holgura_desktop.common.text import sentence, tr
from holgura_desktop.document.document import Document
from holgura_desktop.plan.menus import PlanMenus
from holgura_desktop.plan.panel import PlanPanel
from holgura_desktop.plan.periods import AbsenceDialog, LockDialog
from holgura_desktop.plan.state import PlanState, Shown
from holgura_desktop.shell.shell import Shell
from holgura_desktop.translation.core_messages import error_text


class TimeCommands:
    def __init__(
        self, shell: Shell, document: Document, state: PlanState, panel: PlanPanel, menus: PlanMenus
    ) -> None:
        self._shell, self._document = shell, document
        self._state, self._panel, self._menus = state, panel, menus

    def ask_lock(self, shown: Shown) -> None:
        timeline, table = Timeline(shown.presentation), self._panel.table
        if timeline.axis is None:
            self._panel.tell(
                tr("This plan has no days. Select cells or rows, and right-click to lock them."),
                "warning",
            )
            return
        chosen = table.spot and timeline.position_of(table.sheet.columns[table.spot[1]])
        dialog = LockDialog(self._shell, timeline.names(), chosen or timeline.today())
        dialog.accepted.connect(lambda: self.lock_before(dialog.time.currentIndex()))
        dialog.open()

    def lock_before(self, position: int) -> None:
        if (shown := self._state.shown) is not None and shown.kept is not None:
            plan = Timeline(shown.presentation).lock_before(shown.kept, position)
            self._state.keep(tr("Lock the past"), plan)

    def unlock_all(self, shown: Shown) -> None:
        if shown.kept is not None:
            self._state.keep(tr("Unlock"), shown.kept.plan.unlocked())

    def ask_absence(self, who: str, shown: Shown) -> None:
        absences, table = shown.presentation.absences(shown.draft), self._panel.table
        if not absences:
            self._panel.tell(
                tr("In this plan nobody can be left out. Remove the row from the data instead."),
                "warning",
            )
            return
        who = who or (self._menus.who_at(shown, table.spot) if table.spot else "")
        timeline = Timeline(shown.presentation)
        columns = (table.sheet.columns[at] for at in sorted({at for _, at in table.selected_spots}))
        span = [timeline.moments[at] for at in map(timeline.position_of, columns) if at is not None]
        dialog = AbsenceDialog(self._shell, shown.presentation.words, absences, who, span)
        dialog.accepted.connect(partial(self._mark_unavailable, dialog))
        dialog.open()

    def _mark_unavailable(self, dialog: AbsenceDialog) -> None:
        try:
            model = dialog.absence.rule(self._document.model, *dialog.positions)
        except HolguraError as error:
            self._panel.tell(sentence(error_text(error)), "error")
            return
        self._document.edit(tr("Mark as unavailable"), model)
        self._state.when_ready(self._advise_replan)

    def _advise_replan(self, shown: Shown) -> None:
        if shown.draft.broken:
            self._panel.tell(
                tr("The cells marked in red no longer work. Press Replan (F6) to mend the plan."),
                "warning",
            )
        else:
            self._panel.tell(tr("Noted. The plan needs no change for it."))
