"""The frame that every part of the window adds itself to. It knows nothing about models."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QByteArray, Qt, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import (
    QApplication,
    QDockWidget,
    QStackedWidget,
    QStatusBar,
    QToolBar,
    QWidget,
)

from holgura_desktop.common.panel import Panel
from holgura_desktop.common.text import tr
from holgura_desktop.common.widgets import column
from holgura_desktop.shell.actions import Keys, make_action
from holgura_desktop.shell.banners import Banners
from holgura_desktop.shell.focus_chain import is_behind, move_focus, tab_stops
from holgura_desktop.shell.menus import Menus
from holgura_desktop.shell.views import Views
from holgura_desktop.shell.workbench import Workbench

_NOTICE_MILLISECONDS = 8000


class Shell(QWidget):
    """Shows either the start page or the workbench. It is also the parent for dialogs.

    `turned` says whether the workbench is now the one in view.
    """

    turned = Signal(bool)

    def __init__(self, panel_places: QByteArray) -> None:
        super().__init__()
        self.banners = Banners()
        self.menus = Menus(self)
        self.status = QStatusBar()
        self.views = Views()
        self.workbench = Workbench(self, panel_places)
        self.workbench.setCentralWidget(self.views)
        self.docks = self.workbench.docks
        self._pages = QStackedWidget()
        self._pages.addWidget(self.workbench)
        self._pages.currentChanged.connect(lambda page: self.turned.emit(page == 0))
        box = column(self, self.banners, self._pages)
        box.setSpacing(0)
        box.setStretch(1, 1)
        tip = tr("Give the whole window to the centre, or bring the panels back")
        self.toggle_panels = self.add_command(
            "view/layout", tr("&Hide or show the panels"), tip, self.workbench.toggle_stowed, "F11"
        )
        tip = tr("Put every panel back in its first place")
        self.reset_layout = self.add_command(
            "view/layout", tr("&Reset the layout"), tip, self._reset_layout
        )

    def add_command(
        self,
        place: str,
        text: str,
        tip: str,
        slot: Callable[[], object],
        *keys: Keys,
        icon: str = "",
    ) -> QAction:
        """`place` names a group of a menu, as listed in `menus.py`."""
        action = make_action(self, text, tip, slot, *keys, icon=icon)
        self.menus.add(place, action)
        return action

    def add_dock(
        self, key: str, title: str, panel: QWidget, where: Qt.DockWidgetArea | str
    ) -> QDockWidget:
        """`where` is a side of the window, or the key of the dock that this one is a tab behind."""
        dock = self.workbench.add_panel(key, title, panel, where)
        if isinstance(panel, Panel):
            dock.visibilityChanged.connect(panel.set_in_view)
        dock.visibilityChanged.connect(lambda: self._leave_if_behind(dock))
        self.menus.add("view/panels", dock.toggleViewAction())
        return dock

    def add_dock_command(self, place: str, key: str, tip: str, *keys: Keys) -> QAction:
        """A command that shows a dock and gives it the keyboard."""
        title = self.docks[key].windowTitle()
        return self.add_command(place, title, tip, partial(self.go_to_dock, key), *keys)

    def show_dock(self, key: str) -> None:
        self.show_workbench()
        self.workbench.stow(False)
        self.docks[key].show()
        self.docks[key].raise_()

    def go_to_dock(self, key: str) -> None:
        self.show_dock(key)
        self.workbench.layout().activate()  # type: ignore[union-attr]
        inside = [each for each in self.tab_stops() if self.docks[key].isAncestorOf(each)]
        if panel := inside[0] if inside else self.docks[key].widget():
            panel.setFocus()

    def tab_stops(self) -> list[QWidget]:
        toolbars = self.window().findChildren(QToolBar)
        return tab_stops(self.window(), [*toolbars, self.banners, *self.workbench.regions()])

    def move_focus(self, *, forwards: bool) -> bool:
        return move_focus(self.tab_stops(), QApplication.focusWidget(), forwards=forwards)

    def show_workbench(self) -> None:
        self._pages.setCurrentWidget(self.workbench)

    def show_page(self, page: QWidget) -> None:
        """Puts a page, such as the start page, in the place of the whole workbench."""
        if self._pages.indexOf(page) < 0:
            self._pages.addWidget(page)
        self._pages.setCurrentWidget(page)

    def _reset_layout(self) -> None:
        self.show_workbench()
        self.workbench.reset_layout()

    def _leave_if_behind(self, dock: QDockWidget) -> None:
        """Typing must never change a field that cannot be seen."""
        focused = QApplication.focusWidget()
        if focused is not None and is_behind(dock) and dock.isAncestorOf(focused):
            self.views.currentWidget().setFocus()

    def notify(self, text: str) -> None:
        """A passing notice. What must not be missed goes in a banner."""
        self.status.showMessage(text, _NOTICE_MILLISECONDS)
