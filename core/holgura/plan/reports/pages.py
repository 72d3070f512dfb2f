"""Lays a handout out on pages, as shapes in points.

A sheet shrinks to the width of the page while it stays legible, and beyond that continues on
further pages. Headings are repeated on each.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from holgura.base.messages import Message
from holgura.plan.drawing import (
    ACCENT,
    ALARM,
    INK,
    MUTED,
    RULE,
    Line,
    Measure,
    Pen,
    Rect,
    Shape,
    Text,
    bar_shapes,
    fill_of,
    one_line,
    route_shapes,
)
from holgura.plan.reports.handout import AWAY_FILL, HEADING_FILL, WEEKEND_FILL, Handout
from holgura.plan.sheets import Bar, Box, Heading, Mark, Sheet
from holgura.plan.words import MONTHS

A4 = (595.28, 841.89)
LETTER = (612.0, 792.0)

_MARGIN, _TOP, _BOTTOM = 30.0, 74.0, 66.0
_LARGEST_TEXT, _UPRIGHT_TEXT, _SPLIT_TEXT, _SMALLEST_TEXT = 12.0, 9.0, 7.0, 6.0
_TALLEST_ROW = 26.0
# In multiples of the text's size.
_ROW, _PADDING, _WIDEST, _NARROW = 1.9, 0.8, 30.0, 1.5
_OUTLINES = {Mark.BROKEN: ALARM, Mark.CHANGED: ACCENT}


@dataclass(slots=True)
class Page:
    width: float
    height: float
    shapes: list[Shape] = field(default_factory=list)


def lay_out(handout: Handout, measure: Measure, paper: tuple[float, float] = A4) -> list[Page]:
    """Each sheet is upright or on its side, as suits it."""
    pages = [
        page
        for part in handout.parts
        for sheet in part.sheets
        for page in _SheetPages(handout, sheet.without_spares(), measure, paper).pages()
    ]
    for number, page in enumerate(pages, 1):
        words = handout.say(Message("Page {n} of {all}", n=number, all=len(pages)))
        corner = (page.width - _MARGIN, page.height - _MARGIN + 4)
        page.shapes.append(Text(*corner, words, 7, MUTED, align="right"))
    return pages


def table_alone(sheet: Sheet, measure: Measure) -> tuple[Rect, list[Shape]]:
    """The first page's table or map with nothing around it, and the area that it covers."""
    return _SheetPages(Handout("", "", (), str), sheet, measure, A4).first_table()


def _even_parts(count: int, most: int, multiple: int = 1) -> list[range]:
    """As few parts as hold `count` items, of about one size that is a `multiple` if it can be."""
    size = math.ceil(count / math.ceil(count / max(1, most))) if count else 1
    if size < count and most >= multiple:
        size = min(math.ceil(size / multiple), most // multiple) * multiple
    return [range(start, min(count, start + size)) for start in range(0, max(count, 1), size)]


class _SheetPages:
    def __init__(
        self, handout: Handout, sheet: Sheet, measure: Measure, paper: tuple[float, float]
    ) -> None:
        self._handout, self._sheet, self._measure = handout, sheet, measure
        names = [sheet.corner, *(f"{row.text}  {row.note}".strip() for row in sheet.rows)]
        self._lead = self._width(names, bold=True) if any(names) else 0
        self._widths = [self._column_width(at) for at in range(len(sheet.columns))]
        # Columns that stand for like things, such as the days, are alike in width.
        alike = [at for at, each in enumerate(sheet.columns) if each.subject and not each.narrow]
        common = max((self._widths[at] for at in alike), default=0)
        for at in alike:
            self._widths[at] = common
        total = self._lead + sum(self._widths)
        is_upright = total * _UPRIGHT_TEXT <= paper[0] - 2 * _MARGIN
        self._paper = paper if is_upright and not (sheet.bars or sheet.stops) else paper[::-1]
        self._room, self._height = self._paper[0] - 2 * _MARGIN, self._paper[1] - _TOP - _BOTTOM
        self._heading_rows = 1.6 if any(each.note for each in sheet.columns) else 1
        fits = total * _SMALLEST_TEXT <= self._room
        self._bands = [range(len(sheet.columns))] if fits else list(self._split(_SPLIT_TEXT))
        self._fill_the_page([at for at, each in enumerate(sheet.columns) if each.narrow], alike)

    def _fill_the_page(self, narrow: Sequence[int], alike: Sequence[int]) -> None:
        """Chooses the text's size, and then gives the rows and columns some of what is left."""
        widest = self._lead + max(sum(self._widths[at] for at in band) for band in self._bands)
        lines = len(self._sheet.rows) + self._heading_rows
        on_one_page = self._height / (_ROW * lines) * 0.999
        # A sheet that nearly fits one page is worth a smaller text.
        tallest = on_one_page if on_one_page >= _SPLIT_TEXT else _UPRIGHT_TEXT
        self._size = min(_LARGEST_TEXT, self._room / max(widest, 1), tallest)
        self._row = _ROW * max(self._size, min(on_one_page, _TALLEST_ROW / _ROW))
        stretching = set(narrow or alike)
        most = max(len(stretching.intersection(band)) for band in self._bands)
        spare = (self._room / self._size - widest) / max(most, 1)
        for at in stretching:
            self._widths[at] += spare if narrow else min(spare, self._widths[at])

    def _width(self, texts: Sequence[str], bold: bool = False) -> float:
        widest = max(self._measure(one_line(text), 1, bold) for text in set(texts))
        return min(widest, _WIDEST) + _PADDING

    def _column_width(self, at: int) -> float:
        heading = self._sheet.columns[at]
        if heading.narrow:
            return _NARROW
        texts = [heading.note, *(row[at].text for row in self._sheet.boxes)]
        return max(self._width([heading.text], bold=True), self._width(texts), 2)

    def pages(self) -> Iterator[Page]:
        sheet = self._sheet
        if sheet.stops:
            page = self._blank(self._height)
            area = Rect(_MARGIN, _TOP, self._room, self._height)
            page.shapes += route_shapes(sheet, area, Pen(9, self._measure))
            yield page
        lines = self._height / self._row - self._heading_rows
        for rows in _even_parts(len(sheet.rows), int(lines)):
            for columns in self._bands:
                page = self._blank((len(rows) + self._heading_rows) * self._row)
                page.shapes += self._table(rows, columns)
                yield page

    def first_table(self) -> tuple[Rect, list[Shape]]:
        if self._sheet.stops:
            area = Rect(0, 0, self._room, self._height)
            return area, list(route_shapes(self._sheet, area, Pen(24, self._measure)))
        rows, band = range(len(self._sheet.rows)), self._bands[0]
        width = (self._lead + sum(self._widths[at] for at in band)) * self._size
        area = Rect(_MARGIN, _TOP, width, (len(rows) + self._heading_rows) * self._row)
        return area, list(self._table(rows, band))

    def _split(self, size: float) -> Iterator[range]:
        """The columns of each page. Days break between weeks."""
        columns, room = self._sheet.columns, self._room / size - self._lead
        if columns and all(each.subject or each.is_total for each in columns):
            alike = sum(not each.is_total for each in columns)
            week = 7 if alike % 7 == 0 or any(each.day for each in columns) else 1
            most = int((room - sum(self._widths[alike:])) / self._widths[0])
            *earlier, last = _even_parts(alike, most, week)
            yield from earlier
            yield from self._greedy_bands(last.start, room)
        else:
            yield from self._greedy_bands(0, room)

    def _greedy_bands(self, start: int, room: float) -> Iterator[range]:
        for at in range(start + 1, len(self._widths)):
            if sum(self._widths[start : at + 1]) > room:
                yield range(start, at)
                start = at
        yield range(start, len(self._widths))

    def _blank(self, filled: float) -> Page:
        """With its title, and its legend under so much height."""
        handout, page = self._handout, Page(*self._paper)
        title = " · ".join(dict.fromkeys(filter(None, (handout.title, self._sheet.title))))
        page.shapes += [
            self._fitted(Text(_MARGIN, _MARGIN + 8, title, 15, bold=True), self._room),
            self._fitted(Text(_MARGIN, _MARGIN + 27, handout.caption, 8.5, MUTED), self._room),
            *self._legend(_TOP + filled + 14),
        ]
        return page

    def _legend(self, y: float) -> Iterator[Shape]:
        x, last_line = _MARGIN, y + 12
        for text, fill, outline in self._handout.legend(self._sheet):
            width = 28 + self._measure(one_line(text), 7.5, False)
            if x + width > _MARGIN + self._room:
                x, y = _MARGIN, y + 12
            if y <= last_line:
                yield Rect(x, y - 4, 12, 8, fill, outline or RULE, 1.4 if outline else 0.5)
                yield Text(x + 16, y, one_line(text), 7.5)
            x += width

    def _fitted(self, text: Text, room: float) -> Text:
        """Text that is too long is set smaller, so that nothing is cut."""
        words = one_line(text.text)
        width = self._measure(words, text.size, text.bold)
        return text._replace(text=words, size=text.size * min(1, room / (width or 1)))

    def _table(self, rows: range, columns: range) -> Iterator[Shape]:
        sheet, size = self._sheet, self._size
        height, lead = self._row, self._lead * size
        top = _TOP + self._heading_rows * height
        edges = {columns.start: _MARGIN + lead}
        for at in columns:
            edges[at + 1] = edges[at] + self._widths[at] * size
        frames = {
            at: Rect(edges[at], _TOP, edges[at + 1] - edges[at], top - _TOP) for at in columns
        }
        if lead:
            yield from self._row_heading(
                Heading(sheet.corner), Rect(_MARGIN, _TOP, lead, top - _TOP)
            )
        for at in columns:
            yield frames[at]._replace(
                fill=WEEKEND_FILL if sheet.columns[at].shaded else HEADING_FILL
            )
        for at in columns:
            yield from self._column_heading(sheet.columns[at], frames[at], at == columns.start)
        outlines: list[Shape] = []
        for line, row in enumerate(rows):
            y, heading = top + line * height, sheet.rows[row]
            if lead:
                heading = heading._replace(continues=heading.continues and line > 0)
                yield from self._row_heading(heading, Rect(_MARGIN, y, lead, height))
            for at in columns:
                frame, box = frames[at]._replace(y=y, height=height), sheet.boxes[row][at]
                yield from self._box(box, frame, heading, sheet.columns[at])
                for mark, colour in _OUTLINES.items():
                    outlines += [frame._replace(outline=colour, thickness=1.4)] * (mark in box.mark)
            if not heading.continues:
                outlines.insert(0, Line([(_MARGIN, y), (edges[columns.stop], y)], RULE, 0.8))
        yield from outlines

        def frame_of(bar: Bar) -> Rect | None:
            first = sheet.first_narrow
            start, end = max(bar.start + first, columns.start), min(bar.end + first, columns.stop)
            if bar.row not in rows or end < start:
                return None
            step = self._widths[first] * size
            x = edges[columns.stop] - (columns.stop - start) * step
            return Rect(x, top + (bar.row - rows.start) * height, (end - start) * step, height)

        yield from bar_shapes(sheet, frame_of, Pen(size, self._measure))

    def _row_heading(self, heading: Heading, frame: Rect) -> Iterator[Shape]:
        yield frame._replace(fill=WEEKEND_FILL if heading.shaded else HEADING_FILL)
        if not heading.continues:
            words = f"{heading.text}  {heading.note}".strip()
            pad, ink = _PADDING * self._size / 2, ALARM if Mark.BROKEN in heading.mark else INK
            text = Text(frame.x + pad, frame.y + frame.height / 2, words, self._size, ink, True)
            yield self._fitted(text, frame.width - 2 * pad)

    def _column_heading(self, heading: Heading, frame: Rect, is_first: bool) -> Iterator[Shape]:
        if heading.continues and not is_first:
            return
        if is_first and heading.day and heading.text.isdigit() and not heading.narrow:
            month = self._handout.say(MONTHS[heading.day.month - 1])
            heading = heading._replace(text=f"{heading.text} {month}")
        size, ink = self._size, ALARM if Mark.BROKEN in heading.mark else INK
        yield Line([(frame.x, frame.y), (frame.x, frame.y + frame.height)], RULE)
        x, low = frame.x + frame.width / 2, frame.y + frame.height - self._row / 2
        text = Text(x, low, heading.text, size, ink, not heading.narrow, "centre")
        yield self._fitted(text, frame.width - 1)
        note = Text(x, low - 1.15 * size, heading.note, size * 0.9, MUTED, align="centre")
        # Over steps of time a note, such as the month, runs on over the following columns.
        yield note._replace(x=frame.x + 1, align="left") if heading.narrow else note

    def _box(self, box: Box, frame: Rect, row: Heading, column: Heading) -> Iterator[Shape]:
        is_total = row.is_total or column.is_total
        fill = HEADING_FILL if is_total else "#f3f5f8" if row.shaded or column.shaded else None
        fill = AWAY_FILL if Mark.AWAY in box.mark else fill
        fill = fill if box.colour is None else fill_of(box.colour)
        yield frame._replace(fill=fill, outline=RULE, thickness=0.25)
        if box.text:
            ink = MUTED if Mark.IDLE in box.mark and Mark.AWAY not in box.mark else INK
            x, y = frame.x + frame.width / 2, frame.y + frame.height / 2
            text = Text(x, y, box.text, self._size, ink, align="centre")
            if column.subject is None and not box.is_number:
                text = text._replace(x=frame.x + _PADDING * self._size / 2, align="left")
            yield self._fitted(text, frame.width - _PADDING * self._size / 2)
