"""A workbook's cells as plain text, so that changing a few bytes changes a cell and no container.

Form feeds separate the sheets, line ends the rows and tabs the cells. A sheet's first line is its
name. A cell is text unless its first byte is one of the marks in `_STORED`.
"""

import math
from collections.abc import Callable
from datetime import datetime, timedelta

from holgura.importing.grids import Grid, Raw, left_error

_FIRST_DAY = datetime(1899, 12, 30)


def _number(text: str) -> float:
    if not math.isfinite(number := float(text)):
        raise ValueError(text)
    return number


def _moment(text: str) -> datetime:
    return _FIRST_DAY + timedelta(days=_number(text))


_STORED: dict[str, Callable[[str], Raw]] = {
    "=": _number,
    "?": bool,
    "@": lambda text: _moment(text).date(),
    "&": _moment,
    "%": lambda text: _moment(text).time(),
    "~": lambda text: timedelta(hours=_number(text)),
    "#": left_error,
}


def stored_cell(text: str) -> Raw:
    try:
        return _STORED[text[:1]](text[1:])
    except (KeyError, ValueError, OverflowError):
        return text


def grids_of(content: bytes) -> list[Grid]:
    grids = []
    for sheet in content.decode("utf-8", "replace").split("\f"):
        name, *lines = sheet.split("\n")
        rows = [list(map(stored_cell, line.split("\t"))) for line in lines]
        grids.append(Grid("book.xlsx", rows, name))
    return grids
