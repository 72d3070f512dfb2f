"""The Edit menu: the undo history, the clipboard, and the way from fault to fault."""

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QWidget

from holgura_desktop.common.text import counted, plain_tip, shortened, tr, without_mnemonics
from holgura_desktop.common.widgets import action_button
from holgura_desktop.document.checker import Checker
from holgura_desktop.document.document import Document
from holgura_desktop.document.editor import Editor
from holgura_desktop.shell.banners import Choice
from holgura_desktop.shell.shell import Shell

_Keys = QKeySequence.StandardKey


class EditCommands(QObject):
    """`fault_selected` asks for the selection to be brought into view."""

    fault_selected = Signal()

    def __init__(self, shell: Shell, document: Document, checker: Checker, editor: Editor) -> None:
        super().__init__(shell)
        self._document, self._checker = document, checker
        self._add_history(shell)
        self._add_clipboard(shell, editor)
        self._add_faults(shell)
        undo = Choice(tr("Undo"), tr("Take the deletion back"), self.undo.trigger)
        editor.reached_further.connect(lambda text: shell.banners.post("deleted", text, undo))
        # Its Undo would take back another edit, once there is one.
        document.changed.connect(lambda: shell.banners.withdraw("deleted"))
        self.switch = shell.add_command(
            "edit/selection",
            tr("S&witch off or on"),
            tr("Leave the selected constraints out of solving, or take them back"),
            editor.toggle_constraints,
            "Ctrl+/",
            icon="power",
        )
        shell.menus.add("context/selection", self.switch)
        for signal in (document.changed, document.selection_changed):
            signal.connect(self._enable)
        self._enable()

    def serve(self, view: QWidget) -> None:
        """Makes the clipboard's keys, Delete and Select all act on the model in this view."""
        view.addActions(self._local)

    def _add_history(self, shell: Shell) -> None:
        history, add = self._document.history, shell.add_command
        tip = tr("Undo the last edit")
        self.undo = add("edit/history", tr("&Undo"), tip, history.undo, _Keys.Undo, icon="undo")
        keys = (_Keys.Redo, "Ctrl+Shift+Z", "Ctrl+Y")
        tip = tr("Redo the edit")
        self.redo = add("edit/history", tr("&Redo"), tip, history.redo, *keys, icon="redo")
        for signal in (history.undoTextChanged, history.redoTextChanged):
            signal.connect(self._name_steps)
        self.undo.triggered.connect(
            lambda: shell.notify(tr("Undone: {step}").format(step=history.redoText()))
        )
        self._name_steps()

    def _name_steps(self) -> None:
        history = self._document.history
        for action, step, bare, named in (
            (self.undo, history.undoText(), tr("&Undo"), tr("&Undo: {step}")),
            (self.redo, history.redoText(), tr("&Redo"), tr("&Redo: {step}")),
        ):
            step = shortened(step, 60)
            action.setEnabled(bool(step))
            action.setText(named.format(step=without_mnemonics(step)) if step else bare)
            words = (named if step else bare).replace("&", "").format(step=step)
            keys = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
            action.setToolTip(plain_tip(f"{words} ({keys})"))

    def _add_clipboard(self, shell: Shell, editor: Editor) -> None:
        add, place = shell.add_command, "edit/clipboard"
        tip = tr("Copy the selection and delete it")
        self.cut = add(place, tr("Cu&t"), tip, editor.cut, _Keys.Cut, icon="content-cut")
        tip = tr("Copy the selection, with the constraints among its variables")
        self.copy = add(place, tr("&Copy"), tip, editor.copy, _Keys.Copy, icon="content-copy")
        tip = tr("Add what was copied")
        self.paste = add(place, tr("&Paste"), tip, editor.paste, _Keys.Paste, icon="content-paste")
        tip = tr("Add a copy of the selection")
        self.duplicate = add(place, tr("Dup&licate"), tip, editor.duplicate, "Ctrl+D")
        tip = tr(
            "Delete the selection; a variable leaves an All different, and takes the rest along"
        )
        keys = (_Keys.Delete, "Backspace")
        self.delete = add(place, tr("&Delete"), tip, editor.delete, *keys, icon="delete-outline")
        tip = tr("Select the whole model")
        select_all = add("edit/find", tr("Select &all"), tip, editor.select_all, _Keys.SelectAll)
        shell.menus.add(
            "context/clipboard", self.cut, self.copy, self.paste, self.duplicate, self.delete
        )
        # In a form or a table these keys mean something else, and must never reach the model.
        self._local = [self.cut, self.copy, self.paste, self.delete, select_all]
        for action in self._local:
            action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)

    def _add_faults(self, shell: Shell) -> None:
        tip = tr("Select the next item that has a fault")
        self.next_fault = shell.add_command(
            "edit/find", tr("&Next fault"), tip, self._select_next_fault, "F8", icon="alert"
        )
        self.faults = action_button(self.next_fault, with_text=True)
        shell.status.addPermanentWidget(self.faults)
        # The canvas must not jump when the button comes and goes.
        shell.status.setMinimumHeight(shell.status.sizeHint().height() + 2)
        self._checker.checked.connect(self._count_faults)
        self._count_faults()

    def _enable(self) -> None:
        for action in (self.cut, self.copy, self.duplicate, self.delete):
            action.setEnabled(bool(self._document.selection))
        selected = self._document.selected
        self.switch.setEnabled(bool(selected("constraints") or selected("rules")))

    def _count_faults(self) -> None:
        count = len(self._checker.findings.errors)
        self.next_fault.setIconText(counted(count, tr("{n} fault"), tr("{n} faults")))
        self.next_fault.setEnabled(bool(count))
        self.faults.setVisible(bool(count))

    def _select_next_fault(self) -> None:
        """A fault of the model as a whole shows in the form of the empty selection."""
        faults = [(ref,) if ref else () for ref in self._checker.findings.errors]
        selection = self._document.selection
        after = next((at + 1 for at, each in enumerate(faults) if each == selection), 0)
        if faults:
            self._document.select(faults[after % len(faults)])
            self.fault_selected.emit()
