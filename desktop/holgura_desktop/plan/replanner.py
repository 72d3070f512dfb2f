"""Replans in the background, and offers the outcome or says what is in the way."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QLineEdit, QWidget

from holgura import HolguraError, Settings
from holgura.editing.cells import parse_number
from holgura.editing.waivers import can_waive, waive
from holgura.explain import Budget
from holgura.language.problem import ProblemConstraint
from holgura.model.decimals import decimal_text
from holgura.model.plan import PlanValue
from holgura.plan import replanning, summary
from holgura.plan.draft import Draft
from holgura.plan.replanning import Obstacle, Replanned
from holgura_desktop.common.background import Checkpoint, Worker
from holgura_desktop.common.text import cause_text, shortened, tr
from holgura_desktop.common.theme import set_icon
from holgura_desktop.common.widgets import Label, button, column, discard, row
from holgura_desktop.document.document import Document
from holgura_desktop.plan.state import Offer, PlanState, Shown

Wanted = Mapping[int, PlanValue]

_OBSTACLE_SECONDS, _LONGER_SECONDS, _MOST_WAYS_OUT = 6, 20, 6


class Replanner(QWidget):
    """`searching_changed` lets the window's Stop serve this search too."""

    searching_changed = Signal()

    def __init__(self, document: Document, state: PlanState) -> None:
        super().__init__()
        self._document, self._state = document, state
        self._worker = Worker(self)
        self._budget: Budget | None = None
        self._about: Draft | None = None
        self._wanted: Wanted = {}
        tip = tr("Mend the plan: keep what is locked, and change as little as is worth it")
        self.go = button("", tip, lambda: self.stop() if self.searching else self.start())
        self.price = QLineEdit()
        self.price.setAccessibleName(tr("Cost of a change"))
        self.price.setToolTip(
            tr(
                "A replan changes a cell only if that gains more than this. "
                "Raise it for fewer changes, and lower it for a better plan."
            )
        )
        self.price.setFixedWidth(self.fontMetrics().averageCharWidth() * 8)
        self.outcome = Label()
        tip = tr("Search for {n} seconds, or until you stop it").format(n=_LONGER_SECONDS)
        self.longer = button(
            tr("Look longer"), tip, lambda: self.start(self._wanted, _LONGER_SECONDS)
        )
        self.ways_out = QWidget()
        pricing = row(None, Label(tr("Cost of a change")), self.price)
        pricing.setStretch(0, 1)
        self._box = column(self, self.go, pricing, self.outcome, self.longer, self.ways_out)
        self.price.editingFinished.connect(self._set_price)
        state.changed.connect(self._follow)
        self._withdraw()

    @property
    def searching(self) -> bool:
        return self._budget is not None

    def stop(self) -> None:
        if self._budget is not None:
            self._budget.stop()

    def start(self, wanted: Wanted | None = None, seconds: float | None = None) -> None:
        """`wanted` asks what it would take for these cells to have these values."""
        self._set_price()
        self._state.when_ready(partial(self._search, wanted or {}, seconds))

    def _follow(self) -> None:
        shown = self._state.shown
        kept = shown.kept if shown and self._state.is_current else None
        self.setEnabled(self._document.model.plan is not None)
        if self._about is not None and (kept is None or kept.plan is not self._about.plan):
            self._withdraw()
        if kept is not None:
            self.price.setPlaceholderText(decimal_text(replanning.usual_change_cost(kept.cells)))
            if not self.price.isModified():
                price = kept.plan.change_cost
                self.price.setText("" if price is None else decimal_text(price))

    def _set_price(self) -> None:
        plan, text = self._document.model.plan, self.price.text().strip()
        if plan is None or not self.price.isModified():
            return
        try:
            price = parse_number(text) if text else None
        except HolguraError as error:
            self.outcome.say(cause_text(error), "error")
            return
        if price is not None and price < 0:
            self.outcome.say(tr("The cost of a change must not be negative."), "error")
            return
        self.price.setModified(False)
        self.outcome.say("")
        self._state.keep(tr("Set the cost of a change"), replace(plan, change_cost=price))

    def _withdraw(self) -> None:
        """An answer goes as soon as its question changes."""
        self._worker.cancel()
        self._about = None
        self._set_budget(None)
        self.outcome.say("")
        self.longer.hide()
        self.ways_out.hide()

    def _set_budget(self, budget: Budget | None) -> None:
        self._budget = budget
        self.go.setText(tr("Stop") if budget else tr("Replan"))
        set_icon(self.go, "stop" if budget else "autorenew")
        self.searching_changed.emit()

    def _search(self, wanted: Wanted, seconds: float | None, shown: Shown) -> None:
        if shown.kept is None or self.price.isModified():
            return
        self._state.propose(None)
        self._withdraw()
        self._about, self._wanted = shown.kept, wanted
        self._set_budget(budget := Budget())
        self.outcome.say(tr("Replanning…"), "muted")
        own = self._document.model.settings
        settings = Settings(threads=own.threads, seed=own.seed, time_limit=seconds)
        work = partial(_replan, shown.kept, wanted, settings, budget)
        self._worker.submit(work, partial(self._take, shown), self._refuse)

    def _take(self, shown: Shown, outcome: tuple[Replanned, Obstacle | None]) -> None:
        (found, obstacle), words = outcome, shown.presentation.words
        self._set_budget(None)
        asked = words.settings(found.before.edited(self._wanted), list(self._wanted))
        if found.after is None and found.result.status == "infeasible":
            none = (
                tr("No plan has {cells}.")
                if asked
                else tr("No plan keeps the rules and the locks.")
            )
            way = " " + tr("In the way:") if obstacle else ""
            self.outcome.say(none.format(cells=asked) + way, "error")
            if obstacle is not None:
                self._offer_ways_out(shown, found.before, obstacle)
            return
        self.longer.setVisible(found.result.status != "optimal")
        if found.after is None:
            self.outcome.say(
                tr("Stopped before a plan was found. There may still be one."), "warning"
            )
        elif found.after.values == found.before.values:
            self.outcome.say(tr("No change is worth its cost. The plan stays as it is."), "muted")
        else:
            self.outcome.say("")
            title = tr("With {cells}").format(cells=asked) if asked else tr("Replanned")
            remark = tr("No rule forbids it. These are the changes that it takes.") if asked else ""
            self._state.propose(Offer(title, found.after.as_plan(None), remark))

    def _refuse(self, error: Exception) -> None:
        self._withdraw()
        if not isinstance(error, HolguraError):
            raise error
        self.outcome.say(cause_text(error), "error")

    def _offer_ways_out(self, shown: Shown, before: Draft, obstacle: Obstacle) -> None:
        words, lines = shown.presentation.words, []
        # Of each rule one case comes first, since many alike would hide the other rules.
        firsts = list({case.source: case for case in reversed(obstacle.cases)}.values())[::-1]
        cases = [*firsts, *(case for case in obstacle.cases if all(case is not f for f in firsts))]
        for case in cases[:_MOST_WAYS_OUT]:
            tip = tr("Let this one case of the rule go, and replan. Undo takes it back.")
            waiving = button(tr("Waive"), tip, partial(self._waive, case))
            waiving.setEnabled(can_waive(self._document.model, case.source))
            lines.append(
                row(None, Label(shortened(summary.constraint_text(words, case), 140)), waiving)
            )
        if len(cases) > _MOST_WAYS_OUT:
            lines.append(
                row(None, Label(tr("and {n} more").format(n=len(cases) - _MOST_WAYS_OUT), "muted"))
            )
        locked = [
            head for head in obstacle.held if head in before.locked and head not in self._wanted
        ]
        if locked or obstacle.bounded:
            text = summary.obstacle_lines(
                words, before, Obstacle((), tuple(locked), obstacle.bounded)
            )
            unlocking = partial(self._unlock, before, locked, bool(obstacle.bounded))
            lines.append(
                row(
                    None,
                    Label(". ".join(text)),
                    button(tr("Unlock"), tr("Unlock these, and replan"), unlocking),
                )
            )
        for line in lines:
            line.setStretch(0, 1)
        old, self.ways_out = self.ways_out, QWidget()
        column(self.ways_out, *lines)
        self._box.addWidget(self.ways_out)
        discard(old)

    def _waive(self, case: ProblemConstraint) -> None:
        wanted = self._wanted
        self._document.edit(
            tr("Waive a case"), waive(self._document.model, case.source, case.member)
        )
        self.start(wanted)

    def _unlock(self, before: Draft, heads: list[int], frees_past: bool) -> None:
        wanted, plan = (
            self._wanted,
            before.plan.with_locks(map(before.cells.keys.__getitem__, heads), False),
        )
        self._state.keep(tr("Unlock"), replace(plan, not_before={}) if frees_past else plan)
        self.start(wanted)


def _replan(
    before: Draft, wanted: Wanted, settings: Settings, budget: Budget, check: Checkpoint
) -> tuple[Replanned, Obstacle | None]:
    budget.checkpoint = check
    found = replanning.replan(before, wanted, settings, budget)
    if found.result.status != "infeasible":
        return found, None
    return found, replanning.find_obstacle(before, wanted, budget.at_most(_OBSTACLE_SECONDS))
