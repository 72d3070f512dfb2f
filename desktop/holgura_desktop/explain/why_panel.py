"""Why there is no solution, or why the one being looked at is valued as it is."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QFrame, QPushButton, QScrollArea, QWidget

from holgura import explain
from holgura.language.problem import Problem
from holgura.plan.cells import Cells
from holgura.plan.draft import Draft
from holgura.plan.marks import Marks
from holgura.plan.presentation import Presentation
from holgura_desktop.common.background import Checkpoint
from holgura_desktop.common.panel import Panel
from holgura_desktop.common.text import sentence, tr
from holgura_desktop.common.widgets import Label, button, column, discard, placeholder, row
from holgura_desktop.explain import words
from holgura_desktop.explain.cards import CardList
from holgura_desktop.explain.diagnosis import Diagnosis
from holgura_desktop.explain.limits_note import LimitsNote
from holgura_desktop.plan.totals import TotalsTree
from holgura_desktop.results.focus import Answer, Focus
from holgura_desktop.run.measures import worth
from holgura_desktop.translation.core_messages import message_text

_MOST_WIDENINGS = 3


def _in_order(
    repairs: list[explain.Repair], widenings: list[explain.Widening]
) -> list[explain.Repair | explain.Widening]:
    """A wider domain gives up less than switching a constraint off, and it is always enough."""
    gentle = [each for each in repairs if each.enough and each.kind != "switch off"]
    gentle.sort(key=lambda each: each.kind == "soften")
    return [*gentle, *widenings[:_MOST_WIDENINGS], *(r for r in repairs if r not in gentle)]


def _marked(answer: Answer, checkpoint: Checkpoint) -> tuple[Presentation, Marks]:
    presentation = Presentation(Cells(answer.problem), message_text)
    draft = Draft.of_codes(presentation.cells, answer.codes, checkpoint)
    return presentation, presentation.marks(draft)


class RepairList(QScrollArea):
    chosen = Signal(object)

    def __init__(self) -> None:
        super().__init__(widgetResizable=True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.buttons: dict[str, QPushButton] = {}

    def offer(self, problem: Problem, repairs: Sequence[explain.Repair | explain.Widening]) -> None:
        page = QWidget()
        rows = column(page, margin=8)
        rows.setSpacing(8)
        self.buttons = {}
        for repair in repairs:
            action = words.repair_action(problem, repair)
            tip = tr("Make this change and solve again. Undo takes it back.")
            apply = button(tr("Apply"), tip, partial(self.chosen.emit, repair))
            apply.setAccessibleName(action)
            self.buttons[action] = apply
            enough = isinstance(repair, explain.Widening) or repair.enough
            outcome = Label(words.repair_outcome(problem, repair), "muted" if enough else "warning")
            texts = column(None, Label(action), outcome)
            texts.setSpacing(0)
            line = row(None, texts, apply)
            line.setStretch(0, 1)
            rows.addLayout(line)
        rows.addStretch(1)
        if old := self.takeWidget():
            old.setParent(self)
            discard(old)
        self.setWidget(page)


class WhyPanel(Panel):
    """`opened` carries the index of a constraint of the present model."""

    opened = Signal(int)

    def __init__(self, diagnosis: Diagnosis, focus: Focus) -> None:
        super().__init__()
        self._diagnosis, self._focus = diagnosis, focus
        self.headline = Label(size=1.15, bold=True)
        self.summary = Label()
        self.caveat = Label(tone="warning")
        self.limits = LimitsNote()
        self.cards = CardList(tr("Constraints"))
        self.totals = TotalsTree()
        self.repairs = RepairList()
        self.longer = button(
            tr("Look longer"), tr("Search again with four times the time"), diagnosis.look_longer
        )
        self.domains = Label(tone="muted")
        self._ways_out = Label(bold=True)
        for label in (self.domains, self._ways_out):
            label.setContentsMargins(8, 6, 8, 0)
        self._empty = placeholder("")
        self._top = QWidget()
        column(
            self._top, self.headline, self.caveat, self.summary, self.limits, self.longer, margin=8
        )
        box = column(
            self,
            self._top,
            self.cards,
            self.totals,
            self.domains,
            self._ways_out,
            self.repairs,
            self._empty,
        )
        box.setSpacing(0)
        box.setStretchFactor(self.cards, 1)
        box.setStretchFactor(self.totals, 1)
        box.setStretchFactor(self.repairs, 1)
        self.cards.opened.connect(self._open)
        self.totals.itemActivated.connect(self._open_line)
        diagnosis.changed.connect(self.refresh)
        focus.changed.connect(self.refresh)

    def catch_up(self) -> None:
        problem, shown = self._diagnosis.problem, self._focus.shown
        self.worker.cancel()
        self.totals.hide()
        self.repairs.hide()
        self.longer.hide()
        self.domains.hide()
        self._ways_out.hide()
        self._top.setVisible(bool(problem or shown))
        self.limits.look_at(None if problem else shown)
        if problem is not None:
            self._show_conflict(problem)
        elif shown is not None and any(
            each.repeat.strip() for each in shown.problem.model.constraints
        ):
            self.worker.submit(partial(_marked, shown), partial(self._show_totals, shown))
        elif shown is not None:
            work = partial(explain.why_this_valuation, shown.problem, shown.codes)
            self.worker.submit(work, partial(self._show_account, shown))
        else:
            self.cards.hide()
            self._empty.say(
                tr(
                    "Press Solve (F5). This panel then says which constraints bend, "
                    "or which collide."
                )
            )

    def _show_conflict(self, problem: Problem) -> None:
        conflict, repairs = self._diagnosis.conflict, self._diagnosis.repairs
        self.caveat.say("")
        self.headline.say(words.no_solution(problem), "error")
        self.summary.say(words.conflict_summary(problem, conflict) if conflict else "")
        self._empty.say("" if conflict else tr("Looking for the constraints that collide…"))
        members = conflict.members if conflict else ()
        self.cards.show_cards(
            len(members),
            lambda at: words.conflict_card(problem, members[at]),
            words.card_lines(problem),
        )
        if conflict is None:
            return
        self.cards.setMaximumHeight(self.cards.sizeHint().height())
        self.domains.say(words.domains_text(problem, conflict))
        offered = [] if repairs is None else _in_order(repairs, self._diagnosis.widenings)
        self.repairs.offer(problem, offered)
        self.repairs.show()
        if repairs is None:
            self._ways_out.say(tr("Trying ways out…"))
        else:
            self._ways_out.say(tr("Ways out") if offered else "")
            unsure = any(each.enough is None for each in repairs)
            self.longer.setVisible(unsure or not conflict.minimal)

    def _show_answer(self, answer: Answer, bent: int) -> None:
        problem = answer.problem
        assert answer.solution is not None
        self.headline.say(sentence(worth(problem, answer.solution)) or tr("A solution"), "ink")
        self.summary.say(words.account_summary(problem, bent))
        if self._focus.out_of_date:
            self.caveat.say(tr("Out of date: the model has changed since this run."), "warning")
        else:
            self.caveat.say(answer.title, "muted")

    def _show_totals(self, answer: Answer, marked: tuple[Presentation, Marks]) -> None:
        """A family would give hundreds of cards, so each is one total that opens to its cases."""
        self._show_answer(answer, len(marked[1].draft.faults))
        self._empty.say("")
        self.cards.hide()
        self.totals.show()
        self.totals.show_totals(*marked)

    def _show_account(self, answer: Answer, account: explain.Account) -> None:
        problem = answer.problem
        self._show_answer(answer, account.bent)
        self._empty.say("" if account.entries else tr("The model has no constraints yet."))
        self.cards.setMaximumHeight(self.maximumHeight())
        self.cards.show_cards(
            len(account.entries),
            lambda at: words.entry_card(problem, account, account.entries[at]),
            words.card_lines(problem),
        )

    def _open_line(self) -> None:
        line = self.totals.line_at(self.totals.currentIndex())
        if line.case is not None or line.sources:
            self._open(line.case.constraint.source if line.case else line.sources[0])

    def _open(self, source: int) -> None:
        """An earlier model's indices mean nothing in the present one."""
        if self._diagnosis.problem or not (self._focus.out_of_date or self.worker.busy):
            self.opened.emit(source)
