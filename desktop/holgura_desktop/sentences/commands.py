"""Adds tables, calendars, decisions and rules, from the Add menu or by a drag on the canvas."""

from collections.abc import Callable
from datetime import date, timedelta
from functools import partial

from PySide6.QtCore import QObject

from holgura.editing import edits
from holgura.editing.edits import Ref, item_at
from holgura.editing.renaming import declared_names
from holgura.model import Calendar, Column, Decision, Records
from holgura.model.items import Position
from holgura_desktop.common.text import tr
from holgura_desktop.document.document import Document
from holgura_desktop.document.editor import Editor
from holgura_desktop.sentences.picker import RulePicker
from holgura_desktop.shell.shell import Shell


class SentenceCommands(QObject):
    def __init__(
        self, shell: Shell, document: Document, editor: Editor, free_spot: Callable[[], Position]
    ) -> None:
        super().__init__(shell)
        self._shell, self._document, self._editor, self._free_spot = (
            shell,
            document,
            editor,
            free_spot,
        )
        add = partial(shell.add_command, "add/sentences")
        add(
            tr("&Table"),
            tr("Add a table of people, tasks or places"),
            self._add_table,
            icon="table-plus",
        )
        add(
            tr("&Calendar"),
            tr("Add the dates to plan for"),
            self._add_calendar,
            icon="calendar-month-outline",
        )
        tip = tr("Say what is to be chosen for each row of a table")
        self.decision = add(tr("D&ecision"), tip, self.add_decision, "Ctrl+8", icon="call-split")
        tip = tr("Choose from the sentences that fit")
        self.rule = add(tr("&Rule…"), tip, self.add_rule, "Ctrl+9", icon="text-box-plus-outline")
        shell.menus.add("context/add", self.rule)
        editor.rule_wanted.connect(self._offer)
        document.changed.connect(self._enable)
        self._enable()

    def _enable(self) -> None:
        model = self._document.model
        self.decision.setEnabled(bool(model.records or model.calendars))
        self.rule.setEnabled(bool(model.decisions))

    def _name(self, wanted: str) -> str:
        taken = declared_names(self._document.model)
        return edits.fresh_name(wanted, taken) if wanted in taken else wanted

    def _add_table(self) -> None:
        name, key = self._name(tr("Table")), tr("Name")
        self._editor.add(
            tr("Add a table"), Records(name, [Column(key)], key=key, position=self._free_spot())
        )

    def _add_calendar(self) -> None:
        monday = date.today() + timedelta(7 - date.today().weekday())
        calendar = Calendar(
            self._name(tr("Days")),
            monday,
            monday + timedelta(27),
            noun=tr("Day"),
            position=self._free_spot(),
        )
        self._editor.add(tr("Add a calendar"), calendar)

    def add_decision(self) -> None:
        """About the selected tables, in the order picked, or else the longest and another."""
        model = self._document.model
        chosen = [
            item_at(model, ref).name
            for ref in self._document.selection
            if ref.section in ("records", "calendars")
        ]
        tables = sorted(model.records, key=lambda table: (not table.key, -len(table.rows)))
        names = (
            chosen
            if len(chosen) > 1
            else list(dict.fromkeys([*chosen, *(t.name for t in tables if t.key)]))[:2]
        )
        names = names or [each.name for each in model.records][:1]
        names = names or [each.name for each in model.calendars][:1]
        each, choose = (names[:-1], names[-1]) if len(names) > 1 else (names, "")
        decision = Decision(
            self._name(tr("choice")),
            each,
            choose,
            optional=len(each) > 1,
            position=self._free_spot(),
        )
        self._editor.add(tr("Add a decision"), decision)

    def add_rule(self) -> None:
        chosen, tables = self._document.selected("decisions"), self._document.selected("records")
        self._offer(chosen[0] if chosen else Ref("decisions", 0), tables[0] if tables else None)

    def _offer(self, decision: Ref, table: Ref | None) -> None:
        model = self._document.model
        name = item_at(model, table).name if table else ""
        picker = RulePicker(self._shell, self._document, item_at(model, decision), name)
        picker.accepted.connect(self._editor.added)
        picker.open()
