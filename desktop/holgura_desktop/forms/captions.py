"""The labels beside a form's fields. Each takes its width from its text, in any language."""

from PySide6.QtCore import QEvent, Qt
from PySide6.QtWidgets import QLabel, QWidget

# In average letters. A longer caption wraps between words, and leaves the room to its field.
_LEAST_LETTERS, _MOST_LETTERS = 9, 14


class Caption(QLabel):
    def __init__(self, text: str) -> None:
        super().__init__(text, textFormat=Qt.TextFormat.PlainText, wordWrap=True)
        self.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.setContentsMargins(0, 4, 0, 0)
        self.take_width(self.needed_width())

    def needed_width(self) -> int:
        metrics = self.fontMetrics()
        letter, whole = metrics.averageCharWidth(), metrics.horizontalAdvance(self.text())
        if whole > _MOST_LETTERS * letter:
            whole = max(map(metrics.horizontalAdvance, self.text().split()))
        return max(_LEAST_LETTERS * letter, min(whole + 2, 2 * _MOST_LETTERS * letter))

    def take_width(self, width: int) -> None:
        self.setFixedWidth(width)
        self.setMinimumHeight(0)
        self.setMinimumHeight(max(0, self.heightForWidth(width)))

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.FontChange:
            self.take_width(self.needed_width())


def align_captions(form: QWidget) -> None:
    """Gives them all one width, so that the rows of nested forms line up."""
    captions = form.findChildren(Caption)
    width = max((each.needed_width() for each in captions), default=0)
    for caption in captions:
        if caption.maximumWidth() != width:
            caption.take_width(width)
