"""The controls that move through recorded steps, and the banner that tells each one."""

from collections.abc import Callable

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QAction, QColor, QKeySequence, QPainter, QPaintEvent, QShortcut
from PySide6.QtWidgets import QLabel, QSlider, QWidget

from holgura_desktop.common.text import number_text, tr
from holgura_desktop.common.theme import colours, set_icon
from holgura_desktop.common.widgets import Label, action_button, column, row
from holgura_desktop.lab.page import choice_box, switch, tipped

_LEAST_STEPS_AHEAD = 20


class _Narration(QWidget):
    """What the step did and why, large enough for the back row."""

    def __init__(self) -> None:
        super().__init__()
        self.headline, self.reason = Label(size=1.6, bold=True), Label(size=1.2)
        self.reason.setAlignment(Qt.AlignmentFlag.AlignTop)
        box = column(self, self.headline, self.reason)
        box.setContentsMargins(14, 6, 10, 6)
        box.setSpacing(2)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(colours().node))
            painter.fillRect(0, 0, 5, self.height(), QColor(colours().accent))


class Stepper(QWidget):
    """Nothing beyond `horizon` is shown: that is the furthest step reached, unless the user asks
    to see ahead. A subclass lays the parts out, and supplies the first three methods.
    """

    def __init__(self) -> None:
        super().__init__()
        self.position = self._furthest = 0
        self._cut_short = False
        self._narration = _Narration()
        self.headline, self.reason = self._narration.headline, self._narration.reason
        self.slider = tipped(QSlider(Qt.Orientation.Horizontal), tr("Go to any step"))
        self.slider.valueChanged.connect(self.go_to)
        self.slider.sliderReleased.connect(self._show_position)
        self.counter = QLabel()
        tip = tr("Show the steps still to come, and how the run ends")
        self.reveal = switch(tr("Show &what lies ahead"), tip, self._show_step)
        self.transport = row(None, *self._transport(), self.speed, self.slider, self.counter)
        self.transport.setStretchFactor(self.slider, 1)

    @property
    def end(self) -> int:
        raise NotImplementedError

    def _notable(self, position: int) -> int:
        """The next step that is a result."""
        raise NotImplementedError

    def _show_step(self) -> None:
        raise NotImplementedError

    def _transport(self) -> list[QWidget]:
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
        self.last = self._action(tr("End"), "Alt+End", "skip-next", lambda _: self.end)
        self.play = QAction(tr("Play"), self, checkable=True, toolTip=tr("Play or pause (F5)"))
        self.play.setShortcut("F5")
        self.play.toggled.connect(self._set_playing)
        set_icon(self.play, "play")
        self.addAction(self.play)
        actions = (self.first, self.back, self.forward, self.skip, self.last, self.play)
        return [action_button(each, with_text=each is not self.first) for each in actions]

    @property
    def horizon(self) -> int:
        return self.end if self.reveal.isChecked() else self._furthest

    def go_to(self, position: int) -> None:
        position = max(0, min(position, self.end))
        if position != self.position:
            self.position, self._furthest = position, max(position, self._furthest)
            self._show_step()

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

    def _set_pace(self) -> None:
        self._timer.setInterval(1000 // int(self.speed.currentData()))

    def _set_playing(self, playing: bool) -> None:
        set_icon(self.play, "pause" if playing else "play")
        self._timer.stop()
        if playing:
            if self.position == self.end:
                self.go_to(0)
            self._timer.start()

    def _show_position(self) -> None:
        """While the end is hidden, the slider has room ahead that does not give it away."""
        at, is_end_known = number_text(self.position), self.horizon == self.end
        total = number_text(self.end) + "+" * self._cut_short
        words = tr("Step {n} of {total}") if is_end_known else tr("Step {n}")
        self.counter.setText(words.format(n=at, total=total))
        # A track that grew under the pointer would run away from it.
        if not self.slider.isSliderDown():
            ahead = 0 if is_end_known else max(_LEAST_STEPS_AHEAD, self.horizon // 2)
            self.slider.blockSignals(True)
            self.slider.setRange(0, self.horizon + ahead)
            self.slider.setValue(self.position)
            self.slider.blockSignals(False)
        for action in (self.first, self.back):
            action.setEnabled(self.position > 0)
        for action in (self.forward, self.skip, self.last):
            action.setEnabled(self.position < self.end)
        # The drawings must not jump as the reasons come and go.
        self.reason.setMinimumHeight(2 * self.reason.fontMetrics().lineSpacing())
