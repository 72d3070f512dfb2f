"""The toolbar: the semiring, the cut, the goal, and Solve."""

from dataclasses import replace
from fractions import Fraction

from PySide6.QtCore import QEvent, QSize, Qt, QTimer
from PySide6.QtGui import QAction, QResizeEvent
from PySide6.QtWidgets import QComboBox, QLabel, QMenu, QSizePolicy, QToolBar, QToolButton, QWidget

from holgura.base.errors import HolguraError
from holgura.model import Factor, OwnSemiring
from holgura.model.items import with_cut
from holgura.model.product_semiring import Product
from holgura.model.semirings import SemiringName
from holgura.model.settings import Goal
from holgura_desktop.common.setting_words import setting_choices
from holgura_desktop.common.text import cause_text, shortened, tr
from holgura_desktop.common.text_size import text_scale
from holgura_desktop.common.theme import icon, set_icon
from holgura_desktop.common.widgets import Label, action_button
from holgura_desktop.document.descriptions import cut_text, semiring_words, switch_text
from holgura_desktop.document.document import Document
from holgura_desktop.forms.fields import ChoiceField, TextField
from holgura_desktop.forms.form import optional_decimal
from holgura_desktop.forms.options_form import with_settings
from holgura_desktop.shell.banners import Banners
from holgura_desktop.translation.core_messages import message_text

_SOLVE_STYLE = """
QToolButton { background: #1f6fd0; color: white; border: 2px solid transparent;
              border-radius: 5px; padding: 3px 12px; font-weight: 600; }
QToolButton:hover { background: #1a5fb4; }
QToolButton:focus { border-color: #9cc7fb; }
QToolButton:disabled { background: #7f8ea3; }
"""


def _level_fault(semiring: Product, text: str) -> str | None:
    try:
        if text.strip():
            semiring.read(text)
    except HolguraError as error:
        return error.cause
    return None


class Toolbar(QToolBar):
    """`solving` is the actions that solve, stop and show the options."""

    def __init__(
        self,
        document: Document,
        banners: Banners,
        first: list[QAction],
        add_menu: QMenu,
        looking: list[QAction],
        solving: tuple[QAction, QAction, QAction],
    ) -> None:
        super().__init__(tr("Toolbar"), movable=False)
        self.setObjectName("toolbar")
        self._document = document
        self._banners = banners
        self._semiring = document.model.semiring
        self._typing = False
        self._refusal = ""
        self.setIconSize(QSize(20, 20) * text_scale())
        self.toggleViewAction().setVisible(False)
        self.semiring = ChoiceField({name: words[0] for name, words in semiring_words().items()})
        self.cut = TextField(tr("none"))
        self._captions: list[QAction] = []
        self._fields: list[QAction] = []
        self._is_plain = False
        self.cut_fault = Label(tone="error")
        self.cut_fault.setIndent(6)
        self.goal = ChoiceField(setting_choices()["goal"])
        solve, stop, options = solving
        self.solve = action_button(solve, with_text=True)
        self.solve.setStyleSheet(_SOLVE_STYLE)
        solve.setIcon(icon("play", "white"))
        solve.setIconVisibleInMenu(False)
        self.stop = action_button(stop, with_text=True)
        self._add_editing(first, add_menu, looking)
        self._add_solving(options)
        self.semiring.edited.connect(self._set_semiring)
        self.cut.edited.connect(self._set_cut)
        self.goal.edited.connect(self._set_goal)
        document.changed.connect(self._follow)
        document.loaded.connect(self._follow)
        document.loaded.connect(lambda: banners.withdraw("semiring"))
        self._follow()

    def _add_editing(self, first: list[QAction], add_menu: QMenu, looking: list[QAction]) -> None:
        self.addActions(first)
        self.addSeparator()
        self.add = QToolButton()
        self.add.setText(tr("Add"))
        self.add.setToolTip(tr("Add something to the model"))
        self.add.setMenu(add_menu)
        self.add.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        self.add.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        set_icon(self.add, "plus")
        self.addWidget(self.add)
        self.addActions(looking)
        self.addSeparator()

    def _add_solving(self, options: QAction) -> None:
        for label, field, tip in (
            (tr("Semiring"), self.semiring, tr("How the constraints' levels make a valuation")),
            (tr("Cut"), self.cut, tr("The worst valuation that a solution may have")),
            (tr("Goal"), self.goal, tr("What Solve looks for")),
        ):
            self._captions.append(self.addWidget(QLabel(label, margin=5)))
            self._fields.append(self.addWidget(field))
            field.setToolTip(tip)
            field.setAccessibleName(label)
            if isinstance(field, QComboBox):
                field.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.addWidget(QLabel(margin=3))
        self.addWidget(self.solve)
        self.addWidget(self.stop)
        self.options = action_button(options, with_text=True)
        self.addWidget(self.options)
        self.addWidget(self.cut_fault)
        # It wraps in whatever room is left: a toolbar hides a widget that asks for more.
        self.cut_fault.setMinimumWidth(1)
        self.cut_fault.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.FontChange:
            QTimer.singleShot(0, self, self._fit)

    def _fit(self) -> None:
        """Solve must never be pushed off the end, so words give way: first those beside icons."""
        self.cut.setFixedWidth(self.fontMetrics().horizontalAdvance("0000.000000"))
        style = Qt.ToolButtonStyle
        for worded, captioned in ((True, True), (False, True), (False, False)):
            for each in (self.add, self.stop, self.options):
                each.setToolButtonStyle(
                    style.ToolButtonTextBesideIcon if worded else style.ToolButtonIconOnly
                )
            # The other two fields say what they are, but a bare number does not.
            for caption in self._captions[::2]:
                caption.setVisible(captioned and not self._is_plain)
            if (layout := self.layout()) is not None:
                layout.invalidate()
            if self.sizeHint().width() <= self.width():
                return

    def set_plain(self, is_plain: bool) -> None:
        """Puts the semiring, the cut and the goal away, which mean nothing to a planner."""
        self._is_plain = is_plain
        for each in (*self._captions, *self._fields):
            each.setVisible(not is_plain)
        self._fit()

    def refused_field(self) -> QWidget | None:
        """The cut, if what it shows is not what would be solved."""
        return self.cut if self._refusal else None

    def _set_semiring(self, name: SemiringName) -> None:
        before = self._document.model
        after = replace(before, semiring=name)
        if name == "own":
            first = OwnSemiring([Factor("fuzzy"), Factor("weighted")])
            after = replace(after, own_semiring=before.own_semiring or first)
            # With nothing selected, the form is the model's, in which the semiring is defined.
            self._document.select(())
        self._document.edit(tr("Change the semiring"), after)
        self._banners.post("semiring", switch_text(before, self._document.model))

    def _set_goal(self, goal: Goal) -> None:
        self._document.edit(tr("Change the goal"), with_settings(self._document.model, goal=goal))

    def _set_cut(self, text: str) -> None:
        self._refusal, self._typing = "", True
        try:
            is_numeric = self._document.semiring.is_numeric
            model = with_cut(self._document.model, optional_decimal(text) if is_numeric else text)
            self._document.edit(tr("Change the cut"), model, merge="cut")
        except HolguraError as error:
            self._refusal = tr("Cut: {cause}").format(cause=cause_text(error))
        finally:
            self._typing = False
        self._show_fault()

    def _follow(self) -> None:
        model = self._document.model
        # Any other edit leaves the banner, or the canvas would jump under the pointer.
        if model.semiring != self._semiring:
            self._semiring = model.semiring
            self._banners.withdraw("semiring")
        self.semiring.display(model.semiring)
        self.goal.display(model.settings.goal)
        self.cut.setEnabled(self._document.semiring.uses_penalties)
        if not self._typing:
            self._refusal = ""
            self.cut.display(cut_text(model))
        self._show_fault()

    def _show_fault(self) -> None:
        cut, semiring = self._document.model.cut, self._document.semiring
        fault = cut is not None and semiring.uses_penalties and semiring.cut_fault(Fraction(cut))
        if isinstance(semiring, Product):
            fault = _level_fault(semiring, cut_text(self._document.model))
        text = self._refusal or (
            tr("Cut: {cause}").format(cause=message_text(fault)) if fault else ""
        )
        self.cut_fault.setText(shortened(text, 80))
        self.cut.setStyleSheet("border: 2px solid #d9453d; padding: 1px" if text else "")
