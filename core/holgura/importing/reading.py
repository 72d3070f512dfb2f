"""Reads a file, whether text or a workbook, into a `Sheet`."""

import os
from dataclasses import replace

from holgura.base.errors import FileError
from holgura.base.messages import Message
from holgura.formats.files import FilePath, Warn, decode_text, read_bytes
from holgura.importing.delimited import read_delimited
from holgura.importing.numbers import evident_decimal_mark
from holgura.importing.sheets import Row, Sheet, SheetCell, check_cell_count

_ZIP_SIGNATURE = b"PK\x03\x04"
_OLD_OFFICE_SIGNATURE = b"\xd0\xcf\x11\xe0"


def read_sheet(
    path: FilePath,
    warn: Warn,
    *,
    name: str | None = None,
    separator: str | None = None,
    decimal_mark: str | None = None,
) -> Sheet:
    """The content decides the format, not the file's name. Raises `FileError`."""
    content = read_bytes(path)
    if content.startswith(_OLD_OFFICE_SIGNATURE):
        raise FileError(
            path, Message("this is an old or password-protected workbook; save it as XLSX")
        )
    if content.startswith(_ZIP_SIGNATURE):
        from holgura.importing.workbooks import read_workbook

        sheet = read_workbook(os.fspath(path), content, name, warn)
    elif name is not None:
        raise FileError(
            path, Message('this is not a workbook, so it has no sheet "{name}"', name=name)
        )
    else:
        sheet = read_delimited(os.fspath(path), decode_text(content, warn, path), separator, warn)
    rows = _rectangular(sheet)
    evident = evident_decimal_mark(cell for row in rows for cell in row)
    return replace(sheet, rows=rows, decimal_mark=decimal_mark or evident or sheet.decimal_mark)


def _rectangular(sheet: Sheet) -> list[Row]:
    """Drops empty rows and empty columns at the right, and pads short rows."""
    rows = [row for row in sheet.rows if any(cell.text for cell in row)]
    if not rows:
        raise FileError(sheet.source, Message("there is nothing in it"))
    width = max(cell.column for row in rows for cell in row if cell.text)
    check_cell_count(sheet.source, width * len(rows))
    return [
        [*row[:width], *(SheetCell(row[0].row, at + 1) for at in range(len(row), width))]
        for row in rows
    ]
