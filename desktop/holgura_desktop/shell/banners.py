"""Messages above the canvas, which stay until dismissed and never block the window."""

from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QToolButton, QWidget

from holgura_desktop.common.text import shortened, tr
from holgura_desktop.common.theme import blend, colours, set_icon
from holgura_desktop.common.widgets import Label, button, column, discard, row


class Choice(NamedTuple):
    text: str
    tip: str
    chosen: Callable[[], object]


class _Banner(QWidget):
    def __init__(self, text: str, choices: tuple[Choice, ...], error: bool) -> None:
        super().__init__()
        self.text = text
        self._error = error
        self.dismiss = QToolButton(autoRaise=True)
        self.dismiss.setToolTip(tr("Dismiss this message"))
        set_icon(self.dismiss, "close")
        words = Label(shortened(text, 600))
        words.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        words.setMinimumWidth(1)
        box = row(self, *(button(*choice) for choice in choices), self.dismiss)
        box.insertWidget(0, words, 1)
        box.setContentsMargins(12, 5, 4, 5)

    def paintEvent(self, event: QPaintEvent) -> None:
        theme = colours()
        with QPainter(self) as painter:
            fill = blend(theme.paper, theme.error, 0.16) if self._error else theme.notice
            painter.fillRect(self.rect(), fill)
            painter.fillRect(0, 0, 4, self.height(), theme.error if self._error else theme.warning)


class Banners(QWidget):
    """There is at most one banner for each topic."""

    def __init__(self) -> None:
        super().__init__()
        self._shown: dict[str, _Banner] = {}
        self._box = column(self)
        self._box.setSpacing(1)

    @property
    def messages(self) -> dict[str, str]:
        return {topic: banner.text for topic, banner in self._shown.items()}

    def post(self, topic: str, text: str, *choices: Choice, error: bool = False) -> None:
        self.withdraw(topic)
        self._shown[topic] = banner = _Banner(text, choices, error)
        banner.dismiss.clicked.connect(lambda: self.withdraw(topic))
        self._box.addWidget(banner)

    def withdraw(self, *topics: str) -> None:
        for topic in topics:
            if topic in self._shown:
                discard(self._shown.pop(topic))
