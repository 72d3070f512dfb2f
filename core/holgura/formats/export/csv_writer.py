"""Writes CSV that Excel and LibreOffice open as it was meant."""

import codecs
import re
from collections.abc import Sequence
from decimal import Decimal
from typing import BinaryIO

from holgura.model.composites import Composite
from holgura.model.decimals import decimal_text
from holgura.model.items import Cell

_MONTHS = (
    "jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|sept?(ember)?|oct(ober)?"
    "|nov(ember)?|dec(ember)?|ene|abr|ago|dic"
)
_FORMULA_OR_TRUTH = re.compile(r"\s*([-=+@#']|(true|false)\s*$)", re.IGNORECASE)
# Digits among nothing but signs, months and the letters of 1e5, 5pm and 2024-01-01T10:00.
_NUMBER_OR_DATE = re.compile(
    rf"(?=.*\d)(\d(e|t|\s*[ap]m?)?|[^\w\[]|{_MONTHS})+", re.IGNORECASE | re.DOTALL
)
_NEEDS_QUOTES = re.compile(r'[",;\s]')


def spreadsheet_would_convert(text: str) -> bool:
    """Whether a spreadsheet would take this text for a formula, number, date or truth value."""
    return bool(_FORMULA_OR_TRUTH.match(text) or _NUMBER_OR_DATE.fullmatch(text))


class CsvWriter:
    """With `semicolons`, decimals take a comma, as spreadsheets in much of the world expect."""

    def __init__(self, file: BinaryIO, semicolons: bool = False) -> None:
        self._file = file
        self._separator, self._point = (";", ",") if semicolons else (",", ".")
        # Without the mark, Excel reads the file in the local code page.
        file.write(codecs.BOM_UTF8)

    def spell(self, cell: Cell | Composite | float) -> str:
        if isinstance(cell, Composite):
            return '"' + str(cell).replace('"', '""') + '"'
        if isinstance(cell, float):
            return repr(cell).replace(".", self._point)
        if isinstance(cell, Decimal):
            return decimal_text(cell).replace(".", self._point)
        if not isinstance(cell, str):
            return str(cell).lower()
        # Quotes alone do not stop a conversion; a leading apostrophe does.
        text = f"'{cell}" if spreadsheet_would_convert(cell) else cell
        return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text

    def write_headings(self, headings: Sequence[str]) -> None:
        self.write_rows([[self.spell(heading) for heading in headings]])

    def write_rows(self, rows: Sequence[Sequence[str]]) -> None:
        lines = "\r\n".join(map(self._separator.join, rows)) + "\r\n"
        self._file.write(lines.encode("utf-8", "backslashreplace"))

    def close(self) -> None:
        self._file.flush()
