"""The menu bar and the context menu. Parts put their commands in named places."""

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QMenuBar, QWidget

from holgura_desktop.common.text import tr
from holgura_desktop.common.text_size import scale_icons

# Each menu's groups, from the top. A place is written as "file/export".
_GROUPS = {
    "file": ("open", "import", "save", "export", "pictures", "quit"),
    "edit": ("history", "clipboard", "find", "selection"),
    "add": ("sentences", "items"),
    "view": ("canvas", "panels", "layout", "appearance"),
    "solve": ("run", "options", "tools"),
    "plan": ("view", "change", "locks", "hand out", "remove"),
    "lab": ("pages", "encodings"),
    "explain": ("panels",),
    "help": ("pages", "about"),
    "context": ("add", "selection", "clipboard"),
}


class Menus:
    def __init__(self, owner: QWidget) -> None:
        titles = {
            "file": tr("&File"),
            "edit": tr("&Edit"),
            "add": tr("&Add"),
            "view": tr("&View"),
            "solve": tr("&Solve"),
            "plan": tr("&Plan"),
            "lab": tr("&Lab"),
            "explain": tr("E&xplain"),
            "help": tr("&Help"),
        }
        self.bar = QMenuBar()
        self._menus = {name: QMenu(titles.get(name, ""), owner) for name in _GROUPS}
        for menu in self._menus.values():
            scale_icons(menu)
        for name in titles:
            self.bar.addMenu(self._menus[name])
        # Each group ends in a separator. Qt hides those that separate nothing.
        self._ends = {
            f"{name}/{group}": self._menus[name].addSeparator()
            for name, groups in _GROUPS.items()
            for group in groups
        }

    def __getitem__(self, name: str) -> QMenu:
        return self._menus[name]

    def add(self, place: str, *entries: QAction | QMenu) -> None:
        """Puts the entries at the end of a group."""
        actions = [each.menuAction() if isinstance(each, QMenu) else each for each in entries]
        self[place.partition("/")[0]].insertActions(self._ends[place], actions)
