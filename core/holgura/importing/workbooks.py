"""Reads one sheet of an XLSX workbook."""

import io
import warnings
from collections import Counter
from dataclasses import replace
from decimal import Decimal
from typing import Any

import openpyxl

from holgura.base.errors import FileError
from holgura.base.messages import Message
from holgura.formats.files import Warn
from holgura.importing.sheets import Sheet, SheetCell, check_cell_count, folded, tidied
from holgura.importing.workbook_sizes import check_workbook_size
from holgura.model.decimals import decimal_text

_Cells = dict[tuple[int, int], SheetCell]


def read_workbook(path: str, content: bytes, name: str | None, warn: Warn) -> Sheet:
    """Without a `name`, the visible sheet with the most in it."""
    results, formulas = _open(path, content)
    filled = [sheet for sheet in formulas.worksheets if any(_stored_cells(sheet))]
    visible = [sheet for sheet in filled if sheet.sheet_state == "visible"]
    names = tuple(sheet.title for sheet in filled)
    if name is None:
        if not filled:
            raise FileError(path, Message("there is nothing in it"))
        chosen = max(visible or filled, key=lambda sheet: len(_stored_cells(sheet)))
        if len(visible) > 1:
            warn(
                Message(
                    'only the sheet "{title}" was read; the sheets are {listed}',
                    title=chosen.title,
                    listed=", ".join(names),
                )
            )
    else:
        chosen = next((sheet for sheet in filled if folded(sheet.title) == folded(name)), None)
        if chosen is None:
            raise FileError(
                path,
                Message(
                    'there is no sheet "{name}"; the sheets are {listed}',
                    name=name,
                    listed=", ".join(names),
                ),
            )
    saved = results[chosen.title]._cells
    cells = {
        (stored.row, stored.column): _cell(saved[stored.row, stored.column], stored)
        for stored in _stored_cells(chosen)
    }
    _spread_merged_cells(chosen, cells)
    if any(chosen.row_dimensions[row].hidden for row, _ in cells):
        warn(Message("hidden rows are read like the others"))
    return Sheet(path, _rows(path, cells), name=chosen.title, sheet_names=names)


def _open(path: str, content: bytes) -> list[Any]:
    """The workbook with the results of its formulas, and with the formulas themselves."""
    try:
        check_workbook_size(path, content)
        with warnings.catch_warnings(action="ignore"):
            return [
                openpyxl.load_workbook(io.BytesIO(content), data_only=results, keep_links=False)
                for results in (True, False)
            ]
    except (FileError, MemoryError):
        raise
    except Exception:  # A damaged file can fail anywhere in the ZIP, XML or workbook readers.
        raise FileError(
            path, Message("this is not a readable workbook; save it as XLSX or CSV")
        ) from None


def _stored_cells(sheet: Any) -> list[Any]:
    # `iter_rows` would fill the whole rectangle up to one stray cell in the far corner.
    return [cell for cell in sheet._cells.values() if cell.value is not None]


def _cell(result: Any, stored: Any) -> SheetCell:
    value, at = result.value, (stored.row, stored.column)
    if value is None:
        if result.data_type == "str":  # A formula whose result is empty text.
            return SheetCell(*at)
        fault = Message("this formula has no saved result; open the workbook and save it again")
        return SheetCell(*at, str(stored.value), fault=fault)
    if result.data_type == "e":
        return SheetCell(
            *at, value, fault=Message("the spreadsheet left the error {value} here", value=value)
        )
    if isinstance(value, bool):
        return SheetCell(*at, str(value).lower())
    if isinstance(value, str):
        return SheetCell(*at, tidied(value))
    if isinstance(value, int | float):
        # A spreadsheet shows 15 digits, which hides the noise in 0.1 + 0.2.
        number = Decimal(value if isinstance(value, int) else f"{value:.15g}")
        return SheetCell(*at, decimal_text(number), number)
    fault = Message("this is stored as a date or a time; format the cell as text and type it again")
    return SheetCell(*at, str(value), fault=fault)


def _spread_merged_cells(sheet: Any, cells: _Cells) -> None:
    """A merged cell's value holds in all that it covers, unless it is a title on its own row."""
    filled_in_row = Counter(row for row, _ in cells)
    for merged in sheet.merged_cells.ranges:
        first = cells.get((merged.min_row, merged.min_col))
        if first is not None and filled_in_row[first.row] > 1:
            for row, column in merged.cells:
                cells[row, column] = replace(first, row=row, column=column)


def _rows(path: str, cells: _Cells) -> list[list[SheetCell]]:
    widths = dict(sorted(cells.keys()))
    check_cell_count(path, sum(widths.values()))
    return [
        [cells.get((row, column)) or SheetCell(row, column) for column in range(1, width + 1)]
        for row, width in widths.items()
    ]
