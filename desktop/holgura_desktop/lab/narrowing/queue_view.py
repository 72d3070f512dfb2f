"""The constraints, with the one just revised and those that wait."""

from PySide6.QtGui import QColor
from PySide6.QtWidgets import QHeaderView, QTreeWidget, QTreeWidgetItem

from holgura.textbook import BoxEvent, BoxNetwork, BoxStep
from holgura.textbook.narrowing.boxes import BoxRule
from holgura_desktop.common.text import shortened, tr
from holgura_desktop.common.theme import colours
from holgura_desktop.translation.core_messages import message_text

_MOST_LISTED = 300


class QueueView(QTreeWidget):
    def __init__(self) -> None:
        super().__init__()
        self._items: dict[BoxRule, QTreeWidgetItem] = {}
        self.setToolTip(tr("The constraints, and which of them wait to be revised"))
        self.setAccessibleName(self.toolTip())
        self.setRootIsDecorated(False)
        self.setUniformRowHeights(True)
        self.setHeaderLabels([tr("Queue"), tr("Constraint"), tr("Formula")])
        self.header().setMinimumSectionSize(8 * self.fontMetrics().height())
        self.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)

    def show_network(self, network: BoxNetwork) -> None:
        self.clear()
        self._items = {}
        for rule in network.rules[:_MOST_LISTED]:
            label = message_text(rule.label)
            formula = "" if label.startswith(rule.formula) else rule.formula
            texts = ["", shortened(label, 60), shortened(formula, 120)]
            self._items[rule] = QTreeWidgetItem(self, texts)

    def show_step(self, step: BoxStep) -> None:
        theme, waiting = colours(), set(step.queue)
        for rule, item in self._items.items():
            item.setText(0, tr("waits") if rule in waiting else "")
            item.setForeground(0, QColor(theme.accent))
            if rule is step.rule and step.event is BoxEvent.FAIL:
                item.setText(0, tr("refuted"))
                item.setForeground(0, QColor(theme.error))
        self.clearSelection()
        if step.rule in self._items:
            self.setCurrentItem(self._items[step.rule])
