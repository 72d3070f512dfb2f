"""The editor of a user's own semiring: a list of factors, and the two tables of a finite one."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from holgura.base.limits import MAX_TABLE_LEVELS
from holgura.editing.level_tables import chain_table, with_levels
from holgura.model import SEMIRINGS, Factor
from holgura_desktop.common.text import tr
from holgura_desktop.common.widgets import Label, button, column, row
from holgura_desktop.document.descriptions import semiring_words
from holgura_desktop.forms.fields import ChoiceField, TextField
from holgura_desktop.forms.grid import Grid


class FactorEditor(QWidget):
    edited = Signal()
    removed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.factor = Factor("fuzzy")
        # The table before typing in its levels began, so that a name on the way loses no cells.
        self._before_typing = self.factor
        kinds = {name: semiring_words()[name][0] for name in SEMIRINGS}
        self.kind = ChoiceField(kinds | {"table": tr("A table of levels")})
        self.levels = TextField(tr("from the worst to the best"))
        self.plus, self.times = Grid(), Grid()
        for field, tip in (
            (self.kind, tr("What kind of semiring this factor is")),
            (self.levels, tr("The names of the levels, with commas between them")),
            (self.plus, tr("The better of two levels (+)")),
            (self.times, tr("Two levels combined (*)")),
        ):
            field.setToolTip(tip)
            field.setAccessibleName(tip)
        self.remove = button(tr("Remove"), tr("Remove this factor"), self.removed.emit)
        self._tables = QWidget()
        grids = [each for x in (self.plus, self.times) for each in (Label(x.toolTip(), "muted"), x)]
        column(self._tables, self.levels, *grids)
        top = row(None, self.kind, self.remove)
        top.setStretch(0, 1)
        column(self, top, self._tables)
        self.kind.edited.connect(self._set_kind)
        self.levels.edited.connect(self._set_levels)
        self.plus.edited.connect(lambda rows: self._take(replace(self.factor, plus=rows)))
        self.times.edited.connect(lambda rows: self._take(replace(self.factor, times=rows)))

    def display(self, factor: Factor) -> None:
        self.factor = self._before_typing = factor
        self.kind.display(factor.kind)
        self.levels.display(", ".join(factor.levels))
        self._show_tables()

    def _show_tables(self) -> None:
        self._tables.setVisible(self.factor.kind == "table")
        for grid, rows in ((self.plus, self.factor.plus), (self.times, self.factor.times)):
            grid.display(rows)
            grid.set_labels([self.factor.levels] * 2)
            # The levels set the size, so the spare row and column are of no use.
            for at in range(grid.model().rowCount()):
                grid.setRowHidden(at, at == len(rows) >= len(self.factor.levels))
            for at in range(grid.model().columnCount()):
                grid.setColumnHidden(
                    at, at == grid.model().columnCount() - 1 >= len(self.factor.levels)
                )

    def _take(self, factor: Factor) -> None:
        self.factor = self._before_typing = factor
        self.edited.emit()

    def _set_kind(self, kind: str) -> None:
        first = [tr("bad"), tr("fair"), tr("good")]
        self.display(chain_table(first) if kind == "table" else Factor(kind))
        self.edited.emit()

    def _set_levels(self, text: str) -> None:
        # One name too many is enough for the check to say so.
        names = [each.strip() for each in text.split(",") if each.strip()][: MAX_TABLE_LEVELS + 1]
        self.factor = with_levels(self._before_typing, names)
        self._show_tables()
        self.edited.emit()


class SemiringField(QWidget):
    """Its value is the factors."""

    edited = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.editors: list[FactorEditor] = []
        self._list = column(None)
        self._list.setSpacing(8)
        tip = tr("A valuation has one part for each factor, and is better only if no part is worse")
        self.add = button(tr("Add a factor"), tip, self._add)
        title = Label(tr("Factors of your semiring"), bold=True)
        column(self, title, self._list, row(None, self.add, None)).setSpacing(6)

    @property
    def factors(self) -> list[Factor]:
        return [each.factor for each in self.editors]

    def display(self, value: Sequence[Factor]) -> None:
        while len(self.editors) > len(value):
            self.editors[-1].hide()
            self.editors.pop().deleteLater()
        while len(self.editors) < len(value):
            editor = FactorEditor()
            editor.edited.connect(lambda: self.edited.emit(self.factors))
            editor.removed.connect(partial(self._remove, len(self.editors)))
            self._list.addWidget(editor)
            self.editors.append(editor)
        for editor, factor in zip(self.editors, value, strict=True):
            editor.display(factor)
            editor.remove.setEnabled(len(value) > 1)

    def _add(self) -> None:
        self._replace([*self.factors, Factor("weighted")])

    def _remove(self, at: int) -> None:
        self._replace(self.factors[:at] + self.factors[at + 1 :])

    def _replace(self, factors: Sequence[Factor]) -> None:
        self.display(factors)
        self.edited.emit(factors)
