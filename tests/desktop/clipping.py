"""Finds text that a window cuts off, in whatever widgets are in view."""

from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractScrollArea,
    QComboBox,
    QDockWidget,
    QGraphicsView,
    QHeaderView,
    QLabel,
    QLineEdit,
    QScrollArea,
    QStyle,
    QStyleOptionComboBox,
    QTabBar,
    QToolBar,
)

from holgura_desktop.shell.focus_chain import is_behind


def in_view(widget):
    parent = widget if widget.isVisible() else None
    while parent is not None and not isinstance(parent, QDockWidget):
        parent = parent.parentWidget()
    return widget.isVisible() and not (parent and is_behind(parent))


def clipped(root):
    """A line for each fault."""
    faults = []
    for kind, check in _CHECKS.items():
        for widget in filter(in_view, root.findChildren(kind)):
            if widget.window() is root.window():
                faults += [f"{type(widget).__name__}: {text}" for text in check(widget)]
    return faults


def _width(widget, text):
    return widget.fontMetrics().horizontalAdvance(text)


def _sticks_out(widget):
    """Sideways only, since what scrolls downwards is not lost."""
    parent = widget.parentWidget()
    while parent is not None and not isinstance(parent.parentWidget(), QAbstractScrollArea):
        if widget.mapTo(parent, QPoint(widget.width(), 0)).x() > parent.width():
            return True
        parent = None if parent.isWindow() else parent.parentWidget()
    return False


def _label(label):
    text = label.text()
    if label.wordWrap():
        room = label.contentsRect().width() - 2 * label.margin()
        too_wide = any(_width(label, word) > room for word in text.split())
        too_small = too_wide or label.heightForWidth(label.width()) > label.height() + 1
    else:
        too_small = label.sizeHint().width() > label.width()
    return [text] if text and (too_small or _sticks_out(label)) else []


def _button(button):
    too_small = button.sizeHint().width() > button.width() + 2
    return [button.text()] if button.text() and (too_small or _sticks_out(button)) else []


def _choice(box):
    option = QStyleOptionComboBox()
    box.initStyleOption(option)
    part = QStyle.SubControl.SC_ComboBoxEditField
    room = box.style().subControlRect(QStyle.ComplexControl.CC_ComboBox, option, part, box).width()
    return [box.currentText()] if _width(box, box.currentText()) > room else []


def _placeholder(field):
    room = field.width() - 8 - field.height() * len(field.actions()) * 0.8
    return [field.placeholderText()] if _width(field, field.placeholderText()) > room else []


def _tabs(bar):
    shown = [at for at in range(bar.count()) if bar.isTabVisible(at)]
    return [
        bar.tabText(at)
        for at in shown
        if bar.tabRect(at).right() > bar.width()
        or bar.tabRect(at).width() < _width(bar, bar.tabText(at)) + 12
    ]


def _headings(header):
    paints_itself = "paintSection" in vars(type(header)) and type(header) is not QHeaderView
    if paints_itself or header.orientation() == Qt.Orientation.Vertical:
        return []
    texts = {
        at: header.model().headerData(at, header.orientation()) for at in range(header.count())
    }
    return [
        text
        for at, text in texts.items()
        if text
        and not header.isSectionHidden(at)
        and max(_width(header, line) for line in str(text).split("\n")) + 6 > header.sectionSize(at)
    ]


def _toolbar(bar):
    hidden = (bar.widgetForAction(each) for each in bar.actions() if each.isVisible())
    return (
        ["pushed off the end"]
        if any(
            each.isHidden() and each.width() > 8 and not isinstance(each, QLabel) for each in hidden
        )
        else []
    )


def _form(area):
    sideways = area.widgetResizable() and area.horizontalScrollBar().maximum()
    return ["scrolls sideways"] if sideways and area.widget().findChildren(QLabel) else []


def _plots(view):
    """pyqtgraph lays its plots out past the edge when their titles want more room."""
    plots = getattr(view, "ci", None)
    return ["a plot is cut off"] if plots and plots.geometry().width() > view.width() + 1 else []


_CHECKS = {
    QGraphicsView: _plots,
    QLabel: _label,
    QAbstractButton: _button,
    QComboBox: _choice,
    QLineEdit: _placeholder,
    QTabBar: _tabs,
    QHeaderView: _headings,
    QToolBar: _toolbar,
    QScrollArea: _form,
}
