"""The frame of every form: rows that bind a field to a part of the model.

Each keystroke edits the document at once, so there is no Apply button to forget.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise
from typing import Any, TypeVar

from PySide6.QtCore import QEvent, Qt, QTimer
from PySide6.QtWidgets import QCheckBox, QFormLayout, QLayout, QLineEdit, QWidget

from holgura.base.errors import HolguraError, ModelError
from holgura.editing import edits
from holgura.editing.cells import parse_number
from holgura.editing.edits import Ref
from holgura.editing.renaming import rename
from holgura.language.syntax.tokens import quote_name
from holgura.model import Model
from holgura.model.decimals import decimal_text
from holgura_desktop.common.text import cause_text, plain_tip, tr
from holgura_desktop.common.theme import Tone
from holgura_desktop.common.widgets import Label, column
from holgura_desktop.document.checker import Checker
from holgura_desktop.document.document import Document
from holgura_desktop.forms.captions import Caption, align_captions
from holgura_desktop.forms.fields import Field, TextField
from holgura_desktop.forms.formula_fields import FormulaField, formula_names, operand_names

F = TypeVar("F", bound=Field)


def optional_decimal(text: str) -> Decimal | None:
    return parse_number(text) if text.strip() else None


def optional_text(number: Decimal | None) -> str:
    return "" if number is None else decimal_text(number)


def form_layout(owner: QWidget | None) -> QFormLayout:
    rows = QFormLayout(owner)
    rows.setContentsMargins(0, 0, 0, 0)
    rows.setVerticalSpacing(7)
    rows.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
    rows.setRowWrapPolicy(QFormLayout.RowWrapPolicy.WrapLongRows)
    rows.setLabelAlignment(Qt.AlignmentFlag.AlignLeft)
    return rows


def add_row(rows: QFormLayout, label: str, widget: QWidget, buddy: QWidget | None = None) -> None:
    (buddy or widget).setAccessibleName(label)
    rows.addRow(Caption(label), widget)


@dataclass(slots=True)
class _Row:
    """`refusal` says why the text in the field has not been taken into the model."""

    field: Any
    holder: QWidget
    read: Callable[[], object]
    note: Label | None = None
    refusal: str = ""

    def say(self, text: str, tone: Tone) -> None:
        """Beneath the field. Few rows ever have a fault, so the label is made when one does."""
        if self.note is None and text:
            self.note = Label()
            self.holder.layout().addWidget(self.note)  # type: ignore[union-attr]
        if self.note is not None:
            self.note.say(text, tone)


class Form(QWidget):
    """A row's key is the `Place.field` of the faults that show beneath it."""

    def __init__(self, document: Document, checker: Checker, title: str = "") -> None:
        super().__init__()
        self.document = document
        self.checker = checker
        self._rows: dict[str, _Row] = {}
        self._chained: list[QWidget] = []
        self.writing = False
        self._note = Label(tone="error")
        self._note.hide()
        self.rows = form_layout(None)
        heading = [Label(title, size=1.15, bold=True)] if title else []
        column(self, *heading, self._note, self.rows, None, margin=10).setSpacing(8)

    @property
    def model(self) -> Model:
        return self.document.model

    def field(self, key: str) -> Any:
        return self._rows[key].field

    def fault_text(self, key: str) -> str:
        note = self._rows[key].note
        return "" if note is None else note.text()

    def bind(
        self,
        key: str,
        label: str,
        field: F,
        tip: str,
        read: Callable[[], object],
        write: Callable[[Any], Model],
    ) -> F:
        """`write` makes the edited model, or raises `HolguraError` to refuse the value.

        Without a label, the field spans the form.
        """
        assert isinstance(field, QWidget)
        field.setToolTip(plain_tip(tip))
        column(holder := QWidget(), field)
        if label:
            add_row(self.rows, label, holder, field)
        else:
            self.rows.addRow(holder)
        self._rows[key] = _Row(field, holder, read)
        field.edited.connect(lambda value: self._write(key, write, value))
        return field

    def show_row(self, key: str, visible: bool) -> None:
        self.rows.setRowVisible(self._rows[key].holder, visible)

    def merge_key(self, key: str) -> object:
        return type(self), self.document.selection, key

    def refresh(self) -> None:
        """Shows the model. A field being typed in is left alone, to keep its spelling."""
        if not self.writing:
            for row in self._rows.values():
                row.refusal = ""
                row.field.display(row.read())
            self.chain_focus()
        self.show_findings()

    def adapt(self) -> None:
        """Shows, hides and explains rows to suit the model as it now is."""

    def show_findings(self) -> None:
        self.adapt()
        align_captions(self)
        error, warning = self.faults()
        fault = error or warning
        faulty = self.row_for(fault.place.field) if fault else None
        text = _fault_text(fault) if fault else ""
        self._note.say("" if faulty in self._rows else text, "error" if error else "warning")
        for key, row in self._rows.items():
            here = fault if key == faulty else None
            tone_is_error = bool(error or row.refusal)
            row.say(row.refusal or (text if here else ""), "error" if tone_is_error else "warning")
            if hasattr(row.field, "underline"):
                row.field.underline(here.place.span if here else None)

    def faults(self) -> tuple[ModelError | None, ModelError | None]:
        """The error and the warning that this form should show."""
        return None, None

    def row_for(self, place_field: str) -> str:
        return place_field

    def refuse(self, key: str, cause: str) -> None:
        self._rows[key].refusal = cause
        self.show_findings()

    def refused_key(self) -> str | None:
        """A row whose text the model does not hold."""
        return next((key for key, row in self._rows.items() if row.refusal), None)

    def retire(self) -> None:
        """Cuts the form off from the document, in which its item may have moved or gone."""
        for row in self._rows.values():
            row.field.blockSignals(True)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.FontChange:
            QTimer.singleShot(0, self, lambda: align_captions(self))

    def take_focus(self) -> None:
        for row in list(self._rows.values())[:1]:
            row.field.setFocus()
            if isinstance(row.field, QLineEdit):
                row.field.selectAll()

    def chain_focus(self) -> None:
        """Makes Tab follow the rows, whatever order their widgets were made in."""
        widgets = self.findChildren(QWidget)
        if widgets == self._chained:
            return
        self._chained = widgets
        for first, second in pairwise(_tab_stops(self.rows)):
            if first.window() is second.window():
                QWidget.setTabOrder(first, second)

    def operand_names(self) -> list[str]:
        return operand_names(self.model)

    def data_names(self) -> list[str]:
        return [
            quote_name(each.name)
            for items in (self.model.data, self.model.domains)
            for each in items
        ]

    def formula_field(self, placeholder: str, least_lines: int = 3) -> FormulaField:
        document = self.document
        return FormulaField(lambda: formula_names(document.model), placeholder, least_lines)

    def _write(self, key: str, write: Callable[[Any], Model], value: object) -> None:
        row = self._rows[key]
        row.refusal, self.writing = "", True
        try:
            # Typing undoes as one step; each click on a choice is a step of its own.
            clicked = row.field.inherits("QComboBox") or row.field.inherits("QCheckBox")
            merge = None if clicked else self.merge_key(key)
            self.document.edit(_step_name(row.field), write(value), merge=merge)
        except HolguraError as error:
            row.refusal = cause_text(error)
        finally:
            self.writing = False
        for other in self._rows.values():
            if other is not row and not other.refusal:
                other.field.display(other.read())
        self.chain_focus()
        self.show_findings()


def _step_name(field: QWidget) -> str:
    """What Undo calls a change to this field."""
    label = field.text() if isinstance(field, QCheckBox) else field.accessibleName()
    return tr("Change “{field}”").format(field=label) if label else tr("Edit in the form")


def _tab_stops(layout: QLayout) -> Iterator[QWidget]:
    for item in filter(None, map(layout.itemAt, range(layout.count()))):
        widget = item.widget()
        if widget is not None and widget.focusPolicy() & Qt.FocusPolicy.TabFocus:
            yield widget
        elif inner := item.layout() if widget is None else widget.layout():
            yield from _tab_stops(inner)


def _fault_text(fault: ModelError) -> str:
    member = fault.place.member
    words = tr("{cause} (for {member})") if member else "{cause}"
    return words.format(cause=cause_text(fault), member=member)


class ItemForm(Form):
    """The form of one item of the model."""

    def __init__(self, document: Document, checker: Checker, ref: Ref, title: str) -> None:
        super().__init__(document, checker, title)
        self.ref = ref

    @property
    def item(self) -> Any:
        return edits.item_at(self.model, self.ref)

    def faults(self) -> tuple[ModelError | None, ModelError | None]:
        findings = self.checker.findings
        return findings.errors.get(self.ref), findings.warnings.get(self.ref)

    def changed(self, **fields: object) -> Model:
        return edits.update(self.model, {self.ref: fields})

    def bind_attribute(self, key: str, label: str, field: F, tip: str) -> F:
        def write(value: object) -> Model:
            return self.changed(**{key: value})

        return self.bind(key, label, field, tip, lambda: getattr(self.item, key), write)

    def bind_name(self) -> None:
        def write(name: str) -> Model:
            # Each keystroke renames from the name that typing began with, so a name passed on
            # the way cannot capture anything.
            before = self.document.model_before(self.merge_key("name"))
            return rename(before, *self.ref, name.strip())

        tip = tr("Renaming rewrites every formula that uses this name")
        self.bind("name", tr("Name"), TextField(), tip, lambda: self.item.name, write)
