"""The fields that fill a sentence's slots from lists. Their values are the model's own."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import date
from functools import partial
from typing import Any

from PySide6.QtCore import QDate, QSize, Qt, Signal
from PySide6.QtGui import QMouseEvent, QWheelEvent
from PySide6.QtWidgets import QDateEdit, QMenu, QPushButton, QSizePolicy, QWidget

from holgura.model import Lookup
from holgura.model.records import cell_text
from holgura_desktop.common.dates import date_format, own_locale
from holgura_desktop.common.text import plain_tip, shortened, tr, without_mnemonics
from holgura_desktop.common.widgets import column
from holgura_desktop.forms.fields import CheckField, ChoiceField, TextField

Options = Callable[[], Sequence[Any]]
Wording = Callable[[Any], str]


class OneOf(ChoiceField):
    """The list is asked for afresh at each showing. A value that is not on it is still shown."""

    def __init__(self, options: Options, wording: Wording) -> None:
        super().__init__({})
        self._options, self._wording = options, wording
        self.listed: list[Any] = []

    def display(self, value: Any) -> None:
        listed = list(self._options())
        self.listed = listed if value in listed else [value, *listed]
        texts = [shortened(self._wording(each), 70) for each in self.listed]
        if texts != [self.itemText(at) for at in range(self.count())]:
            self.clear()
            for at, text in enumerate(texts):
                self.addItem(text, str(at))
        super().display(str(self.listed.index(value)))

    def showPopup(self) -> None:
        self.view().setMinimumWidth(self.view().sizeHintForColumn(0) + 24)
        super().showPopup()

    def _report(self) -> None:
        if self.value != self._shown:
            self._shown = self.value
            self.edited.emit(self.listed[self.currentIndex()])


class _StayingMenu(QMenu):
    """Several entries can be ticked before it closes."""

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        action = self.actionAt(event.position().toPoint())
        if action is None:
            super().mouseReleaseEvent(event)
        else:
            action.trigger()


class SeveralOf(QPushButton):
    """The values are kept in the order in which they were ticked."""

    edited = Signal(object)

    def __init__(self, options: Options, wording: Wording, empty: str | Callable[[], str]) -> None:
        super().__init__()
        self._options, self._wording, self._empty = options, wording, empty
        self._values: tuple[Any, ...] = ()
        self.setAutoDefault(False)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self.setMenu(_StayingMenu(self))
        self.menu().setStyleSheet("QMenu { menu-scrollable: 1 }")
        self.menu().aboutToShow.connect(self.list_options)

    def display(self, values: Sequence[Any] | None) -> None:
        self._values = tuple(values or ())
        empty = self._empty if isinstance(self._empty, str) else self._empty()
        text = ", ".join(map(self._wording, self._values)) or empty
        self.setText(without_mnemonics(shortened(text, 30)))
        self.setAccessibleDescription(text)

    def list_options(self) -> None:
        self.menu().clear()
        for value in dict.fromkeys([*self._options(), *self._values]):
            text = without_mnemonics(shortened(self._wording(value), 70))
            action = self.menu().addAction(text, partial(self._toggle, value))
            action.setCheckable(True)
            action.setChecked(value in self._values)

    def _toggle(self, value: Any) -> None:
        others = tuple(each for each in self._values if each != value)
        self.display(others if value in self._values else (*others, value))
        self.edited.emit(self._values)


class AmountField(QWidget):
    """A number as typed, which is given as text, or a `Lookup`."""

    edited = Signal(object)

    def __init__(self, lookups: Options, wording: Wording, *, may_be_weekly: bool = False) -> None:
        super().__init__()
        self._lookup = Lookup("")
        self._may_be_weekly = may_be_weekly
        self.source = OneOf(
            lambda: [None, *lookups()],
            lambda each: tr("The same for all") if each is None else wording(each),
        )
        self.number, self.weekly = TextField(), CheckField(tr("It is a weekly average"))
        self.weekly.setToolTip(plain_tip(tr("Multiply it by the weeks that each case covers")))
        self.source.setAccessibleName(tr("Where the number comes from"))
        column(self, self.source, self.number, self.weekly)
        self.source.edited.connect(lambda lookup: self._report("1" if lookup is None else lookup))
        self.number.edited.connect(self.edited)
        self.weekly.edited.connect(lambda on: self._report(replace(self._lookup, weekly=on)))

    def display(self, value: Any) -> None:
        is_lookup = isinstance(value, Lookup)
        self._lookup = value if is_lookup else self._lookup
        self.source.display(replace(value, weekly=False) if is_lookup else None)
        self.source.setVisible(len(self.source.listed) > 1)
        self.number.display("" if is_lookup else cell_text(value))
        self.number.setVisible(not is_lookup)
        self.weekly.display(is_lookup and value.weekly)
        self.weekly.setVisible(is_lookup and (self._may_be_weekly or value.weekly))
        self.setFocusProxy(self.source if is_lookup else self.number)

    def _report(self, value: Any) -> None:
        self.display(value)
        self.edited.emit(value)


class DateField(QDateEdit):
    edited = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.setCalendarPopup(True)
        self.setKeyboardTracking(False)
        self.setLocale(own_locale())
        self.setDisplayFormat(date_format())
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.dateChanged.connect(lambda day: self.edited.emit(day.toPython()))

    def minimumSizeHint(self) -> QSize:
        return self.sizeHint()

    def display(self, day: date | None) -> None:
        was_blocked = self.blockSignals(True)
        if day is not None:
            self.setDate(QDate(day.year, day.month, day.day))
        self.blockSignals(was_blocked)

    def wheelEvent(self, event: QWheelEvent) -> None:
        """Scrolling a form past this field must not edit the model."""
        event.ignore()
