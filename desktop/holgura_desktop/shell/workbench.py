"""The docked panels around the canvas."""

from functools import cache

from PySide6.QtCore import QByteArray, QChildEvent, Qt, QTimer
from PySide6.QtGui import QIcon, QShowEvent
from PySide6.QtWidgets import (
    QAbstractButton,
    QApplication,
    QDockWidget,
    QMainWindow,
    QProxyStyle,
    QStyle,
    QStyleOption,
    QTabBar,
    QTabWidget,
    QWidget,
)

from holgura_desktop.common.tabs import style_tabs
from holgura_desktop.common.theme import icon, set_icon
from holgura_desktop.shell.focus_chain import is_behind

_Area = Qt.DockWidgetArea


_BUTTON_ICONS = {
    QStyle.StandardPixmap.SP_TitleBarCloseButton: "close",
    QStyle.StandardPixmap.SP_TitleBarNormalButton: "dock-window",
}


class _DockStyle(QProxyStyle):
    """The style's own buttons are dark in every theme, and it reads them afresh at each layout."""

    def standardIcon(
        self,
        kind: QStyle.StandardPixmap,
        option: QStyleOption | None = None,
        widget: QWidget | None = None,
    ) -> QIcon:
        name = _BUTTON_ICONS.get(kind)
        return icon(name) if name else super().standardIcon(kind, option, widget)


@cache
def _dock_style() -> QStyle:
    style = _DockStyle("Fusion")
    style.setParent(QApplication.instance())
    return style


class Workbench(QMainWindow):
    """A window within the main one, so that the welcome page can replace it whole."""

    def __init__(self, parent: QWidget, places: QByteArray) -> None:
        super().__init__(parent)
        self._unrestored: QByteArray | None = places
        self._first_places = QByteArray()
        self._stowed: QByteArray | None = None
        self.docks: dict[str, QDockWidget] = {}
        self._tabs_added = QTimer(self, singleShot=True, interval=0)
        self._tabs_added.timeout.connect(self._widen_for_tabs)
        self.setWindowFlags(Qt.WindowType.Widget)
        right = Qt.DockWidgetArea.RightDockWidgetArea
        self.setCorner(Qt.Corner.BottomRightCorner, right)
        self.setTabPosition(right, QTabWidget.TabPosition.South)

    def add_panel(
        self, key: str, title: str, panel: QWidget, where: Qt.DockWidgetArea | str
    ) -> QDockWidget:
        self.docks[key] = dock = QDockWidget(title, self)
        dock.setObjectName(key)
        dock.setStyle(_dock_style())
        for part, name in zip(("closebutton", "floatbutton"), _BUTTON_ICONS.values(), strict=True):
            if button := dock.findChild(QAbstractButton, f"qt_dockwidget_{part}"):
                set_icon(button, name)
        dock.setWidget(panel)
        if isinstance(where, str):
            self.tabifyDockWidget(self.docks[where], dock)
            self.docks[where].raise_()
        else:
            self.addDockWidget(where, dock)
        dock.toggleViewAction().toggled.connect(lambda: self._tabs_added.start())
        return dock

    def stow(self, away: bool) -> None:
        """Puts the docks away for a view that wants the whole window, or back as they were."""
        if away:
            self._stowed = self.saveState() if self._stowed is None else self._stowed
            for dock in self.docks.values():
                dock.hide()
        elif self._stowed is not None:
            self.restoreState(self._stowed)
            self._stowed = None
            self._hide_spare_tab_bars()

    def toggle_stowed(self) -> None:
        self.stow(self._stowed is None)

    def places(self) -> QByteArray:
        if self._stowed is not None:
            return self._stowed
        return self.saveState() if self._unrestored is None else self._unrestored

    def reset_layout(self) -> None:
        """Puts every panel back where it is at a first start."""
        self._stowed = None
        self.restoreState(self._first_places)
        self._hide_spare_tab_bars()

    def scale_sides(self, factor: float) -> None:
        """The panels at the sides grow with the text, but less, to leave the canvas some room."""
        sides = (_Area.LeftDockWidgetArea, _Area.RightDockWidgetArea)
        docks = [each for each in self._docks_in_view() if self.dockWidgetArea(each) in sides]
        widths = [round(each.width() * factor**0.6) for each in docks]
        self.resizeDocks(docks, widths, Qt.Orientation.Horizontal)
        self._tabs_added.start()

    def regions(self) -> list[QWidget]:
        """What is in view, in reading order: the left, the centre, the right, then the bottom."""
        bottom = _Area.BottomDockWidgetArea

        def place(region: QWidget) -> tuple[bool, int, int]:
            below = isinstance(region, QDockWidget) and self.dockWidgetArea(region) == bottom
            return below, region.x(), region.y()

        return sorted(filter(None, [*self._docks_in_view(), self.centralWidget()]), key=place)

    def _docks_in_view(self) -> list[QDockWidget]:
        return [
            each
            for each in self.docks.values()
            if each.isVisible() and not each.isFloating() and not is_behind(each)
        ]

    def childEvent(self, event: QChildEvent) -> None:
        """Qt makes the docks' tab bars as it needs them. The first are styled when shown."""
        super().childEvent(event)
        if (
            self._unrestored is None
            and event.polished()
            and isinstance(bar := event.child(), QTabBar)
        ):
            style_tabs(bar)

    def showEvent(self, event: QShowEvent) -> None:
        # A hidden page has no size yet, and panels restored into it would be squeezed for good.
        if self._unrestored is not None and (pages := self.parentWidget()) is not None:
            self.resize(pages.size())
            self._first_places = self.saveState()
            self.restoreState(self._unrestored)
            self._unrestored = None
            style_tabs(self)
        self._hide_spare_tab_bars()

    def _widen_for_tabs(self) -> None:
        """Qt would cut the tabs' words short, though the canvas has room to give."""
        for bar in self.children():
            if isinstance(bar, QTabBar) and bar.isVisible():
                wanted, titles = bar.sizeHint().width(), set(map(bar.tabText, range(bar.count())))
                if wanted > bar.width():
                    docks = [each for each in self._docks_in_view() if each.windowTitle() in titles]
                    self.resizeDocks(docks, [wanted] * len(docks), Qt.Orientation.Horizontal)

    def _hide_spare_tab_bars(self) -> None:
        """Qt leaves them lying in the corner. Laying out shows those in use again."""
        for child in self.children():
            if isinstance(child, QTabBar):
                child.hide()
        if (layout := self.layout()) is not None:
            layout.invalidate()
