"""From a workbook to a project: confirm the tables, tick the rules, and solve."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QDialog, QFrame, QScrollArea, QTabWidget, QWidget

from holgura import HolguraError, Model
from holgura.editing.records import with_slip_mended
from holgura.editing.templates.building import Start, likeliest_template, start_from
from holgura.editing.templates.catalogue import TEMPLATES
from holgura.editing.templates.roles import match_roles
from holgura.editing.unread import unread_note
from holgura.importing import Workbook, import_workbook, read_workbook
from holgura.language.sentences.cells import cell_faults
from holgura.model import Records
from holgura_desktop.common.background import Checkpoint, Worker
from holgura_desktop.common.text import cause_text, sentence, shortened, tr, without_mnemonics
from holgura_desktop.common.widgets import Label, button, column, discard, placeholder, row
from holgura_desktop.document.checker import Checker
from holgura_desktop.document.descriptions import decision_text
from holgura_desktop.document.document import Document
from holgura_desktop.records.job_fields import JobFields
from holgura_desktop.records.panel import RecordsPanel
from holgura_desktop.records.questions import Questions
from holgura_desktop.records.rule_list import RuleList
from holgura_desktop.sentences.picker import RulePicker
from holgura_desktop.sentences.rule_form import RuleForm
from holgura_desktop.translation.core_messages import error_text, message_text


class WorkbookDialog(QDialog):
    """It edits a draft of its own. `kind` is a template, "" to add the tables to `base`, or None
    for the likeliest template. `made` carries the model, whether it is a new project, and whether
    to solve it. `as_sheet_wanted` asks for the dialog that reads one sheet as items.
    """

    made = Signal(object, bool, bool)
    as_sheet_wanted = Signal()

    def __init__(
        self, parent: QWidget, paths: Sequence[Path], base: Model, kind: str | None
    ) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(tr("Start from {name}").format(name=paths[0].name))
        self._paths, self._base, self._kind = paths, base, kind
        self._book: Workbook | None = None
        self._notes: list[str] = []
        self._worker = Worker(self)
        self.draft = Document(self)
        self.checker = Checker(self.draft)
        self.fields, self.questions = JobFields(tr("Only the tables")), Questions()
        self.decision, self.note, self.fault = (
            Label(bold=True),
            Label(tone="muted"),
            Label(tone="error"),
        )
        self.unread = Label(tone="warning")
        self.mend = button("", tr("Put this name in the cell"), self._mend)
        self.tables = RecordsPanel(self.draft)
        self.pages = QTabWidget()
        self.pages.addTab(self._rules_page(), tr("Rules"))
        self.pages.addTab(self.tables, tr("Tables and columns"))
        faults = row(None, self.mend)
        faults.insertWidget(0, self.fault, 1)
        box = column(
            self,
            self.fields,
            self.questions,
            self.pages,
            faults,
            self.unread,
            self.note,
            self._buttons(),
            margin=12,
        )
        box.setSpacing(8)
        box.setStretch(2, 1)
        room = self.screen().availableSize()
        self.resize(
            min(185 * self.fontMetrics().averageCharWidth(), room.width() - 60),
            min(47 * self.fontMetrics().height(), room.height() - 70),
        )
        self.fields.job.display(kind or "")
        self.fields.changed.connect(self._rebuild)
        self.questions.answered.connect(self._read)
        self.pages.currentChanged.connect(lambda page: self.tables.set_in_view(page == 1))
        self.draft.changed.connect(self._follow)
        self.draft.selection_changed.connect(self._show_form)
        self.checker.checked.connect(self._follow)
        self._read()

    @property
    def busy(self) -> bool:
        return self._worker.busy or not self.checker.up_to_date

    def done(self, result: int) -> None:
        for worker in self.findChildren(Worker):
            worker.cancel()
        super().done(result)

    def _rules_page(self) -> QWidget:
        self.rules = RuleList(self.draft, self.checker)
        self.form: RuleForm | None = None
        self._area = QScrollArea(widgetResizable=True)
        self._area.setFrameShape(QFrame.Shape.NoFrame)
        self._area.setMinimumWidth(52 * self.fontMetrics().averageCharWidth())
        self.add_rule = button(
            tr("Add a rule…"), tr("Choose from the sentences that fit"), self._pick, "plus"
        )
        top = row(None, self.add_rule)
        top.insertWidget(0, self.decision, 1)
        page = QWidget()
        sides = row(page, column(None, top, self.rules), self._area, margin=6)
        sides.setStretch(0, 2)
        sides.setStretch(1, 1)
        self._show_form()
        return page

    def _buttons(self) -> QWidget:
        tip = tr("For a sheet that lists variables, constraints or data for formulas")
        self.as_sheet = button(tr("Read one sheet as items…"), tip, self._leave_for_sheet)
        self.create_button = button(
            tr("Create"), tr("Make the project, and solve it later"), partial(self._make, False)
        )
        self.solve = button(
            tr("Solve"), tr("Make the project and solve it"), partial(self._make, True), "play"
        )
        cancel = button(tr("Cancel"), tr("Leave the model as it is"), self.reject)
        holder = QWidget()
        row(holder, self.as_sheet, None, cancel, self.create_button, self.solve)
        return holder

    def _read(self) -> None:
        self._book = None
        self.note.say(tr("Reading…"), "muted")
        self._follow()
        work = partial(_read, self._paths, self.questions.answers, self._base, self._kind)
        self._worker.submit(work, self._take_book, self._refuse)

    def _take_book(self, read: tuple[Workbook, str]) -> None:
        self._book, self._kind = read
        self.questions.ask(self._book.questions)
        self.fields.job.display(self._kind)
        self._build(self._book.records)

    def _rebuild(self) -> None:
        """A change of dates keeps the rules. Tables are read again for another model's sake."""
        kind, self._kind = self._kind, self.fields.job.value
        if self._book is None or (bool(kind) != bool(self._kind) and self._base.records):
            self._read()
        else:
            self._build(_as_read(self._book, self.draft.model))

    def _build(self, tables: Sequence[Records]) -> None:
        assert self._book is not None
        fields, book = self.fields, replace(self._book, records=tuple(tables), questions=())
        self._notes = [message_text(warning) for warning in book.warnings]
        try:
            if fields.template is None:
                updated = import_workbook(replace(book, faults=()), self._base, shrink=True)
                self._notes[:0] = [
                    message_text(line) for c in updated.changes for line in c.lines()
                ]
                start = Start(updated.model, {}, 0)
            else:
                start = start_from(
                    fields.template,
                    tables,
                    fields.roles,
                    first=fields.first,
                    last=fields.last,
                    word=message_text,
                )
        except HolguraError as error:
            roles = match_roles(fields.template, tables)[0] if fields.template else {}
            start = Start(Model(records=tables), roles | fields.roles, 0)
            self._notes = [cause_text(error)]
        fields.show_match(tables, start.roles, start.model.calendars)
        self.draft.load(_keeping_edits(self.draft.model, start.model))
        self.pages.setTabVisible(0, fields.template is not None)
        self.pages.setCurrentIndex(0 if fields.template else 1)
        self._follow()

    def _refuse(self, error: Exception) -> None:
        if not isinstance(error, HolguraError):
            raise error
        self.note.say(sentence(error_text(error)), "error")

    def _follow(self) -> None:
        model, book = self.draft.model, self._book
        is_job = self.fields.template is not None
        is_ready = book is not None and not book.questions and (bool(model.decisions) or not is_job)
        self.decision.say(" ".join(f"{decision_text(model, each)}" for each in model.decisions))
        self.add_rule.setEnabled(bool(model.decisions))
        self.create_button.setText(tr("Create") if is_job else tr("Add the tables"))
        self.create_button.setEnabled(is_ready)
        self.solve.setVisible(is_job)
        self.solve.setEnabled(is_ready and not self.checker.findings.errors)
        (self.solve if is_job else self.create_button).setDefault(True)
        if book is not None:
            asking = [tr("Answer the questions above to go on.")] * bool(book.questions)
            self.note.say(
                shortened(" · ".join(map(sentence, [*asking, *self._notes])), 400),
                "muted" if is_ready else "warning",
            )
        unread = unread_note(model) if is_job else None
        self.unread.say(sentence(message_text(unread)) if unread else "")
        self._say_fault()
        if self.form is not None:
            self.form.refresh()

    def _say_fault(self) -> None:
        tables = {table.name: table for table in self.draft.model.records}
        found = ((at, f) for at, t in enumerate(tables.values()) for f in cell_faults(t, tables))
        self._slip = next(found, None)
        errors = [cause_text(error) for error in self.checker.findings.errors.values()]
        text, meant = "".join(errors[:1]), ""
        faults = self._book.faults if self._book else ()
        if self._slip is not None:
            table, fault = self.draft.model.records[self._slip[0]], self._slip[1]
            place = (table.name, fault.row, fault.column)
            read = (f.address for f in faults if (f.table, f.cell.row, f.cell.column) == place)
            cell = next(map(message_text, read), "")
            where = ", ".join(filter(None, (table.name, cell, table.columns[fault.column].name)))
            text = f"{where}: {message_text(fault.cause)}"
            meant = tr("Use “{name}”").format(name=fault.meant) if fault.meant else tr("Show")
        self.fault.say(text)
        self.mend.setText(without_mnemonics(meant))
        self.mend.setVisible(bool(meant))

    def _mend(self) -> None:
        if self._slip is not None:
            self.tables.show_table(self._slip[0])
            if self._slip[1].meant:
                self.draft.edit("", with_slip_mended(self.draft.model, *self._slip))
            else:
                self.pages.setCurrentWidget(self.tables)
                self.tables.show_fault()

    def _show_form(self) -> None:
        if self.form is not None:
            self.form.retire()
        if (old := self._area.takeWidget()) is not None:
            old.setParent(self)
            discard(old)
        chosen = self.draft.selected("rules")
        self.form = RuleForm(self.draft, self.checker, chosen[0], brief=True) if chosen else None
        hint = tr(
            "Tick the rules that apply. "
            "Click one to change its numbers, its columns or its importance."
        )
        self._area.setWidget(self.form or placeholder(hint))
        if self.form is not None:
            self.form.refresh()

    def _pick(self) -> None:
        RulePicker(self, self.draft, self.draft.model.decisions[0]).open()

    def _leave_for_sheet(self) -> None:
        self.reject()
        self.as_sheet_wanted.emit()

    def _make(self, solve: bool) -> None:
        model, is_new = self.draft.model, self.fields.template is not None
        if is_new:
            rules = [rule for rule in model.rules if rule.enabled]
            model = replace(model, name=self._paths[0].stem, rules=rules)
        self.made.emit(model, is_new, solve)


def _read(
    paths: Sequence[Path],
    answers: dict[str, str],
    base: Model,
    kind: str | None,
    checkpoint: Checkpoint,
) -> tuple[Workbook, str]:
    book = read_workbook(
        paths, answers=answers, beside=base.records if kind == "" else (), checkpoint=checkpoint
    )
    return book, likeliest_template(book).key if kind is None else kind if kind in TEMPLATES else ""


def _as_read(book: Workbook, draft: Model) -> list[Records]:
    """The workbook's tables with the edits made to them here, but without what a template added."""
    edited, names = {table.name: table for table in draft.records}, {t.name for t in book.records}
    tables = []
    for read in book.records:
        table = edited.get(read.name, read)
        columns = [
            replace(each, kind="text", table="") if each.table and each.table not in names else each
            for each in table.columns
        ]
        tables.append(replace(table, columns=columns, key=read.key, noun=read.noun))
    return tables


def _keeping_edits(old: Model, new: Model) -> Model:
    """While the decisions stay the same, so do the rules that the user has ticked and changed."""
    return replace(new, rules=old.rules) if old.decisions == new.decisions and old.rules else new
