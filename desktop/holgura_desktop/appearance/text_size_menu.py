"""View > Text size."""

from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtGui import QActionGroup
from PySide6.QtWidgets import QMenu, QWidget

from holgura_desktop.common.preferences import Preferences
from holgura_desktop.common.text import tr
from holgura_desktop.common.text_size import TEXT_SIZES, apply_text_size


class TextSizeMenu(QMenu):
    """`resized` carries the factor by which the text has just grown."""

    resized = Signal(float)

    def __init__(self, parent: QWidget, preferences: Preferences) -> None:
        super().__init__(tr("Text si&ze"), parent)
        self._preferences = preferences
        names = (tr("&Normal"), tr("&Large"), tr("For a &projector"))
        group = QActionGroup(self)
        for number, (percent, text) in enumerate(zip(TEXT_SIZES, names, strict=True), 1):
            action = group.addAction(text)
            action.setCheckable(True)
            action.setChecked(percent == preferences.text_size)
            action.setShortcut(f"Alt+{number}")
            action.triggered.connect(partial(self._choose, percent))
        self.addActions(group.actions())

    def _choose(self, percent: int, _checked: bool = True) -> None:
        before, self._preferences.text_size = self._preferences.text_size, percent
        apply_text_size(percent)
        self.resized.emit(percent / before)
