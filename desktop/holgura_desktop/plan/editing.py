"""Edits the plan by hand, and says at once what each edit breaks and what it costs."""

from collections.abc import Iterable, Mapping
from functools import partial

from PySide6.QtCore import QObject

from holgura import HolguraError
from holgura.explain import Budget
from holgura.plan import summary
from holgura.plan.draft import Changes, Draft
from holgura.plan.replanning import settled
from holgura.plan.views.gantt import Gantt
from holgura_desktop.common.background import Worker
from holgura_desktop.common.text import counted, sentence, tr
from holgura_desktop.plan.panel import PlanPanel
from holgura_desktop.plan.sheet_model import Spot
from holgura_desktop.plan.state import PlanState, Shown
from holgura_desktop.translation.core_messages import error_text

_SETTLING_SECONDS = 3


class HandEditor(QObject):
    """An edit is whole or refused: one bad or locked cell in a pasted block changes nothing."""

    def __init__(self, state: PlanState, panel: PlanPanel) -> None:
        super().__init__(panel)
        self._state, self._panel, self._table = state, panel, panel.table
        self._settler = Worker(self)
        self._table.sheets.entries = self._entries
        self._table.sheets.may_edit = self._may_edit
        self._table.written.connect(self.write)
        self._table.swapped.connect(self.swap)
        self._table.bar_moved.connect(self._move_bar)

    def _editable(self) -> Shown | None:
        if self._state.offer is not None:
            self._panel.tell(
                tr("This is not the plan yet. Accept it or discard it first."), "warning"
            )
        elif not self._state.is_current:
            self._panel.tell(
                tr("The plan is still being checked. Try again in a moment."), "warning"
            )
        return self._state.editable

    def _is_free(self, shown: Shown, heads: Iterable[int | None]) -> bool:
        if locked := sorted(shown.draft.locked.intersection(heads)):
            words = tr("{cell} is locked. Right-click to unlock it.")
            self._panel.tell(words.format(cell=shown.presentation.words.cell(locked[0])), "warning")
        return not locked

    def _may_edit(self, spot: Spot) -> bool:
        shown = self._editable()
        return shown is not None and self._is_free(shown, [self._table.head_at(spot)])

    def _entries(self, spot: Spot) -> list[str]:
        shown, view = self._state.shown, self._panel.view
        box = self._table.sheet.boxes[spot[0]][spot[1]]
        return view.entries(shown.draft, box, self._panel.page) if shown and view else []

    def write(self, texts: Mapping[Spot, str], name: str = "") -> None:
        shown, view, sheet = self._editable(), self._panel.view, self._table.sheet
        if shown is None or view is None:
            return
        inside = {
            (r, c): t
            for (r, c), t in texts.items()
            if r < len(sheet.rows) and c < len(sheet.columns)
        }
        writing = [(sheet.boxes[r][c], text) for (r, c), text in inside.items()]
        if len(inside) < len(texts) or any(
            b.place is None and t.strip() and t != b.text for b, t in writing
        ):
            self._panel.tell(
                tr("That does not fit here: only the plan's own cells take text."), "warning"
            )
            return
        try:
            changes = view.write(
                shown.draft,
                [each for each in writing if each[0].place is not None],
                self._panel.page,
            )
        except HolguraError as error:
            self._panel.tell(sentence(error_text(error)), "error")
        else:
            self.change(changes, name)

    def swap(self, first: Spot, second: Spot) -> None:
        one, other = (self._table.sheet.boxes[row][column] for row, column in (first, second))
        if one.place != other.place:
            # A name that is not placed yet has no place to give in return.
            self.write(
                {first: other.text * (one.place != ()), second: one.text}, tr("Move in the plan")
            )

    def _move_bar(self, head: int, steps: float) -> None:
        if (shown := self._editable()) and isinstance(view := self._panel.view, Gantt):
            self.change(
                view.moved(shown.draft, head, steps, self._table.sheet), tr("Move in the plan")
            )

    def change(self, changes: Changes, name: str = "") -> None:
        if (shown := self._editable()) is None:
            return
        before = shown.draft
        changes = {head: new for head, new in changes.items() if before.values.get(head) != new}
        if not changes or not self._is_free(shown, changes):
            return
        plan = before.plan.with_values({before.cells.keys[h]: new for h, new in changes.items()})
        step = object()
        self._state.keep(name or tr("Edit the plan"), plan, merge=step)
        self._state.when_ready(partial(self._follow_up, before, changes, step))

    def _follow_up(self, before: Draft, changes: Changes, step: object, shown: Shown) -> None:
        after = shown.draft
        if after.problem is not before.problem:
            return
        self._report(before, shown)
        if after.cells.helpers and after.broken:
            self._settler.submit(
                lambda check: settled(after, changes, Budget(_SETTLING_SECONDS, check)),
                partial(self._take_helpers, before, after, step),
                self._leave_helpers,
            )

    def _take_helpers(self, before: Draft, after: Draft, step: object, found: Draft | None) -> None:
        """Totals and the like follow the edit, in the same step of Undo."""
        shown = self._state.editable
        if found is not None and shown is not None and shown.draft is after:
            self._state.keep(tr("Edit the plan"), found.plan, merge=step)
            self._state.when_ready(partial(self._report, before))

    def _leave_helpers(self, error: Exception) -> None:
        """The marks already say what is broken, and Solve says what the engine refuses."""
        if not isinstance(error, HolguraError):
            raise error

    def _report(self, before: Draft, shown: Shown) -> None:
        words, after = shown.presentation.words, shown.draft
        effect = after.effect_since(before)
        breaks, mends = len(effect.breaks), len(effect.mends)
        if breaks:
            verdict = counted(
                breaks, tr("This breaks a rule"), tr("This breaks rules in {n} places")
            )
        elif mends:
            verdict = counted(mends, tr("This mends a rule"), tr("This mends rules in {n} places"))
        elif effect.loss > 0:
            verdict = tr("This goes against a wish")
        else:
            verdict = tr("This breaks nothing")
        lines = [" · ".join(filter(None, (verdict, summary.change_of_worth(words, before, after))))]
        lines += (summary.case_text(words, after, case) for case in effect.worse[:5])
        self._panel.tell(
            "\n".join(lines), "error" if breaks else "warning" if effect.loss > 0 else "ink"
        )

    def lock(self, heads: Iterable[int | None], locked: bool = True) -> None:
        if (shown := self._editable()) is not None:
            keys = [shown.draft.cells.keys[head] for head in heads if head is not None]
            plan = shown.draft.plan.with_locks(keys, locked)
            self._state.keep(tr("Lock") if locked else tr("Unlock"), plan)

    def toggle_locks(self) -> None:
        """Locks the selection, or unlocks it if all of it is locked."""
        if (shown := self._editable()) is not None:
            heads = set(map(self._table.head_at, self._table.selected_spots)) - {None}
            if not heads:
                self._panel.tell(tr("Select the cells to lock first."), "warning")
            self.lock(heads, not heads <= shown.draft.locked)
