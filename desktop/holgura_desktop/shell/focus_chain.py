"""The order in which Tab visits the window: as it is laid out, and only what can be seen.

Qt's own order is that in which widgets were made. It also enters a dock that stands behind
another's tab, because Qt only moves such a dock out of sight.
"""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDockWidget, QWidget


def is_behind(dock: QDockWidget) -> bool:
    return not dock.isFloating() and dock.geometry().right() < 0


def tab_stops(window: QWidget, regions: Sequence[QWidget]) -> list[QWidget]:
    """Region by region, and within each in Qt's order. What is in no region comes last."""
    hidden = [dock for dock in window.findChildren(QDockWidget) if is_behind(dock)]

    def region_of(widget: QWidget) -> int:
        inside = (at for at, each in enumerate(regions) if each.isAncestorOf(widget))
        return next(inside, len(regions))

    stops = (
        each
        for each in _chain(window)
        if each.isVisible()
        and each.focusPolicy() & Qt.FocusPolicy.TabFocus
        and each.focusProxy() is None
        and each.isEnabled()
        and each.window() is window
        and not any(dock.isAncestorOf(each) for dock in hidden)
    )
    return sorted(stops, key=region_of)


def move_focus(stops: list[QWidget], current: QWidget | None, *, forwards: bool) -> bool:
    if not stops:
        return False
    while current is not None and current not in stops:
        current = current.parentWidget()
    at = stops.index(current) if current is not None else -1 if forwards else 0
    reason = Qt.FocusReason.TabFocusReason if forwards else Qt.FocusReason.BacktabFocusReason
    stops[(at + (1 if forwards else -1)) % len(stops)].setFocus(reason)
    return True


def _chain(window: QWidget) -> list[QWidget]:
    """Qt's order, and after it any widgets that Qt has left out of its chain."""
    chain: dict[QWidget, None] = {}
    widget = window.nextInFocusChain()
    while widget is not None and widget is not window and widget not in chain:
        chain[widget] = None
        widget = widget.nextInFocusChain()
    return list(chain | dict.fromkeys(window.findChildren(QWidget)))
