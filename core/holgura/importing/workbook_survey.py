"""Looks through a workbook's XML before it is opened, for what the reader would not tell.

The reader builds the whole rectangle that a sheet's cells span, and gives a blank for an error or
for a formula with no result. So the sizes are checked here, and those cells are found here.
"""

import html
import io
import posixpath
import re
import zipfile
from dataclasses import dataclass, field
from xml.etree import ElementTree
from xml.parsers import expat

from holgura.base.errors import FileError
from holgura.base.limits import MAX_SHEET_CELLS, MAX_UNPACKED_BYTES
from holgura.base.messages import Message
from holgura.formats.compression import UNPACKS_TOO_LARGE
from holgura.importing.condensing import Condensed, condense
from holgura.importing.grids import Unreadable, left_error

# A parser's callback for each cell would take longer than all the rest of an import.
_OPEN = rb"<(?:\w+:)?"
_ADDRESS = rb"""\br\s*=\s*["']([A-Za-z]+)([0-9]+)"""
_FILLED_CELL = re.compile(_OPEN + rb"c\s(?=[^<>]*+(?<!/)>)[^<>]*?" + _ADDRESS)
_UNPLACED_CELL = re.compile(_OPEN + rb"c(?=[\s>])(?![^<>]*?" + _ADDRESS + rb")")
# Cells that are spelled the usual way, up to BZ99999, cannot span more than the limit.
_UNUSUAL_CELL = re.compile(rb'<c[\s>/](?!r="[AB]?[A-Z][0-9]{1,5}"[^r>]*+(?:>|r"[^r>]*+>))')
_ROW = re.compile(_OPEN + rb"""row(?=[\s>/])(?:[^<>]*?\br\s*=\s*["']([0-9]+))?""")
_FORMULA = rb"(?:" + _OPEN + rb"f\b[^<>]*+(?:(?<=/)>|>([^<]*+)</[^<>]*+>))"
_RESULT = rb"\s*+(?:" + _OPEN + rb"v\b[^<>]*+>([^<]*+))?"
_COMPUTED_CELL = re.compile(_OPEN + rb"c\b([^<>]*+)>\s*+" + _FORMULA + _RESULT)
_ERROR_CELL = re.compile(
    _OPEN + rb"""c\b((?=[^<>]*?\bt\s*=\s*["']e["'])[^<>]*+)>\s*+""" + _FORMULA + b"?" + _RESULT
)
_MERGED = re.compile(rb"""mergeCell\s[^<>]*?["']([A-Za-z]+)([0-9]+):([A-Za-z]+)([0-9]+)""")
_HIDDEN_ROW = re.compile(_OPEN + rb"""row\s[^<>]*?hidden\s*=\s*["'](?:1|true)""")
_NEVER_CALCULATED = re.compile(rb"""fullCalcOnLoad\s*=\s*["'](?:1|true)""")
# In bytes of XML: some thousands of cells.
_LONG_SHEET = 200_000
_NO_RESULT = Message("this formula has no saved result; open the workbook and save it again")


@dataclass(slots=True)
class SheetSurvey:
    """Rows and columns count from 0. Those of `unreadable` are the `condensed` sheet's, if any."""

    unreadable: dict[tuple[int, int], Unreadable] = field(default_factory=dict)
    has_hidden_rows: bool = False
    condensed: Condensed | None = None


def survey(path: str, content: bytes) -> tuple[bytes, dict[str, SheetSurvey]]:
    """The workbook with its long sheets condensed, and a survey by each sheet's name.

    Raises `FileError`, or whatever a damaged ZIP file or XML raises.
    """
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        infos = archive.infolist()
        if sum(info.file_size for info in infos) > MAX_UNPACKED_BYTES:
            raise FileError(path, UNPACKS_TOO_LARGE)
        if any(info.compress_type > zipfile.ZIP_DEFLATED for info in infos):
            raise zipfile.BadZipFile("only deflation is unpacked a piece at a time")
        parts = {info.filename.lower(): archive.read(info) for info in infos}
    for name, part in parts.items():
        if name.endswith((".xml", ".rels")) and b"<!DOCTYPE" in part and b"<!ENTITY" in part:
            raise FileError(path, Message("XML entities are not allowed"), name)
    if "content.xml" in parts:
        return content, _OpenDocument(path).survey(parts["content.xml"])
    book = parts["xl/workbook.xml"]
    relations = ElementTree.fromstring(parts["xl/_rels/workbook.xml.rels"])
    targets = {each.get("Id"): each.get("Target", "") for each in relations}
    found, cells, shorter = {}, 0, {}
    for sheet in ElementTree.fromstring(book).iterfind(".//{*}sheet"):
        (key,) = (value for name, value in sheet.items() if name.endswith("}id"))
        name = posixpath.normpath(posixpath.join("/xl", targets[key])).lstrip("/").lower()
        # Two sheets that were one part would have it read twice, so each part is taken away.
        part = parts.pop(name := name if name in parts else name.removeprefix("xl/"))
        has_hidden_rows = b"hidden" in part and bool(_HIDDEN_ROW.search(part))
        condensed = condense(part, MAX_SHEET_CELLS - cells) if len(part) > _LONG_SHEET else None
        if condensed is not None:
            part, cells = condensed.part, cells + condensed.height * condensed.width
        shorter[name] = part
        is_unusual = not condensed and (re.search(rb":c[\s>]", part) or _UNUSUAL_CELL.search(part))
        if is_unusual or b"mergeCell" in part:
            cells += _spanned_cells(part)
            _check_cells(path, cells, name)
        found[sheet.get("name", "")] = SheetSurvey(
            _unreadable_cells(part, bool(_NEVER_CALCULATED.search(book))),
            has_hidden_rows,
            condensed,
        )
    if any(each.condensed for each in found.values()):
        names = {info.filename.lower(): info.filename for info in infos}
        content = _packed({names[name]: part for name, part in (parts | shorter).items()})
    return content, found


def _packed(parts: dict[str, bytes]) -> bytes:
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        for name, part in parts.items():
            archive.writestr(name, part)
    return packed.getvalue()


def _check_cells(path: str, cells: int, part: str) -> None:
    if cells > MAX_SHEET_CELLS:
        cause = Message(
            "the workbook has more than the limit of {limit:,} cells", limit=MAX_SHEET_CELLS
        )
        raise FileError(path, cause, part)


def _column(letters: bytes) -> int:
    number = 0
    for letter in letters.upper()[:8]:
        number = 26 * number + letter - ord("A") + 1
    return number


def _spanned_cells(part: bytes) -> int:
    """From A1 to the farthest cell, with all that merged cells cover."""
    if part.count(b"<") > 8 * MAX_SHEET_CELLS:
        return part.count(b"<")
    addresses = _FILLED_CELL.findall(part)
    width = max(map(_column, {letters for letters, _ in addresses}), default=0)
    height = max((int(digits[:12]) for digits in {digits for _, digits in addresses}), default=0)
    if _UNPLACED_CELL.search(part):
        rows = _ROW.split(part)
        width += max(len(_UNPLACED_CELL.findall(row)) for row in rows[::2])
        height = max([height, *(int(each[:12]) for each in rows[1::2] if each)])
        height += rows[1::2].count(None)
    merged = sum(
        (abs(_column(right) - _column(left)) + 1) * (abs(int(bottom[:12]) - int(top[:12])) + 1)
        for left, top, right, bottom in _MERGED.findall(part)
    )
    return width * height + merged


def _unreadable_cells(part: bytes, is_uncalculated: bool) -> dict[tuple[int, int], Unreadable]:
    """A program that writes formulas without working them out leaves 0, or nothing, as the
    result, and asks for a calculation on loading.
    """
    found = []
    if re.search(rb"<f[\s>/]", part) or re.search(rb":f[\s>/]", part):
        for attributes, formula, result in _COMPUTED_CELL.findall(part):
            is_text = b"str" in attributes.lower()
            if (not result.strip() and not is_text) or (is_uncalculated and result == b"0"):
                found.append((attributes, Unreadable(f"={_text(formula)}", _NO_RESULT)))
    if b'"e"' in part or b"'e'" in part:
        found += [(each[0], left_error(_text(each[2]))) for each in _ERROR_CELL.findall(part)]
    cells = {}
    for attributes, unreadable in found:
        address = re.search(_ADDRESS, attributes)
        if address is None:
            raise zipfile.BadZipFile("a faulty cell has no address")
        cells[int(address[2]) - 1, _column(address[1]) - 1] = unreadable
    return cells


def _text(content: bytes) -> str:
    return html.unescape(content.decode("utf-8", "replace"))


class _OpenDocument:
    """Its cells have no addresses, and may each stand for many."""

    def __init__(self, path: str) -> None:
        self._path = path
        self._found: dict[str, SheetSurvey] = {}
        self._sheet = SheetSurvey()
        self._row = self._rows = self._column = self._width = self._cells = self._before = 0

    def survey(self, content: bytes) -> dict[str, SheetSurvey]:
        parser = expat.ParserCreate()
        parser.StartElementHandler = self._start
        parser.Parse(content, True)
        return self._found

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag in ("table:table-cell", "table:covered-table-cell"):
            self._cell(attributes)
        elif tag == "table:table-row":
            self._row, self._column = self._row + self._rows, 0
            self._rows = abs(int(attributes.get("table:number-rows-repeated", 1)))
            self._sheet.has_hidden_rows |= (
                attributes.get("table:visibility", "visible") != "visible"
            )
        elif tag == "table:table":
            self._sheet = self._found[attributes.get("table:name", "")] = SheetSurvey()
            self._row = self._rows = self._width = 0
            self._before = self._cells

    def _cell(self, attributes: dict[str, str]) -> None:
        at = (self._row, self._column)
        self._column += abs(int(attributes.get("table:number-columns-repeated", 1)))
        has_value = any("value" in key for key in attributes)
        if has_value or "table:formula" in attributes:
            self._width = max(self._width, self._column)
            self._cells = self._before + self._width * (self._row + self._rows)
            _check_cells(self._path, self._cells, "content.xml")
        if attributes.get("calcext:value-type") == "error":
            self._sheet.unreadable[at] = left_error("#")
        elif (
            "table:formula" in attributes and not has_value and "table:style-name" not in attributes
        ):
            self._sheet.unreadable[at] = Unreadable(attributes["table:formula"], _NO_RESULT)
