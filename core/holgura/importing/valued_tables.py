"""Sheets that are one table constraint: a tuple a row, or a matrix over two variables."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from holgura.base.errors import FormulaError, HolguraError
from holgura.base.messages import Message
from holgura.base.vocabulary import known_word
from holgura.importing.plans import COST_HEADINGS
from holgura.importing.records import Entry, Records
from holgura.importing.sheets import CellError, SheetCell, folded
from holgura.language.collections import as_term
from holgura.language.terms import Kind, Op
from holgura.model import Constraint, Table, semiring_of
from holgura.model.items import Cell, PlainValue

_LEVEL_WORDS = {
    **dict.fromkeys(("allowed", "yes", "true", "permitido", "si", "verdadero"), "allowed"),
    **dict.fromkeys(("forbidden", "no", "false", "prohibido", "falso"), "forbidden"),
}


class _ScopeEntry:
    """A variable of the table, which reads the cells that hold its values."""

    def __init__(self, records: Records, heading: SheetCell) -> None:
        self._records = records
        self._problem = records.grounder.problem
        self.text = records.element_names.respelled(
            records.text(heading, Message("the variable's name"))
        )
        try:
            self._term = as_term(records.grounder.meaning(self.text))
        except FormulaError as error:
            cause = Message(
                "{cause} (a table's variables must be in the model first)", cause=error.cause
            )
            raise records.error(heading, cause) from None
        self._known: dict[str, PlainValue] = {}

    def value(self, cell: SheetCell) -> PlainValue:
        if cell.text not in self._known:
            self._known[cell.text] = value = self._read(cell)
            if self._term.op is Op.VAR and self._problem.encode(self._term.variable, value) is None:
                self._records.warnings.append(
                    Message(
                        'cell {address}: "{value}" is not in the domain of {text}',
                        address=cell.address,
                        value=value,
                        text=self.text,
                    )
                )
        return self._known[cell.text]

    def _read(self, cell: SheetCell) -> PlainValue:
        records = self._records
        text = records.text(cell, Message("the value of {text}", text=self.text))
        if self._term.kind is Kind.TRUTH:
            return records.truth(cell)
        if self._term.kind is Kind.NAME:
            name = records.value_names.respelled(text)
            if self._problem.symbols.find(name) is None:
                raise records.error(
                    cell,
                    Message(
                        '"{text}" is not a value of {other_text}', text=text, other_text=self.text
                    ),
                )
            return name
        number = records.number(cell)
        if not isinstance(number, int):
            raise records.error(
                cell,
                Message(
                    '{text} takes whole numbers, not "{other_text}"',
                    text=self.text,
                    other_text=text,
                ),
            )
        return number


def read_table(records: Records) -> Iterator[Entry]:
    """Without a column of levels, the rows are the allowed tuples."""
    headings = records.cells(records.headings, "variable")
    scope = [_ScopeEntry(records, heading) for heading in headings]
    records.check_distinct(headings, [entry.text for entry in scope])
    for heading in records.cells(records.headings, "level"):
        if re.match(COST_HEADINGS, folded(heading.text)) and records.model.semiring != "weighted":
            cause = Message(
                "costs need the weighted semiring, and this model is {semiring}",
                semiring=known_word(records.model.semiring),
            )
            raise records.error(heading, cause)
    levels: dict[tuple[PlainValue, ...], tuple[Cell, int]] = {}
    for row in records.rows:
        cells = records.cells(row, "variable")
        values = tuple(entry.value(cell) for entry, cell in zip(scope, cells, strict=True))
        level_cell = records.by_role(row).get("level")
        level = "allowed" if level_cell is None else _level(records, level_cell)
        earlier_level, earlier_row = levels.setdefault(values, (level, row[0].row))
        if level != earlier_level:
            raise records.error(
                cells[0],
                Message(
                    "row {earlier_row} gives these values another level", earlier_row=earlier_row
                ),
            )
    rows = [(*values, level) for values, (level, _) in levels.items()]
    yield Entry(_constraint(records, scope, rows), headings[0])


def read_matrix(records: Records) -> Iterator[Entry]:
    """The corner names the variables, as `rows \\ columns`. An empty cell takes the default."""
    (corner,) = records.cells(records.headings, "label")
    names = records.plan.scope or [part.strip() for part in corner.text.split("\\")]
    if len(names) != 2 or not records.plan.header_row:
        cause = Message(
            "name the two variables here, as in starter \\ main, or give them as the scope"
        )
        raise records.error(corner, cause)
    down, across = (_ScopeEntry(records, replace(corner, text=name)) for name in names)
    labels = [records.by_role(row)["label"] for row in records.rows]
    headings = records.cells(records.headings, "values")
    records.check_distinct(labels, [down.value(cell) for cell in labels])
    records.check_distinct(headings, [across.value(cell) for cell in headings])
    rows = [
        (down.value(label), across.value(heading), _level(records, cell))
        for label, row in zip(labels, records.rows, strict=True)
        for heading, cell in zip(headings, records.cells(row, "values"), strict=True)
        if cell.text
    ]
    yield Entry(_constraint(records, [down, across], rows), corner)


def _constraint(
    records: Records, scope: Sequence[_ScopeEntry], rows: Sequence[Sequence[Cell]]
) -> Constraint:
    try:
        default = _level(records, SheetCell(0, 0, records.plan.default))
    except CellError as error:
        raise HolguraError(error.cause, Message("the default level")) from None
    table = Table([entry.text for entry in scope], rows, default)
    return Constraint(table=table, name=records.plan.name)


def _level(records: Records, cell: SheetCell) -> Cell:
    text = records.text(cell, Message("the level"))
    number = records.number(cell)
    if number is None:
        if folded(text) not in _LEVEL_WORDS:
            raise records.error(
                cell,
                Message('expected a level, allowed or forbidden but found "{text}"', text=text),
            )
        return _LEVEL_WORDS[folded(text)]
    if fault := semiring_of(records.model).level_fault(Fraction(number)):
        raise records.error(cell, Message("the level {text} {fault}", text=text, fault=fault))
    return number
