"""Reads the sheets of an XLSX, XLS or ODS workbook."""

import io

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from holgura.base.errors import FileError
from holgura.base.messages import Message
from holgura.importing.grids import Grid, Raw
from holgura.importing.sheets import check_cell_count
from holgura.importing.workbook_survey import SheetSurvey, survey


def workbook_grids(path: str, content: bytes) -> list[Grid]:
    """Of the sheets that have anything in them."""
    is_zip = content.startswith(b"PK")
    try:
        content, surveys = survey(path, content) if is_zip else (content, {})
        book, grids, cells = CalamineWorkbook.from_filelike(io.BytesIO(content)), [], 0
        for about in book.sheets_metadata:
            if about.typ == SheetTypeEnum.WorkSheet:
                sheet, seen = book.get_sheet_by_name(about.name), surveys.get(about.name)
                check_cell_count(path, cells := cells + sheet.total_height * sheet.total_width)
                rows = _rows(sheet, seen or SheetSurvey())
                hidden = about.visible != SheetVisibleEnum.Visible
                grids.append(
                    Grid(path, rows, about.name, None, hidden, bool(seen and seen.has_hidden_rows))
                )
    except (FileError, MemoryError, KeyboardInterrupt):
        raise
    except BaseException:  # A damaged file can fail anywhere, and a panic in Rust is no Exception.
        raise FileError(
            path,
            Message("this is not a readable workbook; save it as XLSX or CSV")
            if is_zip
            else Message("this is a damaged old or password-protected workbook; save it as XLSX"),
        ) from None
    return [grid for grid in grids if any(row.count("") < len(row) for row in grid.rows)]


def _rows(sheet: CalamineSheet, seen: SheetSurvey) -> list[list[Raw]]:
    rows: list[list[Raw]] = sheet.to_python(skip_empty_area=False)  # type: ignore[assignment]
    for (row, column), unreadable in seen.unreadable.items():
        _put(rows, row, column, unreadable)
    if seen.condensed is not None:
        rows = seen.condensed.spread(rows)
    for (top, left), (bottom, right) in sheet.merged_cell_ranges or ():
        first = rows[top][left] if top < len(rows) and left < len(rows[top]) else ""
        # A merged cell's value holds in all that it covers, unless it is a title on its own row.
        if first != "" and len(rows[top]) - rows[top].count("") > 1:
            for row in range(top, bottom + 1):
                for column in range(left, right + 1):
                    _put(rows, row, column, first)
    return rows


def _put(rows: list[list[Raw]], row: int, column: int, value: Raw) -> None:
    rows += [[] for _ in range(row + 1 - len(rows))]
    rows[row] += [""] * (column + 1 - len(rows[row]))
    rows[row][column] = value
