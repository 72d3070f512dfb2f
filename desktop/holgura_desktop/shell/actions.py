"""Makes the action behind a command, with its words, its shortcut and its icon."""

from collections.abc import Callable

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction, QKeySequence

from holgura_desktop.common.theme import set_icon

Keys = str | QKeySequence.StandardKey


def make_action(
    owner: QObject, text: str, tip: str, slot: Callable[[], object], *keys: Keys, icon: str = ""
) -> QAction:
    action = QAction(text, owner)
    bindings = [
        sequence
        for key in keys
        for sequence in (
            [QKeySequence(key)] if isinstance(key, str) else QKeySequence.keyBindings(key)
        )
    ]
    # A shortcut listed twice is ambiguous, and Qt then ignores it.
    action.setShortcuts(list({each.toString(): each for each in bindings}.values()))
    shortcut = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
    action.setToolTip(f"{tip} ({shortcut})" if shortcut else tip)
    action.setStatusTip(tip)
    action.triggered.connect(lambda: slot())
    if icon:
        set_icon(action, icon)
    return action
