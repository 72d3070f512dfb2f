"""Writes a plain XLSX workbook as a stream.

Workbook libraries build an object per cell and take minutes over a million rows. A sheet
without formatting is simple enough to write as text.
"""

import math
import re
from collections.abc import Sequence
from decimal import Decimal
from html import escape
from typing import IO, BinaryIO
from zipfile import ZIP_DEFLATED, ZipFile

from holgura.base.errors import HolguraError
from holgura.base.messages import Message
from holgura.model.composites import Composite
from holgura.model.items import Cell

MAX_ROWS = 1_048_576
MAX_COLUMNS = 16_384
MAX_DIGITS = 15
# A part above 2 GiB needs a ZIP extension that not every spreadsheet reads.
_MAX_SHEET_BYTES = 2**30

_SCHEMAS = "http://schemas.openxmlformats.org"
_MAIN = f"{_SCHEMAS}/spreadsheetml/2006/main"
_RELATIONS = f"{_SCHEMAS}/officeDocument/2006/relationships"
_CONTENT = "application/vnd.openxmlformats-officedocument.spreadsheetml"
_DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
_FROZEN_HEADINGS = (
    '<sheetViews><sheetView workbookViewId="0">'
    '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>'
    "</sheetView></sheetViews>"
)
# What XML cannot hold is written _xHHHH_, and so is an underscore that would read as such.
_UNWRITABLE = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")


def escaped(text: str) -> str:
    return _UNWRITABLE.sub(lambda found: f"_x{ord(found[0]):04X}_", text)


class XlsxWriter:
    """Rows that do not fit on a sheet continue on the next, under the same headings."""

    def __init__(self, file: BinaryIO) -> None:
        self._archive = ZipFile(file, "w", ZIP_DEFLATED, compresslevel=1)
        self._headings: list[str] = []
        self._sheet: IO[bytes] | None = None
        self._sheet_count = 0
        self._rows_on_sheet = 0
        self._bytes_on_sheet = 0

    def spell(self, cell: Cell | Composite | float) -> str:
        if isinstance(cell, Composite):
            cell = str(cell)
        if isinstance(cell, float | Decimal) and math.isinf(cell):
            cell = str(float(cell))
        if isinstance(cell, float):
            return f"<c><v>{cell!r}</v></c>"
        if isinstance(cell, bool):
            return f'<c t="b"><v>{cell:d}</v></c>'
        # A spreadsheet would round a longer number, so that stays exact as text.
        if not isinstance(cell, str) and len(Decimal(cell).as_tuple().digits) <= MAX_DIGITS:
            return f"<c><v>{cell}</v></c>"
        text = escaped(escape(str(cell)))
        return f'<c t="inlineStr"><is><t xml:space="preserve">{text}</t></is></c>'

    def write_headings(self, headings: Sequence[str]) -> None:
        if len(headings) > MAX_COLUMNS:
            raise HolguraError(
                Message(
                    "a workbook holds {limit:,} columns and this table has {count:,}; export it as "
                    "CSV",
                    limit=MAX_COLUMNS,
                    count=len(headings),
                )
            )
        self._headings = [self.spell(heading) for heading in headings]

    def write_rows(self, rows: Sequence[Sequence[str]]) -> None:
        while rows:
            full = self._rows_on_sheet == MAX_ROWS or self._bytes_on_sheet > _MAX_SHEET_BYTES
            if self._sheet is None or full:
                self._next_sheet()
            room = MAX_ROWS - self._rows_on_sheet
            self._append(rows[:room])
            rows = rows[room:]

    def close(self) -> None:
        with self._archive:
            if self._sheet is None:
                self._next_sheet()
            self._end_sheet()
            for name, content in _package_parts(self._sheet_count).items():
                self._archive.writestr(name, _DECLARATION + content)

    def _append(self, rows: Sequence[Sequence[str]]) -> None:
        self._write("<row>" + "</row><row>".join(map("".join, rows)) + "</row>")
        self._rows_on_sheet += len(rows)

    def _write(self, text: str) -> None:
        assert self._sheet is not None
        self._bytes_on_sheet += self._sheet.write(text.encode())

    def _next_sheet(self) -> None:
        self._end_sheet()
        self._sheet_count += 1
        self._rows_on_sheet = self._bytes_on_sheet = 0
        self._sheet = self._archive.open(f"xl/worksheets/sheet{self._sheet_count}.xml", "w")
        self._write(f'{_DECLARATION}<worksheet xmlns="{_MAIN}">{_FROZEN_HEADINGS}<sheetData>')
        self._append([self._headings])

    def _end_sheet(self) -> None:
        if self._sheet is not None:
            with self._sheet:
                self._write("</sheetData></worksheet>")


def _package_parts(sheet_count: int) -> dict[str, str]:
    """The parts that tell a reader where the sheets are."""
    numbers = range(1, sheet_count + 1)
    types = "".join(
        f'<Override PartName="/xl/worksheets/sheet{n}.xml" ContentType="{_CONTENT}.worksheet+xml"/>'
        for n in numbers
    )
    sheets = "".join(
        f'<sheet name="Solutions{f" {n}" if n > 1 else ""}" sheetId="{n}" r:id="rId{n}"/>'
        for n in numbers
    )
    return {
        "[Content_Types].xml": (
            f'<Types xmlns="{_SCHEMAS}/package/2006/content-types"><Default Extension="rels" '
            'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
            '<Default Extension="xml" ContentType="application/xml"/>'
            f'<Override PartName="/xl/workbook.xml" ContentType="{_CONTENT}.sheet.main+xml"/>'
            f"{types}</Types>"
        ),
        "_rels/.rels": _relationships("officeDocument", ["xl/workbook.xml"]),
        "xl/workbook.xml": (
            f'<workbook xmlns="{_MAIN}" xmlns:r="{_RELATIONS}">'
            f"<bookViews><workbookView/></bookViews><sheets>{sheets}</sheets></workbook>"
        ),
        "xl/_rels/workbook.xml.rels": _relationships(
            "worksheet", [f"worksheets/sheet{n}.xml" for n in numbers]
        ),
    }


def _relationships(kind: str, targets: Sequence[str]) -> str:
    links = "".join(
        f'<Relationship Id="rId{n}" Type="{_RELATIONS}/{kind}" Target="{target}"/>'
        for n, target in enumerate(targets, 1)
    )
    return f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">{links}</Relationships>'
