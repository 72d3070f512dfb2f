"""A panel that works only while it is in view, and a plain table for it."""

from collections.abc import Callable
from typing import Generic, TypeVar

from PySide6.QtCore import QAbstractItemModel, QSize, Qt
from PySide6.QtWidgets import QFrame, QHeaderView, QTableView, QWidget

from holgura_desktop.common.background import Worker
from holgura_desktop.common.tabs import style_tabs
from holgura_desktop.common.widgets import column


class Panel(QWidget):
    """Works only while it can be seen. A dock behind another's tab still counts as visible to
    Qt, so the shell calls `set_in_view`."""

    def __init__(self) -> None:
        super().__init__()
        self.worker = Worker(self)
        self._in_view = False
        self._behind = True

    def sizeHint(self) -> QSize:
        return QSize(320, 200)

    def set_in_view(self, in_view: bool) -> None:
        self._in_view = in_view
        if in_view and self._behind:
            self.refresh()

    def refresh(self) -> None:
        self._behind = not self._in_view
        if self._in_view:
            self.catch_up()

    def catch_up(self) -> None:
        """Shows the present state of whatever the panel is about."""
        raise NotImplementedError


P = TypeVar("P", bound=Panel)


class Deferred(Panel, Generic[P]):
    """Holds the place of a panel that is made when it first comes into view, or is asked for."""

    def __init__(self, make: Callable[[], P]) -> None:
        super().__init__()
        self._make = make
        self.made: P | None = None

    @property
    def panel(self) -> P:
        if self.made is None:
            self.made = self._make()
            column(self, self.made)
            self.setFocusProxy(self.made)
            style_tabs(self.made)
            self.made.show()
        return self.made

    def set_in_view(self, in_view: bool) -> None:
        if in_view or self.made is not None:
            self.panel.set_in_view(in_view)


def plain_table(model: QAbstractItemModel, name: str) -> QTableView:
    view = QTableView()
    view.setModel(model)
    view.setAccessibleName(name)
    view.setFrameShape(QFrame.Shape.NoFrame)
    view.setShowGrid(False)
    view.setWordWrap(False)
    view.setTabKeyNavigation(False)
    view.setAlternatingRowColors(True)
    view.setSelectionMode(QTableView.SelectionMode.SingleSelection)
    view.verticalHeader().hide()
    view.verticalHeader().setDefaultSectionSize(view.fontMetrics().height() + 8)
    header = view.horizontalHeader()
    header.setHighlightSections(False)
    header.setDefaultAlignment(Qt.AlignmentFlag.AlignLeft)
    header.setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
    return view
