"""Small widgets that several panels share."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QPalette
from PySide6.QtWidgets import (
    QBoxLayout,
    QFrame,
    QLabel,
    QLayout,
    QPushButton,
    QSizePolicy,
    QToolButton,
    QWidget,
)

from holgura_desktop.common.text_size import scale_icons
from holgura_desktop.common.theme import TONE_ROLES, set_icon
from holgura_desktop.common.theme import Tone as Tone


class Label(QLabel):
    """Plain text in a colour that follows the theme."""

    def __init__(
        self, text: str = "", tone: Tone = "ink", *, size: float = 1, bold: bool = False
    ) -> None:
        super().__init__(text)
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setWordWrap(True)
        self.setForegroundRole(TONE_ROLES[tone])
        if bold or size != 1:
            font = self.font()
            font.setPointSizeF(font.pointSizeF() * size)
            font.setBold(bold)
            self.setFont(font)

    def say(self, text: str, tone: Tone | None = None) -> None:
        """With nothing to say, the label takes no room."""
        if tone is not None:
            self.setForegroundRole(TONE_ROLES[tone])
        self.setText(text)
        self.setVisible(bool(text))


def button(text: str, tip: str, clicked: Callable[[], object], icon: str = "") -> QPushButton:
    made = QPushButton(text)
    made.setToolTip(tip)
    made.setAutoDefault(False)
    made.clicked.connect(lambda: clicked())
    if icon:
        set_icon(made, icon)
    return made


def tool_button(tip: str, clicked: Callable[[], object], icon: str) -> QToolButton:
    made = QToolButton(autoRaise=True)
    made.setToolTip(tip)
    made.setAccessibleName(tip)
    made.clicked.connect(lambda: clicked())
    set_icon(made, icon)
    return made


def placeholder(text: str) -> Label:
    """Fills an empty panel with what to do next."""
    label = Label(text, "muted")
    label.setAlignment(Qt.AlignmentFlag.AlignCenter)
    label.setMargin(12)
    label.setBackgroundRole(QPalette.ColorRole.Base)
    label.setAutoFillBackground(True)
    label.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
    return label


def separator() -> QFrame:
    line = QFrame(frameShape=QFrame.Shape.HLine)
    line.setForegroundRole(QPalette.ColorRole.Mid)
    return line


def action_button(action: QAction, *, with_text: bool = False) -> QToolButton:
    made = QToolButton()
    made.setDefaultAction(action)
    made.setAutoRaise(True)
    scale_icons(made)
    if with_text:
        made.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    return made


def column(owner: QWidget | None, *parts: QWidget | QLayout | None, margin: int = 0) -> QBoxLayout:
    """Parts from top to bottom; None stands for stretch."""
    return _box(QBoxLayout.Direction.TopToBottom, owner, parts, margin)


def row(owner: QWidget | None, *parts: QWidget | QLayout | None, margin: int = 0) -> QBoxLayout:
    return _box(QBoxLayout.Direction.LeftToRight, owner, parts, margin)


def _box(
    direction: QBoxLayout.Direction,
    owner: QWidget | None,
    parts: tuple[QWidget | QLayout | None, ...],
    margin: int,
) -> QBoxLayout:
    box = QBoxLayout(direction, owner)
    box.setContentsMargins(margin, margin, margin, margin)
    box.setSpacing(4)
    for part in parts:
        if part is None:
            box.addStretch(1)
        elif isinstance(part, QWidget):
            box.addWidget(part)
        else:
            box.addLayout(part)
    return box


def discard(widget: QWidget) -> None:
    """Removes a widget, even from inside one of its own signals."""
    widget.hide()
    widget.deleteLater()
