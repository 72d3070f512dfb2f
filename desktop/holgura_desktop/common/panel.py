"""A panel that works only while it is in view, and a plain table for it."""

from PySide6.QtCore import QAbstractItemModel, QSize, Qt
from PySide6.QtWidgets import QFrame, QHeaderView, QTableView, QWidget

from holgura_desktop.common.background import Worker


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
