"""The panel that holds the selection's form."""

from collections.abc import Callable

from PySide6.QtCore import QSize, QTimer, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QApplication, QFrame, QScrollArea

from holgura.base.errors import Section
from holgura.editing.edits import Ref
from holgura_desktop.common.text_size import text_scale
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
    def __init__(self, form: Form | None = None) -> None:
        super().__init__(widgetResizable=True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        if form is not None:
            self.setWidget(form)

    def sizeHint(self) -> QSize:
        return QSize(max(330, round(280 * text_scale())), 400)

    def minimumSizeHint(self) -> QSize:
        return QSize(round(270 * text_scale()), 100)


class Inspector(FormArea):
    """`focus_lost` says that the form which had the keyboard has gone.

    A new selection's form is made when it is first asked for, or else before the next painting.
    So several changes in a row, as in undoing many steps, cost one form.
    """

    focus_lost = Signal()

    def __init__(self, document: Document, checker: Checker, editor: Editor) -> None:
        super().__init__()
        self._document = document
        self._checker = checker
        self._editor = editor
        self._selection = document.selection
        self._form: Form | None = None
        document.changed.connect(self._follow)
        document.selection_changed.connect(self._follow)
        checker.checked.connect(lambda: self.form.show_findings())

    @property
    def form(self) -> Form:
        if self._form is None:
            self._form = form = self._new_form()
            # A form that is filled while it is hidden is laid out only once.
            form.setParent(self.viewport())
            form.refresh()
            self.setWidget(form)
        return self._form

    def _follow(self) -> None:
        if self._document.selection != self._selection:
            self._selection = self._document.selection
            self._drop_form()
        if self._form is None:
            QTimer.singleShot(0, self, lambda: self.form)
        else:
            self._form.refresh()

    def _drop_form(self) -> None:
        if (old := self._form) is not None:
            self._form = None
            old.retire()
            if (focused := QApplication.focusWidget()) is not None and old.isAncestorOf(focused):
                self.focus_lost.emit()
            old.hide()
            self.takeWidget()
            old.setParent(self)
            old.deleteLater()

    def showEvent(self, event: QShowEvent) -> None:
        if self._form is None:
            self._follow()

    def _new_form(self) -> Form:
        document, checker, selection = self._document, self._checker, self._selection
        if len(selection) == 1:
            return FORMS[selection[0].section](document, checker, selection[0])
        if selection:
            return SelectionForm(document, checker, self._editor)
        return ModelForm(document, checker)
