"""Two solutions or earlier runs side by side, with the settings that gave them."""

from collections.abc import Iterator
from decimal import Decimal

from PySide6.QtCore import QAbstractTableModel, Qt
from PySide6.QtWidgets import QComboBox, QWidget

from holgura import Model, Settings
from holgura.editing.edits import identical
from holgura.language.syntax.spelling import value_text
from holgura.model.decimals import parse_decimal
from holgura_desktop.common.item_models import ROOT, Index, Role, marked_as_different
from holgura_desktop.common.panel import Panel, plain_table
from holgura_desktop.common.setting_words import setting_choices, setting_labels
from holgura_desktop.common.text import level_text, number_text, plain_tip, sentence, tr
from holgura_desktop.common.widgets import Label, button, column, placeholder, row
from holgura_desktop.document.descriptions import details, semiring_words, summary
from holgura_desktop.document.document import Document
from holgura_desktop.forms.fields import CheckField
from holgura_desktop.results.focus import Answer, Focus
from holgura_desktop.run.measures import measure_word

Line = tuple[str, str, str]
_ABSENT = "—"


def _circumstances(answer: Answer) -> Iterator[tuple[str, str]]:
    model, solution = answer.model, answer.solution
    measure = sentence(measure_word(answer.problem.semiring))
    yield measure, level_text(solution.valuation) if solution else _ABSENT
    if solution and solution.objectives:
        yield tr("Objectives"), ", ".join(map(str, solution.objectives))
    yield tr("Semiring"), semiring_words()[model.semiring][0]
    yield tr("Cut"), tr("none") if model.cut is None else level_text(model.cut)
    yield tr("Constraints in force"), number_text(len(answer.problem.constraints))
    if answer.pins:
        yield tr("Pins"), ", ".join(f"{n} = {value_text(v)}" for n, v in answer.pins.items())


def _rules(model: Model) -> dict[str, str]:
    """Each constraint's rule and strength, by the name that the outline gives it."""
    return {summary(each): " · ".join(details(each)[:0:-1]) for each in model.constraints}


def _paired(first: dict[str, str], second: dict[str, str]) -> list[Line]:
    return [(name, first.get(name, _ABSENT), second.get(name, _ABSENT)) for name in first | second]


def _settings(first: Settings, second: Settings) -> Iterator[Line]:
    """The goal, and whatever either run did not leave at its default."""
    for name, label in setting_labels().items():
        a, b, usual = (getattr(each, name) for each in (first, second, Settings()))
        if name == "goal" or a != usual or b != usual:
            yield label, _setting_text(name, a), _setting_text(name, b)


def _setting_text(name: str, value: str | Decimal | float | None) -> str:
    if isinstance(value, bool):
        return tr("yes") if value else tr("no")
    if isinstance(value, str):
        return setting_choices()[name][value]
    return _ABSENT if value is None else level_text(parse_decimal(value))


class _Lines(QAbstractTableModel):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.lines: list[Line] = []

    def show(self, lines: list[Line]) -> None:
        self.beginResetModel()
        self.lines = lines
        self.endResetModel()

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.lines)

    def columnCount(self, parent: Index = ROOT) -> int:
        return 3

    def headerData(self, section: int, _: Qt.Orientation, role: int = Role.DisplayRole) -> object:
        return ("", tr("A"), tr("B"))[section % 3] if role == Role.DisplayRole else None

    def data(self, index: Index, role: int = Role.DisplayRole) -> object:
        line = self.lines[index.row()]
        if role == Role.DisplayRole:
            return line[index.column()]
        if role == Role.ToolTipRole:
            return plain_tip(line[index.column()])
        if line[1] != line[2] and index.column():
            return marked_as_different(role)
        return None


class ComparePanel(Panel):
    """A is the run before the last and B the selected solution, until the user picks others."""

    def __init__(self, document: Document, focus: Focus) -> None:
        super().__init__()
        self._document, self._focus = document, focus
        self._picked: list[Answer | None] = [None, None]
        self._offered: list[Answer] = []
        self.choices = (self._choice(0, tr("A")), self._choice(1, tr("B")))
        self._verdicts = (Label(tone="muted"), Label(tone="muted"))
        self.table = _Lines(self)
        self.only_differences = CheckField(tr("Only the differences"))
        self.only_differences.setToolTip(tr("Hide the lines on which A and B agree"))
        tip = tr("Keep the solution being shown as A, then select another in the table")
        self.keep = button(tr("Keep as A"), tip, self._keep_shown)
        tip = tr("Go back to the model and the settings of A. Undo returns to the present ones.")
        self.restore = button(tr("Restore A's model"), tip, self._restore)
        top = column(None, margin=8)
        for name, choice, verdict in zip(
            (tr("A"), tr("B")), self.choices, self._verdicts, strict=True
        ):
            line = row(None, Label(name, bold=True), choice)
            line.setStretch(1, 1)
            top.addLayout(line)
            top.addWidget(verdict)
        top.addLayout(row(None, self.keep, self.restore, None))
        top.addWidget(self.only_differences)
        self._page, self._empty = QWidget(), placeholder("")
        column(self._page, top, plain_table(self.table, tr("Comparison"))).setSpacing(0)
        column(self, self._page, self._empty)
        for signal in (focus.changed, focus.kept_changed, self.only_differences.toggled):
            signal.connect(lambda *_: self.refresh())
        document.changed.connect(self._enable_restore)

    @property
    def compared(self) -> tuple[Answer, Answer]:
        first, second = (self._offered[choice.currentIndex()] for choice in self.choices)
        return first, second

    def catch_up(self) -> None:
        kept, shown = self._focus.kept, self._focus.shown
        self._offered = [*kept, *([shown] if shown and shown not in kept else [])][::-1]
        self._page.setVisible(bool(self._offered))
        advice = tr(
            "Every run is kept here with its settings. Solve, change something, solve again."
        )
        self._empty.say("" if self._offered else advice)
        if not self._offered:
            return
        usual = (kept[-2:][0] if kept else self._offered[0], shown or self._offered[0])
        for choice, picked, default in zip(self.choices, self._picked, usual, strict=True):
            choice.clear()
            choice.addItems([each.title for each in self._offered])
            choice.setCurrentIndex(
                self._offered.index(picked if picked and picked in self._offered else default)
            )
        first, second = self.compared
        for label, answer in zip(self._verdicts, (first, second), strict=True):
            label.say(answer.verdict)
        lines = _paired(dict(_circumstances(first)), dict(_circumstances(second)))
        lines += _settings(first.model.settings, second.model.settings)
        if first.model.constraints is not second.model.constraints:
            rules = _paired(_rules(first.model), _rules(second.model))
            lines += [line for line in rules if line[1] != line[2]]
        a, b = ({n: value_text(v) for n, v in each.values.items()} for each in (first, second))
        lines += _paired(a, b)
        everything = not self.only_differences.isChecked()
        self.table.show([line for line in lines if everything or line[1] != line[2]])
        self.keep.setEnabled(shown is not None)
        self._enable_restore()

    def _choice(self, side: int, name: str) -> QComboBox:
        choice = QComboBox()
        choice.setAccessibleName(name)
        choice.setToolTip(tr("A run, a what-if or a kept solution"))
        choice.activated.connect(lambda at: self._pick(side, self._offered[at]))
        return choice

    def _pick(self, side: int, answer: Answer) -> None:
        self._picked[side] = answer
        self.refresh()

    def _keep_shown(self) -> None:
        if shown := self._focus.shown:
            self._picked = [shown, None]
            self._focus.keep(shown)
            self.refresh()

    def _enable_restore(self) -> None:
        if self._offered:
            self.restore.setEnabled(not identical(self.compared[0].model, self._document.model))

    def _restore(self) -> None:
        self._document.edit(tr("Restore an earlier model"), self.compared[0].model, select=())
