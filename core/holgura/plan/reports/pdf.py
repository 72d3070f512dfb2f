"""Paints pages into a PDF file with ReportLab. It needs no display.

ReportLab's own font has only Western letters, so a fuller one is taken from the system when there
is one. East Asian scripts use the fonts that PDF readers supply.
"""

import os
from collections.abc import Iterator
from contextlib import suppress
from functools import cache, lru_cache
from itertools import groupby
from pathlib import Path
from typing import BinaryIO

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.cidfonts import UnicodeCIDFont
from reportlab.pdfbase.ttfonts import TTFError, TTFont
from reportlab.pdfgen.canvas import Canvas

from holgura.plan.drawing import Line, Rect, Text
from holgura.plan.reports.handout import Handout
from holgura.plan.reports.pages import A4, lay_out

_FOLDERS = ("/usr/share/fonts", "/System/Library/Fonts", "/Library/Fonts", "$WINDIR/Fonts")
# Regular and bold, in order of preference. The last pair comes with ReportLab.
_FAMILIES = (
    ("DejaVuSansCondensed.ttf", "DejaVuSansCondensed-Bold.ttf"),
    ("DejaVuSans.ttf", "DejaVuSans-Bold.ttf"),
    ("NotoSans-Regular.ttf", "NotoSans-Bold.ttf"),
    ("LiberationSans-Regular.ttf", "LiberationSans-Bold.ttf"),
    ("arial.ttf", "arialbd.ttf"),
    ("Arial.ttf", "Arial Bold.ttf"),
)
_OWN_FAMILY = ("Vera.ttf", "VeraBd.ttf")
_EAST_ASIAN = {
    "HYGothic-Medium": (range(0x1100, 0x1200), range(0xAC00, 0xD7B0)),
    "HeiseiKakuGo-W5": (range(0x3040, 0x3100),),
    "STSong-Light": (range(0x2E80, 0xA000), range(0xFF00, 0xFFF0)),
}


@cache
def _fonts() -> list[TTFont]:
    """The regular font and the bold one."""
    folders = (Path(os.path.expandvars(folder)) for folder in _FOLDERS)
    files = {path.name: str(path) for folder in folders for path in folder.rglob("*.ttf")}
    for family in _FAMILIES:
        with suppress(KeyError, TTFError, OSError):
            return [_registered(files[name]) for name in family]
    return [_registered(name) for name in _OWN_FAMILY]


def _registered(file: str) -> TTFont:
    font = TTFont(Path(file).stem, file)
    pdfmetrics.registerFont(font)
    return font


@cache
def _east_asian(name: str) -> str:
    pdfmetrics.registerFont(UnicodeCIDFont(name))
    return name


def _runs(text: str, bold: bool) -> Iterator[tuple[str, str]]:
    """The text in pieces, each with the font that has its letters."""
    usual: str = _fonts()[bold].fontName

    def font_of(letter: str) -> str:
        for name, blocks in () if letter.isascii() else _EAST_ASIAN.items():
            if any(ord(letter) in block for block in blocks):
                return _east_asian(name)
        return usual

    whole = text.encode("utf-8", "replace").decode()
    return ((font, "".join(letters)) for font, letters in groupby(whole, font_of))


@lru_cache(maxsize=2**14)
def _width(text: str, bold: bool) -> float:
    return float(sum(pdfmetrics.stringWidth(part, font, 1) for font, part in _runs(text, bold)))


def measure(text: str, size: float, bold: bool) -> float:
    return size * _width(text, bold)


def write_pdf(handout: Handout, file: BinaryIO, paper: tuple[float, float] = A4) -> None:
    canvas = Canvas(file, pageCompression=1)
    canvas.setTitle(handout.title.encode("utf-8", "replace").decode())
    canvas.setCreator("Holgura")
    for page in lay_out(handout, measure, paper):
        canvas.setPageSize((page.width, page.height))
        for shape in page.shapes:
            if isinstance(shape, Rect):
                _paint_rect(canvas, shape, page.height)
            elif isinstance(shape, Line):
                _paint_line(canvas, shape, page.height)
            elif shape.text:
                _paint_text(canvas, shape, page.height)
        canvas.showPage()
    canvas.save()


def _paint_rect(canvas: Canvas, rect: Rect, top: float) -> None:
    if rect.fill:
        canvas.setFillColor(rect.fill)
    if rect.outline:
        canvas.setStrokeColor(rect.outline)
        canvas.setLineWidth(rect.thickness)
    bottom = top - rect.y - rect.height
    canvas.rect(rect.x, bottom, rect.width, rect.height, bool(rect.outline), bool(rect.fill))


def _paint_line(canvas: Canvas, line: Line, top: float) -> None:
    canvas.setStrokeColor(line.colour)
    canvas.setFillColor(line.colour)
    canvas.setLineWidth(line.thickness)
    path = canvas.beginPath()
    for at, (x, y) in enumerate(line.points):
        (path.lineTo if at else path.moveTo)(x, top - y)
    canvas.drawPath(path, stroke=not line.filled, fill=line.filled)


def _paint_text(canvas: Canvas, text: Text, top: float) -> None:
    before = {"left": 0, "centre": 0.5, "right": 1}[text.align]
    x = text.x - before * measure(text.text, text.size, text.bold)
    words = canvas.beginText(x, top - text.y - 0.35 * text.size)
    words.setFillColor(text.colour)
    for font, part in _runs(text.text, text.bold):
        words.setFont(font, text.size)
        words.textOut(part)
    canvas.drawText(words)
