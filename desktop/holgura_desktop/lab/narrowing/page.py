"""Steps through propagation on sets, HC4, shaving and the splitting of boxes."""

from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from itertools import islice

from PySide6.QtWidgets import QFrame, QScrollArea, QStackedWidget

from holgura.language.terms import Kind
from holgura.model import Model
from holgura.solving.controls import Controls, InterruptedRunError
from holgura.textbook import BoxEvent, BoxNetwork, BoxStep, narrowing_steps
from holgura_desktop.common.background import Checkpoint
from holgura_desktop.common.pictures import Picture
from holgura_desktop.common.text import sentences, shortened, tr
from holgura_desktop.common.widgets import Label, column, row
from holgura_desktop.lab.narrowing.boxes_view import BoxesView
from holgura_desktop.lab.narrowing.domains_view import DomainsView, spans_of
from holgura_desktop.lab.narrowing.expression_view import ExpressionView
from holgura_desktop.lab.narrowing.queue_view import QueueView
from holgura_desktop.lab.page import Page, beside, caption, captioned, choice_box
from holgura_desktop.lab.recording import MOST_SECONDS, MOST_STEPS
from holgura_desktop.lab.stepper import Stepper
from holgura_desktop.translation.core_messages import message_text

_RESULTS = (BoxEvent.FAIL, BoxEvent.SHAVE, BoxEvent.KEEP, BoxEvent.SOLUTION)


@dataclass(slots=True)
class _Recording:
    network: BoxNetwork
    steps: list[BoxStep] = field(default_factory=list)


def _record(model: Model, method: str, checkpoint: Checkpoint) -> _Recording:
    recording, clock = _Recording(BoxNetwork(model, checkpoint)), Controls(MOST_SECONDS)

    def check_both() -> None:
        checkpoint()
        clock.checkpoint()

    recording.network.checkpoint = check_both
    clock.begin()
    with suppress(InterruptedRunError):
        for step in islice(narrowing_steps(recording.network, method), MOST_STEPS):
            recording.steps.append(step)
    return recording


class BoxPlayer(Stepper):
    def __init__(self) -> None:
        super().__init__()
        self._recording: _Recording | None = None
        self._opening = ""
        self.domains, self.tree, self.boxes = DomainsView(), ExpressionView(), BoxesView()
        self.queue, self.stage = QueueView(), QStackedWidget()
        self.stage.addWidget(self.queue)
        self.stage.addWidget(self.tree)
        self.stage.addWidget(self.boxes)
        scroll = QScrollArea(widgetResizable=True)
        scroll.setFrameShape(QFrame.Shape.NoFrame)
        scroll.setWidget(self.domains)
        scroll.setMinimumWidth(240)
        scroll.setAccessibleName(tr("Domains"))
        self.legend = Label(tone="muted")
        views, bottom = beside(self.stage, scroll), row(None, self.legend, self.reveal)
        bottom.setStretch(0, 1)
        column(self, self._narration, views, self.transport, bottom).setStretch(1, 1)

    @property
    def steps(self) -> list[BoxStep]:
        return self._recording.steps if self._recording else []

    @property
    def end(self) -> int:
        return max(0, len(self.steps) - 1)

    def load(self, recording: _Recording, opening: str) -> None:
        self.pause()
        self._recording, self._opening = recording, opening
        self.position = self._furthest = 0
        network, spans = recording.network, spans_of(recording.steps)
        self.domains.show_network(network, spans, recording.steps[0])
        self.boxes.show_network(network, spans)
        self.queue.show_network(network)
        sets = tr("Filled: in the set. Dashed: may be in it. Struck out: not in it.")
        self.legend.setText(sets if any(map(network.set_of, network.heads)) else "")
        self._show_step()

    def _notable(self, position: int) -> int:
        for at, step in enumerate(self.steps[position + 1 :], position + 1):
            narrows = step.event in (BoxEvent.DOWN, BoxEvent.REVISE)
            if step.event in _RESULTS or (narrows and step.box != self.steps[at - 1].box):
                return at
        return self.end

    def _show_step(self) -> None:
        if self._recording is None:
            return
        step, before = self.steps[self.position], self.steps[max(0, self.position - 1)]
        self._cut_short = self.steps[-1].event is not BoxEvent.END
        remarks = [message_text(step.reason) if self.position else self._opening]
        if self.position == self.end:
            self.pause()
            stop = tr(
                "The lab stops here, before the algorithm's end: the run is too long to keep."
            )
            remarks += [stop] * self._cut_short
        self.headline.setText(shortened(message_text(step.headline), 160))
        self.reason.setText(shortened(sentences(*remarks), 400))
        self._show_position()
        self.domains.show_step(step, before)
        self.tree.show_step(self._recording.network, step, before)
        self.queue.show_step(step)
        self.boxes.show_steps(self.steps[: self.position + 1])


class NarrowingPage(Page):
    def __init__(self) -> None:
        super().__init__()
        self.player = BoxPlayer()
        methods = {
            "propagation": tr("Propagation, a constraint at a time"),
            "hc4": tr("HC4, up and down each tree"),
            "shaving": tr("3B shaving"),
            "splitting": tr("Splitting of boxes"),
        }
        self.method = choice_box(tr("How the sets and ranges are narrowed"), methods)
        self.across = choice_box(tr("The variable that runs across the plot"))
        self.up = choice_box(tr("The variable that runs up the plot"))
        self._axes = captioned(tr("&Axes"), self.across, self.up)
        self._axes.hide()
        controls = row(None, caption(tr("&Method"), self.method), self.method, self._axes, None)
        controls.setSpacing(8)
        self.assemble(controls, self.player)
        self.method.currentIndexChanged.connect(self.start_over)
        for each in (self.across, self.up):
            each.activated.connect(self._turn_plot)

    def pictures(self) -> dict[str, Picture]:
        player, offered = self.player, dict[str, Picture]({tr("domains"): self.player.domains})
        if player.stage.isHidden() or player.stage.currentWidget() is player.queue:
            return offered
        is_tree = player.stage.currentWidget() is player.tree
        return offered | ({tr("tree"): player.tree} if is_tree else {tr("boxes"): player.boxes})

    def stop(self) -> None:
        self.player.pause()

    def start_over(self) -> None:
        self.show_message(tr("Propagating…"))
        work = partial(_record, self.model, self.method.currentData())
        self.worker.submit(work, self._begin, self.show_fault)

    def _begin(self, recording: _Recording) -> None:
        method, player = self.method.currentData(), self.player
        variables = recording.network.problem.variables
        kinds = [each.domain.kind for each in variables]
        numbers = [
            at for x in (Kind.REAL, Kind.INTEGER) for at, own in enumerate(kinds) if own is x
        ]
        for first, choice in enumerate((self.across, self.up)):
            kept = choice.currentText()
            choice.clear()
            for at in numbers:
                choice.addItem(variables[at].name, at)
            found = choice.findText(kept)
            choice.setCurrentIndex(min(first, len(numbers) - 1) if found < 0 else found)
        shown = {"propagation": player.queue, "hc4": player.tree}.get(method, player.boxes)
        player.stage.setCurrentWidget(shown)
        player.stage.setVisible(shown is not player.boxes or bool(numbers))
        self._axes.setVisible(shown is player.boxes and len(numbers) > 1)
        self._turn_plot()
        player.load(recording, _openings()[method])
        self.show_content()

    def _turn_plot(self) -> None:
        self.player.boxes.axes = (self.across.currentData() or 0, self.up.currentData() or 0)
        self.player.boxes.update()


def _openings() -> dict[str, str]:
    return {
        "propagation": tr("Each step revises one constraint, and keeps only what can meet it."),
        "hc4": tr(
            "Going up a tree, each operator gets its range. Going down, each operand keeps only "
            "what can give that range."
        ),
        "shaving": tr("A slice at the end of a range goes if propagation refutes it."),
        "splitting": tr("Each box is narrowed and then halved, until it is decided or small."),
    }
