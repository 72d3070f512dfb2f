"""Compact tabs, of which the active one can be told from across a room.

This is a style and not a style sheet, because a sheet on a dock's tabs stops Qt from passing
later changes of palette and font on to the docks.
"""

from functools import cache
from typing import Any

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QColor, QPainter
from PySide6.QtWidgets import QApplication, QProxyStyle, QStyle, QStyleOption, QTabBar, QWidget

from holgura_desktop.common.theme import colours

_PADDING, _MARK = 14, 3
# Qt clips a tab's words to the font's height, which cuts the accent off a capital.
_HEADROOM = 6
# Qt asks for metrics hundreds of times a layout, and looking up an enum's member is slow.
_SPACE_ACROSS = QStyle.PixelMetric.PM_TabBarTabHSpace
_SPACE_DOWN = QStyle.PixelMetric.PM_TabBarTabVSpace


class _TabStyle(QProxyStyle):
    def sizeFromContents(
        self, kind: QStyle.ContentsType, option: Any, size: QSize, widget: Any = None
    ) -> QSize:
        whole = super().sizeFromContents(kind, option, size, widget)
        if kind == QStyle.ContentsType.CT_TabBarTab:
            words = option.fontMetrics.size(Qt.TextFlag.TextShowMnemonic, option.text)
            whole = QSize(words.width() + _PADDING, whole.height() + _HEADROOM)
        return whole

    def pixelMetric(
        self,
        metric: QStyle.PixelMetric,
        option: QStyleOption | None = None,
        widget: QWidget | None = None,
    ) -> int:
        if metric is _SPACE_ACROSS:
            return _PADDING - 6
        if metric is _SPACE_DOWN:
            return super().pixelMetric(metric, option, widget) - _HEADROOM
        return super().pixelMetric(metric, option, widget)

    def drawControl(
        self,
        element: QStyle.ControlElement,
        option: Any,
        painter: QPainter,
        widget: QWidget | None = None,
    ) -> None:
        if element != QStyle.ControlElement.CE_TabBarTabShape:
            super().drawControl(element, option, painter, widget)
            return
        theme, box = colours(), QRectF(option.rect).adjusted(0, 0, -1, -1)
        active = bool(option.state & QStyle.StateFlag.State_Selected)
        painter.save()
        painter.setPen(QColor(theme.accent if active else theme.border))
        painter.setBrush(QColor(theme.node) if active else option.palette.window())
        painter.drawRect(box)
        if active:
            box.setTop(box.bottom() - _MARK)
            painter.fillRect(box, QColor(theme.accent))
        painter.restore()


@cache
def _style() -> QStyle:
    style = _TabStyle("Fusion")
    style.setParent(QApplication.instance())
    return style


def style_tabs(root: QWidget) -> None:
    for bar in [root] if isinstance(root, QTabBar) else root.findChildren(QTabBar):
        bar.setStyle(_style())
