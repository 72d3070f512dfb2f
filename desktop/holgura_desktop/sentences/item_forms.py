"""The forms of a table, a calendar and a decision."""

from collections.abc import Callable
from datetime import timedelta
from pathlib import Path
from typing import Any

from holgura.editing.edits import Ref
from holgura.editing.slot_renaming import rename_item
from holgura.language.sentences.cells import row_names
from holgura.language.sentences.decisions import is_reply
from holgura.language.sentences.tables import columns_of
from holgura.model import Model, Records
from holgura.model.dates import WEEKDAYS
from holgura_desktop.common.dates import weekday_text
from holgura_desktop.common.text import counted, sentences, tr
from holgura_desktop.common.widgets import Label, button
from holgura_desktop.document.checker import Checker
from holgura_desktop.document.descriptions import decision_text
from holgura_desktop.document.document import Document
from holgura_desktop.forms.fields import CheckField, ChoiceField, TextField
from holgura_desktop.forms.form import ItemForm
from holgura_desktop.sentences.fields import DateField, OneOf, SeveralOf
from holgura_desktop.sentences.picker import RulePicker


def _or_none(names: Callable[[], list[str]], none: Callable[[], str] | None = None) -> OneOf:
    return OneOf(lambda: ["", *names()], lambda name: name or (none() if none else tr("None")))


class _NamedForm(ItemForm):
    def bind_name(self) -> None:
        def write(name: str) -> Model:
            before = self.document.model_before(self.merge_key("name"))
            return rename_item(before, *self.ref, name.strip())

        tip = tr("Renaming rewrites every sentence and formula that uses this name")
        self.bind("name", tr("Name"), TextField(), tip, lambda: self.item.name, write)

    def bind_noun(self) -> None:
        tip = tr("What a sentence calls one row, such as Person")
        self.bind_attribute("noun", tr("Each row is a"), TextField(), tip)


class RecordsForm(_NamedForm):
    def __init__(self, document: Document, checker: Checker, ref: Ref) -> None:
        super().__init__(document, checker, ref, tr("Table"))
        self.bind_name()
        self.bind_noun()
        key = SeveralOf(self._columns, str, tr("Their numbers"))
        self.bind_attribute("key", tr("Rows are told by"), key, tr("The columns that never repeat"))
        tip = tr("A column of names to show in plans, where the rows are told by codes")
        self.bind_attribute(
            "label", tr("Show them as"), _or_none(self._columns, lambda: tr("The same")), tip
        )
        self._about = Label(tone="muted")
        self.rows.addRow(self._about)

    def _columns(self) -> list[str]:
        return [column.name for column in self.item.columns]

    def adapt(self) -> None:
        source = self.item.source
        origin = tr("Read from {file}.").format(file=Path(source.path).name) if source else ""
        edited = tr("It has been edited here since.") if source and source.edited else ""
        rows = counted(len(self.item.rows), tr("It has {n} row."), tr("It has {n} rows."))
        self._about.say(sentences(rows, origin, edited, tr("The Tables view has its cells.")))


class CalendarForm(_NamedForm):
    def __init__(self, document: Document, checker: Checker, ref: Ref) -> None:
        super().__init__(document, checker, ref, tr("Calendar"))
        self.bind_attribute(
            "first", tr("First date"), DateField(), tr("The plan starts on this day")
        )
        self.bind(
            "ends",
            "",
            CheckField(tr("It has a last date")),
            tr("Without one, it runs for as long as the tasks need"),
            lambda: self.item.last is not None,
            lambda on: self.changed(last=self.item.first + timedelta(27) if on else None),
        )
        self.bind_attribute("last", tr("Last date"), DateField(), tr("The plan includes this day"))
        self.bind(
            "weekdays",
            tr("Weekdays"),
            SeveralOf(
                lambda: WEEKDAYS,
                lambda day: weekday_text(day) if day in WEEKDAYS else day,
                tr("None"),
            ),
            tr("The days of the week that count"),
            lambda: self.item.weekdays,
            lambda days: self.changed(weekdays=[day for day in WEEKDAYS if day in days]),
        )
        tip = tr("A table of dates that do not count, such as public holidays")
        self.bind_attribute("closed", tr("Closed on"), _or_none(self._dated_tables), tip)
        self.bind_name()
        self.bind_noun()

    def _dated_tables(self) -> list[str]:
        return [t.name for t in self.model.records if any(c.kind == "date" for c in t.columns)]

    def adapt(self) -> None:
        self.show_row("last", self.item.last is not None)


class DecisionForm(_NamedForm):
    def __init__(self, document: Document, checker: Checker, ref: Ref) -> None:
        super().__init__(document, checker, ref, tr("Decision"))
        self.sentence = Label()
        self.rows.addRow(self.sentence)
        each = SeveralOf(self._tables, str, tr("Choose…"))
        self.bind_attribute(
            "each", tr("For each"), each, tr("There is one choice for each of these")
        )
        kinds = ChoiceField(
            {"choice": tr("A row of a table"), "start": tr("A start"), "route": tr("A route")}
        )
        self.bind(
            "kind",
            tr("Choose"),
            kinds,
            tr("What is decided"),
            lambda: self.item.kind,
            self._with_kind,
        )
        tip = tr("The table to choose from, the calendar of a start, or the vehicles of a route")
        self.bind_attribute(
            "choose", tr("From"), _or_none(self._sources, self._without_source), tip
        )
        self.bind_attribute("optional", "", CheckField(tr("Or none")), tr("As for a day off"))
        tip = tr(
            "A column that says how many times each row is decided, or with a no leaves it out"
        )
        self.bind_attribute(
            "times", tr("How often"), _or_none(self._frequencies, lambda: tr("Once")), tip
        )
        tip = tr("The column that says how long each takes")
        self.bind_attribute("duration", tr("Duration"), _or_none(self._numbers, lambda: "1"), tip)
        depots = _or_none(
            lambda: [name for t in self._subject() for name in row_names(t)[:2000]],
            lambda: tr("The first row"),
        )
        self.bind_attribute("depot", tr("Depot"), depots, tr("Where each round starts and ends"))
        self.bind_name()
        self.add_rule = button(
            tr("Add a rule…"), tr("Choose from the sentences that fit"), self._pick, "plus"
        )
        self.rows.addRow(self.add_rule)

    def _tables(self) -> list[str]:
        return [each.name for items in (self.model.records, self.model.calendars) for each in items]

    def _sources(self) -> list[str]:
        is_start = self.item.kind == "start"
        return [each.name for each in self.model.calendars] if is_start else self._tables()

    def _without_source(self) -> str:
        words = {"choice": tr("Yes or no"), "start": tr("No calendar"), "route": tr("One vehicle")}
        return words[self.item.kind]

    def _subject(self) -> list[Records]:
        return [table for table in self.model.records if (table.name,) == self.item.each[:1]]

    def _numbers(self) -> list[str]:
        return [c.name for t in self._subject() for c in columns_of(t) if c.kind == "number"]

    def _frequencies(self) -> list[str]:
        replies = (
            c.name
            for t in self._subject()
            for c in t.columns
            if is_reply(c) and c.name not in t.key
        )
        return [*self._numbers(), *replies]

    def _with_kind(self, kind: Any) -> Model:
        return self.changed(kind=kind, choose="", optional=False, duration="", depot="")

    def adapt(self) -> None:
        kind = self.item.kind
        self.sentence.say(decision_text(self.model, self.item))
        self.show_row("optional", kind == "choice" and bool(self.item.choose))
        self.show_row("times", kind != "route" and bool(self.item.times or self._frequencies()))
        self.show_row("duration", kind == "start")
        self.show_row("depot", kind == "route")
        self.add_rule.setEnabled(self.ref not in self.checker.findings.errors)

    def _pick(self) -> None:
        RulePicker(self.window(), self.document, self.item).open()
