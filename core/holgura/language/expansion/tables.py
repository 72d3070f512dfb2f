"""Reads the rows of a table constraint."""

from collections.abc import Callable, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any

from holgura.base.amounts import without_zeros
from holgura.base.checkpoint import Checkpoint, lots, never_stop
from holgura.base.errors import FormulaError
from holgura.base.messages import Message
from holgura.base.tuples import Tuples
from holgura.language.namespace import Symbols
from holgura.language.payloads import Levels
from holgura.language.ranges import INT_MAX
from holgura.language.terms import Kind
from holgura.model import Semiring, Table
from holgura.model.decimals import parse_decimal
from holgura.model.items import Cell
from holgura.model.packed_rows import PackedRows
from holgura.model.semirings import Level


def read_levels(
    table: Table,
    kinds: Sequence[Kind],
    semiring: Semiring,
    symbols: Symbols,
    warn: Callable[[str], None],
    checkpoint: Checkpoint = never_stop,
) -> Levels:
    """Of two rows for one tuple the first counts."""
    reader = _RowReader(kinds, semiring, symbols, warn)
    for lot in lots(len(table.rows), checkpoint):
        if not reader.add_by_column(rows := table.rows[lot]):
            for number, row in enumerate(rows, lot.start + 1):
                checkpoint()
                reader.add_row(number, row)
    try:
        reader.picks.append(reader.pick(_level(table.default, semiring)))
    except FormulaError as error:
        raise FormulaError(Message("default: {cause}", cause=error.cause)) from None
    return Levels.of(reader.tuples, list(reader.levels), reader.picks, checkpoint)


def packed_levels(
    table: Table,
    kinds: Sequence[Kind],
    semiring: Semiring,
    codes_of: Callable[[tuple[str, ...]], Sequence[int] | None],
) -> Levels | None:
    """Without an object for each row, if the table is still as a file of costs gave it.

    `codes_of` gives the distinct codes of a column's labels, or None if it cannot.
    """
    rows = table.rows
    if not isinstance(rows, PackedRows) or semiring.name != "weighted":
        return None
    usual = tuple([Kind.NAME if labels else Kind.INTEGER for labels in rows.labels])
    if usual != tuple(kinds) or repr(table.default) != repr(rows.default):
        return None
    codes = [codes_of(labels) if labels else () for labels in rows.labels]
    if None in codes:
        return None
    tuples = rows.tuples.recoded(codes) if any(codes) else rows.tuples
    return Levels(tuples, *without_zeros(rows.costs, rows.places))


class _RowReader:
    """`levels` numbers the distinct levels, and `picks` has the number of each tuple's."""

    def __init__(
        self,
        kinds: Sequence[Kind],
        semiring: Semiring,
        symbols: Symbols,
        warn: Callable[[str], None],
    ) -> None:
        self._kinds, self._semiring, self._symbols, self._warn = kinds, semiring, symbols, warn
        self.tuples = Tuples(len(kinds))
        self.levels: dict[Level, int] = {}
        self.picks: list[int] = []
        # With the type in the key, `true` cannot pass for the level 1.
        self._known: dict[tuple[type, Cell], Level] = {}

    def pick(self, level: Level) -> int:
        return self.levels.setdefault(level, len(self.levels))

    def _level_in(self, cell: Cell) -> Level:
        if (key := (type(cell), cell)) not in self._known:
            self._known[key] = _level(cell, self._semiring)
        return self._known[key]

    def add_by_column(self, rows: Sequence[Sequence[Cell]]) -> bool:
        """Reads each distinct cell once. It adds nothing if there is anything to report."""
        if not self._kinds or set(map(len, rows)) != {len(self._kinds) + 1}:
            return False
        *columns, cells = zip(*rows, strict=True)
        if bool in set(map(type, cells)):
            return False
        try:
            levels = {cell: self._level_in(cell) for cell in dict.fromkeys(cells)}
            codes = [
                {cell: _code(cell, kind, self._symbols) for cell in set(column)}
                for column, kind in zip(columns, self._kinds, strict=True)
            ]
        except FormulaError:
            return False
        if any(None in each.values() for each in codes):
            return False
        coded: list[Any] = [map(own.get, each) for own, each in zip(codes, columns, strict=True)]
        if not self.tuples.add_if_new(zip(*coded, strict=True)):
            return False
        picks = {cell: self.pick(level) for cell, level in levels.items()}
        self.picks += map(picks.__getitem__, cells)
        return True

    def add_row(self, number: int, row: Sequence[Cell]) -> None:
        kinds = self._kinds
        try:
            if len(row) != len(kinds) + 1:
                raise FormulaError(
                    Message("expected {count} value(s) and then a level", count=len(kinds))
                )
            level = self._level_in(row[-1])
            codes = [_code(*each, self._symbols) for each in zip(row, kinds, strict=False)]
        except FormulaError as error:
            raise FormulaError(
                Message("row {number}: {cause}", number=number, cause=error.cause)
            ) from None
        found = [code for code in codes if code is not None]
        if len(found) < len(codes):
            self._warn(
                Message(
                    'row {number} never applies: "{row}" is in no domain',
                    number=number,
                    row=row[codes.index(None)],
                )
            )
        elif (earlier := self.tuples.find(found)) is None:
            self.tuples.add_if_new([found])
            self.picks.append(self.pick(level))
        elif self.picks[earlier] != self.levels.get(level):
            self._warn(
                Message(
                    "row {number} repeats an earlier row with another level, and is ignored",
                    number=number,
                )
            )


def _level(cell: Cell, semiring: Semiring) -> Level:
    if cell == "allowed":
        return semiring.best
    if cell == "forbidden":
        return semiring.worst
    if isinstance(cell, str | bool):
        raise FormulaError(
            Message('"{cell}" is not a level; write a number, "allowed" or "forbidden"', cell=cell)
        )
    level = Fraction(parse_decimal(cell))
    if fault := semiring.level_fault(level):
        raise FormulaError(Message("the level {cell} {fault}", cell=cell, fault=fault))
    return semiring.table_level(level)


def _code(cell: Cell, kind: Kind, symbols: Symbols) -> int | None:
    if isinstance(cell, str) and kind is Kind.NAME:
        return symbols.find(cell)
    fractional = isinstance(cell, Decimal) and parse_decimal(cell) != cell.to_integral_value()
    if isinstance(cell, str) or kind is Kind.NAME or fractional:
        raise FormulaError(
            Message('expected {kind} but found "{cell}"', kind=kind.value, cell=cell)
        )
    return int(cell) if -INT_MAX <= cell <= INT_MAX else None
