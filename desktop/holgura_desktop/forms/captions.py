"""The labels beside a form's fields. Each takes its width from its text, in any language."""

from functools import lru_cache

from PySide6.QtCore import Qt
from PySide6.QtGui import QFont, QFontMetrics
from PySide6.QtWidgets import QLabel, QWidget

# In average letters. A longer caption wraps between words, and leaves the room to its field.
_LEAST_LETTERS, _MOST_LETTERS = 9, 14


@lru_cache(maxsize=1024)
def _needed_width(text: str, font_description: str) -> int:
    font = QFont()
    font.fromString(font_description)
    metrics = QFontMetrics(font)
    letter, whole = metrics.averageCharWidth(), metrics.horizontalAdvance(text)
    if whole > _MOST_LETTERS * letter:
        whole = max(map(metrics.horizontalAdvance, text.split()))
    return max(_LEAST_LETTERS * letter, min(whole + 2, 2 * _MOST_LETTERS * letter))


class Caption(QLabel):
    def __init__(self, text: str) -> None:
        super().__init__(text)
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setWordWrap(True)
        self.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.setContentsMargins(0, 4, 0, 0)
        self.take_width(self.needed_width())

    def needed_width(self) -> int:
        return _needed_width(self.text(), self.font().toString())

    def take_width(self, width: int) -> None:
        self.setFixedWidth(width)
        self.setMinimumHeight(0)
        self.setMinimumHeight(max(0, self.heightForWidth(width)))


def align_captions(form: QWidget) -> None:
    """Gives them all one width, so that the rows of nested forms line up."""
    captions = form.findChildren(Caption)
    width = max((each.needed_width() for each in captions), default=0)
    for caption in captions:
        if caption.maximumWidth() != width:
            caption.take_width(width)
