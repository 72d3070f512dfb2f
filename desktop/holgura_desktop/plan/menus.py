"""The context menus of the plan: of a box, of a heading, and of a line of the totals."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, QPoint, Qt, Signal
from PySide6.QtWidgets import QMenu

from holgura.editing.waivers import can_waive, restore, waive
from holgura.plan import summary
from holgura.plan.draft import Changes
from holgura.plan.sheets import Box
from holgura.plan.timeline import Timeline
from holgura.plan.views.view import Option
from holgura_desktop.common.text import plain_tip, shortened, tr, without_mnemonics
from holgura_desktop.common.text_size import scale_icons
from holgura_desktop.common.theme import icon
from holgura_desktop.document.document import Document
from holgura_desktop.plan.editing import HandEditor
from holgura_desktop.plan.panel import PlanPanel
from holgura_desktop.plan.replanner import Replanner
from holgura_desktop.plan.sheet_model import Spot
from holgura_desktop.plan.state import PlanState, Shown
from holgura_desktop.plan.totals import Line

_MOST_IN_VIEW = 12


def _add(
    menu: QMenu, text: str, slot: Callable[[], object], note: str = "", sign: str = ""
) -> None:
    label = without_mnemonics(shortened(text, 60))
    action = menu.addAction(f"{label}\t{without_mnemonics(shortened(note, 80))}" if note else label)
    action.triggered.connect(lambda: slot())
    if sign:
        action.setIcon(icon(sign))


class PlanMenus(QObject):
    """`absence_wanted` carries a name, `lock_wanted` a time's position, `opened` a rule's index."""

    absence_wanted = Signal(str)
    lock_wanted = Signal(int)
    opened = Signal(int)

    def __init__(
        self,
        document: Document,
        state: PlanState,
        panel: PlanPanel,
        editor: HandEditor,
        replanner: Replanner,
    ) -> None:
        super().__init__(panel)
        self._document, self._state, self._panel = document, state, panel
        self._editor, self._replanner, self._table = editor, replanner, panel.table
        panel.table.menu_wanted.connect(lambda spot, point: self._pop(self.of_spot(spot), point))
        panel.totals.menu_wanted.connect(lambda line, point: self._pop(self.of_line(line), point))

    def _new(self) -> QMenu:
        menu = QMenu(self._panel, toolTipsVisible=True)
        scale_icons(menu)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        return menu

    def _pop(self, menu: QMenu, point: QPoint) -> None:
        menu.deleteLater() if menu.isEmpty() else menu.popup(point)

    def of_spot(self, spot: Spot) -> QMenu:
        menu, shown = self._new(), self._state.editable
        if shown is None:
            if self._state.offer is not None:
                _add(menu, tr("Accept as the plan"), self._state.accept, sign="check")
            return menu
        is_box, selected = min(spot) >= 0, self._table.selected_spots
        spots = (selected if spot in selected else [spot]) if is_box else self._table.spots_of(spot)
        if is_box and len(spots) == 1:
            self._add_options(menu, shown, spot)
        menu.addSeparator()
        self._add_locks(menu, shown, spot, spots)
        menu.addSeparator()
        if who := self.who_at(shown, spot):
            text = tr("{who} is unavailable…").format(who=who)
            _add(menu, text, partial(self.absence_wanted.emit, who), sign="account-off-outline")
        return menu

    def who_at(self, shown: Shown, spot: Spot) -> str:
        """Whom a box or a heading is about, if they can be marked as unavailable."""
        view, sheet, page = self._panel.view, self._table.sheet, self._panel.page
        headings = [sheet.rows[spot[0]]] * (spot[0] >= 0) + [sheet.columns[spot[1]]] * (
            spot[1] >= 0
        )
        head = self._table.head_at(spot) if min(spot) >= 0 else None
        if head is not None and not sheet.bars:
            layout, subscripts = shown.presentation.words.spots[head]
            subject = (layout.axes[layout.down].key, subscripts[layout.down])
            headings.insert(0, headings[0]._replace(subject=subject, is_total=False))
        candidates = [None] if view and view.pages else [h for h in headings if not h.is_total]
        absences = (view.absence(shown.draft, each, page) for each in candidates) if view else ()
        return next((each.who for each in absences if each is not None), "")

    def _add_options(self, menu: QMenu, shown: Shown, spot: Spot) -> None:
        """The other values, with those that break and cost the least first."""
        view, draft, words = self._panel.view, shown.draft, shown.presentation.words
        box = self._table.sheet.boxes[spot[0]][spot[1]]
        box = box if box.place is not None else Box(head=self._table.head_at(spot))
        ranked = summary.ranked(draft, view.options(draft, box, self._panel.page) if view else [])
        if not ranked or box.head in draft.locked:
            return
        target = menu
        for at, (option, after, effect) in enumerate(ranked):
            target = menu.addMenu(tr("More")) if at == _MOST_IN_VIEW else target
            note = summary.effect_text(words, draft, after, effect)
            sign = "alert-circle-outline" if effect.breaks else ""
            _add(target, option.text, partial(self._editor.change, option.changes), note, sign)
            cases = (summary.case_text(words, after, case) for case in effect.worse[:5])
            target.actions()[-1].setToolTip(plain_tip(note, *cases))
        menu.addSeparator()
        why = menu.addMenu(tr("Why not…"))
        why.menuAction().setToolTip(tr("Find the rules that forbid a value, or what it would take"))
        for option, _, _ in ranked:
            _add(why, option.text, partial(self._ask_why_not, option, draft.values))

    def _ask_why_not(self, option: Option, now: Changes) -> None:
        changes = option.changes.items()
        self._replanner.start(
            {h: new for h, new in changes if new is not None and new != now.get(h)}
        )

    def _add_locks(self, menu: QMenu, shown: Shown, spot: Spot, spots: list[Spot]) -> None:
        locked, sheet = shown.draft.locked, self._table.sheet

        def offer(among: list[Spot], locking: str, unlocking: str) -> None:
            heads = set(map(self._table.head_at, among)) - {None}
            if not heads <= locked:
                _add(menu, locking, partial(self._editor.lock, heads), sign="lock-outline")
            if heads & locked:
                _add(
                    menu,
                    unlocking,
                    partial(self._editor.lock, heads, False),
                    sign="lock-open-outline",
                )

        if min(spot) >= 0:
            offer(spots, tr("Lock"), tr("Unlock"))
        if spot[0] >= 0:
            offer(self._table.spots_of((spot[0], -1)), tr("Lock the row"), tr("Unlock the row"))
        else:
            offer(spots, tr("Lock the column"), tr("Unlock the column"))
        timeline = Timeline(shown.presentation)
        if spot[1] >= 0 and (at := timeline.position_of(sheet.columns[spot[1]])):
            text = tr("Lock everything before {time}").format(time=timeline.names()[at])
            _add(menu, text, partial(self.lock_wanted.emit, at), sign="lock-clock")

    def of_line(self, line: Line) -> QMenu:
        menu, shown = self._new(), self._state.shown
        sources = line.sources or ([line.case.constraint.source] if line.case else [])
        if shown is None or not sources or not self._state.is_current:
            return menu
        edit, model = self._document.edit, self._document.model
        if line.case is not None and self._state.offer is None and can_waive(model, sources[0]):
            waived = waive(model, sources[0], line.case.constraint.member)
            _add(menu, tr("Waive this case"), partial(edit, tr("Waive a case"), waived))
        if shown.draft.problem.model.constraints[sources[0]].waived:
            text = tr("Bring the waived cases back")
            _add(menu, text, partial(edit, text, restore(model, sources[0])))
        _add(menu, tr("Open the rule"), partial(self.opened.emit, sources[0]))
        return menu
