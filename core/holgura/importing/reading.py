"""Reads a file, whether text or a workbook, into grids, or one of them into a `Sheet`."""

import os
from dataclasses import replace
from datetime import date, time, timedelta

from holgura.base.errors import FileError
from holgura.base.messages import Message
from holgura.formats.files import FilePath, Warn, decode_text, read_bytes
from holgura.importing.delimited import read_delimited
from holgura.importing.grids import Grid, Raw, Unreadable, raw_text, stored_number
from holgura.importing.numbers import evident_decimal_mark
from holgura.importing.sheets import Row, Sheet, SheetCell, check_cell_count, folded

_WORKBOOK_SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


def is_workbook(content: bytes) -> bool:
    return content.startswith(_WORKBOOK_SIGNATURES)


def read_grids(
    path: str, content: bytes, warn: Warn, separator: str | None = None, encoding: str | None = None
) -> list[Grid]:
    """The content decides the format, not the file's name. Raises `FileError`."""
    if is_workbook(content):
        from holgura.importing.workbooks import workbook_grids

        grids = workbook_grids(path, content)
        if not grids:
            raise FileError(path, Message("there is nothing in it"))
        return grids
    try:
        text = content.decode(encoding) if encoding else decode_text(content, warn, path)
    except (LookupError, UnicodeError):
        raise FileError(
            path, Message("this is not text in {encoding}", encoding=encoding)
        ) from None
    return [read_delimited(path, text, separator, warn)]


def read_sheet(
    path: FilePath,
    warn: Warn,
    *,
    name: str | None = None,
    separator: str | None = None,
    decimal_mark: str | None = None,
) -> Sheet:
    """Without a `name`, the visible sheet with the most in it. Raises `FileError`."""
    grids = read_grids(os.fspath(path), read_bytes(path), warn, separator)
    grid = _chosen(grids, name, warn)
    if grid.has_hidden_rows:
        warn(Message("hidden rows are read like the others"))
    names = tuple(each.name for each in grids if each.name)
    rows = _rectangular(grid)
    evident = evident_decimal_mark(cell.text for row in rows for cell in row if cell.number is None)
    sheet = Sheet(grid.path, rows, decimal_mark or evident or grid.decimal_mark, grid.name, names)
    return replace(sheet, is_mark_given=decimal_mark is not None)


def _chosen(grids: list[Grid], name: str | None, warn: Warn) -> Grid:
    path, names = grids[0].path, ", ".join(grid.name for grid in grids)
    if name is None:
        visible = [grid for grid in grids if not grid.is_hidden]
        chosen = max(visible or grids, key=lambda g: sum(len(r) - r.count("") for r in g.rows))
        if len(visible) > 1:
            warn(
                Message(
                    'only the sheet "{title}" was read; the sheets are {names}',
                    title=chosen.name,
                    names=names,
                )
            )
        return chosen
    if not grids[0].name:
        cause = Message('this is not a workbook, so it has no sheet "{name}"', name=name)
        raise FileError(path, cause)
    for grid in grids:
        if folded(grid.name) == folded(name):
            return grid
    cause = Message('there is no sheet "{name}"; the sheets are {names}', name=name, names=names)
    raise FileError(path, cause)


def _rectangular(grid: Grid) -> list[Row]:
    """Drops empty rows and empty columns at the right, and pads short rows."""
    filled = [(at, row) for at, row in enumerate(grid.rows, 1) if row.count("") < len(row)]
    check_cell_count(grid.source, len(filled) * max((len(row) for _, row in filled), default=0))
    rows = [[_cell(at, c, value) for c, value in enumerate(row, 1)] for at, row in filled]
    rows = [row for row in rows if any(cell.text for cell in row)]
    if not rows:
        raise FileError(grid.source, Message("there is nothing in it"))
    width = max(cell.column for row in rows for cell in row if cell.text)
    return [
        [*row[:width], *(SheetCell(row[0].row, at + 1) for at in range(len(row), width))]
        for row in rows
    ]


def _cell(row: int, column: int, value: Raw) -> SheetCell:
    text = raw_text(value)
    if isinstance(value, Unreadable):
        return SheetCell(row, column, text, fault=value.cause)
    if isinstance(value, date | time | timedelta):
        fault = Message(
            "this is stored as a date or a time; format the cell as text and type it again"
        )
        return SheetCell(row, column, text, fault=fault)
    if isinstance(value, int | float) and not isinstance(value, bool):
        return SheetCell(row, column, text, stored_number(value))
    return SheetCell(row, column, text)
