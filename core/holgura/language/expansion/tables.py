"""Reads the rows of a table constraint."""

from collections.abc import Callable, Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import islice
from typing import Any

from holgura.base.amounts import without_zeros
from holgura.base.checkpoint import Checkpoint, never_stop
from holgura.base.errors import FormulaError
from holgura.base.messages import Message
from holgura.language.namespace import Symbols
from holgura.language.payloads import Levels
from holgura.language.ranges import INT_MAX
from holgura.language.terms import Kind
from holgura.model import Semiring, Table
from holgura.model.decimals import parse_decimal
from holgura.model.items import Cell
from holgura.model.packed_rows import PackedRows
from holgura.model.semirings import Level

_FEWEST_ROWS_BY_COLUMN = 8
_ROWS_PER_CHECKPOINT = 20_000


def read_levels(
    table: Table,
    kinds: Sequence[Kind],
    semiring: Semiring,
    symbols: Symbols,
    warn: Callable[[str], None],
    checkpoint: Checkpoint = never_stop,
) -> Levels:
    """Of two rows for one tuple the first counts."""
    rows = _read_by_column(table, kinds, semiring, symbols, checkpoint)
    if rows is None:
        rows = _read_by_row(table, kinds, semiring, symbols, warn, checkpoint)
    checkpoint()
    try:
        return Levels.of(len(kinds), rows, _level(table.default, semiring), checkpoint)
    except FormulaError as error:
        raise FormulaError(Message("default: {cause}", cause=error.cause)) from None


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


def _read_by_column(
    table: Table,
    kinds: Sequence[Kind],
    semiring: Semiring,
    symbols: Symbols,
    checkpoint: Checkpoint,
) -> dict[tuple[int, ...], Level] | None:
    """Reads each distinct cell once. None if the table is short, or there is anything to report."""
    if len(table.rows) < _FEWEST_ROWS_BY_COLUMN or set(map(len, table.rows)) != {len(kinds) + 1}:
        return None
    *columns, cells = zip(*table.rows, strict=True)
    checkpoint()
    # As a key, `true` would pass for the level 1.
    if bool in set(map(type, cells)):
        return None
    try:
        levels = {cell: _level(cell, semiring) for cell in set(cells)}
        codes = [
            {cell: _code(cell, kind, symbols) for cell in set(column)}
            for column, kind in zip(columns, kinds, strict=True)
        ]
    except FormulaError:
        return None
    if any(None in each.values() for each in codes):
        return None
    coded = (map(own.get, column) for own, column in zip(codes, columns, strict=True))
    pairs = zip(zip(*coded, strict=True), map(levels.__getitem__, cells), strict=True)
    rows: dict[tuple[Any, ...], Level] = {}
    for _ in range(0, len(cells), _ROWS_PER_CHECKPOINT):
        checkpoint()
        rows.update(islice(pairs, _ROWS_PER_CHECKPOINT))
    return rows if len(rows) == len(cells) else None


def _read_by_row(
    table: Table,
    kinds: Sequence[Kind],
    semiring: Semiring,
    symbols: Symbols,
    warn: Callable[[str], None],
    checkpoint: Checkpoint,
) -> dict[tuple[int, ...], Level]:
    rows: dict[tuple[int, ...], Level] = {}
    known: dict[tuple[type, Cell], Level] = {}
    for number, row in enumerate(table.rows, 1):
        checkpoint()
        try:
            if len(row) != len(kinds) + 1:
                raise FormulaError(
                    Message("expected {count} value(s) and then a level", count=len(kinds))
                )
            key = (type(row[-1]), row[-1])
            if key not in known:
                known[key] = _level(row[-1], semiring)
            codes = [_code(cell, kind, symbols) for cell, kind in zip(row, kinds, strict=False)]
        except FormulaError as error:
            raise FormulaError(
                Message("row {number}: {cause}", number=number, cause=error.cause)
            ) from None
        found = tuple(code for code in codes if code is not None)
        if len(found) < len(codes):
            warn(
                Message(
                    'row {number} never applies: "{row}" is in no domain',
                    number=number,
                    row=row[codes.index(None)],
                )
            )
        elif rows.setdefault(found, known[key]) != known[key]:
            warn(
                Message(
                    "row {number} repeats an earlier row with another level, and is ignored",
                    number=number,
                )
            )
    return rows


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
