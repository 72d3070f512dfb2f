"""Writes a handout as a formatted workbook, with a worksheet for each view.

A hidden worksheet holds the plan as it was written and the view that each worksheet shows. Reading
back compares with it, so that an edit in one view is not undone by the others.
"""

import json
import math
import re
from collections.abc import Sequence
from decimal import Decimal
from functools import cache
from typing import Any, BinaryIO

from openpyxl import Workbook
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.pagebreak import Break

from holgura.formats.export.xlsx_writer import MAX_DIGITS, escaped
from holgura.formats.project.kept_plan import plain_rows
from holgura.model.plan import Plan
from holgura.plan.drawing import ACCENT, ALARM, INK, MUTED, RULE, fill_of
from holgura.plan.reports.handout import AWAY_FILL, HEADING_FILL, WEEKEND_FILL, Handout, Part
from holgura.plan.sheets import Box, Heading, Mark, Sheet

RECORD = "Holgura"

_LONGEST_TITLE = 31
# In characters: the widest column, and what fits a page on its side while it stays legible.
_WIDEST, _PAGE_WIDTH, _UPRIGHT_WIDTH = 60, 260, 95
_NUMBER = re.compile(rf"-?(0|[1-9]\d{{0,{MAX_DIGITS // 2}}})(\.\d{{1,{MAX_DIGITS // 2}}})?")


@cache
def _fill(colour: str) -> Any:
    return PatternFill("solid", fgColor=colour[1:])


@cache
def _font(colour: str = INK, bold: bool = False, size: int = 10) -> Any:
    return Font(name="Calibri", color=colour[1:], bold=bold, size=size)


@cache
def _border(colour: str = RULE, style: str = "thin") -> Any:
    side = Side(style=style, color=colour[1:])
    return Border(left=side, right=side, top=side, bottom=side)


@cache
def _alignment(horizontal: str) -> Any:
    return Alignment(horizontal=horizontal, vertical="center")


def _put(page: Any, row: int, column: int, text: str, font: Any = None) -> Any:
    """The text stays text, even if it reads as a formula or as an error."""
    cell = page.cell(row, column)
    if text:
        cell.value = escaped(text)
        cell.data_type = "s"
    cell.font = font or _font()
    return cell


def write_workbook(handout: Handout, plan: Plan, file: BinaryIO) -> None:
    book = Workbook()
    book.remove(book.active)
    book.properties.creator = "Holgura"
    record = [["view", _add_part(book, handout, part), part.key] for part in handout.parts]
    hidden = book.create_sheet(RECORD)
    hidden.sheet_state = "veryHidden"
    lines = [*record, *(["cell", *row] for row in plain_rows(plan)["values"])]
    for at, line in enumerate(lines, 1):
        hidden.cell(at, 1, json.dumps(line, default=float).replace("_x", "\\u005fx"))
    book.save(file)


def _fresh_title(book: Any, wanted: str) -> str:
    stem = " ".join(re.sub(r"[\[\]:*?/\\'\x00-\x1f\ud800-\udfff]", " ", wanted).split()) or "Plan"
    taken = {name.casefold() for name in (*book.sheetnames, RECORD, "History")}
    titles = (
        stem[: _LONGEST_TITLE - len(end)] + end
        for end in ("", *(f" {n}" for n in range(2, len(taken) + 3)))
    )
    return next(title for title in titles if title.casefold() not in taken)


def _add_part(book: Any, handout: Handout, part: Part) -> str:
    page = book.create_sheet(_fresh_title(book, part.title))
    page.sheet_view.showGridLines = False
    widths: dict[int, float] = {}
    row = 1
    for sheet in part.sheets:
        if row > 1:
            page.row_breaks.append(Break(id=row - 1))
        row = _add_sheet(page, handout, sheet, row) + 1
        for column, width in enumerate(_widths(sheet), 1):
            widths[column] = max(width, widths.get(column, 0))
    for column, width in widths.items():
        page.column_dimensions[get_column_letter(column)].width = width
    total = sum(widths.values())
    page.page_setup.orientation = "portrait" if total <= _UPRIGHT_WIDTH else "landscape"
    page.page_setup.paperSize = page.PAPERSIZE_A4
    page.sheet_properties.pageSetUpPr.fitToPage = True
    page.page_setup.fitToWidth, page.page_setup.fitToHeight = math.ceil(total / _PAGE_WIDTH) or 1, 0
    page.page_margins.left = page.page_margins.right = 0.4
    page.oddFooter.right.text = "&P / &N"
    page.print_title_cols = "A:A"
    if len(part.sheets) == 1:
        last = 3 + any(each.note for each in part.sheets[0].columns)
        page.print_title_rows, page.freeze_panes = f"1:{last}", f"B{last + 1}"
        if total > _PAGE_WIDTH:
            _print_title_as_header(page, handout, part.sheets[0])
            page.print_title_rows = f"3:{last}"
    return str(page.title)


def _title(handout: Handout, sheet: Sheet) -> str:
    return " · ".join(filter(None, (handout.title, sheet.title)))


def _print_title_as_header(page: Any, handout: Handout, sheet: Sheet) -> None:
    """Pages further right repeat the first column, which would cut the title off at its edge."""

    def plain(text: str, most: int) -> str:
        # An ampersand begins a code, and a header holds 255 characters with its codes.
        shown = "".join(each if each.isprintable() else " " for each in text)
        while len(shown.replace("&", "&&")) > most:
            shown = shown[: min(most, len(shown) - 1) - 1] + "…"
        return shown.replace("&", "&&")

    page.print_area = f"A3:{get_column_letter(page.max_column)}{page.max_row}"
    title, caption = plain(_title(handout, sheet), 80), plain(handout.caption, 150)
    page.oddHeader.left.text = f"&16&B{title}&B"
    page.oddHeader.right.text = caption


def _widths(sheet: Sheet) -> list[float]:
    def width(texts: Sequence[str]) -> float:
        return min(_WIDEST, max(3, *map(len, texts)) * 1.05 + 2)

    widths = [width([sheet.corner, *(each.text for each in sheet.rows), ""])]
    for at, heading in enumerate(sheet.columns):
        texts = ["00 Mmm" if heading.day else heading.text, heading.note]
        widths.append(
            3.4 if heading.narrow else width([*texts, *(row[at].text for row in sheet.boxes)])
        )
    return widths


def _add_sheet(page: Any, handout: Handout, sheet: Sheet, row: int) -> int:
    """Returns the first row after it."""
    _put(page, row, 1, _title(handout, sheet), _font(bold=True, size=14))
    _put(page, row + 1, 1, handout.caption, _font(MUTED, size=9))
    row += 2
    if any(each.note for each in sheet.columns):
        for column, heading in enumerate([Heading(""), *sheet.columns], 1):
            cell = _put(page, row, column, heading.note, _font(MUTED, size=9))
            cell.fill = _fill(WEEKEND_FILL if heading.shaded else HEADING_FILL)
            cell.alignment = _alignment("left" if heading.narrow else "center")
        row += 1
    _add_heading(page, row, 1, Heading(sheet.corner), "left")
    for column, heading in enumerate(sheet.columns, 2):
        cell = _add_heading(page, row, column, heading, "center")
        if heading.day is not None:
            cell.value, cell.number_format = heading.day, "d" if heading.narrow else "d mmm"
    first, has_notes = row + 1, any(each.note for each in sheet.rows)
    for row, (heading, boxes) in enumerate(zip(sheet.rows, sheet.boxes, strict=True), first):
        _add_heading(page, row, 1, heading, "left")
        for column, (across, box) in enumerate(zip(sheet.columns, boxes, strict=True), 2):
            _add_box(page, row, column, box, heading, across)
        if has_notes:
            _put(page, row, len(boxes) + 2, heading.note, _font(MUTED))
    _add_bars(page, sheet, first)
    return _add_legend(page, handout, sheet, first + len(sheet.rows) + 1)


def _add_heading(page: Any, row: int, column: int, heading: Heading, align: str) -> Any:
    ink = ALARM if Mark.BROKEN in heading.mark else MUTED if heading.continues else INK
    cell = _put(page, row, column, heading.text, _font(ink, not heading.continues))
    cell.fill = _fill(WEEKEND_FILL if heading.shaded else HEADING_FILL)
    cell.border, cell.alignment = _border(), _alignment(align)
    return cell


def _add_box(page: Any, row: int, column: int, box: Box, down: Heading, across: Heading) -> None:
    is_faint = Mark.IDLE in box.mark and Mark.AWAY not in box.mark
    cell = _put(page, row, column, box.text, _font(MUTED if is_faint else INK))
    if box.is_number and _NUMBER.fullmatch(box.text):
        cell.value = Decimal(box.text)
    elif box.place is not None:
        # What is typed here stays text too, where a spreadsheet would make a date of "1-9".
        cell.number_format = "General" if box.is_number else "@"
    if box.colour is not None or Mark.AWAY in box.mark:
        cell.fill = _fill(AWAY_FILL if box.colour is None else fill_of(box.colour))
    elif down.is_total or across.is_total or down.shaded or across.shaded:
        cell.fill = _fill(HEADING_FILL)
    outline = ALARM if Mark.BROKEN in box.mark else ACCENT if Mark.CHANGED in box.mark else None
    cell.border = _border(outline, "medium") if outline else _border()
    cell.alignment = _alignment("center" if across.subject or box.is_number else "left")


def _add_bars(page: Any, sheet: Sheet, first_row: int) -> None:
    for bar in sheet.bars:
        start = math.floor(bar.start)
        for step in range(start, max(start + 1, math.ceil(bar.end))):
            row, column = first_row + bar.row, 2 + sheet.first_narrow + step
            cell = _put(page, row, column, bar.text * (step == start), _font(size=9))
            cell.fill = _fill(fill_of(bar.colour))
            side = Side(style="medium" if bar.critical else "thin", color=INK[1:])
            cell.border = Border(top=side, bottom=side, left=side if step == start else None)


def _add_legend(page: Any, handout: Handout, sheet: Sheet, row: int) -> int:
    """In the second column, where no row's heading is looked for."""
    for row, entry in enumerate(handout.legend(sheet), row):  # noqa: B020
        swatch = page.cell(row, 2)
        swatch.fill = _fill(entry.fill or "#ffffff")
        swatch.border = _border(entry.outline, "medium") if entry.outline else _border()
        _put(page, row, 3, entry.text)
    return row + 1
