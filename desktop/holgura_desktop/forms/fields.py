"""The plain input widgets. All of them are a `Field`, so a form can treat them alike."""

from collections.abc import Mapping
from functools import cache
from typing import Any, Protocol

from PySide6.QtCore import QCoreApplication, QEvent, QObject, QSize, Qt, Signal, SignalInstance
from PySide6.QtGui import (
    QFocusEvent,
    QKeyEvent,
    QKeySequence,
    QResizeEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QLineEdit,
    QPlainTextEdit,
    QStyle,
    QStyleOptionComboBox,
)


class Field(Protocol):
    """`edited` carries the new value after each change by the user, and never after `display`."""

    @property
    def edited(self) -> SignalInstance: ...

    def display(self, value: Any) -> None: ...


class _UndoPassage(QObject):
    """Text widgets must let Undo and Redo through: the document's history has every keystroke.

    It watches a field only while that has the keyboard, since each event costs a call to Python.
    """

    def eventFilter(self, field: QObject, event: QEvent) -> bool:
        kind, keys = event.type(), QKeySequence.StandardKey
        if kind == QEvent.Type.FocusOut:
            field.removeEventFilter(self)
        return (
            kind == QEvent.Type.ShortcutOverride
            and isinstance(event, QKeyEvent)
            and (event.matches(keys.Undo) or event.matches(keys.Redo))
        )


@cache
def _undo_passage() -> QObject:
    return _UndoPassage(QCoreApplication.instance())


class TextField(QLineEdit):
    """Numbers are typed as text too, so that nothing rounds them."""

    edited = Signal(object)

    def __init__(self, placeholder: str = "") -> None:
        super().__init__()
        self.setPlaceholderText(placeholder)
        self.setMaxLength(2**30)
        self.textEdited.connect(self._report)

    def minimumSizeHint(self) -> QSize:
        """Room for the placeholder, which is often the only example that a user gets."""
        least = super().minimumSizeHint()
        words = self.fontMetrics().horizontalAdvance(self.placeholderText())
        return least.expandedTo(QSize(words + 12 + least.height() * len(self.actions()), 0))

    def display(self, value: str) -> None:
        if value != self.text():
            self.setText(value)
            self.setCursorPosition(len(value) if self.hasFocus() else 0)

    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)
        self.installEventFilter(_undo_passage())

    def _report(self) -> None:
        self.edited.emit(self.text())


class NotesField(QPlainTextEdit):
    """Several lines of text. It grows with them, from `least_lines` up to a limit."""

    edited = Signal(object)

    def __init__(self, placeholder: str = "", least_lines: int = 3, most_lines: int = 14) -> None:
        super().__init__()
        self._lines = least_lines, most_lines
        self._shown = ""
        self.setPlaceholderText(placeholder)
        self.setTabChangesFocus(True)
        self.setUndoRedoEnabled(False)
        self.textChanged.connect(self._report)
        self.document().documentLayout().documentSizeChanged.connect(self._fit_height)
        self._fit_height()

    def text(self) -> str:
        return self.toPlainText()

    def display(self, value: str) -> None:
        if value != self.text():
            self.blockSignals(True)
            self.setPlainText(value)
            self.blockSignals(False)
        self._shown = self.text()

    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)
        self.installEventFilter(_undo_passage())

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_height()

    def _report(self) -> None:
        # Qt also reports a change of colours as a change of text.
        if self.text() != self._shown:
            self._shown = self.text()
            self.edited.emit(self._shown)

    def _fit_height(self) -> None:
        least, most = self._lines
        document, lines = self.document(), 0
        for at in range(min(document.blockCount(), most)):
            block = document.findBlockByNumber(at)
            # Qt wraps a paragraph only when asked about it, and counts one line until then.
            self.blockBoundingRect(block)
            lines += block.lineCount()
        lines = max(least, min(lines, most))
        self.setFixedHeight(lines * (self.fontMetrics().lineSpacing() + 1) + 12)


class ChoiceField(QComboBox):
    """`choices` maps each value to the words shown for it."""

    edited = Signal(object)

    def __init__(self, choices: Mapping[str, str]) -> None:
        super().__init__()
        for value, words in choices.items():
            self.addItem(words, value)
        self.setMaxVisibleItems(24)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self._shown = self.value
        self._least = ("", 0), QSize()
        self.activated.connect(self._report)
        self.currentIndexChanged.connect(self.updateGeometry)

    @property
    def value(self) -> str:
        return str(self.currentData())

    def display(self, value: str) -> None:
        self.setCurrentIndex(self.findData(value))
        self._shown = self.value

    def minimumSizeHint(self) -> QSize:
        """Room for the chosen words. A form that lacks it puts the field under its label."""
        # A layout asks many times for each change.
        if (shown := (self.currentText(), self.fontMetrics().height())) != self._least[0]:
            self._least = shown, self._measure()
        return self._least[1]

    def _measure(self) -> QSize:
        metrics, option = self.fontMetrics(), QStyleOptionComboBox()
        self.initStyleOption(option)
        width = min(metrics.horizontalAdvance(self.currentText()), 36 * metrics.averageCharWidth())
        text = QSize(width, metrics.height())
        whole = self.style().sizeFromContents(QStyle.ContentsType.CT_ComboBox, option, text, self)
        return QSize(whole.width(), super().minimumSizeHint().height())

    def wheelEvent(self, event: QWheelEvent) -> None:
        """Scrolling a form past this field must not edit the model."""
        event.ignore()

    def _report(self) -> None:
        if self.value != self._shown:
            self._shown = self.value
            self.edited.emit(self.value)


class CheckField(QCheckBox):
    edited = Signal(object)

    def __init__(self, text: str) -> None:
        super().__init__(text)
        self.clicked.connect(lambda: self.edited.emit(self.isChecked()))

    def display(self, value: bool) -> None:
        self.setChecked(value)
