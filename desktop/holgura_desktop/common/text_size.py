"""How large the window's text and icons are, for projectors and for tired eyes."""

from functools import cache

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QApplication,
    QHeaderView,
    QLabel,
    QProxyStyle,
    QPushButton,
    QStyle,
    QStyleOption,
    QTableView,
    QToolBar,
    QToolButton,
    QWidget,
)

# In per cent of the system's size. At the largest, the window still fits 1366 by 768.
TEXT_SIZES = (100, 125, 150)

_percent = 100
_SHOWS_ICONS = "holgura_shows_icons"
_ICON_METRICS = (QStyle.PixelMetric.PM_SmallIconSize, QStyle.PixelMetric.PM_ButtonIconSize)


def text_scale() -> float:
    """What a painted view multiplies its zoom by, so that its text grows with the widgets'."""
    return _percent / 100


class _IconStyle(QProxyStyle):
    """For widgets whose icon size cannot be set. A style in Python slows their layout down."""

    scale = 1.0

    def pixelMetric(
        self,
        metric: QStyle.PixelMetric,
        option: QStyleOption | None = None,
        widget: QWidget | None = None,
    ) -> int:
        pixels = super().pixelMetric(metric, option, widget)
        return round(pixels * self.scale) if metric in _ICON_METRICS else pixels


@cache
def _icon_style(percent: int) -> QStyle:
    style = _IconStyle("Fusion")
    style.scale = percent / 100
    style.setParent(QApplication.instance())
    return style


def scale_icons(widget: QWidget) -> None:
    """From now on, the icons of this button, menu, field or list grow with the text."""
    if _percent != 100 and not widget.property(_SHOWS_ICONS):
        _grow_icons(widget, text_scale())
    widget.setProperty(_SHOWS_ICONS, True)


def _grow_icons(widget: QWidget, ratio: float) -> None:
    if isinstance(widget, QPushButton | QToolButton | QToolBar):
        widget.setIconSize(widget.iconSize() * ratio)
    else:
        widget.setStyle(_icon_style(_percent))


def _depth(widget: QWidget) -> int:
    parent = widget.parentWidget()
    return 0 if parent is None else 1 + _depth(parent)


def apply_text_size(percent: int) -> None:
    """Takes effect at once, also in the widgets that have a font or cell sizes of their own."""
    global _percent
    if percent == _percent:
        return
    ratio, _percent = percent / _percent, percent
    widgets = QApplication.allWidgets()
    sizes = [(each, each.font().pointSizeF()) for each in sorted(widgets, key=_depth)]
    headers = [
        (each, each.defaultSectionSize(), _column_widths(each))
        for each in widgets
        if isinstance(each, QHeaderView) and isinstance(each.parent(), QTableView)
    ]
    for label in (each for each in widgets if isinstance(each, QLabel)):
        if label.minimumHeight() == label.maximumHeight():
            label.setFixedHeight(round(label.maximumHeight() * ratio))
    font = QApplication.font()
    font.setPointSizeF(font.pointSizeF() * ratio)
    QApplication.setFont(font)
    # Qt passes the new font on to most widgets. Parents go first, so that few of the rest need it.
    for widget, size in sizes:
        if size > 0 and (font := widget.font()).pointSizeF() == size:
            font.setPointSizeF(size * ratio)
            widget.setFont(font)
    for widget in widgets:
        if isinstance(widget, QToolBar) or widget.property(_SHOWS_ICONS):
            _grow_icons(widget, ratio)
    for header, default, widths in headers:
        header.setDefaultSectionSize(round(default * ratio))
        for at, width in enumerate(widths):
            header.resizeSection(at, round(width * ratio))


def _column_widths(header: QHeaderView) -> list[int]:
    across = header.orientation() == Qt.Orientation.Horizontal
    return [header.sectionSize(at) for at in range(header.count())] if across else []
