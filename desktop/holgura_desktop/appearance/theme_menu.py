"""View > Theme."""

from functools import partial

from PySide6.QtGui import QActionGroup
from PySide6.QtWidgets import QMenu, QWidget

from holgura_desktop.common.preferences import Preferences
from holgura_desktop.common.text import tr
from holgura_desktop.common.theme import ThemeName, apply_theme


class ThemeMenu(QMenu):
    def __init__(self, parent: QWidget, preferences: Preferences) -> None:
        super().__init__(tr("&Theme"), parent)
        self._preferences = preferences
        names: dict[ThemeName, str] = {
            "system": tr("As the &system"),
            "light": tr("&Light"),
            "dark": tr("&Dark"),
        }
        group = QActionGroup(self)
        for name, text in names.items():
            action = group.addAction(text)
            action.setCheckable(True)
            action.setChecked(name == preferences.theme)
            action.triggered.connect(partial(self._choose, name))
        self.addActions(group.actions())

    def _choose(self, name: ThemeName, _checked: bool = True) -> None:
        self._preferences.theme = name
        apply_theme(name)
