"""A project's rules as a list to tick, each with its sentence and the cases that it covers."""

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter
from PySide6.QtWidgets import (
    QListWidget,
    QListWidgetItem,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
)

from holgura.editing import edits
from holgura.editing.edits import Ref
from holgura.editing.rules import importance
from holgura_desktop.common.item_models import Index, Role
from holgura_desktop.common.text import tr
from holgura_desktop.common.theme import colours
from holgura_desktop.document.checker import Checker
from holgura_desktop.document.descriptions import cases_count, rule_text, summary
from holgura_desktop.document.document import Document
from holgura_desktop.translation.core_messages import message_text

_SENTENCE, _REMARK, _TONE = (Role.UserRole + at for at in range(3))
_WRAPPED = Qt.TextFlag.TextWordWrap | Qt.AlignmentFlag.AlignTop
_MARGIN = 5


class _TwoLines(QStyledItemDelegate):
    def __init__(self, view: QListWidget) -> None:
        super().__init__(view)
        self._view = view

    def _indent(self) -> int:
        return self._view.style().pixelMetric(QStyle.PixelMetric.PM_IndicatorWidth) + 3 * _MARGIN

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        metrics, width = option.fontMetrics, self._view.viewport().width()
        room = QRect(0, 0, width - self._indent() - _MARGIN, 0)
        below = metrics.boundingRect(room, _WRAPPED, index.data(_SENTENCE) or "").height()
        return QSize(width, metrics.height() + below + 2 * _MARGIN)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        frame, theme = QStyleOptionViewItem(option), colours()
        self.initStyleOption(frame, index)
        frame.text = ""
        self._view.style().drawControl(
            QStyle.ControlElement.CE_ItemViewItem, frame, painter, self._view
        )
        is_selected = bool(option.state & QStyle.StateFlag.State_Selected)
        light = option.palette.highlightedText().color()
        box = option.rect.adjusted(self._indent(), _MARGIN, -_MARGIN, -_MARGIN)
        bold, remark = QFont(option.font), index.data(_REMARK) or ""
        bold.setBold(True)
        room = box.width() - option.fontMetrics.horizontalAdvance(remark) - _MARGIN
        painter.save()
        painter.setPen(
            light if is_selected else QColor(getattr(theme, index.data(_TONE) or "muted"))
        )
        painter.drawText(box, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignTop, remark)
        is_on = frame.checkState == Qt.CheckState.Checked
        if theme.dark:
            # The style's own frame around the tick cannot be seen on a dark list.
            tick = QStyle.SubElement.SE_ItemViewItemCheckIndicator
            painter.setPen(QColor(theme.muted))
            painter.drawRect(
                self._view.style().subElementRect(tick, frame, self._view).adjusted(0, 0, -1, -1)
            )
        painter.setPen(light if is_selected else QColor(theme.ink if is_on else theme.muted))
        painter.drawText(
            box.adjusted(0, option.fontMetrics.height(), 0, 0),
            _WRAPPED,
            index.data(_SENTENCE) or "",
        )
        painter.setFont(bold)
        title = QFontMetrics(bold).elidedText(index.data(), Qt.TextElideMode.ElideRight, room)
        painter.drawText(box, Qt.AlignmentFlag.AlignTop, title)
        painter.restore()


class RuleList(QListWidget):
    def __init__(self, document: Document, checker: Checker) -> None:
        super().__init__()
        self._document, self._checker = document, checker
        self.setAccessibleName(tr("Rules"))
        self.setItemDelegate(_TwoLines(self))
        self.setAlternatingRowColors(True)
        self.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        for signal in (document.changed, document.selection_changed, checker.checked):
            signal.connect(self._follow)
        self.itemChanged.connect(self._take_tick)
        self.currentRowChanged.connect(lambda at: document.select([Ref("rules", at)] * (at >= 0)))

    def _follow(self) -> None:
        model, findings = self._document.model, self._checker.findings
        self.blockSignals(True)
        while self.count() > len(model.rules):
            self.takeItem(self.count() - 1)
        for at, rule in enumerate(model.rules):
            item = self.item(at) if at < self.count() else QListWidgetItem(self)
            cases, is_faulty = findings.cases.get(at), Ref("rules", at) in findings.errors
            remarks = (
                message_text(importance(model, rule)),
                tr("has a fault") if is_faulty else cases_count(rule, cases),
            )
            item.setText(summary(rule))
            item.setCheckState(Qt.CheckState.Checked if rule.enabled else Qt.CheckState.Unchecked)
            item.setData(_SENTENCE, rule_text(model, rule))
            item.setData(Role.AccessibleDescriptionRole, item.data(_SENTENCE))
            item.setData(_REMARK, " · ".join(dict.fromkeys(filter(None, remarks))))
            item.setData(_TONE, "error" if is_faulty else "warning" if cases == 0 else "muted")
        chosen = self._document.selected("rules")
        self.setCurrentRow(chosen[0].at if chosen else -1)
        self.blockSignals(False)
        self.scheduleDelayedItemsLayout()

    def _take_tick(self, item: QListWidgetItem) -> None:
        ref, is_on = Ref("rules", self.row(item)), item.checkState() == Qt.CheckState.Checked
        changed = edits.update(self._document.model, {ref: {"enabled": is_on}})
        self._document.edit(tr("Switch on") if is_on else tr("Switch off"), changed, select=[ref])
