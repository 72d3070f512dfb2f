"""Reads numbers as people write them: 0.5, 0,5, 50%, $3, 1 200, 1,200.5, 1.200,5 and (3) for -3."""

import re
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction

from holgura.base.errors import FormulaError
from holgura.base.messages import Message, either
from holgura.importing.sheets import CellError, Sheet, SheetCell
from holgura.model.decimals import parse_decimal, to_decimal

_PLAIN_SIGNS = str.maketrans("\N{MINUS SIGN}\N{EN DASH}", "--", "$€£¥")
# East Asian keyboards type full-width forms, which lie at a fixed distance from the plain ones.
_PLAIN_SIGNS |= {ord(sign) + 0xFEE0: ord(sign) for sign in "0123456789+-.,%"}


def _number_pattern(mark: str, grouping: str) -> re.Pattern[str]:
    whole = rf"[1-9][0-9]{{0,2}}(?:[{grouping} '\u2019][0-9]{{3}})+|[0-9]*"
    return re.compile(
        rf"(?P<sign>[-+]?)(?=[{mark}]?[0-9])(?P<whole>{whole})(?:[{mark}](?P<fraction>[0-9]*))?"
        r"(?P<exponent>[eE][-+]?[0-9]{1,3})?(?P<percent> ?%)?"
    )


_PATTERNS = {".": _number_pattern(".", ","), ",": _number_pattern(",", ".")}
_ACCOUNTANTS_MINUS = re.compile(r"\(([^()]+)\)|([^-]+)-")


def readings(cell: SheetCell) -> dict[str, Decimal]:
    """The cell's value under each decimal mark that fits it; empty if it is no number."""
    if cell.number is not None:
        return dict.fromkeys(_PATTERNS, cell.number)
    return text_readings(cell.text)


def text_readings(text: str) -> dict[str, Decimal]:
    text = text.translate(_PLAIN_SIGNS).strip()
    if negative := _ACCOUNTANTS_MINUS.fullmatch(text):
        text = f"-{(negative[1] or negative[2]).strip()}"
    found = {}
    for mark, pattern in _PATTERNS.items():
        if parts := pattern.fullmatch(text):
            whole = re.sub("[^0-9]", "", parts["whole"]) or "0"
            exponent = int((parts["exponent"] or "e0")[1:]) - (2 if parts["percent"] else 0)
            found[mark] = Decimal(f"{parts['sign']}{whole}.{parts['fraction'] or ''}e{exponent}")
    return found


def is_number(cell: SheetCell) -> bool:
    return bool(readings(cell))


def evident_decimal_mark(texts: Iterable[str]) -> str | None:
    """The mark of the numbers that can be read only one way, if they all agree."""
    marked = (text_readings(text) for text in texts if "." in text or "," in text)
    marks = {mark for found in marked if len(found) == 1 for mark in found}
    return marks.pop() if len(marks) == 1 else None


def read_number(sheet: Sheet, cell: SheetCell) -> int | Decimal | None:
    """None if the cell is no number. Raises `CellError` if it could be two."""
    found = readings(cell)
    if not found:
        return None
    if len(set(found.values())) == 1:
        number = found.popitem()[1]
    elif sheet.decimal_mark is not None:
        number = found[sheet.decimal_mark]
    else:
        numbers = either(plain_number(value) for value in found.values())
        cause = Message(
            '"{text}" could be {numbers}; say whether the decimal mark is point or comma',
            text=cell.text,
            numbers=numbers,
        )
        raise CellError(sheet, cell, cause)
    try:
        return plain_number(parse_decimal(number))
    except FormulaError as error:
        raise CellError(sheet, cell, error.cause) from None


def plain_number(number: Decimal) -> int | Decimal:
    """5.0 is 5 and 0.50 is 0.5, so that a cell's format does not show in the model."""
    exact = Fraction(number)
    return int(exact) if exact.denominator == 1 else to_decimal(exact)
