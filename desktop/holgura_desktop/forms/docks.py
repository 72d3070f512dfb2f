"""Places the selection's form and the solver's options on the right of the window."""

from PySide6.QtCore import QObject, Qt
from PySide6.QtWidgets import QWidget

from holgura_desktop.common.text import tr
from holgura_desktop.common.theme import set_icon
from holgura_desktop.document.checker import Checker
from holgura_desktop.document.document import Document
from holgura_desktop.document.editor import Editor
from holgura_desktop.forms.inspector import FormArea, Inspector
from holgura_desktop.forms.options_form import OptionsForm
from holgura_desktop.run.cluster_choice import ClusterChoice
from holgura_desktop.shell.shell import Shell


class FormDocks(QObject):
    def __init__(
        self,
        shell: Shell,
        document: Document,
        checker: Checker,
        editor: Editor,
        cluster: ClusterChoice,
    ) -> None:
        super().__init__(shell)
        self._shell, self._document = shell, document
        self.inspector = Inspector(document, checker, editor)
        self.options = OptionsForm(document, checker, cluster)
        right = Qt.DockWidgetArea.RightDockWidgetArea
        shell.add_dock("form", tr("Selection"), self.inspector, right)
        options = shell.add_dock("options", tr("Options"), FormArea(self.options), "form")
        options.hide()
        self.toggle_options = toggle = options.toggleViewAction()
        toggle.setToolTip(tr("Show or hide the solver's options"))
        toggle.triggered.connect(options.raise_)
        set_icon(toggle, "tune")
        shell.menus.add("solve/options", toggle)
        tip = tr("Go to the selection's form")
        shell.add_command("edit/selection", tr("&Edit the selection"), tip, self.open_form, "F2")
        document.selection_changed.connect(self.raise_form)

    def raise_form(self) -> None:
        if self._document.selection:
            self._shell.docks["form"].raise_()

    def open_form(self) -> None:
        self._shell.show_dock("form")
        self.inspector.form.take_focus()

    def reveal_refused_option(self) -> QWidget | None:
        if field := self.options.reveal_refusal():
            self._shell.show_dock("options")
        return field
