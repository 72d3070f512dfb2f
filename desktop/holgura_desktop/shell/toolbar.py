"""The toolbar: the semiring, the cut, the goal, and Solve."""

from dataclasses import replace
from fractions import Fraction
from typing import TYPE_CHECKING

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QComboBox, QLabel, QSizePolicy, QToolBar, QToolButton, QWidget

from holgura.base.errors import HolguraError
from holgura.model import SEMIRINGS
from holgura.model.semirings import SemiringName
from holgura.model.settings import Goal
from holgura_desktop.descriptions import semiring_words, switch_text
from holgura_desktop.document.document import Document
from holgura_desktop.forms.fields import ChoiceField, TextField
from holgura_desktop.forms.form import optional_decimal, optional_text
from holgura_desktop.forms.options_form import with_settings
from holgura_desktop.setting_words import setting_choices
from holgura_desktop.text import cause_text, shortened, tr
from holgura_desktop.theme import icon, set_icon
from holgura_desktop.translation.core_messages import message_text
from holgura_desktop.widgets import Label, action_button

if TYPE_CHECKING:
    from holgura_desktop.shell.commands import Commands

_SOLVE_STYLE = """
QToolButton { background: #1f6fd0; color: white; border: 2px solid transparent;
              border-radius: 5px; padding: 3px 12px; font-weight: 600; }
QToolButton:hover { background: #1a5fb4; }
QToolButton:focus { border-color: #9cc7fb; }
QToolButton:disabled { background: #7f8ea3; }
"""


class Toolbar(QToolBar):
    """`explained` carries what penalties mean in the semiring just chosen."""

    explained = Signal(str)

    def __init__(self, document: Document, commands: "Commands", options: QAction) -> None:
        super().__init__(tr("Toolbar"), movable=False)
        self.setObjectName("toolbar")
        self._document = document
        self._typing = False
        self._refusal = ""
        self.setIconSize(QSize(20, 20))
        self.toggleViewAction().setVisible(False)
        self.semiring = ChoiceField({name: semiring_words()[name][0] for name in SEMIRINGS})
        self.cut = TextField(tr("none"))
        self.cut.setFixedWidth(self.fontMetrics().horizontalAdvance("00000.000000"))
        self.cut_fault = Label(tone="error")
        self.cut_fault.setIndent(6)
        self.goal = ChoiceField(setting_choices()["goal"])
        self.solve = action_button(commands.solve, with_text=True)
        self.solve.setStyleSheet(_SOLVE_STYLE)
        commands.solve.setIcon(icon("play", "white"))
        commands.solve.setIconVisibleInMenu(False)
        self.stop = action_button(commands.stop, with_text=True)
        self._fill(commands, options)
        self.semiring.edited.connect(self._set_semiring)
        self.cut.edited.connect(self._set_cut)
        self.goal.edited.connect(self._set_goal)
        document.changed.connect(self._follow)
        document.loaded.connect(self._follow)
        self._follow()

    def _fill(self, commands: "Commands", options: QAction) -> None:
        self.addActions([commands.open, commands.save, commands.undo, commands.redo])
        self.addSeparator()
        self.add = QToolButton()
        self.add.setText(tr("Add"))
        self.add.setToolTip(tr("Add something to the model"))
        self.add.setMenu(commands.add_menu)
        self.add.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        self.add.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        set_icon(self.add, "plus")
        self.addWidget(self.add)
        self.addActions([commands.arrange, commands.fit])
        self.addSeparator()
        for label, field, tip in (
            (tr("Semiring"), self.semiring, tr("How the constraints' levels make a valuation")),
            (tr("Cut"), self.cut, tr("The worst valuation that a solution may have")),
            (tr("Goal"), self.goal, tr("What Solve looks for")),
        ):
            self.addWidget(QLabel(label, margin=5))
            self.addWidget(field)
            field.setToolTip(tip)
            field.setAccessibleName(label)
            if isinstance(field, QComboBox):
                field.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.addWidget(QLabel(margin=3))
        self.addWidget(self.solve)
        self.addWidget(self.stop)
        self.addWidget(action_button(options, with_text=True))
        self.addWidget(self.cut_fault)
        # It wraps in whatever room is left: a toolbar hides a widget that asks for more.
        self.cut_fault.setMinimumWidth(1)
        self.cut_fault.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)

    def refused_field(self) -> QWidget | None:
        """The cut, if what it shows is not what would be solved."""
        return self.cut if self._refusal else None

    def _set_semiring(self, name: SemiringName) -> None:
        before = self._document.model
        self._document.edit(tr("Change the semiring"), replace(before, semiring=name))
        self.explained.emit(switch_text(before, self._document.model))

    def _set_goal(self, goal: Goal) -> None:
        self._document.edit(tr("Change the goal"), with_settings(self._document.model, goal=goal))

    def _set_cut(self, text: str) -> None:
        self._refusal, self._typing = "", True
        try:
            model = replace(self._document.model, cut=optional_decimal(text))
            self._document.edit(tr("Change the cut"), model, merge="cut")
        except HolguraError as error:
            self._refusal = tr("Cut: {cause}").format(cause=cause_text(error))
        finally:
            self._typing = False
        self._show_fault()

    def _follow(self) -> None:
        model = self._document.model
        self.semiring.display(model.semiring)
        self.goal.display(model.settings.goal)
        self.cut.setEnabled(self._document.semiring.uses_penalties)
        if not self._typing:
            self._refusal = ""
            self.cut.display(optional_text(model.cut))
        self._show_fault()

    def _show_fault(self) -> None:
        cut, semiring = self._document.model.cut, self._document.semiring
        fault = cut is not None and semiring.uses_penalties and semiring.cut_fault(Fraction(cut))
        text = self._refusal or (
            tr("Cut: {cause}").format(cause=message_text(fault)) if fault else ""
        )
        self.cut_fault.setText(shortened(text, 80))
        self.cut.setStyleSheet("border: 2px solid #d9453d; padding: 1px" if text else "")
