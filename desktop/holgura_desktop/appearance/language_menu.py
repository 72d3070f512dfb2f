"""View > Language."""

from functools import partial
from typing import cast

from PySide6.QtCore import QT_TRANSLATE_NOOP, Signal
from PySide6.QtGui import QActionGroup
from PySide6.QtWidgets import QMenu, QWidget

from holgura_desktop.common.preferences import Preferences
from holgura_desktop.common.text import tr
from holgura_desktop.shell.banners import Banners, Choice
from holgura_desktop.translation.languages import (
    LANGUAGE_NAMES,
    LanguageChoice,
    resolved,
    said_in,
    spoken,
)

_RESTART = QT_TRANSLATE_NOOP("Holgura", "Holgura will be in English the next time you start it.")
_NOW = QT_TRANSLATE_NOOP("Holgura", "Restart now")
_NOW_TIP = QT_TRANSLATE_NOOP("Holgura", "Close Holgura, and open this file again")


class LanguageMenu(QMenu):
    """A choice only takes effect at the next start, so it never disturbs the work in hand."""

    restart_wanted = Signal()

    def __init__(self, parent: QWidget, preferences: Preferences, banners: Banners) -> None:
        super().__init__(tr("&Language"), parent)
        self._preferences = preferences
        self._banners = banners
        names: dict[LanguageChoice, str] = {"system": tr("As the &system")}
        names.update(LANGUAGE_NAMES.items())
        group = QActionGroup(self)
        for choice, text in names.items():
            action = group.addAction(text)
            action.setCheckable(True)
            action.setChecked(choice == preferences.language)
            action.triggered.connect(partial(self._choose, choice))
        self.addActions(group.actions())
        self.addSeparator()
        self.addAction(tr("The Spanish translation is model-written.")).setEnabled(False)

    def _choose(self, choice: LanguageChoice, _checked: bool = True) -> None:
        self._preferences.language = choice
        if (language := resolved(choice)) == spoken():
            self._banners.withdraw("language")
        else:
            text, now, tip = (said_in(language, cast(str, t)) for t in (_RESTART, _NOW, _NOW_TIP))
            self._banners.post("language", text, Choice(now, tip, self.restart_wanted.emit))
