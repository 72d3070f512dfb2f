"""Propagation, one arc at a time, with the user free to steer."""

from collections.abc import Callable, Sequence
from operator import eq, gt, le

from PySide6.QtWidgets import QTreeWidgetItem, QWidget

from holgura.textbook import Event, Step, by_hand
from holgura.textbook.network import ConstraintNetwork, Rule
from holgura.textbook.propagation import Strength
from holgura.textbook.state import Steps
from holgura_desktop.common.background import Checkpoint
from holgura_desktop.common.pictures import Picture
from holgura_desktop.common.text import (
    counted,
    number_text,
    plain_tip,
    sentences,
    shortened,
    tr,
    without_mnemonics,
)
from holgura_desktop.common.text_size import text_scale
from holgura_desktop.common.widgets import Label, button, column, row
from holgura_desktop.lab.page import Page, caption, choice_box, show_hint, switch, table
from holgura_desktop.lab.player import Player
from holgura_desktop.lab.recording import Recording, record
from holgura_desktop.lab.words import rule_title

_MOST_ARCS_LISTED = 200
_STRENGTHS: tuple[Strength, ...] = ("domain", "bounds")


class PropagationPage(Page):
    def __init__(self) -> None:
        super().__init__()
        self.player = Player()
        self.player.opening = tr(
            "Every arc waits in the queue. Press Step to revise the first, click a constraint to "
            "revise it now, or click a value to assign it."
        )
        self.player.view.legend = tr(
            "Blue: waits in the queue. Thin grey: revised. Arrow: being revised. Dashed: soft."
        )
        self.strength = choice_box(
            tr("Question every value, or only the least and the greatest"),
            {"domain": tr("Domains"), "bounds": tr("Bounds")},
        )
        self.comparison = Label(tone="muted")
        self._achievements = ""
        self.queue = table(
            tr("The arcs that wait. Double-click one, or press Enter, to revise its constraint."),
            tr("Variable"),
            tr("Constraint"),
        )
        self._queue_title = Label(bold=True)
        self.variable = choice_box(tr("The variable to assign or split"))
        self.value = choice_box(tr("The value to assign, or to split at"))
        self.assign = button(tr("Assi&gn"), tr("Keep only this value"), lambda: self._keep(eq))
        self.lower_part = button(
            "", tr("Keep this value and those before it"), lambda: self._keep(le)
        )
        self.upper_part = button("", tr("Keep the values after this one"), lambda: self._keep(gt))
        side = QWidget()
        column(
            side,
            self._queue_title,
            self.queue,
            Label(tr("Assign or split by hand"), bold=True),
            row(None, self.variable, self.value),
            row(None, self.assign, self.lower_part, self.upper_part),
        )
        reset = button(tr("Start &over"), tr("Forget the choices made by hand"), self.start_over)
        controls = row(
            None, caption(tr("&Propagate"), self.strength), self.strength, self.comparison, reset
        )
        controls.setStretch(2, 1)
        controls.setSpacing(8)
        self.player.stage.addWidget(side)
        tip = tr("Draw the values as a board")
        self.show_board = switch(tr("&Board"), tip, self._show_views)
        self.player.switches.insertWidget(0, self.show_board)
        self.assemble(controls, self.player)
        self.show_board.setChecked(True)
        self.strength.currentIndexChanged.connect(self.start_over)
        self.variable.currentIndexChanged.connect(self._offer_values)
        self.value.currentIndexChanged.connect(self._enable_buttons)
        self.queue.itemActivated.connect(self._revise_listed)
        self.player.moved.connect(self._show_queue)
        self.player.view.rules_clicked.connect(self.revise)
        for view in (self.player.view, self.player.board):
            view.value_clicked.connect(lambda x, value: self._keep_only(x, [value]))
        self.player.view.variable_clicked.connect(self.variable.setCurrentIndex)

    def pictures(self) -> dict[str, Picture]:
        offered: dict[str, Picture] = {tr("network"): self.player.view}
        return offered | ({tr("board"): self.player.board} if self.player.board.has_board else {})

    def stop(self) -> None:
        self.player.pause()

    def start_over(self) -> None:
        model = self.model

        def record_both(checkpoint: Checkpoint) -> list[Recording]:
            network = ConstraintNetwork(model, checkpoint)
            return [record(network, by_hand.begin(network, s), checkpoint) for s in _STRENGTHS]

        self.comparison.setText("")
        self.show_message(tr("Propagating…"))
        self.worker.submit(record_both, self._begin, self.show_fault)

    def revise(self, rules: Sequence[Rule]) -> None:
        self._carry_on(lambda network, step, how: by_hand.revise(network, step, rules, how))

    def _begin(self, recordings: list[Recording]) -> None:
        self._achievements = sentences(*map(_achievement, recordings, _STRENGTHS))
        self.player.recording = None
        self.variable.clear()
        self.variable.addItems(recordings[0].network.names)
        self._load(recordings[self.strength.currentIndex()], 0)
        self.show_content()
        self._show_views()

    def _show_views(self) -> None:
        player = self.player
        self.show_board.setEnabled(player.board.has_board)
        player.board.setVisible(self.show_board.isChecked() and player.board.has_board)
        player.stage.setSizes([7500, 2200, round(2900 * text_scale())])

    def _load(self, recording: Recording, position: int) -> None:
        self.player.ending = _ending(recording)
        self.player.load(recording, position)

    def _carry_on(self, move: Callable[[ConstraintNetwork, Step, Strength], Steps]) -> None:
        """The steps after the current one give way to those that follow from the move."""
        recording = self.player.recording
        if recording is None or self.worker.busy or not all(self.player.frame.step.domains):
            return
        self.player.pause()
        network, past = recording.network, recording.frames[: self.player.position + 1]
        steps = move(network, past[-1].step, _STRENGTHS[self.strength.currentIndex()])
        self.worker.submit(
            lambda checkpoint: record(network, steps, checkpoint, past),
            lambda longer: self._load(longer, len(past)),
        )

    def _keep(self, side: Callable[[int, int], bool]) -> None:
        self._keep_only(self.variable.currentIndex(), self._part(side))

    def _part(self, side: Callable[[int, int], bool]) -> list[int]:
        """Numbers are split by size, and names by their place in the domain."""
        recording, variable = self.player.recording, self.variable.currentIndex()
        if recording is None or (chosen := self.value.currentIndex()) < 0:
            return []
        domain = self.player.frame.step.domains[variable]
        ranks = domain if recording.network.is_numeric(variable) else range(len(domain))
        return [
            value for value, rank in zip(domain, ranks, strict=True) if side(rank, ranks[chosen])
        ]

    def _keep_only(self, variable: int, kept: list[int]) -> None:
        if 0 < len(kept) < len(self.player.frame.step.domains[variable]):
            self._carry_on(lambda net, step, how: by_hand.keep_only(net, step, variable, kept, how))

    def _revise_listed(self, item: QTreeWidgetItem) -> None:
        arc = self.player.frame.step.queue.arcs()[self.queue.indexOfTopLevelItem(item)]
        self.revise([arc.rule])

    def _show_queue(self) -> None:
        assert self.player.recording is not None
        names, arcs = self.player.recording.network.names, self.player.frame.step.queue.arcs()
        self._queue_title.setText(counted(len(arcs), tr("Queue: {n} arc"), tr("Queue: {n} arcs")))
        self.queue.clear()
        # How propagation ends is an outcome too.
        self.comparison.setText(self._achievements * (self.player.horizon == self.player.end))
        for variable, rule in arcs[:_MOST_ARCS_LISTED]:
            title = shortened(rule_title(rule), 80)
            QTreeWidgetItem(self.queue, [names[variable], title]).setToolTip(1, plain_tip(title))
        if not arcs:
            show_hint(self.queue, tr("Nothing waits."))
        self._offer_values()

    def _offer_values(self) -> None:
        if (recording := self.player.recording) is not None:
            variable = self.variable.currentIndex()
            domain = self.player.frame.step.domains[variable]
            self.value.clear()
            self.value.addItems([recording.network.text(variable, value) for value in domain])
            self._enable_buttons()

    def _enable_buttons(self) -> None:
        alive = self.player.recording is not None and all(self.player.frame.step.domains)
        self.assign.setEnabled(alive and self.value.count() > 1)
        value = without_mnemonics(shortened(self.value.currentText(), 8))
        for split, sign in ((self.lower_part, "≤"), (self.upper_part, ">")):
            split.setEnabled(alive and bool(self._part(gt)))
            split.setText(f"{sign} {value}")


def _achievement(recording: Recording, strength: Strength) -> str:
    last = recording.frames[-1]
    if recording.cut_short:
        words = tr("{propagation} takes too long to finish here.")
    elif not all(last.step.domains):
        words = tr("{propagation} fails after {checks} checks.")
    else:
        words = tr("{propagation} leaves {left} of {all} values after {checks} checks.")
    return words.format(
        propagation=tr("Domain propagation") if strength == "domain" else tr("Bounds propagation"),
        left=number_text(sum(map(len, last.step.domains))),
        all=number_text(sum(map(len, recording.network.domains))),
        checks=number_text(last.checks),
    )


def _ending(recording: Recording) -> str:
    steps = [frame.step for frame in recording.frames]
    if not all(steps[-1].domains):
        if any(step.event in (Event.ASSIGN, Event.SPLIT) for step in steps):
            return tr("No solution follows from your choices. Go back and choose otherwise.")
        return tr("The model has no solution at this cut.")
    if recording.left_arcs_unrevised:
        return tr("The queue is empty, but some arcs were too large to revise. Assign a variable.")
    if all(len(domain) == 1 for domain in steps[-1].domains):
        return tr("The queue is empty and each variable has one value: this is a solution.")
    return tr("The queue is empty: propagation can do no more. Assign or split a variable.")
