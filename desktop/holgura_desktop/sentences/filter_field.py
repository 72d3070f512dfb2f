"""The conditions of a rule: "Grade is Senior", "Shift is not Night"."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from holgura.model import Filter
from holgura.model.sentences import Facet
from holgura_desktop.common.text import tr
from holgura_desktop.common.widgets import button, column, discard, row, tool_button
from holgura_desktop.forms.fields import TextField
from holgura_desktop.sentences.fields import OneOf, SeveralOf
from holgura_desktop.sentences.wording import SlotWords


def _test_words() -> dict[str, str]:
    return {
        "is": tr("is"),
        "is not": tr("is not"),
        "at least": tr("at least"),
        "at most": tr("at most"),
    }


class _Condition(QWidget):
    edited = Signal(object)

    def __init__(self, facets: Callable[[], Sequence[Facet]], words: SlotWords) -> None:
        super().__init__()
        self._words, self._filter = words, Filter(("",), ())
        self.facet = OneOf(facets, words.facet)
        self.test = OneOf(self._tests, lambda test: _test_words()[test])
        self.values = SeveralOf(
            lambda: [*words.values(self._filter.of), *[""] * (len(self._filter.of) > 1)],
            lambda value: words.value(self._filter.of, value),
            tr("Choose…"),
        )
        self.limit = TextField()
        self.remove = tool_button(
            tr("Remove this condition"), lambda: self.edited.emit(None), "close"
        )
        for field, name in (
            (self.facet, tr("Column")),
            (self.test, tr("Test")),
            (self.values, tr("Values")),
            (self.limit, tr("Limit")),
        ):
            field.setAccessibleName(name)
            field.setToolTip(name)
        first, second = (
            row(None, self.facet, self.remove),
            row(None, self.test, self.values, self.limit),
        )
        first.setStretch(0, 1)
        column(self, first, second).setSpacing(2)
        self.facet.edited.connect(
            lambda facet: self._report(Filter(facet, words.values(facet)[:1]))
        )
        self.test.edited.connect(self._take_test)
        self.values.edited.connect(
            lambda values: self._report(replace(self._filter, values=values))
        )
        self.limit.edited.connect(lambda text: self._report(replace(self._filter, values=[text])))

    def _tests(self) -> list[str]:
        return list(_test_words())[: 4 if self._words.is_ordered(self._filter.of) else 2]

    def display(self, value: Filter) -> None:
        self._filter, is_listed = value, value.test in ("is", "is not")
        self.facet.display(value.of)
        self.test.display(value.test)
        self.values.display(value.values)
        self.limit.display("".join(value.values[:1]))
        self.values.setVisible(is_listed)
        self.limit.setVisible(not is_listed)

    def _take_test(self, test: Any) -> None:
        values = self._filter.values if test in ("is", "is not") else self._filter.values[:1]
        self._report(Filter(self._filter.of, values, test))

    def _report(self, value: Filter) -> None:
        self.display(value)
        self.edited.emit(value)


class FiltersField(QWidget):
    edited = Signal(object)

    def __init__(self, facets: Callable[[], Sequence[Facet]], words: SlotWords) -> None:
        super().__init__()
        self._facets, self._words = facets, words
        self._filters: list[Filter] = []
        self.conditions: list[_Condition] = []
        self.add = button(
            tr("Add a condition"), tr("Count only some rows"), self._add, "filter-plus-outline"
        )
        self._box = column(self, self.add)
        self._box.setSpacing(6)
        self.setFocusProxy(self.add)

    def display(self, filters: Sequence[Filter] | None) -> None:
        self._filters = list(filters or ())
        while len(self.conditions) > len(self._filters):
            self._box.removeWidget(self.conditions[-1])
            discard(self.conditions.pop())
        while len(self.conditions) < len(self._filters):
            condition = _Condition(self._facets, self._words)
            condition.edited.connect(partial(self._take, len(self.conditions)))
            self._box.insertWidget(len(self.conditions), condition)
            self.conditions.append(condition)
        for condition, value in zip(self.conditions, self._filters, strict=True):
            condition.display(value)

    def _add(self) -> None:
        facets = sorted(self._facets(), key=lambda facet: len(facet) == 1)
        for facet in facets[:1]:
            self._take(len(self._filters), Filter(facet, self._words.values(facet)[:1]))

    def _take(self, at: int, value: Filter | None) -> None:
        filters = (*self._filters[:at], *([value] if value else ()), *self._filters[at + 1 :])
        self.display(filters)
        self.edited.emit(filters)
