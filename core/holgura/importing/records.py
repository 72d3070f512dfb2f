"""A sheet seen through a plan: the rows to import, and their cells read as values."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property, reduce

from holgura.base.errors import FileError
from holgura.base.messages import Message
from holgura.base.vocabulary import known_word
from holgura.importing.moments import date_for_range, was_range
from holgura.importing.numbers import read_number
from holgura.importing.plans import IGNORE, NEEDED_ROLES, Plan
from holgura.importing.sheets import CellError, Row, Sheet, SheetCell, column_letters, folded
from holgura.language.grounding import Grounder
from holgura.language.syntax.tokens import name_key
from holgura.model import Constraint, Data, Model, Variable

Item = Variable | Constraint | Data

_TRUTH_WORDS = {
    **dict.fromkeys(("true", "verdadero", "wahr", "vrai", "yes", "y", "si", "on", "x", "1"), True),
    **dict.fromkeys(("false", "falso", "falsch", "faux", "no", "n", "off", "0"), False),
}


@dataclass(frozen=True, slots=True)
class Entry:
    """An item for the model. A fault in it is blamed on its field's cell, or else on `cell`."""

    item: Item
    cell: SheetCell
    field_cells: dict[str, SheetCell] = field(default_factory=dict)


class Names:
    def __init__(self, names: Iterable[str]) -> None:
        self._spellings: dict[str, set[str]] = {}
        for name in names:
            self._spellings.setdefault(name_key(name).casefold(), set()).add(name)

    def __contains__(self, text: str) -> bool:
        return text in map(name_key, self._spellings.get(text.casefold(), ()))

    def respelled(self, text: str) -> str:
        """The model's own spelling, if the text differs from just one name and only in case."""
        matches = self._spellings.get(text.casefold(), ())
        return next(iter(matches)) if len(matches) == 1 else text


class Records:
    """Whatever is left out of the import is either refused or named in `warnings`."""

    def __init__(self, sheet: Sheet, plan: Plan, model: Model) -> None:
        self.sheet = sheet
        self.plan = plan
        self.model = model
        self.warnings: list[str] = []
        self.headings = sheet.row(plan.header_row)
        self._check_plan()
        self.rows = self._body()

    @cached_property
    def grounder(self) -> Grounder:
        """Knows the names that the model had before the import."""
        return Grounder(self.model)

    @cached_property
    def data_names(self) -> Names:
        return Names(item.name for item in self.model.data)

    @cached_property
    def variable_names(self) -> Names:
        return Names(item.name for item in self.model.variables)

    @cached_property
    def element_names(self) -> Names:
        """Of the variables, with each element of an array."""
        return Names(variable.name for variable in self.grounder.problem.variables)

    @cached_property
    def value_names(self) -> Names:
        return Names(self.grounder.problem.symbols.names)

    def error(self, cell: SheetCell, cause: str) -> CellError:
        return CellError(self.sheet, cell, cause)

    def cells(self, row: Row, role: str) -> list[SheetCell]:
        return [row[column - 1] for column in self.plan.columns(role)]

    def by_role(self, row: Row) -> dict[str, SheetCell]:
        return dict(zip(self.plan.roles, row, strict=True))

    def text(self, cell: SheetCell, what: str) -> str:
        if cell.fault or not cell.text:
            raise self.error(cell, cell.fault or Message("{what} is missing", what=what))
        return cell.text

    def number(self, cell: SheetCell) -> int | Decimal | None:
        return read_number(self.sheet, cell)

    def check_no_made_date(self, cell: SheetCell) -> None:
        if typed := was_range(cell.text):
            raise self.error(cell, date_for_range(cell.text, typed))

    def truth(self, cell: SheetCell) -> bool:
        truth = _TRUTH_WORDS.get(folded(cell.text))
        if truth is None:
            raise self.error(
                cell, Message('expected true or false but found "{text}"', text=cell.text)
            )
        return truth

    def check_distinct(self, cells: Sequence[SheetCell], keys: Sequence[object]) -> None:
        first: dict[object, SheetCell] = {}
        for cell, key in zip(cells, keys, strict=True):
            if (earlier := first.setdefault(key, cell)) is not cell:
                raise self.error(
                    cell,
                    Message(
                        '"{text}" is already in {address}', text=cell.text, address=earlier.address
                    ),
                )

    def _check_plan(self) -> None:
        if not self.plan.complete:
            groups = NEEDED_ROLES[self.plan.kind]
            needed = reduce(_or_else, (reduce(_both, map(known_word, group)) for group in groups))
            where = (
                Message("row {header_row}", header_row=self.plan.header_row)
                if self.plan.header_row
                else ""
            )
            raise FileError(
                self.sheet.source, Message("expected a column for {needed}", needed=needed), where
            )

    def _body(self) -> list[Row]:
        header_row = self.plan.header_row
        rows: list[Row] = []
        for row in self.sheet.rows:
            used = [cell for cell in row if self.plan.roles[cell.column - 1] != IGNORE]
            if row[0].row < header_row or (not header_row and self._is_title(row, rows)):
                self.warnings.append(
                    Message("row {row} was taken for a title and left out", row=row[0].row)
                )
            elif row[0].row > header_row and not self._repeats_headings(row):
                self._check_cells(row)
                if any(cell.text for cell in used):
                    rows.append(row)
        if not rows:
            raise FileError(self.sheet.source, Message("there are no rows to import"))
        for heading, role in zip(self.headings, self.plan.roles, strict=True):
            if role == IGNORE and any(row[heading.column - 1].text for row in rows):
                name = f' "{heading.text}"' if heading.text else ""
                column = column_letters(heading.column) + name
                self.warnings.append(Message("column {column} was left out", column=column))
        return rows

    def _is_title(self, row: Row, rows_above: Sequence[Row]) -> bool:
        """Without headings, only a lone text above a table of several columns is a title."""
        filled = [cell for cell in row if cell.text]
        lone_text = len(filled) == 1 and self.number(filled[0]) is None
        return lone_text and not rows_above and len(self.plan.columns("values")) > 1

    def _repeats_headings(self, row: Row) -> bool:
        """As where two files were joined. A row of numbers that match is data, though."""
        same = all(a.text == b.text for a, b in zip(row, self.headings, strict=True))
        if same and all(self.number(cell) is None for cell in row):
            self.warnings.append(
                Message("row {row} repeats the headings and was left out", row=row[0].row)
            )
            return True
        return False

    def _check_cells(self, row: Row) -> None:
        """A cell beyond the headings usually means that a separator split its neighbour."""
        last_heading = max((cell.column for cell in self.headings if cell.text), default=len(row))
        for cell, role in zip(row, self.plan.roles, strict=True):
            if role != IGNORE and cell.fault:
                raise self.error(cell, cell.fault)
            if role == IGNORE and cell.text and cell.column > last_heading:
                raise self.error(
                    cell,
                    Message(
                        '"{text}" has no heading; add one, or if it belongs to the cell before it, '
                        "put that in double quotes",
                        text=cell.text,
                    ),
                )


def _both(one: Message, other: Message) -> Message:
    return Message("{one} and {other}", one=one, other=other)


def _or_else(one: Message, other: Message) -> Message:
    return Message("{one}, or else {other}", one=one, other=other)
