"""Moves through a recording, and shows the current step on the network and in words."""

from collections.abc import Callable

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QAction, QKeySequence, QShortcut
from PySide6.QtWidgets import QLabel, QSlider, QWidget

from holgura.textbook import Event
from holgura_desktop.common.text import number_text, sentences, tr
from holgura_desktop.common.theme import set_icon
from holgura_desktop.common.widgets import Label, action_button, column, row
from holgura_desktop.lab import narration
from holgura_desktop.lab.network_view import NetworkView
from holgura_desktop.lab.page import choice_box, tipped
from holgura_desktop.lab.recording import Frame, Recording

_NOTABLE = (Event.PRUNE, Event.WIPE_OUT, Event.SOLUTION)


class Player(QWidget):
    """`opening` and `ending` are what to say at the first and the last step."""

    moved = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.recording: Recording | None = None
        self.opening = self.ending = ""
        self.view = NetworkView()
        self.headline, self.reason = Label(size=1.15, bold=True), Label(tone="muted")
        self.reason.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.reason.setFixedHeight(2 * self.fontMetrics().lineSpacing() + 4)
        self.slider = tipped(QSlider(Qt.Orientation.Horizontal), tr("Go to any step"))
        self.slider.valueChanged.connect(self._show_step)
        self._counter = QLabel()
        speeds = {str(n): tr("{n} steps/s").format(n=n) for n in (2, 5, 20, 60)}
        self.speed = choice_box(tr("How fast to play"), {"1": tr("1 step/s"), **speeds})
        self.speed.setCurrentIndex(1)
        self.speed.currentIndexChanged.connect(self._set_pace)
        self._timer = QTimer(self)
        self._timer.timeout.connect(lambda: self.go_to(self.position + 1))
        self._set_pace()
        self.first = self._action(tr("Start"), "Alt+Home", "skip-previous", lambda _: 0)
        self.back = self._action(tr("Back"), "Alt+Left", "chevron-left", lambda at: at - 1)
        self.forward = self._action(tr("Step"), "Alt+Right", "chevron-right", lambda at: at + 1)
        self.skip = self._action(
            tr("Next result"), "Alt+Down", "chevron-double-right", self._notable
        )
        self.skip.setToolTip(tr("Go to the next solution or, if none, the next removal (Alt+Down)"))
        self.last = self._action(tr("End"), "Alt+End", "skip-next", lambda _: self.slider.maximum())
        self.play = QAction(tr("Play"), self, checkable=True, toolTip=tr("Play or pause (F5)"))
        self.play.setShortcut("F5")
        self.play.toggled.connect(self._set_playing)
        set_icon(self.play, "play")
        self.addAction(self.play)
        actions = (self.first, self.back, self.forward, self.skip, self.last, self.play)
        buttons = [action_button(a, with_text=a not in (self.first, self.last)) for a in actions]
        transport = row(None, *buttons, self.speed, self.slider, self._counter)
        column(self, self.view, self.headline, self.reason, transport).setStretch(0, 1)

    @property
    def position(self) -> int:
        return self.slider.value()

    @property
    def frame(self) -> Frame:
        assert self.recording is not None
        return self.recording.frames[self.position]

    def load(self, recording: Recording, position: int = 0) -> None:
        self.pause()
        self.recording = recording
        self.view.show_network(recording.network)
        self.slider.blockSignals(True)
        self.slider.setRange(0, len(recording.frames) - 1)
        self.slider.setValue(position)
        self.slider.blockSignals(False)
        self._show_step()

    def go_to(self, position: int) -> None:
        self.slider.setValue(position)

    def pause(self) -> None:
        self.play.setChecked(False)

    def _action(self, text: str, keys: str, icon: str, target: Callable[[int], int]) -> QAction:
        action = QAction(text, self, toolTip=f"{text} ({keys})")
        # A disabled action would let its keys through, to the tabs or to a list.
        QShortcut(QKeySequence(keys), self).activated.connect(action.trigger)
        action.triggered.connect(self.pause)
        action.triggered.connect(lambda: self.go_to(target(self.position)))
        set_icon(action, icon)
        return action

    def _notable(self, position: int) -> int:
        frames = self.recording.frames if self.recording else []
        wanted = _NOTABLE[-1:] if frames and frames[-1].tally.count else _NOTABLE
        later = range(position + 1, len(frames))
        return next((at for at in later if frames[at].step.event in wanted), len(frames) - 1)

    def _set_pace(self) -> None:
        self._timer.setInterval(1000 // int(self.speed.currentData()))

    def _set_playing(self, playing: bool) -> None:
        set_icon(self.play, "pause" if playing else "play")
        self._timer.stop()
        if playing:
            if self.position == self.slider.maximum():
                self.go_to(0)
            self._timer.start()

    def _show_step(self) -> None:
        if self.recording is None:
            return
        network, step, last = self.recording.network, self.frame.step, self.slider.maximum()
        remarks = [self.opening if self.position == 0 else narration.reason(network, step)]
        if self.position == last:
            self.pause()
            stopped = tr(
                "The lab stops here, before the algorithm's end: the run is too long to keep."
            )
            remarks.append(stopped if self.recording.cut_short else self.ending)
        self.headline.setText(narration.headline(network, step))
        self.reason.setText(sentences(*remarks))
        more = "+" if self.recording.cut_short else ""
        self._counter.setText(f"{number_text(self.position)} / {number_text(last)}{more}")
        for action in (self.first, self.back):
            action.setEnabled(self.position > 0)
        for action in (self.forward, self.skip, self.last):
            action.setEnabled(self.position < last)
        self.view.show_step(step)
        self.moved.emit()
