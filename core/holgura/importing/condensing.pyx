"""Rewrites a long XLSX sheet with each different cell once, and spreads the values out again.

The workbook reader spends microseconds on every cell, and most cells of a long table repeat.
Nothing is interpreted here: a cell is moved as the bytes that follow its address, so types,
formats and escapes stay the reader's business. A sheet that is not spelled in the usual way is
left as it is.
"""

from cpython.array cimport array, resize_smart
from libc.string cimport memchr, memcmp, memset

# The different cells are laid out in rows of 26, so that one letter names each column.
cdef enum:
    WIDTH = 26
    RECENT = 4096


# A cell that was met before, so that meeting it again makes no Python object.
cdef struct Seen:
    const char* text
    Py_ssize_t size
    int index


cdef class Condensed:
    """`part` is the shorter sheet. The whole one spans `height` rows and `width` columns."""

    cdef readonly bytes part
    cdef readonly Py_ssize_t height, width
    # For each cell: its row, its column, and which of the different cells it is.
    cdef array cells

    def spread(self, list rows):
        """The whole sheet's values, from those of the shorter one."""
        cdef list values = [], line
        cdef Py_ssize_t at, count
        cdef int* cell
        for line in rows:
            values += line + [""] * (WIDTH - len(line))
        count = len(values)
        cdef list whole = [[""] * self.width for _ in range(self.height)]
        for at in range(0, len(self.cells), 3):
            cell = self.cells.data.as_ints + at
            if cell[2] < count:
                line = whole[cell[0]]
                line[cell[1]] = values[cell[2]]
        return whole


cdef inline bint begins(const char* at, const char* end, const char* text, int size) noexcept:
    return end - at >= size and memcmp(at, text, size) == 0


cdef inline const char* find(const char* at, const char* end, char wanted) noexcept:
    """The end, if it is not there."""
    cdef const char* found = <const char*>memchr(at, wanted, end - at) if at < end else NULL
    return end if found == NULL else found


cdef const char* tag_end(const char* at, const char* end) noexcept:
    """Where the tag closes, passing over values in double quotes. The end, for any other quote."""
    while at < end and at[0] != b">":
        if at[0] == b"'":
            return end
        at = find(at + 1, end, b'"') if at[0] == b'"' else at
        at += at < end
    return at


cdef const char* cell_end(const char* at, const char* end) noexcept:
    """Where its closing tag begins. The end, if a comment or another cell comes first."""
    at = find(at, end, b"<")
    while at < end and not begins(at, end, b"</c>", 4):
        if begins(at, end, b"<!", 2) or begins(at, end, b"<c ", 3):
            return end
        at = find(at + 1, end, b"<")
    return at


cdef int index_of(const char* text, Py_ssize_t size, Seen* recent, dict different) except -1:
    cdef size_t mixed = 0
    cdef Py_ssize_t at
    for at in range(size):
        mixed = 31 * mixed + <unsigned char>text[at]
    cdef Seen* seen = recent + mixed % RECENT
    if seen.size != size or memcmp(seen.text, text, size):
        seen.text, seen.size = text, size
        seen.index = different.setdefault(text[:size], len(different))
    return seen.index


def condense(bytes part, Py_ssize_t most_cells):
    """None if the sheet is spelled in an unusual way, or spans more than so many cells."""
    cdef Py_ssize_t first = part.find(b"<sheetData>") + 11, last = part.rfind(b"</sheetData>")
    if first < 11 or last < first:
        return None
    cdef const char* start = part
    cdef const char* end = start + last
    cdef const char* at = find(start + first, end, b"<")
    cdef const char* close
    cdef Py_ssize_t row, column, count = 0
    cdef dict different = {}
    cdef Condensed found = Condensed()
    cdef int* cell
    cdef Seen recent[RECENT]
    memset(recent, 0, sizeof(recent))
    found.cells = array("i")
    while at < end:
        close = tag_end(at, end)
        if close == end:
            return None
        if begins(at, end, b'<c r="', 6):
            at += 6
            row = column = 0
            while b"A" <= at[0] <= b"Z" and column <= most_cells:
                column = 26 * column + at[0] - 64
                at += 1
            while b"0" <= at[0] <= b"9" and row <= most_cells:
                row = 10 * row + at[0] - 48
                at += 1
            if at[0] != b'"' or not row or not column:
                return None
            if (close - 1)[0] != b"/":
                close = cell_end(close, end)
                found.height, found.width = max(found.height, row), max(found.width, column)
                if close == end or found.height * found.width > most_cells:
                    return None
                resize_smart(found.cells, count + 3)
                cell = found.cells.data.as_ints + count
                cell[0], cell[1] = row - 1, column - 1
                cell[2] = index_of(at, close - at, recent, different)
                count += 3
        elif not (begins(at, end, b"<row", 4) or begins(at, end, b"</row>", 6)):
            return None
        at = find(close + 1, end, b"<")
    found.part = b"".join([part[:first], *_laid_out(list(different)), part[last:]])
    return found


cdef list _laid_out(list bodies):
    cdef list pieces = []
    cdef list openings = [b'<c r="%c' % (65 + column) for column in range(WIDTH)]
    cdef Py_ssize_t first, at
    for first in range(0, len(bodies), WIDTH):
        number = b"%d" % (first // WIDTH + 1)
        pieces.append(b'<row r="%b">' % number)
        for at in range(first, min(first + WIDTH, len(bodies))):
            pieces += (openings[at - first], number, bodies[at], b"</c>")
        pieces.append(b"</row>")
    return pieces
