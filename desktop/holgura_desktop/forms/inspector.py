"""The panel that holds the selection's form."""

from collections.abc import Callable

from PySide6.QtCore import QSize, Signal
from PySide6.QtWidgets import QApplication, QFrame, QScrollArea

from holgura.base.errors import Section
from holgura.editing.edits import Ref
from holgura_desktop.common.text_size import text_scale
from holgura_desktop.common.widgets import discard
from holgura_desktop.document.checker import Checker
from holgura_desktop.document.document import Document
from holgura_desktop.document.editor import Editor
from holgura_desktop.forms.constraint_form import ConstraintForm
from holgura_desktop.forms.data_form import DataForm
from holgura_desktop.forms.definition_form import DefinitionForm
from holgura_desktop.forms.domain_form import DomainForm
from holgura_desktop.forms.form import Form
from holgura_desktop.forms.model_form import ModelForm
from holgura_desktop.forms.objective_form import ObjectiveForm
from holgura_desktop.forms.selection_form import SelectionForm
from holgura_desktop.forms.variable_form import VariableForm
from holgura_desktop.sentences.item_forms import CalendarForm, DecisionForm, RecordsForm
from holgura_desktop.sentences.rule_form import RuleForm

FORMS: dict[Section, Callable[[Document, Checker, Ref], Form]] = {
    "variables": VariableForm,
    "constraints": ConstraintForm,
    "data": DataForm,
    "domains": DomainForm,
    "definitions": DefinitionForm,
    "objectives": ObjectiveForm,
    "records": RecordsForm,
    "calendars": CalendarForm,
    "decisions": DecisionForm,
    "rules": RuleForm,
}


class FormArea(QScrollArea):
    def __init__(self, form: Form) -> None:
        super().__init__(widgetResizable=True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.form = form
        self.setWidget(form)

    def sizeHint(self) -> QSize:
        return QSize(round(330 * text_scale()), 400)

    def minimumSizeHint(self) -> QSize:
        return QSize(round(270 * text_scale()), 100)


class Inspector(FormArea):
    """`focus_lost` says that the form which had the keyboard has gone."""

    focus_lost = Signal()

    def __init__(self, document: Document, checker: Checker, editor: Editor) -> None:
        super().__init__(ModelForm(document, checker))
        self._document = document
        self._checker = checker
        self._editor = editor
        self._selection = document.selection
        self.form.refresh()
        document.changed.connect(self._follow)
        document.selection_changed.connect(self._follow)
        checker.checked.connect(lambda: self.form.show_findings())

    def _follow(self) -> None:
        if self._document.selection != self._selection:
            self._selection = self._document.selection
            old, self.form = self.form, self._new_form()
            old.retire()
            if (focused := QApplication.focusWidget()) is not None and old.isAncestorOf(focused):
                self.focus_lost.emit()
            self.takeWidget()
            old.setParent(self)
            discard(old)
            self.setWidget(self.form)
        self.form.refresh()

    def _new_form(self) -> Form:
        document, checker, selection = self._document, self._checker, self._selection
        if len(selection) == 1:
            return FORMS[selection[0].section](document, checker, selection[0])
        if selection:
            return SelectionForm(document, checker, self._editor)
        return ModelForm(document, checker)
