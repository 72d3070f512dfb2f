"""Imports a CSV file or a workbook, showing what will happen before it does."""

from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, cast

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QDialog, QFormLayout, QLineEdit, QSpinBox, QWidget

from holgura import HolguraError, Model
from holgura.editing.layout import complete_layout
from holgura.importing.guessing import guess_plan
from holgura.importing.importer import Imported, import_sheet
from holgura.importing.plans import Plan, SheetKind
from holgura.importing.reading import read_sheet
from holgura.importing.sheets import CellError, Sheet
from holgura_desktop.common.background import Checkpoint, Worker
from holgura_desktop.common.text import cause_text, tr
from holgura_desktop.common.widgets import Label, button, column, row
from holgura_desktop.document.document import Document
from holgura_desktop.forms.fields import CheckField, ChoiceField
from holgura_desktop.importing import words
from holgura_desktop.importing.preview import Preview
from holgura_desktop.translation.core_messages import message_text


class ImportDialog(QDialog):
    """Modal to the window, so the model cannot change between the preview and the import."""

    as_tables_wanted = Signal()

    def __init__(self, parent: QWidget, document: Document, path: Path) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Import {name}").format(name=path.name))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.resize(760, 520)
        self._document, self._path = document, path
        self._sheet: Sheet | None = None
        self._plan: Plan | None = None
        self._imported: Imported | None = None
        self._reading_warnings: list[str] = []
        self._reader, self._trier = Worker(self), Worker(self)
        self.preview = Preview()
        self.outcome, self.warnings = Label(), Label(tone="warning")
        self.go = button(tr("Import"), tr("Add this to the model, as one undo step"), self._import)
        self.go.setDefault(True)
        cancel = button(tr("Cancel"), tr("Leave the model as it is"), self.reject)
        fields = row(None, self._content_fields(), self._file_fields())
        fields.setSpacing(24)
        self._content.setSpacing(6)
        self._file.setSpacing(6)
        fields.setStretch(0, 3)
        fields.setStretch(1, 2)
        tip = tr("For tables of people, tasks or places, to decide about in sentences")
        self.as_tables = button(tr("Read it as tables…"), tip, self._leave_for_tables)
        buttons = row(None, self.as_tables, None, cancel, self.go)
        box = column(self, fields, self.preview, self.outcome, self.warnings, buttons, margin=12)
        box.setSpacing(8)
        self.preview.role_chosen.connect(self._set_role)
        self._show_fields()
        self._read()

    @property
    def busy(self) -> bool:
        return self._reader.busy or self._trier.busy

    def done(self, result: int) -> None:
        self._reader.cancel()
        self._trier.cancel()
        super().done(result)

    def _content_fields(self) -> QFormLayout:
        self.kind = ChoiceField(words.kind_words())
        self.header_row = QSpinBox()
        self.header_row.setSpecialValueText(tr("No headings"))
        self.header_row.setKeyboardTracking(False)
        self.name, self.scope, self.default = QLineEdit(), QLineEdit(), QLineEdit()
        self._content = form = QFormLayout()
        for label, field, tip in (
            (tr("The file &holds"), self.kind, tr("What each row stands for")),
            (tr("Headings in &row"), self.header_row, tr("Rows above it are left out")),
            (tr("&Name"), self.name, tr("The name of the table, or of a single list")),
            (tr("&Variables"), self.scope, tr("That of the rows, a comma, that of the columns")),
            (tr("&Otherwise"), self.default, tr("The level of whatever the file leaves out")),
        ):
            field.setToolTip(tip)
            form.addRow(label, field)
        self.shrink = CheckField(tr("It may take values out of a set"))
        self.shrink.setToolTip(
            tr("Without this, a sheet with fewer labels than the set is refused")
        )
        self.shrink.edited.connect(lambda on: self._amend(shrink=on))
        form.addRow(self.shrink)
        self.kind.edited.connect(lambda kind: self._guess(kind, None))
        self.header_row.valueChanged.connect(lambda at: self._guess(self.kind.value, at))
        self.name.textEdited.connect(lambda text: self._amend(name=text.strip()))
        self.default.textEdited.connect(lambda text: self._amend(default=text.strip()))
        self.scope.textEdited.connect(
            lambda text: self._amend(scope=[n.strip() for n in text.split(",") if n.strip()])
        )
        return form

    def _file_fields(self) -> QFormLayout:
        detect = {"": tr("Detect")}
        self.sheet_name = ChoiceField({})
        self.separator = ChoiceField(
            detect
            | {",": tr("Comma"), ";": tr("Semicolon"), "\t": tr("Tab"), "|": tr("Vertical bar")}
        )
        self.decimal_mark = ChoiceField(detect | {".": tr("Point"), ",": tr("Comma")})
        self._file = form = QFormLayout()
        for label, field, tip in (
            (tr("&Sheet"), self.sheet_name, tr("Which sheet of the workbook")),
            (tr("Se&parator"), self.separator, tr("What stands between the cells")),
            (tr("&Decimal mark"), self.decimal_mark, tr("Whether a half is 0.5 or 0,5")),
        ):
            field.setToolTip(tip)
            field.edited.connect(lambda _: self._read())
            form.addRow(label, field)
        return form

    def _show_fields(self) -> None:
        kind = self._plan.kind if self._plan else ""
        self._content.setRowVisible(self.name, kind in ("table", "matrix", "lists", "grid"))
        self._content.setRowVisible(
            self.shrink, kind in ("lists", "grid") and bool(self._document.model.data)
        )
        self._content.setRowVisible(self.scope, kind == "matrix")
        self._content.setRowVisible(self.default, kind in ("table", "matrix"))
        self._file.setRowVisible(self.sheet_name, self.sheet_name.count() > 0)
        self._file.setRowVisible(self.separator, not self.sheet_name.count())

    def _read(self) -> None:
        self._trier.cancel()
        self._sheet = self._plan = None
        self._wait(tr("Reading…"))
        options = {
            "name": self.sheet_name.currentData(),
            "separator": self.separator.value or None,
            "decimal_mark": self.decimal_mark.value or None,
        }
        self._reader.submit(partial(_read, self._path, options), self._take_sheet, self._refuse)

    def _take_sheet(self, read: tuple[Sheet, list[str]]) -> None:
        self._sheet, self._reading_warnings = sheet, _ = read
        if not self.sheet_name.count():
            for name in sheet.sheet_names:
                self.sheet_name.addItem(name, name)
            self.sheet_name.display(sheet.name)
        self._guess(None, None)

    def _guess(self, kind: str | None, header_row: int | None) -> None:
        if (sheet := self._sheet) is None:
            return
        try:
            plan = guess_plan(sheet, cast(SheetKind | None, kind), header_row)
        except HolguraError:
            # Any sheet can be read as lists, and the user can go on from there.
            plan = guess_plan(sheet, "lists")
        self.kind.display(plan.kind)
        self.header_row.blockSignals(True)
        self.header_row.setMaximum(sheet.rows[-1][0].row)
        self.header_row.setValue(plan.header_row)
        self.header_row.blockSignals(False)
        self.name.setText(plan.name)
        self.shrink.display(plan.shrink)
        self.scope.setText(", ".join(plan.scope))
        self.default.setText(plan.default)
        self._try(plan)

    def _set_role(self, column: int, role: str) -> None:
        if self._plan is not None:
            self._try(self._plan.with_role(column, role))

    def _amend(self, **changes: Any) -> None:
        if self._plan is not None:
            self._try(replace(self._plan, **changes))

    def _try(self, plan: Plan) -> None:
        assert self._sheet is not None
        self._plan = plan
        self._show_fields()
        self.preview.show_sheet(self._sheet, plan)
        self._wait(tr("Checking…"))
        work = partial(_import, self._sheet, plan, self._document.model)
        self._trier.submit(work, partial(self._offer, plan), self._refuse)

    def _wait(self, text: str) -> None:
        self._imported = None
        self.go.setEnabled(False)
        self.outcome.say(text, "muted")
        self.warnings.say("")

    def _offer(self, plan: Plan, imported: Imported) -> None:
        self._imported = imported
        self.go.setEnabled(True)
        self.outcome.say(words.outcome(plan, imported), "ink")
        self.warnings.say(words.warnings_text([*self._reading_warnings, *imported.warnings]))

    def _refuse(self, error: Exception) -> None:
        if not isinstance(error, HolguraError):
            raise error
        text = cause_text(error)
        if isinstance(error, CellError) and error.cell.row and self._sheet and self._plan:
            self.preview.show_sheet(self._sheet, self._plan, error.cell)
            cause = message_text(error.cause)
            text = tr("Cell {cell}: {cause}").format(cell=error.cell.address, cause=cause)
        self.outcome.say(text, "error")

    def _leave_for_tables(self) -> None:
        self.reject()
        self.as_tables_wanted.emit()

    def _import(self) -> None:
        if self._imported is not None:
            text = tr("Import {name}").format(name=self._path.name)
            self._document.edit(text, self._imported.model, select=())
            self.accept()


def _read(path: Path, options: dict[str, str | None], _: Checkpoint) -> tuple[Sheet, list[str]]:
    warnings: list[str] = []
    return read_sheet(path, warnings.append, **options), warnings


def _import(sheet: Sheet, plan: Plan, model: Model, checkpoint: Checkpoint) -> Imported:
    imported = import_sheet(sheet, plan, model)
    checkpoint()
    return replace(imported, model=complete_layout(imported.model))
