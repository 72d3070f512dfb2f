"""Shapes, and the parts of a sheet that are drawn rather than tabulated: bars and routes.

The window, its printer and the PDF writer each paint the same shapes. Y grows downward.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import chain
from typing import Literal, NamedTuple

from holgura.plan.sheets import COLOURS, Bar, Mark, Sheet

Point = tuple[float, float]
# The width of a text at a size, in bold or not.
Measure = Callable[[str, float, bool], float]

INK, MUTED, RULE, PAPER = "#1c2430", "#667080", "#c3cad5", "#ffffff"
ALARM, CAUTION, ACCENT = "#c0262d", "#d98a00", "#1a66c4"
_LINE_COLOURS = (
    *("#1a66c4", "#c76a00", "#6b46c1", "#0b7352", "#b83272"),
    *("#857a00", "#0e7c8c", "#8a5a2b", "#557a12", "#55617a"),
)


class Rect(NamedTuple):
    x: float
    y: float
    width: float
    height: float
    fill: str | None = None
    outline: str | None = None
    thickness: float = 0.5


class Line(NamedTuple):
    """A `filled` line is a polygon."""

    points: Sequence[Point]
    colour: str
    thickness: float = 0.5
    filled: bool = False


class Text(NamedTuple):
    """`y` is the middle of the line."""

    x: float
    y: float
    text: str
    size: float
    colour: str = INK
    bold: bool = False
    align: Literal["left", "centre", "right"] = "left"


Shape = Rect | Line | Text


class Pen(NamedTuple):
    """The size of the text, from which every other size follows, and the colours of the theme."""

    size: float
    measure: Measure
    ink: str = INK
    muted: str = MUTED
    alarm: str = ALARM


def fill_of(colour: int) -> str:
    return COLOURS[colour % len(COLOURS)]


def one_line(text: str) -> str:
    return text if text.isprintable() else " ".join(text.split())


def arrow(points: Sequence[Point], colour: str, size: float, thickness: float) -> Iterator[Shape]:
    (from_x, from_y), (x, y) = points[-2:]
    angle = math.atan2(y - from_y, x - from_x)
    barbs = [(x - size * math.cos(angle + t), y - size * math.sin(angle + t)) for t in (-0.4, 0.4)]
    yield Line(points, colour, thickness)
    yield Line([(x, y), *barbs], colour, thickness, filled=True)


def bar_shapes(sheet: Sheet, frame: Callable[[Bar], Rect | None], pen: Pen) -> Iterator[Shape]:
    """`frame` gives a bar's span across the full height of its row, or None if it is not shown."""
    unit, frames = pen.size / 9, [frame(bar) for bar in sheet.bars]
    for first, second in sheet.arrows:
        if (a := frames[first]) and (b := frames[second]):
            is_critical = sheet.bars[first].critical and sheet.bars[second].critical
            is_critical &= sheet.bars[first].end == sheet.bars[second].start
            colour = pen.ink if is_critical else pen.muted
            yield from arrow(_link(a, b, unit), colour, 3.6 * unit, (0.5 + is_critical / 2) * unit)
    for bar, box in zip(sheet.bars, frames, strict=True):
        if box is None:
            continue
        inset, width = box.height * 0.2, max(box.width, 2 * unit)
        outline, thickness = (pen.ink, 1.6 * unit) if bar.critical else (pen.muted, 0.5 * unit)
        if bar.mark & (Mark.BROKEN | Mark.CHANGED):
            outline, thickness = pen.alarm if bar.mark & Mark.BROKEN else ACCENT, 2 * unit
        height = box.height - 2 * inset
        yield Rect(box.x, box.y + inset, width, height, fill_of(bar.colour), outline, thickness)
        lines, size = _fitted(one_line(bar.text), width - 3 * unit, pen)
        for at, line in enumerate(lines):
            y = box.y + box.height / 2 + (at - (len(lines) - 1) / 2) * size
            yield Text(box.x + width / 2, y, line, size, align="centre")


def _fitted(text: str, room: float, pen: Pen) -> tuple[list[str], float]:
    """A bar's label and its size: whole, or smaller on two lines, or else its beginning."""
    if pen.measure(text, pen.size * 0.85, False) <= room:
        return [text] * bool(text), pen.size * 0.85
    size, words = pen.size * 0.65, text.split()
    splits = ([" ".join(words[:at]), " ".join(words[at:])] for at in range(1, len(words)))
    beginnings = ([text[:length].rstrip() + "…"] for length in range(min(len(text), 40), 1, -1))
    fitting = (
        lines
        for lines in chain([[text]], splits, beginnings)
        if all(pen.measure(line, size, False) <= room for line in lines)
    )
    return next(fitting, []), size


def _link(a: Rect, b: Rect, unit: float) -> list[Point]:
    """From the end of one bar along its row, and then down or up onto the start of the other."""
    start = (a.x + a.width, a.y + a.height / 2)
    if a.y == b.y:
        return [start, (b.x, start[1])]
    x = b.x + min(4 * unit, b.width / 2)
    return [start, (x, start[1]), (x, b.y + b.height * (0.2 if b.y > a.y else 0.8))]


def stop_points(sheet: Sheet, area: Rect, pen: Pen) -> list[Point]:
    """Where the stops fall in this area: to one scale both ways, north up, with room for names."""
    xs, ys = [stop.x for stop in sheet.stops], [stop.y for stop in sheet.stops]
    margin_x, margin_y = min(6 * pen.size, area.width / 4), min(2.5 * pen.size, area.height / 4)
    scale = min(
        (area.width - 2 * margin_x) / ((max(xs) - min(xs)) or 1e-9),
        (area.height - 2 * margin_y) / ((max(ys) - min(ys)) or 1e-9),
    )
    middle_x, middle_y = (max(xs) + min(xs)) / 2, (max(ys) + min(ys)) / 2
    centre_x, centre_y = area.x + area.width / 2, area.y + area.height / 2
    return [
        (centre_x + (x - middle_x) * scale, centre_y - (y - middle_y) * scale)
        for x, y in zip(xs, ys, strict=True)
    ]


def route_shapes(sheet: Sheet, area: Rect, pen: Pen) -> Iterator[Shape]:
    points, unit = stop_points(sheet, area, pen), pen.size / 9
    for leg in sheet.legs:
        (x, y), (to_x, to_y) = points[leg.origin], points[leg.target]
        if (length := math.hypot(to_x - x, to_y - y)) > 0:
            share = max(0.5, 1 - 4 * unit / length)
            end = (x + (to_x - x) * share, y + (to_y - y) * share)
            colour = _LINE_COLOURS[leg.colour % len(_LINE_COLOURS)]
            yield from arrow([(x, y), end], colour, 6 * unit, 1.2 * unit)
    taken: list[Rect] = []
    for stop, (x, y) in zip(sheet.stops, points, strict=True):
        yield Rect(x - 2 * unit, y - 2 * unit, 4 * unit, 4 * unit, pen.ink)
        text = one_line(stop.text)
        width = pen.measure(text, pen.size, False)
        spots = [Rect(x - width / 2, y + side * pen.size, width, pen.size) for side in (-1, 1)]
        # A name that would cover another is left to the list of stops.
        if spot := next((s for s in spots if not any(_overlap(s, t) for t in taken)), None):
            taken.append(spot)
            yield Text(x, spot.y, text, pen.size, pen.ink, align="centre")


def _overlap(a: Rect, b: Rect) -> bool:
    return a.x < b.x + b.width and b.x < a.x + a.width and abs(a.y - b.y) < a.height
