"""Moves through a recording, and shows the current step in words, on the network and the board."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QSplitter

from holgura.textbook import Event
from holgura_desktop.common.text import sentences, tr
from holgura_desktop.common.widgets import column, row
from holgura_desktop.lab import narration
from holgura_desktop.lab.board_view import BoardView
from holgura_desktop.lab.network_view import NetworkView
from holgura_desktop.lab.page import switch
from holgura_desktop.lab.quiz import Quiz, question_after
from holgura_desktop.lab.recording import Frame, Recording
from holgura_desktop.lab.stepper import Stepper

_NOTABLE = (Event.PRUNE, Event.WIPE_OUT, Event.SOLUTION)


class Player(Stepper):
    """`opening` and `ending` are what to say at the first and the last step.

    A page adds its own views to `stage`, and its own check boxes to `switches`.
    """

    moved = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.recording: Recording | None = None
        self.opening = self.ending = ""
        self.view, self.board, self.quiz = NetworkView(), BoardView(), Quiz()
        self.stage = QSplitter(Qt.Orientation.Horizontal, childrenCollapsible=False)
        self.stage.addWidget(self.view)
        self.stage.addWidget(self.board)
        tip = tr("Before each step, choose what you think will happen")
        self.ask = switch(tr("Ask &me what happens next"), tip, self._begin_quiz)
        self.switches = row(None, None, self.ask, self.reveal)
        self.switches.setSpacing(12)
        box = column(self, self._narration, self.stage, self.quiz, self.transport, self.switches)
        box.setStretch(1, 1)
        self.quiz.hide()
        self.quiz.answered.connect(self.forward.trigger)

    @property
    def frame(self) -> Frame:
        assert self.recording is not None
        return self.recording.frames[self.position]

    @property
    def end(self) -> int:
        return len(self.recording.frames) - 1 if self.recording else 0

    def load(self, recording: Recording, position: int = 0) -> None:
        self.pause()
        self.recording = recording
        self.position = self._furthest = min(position, self.end)
        self.view.show_network(recording.network)
        self.board.show_network(recording.network)
        if not position:
            self.quiz.start_over()
        self._show_step()

    def _notable(self, position: int) -> int:
        frames = self.recording.frames if self.recording else []
        wanted = _NOTABLE[-1:] if frames and frames[-1].tally.count else _NOTABLE
        later = range(position + 1, len(frames))
        return next((at for at in later if frames[at].step.event in wanted), len(frames) - 1)

    def _begin_quiz(self) -> None:
        self.pause()
        self.quiz.start_over()
        self.quiz.setVisible(self.ask.isChecked())
        if self.ask.isChecked():
            self.reveal.setChecked(False)
            self._furthest = self.position
        self._show_step()

    def _show_step(self) -> None:
        if self.recording is None:
            return
        self._narrate(self.recording)
        self._cut_short = self.recording.cut_short
        self._show_position()
        self.view.show_step(self.frame.step)
        self.board.show_step(self.frame.step)
        if self.ask.isChecked():
            self.quiz.ask(question_after(self.recording, self.position))
        self.moved.emit()

    def narrate_rival(self, title: str, rival_step: str) -> None:
        """Names the algorithm whose step is told, and adds a line on the one beside it."""
        if self.recording is not None:
            self._narrate(self.recording)
            self.headline.setText(f"{title} · {self.headline.text()}")
            self.reason.setText(f"{self.reason.text()}\n{rival_step}".strip())
            self.quiz.name_algorithm(title)

    def _narrate(self, recording: Recording) -> None:
        network, step = recording.network, self.frame.step
        remarks = [self.opening if self.position == 0 else narration.reason(network, step)]
        if self.position == self.end:
            self.pause()
            stopped = tr(
                "The lab stops here, before the algorithm's end: the run is too long to keep."
            )
            remarks.append(stopped if recording.cut_short else self.ending)
        self.headline.setText(narration.headline(network, step))
        self.reason.setText(sentences(*remarks))
