"""The row of fields that says which job a workbook is for, which table is which, and the dates."""

from collections.abc import Mapping, Sequence
from datetime import date
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from holgura.editing.templates.catalogue import TEMPLATES, Role, Template
from holgura.editing.templates.roles import Source, sources_in
from holgura.model import Calendar, Records
from holgura_desktop.common.text import tr
from holgura_desktop.common.widgets import Label, column, discard, row
from holgura_desktop.forms.fields import ChoiceField
from holgura_desktop.sentences.fields import DateField, OneOf
from holgura_desktop.translation.core_messages import message_text


class JobFields(QWidget):
    """`roles`, `first` and `last` hold what the user has overruled."""

    changed = Signal()

    def __init__(self, only_tables: str) -> None:
        super().__init__()
        self.roles: dict[str, Source | None] = {}
        self.first: date | None = None
        self.last: date | None = None
        jobs = {key: message_text(each.title) for key, each in TEMPLATES.items()}
        self.job = ChoiceField({**jobs, "": only_tables})
        self.role_fields: dict[str, OneOf] = {}
        self.first_field, self.last_field = DateField(), DateField()
        self._role_holders: list[QWidget] = []
        self._dates = [
            _captioned(tr("First date"), self.first_field, tr("The plan starts on this day")),
            _captioned(tr("Last date"), self.last_field, tr("The plan includes this day")),
        ]
        self._box = row(
            self,
            _captioned(tr("The job"), self.job, tr("What is to be planned")),
            *self._dates,
            None,
        )
        self._box.setSpacing(12)
        for holder in self._dates:
            holder.hide()
        self.job.edited.connect(self._take_job)
        self.first_field.edited.connect(partial(self._take, "first"))
        self.last_field.edited.connect(partial(self._take, "last"))

    @property
    def template(self) -> Template | None:
        return TEMPLATES.get(self.job.value)

    def show_match(
        self,
        tables: Sequence[Records],
        roles: Mapping[str, Source | None],
        calendars: Sequence[Calendar],
    ) -> None:
        wanted = self.template.roles if self.template else ()
        if [role.key for role in wanted] != list(self.role_fields):
            while self._role_holders:
                discard(self._role_holders.pop())
            self.role_fields = {}
            for at, role in enumerate(wanted):
                self._add_role(role, at, tables)
        for key, field in self.role_fields.items():
            field.display(roles.get(key))
        dates = (calendars[0].first, calendars[0].last) if calendars and wanted else (None, None)
        for holder, date_field, day in zip(
            self._dates, (self.first_field, self.last_field), dates, strict=True
        ):
            holder.setVisible(day is not None)
            date_field.display(day)

    def _add_role(self, role: Role, at: int, tables: Sequence[Records]) -> None:
        sources = [
            each
            for each in sources_in(tables)
            if at or not each.columns or ("ranks" in role.signs and not each.as_headings)
        ]
        without = {
            "one shift": tr("One shift a day"),
            "tables": tr("Tables of eight"),
            "yes or no": tr("Only yes or no"),
            "week": tr("Five days of six periods"),
        }.get(role.stand_in, tr("None"))
        field = self.role_fields[role.key] = OneOf(
            lambda: [*sources, *[None] * (role.stand_in != "needed")],
            lambda source: without if source is None else message_text(source.text),
        )
        field.edited.connect(partial(self._take_role, role.key))
        self._role_holders.append(
            _captioned(message_text(role.title), field, tr("Which table holds these"))
        )
        self._box.insertWidget(1 + at, self._role_holders[-1])

    def _take_job(self) -> None:
        self.roles, self.first, self.last = {}, None, None
        self.role_fields = {"": OneOf(list, str)}
        self.changed.emit()

    def _take_role(self, key: str, source: Source | None) -> None:
        self.roles[key] = source
        self.changed.emit()

    def _take(self, end: str, day: date) -> None:
        setattr(self, end, day)
        self.changed.emit()


def _captioned(caption: str, field: QWidget, tip: str) -> QWidget:
    holder, label = QWidget(), Label(caption, "muted")
    label.setWordWrap(False)
    field.setToolTip(tip)
    field.setAccessibleName(caption)
    column(holder, label, field).setSpacing(2)
    return holder
