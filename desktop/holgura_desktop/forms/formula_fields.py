"""Fields for formulas and their pieces, which offer the model's names as the user types."""

import re
from collections.abc import Callable, Sequence
from functools import cached_property

from PySide6.QtCore import QEvent, QObject, QRect, QStringListModel, Qt
from PySide6.QtGui import (
    QColor,
    QFont,
    QKeyEvent,
    QSyntaxHighlighter,
    QTextCharFormat,
    QTextCursor,
)
from PySide6.QtWidgets import QAbstractItemView, QApplication, QCompleter, QLineEdit, QWidget

from holgura.editing.kinds.text import split_list
from holgura.editing.renaming import value_names
from holgura.language.expansion.functions import FUNCTIONS
from holgura.language.lattices.builtins import LATTICE_FUNCTIONS
from holgura.language.syntax.tokens import KEYWORDS, quote_name, tokenize
from holgura.model import Model
from holgura_desktop.common.text import tr
from holgura_desktop.common.text_size import scale_icons
from holgura_desktop.common.theme import colours, icon, set_icon
from holgura_desktop.forms.fields import NotesField, TextField

Names = Callable[[], Sequence[str]]

_POPUP_KEYS = (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Tab, Qt.Key.Key_Escape)


def variable_names(model: Model) -> list[str]:
    return [quote_name(each.name) for each in model.variables]


def operand_names(model: Model) -> list[str]:
    others = [*(each.name for each in model.data), *sorted(value_names(model) - {"bool"})]
    return [*variable_names(model), *map(quote_name, others)]


def formula_names(model: Model) -> list[str]:
    callable_names = [
        *(quote_name(each.name) for each in model.definitions),
        *FUNCTIONS,
        *LATTICE_FUNCTIONS,
    ]
    return [*operand_names(model), *(name + "(" for name in callable_names)]


def _qt_length(text: str) -> int:
    """Qt counts UTF-16 units where Python counts characters."""
    return len(text.encode("utf-16-le", "surrogatepass")) // 2


def _before(text: str, cursor: int) -> str:
    return text.encode("utf-16-le", "surrogatepass")[: 2 * cursor].decode("utf-16-le", "replace")


class _Suggestions(QCompleter):
    """A popup of names. `word` is the part of a name that a choice would replace."""

    def __init__(self, field: QWidget, names: Names) -> None:
        super().__init__(field)
        self.word = ""
        self._names = names
        self._list = QStringListModel(self)
        self.setModel(self._list)
        self.setWidget(field)
        self.setCompletionMode(QCompleter.CompletionMode.UnfilteredPopupCompletion)
        self.setMaxVisibleItems(12)

    @property
    def showing(self) -> bool:
        return bool(self._list.rowCount() and (popup := self.popup()) and popup.isVisible())

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Keys typed ahead still come to a popup that has closed, perhaps after a Tab."""
        is_late = event.type() == QEvent.Type.KeyPress and not self.showing
        if (
            is_late
            and isinstance(watched, QAbstractItemView)
            and (focused := QApplication.focusWidget())
        ):
            QApplication.sendEvent(focused, event)
            return True
        return super().eventFilter(watched, event)

    def follow(self, typed: str, place: QRect, *, asked: bool = False) -> None:
        """Offers the names that continue the text before the cursor."""
        match = re.search(r"(?<![\w'])[^\W\d]\w*$", typed[-200:])
        self.word = match.group() if match else ""
        names = self._names() if self.word or asked else []
        if not asked and (self.word in names or self.word in KEYWORDS):
            names = []
        start = self.word.casefold()
        self.offer([name for name in names if name.lstrip("'").casefold().startswith(start)], place)

    def offer(self, names: Sequence[str], place: QRect) -> None:
        if not names and not self.showing:
            return
        self._list.setStringList(list(names))
        popup = self.popup()
        assert popup is not None
        if names:
            self.complete(place)
            popup.setCurrentIndex(self.completionModel().index(0, 0))
        else:
            popup.hide()


class PickField(TextField):
    """One line, with a list of names to pick from. With `several`, a pick is added to a list."""

    def __init__(self, names: Names, placeholder: str = "", *, several: bool = False) -> None:
        super().__init__(placeholder)
        self._names = names
        self._several = several
        self._picking = False
        self.textEdited.connect(self._suggest)
        scale_icons(self)
        pick = self.addAction(icon("menu-down"), QLineEdit.ActionPosition.TrailingPosition)
        set_icon(pick, "menu-down")
        pick.setToolTip(tr("Add from a list") if several else tr("Pick from a list"))
        pick.triggered.connect(self.open_list)

    @cached_property
    def suggestions(self) -> _Suggestions:
        """Made on first use, because most fields of a form are only looked at."""
        made = _Suggestions(self, self._names)
        made.activated.connect(self._take)
        return made

    def open_list(self) -> None:
        self._picking = True
        self.setFocus()
        listed = split_list(self.text()) if self._several else []
        self.suggestions.offer([name for name in self._names() if name not in listed], self.rect())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self.suggestions.showing and event.key() in _POPUP_KEYS:
            event.ignore()
        elif event.key() == Qt.Key.Key_Down and not self.suggestions.showing:
            self.open_list()
        else:
            super().keyPressEvent(event)

    def _suggest(self) -> None:
        self._picking = False
        self.suggestions.follow(_before(self.text(), self.cursorPosition()), self.rect())

    def _take(self, name: str) -> None:
        if self._picking:
            self.setText(", ".join([*(split_list(self.text()) if self._several else []), name]))
        else:
            self.blockSignals(True)
            self.cursorBackward(True, _qt_length(self.suggestions.word))
            self.insert(name)
            self.blockSignals(False)
        self.edited.emit(self.text())


class _Highlighter(QSyntaxHighlighter):
    fault: tuple[int, int] | None = None

    def highlightBlock(self, text: str) -> None:
        theme, tokens = colours(), tokenize(text[:5000])
        block_start = len(_before(self.document().toPlainText(), self.currentBlock().position()))
        for at, (kind, word, start, end) in enumerate(tokens[:-1]):
            style = QTextCharFormat()
            if kind == "number":
                style.setForeground(QColor(theme.number))
            elif kind == "word" and (word in KEYWORDS or tokens[at + 1][1] == "("):
                style.setForeground(QColor(theme.keyword))
            elif kind in ("word", "quoted"):
                style.setForeground(QColor(theme.accent))
            if (
                self.fault
                and self.fault[0] < block_start + end
                and block_start + start < self.fault[1]
            ):
                style.setUnderlineStyle(QTextCharFormat.UnderlineStyle.WaveUnderline)
                style.setUnderlineColor(QColor(theme.error))
            self.setFormat(_qt_length(text[:start]), _qt_length(text[start:end]), style)


class FormulaField(NotesField):
    """A whole formula, coloured, with its fault underlined. Ctrl+Space lists the names."""

    def __init__(self, names: Names, placeholder: str = "", least_lines: int = 3) -> None:
        super().__init__(placeholder, least_lines)
        fixed = QFont(["Menlo", "Consolas", "DejaVu Sans Mono", "monospace"])
        fixed.setStyleHint(QFont.StyleHint.Monospace)
        self.setFont(fixed)
        self.highlighter = _Highlighter(self.document())
        self.suggestions = _Suggestions(self, names)
        self.suggestions.activated.connect(self._take)

    def underline(self, span: tuple[int, int] | None) -> None:
        if span != self.highlighter.fault:
            self.highlighter.fault = span
            self.highlighter.rehighlight()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self.suggestions.showing and event.key() in _POPUP_KEYS:
            event.ignore()
            return
        control = event.modifiers() & Qt.KeyboardModifier.ControlModifier
        asked, before = bool(control and event.key() == Qt.Key.Key_Space), self.text()
        if not asked:
            super().keyPressEvent(event)
        place = self.cursorRect()
        place.setWidth(200)
        if asked or self.text() != before:
            typed = _before(self.text(), self.textCursor().position())
            self.suggestions.follow(typed, place, asked=asked)
        elif event.key() in (Qt.Key.Key_Left, Qt.Key.Key_Right, Qt.Key.Key_Home, Qt.Key.Key_End):
            self.suggestions.offer([], place)

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and hasattr(self, "highlighter"):
            self.highlighter.rehighlight()

    def _take(self, name: str) -> None:
        cursor = self.textCursor()
        start = cursor.position() - _qt_length(self.suggestions.word)
        cursor.setPosition(start, QTextCursor.MoveMode.KeepAnchor)
        cursor.insertText(name)
