"""The editor of a table constraint: its variables, a level per row, and a default."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import product

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from holgura.editing.cells import cell_text, parse_cell
from holgura.editing.kinds.text import split_list
from holgura.editing.references import references
from holgura.language.syntax.tokens import name_key, quote_name
from holgura.model import Table
from holgura.model.items import Cell
from holgura_desktop.common.text import number_text, tr
from holgura_desktop.common.widgets import button
from holgura_desktop.document.checker import Checker
from holgura_desktop.document.document import Document
from holgura_desktop.forms.form import add_row, form_layout
from holgura_desktop.forms.formula_fields import PickField, variable_names
from holgura_desktop.forms.grid import Column, Grid

_LEVEL_WORDS = ("allowed", "forbidden")
_MOST_COMBINATIONS = 5000


def _level(text: str) -> Cell:
    return text.strip().lower() if text.strip().lower() in _LEVEL_WORDS else parse_cell(text)


class TableEditor(QWidget):
    edited = Signal()
    refused = Signal(str)

    def __init__(self, table: Table, document: Document, checker: Checker) -> None:
        super().__init__()
        self._document = document
        self._checker = checker
        self.table = table
        self._semiring = document.model.semiring
        # The table before typing in the scope began: a column that is dropped on the way to
        # the final text comes back with its cells.
        self._before_scope = table
        self.scope = PickField(lambda: variable_names(document.model), several=True)
        self.scope.setToolTip(tr("The table's variables, with commas between them"))
        self.grid = Grid()
        self.grid.setToolTip(tr("A combination per row. You can paste from a spreadsheet."))
        self.default = PickField(lambda: _LEVEL_WORDS)
        self.default.setToolTip(tr("For combinations not listed: allowed, forbidden or a number"))
        tip = tr("Add a row for each combination of values that has none")
        self.fill = button(tr("List every combination"), tip, self._list_combinations)
        rows = form_layout(self)
        add_row(rows, tr("Variables"), self.scope)
        rows.addRow(self.grid)
        add_row(rows, tr("Otherwise"), self.default)
        add_row(rows, "", self.fill)
        self.scope.edited.connect(self._change_scope)
        self.grid.edited.connect(self._change_rows)
        self.grid.refused.connect(self.refused)
        self.default.edited.connect(
            lambda text: self._take(replace(self.table, default=_level(text)))
        )
        document.changed.connect(self._follow_semiring)
        self.display(table)

    def _follow_semiring(self) -> None:
        if self._semiring != self._document.model.semiring:
            self._show_rows()

    def display(self, table: Table) -> None:
        self.table = self._before_scope = table
        self.scope.display(", ".join(self._spelled(table.scope)))
        self.default.display(cell_text(table.default))
        self._show_rows()

    def _spelled(self, scope: Sequence[str]) -> list[str]:
        names = {each.name for each in self._document.model.variables}
        return [quote_name(text) if text in names else text for text in scope]

    def _show_rows(self) -> None:
        columns = [Column(text, partial(self._values, text)) for text in self.table.scope]
        self._semiring = self._document.model.semiring
        heading = tr("Cost") if self._semiring == "weighted" else tr("Level")
        self.grid.set_columns([*columns, Column(heading, lambda: _LEVEL_WORDS, "allowed")])
        self.grid.display([list(map(cell_text, row)) for row in self.table.rows])

    def _values(self, entry: str) -> list[str]:
        """The domain of the variable or array in a scope entry, unless it is too wide to list."""
        findings = self._checker.findings
        names = [name_key(entry), *(use.name for use in references(entry)[:1])]
        for at, variable in enumerate(self._document.model.variables):
            elements = findings.elements.get(at)
            if name_key(variable.name) in names and elements and findings.problem:
                domain, decode = elements[0].domain, findings.problem.symbols.decode
                if domain.size <= _MOST_COMBINATIONS:
                    return [cell_text(decode(code, domain.kind)) for code in domain]
        return []

    def _take(self, table: Table) -> None:
        self.table = self._before_scope = table
        self.edited.emit()

    def _change_rows(self, rows: list[list[str]]) -> None:
        cells = [[*map(parse_cell, row[:-1]), _level(row[-1])] for row in rows if any(row)]
        self._take(replace(self.table, rows=cells))

    def _change_scope(self, text: str) -> None:
        scope, before = split_list(text), self._spelled(self._before_scope.scope)
        sources: list[int | None] = []
        for at, entry in enumerate(scope):
            replaced = at < len(before) and before[at] not in scope
            sources.append(before.index(entry) if entry in before else at if replaced else None)
        rows = [
            [*("" if at is None or at >= len(row) else row[at] for at in sources), *row[-1:]]
            for row in self._before_scope.rows
        ]
        self.table = replace(self.table, scope=scope, rows=rows)
        self._show_rows()
        self.edited.emit()

    def _list_combinations(self) -> None:
        domains = [self._values(entry) for entry in self.table.scope]
        if not domains or not 0 < math.prod(map(len, domains)) <= _MOST_COMBINATIONS:
            words = tr("This needs variables whose values make at most {n} combinations")
            self.refused.emit(words.format(n=number_text(_MOST_COMBINATIONS)))
            return
        rows = self.grid.rows
        listed, level = {tuple(row[:-1]) for row in rows}, cell_text(self.table.default)
        rows += [[*values, level] for values in product(*domains) if values not in listed]
        self.grid.display(rows)
        self._change_rows(rows)
