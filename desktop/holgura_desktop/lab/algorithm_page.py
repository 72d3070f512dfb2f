"""One textbook algorithm, step by step."""

import re
from dataclasses import replace

from PySide6.QtCore import QAbstractListModel, QModelIndex, Qt
from PySide6.QtWidgets import QLineEdit, QListView, QSpinBox, QWidget

from holgura.textbook import ALGORITHMS, Event, Options, steps
from holgura.textbook.agents import owners
from holgura.textbook.network import ConstraintNetwork
from holgura_desktop.common.background import Checkpoint
from holgura_desktop.common.item_models import ROOT, Index
from holgura_desktop.common.text import counted, solutions_text, tr
from holgura_desktop.common.widgets import Label, column, row
from holgura_desktop.lab import narration, words
from holgura_desktop.lab.page import Page, beside, caption, choice_box, tipped
from holgura_desktop.lab.player import Player
from holgura_desktop.lab.recording import Recording, record

_OWNER = re.compile(r"([^=]+)=\s*(\d{1,4})\s*(?:[,;]|$)")


class _StepList(QAbstractListModel):
    """Steps are put into words only as they come into view."""

    recording: Recording | None = None

    def show(self, recording: Recording) -> None:
        self.beginResetModel()
        self.recording = recording
        self.endResetModel()

    def rowCount(self, parent: Index = ROOT) -> int:
        return len(self.recording.frames) if self.recording and not parent.isValid() else 0

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> str | None:
        if self.recording is None or role != Qt.ItemDataRole.DisplayRole:
            return None
        step = self.recording.frames[index.row()].step
        is_consequence = step.rule is not None or step.event is Event.LEARN
        return "    " * is_consequence + narration.headline(self.recording.network, step)


class AlgorithmPage(Page):
    def __init__(self) -> None:
        super().__init__()
        self.player = Player()
        titles = {key: title for key, (title, _) in words.algorithm_words().items()}
        self.algorithm = choice_box(tr("The algorithm to watch"), titles)
        families = [ALGORITHMS[key].family for key in titles]
        for at in range(len(families) - 1, 0, -1):
            if families[at] != families[at - 1]:
                self.algorithm.insertSeparator(at)
        self.algorithm.setCurrentIndex(self.algorithm.findData("bt"))
        self.variable_order = choice_box(tr("Which variable is next"), words.variable_order_words())
        self.value_order = choice_box(tr("Which value is tried first"), words.value_order_words())
        self.agents = tipped(QSpinBox(), tr("How many agents share the variables, in model order"))
        self.agents.setSpecialValueText(tr("One per variable"))
        self.seed = tipped(QSpinBox(maximum=9999), tr("The same seed gives the same run"))
        self.owners = tipped(QLineEdit(), tr("Give variables to other agents, as in x = 1, y = 1"))
        self.owners.setPlaceholderText(tr("x = 1, y = 1"))
        fields = {
            self.algorithm: tr("&Algorithm"),
            self.variable_order: tr("&Variables"),
            self.value_order: tr("Val&ues"),
            self.agents: tr("A&gents"),
            self.owners: tr("&Owners"),
            self.seed: tr("&Seed"),
        }
        self._captions = {field: caption(text, field) for field, text in fields.items()}
        pairs = (part for field, label in self._captions.items() for part in (label, field))
        controls = row(None, *pairs, None)
        controls.setSpacing(8)
        self.effort = Label()
        self._steps = _StepList(self)
        self.log = tipped(QListView(), tr("Every step. Choose one to go there."))
        self.log.setUniformItemSizes(True)
        self.log.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.log.setModel(self._steps)
        side = QWidget()
        column(side, Label(tr("So far"), bold=True), self.effort, self.log)
        self.assemble(controls, beside(self.player, side))
        for box in (self.algorithm, self.variable_order, self.value_order):
            box.currentIndexChanged.connect(self.start_over)
        for number in (self.agents, self.seed):
            number.valueChanged.connect(self.start_over)
        self.owners.editingFinished.connect(self.start_over)
        self.log.selectionModel().currentChanged.connect(self._go_to_row)
        self.player.moved.connect(self._show_effort)
        self._offer_options()

    def stop(self) -> None:
        self.player.pause()

    def start_over(self) -> None:
        self._offer_options()
        model, key = self.model, self.algorithm.currentData()
        options = Options(
            variable_order=self.variable_order.currentData(),
            value_order=self.value_order.currentData(),
            seed=self.seed.value(),
            agents=self.agents.value(),
        )
        if ALGORITHMS[key].family == "agents":
            typed = self.owners.text()
            if _OWNER.sub("", typed).strip():
                self.worker.cancel()
                self.show_message(tr("Write the owners as in: x = 1, y = 1, z = 2"))
                return
            given = {name.strip(): int(agent) for name, agent in _OWNER.findall(typed)}
            options = replace(options, owners=given)

        def work(checkpoint: Checkpoint) -> Recording:
            network = ConstraintNetwork(model, checkpoint)
            return record(network, steps(network, key, options), checkpoint)

        self.player.pause()
        self.show_message(tr("Running the algorithm…"))
        self.worker.submit(work, lambda done: self._load(done, key, options), self.show_fault)

    def _offer_options(self) -> None:
        key = self.algorithm.currentData()
        chosen = ALGORITHMS[key]
        offered: dict[QWidget, bool] = {
            self.variable_order: chosen.orders_variables,
            self.value_order: chosen.orders_values,
            self.agents: chosen.family == "agents",
            self.owners: chosen.family == "agents",
            self.seed: chosen.family in ("local", "agents") and not chosen.orders_variables,
        }
        for field, label in self._captions.items():
            field.setVisible(offered.get(field, True))
            label.setVisible(offered.get(field, True))

    def _load(self, recording: Recording, key: str, options: Options) -> None:
        distributed = ALGORITHMS[key].family == "agents"
        self.player.view.owners = owners(recording.network, options) if distributed else []
        self.player.opening = words.algorithm_words()[key][1]
        self.player.ending = _ending(recording, key)
        self._steps.show(recording)
        self.player.load(recording)
        self.show_content()

    def _go_to_row(self, index: QModelIndex) -> None:
        if index.isValid():
            self.player.go_to(index.row())

    def _show_effort(self) -> None:
        frame = self.player.frame
        tally = frame.tally
        parts = [
            counted(tally.nodes, tr("{n} assignment"), tr("{n} assignments")),
            counted(frame.checks, tr("{n} check"), tr("{n} checks")),
            counted(tally.failures, tr("{n} failure"), tr("{n} failures")),
            solutions_text(tally.count),
        ]
        if self.player.view.owners:
            parts.append(counted(tally.messages, tr("{n} message"), tr("{n} messages")))
        self.effort.setText(f"{', '.join(parts[:2])}\n{', '.join(parts[2:])}")
        self.log.setCurrentIndex(self._steps.index(self.player.position))


def _ending(recording: Recording, key: str) -> str:
    last, algorithm = recording.frames[-1], ALGORITHMS[key]
    if algorithm.family == "local":
        return "" if last.tally.count else tr("Out of moves. A solution may still exist.")
    if algorithm.family == "consistency" and all(last.step.domains):
        if recording.left_arcs_unrevised:
            return tr("Finished, but some constraints had too many tuples to revise.")
        return tr("Finished: the algorithm can remove nothing more.")
    if not last.tally.count:
        return tr("Finished: the model has no solution at this cut.")
    return counted(
        last.tally.count,
        tr("Finished: the model has {n} solution."),
        tr("Finished: the model has {n} solutions."),
    )
