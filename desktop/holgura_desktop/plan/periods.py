"""Asks for a time: from when to when someone is unavailable, or up to when to lock."""

from collections.abc import Mapping, Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QDialog, QFormLayout, QWidget

from holgura.plan.absences import Absence
from holgura.plan.drawing import one_line
from holgura.plan.words import Words
from holgura_desktop.common.text import tr
from holgura_desktop.common.widgets import Label, button, column, row


def chooser(name: str, texts: Sequence[str] = ()) -> QComboBox:
    box = QComboBox(maxVisibleItems=20)
    box.setAccessibleName(name)
    box.setToolTip(name)
    box.addItems([one_line(text) for text in texts])
    return box


class _Question(QDialog):
    def __init__(self, parent: QWidget, title: str, advice: str, verb: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setMinimumWidth(self.fontMetrics().averageCharWidth() * 56)
        self.form = QFormLayout()
        self.go = button(verb, title, self.accept)
        cancel = button(tr("Cancel"), tr("Change nothing"), self.reject)
        parts = (self.form, Label(advice, "muted"), None, row(None, None, cancel, self.go))
        column(self, *parts, margin=14).setSpacing(10)
        self.go.setDefault(True)


class LockDialog(_Question):
    def __init__(self, parent: QWidget, times: Sequence[str], chosen: int) -> None:
        advice = tr("A replan then leaves everything before it as it is.")
        super().__init__(parent, tr("Lock the past"), advice, tr("Lock"))
        self.time = chooser(tr("Lock everything before"), times)
        self.time.setCurrentIndex(chosen)
        self.form.addRow(tr("Lock everything before"), self.time)
        self.time.setFocus()


class AbsenceDialog(_Question):
    """`span` is the first and the last time to start with, by their values."""

    def __init__(
        self,
        parent: QWidget,
        words: Words,
        absences: Mapping[str, Absence],
        who: str,
        span: Sequence[object],
    ) -> None:
        advice = tr("This becomes a rule. Replan then mends the plan with few changes.")
        super().__init__(parent, tr("Unavailable"), advice, tr("Mark as unavailable"))
        self._words, self._absences, self._span = words, list(absences.values()), span
        self.who = chooser(tr("Who"), list(absences))
        self.first, self.last = chooser(tr("From")), chooser(tr("To"))
        for field in (self.who, self.first, self.last):
            self.form.addRow(field.accessibleName(), field)
        self.who.setCurrentIndex(list(absences).index(who) if who in absences else 0)
        self._list_times()
        self.who.currentIndexChanged.connect(self._list_times)
        self.first.currentIndexChanged.connect(
            lambda at: self.last.setCurrentIndex(max(at, self.last.currentIndex()))
        )
        self.last.activated.connect(
            lambda at: self.first.setCurrentIndex(min(at, self.first.currentIndex()))
        )
        (self.first if who in absences else self.who).setFocus()

    @property
    def absence(self) -> Absence:
        return self._absences[self.who.currentIndex()]

    @property
    def positions(self) -> tuple[int, int]:
        first, last = sorted((self.first.currentIndex(), self.last.currentIndex()))
        return first, last

    def _list_times(self) -> None:
        time, moments = self.absence.time, list(self.absence.moments)
        names = [one_line(self._words.phrase(time, each)) for each in moments] if time else []
        if names != [self.first.itemText(at) for at in range(self.first.count())]:
            places = [at for at, each in enumerate(moments) if each in self._span] or [0]
            for field, at in ((self.first, places[0]), (self.last, places[-1])):
                field.clear()
                field.addItems(names)
                field.setCurrentIndex(at)
        for field in (self.first, self.last):
            self.form.setRowVisible(field, bool(names))
