"""One textbook algorithm step by step, with its tree, and another beside it to compare."""

from PySide6.QtCore import QAbstractListModel, QModelIndex, Qt
from PySide6.QtWidgets import QListView, QWidget

from holgura.textbook import ALGORITHMS, Event, Options, steps
from holgura.textbook.agents import owners
from holgura.textbook.network import ConstraintNetwork
from holgura_desktop.common.background import Checkpoint
from holgura_desktop.common.flow_layout import FlowLayout
from holgura_desktop.common.item_models import ROOT, Index
from holgura_desktop.common.pictures import Picture, SideBySide
from holgura_desktop.common.text import counted, plain_tip, solutions_text, tr
from holgura_desktop.common.text_size import text_scale
from holgura_desktop.common.widgets import Label, column
from holgura_desktop.lab import narration, words
from holgura_desktop.lab.algorithm_choice import AlgorithmChoice
from holgura_desktop.lab.board_view import BoardView
from holgura_desktop.lab.page import Page, captioned, choice_box, switch, tipped
from holgura_desktop.lab.player import Player
from holgura_desktop.lab.recording import Frame, Recording, record
from holgura_desktop.lab.step_tree import StepTree, matching_position
from holgura_desktop.lab.step_tree_view import StepTreeView


class _StepList(QAbstractListModel):
    """Steps are put into words only as they come into view."""

    recording: Recording | None = None
    count = 0

    def show(self, recording: Recording, count: int) -> None:
        if recording is self.recording and count > self.count:
            self.beginInsertRows(ROOT, self.count, count - 1)
            self.count = count
            self.endInsertRows()
        elif recording is not self.recording or count < self.count:
            self.beginResetModel()
            self.recording, self.count = recording, count
            self.endResetModel()

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else self.count

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> str | None:
        roles = Qt.ItemDataRole
        if self.recording is None or role not in (roles.DisplayRole, roles.ToolTipRole):
            return None
        step = self.recording.frames[index.row()].step
        text = narration.headline(self.recording.network, step)
        is_consequence = step.rule is not None or step.event is Event.LEARN
        return plain_tip(text) if role == roles.ToolTipRole else "  " * is_consequence + text


class AlgorithmPage(Page):
    def __init__(self) -> None:
        super().__init__()
        self.player, self.choice = Player(), AlgorithmChoice(self)
        self.tree, self.rival_tree, self.rival_board = StepTreeView(), StepTreeView(), BoardView()
        self._titles = ["", ""]
        searches = {
            key: title
            for key, (title, _) in words.algorithm_words().items()
            if ALGORITHMS[key].family == "search"
        }
        tip = tr("A second search, with the same orders, to draw beside the first")
        self.rival = choice_box(tip, {"": tr("Nothing"), **searches})
        self._comparing = captioned(tr("&Compare with"), self.rival)
        self.effort = Label()
        self._steps = _StepList(self)
        self.log = tipped(QListView(), tr("Every step so far. Choose one to go there."))
        self.log.setUniformItemSizes(True)
        self.log.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.log.setModel(self._steps)
        self._side = QWidget()
        column(self._side, Label(tr("So far"), bold=True), self.effort, self.log)
        self._arrange()
        self.choice.offer_options()
        self.choice.changed.connect(self.start_over)
        self.rival.currentIndexChanged.connect(self._take_rival)
        self.log.selectionModel().currentChanged.connect(self._go_to_row)
        # The quiz takes room from the list, and the present step must stay in view.
        self.log.verticalScrollBar().rangeChanged.connect(
            lambda: self.log.scrollTo(self.log.currentIndex())
        )
        self.tree.selected.connect(self._go_to_node)
        self.player.moved.connect(self._follow_player)

    def _arrange(self) -> None:
        stage = self.player.stage
        stage.insertWidget(1, self.tree)
        for view in (self.rival_tree, self.rival_board, self._side):
            stage.addWidget(view)
        self.show_network = switch(tr("&Network"), tr("Draw the network too"), self._show_views)
        self.show_board = switch(tr("&Board"), tr("Draw the values as a board"), self._show_views)
        self.show_log = switch(tr("S&teps"), tr("List the steps"), self._show_views)
        for at, each in enumerate((self.show_network, self.show_board, self.show_log)):
            each.blockSignals(True)
            each.setChecked(each is not self.show_network)
            each.blockSignals(False)
            self.player.switches.insertWidget(at, each)
        self.assemble(FlowLayout([*self.choice.groups, self._comparing]), self.player)

    def pictures(self) -> dict[str, Picture]:
        trees = [each for each in (self.tree, self.rival_tree) if each.steps is not None]
        offered: dict[str, Picture] = {tr("network"): self.player.view}
        offered |= {tr("tree"): self.tree} if trees else {}
        offered |= {tr("both trees"): SideBySide(trees)} if len(trees) > 1 else {}
        return offered | ({tr("board"): self.player.board} if self.player.board.has_board else {})

    def stop(self) -> None:
        self.player.pause()

    def start_over(self) -> None:
        model, key, options = self.model, self.choice.key, self.choice.options()
        is_search = ALGORITHMS[key].family == "search"
        self._comparing.setVisible(is_search)
        if options is None:
            self.worker.cancel()
            self.show_message(tr("Write the owners as in: x = 1, y = 1, z = 2"))
            return
        keys = [key, self.rival.currentData()] if is_search and self.rival.currentIndex() else [key]

        def work(checkpoint: Checkpoint) -> list[Recording]:
            network = ConstraintNetwork(model, checkpoint)
            return [record(network, steps(network, each, options), checkpoint) for each in keys]

        self.player.pause()
        self.show_message(tr("Running the algorithm…"))
        self.worker.submit(work, lambda done: self._load(done, keys, options), self.show_fault)

    def show_side_by_side(self) -> None:
        """Keeps the searches that are chosen, and otherwise takes the usual first pair."""
        if ALGORITHMS[self.choice.key].family != "search":
            self.choice.algorithm.setCurrentIndex(self.choice.algorithm.findData("bt"))
        if not self.rival.currentIndex():
            other = "bt" if self.choice.key == "fc" else "fc"
            self.rival.setCurrentIndex(self.rival.findData(other))

    def _take_rival(self) -> None:
        """Two trees need the room that the list of steps takes."""
        self.show_log.setChecked(not self.rival.currentIndex())
        self.start_over()

    def _load(self, recordings: list[Recording], keys: list[str], options: Options) -> None:
        recording, family = recordings[0], ALGORITHMS[keys[0]].family
        self._titles = [words.algorithm_words()[key][0] for key in keys]
        self.tree.show_steps(StepTree(recording) if family == "search" else None)
        self.rival_tree.show_steps(StepTree(recordings[1]) if recordings[1:] else None)
        self.rival_board.show_network(recording.network)
        self.player.view.owners = owners(recording.network, options) if family == "agents" else []
        self.player.opening = words.algorithm_words()[keys[0]][1]
        self.player.ending = _ending(recording, keys[0])
        self.player.load(recording)
        self.show_content()
        self._show_views()

    def _show_views(self) -> None:
        player, has_tree = self.player, self.tree.steps is not None
        has_rival = self.rival_tree.steps is not None
        boards = self.show_board.isChecked() and player.board.has_board
        self.show_network.setEnabled(has_tree)
        self.show_board.setEnabled(player.board.has_board)
        board_width = round((190 if has_rival else 260) * text_scale()) * boards
        widths = {
            player.view: 600 * (self.show_network.isChecked() or not has_tree),
            self.tree: 600 * has_tree,
            player.board: board_width,
            self.rival_tree: 600 * has_rival,
            self.rival_board: board_width * has_rival,
            self._side: round(310 * text_scale() ** 1.5) * self.show_log.isChecked(),
        }
        for at, (view, width) in enumerate(widths.items()):
            view.setVisible(bool(width))
            player.stage.setStretchFactor(at, 1)
        player.stage.setSizes([10 * width for width in widths.values()])

    def _go_to_row(self, index: QModelIndex) -> None:
        if index.isValid():
            self.player.go_to(index.row())

    def _go_to_node(self, node: int) -> None:
        if self.tree.steps is not None:
            self.player.go_to(self.tree.steps.made_at[node])

    def _follow_player(self) -> None:
        player, recording = self.player, self.player.recording
        assert recording is not None
        parts = _effort(player.frame)
        if player.view.owners:
            messages = player.frame.tally.messages
            parts.append(counted(messages, tr("{n} message"), tr("{n} messages")))
        self.effort.setText(f"{', '.join(parts[:2])}\n{', '.join(parts[2:])}")
        self._steps.show(recording, player.horizon + 1)
        self.log.setCurrentIndex(self._steps.index(player.position))
        self.tree.go_to(player.position, f"{self._titles[0]}\n{', '.join(parts[:2])}")
        if (rival := self.rival_tree.steps) is not None:
            position = matching_position(recording, player.position, rival.recording)
            frame = rival.recording.frames[position]
            self.rival_tree.go_to(position, f"{self._titles[1]}\n{', '.join(_effort(frame)[:2])}")
            self.rival_board.show_step(frame.step)
            if player.position:
                said = narration.headline(rival.recording.network, frame.step)
                player.narrate_rival(self._titles[0], f"{self._titles[1]} · {said}")


def _effort(frame: Frame) -> list[str]:
    return [
        counted(frame.tally.nodes, tr("{n} assignment"), tr("{n} assignments")),
        counted(frame.checks, tr("{n} check"), tr("{n} checks")),
        counted(frame.tally.failures, tr("{n} failure"), tr("{n} failures")),
        solutions_text(frame.tally.count),
    ]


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
