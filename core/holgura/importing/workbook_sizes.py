"""Measures a workbook before it is opened, since opening builds every cell that it implies."""

import io
import posixpath
import zipfile
from contextlib import suppress
from xml.parsers import expat

from openpyxl.utils.cell import range_boundaries

from holgura.base.errors import FileError
from holgura.base.limits import MAX_SHEET_CELLS, MAX_UNPACKED_BYTES
from holgura.base.messages import Message
from holgura.formats.compression import UNPACKS_TOO_LARGE

_LAST_COLUMN, _LAST_ROW = 16_384, 1_048_576
# Each makes a cell of everything in its range.
_SPREADING = ("mergeCell", "hyperlink", "comment")
# A cell, its value and its formula, or its entry among the shared strings.
_ELEMENTS_PER_CELL = 4


def check_workbook_size(path: str, content: bytes) -> None:
    """Raises `FileError`, or whatever the ZIP reader raises for a damaged file."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        parts = archive.infolist()
        if sum(part.file_size for part in parts) > MAX_UNPACKED_BYTES:
            raise FileError(path, UNPACKS_TOO_LARGE)
        if any(part.compress_type > zipfile.ZIP_DEFLATED for part in parts):
            raise zipfile.BadZipFile("only deflation is unpacked a piece at a time")
        census = _Census(path)
        for part in parts:
            # Pictures are no XML, and a damaged sheet is reported by the workbook's reader.
            with archive.open(part) as stream, suppress(expat.ExpatError):
                census.parser_for(part.filename).ParseFile(stream)


class _Census:
    def __init__(self, path: str) -> None:
        self._path = path
        self._part = ""
        self._cells = self._elements = 0
        self._sheets: set[str] = set()

    def parser_for(self, part: str) -> expat.XMLParserType:
        self._part, self._sheets = part, set()
        parser = expat.ParserCreate()
        parser.StartElementHandler = self._count
        parser.StartDoctypeDeclHandler = self._refuse_doctype
        return parser

    def _refuse_doctype(self, *_details: object) -> None:
        raise FileError(self._path, Message("XML entities are not allowed"), self._part)

    def _count(self, tag: str, attributes: dict[str, str]) -> None:
        self._elements += 1
        tag = tag.rpartition(":")[2]
        if tag == "c":
            self._cells += 1
        elif tag in _SPREADING:
            self._cells += _area(attributes.get("ref", "A1"))
        elif tag == "sheet":
            self._note_sheet([value for key, value in attributes.items() if key.endswith(":id")])
        elif tag == "Relationship" and attributes.get("Type", "").endswith("/worksheet"):
            self._note_sheet([posixpath.basename(posixpath.normpath(attributes.get("Target", "")))])
        if self._cells > MAX_SHEET_CELLS or self._elements > _ELEMENTS_PER_CELL * MAX_SHEET_CELLS:
            cause = Message(
                "the workbook has more than the limit of {limit:,} cells", limit=MAX_SHEET_CELLS
            )
            raise FileError(self._path, cause, self._part)

    def _note_sheet(self, keys: list[str]) -> None:
        if self._sheets.intersection(keys):
            raise zipfile.BadZipFile("two sheets are one part, which would be read for each")
        self._sheets.update(keys)


def _area(reference: str) -> int:
    left, top, right, bottom = range_boundaries(reference)
    columns = abs((right or _LAST_COLUMN) - (left or 1)) + 1
    return int(columns * (abs((bottom or _LAST_ROW) - (top or 1)) + 1))
