"""The tabs in the centre of the window: the network, and the other ways to see a model."""

from PySide6.QtWidgets import QTabWidget, QWidget

from holgura_desktop.common.panel import Panel


class Views(QTabWidget):
    """The first view is the one to fall back on. A `Panel` is told whether it is in view."""

    def __init__(self) -> None:
        super().__init__(documentMode=True, tabPosition=QTabWidget.TabPosition.South)
        self.currentChanged.connect(self._tell_panels)

    def add(self, view: QWidget, title: str, tip: str, *, offered: bool = True) -> None:
        self.setTabToolTip(self.addTab(view, title), tip)
        self.set_offered(view, offered)

    def set_offered(self, view: QWidget, offered: bool) -> None:
        """A view that only some models call for has no tab in the others."""
        if not offered and self.currentWidget() is view:
            self.show_first()
        self.setTabVisible(self.indexOf(view), offered)

    def show_view(self, view: QWidget) -> None:
        self.set_offered(view, True)
        self.setCurrentWidget(view)

    def show_first(self) -> None:
        self.setCurrentIndex(0)

    def _tell_panels(self) -> None:
        for view in map(self.widget, range(self.count())):
            if isinstance(view, Panel):
                view.set_in_view(view is self.currentWidget())
