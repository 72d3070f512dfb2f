"""Reads text whose cells are parted by commas, semicolons, tabs or bars."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from typing import cast

from holgura.base.errors import FileError
from holgura.base.limits import MAX_CELL_LENGTH
from holgura.base.messages import Message
from holgura.formats.export.csv_writer import spreadsheet_would_convert
from holgura.formats.files import Warn
from holgura.importing.grids import Grid, Raw, left_error
from holgura.importing.sheets import check_cell_count, tidied

# The comma comes last because it also occurs in decimals, sets and formulas.
SEPARATORS = "\t;|,"

_SAMPLE_ROWS = 200
_SAMPLE_CHARACTERS = 2**21
_END_MARK = "\uffff"
_DECLARED_SEPARATOR = re.compile(r'"?sep=(.)"?[,;\t]*(\r\n?|\n)', re.IGNORECASE)
_FORCED_TEXT = re.compile(r"""'([^']+)|="([^"]*)\"""")
_SPREADSHEET_ERROR = re.compile(r"#(N/[AD]|[¡¿]?[A-Z/0]+[!?]|#+)|Err:\d+")
_MARKED = re.compile(r"\W|Err:")
_OPENER = re.compile(r"[(\[{]")
_COMMA_DECIMAL = re.compile(r"\s*-?\d+,\d+\s*")


def read_delimited(path: str, text: str, separator: str | None, warn: Warn) -> Grid:
    if "\0" in text:
        raise FileError(path, Message("this is neither CSV text nor an XLSX workbook"))
    if declared := _DECLARED_SEPARATOR.match(text):
        separator, text = separator or declared[1], text[declared.end() :]
    separator = separator or _guess_separator(text[:_SAMPLE_CHARACTERS], warn)
    if separator in '"\r\n':
        raise FileError(path, Message("{separator} cannot part cells", separator=repr(separator)))
    # Counted before any is made. Those inside quotes are too few to matter at such a size.
    line_ends = max(text.count("\n"), text.count("\r"))
    check_cell_count(path, text.count(separator) + line_ends)
    records: list[list[str]] = []
    try:
        # An open quote would swallow the rest of the file, and this mark with it.
        records.extend(_records(f"{text}\n{_END_MARK}", separator))
    except csv.Error as error:
        cause = Message("this is not CSV ({error})", error=error)
        if "field limit" in cause:
            cause = Message(
                "a cell passes the limit of {limit:,} characters, or a quote is open",
                limit=MAX_CELL_LENGTH,
            )
        raise FileError(path, cause, Message("row {count}", count=len(records) + 1)) from None
    if records.pop() != [_END_MARK]:
        raise FileError(
            path, Message("a quote is never closed"), Message("row {count}", count=len(records) + 1)
        )
    rows = cast(list[list[Raw]], records)
    if any(mark in text for mark in ("#", "'", "=", "Err:")):
        rows = [[_cell(each) if _MARKED.match(each) else each for each in row] for row in records]
    # Whoever parts cells with commas writes decimals with a point, unless cells show otherwise.
    return Grid(path, rows, "", "." if separator == "," else None)


def _records(text: str, separator: str) -> Iterator[list[str]]:
    return csv.reader(io.StringIO(text, newline=None), delimiter=separator, skipinitialspace=True)


def _guess_separator(text: str, warn: Warn) -> str:
    """The one that gives the most rows the same number of cells."""
    best = max(SEPARATORS, key=lambda separator: _agreeing_rows(text, separator))
    if not _agreeing_rows(text, best):
        return ";"
    if best in ",|":
        lines = [line for line in text.splitlines()[:_SAMPLE_ROWS] if line.strip()]
        parted = [line for line in lines if best in _outside_brackets(line)]
        if not parted:
            return ";"
        if best not in lines[0] and all(map(_COMMA_DECIMAL.fullmatch, parted)):
            warn(
                Message(
                    '"{parted}" was read as one number; if it is two, name the separator',
                    parted=parted[0].strip(),
                )
            )
            return ";"
    return best


def _outside_brackets(line: str) -> str:
    first, last = _OPENER.search(line), max(map(line.rfind, ")]}"))
    return line[: first.start()] + line[last + 1 :] if first and first.start() < last else line


def _agreeing_rows(text: str, separator: str) -> int:
    widths: Counter[int] = Counter()
    with suppress(csv.Error):
        widths.update(map(len, islice(_records(text, separator), _SAMPLE_ROWS)))
    return max((rows for width, rows in widths.items() if width > 1), default=0)


def _cell(field: str) -> Raw:
    text = tidied(field)
    if _SPREADSHEET_ERROR.fullmatch(text):
        return left_error(text)
    forced = _FORCED_TEXT.fullmatch(text)
    if forced and (forced[1] is None or spreadsheet_would_convert(forced[1])):
        return forced[1] or forced[2]
    return field
