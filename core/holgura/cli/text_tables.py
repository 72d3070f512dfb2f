"""Small tables in plain text."""

from collections.abc import Callable, Sequence
from decimal import Decimal

from holgura.formats.export.solution_columns import Entry
from holgura.language.syntax.spelling import value_text
from holgura.model.decimals import decimal_text


def cell_text(cell: Entry) -> str:
    if isinstance(cell, float):
        return repr(cell)
    return decimal_text(cell) if isinstance(cell, Decimal) else value_text(cell)


def aligned(rows: Sequence[Sequence[str]], pad: Callable[[str, int], str] = str.rjust) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["  ".join(map(pad, row, widths)).rstrip() for row in rows]
